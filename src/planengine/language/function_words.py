"""What each function and comparison of a formula is called in a sentence."""

import ast
from collections.abc import Callable, Sequence

from planengine.algebra.values import as_fraction
from planengine.language.functions import FUNCTIONS
from planengine.language.types import Kind, Type
from planengine.language.wording import Stated
from planengine.translation import joined, listed, tr, tr_n

MONTHS = dict(
    enumerate(
        [
            *(tr("January"), tr("February"), tr("March"), tr("April"), tr("May"), tr("June")),
            *(tr("July"), tr("August"), tr("September"), tr("October"), tr("November")),
            tr("December"),
        ],
        start=1,
    )
)
_OF_ALL: dict[str, Callable[[str], str]] = {
    "sum": lambda values: tr("the sum of {}", values),
    "mean": lambda values: tr("the mean of {}", values),
    "product": lambda values: tr("the product of {}", values),
    "all": lambda values: tr("in every case {}", values),
    "any": lambda values: tr("in at least one case {}", values),
}
_CALLS: dict[str, Callable[..., str]] = {
    "count": lambda items: tr("the number of {}", items),
    "sum_of_largest": lambda count, *values: tr(
        "the sum of the {} highest of {}", count, listed(values)
    ),
    "sequence": lambda last: tr("each number from 1 to {}", last),
    "percentile_rank": lambda *parts: tr("the percentile of {} among {}, by the method {}", *parts),
    "abs": lambda value: tr("{} without its sign", value),
    "floor": lambda value, step="": (
        tr("{}, rounded down to a multiple of {}", value, step)
        if step
        else tr("{}, rounded down", value)
    ),
    "ceil": lambda value, step="": (
        tr("{}, rounded up to a multiple of {}", value, step)
        if step
        else tr("{}, rounded up", value)
    ),
    "round": lambda *parts: tr("{}, rounded to {} decimals", *parts),
    "round_to": lambda *parts: tr("{}, rounded to a multiple of {}", *parts),
    "term_on": lambda *parts: tr("{} as agreed on {}", *parts),
    "board_sum": lambda value: tr("the sum of {} over all members", value),
    "add_months": lambda *parts: tr("{} plus {} months", *parts),
    "add_years": lambda *parts: tr("{} plus {} years", *parts),
    "month_end": lambda day: tr("the end of the month of {}", day),
    "months_between": lambda *days: tr("the months from {} through {}", *days),
    "years_paid": lambda *days: tr("the years of paid service from {} through {}", *days),
    "year_of": lambda day: tr("the fiscal year of {}", day),
    "year_start": lambda year: tr("the first day of {}", year),
    "year_end": lambda year: tr("the last day of {}", year),
    "trading_day": lambda *parts: tr("{} shifted by {} trading days", *parts),
    "close": lambda day: tr("the closing price on {}", day),
    "mean_close": lambda *days: tr("the mean closing price from {} through {}", *days),
    "mean_close_before": lambda day, days: tr(
        "the mean closing price of the {} trading days before {}", days, day
    ),
    "mean_close_after": lambda day, days: tr(
        "the mean closing price of the {} trading days after {}", days, day
    ),
    "best_mean_close": lambda first, last, days, volume: tr(
        "the highest mean closing price of {} trading days, with at least {} shares traded,"
        " that end between {} and {}",
        *(days, volume, first, last),
    ),
    "dividends_paid": lambda *days: tr("the dividends per share from {} through {}", *days),
    "split_factor": lambda *days: tr("the factor of share splits from {} through {}", *days),
    "tsr": lambda *parts: tr(
        "the total shareholder return from {} through {}, with means of {} trading days", *parts
    ),
}


def call_in_words(name: str, arguments: Sequence[str], first: Type) -> str:
    """`first` is the type of the first argument."""
    if name in ("min", "max"):
        return _extreme(name == "min", arguments, first.kind in (Kind.DATE, Kind.YEAR))
    if name in _OF_ALL:
        return _OF_ALL[name](listed(arguments))
    if name == "date":
        return _date(*arguments)
    function = FUNCTIONS[name]
    if function.reads_prices and len(arguments) == function.arity[-1]:
        *others, series = arguments
        return tr("{} ({})", _CALLS[name](*others), series)
    return _CALLS[name](*arguments)


def trading_day_in_words(day: str, offset: int, series: str = "") -> str:
    words = tr_n("{} trading day after {}", "{} trading days after {}", offset, day)
    if offset < 0:
        words = tr_n("{} trading day before {}", "{} trading days before {}", -offset, day)
    return tr("{} ({})", words, series) if series else words


def _date(year: str, month: str, day: str) -> str:
    if isinstance(month, Stated) and month.value in MONTHS:
        return tr("{} {} of {}", day, MONTHS[int(as_fraction(month.value))], year)
    return tr("day {} of month {} in {}", day, month, year)


def _extreme(is_least: bool, arguments: Sequence[str], in_time: bool) -> str:
    values = listed(arguments)
    if in_time:
        return tr("the earliest of {}", values) if is_least else tr("the latest of {}", values)
    if len(arguments) == 2:
        return tr("the lower of {}", values) if is_least else tr("the higher of {}", values)
    return tr("the lowest of {}", values) if is_least else tr("the highest of {}", values)


def comparison_in_words(test: ast.cmpop, left: str, others: Sequence[str], in_time: bool) -> str:
    *first, last = others
    right = tr("{} or {}", joined(", ", first), last) if first else last
    match test:
        case ast.Lt() if in_time:
            return tr("{} is before {}", left, right)
        case ast.Gt() if in_time:
            return tr("{} is after {}", left, right)
        case ast.LtE() if in_time:
            return tr("{} is no later than {}", left, right)
        case ast.GtE() if in_time:
            return tr("{} is no earlier than {}", left, right)
        case ast.Lt():
            return tr("{} is below {}", left, right)
        case ast.Gt():
            return tr("{} is above {}", left, right)
        case ast.LtE():
            return tr("{} is at most {}", left, right)
        case ast.GtE():
            return tr("{} is at least {}", left, right)
        case ast.NotEq():
            return tr("{} is not {}", left, right)
    return tr("{} is {}", left, right)
