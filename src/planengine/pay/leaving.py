"""What leaving costs, and which open tranches are kept or lost."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import Literal

from planengine.algebra.calendar import NEVER
from planengine.algebra.expressions import ZERO
from planengine.errors import InputError, Problems, refuse
from planengine.files.labelled import option_named, suggest_option
from planengine.inputs.model import Exit, Inputs, Member
from planengine.language.declarations import unknowns
from planengine.language.plan import Plan
from planengine.language.trace import Step
from planengine.language.wording import to_decimal
from planengine.pay.basis import Basis
from planengine.pay.member_year import award_years
from planengine.pay.open_tranches import OpenTranche, open_tranches
from planengine.pay.requirements import missing_inputs, unmet_requirements, waits_for
from planengine.pay.results import Grounds, Result, grounds_of, money
from planengine.pay.run import check_what_if
from planengine.pay.severance import Entitlement, Leaver
from planengine.progress import CALCULATING, tracked
from planengine.translation import Message, joined, tr


@dataclass(frozen=True, slots=True)
class DuePart:
    due: str  # a day or a fiscal year
    amount: Decimal | None


@dataclass(frozen=True, slots=True)
class ExitPay:
    amount: Decimal | None
    status: Literal["final", "ceiling", "open"]  # open only where all reasons are compared
    label: str
    source: str
    set_off: Decimal | None  # what another exit payment took off
    waits_for: tuple[str, ...]
    due: tuple[DuePart, ...]  # empty if the plan does not say
    _steps: tuple[Step, ...]


@dataclass(frozen=True, slots=True)
class MemberExit:
    id: str
    name: str
    date: date
    reason: str
    components: Mapping[str, ExitPay]
    total: Decimal | None
    settled: Decimal
    tranches: tuple[OpenTranche, ...]
    notes: tuple[str, ...]
    cost: Decimal | None  # the total, and what is still to pay on the tranches


@dataclass(frozen=True, kw_only=True)
class ExitResult(Result):
    plan: str
    year: int | None  # the fiscal year of the exits, if they share one
    currency: str
    members: tuple[MemberExit, ...]  # one for each member and reason
    grounds: Grounds


def exits(
    plan: Plan,
    inputs: Inputs,
    *,
    date: date | None = None,
    reason: str | None = None,
    members: Collection[str] = (),
    readings: Mapping[str, str] | None = None,
) -> ExitResult:
    """What leaving costs, for each member with an exit.

    `date` and `reason` ask what it would cost instead. A date alone compares all reasons.

    >>> from planengine import load_inputs, load_plan
    >>> plan = load_plan("plan.yaml")  # the files of `planengine init`
    >>> inputs = load_inputs(plan, "contracts.yaml", "kpis.yaml")
    >>> day = date(2026, 6, 30)
    >>> (leaving,) = exits(plan, inputs, date=day, reason="cause", members=["ceo"]).members
    >>> [(x.component, x.outcome) for x in leaving.tranches if x.award_year == 2025]
    [('sti', 'kept'), ('lti', 'lost')]
    """
    return exits_on(Basis(plan, inputs, readings or {}), date, reason, members)


def exits_on(
    basis: Basis, day: date | None, reason: str | None, only: Collection[str]
) -> ExitResult:
    known = basis.plan.exit_reasons
    reason = None if reason is None else _reason_named(reason, known)
    comparing = day is not None and reason is None
    problems, results = Problems(), []
    for member in tracked(basis.members(only), CALCULATING):
        with problems.gathering():
            cases = []
            for leaver in _leavers(member, day, reason, known, is_named=bool(only)):
                last_year = basis.plan.calendar.year_of(leaver.last_day)
                if last_year < member.cover.first_year or not leaver.under_plan:
                    continue
                check_what_if(basis, award_years(basis.plan, leaver, last_year))
                cases.append(_member_exit(basis.with_member(leaver), leaver, comparing))
            results += _with_notes_told_apart(cases)
    problems.raise_if_any()
    years = {basis.plan.calendar.year_of(each.date) for each in results}
    return ExitResult(
        plan=basis.plan.id,
        year=years.pop() if len(years) == 1 else None,
        currency=basis.plan.currency,
        members=tuple(results),
        grounds=grounds_of(basis),
    )


def _reason_named(typed: str, known: Mapping[str, str]) -> str:
    reason = option_named(typed, known)
    if reason:
        return reason
    raise refuse(tr("'{}' is not a reason for leaving", typed), fix=suggest_option(typed, known))


def _with_notes_told_apart(cases: list[MemberExit]) -> list[MemberExit]:
    """A note whose figures differ with the reason for leaving names the reasons that it is for."""
    versions: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for case in cases:
        for note in case.notes:
            if isinstance(note, Message):
                versions[note.template][note].append(case.reason)
    longer = {
        note: tr("{} This holds on: {}.", note, joined(", ", reasons))
        for notes in versions.values()
        if len(set(map(tuple, notes.values()))) > 1
        for note, reasons in notes.items()
    }
    return [replace(case, notes=tuple(longer.get(x, x) for x in case.notes)) for case in cases]


def _leavers(
    member: Member, day: date | None, reason: str | None, known: Collection[str], is_named: bool
) -> list[Member]:
    """The member, once for each exit that is asked about."""
    if day is None:
        if member.exit:
            return [replace(member, exit=replace(member.exit, reason=reason or member.exit.reason))]
        end = member.end
        if reason == "expiry" and end != NEVER:
            return [replace(member, exit=Exit(end, reason, end, end))]
        if is_named:
            raise refuse(
                tr("{} has no exit", member.id), member.place, tr("Add one, or ask with --date.")
            )
        return []
    if member.start <= day <= (member.end if is_named else member.last_day):
        facts = member.exit.facts if member.exit else {}
        reasons = [reason] if reason else known
        return [replace(member, exit=Exit(day, each, day, day, facts=facts)) for each in reasons]
    if is_named:
        message = tr("an exit on {} lies after the end of {}'s contract", day, member.id)
        if day < member.start:
            message = tr(
                "an exit on {} lies before the start on {} of {}'s contract",
                day,
                member.start,
                member.id,
            )
        raise refuse(message, member.place, tr("Choose a day within it."))
    return []


def _member_exit(basis: Basis, member: Member, comparing: bool) -> MemberExit:
    leaver = Leaver(basis, member)
    entitlements = []
    if member.leaves_under_plan:  # of an earlier plan, only the tranches matter
        unmet = unmet_requirements(leaver.final_year, leaver.terms)
        if unmet:
            raise InputError(*unmet)
        entitlements = [leaver.entitlement(each) for each in basis.plan.exit_payments.values()]
    missing = unknowns(*(each.amount for each in entitlements))
    if missing and not comparing:
        raise InputError(*missing_inputs(basis, missing))
    components = {each.payment.name: _exit_pay(leaver, each) for each in entitlements}
    settled = sum((each.amount for each in components.values() if each.amount), to_decimal(ZERO))
    if member.leaves_under_plan and not components:
        leaver.notes[tr("The document provides no payments on leaving.")] = None
    tranches = tuple(open_tranches(leaver))
    to_pay = [each.to_pay for each in tranches if each.to_pay is not None]
    is_complete = not missing and len(to_pay) == len(tranches)
    return MemberExit(
        id=member.id,
        name=member.name,
        date=leaver.exit.last_day,
        reason=basis.plan.label_of(leaver.exit.reason),
        components=components,
        total=None if missing else settled,
        settled=settled,
        tranches=tranches,
        notes=tuple(leaver.notes),
        cost=sum(to_pay, settled) if is_complete else None,
    )


def _exit_pay(leaver: Leaver, entitlement: Entitlement) -> ExitPay:
    amount, payment = money(entitlement.amount), entitlement.payment
    return ExitPay(
        amount=amount,
        status="open" if amount is None else "ceiling" if entitlement.is_ceiling else "final",
        label=payment.title,
        source=entitlement.source,
        set_off=money(entitlement.set_off),
        waits_for=waits_for(entitlement.amount),
        due=tuple(DuePart(str(due), money(x)) for _, due, x in leaver.instalments(entitlement)),
        _steps=tuple(entitlement.steps) if leaver.basis.tracing else (),
    )
