"""The core operations as spreadsheet formulas."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from quicktions import Fraction

from planengine.algebra.expressions import Known
from planengine.algebra.values import as_fraction
from planengine.language.wording import to_decimal
from planengine.reports.workbook.precision import places, size_of

_COMPARISON, _SUM, _PRODUCT, _ATOM = range(4)
_MOST_DIGITS = 15


@dataclass(frozen=True)
class CellFormula:
    text: str
    value: Known | None  # exact, with today's inputs; None if it has none
    size: Fraction = Fraction(0)  # see `precision`
    waits: tuple[str, ...] = ()  # for each cell that it needs and that may be open, the test
    binding: int = _ATOM
    is_typed: bool = False  # a constant or an input, which no arithmetic has blurred
    says_open: bool = False  # it may come out as "open" itself, which only a cell can pass on

    def within(self, binding: int) -> str:
        return self.text if self.binding >= binding else f"({self.text})"


def quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def constant(value: Known) -> CellFormula:
    if isinstance(value, bool | str):
        text = quoted(value) if isinstance(value, str) else str(value).upper()
        return CellFormula(text, value, is_typed=True)
    number = Fraction(value)
    decimals = next((n for n in range(_MOST_DIGITS) if 10**n % number.denominator == 0), None)
    if decimals is not None:
        text = f"{to_decimal(number, decimals):f}"
    elif number.denominator < 10**_MOST_DIGITS:
        text = f"({number.numerator}/{number.denominator})"
    else:
        text = f"{float(number):.17G}"
    return CellFormula(text, number, size_of(number), (), _SUM if number < 0 else _ATOM, True)


def unless_open(waits: tuple[str, ...], otherwise: str, text: str) -> str:
    if not waits:
        return text
    test = waits[0] if len(waits) == 1 else f"OR({','.join(waits)})"
    return f"IF({test},{otherwise},{text})"


def all_waits(*parts: CellFormula) -> tuple[str, ...]:
    return tuple(dict.fromkeys(test for part in parts for test in part.waits))


Written = tuple[str, int]  # a formula's text, and how tightly it binds


def _infix(sign: str, binding: int, left: CellFormula, right: CellFormula) -> Written:
    return f"{left.within(binding)}{sign}{right.within(binding + 1)}", binding


def _call(name: str, *args: CellFormula) -> Written:
    return f"{name}({','.join(arg.text for arg in args)})", _ATOM


def _without_float_noise(number: CellFormula) -> str:
    return number.text if number.is_typed else f"ROUND({number.text},{places(number.size)})"


def _whole(name: str, number: CellFormula) -> Written:
    return f"{name}({_without_float_noise(number)})", _ATOM


def _round(number: CellFormula, decimals: CellFormula) -> Written:
    """The number is scaled first, because half a cent has no exact float and one half has."""
    scale = 10 ** int(as_fraction(decimals.value))
    if scale == 1:
        return f"ROUND({_without_float_noise(number)},0)", _ATOM
    scaled = CellFormula(f"{number.within(_PRODUCT)}*{scale}", None, number.size * scale)
    return f"ROUND({_without_float_noise(scaled)},0)/{scale}", _PRODUCT


def _compare(sign: str, left: CellFormula, right: CellFormula) -> Written:
    size = max(left.size, right.size)
    if (left.is_typed and right.is_typed) or not size:
        return f"{left.within(_SUM)}{sign}{right.within(_SUM)}", _COMPARISON
    if left.text == "0":
        return f"0{sign}{_without_float_noise(right)}", _COMPARISON
    gap = left.text if right.text == "0" else _infix("-", _SUM, left, right)[0]
    return f"{_without_float_noise(CellFormula(gap, None, size))}{sign}0", _COMPARISON


def operations(open_: str) -> dict[str, Callable[..., Written]]:
    """`open_` is the text that a cell holds while its value is not known.

    As in the engine, `if`, `and` and `or` wait only for what they turn out to need.
    """

    def choose(test: CellFormula, *branches: CellFormula) -> Written:
        then, otherwise = (unless_open(each.waits, open_, each.text) for each in branches)
        return unless_open(test.waits, open_, f"IF({test.text},{then},{otherwise})"), _ATOM

    def either(left: CellFormula, right: CellFormula) -> Written:
        first, second = (unless_open(each.waits, "FALSE", each.text) for each in (left, right))
        waits = all_waits(left, right)
        if waits:
            second = f"IF({second},TRUE,{unless_open(waits, open_, 'FALSE')})"
        return f"IF({first},TRUE,{second})", _ATOM

    def both(left: CellFormula, right: CellFormula) -> Written:
        first, second = (unless_open(each.waits, "TRUE", each.text) for each in (left, right))
        waits = all_waits(left, right)
        if waits:
            second = f"IF({second},{unless_open(waits, open_, 'TRUE')},FALSE)"
        return f"IF({first},{second},FALSE)", _ATOM

    return {
        "add": partial(_infix, "+", _SUM),
        "sub": partial(_infix, "-", _SUM),
        "mul": partial(_infix, "*", _PRODUCT),
        "div": partial(_infix, "/", _PRODUCT),
        "pow": partial(_call, "POWER"),
        "min": partial(_call, "MIN"),
        "max": partial(_call, "MAX"),
        "floor": partial(_whole, "INT"),
        "trunc": partial(_whole, "TRUNC"),
        "round": _round,
        "lt": partial(_compare, "<"),
        "le": partial(_compare, "<="),
        "eq": partial(_compare, "="),
        "not": partial(_call, "NOT"),
        "and": both,
        "or": either,
        "if": choose,
    }


LAZY = {"if", "and", "or"}


def in_cell(formula: CellFormula, cell: str, open_: str, may_be_open: bool) -> CellFormula:
    """The formula that reads this formula's value from the cell that holds it."""
    waits = (f"{cell}={open_}",) if may_be_open else ()
    return replace(formula, text=cell, waits=waits, binding=_ATOM, says_open=False)
