"""An award in its instalments. With graded vesting, each has an outcome of its own."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import ONE, ZERO, Number, is_known
from planengine.language.components import Component
from planengine.language.formula_words import in_words
from planengine.language.trace import Stage, Step
from planengine.language.types import COUNT, MONEY, PERCENT, PRICE
from planengine.language.wording import Shown
from planengine.pay.calculation import Calculation
from planengine.pay.due import Due, advance_dues, in_due_order, shares_of, split
from planengine.pay.forfeiture import Forfeiture, judge
from planengine.pay.units import rounder, units_by_instalment
from planengine.translation import tr

if TYPE_CHECKING:
    from planengine.pay.member_year import MemberYear

_SHARE = tr("Instalment")
_UNITS = tr("Units of the instalment")
_EARNED = tr("Units earned")
_WORTH = tr("Their value")
_CAPPED = tr("Within what is left of the cap")
_AMOUNT = tr("Amount of the instalment")


@dataclass(slots=True)
class Portion:
    """What one instalment comes to, before the maximum."""

    share: Fraction
    due: Due
    forfeiture: Forfeiture
    amount: Number = ZERO
    earned: Number | None = None  # units, where the plan prices them
    worth: Number | None = None  # of those units, before cap, malus and adjustments

    @property
    def has_lapsed(self) -> bool:
        return self.forfeiture.is_total is True


@dataclass(frozen=True, slots=True)
class OnAccount:
    """An advance."""

    due: Due
    amount: Number
    formula: str
    source: str
    steps: Sequence[Step]


def advances_of(member_year: "MemberYear", component: Component) -> list[OnAccount]:
    found = []
    for advance, due in zip(component.advances, advance_dues(member_year, component), strict=True):
        calculation = Calculation(member_year, component)
        amount = ops.to_cents(calculation.for_time_served(advance.amount))
        found.append(
            OnAccount(due, amount, in_words(advance.amount), advance.source, calculation.steps)
        )
    return found


def even_portions(
    calculation: Calculation, amount: Number, forfeiture: Forfeiture
) -> list[Portion]:
    """Instalments that only spread one amount over time."""
    dues = calculation.member_year.dues(calculation.component)
    shares = shares_of(calculation.component)
    amounts = split(amount, shares, dues)
    return [
        Portion(share, due, forfeiture, part)
        for share, due, part in zip(shares, dues, amounts, strict=True)
    ]


class GradedVesting:
    """First it is settled which instalments lapse, since those need no KPIs and no prices."""

    def __init__(self, calculation: Calculation) -> None:
        self.calculation, self.component = calculation, calculation.component
        self.dues = calculation.member_year.dues(self.component)
        self.portions = []
        for index, instalment in enumerate(self.component.instalments):
            self._turn_to(index)
            due = self.dues[index]
            grounds = (*self.component.forfeiture, *instalment.forfeiture)
            unless_paid = due if self.component.keeps_paid_instalments else None
            forfeiture = judge(calculation, grounds, unless_paid)
            self.portions.append(Portion(instalment.share, due, forfeiture))
        self._turn_to(None)

    def _turn_to(self, index: int | None) -> None:
        """Names the instalment in the steps that follow."""
        if self.calculation.tracing and len(self.dues) > 1:
            context = "" if index is None else str(self.dues[index])
            self.calculation.context = self.calculation.scope.context = context

    @property
    def caps_instalments(self) -> bool:
        """Whether an instalment's factor can lift it past the cap, which comes before the malus."""
        return bool(self.component.cap) and any(x.factor for x in self.component.instalments)

    def of_cash(self, whole: Number, malus: Number = ZERO) -> Number:
        """Fills in the amounts from the award for all instalments together, and adds them up."""
        parts = split(whole, shares_of(self.component), self.dues)
        values = {}
        for index in self._live():
            portion = self.portions[index]
            part = ops.never_negative(parts[index])
            if self.calculation.tracing:
                working = tr("{} of {}", Shown(portion.share, PERCENT), Shown(whole, MONEY))
                self._note(part, working, _SHARE)
            values[index] = portion.forfeiture.applied_to(part * self._factor(index))
        are_unchanged = (values.get(at) == ops.never_negative(x) for at, x in enumerate(parts))
        if malus == 0 and all(are_unchanged):
            for portion, part in zip(self.portions, parts, strict=True):
                portion.amount = part
            return whole
        has_factors = any(each.factor for each in self.component.instalments)
        total = self._settle(values, malus, is_capped=has_factors)
        return total if has_factors else ops.within(total, ZERO, whole)

    def of_units(self, malus: Number) -> Number:
        """Fills in the amounts from units and prices, and adds them up."""
        calculation, units = self.calculation, self.component.units
        assert units.granted and units.factor
        granted = units_by_instalment(calculation, units.granted, self.dues)
        factor = calculation.mean_over_time(units.factor, units.granted)
        factor = calculation.not_negative(factor, units.factor)
        values = {}
        for index in self._live():
            portion = self.portions[index]
            number = ops.never_negative(granted[index])
            if len(granted) > 1:
                calculation.note(Stage.VALUE, number, type_=COUNT, label=_UNITS)
            share = portion.forfeiture.applied_to(factor * self._factor(index))
            portion.earned = rounder(calculation)(number * share)
            if calculation.tracing:
                working = tr("{} × {}", Shown(number, COUNT), Shown(share, PERCENT))
                calculation.note(Stage.VALUE, portion.earned, working, type_=COUNT, label=_EARNED)
            values[index] = portion.worth = self._worth(index, portion.earned)
        return self._settle(values, malus, is_capped=True)

    def _live(self) -> Iterator[int]:
        """The instalments that have not lapsed, the earliest first. Steps name the one at hand."""
        for index in in_due_order(self.dues):
            if not self.portions[index].has_lapsed:
                self._turn_to(index)
                yield index
        self._turn_to(None)

    def _factor(self, index: int) -> Number:
        rule = self.component.instalments[index].factor
        if not rule:
            return ONE
        return self.calculation.not_negative(self.calculation.scope.number(rule), rule)

    def _worth(self, index: int, earned: Number) -> Number:
        """Units that are not earned need no price."""
        scope, rule = self.calculation.scope, self.component.instalments[index].price
        assert rule
        if earned == 0:
            return ZERO
        price = self.calculation.not_negative(scope.number(rule), rule)
        exercise = self.component.units.exercise_price
        to_pay = scope.number(exercise) if exercise else ZERO
        worth = earned * (ops.larger(price - to_pay, ZERO) if exercise else price)
        if self.calculation.tracing:
            each: str = Shown(price, PRICE)
            if exercise:
                each = tr("({} − {}), not below 0", each, Shown(to_pay, PRICE))
            self._note(worth, tr("{} × {}", Shown(earned, COUNT), each), _WORTH)
        return worth

    def _settle(self, values: dict[int, Number], malus: Number, *, is_capped: bool) -> Number:
        """The cap covers all instalments together, so the earlier ones use it up.

        It comes before forfeiture: who keeps half of an instalment keeps half of its cap.
        """
        cap = self.component.cap if is_capped else None
        left = limit = self.calculation.for_time_served(cap) if cap else None
        for index in self._live():
            value = values[index]
            if left is not None:
                kept = self.portions[index].forfeiture.kept
                room = left if kept == 1 else left * kept
                before, value = value, ops.smaller(value, room)
                if self.calculation.tracing:
                    working = tr("{}, limit {}", Shown(before, MONEY), Shown(room, MONEY))
                    self.calculation.note(Stage.CAP, value, working, label=_CAPPED, before=before)
                used = value if kept == 1 else value / ops.choose(ops.equal(kept, ZERO), ONE, kept)
                left = ops.larger(left - ops.to_cents(used), ZERO)
            self.portions[index].amount = amount = ops.to_cents(value * (ONE - malus))
            if self.calculation.tracing:
                less = tr("{} less a malus of {}", Shown(value, MONEY), Shown(malus, PERCENT))
                self._note(amount, less if malus != 0 else None, _AMOUNT)
        total = ops.total([each.amount for each in self.portions])
        return (
            total
            if limit is None or is_known(total)
            else ops.within(total, ZERO, ops.to_cents(limit))
        )

    def _note(self, value: Number, working: str | None, label: str) -> None:
        self.calculation.note(Stage.VALUE, value, working, label=label)
