"""The number of shares or options: prorated like the award, and rounded as the plan says."""

from collections.abc import Callable, Sequence

from planengine.algebra import ops
from planengine.algebra.terms import ONE, Value
from planengine.language.rules import Rule
from planengine.language.trace import Stage
from planengine.language.types import COUNT
from planengine.language.wording import Text
from planengine.pay.calculation import Calculation
from planengine.pay.due import Due, shares_of, split

_ROUNDINGS: dict[str | None, tuple[Callable[[Value], Value], Text]] = {
    "down": (ops.floor, Text("Rounded down", "Abgerundet")),
    "up": (lambda number: -ops.floor(-number), Text("Rounded up", "Aufgerundet")),
    "nearest": (lambda number: ops.rounded(number, 0), Text("Rounded", "Kaufmännisch gerundet")),
    None: (lambda number: number, Text()),
}


def rounder(calculation: Calculation) -> Callable[[Value], Value]:
    return _ROUNDINGS[calculation.component.units.rounding][0]


def units_by_instalment(calculation: Calculation, yearly: Rule, dues: Sequence[Due]) -> list[Value]:
    rounded, label = _ROUNDINGS[calculation.component.units.rounding]
    exact = calculation.for_time_served(yearly)
    if (number := rounded(exact)) != exact:
        calculation.note(Stage.ROUNDING, number, type_=COUNT, label=label)
    return split(number, shares_of(calculation.component), dues, rounded, ONE)
