"""Daily closes, and the windows that plans take over them. The rows are the trading days."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from itertools import accumulate, groupby, pairwise
from operator import attrgetter

from quicktions import Fraction

from planengine.algebra.calendar import DAY
from planengine.errors import InputError, Place, Problem, refuse
from planengine.files.quotes import Quote
from planengine.inputs.exchange import XETRA, Exchange
from planengine.language.declarations import Window
from planengine.translation import joined, tr, tr_n

LEAP = Fraction(8, 5)  # more than a share moves in a day, other than by a split
_JUMP = 1.4  # worth a warning: a split of 3 for 2 is more
_LONGEST_CLOSURE = 7
_STALE_AFTER = 10  # trading days
_MOST_NAMED = 5


@dataclass(frozen=True)
class Listing:
    """What is known of a series beside its closes."""

    exchange: Exchange = XETRA
    currency: str = ""  # empty for the plan's
    dividends: Mapping[date, Fraction] | None = None  # by ex-date; None if nobody has said
    splits: Mapping[date, Fraction] = field(default_factory=dict)  # new shares for one, by day
    award_years: tuple[int, ...] = ()  # for a peer, if it is not one for all awards
    column: str = ""  # the heading of the closes
    filled: tuple[date, ...] = ()  # the rows that were dropped for only repeating a close
    maybe_filled: frozenset[date] = frozenset()  # rows that were kept, but may be holidays


class Prices:
    """The closes are as traded. A mean across a split is for a share of its last day."""

    def __init__(
        self, quotes: Sequence[Quote], place: Place, listing: Listing | None = None
    ) -> None:
        self.listing = listing or Listing()
        self._is_open = self.listing.exchange.is_open
        self._has_volumes = any(quote.volume for quote in quotes)
        # Some sites repeat the last close on a holiday, with no volume.
        self.quotes = [x for x in quotes if not self._is_stale(x) or self._is_open(x.day)]
        self.days = [quote.day for quote in self.quotes]
        stale = {quote.day for quote in quotes}.difference(self.days)
        self.dropped = tuple(sorted(stale.union(self.listing.filled)))
        self.place = place
        self._figures: dict[Window, Fraction] = {}
        self._doubts: dict[Window, list[Problem]] = {}

    def covers(self, day: date) -> bool:
        """Whether no trading day up to `day` is still to come."""
        gap = (day - self.days[-1]).days
        if gap > _LONGEST_CLOSURE:
            return False
        return not any(self._is_open(self.days[-1] + DAY * n) for n in range(1, gap + 1))

    def trading_day(self, day: date, offset: int) -> date | None:
        """So many trading days after or before `day`; None if the file ends too early to tell.

        An offset of 0 gives `day` itself or, if there was no trading, the trading day before.
        """
        if offset > 0:
            if not self._opens_after_closure(day + DAY):
                raise self._starts_too_late(tr("the days after {}", day))
            index = bisect_right(self.days, day) + offset - 1
            return self.days[index] if index < len(self.days) else None
        through = day - DAY if offset else day
        if not self.covers(through):
            return None
        index = bisect_right(self.days, through) + min(offset, -1)
        if index < 0:
            count = max(-offset, 1)
            days = tr_n("{} trading day before {}", "{} trading days before {}", count, day)
            raise self._starts_too_late(days)
        return self.days[index]

    def rows(self, window: Window) -> range:
        """The rows that a window takes its mean over; for a moving mean, those on which it ends."""
        first, last = bisect_left(self.days, window.first), bisect_right(self.days, window.last)
        if first + 1 < window.days:
            raise self._starts_too_late(tr("the {} trading days to {}", window.days, window.first))
        if window.first < self.days[0] and not self._opens_after_closure(window.first):
            raise self._starts_too_late(tr("a window from {}", window.first))
        if first >= last:
            fix = tr("Check that date in your inputs: the plan needs a day with trading.")
            raise refuse(tr("there is no price for {}", window), self.place, fix)
        return range(first, last)

    def rows_seen(self, window: Window) -> range:
        """All rows that a window rests on: a moving mean also looks back before its first end."""
        rows = self.rows(window)
        return range(rows.start - max(window.days - 1, 0), rows.stop)

    def figure(self, window: Window) -> Fraction:
        if window not in self._figures:
            rows = self.rows(window)
            if window.days:
                mean = self._best_mean(rows, window)
            else:
                total = self._running_closes[rows.stop] - self._running_closes[rows.start]
                mean = total / len(rows)
            self._figures[window] = mean / self.split_factor(date.min, self.days[rows.stop - 1])
        return self._figures[window]

    def split_factor(self, first: date, last: date) -> Fraction:
        """How many shares one has become."""
        ratios = (ratio for day, ratio in self.listing.splits.items() if first <= day <= last)
        return math.prod(ratios, start=Fraction(1))

    def dividends(self, first: date, last: date) -> Fraction:
        """The sum of the dividends on one share that is held from the first day."""
        paid = self._dividends(first, last).items()
        return sum((amount * self.split_factor(first, day) for day, amount in paid), Fraction(0))

    def holding(self, first: date, last: date) -> Fraction:
        """How many shares one has become, with each dividend reinvested at its ex-date's close."""
        shares = self.split_factor(first, last)
        for day, amount in self._dividends(first, last).items():
            row = bisect_left(self.days, day)
            if self.days[row : row + 1] != [day]:
                fix = tr("Give the ex-date, which is a trading day, or add that day's close.")
                raise refuse(tr("there is no price for the dividend of {}", day), self.place, fix)
            shares *= 1 + amount / self.quotes[row].close
        return shares

    def jumps(self, first: date, last: date) -> list[Problem]:
        """Warnings on what looks like a split that is not listed, or a dividend in cents."""
        return [problem for day, problem in self._jumps if first <= day <= last]

    @cached_property
    def _jumps(self) -> list[tuple[date, Problem]]:
        found = ((after.day, self._jump(before, after)) for before, after in pairwise(self.quotes))
        return [(day, problem) for day, problem in found if problem]

    def _jump(self, before: Quote, after: Quote) -> Problem | None:
        # Floats will do: this decides on a warning, and on no figure.
        dividend = float((self.listing.dividends or {}).get(after.day, 0))
        shares = self.split_factor(before.day + DAY, after.day) if self.listing.splits else 1
        change = (float(after.close) + dividend) * float(shares) / float(before.close)
        if 1 / _JUMP < change < _JUMP:
            return None
        message = tr(
            "from {} to {}, a holding's value changes {:,.2f}-fold", before.day, after.day, change
        )
        if dividend:
            return Problem(message, self.place, tr("Is that day's dividend in cents, or a total?"))
        return Problem(message, self.place, tr("If the share was split, list that under 'splits'."))

    def _dividends(self, first: date, last: date) -> dict[date, Fraction]:
        if self.listing.dividends is None:
            fix = tr(
                "List them under 'dividends' beside this file's name. If none were paid,"
                " or the closes include them, write dividends: none."
            )
            raise refuse(tr("the plan needs this share's dividends"), self.place, fix)
        return {day: each for day, each in self.listing.dividends.items() if first <= day <= last}

    def doubts(self, window: Window) -> list[Problem]:
        """Warnings on the days that a window's figure rests on."""
        if window not in self._doubts:
            rows = self.rows_seen(window)
            gaps = self._gaps(min(window.first, self.days[rows.start]), window.last)
            self._doubts[window] = [*gaps, *self._odd_rows(self.quotes[rows.start : rows.stop])]
        return self._doubts[window]

    def _odd_rows(self, quotes: Sequence[Quote]) -> Iterator[Problem]:
        stale = [quote.day for quote in quotes if self._is_stale(quote)]
        if stale:
            message = tr(
                "no shares were traded on {}, so the close may be stale", _list_of_days(stale)
            )
            fix = tr("It counts all the same. Check it against the exchange's own figures.")
            yield Problem(message, self.place, fix)
        if not self.listing.column:  # made-up prices keep to no calendar
            return
        unmoved = self._unmoved(quotes)
        if unmoved:
            message = tr(
                "the close does not move on {}, so it may be stale", _list_of_days(unmoved)
            )
            yield Problem(message, self.place, tr("Check it against the exchange's own figures."))
        closed = [quote.day for quote in quotes if not self._is_open(quote.day)]
        if closed:
            days, name = _list_of_days(closed), self.listing.exchange.name
            if name:
                message = tr("there is a close of its own for {}, when {} was closed", days, name)
            else:
                message = tr("there is a close of its own for {}, on a weekend", days)
            fix = tr("It counts all the same. Remove the row, or name the right 'exchange'.")
            yield Problem(message, self.place, fix)
        filled = [quote.day for quote in quotes if quote.day in self.listing.maybe_filled]
        if filled:
            message = tr(
                "this file fills days without trading, and repeats a close on {}",
                _list_of_days(filled),
            )
            fix = tr("It counts. Name the 'exchange' to drop holidays.")
            yield Problem(message, self.place, fix)

    def _unmoved(self, quotes: Sequence[Quote]) -> list[date]:
        """The longest run of one close, if it stands out in a file that mostly moves."""
        runs = [list(run) for _, run in groupby(quotes, key=attrgetter("close"))]
        longest = [quote.day for quote in max(runs, key=len)]
        if len(longest) < _STALE_AFTER:
            return []
        moves = sum(one.close != other.close for one, other in pairwise(self.quotes))
        return longest if 2 * moves > len(self.quotes) else []

    def missing_rows(self, day: date, offset: int, found: date) -> list[Problem]:
        """A warning, if rows are missing on the way from `day` to the trading day `found`."""
        if offset > 0:
            return self._gaps(day + DAY, found)
        return self._gaps(found, day - DAY if offset else day)

    def _gaps(self, first: date, last: date) -> list[Problem]:
        absent = self._missing_days[
            bisect_left(self._missing_days, first) : bisect_right(self._missing_days, last)
        ]
        if not absent:
            return []
        name = self.listing.exchange.name
        if name:
            message = tr("there is no price for {}, when {} was open", _list_of_days(absent), name)
            advice = tr("Add the rest.")
        else:
            message = tr("there is no price for {}", _list_of_days(absent))
            advice = tr("If these are holidays, name the 'exchange'.")
        fix = joined(" ", [tr("Only the rows count as trading days."), advice])
        return [Problem(message, self.place, fix)]

    @cached_property
    def _missing_days(self) -> list[date]:
        """The trading days without a row, from a week before the first row to the last row."""
        pairs = pairwise(self.days)
        before = (self.days[0] - DAY * n for n in range(_LONGEST_CLOSURE, 0, -1))
        between = (day + DAY * n for day, later in pairs for n in range(1, (later - day).days))
        return list(filter(self._is_open, (*before, *between)))

    def _is_stale(self, quote: Quote) -> bool:
        return self._has_volumes and quote.volume == 0

    def _best_mean(self, rows: range, window: Window) -> Fraction:
        closes, days = self._running_closes, window.days
        ends = [row + 1 for row in rows]
        if window.volume:
            volumes = self._running_volumes
            ends = [end for end in ends if volumes[end] - volumes[end - days] >= window.volume]
        return max((closes[end] - closes[end - days] for end in ends), default=Fraction(0)) / days

    @cached_property
    def _running_closes(self) -> list[Fraction]:
        """The running total of the closes, for one share as it was before any split."""
        closes = [quote.close for quote in self.quotes]
        if self.listing.splits:
            closes = [x.close * self.split_factor(date.min, x.day) for x in self.quotes]
        return list(accumulate(closes, initial=Fraction(0)))

    @cached_property
    def _running_volumes(self) -> list[Fraction]:
        volumes = [quote.volume for quote in self.quotes if quote.volume is not None]
        if len(volumes) < len(self.quotes):
            fix = tr("Add a column 'volume' with the number of shares traded on each day.")
            raise refuse(tr("the plan needs each day's trading volume"), self.place, fix)
        return list(accumulate(volumes, initial=Fraction(0)))

    def _opens_after_closure(self, day: date) -> bool:
        """Whether the exchange was closed from `day` until the first row.

        Without a calendar, Xetra's holidays are accepted here, and warned of as days without a row.
        """
        is_open = self._is_open if self.listing.exchange.name else XETRA.is_open
        gap = (self.days[0] - day).days
        return gap <= _LONGEST_CLOSURE and not any(is_open(day + DAY * n) for n in range(gap))

    def _starts_too_late(self, needed: str) -> InputError:
        message = tr("the prices start on {}, too late for {}", self.days[0], needed)
        return refuse(message, self.place, tr("Download a longer history."))


def _list_of_days(days: list[date]) -> str:
    named, more = joined(", ", days[:_MOST_NAMED]), len(days) - _MOST_NAMED
    return tr("{} and {:,} more through {}", named, more, days[-1]) if more > 0 else named
