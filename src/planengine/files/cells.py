"""A workbook's cell: its text, and what it shows beyond that. A CSV file's cells are plain text."""

import re
from copy import copy
from unicodedata import normalize

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾"

_RAISED = str.maketrans("0123456789()", SUPERSCRIPTS)
_MARK = rf"[{SUPERSCRIPTS}]+[){SUPERSCRIPTS},]*|\*+\)?|†|\(?(?<![0-9])[1-9]\)"
_MARK_AT_END = re.compile(rf"\s*(?:{_MARK})(?=\s*$|\s*[(\[]|\sin\s)")
_MARK_AT_START = re.compile(rf"(?:{_MARK})(?! ?1[.,']?000)|[1-9] (?=in )")


class SheetCell(str):
    is_formula = False
    is_struck = False  # struck through, in whole or in part
    shows_a_minus = False  # its format adds a minus that the number does not have
    bare_year = 0  # 2023, if that was typed into a date cell and so became 15 July 1905
    hidden_scale = 1  # 1000 if its format shows 260000 as 260, and names no scale
    merged_from: tuple[int, int] | None = None  # the row and column that hold the value
    written_in_row: int | None = None  # for a heading that is joined into the row below

    @staticmethod
    def copy_of(text: str) -> "SheetCell":
        """A copy that is safe to mark, since many cells may share one text."""
        return copy(text) if isinstance(text, SheetCell) else SheetCell(text)


class Stored(SheetCell):
    """A number as a workbook holds it: with a decimal point, whatever the reader sees."""


class Uncalculated(SheetCell):
    """A formula for which the workbook holds no result."""


def merged_from(text: str) -> tuple[int, int] | None:
    return text.merged_from if isinstance(text, SheetCell) else None


def as_superscript(text: str) -> str:
    """Superscript digits stay superscript, so that 600000¹ cannot become 6000001."""
    return text.translate(_RAISED)


def without_footnote_mark(heading: str) -> str:
    return _MARK_AT_END.sub("", heading)


def is_footnote(text: str) -> bool:
    return bool(_MARK_AT_START.match(text))


def is_footnote_to(footnote: str, heading: str) -> bool:
    """Whether the heading bears the mark with which the footnote starts."""
    start, end = _MARK_AT_START.match(footnote), _MARK_AT_END.search(heading)
    return bool(start and end and _plain_mark(start[0]) == _plain_mark(end[0]))


def _plain_mark(mark: str) -> str:
    return normalize("NFKC", mark).strip(" ()")
