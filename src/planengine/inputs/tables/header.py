"""Finds a sheet's header, and with it the way that its table runs."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import pairwise

from planengine.files.mentions import says_only_units
from planengine.files.sheets import SheetRow
from planengine.inputs.tables.headings import REMARKS
from planengine.inputs.tables.preview import SheetPreview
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
    name_column: int = 0  # the column that names the inputs, where each member has a column


def find_header(preview: SheetPreview) -> Header | None:
    header = _header_of_member_columns(preview)
    if header:
        return header
    row = _header_row(preview)
    if not row:
        return None
    above, below = preview.above(row), preview.below(row)
    joined = with_row_below(preview, row, below[0]) if below else None
    if not joined and above:
        joined = with_row_above(preview, row, above.pop())
    if joined:
        row, above = joined.row, [*above, *joined.left_over]
    by_row = _heads_columns(preview, row) and "value" not in preview.keys(row.cells)
    return Header(TableLayout.RECORD_PER_ROW if by_row else TableLayout.INPUT_PER_ROW, row, above)


def _header_of_member_columns(preview: SheetPreview) -> Header | None:
    """The header of a table with a column for each member, if the sheet holds one."""
    for index in range(3):
        keys = preview.keys([row.at(index) for row in preview.rows])
        if not keys.keys() >= {"role", "start"}:
            continue
        columns = [preview.column(row.at(index)) for row in preview.rows]
        first = next(n for n, each in enumerate(columns) if each and each.key not in REMARKS)
        row = preview.rows[first]
        if "id" in keys:
            return Header(TableLayout.MEMBER_PER_COLUMN, row, preview.above(row), index)
        if first == 0:
            continue
        ids = preview.rows[first - 1]  # the row above may hold the ids, whatever its corner says
        if not ids.at(index + 1) or says_only_units(ids.at(index + 1)):
            continue
        row = SheetRow(ids.number, [*ids.cells[:index], "id", *ids.cells[index + 1 :]])
        corner = SheetRow(ids.number, [""] * index + [ids.at(index)])
        titles = [*preview.above(row), corner] if corner.filled() else preview.above(row)
        return Header(TableLayout.MEMBER_PER_COLUMN, row, titles, index)
    return None


def _header_row(preview: SheetPreview) -> SheetRow | None:
    years = None
    for row in preview.rows:
        if years and preview.names_input(row.cells) and "year" not in preview.keys(row.cells):
            is_wide = _heads_columns(preview, row) and "id" not in preview.keys(years.cells)
            return row if is_wide else years
        if _heads_columns(preview, row):
            return row
        is_remark = row.cells[0].startswith("#") or preview.is_about_the_sheet(row)
        if preview.has_years(row) and not is_remark:
            years = row
    for top, bottom in pairwise(preview.rows):  # the headings may need both rows to make sense
        joined = with_row_below(preview, top, bottom)
        if joined and _heads_columns(preview, joined.row):
            return top
    return None


def _heads_columns(preview: SheetPreview, row: SheetRow) -> bool:
    """Whether `row` can be the header of a table with one record in each row."""
    if preview.has_years(row):
        return False
    if preview.keys(row.cells).keys() & {"id", "year"}:
        return preview.count_known(row.cells) > 1
    return preview.has_bare_years(row)
