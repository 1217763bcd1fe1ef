"""Whether an award or an instalment lapses, going by what is known on a day."""

from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass
from datetime import date

from planengine.algebra import ops
from planengine.algebra.calendar import DAY, NEVER
from planengine.algebra.expressions import ONE, ZERO, Condition, Number, is_known
from planengine.algebra.values import Value, as_condition, as_number
from planengine.errors import refuse
from planengine.inputs.model import Fact
from planengine.language.components import Ground
from planengine.language.declarations import Unknown, unknowns
from planengine.language.trace import Stage
from planengine.language.types import PERCENT
from planengine.language.wording import Shown
from planengine.pay.basis import Basis
from planengine.pay.calculation import Calculation
from planengine.pay.due import Due
from planengine.translation import tr

_FORFEITED = tr("Forfeited")
_BEFORE_PAYMENT = tr("Forfeited before it is paid")
_IN_PART = tr("Forfeited in part")
_KEEPS = tr("Share that is kept")


@dataclass(frozen=True, slots=True)
class Forfeiture:
    is_total: Condition = False  # an expression while that is open
    kept: Number = ONE  # the share that the grounds for a partial loss leave
    ground: Ground | None = None  # the one that is known to hold

    @property
    def share_kept(self) -> Number:
        return ops.choose(self.is_total, ZERO, self.kept)

    def applied_to(self, value: Number) -> Number:
        return ops.choose(self.is_total, ZERO, value * self.kept)


NOT_FORFEITED = Forfeiture()


def judge(
    calculation: Calculation, grounds: Iterable[Ground], unless_paid: Due | None = None
) -> Forfeiture:
    """With `unless_paid`, a ground counts only if it holds before that payment."""
    tests = []
    kept: Number = ONE
    partial = None
    for ground in grounds:
        holds = _holds(calculation, ground, unless_paid)
        if holds is False:
            continue
        share = _share_kept(calculation, ground)
        if holds is True and share == 0:
            return Forfeiture(True, ZERO, ground)
        tests.append(ops.all_of(holds, ops.equal(share, ZERO)))
        if not ground.keeps:
            continue
        if holds is True and ops.less(share, kept) is not False:
            partial = ground
        kept = ops.smaller(kept, ops.choose(holds, share, ONE))
    return Forfeiture(ops.any_of(*tests), kept, partial) if tests else NOT_FORFEITED


def _share_kept(calculation: Calculation, ground: Ground) -> Number:
    if not ground.keeps:
        return ZERO
    scope = calculation.scope
    share = as_number(scope.noted(ground.keeps, Stage.FORFEITURE, "", _KEEPS, ground.source))
    if is_known(share) and not 0 <= share <= 1:
        message = tr("{} would keep {}", calculation.member_year.member.id, Shown(share, PERCENT))
        fix = tr("A share that is kept lies between 0% and 100%. Limit it with min() and max().")
        raise refuse(message, ground.keeps.place, fix)
    fault = tr(
        "the share of {} that is kept is not between 0% and 100%", calculation.component.title
    )
    return ops.share(share, fault)


def _holds(calculation: Calculation, ground: Ground, unless_paid: Due | None) -> Condition:
    """The end of an office, and the figures of a year, forfeit nothing before they have come."""
    member_year = calculation.member_year
    member, today = member_year.member, member_year.basis.today
    if unless_paid and unless_paid.day:
        today = min(today, unless_paid.day - DAY)
        member = member.known_on(today)
    if member.is_still_in_office:
        member = member.under_notice() if ground.reads_notice else member.staying()
    if not ground.looks_ahead or (ground.is_about_leaving and member.office_ended <= today):
        today = NEVER
    scope, horizon = calculation.scope, _Horizon(member_year.basis, member_year.year, today)
    if member is not member_year.member or today != NEVER:
        scope = member_year.instead(member, horizon.basis()).scope(steps=calculation.steps)
        scope.context = calculation.context
    label = _BEFORE_PAYMENT if unless_paid else _FORFEITED
    if ground.keeps:
        label = _IN_PART
    holds = as_condition(scope.noted(ground.test, Stage.FORFEITURE, "", label, ground.source))
    if not is_known(holds) and any(map(horizon.hides, unknowns(holds))):
        return False
    if unless_paid and unless_paid.awaited is not None:
        return ops.all_of(holds, ops.less(ZERO, unless_paid.awaited))
    return holds


@dataclass(frozen=True)
class _Horizon:
    """Hides prices after `today`, and the figures of later years that have not ended by then."""

    whole: Basis
    award_year: int
    today: date

    def hides(self, unknown: Unknown) -> bool:
        if unknown.window:
            return unknown.window.last > self.today
        year = unknown.year or self.award_year
        return year > self.award_year and self.whole.plan.calendar.span(year).last > self.today

    def basis(self) -> Basis:
        basis = copy(self.whole)
        basis.lens = self._lens
        return basis

    def _lens(self, unknown: Unknown, fact: Fact) -> Value:
        if self.hides(unknown):
            return unknown.as_value()
        return self.whole.lens(unknown, fact) if self.whole.lens else fact.value
