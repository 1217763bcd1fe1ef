"""Rewrites exact expressions for floats, so that every step, threshold and cent falls as it should.

Floats go wrong only where an expression jumps: in `floor`, `trunc`, `round` and comparisons. So each
expression carries its *grid*, of which its exact value is a whole multiple. Half a grid away from the
jump no exact value lies, and rounding noise cannot carry one that far. Where no such grid is
known, as after a division by an input, rows that come within the noise of a jump are *in doubt*,
and are worked out again in fractions.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import ONE, ZERO, Expression, Symbol, is_known, walk
from planengine.algebra.values import Value
from planengine.analysis.bounds import Bounds
from planengine.errors import refuse
from planengine.language.declarations import unknowns
from planengine.simulation.kernel import is_condition
from planengine.translation import tr

_NOISE = Fraction(
    1, 2**44
)  # relative to an expression's size: 512 times the error of one operation
_LARGEST = 1e100
_HALF = Fraction(1, 2)
_COMPARISONS = {"lt": ops.less, "le": ops.at_most, "eq": ops.equal}


@dataclass(frozen=True, slots=True)
class Float:
    """An expression that is evaluated in floats. A condition has only its `expression`."""

    expression: Value
    grid: Fraction | None = None
    size: float = 0.0  # of the largest figures that went into it, which its noise scales with

    @classmethod
    def constant(cls, value: Value) -> "Float":
        if isinstance(value, bool):
            return cls(value)
        return cls(value, abs(value), float(min(abs(value), _LARGEST)))

    def clear_grid(self, also: Fraction = ZERO) -> Fraction | None:
        """The grid shared with `also`, if it is wider than the noise."""
        grid = _common_grid(self.grid, also)
        return grid if grid and grid > self.size * _NOISE else None


def _common_grid(left: Fraction | None, right: Fraction | None) -> Fraction | None:
    if left is None or right is None:
        return None
    numerator = math.gcd(left.numerator, right.numerator)
    return Fraction(numerator, math.lcm(left.denominator, right.denominator))


def _linear(expression: Value, scale: Fraction, offset: Fraction) -> Value:
    """expression × scale + offset. A chain of constants comes down to one product and one sum."""
    for op in ("add", "mul"):
        if (
            isinstance(expression, Expression)
            and expression.op == op
            and is_known(constant := expression.args[1])
        ):
            offset += constant * scale if op == "add" else 0
            expression, scale = expression.args[0], scale * constant if op == "mul" else scale
    return expression * scale + offset


def _add(left: Float, right: Float) -> Float:
    left, right = sorted((left, right), key=lambda each: is_known(each.expression))
    expression = (
        _linear(left.expression, ONE, right.expression)
        if is_known(right.expression)
        else left.expression + right.expression
    )
    return Float(expression, _common_grid(left.grid, right.grid), left.size + right.size)


def _subtract(left: Float, right: Float) -> Float:
    if is_known(right.expression):
        return _add(left, replace(right, expression=-right.expression))
    return replace(_add(left, right), expression=left.expression - right.expression)


def _multiply(left: Float, right: Float) -> Float:
    left, right = sorted((left, right), key=lambda each: is_known(each.expression))
    expression = (
        _linear(left.expression, right.expression, ZERO)
        if is_known(right.expression)
        else left.expression * right.expression
    )
    grid = None if left.grid is None or right.grid is None else left.grid * right.grid
    return Float(expression, grid, min(left.size * right.size, _LARGEST))


def _divide(left: Float, right: Float) -> Float:
    if is_known(right.expression) and right.expression:
        return _multiply(left, Float.constant(1 / right.expression))
    size = min(left.size / (right.size or 1), _LARGEST)
    return Float(Expression("div", left.expression, right.expression), None, size)


def _either(expression: Value, left: Float, right: Float) -> Float:
    return Float(expression, _common_grid(left.grid, right.grid), max(left.size, right.size))


def _magnitude(value: Value) -> Value:
    return abs(value) if is_known(value) else Expression("abs", value)


def _in_steps(value: Float, grid: Fraction) -> Value:
    """The value as a whole number of grid steps. The whole part of their quotient has no noise."""
    steps = _linear(value.expression, 1 / grid, ZERO)
    return steps if is_known(steps) else Expression("rint", steps)


def _truncate_on_grid(value: Float) -> Float | None:
    if not (grid := value.clear_grid(ONE)):
        return None
    return Float(ops.truncate(_in_steps(value, grid) / (1 / grid)), ONE, value.size)


class Lowering:
    """`inputs` holds each unknown's grid and size."""

    def __init__(self, inputs: Mapping[Value, Float]) -> None:
        self._done: dict[Symbol, Float] = dict(inputs)
        self._bounds = Bounds()
        self._doubts: list[Value] = []
        self._choices: dict[str, Fraction] = {}

    @property
    def doubt(self) -> Value:
        """Holds in the rows whose floats prove nothing."""
        return ops.any_of(*dict.fromkeys(self._doubts))

    def lowered(self, values: Sequence[Value]) -> list[Value]:
        for expression in walk(values):
            if isinstance(expression, Expression):
                self._done[expression] = self._lower(
                    expression, [self._of(arg) for arg in expression.args]
                )
        return [self._of(value).expression for value in values]

    def _of(self, value: Value) -> Float:
        if isinstance(value, str):  # a choice, which is only ever picked or compared
            value = self._choices.setdefault(value, Fraction(len(self._choices)))
        return Float.constant(value) if is_known(value) else self._done[value]

    def _lower(self, expression: Expression, args: list[Float]) -> Float:
        if expression.op in _SMOOTH:
            return _SMOOTH[expression.op](*args)
        match expression.op:
            case "min" | "max":
                return self._extreme(expression)
            case "lt" | "le" | "eq":
                return Float(self._compare(expression.op, *args))
            case "floor":
                return self._whole_quotient(expression.args[0]) or self._floor(args[0])
            case "trunc":
                return _truncate_on_grid(args[0]) or self._toward_zero(
                    expression.args[0], ONE, ZERO
                )
            case "round":
                return self._toward_zero(
                    expression.args[0], ONE / 10 ** int(expression.args[1]), _HALF
                )
            case "pow":
                return self._power(*args)
        names = ", ".join(dict.fromkeys(each.input.name for each in unknowns(expression)))
        fix = tr("Vary it in named scenarios or a sweep.")
        raise refuse(
            tr("{} cannot be drawn: it decides a date or the length of a list", names), fix=fix
        )

    def _extreme(self, expression: Expression) -> Float:
        kept = list(expression.args)
        for arg in expression.args:  # a cap that the curve before it already keeps costs nothing
            own, others = self._bounds.of(arg), [self._bounds.of(x) for x in kept if x is not arg]
            if any(
                x.high <= own.low if expression.op == "min" else x.low >= own.high for x in others
            ):
                kept = [each for each in kept if each is not arg]
        pick = ops.smaller if expression.op == "min" else ops.larger
        return reduce(
            lambda a, b: _either(pick(a.expression, b.expression), a, b), map(self._of, kept)
        )

    def _compare(self, op: str, left: Float, right: Float) -> Value:
        if is_condition(left.expression):  # yes or no, set against yes or no
            return ops.equal(left.expression, right.expression)
        gap = _subtract(left, right)
        if not (grid := gap.clear_grid()):
            self._doubt_if_near(gap.expression, replace(left, size=gap.size))
            return _COMPARISONS[op](left.expression, right.expression)
        if op == "eq":
            return ops.less(_magnitude(gap.expression), grid / 2)
        shift = grid / 2 if op == "le" else -grid / 2
        if is_known(left.expression):
            return ops.less(left.expression - shift, right.expression)
        return ops.less(left.expression, right.expression + shift)

    def _floor(self, value: Float) -> Float:
        if grid := value.clear_grid(ONE):
            return Float(ops.floor(_linear(value.expression, ONE, grid / 2)), ONE, value.size + 1)
        self._doubt_if_near(value.expression - ops.floor(value.expression + _HALF), value)
        return Float(ops.floor(value.expression), ONE, value.size + 1)

    def _whole_quotient(self, exact: Value) -> Float | None:
        """How many shares an amount buys: counted in grid steps, both are whole numbers."""
        if not (isinstance(exact, Expression) and exact.op == "div"):
            return None
        parts = [self._of(arg) for arg in exact.args]
        if not (grid := _add(*parts).clear_grid()):
            return None
        quotient = Expression("div", *(_in_steps(part, grid) for part in parts))
        return Float(ops.floor(quotient), ONE, self._of(exact).size + 1)

    def _toward_zero(self, exact: Value, unit: Fraction, lift: Fraction) -> Float:
        """Whole units in the value's magnitude, once `lift` units are added to it."""
        value = self._of(exact)
        if value.clear_grid(unit) == unit:
            return value
        has_sign = self._bounds.of(exact).low < 0
        magnitude = replace(value, expression=_magnitude(value.expression)) if has_sign else value
        units = _multiply(magnitude, Float.constant(1 / unit))
        whole = _multiply(self._floor(_add(units, Float.constant(lift))), Float.constant(unit))
        return (
            replace(whole, expression=Expression("copysign", whole.expression, value.expression))
            if has_sign
            else whole
        )

    def _power(self, base: Float, exponent: Float) -> Float:
        expression = Expression("pow", base.expression, exponent.expression)
        self._doubts.append(ops.less(1 / _NOISE, _magnitude(expression)))
        return Float(expression, None, max(base.size, 1) * max(exponent.size, 1))

    def _doubt_if_near(self, distance: Value, value: Float) -> None:
        # A distance of exactly zero is the usual case of a figure that rests on its cap or floor.
        noise = (_magnitude(value.expression) + Fraction(value.size)) * _NOISE
        distance = _magnitude(distance)
        self._doubts.append(ops.all_of(ops.less(ZERO, distance), ops.less(distance, noise)))


_SMOOTH: dict[str, Callable[..., Float]] = {
    "add": _add,
    "sub": _subtract,
    "mul": _multiply,
    "div": _divide,
    "if": lambda test, a, b: _either(ops.choose(test.expression, a.expression, b.expression), a, b),
    "not": lambda test: Float(ops.negate(test.expression)),
    "and": lambda *tests: Float(ops.all_of(*(test.expression for test in tests))),
    "or": lambda *tests: Float(ops.any_of(*(test.expression for test in tests))),
    "within": lambda value, *_limits: value,
    "never_negative": lambda value: value,
    "provided": lambda value, *_: value,
}
