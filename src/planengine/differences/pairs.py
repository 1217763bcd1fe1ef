"""Both sides' figures in one situation, as functions of the inputs."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from random import Random

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import ZERO, Expression, Operand, Symbol, is_known, walk
from planengine.algebra.program import Program
from planengine.algebra.values import as_fraction
from planengine.analysis.probes import Probes
from planengine.analysis.samples import Assignment, SampleValues
from planengine.analysis.situations import SamplePlan, Situation
from planengine.differences.sides import Side
from planengine.errors import InputError

_RANDOM_PROBES = 300
_RANDOM_PROBES_IN_BRIEF = 30
_WANDERING_STEPS = 120

OldAndNew = tuple[Fraction | None, Fraction | None]  # None where a plan refuses


class OneSidedError(Exception):
    """Only one plan can be worked out in a situation."""

    def __init__(self, index: int, error: InputError) -> None:
        self.index, self.error = index, error  # of the side that refuses


class Pair:
    """Two sides in one situation. `tolerance` is the gap that rounding alone can explain.

    Raises InputError if both sides refuse the situation, and OneSidedError if one does.
    """

    def __init__(
        self,
        sides: Sequence[Side],
        samples: Sequence[SamplePlan],
        situation: Situation,
        tolerance: Fraction,
    ) -> None:
        self.sides, self.samples, self.situation = sides, samples, situation
        self.sampler: SampleValues = samples[0].sampler
        self.tolerance = tolerance
        worked, errors = [], []
        for index, (side, sample) in enumerate(zip(sides, samples, strict=True)):
            try:
                worked.append(side.worked(sample.basis(situation), self.sampler.year))
            except InputError as error:
                errors.append(OneSidedError(index, error))
        if errors:
            if worked:
                raise errors[0]
            raise errors[0].error
        old, new = worked
        self.keys = list(dict.fromkeys([*old.figures, *new.figures]))
        self.expressions = [each.figures.get(key, ZERO) for each in worked for key in self.keys]
        premises = dict.fromkeys([*old.premises, *new.premises])
        pairs = ((old.premises.get(key, ZERO), new.premises.get(key, ZERO)) for key in premises)
        self._comparable = ops.all_of(*(ops.equal(a, b) for a, b in pairs if a != b))

    @property
    def identity(self) -> tuple[Operand, ...]:
        """Situations that lead to the same expressions need to be probed only once."""
        return self._comparable, *self.keys, *self.expressions

    @property
    def is_one_expression(self) -> bool:
        """Whether both sides lead to the very same expressions."""
        return self.expressions[: len(self.keys)] == self.expressions[len(self.keys) :]

    def features(self) -> set[Symbol]:
        """Its inputs, and the tests and limits at which it bends."""
        switches = ("lt", "le", "eq", "min", "max")
        return {
            x for x in walk(self.expressions) if not isinstance(x, Expression) or x.op in switches
        }

    @cached_property
    def _program(self) -> Program:
        return Program([self._comparable, *self.expressions])

    def figures(self, at: Assignment) -> list[OldAndNew]:
        """The old and the new figure for each key. Empty if the premises differ."""
        comparable, *results = self._program(at)
        if comparable is False:
            return []
        values = [None if each is None else as_fraction(each) for each in results]
        half = len(self.keys)
        return list(zip(values[:half], values[half:], strict=True))

    def first_gap(self, figures: Sequence[OldAndNew]) -> Fraction:
        """The first gap above the tolerance. Zero if there is none, or if a plan refuses."""
        first = ZERO
        for old, new in figures:
            if old is None or new is None:
                return ZERO
            if not first and abs(old - new) > self.tolerance:
                first = abs(old - new)
        return first

    @cached_property
    def probes(self) -> Probes:
        """Raises InputError if the rules are too large to search."""
        steps = []
        for side, sample in zip(self.sides, self.samples, strict=True):
            basis = sample.basis(self.situation, tracing=True)
            steps += side.worked(basis, self.sampler.year).steps
        expressions = [each for each in self.expressions if not is_known(each)]
        return Probes(self.sampler, expressions, steps)

    def total_paid(self, at: Assignment) -> Fraction:
        """How much is paid there, by which results are ranked from low to high."""
        return sum((abs(x) for pair in self.figures(at) for x in pair if x is not None), ZERO)

    def thorough_probes(self, random: Random) -> Iterator[Assignment]:
        """Probes on and beside every edge, on a walk between the edges, and at random."""
        probes = self.probes
        yield probes.baseline
        yield from self._along_edges(probes.baseline)
        walked = list(probes.random_walk(random, _WANDERING_STEPS))
        yield from walked
        for base in (
            max([probes.baseline, *walked], key=self.total_paid),
            probes.at_random(random),
        ):
            yield from self._along_edges(base)
        yield from (probes.at_random(random) for _ in range(_RANDOM_PROBES))
        yield from probes.with_many_decimals()
        for varied in probes.inputs:
            yield from (varied.set_to(probes.baseline, value) for value in probes.extremes(varied))

    def brief_probes(self, random: Random, start: Assignment) -> Iterator[Assignment]:
        yield from self._along_edges(start)
        yield from (self.probes.at_random(random) for _ in range(_RANDOM_PROBES_IN_BRIEF))

    def _along_edges(self, base: Assignment) -> Iterator[Assignment]:
        for varied in self.probes.all_inputs:
            values = self.probes.around(varied, self.probes.edges(varied, base))
            yield from (varied.set_to(base, value) for value in values)
