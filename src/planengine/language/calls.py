"""What a function of the language is, and what it may ask of the engine."""

import ast
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from enum import Enum, auto
from typing import TYPE_CHECKING, Protocol

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.calendar import FiscalCalendar, to_date
from planengine.algebra.expressions import Number, is_known
from planengine.algebra.values import Value, as_fraction
from planengine.files.dates import YEARS
from planengine.language import types
from planengine.language.types import DATE, Type
from planengine.translation import tr

if TYPE_CHECKING:
    from planengine.language.calculator import Names


@dataclass(frozen=True)
class Unevaluated:
    """An argument that is worked out under other terms, or for other members."""

    node: ast.expr
    text: str
    type: Type
    within: Callable[["Names"], Value]  # works it out in another scope


class Market(Protocol):
    """One series of daily closes. A figure that lies beyond its end is an unknown."""

    def trading_day(self, day: date, offset: int) -> Number: ...

    def close(self, day: date) -> Number: ...

    def mean_close(self, first: date, last: date) -> Number: ...

    def mean_close_around(self, day: date, first: int, last: int) -> Number:
        """Between two trading days, counted from `day`."""

    def best_mean_close(self, first: date, last: date, days: int, volume: Fraction) -> Number: ...

    def dividends(self, first: date, last: date) -> Number: ...

    def split_factor(self, first: date, last: date) -> Number: ...

    def total_return(self, first: date, last: date, days: int) -> Number: ...


class Lookups(Protocol):
    """The fiscal years, service and share prices that a formula can look up."""

    @property
    def calendar(self) -> FiscalCalendar: ...

    def years_paid(self, first: date, last: date) -> Number: ...

    def term_on(self, value: Unevaluated, day: Number) -> Value: ...

    def board_sum(self, value: Unevaluated) -> Number: ...

    def market(self, series: str = "") -> Market: ...


class Mode(Enum):
    EACH = auto()  # applies to each item of a list
    SUMMARY = auto()  # takes lists whole
    LOOKUP = auto()  # like EACH, with the lookups as its first argument
    ELSEWHERE = auto()  # gets the lookups, and its own first argument unevaluated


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
        """Read off the usage, where … stands for any number and [ ] for an optional one."""
        if "…" in self.usage:
            return range(1, 1000)
        most = self.usage.count(",") + 1
        return range(most - self.usage.count("["), most + 1)


def takes(*wanted: Type, gives: Type) -> Callable[..., Type]:
    def signature(*found: Type) -> Type:
        for argument, expected in zip(found, wanted, strict=False):
            types.expect(argument, expected)
        return gives

    return signature


def with_dates(args: Sequence[Value], wanted: Sequence[Type]) -> list[Value | date]:
    """The arguments that have a wanted type, with day numbers turned into `date`s."""
    pairs = zip(args, wanted, strict=False)
    return [to_date(as_fraction(arg)) if type_ is DATE else arg for arg, type_ in pairs]


def whole(number: Fraction) -> int:
    if number.denominator != 1:
        raise ops.UndefinedError(tr("needs a whole number of days, months or years"))
    return number.numerator


def whole_year(number: Number) -> int:
    if not is_known(number):
        raise ops.UndefinedError(tr("needs a year that depends on a value that is not there"))
    year = whole(number)
    if year not in YEARS:
        raise ops.UndefinedError(tr("asks for the year {}", number))
    return year
