"""A document as plain data. It is worded only when it is written, as a page or a workbook."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from planengine.files.safety import printable
from planengine.reports.charts import BarChart, LineChart
from planengine.translation import Language, say

Tone: TypeAlias = Literal["plain", "strong", "quiet", "good", "bad", "warning"]


def said(words: str, language: Language) -> str:
    return printable(say(words, language))


@dataclass(frozen=True)
class Cell:
    content: str
    note: str = ""  # set small, below the content
    tone: Tone = "plain"


@dataclass(frozen=True)
class Row:
    """A row of one cell runs across the table, and heads the rows below it."""

    cells: Sequence[str | Cell]
    tone: Tone = "plain"

    @property
    def full_cells(self) -> list[Cell]:
        return [cell if isinstance(cell, Cell) else Cell(cell) for cell in self.cells]


@dataclass(frozen=True)
class Column:
    heading: str = ""
    align: Literal["left", "right"] = "left"
    width: int = 0  # in percent of the table; 0 leaves it to the content


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    rows: Sequence[Row]
    caption: str = ""
    notes: Sequence[str] = ()


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    text: str
    tone: Tone = "plain"


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class KeyFigures:
    """A few large figures side by side. Each cell's note is its label."""

    figures: Sequence[Cell]


@dataclass(frozen=True)
class Charts:
    """Line charts stand two abreast; a bar chart takes the full width."""

    charts: Sequence[LineChart | BarChart]


Block: TypeAlias = Table | Heading | Paragraph | Bullets | KeyFigures | Charts


@dataclass(frozen=True)
class Section:
    title: str
    blocks: Sequence[Block]
    reference: str = ""  # the statute or clause, set beside the title
    new_page: bool = False
    tab: str = ""  # a short title, for a workbook's tab


@dataclass(frozen=True)
class Document:
    issuer: str
    title: str
    subtitle: str
    sections: Sequence[Section]
