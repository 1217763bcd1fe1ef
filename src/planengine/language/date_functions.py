"""The functions of dates."""

from collections.abc import Callable
from datetime import date

from quicktions import Fraction

from planengine.algebra import calendar, ops
from planengine.algebra.calendar import day_number
from planengine.algebra.expressions import Expression, Number, is_known
from planengine.language.calls import Function, Lookups, Mode, takes, whole, whole_year, with_dates
from planengine.language.types import DATE, NUMBER, YEAR, Type
from planengine.translation import tr


def _lookup(usage: str, *wanted: Type, gives: Type, run: Callable[..., Number | date]) -> Function:
    """`run` gets the lookups, then its dates as `date`s. It waits until all arguments are known."""
    name = usage.partition("(")[0]

    def look_up(lookups: Lookups, *args: Number) -> Number:
        if not all(map(is_known, args)):
            return Expression("calendar", name, *args)
        found = run(lookups, *with_dates(args, wanted))
        return day_number(found) if isinstance(found, date) else found

    return Function(usage, Mode.LOOKUP, takes(*wanted, gives=gives), look_up)


def _date(_: Lookups, year: Fraction, month: Fraction, day: Fraction) -> date:
    try:
        return date(whole_year(year), whole(month), whole(day))
    except (ValueError, OverflowError):
        raise ops.UndefinedError(tr("gives a date that does not exist")) from None


def _add_months(_: Lookups, day: date, months: Fraction) -> date:
    return calendar.add_months(day, whole(months))


def _add_years(_: Lookups, day: date, years: Fraction) -> date:
    return calendar.add_months(day, 12 * whole(years))


def _month_end(_: Lookups, day: date) -> date:
    return calendar.month_end(day)


def _months_between(_: Lookups, first: date, last: date) -> Fraction:
    return calendar.months_between(first, last)


def _years_paid(lookups: Lookups, first: date, last: date) -> Number:
    return lookups.years_paid(first, last)


def _year_of(lookups: Lookups, day: date) -> Fraction:
    return Fraction(lookups.calendar.year_of(day))


def _year_start(lookups: Lookups, year: Fraction) -> date:
    return lookups.calendar.span(whole_year(year)).first


def _year_end(lookups: Lookups, year: Fraction) -> date:
    return lookups.calendar.span(whole_year(year)).last


DATE_FUNCTIONS = [
    _lookup("date(year, month, day)", YEAR, NUMBER, NUMBER, gives=DATE, run=_date),
    _lookup("add_months(date, months)", DATE, NUMBER, gives=DATE, run=_add_months),
    _lookup("add_years(date, years)", DATE, NUMBER, gives=DATE, run=_add_years),
    _lookup("month_end(date)", DATE, gives=DATE, run=_month_end),
    _lookup("months_between(first, last)", DATE, DATE, gives=NUMBER, run=_months_between),
    _lookup("years_paid(first, last)", DATE, DATE, gives=NUMBER, run=_years_paid),
    _lookup("year_of(date)", DATE, gives=YEAR, run=_year_of),
    _lookup("year_start(year)", YEAR, gives=DATE, run=_year_start),
    _lookup("year_end(year)", YEAR, gives=DATE, run=_year_end),
]
