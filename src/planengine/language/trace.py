"""The record of a calculation: one step for each figure, from input to cent."""

from dataclasses import dataclass
from enum import StrEnum

from planengine.algebra.expressions import Number
from planengine.algebra.values import Value
from planengine.language.curves import Curve
from planengine.language.types import Type
from planengine.language.wording import Shown
from planengine.translation import tr


class Stage(StrEnum):
    INPUT = "input"
    DEFAULT = "default"
    WHAT_IF = "what_if"
    MISSING = "missing"
    REPORTED = "reported"  # not calculated by the plan at hand
    READING = "reading"
    CONDITION = "condition"
    MEASURE = "measure"
    CURVE = "curve"
    VALUE = "value"
    FLOOR = "floor"
    CAP = "cap"
    ROUNDING = "rounding"
    PRORATION = "proration"
    FORFEITURE = "forfeiture"
    MALUS = "malus"
    SET_OFF = "set_off"
    ADJUSTMENT = "adjustment"
    MAXIMUM = "maximum"
    PAYMENT = "payment"


@dataclass(frozen=True)
class CurvePoint:
    """A resolved curve, and where on it the result lies."""

    curve: Curve[Number]
    measure: Shown


@dataclass(frozen=True)
class Step:
    stage: Stage
    name: str
    value: Value | None
    type: Type
    label: str = ""
    formula: str = ""  # as the plan words it
    working: str | None = None  # with the figures filled in
    source: str = ""  # the clause, or for an input its place in a file
    before: Number | None = None  # for a floor or cap: the value that it was applied to
    point: CurvePoint | None = None
    context: str = ""  # the goal, year or stretch of service that the step belongs to

    @property
    def shown(self) -> Shown:
        return Shown(self.value, self.type)

    @property
    def title(self) -> str:
        title = self.label or self.name
        return tr("{} ({})", title, self.context) if self.context else title
