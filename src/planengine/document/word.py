"""Writes a document as a Word file, in Word's own styles, so that it can be edited."""

from collections.abc import Sequence
from io import BytesIO

import docx
from docx.document import Document as WordFile
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.shared import Emu
from docx.table import _Cell
from docx.text.paragraph import Paragraph as WordParagraph

from planengine.document import word_styles
from planengine.document.charts import BarChart, LineChart
from planengine.document.model import (
    Block,
    Bullets,
    Cell,
    Charts,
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

_KEPT_TOGETHER = 18  # rows
_LINE, _LONGEST_WORD, _PADDING = 96, 24, 3  # in characters of a table's font


def to_docx(document: Document, language: Language) -> bytes:
    file = docx.Document()
    word_styles.prepare(file, language)
    properties = file.core_properties
    # Word refuses a property of more than 255 characters.
    properties.title = said(document.title, language)[:255]
    properties.author, properties.comments = said(document.issuer, language)[:255], ""
    properties.last_modified_by = ""
    _Writer(file, language).write(document)
    content = BytesIO()
    file.save(content)
    return content.getvalue()


class _Writer:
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
                self._entry(block)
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

    def _entry(self, entry: TitledText) -> None:
        self._paragraph(cited(entry.title, entry.reference), "Heading 3", entry.tone)
        for cell in entry.cells:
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
        if has_headings := any(column.heading for column in table.columns):
            rows.insert(0, ([Cell(column.heading) for column in table.columns], "strong"))
        for index, (cells, tone) in enumerate(rows):
            row = grid.add_row()
            marks = ["w:cantSplit", *(["w:tblHeader"] if has_headings and not index else [])]
            row._tr.get_or_add_trPr().extend(map(OxmlElement, marks))
            places, is_heading = row.cells, len(cells) < len(widths)
            if is_heading:
                places[0].merge(places[-1])
            stays = is_heading or not index or (len(rows) <= _KEPT_TOGETHER and rows[index + 1 :])
            for place, cell, column in zip(places, cells, table.columns, strict=False):
                for line in self._cell(place, cell, "strong" if is_heading else tone):
                    line.paragraph_format.keep_with_next = bool(stays) or None
                    if column.align == "right" and not is_heading:
                        line.alignment = WD_ALIGN_PARAGRAPH.RIGHT
        # Word would join two tables that nothing stands between.
        self._notes(list(table.notes) or [" "])

    def _widths(self, table: Table) -> list[Emu]:
        """Each column gets room for its longest word. The rest goes to those with more to say."""
        needs, wishes = [], []
        for index, column in enumerate(table.columns):
            cells = (row.full_cells for row in table.rows if len(row.cells) == len(table.columns))
            texts = [said(each[index].content, self.language) for each in cells]
            words = " ".join([*texts, said(column.heading, self.language)]).replace("\n", " ")
            longest_word, longest = max(map(len, words.split(" "))), max(map(len, texts), default=0)
            needs.append(min(longest_word, _LONGEST_WORD) + _PADDING)
            wishes.append(max(longest - longest_word, 1) ** 0.7)
        spare = max(_LINE - sum(needs), 0)
        shares = [x + spare * wish / sum(wishes) for x, wish in zip(needs, wishes, strict=True)]
        return [Emu(int(TEXT_WIDTH * each / sum(shares))) for each in shares]

    def _cell(self, place: _Cell, cell: Cell, tone: Tone) -> list[WordParagraph]:
        first = place.paragraphs[0]
        first.style = word_styles.IN_TABLE
        first.add_run(
            said(cell.content, self.language), TONES[tone if cell.tone == "plain" else cell.tone]
        )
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
