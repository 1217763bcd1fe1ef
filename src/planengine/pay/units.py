"""The number of shares or options: prorated like the award, and rounded as the plan says."""

from collections.abc import Callable, Sequence

from planengine.algebra import ops
from planengine.algebra.expressions import ONE, Number
from planengine.language.rules import Rule
from planengine.language.trace import Stage
from planengine.language.types import COUNT
from planengine.pay.calculation import Calculation
from planengine.pay.due import Due, shares_of, split
from planengine.translation import tr

_ROUNDINGS: dict[str | None, tuple[Callable[[Number], Number], str]] = {
    "down": (ops.floor, tr("Rounded down")),
    "up": (ops.ceiling, tr("Rounded up")),
    "nearest": (lambda number: ops.rounded(number, 0), tr("Rounded")),
    None: (lambda number: number, ""),
}


def rounder(calculation: Calculation) -> Callable[[Number], Number]:
    return _ROUNDINGS[calculation.component.units.rounding][0]


def units_by_instalment(
    calculation: Calculation, yearly: Rule, dues: Sequence[Due]
) -> list[Number]:
    rounded, label = _ROUNDINGS[calculation.component.units.rounding]
    exact = calculation.for_time_served(yearly)
    number = rounded(exact)
    if number != exact:
        calculation.note(Stage.ROUNDING, number, type_=COUNT, label=label)
    return split(number, shares_of(calculation.component), dues, rounded, ONE)
