"""Daily closes, and the windows that plans take over them. The rows are the trading days."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from datetime import date
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, pairwise

from planengine.algebra.calendar import DAY
from planengine.errors import InputError, Place, Problem, refuse
from planengine.files.prices import Quote
from planengine.inputs.exchange import is_trading_day
from planengine.language.declarations import Window

_LONGEST_CLOSURE = 7
_MOST_NAMED = 5


class Prices:
    def __init__(self, quotes: Sequence[Quote], place: Place) -> None:
        self._has_volumes = any(quote.volume for quote in quotes)
        # Some sites repeat the last close on a holiday, with no volume.
        self.quotes = [x for x in quotes if not self._is_stale(x) or is_trading_day(x.day)]
        self.days = [quote.day for quote in self.quotes]
        self.place = place
        self._figures: dict[Window, Fraction] = {}
        self._doubts: dict[Window, list[Problem]] = {}

    def covers(self, day: date) -> bool:
        """Whether no trading day up to `day` is still to come."""
        gap = (day - self.days[-1]).days
        if gap > _LONGEST_CLOSURE:
            return False
        return not any(is_trading_day(self.days[-1] + DAY * n) for n in range(1, gap + 1))

    def trading_day(self, day: date, offset: int) -> date | None:
        """So many trading days after or before `day`; None if the file ends too early to tell.

        An offset of 0 gives `day` itself or, if there was no trading, the trading day before.
        """
        if offset > 0:
            if day < self.days[0] - DAY:
                raise self._starts_too_late(f"for the days after {day}")
            index = bisect_right(self.days, day) + offset - 1
            return self.days[index] if index < len(self.days) else None
        through = day - DAY if offset else day
        if not self.covers(through):
            return None
        index = bisect_right(self.days, through) + min(offset, -1)
        if index < 0:
            raise self._starts_too_late(f"for {max(-offset, 1)} trading days before {day}")
        return self.days[index]

    def rows(self, window: Window) -> range:
        """The rows that a window takes its mean over; for a moving mean, those on which it ends."""
        first, last = bisect_left(self.days, window.first), bisect_right(self.days, window.last)
        if first + 1 < window.days:
            raise self._starts_too_late(f"for the {window.days} trading days to {window.first}")
        if window.first < self.days[0] and not self._opens_after_closure(window.first):
            raise self._starts_too_late(f"for a window from {window.first}")
        if first >= last:
            fix = "Check that date in your inputs: the plan needs a day with trading."
            raise refuse(f"there is no price for {window}", self.place, fix)
        return range(first, last)

    def figure(self, window: Window) -> Fraction:
        if window not in self._figures:
            rows = self.rows(window)
            if window.days:
                self._figures[window] = self._best_mean(rows, window)
            else:
                total = self._closes_so_far[rows.stop] - self._closes_so_far[rows.start]
                self._figures[window] = total / len(rows)
        return self._figures[window]

    def doubts(self, window: Window) -> list[Problem]:
        """Warnings on the days that a window's figure rests on."""
        if window not in self._doubts:
            rows = self.rows(window)
            start = rows.start - max(window.days - 1, 0)
            stale = [quote.day for quote in self.quotes[start : rows.stop] if self._is_stale(quote)]
            self._doubts[window] = self._gaps(min(window.first, self.days[start]), window.last)
            if stale:
                message = f"no shares were traded on {_some(stale)}, so the close may be stale"
                fix = "It counts all the same. Check it against the exchange's own figures."
                self._doubts[window].append(Problem(message, self.place, fix))
        return self._doubts[window]

    def miscounted(self, day: date, offset: int, found: date) -> list[Problem]:
        """A warning, if rows are missing on the way from `day` to the trading day `found`."""
        if offset > 0:
            return self._gaps(day + DAY, found)
        return self._gaps(found, day - DAY if offset else day)

    def _gaps(self, first: date, last: date) -> list[Problem]:
        absent = self._absent[bisect_left(self._absent, first) : bisect_right(self._absent, last)]
        if not absent:
            return []
        message = f"there is no price for {_some(absent)}, when Xetra was open"
        return [Problem(message, self.place, "Only the rows count as trading days. Add the rest.")]

    @cached_property
    def _absent(self) -> list[date]:
        pairs = pairwise(self.days)
        between = (day + DAY * n for day, later in pairs for n in range(1, (later - day).days))
        return list(filter(is_trading_day, between))

    def _is_stale(self, quote: Quote) -> bool:
        return self._has_volumes and quote.volume == 0

    def _best_mean(self, rows: range, window: Window) -> Fraction:
        closes, days = self._closes_so_far, window.days
        ends = [row + 1 for row in rows]
        if window.volume:
            volumes = self._volumes_so_far
            ends = [end for end in ends if volumes[end] - volumes[end - days] >= window.volume]
        return max((closes[end] - closes[end - days] for end in ends), default=Fraction(0)) / days

    @cached_property
    def _closes_so_far(self) -> list[Fraction]:
        return list(accumulate((quote.close for quote in self.quotes), initial=Fraction(0)))

    @cached_property
    def _volumes_so_far(self) -> list[Fraction]:
        volumes = [quote.volume for quote in self.quotes if quote.volume is not None]
        if len(volumes) < len(self.quotes):
            fix = "Add a column 'volume' with the number of shares traded on each day."
            raise refuse("the plan needs each day's trading volume", self.place, fix)
        return list(accumulate(volumes, initial=Fraction(0)))

    def _opens_after_closure(self, day: date) -> bool:
        gap = (self.days[0] - day).days
        return gap <= _LONGEST_CLOSURE and not any(
            is_trading_day(day + DAY * n) for n in range(gap)
        )

    def _starts_too_late(self, purpose: str) -> InputError:
        message = f"the prices start on {self.days[0]}, too late {purpose}"
        return refuse(message, self.place, "Download a longer history.")


def _some(days: list[date]) -> str:
    named, more = ", ".join(map(str, days[:_MOST_NAMED])), len(days) - _MOST_NAMED
    return f"{named} and {more:,} more through {days[-1]}" if more > 0 else named
