"""The functions of prices. Each reads the company's share, unless a series is named last."""

from collections.abc import Callable
from datetime import date

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import Expression, Number, Operand, is_known
from planengine.language.calls import Function, Lookups, Market, Mode, takes, whole, with_dates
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


def _lookup(usage: str, *wanted: Type, gives: Type, run: Callable[..., Number]) -> Function:
    """`run` gets the market, then its dates as `date`s. It waits until all arguments are known."""
    name = usage.partition("(")[0]

    def signature(*found: Type) -> Type:
        takes(*wanted, gives=gives)(*found)
        if len(found) <= len(wanted):
            return gives
        if found[-1].kind is not Kind.SERIES or not found[-1].options:
            raise MismatchError(tr("a series belongs last here"), tr("Declare it under 'series'."))
        return NUMBER if gives is PRICE and found[-1].options in _NOT_IN_MONEY else gives

    def look_up(lookups: Lookups, *args: Operand) -> Number:
        if all(map(is_known, args)):
            series = str(args[-1]) if len(args) > len(wanted) else ""
            found = run(lookups.market(series), *with_dates(args, wanted))
        else:
            found = Expression("calendar" if gives is DATE else "price", name, *args)
        return found - 1 if gives is PERCENT else found  # a return, from a factor that is positive

    return Function(usage, Mode.LOOKUP, signature, look_up, reads_prices=True)


def _days(number: Fraction) -> int:
    if number < 1:
        raise ops.UndefinedError(tr("takes the mean of no trading days"))
    return whole(number)


def _trading_day(market: Market, day: date, offset: Fraction) -> Number:
    return market.trading_day(day, whole(offset))


def _close(market: Market, day: date) -> Number:
    return market.close(day)


def _mean_close(market: Market, first: date, last: date) -> Number:
    return market.mean_close(first, last)


def _mean_before(market: Market, day: date, days: Fraction) -> Number:
    return market.mean_close_around(day, -_days(days), -1)


def _mean_after(market: Market, day: date, days: Fraction) -> Number:
    return market.mean_close_around(day, 1, _days(days))


def _best_mean(market: Market, first: date, last: date, days: Fraction, volume: Fraction) -> Number:
    return market.best_mean_close(first, last, _days(days), volume)


def _dividends(market: Market, first: date, last: date) -> Number:
    return market.dividends(first, last)


def _split_factor(market: Market, first: date, last: date) -> Number:
    return market.split_factor(first, last)


def _total_return(market: Market, first: date, last: date, days: Fraction) -> Number:
    return market.total_return(first, last, _days(days))


PRICE_FUNCTIONS = [
    _lookup("trading_day(date, offset[, series])", DATE, NUMBER, gives=DATE, run=_trading_day),
    _lookup("close(date[, series])", DATE, gives=PRICE, run=_close),
    _lookup("mean_close(first, last[, series])", DATE, DATE, gives=PRICE, run=_mean_close),
    _lookup("mean_close_before(date, days[, series])", DATE, NUMBER, gives=PRICE, run=_mean_before),
    _lookup("mean_close_after(date, days[, series])", DATE, NUMBER, gives=PRICE, run=_mean_after),
    _lookup(
        "best_mean_close(first, last, days, volume[, series])",
        DATE,
        DATE,
        NUMBER,
        COUNT,
        gives=PRICE,
        run=_best_mean,
    ),
    _lookup("dividends_paid(first, last[, series])", DATE, DATE, gives=PRICE, run=_dividends),
    _lookup("split_factor(first, last[, series])", DATE, DATE, gives=NUMBER, run=_split_factor),
    _lookup(
        "tsr(first, last, days[, series])", DATE, DATE, NUMBER, gives=PERCENT, run=_total_return
    ),
]
