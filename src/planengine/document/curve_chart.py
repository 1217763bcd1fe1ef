"""A plan's curve as a line on a chart."""

from collections.abc import Sequence
from functools import lru_cache, partial

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import Number
from planengine.algebra.values import as_fraction
from planengine.document.charts import LineChart, Mark, SampledLine, range_with_margin
from planengine.language.curves import Curve
from planengine.language.rules import Rule
from planengine.language.types import PERCENT, Type
from planengine.language.wording import Percentage


def curve_chart(
    title: str,
    curve: Curve[Number],
    rules: Sequence[Rule],
    types: tuple[Type, Type],
    note: str,
    marks: Sequence[Mark] = (),
) -> LineChart:
    """All parts of the curve must be known. `types` are those of the measure and of the result."""
    measure_type, result_type = types
    corners = _corners(curve)
    if any(isinstance(each, Percentage) for each in corners):
        measure_type = PERCENT
    low, high = range_with_margin([*corners, *(mark.point[0] for mark in marks)])
    line = _line(curve, tuple(rules), low, high)
    return LineChart(title, measure_type, result_type, [line], marks, note)


def _corners(curve: Curve[Number]) -> list[Fraction]:
    return [as_fraction(each) for each in curve.corners()]


@lru_cache(maxsize=64)  # when a KPI changes in the workbench, its mark moves and the line stays
def _line(
    curve: Curve[Number], rules: tuple[Rule, ...], low: Fraction, high: Fraction
) -> SampledLine:
    return SampledLine(partial(_height, curve, rules), _corners(curve), low, high)


def _height(curve: Curve[Number], rules: Sequence[Rule], measure: Fraction) -> Fraction:
    return as_fraction(pays_within(curve, rules, measure))


def pays_within(curve: Curve[Number], rules: Sequence[Rule], measure: Number) -> Number:
    """The curve's value, within those floors and caps of its rules that are fixed."""
    value = curve.at(measure)
    for rule in rules:
        if rule.floor and isinstance(rule.floor.constant, Fraction):
            value = ops.larger(value, rule.floor.constant)
        if rule.cap and isinstance(rule.cap.constant, Fraction):
            value = ops.smaller(value, rule.cap.constant)
    return value
