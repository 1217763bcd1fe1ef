"""Finds a sheet's header, and with it the way that its table runs."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import pairwise

from planengine.files.mentions import says_only_units
from planengine.files.sheets import SheetRow
from planengine.inputs.tables.head import Head
from planengine.inputs.tables.headings import REMARKS
from planengine.inputs.tables.two_rows import with_row_above, with_row_below


class TableLayout(Enum):
    RECORD_PER_ROW = auto()  # the header names the inputs
    MEMBER_PER_COLUMN = auto()  # a column names the parts of a contract
    INPUT_PER_ROW = auto()  # the header holds years, or Value


@dataclass(frozen=True)
class Header:
    layout: TableLayout
    row: SheetRow  # two rows joined bear the number of the lower one
    above: Sequence[SheetRow]  # titles, and what is left over of a header in two rows
    names_at: int = 0  # the column that names the inputs, where each member has a column


def find_header(head: Head) -> Header | None:
    header = _of_members_across(head)
    if header:
        return header
    row = _header_row(head)
    if not row:
        return None
    above, below = head.above(row), head.below(row)
    joined = with_row_below(head, row, below[0]) if below else None
    if not joined and above:
        joined = with_row_above(head, row, above.pop())
    if joined:
        row, above = joined.row, [*above, *joined.left_over]
    by_row = _heads_columns(head, row) and "value" not in head.keys(row.cells)
    return Header(TableLayout.RECORD_PER_ROW if by_row else TableLayout.INPUT_PER_ROW, row, above)


def _of_members_across(head: Head) -> Header | None:
    for at in range(3):
        keys = head.keys([row.at(at) for row in head.rows])
        if not keys.keys() >= {"role", "start"}:
            continue
        columns = [head.column(row.at(at)) for row in head.rows]
        first = next(n for n, each in enumerate(columns) if each and each.key not in REMARKS)
        row = head.rows[first]
        if "id" not in keys:  # the ids may stand over it, beside any corner
            ids = head.rows[first - 1]
            if not first or not ids.at(at + 1) or says_only_units(ids.at(at + 1)):
                continue
            row = SheetRow(ids.number, [*ids.cells[:at], "id", *ids.cells[at + 1 :]])
            corner = SheetRow(ids.number, [*[""] * at, ids.at(at)])
            titles = [*head.above(row), corner] if corner.own() else head.above(row)
            return Header(TableLayout.MEMBER_PER_COLUMN, row, titles, at)
        return Header(TableLayout.MEMBER_PER_COLUMN, row, head.above(row), at)
    return None


def _header_row(head: Head) -> SheetRow | None:
    years = None
    for row in head.rows:
        if years and head.names_input(row.cells) and "year" not in head.keys(row.cells):
            is_wide = _heads_columns(head, row) and "id" not in head.keys(years.cells)
            return row if is_wide else years
        if _heads_columns(head, row):
            return row
        is_remark = row.cells[0].startswith("#") or head.is_about_the_sheet(row)
        if head.has_years(row) and not is_remark:
            years = row
    for top, bottom in pairwise(head.rows):  # the headings may need both rows to make sense
        joined = with_row_below(head, top, bottom)
        if joined and _heads_columns(head, joined.row):
            return top
    return None


def _heads_columns(head: Head, row: SheetRow) -> bool:
    if head.has_years(row):
        return False
    if head.keys(row.cells).keys() & {"id", "year"}:
        return head.count_known(row.cells) > 1
    return head.has_bare_years(row)
