"""What a floor, a cap or a rounding did to a figure, in words."""

from planengine.algebra.expressions import Number, is_known
from planengine.language.trace import Stage
from planengine.language.types import Type
from planengine.language.wording import Shown
from planengine.translation import tr


def limit_working(stage: Stage, before: Number, limit: Number, after: Number, type_: Type) -> str:
    parts = Shown(before, type_), Shown(limit, type_)
    if stage is Stage.ROUNDING:
        return tr("{} to the nearest {}", *parts)
    if not is_known(after):
        return tr("{}, limit {}", *parts)
    if after == before:
        return tr("{} keeps to the limit of {}", *parts)
    if stage is Stage.CAP:
        return tr("the cap bites: {} is cut to {}", *parts)
    return tr("the floor bites: {} is lifted to {}", *parts)
