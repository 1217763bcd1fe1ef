"""Writes a document to the terminal. Users' text is never read as markup."""

from collections.abc import Iterator
from itertools import pairwise
from operator import call

from rich import box
from rich.cells import cell_len
from rich.console import Console, Group, NewLine, RenderableType
from rich.padding import Padding
from rich.segment import Segment, Segments
from rich.style import Style
from rich.table import Table as RichTable
from rich.text import Text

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
    Row,
    Section,
    Table,
    TitledText,
    Tone,
    Verbatim,
    said,
)
from planengine.progress import tracked
from planengine.translation import Language, cited, joined, tr

_WIDEST = 110
_GAP = "  "
_WRITING = tr("Writing")
# rich breaks a line at a no-break space too, so a blank that it does not know stands in for it.
_NO_BREAK, _STAND_IN = "\u00a0", "\u2800"
_STYLES: dict[Tone, str] = {
    "plain": "",
    "strong": "bold",
    "quiet": "dim",
    "good": "green",
    "bad": "bold red",
    "warning": "yellow",
}


def for_terminal(document: Document, language: Language) -> str:
    console = Console(markup=False, emoji=False, highlight=False)
    console.width = min(console.width, _WIDEST)
    with console.capture() as capture:
        console.print(Group(*_Writer(language, console.width).parts(document)), crop=False)
    lines = capture.get().replace(_STAND_IN, _NO_BREAK).splitlines()
    return "".join(f"{line.rstrip()}\n" for line in lines)


class _Writer:
    def __init__(self, language: Language, width: int) -> None:
        self.language, self.width = language, width

    def parts(self, document: Document) -> Iterator[RenderableType]:
        yield self._text(joined(": ", [document.issuer, document.title]), "bold underline")
        if document.subtitle:
            yield self._text(document.subtitle, "dim")
        for section in tracked(document.filled_sections, _WRITING):
            yield NewLine()
            if section.title:
                yield from self._title(section)
            blocks = [each for each in section.blocks if not isinstance(each, Charts)]
            for previous, block in pairwise([None, *blocks]):
                goes_on = isinstance(previous, TitledText) and isinstance(block, TitledText)
                if previous and not (goes_on or isinstance(previous, Heading)):
                    yield NewLine()
                yield from self._block(block)

    def _title(self, section: Section) -> Iterator[RenderableType]:
        whole = self._text(cited(section.title, section.reference), "bold cyan")
        if section.reference and whole.cell_len > self.width:
            yield self._text(section.title, "bold cyan")
            yield self._text(tr("({})", section.reference), "cyan")
        elif whole.cell_len <= self.width and _is_one_plain_line(whole.plain):
            yield Segments([Segment(whole.plain, Style.parse("bold cyan"))], new_lines=True)
        else:
            yield whole

    def _block(self, block: Block | None) -> Iterator[RenderableType]:
        match block:
            case Heading(text):
                yield self._text(text, "bold")
            case Paragraph(text, tone):
                yield self._text(text, _STYLES[tone])
            case Verbatim(text):
                yield self._text(text)
            case Bullets(items, tone):
                yield from (_bullet(self._text(item, _STYLES[tone])) for item in items)
            case TitledText():
                yield self._entry(block)
            case KeyFigures(figures):
                yield self._text(joined("; ", (tr("{}: {}", x.note, x.content) for x in figures)))
            case Table():
                if block.caption:
                    yield self._text(block.caption, "bold")
                yield self._lined_up(block) or self._table(block)
                yield from (self._text(note, "dim") for note in block.notes)

    def _entry(self, entry: TitledText) -> RenderableType:
        """A single line runs on from the title."""
        lead = self._text(entry.title, f"bold {_STYLES[entry.tone]}".strip())
        head = Text.assemble(
            lead, self._text(tr(" ({})", entry.reference)) if entry.reference else ""
        )
        lines = [
            self._text(words, style)
            for cell in entry.cells
            for words, style in ((cell.content, _STYLES[cell.tone]), (cell.note, "dim"))
            if words
        ]
        if len(entry.lines) == 1 and entry.cells[0].content:
            head = Text.assemble(head, ": ", lines.pop(0))
        return _bullet(Group(head, *lines))

    def _lined_up(self, table: Table) -> Segments | None:
        """A table in which nothing needs wrapping. For a large board this is many times quicker."""
        headings = [column.heading for column in table.columns]
        rows = [Row(headings, "strong"), *table.rows] if any(headings) else list(table.rows)
        texts = [self._plain_texts(row) for row in rows]
        if any(len(row) < len(headings) for row in texts):
            return None
        widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
        width = sum(widths) + len(_GAP) * (len(widths) - 1)
        if width > self.width or not _is_one_plain_line("".join(map("".join, texts))):
            return None
        pads = [str.rjust if column.align == "right" else str.ljust for column in table.columns]
        lines = [
            Segment(_GAP.join(map(call, pads, words, widths)), Style.parse(_STYLES[row.tone]))
            for row, words in zip(rows, texts, strict=True)
        ]
        if any(headings):
            lines.insert(1, Segment("─" * width))
        return Segments(lines, new_lines=True)

    def _plain_texts(self, row: Row) -> list[str]:
        """Empty if a cell has a note, which needs a line of its own."""
        texts = []
        for cell in row.cells:
            if isinstance(cell, Cell) and cell.note:
                return []
            words = cell.content if isinstance(cell, Cell) else cell
            texts.append(said(words, self.language) if words else "")
        return texts

    def _table(self, table: Table) -> RichTable:
        grid = RichTable(
            box=box.SIMPLE_HEAD,
            show_edge=False,
            pad_edge=False,
            padding=(0, 1, 0, 0),
            show_header=any(column.heading for column in table.columns),
        )
        for column, width in zip(table.columns, self._widths(table), strict=True):
            heading = self._text(column.heading)
            grid.add_column(heading, justify=column.align, width=width, overflow="fold")
        for row in table.rows:
            tone = "strong" if len(row.cells) < len(table.columns) else row.tone
            grid.add_row(*map(self._cell, row.full_cells, table.columns), style=_STYLES[tone])
        return grid

    def _widths(self, table: Table) -> list[int]:
        """The widest columns wrap first. A word breaks only if it must, and a figure never."""
        lines = [self._text(column.heading).plain.split("\n") for column in table.columns]
        words = [[word for line in own for word in line.split()] for own in lines]
        for row in table.rows:
            for index, cell in enumerate(row.full_cells):
                for text, indent in ((cell.content, ""), (cell.note, _GAP)):
                    own = self._text(text).plain.split("\n")
                    lines[index] += [indent + line for line in own if line]
                    words[index] += [indent + word for line in own for word in line.split()]
        widths = [max([1, *map(cell_len, own)]) for own in lines]
        whole = [max([1, *map(cell_len, own)]) for own in words]
        figures = [
            x if c.align == "right" else 1 for x, c in zip(whole, table.columns, strict=True)
        ]
        room = self.width - len(_GAP) * (len(widths) - 1)
        widths = [min(x, max(room, least)) for x, least in zip(widths, figures, strict=True)]
        for least in (whole, figures):
            while sum(widths) > room:
                wide = [index for index, width in enumerate(widths) if width > least[index]]
                if not wide:
                    break
                widths[max(wide, key=widths.__getitem__)] -= 1
        return widths

    def _cell(self, cell: Cell, column: Column) -> RenderableType:
        content = self._text(cell.content, _STYLES[cell.tone])
        if not cell.note:
            return content
        if column.align == "right":
            return Text("\n").join([content, self._text(cell.note, "dim")])
        return Group(content, Padding.indent(self._text(cell.note, "dim"), 2))

    def _text(self, words: str, style: str = "") -> Text:
        return Text(said(words, self.language).replace(_NO_BREAK, _STAND_IN), style)


def _is_one_plain_line(text: str) -> bool:
    if "\n" in text or "\t" in text:
        return False
    return text.isascii() or all(cell_len(each) == 1 for each in set(text))


def _bullet(content: RenderableType) -> RenderableType:
    grid = RichTable.grid(padding=(0, 1))
    grid.add_column()
    grid.add_column(overflow="fold")
    grid.add_row("•", content)
    return grid
