"""A sheet of cells, whether from a workbook or from a CSV file."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cache, lru_cache
from typing import NamedTuple, TypeVar

from planengine.errors import CsvCell, Place, refuse
from planengine.files import text_kinds
from planengine.files.cells import SheetCell, Stored, Uncalculated, merged_from
from planengine.files.dates import date_orders_used
from planengine.files.nodes import Notation, Scalar
from planengine.files.numbers import OTHER_MARK, marks_used
from planengine.translation import Named, tr

T = TypeVar("T")

HEADER_WITHIN = 50  # filled rows

_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_LIKELY_DECIMAL = {";": ",", ",": "."}
_PLAIN = Notation()


class Aside(NamedTuple):
    """A text on a sheet that stands in no cell."""

    kind: str  # one of `text_kinds`
    text: str
    cell: str = ""  # the one that a comment is attached to

    @property
    def is_remark(self) -> bool:
        return self.kind == text_kinds.COMMENT


class SheetRow(NamedTuple):
    number: int
    cells: Sequence[str]

    def at(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def filled(self) -> dict[int, str]:
        """The filled cells by column, without the copies in a merged range."""
        return {
            column: text for column, text in enumerate(self.cells) if text and not merged_from(text)
        }


@dataclass(frozen=True)
class Sheet:
    file: str
    name: str  # empty for a CSV file
    rows: Callable[[], Iterator[SheetRow]]  # the filled rows, read on demand
    count: Callable[[int], int]  # counts them up to a limit, faster than reading them
    separator: str = ""
    asides: Callable[[], Iterable[Aside]] = tuple

    @property
    def whole(self) -> Place:
        if not self.name:
            return Place(self.file)
        return Place(self.file, cell=Named(f"sheet {self.name}", tr("sheet {}", self.name)))

    def place(self, row: int, column: int) -> Place:
        letters = column_letters(column)
        cell = f"{self.name}!{letters}{row}" if self.name else CsvCell(row, letters)
        return Place(self.file, row, cell=cell)

    def place_of_aside(self, aside: Aside) -> Place:
        where = aside.kind
        if aside.is_remark:
            where = Named(f"comment on {aside.cell}", tr("comment on {}", aside.cell))
        cell = Named(f"sheet {self.name}, {where}", tr("{}, {}", self.whole.cell, where))
        return Place(self.file, cell=cell)

    def place_of(self, row: SheetRow, column: int) -> Place:
        """Where a cell's text was typed."""
        text = row.at(column)
        if not isinstance(text, SheetCell):
            return self.place(row.number, column)
        return self.place(*(text.merged_from or (text.written_in_row or row.number, column)))

    def scalar(self, row: SheetRow, column: int, notation: Notation = _PLAIN) -> Scalar:
        text = row.at(column)
        if not isinstance(text, SheetCell):
            return Scalar(text, self.place(row.number, column), notation)
        place = self.place_of(row, column)
        if isinstance(text, Uncalculated):
            fix = tr("Open the workbook in Excel or LibreOffice, recalculate it and save it.")
            raise refuse(tr("this formula has no stored result"), place, fix)
        if text.is_struck:
            fix = tr("Delete what no longer holds, or start its row with #. Else remove the line.")
            raise refuse(tr("'{}' is struck through, in whole or in part", text[:100]), place, fix)
        if text.shows_a_minus:
            message = tr(
                "the cell holds {}, and its format shows it with a minus sign or in brackets", text
            )
            fix = tr("Give it a plain format, and type the sign that is meant.")
            raise refuse(message, place, fix)
        if text.bare_year:
            parts = str(text.bare_year), date.fromisoformat(text)
            message = tr("the cell holds the number {}, which its format turns into {}", *parts)
            fix = tr("Type the whole date. If no date is meant, give the cell a plain format.")
            raise refuse(message, place, fix)
        marks = isinstance(text, Stored), text.is_formula, bool(text.merged_from)
        return Scalar(str(text), place, _notation_of_cell(notation, *marks, text.hidden_scale))

    def notations(self, series: Sequence[Sequence[str]]) -> list[Notation]:
        """How each series of cells writes numbers and dates, going by itself and by the others."""
        typed = [[text for text in each if not isinstance(text, Stored)] for each in series]
        marks, orders = list(map(marks_used, typed)), list(map(date_orders_used, typed))
        implied = {mark for decimal, _ in marks for mark in decimal}
        implied |= {OTHER_MARK[mark] for _, grouping in marks for mark in grouping}
        likely = _only(implied or {_LIKELY_DECIMAL.get(self.separator, "")}) or ""
        any_order = set().union(*orders)
        return [
            Notation(
                decimal=_only(decimal - grouping) or "",
                grouping=_only(grouping - decimal) or "",
                likely_decimal=likely,
                day_first=_only(order or any_order),
            )
            for (decimal, grouping), order in zip(marks, orders, strict=True)
        ]

    def check_widths(self, header: SheetRow, rows: Sequence[SheetRow]) -> None:
        """In a CSV file, a row with a cell too many has each later value in the wrong column."""
        if not self.separator or not rows:
            return
        width = max(len(header.cells), min(len(row.cells) for row in rows))
        for row in rows:
            if len(row.cells) > width or any(row.cells[len(header.cells) :]):
                message = tr(
                    "this row has {} cells, and the header {}", len(row.cells), len(header.cells)
                )
                fix = tr("Put a value that holds '{}' in double quotes.", self.separator)
                raise refuse(message, self.place(row.number, len(header.cells)), fix)


@lru_cache(maxsize=1024)
def _notation_of_cell(
    notation: Notation, is_stored: bool, is_formula: bool, is_merged: bool, hidden_scale: int
) -> Notation:
    """The notation of one cell. It is cached, since a million cells share only a few."""
    return replace(
        notation,
        is_stored=is_stored,
        is_formula=is_formula,
        is_merged=is_merged,
        hidden_scale=hidden_scale,
    )


def fold(heading: str) -> str:
    """A heading without what people vary: letter case, spaces, punctuation and umlauts."""
    text = unicodedata.normalize("NFKC", heading[:300]).casefold().translate(_UMLAUTS)
    return re.sub(r"[^\w%€$£]|_", "", text)


@cache
def column_letters(index: int) -> str:
    """A for 0, AA for 26."""
    last = chr(ord("A") + index % 26)
    return last if index < 26 else column_letters(index // 26 - 1) + last


def _only(found: set[T]) -> T | None:
    return next(iter(found)) if len(found) == 1 else None
