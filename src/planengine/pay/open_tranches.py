"""What becomes of a leaver's open tranches, and what they still cost."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from planengine.algebra import ops
from planengine.algebra.expressions import ONE, ZERO, Number, is_known
from planengine.errors import InputError
from planengine.files.dates import YEARS
from planengine.language.components import Component
from planengine.language.rules import turns_on_leaving
from planengine.language.types import MONEY
from planengine.language.wording import Shown
from planengine.pay.awards import Award
from planengine.pay.calculation import Calculation
from planengine.pay.due import LONGEST_TRANCHE
from planengine.pay.entries import total_of
from planengine.pay.holdings import Holding, in_all, number
from planengine.pay.ledger import Ledger
from planengine.pay.maximum import Groups
from planengine.pay.member_year import MemberYear
from planengine.pay.requirements import waits_for
from planengine.pay.results import money, percentage
from planengine.pay.severance import Leaver
from planengine.pay.tranche import Tranche
from planengine.translation import Named, plain, tr

_SOUND_INPUTS = tr("inputs that keep to the plan")


@dataclass(frozen=True, slots=True)
class OpenTranche:
    component: str
    award_year: int
    outcome: Literal["kept", "partly_kept", "lost", "unknown"]
    label: str
    source: str
    waits_for: tuple[str, ...]  # what the outcome turns on
    share_kept: str | None = None  # of what it would be, had the member stayed
    units_kept: Decimal | None = None  # of those granted
    value: Decimal | None = None  # of what is kept
    is_at_target: bool = False  # because it is still open
    paid: Decimal | None = None  # before leaving
    to_pay: Decimal | None = None  # negative if the member repays


def open_tranches(leaver: Leaver) -> Iterator[OpenTranche]:
    """Variable pay that is granted, and still to be paid or to be repaid on leaving."""
    year = leaver.final_year.year
    groups = Groups(leaver.final_year.board)
    for tranche in Ledger(leaver.basis, year).tranches(leaver.member, year):
        if not tranche.component.is_variable:
            continue
        try:
            if _is_open(leaver, tranche):
                yield _valued(leaver, groups, tranche)
        except InputError as error:  # the payments on leaving stand without it
            leaver.basis.warnings.update(dict.fromkeys(error.problems))
            component = tranche.component
            label, needs = component.title, (Named(plain(_SOUND_INPUTS), _SOUND_INPUTS),)
            yield OpenTranche(
                component.name, tranche.year, "unknown", label, component.source, needs
            )


def _is_open(leaver: Leaver, tranche: Tranche) -> bool:
    year, last_day = leaver.final_year.year, leaver.exit.last_day
    is_due_later = [x.day > last_day if x.day else x.year >= year for x in tranche.now.dues]
    if not any(is_due_later):
        later = range(year, tranche.year + LONGEST_TRANCHE + 1)
        entries = (each for y in later if y in YEARS for each in tranche.payments(y))
        return any(each.is_correction and each.is_known for each in entries)
    if tranche.lacks_data:
        note = tr("The files hold no data for {}, so no {} is listed.", tranche.year, tranche.title)
        leaver.notes[note] = None
        return False
    award = tranche.award
    if not tranche.exists or not award.calculation.served:
        return False
    staying = tranche.member_year.instead(leaver.member.staying())
    target = staying.target(tranche.component.name)
    if target == 0 and tranche.component.builds_on_target:
        return bool(award.adjustments) or (is_known(award.amount) and award.amount != 0)
    if target is None or target == 0:
        return bool(staying.amount(tranche.component.name) != 0 or award.amount != 0)
    return True


def _valued(leaver: Leaver, groups: Groups, tranche: Tranche) -> OpenTranche:
    component = tranche.component
    member_year = groups.board.member_year(leaver.member, tranche.year)
    award, staying = member_year.award(component.name), member_year.instead(leaver.member.staying())
    kept, by_formula = award.share_kept, _share_by_formula(member_year, staying, component)
    share = None if by_formula is None else kept * by_formula * _share_of_time(award, staying)
    payable = groups.of(leaver.member, member_year.year).payable(member_year, component.name)
    is_open = not is_known(payable)
    value = None if is_open else payable
    if is_open and is_known(kept) and by_formula is not None:
        value = award.at_target_as_decided(by_formula)
    paid = _paid_before_leaving(leaver, tranche)
    grounds = [award.ground] if award.ground else award.partial_grounds()
    return OpenTranche(
        component=component.name,
        award_year=member_year.year,
        outcome=_outcome(kept),
        label=component.title,
        source=grounds[0].source if grounds else component.source,
        waits_for=waits_for(kept),
        share_kept=percentage(share),
        units_kept=number(in_all(Holding(award).kept)),
        value=money(value),
        is_at_target=is_open and money(value) is not None,
        paid=money(paid),
        to_pay=None if value is None else money(_to_pay(leaver, tranche, value, paid)),
    )


def _outcome(kept: Number) -> Literal["kept", "partly_kept", "lost", "unknown"]:
    if not is_known(kept):
        return "unknown"
    if kept == 0:
        return "lost"
    return "kept" if kept == 1 else "partly_kept"


def _share_of_time(award: Award, staying: MemberYear) -> Number:
    served, otherwise = (
        sum((stretch.share for stretch, _ in each.served), ZERO)
        for each in (award.calculation, Calculation(staying, award.component))
    )
    return served / otherwise


def _share_by_formula(
    member_year: MemberYear, staying: MemberYear, component: Component
) -> Number | None:
    """Where the amount's own formula reads the exit. None if its effect cannot be told."""
    if not turns_on_leaving(*component.paying_rules()) or member_year.award(component.name).ground:
        return ONE
    for is_at_target in (False, True) if component.amount else ():
        amounts = []
        for each in (member_year, staying):
            scope = each.new_scope(each.terms, None)
            if is_at_target and component.achievement and component.builds_on_target:
                scope.assume(component.achievement, ONE)
            amounts.append(scope.number(component.amount) if component.amount else ZERO)
        if amounts[0] == amounts[1]:
            return ONE
        if all(map(is_known, amounts)) and amounts[1] != 0:
            return amounts[0] / amounts[1]
    return None


def _paid_before_leaving(leaver: Leaver, tranche: Tranche) -> Number:
    """In the year of leaving, only what the plan dates before the exit."""
    year, last_day = leaver.final_year.year, leaver.exit.last_day
    entries = (each for each in tranche.payments_through(year) if each.kind != "clawback")
    made = (x for x in entries if x.year < year or (x.day and x.day <= last_day))
    return total_of(made)


def _to_pay(leaver: Leaver, tranche: Tranche, value: Number, paid: Number) -> Number:
    """What a clawback has taken is not repaid again."""
    entries = tranche.payments_through(tranche.this_year)
    reclaimed = total_of(each for each in entries if each.kind == "clawback")
    to_pay = ops.larger(value - paid, -ops.larger(paid + reclaimed, ZERO))
    if is_known(to_pay) and to_pay != value - paid:
        note = tr(
            "{} of {} was reclaimed, and is not repaid again.",
            Shown(-reclaimed, MONEY),
            tranche.title,
        )
        leaver.notes[note] = None
    return to_pay
