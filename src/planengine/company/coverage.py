"""Who is on which plan from when, and what becomes of a year that two plans share."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import pairwise

from planengine.algebra.calendar import DAY, NEVER, Span
from planengine.company.company_file import CompanyFile
from planengine.company.model import Body
from planengine.errors import Problem, Problems, refuse
from planengine.files.nodes import MapNode
from planengine.inputs.contracts import check_clawback
from planengine.inputs.model import Adjustment, Cover, Member, Reclaim
from planengine.language.components import Component, PayKind
from planengine.language.plan import Plan
from planengine.language.supervisory import MEETING_DAYS, MEETINGS
from planengine.translation import tr

NO_PLAN = "none"  # for a contract outside every plan, whose pay is reported
_NEVER_COVERED = Span(NEVER, date.min)


@dataclass(frozen=True)
class Spell:
    """A time under one plan, or under none."""

    plan: Plan | None
    span: Span
    split_by: str = ""  # how time is counted in the year in which it begins


class Schedule:
    """A member's own list of plans replaces the board's usual ones."""

    def __init__(self, file: CompanyFile, body: Body) -> None:
        self.file, self.body = file, body
        usual = file.usual_plans(body)
        self._usual = _spells([(x.plan, x.since or date.min, "") for x in usual])
        self._own: dict[str, list[Spell]] = {}

    def spells(self, id_: str) -> list[Spell]:
        if id_ not in self._own:
            entries = self.file.root.map("members").map(id_).maps("plans")
            self._own[id_] = self._listed(entries) if entries else self._usual
        return self._own[id_]

    def _listed(self, entries: list[MapNode]) -> list[Spell]:
        starts: list[tuple[Plan | None, date, str]] = []
        for entry in entries:
            plan, since = self._plan(entry), self.file.day(entry, "from")
            if starts and (since is None or since <= starts[-1][1]):
                fix = tr("List the plans in order, and give each but the first a later 'from'.")
                raise refuse(tr("it is unclear from when this plan holds"), entry.place, fix)
            if plan and any(plan is earlier for earlier, _, _ in starts):
                message = tr("a member cannot return to {}", plan.id)
                raise refuse(message, entry.place, tr("Copy the plan, under an 'id' of its own."))
            starts.append((plan, since or date.min, entry.text("split_by")))
        return _spells(starts)

    def _plan(self, entry: MapNode) -> Plan | None:
        if (name := entry.scalar("plan")).text == NO_PLAN:
            return None
        listed = self.file.plan_named(name.text, name.place)
        if listed.body != self.body:
            message = tr("{} is not a plan for this board", name.text)
            raise refuse(message, name.place, tr("Choose another."))
        return listed.plan

    def cover(self, plan: Plan, id_: str) -> Cover:
        spells = self.spells(id_)
        span = next((each.span for each in spells if each.plan is plan), _NEVER_COVERED)
        measures = {plan.calendar.year_of(x.span.first): x.split_by for x in spells if x.split_by}
        return Cover(span, self.file.first_year, measures)


def _spells(starts: Sequence[tuple[Plan | None, date, str]]) -> list[Spell]:
    lasts = [since - DAY for _, since, _ in starts[1:]] + [NEVER]
    return [
        Spell(plan, Span(since, last), by)
        for (plan, since, by), last in zip(starts, lasts, strict=False)
    ]


class Career:
    """One member, as each of the plans that govern them has read the contract."""

    def __init__(self, views: Sequence[tuple[Plan, Member]], problems: Problems) -> None:
        self.views = sorted(views, key=lambda view: view[1].cover.span.first)
        self.problems = problems
        self.warnings: list[Problem] = []

    def settled(self) -> Iterator[tuple[Plan, Member]]:
        """So that no award, adjustment or clawback counts under two plans."""
        elsewhere: dict[Plan, set[tuple[int, str]]] = {plan: set() for plan, _ in self.views}
        for (earlier, member), (later, _) in pairwise(self.views):
            year = earlier.calendar.year_of(member.under_plan.last)
            if later in self._plans_in(year) and year >= member.cover.first_year:
                elsewhere[later] |= {(year, x) for x in self._granted_once(earlier, later, year)}
        for plan, member in self.views:
            yield (
                plan,
                replace(
                    member,
                    cover=replace(member.cover, granted_elsewhere=frozenset(elsewhere[plan])),
                    adjustments=tuple(
                        x for x in member.adjustments if self._owner(x, elsewhere) is plan
                    ),
                    reclaims=tuple(x for x in member.reclaims if self._owner(x, elsewhere) is plan),
                ),
            )

    def _plans_in(self, year: int) -> list[Plan]:
        return [plan for plan, x in self.views if x.under_plan & plan.calendar.span(year)]

    def _granted_once(self, earlier: Plan, later: Plan, year: int) -> Iterator[str]:
        """What neither plan prorates is granted by the earlier one, as of the first day served."""
        for plan, other in ((earlier, later), (later, earlier)):
            for each in plan.components.values():
                twin = other.components.get(each.name)
                if each.kind is PayKind.ATTENDANCE:
                    self._check_meetings_are_dated(plan, year)
                elif each.proration:
                    continue
                elif not twin or twin.proration:
                    self._warn_of_full_grant(plan, each, year)
                elif plan is later:
                    yield each.name

    def _check_meetings_are_dated(self, plan: Plan, year: int) -> None:
        facts = dict(self.views)[plan].years.get(year, {})
        for fact in (facts[name] for name in (MEETINGS, MEETING_DAYS) if name in facts):
            if not fact.is_counted:
                message = tr("two plans share {}, so it is unclear which pays these meetings", year)
                self.problems.add(message, fact.place, tr("List the meetings with their days."))

    def _warn_of_full_grant(self, plan: Plan, component: Component, year: int) -> None:
        parts = plan.id, self.views[0][1].id, year, component.name
        message = tr("{} governs {} for only part of {}, and does not prorate {}", *parts)
        fix = tr("It is granted in full. If that is not meant, add prorate: true.")
        self.warnings.append(Problem(message, component.place, fix))

    def _owner(
        self, decision: Adjustment | Reclaim, elsewhere: dict[Plan, set[tuple[int, str]]]
    ) -> Plan | None:
        """The last plan of that year that grants the component."""
        key = decision.year, decision.component
        plans = self._plans_in(decision.year)
        owners = [
            x for x in plans if decision.component in x.components and key not in elsewhere[x]
        ]
        if not owners or decision.year < self.views[0][1].cover.first_year:
            message = tr("no plan calculates {} for {}", decision.component, decision.year)
            fix = tr("Check the year. What is not calculated belongs with the reported figures.")
            self.problems.add(message, decision.place, fix)
            return None
        if isinstance(decision, Reclaim):
            with self.problems.gathering():
                check_clawback(owners[-1], decision.component, decision.place)
        return owners[-1]
