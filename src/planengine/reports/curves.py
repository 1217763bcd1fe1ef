"""The curves that a calculation passed through, with each year's result marked on them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from planengine.algebra.expressions import is_known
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
    curve: Curve
    rule: Rule | None
    paid: Type
    measure: Shown
    year: int  # that was measured, or else the tranche's

    def result(self) -> Shown:
        return Shown(pays_within(self.curve, self.rules(), self.measure.value), self.paid)

    def rules(self) -> list[Rule]:
        return [self.rule] if self.rule else []


def passages(root: Rule, steps: list[Step], year: int) -> Iterator[CurveReading]:
    """Through each curve that can be drawn, of the steps that calculate `root` for `year`."""
    rules = (each for each in reachable(root) if isinstance(each, Rule))
    on_curves = {rule.name: rule for rule in rules if isinstance(rule.body, OnCurve)}
    for step in steps:
        if step.point and _is_drawable(step.point.curve):
            is_yearly = step.context.isdigit()
            yield CurveReading(
                title=(step.label or step.name) if is_yearly else step.title,
                curve=step.point.curve,
                rule=on_curves.get(step.name),
                paid=step.type,
                measure=step.point.measure,
                year=int(step.context) if is_yearly else year,
            )


def charts(all_passages: Iterable[CurveReading]) -> list[LineChart]:
    """One for each curve of a criterion, however many years and members passed through it."""
    groups: list[list[CurveReading]] = []
    for each in all_passages:
        alike = (x for x in groups if (x[0].title, x[0].curve) == (each.title, each.curve))
        if not (group := next(alike, None)):
            groups.append(group := [])
        group.append(each)
    return [_chart(group) for group in groups]


def _chart(group: list[CurveReading]) -> LineChart:
    first = group[0]
    known = {(x.year, x.measure.value): x for x in group if is_known(x.measure.value)}
    measured = [known[key] for key in sorted(known)]
    years = sorted({each.year for each in measured}) or [first.year]
    marks, notes = [], []
    for each in measured:
        label = str(each.year) if len(years) > 1 else ""
        marks.append(Mark((each.measure.value, each.result().value), label))
        sentence = rounded(tr("The actual {} gives {}.", each.measure, each.result()))
        notes.append(joined(": ", [label, sentence]))
    title = joined(", ", [first.title, joined(", ", years)])
    note = joined(" ", notes) if notes else tr("The result is still open.")
    types = (first.measure.type, first.paid)
    return curve_chart(title, first.curve, first.rules(), types, note, marks)


def _is_drawable(curve: Curve) -> bool:
    corners = curve.corners()
    return all(map(is_known, corners)) and is_known(curve.at(corners[0]))
