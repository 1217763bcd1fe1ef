"""Writes a document as a Word file, in Word's own styles, so that it can be edited."""

from collections.abc import Sequence
from io import BytesIO

import docx
from docx.document import Document as WordFile
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.shared import Emu
from docx.table import _Cell, _Row
from docx.text.paragraph import Paragraph as WordParagraph

from planengine.document import word_styles
from planengine.document.charts import BarChart, LineChart
from planengine.document.model import (
    Block,
    Bullets,
    Cell,
    Charts,
    Column,
    Document,
    Heading,
    KeyFigures,
    Paragraph,
    Table,
    TitledText,
    Tone,
    Verbatim,
    said,
)
from planengine.document.word_charts import add_chart
from planengine.document.word_styles import NOTE, TEXT_WIDTH, TONES
from planengine.translation import Language, cited

_MOST_ROWS_KEPT_TOGETHER = 18
# In characters of a table's font.
_LINE = 96
_LONGEST_WORD = 24
_PADDING = 3


def to_docx(document: Document, language: Language) -> bytes:
    file = docx.Document()
    word_styles.prepare(file, language)
    properties = file.core_properties
    # Word refuses a property of more than 255 characters.
    properties.title = said(document.title, language)[:255]
    properties.author = said(document.issuer, language)[:255]
    properties.comments = ""
    properties.last_modified_by = ""
    _WordWriter(file, language).write(document)
    content = BytesIO()
    file.save(content)
    return content.getvalue()


class _WordWriter:
    def __init__(self, file: WordFile, language: Language) -> None:
        self.file, self.language = file, language

    def write(self, document: Document) -> None:
        self._paragraph(document.issuer, "Subtitle")
        self._paragraph(document.title, "Title")
        self._paragraph(document.subtitle, NOTE)
        for section in document.filled_sections:
            if section.title:
                heading = self._paragraph(cited(section.title, section.reference), "Heading 1")
                heading.paragraph_format.page_break_before = section.new_page or None
            for block in section.blocks:
                self._block(block)

    def _block(self, block: Block) -> None:
        match block:
            case Heading(text):
                self._paragraph(text, "Heading 2")
            case Paragraph(text, tone):
                self._paragraph(text, tone=tone)
            case Bullets(items, tone):
                for item in items:
                    self._paragraph(item, "List Bullet", tone)
            case Verbatim(text):
                self._paragraph(text, word_styles.CODE)
            case TitledText():
                self._titled_text(block)
            case KeyFigures(figures):
                self._key_figures(figures)
            case Charts(charts):
                self._charts(charts)
            case Table():
                self._table(block)

    def _key_figures(self, figures: Sequence[Cell]) -> None:
        for each in figures:
            line = self._paragraph(each.note, "List Bullet")
            line.add_run(f": {said(each.content, self.language)}", "Strong")

    def _charts(self, charts: Sequence[LineChart | BarChart]) -> None:
        for chart in charts:
            if chart.title:
                self._paragraph(chart.title, "Caption")
            add_chart(self.file.add_paragraph(), chart, self.language)
            self._notes([chart.note])

    def _titled_text(self, block: TitledText) -> None:
        self._paragraph(cited(block.title, block.reference), "Heading 3", block.tone)
        for cell in block.cells:
            if cell.content:
                self._paragraph(cell.content, tone=cell.tone)
            self._notes([cell.note])

    def _table(self, table: Table) -> None:
        if table.caption:
            self._paragraph(table.caption, "Caption")
        grid = self.file.add_table(0, len(table.columns), word_styles.TABLE)
        grid.autofit = False
        widths = self._widths(table)
        for column, width in zip(grid.columns, widths, strict=True):
            column.width = width
        rows: list[tuple[list[Cell], Tone]] = [(row.full_cells, row.tone) for row in table.rows]
        has_headings = any(column.heading for column in table.columns)
        if has_headings:
            rows.insert(0, ([Cell(column.heading) for column in table.columns], "strong"))
        is_short = len(rows) <= _MOST_ROWS_KEPT_TOGETHER
        for index, (cells, tone) in enumerate(rows):
            row = grid.add_row()
            properties = row._tr.get_or_add_trPr()
            properties.append(OxmlElement("w:cantSplit"))
            if has_headings and index == 0:
                properties.append(OxmlElement("w:tblHeader"))
            keeps_with_next = index == 0 or (is_short and index < len(rows) - 1)
            self._fill_row(row, cells, tone, table.columns, keeps_with_next)
        # Word would join two tables that nothing stands between.
        self._notes(list(table.notes) or [" "])

    def _fill_row(
        self,
        row: _Row,
        cells: list[Cell],
        tone: Tone,
        columns: Sequence[Column],
        keeps_with_next: bool,
    ) -> None:
        places = row.cells
        is_heading = len(cells) < len(columns)
        if is_heading:
            places[0].merge(places[-1])
            tone = "strong"
        for place, cell, column in zip(places, cells, columns, strict=False):
            for line in self._cell(place, cell, tone):
                if is_heading or keeps_with_next:
                    line.paragraph_format.keep_with_next = True
                if column.align == "right" and not is_heading:
                    line.alignment = WD_ALIGN_PARAGRAPH.RIGHT

    def _widths(self, table: Table) -> list[Emu]:
        """Each column gets room for its longest word. The rest goes to those with more to say."""
        rows = [row.full_cells for row in table.rows if len(row.cells) == len(table.columns)]
        needs, wishes = [], []
        for index, column in enumerate(table.columns):
            texts = [said(cells[index].content, self.language) for cells in rows]
            words = " ".join([*texts, said(column.heading, self.language)]).replace("\n", " ")
            longest_word = max(map(len, words.split(" ")))
            longest_text = max(map(len, texts), default=0)
            needs.append(min(longest_word, _LONGEST_WORD) + _PADDING)
            wishes.append(max(longest_text - longest_word, 1) ** 0.7)
        spare = max(_LINE - sum(needs), 0)
        shares = [x + spare * wish / sum(wishes) for x, wish in zip(needs, wishes, strict=True)]
        return [Emu(int(TEXT_WIDTH * each / sum(shares))) for each in shares]

    def _cell(self, place: _Cell, cell: Cell, tone: Tone) -> list[WordParagraph]:
        first = place.paragraphs[0]
        first.style = word_styles.IN_TABLE
        if cell.tone != "plain":
            tone = cell.tone
        first.add_run(said(cell.content, self.language), TONES[tone])
        if cell.note:
            place.add_paragraph(said(cell.note, self.language), word_styles.NOTE_IN_TABLE)
        return list(place.paragraphs)

    def _notes(self, notes: list[str]) -> None:
        for note in filter(None, notes):
            self._paragraph(note, NOTE)

    def _paragraph(
        self, words: str, style: str | None = None, tone: Tone = "plain"
    ) -> WordParagraph:
        paragraph = self.file.add_paragraph(style=style)
        paragraph.add_run(said(words, self.language), TONES[tone])
        return paragraph
