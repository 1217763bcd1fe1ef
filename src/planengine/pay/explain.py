"""How each figure comes about, step by step, with its clause."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from pathlib import Path

from planengine.algebra import ops
from planengine.algebra.expressions import ZERO, Number
from planengine.errors import refuse, suggest
from planengine.inputs.model import Inputs
from planengine.language.plan import Plan
from planengine.language.trace import Stage, Step
from planengine.language.types import MONEY
from planengine.language.wording import Shown
from planengine.pay.basis import Basis
from planengine.pay.cuts import MAXIMUM
from planengine.pay.entries import KIND_WORDS
from planengine.pay.leaving import exits_on
from planengine.pay.maximum import Group
from planengine.pay.payments import payments_on
from planengine.pay.results import Grounds, Result, grounds_of, money
from planengine.pay.run import checked_groups, run_result
from planengine.translation import Named, joined, say, tr

_IN_ALL = tr("Limit in all")
_BEFORE_CUT = tr("Total before any cut")
_CUT = tr("Cut")
_EXCESS = tr("Still above the limit")
ORIGINS = {
    Stage.DEFAULT: tr("default"),
    Stage.MISSING: tr("not there yet"),
    Stage.WHAT_IF: tr("what-if"),
}


@dataclass(frozen=True, slots=True)
class ExplainedStep:
    stage: str
    name: str
    title: str
    formula: str
    working: str
    value: str | None  # None while open
    source: str


@dataclass(frozen=True, slots=True)
class Working:
    member: str
    component: str
    title: str
    amount: Decimal | None
    status: str
    steps: tuple[ExplainedStep, ...]
    waits_for: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Explanation(Result):
    plan: str
    year: int | None
    currency: str
    workings: tuple[Working, ...]
    grounds: Grounds


def explain(
    plan: Plan,
    inputs: Inputs,
    year: int,
    *,
    component: str | None = None,
    members: Collection[str] = (),
    readings: Mapping[str, str] | None = None,
) -> Explanation:
    """The steps behind `run`. `component` may also be "maximum".

    >>> from planengine import load_inputs, load_plan
    >>> plan = load_plan("plan.yaml")  # the files of `planengine init`
    >>> inputs = load_inputs(plan, "contracts.yaml", "kpis.yaml")
    >>> (working,) = explain(plan, inputs, 2025, component="sti", members=["ceo"]).workings
    >>> [step.working for step in working.steps if step.stage == "curve"]
    ['110% lies between 100% (pays 100%) and 120% (pays 150%)']
    """
    _check_component(component, [*plan.components, MAXIMUM] if plan.maximum else [*plan.components])
    basis = Basis(plan, inputs, readings or {}, tracing=True)
    found = checked_groups(basis, year, members)
    results = {each.id: each for each in run_result(basis, year, found, members).members}
    workings = []
    for group in found:
        for member_year in (each for each in group.members if each.member.id in results):
            for name, pay in results[member_year.member.id].components.items():
                steps = lines(group.explained(member_year, name))
                working = (member_year.member.id, name, pay.label, pay.amount, pay.status)
                workings.append(Working(*working, steps, pay.waits_for))
        if plan.maximum:
            who = (
                Named("board", tr("The whole board"))
                if plan.maximum.for_board
                else group.members[0].member.id
            )
            status = "final" if group.is_settled else "open"
            steps = lines(maximum_steps(group))
            workings.append(Working(who, MAXIMUM, tr("Maximum"), money(group.limit), status, steps))
    return _explanation(basis, year, workings, component)


def explain_payments(
    plan: Plan,
    inputs: Inputs,
    year: int,
    *,
    component: str | None = None,
    members: Collection[str] = (),
    readings: Mapping[str, str] | None = None,
    restated: str | Path | None = None,
) -> Explanation:
    """The steps behind `payments`."""
    _check_component(component, plan.components)
    basis = Basis(plan, inputs, readings or {}, tracing=True)
    workings = [
        Working(
            member.id,
            each.component,
            tr("{} {}, {}", each.label, each.award_year, KIND_WORDS[each.kind]),
            each.amount,
            each.status,
            lines(each._steps),
            each.waits_for,
        )
        for member in payments_on(basis, year, members, restated).members
        for each in member.payments
    ]
    return _explanation(basis, year, workings, component)


def explain_exits(
    plan: Plan,
    inputs: Inputs,
    *,
    date: date | None = None,
    reason: str | None = None,
    component: str | None = None,
    members: Collection[str] = (),
    readings: Mapping[str, str] | None = None,
) -> Explanation:
    """The steps behind `exits`."""
    _check_component(component, plan.exit_payments)
    basis = Basis(plan, inputs, readings or {}, tracing=True)
    result = exits_on(basis, date, reason, members)
    workings = [
        Working(
            member.id,
            name,
            tr("{} on {}, {}", each.label, member.reason, member.date),
            each.amount,
            each.status,
            lines(each._steps or [_nothing_provided(name, each.source)]),
            each.waits_for,
        )
        for member in result.members
        for name, each in member.components.items()
    ]
    return _explanation(basis, result.year, workings, component)


def lines(steps: Iterable[Step]) -> tuple[ExplainedStep, ...]:
    """Steps in words. A floor that does not bite is not worth a line; a cap always is."""
    told = (step for step in steps if step.stage is not Stage.FLOOR or step.value != step.before)
    return tuple(_line(step) for step in told)


def _line(step: Step) -> ExplainedStep:
    value = Shown(step.value, step.type)
    working = step.working or ""
    repeats_the_step = step.formula.isidentifier() or value in (
        step.formula,
        say(step.formula, "en"),
    )
    return ExplainedStep(
        stage=step.stage.value,
        name=step.name,
        title=step.title,
        formula="" if repeats_the_step else step.formula,
        working=working if working != say(value, "en") else "",
        value=None if value == "?" else value,
        source=ORIGINS.get(step.stage, step.source),
    )


def maximum_steps(group: Group) -> Iterator[Step]:
    """Each limit, what counts toward it, and what lies above it."""
    yield from group.limit_steps
    for each in group.other_pay:
        yield Step(Stage.REPORTED, MAXIMUM, each.amount, MONEY, each.label, source=each.source)
    for check in group.cuts.checks:
        limit, total = check.limit, ops.total(check.counted)
        counted = [tr("{}", Shown(each, MONEY)) for each in check.counted if each != 0]
        rows: list[tuple[str, Number, str | None]] = []
        if limit.rule.lift:
            rows.append((_IN_ALL, limit.amount, None))
        rows.append((_BEFORE_CUT, total, joined(" + ", counted)))
        if group.is_settled and limit.binds:
            rows += [(_CUT, check.cut, None), (_EXCESS, check.excess, None)]
        for label, value, working in rows:
            title: str = label
            if limit.member:
                title = tr("{}: {}", limit.rule.label, label)
            whose = limit.member if limit.member and len(group.members) > 1 else ""
            source = limit.rule.source
            yield Step(
                Stage.MAXIMUM, MAXIMUM, value, MONEY, title, "", working, source, context=whose
            )


def _nothing_provided(name: str, source: str) -> Step:
    label = tr("Not provided for this reason")
    return Step(Stage.VALUE, name, ZERO, MONEY, label, source=source)


def _check_component(component: str | None, known: Collection[str]) -> None:
    if component is not None and component not in known:
        raise refuse(tr("there is no component '{}'", component), fix=suggest(component, known))


def _explanation(
    basis: Basis, year: int | None, workings: list[Working], component: str | None
) -> Explanation:
    return Explanation(
        plan=basis.plan.id,
        year=year,
        currency=basis.plan.currency,
        workings=tuple(each for each in workings if component in (None, each.component)),
        grounds=grounds_of(basis),
    )
