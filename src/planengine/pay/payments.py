"""What is paid during a year, across all tranches."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache, partial
from pathlib import Path
from typing import Literal

from planengine.algebra.terms import is_known
from planengine.errors import Problems
from planengine.inputs.loading import load_restated
from planengine.inputs.model import Inputs, Member
from planengine.language.declarations import unknowns
from planengine.language.plan import Component, Plan
from planengine.language.trace import Step
from planengine.language.types import MONEY
from planengine.language.wording import show
from planengine.pay import clawback
from planengine.pay.awards import MemberYear
from planengine.pay.basis import Basis
from planengine.pay.maximum import Group, groups
from planengine.pay.requirements import missing_inputs, unmet_requirements, waits_for
from planengine.pay.results import Grounds, Result, grounds_of, money
from planengine.pay.run import check_year
from planengine.pay.schedule import Flow, FlowKind, active_years, is_uncharted, schedule

LONGEST_TRANCHE = 20  # years


@dataclass(frozen=True, slots=True)
class Payment:
    component: str
    award_year: int
    kind: FlowKind
    amount: Decimal | None
    status: Literal["final", "provisional", "unknown"]  # provisional: the maximum may yet cut it
    label: str
    source: str
    waits_for: tuple[str, ...]
    note: str = ""  # an adjustment, a cut, or what has been paid before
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
    """What is paid during `year`. `restated` names a KPI file with corrected figures."""
    return payments_on(Basis(plan, inputs, readings or {}), year, members, restated)


def payments_on(
    basis: Basis, year: int, only: Collection[str] = (), restated: str | Path | None = None
) -> PaymentsResult:
    check_year(year)
    plan, corrected = basis.plan, None
    if restated is not None:
        corrected = Ledger(replace(basis, inputs=load_restated(plan, basis.inputs, restated)))
    ledger, problems = Ledger(basis), Problems()
    statement = partial(_Statement, ledger, corrected, year, problems)
    results = problems.each(lambda member: statement(member).result(), basis.members(only))
    problems.raise_if_any()
    return PaymentsResult(
        plan=plan.id,
        year=year,
        currency=plan.currency,
        members=tuple(each for each in results if each.payments or each.notes),
        grounds=grounds_of(basis),
    )


class Ledger:
    """The awards of all years, each worked out when first needed."""

    def __init__(self, basis: Basis) -> None:
        self.basis = basis
        self._year = cache(self._index)

    def _index(self, year: int) -> dict[str, tuple[Group, MemberYear]]:
        found = groups(self.basis, year)
        return {each.member.id: (group, each) for group in found for each in group.members}

    def tranches(self, member: Member, through: int) -> list[tuple[Group, MemberYear]]:
        """The member's award years up to `through`, the earliest first."""
        calendar = self.basis.plan.calendar
        first = max(calendar.year_of(member.start), through - LONGEST_TRANCHE)
        last = min(through, calendar.year_of(member.last_day))
        return [self.of(member, year) for year in range(first, last + 1)]

    def of(self, member: Member, year: int) -> tuple[Group, MemberYear]:
        return self._year(year)[member.id]


class _Statement:
    """One member's payments in one year."""

    def __init__(
        self,
        ledger: Ledger,
        corrected: Ledger | None,
        year: int,
        problems: Problems,
        member: Member,
    ) -> None:
        self.ledger, self.corrected, self.problems = ledger, corrected, problems
        self.year, self.member, self.plan = year, member, ledger.basis.plan
        self.notes: list[str] = []

    def result(self) -> MemberPayments:
        tranches = self.ledger.tranches(self.member, self.year)
        rows = [
            row
            for component in self.plan.components.values()
            for group, of in tranches
            for row in (
                *self._scheduled(group, of, component),
                *self._reclaimed(group, of, component),
            )
        ]
        if self.member.exit and self.plan.calendar.year_of(self.member.exit.last_day) == self.year:
            self.notes.append("Leaves this year. Severance and non-compete pay are not in here.")
        amounts = [row.amount for row in rows if row.amount is not None]
        settled = sum(amounts, Decimal("0.00"))
        total = settled if len(amounts) == len(rows) else None
        member = self.member
        return MemberPayments(
            member.id, member.name, tuple(rows), total, settled, tuple(self.notes)
        )

    def _scheduled(self, group: Group, of: MemberYear, component: Component) -> list[Payment]:
        if self.year not in active_years(of, component):
            return []
        self.problems.found += unmet_requirements(of)
        if is_uncharted(of, component, self.year):
            label, source, needs = str(component.title), component.source, (f"data for {of.year}",)
            return [
                Payment(component.name, of.year, "payout", None, "unknown", label, source, needs)
            ]
        flows = [each for each in schedule(group, of, component) if each.year == self.year]
        if of.year == self.year:
            missing = [
                x for each in flows for x in unknowns(each.amount) if (x.year or 0) <= of.year
            ]
            self.problems.found += missing_inputs(self.ledger.basis, missing)
        worth_a_line = (each for each in flows if each.amount != 0 or component.is_variable)
        return [self._payment(group, of, component, each) for each in worth_a_line]

    def _reclaimed(self, group: Group, of: MemberYear, component: Component) -> list[Payment]:
        flows = clawback.decided_in(self.year, group, of, component)
        if self.corrected and (overpaid := self._overpaid(self.corrected, group, of, component)):
            flows.append(overpaid)
        return [self._payment(group, of, component, each) for each in flows]

    def _overpaid(
        self, corrected: Ledger, group: Group, of: MemberYear, component: Component
    ) -> Flow | None:
        allowed = self.plan.clawbacks.get("restatement")
        restated = corrected.of(self.member, of.year)
        paid, due = schedule(group, of, component), schedule(*restated, component)
        source = allowed.statement.source if allowed else ""
        if not (overpaid := clawback.overpayment(paid, due, self.year, source)):
            return None
        if allowed and component.name in allowed.components:
            return replace(
                overpaid, steps=(*restated[1].award(component.name).steps, *overpaid.steps)
            )
        self.notes.append(
            f"{component.title} for {of.year} was {show(-overpaid.amount, MONEY)} too high."
            " The plan provides no clawback after a restatement; other claims may exist."
        )
        return None

    def _payment(self, group: Group, of: MemberYear, component: Component, due: Flow) -> Payment:
        is_balance = due.kind in ("payout", "repayment") and not of.award(component.name).ground
        steps: tuple[Step, ...] = ()
        if self.ledger.basis.tracing:
            steps = (*group.explained(of, component.name), *due.steps) if is_balance else due.steps
        may_be_cut = is_balance and group.may_yet_cut(component.name)
        return Payment(
            component=component.name,
            award_year=of.year,
            kind=due.kind,
            amount=money(due.amount),
            status="unknown"
            if not is_known(due.amount)
            else "provisional"
            if may_be_cut
            else "final",
            label=str(component.title),
            source=due.source,
            waits_for=waits_for(due.amount),
            note="; ".join(_remarks(group, of, component, due, is_balance)),
            _steps=steps,
        )


def _remarks(
    group: Group, of: MemberYear, component: Component, due: Flow, is_balance: bool
) -> Iterator[str]:
    if due.kind != "advance" and due.amount != group.payable(of, component.name):
        yield str(due.steps[-1].working)
    if is_balance:
        for each in of.award(component.name).adjustments:
            yield f"adjusted by {show(each.amount, MONEY)}: {each.reason}"
        if group.is_settled and (cut := group.cut_from(of, component.name)):
            yield f"{show(cut, MONEY)} cut under the maximum"
