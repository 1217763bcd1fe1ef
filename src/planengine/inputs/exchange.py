"""The days on which Xetra trades."""

from datetime import date
from functools import cache


def is_trading_day(day: date) -> bool:
    return day.weekday() < 5 and day not in _closures(day.year)


@cache
def _closures(year: int) -> frozenset[date]:
    import holidays  # slow to import, and seldom needed

    return frozenset(holidays.financial_holidays("XETR", years=year))
