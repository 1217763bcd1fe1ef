"""The core operations on intervals. A result holds every value that the expression can take."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeAlias

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import ONE, ZERO, Expression, Operand
from planengine.algebra.values import as_fraction
from planengine.language.declarations import InputSection, Unknown
from planengine.language.types import Kind

if TYPE_CHECKING:
    from typing_extensions import TypeIs

# The only floats are the two infinities.
End: TypeAlias = Fraction | float
INFINITY = math.inf
EPSILON = Fraction(1, 10**9)
_MOST_BITS = 2_000


@dataclass(slots=True)  # never changed; a frozen one takes three times as long to make
class Interval:
    """Both ends included. Yes and no are 1 and 0."""

    low: End
    high: End

    def __contains__(self, value: End) -> bool:
        return self.low <= value <= self.high

    def __neg__(self) -> "Interval":
        return Interval(-self.high, -self.low)

    def __and__(self, other: "Interval") -> "Interval":
        low, high = max(self.low, other.low), min(self.high, other.high)
        return Interval(low, high) if low <= high else other


ANYTHING = Interval(-INFINITY, INFINITY)
NOT_NEGATIVE = Interval(ZERO, INFINITY)
YES, NO, MAYBE = Interval(ONE, ONE), Interval(ZERO, ZERO), Interval(ZERO, ONE)


def is_finite(end: End) -> "TypeIs[Fraction]":
    return not isinstance(end, float)


def is_manageable(end: End) -> bool:
    if isinstance(end, float):
        return True
    return end.numerator.bit_length() < _MOST_BITS and end.denominator.bit_length() < _MOST_BITS


def manageable(interval: Interval) -> Interval:
    """Widened where an end has grown too long to work with."""
    low, high = interval.low, interval.high
    if not is_manageable(low):
        low = ZERO if low > 0 else -INFINITY
    if not is_manageable(high):
        high = INFINITY
    return Interval(low, high)


def of_leaf(leaf: Operand) -> Interval:
    """A constant's own value, or whatever an input's declaration allows."""
    if isinstance(leaf, Fraction):
        return Interval(leaf, leaf)
    if isinstance(leaf, bool):
        return YES if leaf else NO
    if not isinstance(leaf, Unknown):
        return ANYTHING
    if leaf.input.type.kind is Kind.YES_NO:
        return MAYBE
    limits = leaf.input.limits
    lows = (limits.at_least, limits.above, min(limits.one_of, default=None))
    # Nobody gets more than the whole board, unless others can get less than nothing.
    of_board = limits.board_total_at_most if limits.at_least == 0 else None
    highs = (limits.at_most, limits.below, max(limits.one_of, default=None), of_board)
    return Interval(
        max((low for low in lows if low is not None), default=-INFINITY),
        min((high for high in highs if high is not None), default=INFINITY),
    )


def without_open_ends(leaf: Operand) -> Interval:
    """Like `of_leaf`, but just inside a limit that is itself ruled out. No price is zero."""
    interval = of_leaf(leaf)
    if not isinstance(leaf, Unknown):
        return interval
    low, high = interval.low, interval.high
    if low == leaf.input.limits.above or leaf.input.section is InputSection.PRICES:
        low += EPSILON
    if high == leaf.input.limits.below:
        high -= EPSILON
    return Interval(low, high)


def hull(*intervals: Interval) -> Interval:
    return Interval(min(each.low for each in intervals), max(each.high for each in intervals))


def _plus(left: End, right: End) -> End:
    if not is_finite(left):
        return left
    return left + right if is_finite(right) else right


def _add(left: Interval, right: Interval) -> Interval:
    return Interval(_plus(left.low, right.low), _plus(left.high, right.high))


def _subtract(left: Interval, right: Interval) -> Interval:
    return _add(left, -right)


def _times(left: End, right: End) -> End:
    if not left or not right:
        return ZERO
    if isinstance(left, float) or isinstance(right, float):
        return INFINITY if (left > 0) == (right > 0) else -INFINITY
    return left * right


def multiply(left: Interval, right: Interval) -> Interval:
    if left.low >= 0 and right.low >= 0:
        return Interval(_times(left.low, right.low), _times(left.high, right.high))
    ends = [_times(a, b) for a in (left.low, left.high) for b in (right.low, right.high)]
    return Interval(min(ends), max(ends))


def reciprocal(divisor: Interval) -> Interval:
    """Zero itself is left out: a division by it is refused, so it pays nothing."""
    if divisor.low < 0 < divisor.high or divisor == NO:
        return ANYTHING
    if divisor.high <= 0:
        return -reciprocal(-divisor)
    low = 1 / divisor.high if is_finite(divisor.high) else ZERO
    return Interval(low, 1 / divisor.low if divisor.low else INFINITY)


def _divide(left: Interval, right: Interval) -> Interval:
    return multiply(left, reciprocal(right))


def _rising(operation: str) -> Callable[..., Interval]:
    """For an operation that never falls: it takes an interval's ends to the result's ends."""
    exact = ops.EXACT[operation]

    def on_interval(value: Interval, *constants: Interval) -> Interval:
        rest = [each.low for each in constants]
        low, high = (
            as_fraction(exact(end, *rest)) if is_finite(end) else end
            for end in (value.low, value.high)
        )
        return Interval(low, high)

    return on_interval


def _power(base: Interval, exponent: Interval) -> Interval:
    if base.low < 0:
        return ANYTHING
    ends = [end for end in (base.low, base.high, exponent.low, exponent.high) if is_finite(end)]
    if base.low == 0 or len(ends) < 4:
        return NOT_NEGATIVE
    try:
        corners = [as_fraction(ops.power(a, b)) for a in ends[:2] for b in ends[2:]]
    except ArithmeticError:
        return NOT_NEGATIVE
    return Interval(min(corners), max(corners))


def _verdict(surely: bool, surely_not: bool) -> Interval:
    if surely:
        return YES
    return NO if surely_not else MAYBE


def _less(left: Interval, right: Interval) -> Interval:
    return _verdict(left.high < right.low, left.low >= right.high)


def _at_most(left: Interval, right: Interval) -> Interval:
    return _verdict(left.high <= right.low, left.low > right.high)


def _equal(left: Interval, right: Interval) -> Interval:
    apart = left.high < right.low or right.high < left.low
    return _verdict(left.low == left.high == right.low == right.high, apart)


def _smallest(*values: Interval) -> Interval:
    return Interval(min(each.low for each in values), min(each.high for each in values))


def _largest(*values: Interval) -> Interval:
    return Interval(max(each.low for each in values), max(each.high for each in values))


def _anything(*_: Interval) -> Interval:
    return ANYTHING


def _maybe(*_: Interval) -> Interval:
    return MAYBE


def _one_item(_source: Interval, *items: Interval) -> Interval:
    return hull(*items)


def of_argument(expression: Expression, result: Interval) -> tuple[Operand, Interval] | None:
    """If an expression shifts or scales a symbol by a constant: that symbol and its interval."""
    match expression.op, expression.args:
        case "add", (Fraction() as constant, symbol) | (symbol, Fraction() as constant):
            return symbol, _add(result, -of_leaf(constant))
        case "sub", (symbol, Fraction() as constant):
            return symbol, _add(result, of_leaf(constant))
        case "mul", (Fraction() as factor, symbol) | (symbol, Fraction() as factor) if factor:
            return symbol, multiply(result, of_leaf(1 / factor))
        case "div", (symbol, Fraction() as divisor):
            return symbol, multiply(result, of_leaf(divisor))
    return None


# `Bounds` takes the branches of an `if` itself.
OPERATIONS: dict[str, Callable[..., Interval]] = {
    "add": _add,
    "sub": _subtract,
    "mul": multiply,
    "div": _divide,
    "pow": _power,
    "min": _smallest,
    "max": _largest,
    "floor": _rising("floor"),
    "trunc": _rising("trunc"),
    "round": _rising("round"),
    "lt": _less,
    "le": _at_most,
    "eq": _equal,
    "not": lambda condition: _add(YES, -condition),
    "and": _smallest,
    "or": _largest,
    "within": lambda value, *limits: value & hull(*limits),
    "never_negative": lambda value: value & NOT_NEGATIVE,
    "provided": lambda value, *_: value,
    "calendar": _anything,
    "price": lambda *_: NOT_NEGATIVE,
    "list": _anything,
    "list_sum": lambda _, item: multiply(item, NOT_NEGATIVE),
    "list_product": lambda _, item: NOT_NEGATIVE if item.low >= 0 else ANYTHING,
    "list_all": _maybe,
    "list_any": _maybe,
    **dict.fromkeys(("list_item", "list_mean", "list_weighted", "list_min", "list_max"), _one_item),
}
