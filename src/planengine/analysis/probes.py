"""Finds the inputs worth trying: on every step, threshold and cap, and at random."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import combinations, pairwise
from operator import and_
from random import Random

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import ZERO, Expression, Symbol, is_known, walk
from planengine.algebra.program import Program
from planengine.algebra.values import Value
from planengine.analysis import intervals
from planengine.analysis.intervals import Interval
from planengine.analysis.samples import Assignment, SampleValues, scale_of
from planengine.errors import refuse
from planengine.language.declarations import OUTCOMES, Unknown, unknowns
from planengine.language.trace import Step
from planengine.language.types import Kind
from planengine.translation import tr

MOST_OPERATIONS = 3_000
_NUDGES = {Kind.MONEY: Fraction(1, 100), Kind.COUNT: Fraction(1)}
_NUDGE = Fraction(1, 10**6)
_NEAREST_STEPS = range(-2, 4)
_REFINEMENTS = 3
_MULTIPLES = [Fraction(each) for each in ("2", "1/2", "5", "1/5", "10", "1/10", "0")]
_FAR = 1_000
_MOST_SWITCHES = 300


@dataclass(frozen=True)
class VariedInput:
    """One input, turned in all the years in which it is read at once."""

    unknowns: tuple[Unknown, ...]

    @property
    def first(self) -> Unknown:
        return self.unknowns[0]

    @property
    def options(self) -> Sequence[Value]:
        """All its values, if there are only a few."""
        declared = self.first.input
        if declared.type.kind is Kind.YES_NO:
            return (False, True)
        return declared.type.options or declared.limits.one_of

    @property
    def is_outcome(self) -> bool:
        return self.first.input.section in OUTCOMES

    @property
    def nudge(self) -> Fraction:
        return _NUDGES.get(self.first.input.type.kind, _NUDGE)

    @property
    def name(self) -> str:
        detail = self.first.window or self.first.detail
        return self.first.input.name + f" ({detail})" * bool(detail)

    def turned(self, at: Assignment, value: Value) -> Assignment:
        return {**at, **dict.fromkeys(self.unknowns, value)}


class Probes:
    """The inputs of some expressions. `steps` tell where the curves among them bend."""

    def __init__(
        self, sampler: SampleValues, expressions: Sequence[Value], steps: Iterable[Step]
    ) -> None:
        if len(Program(expressions)) > MOST_OPERATIONS:
            raise refuse(tr("a rule of more than {:,} operations is not searched", MOST_OPERATIONS))
        self.sampler = sampler
        grouped: dict[object, list[Unknown]] = {}
        for each in (x for x in unknowns(*expressions) if x in sampler.baseline):
            key = each.input.name, each.member, each.detail, each.window
            grouped.setdefault(key, []).append(each)
        self.inputs = [VariedInput(tuple(group)) for group in grouped.values()]
        # Growth shows only if one year moves alone.
        ends = ([group[0], group[-1]] for group in grouped.values() if group[1:])
        self.all_inputs = [*self.inputs, *(VariedInput((each,)) for pair in ends for each in pair)]
        self._corners: dict[Symbol, set[Fraction]] = {}
        for point in filter(None, (step.point for step in steps)):
            if not is_known(point.measure.value):
                corners = filter(is_known, point.curve.corners())
                self._corners.setdefault(point.measure.value, set()).update(corners)
        self._solved: dict[object, list[Fraction]] = {}
        self._switches = [
            (Program([expression]), aims) for expression, aims in self._find_switches(expressions)
        ]

    @property
    def baseline(self) -> Assignment:
        return self.sampler.baseline

    def _find_switches(
        self, expressions: Sequence[Value]
    ) -> Iterator[tuple[Value, set[Fraction] | None]]:
        """Expressions with the values at which the result bends or jumps; None for whole numbers."""
        found: dict[Value, set[Fraction] | None] = {}
        for symbol in walk(expressions):
            if symbol in self._corners:
                found[symbol] = self._corners[symbol]
            if not isinstance(symbol, Expression):
                continue
            if symbol.op in ("floor", "trunc"):
                found.setdefault(symbol.args[0], None)
            elif symbol.op in ("lt", "le", "eq", "min", "max"):
                for left, right in combinations(symbol.args, 2):
                    if _is_number(left) and _is_number(right) and not is_known(gap := left - right):
                        found[gap] = {ZERO, *(found.get(gap) or ())}
        return iter(list(found.items())[:_MOST_SWITCHES])

    def edges(self, varied: VariedInput, at: Assignment) -> list[Fraction]:
        """The knob's values at which something switches, with all else as in `at`."""
        if varied.options:
            return []
        edges: set[Fraction] = set()
        marks = {at[varied.first], *self.extremes(varied)}
        for program, aims in self._switches:
            others = [each for each in program.inputs if each not in varied.unknowns]
            if len(others) < len(program.inputs):
                key = (
                    program,
                    varied,
                    *(at.get(each) for each in (others if aims else program.inputs)),
                )
                if key not in self._solved:
                    self._solved[key] = _solve(program, aims, varied, at, sorted(marks | edges))
                edges.update(self._solved[key])
        limits = self.limits(varied)
        return sorted(edge for edge in edges if edge in limits)

    def around(self, varied: VariedInput, edges: Iterable[Fraction]) -> list[Value]:
        """At, just below and just above each edge; for a knob with few values, each of them."""
        near = (edge + side * varied.nudge for edge in edges for side in (0, -1, 1))
        if varied.first.input.type.kind is Kind.COUNT:
            near = (ops.floor(each) for each in near)
        return [
            each for each in (*varied.options, *near) if self.sampler.allows(varied.first, each)
        ]

    def limits(self, varied: VariedInput) -> Interval:
        """What every plan allows."""
        declarations = self.sampler.declarations[varied.first]
        return reduce(and_, (intervals.of_leaf(Unknown(each)) for each in declarations))

    def extremes(self, varied: VariedInput) -> list[Fraction]:
        """Its declared limits, or else figures far out."""
        if varied.options:
            return []
        limits, reach = self.limits(varied), self.size(varied.first) * _FAR
        low = Fraction(limits.low) if intervals.is_finite(limits.low) else -reach
        high = Fraction(limits.high) if intervals.is_finite(limits.high) else reach
        inward = (low, self.size(varied.first) / _FAR + low, high, high - varied.nudge)
        allowed = [each for each in inward if self.sampler.allows(varied.first, each)]
        return [min(allowed), max(allowed)] if allowed else []

    def at_random(self, random: Random) -> Assignment:
        """Each year's value on its own, and now close to the baseline, now far from it."""
        spread = random.choice([5, 25, 100, 300])
        drawn = dict(self.baseline)
        for varied in self.inputs:
            for unknown in varied.unknowns if random.random() < 0.8 else ():
                if varied.options:
                    value = random.choice(varied.options)
                else:
                    shift = self.size(unknown) * Fraction(
                        random.randint(-100, 100) * spread, 10_000
                    )
                    value = ops.floor((drawn[unknown] + shift) / varied.nudge) * varied.nudge
                if self.sampler.allows(unknown, value):
                    drawn[unknown] = value
        return drawn

    def with_many_decimals(self) -> Iterator[Assignment]:
        """Round figures would hide that one plan rounds an input and the other does not."""
        for share in (Fraction(-1, 7), Fraction(1, 13)):
            at: Assignment = dict(self.baseline)
            for varied in (each for each in self.inputs if not each.options):
                moved = at[varied.first] + self.size(varied.first) * share
                value = ops.floor(moved / varied.nudge) * varied.nudge
                at = varied.turned(at, value) if self.sampler.allows(varied.first, value) else at
            yield at

    def wander(self, random: Random, steps: int) -> Iterator[Assignment]:
        """Turns one knob after another onto, between or just past its edges.

        That reaches what lies behind a gate, or in the middle of a matrix, as chance seldom does.
        """
        at = self.baseline
        for _ in range(steps if self.all_inputs else 0):
            varied = random.choice(self.all_inputs)
            if edges := self.edges(varied, at):
                margin = self.size(varied.first) / 10
                low, high = random.choice(
                    list(pairwise([edges[0] - margin, *edges, edges[-1] + margin]))
                )
                share = Fraction(random.randint(0, 4), 4)
                value = ops.floor((low + (high - low) * share) / varied.nudge) * varied.nudge
            else:
                value = random.choice([*varied.options, self.baseline[varied.first]])
            if self.sampler.allows(varied.first, value):
                yield (at := varied.turned(at, value))

    def size(self, unknown: Unknown) -> Fraction:
        return abs(self.baseline[unknown]) or scale_of(unknown.input)

    def simplified(self, at: Assignment, holds: Callable[[Assignment], bool]) -> Assignment:
        """`at`, as near the baseline and in figures as round as keep `holds` true."""
        for varied in self.all_inputs:
            value = at[varied.first]
            rounder = [] if varied.options else _rounder(value, self.baseline[varied.first])
            for candidate in (self.baseline[varied.first], *rounder):
                tried = varied.turned(at, candidate)
                if self.sampler.allows(varied.first, candidate) and holds(tried):
                    at = tried
                    break
        return at


def _is_number(value: Value) -> bool:
    if isinstance(value, Unknown):
        return value.input.type.kind not in (Kind.CHOICE, Kind.YES_NO)
    return isinstance(value, Fraction | Expression)


def _solve(
    switch: Program,
    aims: set[Fraction] | None,
    varied: VariedInput,
    at: Assignment,
    marks: list[Fraction],
) -> list[Fraction]:
    """The knob's values at which a switch meets one of its aims exactly."""

    def height(value: Fraction) -> Value:
        return switch(varied.turned(at, value))[0]

    if aims is None and (here := height(at[varied.first])) is not None:
        aims = {ops.floor(here) + step for step in _NEAREST_STEPS}
    ordered, found = sorted(aims or ()), []
    # Between the switches before it, a switch is a straight line in most plans.
    for start, end in pairwise((x, y) for x in marks if (y := height(x)) is not None):
        low, high = sorted((start[1], end[1]))
        within = ordered[bisect_left(ordered, low) : bisect_right(ordered, high)]
        found += [_by_false_position(height, start, end, aim) for aim in within if low < high]
    return [value for value in found if value is not None]


def _by_false_position(
    height: Callable[[Fraction], Value],
    start: tuple[Fraction, Value],
    end: tuple[Fraction, Value],
    aim: Fraction,
) -> Fraction | None:
    for _ in range(_REFINEMENTS):
        (x0, y0), (x1, y1) = start, end
        x: Fraction = x0 + (x1 - x0) * (aim - y0) / (y1 - y0)
        if (y := height(x)) is None or y == aim:
            return None if y is None else x
        start, end = ((x, y), end) if (y < aim) == (y0 < aim) else (start, (x, y))
    return None


def _rounder(value: Fraction, baseline: Fraction) -> list[Fraction]:
    """Round figures near the baseline, and `value` to ever more digits."""
    is_far = abs(value) > 20 * abs(baseline) or abs(value) * 20 < abs(baseline)
    candidates = [baseline * factor for factor in _MULTIPLES] if is_far else []
    unit = Fraction(10) ** (len(str(int(abs(value) * 10**9))) - 10)
    for _ in range(9):
        candidates += [ops.floor(value / unit) * unit, -ops.floor(-value / unit) * unit]
        unit /= 10
    return candidates
