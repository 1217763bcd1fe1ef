"""Prints a page to the terminal. Users' text is never read as markup."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from operator import call

from rich import box
from rich.console import Console, Group, NewLine, RenderableType
from rich.padding import Padding
from rich.segment import Segment, Segments
from rich.style import Style
from rich.table import Table as RichTable
from rich.text import Text

from planengine.files.safety import printable
from planengine_cli.page import Block, Bullets, Heading, Paragraph, Row, Table, Tone, Verbatim

_WIDEST = 110
_GAP = "  "
_STYLES: dict[Tone, str] = {
    "plain": "",
    "strong": "bold",
    "quiet": "dim",
    "good": "green",
    "bad": "bold red",
    "warning": "yellow",
}


def print_page(blocks: Iterable[Block]) -> None:
    console = Console(markup=False, emoji=False, highlight=False)
    console.width = min(console.width, _WIDEST)
    shown = [block for block in blocks if not isinstance(block, Bullets) or block.items]
    parts: list[RenderableType] = []
    for previous, block in pairwise([None, *shown]):
        if previous and not (isinstance(previous, Heading) and previous.level == 2):
            parts.append(NewLine())
        parts += _render(block, console.width)
    with console.capture() as capture:
        console.print(Group(*parts), crop=False)
    console.file.write("".join(f"{line.rstrip()}\n" for line in capture.get().splitlines()))


def _render(block: Block | None, width: int) -> Iterator[RenderableType]:
    match block:
        case Heading(text, level):
            yield _text(text, "bold underline" if level == 1 else "bold")
        case Paragraph(text, tone):
            yield _text(text, _STYLES[tone])
        case Verbatim(text):
            yield _text(text, "")
        case Bullets(items, title, tone):
            if title:
                yield _text(title, "bold")
            grid = RichTable.grid(padding=(0, 1))
            grid.add_column()
            grid.add_column(overflow="fold")
            for item in items:
                grid.add_row("•", _cell(item), style=_STYLES[tone])
            yield grid
        case Table():
            yield _lined_up(block, width) or _table(block)


def _lined_up(block: Table, room: int) -> Segments | None:
    """A table in which nothing needs wrapping. For a large board this is many times quicker."""
    rows = [Row(block.headings, "strong")] * any(block.headings) + list(block.rows)
    cells = [[printable(cell) for cell in row.cells] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    width = sum(widths) + len(_GAP) * (len(widths) - 1)
    if width > room or not all(
        cell.isascii() and cell.isprintable() for row in cells for cell in row
    ):
        return None
    pads = [str.rjust if side == "r" else str.ljust for side in block.align]
    lines = [
        Segment(_GAP.join(map(call, pads, texts, widths)), Style.parse(_STYLES[row.tone]))
        for row, texts in zip(rows, cells, strict=True)
    ]
    if any(block.headings):
        lines.insert(1, Segment("─" * width))
    return Segments(lines, new_lines=True)


def _table(block: Table) -> RichTable:
    table = RichTable(
        box=box.SIMPLE_HEAD,
        show_edge=False,
        pad_edge=False,
        collapse_padding=True,
        show_header=any(block.headings),
    )
    for index, (heading, align) in enumerate(zip(block.headings, block.align, strict=True)):
        if align == "r":  # a figure is never broken or shortened, whatever else must give way
            words = (word for row in block.rows for word in row.cells[index].split())
            widest = max(map(len, words), default=0)
            table.add_column(_text(heading, ""), justify="right", min_width=widest, overflow="fold")
        else:
            table.add_column(_text(heading, ""), overflow="fold")
    for row in block.rows:
        table.add_row(*map(_cell, row.cells), style=_STYLES[row.tone])
    return table


def _cell(content: str) -> RenderableType:
    first, *rest = content.split("\n")
    if not rest:
        return _text(first, "")
    return Group(_text(first, ""), *(Padding.indent(_text(line, "dim"), 2) for line in rest))


def _text(content: str, style: str) -> Text:
    return Text(printable(content), style)
