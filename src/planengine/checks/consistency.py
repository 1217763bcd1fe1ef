"""Whether a plan that compiles also says what its author is likely to mean."""

import ast
from collections.abc import Iterator

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import ONE, ZERO, Expression
from planengine.algebra.values import as_fraction
from planengine.analysis.bounds import Bounds
from planengine.analysis.divisors import doubtful_divisors
from planengine.checks.findings import (
    Status,
    Verdict,
    Weight,
    check,
    listing,
    met,
    not_applicable,
    warning,
)
from planengine.checks.made_up_terms import made_up_years
from planengine.checks.mix import adds_up, total_of
from planengine.checks.subject import Subject
from planengine.errors import Problem
from planengine.language.components import Component
from planengine.language.curves import Ladder, Linear
from planengine.language.declarations import Input
from planengine.language.formulas import Formula
from planengine.language.rules import OnCurve, Reading, Rule, reachable
from planengine.language.trace import Stage
from planengine.language.types import Kind
from planengine.pay.examples import examples, failures
from planengine.pay.member_year import MemberYear
from planengine.pay.results import percentage
from planengine.translation import tr


@check("plan-examples", tr("The plan's own examples come out"), Weight.ERROR)
def examples_hold(subject: Subject) -> Verdict:
    nodes = examples(subject.plan)
    if not nodes:
        return not_applicable(
            tr("The plan has no examples. Add the document's own, or some by hand.")
        )
    problems = [problem for node in nodes for problem in failures(subject.plan, node)]
    return listing(Status.NOT_MET, problems, tr("{} of {} come out.", len(nodes), len(nodes)))


@check("plan-unused", tr("Every input, reading and value is used"), Weight.DOUBT)
def nothing_unused(subject: Subject) -> Verdict:
    plan = subject.plan
    used = {id(each) for each in reachable(*plan.rules(), *plan.planned.values())}
    declared: list[Input | Rule | Reading] = [
        *plan.inputs.values(),
        *plan.series.values(),
        *plan.exit_inputs.values(),
        *(each for name, each in plan.readings.items() if name != "proration"),
        *plan.values.values(),
        *plan.exit_values.values(),
        *(rule for each in plan.components.values() for rule in each.values.values()),
    ]
    problems = [
        Problem(tr("nothing uses '{}'", each.name), each.place, tr("Use it, or remove it."))
        for each in declared
        if each.place and id(each) not in used
    ]
    for component in plan.components.values():
        paying = {id(each) for each in reachable(*component.paying_rules())}
        if component.achievement and not any(id(each) in paying for each in _criteria(component)):
            message = tr("the amount of {} does not use its criteria", component.title)
            place = (component.amount or component).place
            problems.append(Problem(message, place, tr("Use 'achievement' in it.")))
    return listing(Status.WARNING, problems, tr("All are used."))


def _criteria(component: Component) -> Iterator[Rule]:
    assert component.achievement
    return (part for part in component.achievement.parts() if isinstance(part, Rule))


@check(
    "plan-doubtful", tr("No formula is a known slip, such as the mean of one year"), Weight.DOUBT
)
def formulas_say_what_is_meant(subject: Subject) -> Verdict:
    return listing(Status.WARNING, subject.plan.doubts, tr("None is seen."))


@check("plan-curve-target", tr("Each curve pays 100% at target"), Weight.DOUBT)
def curves_pay_target(subject: Subject) -> Verdict:
    achievements = [each.achievement for each in subject.variable if each.builds_on_target]
    rules = [rule for each in achievements for rule in reachable(each) if isinstance(rule, Rule)]
    problems = []
    for rule in rules:
        if isinstance(rule.body, OnCurve) and rule.type.kind is Kind.PERCENT:
            message = _misses_target(rule.title, rule.body)
            if message:
                fix = tr("Check the points against the document.")
                problems.append(Problem(message, rule.body.place, fix))
    return listing(Status.WARNING, problems, tr("No curve is seen to miss it."))


def _misses_target(title: str, body: OnCurve) -> str | None:
    curve = body.fixed
    if not curve:
        return None
    on_target = _measure_on_target(body.measure)
    if on_target is not None:
        pays = curve.at(on_target)
        if pays == 1:
            return None
        if ops.rounded(pays, 4) == 1:
            return tr("at its target, {} just misses 100%", title)
        return tr("at its target, {} pays {}", title, percentage(pays))
    if isinstance(curve, Linear | Ladder):
        payouts = [as_fraction(each) for each in curve.payouts]
        if not min(payouts) <= 1 <= max(payouts):
            return tr("{} pays 100% nowhere", title)
    return None


def _measure_on_target(measure: Formula) -> Fraction | None:
    """100% for actual / target, and 0 for actual - target; told by the word 'target'."""
    tree = measure.tree
    if isinstance(tree, ast.BinOp) and "target" in measure.text[tree.right.col_offset :]:
        return {ast.Div: ONE, ast.Sub: ZERO}.get(type(tree.op))
    return None


@check("plan-caps", tr("Each cap can be reached, and lies above target"), Weight.DOUBT)
def caps_make_sense(subject: Subject) -> Verdict:
    first, *others = (
        member_year for role in subject.plan.roles for member_year in made_up_years(subject, role)
    )
    problems = []
    for component in subject.variable:
        for problem in _odd_caps(first, component):
            if all(problem in _odd_caps(member_year, component) for member_year in others):
                problems.append(problem)
    return listing(
        Status.WARNING, problems, tr("No cap is seen to be out of reach or below target.")
    )


def _odd_caps(member_year: MemberYear, component: Component) -> Iterator[Problem]:
    bounds = Bounds()
    fix = tr("Check the cap and the curves against the document.")
    rules = (each for each in reachable(*component.paying_rules()) if isinstance(each, Rule))
    caps = {rule.name: (rule.title, rule.cap) for rule in rules if rule.cap}
    for step in member_year.award(component.name).steps:
        is_a_cap = step.stage is Stage.CAP and step.name in caps
        if not (is_a_cap and isinstance(step.value, Expression)):
            continue
        if component.is_graded and step.name == component.name:
            continue  # the instalments share this one, so each meets only a part of it
        cap = step.value.args[1]
        title, written = caps[step.name]
        if step.before is not None and bounds.of(step.before).high < bounds.of(cap).low:
            message = tr("{} cannot reach its cap of {}", title, written.text)
            yield Problem(message, written.place, fix)
        target = member_year.target(component.name) if step.name == component.name else None
        if isinstance(target, Fraction) and isinstance(cap, Fraction) and cap < target:
            message = tr("the cap on {}, {}, lies below its target", title, written.text)
            yield Problem(message, written.place, fix)


@check("plan-division", tr("No divisor can be zero"), Weight.DOUBT)
def no_division_by_zero(subject: Subject) -> Verdict:
    fix = tr("Declare the input with 'above: 0', or guard the division with if().")
    problems = [
        Problem(tr("'{}' may be zero", text), place, fix)
        for text, place in doubtful_divisors(subject.sample)
    ]
    return listing(Status.WARNING, problems, tr("Each is above zero, or guarded."))


@check("plan-mix", tr("The stated mix can add up to 100%"), Weight.DOUBT)
def mix_adds_up(subject: Subject) -> Verdict:
    shares = subject.plan.statements.mix
    if not shares:
        return not_applicable(tr("No mix is stated."))
    message = tr("The shares add up to {}.", total_of(shares))
    if adds_up(shares):
        return met(message, subject.entry("mix"))
    return warning(message, tr("Correct them."), subject.entry("mix"))
