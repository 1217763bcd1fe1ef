"""What is paid during a year, across all tranches."""

import datetime
import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path
from typing import Literal, cast

from quicktions import Fraction

from planengine.algebra.calendar import add_months
from planengine.errors import Problems
from planengine.files.dates import YEARS
from planengine.inputs.loading import load_restated
from planengine.inputs.model import Inputs, Member
from planengine.language.declarations import unknowns
from planengine.language.plan import Plan
from planengine.language.trace import Step
from planengine.language.types import MONEY, PRICE
from planengine.language.wording import Shown
from planengine.pay.basis import Basis
from planengine.pay.clawback import overpayment
from planengine.pay.due import LONGEST_TRANCHE, Due
from planengine.pay.entries import Entry, PaymentKind
from planengine.pay.holdings import number
from planengine.pay.ledger import Ledger
from planengine.pay.notes import note_on_reappointment
from planengine.pay.requirements import lies_ahead, missing_inputs, waits_for
from planengine.pay.results import Grounds, Result, grounds_of, money
from planengine.pay.run import check_what_if, check_year
from planengine.pay.tranche import Tranche
from planengine.progress import CALCULATING, tracked
from planengine.translation import joined, tr


@dataclass(frozen=True, slots=True)
class Payment:
    component: str
    award_year: int
    kind: PaymentKind
    amount: Decimal | None
    status: Literal["final", "provisional", "unknown"]  # provisional: it rests on something open
    label: str
    source: str
    waits_for: tuple[str, ...]
    note: str = ""  # an adjustment, a cut, or what has been paid before
    date: datetime.date | None = None  # where the plan or a decision names the day
    units: Decimal | None = None
    settled_in: Literal["cash", "shares"] = "cash"
    locked_until: str | None = None  # a day or a fiscal year
    _steps: tuple[Step, ...] = ()


@dataclass(frozen=True, slots=True)
class MemberPayments:
    id: str
    name: str
    payments: tuple[Payment, ...]
    total: Decimal | None  # None if a payment is unknown
    settled: Decimal
    notes: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class PaymentsResult(Result):
    plan: str
    year: int
    currency: str
    members: tuple[MemberPayments, ...]
    grounds: Grounds


def payments(
    plan: Plan,
    inputs: Inputs,
    year: int,
    *,
    members: Collection[str] = (),
    readings: Mapping[str, str] | None = None,
    restated: str | Path | None = None,
) -> PaymentsResult:
    """What is paid during `year`. `restated` names a KPI file with corrected figures.

    >>> from planengine import load_inputs, load_plan
    >>> plan = load_plan("plan.yaml")  # the files of `planengine init`
    >>> inputs = load_inputs(plan, "contracts.yaml", "kpis.yaml")
    >>> paid = payments(plan, inputs, 2026).members[0].payments
    >>> [(each.award_year, str(each.amount)) for each in paid if each.component == "sti"]
    [(2025, '375000.00')]
    """
    return payments_on(Basis(plan, inputs, readings or {}), year, members, restated)


def payments_on(
    basis: Basis, year: int, only: Collection[str] = (), restated: str | Path | None = None
) -> PaymentsResult:
    check_year(year)
    check_what_if(basis, range(max(year - LONGEST_TRANCHE, YEARS.start), year + 1))
    plan, corrected = basis.plan, None
    if restated is not None:
        corrected = Ledger(replace(basis, inputs=load_restated(plan, basis.inputs, restated)), year)
    ledger, problems = Ledger(basis, year), Problems()
    results = []
    for member in tracked(basis.members(only), CALCULATING):
        with problems.gathering():
            results.append(_Statement(ledger, corrected, problems, member).result())
    problems.raise_if_any()
    return PaymentsResult(
        plan=plan.id,
        year=year,
        currency=plan.currency,
        members=tuple(each for each in results if each.payments or each.notes),
        grounds=grounds_of(basis),
    )


class _Statement:
    """One member's payments in one year."""

    def __init__(
        self, ledger: Ledger, corrected: Ledger | None, problems: Problems, member: Member
    ) -> None:
        self.ledger, self.corrected, self.problems = ledger, corrected, problems
        self.year, self.member, self.plan = ledger.this_year, member, ledger.basis.plan
        self.notes: list[str] = []

    def result(self) -> MemberPayments:
        member, rows = self.member, []
        for tranche in self.ledger.tranches(member, self.year):
            with self.problems.gathering():
                entries = [*self._entries(tranche), *self._restated(tranche)]
                rows += [self._of_tranche(tranche, each) for each in entries]
        rows += self._on_leaving()
        amounts = [row.amount for row in rows if row.amount is not None]
        settled = sum(amounts, Decimal("0.00"))
        total = settled if len(amounts) == len(rows) else None
        notes = tuple(dict.fromkeys(self.notes))
        return MemberPayments(member.id, member.name, tuple(rows), total, settled, notes)

    def _entries(self, tranche: Tranche) -> list[Entry]:
        entries = tranche.payments(self.year)
        if tranche.year == self.year:
            awaited = unknowns(*(each.amount for each in entries))
            basis = self.ledger.basis
            missing = [each for each in awaited if not lies_ahead(each, basis, self.year)]
            self.problems.found += missing_inputs(basis, missing)
        if any(each.is_correction for each in entries) and tranche.award.rests_on_agreed_end():
            self.notes.append(note_on_reappointment(tranche.award))
        undated = [due.awaited for due in tranche.now.dues if due.awaited is not None]
        if undated and not entries and tranche.has_data and tranche.amount != 0:
            needs = joined(", ", waits_for(undated[0]))
            self.notes.append(
                tr("{} is not in here: when it is paid turns on {}.", tranche.title, needs)
            )
        return [each for each in entries if each.amount != 0 or tranche.component.is_variable]

    def _restated(self, tranche: Tranche) -> list[Entry]:
        if not self.corrected:
            return []
        name, allowed = tranche.component.name, self.plan.clawbacks.get("restatement")
        (same,) = self.corrected.basis.members([self.member.id])
        restated = self.corrected.tranche(same, tranche.year, name)
        paid, due = tranche.payments_through(self.year), restated.scheduled_through(self.year)
        allowed = allowed if allowed and name in allowed.components else None
        found = overpayment(allowed, self.year, paid, due)
        if not found:
            short = overpayment(None, self.year, due, paid)
            if short:
                self.notes.append(
                    tr(
                        "{} for {} was {} too low on the corrected figures. That is not set off"
                        " against any clawback.",
                        tranche.component.title,
                        tranche.year,
                        Shown(short.amount, MONEY),
                    )
                )
            return []
        if found.entry:
            return [replace(found.entry, before=tuple(restated.award.steps))]
        excess = tr(
            "{} for {} was {} too high. The plan provides no clawback after a restatement",
            tranche.component.title,
            tranche.year,
            Shown(found.amount, MONEY),
        )
        others = tr("other claims may exist.")
        reserved = self.plan.statements.said.get("other_claims")
        if reserved:
            others = tr("it reserves other claims ({}): {}", reserved.source, reserved.text)
        self.notes.append(joined("; ", [excess, others]))
        return []

    def _on_leaving(self) -> list[Payment]:
        member, left_in = self.member, self.plan.calendar.year_of(self.member.last_day)
        undated = [x.title for x in self.plan.undated_exit_payments]
        if member.exit and member.leaves_under_plan and left_in == self.year and undated:
            names = joined(", ", undated)
            self.notes.append(
                tr("Leaves this year. Not in here, for want of a due date: {}.", names)
            )
        return [
            self._payment(payment.name, left_in, payment.title, entry, entry.working or "")
            for payment, entry in self.ledger.on_leaving(member, self.year)
        ]

    def _of_tranche(self, tranche: Tranche, entry: Entry) -> Payment:
        component, note = tranche.component, joined("; ", remarks(tranche, entry))
        payment = self._payment(component.name, tranche.year, component.title, entry, note)
        if not component.units.is_settled_in_shares or entry.kind == "clawback":
            return payment
        return replace(payment, settled_in="shares", locked_until=locked_until(tranche, entry))

    def _payment(self, name: str, year: int, label: str, entry: Entry, note: str) -> Payment:
        return Payment(
            component=name,
            award_year=year,
            kind=cast(PaymentKind, entry.kind),
            amount=money(entry.amount),
            status=entry.status,
            label=label,
            source=entry.source,
            waits_for=waits_for(entry.amount),
            note=note,
            date=entry.day,
            units=number(entry.units) if entry.is_known else None,
            _steps=(*entry.before, entry.step) if self.ledger.basis.tracing else (),
        )


def locked_until(tranche: Tranche, entry: Entry) -> str | None:
    months = tranche.component.units.locked_months
    if entry.kind != "payout" or not months:
        return None
    day = add_months(entry.day, months) if entry.day else None
    return str(Due(entry.year + math.ceil(months / 12), day))


def remarks(tranche: Tranche, entry: Entry) -> Iterator[str]:
    if entry.kind == "advance" or not isinstance(entry.amount, Fraction):
        return
    if entry.working and (entry.is_correction or entry.amount + entry.cut != tranche.award.amount):
        yield entry.working
    if entry.kind != "clawback" and not entry.is_correction:
        for each in tranche.award.adjustments:
            yield tr("adjusted by {}: {}", Shown(each.amount, MONEY), each.reason)
        if entry.in_cash:
            yield tr("{} of it in cash", Shown(entry.in_cash, MONEY))
        rule = tranche.component.units.exercise_price
        if entry.in_cash is not None and rule:
            price = Shown(tranche.member_year.scope().number(rule), PRICE)
            yield tr("net of the exercise price, which the member pays: {} a share", price)
        if entry.cut != 0:
            yield tr("{} cut under the maximum", Shown(entry.cut, MONEY))
