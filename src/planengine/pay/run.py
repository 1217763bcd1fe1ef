"""What each member is awarded for a fiscal year."""

from collections.abc import Collection, Iterator, Mapping
from decimal import Decimal

from planengine.algebra import ops
from planengine.algebra.expressions import Number
from planengine.errors import Problems, refuse
from planengine.files.dates import YEARS
from planengine.inputs.board_totals import broken_board_totals
from planengine.inputs.model import Inputs
from planengine.language.plan import Plan
from planengine.language.trace import Stage
from planengine.language.wording import to_decimal
from planengine.pay.awards import Award
from planengine.pay.basis import Basis
from planengine.pay.holdings import Holding, in_all, number
from planengine.pay.maximum import Group, groups
from planengine.pay.member_year import MemberYear
from planengine.pay.notes import notes_on
from planengine.pay.requirements import (
    missing_inputs,
    overdue,
    unmet_requirements,
    waits_for,
    warn_of_absent_prices,
)
from planengine.pay.results import NO_MONEY, grounds_of, money, percentage
from planengine.pay.run_result import (
    AdjustmentMade,
    ComponentPay,
    InstalmentPay,
    MaximumCheck,
    MemberPay,
    RunResult,
    Status,
    UnitsHeld,
)
from planengine.pay.topics import topics_of
from planengine.progress import CALCULATING, tracked
from planengine.translation import joined, tr


def run(
    plan: Plan,
    inputs: Inputs,
    year: int,
    *,
    members: Collection[str] = (),
    readings: Mapping[str, str] | None = None,
) -> RunResult:
    """What each member who served in `year` is awarded for it.

    >>> from planengine import load_inputs, load_plan
    >>> plan = load_plan("plan.yaml")  # the files of `planengine init`
    >>> inputs = load_inputs(plan, "contracts.yaml", "kpis.yaml")
    >>> chair = run(plan, inputs, 2025).members[0]
    >>> chair.components["sti"].amount  # 125% of 300,000
    Decimal('375000.00')
    >>> chair.components["lti"].status, chair.components["lti"].waits_for
    ('open', ('roce[2026]', 'roce[2027]', 'roce[2028]'))
    """
    basis = Basis(plan, inputs, readings or {})
    return run_result(basis, year, checked_groups(basis, year, members), members)


def run_result(
    basis: Basis, year: int, found: list[Group], only: Collection[str] = ()
) -> RunResult:
    plan = basis.plan
    for_board = bool(found and plan.maximum and plan.maximum.for_board)
    shown = [
        (group, x) for group in found for x in group.members if not only or x.member.id in only
    ]
    members = tuple(
        _member_pay(group, member, None if for_board else _maximum_check(group))
        for group, member in shown
    )
    # Under a limit for the whole board, one member's pay turns on the others'.
    counted = [x for group in found for x in group.members] if for_board else [x for _, x in shown]
    return RunResult(
        plan=plan.id,
        year=year,
        currency=plan.currency,
        members=members,
        maximum=_maximum_check(found[0]) if for_board else None,
        grounds=grounds_of(basis),
        _topics=frozenset(topic for each in counted for topic in topics_of(each)),
        _chosen=tuple(only),
    )


def required_year(year: int | None) -> int:
    if year is None:
        raise refuse(tr("the fiscal year is missing"), fix=tr("Add it, as in --year 2025."))
    return year


def check_year(year: int) -> None:
    if year not in YEARS:
        raise refuse(
            tr("{} is not a year that can be calculated", year), fix=tr("Write it like 2025.")
        )


def check_what_if(basis: Basis, award_years: Collection[int]) -> None:
    """A what-if that names no year is held to the board's totals once its years are known."""
    if any(fact.origin is Stage.WHAT_IF for fact in basis.inputs.overrides.values()):
        problems = Problems()
        problems.found += broken_board_totals(basis.plan, basis.inputs, award_years)
        problems.raise_if_any()


def checked_groups(basis: Basis, year: int, only: Collection[str] = ()) -> list[Group]:
    """The year's awards, or one error with every broken requirement and missing value."""
    check_year(year)
    check_what_if(basis, [year])
    found = groups(basis, year, only)
    problems = Problems()
    values = amounts_and_limits(found, problems)
    problems.found += missing_inputs(basis, overdue(basis, year, values))
    problems.raise_if_any()
    warn_of_absent_prices(basis, values)
    return found


def amounts_and_limits(
    found: list[Group], problems: Problems, *, even_if_unmet: bool = False
) -> list[Number]:
    """All that can be calculated. Errors and unmet requirements are added to `problems`."""
    values: list[Number] = []
    for group in tracked(found, CALCULATING):
        for member in group.members:
            with problems.gathering():
                unmet = unmet_requirements(member)
                problems.found += unmet
                if even_if_unmet or not unmet:
                    values += [award.amount for award in member.awards()]
        with problems.gathering():
            values += [limit.amount for limit in group.limits]
    return values


def _maximum_check(group: Group) -> MaximumCheck | None:
    return _limit_check(group, len(group.limits) - 1) if group.maximum else None


def _limit_check(group: Group, index: int) -> MaximumCheck:
    limit, cut, excess = group.limits[index], None, None
    needs: tuple[str, ...] = ()
    if group.is_settled:
        cut, excess = group.cuts.checks[index].cut, group.cuts.checks[index].excess
    else:
        counted = [each.amount for each in group.items] + [x.amount for x in limit.other_pay]
        needs = waits_for(ops.total([limit.amount, *counted]))
    rule = limit.rule
    return MaximumCheck(
        money(limit.amount), money(cut), money(excess), rule.source, rule.label, needs
    )


def _caps(group: Group, member_year: MemberYear) -> dict[str, MaximumCheck]:
    caps = group.maximum.caps if group.maximum else {}
    checks = {}
    for name, cap in caps.items():
        for index, limit in enumerate(group.limits):
            if limit.rule is cap and limit.member == member_year.member.id:
                checks[name] = _limit_check(group, index)
    return checks


def _member_pay(group: Group, member_year: MemberYear, maximum: MaximumCheck | None) -> MemberPay:
    components = {
        award.component.name: _component_pay(group, member_year, award)
        for award in member_year.awards()
    }
    amounts = [each.amount for each in components.values() if each.amount is not None]
    settled = sum(amounts, NO_MONEY)
    is_open = len(amounts) < len(components)
    return MemberPay(
        id=member_year.member.id,
        name=member_year.member.name,
        role=member_year.basis.plan.label_of(member_year.terms.role),
        components=components,
        total=None if is_open else settled,
        settled=settled,
        total_at_target=money(group.total_at_target(member_year)) if is_open else settled,
        maximum=maximum,
        notes=notes_on(group, member_year),
        caps=_caps(group, member_year),
    )


def _component_pay(group: Group, member_year: MemberYear, award: Award) -> ComponentPay:
    component, ground = award.component, award.ground
    amount = money(group.payable(member_year, component.name))
    units, holding = None, None
    if component.units.granted or component.units.earned:
        holding = Holding(award)
        earned = None if amount is None else in_all(holding.earned)
        units = UnitsHeld(number(in_all(holding.granted)), number(earned))
    adjustments = [AdjustmentMade(to_decimal(x.amount), x.reason) for x in award.adjustments]
    lapsed_for = [each.wording for each in award.partial_grounds()]
    has_instalments = component.is_graded and award.is_granted
    return ComponentPay(
        amount=amount,
        status=_status(amount, is_forfeited=bool(ground)),
        label=component.title,
        source=ground.source if ground else component.source,
        achievement=percentage(award.achievement()) if component.achievement else None,
        malus=percentage(award.malus) if award.malus != 0 else None,
        adjustments=tuple(adjustments),
        cut=money(group.settled_cut(member_year, component.name)),
        waits_for=waits_for(award.amount) if amount is None else (),
        forfeited_because=ground.wording if ground else None,
        partly_lapsed_because=joined(" ", lapsed_for) if lapsed_for else None,
        units=units,
        instalments=tuple(_instalments(award, holding)) if has_instalments else (),
    )


def _status(amount: Decimal | None, *, is_forfeited: bool) -> Status:
    if is_forfeited:
        return "forfeited"
    return "open" if amount is None else "final"


def _instalments(award: Award, holding: Holding | None) -> Iterator[InstalmentPay]:
    for index, portion in enumerate(award.portions):
        amount, ground, units = money(portion.amount), portion.forfeiture.ground, None
        if holding:
            granted = holding.granted[index] if holding.granted else None
            earned = holding.earned[index] if holding.earned and amount is not None else None
            units = UnitsHeld(number(granted), number(earned))
        yield InstalmentPay(
            due=str(portion.due) if portion.due.awaited is None else None,
            amount=amount,
            status=_status(amount, is_forfeited=portion.has_lapsed),
            units=units,
            source=ground.source if ground else award.component.instalments[index].source,
        )
