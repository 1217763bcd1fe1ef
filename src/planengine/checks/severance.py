"""The cap on all that is paid on early leaving: two years' pay, and the remaining term."""

from dataclasses import dataclass, replace

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.calendar import DAY, months_between
from planengine.algebra.expressions import Number
from planengine.inputs.model import Fact, Member
from planengine.language.declarations import unknowns
from planengine.language.plan import ExitPayment
from planengine.pay.basis import Basis
from planengine.pay.due import CENT
from planengine.pay.severance import Leaver

SEVERANCE_YEARS = 2
TAKEOVER = "change_of_control"
SPECIAL_REASONS = (TAKEOVER, "death", "incapacity")  # whether the cap covers them is disputed


@dataclass(frozen=True)
class Excess:
    """A way of leaving on which the cap is passed or, unless `is_certain`, may be."""

    reason: str
    months_left: Fraction
    is_certain: bool
    is_non_compete: bool = False  # only that passes the remaining term, and within two years' pay
    turns_on: tuple[str, ...] = ()
    member: str = ""


@dataclass(frozen=True)
class Owed:
    """What one leaver is owed, after set-offs."""

    total: Number
    for_leaving: Number  # without pay for a non-compete clause
    months_left: Fraction

    def above(self, annual_pay: Number) -> tuple[Number, Number, Number]:
        """Pay for leaving less the cap, the total less two years' pay, the total less the cap."""
        two_years = SEVERANCE_YEARS * annual_pay + CENT
        cap = ops.smaller(two_years, annual_pay * self.months_left / 12 + 2 * CENT)
        return self.for_leaving - cap, self.total - two_years, self.total - cap


def inputs_behind(*values: Number) -> tuple[str, ...]:
    return tuple(dict.fromkeys(each.input.title for each in unknowns(*values)))


def owed_to(basis: Basis, member: Member) -> Owed:
    leaver = Leaver(basis.with_member(member), member)
    payments = basis.plan.exit_payments.values()
    for_leaving = [each for each in payments if each.kind != "non_compete"]
    months = months_between(member.last_day + DAY, member.end)
    return Owed(_together(leaver, list(payments)), _together(leaver, for_leaving), months)


def _together(leaver: Leaver, payments: list[ExitPayment]) -> Number:
    """Their total. Two that are set off count as the larger, which bounds handle better."""
    amounts = {each.name: leaver.entitlement(replace(each, less=None)).amount for each in payments}
    names = set(amounts)
    for each in payments:
        if each.less in amounts:
            amounts[each.name] = ops.larger(amounts[each.name], amounts.pop(each.less))
        elif each.less in names:
            amounts[each.name] = leaver.entitlement(each).amount
    return ops.total(list(amounts.values()))


def with_annual_pay(member: Member, amount: Fraction) -> Member:
    assert member.exit
    facts = {"annual_pay": Fact(amount), **member.exit.facts}
    facts.pop("agreed_severance", None)
    return replace(member, exit=replace(member.exit, facts=facts))
