"""Finds a sheet's header, in one row or two, and says what is wrong where there is none."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache
from itertools import pairwise

from planengine.errors import InputError, refuse, suggest
from planengine.files.cells import Cell, is_footnote, merged_from
from planengine.files.dates import dates_in
from planengine.files.mentions import says_only_units
from planengine.files.numbers import rough_size
from planengine.files.sheets import HEADER_WITHIN, Row, Sheet
from planengine.inputs.tables.headings import REMARKS, Vocabulary
from planengine.inputs.tables.year_headings import YearHeading, year_heading

WHAT_A_TABLE_IS = "A table has the heading Member or Year, or years as its headings."
_SCALE_IN_DIGITS = re.compile(r"(?i)^\(?in\b|^[^0-9]+000[^0-9]*$|^000[^0-9]+$")


class Layout(Enum):
    RECORD_PER_ROW = auto()  # the header names the inputs
    MEMBER_PER_COLUMN = auto()  # a column names the parts of a contract
    INPUT_PER_ROW = auto()  # the header holds years, or Value


@dataclass(frozen=True)
class Header:
    layout: Layout
    row: Row  # two rows joined bear the number of the lower one
    above: Sequence[Row]  # titles, and what is left over of a header in two rows
    names_at: int = 0  # the column that names the inputs, where each member has a column


def is_value(text: str) -> bool:
    """A number or a date, as against words. 'in 1.000 €' and 'EUR 000' only look like one."""
    if _SCALE_IN_DIGITS.search(text):
        return False
    return rough_size(text) is not None or bool(dates_in(text))


class Headings:
    """The first rows of a sheet, and what their cells would mean as headings."""

    def __init__(self, sheet: Sheet, head: list[Row], vocabulary: Vocabulary) -> None:
        self.sheet, self.head, self.vocabulary = sheet, head, vocabulary
        self.column = cache(vocabulary.column)

    def year(self, text: str) -> YearHeading | None:
        return year_heading(text, self.vocabulary.plan.calendar)

    def keys(self, cells: Sequence[str]) -> dict[str, int]:
        """Where each of the headings that every plan has first stands."""
        columns = [(at, self.column(cell)) for at, cell in enumerate(cells) if cell]
        return {column.key: at for at, column in reversed(columns) if column and column.key}

    def names_input(self, cells: Sequence[str]) -> bool:
        return any(column and column.input for column in map(self.column, cells))

    def count_known(self, cells: Sequence[str]) -> int:
        return len({each for each in map(self.column, cells) if each and each.key not in REMARKS})

    def has_bare_years(self, header: Row) -> bool:
        """Whether years run down the first column, under a corner that holds at most a unit."""
        below = [row for row in self.head if row.number > header.number and row.at(0)]
        is_bare = not header.at(0) or says_only_units(header.at(0))
        has_years = bool(below and self.year(below[0].at(0)))
        return is_bare and has_years and self.names_input(header.cells)

    def find_header(self) -> Header | None:
        for at in range(3):
            if self.keys([row.at(at) for row in self.head]).keys() >= {"id", "role", "start"}:
                first = next(row for row in self.head if self._starts_members(row.at(at)))
                return Header(Layout.MEMBER_PER_COLUMN, first, self._above(first), at)
        if not (row := self._header_row()):
            return None
        above = self._above(row)
        below = next((each for each in self.head if each.number > row.number), None)
        if below and self._continues(row, below):
            row, rest = self._joined(row, below, is_top_the_header=True)
            above += rest
        elif above:
            joined, rest = self._joined(above.pop(), row, is_top_the_header=False)
            width = max(len(row.cells), len(_trimmed(joined.cells)))
            row = Row(row.number, joined.cells[:width])
            above += rest
        by_row = self._heads_columns(row) and "value" not in self.keys(row.cells)
        return Header(Layout.RECORD_PER_ROW if by_row else Layout.INPUT_PER_ROW, row, above)

    def why_no_header(self) -> InputError:
        """Names the cell that keeps the likeliest row from being one."""
        fullest = max(self.head, key=lambda row: (self.count_known(row.cells), len(row.own())))
        if len(self.head) == HEADER_WITHIN and self.count_known(fullest.cells) < 2:
            message = f"none of the first {HEADER_WITHIN} filled rows is a header"
            return refuse(message, self.sheet.place(self.head[0].number, 0), WHAT_A_TABLE_IS)
        if self.count_known(fullest.cells) < 2:
            fullest = next(row for row in self.head if len(row.own()) >= min(len(fullest.own()), 2))
        has_years = any(map(self.year, fullest.cells))
        below = next((row for row in self.head if row.number > fullest.number), None)
        if has_years and below:
            at = next(iter(below.own()), 0)
            return self.vocabulary.unknown(self.sheet.scalar(below, at))
        names_run_down = bool(below and self.names_input(below.cells))
        for at, text in fullest.own().items():
            place = self.sheet.place(fullest.number, at)
            if names_run_down and at and not self.column(text):
                return refuse(f"'{text[:100]}' is not a year", place, WHAT_A_TABLE_IS)
            if not names_run_down and not self.column(text) and not is_value(text):
                fix = f"{suggest(text, self.vocabulary.known_names)} {WHAT_A_TABLE_IS}"
                return refuse(f"the heading '{text[:100]}' is not known", place, fix)
        place = self.sheet.place(fullest.number, 0)
        return refuse("whose values, or which year's?", place, WHAT_A_TABLE_IS)

    def _starts_members(self, text: str) -> bool:
        return bool((column := self.column(text)) and column.key not in REMARKS)

    def _above(self, row: Row) -> list[Row]:
        return [each for each in self.head if each.number < row.number]

    def _header_row(self) -> Row | None:
        years = None
        for row in self.head:
            if years and self.names_input(row.cells) and "year" not in self.keys(row.cells):
                is_wide = self._heads_columns(row) and "id" not in self.keys(years.cells)
                return row if is_wide else years
            if self._heads_columns(row):
                return row
            if self._has_years(row) and not row.cells[0].startswith("#"):
                years = row
        for top, bottom in pairwise(self.head):  # the headings may need both rows to make sense
            joined, _ = self._joined(top, bottom, is_top_the_header=True)
            if self._continues(top, bottom) and self._heads_columns(joined):
                return top
        return None

    def _has_years(self, row: Row) -> bool:
        return any(self.year(cell) for cell in row.cells if cell)

    def _heads_columns(self, row: Row) -> bool:
        if self._has_years(row):
            return False
        if self.keys(row.cells).keys() & {"id", "year"}:
            return self.count_known(row.cells) > 1
        return self.has_bare_years(row)

    def _continues(self, top: Row, bottom: Row) -> bool:
        """Whether `bottom` is the second row of a header, and not the first of its values."""
        own, keys = bottom.own(), self.keys(top.cells)
        if any(is_value(text) and not self.year(text) for text in own.values()):
            return False
        if self._has_years(top):
            if self.names_input(bottom.cells):
                return False
        elif (
            keys.get("id") in own
            or (keys.get("year") in own and "kpi" not in keys)
            or "value" in keys
            or (0 in own and self.year(own[0]))
        ):
            return False
        joined, _ = self._joined(top, bottom, is_top_the_header=True)
        return _trimmed(joined.cells) != _trimmed(top.cells)

    def _joined(self, top: Row, bottom: Row, *, is_top_the_header: bool) -> tuple[Row, list[Row]]:
        """The two rows as one, and the cells of each that did not go into it."""
        width = max(len(top.cells), len(bottom.cells))
        upper, lower = ([row.at(at) for at in range(width)] for row in (top, bottom))
        may_be_dated = "year" not in self.keys(upper if is_top_the_header else lower)
        own, cells, group_at = top.own(), [], 0
        for at in range(width):
            # A heading over a group of columns stands in the first. The corner heads no group.
            group_at = at if at in own else group_at
            high = own.get(group_at, "") if group_at or not at else ""
            origin = merged_from(bottom.at(at))
            low = "" if origin and origin[0] < bottom.number else bottom.at(at)
            is_row_of_units = is_top_the_header and says_only_units(low)
            if is_top_the_header:
                takes_top = not low or self._is_known(own.get(at, "")) or is_row_of_units
            else:
                takes_top = not low and self._is_known(own.get(at, ""))
            both = "" if is_row_of_units else self._combined(high, low, may_be_dated)
            if not both and is_top_the_header and not takes_top and not self._is_known(low):
                both = f"{high} {low}".strip()  # to be refused by its whole name
            if both:
                cells.append(both)
                upper[at] = upper[group_at] = lower[at] = ""
            elif takes_top:
                cells.append(_moved_down(top, at))
                upper[at] = ""
            else:
                cells.append(low)
                lower[at] = ""
        rest = [Row(top.number, upper), Row(bottom.number, lower)]
        return Row(bottom.number, cells), [row for row in rest if row.own()]

    def _combined(self, top: str, bottom: str, may_be_dated: bool) -> str:
        """One heading made of the two, as 'sign_on 2025' or 'EBIT target'; empty if none is."""
        if not (top and bottom) or says_only_units(top) or is_footnote(top):
            return ""
        forms = [f"{top} {bottom}", f"{bottom} {top}"]
        if says_only_units(bottom):  # the top row names the input, and the header gives its unit
            forms = [f"{top} ({bottom})"]
        for form in forms:
            column = self.column(form)
            if column and column.year and not (may_be_dated and column.is_yearly):
                continue
            if self._is_known(form) and not form.startswith("#"):
                return _struck_like(form, top, bottom)
        return ""

    def _is_known(self, text: str) -> bool:
        return bool(text and (self.column(text) or self.year(text)))


def _trimmed(cells: Sequence[str]) -> list[str]:
    last = max((at for at, text in enumerate(cells) if text), default=-1)
    return list(cells[: last + 1])


def _moved_down(row: Row, at: int) -> str:
    cell = Cell.of(row.at(at))
    cell.written_in_row = row.number
    return cell


def _struck_like(text: str, *parts: str) -> str:
    cell = Cell(text)
    cell.is_struck = any(isinstance(part, Cell) and part.is_struck for part in parts)
    return cell
