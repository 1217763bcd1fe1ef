"""Makes sure that no award, adjustment or clawback of a member counts under two plans."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import combinations
from typing import TypeVar

from planengine.errors import InputError, Problem, Problems
from planengine.inputs.contracts import check_clawback
from planengine.inputs.model import Adjustment, Inputs, Member, Reclaim
from planengine.language.components import Component, PayKind
from planengine.language.declarations import InputSection
from planengine.language.plan import Plan
from planengine.language.supervisory import MEETING_DAYS, MEETINGS
from planengine.pay.basis import Basis
from planengine.pay.calculation import Calculation
from planengine.pay.member_year import MemberYear
from planengine.translation import tr

Decision = TypeVar("Decision", Adjustment, Reclaim)


class Career:
    """One member, as each of the board's plans has read the contract."""

    def __init__(self, read: Mapping[Plan, Inputs], index: int, problems: Problems) -> None:
        self.read, self.problems = read, problems
        self.views = {plan: inputs.members[index] for plan, inputs in read.items()}
        governing = (plan for plan, member in self.views.items() if member.under_plan)
        self.plans = sorted(governing, key=lambda plan: self.views[plan].cover.span.first)
        self.member = self.views[(self.plans or list(read))[-1]]
        self.granted_elsewhere: dict[Plan, set[tuple[int, str]]] = {
            plan: set() for plan in self.plans
        }
        self.warnings: list[Problem] = []

    def member_by_plan(self) -> dict[Plan, Member]:
        """The member as each plan that ever governs them is to see them."""
        for earlier, later in combinations(self.plans, 2):
            year = earlier.calendar.year_of(self.views[earlier].under_plan.last)
            if later in self._plans_in(year) and year >= self.member.cover.first_year:
                self._share_year(earlier, later, year)
        self._warn_of_unused_decisions()
        return {plan: self._member_under(plan) for plan in self.plans}

    def _member_under(self, plan: Plan) -> Member:
        member = self.views[plan]
        return replace(
            member,
            cover=replace(member.cover, granted_elsewhere=frozenset(self.granted_elsewhere[plan])),
            adjustments=self._decisions_under(plan, self.member.adjustments),
            reclaims=self._decisions_under(plan, self.member.reclaims),
        )

    def _plans_in(self, year: int) -> list[Plan]:
        return [x for x in self.plans if self.views[x].under_plan & x.calendar.span(year)]

    def _share_year(self, earlier: Plan, later: Plan, year: int) -> None:
        """What neither plan prorates is granted by the earlier one, as of the first day served."""
        for plan, other in ((earlier, later), (later, earlier)):
            for each in plan.components.values():
                if each.proration:
                    continue
                twin = other.components.get(each.name)
                if each.kind is PayKind.ATTENDANCE:
                    self._check_attendance(plan, each, year)
                elif not twin or twin.proration:
                    self._warn_of_full_grant(plan, each, year)
                elif plan is later and self._grants(earlier, twin, year):
                    self.granted_elsewhere[later].add((year, each.name))

    def _grants(self, plan: Plan, component: Component, year: int) -> bool:
        member_year = MemberYear(Basis(plan, self.read[plan]), self.views[plan], year)
        try:
            return Calculation(member_year, component).granted() is not False
        except InputError:  # it is raised again when that year is calculated
            return True

    def _check_attendance(self, plan: Plan, component: Component, year: int) -> None:
        facts = self.views[plan].years.get(year, {})
        for name in (MEETINGS, MEETING_DAYS):
            fact = facts.get(name)
            if fact and not fact.is_counted:
                message = tr("two plans share {}, so it is unclear which pays these meetings", year)
                self.problems.add(message, fact.place, tr("List the meetings with their days."))
        if component.cap:
            message = tr("two plans share {}, and this limit holds for each one's part alone", year)
            fix = tr("Check the year's sum, and correct it with an adjustment if need be.")
            self.warnings.append(Problem(message, component.place, fix))

    def _warn_of_full_grant(self, plan: Plan, component: Component, year: int) -> None:
        if self._grants(plan, component, year):
            parts = plan.id, self.member.id, year, component.name
            message = tr("{} governs {} for only part of {}, and does not prorate {}", *parts)
            fix = tr("It is granted in full. If that is not meant, add prorate: true.")
            self.warnings.append(Problem(message, component.place, fix))

    def _warn_of_unused_decisions(self) -> None:
        for plan, member in self.views.items():
            for year, facts in member.years.items():
                governing = self._plans_in(year)
                for name in facts:
                    is_decision = plan.inputs[name].section is InputSection.DECISIONS
                    if is_decision and governing and not any(name in x.inputs for x in governing):
                        parts = name, member.id, year
                        message = tr(
                            "{} has no effect: the plan that governs {} in {} does not know it",
                            *parts,
                        )
                        self.warnings.append(
                            Problem(message, facts[name].place, tr("Check the year."))
                        )

    def _decisions_under(self, plan: Plan, decisions: tuple[Decision, ...]) -> tuple[Decision, ...]:
        return tuple(
            replace(each, component=each.component.rpartition(".")[2])
            for each in decisions
            if self._owner(each) is plan
        )

    def _owner(self, decision: Adjustment | Reclaim) -> Plan | None:
        """The plan that a decision names, as in acme-2021.sti, or else the last to grant it."""
        plan_id, _, name = decision.component.rpartition(".")
        owners = [
            each
            for each in self._plans_in(decision.year)
            if name in each.components and plan_id in ("", each.id)
            if (decision.year, name) not in self.granted_elsewhere[each]
        ]
        if not owners or decision.year < self.member.cover.first_year:
            message = tr("no plan calculates {} for {}", decision.component, decision.year)
            fix = tr("Check the year. What is not calculated belongs with the reported figures.")
            self.problems.add(message, decision.place, fix)
            return None
        if isinstance(decision, Reclaim):
            with self.problems.gathering():
                check_clawback(owners[-1], name, decision.place)
        return owners[-1]
