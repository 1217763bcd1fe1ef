"""Whether the system itself keeps to the cap on early leaving, whatever the contracts say."""

from collections.abc import Iterator
from itertools import product

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.calendar import DAY, NEVER, months_between
from planengine.algebra.expressions import (
    ONE,
    ZERO,
    Expression,
    Known,
    Operand,
    walk,
)
from planengine.algebra.program import Program
from planengine.algebra.values import Value
from planengine.analysis import intervals
from planengine.analysis.bounds import Bounds
from planengine.analysis.careers import SampleCareers, usual_career
from planengine.analysis.days import DateTests
from planengine.analysis.ranges import requirements_of
from planengine.analysis.samples import YEAR, someone
from planengine.analysis.situations import Situation
from planengine.checks.made_up_terms import made_up_lenses
from planengine.checks.severance import (
    SPECIAL_REASONS,
    TAKEOVER,
    Excess,
    inputs_behind,
    owed_to,
    with_annual_pay,
)
from planengine.checks.subject import Subject, cached_per_subject, target_rule
from planengine.inputs.model import Fact, Inputs, Member
from planengine.language.components import PayKind
from planengine.language.declarations import Input, InputSection, Unknown, unknowns
from planengine.language.rules import reachable
from planengine.language.types import MONEY, Kind
from planengine.pay.basis import Basis, Lens
from planengine.pay.member_year import MemberYear
from planengine.pay.severance import Leaver

_ANY_ANNUAL_PAY = (Fraction(1_200), Fraction(1_200_000_000))  # a fixed sum fails one of the two


@cached_per_subject
def leavers(subject: Subject) -> list[Member]:
    """Made-up members who leave early. Of reasons treated alike, one stands for the rest."""
    plan, sample = subject.plan, subject.sample
    rules = [case.amount for each in plan.exit_payments.values() for case in each.cases]
    tests = DateTests(sample, Situation(usual_career(sample.sampler).member()), rules)
    careers = SampleCareers(sample.sampler, [tests])
    named = tests.options_named("exit_reason")
    kinds: dict[object, str] = {}
    for reason in (each for each in plan.exit_reasons if each != "expiry"):
        cases = tuple(id(each.case_for(reason)) for each in plan.exit_payments.values())
        own_name = reason if reason in (*named, TAKEOVER) else ""
        kinds.setdefault((cases, own_name, reason in SPECIAL_REASONS), reason)
    courses = [
        *careers.with_time_left(),
        *(x for x in careers.leavers() if x.last_day <= careers.span.last),
        *careers.on_edges(),
    ]
    members = (each.member() for each in careers.crossed(courses, list(kinds.values())))
    return [each for each in members if each.exit and each.last_day < each.end < NEVER]


def open_basis(subject: Subject, member: Member) -> Basis:
    """A basis on which every input is unknown, except annual pay."""
    return Basis(subject.plan, Inputs((member,)), subject.readings, _keeping_annual_pay(None))


def _keeping_annual_pay(lens: Lens | None) -> Lens:
    def kept(unknown: Unknown, fact: Fact) -> Value:
        if unknown.input.section is InputSection.SERVICE or unknown.input.name == "annual_pay":
            return fact.value
        return lens(unknown, fact) if lens else unknown.as_value()

    return kept


def excesses_of_the_system(subject: Subject) -> Iterator[Excess]:
    """The excesses that the system allows; for each reason, up to the first that is certain."""
    pay_terms = _pay_terms(subject)
    settled = set()
    for member in leavers(subject):
        if member.exit_reason in settled:
            continue
        doubts = [_doubts(subject, member, pay, pay_terms) for pay in _ANY_ANNUAL_PAY]
        may_pass = [any(each[index] for each, _ in doubts) for index in range(3)]
        if not any(may_pass):
            continue
        months = months_between(member.last_day + DAY, member.end)
        is_non_compete = not any(may_pass[:2])
        is_certain = not is_non_compete and _passes_under_any_terms(subject, member)
        yield Excess(member.exit_reason, months, is_certain, is_non_compete, doubts[0][1])
        if is_certain:
            settled.add(member.exit_reason)


def _doubts(
    subject: Subject, member: Member, annual_pay: Fraction, pay_terms: set[Unknown]
) -> tuple[list[bool], tuple[str, ...]]:
    """Whether the bounds leave room above the cap, and the inputs that this turns on."""
    member = with_annual_pay(member, annual_pay)
    above = owed_to(open_basis(subject, member), member).above(annual_pay)
    sums = [each for each in walk(above) if _is_sum_of(each, pay_terms)]
    bounds = Bounds().assuming(*(ops.at_most(each, annual_pay) for each in sums))
    return [bounds.of(each).high > 0 for each in above], inputs_behind(*above)


def _pay_terms(subject: Subject) -> set[Unknown]:
    """The terms that are a component's target as they stand, and so are part of annual pay."""
    scope = subject.open_year().scope()
    found = set()
    for each in subject.plan.components.values():
        rule = target_rule(each)
        if rule and each.kind is not PayKind.SIGN_ON and not each.granted_if:
            value = scope.value_of(rule)
            if isinstance(value, Unknown) and value.input.section is InputSection.CONTRACT:
                found.add(value)
    return found


def _is_sum_of(value: Operand, terms: set[Unknown]) -> bool:
    """Whether `value` only adds up some of the `terms`, each at most once."""
    if not (isinstance(value, Expression) and value.op == "add"):
        return value in terms
    left, right = (set(unknowns(each)) for each in value.args)
    return left.isdisjoint(right) and all(_is_sum_of(each, terms) for each in value.args)


def _passes_under_any_terms(subject: Subject, member: Member) -> bool:
    """Whether the cap is passed for pay of any size and mix, with other inputs at their limits."""
    plan = subject.plan
    rules = [rule for each in plan.components.values() for rule in each.paying_rules()]
    paying = [x for x in reachable(*rules) if isinstance(x, Input) and x.type == MONEY]
    for lens in made_up_lenses(subject, [x for x in paying if x.section is InputSection.CONTRACT]):
        full_year = someone(plan, member.terms[0].role)
        member_year = MemberYear(
            Basis(plan, Inputs((full_year,)), subject.readings, lens), full_year, YEAR
        )
        targets = [member_year.target(name) for name in plan.components]
        at_target = sum((x for x in targets if isinstance(x, Fraction)), ZERO) or ONE
        # Last year's pay may have been above target.
        for annual_pay in (at_target, at_target * Fraction(5, 4)):
            leaver = with_annual_pay(member, annual_pay)
            basis = Basis(plan, Inputs((leaver,)), subject.readings, _keeping_annual_pay(lens))
            if not _can_pass(basis, leaver, annual_pay):
                return False
    return True


def _can_pass(basis: Basis, member: Member, annual_pay: Fraction) -> bool:
    required = requirements_of(Leaver(basis, member).final_year)
    outputs = [*owed_to(basis, member).above(annual_pay)[:2], *required]
    program = Program(outputs)
    for is_high, is_agreed in product((True, False), repeat=2):
        at = {each: _at_a_limit(each, is_high, is_agreed) for each in unknowns(*outputs)}
        first, second, *holds = program(at)
        is_above = any(isinstance(each, Fraction) and each > 0 for each in (first, second))
        if is_above and not any(each is False for each in holds):
            return True
    return False


def _at_a_limit(unknown: Unknown, is_high: bool, is_agreed: bool) -> Known:
    """What the plan leaves to the contract without a limit stays at its default, or at nothing."""
    declared = unknown.input
    span = intervals.of_leaf(unknown)
    if declared.type.kind is Kind.YES_NO:
        return is_agreed
    if declared.type.options:
        return declared.type.options[-1 if is_high else 0]
    if is_high and intervals.is_finite(span.high):
        return span.high
    if isinstance(declared.default, Fraction | str):
        return declared.default
    return Fraction(max(span.low, ZERO))
