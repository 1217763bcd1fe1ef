"""Switches are the places where an expression bends or jumps: thresholds, caps and steps."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from itertools import combinations, pairwise
from typing import TypeAlias

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import ZERO, Expression, Known, Operand, Symbol, is_known, walk
from planengine.algebra.program import Program
from planengine.analysis.samples import Assignment
from planengine.language.declarations import Unknown, unknowns
from planengine.language.trace import Step
from planengine.language.types import Kind

COMPARING = ("lt", "le", "eq", "min", "max")  # the operations that compare their arguments
_MOST_SWITCHES = 300
_NEAREST_STEPS = range(-2, 4)
_REFINEMENTS = 3

_Point: TypeAlias = tuple[Fraction, Fraction]  # an input's value, and the switch's value there


class Switch:
    """A measure, and its `levels`: the values at which the result bends or jumps.

    `levels` is None for a measure that is cut to a whole number, and so jumps at each.
    """

    def __init__(self, measure: Operand, levels: set[Fraction] | None) -> None:
        self._program = Program([measure])
        self.inputs = unknowns(*self._program.inputs)
        self.levels = levels

    def solve(
        self, moved: Sequence[Unknown], at: Assignment, marks: list[Fraction]
    ) -> list[Fraction]:
        """The values of the `moved` inputs at which the measure is exactly on a level.

        They are looked for between the `marks`, where the measure is a straight line in most plans.
        """

        def height(value: Known) -> Fraction | None:
            return first_number(self._program, {**at, **dict.fromkeys(moved, value)})

        if self.levels is None:
            levels = _whole_numbers_near(height(at[moved[0]]))
        else:
            levels = sorted(self.levels)
        heights = [(mark, height(mark)) for mark in marks]
        points = [(x, y) for x, y in heights if y is not None]
        found = []
        for start, end in pairwise(points):
            low, high = sorted((start[1], end[1]))
            if low < high:
                crossed = levels[bisect_left(levels, low) : bisect_right(levels, high)]
                found += [_by_false_position(height, start, end, level) for level in crossed]
        return [value for value in found if value is not None]


def find_switches(expressions: Sequence[Operand], steps: Iterable[Step]) -> list[Switch]:
    """The switches in `expressions`. `steps` tell where the curves among them bend."""
    corners = _corners_by_measure(steps)
    levels: dict[Operand, set[Fraction] | None] = {}
    for symbol in walk(expressions):
        if symbol in corners:
            levels[symbol] = corners[symbol]
        if not isinstance(symbol, Expression):
            continue
        if symbol.op in ("floor", "trunc"):
            levels.setdefault(symbol.args[0], None)
        elif symbol.op in COMPARING:
            for gap in _gaps(symbol):
                levels[gap] = {ZERO, *(levels.get(gap) or ())}
    return [Switch(*each) for each in list(levels.items())[:_MOST_SWITCHES]]


def first_number(program: Program, at: Assignment) -> Fraction | None:
    """The program's first output. The gap between two conditions is a number too: −1, 0 or 1."""
    value = program(at)[0]
    return value if value is None or isinstance(value, Fraction) else Fraction(value)


def _corners_by_measure(steps: Iterable[Step]) -> dict[Symbol, set[Fraction]]:
    found: dict[Symbol, set[Fraction]] = {}
    for step in steps:
        if step.point and isinstance(step.point.measure.value, Symbol):
            corners = [each for each in step.point.curve.corners() if is_known(each)]
            found.setdefault(step.point.measure.value, set()).update(corners)
    return found


def _gaps(comparison: Expression) -> list[Symbol]:
    """The difference of each pair of numbers that it compares, unless that is known."""
    numbers = [
        arg
        for arg in comparison.args
        if isinstance(arg, Fraction | Symbol) and not _is_choice_or_yes_no(arg)
    ]
    gaps = [left - right for left, right in combinations(numbers, 2)]
    return [gap for gap in gaps if not is_known(gap)]


def _is_choice_or_yes_no(value: Operand) -> bool:
    return isinstance(value, Unknown) and value.input.type.kind in (Kind.CHOICE, Kind.YES_NO)


def _whole_numbers_near(value: Fraction | None) -> list[Fraction]:
    return [] if value is None else [ops.floor(value) + step for step in _NEAREST_STEPS]


def _by_false_position(
    height: Callable[[Fraction], Fraction | None], start: _Point, end: _Point, level: Fraction
) -> Fraction | None:
    """The value between two points whose height is exactly `level`, if a few steps find it."""
    for _ in range(_REFINEMENTS):
        (x0, y0), (x1, y1) = start, end
        x = x0 + (x1 - x0) * (level - y0) / (y1 - y0)
        y = height(x)
        if y is None:
            return None
        if y == level:
            return x
        if (y < level) == (y0 < level):
            start = x, y
        else:
            end = x, y
    return None
