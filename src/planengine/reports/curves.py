"""The curves that a calculation passed through, with each year's result marked on them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from quicktions import Fraction

from planengine.algebra.expressions import Number, is_known
from planengine.algebra.values import as_fraction
from planengine.document.charts import LineChart, Mark
from planengine.document.curve_chart import curve_chart, pays_within
from planengine.language.curves import Curve
from planengine.language.rules import OnCurve, Rule, reachable
from planengine.language.trace import Step
from planengine.language.types import Type
from planengine.language.wording import Shown, rounded
from planengine.translation import joined, tr


@dataclass(frozen=True)
class CurveReading:
    """One measure on one curve."""

    title: str
    curve: Curve[Number]
    rule: Rule | None
    paid: Type
    measure: Shown
    year: int  # the year that was measured, or else the award year

    @property
    def is_measured(self) -> bool:
        return isinstance(self.measure.value, Fraction)

    def result_at(self, measure: Fraction) -> Fraction:
        return as_fraction(pays_within(self.curve, self.rules(), measure))

    def rules(self) -> list[Rule]:
        return [self.rule] if self.rule else []


def readings_in(root: Rule, steps: list[Step], year: int) -> Iterator[CurveReading]:
    """A reading for each curve in the steps that calculate `root` for the award `year`."""
    rules = (each for each in reachable(root) if isinstance(each, Rule))
    on_curves = {rule.name: rule for rule in rules if isinstance(rule.body, OnCurve)}
    for step in steps:
        if step.point:
            is_yearly = step.context.isdigit()
            yield CurveReading(
                title=(step.label or step.name) if is_yearly else step.title,
                curve=step.point.curve,
                rule=on_curves.get(step.name),
                paid=step.type,
                measure=step.point.measure,
                year=int(step.context) if is_yearly else year,
            )


def charts(readings: Iterable[CurveReading]) -> list[LineChart]:
    """One chart for each curve of a criterion, however many years and members it served."""
    groups: list[list[CurveReading]] = []
    for each in readings:
        for group in groups:
            if (group[0].title, group[0].curve) == (each.title, each.curve):
                group.append(each)
                break
        else:
            groups.append([each])
    return [_chart(group) for group in groups if _is_drawable(group[0].curve)]


def _chart(group: list[CurveReading]) -> LineChart:
    first = group[0]
    known = {(x.year, x.measure.value): x for x in group if isinstance(x.measure.value, Fraction)}
    years = sorted({year for year, _ in known}) or [first.year]
    marks, notes = [], []
    for year, measure in sorted(known):
        each = known[year, measure]
        result = each.result_at(measure)
        label = str(year) if len(years) > 1 else ""
        marks.append(Mark((measure, result), label))
        sentence = rounded(tr("The actual {} gives {}.", each.measure, Shown(result, each.paid)))
        notes.append(joined(": ", [label, sentence]))
    title = joined(", ", [first.title, joined(", ", years)])
    note = joined(" ", notes) if notes else tr("The result is still open.")
    types = (first.measure.type, first.paid)
    return curve_chart(title, first.curve, first.rules(), types, note, marks)


def _is_drawable(curve: Curve[Number]) -> bool:
    """Whether its corners are known, and what it pays at them and beyond both ends."""
    corners = curve.corners()
    known = [each for each in corners if is_known(each)]
    if len(known) < len(corners):
        return False
    measures = [min(known) - 1, *known, max(known) + 1]
    return all(is_known(curve.at(each)) for each in measures)
