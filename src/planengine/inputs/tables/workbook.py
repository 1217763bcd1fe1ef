"""A workbook or CSV file as the trees of a contracts file and of a KPI file."""

from dataclasses import replace
from pathlib import PurePath

from planengine.errors import InputError, Place, Problems, suggest
from planengine.files import text_kinds
from planengine.files.log import ReadLog
from planengine.files.mentions import mentions_in, says_only_units
from planengine.files.nodes import ListNode, MapNode, Scalar
from planengine.files.price_headers import is_price_sheet
from planengine.files.sheets import Sheet, SheetRow, fold
from planengine.inputs.limits import suggest_member
from planengine.inputs.tables.header import Header, find_header
from planengine.inputs.tables.headings import Vocabulary
from planengine.inputs.tables.layouts import read_table
from planengine.inputs.tables.no_table import WHAT_A_TABLE_IS, why_no_header, why_no_members
from planengine.inputs.tables.preview import SheetPreview, is_value
from planengine.inputs.tables.records import InputTrees
from planengine.inputs.tables.tree_building import put
from planengine.translation import joined, tr

_OF_PRICES = ("date", "close", "volume", "currency", "exchange", "dividends")
_SETTINGS = ("format", "locale", "series", "prices", *(f"prices.{key}" for key in _OF_PRICES))
_SETTING_NAMES = {fold(name): name for name in _SETTINGS}
_SETTINGS_SHEETS = ("settings", "einstellungen")
_NOTES_SHEETS = ("notes", "hinweise", "notizen", "deckblatt", "cover")


class Workbook:
    def __init__(
        self,
        sheets: list[Sheet],
        file: str,
        vocabulary: Vocabulary,
        problems: Problems,
        log: ReadLog,
    ) -> None:
        self.place, self.problems, self.log = Place(file), problems, log
        self.trees = InputTrees(vocabulary.plan, self.place, log)
        self.settings = MapNode(self.place)
        self.has_prices = False
        self._sheets: list[tuple[SheetPreview, Header | None]] = []
        faults = Problems()
        for sheet in sheets:
            with faults.gathering():
                if sheet.name.startswith("#"):
                    log.pass_over(sheet.whole, sheet.name, text_kinds.SHEET_OF_REMARKS)
                elif fold(sheet.name) in _NOTES_SHEETS:
                    log.pass_over(sheet.whole, sheet.name, text_kinds.SHEET_OF_REMARKS)
                    self._warn_of_units(SheetPreview(sheet, vocabulary))
                else:
                    self._read(SheetPreview(sheet, vocabulary), faults)
        faults.raise_if_any()

    def contracts(self) -> MapNode:
        members, listed = self.trees.members, self.trees.listed
        if not listed:
            raise InputError(why_no_members(self._sheets, self.place))
        for id_ in [each for each in members if each not in listed]:
            message = tr("the table of members has no '{}'", id_)
            self.problems.add(message, members[id_].place, suggest_member(id_, listed))
        root = self._root()
        put(root, "members", ListNode(self.place, [members[x] for x in members if x in listed]))
        return root

    def kpis(self, with_members: bool) -> MapNode:
        root = self._root()
        put(root, "years", self.trees.company)
        put(root, "members", self._years_by_member() if with_members else MapNode(self.place))
        prices = self._prices()
        if prices:
            put(root, "prices", prices)
        if "series" in self.settings:
            put(root, "series", self.settings["series"])
        return root

    def _years_by_member(self) -> MapNode:
        by_member = MapNode(self.place)
        for id_, member in self.trees.members.items():
            if "years" in member:
                by_member.put(member.scalar("id"), member["years"])
            if id_ in self.trees.listed:
                continue
            for key in member.values.keys() - {"id", "years"}:
                fix = tr("Move it to the contracts file.")
                self.problems.add(tr("this is part of a contract"), member[key].place, fix)
        return by_member

    def _root(self) -> MapNode:
        root = MapNode(self.place)
        for key in {"format", "locale"} & self.settings.values.keys():
            put(root, key, Scalar(self.settings.text(key).lower(), self.settings[key].place))
        return root

    def _prices(self) -> MapNode | None:
        prices = MapNode(self.place)
        for key, value in self.settings.values.items():
            if key.startswith("prices"):
                put(prices, key.partition(".")[2] or "file", value)
        if self.has_prices and "file" not in prices:
            put(prices, "file", Scalar(PurePath(self.place.file).name, self.place))
        return prices if "file" in prices else None

    def _read(self, preview: SheetPreview, faults: Problems) -> None:
        sheet, header = preview.sheet, find_header(preview)
        self._sheets.append((preview, header))
        above = header.above if header else preview.rows
        titles = [row for row in above if not self._read_setting(sheet, row)]
        if not header:
            self._read_without_header(preview, titles, faults)
            return
        for row in titles:
            has_figure = any(text[-1:].isdigit() or is_value(text) for text in row.cells[1:])
            if has_figure and preview.names_input(row.cells[:1]) and len(row.filled()) > 1:
                fix = tr("Move it into the table, or start the row with #.")
                message = tr("this value stands above the header")
                faults.add(message, sheet.place(row.number, 0), fix)
        records = read_table(preview, replace(header, above=titles), faults, self.log)
        faults.each(self.trees.add, records)

    def _read_without_header(
        self, preview: SheetPreview, rows: list[SheetRow], faults: Problems
    ) -> None:
        sheet = preview.sheet
        if fold(sheet.name) in _SETTINGS_SHEETS:
            for row in rows:
                if row.at(1) and not preview.column(row.at(1)):
                    fix = suggest(row.at(0), _SETTINGS)
                    message = tr("unknown setting '{}'", row.at(0))
                    faults.add(message, sheet.place(row.number, 0), fix)
            self._warn_of_units(preview)
        elif sheet.name and is_price_sheet(sheet):
            self.has_prices = True
        elif rows and (not sheet.name or any(preview.count_known(x.cells) > 1 for x in rows)):
            raise InputError(why_no_header(preview))
        elif rows:
            remedy = tr("For a sheet of remarks, start its name with #.")
            fix = joined(" ", [WHAT_A_TABLE_IS, remedy])
            if any(preview.names_input(row.cells) for row in rows):
                fix = joined("\n", [why_no_header(preview), remedy])
            self.log.warn(tr("this sheet is not read"), sheet.whole, fix)
            self.log.pass_over(sheet.whole, sheet.name, text_kinds.SHEET_WITHOUT_TABLE)
            self._warn_of_units(preview)

    def _warn_of_units(self, preview: SheetPreview) -> None:
        """A cover sheet may speak for the whole workbook, or for a part of it."""
        texts = ((row, index, text) for row in preview.rows for index, text in row.filled().items())
        for row, index, text in texts:
            for each in mentions_in(text):
                matters = each.unit.scale > 1 if each.unit else says_only_units(text)
                if matters and not each.is_faint:
                    message = tr("'{}' is not applied to the tables on other sheets", each.text)
                    fix = tr("If it holds for them, write it above each.")
                    self.log.warn(message, preview.sheet.place(row.number, index), fix)

    def _read_setting(self, sheet: Sheet, row: SheetRow) -> bool:
        """Read a row if it is a setting: a name, then a value after a colon or in the next cell."""
        name, _, value = row.at(0).lstrip("# ").partition(":")
        key = _SETTING_NAMES.get(fold(name))
        if not key:
            return False
        cell = Scalar(value.strip(), sheet.place(row.number, 0))
        if not cell.text:
            cell = sheet.scalar(row, 1)
        if cell.text:
            put(self.settings, key, cell)
        return True
