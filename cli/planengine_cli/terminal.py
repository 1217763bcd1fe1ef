"""Prints a page to the terminal. Users' text is never read as markup."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from rich import box
from rich.console import Console, Group, RenderableType
from rich.padding import Padding
from rich.table import Table as RichTable
from rich.text import Text

from planengine.files.safety import printable
from planengine_cli.page import Block, Bullets, Heading, Paragraph, Table, Tone, Verbatim

_WIDEST = 110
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
    with console.capture() as capture:
        for previous, block in pairwise([None, *shown]):
            hangs_on = isinstance(previous, Heading) and previous.level == 2
            if previous and not hangs_on:
                console.print()
            console.print(Group(*_render(block)))
    console.file.writelines(f"{line.rstrip()}\n" for line in capture.get().splitlines())


def _render(block: Block | None) -> Iterator[RenderableType]:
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
            yield _table(block)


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
            widest = max((len(row.cells[index]) for row in block.rows), default=0)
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
