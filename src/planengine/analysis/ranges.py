"""Each member's minimum, target and maximum, over all outcomes. The bounds are sound."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import reduce
from typing import Literal, TypeAlias

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import ZERO, is_known
from planengine.algebra.values import Value
from planengine.analysis.bounds import Bounds
from planengine.analysis.intervals import End, Interval, is_finite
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
        self.plan, self.year, self.decisions_too = plan, year, decisions_too
        self.assumed: dict[str | None, dict[str, str]] = defaultdict(dict)  # by member and name

    def is_open(self, unknown: Unknown, fact: Fact) -> bool:
        declared, is_earlier = unknown.input, (unknown.year or self.year) < self.year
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
    """By member id. `basis` comes from `open_basis`."""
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
    basis, lens = group.basis, group.basis.lens
    assert isinstance(lens, OpenLens)
    amounts = [award.amount for member in group.members for award in member.awards()]
    needed = unknowns(group.limit, *amounts)
    assumed = {
        member_year.member.id: dict(lens.assumed[member_year.member.id])
        for member_year in group.members
    }
    faults = [fault for member in group.members for fault in unmet_requirements(member)]
    missing = [each for each in needed if not lens.is_open(each, Fact(each, None, Stage.MISSING))]
    if faults := faults + missing_inputs(basis, missing):
        raise InputError(*faults)
    # A requirement is judged only where all its inputs are given.
    tests = (
        holds for member_year in group.members for _, _, holds in requirement_tests(member_year)
    )
    required = [each for each in tests if not is_known(each) and {*unknowns(each)} <= {*needed}]
    bounds = Bounds().assuming(*required) if required else Bounds()
    flags = [bounds.of(overshoot(group, after_cuts=x)).high > 0 for x in (False, True)]
    return {
        member_year.member.id: _range(
            member_year,
            decided,
            bounds,
            money(as_decided.limit),
            flags,
            assumed[member_year.member.id],
        )
        for member_year, decided in zip(group.members, as_decided.members, strict=True)
    }


def overshoot(group: Group, *, after_cuts: bool = False) -> Value:
    """By how much pay lies above the maximum, or above a further cap. Negative if below."""
    above = []
    for limit in group.limits:
        items = [each for each in group.items if limit.covers(each)]
        if after_cuts:
            items = [x for x in items if x.is_advance or x.component not in limit.rule.cut]
        above.append(ops.total([each.amount for each in items]) - limit.amount)
    return reduce(ops.larger, above) if above else ZERO


def _range(
    member_year: MemberYear,
    as_decided: MemberYear,
    bounds: Bounds,
    limit: Decimal | None,
    flags: Sequence[bool],
    assumed: Mapping[str, str],
) -> Range:
    components: dict[str, ComponentRange] = {
        Named(name, each.title): _component_range(
            bounds.of(member_year.amount(name)), as_decided.target(name)
        )
        for name, each in member_year.basis.plan.components.items()
    }
    targets = [each.target for each in components.values() if each.target is not None]
    return Range(
        minimum=sum((each.minimum for each in components.values()), Decimal("0.00")),
        target=sum(targets, Decimal("0.00")) if len(targets) == len(components) else None,
        maximum=_bound(bounds.of(ops.total([award.amount for award in member_year.awards()])).high),
        limit=limit,
        cut_possible=flags[0],
        excess_possible=flags[1],
        components=components,
        assumed=assumed,
    )


def _component_range(interval: Interval, target: Value) -> ComponentRange:
    # A downward adjustment cannot take an award below zero: that is refused.
    return ComponentRange(
        to_decimal(ops.larger(ZERO, interval.low)), money(target), _bound(interval.high)
    )


def _bound(end: End) -> Bound:
    return to_decimal(Fraction(end)) if is_finite(end) else "unbounded"
