"""How the performance criteria were applied, with each curve and the result on it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from planengine.algebra.terms import ONE, Value, is_known
from planengine.description.components import criteria_of
from planengine.document import words
from planengine.document.charts import LineChart
from planengine.document.model import (
    Block,
    Cell,
    Charts,
    Column,
    Heading,
    Paragraph,
    Row,
    Section,
    Table,
)
from planengine.document.words import OPEN, figure
from planengine.inputs.model import Terms
from planengine.language.components import Component
from planengine.language.formulas import Formula
from planengine.language.rules import Criterion, EachGoal, Rule
from planengine.language.trace import Stage, Step
from planengine.language.types import PERCENT
from planengine.language.wording import rounded
from planengine.pay.member_year import MemberYear
from planengine.pay.scope import Scope
from planengine.pay.tranche import Tranche
from planengine.reports import curves
from planengine.reports.accounts import Accounts
from planengine.translation import cited, joined, say, tr

_TITLE = tr("How the criteria were applied")
_CRITERIA = [
    Column(tr("Criterion"), width=24),
    Column(tr("Application")),
    Column(tr("Weight"), "right", 9),
    Column(tr("Actual"), "right", 14),
    Column(tr("Achieved"), "right", 11),
]
_FIGURES = [
    Column(tr("Figure"), width=34),
    Column(tr("Application")),
    Column(tr("Result"), "right", 16),
]
_WORKED = {
    Stage.CONDITION,
    Stage.MEASURE,
    Stage.CURVE,
    Stage.VALUE,
    Stage.FLOOR,
    Stage.CAP,
    Stage.ROUNDING,
}


@dataclass(frozen=True)
class _Applied:
    """A tranche under one set of terms."""

    of: MemberYear
    component: Component
    terms: Terms
    title: str

    def scope(self, steps: list[Step] | None = None) -> Scope:
        return self.of.scope(self.terms, steps)


def _by_terms(tranche: Tranche) -> list[_Applied]:
    """More than one only where a change of terms in the year changes the achievement."""
    of, component, served = tranche.of, tranche.component, tranche.award.calculation.served
    rule = component.achievement
    if rule and len({of.scope(each.terms).value_of(rule) for each, _ in served}) > 1:
        days = [joined(" – ", (x.span.first, x.span.last)) for x, _ in served]
        return [
            _Applied(of, component, each.terms, joined(", ", [tranche.title, span]))
            for (each, _), span in zip(served, days, strict=True)
        ]
    return [_Applied(of, component, of.terms, tranche.title)]


def section(accounts: Accounts) -> Section:
    blocks: list[Block] = []
    if strategy := accounts.plan.statements.said.get("strategy"):
        blocks.append(Paragraph(cited(strategy.text, strategy.source)))
    tranches = [each for member in accounts.members for each in accounts.in_view(member)]
    drawn: list[LineChart] = []
    for component in accounts.plan.components.values():
        applied = [
            each
            for each in sorted(tranches, key=lambda each: each.of.year)
            if each.component is component and each.award.is_granted and not each.award.ground
        ]
        blocks += _component(component, applied, drawn)
    return Section(_TITLE, blocks, words.item_of_statute(1), tab=tr("Criteria"))


def _component(
    component: Component, tranches: list[Tranche], drawn: list[LineChart]
) -> Iterator[Block]:
    """Members whose figures are the same share a table, and no chart is `drawn` twice."""
    tables: list[tuple[Table, list[str]]] = []
    drawn_before = len(drawn)
    for applied in (each for tranche in tranches for each in _by_terms(tranche)):
        drawn += [chart for chart in _charts(applied) if chart not in drawn]
        if table := _table(applied):
            table = replace(table, caption=applied.title)
            if not (alike := next((each for each in tables if each[0] == table), None)):
                tables.append(alike := (table, []))
            alike[1].append(words.name_of(applied.of.member))
    charts = drawn[drawn_before:]
    if not (tables or charts):
        return
    yield Heading(cited(component.title, component.source))
    if about := [x for x in (component.text, component.purpose, component.method) if x]:
        yield Paragraph(joined(" ", about))
    for criterion in criteria_of(component):
        if about := [x for x in (criterion.purpose, criterion.method) if x]:
            yield Paragraph(joined(": ", [criterion.rule.title, joined(" ", about)]))
    for table, names in tables:
        yield replace(table, caption=joined(": ", [table.caption, joined(", ", names)]))
    if charts:
        yield Charts(charts)


def _traced(applied: _Applied, rule: Rule) -> tuple[Value, list[Step]]:
    steps: list[Step] = []
    return applied.scope(steps).value_of(rule), steps


def _table(applied: _Applied) -> Table | None:
    component = applied.component
    if not component.is_variable:
        return None
    if not component.achievement:
        return _figures(applied)
    rows = [row for each in criteria_of(component) for row in _criterion(applied, each)]
    achieved = figure(applied.scope().value_of(component.achievement), PERCENT, OPEN)
    overall = tr("Overall")
    rows.append(Row([overall, "", figure(ONE, PERCENT), "", achieved], "strong"))
    return Table(_CRITERIA, rows)


def _criterion(applied: _Applied, criterion: Criterion) -> Iterator[Row]:
    scope, rule = applied.scope(), criterion.rule
    weight = scope.compute(criterion.weight) if criterion.weight else ONE
    achieved, steps = _traced(applied, rule)
    own = [step for step in steps if step.name == rule.name and step.stage in _WORKED]
    goals = scope.compute(rule.body.goals) if isinstance(rule.body, EachGoal) else None
    if not isinstance(goals, tuple):
        yield _row(rule.title, weight, own, achieved)
        return
    for goal in goals:
        of_goal = [step for step in own if step.context == goal["name"]]
        yield _row(goal["name"], weight * goal["weight"], of_goal, of_goal[-1].value)


def _row(label: str, weight: Value, steps: list[Step], achieved: Value) -> Row:
    measured = [step for step in steps if step.stage in (Stage.MEASURE, Stage.VALUE)]
    actual = figure(measured[0].value, measured[0].type, OPEN) if measured else Cell("")
    how = joined("; ", map(_working, steps)) if is_known(achieved) else words.needs(achieved)
    return Row([label, how, figure(weight, PERCENT), actual, figure(achieved, PERCENT, OPEN)])


def _working(step: Step) -> str:
    """Nothing, if it would only repeat the result."""
    says_more = step.working and say(step.working, "en") != say(step.shown, "en")
    return rounded(step.working) if step.working and says_more and is_known(step.value) else ""


def _figures(applied: _Applied) -> Table | None:
    """For pay that a formula decides: its conditions, measures and percentages."""
    steps = [step for rule in _paying(applied) for step in _traced(applied, rule)[1]]
    own = {
        step.name for step in steps if step.type == PERCENT or step.name in applied.component.values
    }
    rows = [
        Row([step.title, _working(step), figure(step.value, step.type, OPEN)])
        for step in steps
        if step.stage in _WORKED
        and (step.name in own or step.stage is Stage.CONDITION)
        and not (step.stage is Stage.FLOOR and step.value == step.before)
    ]
    return Table(_FIGURES, rows) if rows else None


def _paying(applied: _Applied) -> list[Rule]:
    """The rule that decides the pay, unless it is a plain figure such as 100%."""
    rule = applied.component.amount or applied.component.units.factor
    if not rule:
        return []
    is_plain = isinstance(rule.body, Formula) and rule.body.constant is not None
    return [] if is_plain and not rule.only_if else [rule]


def _charts(applied: _Applied) -> list[LineChart]:
    year = applied.of.year
    return [
        x for rule in _paying(applied) for x in curves.charts(rule, _traced(applied, rule)[1], year)
    ]
