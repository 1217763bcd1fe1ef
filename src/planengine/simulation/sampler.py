"""Seeded, correlated draws. Each input has a stream of its own, so chunks change nothing."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations
from zlib import crc32

import numpy as np

from planengine.errors import refuse
from planengine.language.declarations import Unknown
from planengine.simulation import paths
from planengine.simulation.kernel import Array
from planengine.simulation.paths import Future, Paths
from planengine.simulation.scenarios import Scenarios
from planengine.simulation.targets import Target
from planengine.translation import tr

_SLACK = 1e-12  # lets a correlation of 100% through the factorisation


@dataclass(frozen=True)
class _Variable:
    """One random number of each draw."""

    target: Target
    year: int | None

    def __str__(self) -> str:
        return f"{self.target} {self.year}"


class Sampler:
    """Values for the symbols in `drawn`, each from its target's distribution."""

    def __init__(
        self, scenarios: Scenarios, drawn: Mapping[Unknown, Target], future: Future | None
    ) -> None:
        self._distributions = {each.target: each for each in scenarios.distributions}
        self._years: dict[Target, set[int | None]] = {}
        for symbol, target in drawn.items():
            self._years.setdefault(target, set()).add(symbol.year)
        self._variable_of = {x: self._variable(target, x.year) for x, target in drawn.items()}
        self._variables = sorted(set(self._variable_of.values()), key=str)
        self._mix = self._factor(scenarios)
        windows = [symbol.window for symbol in drawn if symbol.window]
        self._paths = Paths(future, windows) if future and windows else None
        self.places: dict[Unknown, int] = {
            symbol: paths.PLACES if symbol.window else self._distributions[target].places
            for symbol, target in drawn.items()
        }

    def _across_years(self, target: Target) -> float:
        years = self._years[target]
        if len(years) == 1:
            return 1
        given = self._distributions[target].across_years
        if given is None:
            message = tr("the plan reads {} in {}", target, ", ".join(sorted(map(str, years))))
            fix = tr("Add 'years: independent', 'years: same', or their correlation: 'years: 70%'.")
            raise refuse(message, target.place, fix)
        return float(given)

    def _variable(self, target: Target, year: int | None) -> _Variable:
        is_one = self._across_years(target) == 1
        return _Variable(target, min(self._years[target], key=str) if is_one else year)

    def _factor(self, scenarios: Scenarios) -> Array:
        given = {each.pair: float(each.value) for each in scenarios.correlations}
        matrix = np.eye(len(self._variables)) * (1 + _SLACK)
        for (i, one), (j, other) in combinations(enumerate(self._variables), 2):
            pair = frozenset((one.target, other.target))
            link = given.get(pair, 0) if len(pair) == 2 else 1
            if one.year != other.year and self._years[one.target] & self._years[other.target]:
                link *= min(map(self._across_years, pair))
            matrix[i, j] = matrix[j, i] = link
        try:
            return np.linalg.cholesky(matrix)
        except np.linalg.LinAlgError:
            fix = tr("Weaken them, or add those that follow from them. A pair not named is at 0%.")
            place = scenarios.correlations[0].place
            raise refuse(tr("these correlations cannot all hold at once"), place, fix) from None

    def chunks(
        self, count: int, seed: int, rows: int
    ) -> Iterator[tuple[dict[Unknown, Array], int]]:
        """The same draws on every call: a column for each symbol, and the columns' length."""
        streams = [_stream(seed, str(each)) for each in self._variables]
        daily = _stream(seed, "days")
        for start in range(0, count, rows):
            length = min(rows, count - start)
            own = [stream.standard_normal(length) for stream in streams]
            values: dict[_Variable, Array] = {}
            figures = {}
            for variable, weights in zip(self._variables, self._mix, strict=True):
                normal = np.asarray(sum(weights[n] * own[n] for n in np.flatnonzero(weights)))
                if variable.target.is_share_price and self._paths:
                    figures = self._paths.figures(normal, daily)
                else:
                    values[variable] = self._distributions[variable.target].at(normal)
            columns = {
                symbol: figures[symbol.window] if symbol.window else values[variable]
                for symbol, variable in self._variable_of.items()
            }
            yield columns, length


def _stream(seed: int, name: str) -> np.random.Generator:
    return np.random.default_rng([seed, crc32(name.encode(errors="replace"))])
