"""What all layouts share: the rows under a header, the texts around them, and each cell's unit."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import TypeAlias

from planengine.errors import InputError, Problems, refuse
from planengine.files import text_kinds
from planengine.files.cells import SUPERSCRIPTS, merged_from, without_footnote_mark
from planengine.files.log import ReadLog
from planengine.files.mentions import mentions_in, speaks_of_everything
from planengine.files.nodes import NOT_AVAILABLE, Notation, Scalar
from planengine.files.numbers import own_unit
from planengine.files.sheets import SheetRow
from planengine.files.units import NO_UNIT, read_unit
from planengine.inputs.limits import MOST_MEMBERS, check_member_count
from planengine.inputs.tables.captions import Captions
from planengine.inputs.tables.doubts import CellDoubts
from planengine.inputs.tables.head import Head
from planengine.inputs.tables.header import Header
from planengine.inputs.tables.headings import InputColumn
from planengine.inputs.tables.rows import RowSorter, holds_prose, holds_units
from planengine.inputs.tables.units import (
    TableUnits,
    UnitStatement,
    as_currencies,
    concerns,
    names_currencies,
    own_statements,
)
from planengine.language.types import QUANTITIES, Kind
from planengine.translation import tr

# The cells that belong together: a row, or one year's column. Empty ones are there too.
Record: TypeAlias = list[tuple[InputColumn, Scalar]]
Statements: TypeAlias = tuple[UnitStatement, ...]

_PREFIXED = re.compile(r"(?:kt|Mt|Gt|[kMGT]Wh)\b.*")


class InputTable(ABC):
    def __init__(self, head: Head, header: Header, problems: Problems, log: ReadLog) -> None:
        self.head, self.problems, self.log = head, problems, log
        self.sheet, self.column, self.header = head.sheet, head.column, header.row
        self.keys = head.keys(header.row.cells)
        self.unit_columns: list[int] = []
        self.remark_columns: list[int] = []
        self.doubts = CellDoubts(log)
        self.amount_headings: list[str] = []
        self.has_kpis = False
        self._notations: dict[tuple[object, ...], Notation] = {}

        rows = self._rows_below(header)
        self.labels_at, self.figures_at = self.find_columns(header, rows)
        self.rows, texts = RowSorter(head, header, self.labels_at, self.figures_at).sort(rows)
        self.sheet.check_widths(header.row, self.rows)
        self.width = max(len(row.cells) for row in [header.row, *self.rows])
        self.find_meanings()

        self.units = TableUnits(head.vocabulary.plan.currency, log, self.filled_cells)
        ids = {row.at(self.keys["id"]) for row in self.rows} if "id" in self.keys else set()
        ids = {each for each in ids if each and not each.isdigit()}
        self.captions = Captions(self.sheet, self.units, self.figures_at, ids, self.amount_headings)
        self.captions.read_names_and_margins()
        for row in header.above:
            self.captions.read_above(row)
        self.read_header()
        self.captions.read_among(texts, self.rows)
        self.remarks = {row.number: found for row in self.rows if (found := self._remarks(row))}

    @abstractmethod
    def find_columns(self, header: Header, rows: list[SheetRow]) -> tuple[list[int], list[int]]:
        """Those that say what a row is about, and those that hold its values."""

    @abstractmethod
    def find_meanings(self) -> None:
        """What each column, or each row, holds."""

    @abstractmethod
    def filled_cells(self) -> Iterable[tuple[int, InputColumn, str]]: ...

    @abstractmethod
    def read_header(self) -> None:
        """The units in the header's own cells."""

    @abstractmethod
    def records(self) -> Iterator[Record]: ...

    def _rows_below(self, header: Header) -> list[SheetRow]:
        if "start" in self.keys:
            top = sum(row.number <= header.row.number for row in self.head.rows)
            check_member_count(self.sheet.count(top + MOST_MEMBERS + 1) - top, self.sheet.whole)
        return [row for row in self.sheet.rows() if row.number > header.row.number]

    def _remarks(self, row: SheetRow) -> Statements:
        found = []
        for at in filter(row.at, self.remark_columns):
            may_warn = not self.header.at(at).startswith("#")
            found += self.captions.read_remark(row, at, may_warn=may_warn)
        return tuple(found)

    def set_aside(self, at: int) -> bool:
        """Whether a column holds no values, but remarks, units or nothing. Notes which."""
        heading, cells = self.header.at(at), [row.at(at) for row in self.rows]
        column = self.column(heading)
        if column and column.key == "unit":
            self.unit_columns.append(at)
        elif column and column.key == "note":
            self.remark_columns.append(at)
        elif column or not any(cells):
            return not column
        elif holds_units(cells):
            self.unit_columns.append(at)
        elif self.head.vocabulary.resembles_a_name(heading):
            return False
        elif holds_prose(cells, has_heading=bool(heading) or at < len(self.header.cells)):
            self.remark_columns.append(at)
            message = tr("this column holds only words, and is passed over as remarks")
            fix = tr("If they are, head it Note. If not, head it with an input's name.")
            self.log.warn(message, self.sheet.place(self.header.number, at), fix)
        else:
            return False
        return True

    def meaning(
        self, row: SheetRow, at: int, values: Iterable[tuple[SheetRow, int]]
    ) -> InputColumn | None:
        """Of a heading. One that is not known is a fault only if it heads something."""
        with self.problems.gathering():
            filled = next((cell for cell in values if cell[0].at(cell[1])), None)
            heading = self.sheet.scalar(row, at) if filled else None
            column = self.column(row.at(at))
            if column:
                if heading and column.kind is Kind.MONEY:
                    self.amount_headings.append(heading.text)
                    self.doubts.see_heading(heading.text, heading.place)
                self.has_kpis |= bool(filled and column.is_a_result)
                return column
            if heading and heading.text:
                raise self.head.vocabulary.unknown(heading)
            if filled:
                place = self.sheet.place(filled[0].number, filled[1])
                raise refuse(tr("this value has no heading"), place, tr("Name it, or remove it."))
        return None

    def heading_units(self, column: InputColumn, row: SheetRow, at: int) -> Statements:
        place = self.sheet.place_of(row, at)
        return tuple(own_statements(column.unit, place, text_kinds.HEADING))

    def row_units(self, row: SheetRow, column: InputColumn, *, is_one_input: bool) -> Statements:
        """From the row's Unit cell and its remarks. If it holds many inputs, they mean amounts."""
        found = [each for each in self.remarks.get(row.number, ()) if concerns(each, column.kind)]
        is_amount = column.kind in (Kind.MONEY, Kind.FIGURE)
        for at in self.unit_columns:
            if is_one_input or (is_amount and not column.unit):
                found += self._unit_cell(row, at, column)
            elif is_amount and self._all_amounts_have_units:  # then it can only mean these
                found += as_currencies(self._unit_cell(row, at, column))
        return tuple(found)

    @cached_property
    def _all_amounts_have_units(self) -> bool:
        columns = {column for _, column, _ in self.filled_cells()}
        return all(each.unit for each in columns if each.kind in (Kind.MONEY, Kind.FIGURE))

    def _unit_cell(self, row: SheetRow, at: int, column: InputColumn) -> list[UnitStatement]:
        if not row.at(at) or row.at(at) in NOT_AVAILABLE:
            return []
        cell = self.sheet.scalar(row, at)
        found = own_statements(cell.text, cell.place, text_kinds.UNIT_COLUMN)
        unit, is_amount = read_unit(cell.text), column.kind in (Kind.MONEY, Kind.PRICE)
        is_unknown = unit is None or (
            not is_amount and unit != NO_UNIT and not unit.is_beyond_doubt
        )
        if is_unknown and not (column.is_for_a_period and found):
            sure = [each for each in mentions_in(cell.text) if not each.is_faint]
            is_scaled = bool(sure or _PREFIXED.fullmatch(cell.text))
            if is_amount or (column.kind is Kind.COUNT and is_scaled):
                fix = tr("Write it like EUR, T€, Mio. € or %.")
                raise refuse(tr("'{}' is not a unit", cell.text), cell.place, fix)
            self.log.pass_over(cell.place, cell.text, text_kinds.UNIT_OF_MEASURE)  # tonnes, say
            if is_scaled:
                message = tr(
                    "'{}' is not applied: {} is read as it stands", cell.text, column.title
                )
                fix = tr("Give it in the unit that the plan counts in.")
                self.log.warn(message, cell.place, fix)
            return []
        return as_currencies(found) if names_currencies(self.header.at(at)) else found

    def scalar(
        self, row: SheetRow, at: int, column: InputColumn, shown: Notation, own: Statements
    ) -> Scalar:
        """A cell, with the unit that holds for it."""
        text = row.at(at)
        if text and column.kind in QUANTITIES and text.lower() not in NOT_AVAILABLE:
            cell = self.sheet.scalar(row, at, self._notation(row, at, column, shown, own))
            self.doubts.see(column, cell)
            return cell
        cell = self.sheet.scalar(row, at, shown)
        if column.key == "reason" and text:
            self.captions.read_hint(row, at, text_kinds.REASON)
        if column.key in ("id", "role") and text.endswith(tuple(SUPERSCRIPTS)):
            return replace(cell, text=without_footnote_mark(text))
        return cell

    def _notation(
        self, row: SheetRow, at: int, column: InputColumn, shown: Notation, own: Statements
    ) -> Notation:
        section = self.units.section_of(row.number) if self.units.sections else 0
        key = id(column), shown, at, section, own
        if key not in self._notations:
            try:
                unit, origin = self.units.unit_for(column, at, section, own)
            except InputError:
                if own_unit(row.at(at)) == NO_UNIT:
                    raise
                self.units.check_periods(column, at, own)
                return shown
            self._notations[key] = replace(shown, unit=unit, unit_from=origin)
        return self._notations[key]

    def finish(self) -> None:
        """Once all cells are read: what was passed over, and what is in doubt."""
        self.captions.finish()
        self.doubts.finish()
        if not self.has_kpis:
            return
        self.doubts.see_text_around_kpis(self.sheet.name, self.sheet.whole)
        for place, (text, where) in self.captions.texts.items():
            if where != text_kinds.REMARK or text.lower() in ("forecast", "prognose"):
                self.doubts.see_text_around_kpis(text, place)

    def read_corners(self, columns: Iterable[int]) -> None:
        for at in columns:
            heading = self.header.at(at)
            if at in self.remark_columns and not speaks_of_everything(heading):
                self.captions.read_hint(self.header, at, text_kinds.HEADING)
            elif heading and not merged_from(heading):
                self.captions.read_corner(self.header, at)

    def year_cell(self, row: SheetRow, at: int) -> tuple[Scalar, Statements]:
        """A cell that should name a year, and the unit beside the year."""
        cell, year = self.sheet.scalar(row, at), self.head.year(row.at(at))
        if not year or year.is_target:
            return cell, ()
        units = own_statements(year.unit, cell.place, text_kinds.YEAR_HEADING)
        return year.as_year(cell), tuple(units)
