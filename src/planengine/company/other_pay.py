"""What counts toward a plan's maximum beside its own awards: reported pay, and old tranches."""

from collections.abc import Iterator
from functools import cache

from planengine.algebra import ops
from planengine.company.figures import Figure, Use
from planengine.company.model import Company, System
from planengine.inputs.model import Member, OtherPay
from planengine.language.plan import Plan
from planengine.pay.ledger import Ledger
from planengine.translation import cited, joined

_WITHIN_THE_MAXIMUM = (Use.FIXED, Use.VARIABLE, Use.PENSION_EXPENSE)


class OtherPayFinder:
    """While a company is read, `company` is set last: its systems' inputs refer to this."""

    company: Company

    def __init__(self, company: Company | None = None) -> None:
        if company:
            self.company = company
        self._ledger = cache(lambda system, year: Ledger(system.basis(), year))

    def toward_maximum_of(self, plan: Plan, member: Member, year: int) -> list[OtherPay]:
        """Nothing in a year that two plans share: neither limit is then the whole one."""
        systems = self.company.systems_of(member.id)
        governing = [each for each in systems if each.governs(member.id, year)]
        if len(governing) != 1 or governing[0].plan is not plan:
            return []
        return list(self.beside(governing, member.id, year))

    def beside(self, governing: list[System], id_: str, year: int) -> Iterator[OtherPay]:
        """What none of the `governing` systems calculates, by the last one's rules."""
        plan, systems = governing[-1].plan, self.company.systems_of(id_)
        if not plan.maximum:
            return
        when_paid = plan.maximum.counts_when_paid
        for figure in self.company.reported.all:
            own = _like(plan, figure.kind if figure.use is not Use.PENSION_EXPENSE else "pension")
            counts_in = figure.year if own in when_paid else figure.award_year or figure.year
            if (figure.member, counts_in) == (id_, year) and _is_for_service(figure, governing):
                yield OtherPay(cited(figure.title, figure.payer), figure.value, figure.origin, own)
        if when_paid and not plan.maximum.for_board:
            for system in systems[: systems.index(governing[0])]:
                yield from self._old_tranches(system, plan, id_, year)

    def _old_tranches(self, system: System, plan: Plan, id_: str, year: int) -> Iterator[OtherPay]:
        member, ledger = system.member(id_), self._ledger(system, year)
        assert member and plan.maximum
        for tranche in ledger.tranches(member, year):
            name = tranche.component.name
            own = name if name in plan.components else _like(plan, tranche.component.kind)
            if own in plan.maximum.counts_when_paid:
                paid = [x.amount for x in tranche.payments(year) if x.kind in ("payout", "advance")]
                if (amount := ops.total(paid)) != 0:
                    source = joined(", ", [system.plan.id, tranche.component.source])
                    yield OtherPay(tranche.title, amount, source, own)


def _like(plan: Plan, kind: str) -> str | None:
    return next((name for name, each in plan.components.items() if each.kind == kind), None)


def _is_for_service(figure: Figure, governing: list[System]) -> bool:
    """A pensioner's benefits are no pay for the year, once the contract has ended."""
    member = governing[-1].member(figure.member or "")
    is_retired = member and member.last_day == member.office_ended and figure.part == "after_office"
    return figure.use in _WITHIN_THE_MAXIMUM and not is_retired
