"""Rewrites exact expressions for floats, so that every step and cent falls as it should.

Floats go wrong only where an expression jumps: in `floor`, `trunc`, `round` and comparisons. So
each number carries its *grid*, of which its exact value is a whole multiple. Half a grid away from
the jump no exact value lies, and rounding noise cannot carry one that far. Where no such grid is
known, as after a division by an input, rows that come within the noise of a jump are *in doubt*,
and are worked out again in fractions.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import (
    ONE,
    ZERO,
    Condition,
    Expression,
    Number,
    Operand,
    Symbol,
    is_known,
    walk,
)
from planengine.algebra.values import as_condition, as_fraction, as_number
from planengine.analysis.bounds import Bounds
from planengine.errors import refuse
from planengine.language.declarations import unknowns
from planengine.simulation.kernel import is_condition
from planengine.translation import tr

_NOISE = Fraction(1, 2**44)  # of a number's size: 512 times the error of one operation
_LARGEST = 1e100
_LARGEST_CONSTANT = Fraction(_LARGEST)
_HALF = Fraction(1, 2)
_COMPARISONS: dict[str, Callable[[Number, Number], Condition]] = {
    "lt": ops.less,
    "le": ops.at_most,
    "eq": ops.equal,
}


@dataclass(frozen=True, slots=True)
class Float:
    """An expression that is evaluated in floats. A condition has neither grid nor size."""

    lowered: Number | Condition
    grid: Fraction | None = None
    size: float = 0.0  # of the largest figures that went into it, which its noise scales with

    @classmethod
    def constant(cls, value: Fraction) -> "Float":
        return cls(value, abs(value), float(min(abs(value), _LARGEST_CONSTANT)))

    @property
    def number(self) -> Number:
        return as_number(self.lowered)

    @property
    def condition(self) -> Condition:
        return as_condition(self.lowered)

    def clear_grid(self, also: Fraction = ZERO) -> Fraction | None:
        """The grid shared with `also`, if it is wider than the noise."""
        grid = _common_grid(self.grid, also)
        return grid if grid and grid > self.size * _NOISE else None


def _common_grid(left: Fraction | None, right: Fraction | None) -> Fraction | None:
    if left is None or right is None:
        return None
    numerator = math.gcd(left.numerator, right.numerator)
    return Fraction(numerator, math.lcm(left.denominator, right.denominator))


def _linear(number: Number, scale: Fraction, offset: Fraction) -> Number:
    """number × scale + offset. A chain of constants comes down to one product and one sum."""
    match number:
        case Expression(op="add", args=(inner, Fraction() as addend)):
            number, offset = as_number(inner), offset + addend * scale
    match number:
        case Expression(op="mul", args=(inner, Fraction() as factor)):
            number, scale = as_number(inner), scale * factor
    return number * scale + offset


def _constant_last(left: Float, right: Float) -> tuple[Number, Number]:
    if is_known(left.number) and not is_known(right.number):
        return right.number, left.number
    return left.number, right.number


def _add(left: Float, right: Float) -> Float:
    one, other = _constant_last(left, right)
    total = _linear(one, ONE, other) if is_known(other) else one + other
    return Float(total, _common_grid(left.grid, right.grid), left.size + right.size)


def _subtract(left: Float, right: Float) -> Float:
    if is_known(right.number):
        return _add(left, replace(right, lowered=-right.number))
    return replace(_add(left, right), lowered=left.number - right.number)


def _multiply(left: Float, right: Float) -> Float:
    one, other = _constant_last(left, right)
    product = _linear(one, other, ZERO) if is_known(other) else one * other
    grid = None if left.grid is None or right.grid is None else left.grid * right.grid
    return Float(product, grid, min(left.size * right.size, _LARGEST))


def _divide(left: Float, right: Float) -> Float:
    divisor = right.number
    if is_known(divisor) and divisor != 0:
        return _multiply(left, Float.constant(1 / divisor))
    size = min(left.size / (right.size or 1), _LARGEST)
    return Float(Expression("div", left.number, divisor), None, size)


def _either(lowered: Number | Condition, left: Float, right: Float) -> Float:
    return Float(lowered, _common_grid(left.grid, right.grid), max(left.size, right.size))


def _choose(test: Float, then: Float, otherwise: Float) -> Float:
    return _either(ops.choose(test.condition, then.lowered, otherwise.lowered), then, otherwise)


def _magnitude(value: Number) -> Number:
    return abs(value) if is_known(value) else Expression("abs", value)


def _in_steps(value: Float, grid: Fraction) -> Number:
    """The value as a whole number of grid steps. The whole part of their quotient has no noise."""
    steps = _linear(value.number, 1 / grid, ZERO)
    return steps if is_known(steps) else Expression("rint", steps)


def _truncate_on_grid(value: Float) -> Float | None:
    grid = value.clear_grid(ONE)
    if not grid:
        return None
    return Float(ops.truncate(_in_steps(value, grid) / (1 / grid)), ONE, value.size)


class Lowering:
    """`inputs` holds each unknown's grid and size."""

    def __init__(self, inputs: Mapping[Symbol, Float]) -> None:
        self._done: dict[Symbol, Float] = dict(inputs)
        self._bounds = Bounds()
        self._doubts: list[Condition] = []
        self._choices: dict[str, Fraction] = {}

    @property
    def doubt(self) -> Condition:
        """Holds in the rows whose floats prove nothing."""
        return ops.any_of(*dict.fromkeys(self._doubts))

    def lowered(self, values: Sequence[Operand]) -> list[Number | Condition]:
        for exact in walk(values):
            if isinstance(exact, Expression):
                self._done[exact] = self._lower(exact, [self._float(arg) for arg in exact.args])
        return [self._float(value).lowered for value in values]

    def _float(self, exact: Operand) -> Float:
        if isinstance(exact, str):  # a choice, which is only ever picked or compared
            exact = self._choices.setdefault(exact, Fraction(len(self._choices)))
        if isinstance(exact, bool):
            return Float(exact)
        return Float.constant(exact) if is_known(exact) else self._done[exact]

    def _lower(self, exact: Expression, args: list[Float]) -> Float:
        if exact.op in _SMOOTH:
            return _SMOOTH[exact.op](*args)
        first = exact.args[0]
        match exact.op:
            case "min" | "max":
                return self._extreme(exact)
            case "lt" | "le" | "eq":
                return Float(self._compare(exact.op, *args))
            case "floor":
                return self._whole_quotient(first) or self._floor(args[0])
            case "trunc":
                return _truncate_on_grid(args[0]) or self._toward_zero(first, ONE, ZERO)
            case "round":
                places = int(as_fraction(exact.args[1]))
                return self._toward_zero(first, ONE / 10**places, _HALF)
            case "pow":
                return self._power(*args)
        names = ", ".join(dict.fromkeys(each.input.name for each in unknowns(exact)))
        fix = tr("Vary it in named scenarios or a sweep.")
        raise refuse(
            tr("{} cannot be drawn: it decides a date or the length of a list", names), fix=fix
        )

    def _extreme(self, exact: Expression) -> Float:
        is_least, kept = exact.op == "min", list(exact.args)
        for arg in exact.args:  # a cap that the curve before it already keeps costs nothing
            own, others = self._bounds.of(arg), [self._bounds.of(x) for x in kept if x is not arg]
            if any(x.high <= own.low if is_least else x.low >= own.high for x in others):
                kept = [each for each in kept if each is not arg]
        pick = ops.smaller if is_least else ops.larger
        result, *rest = map(self._float, kept)
        for each in rest:
            result = _either(pick(result.number, each.number), result, each)
        return result

    def _compare(self, op: str, left: Float, right: Float) -> Condition:
        if is_condition(left.lowered):  # yes or no, set against yes or no
            return ops.equal(left.lowered, right.lowered)
        gap = _subtract(left, right)
        grid = gap.clear_grid()
        if not grid:
            self._doubt_if_near(gap.number, replace(left, size=gap.size))
            return _COMPARISONS[op](left.number, right.number)
        if op == "eq":
            return ops.less(_magnitude(gap.number), grid / 2)
        shift = grid / 2 if op == "le" else -grid / 2
        if is_known(left.number):
            return ops.less(left.number - shift, right.number)
        return ops.less(left.number, right.number + shift)

    def _floor(self, value: Float) -> Float:
        grid = value.clear_grid(ONE)
        if grid:
            return Float(ops.floor(_linear(value.number, ONE, grid / 2)), ONE, value.size + 1)
        self._doubt_if_near(value.number - ops.floor(value.number + _HALF), value)
        return Float(ops.floor(value.number), ONE, value.size + 1)

    def _whole_quotient(self, exact: Operand) -> Float | None:
        """How many shares an amount buys: counted in grid steps, both are whole numbers."""
        if not (isinstance(exact, Expression) and exact.op == "div"):
            return None
        parts = [self._float(arg) for arg in exact.args]
        grid = _add(*parts).clear_grid()
        if not grid:
            return None
        quotient = Expression("div", *(_in_steps(part, grid) for part in parts))
        return Float(ops.floor(quotient), ONE, self._float(exact).size + 1)

    def _toward_zero(self, exact: Operand, unit: Fraction, lift: Fraction) -> Float:
        """Whole units in the value's magnitude, once `lift` units are added to it."""
        value = self._float(exact)
        if value.clear_grid(unit) == unit:
            return value
        has_sign = self._bounds.of(exact).low < 0
        magnitude = replace(value, lowered=_magnitude(value.number)) if has_sign else value
        units = _multiply(magnitude, Float.constant(1 / unit))
        whole = _multiply(self._floor(_add(units, Float.constant(lift))), Float.constant(unit))
        if not has_sign:
            return whole
        return replace(whole, lowered=Expression("copysign", whole.number, value.number))

    def _power(self, base: Float, exponent: Float) -> Float:
        power = Expression("pow", base.number, exponent.number)
        self._doubts.append(ops.less(1 / _NOISE, _magnitude(power)))
        return Float(power, None, max(base.size, 1) * max(exponent.size, 1))

    def _doubt_if_near(self, distance: Number, value: Float) -> None:
        # A distance of exactly zero is the usual case of a figure that rests on its cap or floor.
        noise = (_magnitude(value.number) + Fraction(value.size)) * _NOISE
        distance = _magnitude(distance)
        self._doubts.append(ops.all_of(ops.less(ZERO, distance), ops.less(distance, noise)))


# The operations that do not jump.
_SMOOTH: dict[str, Callable[..., Float]] = {
    "add": _add,
    "sub": _subtract,
    "mul": _multiply,
    "div": _divide,
    "if": _choose,
    "not": lambda test: Float(ops.negate(test.condition)),
    "and": lambda *tests: Float(ops.all_of(*(test.condition for test in tests))),
    "or": lambda *tests: Float(ops.any_of(*(test.condition for test in tests))),
    **dict.fromkeys(("within", "never_negative", "provided"), lambda value, *_notes: value),
}
