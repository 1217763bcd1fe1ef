"""The functions of dates."""

from collections.abc import Callable
from datetime import date

from quicktions import Fraction

from planengine.algebra import calendar, ops
from planengine.algebra.calendar import day_number
from planengine.algebra.terms import Term, Value, is_known
from planengine.language.calls import Almanac, Function, Mode, takes, whole, whole_year, with_dates
from planengine.language.types import DATE, NUMBER, YEAR, Type
from planengine.translation import tr


def _lookup(usage: str, *wanted: Type, gives: Type, run: Callable[..., Value]) -> Function:
    """A function of dates, which it gets as `date`s. It waits until all arguments are known."""
    name = usage.partition("(")[0]

    def look_up(almanac: Almanac, *args: Value) -> Value:
        if not all(map(is_known, args)):
            return Term("calendar", name, *args)
        found = run(almanac, *with_dates(args, wanted))
        return day_number(found) if isinstance(found, date) else found

    return Function(usage, Mode.LOOKUP, takes(*wanted, gives=gives), look_up)


def _date(year: Value, month: Value, day: Value) -> date:
    try:
        return date(whole_year(year), whole(month), whole(day))
    except (ValueError, OverflowError):
        raise ops.UndefinedError(tr("gives a date that does not exist")) from None


DATE_FUNCTIONS = [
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
]
