"""Runs expressions over all draws, and sums them up in bounded memory."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal

import numpy as np
from quicktions import Fraction

from planengine.algebra.expressions import Condition, Number, Operand, Symbol, is_known
from planengine.errors import refuse
from planengine.language.wording import to_decimal
from planengine.progress import tell
from planengine.simulation.batch import Batch
from planengine.simulation.kernel import Array
from planengine.simulation.sampler import Sampler
from planengine.translation import joined, tr

Progress = Callable[[float], None]  # is told the share of the work that is done

MOST_DRAWS = 50_000_000
PERCENTILES = (5, 25, 50, 75, 95)
CHUNK = 65_536
MOST_KEPT = 75_000_000  # amounts in memory, at 8 bytes each. More take further passes.
_MOST_IN_A_CHUNK = 5_000_000
_BARS = 21  # a curve of twenty steps gets one for each
_DRAWING = tr("Drawing")
_NO_RESULT = tr("the plan has no result: it divides by zero, or pay comes out negative")


@dataclass(frozen=True, slots=True)
class Spread:
    """Each percentile is an amount that was drawn: the least that so many do not exceed."""

    mean: Decimal
    minimum: Decimal
    percentiles: Mapping[int, Decimal]
    maximum: Decimal
    # The share of the draws in each of equal stretches from the minimum to the maximum.
    _bars: tuple[float, ...] = field(repr=False)


@dataclass(frozen=True, slots=True)
class LeftOut:
    reason: str
    draws: int


class Tally:
    """The spread of each amount, and the chance of each condition, over the draws that count."""

    def __init__(
        self,
        sampler: Sampler,
        checks: Mapping[str, Condition],
        draws: int,
        seed: int,
        progress: Progress | None = None,
    ) -> None:
        if not 1 <= draws <= MOST_DRAWS:
            raise refuse(
                tr("{:,} draws are not possible", draws), fix=tr("Take 1 to {:,}.", MOST_DRAWS)
            )
        if seed < 0:
            raise refuse(tr("the seed cannot be negative"), fix=tr("Take 0 or more."))
        self._sampler, self._checks, self._draws, self._seed = sampler, checks, draws, seed
        self._progress = progress
        self._spreads: dict[Symbol, Spread] = {}
        self._hits: Counter[Symbol] = Counter()
        self._dropped: Counter[str] = Counter()

    def run(self, amounts: Iterable[Number], conditions: Iterable[Condition]) -> None:
        series, tests = _open(amounts), _open(conditions)
        # Every pass works out everything, so that each leaves out the same draws.
        outputs = [*self._checks.values(), *tests, *series]
        batch = Batch(outputs, self._sampler.places)
        rows = max(1, min(CHUNK, _MOST_IN_A_CHUNK // (len(outputs) or 1)))
        at_once = max(1, MOST_KEPT // self._draws)
        passes = [series[n : n + at_once] for n in range(0, len(series) or 1, at_once)]
        done = 0
        for wanted in passes:
            self._hits.clear()
            self._dropped.clear()
            kept, filled = {each: np.empty(self._draws, np.int64) for each in wanted}, 0
            for columns, length in self._sampler.chunks(self._draws, self._seed, rows):
                found = batch(columns, length)
                values = dict(zip(outputs, found.values, strict=True))
                counts = self._counting(values, found.defined)
                self._hits.update({x: int(np.count_nonzero(values[x] & counts)) for x in tests})
                start, filled = filled, filled + int(np.count_nonzero(counts))
                for amount in wanted:
                    kept[amount][start:filled] = values[amount][counts]
                done += length
                self._tell(done / (self._draws * len(passes)))
            if not filled:
                reasons = joined("; ", (each.reason for each in self.left_out))
                raise refuse(
                    tr("no draw can be paid out: {}", reasons), fix=tr("Check the distributions.")
                )
            self._spreads |= {amount: _spread(kept.pop(amount)[:filled]) for amount in wanted}

    def _tell(self, done: float) -> None:
        tell(_DRAWING, done)
        if self._progress:
            self._progress(done)

    def _counting(self, values: Mapping[Condition, Array], defined: Array) -> Array:
        """Which draws count. Each of the others is noted under its first fault."""
        counts = np.ones_like(defined)
        met = {reason: values[test] for reason, test in self._checks.items()}
        for reason, holds in {**met, _NO_RESULT: defined}.items():
            self._dropped[reason] += int(np.count_nonzero(counts & ~holds))
            counts &= holds
        return counts

    def spread(self, amount: Number) -> Spread:
        if is_known(amount):
            return _spread(np.array([int(amount * 100)]))
        return self._spreads[amount]

    def chance(self, condition: Condition) -> float:
        if is_known(condition):
            return float(condition)
        return self._hits[condition] / (self._draws - self._dropped.total())

    @property
    def left_out(self) -> tuple[LeftOut, ...]:
        reasons = (*self._checks, _NO_RESULT)
        return tuple(LeftOut(x, self._dropped[x]) for x in reasons if self._dropped[x])


def chance_in_words(chance: float) -> str:
    """To a tenth of a point. Only what never or always happened reads 0% or 100%."""
    shown = min(max(chance, 0.001), 0.999) if 0 < chance < 1 else chance
    sign = ""
    if shown != chance:
        sign = "<" if chance < shown else ">"
    return tr("{}{:.1%}", sign, shown)


def _open(values: Iterable[Operand]) -> list[Symbol]:
    return list(dict.fromkeys(each for each in values if not is_known(each)))


def _spread(cents: Array) -> Spread:
    cents.sort()
    count, low, high = len(cents), int(cents[0]), int(cents[-1])
    total = sum(int(cents[start : start + 4_096].sum()) for start in range(0, count, 4_096))
    borders = [low - (low - high) * n // _BARS for n in range(1, _BARS)] if high > low else []
    counts = np.diff([0, *np.searchsorted(cents, np.array(borders, dtype=np.int64)), count])
    return Spread(
        _money(Fraction(total, count)),
        _money(low),
        {p: _money(int(cents[-(-count * p // 100) - 1])) for p in PERCENTILES},
        _money(high),
        tuple(float(each) / count for each in counts),
    )


def _money(cents: Fraction | int) -> Decimal:
    return to_decimal(Fraction(cents, 100))
