"""Which of one plan's ledger entries § 162 AktG counts as "granted and owed" in a year."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from planengine.algebra.expressions import Number
from planengine.algebra.values import as_number
from planengine.company.figures import ReportedFigures
from planengine.company.model import Counts, System
from planengine.inputs.model import Inputs, Member
from planengine.language.components import Component
from planengine.language.plan import ExitPayment
from planengine.pay.entries import Entry
from planengine.pay.ledger import Ledger
from planengine.pay.maximum import Group
from planengine.pay.member_year import MemberYear
from planengine.pay.run import checked_groups
from planengine.pay.tranche import Tranche
from planengine.reports.fair_value import at_fair_value


@dataclass(frozen=True, eq=False)
class LedgerItem:
    """An entry of the ledger, with what it is for."""

    entry: Entry
    part: Component | ExitPayment
    tranche: Tranche | None = None  # None for a payment on leaving
    is_fair_value: bool = False  # the entry is a fair value, or the later difference from it

    @property
    def amount(self) -> Number:
        """Only an entry of what is granted at target can lack an amount, and none is counted."""
        return as_number(self.entry.amount)

    @property
    def is_variable(self) -> bool:
        return isinstance(self.part, Component) and self.part.is_variable

    @property
    def is_result(self) -> bool:
        """Whether it rests on the award's outcome. An advance does not."""
        return self.entry.kind in ("vested", "payout", "repayment")


class Accounts:
    """One plan's part in a report. That year's inputs must be complete; others need not be."""

    def __init__(
        self,
        system: System,
        year: int,
        only: Collection[str] = (),
        reported: ReportedFigures | None = None,
        *,
        tracing: bool = False,
    ) -> None:
        basis = system.basis(tracing=tracing)
        checked_groups(basis, year, only)
        self.system, self.basis, self.plan, self.year = system, basis, basis.plan, year
        self.reported = reported or ReportedFigures()
        self.span = basis.plan.calendar.span(year)
        self.ledger = Ledger(basis, year)
        self._items: dict[tuple[str, int], list[LedgerItem]] = {}
        self.chosen = sorted(basis.members(only), key=self.is_former)
        self.serving = [member for member in self.chosen if member.under_plan & self.span]
        self.members = [member for member in self.chosen if self.concerns(member, year)]

    def concerns(self, member: Member, year: int) -> bool:
        """Whether a member served in `year`, or has pay that counts in it."""
        served = member.under_plan & self.plan.calendar.span(year)
        return bool(served) or any(item.entry.amount != 0 for item in self.items(member, year))

    def is_former(self, member: Member) -> bool:
        return member.office_ended < self.span.last

    def inputs_at_year_end(self) -> Inputs:
        """The inputs without anything that happened to the members after the report's year."""
        inputs, timeline = self.basis.inputs, self.ledger.timeline
        members = tuple(timeline.known_on(each, self.span.last) for each in inputs.members)
        return replace(inputs, members=members)

    def group(self, member: Member, year: int) -> Group:
        """The pay under a member's maximum for `year`, as known when the report's year ends."""
        view = self.ledger.timeline.view(member, self.year)
        return view.groups.of(view.member_year(member, year).member, year)

    def this_year(self, member: Member) -> tuple[Group, MemberYear]:
        view = self.ledger.timeline.view(member, self.year)
        return self.group(member, self.year), view.member_year(member, self.year)

    def items(self, member: Member, year: int) -> list[LedgerItem]:
        """The entries that count as granted and owed to the member in `year`."""
        if (member.id, year) not in self._items:
            self._items[member.id, year] = list(self._find_items(member, year))
        return self._items[member.id, year]

    def _find_items(self, member: Member, year: int) -> Iterator[LedgerItem]:
        for tranche in self.ledger.tranches(member, year):
            for entry in self._counted(tranche, year):
                if entry.amount != 0 or tranche.component.is_variable:
                    is_fair_value = self._is_fair_value(tranche, entry)
                    yield LedgerItem(entry, tranche.component, tranche, is_fair_value)
        for payment, entry in self.ledger.on_leaving(member, year):
            yield LedgerItem(entry, payment)

    def counts(self, component: Component) -> Counts:
        return self.system.counts.get(component.name, self.system.granted)

    def _is_fair_value(self, tranche: Tranche, entry: Entry) -> bool:
        return self.counts(tranche.component) == "fair_value" and entry.kind != "clawback"

    def _counted(self, tranche: Tranche, year: int) -> list[Entry]:
        counts = self.counts(tranche.component)
        if counts == "paid":
            return tranche.payments(year)
        vested = [each for each in tranche.vesting(year) if each.kind == "vested"]
        if counts == "fair_value":
            vested = at_fair_value(tranche, year, vested, self.reported)
        return [*vested, *tranche.clawbacks(year)]

    def explained_tranches(self, member: Member) -> list[Tranche]:
        """The year's awards, and earlier ones whose result counts in the year."""
        counted = {item.tranche for item in self.items(member, self.year) if item.is_result}
        return [
            each
            for each in self.ledger.tranches(member, self.year)
            if each.has_data and (each.year == self.year or each in counted)
        ]

    def running_tranches(self, member: Member) -> list[Tranche]:
        """The year's awards, and earlier ones that were not paid off before it."""
        return [
            each
            for each in self.ledger.tranches(member, self.year)
            if (each.year == self.year or each.last_due >= self.year) and each.exists
        ]

    def forfeitures(self, member: Member) -> Iterator[tuple[Tranche, Entry]]:
        """What is forfeited in the report's year."""
        for tranche in self.ledger.tranches(member, self.year):
            if tranche.has_data and any(tranche.component.grounds()):
                for entry in tranche.vesting(self.year):
                    if entry.kind == "lapsed" and entry.is_forfeiture:
                        yield tranche, entry
