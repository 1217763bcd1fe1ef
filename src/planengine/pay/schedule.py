"""When an award is paid: advances, instalments and the balance, over a tranche's life."""

from dataclasses import dataclass
from typing import Literal

from planengine.algebra import ops
from planengine.algebra.calendar import NEVER
from planengine.algebra.terms import ONE, ZERO, Value, is_known
from planengine.language.formulas import Formula
from planengine.language.plan import Component
from planengine.language.trace import Stage, Step
from planengine.language.types import MONEY, PERCENT
from planengine.language.wording import Phrase, Shown, Text, phrase
from planengine.pay.awards import Calculation, MemberYear
from planengine.pay.maximum import Group

FlowKind = Literal["payout", "advance", "repayment", "clawback"]

TITLES: dict[FlowKind, Text] = {
    "payout": Text("Payout", "Auszahlung"),
    "advance": Text("Advance", "Vorauszahlung"),
    "repayment": Text("Repayment", "Rückzahlung"),
    "clawback": Text("Clawback", "Rückforderung"),
}


@dataclass(frozen=True)
class Flow:
    year: int
    kind: FlowKind
    amount: Value
    source: str
    steps: tuple[Step, ...]


def flow(
    year: int, kind: FlowKind, amount: Value, working: Phrase, source: str, *steps: Step
) -> Flow:
    last = Step(Stage.PAYMENT, kind, amount, MONEY, TITLES[kind], "", working, source)
    return Flow(year, kind, amount, source, (*steps, last))


def due_years(of: MemberYear, component: Component) -> list[int]:
    """The year of each instalment."""
    if not component.instalments:
        return [_usual_year(of, component)]
    return [_year(of, component, instalment.due) for instalment in component.instalments]


def active_years(of: MemberYear, component: Component) -> set[int]:
    """The years in which money may flow, found without working out the award."""
    years = {*due_years(of, component), *(_year(of, component, a.due) for a in component.advances)}
    if component.advances and (left := _leaving_year(of)):
        years.add(left)
    return years


def has_data(of: MemberYear, this_year: int) -> bool:
    return of.year == this_year or of.basis.inputs.has_data(of.member, of.year)


def is_uncharted(of: MemberYear, component: Component, this_year: int) -> bool:
    """Whether only defaults say that an earlier year granted nothing."""
    return not (has_data(of, this_year) or of.award(component.name).is_granted)


def schedule(group: Group, of: MemberYear, component: Component) -> list[Flow]:
    """Every payment of one award. They add up to it, to the cent."""
    award = of.award(component.name)
    if not award.is_granted and award.amount == 0:
        return []
    years = due_years(of, component)
    advances = _advances(of, component)
    if award.ground:
        lapsed = min(_leaving_year(of) or years[-1], years[-1])
        stopped = min(lapsed, of.basis.plan.calendar.year_of(of.member.office_ended))
        paid = [advance for advance in advances if advance.year < stopped]
        if not paid:
            return []
        owed = ops.total([advance.amount for advance in paid])
        working = phrase("advances of {}", "Vorauszahlungen von {}", Shown(owed, MONEY))
        return [*paid, flow(lapsed, "repayment", -owed, working, award.ground.source, *award.steps)]
    amount = group.payable(of, component.name)
    return advances + _instalments(of, component, amount, years, advances)


def _advances(of: MemberYear, component: Component) -> list[Flow]:
    flows = []
    for advance in component.advances:
        steps: list[Step] = []
        amount = ops.to_cents(Calculation(of, component, steps).for_time_served(advance.amount))
        working = phrase("{}", "", Text(advance.amount.text.replace("*", "×")))
        year = _year(of, component, advance.due)
        flows.append(flow(year, "advance", amount, working, advance.source, *steps))
    return flows


def _instalments(
    of: MemberYear, component: Component, amount: Value, years: list[int], advances: list[Flow]
) -> list[Flow]:
    """The advances come off the first instalment; rounding never adds up across them."""
    shares = [instalment.share for instalment in component.instalments] or [ONE]
    on_account = ops.total([advance.amount for advance in advances])
    flows, share_so_far, paid = [], ZERO, on_account
    for year, share in sorted(zip(years, shares, strict=True)):
        share_so_far += share
        due = ops.to_cents(amount * share_so_far)
        working = phrase("the award of {}", "zugesprochen: {}", Shown(amount, MONEY))
        if share_so_far != 1:
            working = phrase("{} of {}", "{} von {}", Shown(share_so_far, PERCENT), working)
        if paid != 0:
            working = phrase("{}, less {} paid", "{}, abzüglich {}", working, Shown(paid, MONEY))
        balance, paid = due - paid, due
        kind: FlowKind = "repayment" if is_known(balance) and balance < 0 else "payout"
        flows.append(flow(year, kind, balance, working, component.source))
    return flows


def _year(of: MemberYear, component: Component, due: Formula) -> int:
    year = of.scope().compute(due)
    return int(year) if is_known(year) else _usual_year(of, component)


def _usual_year(of: MemberYear, component: Component) -> int:
    """Fixed pay is paid in its year, and variable pay in the year after its period."""
    return of.year + (component.period if component.is_variable else 0)


def _leaving_year(of: MemberYear) -> int | None:
    last_day = of.member.last_day
    return None if last_day == NEVER else of.basis.plan.calendar.year_of(last_day)
