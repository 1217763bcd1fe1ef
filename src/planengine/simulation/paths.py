"""Share prices that lie ahead: one level held flat, or random daily paths."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import accumulate

import numpy as np
from quicktions import Fraction

from planengine.algebra.calendar import DAY
from planengine.errors import Place, Problem, refuse
from planengine.files.quotes import Quote
from planengine.inputs.model import Inputs
from planengine.inputs.prices import Listing, Prices
from planengine.language.declarations import Unknown, Window
from planengine.language.plan import Plan
from planengine.pay.market import CLOSES
from planengine.simulation.kernel import Array
from planengine.simulation.threads import in_threads
from planengine.translation import tr

PLACES = 6  # of a figure taken from a random path
_SPARE_YEARS = 3  # after the longest period, for a settlement that comes later
_GRADED_YEARS = 7  # on top, where instalments have prices of their own
_CLOSES_AT_ONCE = 1_000_000  # with fewer, NumPy's cumsum would not let other threads run
_DAYS_A_YEAR = 365.25
_NOWHERE = Place("share_price")


@dataclass(frozen=True)
class SharePrice:
    """What the scenarios say of the share. The price file holds through `after`."""

    place: Place | None = None
    after: date | None = None
    start: Fraction | None = None
    volume: Fraction | None = None
    growth: Fraction = Fraction(0)
    volatility: Fraction | None = None  # None if no paths are drawn


class Future(Prices):
    """The price file's history, then each trading day to come at `close`, or at the start."""

    def __init__(
        self,
        share: SharePrice,
        inputs: Inputs,
        plans: Sequence[Plan],
        year: int,
        close: Fraction | None = None,
    ) -> None:
        known = inputs.prices.quotes if inputs.prices else ()
        history = [each for each in known if not share.after or each.day <= share.after]
        if not history and not (share.after and (share.start or close)):
            fix = tr(
                "Give 'after' and 'start' under share_price, or a price file that reaches back."
            )
            raise refuse(tr("there is no share price to start from"), share.place, fix)
        self.share, self.known = share, len(history)
        self.after = share.after or history[-1].day
        given = inputs.prices.listing if inputs.prices else Listing(dividends={})
        if not (close or share.start or Prices(history, _NOWHERE, given).covers(self.after)):
            message = tr("the price file does not reach {}", self.after)
            raise refuse(message, share.place, tr("Give the price on that day as 'start'."))
        self.start = close or share.start or history[-1].close
        periods = [each.period for plan in plans for each in plan.components.values()]
        end = date(year + max(periods, default=1) + _SPARE_YEARS, 12, 31)
        if any(each.is_graded for plan in plans for each in plan.components.values()):
            end = end.replace(year=end.year + _GRADED_YEARS)
        first = (history[-1].day if history else self.after) + DAY
        listing = _before(given, first)
        days = filter(
            listing.exchange.is_open, (first + DAY * n for n in range((end - first).days + 1))
        )
        ahead = [Quote(day, self.start, share.volume) for day in days]
        if not history and not ahead:
            raise refuse(
                tr("{} is long after {}", self.after, year), share.place, tr("Check the date.")
            )
        super().__init__([*history, *ahead], share.place or _NOWHERE, listing)

    def figure(self, window: Window) -> Fraction:
        if window.volume and self.share.volume is None:
            fix = tr("Give 'volume' under share_price: the shares traded on each day to come.")
            raise refuse(tr("the plan needs each day's trading volume"), self.share.place, fix)
        return super().figure(window)

    def jumps(self, first: date, last: date) -> list[Problem]:
        """The step from the history to an assumed price is none."""
        return super().jumps(first, min(last, self.after))

    def has_part_in(self, unknown: Unknown) -> bool:
        """Whether this is a figure of the share's closes that days to come have a part in."""
        window = unknown.window
        if not window or window.series or unknown.input.name not in CLOSES:
            return False
        return self.covers(window.last) and self.rows(window).stop > self.known

    def into(self, inputs: Inputs) -> Inputs:
        return replace(inputs, prices=self)


def _before(listing: Listing, day: date) -> Listing:
    """The days to come have neither dividends nor splits."""
    dividends = None
    if listing.dividends is not None:
        dividends = {paid: each for paid, each in listing.dividends.items() if paid < day}
    splits = {x: ratio for x, ratio in listing.splits.items() if x < day}
    return replace(listing, dividends=dividends, splits=splits)


class Paths:
    """Geometric Brownian motion over just the days that the windows look at."""

    def __init__(self, future: Future, windows: Iterable[Window]) -> None:
        self._future = future
        spans = {window: future.rows_seen(window) for window in windows}
        rows = sorted({row for span in spans.values() for row in span})
        self._columns = {window: (rows.index(span[0]), len(span)) for window, span in spans.items()}
        known = [future.quotes[row] for row in rows if row < future.known]
        self._history = [float(x.close / future.split_factor(x.day + DAY, date.max)) for x in known]
        days = [(future.days[row] - future.after).days for row in rows if row >= future.known]
        self.days_ahead = len(days)
        self._years = np.maximum(days, 0) / _DAYS_A_YEAR
        self._ends = {window: self._liquid_ends(window) for window in spans if window.days}

    def _liquid_ends(self, window: Window) -> Array:
        """Which of a moving mean's stretches traded enough."""
        quotes = [self._future.quotes[row] for row in self._future.rows_seen(window)]
        so_far = list(accumulate((each.volume or 0 for each in quotes), initial=Fraction(0)))
        pairs = zip(so_far, so_far[window.days :], strict=False)
        return np.array([last - first >= window.volume for first, last in pairs])

    def figures(self, overall: Array, random: np.random.Generator) -> dict[Window, Array]:
        """Each window's figure on each path. `overall` is a standard normal: where a path ends."""
        at_once = max(1, _CLOSES_AT_ONCE // self.days_ahead)
        parts = (overall[start : start + at_once] for start in range(0, len(overall), at_once))
        # One thread draws all random numbers, so that a seed gives the same on any computer.
        drawn = ((part, random.standard_normal((len(part), self.days_ahead))) for part in parts)
        found = list(in_threads(self._figures_of, drawn))
        return {
            window: np.concatenate([each[window] for each in found]) for window in self._columns
        }

    def _figures_of(self, drawn: tuple[Array, Array]) -> dict[Window, Array]:
        closes = self.closes(*drawn)
        return {window: np.round(self._figure(window, closes), PLACES) for window in self._columns}

    def closes(self, overall: Array, daily: Array) -> Array:
        """A row for each path. `daily` holds a standard normal for each day, and is used up."""
        share, years = self._future.share, self._years
        volatility = float(share.volatility or 0)
        drift = math.log1p(share.growth) - volatility**2 / 2
        walk = daily  # worked on in place, as new arrays of this size are slow to get
        walk *= np.sqrt(np.diff(years, prepend=0))
        np.cumsum(walk, axis=1, out=walk)
        if years[-1]:  # a Brownian bridge to the given end
            walk += np.outer(math.sqrt(years[-1]) * overall - walk[:, -1], years / years[-1])
        walk *= volatility
        walk += drift * years
        np.exp(walk, out=walk)
        walk *= float(self._future.start)
        np.round(walk, 2, out=walk)
        closes = np.empty((len(overall), len(self._history) + len(years)))
        closes[:, : len(self._history)] = self._history
        np.maximum(walk, 0.01, out=closes[:, len(self._history) :])
        return closes

    def _figure(self, window: Window, closes: Array) -> Array:
        first, length = self._columns[window]
        so_far = np.empty((len(closes), length + 1))
        so_far[:, 0] = 0
        np.cumsum(closes[:, first : first + length], axis=1, out=so_far[:, 1:])
        if not window.days:
            return so_far[:, -1] / length
        sums = so_far[:, window.days :] - so_far[:, : -window.days]
        return np.asarray(sums.max(axis=1, where=self._ends[window], initial=0) / window.days)
