"""What is reclaimed: by the board's decision, or after a restatement.

A time limit runs for each payment, and nothing is taken back twice.
"""

from collections.abc import Container, Sequence
from dataclasses import dataclass

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.calendar import Span, add_months
from planengine.algebra.expressions import ZERO, is_known
from planengine.algebra.values import as_fraction
from planengine.errors import InputError, Problem, refuse
from planengine.inputs.model import Reclaim
from planengine.language.plan import Clawback, Plan
from planengine.language.types import MONEY
from planengine.language.wording import Shown
from planengine.pay.entries import Entry, total_of
from planengine.pay.standing import Standing
from planengine.translation import cited, listed, tr


@dataclass
class _Payment:
    year: int
    days: Span  # on one of which it was made
    left: Fraction  # not yet repaid or reclaimed


def decided_in(now: Standing, decided: Sequence[Reclaim], history: Sequence[Entry]) -> list[Entry]:
    """The entries for this year's decisions. `decided` also holds the earlier ones, in order."""
    plan = now.view.basis.plan
    allowed = plan.clawbacks["misconduct"]
    current = [each for each in decided if plan.calendar.year_of(each.decided) == now.year]
    if not current:
        return []
    if not all(each.is_known for each in history):
        first = current[0]
        message = tr("what was paid as {} for {} cannot be worked out", first.component, first.year)
        raise refuse(message, first.place, tr("Add that year's KPIs."))
    payments: list[_Payment] = []
    for year in range(now.member_year.year, now.year + 1):
        for entry in (x for x in history if x.year == year and x.kind != "clawback"):
            _enter(plan, payments, entry)
        for reclaim in (x for x in decided if plan.calendar.year_of(x.decided) == year):
            _take(plan, reclaim, payments)
    _warn_of_order(now, allowed, current[0])
    source = allowed.statement.source
    return [Entry(now.year, "clawback", -x.amount, source, x.reason, x.decided) for x in current]


def _enter(plan: Plan, payments: list[_Payment], entry: Entry) -> None:
    """A repayment comes off the latest payments."""
    amount = as_fraction(entry.amount)
    if amount > 0:
        days = Span(entry.day, entry.day) if entry.day else plan.calendar.span(entry.year)
        payments.append(_Payment(entry.year, days, amount))
    else:
        _use_up(-amount, payments[::-1])


def _use_up(amount: Fraction, payments: Sequence[_Payment]) -> None:
    for each in payments:
        taken = min(amount, each.left)
        each.left, amount = each.left - taken, amount - taken


def _left(payments: Sequence[_Payment]) -> Fraction:
    return sum((each.left for each in payments), ZERO)


def _take(plan: Plan, reclaim: Reclaim, payments: list[_Payment]) -> None:
    """From the earliest payments that are still within the time limit."""
    _date_payment(plan, reclaim, payments)
    made = [each for each in payments if each.days.first <= reclaim.decided]
    if reclaim.amount > _left(made):
        message = tr(
            "this reclaims {}, of {} paid and not yet taken back",
            Shown(reclaim.amount, MONEY),
            Shown(_left(made), MONEY),
        )
        raise refuse(
            message, reclaim.place, tr("Reduce it. Pay not yet paid takes a malus instead.")
        )
    allowed = plan.clawbacks["misconduct"]
    years = allowed.within_years
    if years:
        maybe = [x for x in made if reclaim.decided <= add_months(x.days.last, 12 * years)]
        made = [x for x in made if reclaim.decided <= add_months(x.days.first, 12 * years)]
        if reclaim.amount > _left(made):
            raise _too_late(allowed, reclaim, _left(made), _left(maybe))
    _use_up(reclaim.amount, made)


def _date_payment(plan: Plan, reclaim: Reclaim, payments: list[_Payment]) -> None:
    """`paid_on` gives its day to that year's payment."""
    day = reclaim.paid_on
    if not day or not plan.clawbacks["misconduct"].within_years:
        return
    year = plan.calendar.year_of(day)
    if payments and not any(each.year == year for each in payments):
        years = listed(dict.fromkeys(each.year for each in payments))
        message = tr("the plan pays this in {}, not on {}", years, day)
        raise refuse(message, reclaim.place, tr("Correct 'paid_on'."))
    of_that_year = [each for each in payments if each.year == year]
    for each in of_that_year:
        if each.days.days > 1 or len(of_that_year) == 1:
            each.days = Span(day, day)


def _too_late(allowed: Clawback, reclaim: Reclaim, surely: Fraction, maybe: Fraction) -> InputError:
    years = allowed.within_years
    if reclaim.amount <= maybe:
        message = tr("this clawback may come more than {} years after payment", years)
        in_time = Shown(surely, MONEY)
        fix = tr("Add 'paid_on', the day of payment. Without it, {} is in time.", in_time)
    elif maybe:
        message = tr(
            "for all but {}, this clawback comes more than {} years after payment",
            Shown(maybe, MONEY),
            years,
        )
        fix = tr("Reduce it: the limit runs for each payment.")
    else:
        message = tr("this clawback comes more than {} years after payment", years)
        fix = tr("Remove this clawback.")
    return refuse(cited(message, allowed.statement.source), reclaim.place, fix)


def _warn_of_order(now: Standing, allowed: Clawback, reclaim: Reclaim) -> None:
    for name in allowed.only_after:
        award = now.member_year.award(name)
        unpaid = [
            each.amount
            for each in award.portions
            if (each.due.day > reclaim.decided if each.due.day else each.due.year >= now.year)
        ]
        if ops.total(unpaid) != 0 and award.malus != 1:
            message = tr(
                "{} for {} is reclaimed while {} for that year still stands; the board"
                " must turn to that first",
                reclaim.component,
                reclaim.year,
                name,
            )
            message = cited(message, allowed.statement.source)
            fix = tr("Strike out {} with a malus, or record why the board did not.", name)
            now.view.basis.warnings[Problem(message, reclaim.place, fix)] = None


@dataclass(frozen=True)
class Overpayment:
    amount: Fraction  # what was paid, less what the corrected figures make due
    entry: Entry | None  # what can be reclaimed of it


def overpayment(
    allowed: Clawback | None, year: int, paid: Sequence[Entry], due: Sequence[Entry]
) -> Overpayment | None:
    """`paid` and `due` are a tranche's payments through `year`, on the old and the new figures."""
    room = total_of(paid)
    paid, due = _without_clawbacks(paid), _without_clawbacks(due)
    was_paid, was_due = total_of(paid), total_of(due)
    if not (is_known(was_paid) and is_known(was_due) and was_paid > was_due):
        return None
    parts = Shown(was_due, MONEY), Shown(was_paid, MONEY)
    working = tr("{} was due; {} was paid and not repaid", *parts)
    amount = excess = was_paid - was_due
    if not allowed:
        return Overpayment(excess, None)
    first = year - (allowed.within_years or year)
    late = _excess(paid, due, range(first))
    if late > 0:
        amount = max(amount - late, ZERO)
        working = tr("{}; {} is out of time", working, Shown(late, MONEY))
    left = as_fraction(room)
    if amount > left:
        reclaimed, amount = Shown(amount - left, MONEY), left
        working = tr("{}; clawbacks leave no room for {} of the difference", working, reclaimed)
    at_risk = max(_excess(paid, due, [first]), ZERO)
    if at_risk:
        working = tr(
            "{}; {} must be claimed by the anniversary of its payment",
            working,
            Shown(at_risk, MONEY),
        )
    source = allowed.statement.source
    entry = Entry(year, "clawback", -amount, source, working, is_provisional=bool(at_risk))
    return Overpayment(excess, entry)


def _without_clawbacks(entries: Sequence[Entry]) -> list[Entry]:
    return [each for each in entries if each.kind != "clawback"]


def _excess(paid: Sequence[Entry], due: Sequence[Entry], years: Container[int]) -> Fraction:
    was_paid = total_of(each for each in paid if each.year in years)
    was_due = total_of(each for each in due if each.year in years)
    return as_fraction(was_paid - was_due)
