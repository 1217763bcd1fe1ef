"""A document as plain data. Each writer puts it into a language and a kind of file."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from planengine.document.charts import BarChart, LineChart
from planengine.files.safety import printable
from planengine.translation import Language, say

Tone: TypeAlias = Literal["plain", "strong", "quiet", "good", "bad", "warning"]


def said(words: str, language: Language) -> str:
    """What every writer prints: in the language, and without control characters."""
    return printable(say(words, language))


@dataclass(frozen=True)
class StepsOf:
    """The calculation behind a figure. An empty field stands for all."""

    member: str
    component: str = ""


@dataclass(frozen=True)
class PlanLine:
    line: int


# Where a part of a document leads. Only the workbench follows it.
Link: TypeAlias = StepsOf | PlanLine | None


@dataclass(frozen=True)
class Cell:
    content: str
    note: str = ""  # set small, below the content
    tone: Tone = "plain"


def as_cells(items: Sequence[str | Cell]) -> list[Cell]:
    return [each if isinstance(each, Cell) else Cell(each) for each in items]


@dataclass(frozen=True)
class Row:
    """A row of one cell runs across the table, and heads the rows below it."""

    cells: Sequence[str | Cell]
    tone: Tone = "plain"
    link: Link = None

    @property
    def full_cells(self) -> list[Cell]:
        return as_cells(self.cells)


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
    tone: Tone = "plain"


@dataclass(frozen=True)
class TitledText:
    """A titled passage, such as a rule or a finding, with its clause in the margin."""

    title: str
    lines: Sequence[str | Cell]
    reference: str = ""
    tone: Tone = "plain"  # of the title
    link: Link = None

    @property
    def cells(self) -> list[Cell]:
        return as_cells(self.lines)


@dataclass(frozen=True)
class Verbatim:
    """Text whose line breaks and spaces matter."""

    text: str
    link: Link = None


@dataclass(frozen=True)
class KeyFigures:
    """A few large figures side by side. Each cell's note is its label."""

    figures: Sequence[Cell]


@dataclass(frozen=True)
class Charts:
    """Only HTML and Word show charts. A line chart takes half the width, a bar chart all of it."""

    charts: Sequence[LineChart | BarChart]


Block: TypeAlias = (
    Table | Heading | Paragraph | Bullets | TitledText | Verbatim | KeyFigures | Charts
)


@dataclass(frozen=True)
class Section:
    """A section without a title comes first, as the document's lead."""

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
    is_numbered: bool = True  # on a page: numbered sections, and a table of contents

    @property
    def filled_sections(self) -> list[Section]:
        return [section for section in self.sections if section.blocks]
