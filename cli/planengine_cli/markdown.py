"""Writes a page as Markdown. Users' text is escaped, so that it stays text."""

import re
from collections.abc import Iterable

from planengine.files.safety import printable
from planengine_cli.page import Block, Bullets, Heading, Paragraph, Row, Table, Verbatim

_MARKUP = re.compile(r"[\\`*\[\]<>|~&$]|(?<![^\W_])_|_(?![^\W_])|^[#=+-](?![0-9])|:(?=//)")
_RULES = {"l": "---", "r": "--:"}


def to_markdown(blocks: Iterable[Block]) -> str:
    return "\n\n".join(filter(None, map(_block, blocks))) + "\n"


def _block(block: Block) -> str:
    match block:
        case Heading(text, level):
            return f"{'#' * level} {_escaped(text)}"
        case Paragraph(text, tone):
            return f"**{_escaped(text)}**" if tone in ("strong", "bad", "good") else _escaped(text)
        case Verbatim(text):
            fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
            return f"{fence}\n{printable(text)}\n{fence}"
        case Bullets(items, title):
            heading = [f"**{_escaped(title)}**", ""] if title and items else []
            return "\n".join([*heading, *(f"- {_escaped(item)}" for item in items)])
        case Table(headings, align, rows):
            rule = f"| {' | '.join(_RULES[side] for side in align)} |"
            return "\n".join([_row(Row(headings)), rule, *map(_row, rows)])


def _row(row: Row) -> str:
    cells = [_escaped(cell) for cell in row.cells]
    bold = [f"**{cell}**" if cell and row.tone == "strong" else cell for cell in cells]
    return f"| {' | '.join(bold)} |"


def _escaped(text: str) -> str:
    lines = printable(text).split("\n")
    return "<br>".join(_MARKUP.sub(lambda match: "\\" + match[0], line.strip()) for line in lines)
