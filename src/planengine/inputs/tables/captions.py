"""Reads the texts around a table, and files each unit in them under what it stands over."""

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
from planengine.inputs.tables.head import is_value
from planengine.inputs.tables.units import (
    TableUnits,
    UnitStatement,
    as_currencies,
    concerns,
    names_currencies,
    statements_in,
)
from planengine.language.types import QUANTITIES, Kind
from planengine.translation import tr

_LABEL = re.compile(r"(?i).*:|in|einheit|unit|währung|currency|fa[ck]tor|skalierung|scale")
_OF_THE_WORKBOOK = re.compile(r"(?i)datei|mappe|blätter|\b(?:file|workbook|sheets)\b")


class Captions:
    """`ids` are those of the table's members, and `headings` those of its amounts."""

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
        """The names of the sheet and the file, and whatever the sheet has outside its cells."""
        sheet = self.sheet
        in_name = statements_in(sheet.name, sheet.whole, text_kinds.SHEET_NAME)
        self.units.titles += self._sure(in_name)
        name = PurePath(sheet.file).stem
        self._doubt(statements_in(name, Place(sheet.file), text_kinds.FILE_NAME))
        for aside in sheet.asides():
            found = self._note(aside.text, sheet.place_of_aside(aside), aside.kind)
            is_prose = aside.kind == text_kinds.TEXT_BOX and not says_only_units(aside.text)
            if aside.is_remark or is_prose:
                self._doubt(found)
            else:
                self.units.titles += self._sure(found)

    def read_above(self, row: SheetRow) -> None:
        self.units.titles += self._row(row, text_kinds.TITLE, by_column=True)

    def read_corner(self, row: SheetRow, at: int) -> None:
        """A heading that stands over no figures of its own."""
        place = self.sheet.place_of(row, at)
        self.units.titles += self._sure(statements_in(row.at(at), place, text_kinds.HEADER))

    def read_hint(self, row: SheetRow, at: int, where: str) -> None:
        """A text with another job, such as the heading 'Total (T€)'. A unit in it only warns."""
        found = statements_in(row.at(at), self.sheet.place_of(row, at), where)
        self._doubt([each for each in found if each.mention.about is not About.PERIOD])

    def read_among(self, texts: Sequence[SheetRow], values: Sequence[SheetRow]) -> None:
        """The rows of text under the header: before the rows of `values`, between and after."""
        for row in texts:
            is_first = not values or row.number < values[0].number
            words = " ".join(row.own().values())
            if values and row.number > values[-1].number:
                self.units.footers += self._row(row, text_kinds.FOOTER, by_column=True)
            elif is_first and (self._is_row_of_units(row) or speaks_of_everything(words)):
                self.units.titles += self._row(row, text_kinds.ROW_OF_UNITS, by_column=True)
            else:
                found = self._row(row, text_kinds.SUBHEADING, by_column=False)
                if found or not row.cells[0].startswith("#"):
                    self.units.sections.append((row.number, found))

    def read_remark(self, row: SheetRow, at: int, *, may_warn: bool = True) -> list[UnitStatement]:
        """What a remark states of its own row. A sentence with a unit in it only warns."""
        text = row.at(at)
        found = self._note(text, self.sheet.place_of(row, at), text_kinds.REMARK)
        if is_value(text):
            return []
        if not says_only_units(text):
            self._doubt(found if may_warn else [])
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
        for each in self.units.titles + self.units.footers if self.sheet.name else ():
            if self._matters(each) and _OF_THE_WORKBOOK.search(each.text):
                message = tr("'{}' is applied to this sheet only", each.mention.text)
                fix = tr("Write it above each table that it is for.")
                self.units.log.warn(message, each.place, fix)
        for place, (text, where) in self.texts.items():
            if place not in applied:
                self.units.log.pass_over(place, text, where)

    def _is_row_of_units(self, row: SheetRow) -> bool:
        own = row.own()
        is_placed = any(at in self.value_columns and mentions_in(own[at]) for at in own)
        return is_placed or says_only_units(" ".join(own.values()))

    def _note(self, text: str, place: Place, where: str) -> list[UnitStatement]:
        if text:
            self.texts[place] = text, where
        return statements_in(text, place, where)

    def _row(self, row: SheetRow, where: str, *, by_column: bool) -> list[UnitStatement]:
        """Files what stands over single columns, and returns what speaks of all of them."""
        own = row.own()
        cells = {at: self._cell(row, at, where) for at in own}
        if len(own) == 2 and _LABEL.fullmatch(next(iter(own.values()))):  # Einheit; T€
            text = ": ".join(each.rstrip(":") for each in own.values())
            return self._sure(statements_in(text, self.sheet.place(row.number, max(own)), where))
        cells = {at: found for at, found in cells.items() if found}
        if names_currencies(row.at(0)):
            cells = {at: as_currencies(found) for at, found in cells.items()}
        is_the_same_over_all = cells.keys() >= {*self.value_columns} and (
            len({own[at] for at in cells}) == 1
        )
        whole = []
        for at, found in cells.items():
            if self._is_a_title(row, at, cells, where) or (is_the_same_over_all and not by_column):
                whole += found
            elif by_column:
                for each in _span(row, at):
                    self.units.by_column.setdefault(each, []).extend(found)
            else:  # for some columns and some rows: too fine to place
                whole += map(_unplaced, found)
        return whole

    def _is_a_title(
        self, row: SheetRow, at: int, cells: dict[int, list[UnitStatement]], where: str
    ) -> bool:
        """Whether a text speaks of the whole table, and not of the columns that it stands over."""
        if at not in self.value_columns or speaks_of_everything(row.at(at)):
            return True
        if 0 in cells and not says_only_units(row.at(at)):
            return True  # a comma has split one title into several cells
        columns = _span(row, at)
        below = {column for each, column, _ in self.units.values() if each in columns}
        if below and all(column.kind not in QUANTITIES for column in below):
            return True
        if len(cells) > 1 or where == text_kinds.ROW_OF_UNITS:
            return False
        kinds = {column.kind for column in below if not column.unit}
        fits = Kind.FIGURE in kinds or any(concerns(x, kind) for x in cells[at] for kind in kinds)
        return not fits

    def _cell(self, row: SheetRow, at: int, where: str) -> list[UnitStatement]:
        text = row.at(at)
        is_comment = row.cells[0].startswith("#")
        place = self.sheet.place(row.number, at)
        found = self._note(text, place, text_kinds.REMARK if is_comment else where)
        if where != text_kinds.TITLE and is_value(text):  # as in a row of totals
            return []
        if is_comment:  # it is never refused; as a title or a bare unit, it is applied
            applies = where == text_kinds.TITLE or says_only_units(text)
            self._doubt([each for each in found if not (applies and each.mention.unit)])
            return [each for each in found if applies and each.mention.unit]
        if found:
            self.sheet.scalar(row, at)  # refuses it, if it is struck through
        if is_footnote(text):  # its mark says what it is about, and may be anywhere
            is_marked = any(is_footnote_to(text, heading) for heading in self.headings)
            if is_marked or says_only_units(text.lstrip("*†()123456789")):
                return [_unplaced(each) for each in found if self._matters(each)]
            self._doubt(found)
            hints = (x for x in found if x.mention.is_faint and x.mention.about is About.PERIOD)
            self.units.doubtful += hints
            return []
        if where == text_kinds.FOOTER and is_a_sentence(text):
            self._doubt(found)
            return []
        # A text that names one of several members may hold for that one alone.
        if len(self.ids) > 1 and any(word in self.ids for word in re.findall(r"[\w-]+", text)):
            return [_unplaced(each) for each in found if self._matters(each)]
        return self._sure(found)

    def _sure(self, statements: list[UnitStatement]) -> list[UnitStatement]:
        self.units.doubtful += [each for each in statements if each.mention.is_faint]
        return [each for each in statements if not each.mention.is_faint]

    def _doubt(self, statements: list[UnitStatement]) -> None:
        self.units.doubtful += filter(self._matters, statements)

    def _matters(self, statement: UnitStatement) -> bool:
        """Whether it would change an amount, if it were meant as a unit."""
        unit, own = statement.mention.unit, ("", self.units.currency)
        is_plain = unit and unit.currency in own and unit.scale == 1
        return not is_plain and not statement.mention.is_faint


def _span(row: SheetRow, at: int) -> list[int]:
    """The columns that a cell covers: more than one if it is merged."""
    copies = (each for each, text in enumerate(row.cells) if merged_from(text) == (row.number, at))
    return [at, *copies]


def _unplaced(statement: UnitStatement) -> UnitStatement:
    """A unit whose reach is not known is refused, like one that cannot be read."""
    if statement.mention.about is About.PERCENTAGES:
        return statement
    return replace(statement, mention=replace(statement.mention, unit=None))
