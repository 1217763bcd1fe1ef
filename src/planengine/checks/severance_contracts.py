"""Whether the contracts that are given keep to the cap on early leaving."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import product

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.calendar import DAY, NEVER, add_months
from planengine.algebra.expressions import ZERO
from planengine.algebra.values import Value, as_fraction, as_number
from planengine.analysis.bounds import Bounds
from planengine.checks.severance import Excess, inputs_behind, owed_to, with_annual_pay
from planengine.checks.subject import Subject
from planengine.inputs.model import Exit, Fact, Member
from planengine.language.declarations import EXIT_INPUTS, InputSection, Unknown
from planengine.language.trace import Stage
from planengine.pay.basis import Basis, Lens

MOST_CONTRACTS = 50
_MONTHS_LEFT = (60, 36, 24, 13, 7, 1)


def excesses_of_the_contracts(subject: Subject, *, system_keeps_cap: bool) -> Iterator[Excess]:
    """Annual pay is the one that an exit gives, or else target pay.

    If neither is known, a member is in doubt, unless the system keeps to the cap for any pay and
    no severance is agreed beside it.
    """
    contracts = subject.contracts
    assert contracts
    basis = replace(contracts.basis, lens=_without_defaults(contracts.basis.lens))
    for member in contracts.members[:MOST_CONTRACTS]:
        given = member.exit.facts.get("annual_pay") if member.exit else None
        annual_pay: Fraction | Decimal | None = contracts.ranges[member.id].target
        if given and not given.currency:
            annual_pay = as_fraction(given.value)
        leavers = list(_ways_to_leave(subject, member, contracts.year))
        if annual_pay is not None:
            for leaver in leavers:
                yield from _excess(basis, leaver, Fraction(annual_pay))
        elif any(not system_keeps_cap or _has_agreed_severance(each) for each in leavers):
            turns_on = (EXIT_INPUTS["annual_pay"].title,)
            yield Excess("dismissal", ZERO, False, turns_on=turns_on, member=member.id)


def _has_agreed_severance(member: Member) -> bool:
    agreed = member.exit.facts.get("agreed_severance") if member.exit else None
    return agreed is not None and agreed.value != 0


def _without_defaults(lens: Lens | None) -> Lens:
    """What is settled only on leaving is not known, whatever its default."""

    def opened(unknown: Unknown, fact: Fact) -> Value:
        if unknown.input.section is InputSection.EXIT and fact.origin is Stage.DEFAULT:
            return unknown.as_value()
        return lens(unknown, fact) if lens else fact.value

    return opened


def _ways_to_leave(subject: Subject, member: Member, year: int) -> Iterator[Member]:
    if member.exit:
        if member.last_day < member.end < NEVER:
            yield member
        if member.end != NEVER:
            return
    first = max(member.start, subject.plan.calendar.span(year).first)
    end = member.end if member.end != NEVER else add_months(first, _MONTHS_LEFT[0])
    days = {max(first, add_months(end + DAY, -months) - DAY) for months in _MONTHS_LEFT}
    for day, reason in product(sorted(days), subject.plan.exit_reasons):
        if reason != "expiry" and day < end:
            yield replace(member, end=end, exit=Exit(day, reason, day, day))


def _excess(basis: Basis, member: Member, annual_pay: Fraction) -> Iterator[Excess]:
    assert member.exit
    agreed = member.exit.facts.get("agreed_severance")
    owed = owed_to(basis, with_annual_pay(member, annual_pay))
    if agreed and not agreed.currency:
        owed = replace(owed, for_leaving=ops.larger(owed.for_leaving, as_number(agreed.value)))
    above = owed.above(annual_pay)
    spans = [Bounds().of(each) for each in above]
    if any(each.high > 0 for each in spans):
        yield Excess(
            member.exit_reason,
            owed.months_left,
            is_certain=any(each.low > 0 for each in spans[:2]),
            is_non_compete=all(each.high <= 0 for each in spans[:2]),
            turns_on=inputs_behind(*above),
            member=member.id,
        )
