"""A workbook or CSV file as the trees of a contracts file and of a KPI file."""

from pathlib import PurePath

from planengine.errors import Place, Problem, Problems, refuse, suggest
from planengine.files.nodes import ListNode, MapNode, Scalar
from planengine.files.prices import is_price_sheet
from planengine.files.sheets import Row, Sheet, fold
from planengine.inputs.headings import Vocabulary
from planengine.inputs.layouts import Table
from planengine.inputs.limits import suggest_member
from planengine.inputs.records import Trees, put

_OF_PRICES = ("date", "close", "volume", "currency", "exchange", "dividends")
_SETTINGS = ("format", "locale", "series", "prices", *(f"prices.{key}" for key in _OF_PRICES))
_SETTING_NAMES = {fold(name): name for name in _SETTINGS}
_SETTINGS_SHEETS = ("settings", "einstellungen")
_NOTES_SHEETS = ("notes", "hinweise", "notizen")
_NO_TABLE = "A table has the heading Member or Year, or years as its headings."


class Workbook:
    def __init__(self, sheets: list[Sheet], file: str, words: Vocabulary, problems: Problems):
        self.place, self.problems = Place(file), problems
        self.trees = Trees(words.plan, self.place)
        self.settings = MapNode(self.place)
        self.warnings: list[Problem] = []
        self.has_prices = False
        faults = Problems()
        for sheet in sheets:
            if not sheet.name.startswith("#") and fold(sheet.name) not in _NOTES_SHEETS:
                with faults.gathering():
                    self._read(Table(sheet, words, faults), faults)
        faults.raise_if_any()

    def contracts(self) -> MapNode:
        members, listed = self.trees.members, self.trees.listed
        if not listed:
            fix = "List them under the headings id, role and start."
            raise refuse("there is no table of members", self.place, fix)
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

    def _read(self, table: Table, faults: Problems) -> None:
        sheet = table.sheet
        others = [row for row in table.above if not self._read_setting(sheet, row)]
        if table.header:
            for row in filter(table.gives_a_value, others):
                fix = "Move it into the table, or start the row with #."
                faults.add("this value stands above the header", sheet.place(row.number, 0), fix)
            faults.each(self.trees.add, table.records())
        elif fold(sheet.name) in _SETTINGS_SHEETS:
            for row in others:
                if row.at(1) and not table.column(row.at(1)):
                    fix = suggest(row.at(0), _SETTINGS)
                    faults.add(f"unknown setting '{row.at(0)}'", sheet.place(row.number, 0), fix)
        elif sheet.name and is_price_sheet(sheet):
            self.has_prices = True
        elif stray := table.stray_header():
            raise refuse("whose values, or which year's?", sheet.place(stray.number, 0), _NO_TABLE)
        elif others and not sheet.name:
            raise refuse(
                f"there is no table for {table.vocabulary.plan.id}", sheet.whole, _NO_TABLE
            )
        elif others:
            fix = f"{_NO_TABLE} For a sheet of remarks, start its name with #."
            self.warnings.append(Problem("this sheet is not read", sheet.whole, fix))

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
