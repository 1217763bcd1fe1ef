"""A section of the report as a sheet of fixed values. Charts are the page's alone."""

from planengine.document.model import (
    Bullets,
    Heading,
    Paragraph,
    Row,
    Section,
    Table,
    TitledText,
    Verbatim,
    said,
)
from planengine.language.wording import Shown
from planengine.reports.workbook.sheet import (
    BODY,
    GROUP,
    HEADING,
    RIGHT,
    TONES,
    SheetWriter,
    WorkbookWriter,
)
from planengine.translation import cited, joined, tr

_FIXED = tr("Fixed values, which do not follow the inputs")
_FIGURE, _WIDEST, _LEAST_IN_ALL = 16, 46, 100  # characters


def write(book: WorkbookWriter, section: Section) -> None:
    tables = [block for block in section.blocks if isinstance(block, Table)]
    sheet = book.sheet(section.tab or section.title, section.title, _widths(book, tables))
    sheet.across(joined(" · ", [section.reference, _FIXED]), TONES["quiet"], 6)
    for block in section.blocks:
        match block:
            case Heading(text):
                sheet.across(text, HEADING | {"font_size": 12}, 14)
            case Paragraph(text, tone):
                sheet.across(text, TONES[tone], 3)
            case Bullets(items):
                for item in items:
                    sheet.across(item, {})
            case TitledText(title, _, reference):
                sheet.across(cited(title, reference), GROUP, 4)
                for cell in block.cells:
                    sheet.across(joined("\n", [cell.content, cell.note]), TONES[cell.tone])
            case Verbatim(text):
                sheet.across(text, {"font_name": "Consolas"})
            case Table():
                _table(sheet, block)


def _widths(book: WorkbookWriter, tables: list[Table]) -> list[int]:
    widths = [_FIGURE] * max([2, *(len(table.columns) for table in tables)])
    rows = [row for table in tables for row in table.rows if len(row.cells) > 1]
    for row in rows:
        for column, cell in enumerate(row.full_cells):
            length = len(said(cell.content, book.language)) + 3
            widths[column] = max(widths[column], min(length, _WIDEST))
    widths[0] += max(0, _LEAST_IN_ALL - sum(widths))
    return widths


def _table(sheet: SheetWriter, table: Table) -> None:
    if table.caption:
        sheet.across(table.caption, HEADING, 10)
    sheet.headings([(column.heading, column.align == "right") for column in table.columns])
    for row in table.rows:
        if len(row.cells) == 1:
            sheet.across(row.full_cells[0].content, GROUP, 6)
        else:
            _row(sheet, table, row)
    for note in table.notes:
        sheet.across(note, TONES["quiet"])
    sheet.next_row()


def _row(sheet: SheetWriter, table: Table, row: Row) -> None:
    for index, (column, cell) in enumerate(zip(table.columns, row.full_cells, strict=True)):
        style = (
            BODY | TONES[row.tone] | TONES[cell.tone] | (RIGHT if column.align == "right" else {})
        )
        if isinstance(cell.content, Shown) and not cell.note:
            sheet.value(index, cell.content, style)
        else:
            lines = (sheet.say(cell.content), sheet.say(cell.note))
            sheet.text(index, "\n".join(filter(None, lines)), style)
    sheet.next_row()
