"""What a company's members are awarded for a year, under whichever plans govern them."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from decimal import Decimal

from planengine.company.figures import PAY, REPORTED_PAY_IS_LEFT_OUT
from planengine.company.maximum import HOW_IT_IS_SHARED, shared_limit
from planengine.company.model import Company, System
from planengine.company.results import (
    added,
    by_member,
    joint_grounds,
    of_each_system,
    with_warning_of_time_outside,
)
from planengine.pay.maximum import groups
from planengine.pay.results import money
from planengine.pay.run import (
    ComponentPay,
    MaximumCheck,
    MemberPay,
    PlanPart,
    RunResult,
    Status,
    UnitsHeld,
    run,
)
from planengine.translation import joined, tr

_NOT_JUDGED = tr("No one plan governs all of this year, and its maximum is not judged.")
_BOARD_NOT_JUDGED = tr(
    "the board is under several plans, so its maximum is checked for each plan's members alone"
)


def run_company(company: Company, year: int, members: Collection[str] = ()) -> RunResult:
    company.check_year(year)
    found = of_each_system(
        company,
        members,
        lambda x, ids: run(x.plan, x.inputs, year, members=ids, readings=x.readings),
    )
    if not company.place:
        return found[0][1]
    found = [(system, result) for system, result in found if result.members]
    grounds = joint_grounds(company, (result.grounds for _, result in found))
    grounds = with_warning_of_time_outside(grounds, company, year, members)
    limits = [result.maximum for _, result in found if result.maximum]
    if limits and is_under_several_plans(company, year):
        limits, grounds = [], replace(grounds, warnings=(*grounds.warnings, _BOARD_NOT_JUDGED))
    parts = by_member(company, ((system, result.members) for system, result in found))
    return RunResult(
        plan=company.id,
        year=year,
        currency=company.currency,
        members=tuple(_member(company, year, each) for each in parts),
        maximum=limits[0] if limits else None,
        grounds=grounds,
        _topics=frozenset(topic for _, result in found for topic in result._topics),
        _chosen=tuple(members),
    )


def is_under_several_plans(company: Company, year: int) -> bool:
    """The management board. Time under no plan counts as one more."""
    people = (each for each in company.people.values() if each.body == "management")
    if any(company.is_outside_plans(each, year) for each in people):
        return True
    systems = [each for each in company.systems if not each.plan.is_supervisory]
    return sum(any(each.governs(id_, year) for id_ in company.people) for each in systems) > 1


def _member(company: Company, year: int, parts: list[tuple[System, MemberPay]]) -> MemberPay:
    first, pays = parts[0][1], [pay for _, pay in parts]
    plans, notes = tuple(system.plan.id for system, _ in parts), [x for p in pays for x in p.notes]
    if any(x.use in PAY for x in company.reported.of(first.id, year)):
        notes.append(REPORTED_PAY_IS_LEFT_OUT)
    if len(parts) == 1 and not company.is_outside_plans(company.people[first.id], year):
        return replace(first, plans=plans, notes=tuple(notes))
    names = dict.fromkeys(name for pay in pays for name in pay.components)
    components = {
        name: _component(
            [(x.plan.id, p.components[name]) for x, p in parts if name in p.components]
        )
        for name in names
    }
    maximum = _shared_maximum(company, year, first.id, [system for system, _ in parts])
    if any(system.plan.maximum for system, _ in parts):
        notes.append(HOW_IT_IS_SHARED if maximum else _NOT_JUDGED)
    return replace(
        first,
        components=components,
        total=added(pay.total for pay in pays),
        settled=sum((pay.settled for pay in pays), Decimal("0.00")),
        total_at_target=added(pay.total_at_target for pay in pays),
        maximum=maximum,
        notes=tuple(dict.fromkeys(notes)),
        caps={},
        plans=plans,
    )


def _shared_maximum(
    company: Company, year: int, id_: str, systems: list[System]
) -> MaximumCheck | None:
    parts = [(each, groups(each.basis(), year, [id_])[0]) for each in systems]
    if not (shared := shared_limit(company, id_, year, parts)):
        return None
    rules = [each.plan.maximum for each in systems if each.plan.maximum]
    cut = Decimal("0.00") if shared.is_settled else None
    source = joined(", ", dict.fromkeys(rule.source for rule in rules))
    return MaximumCheck(money(shared.limit), cut, money(shared.excess), source, rules[-1].label, ())


def _component(parts: Sequence[tuple[str, ComponentPay]]) -> ComponentPay:
    """One that two plans grant is their sum, and keeps each plan's part."""
    granted = [(plan, pay) for plan, pay in parts if pay.amount != 0 or pay.status != "final"]
    if len(granted) < 2:
        return (granted or parts)[0][1]
    pays = [pay for _, pay in granted]
    units = [pay.units for pay in pays if pay.units]
    achievements, maluses = {pay.achievement for pay in pays}, {pay.malus for pay in pays}
    return ComponentPay(
        amount=added(pay.amount for pay in pays),
        status=_status({pay.status for pay in pays}),
        label=pays[-1].label,
        source=joined(", ", dict.fromkeys(pay.source for pay in pays)),
        achievement=achievements.pop() if len(achievements) == 1 else None,
        malus=maluses.pop() if len(maluses) == 1 else None,
        adjustments=tuple(each for pay in pays for each in pay.adjustments),
        cut=added(pay.cut for pay in pays),
        waits_for=tuple(dict.fromkeys(each for pay in pays for each in pay.waits_for)),
        forfeited_because=pays[0].forfeited_because
        if all(x.forfeited_because for x in pays)
        else None,
        partly_lapsed_because=None,
        units=UnitsHeld(added(x.granted for x in units), added(x.earned for x in units))
        if units
        else None,
        instalments=tuple(each for pay in pays for each in pay.instalments),
        parts=tuple(PlanPart(plan, pay) for plan, pay in granted),
    )


def _status(statuses: set[Status]) -> Status:
    if "open" in statuses:
        return "open"
    return "forfeited" if statuses == {"forfeited"} else "final"
