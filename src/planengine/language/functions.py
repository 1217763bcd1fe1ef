"""The functions that a formula may call."""

import ast
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from enum import Enum, auto
from fractions import Fraction
from functools import reduce
from typing import Any, Protocol

from planengine.algebra import calendar, lists, ops
from planengine.algebra.calendar import FiscalCalendar, day_number, to_date
from planengine.algebra.terms import ONE, ZERO, Term, Value, is_known
from planengine.files.dates import YEARS
from planengine.language import types
from planengine.language.ranking import METHODS, percentile_rank
from planengine.language.types import (
    COUNT,
    DATE,
    NUMBER,
    ORDERED,
    PERCENT,
    PRICE,
    QUANTITIES,
    YEAR,
    YES_NO,
    Kind,
    MismatchError,
    Type,
)

_MOST_PLACES = 12


@dataclass(frozen=True)
class Unevaluated:
    """An argument that is worked out under other terms, or for other members."""

    node: ast.expr
    within: Callable[[Any], Value]  # takes the scope


class Almanac(Protocol):
    """The fiscal years, service and share prices that a formula can look up."""

    @property
    def calendar(self) -> FiscalCalendar: ...

    def years_paid(self, first: date, last: date) -> Fraction: ...

    def term_on(self, value: Unevaluated, day: Value) -> Value: ...

    def board_sum(self, value: Unevaluated) -> Value: ...

    def trading_day(self, day: date, offset: int) -> Value: ...

    def close(self, day: date) -> Value: ...

    def mean_close(self, first: date, last: date) -> Value: ...

    def best_mean_close(self, first: date, last: date, days: int, volume: Fraction) -> Value: ...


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

    @property
    def name(self) -> str:
        return self.usage.partition("(")[0]

    @property
    def arity(self) -> range:
        most = self.usage.count(",") + 1
        return (
            range(1, 1000) if "…" in self.usage else range(most - self.usage.count("["), most + 1)
        )


def _takes(*wanted: Type, gives: Type) -> Callable[..., Type]:
    def signature(*found: Type) -> Type:
        for argument, expected in zip(found, wanted, strict=False):
            types.expect(argument, expected)
        return gives

    return signature


def _alike(kinds: set[Kind]) -> Callable[..., Type]:
    return lambda *found: types.require(types.common(*found), kinds)


def _conditional(condition: Type, then: Type, otherwise: Type) -> Type:
    types.expect(condition, YES_NO)
    return types.common(then, otherwise)


def _stepped(value: Type, step: Type | None = None) -> Type:
    if step is None:
        return NUMBER if types.require(value, QUANTITIES).kind is Kind.PERCENT else Type(value.kind)
    return types.require(types.common(value, step), QUANTITIES)


def _with_places(value: Type, places: Type) -> Type:
    types.expect(places, NUMBER)
    return Type(types.require(value, QUANTITIES).kind)


def _of_conditions(*found: Type) -> Type:
    for each in found:
        types.expect(each.listed(False), YES_NO)
    return YES_NO


def _of_list(found: Type) -> Type:
    if not found.many:
        raise MismatchError(f"this is {found}, where a list belongs")
    return COUNT


def _ranked(value: Type, peers: Type, method: Type) -> Type:
    _of_list(peers)
    types.expect(value, peers.listed(False))
    if not method.options or not set(method.options) <= set(METHODS):
        raise MismatchError("name the ranking method in quotes", f"One of: {', '.join(METHODS)}.")
    return PERCENT


def _on_a_day(value: Type, day: Type) -> Type:
    types.expect(day, DATE)
    return value


def _of_each_member(value: Type) -> Type:
    types.expect(value, value.listed(False))
    return Type(types.require(value, QUANTITIES).kind)


def _date(year: Value, month: Value, day: Value) -> date:
    try:
        return date(whole_year(year), whole(month), whole(day))
    except (ValueError, OverflowError):
        raise ops.UndefinedError("gives a date that does not exist") from None


def _over(summary: Callable[[Value], Value], pair: Callable[..., Value]) -> Callable[..., Value]:
    """A function of lists and single values alike, such as min(a, b) and min(list)."""
    return lambda *values: reduce(pair, (summary(v) if lists.is_list(v) else v for v in values))


def _mean(*values: Value) -> Value:
    if len(values) == 1 and lists.is_list(values[0]):
        return lists.mean(values[0])
    return _sum(*values) / ops.total([lists.count(v) if lists.is_list(v) else ONE for v in values])


_sum = _over(lists.total, lambda left, right: lists.checked(left + right))
_product = _over(lists.product, lambda left, right: lists.checked(left * right))


def _round(value: Value, places: Value) -> Value:
    if not is_known(places) or places not in range(_MOST_PLACES + 1):
        raise ops.UndefinedError(f"needs a fixed number of places from 0 to {_MOST_PLACES}")
    return ops.rounded(value, places)


def round_to(value: Value, step: Value) -> Value:
    return ops.rounded(value / step, 0) * step


def whole(number: Fraction) -> int:
    if number.denominator != 1:
        raise ops.UndefinedError("needs a whole number of days, months or years")
    return number.numerator


def whole_year(number: Value) -> int:
    if not is_known(number):
        raise ops.UndefinedError("needs a year that depends on a value that is not there")
    if whole(number) not in YEARS:
        raise ops.UndefinedError(f"asks for the year {number}")
    return whole(number)


def _lookup(usage: str, *takes: Type, gives: Type, run: Callable[..., Value]) -> Function:
    """A function of dates, which it gets as `date`s. It waits until all arguments are known."""
    name = usage.partition("(")[0]

    def look_up(almanac: Almanac, *args: Value) -> Value:
        if not all(map(is_known, args)):
            return Term("price" if gives is PRICE else "calendar", name, *args)
        typed = zip(args, takes, strict=True)
        found = run(almanac, *(to_date(arg) if kind is DATE else arg for arg, kind in typed))
        return day_number(found) if isinstance(found, date) else found

    return Function(usage, Mode.LOOKUP, _takes(*takes, gives=gives), look_up)


def _mean_close_between(almanac: Almanac, day: date, first: int, last: int) -> Value:
    if first > last:
        raise ops.UndefinedError("takes the mean of no trading days")
    ends = [almanac.trading_day(day, first), almanac.trading_day(day, last)]
    if all(map(is_known, ends)):
        return almanac.mean_close(*map(to_date, ends))
    return Term("price", "mean_close", *ends)


def _best_mean_close(almanac: Almanac, first: date, last: date, *rest: Fraction) -> Value:
    days, volume = rest
    if days < 1:
        raise ops.UndefinedError("takes the mean of no trading days")
    return almanac.best_mean_close(first, last, whole(days), volume)


_FUNCTIONS = [
    Function("if(condition, then, otherwise)", Mode.EACH, _conditional, ops.choose),
    Function("min(value, …)", Mode.SUMMARY, _alike(ORDERED), _over(lists.least, ops.smaller)),
    Function("max(value, …)", Mode.SUMMARY, _alike(ORDERED), _over(lists.greatest, ops.larger)),
    Function("sum(value, …)", Mode.SUMMARY, _alike(QUANTITIES), _sum),
    Function("mean(value, …)", Mode.SUMMARY, _alike(QUANTITIES), _mean),
    Function("product(value, …)", Mode.SUMMARY, _alike(types.FACTORS), _product),
    Function("all(condition, …)", Mode.SUMMARY, _of_conditions, _over(lists.every, ops.all_of)),
    Function("any(condition, …)", Mode.SUMMARY, _of_conditions, _over(lists.some, ops.any_of)),
    Function("count(list)", Mode.SUMMARY, _of_list, lists.count),
    Function("sequence(n)", Mode.SUMMARY, _takes(NUMBER, gives=NUMBER.listed()), lists.sequence),
    Function("percentile_rank(value, peers, method)", Mode.SUMMARY, _ranked, percentile_rank),
    Function("abs(value)", Mode.EACH, _alike(QUANTITIES), lambda x: ops.larger(x, -x, ZERO)),
    Function("floor(value[, step])", Mode.EACH, _stepped, lambda x, s=ONE: ops.floor(x / s) * s),
    Function("ceil(value[, step])", Mode.EACH, _stepped, lambda x, s=ONE: -ops.floor(-x / s) * s),
    Function("round(value, places)", Mode.EACH, _with_places, _round),
    Function("round_to(value, step)", Mode.EACH, _stepped, round_to),
    Function(
        "term_on(term, date)",
        Mode.ELSEWHERE,
        _on_a_day,
        lambda almanac, value, day: almanac.term_on(value, day),
    ),
    Function(
        "board_sum(value)",
        Mode.ELSEWHERE,
        _of_each_member,
        lambda almanac, value: almanac.board_sum(value),
    ),
    _lookup(
        "date(year, month, day)",
        *(YEAR, NUMBER, NUMBER),
        gives=DATE,
        run=lambda _, year, month, day: _date(year, month, day),
    ),
    _lookup(
        "add_months(date, months)",
        *(DATE, NUMBER),
        gives=DATE,
        run=lambda _, day, months: calendar.add_months(day, whole(months)),
    ),
    _lookup(
        "add_years(date, years)",
        *(DATE, NUMBER),
        gives=DATE,
        run=lambda _, day, years: calendar.add_months(day, 12 * whole(years)),
    ),
    _lookup("month_end(date)", DATE, gives=DATE, run=lambda _, day: calendar.month_end(day)),
    _lookup(
        "months_between(first, last)",
        *(DATE, DATE),
        gives=NUMBER,
        run=lambda _, first, last: calendar.months_between(first, last),
    ),
    _lookup(
        "years_paid(first, last)",
        *(DATE, DATE),
        gives=NUMBER,
        run=lambda almanac, first, last: almanac.years_paid(first, last),
    ),
    _lookup(
        "year_of(date)",
        DATE,
        gives=YEAR,
        run=lambda almanac, day: Fraction(almanac.calendar.year_of(day)),
    ),
    _lookup(
        "year_start(year)",
        YEAR,
        gives=DATE,
        run=lambda almanac, year: almanac.calendar.span(whole_year(year)).first,
    ),
    _lookup(
        "year_end(year)",
        YEAR,
        gives=DATE,
        run=lambda almanac, year: almanac.calendar.span(whole_year(year)).last,
    ),
    _lookup(
        "trading_day(date, offset)",
        *(DATE, NUMBER),
        gives=DATE,
        run=lambda almanac, day, offset: almanac.trading_day(day, whole(offset)),
    ),
    _lookup("close(date)", DATE, gives=PRICE, run=lambda almanac, day: almanac.close(day)),
    _lookup(
        "mean_close(first, last)",
        *(DATE, DATE),
        gives=PRICE,
        run=lambda almanac, first, last: almanac.mean_close(first, last),
    ),
    _lookup(
        "mean_close_before(date, days)",
        *(DATE, NUMBER),
        gives=PRICE,
        run=lambda almanac, day, days: _mean_close_between(almanac, day, -whole(days), -1),
    ),
    _lookup(
        "mean_close_after(date, days)",
        *(DATE, NUMBER),
        gives=PRICE,
        run=lambda almanac, day, days: _mean_close_between(almanac, day, 1, whole(days)),
    ),
    _lookup(
        "best_mean_close(first, last, days, volume)",
        *(DATE, DATE, NUMBER, COUNT),
        gives=PRICE,
        run=_best_mean_close,
    ),
]

FUNCTIONS = {function.name: function for function in _FUNCTIONS}

# What a spreadsheet user would try first.
SYNONYMS = {
    "and": "all",
    "und": "all",
    "or": "any",
    "oder": "any",
    "average": "mean",
    "mittelwert": "mean",
    "summe": "sum",
    "wenn": "if",
    "rounddown": "floor",
    "int": "floor",
    "roundup": "ceil",
    "mround": "round_to",
    "datum": "date",
    "edate": "add_months",
    "eomonth": "month_end",
    "year": "year_of",
    "percentrank": "percentile_rank",
}
