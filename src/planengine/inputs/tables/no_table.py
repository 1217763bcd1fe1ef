"""Says which cell keeps a sheet from being the table that is needed."""

from collections.abc import Sequence

from planengine.errors import Place, Problem
from planengine.files.sheets import HEADER_WITHIN, SheetRow
from planengine.inputs.tables.head import Head, is_value
from planengine.inputs.tables.header import Header
from planengine.inputs.tables.labels import key_in
from planengine.translation import joined, tr

WHAT_A_TABLE_IS = tr("A table has the heading Member or Year, or years as its headings.")


def why_no_header(head: Head) -> Problem:
    sheet, row = head.sheet, _likeliest_header(head)
    below = next(iter(head.below(row)), SheetRow(0, []))
    if len(head.rows) == HEADER_WITHIN and not any(head.count_known(x.cells) for x in head.rows):
        message = tr("none of the first {} filled rows is a header", HEADER_WITHIN)
        return Problem(message, sheet.place(row.number, 0), WHAT_A_TABLE_IS)
    if head.has_years(row) and below.own():
        return head.vocabulary.unknown(sheet.scalar(below, min(below.own()))).problems[0]
    names_run_down = head.names_input(below.cells)
    for at, text in row.own().items():
        place = sheet.place(row.number, at)
        if names_run_down and at and not head.column(text):
            return Problem(tr("'{}' is not a year", text[:100]), place, WHAT_A_TABLE_IS)
        if not names_run_down and not head.column(text) and not is_value(text):
            fix = joined(" ", [head.vocabulary.suggestion(text), WHAT_A_TABLE_IS])
            return Problem(tr("the heading '{}' is not known", text[:100]), place, fix)
    message = tr("whose values, or which year's?")
    return Problem(message, sheet.place(row.number, 0), WHAT_A_TABLE_IS)


def why_no_members(sheets: Sequence[tuple[Head, Header | None]], file: Place) -> Problem:
    fix = tr("List the members under the headings id, role and start.")
    for head, header in sheets:
        if not header:
            if any(head.keys(row.cells).keys() & {"id", "role", "start"} for row in head.rows):
                return why_no_header(head)
            continue
        keys = head.keys(header.row.cells)
        if keys.keys() & {"role", "start"} and "from" not in keys:
            lacking = [key for key in ("id", "role", "start") if key not in keys]
            message = (
                tr("the heading '{}' is missing", key_in("", lacking[0]))
                if lacking
                else tr("no member follows")
            )
            return Problem(message, head.sheet.place(header.row.number, 0), fix)
    return Problem(tr("no table lists the members"), file, fix)


def _likeliest_header(head: Head) -> SheetRow:
    """The row with the most known headings, or else the first that is as full as any."""
    best = max(head.rows, key=lambda row: head.count_known(row.cells))
    if head.count_known(best.cells) > 1:
        return best
    return max(head.rows, key=lambda row: len(row.own()))
