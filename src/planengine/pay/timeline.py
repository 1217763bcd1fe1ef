"""The board as it was known on each day."""

from collections.abc import Callable, Iterable
from datetime import date

from planengine.algebra.calendar import NEVER
from planengine.inputs.model import Member
from planengine.language.components import Component
from planengine.pay.basis import Basis
from planengine.pay.member_year import Board
from planengine.pay.standing import Standing, View

DaysOf = Callable[[Member], Iterable[date]]


class Timeline:
    """Days on which the same is known share a view, and so the awards worked out on it."""

    def __init__(self, basis: Basis, award_year: int | None = None) -> None:
        self.basis, self.plan, self._award_year = basis, basis.plan, award_year
        components = self.plan.components.values()
        self._by_day: dict[tuple[str | None, date], View] = {}
        self._by_knowledge: dict[object, View] = {}
        self._years_with: dict[tuple[View, DaysOf], set[int]] = {}
        self._follows_leaving = {x for x in components if self._may_follow_leaving(x)}
        self._follows_figures = {x for x in components if self._may_follow_figures(x)}
        self._follows_career = {x for x in components if self._may_follow_career(x)}

    def known_on(self, member: Member, day: date) -> Member:
        """A year's own changes of terms count from its start, as its awards are prorated."""
        if self._follows_career:
            calendar = self.plan.calendar
            member = member.with_career_through(calendar.span(calendar.year_of(day)).last)
        return member.known_on(day)

    def view(self, member: Member, year: int) -> View:
        return self.view_on(member, self.plan.calendar.span(year).last)

    def view_on(self, member: Member, day: date) -> View:
        """It holds the other members only where their pay matters."""
        whose = None if self.plan.couples_members else member.id
        if (whose, day) not in self._by_day:
            members = [self.known_on(each, day) for each in self._relevant(member)]
            today = day if self._follows_figures else NEVER
            key = (today, *map(_knowledge, members))
            if key not in self._by_knowledge:
                basis = self.basis.with_members(members)
                basis.today = today
                self._by_knowledge[key] = View(Board(basis, self._award_year))
            self._by_day[whose, day] = self._by_knowledge[key]
        return self._by_day[whose, day]

    def _relevant(self, member: Member) -> tuple[Member, ...]:
        return self.basis.inputs.members if self.plan.couples_members else (member,)

    def may_correct(self, now: Standing) -> bool:
        """Whether anything happens in that year that can change an award.

        This spares working out twenty years of tranches that lie at rest.
        """
        component, maximum = now.component, self.plan.maximum
        if now.year == now.member_year.year:
            return False
        can_be_cut = bool(maximum and maximum.can_cut(component.name))
        follows_leaving = can_be_cut or component in self._follows_leaving
        if follows_leaving and self._happens(now, _leaving_days):
            return True
        if component in self._follows_career and self._happens(now, _career_days):
            return True
        if component in self._follows_figures:
            return True
        return can_be_cut and now.year <= now.view.last_year_of_cuts(now.member_year, component)

    def _components_behind(self, component: Component) -> list[Component]:
        """The components whose forfeiture can change this one."""
        maximum = self.plan.maximum
        if component.builds_on_awards or (maximum and maximum.can_cut(component.name)):
            return list(self.plan.components.values())
        return [component]

    def _may_follow_figures(self, component: Component) -> bool:
        return any(
            x.looks_ahead for each in self._components_behind(component) for x in each.grounds()
        )

    def _may_follow_leaving(self, component: Component) -> bool:
        return any(each.reads_leaving for each in self._components_behind(component))

    def _may_follow_career(self, component: Component) -> bool:
        maximum = self.plan.maximum
        if maximum and component.name in maximum.counts_when_paid:
            return True  # its cut turns on the pay of a later year
        return any(each.reads_career for each in self._components_behind(component))

    def _happens(self, now: Standing, days_of: DaysOf) -> bool:
        """Whether any member has such a day in that year."""
        key = now.view, days_of
        if key not in self._years_with:
            days = (day for member in now.view.basis.inputs.members for day in days_of(member))
            self._years_with[key] = set(map(self.plan.calendar.year_of, days))
        return now.year in self._years_with[key]


def _leaving_days(member: Member) -> tuple[date, ...]:
    return member.notice_given, member.last_worked, member.office_ended, member.last_day


def _career_days(member: Member) -> tuple[date, ...]:
    return *(each.since for each in member.terms), *(each.first for each in member.unpaid)


def _knowledge(member: Member) -> object:
    leaving = member.is_still_in_office, member.exit_reason, _leaving_days(member)
    return member.id, leaving, _career_days(member)
