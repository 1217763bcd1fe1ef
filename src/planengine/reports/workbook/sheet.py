"""A worksheet in the report's design. Text goes in as text, whatever it looks like."""

import math
import re
from collections.abc import Sequence
from typing import Any

from quicktions import Fraction

from planengine.algebra.calendar import DAY_ZERO, NEVER
from planengine.algebra.values import Value
from planengine.document.model import Tone, said
from planengine.document.words import InThousands, ShownShare, SignedChange, Whole
from planengine.language.types import Kind, Type
from planengine.language.wording import Percentage, Rounded, Shown
from planengine.translation import Language

Style = dict[str, object]

_NAVY, _QUIET, _RULE = "#1B365D", "#5D6775", "#D5DAE1"
_BASE: Style = {"font_name": "Arial", "font_size": 9, "valign": "top", "text_wrap": True}
BODY: Style = {"bottom": 1, "bottom_color": _RULE}
HEADING: Style = {"bold": True, "font_color": _NAVY, "font_size": 10, "valign": "bottom"}
GROUP: Style = {**BODY, "bold": True, "font_color": _NAVY, "valign": "bottom"}
INPUT: Style = {"font_color": "#0000FF", "bg_color": "#FFF9E5"}
MARKED: Style = {"italic": True, "bg_color": "#E6E8EB"}
RIGHT: Style = {"align": "right"}
TONES: dict[Tone, Style] = {
    "plain": {},
    "strong": {"bold": True, "bg_color": "#F1F4F8"},
    "quiet": {"font_color": _QUIET},
    "good": {"font_color": "#256B45"},
    "bad": {"font_color": "#A32A2A", "bold": True},
    "warning": {"font_color": "#8F5A00"},
}
_NUMBER_FORMATS = {
    Kind.MONEY: "#,##0.00",
    Kind.PRICE: "#,##0.00##",
    Kind.PERCENT: "0.00##%",
    Kind.YEAR: "0",
}
_OWN_FORMATS: dict[type[Shown], str] = {
    ShownShare: "0.0%",
    SignedChange: "+0.0%;-0.0%;0.0%",
    Whole: "#,##0",
    InThousands: "#,##0,",  # the cell keeps the exact amount
}
_A4 = 9
_LINE_HEIGHT = 12
_WIDEST_UPRIGHT = 125  # characters
_LONGEST_NAME = 31


class WorkbookWriter:
    def __init__(self, workbook: Any, language: Language, byline: str) -> None:
        self.workbook, self.language, self.byline = workbook, language, byline
        self._formats: dict[tuple[tuple[str, Any], ...], Any] = {}

    def format(self, style: Style) -> Any:
        key = tuple(sorted(style.items()))
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format({**_BASE, **style})
        return self._formats[key]

    def sheet(self, name: str, title: str, widths: Sequence[int]) -> "SheetWriter":
        # A tab's name is short, unique in any letter case, and lacks some signs.
        wish = re.sub(r"[\[\]:*?/\\']", " ", said(name, self.language)).strip() or "–"
        taken = {each.name.lower() for each in self.workbook.worksheets()} | {"history"}
        tab = wish[:_LONGEST_NAME]
        if tab.lower() in taken:
            tab = f"{len(taken)} {wish}"[:_LONGEST_NAME]
        return SheetWriter(self, self.workbook.add_worksheet(tab), title, widths)


class SheetWriter:
    """Writes a sheet from the top down. `row` is the current one, counted from 0."""

    def __init__(
        self, book: WorkbookWriter, worksheet: Any, title: str, widths: Sequence[int]
    ) -> None:
        self.book, self.worksheet, self.widths, self.row = book, worksheet, widths, 0
        self._lines = 1
        for column, width in enumerate(widths):
            worksheet.set_column(column, column, width)
        worksheet.hide_gridlines(2)
        worksheet.set_paper(_A4)
        worksheet.fit_to_pages(1, 0)
        worksheet.set_footer("&L&8&A&R&8&P / &N")
        if sum(widths) > _WIDEST_UPRIGHT:
            worksheet.set_landscape()
        self.across(book.byline, TONES["quiet"])
        self.across(title, {"font_name": "Georgia", "font_size": 16, "font_color": _NAVY}, 14)

    def say(self, words: str) -> str:
        return said(words, self.book.language)

    def next_row(self, extra_height: int = 0) -> None:
        """Spreadsheets do not fit a row to merged cells, so every height is set here."""
        self.worksheet.set_row(self.row, min(409, self._lines * _LINE_HEIGHT + 3 + extra_height))
        self.row += 1
        self._lines = 1

    def across(self, words: str, style: Style, extra_height: int = 0) -> None:
        last = len(self.widths) - 1
        self.worksheet.merge_range(self.row, 0, self.row, last, "", self.book.format(style))
        self.text(0, words, style, sum(self.widths))
        self.next_row(extra_height)

    def headings(self, headings: Sequence[tuple[str, bool]]) -> None:
        """Each heading comes with whether it is aligned to the right."""
        style: Style = {"bold": True, "font_color": "#FFFFFF", "bg_color": _NAVY}
        for column, (heading, is_right) in enumerate(headings):
            self.text(column, heading, style | (RIGHT if is_right else {}))
        self.next_row()

    def keep_headings(self) -> None:
        self.worksheet.freeze_panes(self.row, 0)
        self.worksheet.repeat_rows(self.row - 1)

    def text(self, column: int, words: str, style: Style, width: int = 0) -> None:
        text, room = self.say(words), width or self.widths[column]
        if column and "align" not in style:
            style = {**style, "align": "left", "indent": 1}
        self.worksheet.write_string(self.row, column, text, self.book.format(style))
        lines = sum(math.ceil(len(line) / room) or 1 for line in text.split("\n"))
        self._lines = max(self._lines, lines)

    def value(self, column: int, shown: Shown, style: Style) -> None:
        value = shown.value
        is_never = shown.type.kind is Kind.DATE and value == NEVER.toordinal()
        if not isinstance(value, Fraction) or is_never:
            self.text(column, shown, style | RIGHT)
            return
        format_ = self.book.format(self.number_style(shown) | style)
        self.worksheet.write_number(self.row, column, _stored(value, shown.type), format_)

    def formula(self, column: int, formula: str, shown: Shown, style: Style) -> None:
        """The value is stored beside the formula, for viewers that do not calculate."""
        format_ = self.book.format(self.number_style(shown) | style)
        stored = _stored(shown.value, shown.type)
        self.worksheet.write_formula(self.row, column, f"={formula}", format_, stored)

    def fault(self, column: int, test: str) -> None:
        """A cell that counts 1, and shows a mark, once `test` comes to hold."""
        format_ = self.book.format({**BODY, **TONES["bad"], **RIGHT, "num_format": '"!";;'})
        self.worksheet.write_formula(self.row, column, f"=IF({test},1,0)", format_, 0)

    def number_style(self, shown: Shown) -> Style:
        kind = Kind.PERCENT if isinstance(shown.value, Percentage) else shown.type.kind
        own = _OWN_FORMATS.get(type(shown))
        if own:
            code = own
        elif isinstance(shown, Rounded) and kind in (Kind.PERCENT, Kind.PRICE):
            code = _NUMBER_FORMATS[kind].replace("0.00##", "0.00")
        elif kind is Kind.YES_NO or isinstance(shown.value, bool):
            yes, no = (self.say(Shown(truth, shown.type)) for truth in (True, False))
            code = f'"{yes}";"{yes}";"{no}"'  # for spreadsheets in which TRUE is the number 1
        elif kind is Kind.DATE:
            code = "dd\\.mm\\.yyyy" if self.book.language == "de" else "yyyy-mm-dd"
        elif kind in (Kind.COUNT, Kind.FIGURE) and isinstance(shown.value, Fraction):
            grouped = "#,##0" if shown.value.denominator == 1 else "#,##0.00##"
            code = grouped if abs(shown.value) >= 1_000 else "General"
        else:
            code = _NUMBER_FORMATS.get(kind, "General")
        return {"num_format": code, "text_wrap": False, **RIGHT}


def _stored(value: Value | None, type_: Type) -> Value | float | None:
    if not isinstance(value, Fraction):
        return value
    return float(value - DAY_ZERO if type_.kind is Kind.DATE else value)
