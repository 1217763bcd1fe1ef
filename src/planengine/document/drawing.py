"""Where a chart's parts go, in the coordinates of its SVG."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from quicktions import Fraction

from planengine.document.charts import Bar, BarChart, LineChart
from planengine.language.types import NUMBER, PERCENT, Kind, Type
from planengine.language.wording import Shown
from planengine.translation import tr

_MOST_INTERVALS = 7
_MILLION = 10**6


@dataclass(frozen=True)
class Axis:
    """Maps the values from `low` to `high` onto the stretch from `start` to `end`."""

    low: Fraction
    high: Fraction
    start: int
    end: int
    type: Type

    @classmethod
    def over(cls, values: Iterable[Fraction], start: int, end: int, type_: Type) -> "Axis":
        listed = list(values)
        low, high = Fraction(min(listed)), Fraction(max(listed))
        return cls(low, high if high > low else low + 1, start, end, type_)

    def __call__(self, value: Fraction) -> float:
        return round(self.start + float(value - self.low) * self._scale, 1)

    @cached_property
    def _scale(self) -> float:
        return float((self.end - self.start) / (self.high - self.low))

    @property
    def step(self) -> Fraction:
        """A round distance between two ticks."""
        least = (self.high - self.low) / _MOST_INTERVALS
        exponent = math.floor(math.log10(least.numerator) - math.log10(least.denominator))
        power = Fraction(10) ** exponent
        return next(power * factor for factor in (1, 2, 5, 10, 20) if power * factor >= least)

    def ticks(self) -> list[tuple[float, Shown | str]]:
        """Round values, each with its place."""
        if self.type.kind is Kind.TEXT:  # not to scale
            return []
        step = self.step
        counts = range(math.ceil(self.low / step), math.floor(self.high / step) + 1)
        return [(self(count * step), self._label(count * step)) for count in counts]

    def _label(self, value: Fraction) -> Shown | str:
        if self.type.kind in (Kind.PERCENT, Kind.DATE, Kind.YEAR):
            return Shown(value, self.type)
        if value and max(-self.low, self.high) >= _MILLION:
            return tr("{} m", Shown(value / _MILLION, NUMBER))
        return Shown(value, NUMBER)


class LineDrawing:
    def __init__(self, chart: LineChart) -> None:
        self.width, self.height = (700, 260) if chart.is_wide else (340, 190)
        points = [point for line in chart.lines for point in line.points]
        points += [mark.point for mark in chart.marks]
        self.x = Axis.over((x for x, _ in points), 48, self.width - 16, chart.x_type)
        heights = [Fraction(0), *(y for _, y in points)]
        self.y = Axis.over(heights, self.height - 24, 18, chart.y_type)


@dataclass(frozen=True)
class Segment:
    x: float
    width: float
    label: Shown | None


class BarDrawing:
    width = 700
    row = 26  # the height of each bar's row
    _ROOM_FOR_A_LABEL = 34

    def __init__(self, chart: BarChart) -> None:
        ends = [sum(bar.parts, Fraction(0)) for bar in chart.bars]
        limits = [bar.limit for bar in chart.bars if bar.limit is not None]
        self.x = Axis.over([Fraction(0), *ends, *limits], 200, self.width - 96, chart.type)
        self.height = self.row * len(chart.bars) + 22

    def segments(self, bar: Bar) -> list[Segment]:
        found = []
        for part, end in zip(bar.parts, accumulate(bar.parts), strict=True):
            width = round(self.x(end) - self.x(end - part), 1)
            is_labelled = self.x.type == PERCENT and width >= self._ROOM_FOR_A_LABEL
            label = Shown(round(part, 2), PERCENT) if is_labelled else None
            found.append(Segment(self.x(end - part), width, label))
        return found
