"""The units behind an award, by instalment."""

from decimal import Decimal
from functools import cached_property

from planengine.algebra import ops
from planengine.algebra.expressions import ZERO, Number, is_known
from planengine.algebra.values import as_number
from planengine.errors import InputError
from planengine.language.declarations import Input, InputSection, Unknown
from planengine.language.rules import Rule
from planengine.language.types import COUNT
from planengine.language.wording import to_decimal
from planengine.pay.awards import Award
from planengine.pay.calculation import Calculation
from planengine.pay.units import rounder, units_by_instalment
from planengine.translation import tr

_PLACES = 4
_FAULTY = Unknown(Input(tr("a number of units that can be worked out"), InputSection.KPIS, COUNT))


def number(units: Number | None) -> Decimal | None:
    """For a result: whole, or to four decimals if the plan does not round. None if not known."""
    if units is None or not is_known(units):
        return None
    places = next((n for n in range(_PLACES) if 10**n % units.denominator == 0), _PLACES)
    return to_decimal(units, places)


def in_all(units: list[Number] | None) -> Number | None:
    return None if units is None else ops.total(units)


class Holding:
    """An award's units, by instalment. A list is None if the plan has no rule for it."""

    def __init__(self, award: Award) -> None:
        self.award, self.units = award, award.component.units
        self._calculation = Calculation(award.calculation.member_year, award.component)

    @cached_property
    def granted(self) -> list[Number] | None:
        return self._by_instalment(self.units.granted) if self.units.granted else None

    @cached_property
    def kept(self) -> list[Number] | None:
        """The units granted, after forfeiture."""
        return self._after_forfeiture(self.granted) if self.granted else None

    @cached_property
    def earned(self) -> list[Number] | None:
        portions = self.award.portions
        if self.award.ground and (self.units.granted or self.units.earned):
            return [ZERO] * len(portions)
        if not self.award.component.amount:
            return [ZERO if each.earned is None else each.earned for each in portions]
        if not self.units.earned:
            return None
        return self._after_forfeiture(self._by_instalment(self.units.earned))

    def delivered(self, index: int, amount: Number) -> Number | None:
        """A cap, a malus or a cut lowers the `amount`, and so the shares that settle it."""
        if not self.earned:
            return None
        earned, worth = self.earned[index], self.award.portions[index].worth
        if not self.units.is_settled_in_shares or worth is None or worth == 0:
            return earned
        is_reduced = ops.less(amount, ops.to_cents(worth))
        return ops.choose(is_reduced, ops.floor(earned * amount / worth), earned)

    def in_cash(self, index: int, amount: Number) -> Number | None:
        """What the shares that are delivered leave of the `amount`."""
        portion = self.award.portions[index]
        if not self.units.is_settled_in_shares or not is_known(amount):
            return None
        if portion.worth is None or portion.earned is None or portion.earned == 0:
            return None
        delivered = as_number(self.delivered(index, amount))
        return amount - ops.to_cents(portion.worth * delivered / portion.earned)

    def _by_instalment(self, rule: Rule) -> list[Number]:
        dues = [each.due for each in self.award.portions]
        if not self.award.is_granted:
            return [ZERO] * len(dues)
        try:
            return units_by_instalment(self._calculation, rule, dues)
        except InputError as error:  # the amount did without it, and stands
            for problem in error.problems:
                self._calculation.scope.warn(problem)
            return [_FAULTY] * len(dues)

    def _after_forfeiture(self, numbers: list[Number]) -> list[Number]:
        rounded = rounder(self._calculation)
        pairs = zip(numbers, self.award.portions, strict=True)
        return [rounded(portion.forfeiture.applied_to(each)) for each, portion in pairs]
