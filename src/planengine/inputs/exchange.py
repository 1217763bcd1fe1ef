"""The days on which an exchange trades.

They come from the holidays package, except for Xetra's. That package is slow to import, and has no
closures of Xetra before 2016. A test compares the two.
"""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache

from planengine.errors import refuse, suggest
from planengine.files.nodes import Scalar
from planengine.translation import tr

_EVERY_YEAR = [(1, 1), (5, 1), (12, 24), (12, 25), (12, 26), (12, 31)]
_CLOSED_ON_WHIT_MONDAY = range(2015, 2022)
_CLOSED_ON_UNITY_DAY = range(2014, 2022)
_REFORMATION_JUBILEE = date(2017, 10, 31)


@dataclass(frozen=True)
class Exchange:
    name: str  # empty if it is not known: then only weekends are closed for sure
    is_open: Callable[[date], bool]


def exchange_named(code: Scalar) -> Exchange:
    """The exchange with this market identifier code, such as XNYS."""
    name = code.text.strip().upper()
    if name in ("XETR", "XETRA"):
        return XETRA
    import holidays

    known = holidays.list_supported_financial()
    if name not in known:
        codes = [each for each in known if each.startswith("X")]
        fix = tr("{} Without one, only weekends count as closed.", suggest(name, codes))
        raise refuse(tr("the calendar of '{}' is not known", code.text), code.place, fix)
    closures = holidays.financial_holidays(name)

    def is_open(day: date) -> bool:
        return day.weekday() not in closures.weekend and day not in closures

    return Exchange(name, is_open)


def _is_weekday(day: date) -> bool:
    return day.weekday() < 5


def is_trading_day(day: date) -> bool:
    return _is_weekday(day) and day not in _closures(day.year)


@cache
def _closures(year: int) -> frozenset[date]:
    after_easter = [-2, 1, 50] if year in _CLOSED_ON_WHIT_MONDAY else [-2, 1]
    fixed = [*_EVERY_YEAR, (10, 3)] if year in _CLOSED_ON_UNITY_DAY else _EVERY_YEAR
    movable = (_easter(year) + timedelta(days) for days in after_easter)
    return frozenset([*movable, *(date(year, *day) for day in fixed), _REFORMATION_JUBILEE])


def _easter(year: int) -> date:
    """The Sunday after the first full moon of spring, by Gauss's rule."""
    century, cycle = year // 100, year % 19
    moon = (19 * cycle + 15 + (3 * century + 3) // 4 - (8 * century + 13) // 25) % 30
    full_moon = date(year, 3, 21) + timedelta(moon - (moon + cycle // 11) // 29)
    return full_moon + timedelta(7 - full_moon.isoweekday() % 7)


XETRA = Exchange("Xetra", is_trading_day)
ANY_EXCHANGE = Exchange("", _is_weekday)
