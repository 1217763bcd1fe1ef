"""Each member's minimum, target and maximum, over all outcomes. The bounds are sound."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import reduce
from typing import Literal, TypeAlias

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import ZERO, Condition, Number, is_known
from planengine.algebra.values import Value
from planengine.analysis.bounds import Bounds
from planengine.analysis.intervals import End, is_finite
from planengine.errors import InputError, Problems
from planengine.inputs.model import Fact, Inputs
from planengine.language.declarations import OUTCOMES, InputSection, Unknown, unknowns
from planengine.language.plan import Plan
from planengine.language.trace import Stage
from planengine.language.wording import Shown, to_decimal
from planengine.pay.basis import Basis
from planengine.pay.market import RATE
from planengine.pay.maximum import Group, groups
from planengine.pay.member_year import MemberYear
from planengine.pay.requirements import missing_inputs, requirement_tests, unmet_requirements
from planengine.pay.results import money
from planengine.pay.run import check_what_if, check_year
from planengine.translation import Named

Bound: TypeAlias = Decimal | Literal["unbounded"]


@dataclass(frozen=True, slots=True)
class ComponentRange:
    minimum: Decimal
    target: Decimal | None  # None if the plan gives none, or it turns on a KPI
    maximum: Bound


@dataclass(frozen=True, slots=True)
class Range:
    """Before the maximum's cut. Where one limit covers the board, the flags are the board's."""

    minimum: Decimal
    target: Decimal | None
    maximum: Bound
    limit: Decimal | None
    cut_possible: bool  # as far as the bounds can tell
    excess_possible: bool  # whether the cut order may fail to absorb what is above the limit
    components: Mapping[str, ComponentRange]
    assumed: Mapping[str, str]  # the decisions that are not varied, at their default or as planned


class OpenLens:
    """Leaves open every KPI and price that is not history, and each decision still to be made.

    History is what is given for an earlier year, and an exchange rate that is in its file. A
    decision is left open only if it has both limits, and is neither given nor planned.
    """

    def __init__(self, plan: Plan, year: int, *, decisions_too: bool = True) -> None:
        self.plan, self.year = plan, year
        self.decisions_too = decisions_too
        self.assumed: dict[str | None, dict[str, str]] = defaultdict(dict)  # by member and name

    def is_open(self, unknown: Unknown, fact: Fact) -> bool:
        declared = unknown.input
        is_earlier = (unknown.year or self.year) < self.year
        if declared.section is InputSection.DECISIONS:
            is_left = fact.origin in (Stage.DEFAULT, Stage.MISSING) and not is_earlier
            is_free = declared.limits.has_both_ends and declared.name not in self.plan.planned
            return self.decisions_too and is_left and is_free
        is_rate = bool(unknown.window) and declared.name == RATE
        is_history = fact.origin is Stage.INPUT and (is_rate or is_earlier)
        return declared.section in OUTCOMES and not is_history

    def __call__(self, unknown: Unknown, fact: Fact) -> Value:
        if self.is_open(unknown, fact):
            return unknown.as_value()
        declared = unknown.input
        is_assumed = declared.section is InputSection.DECISIONS and fact.origin is Stage.DEFAULT
        if is_assumed and (unknown.year or self.year) >= self.year:
            name = Named(declared.name, declared.title)
            self.assumed[unknown.member][name] = Shown(fact.value, declared.type)
        return fact.value


def open_basis(plan: Plan, inputs: Inputs, year: int, readings: Mapping[str, str]) -> Basis:
    return Basis(plan, inputs, readings, OpenLens(plan, year), planning=True)


def pay_ranges(basis: Basis, year: int, only: Collection[str] = ()) -> dict[str, Range]:
    """Each member's range, by id. `basis` comes from `open_basis`."""
    check_year(year)
    check_what_if(basis, [year])
    ranges: dict[str, Range] = {}
    problems = Problems()
    as_decided = replace(basis, lens=OpenLens(basis.plan, year, decisions_too=False))
    for pair in zip(groups(basis, year, only), groups(as_decided, year, only), strict=True):
        with problems.gathering():
            ranges |= _group_ranges(*pair)
    problems.raise_if_any()
    return {id_: each for id_, each in ranges.items() if not only or id_ in only}


def _group_ranges(group: Group, as_decided: Group) -> dict[str, Range]:
    """Target pay and the limit come from `as_decided`, where decisions are at their defaults."""
    lens = group.basis.lens
    assert isinstance(lens, OpenLens)
    amounts = [award.amount for member in group.members for award in member.awards()]
    needed = unknowns(group.limit, *amounts)
    assumed = {each.member.id: dict(lens.assumed[each.member.id]) for each in group.members}
    faults = [fault for member in group.members for fault in unmet_requirements(member)]
    missing = [each for each in needed if not lens.is_open(each, Fact(each, None, Stage.MISSING))]
    faults += missing_inputs(group.basis, missing)
    if faults:
        raise InputError(*faults)
    # A requirement is judged only where all its inputs are given.
    tests = requirements_of(*group.members)
    required = [each for each in tests if not is_known(each) and {*unknowns(each)} <= {*needed}]
    bounds = Bounds().assuming(*required) if required else Bounds()
    cut_possible = bounds.of(overshoot(group)).high > 0
    excess_possible = bounds.of(overshoot(group, after_cuts=True)).high > 0
    ranges = {}
    for member_year, decided in zip(group.members, as_decided.members, strict=True):
        components = _component_ranges(member_year, decided, bounds)
        total = ops.total([award.amount for award in member_year.awards()])
        ranges[member_year.member.id] = Range(
            minimum=sum((each.minimum for each in components.values()), Decimal("0.00")),
            target=_total_target(components.values()),
            maximum=_bound(bounds.of(total).high),
            limit=money(as_decided.limit),
            cut_possible=cut_possible,
            excess_possible=excess_possible,
            components=components,
            assumed=assumed[member_year.member.id],
        )
    return ranges


def requirements_of(*member_years: MemberYear) -> list[Condition]:
    """The conditions that the plan requires of these members' inputs."""
    return [holds for each in member_years for _, _, holds in requirement_tests(each)]


def overshoot(group: Group, *, after_cuts: bool = False) -> Number:
    """By how much pay lies above the maximum, or above a further cap. Negative if below."""
    above = []
    for limit in group.limits:
        items = [each for each in group.items if limit.covers(each)]
        if after_cuts:
            items = [x for x in items if x.is_advance or x.component not in limit.rule.cut]
        above.append(ops.total([each.amount for each in items]) - limit.amount)
    return reduce(ops.larger, above) if above else ZERO


def _component_ranges(
    member_year: MemberYear, as_decided: MemberYear, bounds: Bounds
) -> dict[str, ComponentRange]:
    ranges: dict[str, ComponentRange] = {}
    for name, component in member_year.basis.plan.components.items():
        interval = bounds.of(member_year.amount(name))
        # A downward adjustment cannot take an award below zero: that is refused.
        least = Fraction(max(ZERO, interval.low))
        ranges[Named(name, component.title)] = ComponentRange(
            to_decimal(least), money(as_decided.target(name)), _bound(interval.high)
        )
    return ranges


def _total_target(components: Collection[ComponentRange]) -> Decimal | None:
    targets = [each.target for each in components if each.target is not None]
    return sum(targets, Decimal("0.00")) if len(targets) == len(components) else None


def _bound(end: End) -> Bound:
    return to_decimal(end) if is_finite(end) else "unbounded"
