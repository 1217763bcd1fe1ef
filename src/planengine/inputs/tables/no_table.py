"""Says which cell keeps a sheet from being the table that is needed."""

from collections.abc import Sequence

from planengine.errors import Place, Problem
from planengine.files.sheets import HEADER_WITHIN, SheetRow
from planengine.inputs.tables.header import Header
from planengine.inputs.tables.labels import key_in
from planengine.inputs.tables.preview import SheetPreview, is_value
from planengine.inputs.tables.year_headings import target_or_forecast
from planengine.translation import joined, tr

WHAT_A_TABLE_IS = tr("A table has the heading Member or Year, or years as its headings.")


def why_no_header(preview: SheetPreview) -> Problem:
    sheet, row = preview.sheet, _likeliest_header(preview)
    below = next(iter(preview.below(row)), SheetRow(0, []))
    has_known_heading = any(preview.count_known(each.cells) for each in preview.rows)
    if len(preview.rows) == HEADER_WITHIN and not has_known_heading:
        message = tr("none of the first {} filled rows is a header", HEADER_WITHIN)
        return Problem(message, sheet.place(row.number, 0), WHAT_A_TABLE_IS)
    if preview.has_years(row) and below.filled():
        return preview.vocabulary.unknown(sheet.scalar(below, min(below.filled()))).problems[0]
    names_run_down = preview.names_input(below.cells)
    for index, text in row.filled().items():
        place = sheet.place(row.number, index)
        if names_run_down and index and not preview.column(text):
            no_year = Problem(tr("'{}' is not a year", text[:100]), place, WHAT_A_TABLE_IS)
            return target_or_forecast(text, place) or no_year
        if not names_run_down and not preview.column(text) and not is_value(text):
            fix = joined(" ", [preview.vocabulary.suggestion(text), WHAT_A_TABLE_IS])
            return Problem(tr("the heading '{}' is not known", text[:100]), place, fix)
    message = tr("whose values, or which year's?")
    return Problem(message, sheet.place(row.number, 0), WHAT_A_TABLE_IS)


def why_no_members(sheets: Sequence[tuple[SheetPreview, Header | None]], file: Place) -> Problem:
    fix = tr("List the members under the headings id, role and start.")
    for preview, header in sheets:
        if not header:
            found = {key for row in preview.rows for key in preview.keys(row.cells)}
            if found & {"id", "role", "start"}:
                return why_no_header(preview)
            continue
        keys = preview.keys(header.row.cells)
        if keys.keys() & {"role", "start"} and "from" not in keys:
            lacking = [key for key in ("id", "role", "start") if key not in keys]
            if lacking:
                message = tr("the heading '{}' is missing", key_in("", lacking[0]))
            else:
                message = tr("no member follows")
            return Problem(message, preview.sheet.place(header.row.number, 0), fix)
    return Problem(tr("no table lists the members"), file, fix)


def _likeliest_header(preview: SheetPreview) -> SheetRow:
    """The row with the most known headings, or else the first that is as full as any."""
    best = max(preview.rows, key=lambda row: preview.count_known(row.cells))
    if preview.count_known(best.cells) > 1:
        return best
    return max(preview.rows, key=lambda row: len(row.filled()))
