"""When pay falls due, and how it is split into instalments."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import TYPE_CHECKING

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.calendar import day_number, to_date
from planengine.algebra.expressions import ONE, ZERO, Number, is_known
from planengine.errors import Problem
from planengine.files.dates import YEARS
from planengine.language.components import Component
from planengine.language.declarations import unknowns
from planengine.language.formulas import Formula
from planengine.language.types import DATE
from planengine.language.wording import Shown
from planengine.pay.scope import Scope
from planengine.translation import tr

if TYPE_CHECKING:
    from planengine.pay.member_year import MemberYear

CENT = Fraction(1, 100)
LONGEST_TRANCHE = 20  # years for which the ledger follows an award


@dataclass(frozen=True, slots=True)
class Due:
    year: int  # the usual one, while `awaited`
    day: date | None = None
    awaited: Number | None = None  # an expression, if the plan's formula lacks an input

    @property
    def order(self) -> tuple[int, date]:
        return self.year, self.day or date.max

    def once_known(self, amount: Number) -> Number:
        """What falls due in `year`: not known, for as long as the year is not."""
        if self.awaited is None or amount == 0:
            return amount
        return ops.choose(ops.less(ZERO, self.awaited), amount, ZERO)

    def __str__(self) -> str:
        if self.awaited is not None:
            return "?"
        return Shown(day_number(self.day), DATE) if self.day else str(self.year)


def due_of(scope: Scope, formula: Formula, usual: int, earliest: int | None = None) -> Due:
    """Nothing falls due before the `earliest` year, which is the award year unless given."""
    value, earliest = scope.number(formula), earliest or scope.award_year
    if not is_known(value):
        needed = (each.year or 0 for each in unknowns(value))
        return Due(max([usual, *needed]), awaited=value)
    if formula.type != DATE:
        return Due(max(int(value), earliest))
    day = to_date(Fraction(ops.floor(value)))
    year = scope.calendar.year_of(day)
    return Due(year, day) if year >= earliest else Due(earliest)


def instalment_dues(member_year: "MemberYear", component: Component) -> list[Due]:
    """In the plan's order; a single one, if the plan does not say."""
    usual, scope = usual_year(member_year, component), member_year.scope()
    dues = []
    for instalment in component.instalments:
        due = due_of(scope, instalment.due, usual)
        if due.year in YEARS and due.year > member_year.year + LONGEST_TRANCHE:
            message = tr(
                "this falls due more than {} years after its award year, so no payment is listed",
                LONGEST_TRANCHE,
            )
            scope.warn(Problem(message, instalment.due.place, tr("Check the year.")))
        dues.append(due)
    return dues or [Due(usual)]


def advance_dues(member_year: "MemberYear", component: Component) -> list[Due]:
    usual = usual_year(member_year, component)
    return [due_of(member_year.scope(), each.due, usual) for each in component.advances]


def scheduled_years(member_year: "MemberYear", component: Component) -> set[int]:
    """The years of its instalments and advances, found without working out the award."""
    return {
        due.year for due in (*member_year.dues(component), *advance_dues(member_year, component))
    }


def usual_year(member_year: "MemberYear", component: Component) -> int:
    """Fixed pay is paid in its year, and variable pay in the year after its period."""
    return member_year.year + (component.period if component.is_variable else 0)


def shares_of(component: Component) -> list[Fraction]:
    return [each.share for each in component.instalments] or [ONE]


def in_due_order(dues: Sequence[Due]) -> list[int]:
    return sorted(range(len(dues)), key=lambda index: dues[index].order)


def split(
    whole: Number,
    shares: Sequence[Fraction],
    dues: Sequence[Due],
    rounded: Callable[[Number], Number] = ops.to_cents,
    step: Fraction = CENT,
) -> list[Number]:
    """`whole` in its shares. The running total is rounded, so the parts add up to it exactly.

    >>> thirds, dues = [Fraction(1, 3)] * 3, [Due(2026), Due(2027), Due(2028)]
    >>> [str(part * 100) for part in split(Fraction(100), thirds, dues)]  # in cents
    ['3333', '3334', '3333']
    """
    if len(shares) == 1:
        return [whole]
    parts: list[Number] = [ZERO] * len(shares)
    share_so_far = ZERO
    so_far: Number = ZERO
    for index in in_due_order(dues):
        share_so_far += shares[index]
        total = whole if share_so_far == 1 else rounded(whole * share_so_far)
        steps = whole * shares[index] / step
        below, above = ops.floor(steps) * step, ops.ceiling(steps) * step
        parts[index], so_far = ops.within(total - so_far, below, above), total
    return parts
