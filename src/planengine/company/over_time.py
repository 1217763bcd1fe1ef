"""A company's payments, ledger and exits. Each tranche stays under the plan that granted it."""

from collections.abc import Collection
from dataclasses import replace
from datetime import date
from decimal import Decimal
from pathlib import Path

from planengine.company.early_awards import early_awards
from planengine.company.figures import PAY, REPORTED_PAY_IS_LEFT_OUT
from planengine.company.model import Company, System
from planengine.company.results import (
    by_member,
    joint_grounds,
    of_each_system,
    sum_if_known,
    with_warning_of_time_outside,
)
from planengine.pay.history import LedgerResult, MemberLedger, ledger
from planengine.pay.leaving import ExitResult, MemberExit, exits_on
from planengine.pay.payments import MemberPayments, PaymentsResult, payments_on
from planengine.translation import cited, joined, tr


def company_payments(
    company: Company, year: int, members: Collection[str] = (), restated: Path | None = None
) -> PaymentsResult:
    company.check_year(year)

    def paid(system: System, ids: list[str]) -> PaymentsResult:
        return payments_on(system.basis(), year, ids, restated_for(system, restated))

    found = of_each_system(company, members, paid)
    if not company.place:
        return found[0][1]

    def joint(parts: list[MemberPayments]) -> MemberPayments:
        notes = [note for part in parts for note in part.notes]
        person = company.people[parts[0].id]
        early = [each.title for each in early_awards(company, person) if year in each.years_paid]
        if early:
            notes.append(tr("Not calculated, and so not in here: {}.", joined(", ", early)))
        if any(each.use in PAY for each in company.reported.of(person.id, year)):
            notes.append(REPORTED_PAY_IS_LEFT_OUT)
        return replace(
            parts[0],
            payments=tuple(payment for part in parts for payment in part.payments),
            total=None if early else sum_if_known(part.total for part in parts),
            settled=sum((part.settled for part in parts), Decimal("0.00")),
            notes=tuple(dict.fromkeys(notes)),
        )

    parts = by_member(company, ((system, result.members) for system, result in found))
    grounds = joint_grounds(company, (result.grounds for _, result in found if result.members))
    return PaymentsResult(
        plan=company.id,
        year=year,
        currency=company.currency,
        members=tuple(joint([part for _, part in each]) for each in parts),
        grounds=with_warning_of_time_outside(grounds, company, year, members),
    )


def restated_for(system: System, restated: Path | None) -> Path | None:
    """Corrected KPIs are the management board's, unless a supervisory plan stands alone."""
    return None if system.plan.is_supervisory and system.inputs.other_plan else restated


def company_ledger(company: Company, year: int, members: Collection[str] = ()) -> LedgerResult:
    company.check_year(year)

    def ledger_of(system: System, ids: list[str]) -> LedgerResult:
        return ledger(system.plan, system.inputs, year, members=ids, readings=system.readings)

    found = of_each_system(company, members, ledger_of)
    if not company.place:
        return found[0][1]

    def joint(parts: list[tuple[System, MemberLedger]]) -> MemberLedger:
        """In a year that two plans share, a tranche bears its plan's id, as in acme-2024.lti."""
        if len(parts) == 1:
            return parts[0][1]
        components = {
            f"{system.plan.id}.{name}": replace(each, label=cited(each.label, system.plan.id))
            for system, part in parts
            for name, each in part.components.items()
        }
        return replace(parts[0][1], components=components)

    parts = by_member(company, ((system, result.members) for system, result in found))
    return LedgerResult(
        plan=company.id,
        year=year,
        currency=company.currency,
        members=tuple(map(joint, parts)),
        _chosen=tuple(members),
        grounds=joint_grounds(company, (result.grounds for _, result in found if result.members)),
    )


def company_exits(
    company: Company, day: date | None, reason: str | None, members: Collection[str] = ()
) -> ExitResult:
    if day:
        company.check_year(company.calendar.year_of(day))
    found = [
        (system, exits_on(system.basis(), day, reason, ids))
        for system, ids in company.select(members)
        if not (company.place and system.plan.is_supervisory)
    ]
    if not company.place:
        return found[0][1]
    exits = []
    for parts in by_member(company, ((system, result.members) for system, result in found)):
        parts = [(system, _named_by_plan(company, system, each)) for system, each in parts]
        last_system = parts[-1][0]
        for own in (each for system, each in parts if system is last_system):
            same = [x for system, x in parts if x.reason == own.reason and x is not own]
            exits.append(_with_early_awards(company, _with_old_tranches(own, same)))
    years = {company.calendar.year_of(each.date) for each in exits}
    return ExitResult(
        plan=company.id,
        year=years.pop() if len(years) == 1 else None,
        currency=company.currency,
        members=tuple(exits),
        grounds=joint_grounds(company, (result.grounds for _, result in found if result.members)),
    )


def _named_by_plan(company: Company, system: System, own: MemberExit) -> MemberExit:
    """In a year that two plans share, their tranches would look alike."""
    member = system.member(own.id)
    tranches = []
    for tranche in own.tranches:
        if member and member.is_partly_covered(company.calendar.span(tranche.award_year)):
            tranche = replace(tranche, label=cited(tranche.label, system.plan.id))
        tranches.append(tranche)
    return replace(own, tranches=tuple(tranches))


def _with_early_awards(company: Company, own: MemberExit) -> MemberExit:
    year = company.calendar.year_of(own.date)
    early = early_awards(company, company.people[own.id])
    running = [each.title for each in early if max(each.years_paid) >= year]
    if not running:
        return own
    note = tr("Not calculated, and so not in the cost: {}.", joined(", ", running))
    return replace(own, cost=None, notes=(*own.notes, note))


def _with_old_tranches(own: MemberExit, earlier: list[MemberExit]) -> MemberExit:
    parts = [*earlier, own]
    return replace(
        own,
        tranches=tuple(tranche for part in parts for tranche in part.tranches),
        notes=tuple(dict.fromkeys(note for part in parts for note in part.notes)),
        cost=sum_if_known(part.cost for part in parts),
    )
