"""The functions of prices. Each reads the company's share, unless a series is named last."""

from collections.abc import Callable

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.terms import Term, Value, is_known
from planengine.language.calls import Almanac, Function, Mode, takes, whole, with_dates
from planengine.language.types import (
    COUNT,
    DATE,
    NUMBER,
    PERCENT,
    PRICE,
    Kind,
    MismatchError,
    Type,
)
from planengine.translation import tr

_NOT_IN_MONEY = (("index",), ("rate",))


def _lookup(usage: str, *wanted: Type, gives: Type, run: Callable[..., Value]) -> Function:
    """`run` gets the market, then its dates as `date`s. It waits until all arguments are known."""
    name = usage.partition("(")[0]

    def signature(*found: Type) -> Type:
        takes(*wanted, gives=gives)(*found)
        if not found[len(wanted) :]:
            return gives
        if found[-1].kind is not Kind.SERIES or not found[-1].options:
            raise MismatchError(tr("a series belongs last here"), tr("Declare it under 'series'."))
        return NUMBER if gives is PRICE and found[-1].options in _NOT_IN_MONEY else gives

    def look_up(almanac: Almanac, *args: Value) -> Value:
        if all(map(is_known, args)):
            found = run(almanac.market(*args[len(wanted) :]), *with_dates(args, wanted))
        else:
            found = Term("calendar" if gives is DATE else "price", name, *args)
        return found - 1 if gives is PERCENT else found  # a return, from a factor that is positive

    return Function(usage, Mode.LOOKUP, signature, look_up, reads_prices=True)


def _days(number: Fraction) -> int:
    if number < 1:
        raise ops.UndefinedError(tr("takes the mean of no trading days"))
    return whole(number)


PRICE_FUNCTIONS = [
    _lookup(
        "trading_day(date, offset[, series])",
        *(DATE, NUMBER),
        gives=DATE,
        run=lambda market, day, offset: market.trading_day(day, whole(offset)),
    ),
    _lookup("close(date[, series])", DATE, gives=PRICE, run=lambda market, day: market.close(day)),
    _lookup(
        "mean_close(first, last[, series])",
        *(DATE, DATE),
        gives=PRICE,
        run=lambda market, first, last: market.mean_close(first, last),
    ),
    _lookup(
        "mean_close_before(date, days[, series])",
        *(DATE, NUMBER),
        gives=PRICE,
        run=lambda market, day, days: market.mean_close_around(day, -_days(days), -1),
    ),
    _lookup(
        "mean_close_after(date, days[, series])",
        *(DATE, NUMBER),
        gives=PRICE,
        run=lambda market, day, days: market.mean_close_around(day, 1, _days(days)),
    ),
    _lookup(
        "best_mean_close(first, last, days, volume[, series])",
        *(DATE, DATE, NUMBER, COUNT),
        gives=PRICE,
        run=lambda market, first, last, days, volume: market.best_mean_close(
            first, last, _days(days), volume
        ),
    ),
    _lookup(
        "dividends_paid(first, last[, series])",
        *(DATE, DATE),
        gives=PRICE,
        run=lambda market, first, last: market.dividends(first, last),
    ),
    _lookup(
        "split_factor(first, last[, series])",
        *(DATE, DATE),
        gives=NUMBER,
        run=lambda market, first, last: market.split_factor(first, last),
    ),
    _lookup(
        "tsr(first, last, days[, series])",
        *(DATE, DATE, NUMBER),
        gives=PERCENT,
        run=lambda market, first, last, days: market.total_return(first, last, _days(days)),
    ),
]
