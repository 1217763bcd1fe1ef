"""A result laid out for reading, before it is printed to a terminal or as Markdown."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, TypeAlias

Tone: TypeAlias = Literal["plain", "strong", "quiet", "good", "bad", "warning"]


@dataclass(frozen=True)
class Heading:
    text: str
    level: Literal[1, 2] = 2


@dataclass(frozen=True)
class Paragraph:
    text: str
    tone: Tone = "plain"


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]
    title: str = ""
    tone: Tone = "plain"


@dataclass(frozen=True)
class Verbatim:
    """Text whose line breaks and spaces matter."""

    text: str


@dataclass(frozen=True)
class Row:
    """A cell may hold several lines; those after the first are set back."""

    cells: Sequence[str]
    tone: Tone = "plain"


@dataclass(frozen=True)
class Table:
    headings: Sequence[str]
    align: str  # l or r for each column
    rows: Sequence[Row]


Block: TypeAlias = Heading | Paragraph | Bullets | Verbatim | Table


def amount(value: Decimal | str | None, otherwise: str = "open") -> str:
    return f"{value:,.2f}" if isinstance(value, Decimal) else value or otherwise


def units(number: Decimal | None, otherwise: str = "open") -> str:
    return otherwise if number is None else f"{number:,}"


def who(member_id: str, name: str) -> str:
    return f"{name} ({member_id})" if name else member_id
