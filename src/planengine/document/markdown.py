"""Writes a document as Markdown. Users' text is escaped, so that it stays text."""

import re
from collections.abc import Iterator

from planengine.document.model import (
    Block,
    Bullets,
    Cell,
    Document,
    Heading,
    KeyFigures,
    Paragraph,
    Row,
    Table,
    TitledText,
    Verbatim,
    said,
)
from planengine.translation import Language, cited, joined

_MARKUP = re.compile(r"[\\`*\[\]<>|~&$]|(?<![^\W_])_|_(?![^\W_])|^[#=+-](?![0-9])|:(?=//)")
_ALIGNMENTS = {"left": "---", "right": "--:"}


def to_markdown(document: Document, language: Language) -> str:
    return "\n\n".join(filter(None, _MarkdownWriter(language).passages(document))) + "\n"


class _MarkdownWriter:
    def __init__(self, language: Language) -> None:
        self.language = language

    def passages(self, document: Document) -> Iterator[str]:
        yield f"# {self._text(joined(': ', [document.issuer, document.title]))}"
        yield self._text(document.subtitle)
        for section in document.filled_sections:
            if section.title:
                yield f"## {self._text(cited(section.title, section.reference))}"
            for block in section.blocks:
                yield from self._block(block)

    def _block(self, block: Block) -> Iterator[str]:
        match block:
            case Heading(text):
                yield f"### {self._text(text)}"
            case Paragraph(text, tone):
                yield self._bold(text) if tone in ("strong", "bad", "good") else self._text(text)
            case Verbatim(text):
                fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
                yield f"{fence}\n{said(text, self.language)}\n{fence}"
            case Bullets(items):
                yield "\n".join(f"- {self._text(item)}" for item in items)
            case TitledText(title, _, reference):
                yield self._bold(title) + (f" ({self._text(reference)})" if reference else "")
                yield "\n".join(f"- {self._cell(cell)}" for cell in block.cells)
            case KeyFigures(figures):
                yield "\n".join(f"- {self._text(x.note)}: {self._bold(x.content)}" for x in figures)
            case Table():
                yield self._bold(block.caption)
                yield "\n".join(self._table(block))
                yield from map(self._text, block.notes)

    def _table(self, table: Table) -> Iterator[str]:
        yield _line([self._text(column.heading) for column in table.columns])
        yield _line([_ALIGNMENTS[column.align] for column in table.columns])
        for row in table.rows:
            yield _line(self._row(row) + [""] * (len(table.columns) - len(row.cells)))

    def _row(self, row: Row) -> list[str]:
        cells = map(self._cell, row.full_cells)
        is_bold = row.tone == "strong" or len(row.cells) == 1
        return [f"**{cell}**" if cell and is_bold else cell for cell in cells]

    def _cell(self, cell: Cell) -> str:
        return self._text(joined("\n", [cell.content, cell.note]))

    def _bold(self, words: str) -> str:
        return f"**{self._text(words)}**" if words else ""

    def _text(self, words: str) -> str:
        lines = said(words, self.language).split("\n")
        return "<br>".join(_escaped(line.strip()) for line in lines)


def _escaped(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", text)  # a backslash before each match


def _line(cells: list[str]) -> str:
    return f"| {' | '.join(cells)} |"
