"""A plan's curves as lines on a chart."""

from fractions import Fraction
from functools import partial

from planengine.algebra import ops
from planengine.algebra.terms import is_known
from planengine.language.curves import Curve
from planengine.language.rules import OnCurve, Rule, reachable
from planengine.language.trace import Step
from planengine.language.types import PERCENT
from planengine.language.wording import Percentage, Shown
from planengine.reports.charts import Line, LineChart, Mark, outline, reach
from planengine.translation import joined, tr


def charts(root: Rule, steps: list[Step], year: int) -> list[LineChart]:
    """Each curve that the steps of `root` pass through, with the result marked."""
    rules = (each for each in reachable(root) if isinstance(each, Rule))
    on_curves = {rule.name: rule for rule in rules if isinstance(rule.body, OnCurve)}
    return [chart for step in steps if (chart := _chart(step, on_curves.get(step.name), year))]


def _chart(step: Step, rule: Rule | None, year: int) -> LineChart | None:
    if not step.point or not _is_drawable(step.point.curve):
        return None
    curve, measure = step.point.curve, step.point.measure
    marks: list[Mark] = []
    note: str = tr("The result is still open.")
    if is_known(measure.value):
        result = Shown(_pays(curve, rule, measure.value), step.type)
        marks.append(Mark((measure.value, result.value)))
        note = tr("The actual {} gives {}.", measure, result)
    low, high = reach([*curve.corners(), *(mark.point[0] for mark in marks)])
    return LineChart(
        joined(", ", [step.title, str(year)]),
        PERCENT if any(isinstance(x, Percentage) for x in curve.corners()) else measure.type,
        step.type,
        [Line(outline(partial(_pays, curve, rule), curve.corners(), low, high))],
        marks,
        note,
    )


def _is_drawable(curve: Curve) -> bool:
    corners = curve.corners()
    return all(map(is_known, corners)) and is_known(curve.at(corners[0]))


def _pays(curve: Curve, rule: Rule | None, measure: Fraction) -> Fraction:
    """The curve's value, within the floor and cap of its rule if those are fixed."""
    value: Fraction = curve.at(measure)
    for limit, apply in ((rule.floor, ops.larger), (rule.cap, ops.smaller)) if rule else ():
        if limit and limit.constant is not None:
            value = apply(value, limit.constant)
    return value
