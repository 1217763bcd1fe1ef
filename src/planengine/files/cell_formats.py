"""A workbook's number as text, with what its format adds: a date, a percent sign or a unit."""

import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Context, Decimal

from planengine.files.cells import SheetCell, Stored
from planengine.files.dates import YEARS
from planengine.files.mentions import mentions_in
from planengine.files.units import NO_UNIT, Unit, read_unit

# Spreadsheets show and compare 15 digits; the rest is the noise of binary fractions.
_SHOWN = Context(prec=15, Emin=-40, Emax=40)
_HALF_A_SECOND = Decimal(1) / (2 * 86_400)
_BUILT_IN_DATES = (14, 15, 16, 17, 22, *range(27, 37), *range(50, 59))
BUILT_IN = {"9": "0%", "10": "0%"} | {str(number): "yyyy-mm-dd" for number in _BUILT_IN_DATES}
_SECTION = re.compile(r'(?:"[^"]*"|\\.|[^;])+')
_PIECE = re.compile(r'"([^"]*)"|\\(.)|\[\$([^]-]*)[^]]*\]|([$€£¥])|\[[^]]*\]|[_*].|(.)')
_LEADING_MINUS = re.compile(r'(?:\[[A-Za-z]+\])?["\\]?[-−–(]')
_FORECAST = re.compile(r"(?i)plan|budget|prognose|forecast|fc|e")  # as in 2025e
_CONDITION = re.compile(r"\[([<>]=?|=)(-?[0-9]+(?:\.[0-9]+)?)\]")
_COMPARISONS: dict[str, Callable[[Decimal, Decimal], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    ">=": operator.ge,
    ">": operator.gt,
}


@dataclass(frozen=True, slots=True)
class _FormatSection:
    """One of a format's parts between semicolons."""

    is_date: bool = False
    shift: int = 0  # of the decimal point, for showing
    unit: str = ""
    hidden_scale: int = 1
    condition: tuple[str, Decimal] | None = None

    def holds_for(self, value: Decimal) -> bool:
        if not self.condition:
            return True
        sign, limit = self.condition
        return _COMPARISONS[sign](value, limit)


@dataclass(frozen=True, slots=True)
class CellFormat:
    sections: tuple[_FormatSection, ...] = (_FormatSection(),)
    adds_a_minus: bool = False

    def text(self, number: str, epoch: date) -> str:
        value = _SHOWN.create_decimal(number)
        section = next((each for each in self.sections if each.holds_for(value)), _FormatSection())
        if section.is_date and 0 < value < (date.max - epoch).days + 1:
            days = min(int(value + _HALF_A_SECOND), (date.max - epoch).days)
            return _day(epoch + timedelta(days), value)
        cell = Stored(f"{value.scaleb(section.shift).normalize():f}{section.unit}")
        if section.hidden_scale > 1:
            cell.hidden_scale = section.hidden_scale
        if self.adds_a_minus and value > 0:
            cell.shows_a_minus = True
        return cell


def _day(day: date, number: Decimal) -> str:
    if number % 1 or int(number) not in YEARS:
        return day.isoformat()
    cell = SheetCell(day.isoformat())
    cell.bare_year = int(number)
    return cell


def read_format(code: str) -> CellFormat:
    sections = tuple(map(_section, _SECTION.findall(code[:255])))
    return CellFormat(sections, adds_a_minus=bool(_LEADING_MINUS.match(code)))


def _section(code: str) -> _FormatSection:
    test = _CONDITION.search(code)
    condition = (test[1], Decimal(test[2])) if test else None
    pieces = _PIECE.findall(code)
    pattern = "".join(piece[-1] for piece in pieces).lower().replace("general", "")
    # Letters that mean nothing in a format are shown as they are, even without quotes.
    printed_parts = (
        "".join(piece[:-1]) or re.sub(r"[^A-Za-z ]", "", piece[-1]) for piece in pieces
    )
    literal = "" if re.search("e[-+]", pattern) else "".join(printed_parts)  # but not 1.2E+06
    literal = re.sub("(?i)general", "", literal).strip(" ()+-")
    if re.search("[dy]|mmm", pattern):
        return _FormatSection(is_date=True, condition=condition)
    if "%" in pattern:
        return _FormatSection(shift=2, unit="%", condition=condition)
    unit = read_unit(literal)
    commas = re.search(r"[0#](,{1,3})(?![0#,])", pattern)  # each divides by a thousand
    steps = len(commas[1]) if commas else 0
    names_a_scale = unit.scale > 1 if unit else _may_be_a_unit(literal)
    if steps and not names_a_scale:
        currency = Unit(currency=(unit or NO_UNIT).currency)
        return _FormatSection(
            unit=f" {currency}".rstrip(), hidden_scale=1000**steps, condition=condition
        )
    if steps and literal == "T":  # beside a number that is divided by a thousand, it is no tonne
        literal = "k"
    is_kept = (unit != NO_UNIT) if unit else _may_be_a_unit(literal)
    return _FormatSection(
        shift=-3 * steps, unit=f" {literal}" if is_kept else "", condition=condition
    )


def _may_be_a_unit(literal: str) -> bool:
    """Such a text stays beside the number, which is refused if the unit cannot be read."""
    is_scale_or_forecast = literal == "T" or bool(_FORECAST.fullmatch(literal))
    return is_scale_or_forecast or any(not each.is_faint for each in mentions_in(literal))
