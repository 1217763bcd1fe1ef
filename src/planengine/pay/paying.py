"""A tranche's entries for what is paid and repaid in a year."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from planengine.algebra import ops
from planengine.algebra.expressions import ZERO, Number, is_known
from planengine.algebra.values import as_number
from planengine.errors import Problem
from planengine.language.trace import Stage, Step
from planengine.language.types import MONEY, PERCENT
from planengine.language.wording import Shown
from planengine.pay.due import advance_dues, in_due_order
from planengine.pay.entries import Entry, PaymentKind, total_of
from planengine.pay.maximum import CUT
from planengine.pay.portions import advances_of
from planengine.pay.standing import Standing
from planengine.pay.vesting import difference, why_changed
from planengine.translation import tr


@dataclass(frozen=True)
class Paid:
    """All that has been paid on a tranche through a year."""

    advances: Number
    balances: Sequence[Number]  # by instalment; the advances come off the first
    units: Sequence[Number]  # by instalment, where shares are delivered


def pay(before: Standing | None, paid: Paid | None, now: Standing) -> tuple[Paid, list[Entry]]:
    """What is paid through this year, and the entries that take it there from last year's."""
    paid = paid or Paid(ZERO, [ZERO] * len(now.dues), [ZERO] * len(now.dues))
    advances = list(_advances(before, now))
    advanced = paid.advances + total_of(advances)
    balances = _balances(now, paid, advanced)
    was_due = before.is_due if before else [False] * len(now.dues)
    entries, corrected, units = advances, [], list(paid.units)
    for index in in_due_order(now.dues):
        change = difference(balances[index], paid.balances[index])
        if change != 0 and now.component.units.is_settled_in_shares:
            units[index] = as_number(now.units_delivered(index))
        if now.is_due[index] and not was_due[index] and _is_owed(now, index):
            entries.append(_instalment(now, index, change))
        elif change != 0:
            corrected.append((change, difference(units[index], paid.units[index])))
    if before and corrected:
        entries.append(_correction(before, now, corrected))
    return Paid(advanced, balances, units), entries


def _is_owed(now: Standing, index: int) -> bool:
    award = now.award
    return (award.is_granted or award.amount != 0) and not award.portions[index].has_lapsed


def _advances(before: Standing | None, now: Standing) -> Iterator[Entry]:
    """The advances that fall due since `before`. Forfeiture stops them."""
    is_new = [now.has_passed(due) for due in advance_dues(now.member_year, now.component)]
    for index, due in enumerate(advance_dues(before.member_year, now.component) if before else ()):
        is_new[index] = is_new[index] and not (before and before.has_passed(due))
    if not any(is_new) or not now.award.is_granted or now.award.ground:
        return
    for each, falls_due in zip(advances_of(now.member_year, now.component), is_new, strict=True):
        if falls_due:
            working = each.formula
            amount, steps = each.due.once_known(each.amount), tuple(each.steps)
            yield Entry(
                now.year, "advance", amount, each.source, working, each.due.day, before=steps
            )


def _balances(now: Standing, paid: Paid, advanced: Number) -> list[Number]:
    balances: list[Number] = [ZERO] * len(now.dues)
    if not any(now.is_due) and paid.advances == 0:
        return balances
    award, first = now.award, in_due_order(now.dues)[0]
    for index, due in enumerate(now.dues):
        if now.is_due[index]:
            balances[index] = due.once_known(now.payable[index])
    if award.ground or not award.is_granted:
        balances[first] = balances[first] - paid.advances
    elif now.is_due[first] and now.component.advances:
        to_come = (
            x.amount
            for x in advances_of(now.member_year, now.component)
            if not now.has_passed(x.due)
        )
        balances[first] = balances[first] - ops.total([advanced, *to_come])
    member = now.member_year.member
    if member.exit and now.view.basis.plan.calendar.year_of(member.last_day) > now.year:
        # The office has ended, but what is forfeited is repaid only in the year of leaving.
        for index, portion in enumerate(award.portions):
            ground = portion.forfeiture.ground
            if ground and ground.is_about_leaving:
                balances[index] = ops.larger(balances[index], paid.balances[index])
    return balances


def _kind(amount: Number) -> PaymentKind:
    return "repayment" if is_known(amount) and amount < 0 else "payout"


def _instalment(now: Standing, index: int, amount: Number) -> Entry:
    component, portion = now.component, now.award.portions[index]
    cut = difference(portion.amount, now.payable[index])
    working = _worked(now, index)
    less = difference(now.payable[index], amount)
    if less != 0 and is_known(less):
        working = tr("{}, less {} paid", working, Shown(less, MONEY))
    return Entry(
        now.year,
        _kind(amount),
        amount,
        component.instalments[index].source if component.instalments else component.source,
        working,
        day=portion.due.day if portion.due.year == now.year else None,
        units=now.units_delivered(index),
        in_cash=now.units.in_cash(index, now.payable[index]),
        cut=cut,
        is_provisional=now.may_yet_be_cut(now.payable),
        before=_award_steps(now),
    )


def _worked(now: Standing, index: int) -> str:
    portion = now.award.portions[index]
    if now.component.is_graded and len(now.dues) > 1:
        return now.ordinal(index)
    award = Shown(_after_cuts(now), MONEY)
    if len(now.dues) > 1:
        return tr("{} of the award of {}", Shown(portion.share, PERCENT), award)
    return tr("the award of {}", award)


def _after_cuts(now: Standing) -> Number:
    return now.award.amount - _cut(now)


def _cut(now: Standing) -> Number:
    pairs = zip(now.award.portions, now.payable, strict=True)
    return ops.total([difference(portion.amount, payable) for portion, payable in pairs])


def _award_steps(now: Standing) -> tuple[Step, ...]:
    maximum, name = now.view.basis.plan.maximum, now.component.name
    if not (now.view.basis.tracing and maximum and _cut(now) != 0):
        return tuple(now.award.steps)
    if _after_cuts(now) == now.group.payable(now.member_year, name):
        return tuple(now.group.explained(now.member_year, name))
    figures = Shown(now.award.amount, MONEY), Shown(_cut(now), MONEY)
    working = tr("{} − {}, by the awards that are settled in {}", *figures, now.year)
    step = Step(Stage.MAXIMUM, name, _after_cuts(now), MONEY, CUT, "", working, maximum.source)
    return (*now.award.steps, step)


def _correction(before: Standing, now: Standing, changes: list[tuple[Number, Number]]) -> Entry:
    amount, units = (ops.total(each) for each in zip(*changes, strict=True))
    reason, source = why_changed(before, now)
    was_paid_off = all(due.year < now.year for due in before.dues)
    ground = now.award.ground
    if ground and ground.is_about_leaving and was_paid_off:
        message = tr(
            "{}'s {} for {} was paid in full, and this ground takes it back in {}",
            now.member_year.member.id,
            now.component.name,
            now.member_year.year,
            now.year,
        )
        fix = tr(
            "If it is meant for open awards only, add a day, as in: and last_day < period_end."
        )
        now.view.basis.warnings[Problem(message, ground.test.place, fix)] = None
    return Entry(
        now.year,
        _kind(amount) if is_known(amount) else "repayment",
        amount,
        source,
        reason,
        units=units if units != 0 else None,
        is_correction=True,
        before=_award_steps(now),
    )
