"""Reads the texts around a table, and notes for each unit in them which cells it is for."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import PurePath

from planengine.errors import Place
from planengine.files import text_kinds
from planengine.files.cells import is_footnote, is_footnote_to, merged_from
from planengine.files.mentions import (
    About,
    is_a_sentence,
    mentions_in,
    says_only_units,
    speaks_of_everything,
)
from planengine.files.sheets import Sheet, SheetRow
from planengine.inputs.tables.preview import is_value
from planengine.inputs.tables.unit_statements import (
    UnitStatement,
    as_currencies,
    concerns,
    names_currencies,
    statements_in,
)
from planengine.inputs.tables.units import TableUnits
from planengine.language.types import QUANTITIES, Kind
from planengine.translation import tr

_LABEL = re.compile(r"(?i).*:|in|einheit|unit|währung|currency|fa[ck]tor|skalierung|scale")
_OF_THE_WORKBOOK = re.compile(r"(?i)datei|mappe|blätter|\b(?:file|workbook|sheets)\b")


class Captions:
    """Passes the units in a table's titles, footers and remarks on to `units`.

    `ids` are the table's members, and `headings` are the headings of its amounts.
    """

    def __init__(
        self,
        sheet: Sheet,
        units: TableUnits,
        value_columns: Collection[int],
        ids: Collection[str],
        headings: Collection[str],
    ) -> None:
        self.ids, self.headings = ids, headings
        self.sheet, self.units, self.value_columns = sheet, units, value_columns
        self.texts: dict[Place, tuple[str, str]] = {}  # each with what it is taken as

    def read_names_and_margins(self) -> None:
        """Read the names of the sheet and the file, and the texts that stand in no cell."""
        sheet = self.sheet
        in_name = statements_in(sheet.name, sheet.whole, text_kinds.SHEET_NAME)
        self.units.titles += self._sure_ones(in_name)
        name = PurePath(sheet.file).stem
        self._keep_for_warning(statements_in(name, Place(sheet.file), text_kinds.FILE_NAME))
        for aside in sheet.asides():
            found = self._read_text(aside.text, sheet.place_of_aside(aside), aside.kind)
            is_prose = aside.kind == text_kinds.TEXT_BOX and not says_only_units(aside.text)
            if aside.is_remark or is_prose:
                self._keep_for_warning(found)
            else:
                self.units.titles += self._sure_ones(found)

    def read_above(self, row: SheetRow) -> None:
        self.units.titles += self._read_row(row, text_kinds.TITLE, by_column=True)

    def read_corner(self, row: SheetRow, index: int) -> None:
        """Read a heading that has no figures of its own. A unit in it is for the whole table."""
        place = self.sheet.place_of(row, index)
        self.units.titles += self._sure_ones(statements_in(row.at(index), place, text_kinds.HEADER))

    def read_hint(self, row: SheetRow, index: int, text_kind: str) -> None:
        """Read a text that is no caption, such as the heading 'Total (T€)'. Its unit only warns."""
        found = statements_in(row.at(index), self.sheet.place_of(row, index), text_kind)
        self._keep_for_warning([each for each in found if each.mention.about is not About.PERIOD])

    def read_among(self, texts: Sequence[SheetRow], values: Sequence[SheetRow]) -> None:
        """Read the rows of text under the header: before, between and after those of `values`."""
        for row in texts:
            is_first = not values or row.number < values[0].number
            words = " ".join(row.filled().values())
            if values and row.number > values[-1].number:
                self.units.footers += self._read_row(row, text_kinds.FOOTER, by_column=True)
            elif is_first and (self._is_row_of_units(row) or speaks_of_everything(words)):
                self.units.titles += self._read_row(row, text_kinds.ROW_OF_UNITS, by_column=True)
            else:
                found = self._read_row(row, text_kinds.SUBHEADING, by_column=False)
                if found or not row.cells[0].startswith("#"):
                    self.units.sections.append((row.number, found))

    def read_remark(
        self, row: SheetRow, index: int, *, may_warn: bool = True
    ) -> list[UnitStatement]:
        """What a remark states of its own row. A sentence with a unit in it only warns."""
        text = row.at(index)
        found = self._read_text(text, self.sheet.place_of(row, index), text_kinds.REMARK)
        if is_value(text):
            return []
        if not says_only_units(text):
            if may_warn:
                self._keep_for_warning(found)
            return []
        found = [each for each in found if not each.mention.is_faint]
        if speaks_of_everything(text):
            self.units.titles += found
            return []
        self.units.in_remarks += found
        return found

    def finish(self) -> None:
        self.units.finish()
        applied = {place for place, _ in self.units.used}
        if self.sheet.name:
            self._warn_of_units_for_all_sheets()
        for place, (text, text_kind) in self.texts.items():
            if place not in applied:
                self.units.log.pass_over(place, text, text_kind)

    def _warn_of_units_for_all_sheets(self) -> None:
        for each in self.units.titles + self.units.footers:
            if self._changes_amounts(each) and _OF_THE_WORKBOOK.search(each.text):
                message = tr("'{}' is applied to this sheet only", each.mention.text)
                fix = tr("Write it above each table that it is for.")
                self.units.log.warn(message, each.place, fix)

    def _is_row_of_units(self, row: SheetRow) -> bool:
        filled = row.filled()
        over_values = [text for index, text in filled.items() if index in self.value_columns]
        is_placed = any(map(mentions_in, over_values))
        return is_placed or says_only_units(" ".join(filled.values()))

    def _read_text(self, text: str, place: Place, text_kind: str) -> list[UnitStatement]:
        if text:
            self.texts[place] = text, text_kind
        return statements_in(text, place, text_kind)

    def _read_row(self, row: SheetRow, text_kind: str, *, by_column: bool) -> list[UnitStatement]:
        """Note the units that stand over single columns, and return those for all columns."""
        filled = row.filled()
        cells = {index: self._read_cell(row, index, text_kind) for index in filled}
        if len(filled) == 2 and _LABEL.fullmatch(next(iter(filled.values()))):  # Einheit; T€
            text = ": ".join(each.rstrip(":") for each in filled.values())
            place = self.sheet.place(row.number, max(filled))
            return self._sure_ones(statements_in(text, place, text_kind))
        cells = {index: found for index, found in cells.items() if found}
        if names_currencies(row.at(0)):
            cells = {index: as_currencies(found) for index, found in cells.items()}
        covers_all_columns = cells.keys() >= set(self.value_columns)
        is_the_same_over_all = covers_all_columns and len({filled[index] for index in cells}) == 1
        whole = []
        for index, found in cells.items():
            is_title = self._is_a_title(row, index, cells, text_kind)
            if is_title or (is_the_same_over_all and not by_column):
                whole += found
            elif by_column:
                for each in _columns_covered(row, index):
                    self.units.by_column.setdefault(each, []).extend(found)
            else:  # for some columns and some rows: too fine to place
                whole += map(_made_unreadable, found)
        return whole

    def _is_a_title(
        self, row: SheetRow, index: int, cells: dict[int, list[UnitStatement]], text_kind: str
    ) -> bool:
        """Whether a text speaks of the whole table, and not of the columns that it stands over."""
        if index not in self.value_columns or speaks_of_everything(row.at(index)):
            return True
        if 0 in cells and not says_only_units(row.at(index)):
            return True  # a comma has split one title into several cells
        columns = _columns_covered(row, index)
        below = {column for each, column, _ in self.units.filled_cells() if each in columns}
        if below and all(column.kind not in QUANTITIES for column in below):
            return True
        if len(cells) > 1 or text_kind == text_kinds.ROW_OF_UNITS:
            return False
        kinds = {column.kind for column in below if not column.unit}
        if Kind.FIGURE in kinds:
            return False
        return not any(concerns(each, kind) for each in cells[index] for kind in kinds)

    def _read_cell(self, row: SheetRow, index: int, text_kind: str) -> list[UnitStatement]:
        text = row.at(index)
        is_comment = row.cells[0].startswith("#")
        place = self.sheet.place(row.number, index)
        found = self._read_text(text, place, text_kinds.REMARK if is_comment else text_kind)
        if text_kind != text_kinds.TITLE and is_value(text):  # as in a row of totals
            return []
        if is_comment:  # it is never refused; as a title or a bare unit, it is applied
            applies = text_kind == text_kinds.TITLE or says_only_units(text)
            self._keep_for_warning([each for each in found if not (applies and each.mention.unit)])
            return [each for each in found if applies and each.mention.unit]
        if found:
            self.sheet.scalar(row, index)  # refuses it, if it is struck through
        if is_footnote(text):  # its mark says what it is about, and may be anywhere
            is_marked = any(is_footnote_to(text, heading) for heading in self.headings)
            if is_marked or says_only_units(text.lstrip("*†()123456789")):
                return [_made_unreadable(each) for each in found if self._changes_amounts(each)]
            self._keep_for_warning(found)
            hints = (x for x in found if x.mention.is_faint and x.mention.about is About.PERIOD)
            self.units.doubtful += hints
            return []
        if text_kind == text_kinds.FOOTER and is_a_sentence(text):
            self._keep_for_warning(found)
            return []
        # A text that names one of several members may hold for that one alone.
        if len(self.ids) > 1 and any(word in self.ids for word in re.findall(r"[\w-]+", text)):
            return [_made_unreadable(each) for each in found if self._changes_amounts(each)]
        return self._sure_ones(found)

    def _sure_ones(self, statements: list[UnitStatement]) -> list[UnitStatement]:
        """The statements that are surely units. The faint ones are kept for a warning."""
        self.units.doubtful += [each for each in statements if each.mention.is_faint]
        return [each for each in statements if not each.mention.is_faint]

    def _keep_for_warning(self, statements: list[UnitStatement]) -> None:
        self.units.doubtful += filter(self._changes_amounts, statements)

    def _changes_amounts(self, statement: UnitStatement) -> bool:
        """Whether it would change an amount, if it were meant as a unit."""
        unit = statement.mention.unit
        is_plain = unit and unit.currency in ("", self.units.currency) and unit.scale == 1
        return not is_plain and not statement.mention.is_faint


def _columns_covered(row: SheetRow, index: int) -> list[int]:
    """The columns that a cell covers: more than one if it is merged."""
    origin = row.number, index
    copies = (other for other, text in enumerate(row.cells) if merged_from(text) == origin)
    return [index, *copies]


def _made_unreadable(statement: UnitStatement) -> UnitStatement:
    """A unit whose reach is not known is refused, like one that cannot be read."""
    if statement.mention.about is About.PERCENTAGES:
        return statement
    return replace(statement, mention=replace(statement.mention, unit=None))
