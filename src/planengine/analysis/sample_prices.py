"""Made-up price series: flat ones to search on, and others that give the figures found."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import date
from functools import lru_cache

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.calendar import DAY
from planengine.algebra.expressions import ONE
from planengine.errors import Place
from planengine.files.quotes import Quote
from planengine.inputs.exchange import is_trading_day
from planengine.inputs.model import Inputs
from planengine.inputs.prices import Listing, Prices
from planengine.language.declarations import Unknown, Window
from planengine.language.plan import Plan
from planengine.pay.market import CLOSES, DIVIDENDS, RATE, REINVESTED
from planengine.translation import tr

_YEARS = range(-12, 13)  # around the award year
_PEERS = 4
_VOLUME = Fraction(100_000_000)
_CENT = Fraction(1, 100)
_PLACES = 6
_PLACE = Place(tr("sample prices"))


def with_flat_prices(inputs: Inputs, plans: Iterable[Plan], year: int) -> Inputs:
    """`inputs` with a price for every trading day, so that each window is one unknown."""
    plans = [each for each in plans if each.reads_prices]
    if not plans:
        return inputs
    declared = {name: each for plan in plans for name, each in plan.series.items()}
    series: dict[str, Prices] = {}
    for name, each in declared.items():
        if each.type.many:
            series |= {f"{name}.peer{number}": _flat(year) for number in range(1, _PEERS + 1)}
        else:
            series[name] = _flat(year)
    rates = [name for name, each in declared.items() if each.type.options == ("rate",)]
    series |= {name: inputs.series[name] for name in rates if name in inputs.series}
    return replace(inputs, prices=_flat(year), series=series)


@lru_cache(maxsize=16)
def _flat(year: int) -> Prices:
    first = date(year + _YEARS.start, 1, 1)
    days = filter(is_trading_day, (first + DAY * n for n in range(365 * len(_YEARS))))
    return Prices([Quote(day, ONE, _VOLUME) for day in days], _PLACE, Listing(dividends={}))


def with_prices_that_give(inputs: Inputs, figures: Mapping[Unknown, Fraction]) -> Inputs:
    """`inputs` with the flat prices changed to give these figures, as far as windows allow."""
    by_series: dict[str, dict[Unknown, Fraction]] = defaultdict(dict)
    for unknown, value in figures.items():
        if unknown.window:
            by_series[unknown.window.series][unknown] = value

    def fitted(name: str, prices: Prices) -> Prices:
        is_made_up = prices.place is _PLACE and name in by_series
        return _fitted(prices, by_series[name]) if is_made_up else prices

    series = {name: fitted(name, prices) for name, prices in inputs.series.items()}
    own = fitted("", inputs.prices) if inputs.prices else inputs.prices
    return replace(inputs, prices=own, series=series)


def _fitted(flat: Prices, figures: Mapping[Unknown, Fraction]) -> Prices:
    means = [
        (each.window, value)
        for each, value in figures.items()
        if each.window and each.input.name in (*CLOSES, RATE)
    ]
    fixed: dict[int, Fraction] = {}  # by row
    for window, mean in sorted(means, key=lambda each: (each[0].days, len(flat.rows(each[0])))):
        _fill(fixed, flat, window, mean)
    quotes = []
    close = fixed[min(fixed)] if fixed else ONE
    for row, day in enumerate(flat.days):
        close = fixed.get(row, close)
        quotes.append(Quote(day, close, _VOLUME))
    return Prices(quotes, _PLACE, Listing(dividends=_dividends(flat, quotes, figures)))


def _fill(fixed: dict[int, Fraction], flat: Prices, window: Window, mean: Fraction) -> None:
    """Sets the window's closes that are not `fixed` yet, so that the window has this mean."""
    rows = flat.rows(window)
    if window.days:
        rows = range(rows.start - window.days + 1, rows.stop)
    free = [row for row in rows if row not in fixed]
    if not free:
        return
    close = mean
    if not window.days:
        close = (mean * len(rows) - sum(fixed.get(row, 0) for row in rows)) / len(free)
    fixed.update(dict.fromkeys(free, max(ops.rounded(close, _PLACES), _CENT)))


def _dividends(
    flat: Prices, quotes: list[Quote], figures: Mapping[Unknown, Fraction]
) -> dict[date, Fraction]:
    """A dividend on the last day of each window that asks for one. Splits are not made up."""
    found = {}
    for unknown, value in figures.items():
        if unknown.window and unknown.input.name in (DIVIDENDS, REINVESTED):
            last = quotes[flat.rows(unknown.window)[-1]]
            amount = value if unknown.input.name == DIVIDENDS else (value - 1) * last.close
            if amount > 0:
                found[last.day] = ops.rounded(amount, _PLACES)
    return found
