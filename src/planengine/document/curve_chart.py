"""A plan's curve as a line on a chart."""

from collections.abc import Sequence
from functools import lru_cache, partial

from quicktions import Fraction

from planengine.algebra import ops
from planengine.document.charts import ChartLine, LineChart, Mark, outline, reach
from planengine.language.curves import Curve
from planengine.language.rules import Rule
from planengine.language.types import PERCENT, Type
from planengine.language.wording import Percentage


def curve_chart(
    title: str,
    curve: Curve,
    rules: Sequence[Rule],
    types: tuple[Type, Type],
    note: str,
    marks: Sequence[Mark] = (),
) -> LineChart:
    """`types` are those of the measure and of the result."""
    corners, (measure, result) = curve.corners(), types
    low, high = reach([*corners, *(mark.point[0] for mark in marks)])
    line = _line(curve, tuple(rules), low, high)
    in_percent = any(isinstance(each, Percentage) for each in corners)
    return LineChart(title, PERCENT if in_percent else measure, result, [line], marks, note)


@lru_cache(maxsize=64)  # while a KPI moves, only its mark does
def _line(curve: Curve, rules: tuple[Rule, ...], low: Fraction, high: Fraction) -> ChartLine:
    return ChartLine(outline(partial(pays_within, curve, rules), curve.corners(), low, high))


def pays_within(curve: Curve, rules: Sequence[Rule], measure: Fraction) -> Fraction:
    """The curve's value, within those floors and caps of its rules that are fixed."""
    value: Fraction = curve.at(measure)
    for rule in rules:
        for limit, apply in ((rule.floor, ops.larger), (rule.cap, ops.smaller)):
            if limit and limit.constant is not None:
                value = apply(value, limit.constant)
    return value
