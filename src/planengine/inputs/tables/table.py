"""What all layouts share: the rows under a header, the texts around them, and each cell's unit."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeAlias

from planengine.errors import InputError, Problems, refuse
from planengine.files.cells import merged_from
from planengine.files.log import ReadLog
from planengine.files.nodes import NOT_AVAILABLE, Notation, Scalar
from planengine.files.numbers import has_own_unit
from planengine.files.sheets import Row
from planengine.files.units import read_unit
from planengine.inputs.limits import MOST_MEMBERS, check_member_count
from planengine.inputs.tables.captions import Captions
from planengine.inputs.tables.head import Head
from planengine.inputs.tables.header import Header
from planengine.inputs.tables.headings import Column
from planengine.inputs.tables.rows import RowSorter, holds_prose, holds_units
from planengine.inputs.tables.units import (
    Statement,
    TableUnits,
    as_currencies,
    concerns,
    names_currencies,
    own_statements,
)
from planengine.language.types import QUANTITIES, Kind

# The cells that belong together: a row, or one year's column. Empty ones are there too.
Record: TypeAlias = list[tuple[Column, Scalar]]
Statements: TypeAlias = tuple[Statement, ...]

_EXACTLY_MEASURED = (Kind.MONEY, Kind.PRICE, Kind.COUNT)


class Table(ABC):
    def __init__(self, head: Head, header: Header, problems: Problems, log: ReadLog) -> None:
        self.head, self.problems, self.log = head, problems, log
        self.sheet, self.column, self.header = head.sheet, head.column, header.row
        self.keys = head.keys(header.row.cells)
        self.unit_columns: list[int] = []
        self.remark_columns: list[int] = []
        self._notations: dict[tuple[object, ...], Notation] = {}

        rows = self._rows_below(header)
        self.labels_at, self.figures_at = self.find_columns(header, rows)
        self.rows, texts = RowSorter(head, header, self.labels_at, self.figures_at).sort(rows)
        self.sheet.check_widths(header.row, self.rows)
        self.width = max(len(row.cells) for row in [header.row, *self.rows])
        self.find_meanings()

        self.units = TableUnits(head.vocabulary.plan.currency, log, self.filled_cells)
        self.captions = Captions(self.sheet, self.units, self.figures_at)
        self.captions.read_names_and_margins()
        for row in header.above:
            self.captions.read_above(row)
        self.read_header([*header.above, *texts])
        self.captions.read_among(texts, self.rows)
        self.remarks = {row.number: found for row in self.rows if (found := self._remarks(row))}

    @abstractmethod
    def find_columns(self, header: Header, rows: list[Row]) -> tuple[list[int], list[int]]:
        """Those that say what a row is about, and those that hold its values."""

    @abstractmethod
    def find_meanings(self) -> None:
        """What each column, or each row, holds."""

    @abstractmethod
    def filled_cells(self) -> Iterable[tuple[int, Column, str]]: ...

    @abstractmethod
    def read_header(self, texts: Sequence[Row]) -> None:
        """The units in the header's own cells."""

    @abstractmethod
    def records(self) -> Iterator[Record]: ...

    def _rows_below(self, header: Header) -> list[Row]:
        if "start" in self.keys:
            top = sum(row.number <= header.row.number for row in self.head.rows)
            check_member_count(self.sheet.count(top + MOST_MEMBERS + 1) - top, self.sheet.whole)
        return [row for row in self.sheet.rows() if row.number > header.row.number]

    def _remarks(self, row: Row) -> Statements:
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
            message = "this column holds only words, and is passed over as remarks"
            fix = "If they are, head it Note. If not, head it with an input's name."
            self.log.warn(message, self.sheet.place(self.header.number, at), fix)
        else:
            return False
        return True

    def meaning(self, row: Row, at: int, values: Iterable[tuple[Row, int]]) -> Column | None:
        """Of a heading. One that is not known is a fault only if it heads something."""
        with self.problems.gathering():
            filled = next((cell for cell in values if cell[0].at(cell[1])), None)
            heading = self.sheet.scalar(row, at) if filled else None
            if column := self.column(row.at(at)):
                return column
            if heading and heading.text:
                raise self.head.vocabulary.unknown(heading)
            if filled:
                place = self.sheet.place(filled[0].number, filled[1])
                raise refuse("this value has no heading", place, "Name it, or remove it.")
        return None

    def heading_units(self, column: Column, row: Row, at: int) -> Statements:
        return tuple(own_statements(column.unit, self.sheet.place_of(row, at), "heading"))

    def row_units(self, row: Row, column: Column, *, is_one_input: bool) -> Statements:
        """From the row's Unit cell and its remarks. If it holds many inputs, they mean amounts."""
        found = [each for each in self.remarks.get(row.number, ()) if concerns(each, column.kind)]
        if is_one_input or (column.kind in (Kind.MONEY, Kind.FIGURE) and not column.unit):
            for at in self.unit_columns:
                found += self._unit_cell(row, at, column)
        return tuple(found)

    def _unit_cell(self, row: Row, at: int, column: Column) -> list[Statement]:
        if not row.at(at) or row.at(at) in NOT_AVAILABLE:
            return []
        cell = self.sheet.scalar(row, at)
        found = own_statements(cell.text, cell.place, "Unit column")
        if read_unit(cell.text) is None and not (column.is_for_a_period and found):
            if column.kind in _EXACTLY_MEASURED:
                raise refuse(
                    f"'{cell.text}' is not a unit", cell.place, "Write it like EUR, T€ or %."
                )
            self.units.doubtful += [each for each in found if each.unit.scale > 1]
            return []  # tonnes, points or the like
        return as_currencies(found) if names_currencies(self.header.at(at)) else found

    def scalar(self, row: Row, at: int, column: Column, shown: Notation, own: Statements) -> Scalar:
        """A cell, with the unit that holds for it."""
        text = row.at(at)
        if not text or column.kind not in QUANTITIES or text.lower() in NOT_AVAILABLE:
            return self.sheet.scalar(row, at, shown)
        section = self.units.section_of(row.number) if self.units.sections else 0
        key = id(column), id(shown), at, section, own
        if key not in self._notations:
            try:
                unit, origin = self.units.unit_for(column, at, section, own)
            except InputError:
                if not has_own_unit(text):
                    raise
                self.units.check_periods(column, at, own)
                return self.sheet.scalar(row, at, shown)
            self._notations[key] = replace(shown, unit=unit, unit_from=origin)
        return self.sheet.scalar(row, at, self._notations[key])

    def read_corners(self, columns: Iterable[int]) -> None:
        for at in columns:
            heading = self.header.at(at)
            if heading and not merged_from(heading):
                self.captions.read_corner(self.header, at)

    def year_cell(self, row: Row, at: int) -> tuple[Scalar, Statements]:
        """A cell that should name a year, and the unit beside the year."""
        cell, year = self.sheet.scalar(row, at), self.head.year(row.at(at))
        if not year or year.is_target:
            return cell, ()
        return year.as_year(cell), tuple(own_statements(year.unit, cell.place, "year's heading"))
