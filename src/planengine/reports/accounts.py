"""Which of the ledger's entries § 162 AktG counts as "granted and owed" in a year."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from planengine.algebra import ops
from planengine.algebra.terms import Value
from planengine.inputs.model import Inputs, Member
from planengine.language.components import Component
from planengine.language.plan import ExitPayment
from planengine.pay.basis import Basis
from planengine.pay.entries import Entry
from planengine.pay.ledger import Ledger
from planengine.pay.maximum import Group
from planengine.pay.member_year import MemberYear
from planengine.pay.run import checked_groups
from planengine.pay.tranche import Tranche

# Pay counts in the year in which it vests, or in which it is paid.
Granted: TypeAlias = Literal["earned", "paid"]


@dataclass(frozen=True, eq=False)
class Item:
    """An entry of the ledger, with what it is for."""

    entry: Entry
    part: Component | ExitPayment
    tranche: Tranche | None = None  # None for a payment on leaving

    @property
    def is_variable(self) -> bool:
        return isinstance(self.part, Component) and self.part.is_variable

    @property
    def is_result(self) -> bool:
        """Whether it rests on the award's outcome, as an advance does not."""
        return self.entry.kind in ("vested", "payout", "repayment")


def total(items: Iterable[Item]) -> Value | None:
    """None unless every item is known."""
    entries = [item.entry for item in items]
    known = all(entry.is_known for entry in entries)
    return ops.total([entry.amount for entry in entries]) if known else None


class Accounts:
    """The figures of one report. Its own year's inputs must be complete; others need not be."""

    def __init__(self, basis: Basis, year: int, granted: Granted, only: Collection[str] = ()):
        checked_groups(basis, year, only)
        self.basis, self.plan, self.year, self.granted = basis, basis.plan, year, granted
        self.span = basis.plan.calendar.span(year)
        self.ledger = Ledger(basis, year)
        self._items: dict[tuple[str, int], list[Item]] = {}
        self.chosen = sorted(basis.members(only), key=self.is_former)
        self.serving = [member for member in self.chosen if member.service & self.span]
        self.members = [member for member in self.chosen if self.concerns(member, year)]

    def concerns(self, member: Member, year: int) -> bool:
        """Whether a member served in `year`, or has pay that counts in it."""
        served = member.service & self.plan.calendar.span(year)
        return bool(served) or any(item.entry.amount != 0 for item in self.items(member, year))

    def is_former(self, member: Member) -> bool:
        return member.office_ended < self.span.last

    def inputs_at_year_end(self) -> Inputs:
        """Without what happened to the members later."""
        inputs, timeline = self.basis.inputs, self.ledger.timeline
        members = tuple(timeline.known_on(each, self.span.last) for each in inputs.members)
        return replace(inputs, members=members)

    def this_year(self, member: Member) -> tuple[Group, MemberYear]:
        view = self.ledger.timeline.view(member, self.year)
        of = view.member_year(member, self.year)
        return view.groups.of(of.member, self.year), of

    def items(self, member: Member, year: int) -> list[Item]:
        if (member.id, year) not in self._items:
            self._items[member.id, year] = [
                *(
                    Item(entry, tranche.component, tranche)
                    for tranche in self.ledger.tranches(member, year)
                    for entry in self._counted(tranche, year)
                    if entry.amount != 0 or tranche.component.is_variable
                ),
                *(Item(entry, part) for part, entry in self.ledger.on_leaving(member, year)),
            ]
        return self._items[member.id, year]

    def _counted(self, tranche: Tranche, year: int) -> list[Entry]:
        if self.granted == "paid":
            return tranche.payments(year)
        vested = [each for each in tranche.vesting(year) if each.kind == "vested"]
        return [*vested, *tranche.clawbacks(year)]

    def in_view(self, member: Member) -> list[Tranche]:
        """What the report explains: the year's awards, and earlier ones whose result counts now."""
        counted = {item.tranche for item in self.items(member, self.year) if item.is_result}
        return [
            each
            for each in self.ledger.tranches(member, self.year)
            if each.has_data and (each.year == self.year or each in counted)
        ]

    def running(self, member: Member) -> list[Tranche]:
        """The year's awards, and earlier ones that were not paid off before it."""
        return [
            each
            for each in self.ledger.tranches(member, self.year)
            if (each.year == self.year or each.last_due >= self.year) and each.exists
        ]

    def lapsed(self, member: Member) -> list[tuple[Tranche, Entry]]:
        """What is forfeited in the year."""
        return [
            (tranche, entry)
            for tranche in self.ledger.tranches(member, self.year)
            if tranche.has_data and any(tranche.component.grounds())
            for entry in tranche.vesting(self.year)
            if entry.kind == "lapsed" and entry.is_forfeiture
        ]
