"""The core operations on intervals. A result always holds every value that the expression can take."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import ONE, ZERO, Expression
from planengine.algebra.values import Value
from planengine.language.declarations import InputSection, Unknown
from planengine.language.types import Kind

# The only floats are the two infinities.
End: TypeAlias = Fraction | float
INFINITY = math.inf
HAIR = Fraction(1, 10**9)
_MOST_BITS = 2_000


@dataclass(frozen=True, slots=True)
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


def is_finite(end: End) -> bool:
    return not isinstance(end, float)


def is_manageable(end: End) -> bool:
    return isinstance(end, float) or max(map(int.bit_length, end.as_integer_ratio())) < _MOST_BITS


def manageable(interval: Interval) -> Interval:
    """Widened where an end has grown too long to work with."""
    low, high = interval.low, interval.high
    return Interval(
        low if is_manageable(low) else ZERO if low > 0 else -INFINITY,
        high if is_manageable(high) else INFINITY,
    )


def of_leaf(leaf: Value) -> Interval:
    """A constant's own value, or whatever an input's declaration allows."""
    if not isinstance(leaf, Unknown):
        is_number = isinstance(leaf, Fraction | int)
        return Interval(Fraction(leaf), Fraction(leaf)) if is_number else ANYTHING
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


def without_open_ends(leaf: Value) -> Interval:
    """A hair inside a limit that is itself ruled out. No price is zero."""
    interval = of_leaf(leaf)
    if not isinstance(leaf, Unknown):
        return interval
    limits, is_price = leaf.input.limits, leaf.input.section is InputSection.PRICES
    return Interval(
        interval.low + HAIR * (interval.low == limits.above or is_price),
        interval.high - HAIR * (interval.high == limits.below),
    )


def hull(*intervals: Interval) -> Interval:
    return Interval(min(each.low for each in intervals), max(each.high for each in intervals))


def _plus(left: End, right: End) -> End:
    return left if not is_finite(left) else right if not is_finite(right) else left + right


def _add(left: Interval, right: Interval) -> Interval:
    return Interval(_plus(left.low, right.low), _plus(left.high, right.high))


def _times(left: End, right: End) -> End:
    if left == 0 or right == 0:
        return ZERO
    if is_finite(left) and is_finite(right):
        return left * right
    return INFINITY if (left > 0) == (right > 0) else -INFINITY


def multiply(left: Interval, right: Interval) -> Interval:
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


def _rising(function: Callable[..., Value]) -> Callable[..., Interval]:
    """A function that never falls, so that the ends go to the ends."""

    def on_interval(value: Interval, *constants: Interval) -> Interval:
        rest = [each.low for each in constants]
        ends = (function(end, *rest) if is_finite(end) else end for end in (value.low, value.high))
        return Interval(*ends)

    return on_interval


def _power(base: Interval, exponent: Interval) -> Interval:
    if base.low < 0:
        return ANYTHING
    ends = (base.low, base.high, exponent.low, exponent.high)
    if base.low == 0 or not all(map(is_finite, ends)):
        return NOT_NEGATIVE
    try:
        corners = [ops.power(a, b) for a in ends[:2] for b in ends[2:]]
    except ArithmeticError:
        return NOT_NEGATIVE
    return Interval(min(corners), max(corners))


def _verdict(surely: bool, surely_not: bool) -> Interval:
    return YES if surely else NO if surely_not else MAYBE


def _equal(left: Interval, right: Interval) -> Interval:
    apart = left.high < right.low or right.high < left.low
    return _verdict(left.low == left.high == right.low == right.high, apart)


def _extreme(pick: Callable[..., End]) -> Callable[..., Interval]:
    return lambda *values: Interval(pick(v.low for v in values), pick(v.high for v in values))


def _one_item(_source: Interval, *items: Interval) -> Interval:
    return hull(*items)


def of_argument(expression: Expression, result: Interval) -> tuple[Value, Interval] | None:
    """Where an expression adds a constant to a symbol or scales it: that symbol, and where it lies."""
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
    "sub": lambda left, right: _add(left, -right),
    "mul": multiply,
    "div": lambda left, right: multiply(left, reciprocal(right)),
    "pow": _power,
    "min": _extreme(min),
    "max": _extreme(max),
    "floor": _rising(ops.floor),
    "trunc": _rising(ops.truncate),
    "round": _rising(ops.rounded),
    "lt": lambda left, right: _verdict(left.high < right.low, left.low >= right.high),
    "le": lambda left, right: _verdict(left.high <= right.low, left.low > right.high),
    "eq": _equal,
    "not": lambda condition: _add(YES, -condition),
    "and": _extreme(min),
    "or": _extreme(max),
    "within": lambda value, *limits: value & hull(*limits),
    "never_negative": lambda value: value & NOT_NEGATIVE,
    "provided": lambda value, *_: value,
    "calendar": lambda *_: ANYTHING,
    "price": lambda *_: NOT_NEGATIVE,
    "list": lambda *_: ANYTHING,
    "list_sum": lambda _, item: multiply(item, NOT_NEGATIVE),
    "list_product": lambda _, item: NOT_NEGATIVE if item.low >= 0 else ANYTHING,
    "list_all": lambda *_: MAYBE,
    "list_any": lambda *_: MAYBE,
    **dict.fromkeys(("list_item", "list_mean", "list_weighted", "list_min", "list_max"), _one_item),
}
