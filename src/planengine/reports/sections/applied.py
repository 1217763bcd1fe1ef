"""One tranche's criteria as tables: each curve with its marks, then the figures built on them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import TypeAlias

from planengine.algebra.terms import ONE, Value, is_known
from planengine.description.components import criteria_of
from planengine.document import words
from planengine.document.charts import LineChart
from planengine.document.model import Cell, Column, Row, Table
from planengine.document.words import OPEN, figure
from planengine.inputs.model import Terms
from planengine.language.components import Component
from planengine.language.curves import Curve, Matrix
from planengine.language.formulas import Formula
from planengine.language.rules import EachGoal, Rule
from planengine.language.trace import CurvePoint, Stage, Step
from planengine.language.types import MONEY, NUMBER, PERCENT, Kind, Type
from planengine.language.wording import Rounded, rounded
from planengine.pay.member_year import MemberYear
from planengine.pay.tranche import Tranche
from planengine.reports import curves
from planengine.translation import joined, say, tr

_ON_CURVES = [
    Column(tr("Criterion")),
    *words.right(tr("Weight"), tr("Threshold"), words.TARGET, words.MAXIMUM),
    *words.right(tr("Actual"), tr("Achieved")),
]
_FIGURES = [
    Column(tr("Figure"), width=34),
    Column(tr("Application")),
    Column(tr("Result"), "right", 16),
]
_MILLION = 1_000_000
_WORKED = {Stage.CONDITION, Stage.CURVE, Stage.VALUE, Stage.FLOOR, Stage.CAP, Stage.ROUNDING}

_OnCurve: TypeAlias = tuple[Step, CurvePoint, Value]  # the result, its place, and the weight


@dataclass(frozen=True)
class Applied:
    """A tranche under one set of terms."""

    of: MemberYear
    component: Component
    terms: Terms
    title: str

    @cached_property
    def _traces(self) -> list[tuple[Rule, list[Step]]]:
        """Of the rules that decide the pay, unless one is a plain figure such as 100%."""
        component, traces = self.component, []
        prices = (each.price for each in component.instalments[:1])
        for rule in filter(None, (component.amount or component.units.factor, *prices)):
            if rule.only_if or not (
                isinstance(rule.body, Formula) and rule.body.constant is not None
            ):
                steps: list[Step] = []
                self.of.scope(self.terms, steps).value_of(rule)
                traces.append((rule, steps))
        return traces

    def charts(self) -> list[LineChart]:
        return [x for rule, steps in self._traces for x in curves.charts(rule, steps, self.of.year)]

    def tables(self) -> Iterator[Table]:
        by_rule: dict[tuple[str, str], list[Step]] = {}
        for step in (each for _, steps in self._traces for each in steps if each.stage in _WORKED):
            if not (step.stage is Stage.FLOOR and step.value == step.before):
                by_rule.setdefault((step.name, step.context), []).append(step)
        weights, on_curves, figures = self._weights(), list[_OnCurve](), list[Row]()
        for key, steps in by_rule.items():
            point = next((each.point for each in steps if each.point), None)
            if point and all(map(is_known, point.curve.corners())):
                on_curves.append((steps[-1], point, weights.get(key)))
            else:
                figures += [_figure(each) for each in steps if self._is_shown(each)]
        # A figure that only passes on the one above it says nothing.
        figures = [
            x
            for above, x in pairwise([Row([]), *figures])
            if x.cells[1] or x.cells[2:] != above.cells[2:]
        ]
        if on_curves:
            yield words.without_empty_columns(
                Table(_ON_CURVES, [*self._rows(on_curves)], self.title)
            )
        if figures:
            yield Table(_FIGURES, figures, tr("{}: factors and figures", self.title))

    def _rows(self, found: list[_OnCurve]) -> Iterator[Row]:
        """A curve that is passed in each year of the period has a row for each that is known."""
        for index, (result, point, weight) in enumerate(found):
            shown = [x.curve for step, x, _ in found[:index] if step.name == result.name]
            if point.curve in shown and result.context.isdigit() and not is_known(result.value):
                continue
            in_other_years = any(x.name == result.name and x.context.isdigit() for x, _, _ in found)
            context = result.context or (str(self.of.year) if in_other_years else "")
            yield _on_curve(replace(result, context=context), point, weight)

    def _weights(self) -> dict[tuple[str, str], Value]:
        """By a criterion's name and, where it has several goals, the goal's."""
        scope, found = self.of.scope(self.terms), {}
        for each in criteria_of(self.component):
            weight = scope.compute(each.weight) if each.weight else ONE
            found[each.rule.name, ""] = weight
            goals = (
                scope.compute(each.rule.body.goals) if isinstance(each.rule.body, EachGoal) else ()
            )
            for goal in goals if isinstance(goals, tuple) else ():
                found[each.rule.name, goal["name"]] = weight * goal["weight"]
        return found

    def _is_shown(self, step: Step) -> bool:
        """What is open has no figure yet, and a member's own amounts have a table of their own."""
        if not is_known(step.value) or step.type.many:
            return False
        if step.stage is Stage.CONDITION or step.name in self.component.values:
            return True
        return step.type.kind in (Kind.PERCENT, Kind.NUMBER, Kind.PRICE)


def applied_by_terms(tranche: Tranche, title: str) -> list[Applied]:
    """More than one only where a change of terms in the year changes the achievement."""
    of, component, served = tranche.of, tranche.component, tranche.award.calculation.served
    rule = component.achievement
    if not rule or len({of.scope(each.terms).value_of(rule) for each, _ in served}) < 2:
        return [Applied(of, component, of.terms, title)]
    return [
        Applied(
            of, component, x.terms, joined(", ", [title, tr("{} – {}", x.span.first, x.span.last)])
        )
        for x, _ in served
    ]


def _on_curve(result: Step, point: CurvePoint, weight: Value | None) -> Row:
    unit, title = point.measure.type, Cell(result.title)
    is_large = unit == MONEY and max(map(abs, point.curve.corners())) >= 10 * _MILLION

    def shown(measure: Value) -> Cell:
        return figure(measure / _MILLION, NUMBER, OPEN) if is_large else figure(measure, unit, OPEN)

    marks = [
        words.NOTHING
        if mark is None
        else replace(shown(mark), note=Rounded(point.curve.at(mark), result.type))
        for mark in _marks(point.curve, result.type)
    ]
    actual = shown(point.measure.value)
    if is_large:
        title = Cell(result.title, tr("in millions"))
    share = figure(weight, PERCENT, words.NOTHING)
    return Row([title, share, *marks, actual, figure(result.value, result.type, OPEN)])


def _marks(curve: Curve, paid: Type) -> list[Value | None]:
    """Where the curve starts, pays 100% and stops rising."""
    pays = {corner: curve.at(corner) for corner in curve.corners()}
    if isinstance(curve, Matrix) or not all(map(is_known, pays.values())):
        return [None] * 3
    rising = sorted(pays, reverse=pays[min(pays)] > pays[max(pays)])
    least, most = min(pays.values()), max(pays.values())
    return [
        [each for each in rising if pays[each] == least][-1] if least == 0 else rising[0],
        next((each for each in rising if pays[each] == 1 and paid.kind is not Kind.MONEY), None),
        next(each for each in rising if pays[each] == most),
    ]


def _figure(step: Step) -> Row:
    """Without a working that would only repeat the result."""
    says_more = step.working and say(step.working, "en") != say(step.shown, "en")
    working = rounded(step.working) if step.working and says_more else ""
    return Row([step.title, working, figure(step.value, step.type, OPEN)])
