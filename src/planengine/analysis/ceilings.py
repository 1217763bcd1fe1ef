"""A ceiling is a product, such as cap × price⁻¹, that an expression never exceeds.

When two ceilings are multiplied, their factors can cancel, which those of intervals cannot.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, Protocol

from quicktions import Fraction

from planengine.algebra.expressions import ONE, ZERO, Expression, Operand, Symbol
from planengine.algebra.values import as_fraction
from planengine.analysis import intervals
from planengine.analysis.intervals import Interval

_MOST_CEILINGS = 16
_HIGHEST_DEGREE = 6


class Ceiling(NamedTuple):
    """A constant times powers of symbols, none of which is ever negative."""

    factor: Fraction
    powers: frozenset[tuple[Symbol, int]] = frozenset()

    @property
    def is_simple(self) -> bool:
        degree = sum([abs(power) for _, power in self.powers])
        return degree <= _HIGHEST_DEGREE and intervals.is_manageable(self.factor)

    def times(self, other: "Ceiling") -> "Ceiling":
        if not other.powers:
            return Ceiling(self.factor * other.factor, self.powers)
        powers = dict(self.powers)
        for symbol, power in other.powers:
            powers[symbol] = powers.get(symbol, 0) + power
        kept = frozenset([(symbol, power) for symbol, power in powers.items() if power])
        return Ceiling(self.factor * other.factor, kept)


class ArgumentBounds(Protocol):
    """What is known of an expression's arguments."""

    def of(self, value: Operand) -> Interval: ...

    def ceilings(self, value: Operand) -> list[Ceiling]: ...


def simplest(found: Iterable[Ceiling]) -> list[Ceiling]:
    """The few ceilings with the fewest symbols. Of those with equal powers, the lowest is kept."""
    lowest: dict[object, Ceiling] = {}
    for each in found:
        if each.is_simple and each.factor <= lowest.get(each.powers, each).factor:
            lowest[each.powers] = each
    return sorted(lowest.values(), key=lambda each: len(each.powers))[:_MOST_CEILINGS]


def shared(
    lists: Sequence[list[Ceiling]], combine: Callable[[list[Fraction]], Fraction] = max
) -> list[Ceiling]:
    """The ceilings whose powers stand in every list, with their factors combined."""
    if not lists:
        return []
    factors = [{each.powers: each.factor for each in found} for found in lists]
    return [
        Ceiling(combine([each[powers] for each in factors]), powers)
        for powers in factors[0]
        if all(powers in each for each in factors)
    ]


def of_expression(expression: Expression, bounds: ArgumentBounds) -> list[Ceiling]:
    args = expression.args
    of_positive = [bounds.ceilings(arg) for arg in args if bounds.of(arg).high > 0]
    never_negative = all(bounds.of(arg).low >= 0 for arg in args)
    match expression.op:
        case "floor" | "trunc" | "within" | "never_negative" | "provided":
            return bounds.ceilings(args[0])
        case "round":
            factor = _by_rounding(bounds.of(args[0]), as_fraction(args[1]))
            return [each.times(factor) for each in bounds.ceilings(args[0])]
        case "sub" if bounds.of(args[1]).low >= 0:
            return bounds.ceilings(args[0])
        case "min":
            return [each for arg in args for each in bounds.ceilings(arg)]
        case "max":
            return shared(of_positive)
        case "add":
            return shared(of_positive, _total)
        case "mul" if never_negative:
            left, right = map(bounds.ceilings, args)
            return [one.times(other) for one in left for other in right]
        case "div" if never_negative and args[1] != 0:
            return [each.times(_reciprocal(args[1])) for each in bounds.ceilings(args[0])]
    return []


def _total(factors: list[Fraction]) -> Fraction:
    return sum(factors, ZERO)


def _reciprocal(divisor: Operand) -> Ceiling:
    if isinstance(divisor, Symbol):
        return Ceiling(ONE, frozenset({(divisor, -1)}))
    return Ceiling(1 / as_fraction(divisor))


def _by_rounding(exact: Interval, places: Fraction) -> Ceiling:
    """The most by which rounding multiplies: less than half a unit comes to nothing."""
    half = Fraction(1, 2 * 10 ** int(places))
    return Ceiling(1 + half / Fraction(max(exact.low, half)))
