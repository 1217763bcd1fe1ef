"""Finds the inputs worth trying: on every step, threshold and cap, and at random."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise
from operator import and_
from random import Random

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import Known, Operand
from planengine.algebra.program import Program
from planengine.algebra.values import as_fraction
from planengine.analysis import intervals
from planengine.analysis.intervals import Interval
from planengine.analysis.samples import Assignment, SampleValues, scale_of
from planengine.analysis.switches import find_switches
from planengine.errors import refuse
from planengine.language.declarations import OUTCOMES, Unknown, unknowns
from planengine.language.trace import Step
from planengine.language.types import Kind
from planengine.translation import tr

MOST_OPERATIONS = 3_000
_NUDGES = {Kind.MONEY: Fraction(1, 100), Kind.COUNT: Fraction(1)}
_NUDGE = Fraction(1, 10**6)
_MULTIPLES = [Fraction(tenths, 10) for tenths in (20, 5, 50, 2, 100, 1, 0)]
_FAR = 1_000


@dataclass(frozen=True)
class VariedInput:
    """One input, which takes the same value in all the years in which it is read."""

    unknowns: tuple[Unknown, ...]

    @property
    def first(self) -> Unknown:
        return self.unknowns[0]

    @property
    def options(self) -> Sequence[Known]:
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
        """The smallest step by which it is moved, such as a cent."""
        return _NUDGES.get(self.first.input.type.kind, _NUDGE)

    @property
    def name(self) -> str:
        detail = self.first.window or self.first.detail
        return f"{self.first.input.name} ({detail})" if detail else self.first.input.name

    def set_to(self, at: Assignment, value: Known) -> Assignment:
        """`at`, with this input set to `value`."""
        return {**at, **dict.fromkeys(self.unknowns, value)}

    def rounded_down(self, value: Fraction) -> Fraction:
        return ops.floor(value / self.nudge) * self.nudge


def with_values_from(
    at: Assignment, source: Assignment, inputs: Iterable[VariedInput]
) -> Assignment:
    """`at`, with the `inputs` as they are in `source`."""
    return {**at, **{each: source[each] for varied in inputs for each in varied.unknowns}}


class Probes:
    """The inputs of some expressions. `steps` tell where the curves among them bend."""

    def __init__(
        self, sampler: SampleValues, expressions: Sequence[Operand], steps: Iterable[Step]
    ) -> None:
        if len(Program(expressions)) > MOST_OPERATIONS:
            raise refuse(tr("a rule of more than {:,} operations is not searched", MOST_OPERATIONS))
        self.sampler = sampler
        grouped: dict[object, list[Unknown]] = {}
        for each in unknowns(*expressions):
            if each in sampler.baseline:
                key = each.input.name, each.member, each.detail, each.window
                grouped.setdefault(key, []).append(each)
        self.inputs = [VariedInput(tuple(group)) for group in grouped.values()]
        # Growth shows only if one year moves alone, so the first and the last are varied too.
        self.all_inputs = list(self.inputs)
        for group in grouped.values():
            if len(group) > 1:
                self.all_inputs += [VariedInput((group[0],)), VariedInput((group[-1],))]
        self._switches = find_switches(expressions, steps)
        self._solved: dict[object, list[Fraction]] = {}

    @property
    def baseline(self) -> Assignment:
        return self.sampler.baseline

    def edges(self, varied: VariedInput, at: Assignment) -> list[Fraction]:
        """The input's values at which the result bends or jumps, with all else as in `at`."""
        if varied.options:
            return []
        edges: set[Fraction] = set()
        marks = {as_fraction(at[varied.first]), *self.extremes(varied)}
        for switch in self._switches:
            others = [each for each in switch.inputs if each not in varied.unknowns]
            if len(others) == len(switch.inputs):
                continue
            # Without fixed levels, the answer also turns on where the input stands now.
            deciding = others if switch.levels else switch.inputs
            key = (switch, varied, *map(at.get, deciding))
            if key not in self._solved:
                self._solved[key] = switch.solve(varied.unknowns, at, sorted(marks | edges))
            edges.update(self._solved[key])
        limits = self.limits(varied)
        return sorted(edge for edge in edges if edge in limits)

    def around(self, varied: VariedInput, edges: Iterable[Fraction]) -> list[Known]:
        """The values on, just below and just above each edge, or all of an input's options."""
        near = (edge + side * varied.nudge for edge in edges for side in (0, -1, 1))
        if varied.first.input.type.kind is Kind.COUNT:
            near = (ops.floor(each) for each in near)
        values: list[Known] = [*varied.options, *near]
        return [each for each in values if self.sampler.allows(varied.first, each)]

    def limits(self, varied: VariedInput) -> Interval:
        """The values that every plan allows for the input."""
        declarations = self.sampler.declarations[varied.first]
        return reduce(and_, (intervals.of_leaf(Unknown(each)) for each in declarations))

    def extremes(self, varied: VariedInput, far: int = _FAR) -> list[Fraction]:
        """The least and greatest value to try: its limits, or else `far` times its size."""
        if varied.options:
            return []
        limits = self.limits(varied)
        size = self.size(varied.first)
        low = limits.low if intervals.is_finite(limits.low) else -size * far
        high = limits.high if intervals.is_finite(limits.high) else size * far
        inward = (low, low + size / far, high, high - varied.nudge)  # an end may be ruled out
        allowed = [each for each in inward if self.sampler.allows(varied.first, each)]
        return [min(allowed), max(allowed)] if allowed else []

    def at_random(self, random: Random) -> Assignment:
        """Draws most inputs, each year on its own. Some draws stay near the baseline, some not."""
        spread = random.choice([5, 25, 100, 300])  # percent
        drawn = dict(self.baseline)
        for varied in self.inputs:
            if random.random() >= 0.8:
                continue
            for unknown in varied.unknowns:
                if varied.options:
                    value = random.choice(varied.options)
                else:
                    share = Fraction(random.randint(-100, 100) * spread, 10_000)
                    moved = as_fraction(drawn[unknown]) + self.size(unknown) * share
                    value = varied.rounded_down(moved)
                if self.sampler.allows(unknown, value):
                    drawn[unknown] = value
        return drawn

    def with_many_decimals(self) -> Iterator[Assignment]:
        """Round figures would hide that one plan rounds an input and the other does not."""
        for share in (Fraction(-1, 7), Fraction(1, 13)):
            at: Assignment = dict(self.baseline)
            for varied in self.inputs:
                if varied.options:
                    continue
                moved = as_fraction(at[varied.first]) + self.size(varied.first) * share
                value = varied.rounded_down(moved)
                if self.sampler.allows(varied.first, value):
                    at = varied.set_to(at, value)
            yield at

    def random_walk(self, random: Random, steps: int) -> Iterator[Assignment]:
        """Moves one input after another onto, between or just past its edges.

        That reaches what lies behind a gate, or in the middle of a matrix, as chance seldom does.
        """
        if not self.all_inputs:
            return
        at = self.baseline
        for _ in range(steps):
            varied = random.choice(self.all_inputs)
            value = self._near_an_edge(varied, at, random)
            if self.sampler.allows(varied.first, value):
                at = varied.set_to(at, value)
                yield at

    def _near_an_edge(self, varied: VariedInput, at: Assignment, random: Random) -> Known:
        edges = self.edges(varied, at)
        if not edges:
            return random.choice([*varied.options, self.baseline[varied.first]])
        margin = self.size(varied.first) / 10
        stretches = list(pairwise([edges[0] - margin, *edges, edges[-1] + margin]))
        low, high = random.choice(stretches)
        return varied.rounded_down(low + (high - low) * Fraction(random.randint(0, 4), 4))

    def size(self, unknown: Unknown) -> Fraction:
        """The usual size of an input that is a number. It is never zero."""
        return abs(as_fraction(self.baseline[unknown])) or scale_of(unknown.input)

    def simplified(self, at: Assignment, holds: Callable[[Assignment], bool]) -> Assignment:
        """`at`, as near the baseline and in figures as round as keep `holds` true."""
        for varied in self.all_inputs:
            usual = self.baseline[varied.first]
            candidates = [usual]
            if not varied.options:
                candidates += _rounder(as_fraction(at[varied.first]), as_fraction(usual))
            for candidate in candidates:
                tried = varied.set_to(at, candidate)
                if self.sampler.allows(varied.first, candidate) and holds(tried):
                    at = tried
                    break
        return at


def _rounder(value: Fraction, baseline: Fraction) -> list[Fraction]:
    """Round figures near the baseline, and `value` to ever more digits."""
    is_far = abs(value) > 20 * abs(baseline) or abs(value) * 20 < abs(baseline)
    candidates = [baseline * factor for factor in _MULTIPLES] if is_far else []
    unit = Fraction(10) ** (len(str(int(abs(value) * 10**9))) - 10)
    for _ in range(9):
        candidates += [ops.floor(value / unit) * unit, -ops.floor(-value / unit) * unit]
        unit /= 10
    return candidates
