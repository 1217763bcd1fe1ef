"""Each member's minimum, target and maximum, over all outcomes. The bounds are sound."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Literal, TypeAlias

from planengine.algebra import ops
from planengine.algebra.terms import ZERO, Value
from planengine.analysis.bounds import Bounds
from planengine.analysis.intervals import End, Interval, is_finite
from planengine.errors import InputError, Problems
from planengine.inputs.model import Fact, Inputs
from planengine.language.declarations import Section, Unknown, unknowns
from planengine.language.plan import Plan
from planengine.language.trace import Stage
from planengine.language.wording import to_decimal
from planengine.pay.basis import Basis
from planengine.pay.market import RATE
from planengine.pay.maximum import Group, groups
from planengine.pay.member_year import MemberYear
from planengine.pay.requirements import missing_inputs, unmet_requirements
from planengine.pay.results import money
from planengine.pay.run import check_what_if, check_year

Bound: TypeAlias = Decimal | Literal["unbounded"]
OUTCOMES = (Section.KPIS, Section.PRICES)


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
    cut_possible: bool
    excess_possible: bool  # whether the cut order may fail to absorb what is above the limit
    components: Mapping[str, ComponentRange]


def is_outcome(unknown: Unknown, fact: Fact, year: int) -> bool:
    """Whether a value is taken as open: every KPI and price that is not history.

    History is what is given for an earlier year, and an exchange rate that is in its file.
    """
    is_rate = bool(unknown.window) and unknown.input.name == RATE
    is_history = fact.origin is Stage.INPUT and (is_rate or (unknown.year or year) < year)
    return unknown.input.section in OUTCOMES and not is_history


def open_basis(plan: Plan, inputs: Inputs, year: int, readings: Mapping[str, str]) -> Basis:
    """A basis on which every outcome is unknown."""

    def lens(unknown: Unknown, fact: Fact) -> Value:
        return unknown.as_value() if is_outcome(unknown, fact, year) else fact.value

    return Basis(plan, inputs, readings, lens, planning=True)


def pay_ranges(basis: Basis, year: int, only: Collection[str] = ()) -> dict[str, Range]:
    """By member id. `basis` comes from `open_basis`."""
    check_year(year)
    check_what_if(basis, [year])
    ranges: dict[str, Range] = {}
    problems = Problems()
    for group in groups(basis, year, only):
        with problems.gathering():
            ranges |= _group_ranges(group)
    problems.raise_if_any()
    return {id_: each for id_, each in ranges.items() if not only or id_ in only}


def _group_ranges(group: Group) -> dict[str, Range]:
    basis, bounds = group.basis, Bounds()
    amounts = [award.amount for member in group.members for award in member.awards()]
    faults = [fault for member in group.members for fault in unmet_requirements(member)]
    missing = [
        each for each in unknowns(group.limit, *amounts) if each.input.section not in OUTCOMES
    ]
    if faults := faults + missing_inputs(basis, missing):
        raise InputError(*faults)

    flags = _can_pass(group, bounds, after_cuts=False), _can_pass(group, bounds, after_cuts=True)
    return {
        each.member.id: _range(each, bounds, money(group.limit), *flags) for each in group.members
    }


def _can_pass(group: Group, bounds: Bounds, *, after_cuts: bool) -> bool:
    """Whether pay can lie above the maximum, or above a further cap."""
    for limit in group.limits:
        items = [each for each in group.items if limit.covers(each)]
        if after_cuts:
            items = [x for x in items if x.is_advance or x.component not in limit.rule.cut]
        if bounds.of(ops.total([each.amount for each in items]) - limit.amount).high > 0:
            return True
    return False


def _range(of: MemberYear, bounds: Bounds, limit: Decimal | None, cut: bool, excess: bool) -> Range:
    components = {
        award.component.name: _component_range(
            bounds.of(award.amount), of.target(award.component.name)
        )
        for award in of.awards()
    }
    targets = [each.target for each in components.values() if each.target is not None]
    return Range(
        minimum=sum((each.minimum for each in components.values()), Decimal("0.00")),
        target=sum(targets, Decimal("0.00")) if len(targets) == len(components) else None,
        maximum=_bound(bounds.of(ops.total([award.amount for award in of.awards()])).high),
        limit=limit,
        cut_possible=cut,
        excess_possible=excess,
        components=components,
    )


def _component_range(interval: Interval, target: Value) -> ComponentRange:
    # A downward adjustment cannot take an award below zero: that is refused.
    return ComponentRange(
        to_decimal(ops.larger(ZERO, interval.low)), money(target), _bound(interval.high)
    )


def _bound(end: End) -> Bound:
    return to_decimal(Fraction(end)) if is_finite(end) else "unbounded"
