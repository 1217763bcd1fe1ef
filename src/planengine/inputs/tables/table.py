"""What all layouts share: the rows under a header, the texts around them, and each cell's unit."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import TypeAlias

from planengine.errors import InputError, Place, Problems, refuse
from planengine.files import text_kinds
from planengine.files.cells import SUPERSCRIPTS, merged_from, without_footnote_mark
from planengine.files.log import ReadLog
from planengine.files.mentions import mentions_in, speaks_of_everything
from planengine.files.nodes import NOT_AVAILABLE, Notation, Scalar
from planengine.files.numbers import unit_beside
from planengine.files.sheets import SheetRow
from planengine.files.units import NO_UNIT, read_unit
from planengine.inputs.limits import MOST_MEMBERS, check_member_count
from planengine.inputs.tables.captions import Captions
from planengine.inputs.tables.doubts import CellDoubts
from planengine.inputs.tables.header import Header
from planengine.inputs.tables.headings import InputColumn
from planengine.inputs.tables.preview import SheetPreview
from planengine.inputs.tables.rows import RowSorter, holds_prose, holds_units
from planengine.inputs.tables.unit_statements import (
    UnitStatement,
    as_currencies,
    concerns,
    names_currencies,
    statements_of_unit,
)
from planengine.inputs.tables.units import TableUnits
from planengine.inputs.tables.year_headings import target_or_forecast
from planengine.language.types import QUANTITIES, Kind
from planengine.translation import tr

# The cells that belong together: a row, or one year's column. Empty ones are there too.
TableRecord: TypeAlias = list[tuple[InputColumn, Scalar]]
UnitStatements: TypeAlias = tuple[UnitStatement, ...]

_PREFIXED = re.compile(r"(?:kt|Mt|Gt|[kMGT]Wh)\b.*")


class InputTable(ABC):
    def __init__(
        self, preview: SheetPreview, header: Header, problems: Problems, log: ReadLog
    ) -> None:
        self.preview, self.problems, self.log = preview, problems, log
        self.sheet, self.column, self.header = preview.sheet, preview.column, header.row
        self.keys = preview.keys(header.row.cells)
        self.unit_columns: list[int] = []
        self.remark_columns: list[int] = []
        self.doubts = CellDoubts(log)
        self.amount_headings: list[str] = []
        self.has_kpis = False
        self._notations: dict[tuple[object, ...], Notation] = {}

        rows = self._rows_below(header)
        self.label_columns, self.value_columns = self.find_columns(header, rows)
        sorter = RowSorter(preview, header, self.label_columns, self.value_columns)
        self.rows, texts = sorter.sort(rows)
        self.sheet.check_widths(header.row, self.rows)
        self.width = max(len(row.cells) for row in [header.row, *self.rows])
        self.find_meanings()

        self.units = TableUnits(preview.vocabulary.plan.currency, log, self.filled_cells)
        ids = {row.at(self.keys["id"]) for row in self.rows} if "id" in self.keys else set()
        ids = {each for each in ids if each and not each.isdigit()}
        self.captions = Captions(
            self.sheet, self.units, self.value_columns, ids, self.amount_headings
        )
        self.captions.read_names_and_margins()
        for row in header.above:
            self.captions.read_above(row)
        self.read_header()
        self.captions.read_among(texts, self.rows)
        self.remarks: dict[int, UnitStatements] = {}  # the units in each row's remarks
        for row in self.rows:
            found = self._remarks(row)
            if found:
                self.remarks[row.number] = found

    @abstractmethod
    def find_columns(self, header: Header, rows: list[SheetRow]) -> tuple[list[int], list[int]]:
        """The columns that say what a row is about, and the columns that hold its values."""

    @abstractmethod
    def find_meanings(self) -> None:
        """Work out which input each column, or each row, holds."""

    @abstractmethod
    def filled_cells(self) -> Iterable[tuple[int, InputColumn, str]]: ...

    @abstractmethod
    def read_header(self) -> None:
        """Read the units in the header's own cells."""

    @abstractmethod
    def records(self) -> Iterator[TableRecord]: ...

    def _rows_below(self, header: Header) -> list[SheetRow]:
        if "start" in self.keys:
            top = sum(row.number <= header.row.number for row in self.preview.rows)
            check_member_count(self.sheet.count(top + MOST_MEMBERS + 1) - top, self.sheet.whole)
        return [row for row in self.sheet.rows() if row.number > header.row.number]

    def _remarks(self, row: SheetRow) -> UnitStatements:
        found = []
        for index in filter(row.at, self.remark_columns):
            may_warn = not self.header.at(index).startswith("#")
            found += self.captions.read_remark(row, index, may_warn=may_warn)
        return tuple(found)

    def set_aside(self, index: int) -> bool:
        """Set a column aside if it holds remarks, units or nothing. Returns whether it did."""
        heading, cells = self.header.at(index), [row.at(index) for row in self.rows]
        column = self.column(heading)
        if column and column.key == "unit":
            self.unit_columns.append(index)
        elif column and column.key == "note":
            self.remark_columns.append(index)
        elif column:
            return False
        elif not any(cells):
            return True
        elif holds_units(cells):
            self.unit_columns.append(index)
        elif self.preview.vocabulary.resembles_a_name(heading):
            return False
        elif holds_prose(cells, has_heading=bool(heading) or index < len(self.header.cells)):
            self.remark_columns.append(index)
            message = tr("this column holds only words, and is passed over as remarks")
            fix = tr("If they are, head it Note. If not, head it with an input's name.")
            self.log.warn(message, self.sheet.place(self.header.number, index), fix)
        else:
            return False
        return True

    def meaning(
        self, row: SheetRow, index: int, values: Iterable[tuple[SheetRow, int]]
    ) -> InputColumn | None:
        """What a heading means. An unknown one is a fault only if one of `values` is filled."""
        with self.problems.gathering():
            filled = self._first_filled(values)
            heading = self.sheet.scalar(row, index) if filled else None
            column = self.column(row.at(index))
            if column:
                if heading and column.kind is Kind.MONEY:
                    self.amount_headings.append(heading.text)
                    self.doubts.see_heading(heading.text, heading.place)
                self.has_kpis |= bool(filled and column.is_a_result)
                return column
            if heading and heading.text:
                problem = target_or_forecast(heading.text, heading.place)
                if problem and row is self.header and "kpi" in self.keys:
                    raise InputError(problem)
                raise self.preview.vocabulary.unknown(heading)
            if filled:
                raise refuse(tr("this value has no heading"), filled, tr("Name it, or remove it."))
        return None

    def _first_filled(self, cells: Iterable[tuple[SheetRow, int]]) -> Place | None:
        for row, index in cells:
            if row.at(index):
                return self.sheet.place(row.number, index)
        return None

    def heading_units(self, column: InputColumn, row: SheetRow, index: int) -> UnitStatements:
        place = self.sheet.place_of(row, index)
        return tuple(statements_of_unit(column.unit, place, text_kinds.HEADING))

    def row_units(
        self, row: SheetRow, column: InputColumn, *, is_one_input: bool
    ) -> UnitStatements:
        """The units that a row's Unit cell and its remarks give to `column`.

        In a row that holds several inputs, the Unit cell is for the amounts only.
        """
        found = [each for each in self.remarks.get(row.number, ()) if concerns(each, column.kind)]
        is_amount = column.kind in (Kind.MONEY, Kind.FIGURE)
        for index in self.unit_columns:
            if is_one_input or (is_amount and not column.unit):
                found += self._unit_cell(row, index, column)
            elif is_amount and self._all_amounts_have_units:  # then it can only mean these
                found += as_currencies(self._unit_cell(row, index, column))
        return tuple(found)

    @cached_property
    def _all_amounts_have_units(self) -> bool:
        columns = {column for _, column, _ in self.filled_cells()}
        return all(each.unit for each in columns if each.kind in (Kind.MONEY, Kind.FIGURE))

    def _unit_cell(self, row: SheetRow, index: int, column: InputColumn) -> list[UnitStatement]:
        if not row.at(index) or row.at(index) in NOT_AVAILABLE:
            return []
        cell = self.sheet.scalar(row, index)
        found = statements_of_unit(cell.text, cell.place, text_kinds.UNIT_COLUMN)
        unit = read_unit(cell.text)
        is_amount = column.kind in (Kind.MONEY, Kind.PRICE)
        is_doubtful = unit is not None and unit != NO_UNIT and not unit.is_beyond_doubt
        is_unknown = unit is None or (is_doubtful and not is_amount)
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
        return as_currencies(found) if names_currencies(self.header.at(index)) else found

    def scalar(
        self,
        row: SheetRow,
        index: int,
        column: InputColumn,
        notation: Notation,
        own_units: UnitStatements,
    ) -> Scalar:
        """A cell, with the unit that holds for it."""
        text = row.at(index)
        if text and column.kind in QUANTITIES and text.lower() not in NOT_AVAILABLE:
            with_unit = self._notation(row, index, column, notation, own_units)
            cell = self.sheet.scalar(row, index, with_unit)
            self.doubts.see(column, cell)
            return cell
        cell = self.sheet.scalar(row, index, notation)
        if column.key == "reason" and text:
            self.captions.read_hint(row, index, text_kinds.REASON)
        if column.key in ("id", "role") and text.endswith(tuple(SUPERSCRIPTS)):
            return replace(cell, text=without_footnote_mark(text))
        return cell

    def _notation(
        self,
        row: SheetRow,
        index: int,
        column: InputColumn,
        notation: Notation,
        own_units: UnitStatements,
    ) -> Notation:
        section = self.units.section_of(row.number) if self.units.sections else 0
        key = id(column), notation, index, section, own_units
        if key not in self._notations:
            try:
                unit, origin = self.units.unit_for(column, index, section, own_units)
            except InputError:
                if unit_beside(row.at(index)) == NO_UNIT:
                    raise
                self.units.check_periods(column, index, own_units)
                return notation
            self._notations[key] = replace(notation, unit=unit, unit_from=origin)
        return self._notations[key]

    def finish(self) -> None:
        """Log what was passed over and what is in doubt. Call it once all cells are read."""
        self.captions.finish()
        self.doubts.finish()
        if not self.has_kpis:
            return
        self.doubts.see_text_around_kpis(self.sheet.name, self.sheet.whole)
        for place, (text, text_kind) in self.captions.texts.items():
            if text_kind != text_kinds.REMARK or text.lower() in ("forecast", "prognose"):
                self.doubts.see_text_around_kpis(text, place)

    def read_corners(self, columns: Iterable[int]) -> None:
        for index in columns:
            heading = self.header.at(index)
            if index in self.remark_columns and not speaks_of_everything(heading):
                self.captions.read_hint(self.header, index, text_kinds.HEADING)
            elif heading and not merged_from(heading):
                self.captions.read_corner(self.header, index)

    def year_cell(self, row: SheetRow, index: int) -> tuple[Scalar, UnitStatements]:
        """A cell that should name a year, and the unit beside the year."""
        cell, year = self.sheet.scalar(row, index), self.preview.year(row.at(index))
        if not year or year.is_target:
            return cell, ()
        units = statements_of_unit(year.unit, cell.place, text_kinds.YEAR_HEADING)
        return year.as_year(cell), tuple(units)
