"""Moves the KPIs and prices behind some amounts, under one made-up contract."""

from collections.abc import Iterator, Sequence
from random import Random

from quicktions import Fraction

from planengine.algebra.expressions import Number
from planengine.algebra.program import Program
from planengine.analysis.defined import where_defined
from planengine.analysis.plausible import satisfying
from planengine.analysis.probes import Probes, VariedInput
from planengine.analysis.samples import Assignment, SampleValues
from planengine.language.declarations import Unknown
from planengine.language.types import Kind

ROUNDING = Fraction(1, 100)  # of an award, that whole units may explain
_AT_RANDOM = 20
_WANDERING = 20
_NEARBY = (Fraction(1, 2), Fraction(3, 2))


class Outcomes:
    def __init__(self, sampler: SampleValues, amounts: Sequence[Number]) -> None:
        self.probes, self.amounts = Probes(sampler, amounts, []), Program(amounts)
        self.inputs = [each for each in self.probes.inputs if each.is_outcome]
        base: Assignment = satisfying(sampler, where_defined(amounts), {}) or sampler.baseline
        for varied in (each for each in self.probes.inputs if not each.is_outcome):
            is_amount = varied.first.input.type.kind in (Kind.MONEY, Kind.COUNT)
            if is_amount and sampler.allows(varied.first, self.probes.size(varied.first)):
                base = varied.turned(base, self.probes.size(varied.first))  # a grant of 0 hides all
        self.base = base

    def spread(self) -> Iterator[Assignment]:
        """From very poor to very good."""
        random = Random(0)
        yield self.base
        for varied in self.inputs:
            yield from (varied.turned(self.base, value) for value in self._ends(varied))
        yield from (self._with(self.probes.at_random(random)) for _ in range(_AT_RANDOM))
        yield from map(self._with, self.probes.wander(random, _WANDERING))

    def poorest(self, base: Assignment) -> Assignment:
        """For the first amount."""

        def amount(at: Assignment) -> tuple[bool, Number]:
            found = self.amounts(at)[0]
            return found is None, found or 0

        for varied in [*self.inputs, *(x for x in self.probes.all_inputs if x.is_outcome)]:
            base = min([base, *(varied.turned(base, x) for x in self._ends(varied))], key=amount)
        return base

    def moves(self, unknown: Unknown) -> bool:
        """Whether this value alone is seen to move the first amount."""
        varied = VariedInput((unknown,))
        for at in self.spread():
            size = self.probes.size(unknown) if not varied.options else 0
            nearby = [] if varied.options else [at[unknown] + (x - 1) * size for x in _NEARBY]
            values = (
                x for x in (*varied.options, *nearby) if self.probes.sampler.allows(unknown, x)
            )
            found = [
                self.amounts(each)[0] for each in (at, *(varied.turned(at, x) for x in values))
            ]
            paid = [each for each in found if each is not None]
            if paid and max(paid) - min(paid) > ROUNDING / 10 * max(paid):
                return True
        return False

    def _ends(self, varied: VariedInput) -> Sequence[Number]:
        return self.probes.extremes(varied) or varied.options

    def _with(self, drawn: Assignment) -> Assignment:
        return {
            **self.base,
            **{each: drawn[each] for varied in self.inputs for each in varied.unknowns},
        }
