"""What each member is awarded for a fiscal year."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from typing import Literal

from planengine.algebra import ops
from planengine.algebra.terms import Value, is_known
from planengine.errors import Problem, Problems, refuse
from planengine.files.dates import YEARS
from planengine.inputs.model import Inputs
from planengine.language.declarations import Unknown, unknowns
from planengine.language.plan import Plan
from planengine.language.types import PERCENT
from planengine.language.wording import show, to_decimal
from planengine.pay.awards import Award, MemberYear
from planengine.pay.basis import Basis
from planengine.pay.maximum import Group, groups
from planengine.pay.requirements import lies_ahead, missing_inputs, unmet_requirements, waits_for
from planengine.pay.results import Grounds, Result, grounds_of, money


@dataclass(frozen=True, slots=True)
class AdjustmentMade:
    amount: Decimal
    reason: str


@dataclass(frozen=True, slots=True)
class ComponentPay:
    amount: Decimal | None  # after any cut; None while open
    status: Literal["final", "forfeited", "open"]
    label: str
    source: str
    achievement: str | None
    malus: str | None
    adjustments: tuple[AdjustmentMade, ...]
    cut: Decimal | None  # taken under the maximum; None while any award is open
    waits_for: tuple[str, ...]
    forfeited_because: str | None


@dataclass(frozen=True, slots=True)
class MaximumCheck:
    limit: Decimal | None
    cut: Decimal | None
    excess: Decimal | None
    source: str


@dataclass(frozen=True, slots=True)
class MemberPay:
    id: str
    name: str
    role: str
    components: Mapping[str, ComponentPay]
    total: Decimal | None
    settled: Decimal
    total_at_target: Decimal | None
    maximum: MaximumCheck | None  # None if the plan has none, or one for the whole board
    notes: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class RunResult(Result):
    plan: str
    year: int
    currency: str
    members: tuple[MemberPay, ...]
    maximum: MaximumCheck | None
    grounds: Grounds


def run(
    plan: Plan,
    inputs: Inputs,
    year: int,
    *,
    members: Collection[str] = (),
    readings: Mapping[str, str] | None = None,
) -> RunResult:
    """What each member who served in `year` is awarded for it."""
    basis = Basis(plan, inputs, readings or {})
    return run_result(basis, year, checked_groups(basis, year, members), members)


def run_result(
    basis: Basis, year: int, found: list[Group], only: Collection[str] = ()
) -> RunResult:
    plan = basis.plan
    for_board = bool(found and plan.maximum and plan.maximum.for_board)
    return RunResult(
        plan=plan.id,
        year=year,
        currency=plan.currency,
        members=tuple(
            _member_pay(group, member, None if for_board else _maximum_check(group))
            for group in found
            for member in group.members
            if not only or member.member.id in only
        ),
        maximum=_maximum_check(found[0]) if for_board else None,
        grounds=grounds_of(basis),
    )


def required_year(year: int | None) -> int:
    if year is None:
        raise refuse("the fiscal year is missing", fix="Add it, as in --year 2025.")
    return year


def check_year(year: int) -> None:
    if year not in YEARS:
        raise refuse(f"{year} is not a year that can be calculated", fix="Write it like 2025.")


def checked_groups(basis: Basis, year: int, only: Collection[str] = ()) -> list[Group]:
    """The year's awards, or one error with every broken requirement and missing value."""
    check_year(year)
    found = groups(basis, year, only)
    problems = Problems()
    values: list[Value] = []
    for group in found:
        for member in group.members:
            with problems.gathering():
                unmet = unmet_requirements(member)
                problems.found += unmet
                values += [] if unmet else [award.amount for award in member.awards()]
        with problems.gathering():
            values.append(group.limit)
    problems.found += missing_inputs(basis, overdue(basis, year, values))
    problems.raise_if_any()
    if not basis.inputs.prices and any(each.window for each in unknowns(*values)):
        fix = "If the prices are there, name their file under 'prices' in the KPI file."
        basis.warnings[Problem("no price file is named", basis.inputs.kpis_place, fix)] = None
    return found


def overdue(basis: Basis, year: int, values: Iterable[Value]) -> list[Unknown]:
    return [each for each in unknowns(*values) if not lies_ahead(each, basis, year)]


def total_at_target(group: Group, member: MemberYear) -> Value | None:
    """The total with open components at target; None if one of them has none."""
    amounts = [
        group.payable(member, name) if is_known(member.amount(name)) else member.target(name)
        for name in group.basis.plan.components
    ]
    return None if any(amount is None for amount in amounts) else ops.total(amounts)


def _maximum_check(group: Group) -> MaximumCheck | None:
    if not (maximum := group.basis.plan.maximum):
        return None
    cut, excess = (group.cuts.total, group.cuts.excess) if group.is_settled else (None, None)
    return MaximumCheck(money(group.limit), money(cut), money(excess), maximum.source)


def _member_pay(group: Group, of: MemberYear, maximum: MaximumCheck | None) -> MemberPay:
    components = {award.component.name: _component_pay(group, of, award) for award in of.awards()}
    amounts = [each.amount for each in components.values() if each.amount is not None]
    settled = sum(amounts, Decimal("0.00"))
    is_open = len(amounts) < len(components)
    return MemberPay(
        id=of.member.id,
        name=of.member.name,
        role=of.terms.role,
        components=components,
        total=None if is_open else settled,
        settled=settled,
        total_at_target=money(total_at_target(group, of)) if is_open else settled,
        maximum=maximum,
        notes=tuple(_changes_of_role(of)),
    )


def _changes_of_role(of: MemberYear) -> Iterator[str]:
    for before, after in pairwise(of.member.terms):
        if after.role != before.role and of.terms.since < after.since <= of.span.last:
            yield (
                f"Becomes {after.role} on {after.since}. The maximum, and whatever is not prorated,"
                " follows the role on the first day served in the year."
            )


def _component_pay(group: Group, of: MemberYear, award: Award) -> ComponentPay:
    component, ground = award.component, award.ground
    amount = money(group.payable(of, component.name))
    return ComponentPay(
        amount=amount,
        status="forfeited" if ground else "open" if amount is None else "final",
        label=str(component.title),
        source=ground.source if ground else component.source,
        achievement=_percentage(_achievement(of, award)),
        malus=_percentage(award.malus) if award.malus != 0 else None,
        adjustments=tuple(
            AdjustmentMade(to_decimal(each.amount), each.reason) for each in award.adjustments
        ),
        cut=money(group.cut_from(of, component.name)) if group.is_settled else None,
        waits_for=waits_for(award.amount) if amount is None else (),
        forfeited_because=str(ground.text or ground.test.text) if ground else None,
    )


def _achievement(of: MemberYear, award: Award) -> Value:
    """Always so that 100% is on target, even where the criteria give a share of salary."""
    component = award.component
    if award.achievement is None or not component.target or component.builds_on_target:
        return award.achievement
    amount, target = (of.scope().value_of(rule) for rule in (component.amount, component.target))
    return amount / target if target != 0 else None


def _percentage(value: Value) -> str | None:
    return show(ops.rounded(value, 4), PERCENT) if value is not None and is_known(value) else None
