"""What a function of the language is, and what it may ask of the engine."""

import ast
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from enum import Enum, auto
from typing import Any, Protocol

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.calendar import FiscalCalendar, to_date
from planengine.algebra.terms import Value, is_known
from planengine.files.dates import YEARS
from planengine.language import types
from planengine.language.types import DATE, Type
from planengine.translation import tr


@dataclass(frozen=True)
class Unevaluated:
    """An argument that is worked out under other terms, or for other members."""

    node: ast.expr
    text: str
    type: Type
    within: Callable[[Any], Value]  # takes the scope


class Market(Protocol):
    """One series of daily closes. A figure that lies beyond its end is an unknown."""

    def trading_day(self, day: date, offset: int) -> Value: ...

    def close(self, day: date) -> Value: ...

    def mean_close(self, first: date, last: date) -> Value: ...

    def mean_close_around(self, day: date, first: int, last: int) -> Value:
        """Between two trading days, counted from `day`."""

    def best_mean_close(self, first: date, last: date, days: int, volume: Fraction) -> Value: ...

    def dividends(self, first: date, last: date) -> Value: ...

    def split_factor(self, first: date, last: date) -> Value: ...

    def total_return(self, first: date, last: date, days: int) -> Value: ...


class Almanac(Protocol):
    """The fiscal years, service and share prices that a formula can look up."""

    @property
    def calendar(self) -> FiscalCalendar: ...

    def years_paid(self, first: date, last: date) -> Fraction: ...

    def term_on(self, value: Unevaluated, day: Value) -> Value: ...

    def board_sum(self, value: Unevaluated) -> Value: ...

    def market(self, series: str = "") -> Market: ...


class Mode(Enum):
    EACH = auto()  # applies to each item of a list
    SUMMARY = auto()  # takes lists whole
    LOOKUP = auto()  # like EACH, with the almanac as its first argument
    ELSEWHERE = auto()  # gets the almanac, and its own first argument unevaluated


@dataclass(frozen=True)
class Function:
    usage: str
    mode: Mode
    signature: Callable[..., Type]
    run: Callable[..., Value]
    reads_prices: bool = False

    @property
    def name(self) -> str:
        return self.usage.partition("(")[0]

    @property
    def arity(self) -> range:
        most = self.usage.count(",") + 1
        return (
            range(1, 1000) if "…" in self.usage else range(most - self.usage.count("["), most + 1)
        )


def takes(*wanted: Type, gives: Type) -> Callable[..., Type]:
    def signature(*found: Type) -> Type:
        for argument, expected in zip(found, wanted, strict=False):
            types.expect(argument, expected)
        return gives

    return signature


def with_dates(args: Sequence[Value], wanted: Sequence[Type]) -> list[Value]:
    """The arguments that have a wanted type, with day numbers turned into `date`s."""
    return [to_date(x) if kind is DATE else x for x, kind in zip(args, wanted, strict=False)]


def whole(number: Fraction) -> int:
    if number.denominator != 1:
        raise ops.UndefinedError(tr("needs a whole number of days, months or years"))
    return number.numerator


def whole_year(number: Value) -> int:
    if not is_known(number):
        raise ops.UndefinedError(tr("needs a year that depends on a value that is not there"))
    if whole(number) not in YEARS:
        raise ops.UndefinedError(tr("asks for the year {}", number))
    return whole(number)
