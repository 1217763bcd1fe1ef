"""The sheet on which a company types the figures that are reported, not calculated."""

from collections.abc import Sequence
from typing import Any, TypeAlias

from planengine.company.figure_tables import HEADINGS
from planengine.company.figures import KINDS, PARTS
from planengine.inputs.tables.labels import REPORTED_SHEET
from planengine.translation import Language, say, tr

ReportedRow: TypeAlias = tuple[str, int, str, int]  # member, year, kind and amount

HEADING_STYLE = {"bold": True, "bg_color": "#1F3864", "font_color": "white", "text_wrap": True}
_PREPARED_ROWS = 500
_WIDTHS = {"kind": 38, "amount": 16, "payer": 22, "label": 26, "note": 40}
_KINDS_SHEET = tr("# Kinds")  # the sign keeps it from being read


def write_reported_sheet(book: Any, language: Language, rows: Sequence[ReportedRow] = ()) -> None:
    sheet = book.add_worksheet(say(REPORTED_SHEET, language))
    keys = list(HEADINGS)
    sheet.freeze_panes(1, 0)
    sheet.write_row(
        0, 0, [say(each, language) for each in HEADINGS.values()], book.add_format(HEADING_STYLE)
    )
    amounts = book.add_format({"num_format": "#,##0.00"})
    for column, key in enumerate(keys):
        sheet.set_column(column, column, _WIDTHS.get(key, 14), amounts if key == "amount" else None)
    for row, (member, year, kind, amount) in enumerate(rows, 1):
        sheet.write_row(row, 0, [member, year, say(KINDS[kind].label, language), amount])
    # Excel allows only a short list inside a drop-down, so the kinds stand on a sheet.
    kinds = book.add_worksheet(say(_KINDS_SHEET, language))
    kinds.set_column(0, 1, 40)
    for row, (name, each) in enumerate(KINDS.items()):
        kinds.write_row(row, 0, [say(each.label, language), name])
    choices = {
        "kind": f"='{kinds.name}'!$A$1:$A${len(KINDS)}",
        "part": [say(each, language) for each in PARTS.values()],
    }
    for key, source in choices.items():
        rule = {"validate": "list", "source": source, "error_type": "warning"}
        sheet.data_validation(1, keys.index(key), _PREPARED_ROWS, keys.index(key), rule)
