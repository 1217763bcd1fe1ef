"""What counts toward a plan's maximum beside its own awards: reported pay, and old tranches."""

from collections.abc import Iterator
from functools import cache

from planengine.company.early_awards import early_awards
from planengine.company.figures import ReportedFigure, Use
from planengine.company.model import Company, Person, System
from planengine.inputs.model import Member, OtherPay
from planengine.language.declarations import Input, InputSection, Unknown
from planengine.language.plan import Plan
from planengine.language.types import MONEY
from planengine.pay.entries import total_of
from planengine.pay.ledger import Ledger
from planengine.translation import cited, joined

_WITHIN_THE_MAXIMUM = (Use.FIXED, Use.VARIABLE, Use.PENSION_EXPENSE)


class OtherPayFinder:
    """The loader sets `company` last, because its systems' inputs refer to this finder."""

    company: Company

    def __init__(self, company: Company | None = None) -> None:
        if company:
            self.company = company
        self._ledger = cache(_ledger_of)

    def toward_maximum_of(self, plan: Plan, member: Member, year: int) -> list[OtherPay]:
        """Nothing unless the plan governs all that the member served of the year."""
        systems = self.company.systems_of(member.id)
        governing = [each for each in systems if each.governs(member.id, year)]
        if (
            not governing
            or governing[0].plan is not plan
            or member.is_partly_covered(plan.calendar.span(year))
        ):
            return []
        return list(self.not_calculated_by(governing, member.id, year))

    def not_calculated_by(self, governing: list[System], id_: str, year: int) -> Iterator[OtherPay]:
        """What none of the `governing` systems calculates, by the last one's rules."""
        plan, systems = governing[-1].plan, self.company.systems_of(id_)
        yield from self.reported(plan, self.company.people[id_].member, year)
        if plan.maximum and plan.maximum.counts_when_paid:
            yield from self._not_reported(plan, self.company.people[id_], year)
            if not plan.maximum.for_board:
                for system in systems[: systems.index(governing[0])]:
                    yield from self._old_tranches(system, plan, id_, year)

    def reported(self, plan: Plan, member: Member, year: int) -> list[OtherPay]:
        person = self.company.people[member.id]
        found = []
        for figure in self.company.reported.of_member(member.id):
            own = _component_of_kind(
                plan, "pension" if figure.use is Use.PENSION_EXPENSE else figure.kind
            )
            # Once the contract has ended, a pensioner's benefits are no pay for the year.
            is_retired = member.last_day == member.office_ended and figure.part == "after_office"
            counts = figure.use in _WITHIN_THE_MAXIMUM and not is_retired
            if counts and self._year_of(figure, person, _counts_when_paid(plan, own)) == year:
                found.append(
                    OtherPay(cited(figure.title, figure.payer), figure.value, figure.origin, own)
                )
        return found

    def _year_of(self, figure: ReportedFigure, person: Person, when_paid: bool) -> int:
        """The year toward whose maximum a figure counts, which may be a later year of payment."""
        if not when_paid:
            return figure.award_year or figure.year
        for each in early_awards(self.company, person):
            if each.is_reported_by(figure) and figure.award_year and not each.counts_when_paid:
                return min((x for x in each.years_paid if x > figure.year), default=figure.year)
        return figure.year

    def _not_reported(self, plan: Plan, person: Person, year: int) -> Iterator[OtherPay]:
        """An early award that is paid in the year keeps the check open until it is reported."""
        figures = self.company.reported.of_member(person.id)
        for each in early_awards(self.company, person):
            own = _component_of_kind(plan, each.component.kind)
            if year not in each.years_paid or not _counts_when_paid(plan, own):
                continue
            reported_in = {year} if each.counts_when_paid else each.years_counted
            if not any(each.is_reported_by(x) and x.year in reported_in for x in figures):
                declared = Input(
                    each.component.kind.value, InputSection.DECISIONS, MONEY, each.component.title
                )
                yield OtherPay(each.title, Unknown(declared, each.year, person.id), "", own)

    def _old_tranches(self, system: System, plan: Plan, id_: str, year: int) -> Iterator[OtherPay]:
        member, ledger = system.member(id_), self._ledger(system, year)
        assert member
        for tranche in ledger.tranches(member, year):
            name = tranche.component.name
            own = (
                name
                if name in plan.components
                else _component_of_kind(plan, tranche.component.kind)
            )
            if _counts_when_paid(plan, own):
                paid = [x for x in tranche.payments(year) if x.kind in ("payout", "advance")]
                amount = total_of(paid)
                if amount != 0:
                    source = joined(", ", [system.plan.id, tranche.component.source])
                    yield OtherPay(tranche.title, amount, source, own)


def _ledger_of(system: System, year: int) -> Ledger:
    return Ledger(system.basis(), year)


def _component_of_kind(plan: Plan, kind: str) -> str | None:
    return next((name for name, each in plan.components.items() if each.kind == kind), None)


def _counts_when_paid(plan: Plan, component: str | None) -> bool:
    return bool(plan.maximum and component in plan.maximum.counts_when_paid)
