"""What a company's members are awarded for a year, under whichever plans govern them."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from decimal import Decimal

from planengine.company.figures import PAY, REPORTED_PAY_IS_LEFT_OUT
from planengine.company.maximum import HOW_IT_IS_SHARED, shared_limit
from planengine.company.model import Company, System
from planengine.company.results import (
    by_member,
    joint_grounds,
    of_each_system,
    sum_if_known,
    with_warning_of_time_outside,
)
from planengine.pay.maximum import groups
from planengine.pay.results import money
from planengine.pay.run import run
from planengine.pay.run_result import (
    ComponentPay,
    MaximumCheck,
    MemberPay,
    PlanPart,
    RunResult,
    Status,
    UnitsHeld,
)
from planengine.translation import joined, tr

_NOT_JUDGED = tr("No one plan governs all of this year, and its maximum is not judged.")
_BOARD_NOT_JUDGED = tr(
    "the board is under several plans, so its maximum is checked for each plan's members alone"
)


def run_company(company: Company, year: int, members: Collection[str] = ()) -> RunResult:
    company.check_year(year)

    def run_system(system: System, ids: list[str]) -> RunResult:
        return run(system.plan, system.inputs, year, members=ids, readings=system.readings)

    found = of_each_system(company, members, run_system)
    if not company.place:
        return found[0][1]
    found = [(system, result) for system, result in found if result.members]
    grounds = joint_grounds(company, (result.grounds for _, result in found))
    grounds = with_warning_of_time_outside(grounds, company, year, members)
    limits = [result.maximum for _, result in found if result.maximum]
    if limits and is_under_several_plans(company, year):
        limits = []
        grounds = replace(grounds, warnings=(*grounds.warnings, _BOARD_NOT_JUDGED))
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
    """Whether the management board is, in that year. Time under no plan counts as a plan."""
    people = (each for each in company.people.values() if each.body == "management")
    if any(company.is_outside_plans(each, year) for each in people):
        return True
    systems = [each for each in company.systems if not each.plan.is_supervisory]
    return sum(any(each.governs(id_, year) for id_ in company.people) for each in systems) > 1


def _member(company: Company, year: int, parts: list[tuple[System, MemberPay]]) -> MemberPay:
    pays = [pay for _, pay in parts]
    first = pays[0]
    plans = tuple(system.plan.id for system, _ in parts)
    notes = [note for pay in pays for note in pay.notes]
    if any(x.use in PAY for x in company.reported.of(first.id, year)):
        notes.append(REPORTED_PAY_IS_LEFT_OUT)
    if len(parts) == 1 and not company.is_outside_plans(company.people[first.id], year):
        return replace(first, plans=plans, notes=tuple(notes))
    by_name: dict[str, list[tuple[str, ComponentPay]]] = {}
    for system, pay in parts:
        for name, component in pay.components.items():
            by_name.setdefault(name, []).append((system.plan.id, component))
    components = {name: _component(by_plan) for name, by_plan in by_name.items()}
    maximum = _shared_maximum(company, year, first.id, [system for system, _ in parts])
    if any(system.plan.maximum for system, _ in parts):
        notes.append(HOW_IT_IS_SHARED if maximum else _NOT_JUDGED)
    return replace(
        first,
        components=components,
        total=sum_if_known(pay.total for pay in pays),
        settled=sum((pay.settled for pay in pays), Decimal("0.00")),
        total_at_target=sum_if_known(pay.total_at_target for pay in pays),
        maximum=maximum,
        notes=tuple(dict.fromkeys(notes)),
        caps={},
        plans=plans,
    )


def _shared_maximum(
    company: Company, year: int, id_: str, systems: list[System]
) -> MaximumCheck | None:
    parts = [(each, groups(each.basis(), year, [id_])[0]) for each in systems]
    shared = shared_limit(company, id_, year, parts)
    if not shared:
        return None
    rules = [each.plan.maximum for each in systems if each.plan.maximum]
    cut = Decimal("0.00") if shared.is_settled else None
    source = joined(", ", dict.fromkeys(rule.source for rule in rules))
    return MaximumCheck(money(shared.limit), cut, money(shared.excess), source, rules[-1].label, ())


def _component(parts: Sequence[tuple[str, ComponentPay]]) -> ComponentPay:
    """A component that two plans grant is their sum, and keeps each plan's part."""
    granted = [(plan, pay) for plan, pay in parts if pay.amount != 0 or pay.status != "final"]
    if len(granted) < 2:
        return (granted or parts)[0][1]
    pays = [pay for _, pay in granted]
    held = [pay.units for pay in pays if pay.units]
    units = None
    if held:
        units = UnitsHeld(
            sum_if_known(x.granted for x in held), sum_if_known(x.earned for x in held)
        )
    are_all_forfeited = all(pay.forfeited_because for pay in pays)
    achievements, maluses = {pay.achievement for pay in pays}, {pay.malus for pay in pays}
    return ComponentPay(
        amount=sum_if_known(pay.amount for pay in pays),
        status=_status({pay.status for pay in pays}),
        label=pays[-1].label,
        source=joined(", ", dict.fromkeys(pay.source for pay in pays)),
        achievement=achievements.pop() if len(achievements) == 1 else None,
        malus=maluses.pop() if len(maluses) == 1 else None,
        adjustments=tuple(each for pay in pays for each in pay.adjustments),
        cut=sum_if_known(pay.cut for pay in pays),
        waits_for=tuple(dict.fromkeys(each for pay in pays for each in pay.waits_for)),
        forfeited_because=pays[0].forfeited_because if are_all_forfeited else None,
        partly_lapsed_because=None,
        units=units,
        instalments=tuple(each for pay in pays for each in pay.instalments),
        parts=tuple(PlanPart(plan, pay) for plan, pay in granted),
    )


def _status(statuses: set[Status]) -> Status:
    if "open" in statuses:
        return "open"
    return "forfeited" if statuses == {"forfeited"} else "final"
