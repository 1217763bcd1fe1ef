"""A workbook or CSV file as the trees of a contracts file and of a KPI file."""

from dataclasses import replace
from itertools import islice
from pathlib import PurePath

from planengine.errors import InputError, Place, Problems, refuse, suggest
from planengine.files.log import ReadLog
from planengine.files.mentions import mentions_in, says_only_units
from planengine.files.nodes import ListNode, MapNode, Scalar
from planengine.files.price_headers import is_price_sheet
from planengine.files.sheets import HEADER_WITHIN, Row, Sheet, fold
from planengine.inputs.limits import suggest_member
from planengine.inputs.tables.header import WHAT_A_TABLE_IS, Header, Headings
from planengine.inputs.tables.headings import Vocabulary
from planengine.inputs.tables.layouts import read_table
from planengine.inputs.tables.records import Trees, put

_OF_PRICES = ("date", "close", "volume", "currency", "exchange", "dividends")
_SETTINGS = ("format", "locale", "series", "prices", *(f"prices.{key}" for key in _OF_PRICES))
_SETTING_NAMES = {fold(name): name for name in _SETTINGS}
_SETTINGS_SHEETS = ("settings", "einstellungen")
_NOTES_SHEETS = ("notes", "hinweise", "notizen")


class Workbook:
    def __init__(
        self, sheets: list[Sheet], file: str, words: Vocabulary, problems: Problems, log: ReadLog
    ) -> None:
        self.place, self.problems, self.log = Place(file), problems, log
        self.trees = Trees(words.plan, self.place)
        self.settings = MapNode(self.place)
        self.has_prices = False
        self._tables: list[tuple[Headings, Header | None]] = []
        faults = Problems()
        for sheet in sheets:
            with faults.gathering():
                if sheet.name.startswith("#"):
                    log.pass_over(sheet.whole, sheet.name, "sheet of remarks")
                else:
                    self._read(sheet, words, faults)
        faults.raise_if_any()

    def contracts(self) -> MapNode:
        members, listed = self.trees.members, self.trees.listed
        if not listed:
            raise self._why_no_members()
        for id_ in [each for each in members if each not in listed]:
            message = f"the table of members has no '{id_}'"
            self.problems.add(message, members[id_].place, suggest_member(id_, listed))
        root = self._root()
        put(root, "members", ListNode(self.place, [members[x] for x in members if x in listed]))
        return root

    def kpis(self, with_members: bool) -> MapNode:
        root, own = self._root(), MapNode(self.place)
        for id_, member in self.trees.members.items() if with_members else ():
            if "years" in member:
                own.put(member.scalar("id"), member["years"])
            for key in () if id_ in self.trees.listed else member.values.keys() - {"id", "years"}:
                fix = "Move it to the contracts file."
                self.problems.add("this is part of a contract", member[key].place, fix)
        put(root, "years", self.trees.company)
        put(root, "members", own)
        if prices := self._prices():
            put(root, "prices", prices)
        if "series" in self.settings:
            put(root, "series", self.settings["series"])
        return root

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

    def _why_no_members(self) -> InputError:
        fix = "List the members under the headings id, role and start."
        for headings, header in self._tables:
            if not header and any(headings.keys(row.cells) for row in headings.head):
                return headings.why_no_header()
            keys = headings.keys(header.row.cells) if header else {}
            if header and keys.keys() & {"role", "start"} and "from" not in keys:
                lacking = [key for key in ("id", "role", "start") if key not in keys]
                message = (
                    f"the heading '{lacking[0]}' is missing" if lacking else "no member follows"
                )
                return refuse(message, headings.sheet.place(header.row.number, 0), fix)
        return refuse("no table lists the members", self.place, fix)

    def _read(self, sheet: Sheet, words: Vocabulary, faults: Problems) -> None:
        head = list(islice(sheet.rows(), HEADER_WITHIN))
        if fold(sheet.name) in _NOTES_SHEETS:
            return self._pass_over_notes(sheet, head)
        cells = (cell for row in head for cell in row.cells if cell)
        headings = Headings(sheet, head, words.for_sheet(sheet.name, cells))
        header = headings.find_header()
        self._tables.append((headings, header))
        above = header.above if header else head
        titles = [row for row in above if not self._read_setting(sheet, row)]
        if not header:
            return self._read_without_header(headings, titles, faults)
        for row in titles:
            has_figure = any(map(str.isdigit, "".join(row.cells[1:])))
            if has_figure and headings.names_input(row.cells[:1]) and len(row.own()) > 1:
                fix = "Move it into the table, or start the row with #."
                faults.add("this value stands above the header", sheet.place(row.number, 0), fix)
        records = read_table(headings, replace(header, above=titles), faults, self.log)
        faults.each(self.trees.add, records)
        return None

    def _read_without_header(self, headings: Headings, rows: list[Row], faults: Problems) -> None:
        sheet = headings.sheet
        if fold(sheet.name) in _SETTINGS_SHEETS:
            for row in rows:
                if row.at(1) and not headings.column(row.at(1)):
                    fix = suggest(row.at(0), _SETTINGS)
                    faults.add(f"unknown setting '{row.at(0)}'", sheet.place(row.number, 0), fix)
            self._warn_of_units(sheet, rows)
        elif sheet.name and is_price_sheet(sheet):
            self.has_prices = True
        elif rows and (not sheet.name or any(headings.count_known(x.cells) > 1 for x in rows)):
            raise headings.why_no_header()
        elif rows:
            fix = f"{WHAT_A_TABLE_IS} For a sheet of remarks, start its name with #."
            if any(headings.names_input(row.cells) for row in rows):
                cause = headings.why_no_header().problems[0]
                fix = f"At {cause.place.cell if cause.place else ''}, {cause.message}. {fix}"
            self.log.warn("this sheet is not read", sheet.whole, fix)
            self.log.pass_over(sheet.whole, sheet.name, "sheet without a table")
            self._warn_of_units(sheet, rows)

    def _pass_over_notes(self, sheet: Sheet, rows: list[Row]) -> None:
        self.log.pass_over(sheet.whole, sheet.name, "sheet of remarks")
        self._warn_of_units(sheet, rows)

    def _warn_of_units(self, sheet: Sheet, rows: list[Row]) -> None:
        """A cover sheet may speak for the whole workbook, or for a part of it."""
        for row in rows:
            for at, text in row.own().items():
                for each in (x for x in mentions_in(text) if not x.is_faint):
                    if (each.unit and each.unit.scale > 1) or (
                        not each.unit and says_only_units(text)
                    ):
                        message = f"'{each.text}' is not applied to the tables on other sheets"
                        fix = "If it holds for them, write it above each."
                        self.log.warn(message, sheet.place(row.number, at), fix)

    def _read_setting(self, sheet: Sheet, row: Row) -> bool:
        """A setting's name in the first cell, and its value after a colon or in the second."""
        name, _, value = row.at(0).lstrip("# ").partition(":")
        if not (key := _SETTING_NAMES.get(fold(name))):
            return False
        cell = Scalar(value.strip(), sheet.place(row.number, 0))
        cell = cell if cell.text else sheet.scalar(row, 1)
        if cell.text:
            put(self.settings, key, cell)
        return True
