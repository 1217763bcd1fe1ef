"""The plan under review, and what the rules derive from it."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from functools import cached_property

from planengine.algebra import ops
from planengine.algebra.terms import Value
from planengine.analysis.bounds import Bounds
from planengine.analysis.intervals import is_finite
from planengine.analysis.ranges import Range
from planengine.analysis.samples import YEAR, Sampler, someone
from planengine.inputs.model import Fact, Inputs
from planengine.language.components import Component, PayKind
from planengine.language.declarations import Input, Section, Unknown
from planengine.language.plan import Plan, Statement
from planengine.language.rules import AwardOf, Criterion, Weighted, reachable
from planengine.pay.basis import Basis
from planengine.pay.due import scheduled_years
from planengine.pay.member_year import MemberYear


@dataclass(frozen=True)
class Share:
    """A share of target pay: exact from a contract, or a stated range."""

    low: Fraction
    high: Fraction


@dataclass(eq=False)
class Subject:
    plan: Plan
    readings: Mapping[str, str] = field(default_factory=dict)
    agm: date | None = None
    ranges: Mapping[str, Range] = field(default_factory=dict)  # by member, if contracts are given

    def said(self, topic: str) -> Statement | None:
        return self.plan.statements.said.get(topic)

    def components(self, *kinds: PayKind) -> list[Component]:
        return [each for each in self.plan.components.values() if each.kind in kinds]

    @cached_property
    def variable(self) -> list[Component]:
        return self.components(PayKind.SHORT_TERM, PayKind.LONG_TERM)

    @cached_property
    def share_based(self) -> list[Component]:
        return [each for each in self.variable if each.form != "cash"]

    @cached_property
    def sampler(self) -> Sampler:
        return Sampler([self.plan])

    @cached_property
    def typical(self) -> MemberYear:
        """A member on plausible terms, traced, with every KPI unknown."""

        def lens(unknown: Unknown, fact: Fact) -> Value:
            if unknown.input.section in (Section.KPIS, Section.PRICES):
                return unknown.as_value()
            is_service = unknown.input.section is Section.SERVICE
            return fact.value if is_service else self.sampler.typical(unknown.input, unknown.year)

        member = someone(self.plan)
        basis = Basis(self.plan, Inputs((member,)), self.readings, lens, tracing=True)
        return MemberYear(basis, member, YEAR)

    def is_bounded(self, component: Component) -> bool:
        return is_finite(Bounds().of(self.typical.amount(component.name)).high)

    def wait(self, component: Component) -> int:
        """Years from the award year to that of the first payment, advances included."""
        return min(scheduled_years(self.typical, component)) - YEAR

    def shares(self, *selections: Callable[[Component], bool]) -> Iterator[tuple[str, list[Share]]]:
        """Each selection's share of target pay: for each member, or else as the plan states it."""
        chosen = [
            {n for n, each in self.plan.components.items() if pick(each)} for pick in selections
        ]
        mixes = {member: mix for member in self.ranges if (mix := self.mix_of(member))}
        for member, mix in mixes.items():
            parts = (ops.total([mix[name] for name in names if name in mix]) for names in chosen)
            yield f"for {member}", [Share(part, part) for part in parts]
        if not mixes and None not in (stated := [self._stated_share(names) for names in chosen]):
            yield "in the stated mix", list(filter(None, stated))

    def mix_of(self, member: str) -> dict[str, Fraction] | None:
        """Each component's share of a member's target pay, a sign-on payment aside."""
        targets = {
            name: each.target
            for name, each in self.ranges[member].components.items()
            if self.plan.components[name].kind is not PayKind.SIGN_ON
        }
        known = {name: Fraction(target) for name, target in targets.items() if target is not None}
        if len(known) < len(targets) or not (total := sum(known.values())):
            return None
        return {name: target / total for name, target in known.items()}

    def _stated_share(self, names: set[str]) -> Share | None:
        stated = [each for each in self.plan.statements.mix if names & set(each.components)]
        if {name for each in stated for name in each.components} != names:
            return None
        lows = [each.low if each.about is None else each.about for each in stated]
        highs = [each.high if each.about is None else each.about for each in stated]
        return Share(ops.total(lows), ops.total(highs))


def criteria_of(component: Component) -> tuple[Criterion, ...]:
    body = component.achievement.body if component.achievement else None
    return body.criteria if isinstance(body, Weighted) else ()


def only_follows_another(component: Component) -> bool:
    """Whether its amount turns on no KPI of its own, but on another component's award."""
    used = list(reachable(*component.paying_rules()))
    has_kpis = any(isinstance(each, Input) and each.section is Section.KPIS for each in used)
    return not has_kpis and any(isinstance(each, AwardOf) for each in used)


def lacks_purpose(component: Component) -> bool:
    criteria = criteria_of(component)
    return not (component.purpose or (criteria and all(each.purpose for each in criteria)))


def lacks_method(component: Component) -> bool:
    criteria = criteria_of(component)
    return not (component.method or (criteria and all(each.method for each in criteria)))
