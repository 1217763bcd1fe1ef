"""The curves that a calculation passed through, with the result marked on each."""

from planengine.algebra.terms import is_known
from planengine.document.charts import LineChart, Mark
from planengine.document.curve_chart import curve_chart, pays_within
from planengine.language.curves import Curve
from planengine.language.rules import OnCurve, Rule, reachable
from planengine.language.trace import Step
from planengine.language.wording import Shown, rounded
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
    rules, marks = [rule] if rule else [], []
    note: str = tr("The result is still open.")
    if is_known(measure.value):
        result = Shown(pays_within(curve, rules, measure.value), step.type)
        marks.append(Mark((measure.value, result.value)))
        note = rounded(tr("The actual {} gives {}.", measure, result))
    title = joined(", ", [step.title, year])
    return curve_chart(title, curve, rules, (measure.type, step.type), note, marks)


def _is_drawable(curve: Curve) -> bool:
    corners = curve.corners()
    return all(map(is_known, corners)) and is_known(curve.at(corners[0]))
