"""What a chart shows. `drawing` decides where it goes on the page."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from quicktions import Fraction

from planengine.language.types import MONEY, Type

Point: TypeAlias = tuple[Fraction, Fraction]

_SAMPLES = 240
_MARGIN = Fraction(1, 10)
_HAIR = Fraction(1, 10**6)


@dataclass(frozen=True)
class ChartLine:
    points: Sequence[Point]
    label: str = ""  # lines with a label get a legend
    dashed: bool = False
    filled: bool = False


@dataclass(frozen=True)
class Mark:
    point: Point
    label: str = ""


@dataclass(frozen=True)
class LineChart:
    title: str
    x_type: Type
    y_type: Type
    lines: Sequence[ChartLine]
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


def reach(measures: Iterable[Fraction]) -> tuple[Fraction, Fraction]:
    """From a little below the least measure to a little above the greatest."""
    low, *_, high = sorted([*measures] * 2)
    margin = ((high - low) or abs(high) or Fraction(1)) * _MARGIN
    return low - margin, high + margin


def outline(
    pays: Callable[[Fraction], Fraction], corners: Iterable[Fraction], low: Fraction, high: Fraction
) -> list[Point]:
    """A curve between two measures, read on both sides of each corner to show its jumps."""
    hair = (high - low) * _HAIR
    measures = {low + (high - low) * step / _SAMPLES for step in range(_SAMPLES + 1)}
    measures |= {x + side for x in corners for side in (-hair, hair) if low < x < high}
    points = [(measure, pays(measure)) for measure in sorted(measures)]
    triples = zip(points, points[1:], points[2:], strict=False)
    bends = [
        b for a, b, c in triples if (b[1] - a[1]) * (c[0] - b[0]) != (c[1] - b[1]) * (b[0] - a[0])
    ]
    return [points[0], *bends, points[-1]]
