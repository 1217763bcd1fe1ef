"""The ledger: every tranche's dated entries, and the payments on leaving."""

from planengine.inputs.model import Member
from planengine.language.plan import ExitPayment
from planengine.pay.basis import Basis
from planengine.pay.entries import Entry
from planengine.pay.member_year import award_years
from planengine.pay.severance import Leaver
from planengine.pay.timeline import Timeline
from planengine.pay.tranche import Tranche


class Ledger:
    """Tranches are described as they stand at the end of `this_year`.

    A what-if for a decision holds in `award_year` or, without one, in each tranche's own.
    """

    def __init__(self, basis: Basis, this_year: int, award_year: int | None = None) -> None:
        self.basis, self.this_year = basis, this_year
        self.timeline = Timeline(basis, award_year)
        self._tranches: dict[tuple[str, int, str], Tranche] = {}

    def tranche(self, member: Member, year: int, name: str) -> Tranche:
        key = (member.id, year, name)
        if key not in self._tranches:
            component = self.basis.plan.components[name]
            self._tranches[key] = Tranche(self.timeline, member, year, component, self.this_year)
        return self._tranches[key]

    def tranches(self, member: Member, through: int) -> list[Tranche]:
        """By component, the earliest award year first."""
        years = award_years(self.basis.plan, member, through)
        return [self.tranche(member, y, name) for name in self.basis.plan.components for y in years]

    def on_leaving(self, member: Member, year: int) -> list[tuple[ExitPayment, Entry]]:
        """The payments on leaving that fall due in `year`, where the plan says when they do."""
        plan = self.basis.plan
        dated = [each for each in plan.exit_payments.values() if each.has_due_date]
        if not (dated and member.exit and member.leaves_under_plan):
            return []
        year_of = plan.calendar.year_of
        if (
            year_of(member.office_ended) > year
            or year_of(member.last_day) < member.cover.first_year
        ):
            return []
        leaver = Leaver(self.basis, member)
        return [(x, entry) for x in dated for entry in leaver.entries(x) if entry.year == year]
