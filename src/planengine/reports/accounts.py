"""What § 162 AktG counts as "granted and owed" in a year, under either accepted reading."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Literal, TypeAlias

from planengine.algebra import ops
from planengine.algebra.terms import Value, is_known
from planengine.errors import InputError
from planengine.inputs.model import Fact, Member
from planengine.language.declarations import Unknown, unknowns
from planengine.language.plan import Component
from planengine.language.trace import Step
from planengine.language.wording import Phrase
from planengine.pay import clawback
from planengine.pay.awards import Award, MemberYear
from planengine.pay.basis import Basis
from planengine.pay.maximum import Group
from planengine.pay.payments import Ledger
from planengine.pay.requirements import unmet_requirements
from planengine.pay.run import checked_groups
from planengine.pay.schedule import (
    Flow,
    FlowKind,
    active_years,
    due_years,
    has_data,
    is_uncharted,
    schedule,
)
from planengine.reports.words import sentence

# Pay counts in the year in which the service for it is complete, or in which it is paid.
Granted: TypeAlias = Literal["earned", "paid"]


@dataclass(frozen=True, eq=False)
class Tranche:
    """One component of one member, for one award year."""

    group: Group
    of: MemberYear
    component: Component
    report_year: int

    @property
    def has_data(self) -> bool:
        return has_data(self.of, self.report_year)

    @property
    def award(self) -> Award:
        return self.of.award(self.component.name)

    @property
    def is_uncharted(self) -> bool:
        return is_uncharted(self.of, self.component, self.report_year)

    @property
    def exists(self) -> bool:
        return self.is_uncharted or self.award.is_granted or self.award.amount != 0

    @property
    def amount(self) -> Value | None:
        return None if self.is_uncharted else self.group.payable(self.of, self.component.name)

    @property
    def may_be_cut(self) -> bool:
        return self.group.may_yet_cut(self.component.name)

    @property
    def last_due(self) -> int:
        return max(due_years(self.of, self.component))

    @property
    def title(self) -> Phrase:
        return sentence("{} {}", "", self.component.title, str(self.of.year))

    @cached_property
    def flows(self) -> list[Flow]:
        return schedule(self.group, self.of, self.component)


@dataclass(frozen=True, eq=False)
class Item:
    """An amount that counts in a year. It is None, or a term, if it is not known."""

    tranche: Tranche
    kind: FlowKind
    amount: Value | None
    steps: tuple[Step, ...] = ()  # from the award to this amount

    @property
    def is_known(self) -> bool:
        return self.amount is not None and is_known(self.amount)

    @property
    def is_balance(self) -> bool:
        """Whether it rests on the award's result, as an advance does not."""
        return self.kind in ("payout", "repayment")


def total(items: Iterable[Item]) -> Value | None:
    """None unless every item is known."""
    items = list(items)
    known = all(item.is_known for item in items)
    return ops.total([item.amount for item in items]) if known else None


class Accounts:
    """The figures of one report. Its own year's inputs must be complete; others need not be."""

    def __init__(self, basis: Basis, year: int, granted: Granted, only: Collection[str] = ()):
        checked_groups(basis, year, only)
        self.basis, self.plan, self.year, self.granted = basis, basis.plan, year, granted
        self.span = basis.plan.calendar.span(year)
        self.ledger = Ledger(basis)
        self._items: dict[tuple[str, int], list[Item]] = {}
        self._at_grant = cache(self._basis_at_grant)
        self.chosen = sorted(basis.members(only), key=self.is_former)
        self.serving = [member for member in self.chosen if member.service & self.span]
        self.members = [member for member in self.chosen if self.concerns(member, year)]

    def concerns(self, member: Member, year: int) -> bool:
        """Whether a member served in `year`, or has pay that counts in it."""
        served = member.service & self.plan.calendar.span(year)
        return bool(served) or any(item.amount != 0 for item in self.items(member, year))

    def is_former(self, member: Member) -> bool:
        return member.office_ended < self.span.last

    def tranches(self, member: Member, through: int) -> Iterator[Tranche]:
        """By component, the earliest award year first."""
        years = self.ledger.tranches(member, through)
        for component in self.plan.components.values():
            for group, of in years:
                yield Tranche(group, of, component, self.year)

    def items(self, member: Member, year: int) -> list[Item]:
        if (member.id, year) not in self._items:
            counted = self._earned if self.granted == "earned" else self._paid
            self._items[member.id, year] = [
                item
                for tranche in self.tranches(member, year)
                for item in (*counted(tranche, year), *self._reclaimed(tranche, year))
                if item.amount != 0 or tranche.component.is_variable
            ]
        return self._items[member.id, year]

    def in_view(self, member: Member) -> list[Tranche]:
        """What the report explains: the year's awards, and earlier ones whose result counts now."""
        items = self.items(member, self.year)
        counted = {(i.tranche.component, i.tranche.of.year) for i in items if i.is_balance}
        return [
            each
            for each in self.tranches(member, self.year)
            if each.has_data
            and (each.of.year == self.year or (each.component, each.of.year) in counted)
        ]

    def running(self, member: Member) -> list[Tranche]:
        """The year's awards, and earlier ones that were not paid off before it."""
        return [
            each
            for each in self.tranches(member, self.year)
            if (each.of.year == self.year or each.last_due >= self.year) and each.exists
        ]

    def _earned(self, tranche: Tranche, year: int) -> list[Item]:
        if year > max(tranche.last_due, tranche.of.year) or year != self._earned_in(tranche):
            return []
        _check(tranche)
        return [Item(tranche, "payout", tranche.amount)] if tranche.exists else []

    def _earned_in(self, tranche: Tranche) -> int:
        """The period's last year, or the later one whose figures or prices settle the award.

        It is judged as at grant, so that figures added later never move an award between reports.
        """
        of, component = tranche.of, tranche.component
        if not component.is_variable:
            return of.year
        amount = MemberYear(self._at_grant(of.year), of.member, of.year).amount(component.name)
        awaited = [
            self.plan.calendar.year_of(each.window.last) if each.window else each.year or of.year
            for each in unknowns(amount)
        ]
        return max(of.year, min(max([of.year + component.period - 1, *awaited]), tranche.last_due))

    def _basis_at_grant(self, year: int) -> Basis:
        def lens(unknown: Unknown, fact: Fact) -> Value:
            return unknown.as_value() if (unknown.year or year) > year else fact.value

        inputs = replace(self.basis.inputs, prices=None)
        return Basis(self.plan, inputs, self.basis.readings, lens)

    def _paid(self, tranche: Tranche, year: int) -> list[Item]:
        if year not in active_years(tranche.of, tranche.component):
            return []
        _check(tranche)
        if tranche.is_uncharted:
            return [Item(tranche, "payout", None)]
        return [
            Item(tranche, f.kind, f.amount, f.steps[-1:]) for f in tranche.flows if f.year == year
        ]

    def _reclaimed(self, tranche: Tranche, year: int) -> Iterator[Item]:
        for flow in clawback.decided_in(year, tranche.group, tranche.of, tranche.component):
            yield Item(tranche, flow.kind, flow.amount, flow.steps)


def _check(tranche: Tranche) -> None:
    if unmet := unmet_requirements(tranche.of):
        raise InputError(*unmet)
