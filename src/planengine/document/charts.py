"""What a chart shows. `drawing` decides where it goes on the page."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from quicktions import Fraction

from planengine.language.types import MONEY, Type

Point: TypeAlias = tuple[Fraction, Fraction]

_SAMPLES = 240
_MARGIN = Fraction(1, 10)
_BESIDE_A_CORNER = Fraction(1, 10**6)  # as a share of the line's width


@dataclass(frozen=True)
class ChartLine:
    points: Sequence[Point]
    label: str = ""  # lines with a label get a legend
    dashed: bool = False
    filled: bool = False


@dataclass(frozen=True, eq=False)
class SampledLine:
    """The graph of `pays` from `low` to `high`.

    Its points are worked out when a writer first asks for them, as most writers draw no charts.
    """

    pays: Callable[[Fraction], Fraction]
    corners: Sequence[Fraction]
    low: Fraction
    high: Fraction

    # Writers ask every line for these.
    label = ""
    dashed = False
    filled = False

    def __eq__(self, other: object) -> bool:
        """Lines that look the same are equal, so that a report draws no chart twice."""
        return isinstance(other, SampledLine) and self.points == other.points

    @cached_property
    def points(self) -> Sequence[Point]:
        """Both ends, and each sample at which the line bends."""
        samples = [(measure, self.pays(measure)) for measure in self._measures()]
        triples = zip(samples, samples[1:], samples[2:], strict=False)
        bends = [point for before, point, after in triples if _bends(before, point, after)]
        return [samples[0], *bends, samples[-1]]

    def _measures(self) -> list[Fraction]:
        """Evenly spaced ones, and one on each side of each corner, so that jumps show."""
        width = self.high - self.low
        measures = {self.low + width * step / _SAMPLES for step in range(_SAMPLES + 1)}
        offset = width * _BESIDE_A_CORNER
        for corner in self.corners:
            if self.low < corner < self.high:
                measures |= {corner - offset, corner + offset}
        return sorted(measures)


def _bends(first: Point, second: Point, third: Point) -> bool:
    (x1, y1), (x2, y2), (x3, y3) = first, second, third
    return (y2 - y1) * (x3 - x2) != (y3 - y2) * (x2 - x1)


@dataclass(frozen=True)
class Mark:
    point: Point
    label: str = ""


@dataclass(frozen=True)
class LineChart:
    title: str
    x_type: Type
    y_type: Type
    lines: Sequence[ChartLine | SampledLine]
    marks: Sequence[Mark] = ()
    note: str = ""
    is_wide: bool = False  # the page's full width, not half of it


@dataclass(frozen=True)
class Bar:
    label: str
    parts: Sequence[Fraction]  # stacked, in the order of the legend; none is negative
    figure: str = ""  # written at the bar's end
    limit: Fraction | None = None  # drawn as a stroke across the bar


@dataclass(frozen=True)
class BarChart:
    """Bars that lie on their side. Shares of a whole, with `type` percent, are labelled inside."""

    title: str
    bars: Sequence[Bar]
    legend: Sequence[str] = ()
    type: Type = MONEY
    note: str = ""


def range_with_margin(measures: Sequence[Fraction]) -> tuple[Fraction, Fraction]:
    """From a little below the least measure to a little above the greatest."""
    low, high = min(measures), max(measures)
    margin = ((high - low) or abs(high) or Fraction(1)) * _MARGIN
    return low - margin, high + margin
