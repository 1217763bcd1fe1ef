"""Rewrites exact terms for floats, so that every step, threshold and cent falls as it should.

Floats go wrong only where a term jumps: in `floor`, `trunc`, `round` and comparisons. So each
term carries its *grid*, of which its exact value is a whole multiple. Half a grid away from the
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
from planengine.algebra.terms import ONE, ZERO, Symbol, Term, Value, is_known, walk
from planengine.analysis.bounds import Bounds
from planengine.errors import refuse
from planengine.language.declarations import unknowns
from planengine.simulation.kernel import is_condition
from planengine.translation import tr

_NOISE = Fraction(1, 2**44)  # relative to a term's size: 512 times the error of one operation
_LARGEST = 1e100
_HALF = Fraction(1, 2)
_COMPARISONS = {"lt": ops.less, "le": ops.at_most, "eq": ops.equal}


@dataclass(frozen=True, slots=True)
class Float:
    """A term that is evaluated in floats. A condition has only its `term`."""

    term: Value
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


def _linear(term: Value, scale: Fraction, offset: Fraction) -> Value:
    """term × scale + offset. A chain of constants comes down to one product and one sum."""
    for op in ("add", "mul"):
        if isinstance(term, Term) and term.op == op and is_known(constant := term.args[1]):
            offset += constant * scale if op == "add" else 0
            term, scale = term.args[0], scale * constant if op == "mul" else scale
    return term * scale + offset


def _add(left: Float, right: Float) -> Float:
    left, right = sorted((left, right), key=lambda each: is_known(each.term))
    term = _linear(left.term, ONE, right.term) if is_known(right.term) else left.term + right.term
    return Float(term, _common_grid(left.grid, right.grid), left.size + right.size)


def _subtract(left: Float, right: Float) -> Float:
    if is_known(right.term):
        return _add(left, replace(right, term=-right.term))
    return replace(_add(left, right), term=left.term - right.term)


def _multiply(left: Float, right: Float) -> Float:
    left, right = sorted((left, right), key=lambda each: is_known(each.term))
    term = _linear(left.term, right.term, ZERO) if is_known(right.term) else left.term * right.term
    grid = None if left.grid is None or right.grid is None else left.grid * right.grid
    return Float(term, grid, min(left.size * right.size, _LARGEST))


def _divide(left: Float, right: Float) -> Float:
    if is_known(right.term) and right.term:
        return _multiply(left, Float.constant(1 / right.term))
    size = min(left.size / (right.size or 1), _LARGEST)
    return Float(Term("div", left.term, right.term), None, size)


def _either(term: Value, left: Float, right: Float) -> Float:
    return Float(term, _common_grid(left.grid, right.grid), max(left.size, right.size))


def _magnitude(value: Value) -> Value:
    return abs(value) if is_known(value) else Term("abs", value)


def _in_steps(value: Float, grid: Fraction) -> Value:
    """The value as a whole number of grid steps. The whole part of their quotient has no noise."""
    steps = _linear(value.term, 1 / grid, ZERO)
    return steps if is_known(steps) else Term("rint", steps)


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
        for term in walk(values):
            if isinstance(term, Term):
                self._done[term] = self._lower(term, [self._of(arg) for arg in term.args])
        return [self._of(value).term for value in values]

    def _of(self, value: Value) -> Float:
        if isinstance(value, str):  # a choice, which is only ever picked or compared
            value = self._choices.setdefault(value, Fraction(len(self._choices)))
        return Float.constant(value) if is_known(value) else self._done[value]

    def _lower(self, term: Term, args: list[Float]) -> Float:
        if term.op in _SMOOTH:
            return _SMOOTH[term.op](*args)
        match term.op:
            case "min" | "max":
                return self._extreme(term)
            case "lt" | "le" | "eq":
                return Float(self._compare(term.op, *args))
            case "floor":
                return self._whole_quotient(term.args[0]) or self._floor(args[0])
            case "trunc":
                return _truncate_on_grid(args[0]) or self._toward_zero(term.args[0], ONE, ZERO)
            case "round":
                return self._toward_zero(term.args[0], ONE / 10 ** int(term.args[1]), _HALF)
            case "pow":
                return self._power(*args)
        names = ", ".join(dict.fromkeys(each.input.name for each in unknowns(term)))
        fix = tr("Vary it in named scenarios or a sweep.")
        raise refuse(
            tr("{} cannot be drawn: it decides a date or the length of a list", names), fix=fix
        )

    def _extreme(self, term: Term) -> Float:
        kept = list(term.args)
        for arg in term.args:  # a cap that the curve before it already keeps costs nothing
            own, others = self._bounds.of(arg), [self._bounds.of(x) for x in kept if x is not arg]
            if any(x.high <= own.low if term.op == "min" else x.low >= own.high for x in others):
                kept = [each for each in kept if each is not arg]
        pick = ops.smaller if term.op == "min" else ops.larger
        return reduce(lambda a, b: _either(pick(a.term, b.term), a, b), map(self._of, kept))

    def _compare(self, op: str, left: Float, right: Float) -> Value:
        if is_condition(left.term):  # yes or no, set against yes or no
            return ops.equal(left.term, right.term)
        gap = _subtract(left, right)
        if not (grid := gap.clear_grid()):
            self._doubt_if_near(gap.term, replace(left, size=gap.size))
            return _COMPARISONS[op](left.term, right.term)
        if op == "eq":
            return ops.less(_magnitude(gap.term), grid / 2)
        shift = grid / 2 if op == "le" else -grid / 2
        if is_known(left.term):
            return ops.less(left.term - shift, right.term)
        return ops.less(left.term, right.term + shift)

    def _floor(self, value: Float) -> Float:
        if grid := value.clear_grid(ONE):
            return Float(ops.floor(_linear(value.term, ONE, grid / 2)), ONE, value.size + 1)
        self._doubt_if_near(value.term - ops.floor(value.term + _HALF), value)
        return Float(ops.floor(value.term), ONE, value.size + 1)

    def _whole_quotient(self, exact: Value) -> Float | None:
        """How many shares an amount buys: counted in grid steps, both are whole numbers."""
        if not (isinstance(exact, Term) and exact.op == "div"):
            return None
        parts = [self._of(arg) for arg in exact.args]
        if not (grid := _add(*parts).clear_grid()):
            return None
        quotient = Term("div", *(_in_steps(part, grid) for part in parts))
        return Float(ops.floor(quotient), ONE, self._of(exact).size + 1)

    def _toward_zero(self, exact: Value, unit: Fraction, lift: Fraction) -> Float:
        """Whole units in the value's magnitude, once `lift` units are added to it."""
        value = self._of(exact)
        if value.clear_grid(unit) == unit:
            return value
        has_sign = self._bounds.of(exact).low < 0
        magnitude = replace(value, term=_magnitude(value.term)) if has_sign else value
        units = _multiply(magnitude, Float.constant(1 / unit))
        whole = _multiply(self._floor(_add(units, Float.constant(lift))), Float.constant(unit))
        return replace(whole, term=Term("copysign", whole.term, value.term)) if has_sign else whole

    def _power(self, base: Float, exponent: Float) -> Float:
        term = Term("pow", base.term, exponent.term)
        self._doubts.append(ops.less(1 / _NOISE, _magnitude(term)))
        return Float(term, None, max(base.size, 1) * max(exponent.size, 1))

    def _doubt_if_near(self, distance: Value, value: Float) -> None:
        # A distance of exactly zero is the usual case of a figure that rests on its cap or floor.
        noise = (_magnitude(value.term) + Fraction(value.size)) * _NOISE
        distance = _magnitude(distance)
        self._doubts.append(ops.all_of(ops.less(ZERO, distance), ops.less(distance, noise)))


_SMOOTH: dict[str, Callable[..., Float]] = {
    "add": _add,
    "sub": _subtract,
    "mul": _multiply,
    "div": _divide,
    "if": lambda test, a, b: _either(ops.choose(test.term, a.term, b.term), a, b),
    "not": lambda test: Float(ops.negate(test.term)),
    "and": lambda *tests: Float(ops.all_of(*(test.term for test in tests))),
    "or": lambda *tests: Float(ops.any_of(*(test.term for test in tests))),
    "within": lambda value, *_limits: value,
    "never_negative": lambda value: value,
    "provided": lambda value, *_: value,
}
