"""Distributions, each as a rising function of a standard normal, so that any two can correlate."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from itertools import accumulate
from statistics import NormalDist

import numpy as np
from quicktions import Fraction

from planengine.simulation.kernel import Array
from planengine.simulation.targets import Target


@dataclass(frozen=True, eq=False)
class Distribution:
    target: Target
    shape: str
    parameters: Mapping[str, Fraction]  # also at_least and at_most
    places: int  # the decimals that a draw is rounded to
    chances: Mapping[Fraction, Fraction] = field(default_factory=dict)  # by value, for `one_of`
    across_years: Fraction | None = None  # the correlation between any two years

    def at(self, normal: Array) -> Array:
        given = {name: float(value) for name, value in self.parameters.items()}
        low, high = given.pop("at_least", -math.inf), given.pop("at_most", math.inf)
        if self.chances:
            values = _one_of(normal, self.chances)
        else:
            values = _SHAPES[self.shape](normal, *(given[name] for name in PARAMETERS[self.shape]))
        rounded: Array = np.round(np.clip(values, low, high), self.places)
        return rounded


def _normal(normal: Array, mean: float, sd: float) -> Array:
    return mean + sd * normal


def _lognormal(normal: Array, mean: float, sd: float) -> Array:
    variance = math.log1p((sd / mean) ** 2)
    return mean * np.exp(math.sqrt(variance) * normal - variance / 2)


def _uniform(normal: Array, low: float, high: float) -> Array:
    return low + (high - low) * _quantile(normal)


def _triangular(normal: Array, low: float, likeliest: float, high: float) -> Array:
    share, width = _quantile(normal), high - low
    rising = low + np.sqrt(share * width * (likeliest - low))
    falling = high - np.sqrt((1 - share) * width * (high - likeliest))
    return np.where(share * width < likeliest - low, rising, falling)


def _one_of(normal: Array, chances: Mapping[Fraction, Fraction]) -> Array:
    values = sorted(value for value, chance in chances.items() if chance)
    so_far = accumulate(chances[value] for value in values[:-1])
    borders = [NormalDist().inv_cdf(min(float(share), 1 - 1e-16)) for share in so_far]
    return np.array(values, dtype=float)[np.searchsorted(borders, normal)]


def _quantile(normal: Array) -> Array:
    """NumPy has no error function. This table of it is good to one part in ten million."""
    return np.asarray(np.interp(normal, *_normal_table()))


@cache
def _normal_table() -> tuple[Array, Array]:
    points = np.linspace(-7, 7, 8_193)
    return points, np.array([NormalDist().cdf(point) for point in points])


_SHAPES: dict[str, Callable[..., Array]] = {
    "normal": _normal,
    "lognormal": _lognormal,
    "uniform": _uniform,
    "triangular": _triangular,
}
PARAMETERS = {
    "normal": ("mean", "sd"),
    "lognormal": ("mean", "sd"),
    "uniform": ("from", "to"),
    "triangular": ("from", "likeliest", "to"),
}
