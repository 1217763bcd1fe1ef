"""Days, months and fiscal years. In a formula a date is its day number, as in a spreadsheet."""

from calendar import monthrange
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache

from quicktions import Fraction

from planengine.algebra.ops import UndefinedError
from planengine.translation import tr

DAY = timedelta(days=1)
NEVER = date.max
DAY_ZERO = date(1899, 12, 30).toordinal()  # of a spreadsheet's dates


def day_number(day: date) -> Fraction:
    return Fraction(day.toordinal())


def to_date(number: Fraction) -> date:
    if number.denominator != 1 or number < 1:
        raise UndefinedError(tr("gives a date that does not exist"))
    return date.fromordinal(min(number.numerator, NEVER.toordinal()))


def month_end(day: date) -> date:
    return day.replace(day=monthrange(day.year, day.month)[1])


def add_months(day: date, months: int) -> date:
    """The same day of a later month, or that month's last day if it is shorter."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    if day == NEVER or year > NEVER.year:
        return NEVER
    if year < 1:
        raise UndefinedError(tr("gives a date that does not exist"))
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def months_between(first: date, last: date) -> Fraction:
    """Calendar months, both days included. A broken month counts by its days."""
    if last < first:
        return Fraction(0)
    whole = (last.year - first.year) * 12 + last.month - first.month
    before = Fraction(first.day - 1, month_end(first).day)
    return whole - before + Fraction(last.day, month_end(last).day)


@dataclass(frozen=True, slots=True)
class Span:
    """A run of days, both ends included. It is empty, and false, if it ends before it starts."""

    first: date
    last: date

    def __bool__(self) -> bool:
        return self.first <= self.last

    def __contains__(self, day: date) -> bool:
        return self.first <= day <= self.last

    def __and__(self, other: "Span") -> "Span":
        if other.first <= self.first and self.last <= other.last:
            return self
        if self.first <= other.first and other.last <= self.last:
            return other
        return Span(max(self.first, other.first), min(self.last, other.last))

    @property
    def days(self) -> int:
        return max(0, (self.last - self.first).days + 1)

    @property
    def weekdays(self) -> int:
        """Mondays to Fridays."""
        weeks, rest = divmod(self.days, 7)
        return 5 * weeks + sum((self.first.weekday() + day) % 7 < 5 for day in range(rest))


ALWAYS = Span(date.min, NEVER)


@dataclass(frozen=True, slots=True)
class FiscalCalendar:
    """A fiscal year bears the number of the calendar year in which it ends."""

    last_month: int = 12

    def span(self, year: int) -> Span:
        """The days of a fiscal year.

        >>> FiscalCalendar(last_month=9).span(2025).first
        datetime.date(2024, 10, 1)
        """
        return _fiscal_year(year, self.last_month)

    def year_of(self, day: date) -> int:
        return day.year + 1 if day.month > self.last_month else day.year


@cache
def _fiscal_year(year: int, last_month: int) -> Span:
    if last_month == 12:
        return Span(date(year, 1, 1), date(year, 12, 31))
    next_start = date(year, last_month + 1, 1)
    return Span(next_start.replace(year=year - 1), next_start - DAY)
