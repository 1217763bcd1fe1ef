"""One tranche's criteria as tables: each curve with its marks, then the figures built on them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from planengine.algebra.expressions import ONE, Number, is_known
from planengine.description.components import criteria_of
from planengine.document import words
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

_CRITERIA = [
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
_WORKED = {
    Stage.CONDITION,
    Stage.MEASURE,
    Stage.CURVE,
    Stage.VALUE,
    Stage.FLOOR,
    Stage.CAP,
    Stage.ROUNDING,
}


@dataclass(frozen=True, eq=False)
class _Criterion:
    result: Step
    point: CurvePoint | None
    weight: Number | None
    working: str  # of what is measured

    def row(self) -> Row:
        result, point, notes = self.result, self.point, [self.working]
        cells = [words.NOTHING] * 4
        if point:
            curve, unit, scale = point.curve, point.measure.type, 1
            if unit == MONEY and max(map(abs, curve.corners())) >= 10 * _MILLION:
                unit, scale, notes = NUMBER, _MILLION, [*notes, tr("in millions")]
            cells = [
                words.NOTHING
                if x is None
                else Cell(Rounded(x / scale, unit), Rounded(curve.at(x), result.type))
                for x in _marks(curve, result.type)
            ]
            cells.append(figure(point.measure.value / scale, unit, OPEN))
        title, weight = (
            Cell(result.title, joined("; ", notes)),
            figure(self.weight, PERCENT, words.NOTHING),
        )
        return Row([title, weight, *cells, figure(result.value, result.type, OPEN)])


@dataclass(frozen=True)
class Applied:
    """A tranche under one set of terms."""

    member_year: MemberYear
    component: Component
    terms: Terms
    title: str

    @cached_property
    def _traces(self) -> list[tuple[Rule, list[Step]]]:
        """Of the rules that decide the pay."""
        component, traces = self.component, []
        prices = (each.price for each in component.instalments[:1])
        for rule in filter(None, (component.amount or component.units.factor, *prices)):
            if not is_plain(rule):
                steps: list[Step] = []
                self.member_year.new_scope(self.terms, steps).value_of(rule)
                traces.append((rule, steps))
        return traces

    def passages(self) -> Iterator[curves.CurveReading]:
        for rule, steps in self._traces:
            yield from curves.passages(rule, steps, self.member_year.year)

    def tables(self) -> Iterator[Table]:
        by_rule: dict[tuple[str, str], list[Step]] = {}
        for step in (each for _, steps in self._traces for each in steps if each.stage in _WORKED):
            if not (step.stage is Stage.FLOOR and step.value == step.before):
                by_rule.setdefault((step.name, step.context), []).append(step)
        weights, criteria, figures = self._weights(), list[_Criterion](), list[Row]()
        for key, steps in by_rule.items():
            points = (
                x.point for x in steps if x.point and all(map(is_known, x.point.curve.corners()))
            )
            point = next(points, None)
            if point or (key in weights and len(weights) > 1):
                measure = next((x for x in steps if x.stage is Stage.MEASURE), steps[0])
                criteria.append(_Criterion(steps[-1], point, weights.get(key), _working(measure)))
            else:
                figures += [_figure(each) for each in steps if self._is_shown(each)]
        if criteria:
            yield words.without_empty_columns(Table(_CRITERIA, [*self._rows(criteria)], self.title))
        # A figure that only passes on the one above it says nothing.
        pairs = pairwise([Row([]), *figures])
        if figures := [x for above, x in pairs if x.cells[1] or x.cells[2:] != above.cells[2:]]:
            yield Table(_FIGURES, figures, tr("{}: factors and figures", self.title))

    def _rows(self, criteria: list[_Criterion]) -> Iterator[Row]:
        """One that is measured in each year of the period has a row for each that is known."""
        for each in criteria:
            result = each.result
            years = [
                x for x in criteria if x.result.name == result.name and x.result.context.isdigit()
            ]
            if each in years and not is_known(result.value):
                continue
            context = result.context or (str(self.member_year.year) if years else "")
            yield replace(each, result=replace(result, context=context)).row()

    def _weights(self) -> dict[tuple[str, str], Number]:
        """By a criterion's name and, where it has several goals, the goal's."""
        scope, found = self.member_year.scope(self.terms), {}
        for each in criteria_of(self.component):
            weight = scope.compute(each.weight) if each.weight else ONE
            goals = (
                scope.compute(each.rule.body.goals) if isinstance(each.rule.body, EachGoal) else ()
            )
            if not (goals and isinstance(goals, tuple)):
                found[each.rule.name, ""] = weight
                continue
            for goal in goals:
                found[each.rule.name, goal["name"]] = weight * goal["weight"]
        return found

    def _is_shown(self, step: Step) -> bool:
        """What is open has no figure yet, and a member's own amounts have a table of their own."""
        if not is_known(step.value) or step.type.many:
            return False
        if step.stage is Stage.CONDITION or step.name in self.component.values:
            return True
        return step.type.kind in (Kind.PERCENT, Kind.NUMBER, Kind.PRICE)


def is_plain(rule: Rule) -> bool:
    """Whether it is just a figure, such as 100%."""
    return isinstance(rule.body, Formula) and rule.body.constant is not None and not rule.only_if


def applied_by_terms(tranche: Tranche, title: str) -> list[Applied]:
    """More than one only where a change of terms in the year changes the achievement."""
    member_year, component, served = (
        tranche.member_year,
        tranche.component,
        tranche.award.calculation.served,
    )
    rule = component.achievement
    if not rule or len({member_year.scope(each.terms).value_of(rule) for each, _ in served}) < 2:
        return [Applied(member_year, component, member_year.terms, title)]
    return [
        Applied(
            member_year,
            component,
            x.terms,
            joined(", ", [title, tr("{} – {}", x.span.first, x.span.last)]),
        )
        for x, _ in served
    ]


def _marks(curve: Curve, paid: Type) -> list[Number | None]:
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


def _working(step: Step) -> str:
    """Nothing, if it would only repeat the result."""
    says_more = step.working and say(step.working, "en") != say(step.shown, "en")
    return rounded(step.working) if step.working and says_more and is_known(step.value) else ""


def _figure(step: Step) -> Row:
    return Row([step.title, _working(step), figure(step.value, step.type, OPEN)])
