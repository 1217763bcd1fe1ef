"""Who is on which plan from when."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from planengine.algebra.calendar import DAY, NEVER, Span
from planengine.company.company_file import CompanyFile
from planengine.company.model import Body
from planengine.errors import refuse
from planengine.files.nodes import MapNode
from planengine.inputs.model import Cover
from planengine.language.plan import Plan
from planengine.translation import tr

NO_PLAN = "none"  # for a contract outside every plan, whose pay is reported
_NEVER_COVERED = Span(NEVER, date.min)


@dataclass(frozen=True)
class PlanPeriod:
    """A time under one plan, or under none."""

    plan: Plan | None
    span: Span
    split_by: str = ""  # how time is counted in the year in which it begins


class Schedule:
    """Each member's plans over time. A member's own list replaces the board's usual plans."""

    def __init__(self, file: CompanyFile, body: Body) -> None:
        self.file, self.body = file, body
        usual = file.usual_plans(body)
        self._usual = _periods([(x.plan, x.since or date.min, "") for x in usual])
        self._own: dict[str, list[PlanPeriod]] = {}

    def periods(self, id_: str) -> list[PlanPeriod]:
        if id_ not in self._own:
            entries = self.file.root.map("members").map(id_).maps("plans")
            self._own[id_] = self._listed(entries) if entries else self._usual
        return self._own[id_]

    def _listed(self, entries: list[MapNode]) -> list[PlanPeriod]:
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
        return _periods(starts)

    def _plan(self, entry: MapNode) -> Plan | None:
        name = entry.scalar("plan")
        if name.text == NO_PLAN:
            return None
        listed = self.file.plan_named(name.text, name.place)
        if listed.body != self.body:
            message = tr("{} is not a plan for this board", name.text)
            raise refuse(message, name.place, tr("Choose another."))
        return listed.plan

    def cover(self, plan: Plan, id_: str) -> Cover:
        periods = self.periods(id_)
        span = next((each.span for each in periods if each.plan is plan), _NEVER_COVERED)
        measures = {plan.calendar.year_of(x.span.first): x.split_by for x in periods if x.split_by}
        return Cover(span, self.file.first_year, measures)


def _periods(starts: Sequence[tuple[Plan | None, date, str]]) -> list[PlanPeriod]:
    lasts = [since - DAY for _, since, _ in starts[1:]] + [NEVER]
    return [
        PlanPeriod(plan, Span(since, last), by)
        for (plan, since, by), last in zip(starts, lasts, strict=False)
    ]
