"""What is reclaimed: after a restatement, or by the board's decision."""

from planengine.algebra import ops
from planengine.algebra.calendar import add_months
from planengine.algebra.terms import Value, is_known
from planengine.errors import refuse
from planengine.inputs.model import Reclaim
from planengine.language.plan import Clawback, Component, Plan
from planengine.language.types import MONEY
from planengine.language.wording import Shown, Text, phrase, show
from planengine.pay.awards import MemberYear
from planengine.pay.maximum import Group
from planengine.pay.schedule import Flow, flow, schedule


def paid_through(flows: list[Flow], year: int) -> Value:
    return ops.total([each.amount for each in flows if each.year <= year])


def overpayment(paid: list[Flow], due: list[Flow], year: int, source: str) -> Flow | None:
    """What was paid through `year`, less what the corrected figures make due, if positive."""
    was_paid, was_due = paid_through(paid, year), paid_through(due, year)
    if not (is_known(was_paid) and is_known(was_due) and was_paid > was_due):
        return None
    parts = Shown(was_due, MONEY), Shown(was_paid, MONEY)
    working = phrase("{} was due, {} was paid", "{} geschuldet, {} gezahlt", *parts)
    return flow(year, "clawback", was_due - was_paid, working, source)


def decided_in(year: int, group: Group, of: MemberYear, component: Component) -> list[Flow]:
    """The clawbacks from one award that the board decides in `year`."""
    plan, key = of.basis.plan, (of.year, component.name)
    reclaims = [each for each in of.member.reclaims if (each.year, each.component) == key]
    return [
        _decided(plan, each, reclaims, schedule(group, of, component))
        for each in reclaims
        if plan.calendar.year_of(each.decided) == year
    ]


def _decided(plan: Plan, reclaim: Reclaim, others: list[Reclaim], paid: list[Flow]) -> Flow:
    """A decided clawback, held to the plan's time limit and to what was paid."""
    allowed, year = plan.clawbacks["misconduct"], plan.calendar.year_of(reclaim.decided)
    was_paid = paid_through(paid, year)
    if not is_known(was_paid):
        message = f"what was paid as {reclaim.component} for {reclaim.year} cannot be worked out"
        raise refuse(message, reclaim.place, "Add that year's KPIs.")
    reclaimed = sum(each.amount for each in others if each.decided <= reclaim.decided)
    if reclaimed > was_paid:
        message = f"this reclaims {show(reclaimed, MONEY)} in all, of {show(was_paid, MONEY)} paid"
        raise refuse(message, reclaim.place, "Reduce it. Pay not yet paid takes a malus instead.")
    _check_time_limit(plan, allowed, reclaim, max(each.year for each in paid if each.year <= year))
    working = phrase("{}", "", Text(reclaim.reason))
    return flow(year, "clawback", -reclaim.amount, working, allowed.statement.source)


def _check_time_limit(plan: Plan, allowed: Clawback, reclaim: Reclaim, paid_in: int) -> None:
    if allowed.within_years is None:
        return
    span = plan.calendar.span(paid_in)
    if reclaim.paid_on and plan.calendar.year_of(reclaim.paid_on) != paid_in:
        message = f"the plan pays this in {paid_in}, not on {reclaim.paid_on}"
        raise refuse(message, reclaim.place, "Correct 'paid_on'.")
    earliest, latest = (
        add_months(reclaim.paid_on or day, 12 * allowed.within_years)
        for day in (span.first, span.last)
    )
    limit = f"{allowed.within_years} years after payment ({allowed.statement.source})"
    if reclaim.decided > latest:
        raise refuse(f"this clawback comes more than {limit}", reclaim.place, "Remove it.")
    if reclaim.decided > earliest:
        fix = "Add 'paid_on', the day of payment."
        raise refuse(f"this clawback may come more than {limit}", reclaim.place, fix)
