"""The plan under review: what it states, and the ways in which the rules look at it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cached_property, wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

from quicktions import Fraction

from planengine.algebra.values import Value
from planengine.analysis.plausible import keep_required_dates
from planengine.analysis.ranges import Range
from planengine.analysis.samples import YEAR, SampleValues, someone
from planengine.analysis.search import Search
from planengine.analysis.situations import SamplePlan
from planengine.checks.placeholders import may_deny, states_something
from planengine.errors import InputError
from planengine.inputs.model import Fact, Inputs, Member
from planengine.language.components import Component, PayKind
from planengine.language.declarations import Input, InputSection, Unknown
from planengine.language.plan import Plan, Statement
from planengine.language.rules import AwardOf, Criterion, Rule, Weighted, reachable
from planengine.pay.basis import Basis
from planengine.pay.due import CENT
from planengine.pay.member_year import MemberYear

P = ParamSpec("P")
T = TypeVar("T")

MOST_SEARCHED = 12  # members; the bounds themselves cover everyone


@dataclass(frozen=True, slots=True)
class CutExample:
    above_the_limit: Decimal
    inputs: Mapping[str, str]


@dataclass(frozen=True)
class Contracts:
    """The contracts that are given, and what each can pay in `year`."""

    basis: Basis  # from `open_basis`
    year: int
    ranges: Mapping[str, Range]  # by member

    @property
    def members(self) -> list[Member]:
        return [member for member in self.basis.members() if member.id in self.ranges]

    @cached_property
    def names(self) -> dict[str, str]:
        """Each member's name, by id. The id stands in for a missing name."""
        return {member.id: member.name or member.id for member in self.members}

    @cached_property
    def sampler(self) -> SampleValues:
        return sample_of(self.basis.plan, self.basis.readings, self.year).sampler

    @cached_property
    def cuts(self) -> dict[str, CutExample]:
        """By member: inputs that show the maximum biting, where the search finds some."""
        found: dict[str, CutExample] = {}
        for member in self.members[:MOST_SEARCHED]:
            cut = self._cut_for(member) if self.ranges[member.id].cut_possible else None
            if cut:
                found[member.id] = cut
        return found

    def _cut_for(self, member: Member) -> CutExample | None:
        try:
            search = Search([self.basis], member, self.sampler, above_the_limit=True)
        except InputError:
            return None
        found = search.highest(_up_to_a_cent, CENT)
        if found and found.amounts[0] > 0:
            return CutExample(found.amounts[0], found.inputs)
        return None


def _up_to_a_cent(above_the_limit: Fraction) -> Fraction:
    """A cent above the limit shows that it bites, so more scores no higher."""
    return min(above_the_limit, CENT)


@dataclass(eq=False)
class Subject:
    plan: Plan
    readings: Mapping[str, str] = field(default_factory=dict)
    agm: date | None = None
    contracts: Contracts | None = None
    answers: dict[object, Any] = field(default_factory=dict, init=False)  # see `cached_per_subject`

    def entry(self, topic: str) -> Statement | None:
        """The plan's entry under `states`, whatever it says."""
        return self.plan.statements.said.get(topic)

    def said(self, topic: str) -> Statement | None:
        """The plan's entry under `states`, unless its text is only a placeholder."""
        entry = self.entry(topic)
        return entry if entry and states_something(entry.text) else None

    def flag(self, path: str) -> bool | None:
        """A yes or no under `states`, such as early_payout.allowed. None if there is none."""
        return self.plan.statements.flags.get(path)

    @property
    def may_respond(self) -> bool | None:
        """Whether the board may respond to extraordinary developments. None if that is unclear."""
        stated = self.said("extraordinary")
        if not stated:
            return False
        allowed = self.flag("extraordinary.allowed")
        return None if allowed is None and may_deny(stated.text) else allowed is not False

    def components(self, *kinds: PayKind) -> list[Component]:
        return [each for each in self.plan.components.values() if each.kind in kinds]

    @cached_property
    def variable(self) -> list[Component]:
        """The components that the plan calls variable."""
        return self.components(PayKind.SHORT_TERM, PayKind.LONG_TERM)

    @cached_property
    def sample(self) -> SamplePlan:
        return sample_of(self.plan, self.readings, YEAR)

    def open_year(
        self, role: str | None = None, year: int = YEAR, *, dates_too: bool = False
    ) -> MemberYear:
        """A full year in that role, with every input unknown; if asked, the member's dates too."""

        def lens(unknown: Unknown, fact: Fact) -> Value:
            is_service = unknown.input.section is InputSection.SERVICE
            is_given = is_service and (unknown.input.name == "role" or not dates_too)
            return fact.value if is_given else unknown.as_value()

        member = someone(self.plan, role, year)
        return MemberYear(Basis(self.plan, Inputs((member,)), self.readings, lens), member, year)


def cached_per_subject(
    question: Callable[Concatenate[Subject, P], T],
) -> Callable[Concatenate[Subject, P], T]:
    """Keeps a function's results in the subject, since several checks ask the same."""

    @wraps(question)
    def answer(subject: Subject, /, *args: P.args, **options: P.kwargs) -> T:
        key = question, args, tuple(options.items())
        if key not in subject.answers:
            subject.answers[key] = question(subject, *args, **options)
        found: T = subject.answers[key]
        return found

    return answer


def sample_of(plan: Plan, readings: Mapping[str, str], year: int) -> SamplePlan:
    sample = SamplePlan(
        plan, readings, SampleValues([plan], year), {*plan.inputs, *plan.exit_inputs}
    )
    keep_required_dates(sample)
    return sample


def target_rule(component: Component) -> Rule | None:
    """The rule for a component's target. Fixed pay that has none is its own target."""
    if component.target or component.is_variable:
        return component.target
    return component.amount


def criteria_of(component: Component) -> tuple[Criterion, ...]:
    body = component.achievement.body if component.achievement else None
    return body.criteria if isinstance(body, Weighted) else ()


def only_follows_another(component: Component) -> bool:
    """Whether its amount turns on no KPI of its own, but on another component's award."""
    used = list(reachable(*component.paying_rules()))
    has_kpis = any(isinstance(each, Input) and each.section is InputSection.KPIS for each in used)
    return not has_kpis and any(isinstance(each, AwardOf) for each in used)


def lacks_purpose(component: Component) -> bool:
    of_criteria = [states_something(each.purpose) for each in criteria_of(component)]
    return not (states_something(component.purpose) or (bool(of_criteria) and all(of_criteria)))


def lacks_method(component: Component) -> bool:
    of_criteria = [states_something(each.method) for each in criteria_of(component)]
    return not (states_something(component.method) or (bool(of_criteria) and all(of_criteria)))
