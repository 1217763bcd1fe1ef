"""One tranche's criteria as tables: each curve with its marks, then the figures built on them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from quicktions import Fraction

from planengine.algebra.expressions import ONE, Number, Symbol, is_known
from planengine.algebra.values import as_fraction, as_number, as_record
from planengine.description.components import criteria_of
from planengine.document import words
from planengine.document.model import Cell, Column, Row, Table
from planengine.document.words import OPEN, figure
from planengine.inputs.model import Terms
from planengine.language.components import Component
from planengine.language.curves import Curve, Matrix
from planengine.language.declarations import weight_of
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
    point: CurvePoint | None  # only on a curve whose corners are all known
    weight: Number | None
    working: str  # of what is measured

    def row(self) -> Row:
        result = self.result
        notes = [self.working]
        cells = [words.NOTHING] * 4
        if self.point:
            curve, unit = self.point.curve, self.point.measure.type
            corners = [as_fraction(each) for each in curve.corners()]
            scale = 1
            if unit == MONEY and max(map(abs, corners)) >= 10 * _MILLION:
                unit, scale = NUMBER, _MILLION
                notes.append(tr("in millions"))
            for column, mark in enumerate(_marks(curve, corners, result.type)):
                if mark is not None:
                    pays = Rounded(curve.at(mark), result.type)
                    cells[column] = Cell(Rounded(mark / scale, unit), pays)
            cells[-1] = figure(as_number(self.point.measure.value) / scale, unit, OPEN)
        title = Cell(result.title, joined("; ", notes))
        weight = figure(self.weight, PERCENT, words.NOTHING)
        return Row([title, weight, *cells, _value_cell(result)])


@dataclass(frozen=True)
class Applied:
    """A tranche under one set of terms."""

    member_year: MemberYear
    component: Component
    terms: Terms
    title: str

    @cached_property
    def _traces(self) -> list[tuple[Rule, list[Step]]]:
        """Each rule that decides the pay, with its steps."""
        component = self.component
        traces = []
        prices = (each.price for each in component.instalments[:1])
        for rule in filter(None, (component.amount or component.units.factor, *prices)):
            if not is_plain(rule):
                steps: list[Step] = []
                self.member_year.new_scope(self.terms, steps).value_of(rule)
                traces.append((rule, steps))
        return traces

    def curve_readings(self) -> Iterator[curves.CurveReading]:
        for rule, steps in self._traces:
            yield from curves.readings_in(rule, steps, self.member_year.year)

    def tables(self) -> Iterator[Table]:
        steps_by_rule = self._steps_by_rule()
        weights = self._weights()
        criteria: list[_Criterion] = []
        figures: list[Row] = []
        for key, steps in steps_by_rule.items():
            point = _point_on_known_curve(steps)
            if point or (key in weights and len(weights) > 1):
                measure = next((x for x in steps if x.stage is Stage.MEASURE), steps[0])
                criteria.append(_Criterion(steps[-1], point, weights.get(key), _working(measure)))
            else:
                figures += [_figure(each) for each in steps if self._is_shown(each)]
        if criteria:
            yield words.without_empty_columns(Table(_CRITERIA, [*self._rows(criteria)], self.title))
        # A figure that only repeats the one above it is left out.
        pairs = pairwise([Row([]), *figures])
        figures = [row for above, row in pairs if row.cells[1] or row.cells[2:] != above.cells[2:]]
        if figures:
            yield Table(_FIGURES, figures, tr("{}: factors and figures", self.title))

    def _steps_by_rule(self) -> dict[tuple[str, str], list[Step]]:
        """The steps worth showing, by their rule's name and their goal or year."""
        found: dict[tuple[str, str], list[Step]] = {}
        for _, steps in self._traces:
            for step in steps:
                is_idle_floor = step.stage is Stage.FLOOR and step.value == step.before
                if step.stage in _WORKED and not is_idle_floor:
                    found.setdefault((step.name, step.context), []).append(step)
        return found

    def _rows(self, criteria: list[_Criterion]) -> Iterator[Row]:
        """A criterion that is measured in each year of the period has a row for each known year."""
        for each in criteria:
            result = each.result
            years = [
                x for x in criteria if x.result.name == result.name and x.result.context.isdigit()
            ]
            if each in years and isinstance(result.value, Symbol):
                continue
            context = result.context or (str(self.member_year.year) if years else "")
            yield replace(each, result=replace(result, context=context)).row()

    def _weights(self) -> dict[tuple[str, str], Number]:
        """The weights, by a criterion's name and, where it has several goals, the goal's."""
        scope = self.member_year.scope(self.terms)
        found: dict[tuple[str, str], Number] = {}
        for criterion in criteria_of(self.component):
            name, body = criterion.rule.name, criterion.rule.body
            weight = scope.number(criterion.weight) if criterion.weight else ONE
            goals = scope.compute(body.goals) if isinstance(body, EachGoal) else ()
            if goals and isinstance(goals, tuple):
                for goal in goals:
                    found[name, str(as_record(goal)["name"])] = weight * weight_of(goal)
            else:
                found[name, ""] = weight
        return found

    def _is_shown(self, step: Step) -> bool:
        """What is open has no figure yet, and a member's own amounts have a table of their own."""
        if isinstance(step.value, Symbol) or step.type.many:
            return False
        if step.stage is Stage.CONDITION or step.name in self.component.values:
            return True
        return step.type.kind in (Kind.PERCENT, Kind.NUMBER, Kind.PRICE)


def is_plain(rule: Rule) -> bool:
    """Whether it is just a figure, such as 100%."""
    return isinstance(rule.body, Formula) and rule.body.constant is not None and not rule.only_if


def applied_by_terms(tranche: Tranche, title: str) -> list[Applied]:
    """Splits a tranche by its terms, if a change of terms in the year changes the achievement."""
    member_year, component = tranche.member_year, tranche.component
    stretches = [stretch for stretch, _ in tranche.award.calculation.served]
    rule = component.achievement
    if not rule or len({member_year.scope(each.terms).value_of(rule) for each in stretches}) < 2:
        return [Applied(member_year, component, member_year.terms, title)]
    found = []
    for each in stretches:
        days = tr("{} – {}", each.span.first, each.span.last)
        found.append(Applied(member_year, component, each.terms, joined(", ", [title, days])))
    return found


def _point_on_known_curve(steps: list[Step]) -> CurvePoint | None:
    for step in steps:
        if step.point and all(map(is_known, step.point.curve.corners())):
            return step.point
    return None


def _marks(curve: Curve[Number], corners: list[Fraction], paid: Type) -> list[Fraction | None]:
    """The measures at which the curve starts to pay, pays 100% and stops rising."""
    payouts = {corner: curve.at(corner) for corner in corners}
    pays = {corner: payout for corner, payout in payouts.items() if is_known(payout)}
    if isinstance(curve, Matrix) or len(pays) < len(payouts):
        return [None] * 3
    rising = sorted(pays, reverse=pays[min(pays)] > pays[max(pays)])
    least, most = min(pays.values()), max(pays.values())
    return [
        [each for each in rising if pays[each] == least][-1] if least == 0 else rising[0],
        next((each for each in rising if pays[each] == 1 and paid.kind is not Kind.MONEY), None),
        next(each for each in rising if pays[each] == most),
    ]


def _working(step: Step) -> str:
    """The step's working, unless it is open or would only repeat the result."""
    if not step.working or isinstance(step.value, Symbol):
        return ""
    return "" if say(step.working, "en") == say(step.shown, "en") else rounded(step.working)


def _value_cell(step: Step) -> Cell:
    if step.value is None or isinstance(step.value, Symbol):
        return OPEN
    return Cell(Rounded(step.value, step.type))


def _figure(step: Step) -> Row:
    return Row([step.title, _working(step), _value_cell(step)])
