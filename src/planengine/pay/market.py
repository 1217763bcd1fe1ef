"""Looks up one series of prices for a formula, and records each figure as a step."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from typing import TYPE_CHECKING

from quicktions import Fraction

from planengine.algebra.calendar import DAY, day_number, to_date
from planengine.algebra.expressions import ONE, ZERO, Expression, Number, is_known
from planengine.algebra.ops import UndefinedError
from planengine.algebra.values import as_number
from planengine.errors import Problem
from planengine.inputs.model import Fact
from planengine.inputs.prices import Prices
from planengine.language.declarations import Input, InputSection, Limits, Unknown, Window
from planengine.language.trace import Stage, Step
from planengine.language.types import DATE, NUMBER, PERCENT, PRICE, Type
from planengine.language.wording import Shown
from planengine.pay.currencies import converted
from planengine.translation import tr

if TYPE_CHECKING:
    from planengine.pay.scope import Scope


def _figure(name: str, type_: Type, label: str, usual: Fraction | None = None) -> Input:
    return Input(name, InputSection.PRICES, type_, label, default=usual, limits=Limits(ZERO))


_TRADING_DAY = _figure("trading_day", DATE, tr("Trading day"))
_CLOSE = _figure("close", PRICE, tr("Closing price"))
_MEAN_CLOSE = _figure("mean_close", PRICE, tr("Mean close"))
_BEST_MEAN = _figure("best_mean_close", PRICE, tr("Highest moving mean"))
_DIVIDENDS = _figure("dividends_paid", PRICE, tr("Dividends per share"))
_SPLITS = _figure("split_factor", NUMBER, tr("Shares for one, by splits"), ONE)
_HOLDING = _figure("reinvested", NUMBER, tr("Shares for one, with dividends reinvested"), ONE)
RATE = "exchange_rate"
DIVIDENDS, REINVESTED = _DIVIDENDS.name, _HOLDING.name
CLOSES = (_CLOSE.name, _MEAN_CLOSE.name, _BEST_MEAN.name)
_TSR = tr("Total shareholder return")


class SeriesLookup:
    """Prices come in the plan's currency. A return is measured in the series' own."""

    def __init__(self, scope: "Scope", series: str) -> None:
        self.scope, self.series = scope, series
        self.prices = scope.basis.inputs.prices_of(series)
        declared = scope.basis.plan.series.get(series)
        self.is_share = not declared or declared.type.options == ("share",)
        self.is_rate = bool(declared and declared.type.options == ("rate",))

    def trading_day(self, day: date, offset: int) -> Number:
        found = self.prices.trading_day(day, offset) if self.prices else None
        if self.prices and found:
            self._warn(self.prices.missing_rows(day, offset, found))
            return day_number(found)
        needed = day - DAY if offset < 0 else day  # the days before `day` need no price for it
        return Unknown(_TRADING_DAY, detail=str(offset), window=self._window(needed, needed))

    def close(self, day: date) -> Number:
        return self._in_plan_currency(self._closes(_CLOSE, self._window(day, day)), day)

    def mean_close(self, first: date, last: date) -> Number:
        return self._in_plan_currency(self._closes(_MEAN_CLOSE, self._window(first, last)), last)

    def mean_close_around(self, day: date, first: int, last: int) -> Number:
        return self._around(day, first, last, self.mean_close)

    def best_mean_close(self, first: date, last: date, days: int, volume: Fraction) -> Number:
        window = Window(first, last, days, volume, self.series)
        return self._in_plan_currency(self._closes(_BEST_MEAN, window), last)

    def dividends(self, first: date, last: date) -> Number:
        return self._in_plan_currency(self._events(_DIVIDENDS, first, last, Prices.dividends), last)

    def split_factor(self, first: date, last: date) -> Number:
        return self._events(_SPLITS, first, last, Prices.split_factor)

    def total_return(self, first: date, last: date, days: int) -> Number:
        """What 1 has become between the mean close before `first` and that through `last`."""

        def as_traded(one: date, other: date) -> Number:
            return self._closes(_MEAN_CLOSE, self._window(one, other))

        if last < first:
            raise UndefinedError(tr("measures a return over a time that ends before it starts"))
        start, end = (self._around(day, -days, -1, as_traded) for day in (first, last + DAY))
        shares: Number = ONE
        if self.is_share or (self.prices and self.prices.listing.dividends):
            shares = self._events(_HOLDING, first, last, Prices.holding)
        if self.prices and self.prices.covers(last):
            self._warn(self.prices.jumps(first, last))
        factor = end * shares / start
        if self.scope.steps is not None:
            figures = Shown(end, PRICE), Shown(shares, NUMBER), Shown(start, PRICE)
            working = tr("{} × {} / {} − 1", *figures)
            step = Step(Stage.VALUE, "tsr", factor - 1, PERCENT, _TSR, "", working)
            self.scope.record(replace(step, context=str(self._window(first, last))))
        return factor

    def _window(self, first: date, last: date) -> Window:
        return Window(first, last, series=self.series)

    def _around(
        self, day: date, first: int, last: int, mean: Callable[[date, date], Number]
    ) -> Number:
        start, end = self.trading_day(day, first), self.trading_day(day, last)
        if is_known(start) and is_known(end):
            return mean(to_date(start), to_date(end))
        return Expression("price", "mean_close", start, end)

    def _closes(self, figure: Input, window: Window) -> Number:
        def mean(prices: Prices) -> Fraction:
            found = prices.figure(window)
            self._warn(prices.doubts(window))
            # A split between an award's windows is in neither of them.
            granted = self.scope.calendar.span(self.scope.award_year).first
            first = prices.days[prices.rows_seen(window).start]
            self._warn(prices.jumps(min(first + DAY, granted), max(window.last, granted - DAY)))
            return found

        if not self.is_share:
            figure = replace(figure, type=NUMBER, name=RATE if self.is_rate else figure.name)
        return self._read(figure, window, mean)

    def _events(
        self,
        figure: Input,
        first: date,
        last: date,
        look_up: Callable[[Prices, date, date], Fraction],
    ) -> Number:
        return self._read(
            figure, self._window(first, last), lambda prices: look_up(prices, first, last)
        )

    def _read(self, figure: Input, window: Window, look_up: Callable[[Prices], Fraction]) -> Number:
        """Dividends and splits too are known only as far as the closes reach."""
        unknown, lens = Unknown(figure, window=window), self.scope.basis.lens
        fact = Fact(unknown, None, Stage.MISSING, is_own=False)
        if self.prices and self.prices.covers(window.last):
            fact = Fact(look_up(self.prices), self.prices.place, is_own=False)
        value = as_number(lens(unknown, fact) if lens else fact.value)
        if self.scope.steps is not None:
            source = fact.place.briefly() if fact.place else ""
            step = Step(fact.origin, figure.name, value, figure.type, figure.label, source=source)
            self.scope.record(replace(step, context=str(window)))
        return value

    def _in_plan_currency(self, price: Number, day: date) -> Number:
        if not self.prices or not self.is_share:
            return price
        plan, listing = self.scope.basis.plan, self.prices.listing
        since = plan.calendar.span(self.scope.award_year).first
        splits = [each for each in listing.splits if since <= each <= day]
        if splits and "split_factor" not in plan.functions:
            message = tr(
                "the share was split on {}, and {} takes no account of it", splits[0], plan.id
            )
            fix = tr("Closes count as traded. To adjust for a split, the plan uses split_factor().")
            self._warn([Problem(message, self.prices.place, fix)])
        if listing.currency in ("", plan.currency):
            return price
        with self.scope.reading(plan.calendar.year_of(day)):
            return converted(self.scope, price, listing.currency, PRICE, self.prices.place)

    def _warn(self, doubts: list[Problem]) -> None:
        for doubt in doubts:
            self.scope.warn(doubt)
