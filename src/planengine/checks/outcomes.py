"""Moves the KPIs and prices behind some amounts, under one made-up contract."""

from collections.abc import Iterator, Sequence
from random import Random

from quicktions import Fraction

from planengine.algebra.expressions import ZERO, Known, Number
from planengine.algebra.program import Program
from planengine.algebra.values import as_fraction
from planengine.analysis.defined import where_defined
from planengine.analysis.plausible import satisfying
from planengine.analysis.probes import Probes, VariedInput, with_values_from
from planengine.analysis.samples import Assignment, SampleValues
from planengine.language.declarations import Unknown
from planengine.language.types import Kind

ROUNDING = Fraction(1, 100)  # of an award, that whole units may explain
_AT_RANDOM = 20
_WANDERING = 20


class Outcomes:
    def __init__(self, sampler: SampleValues, amounts: Sequence[Number]) -> None:
        self.probes = Probes(sampler, amounts, [])
        self.amounts = Program(amounts).numbers
        self.inputs = [each for each in self.probes.inputs if each.is_outcome]
        base: Assignment = satisfying(sampler, where_defined(amounts), {}) or sampler.baseline
        for varied in (each for each in self.probes.inputs if not each.is_outcome):
            is_amount = varied.first.input.type.kind in (Kind.MONEY, Kind.COUNT)
            if is_amount and sampler.allows(varied.first, self.probes.size(varied.first)):
                base = varied.set_to(base, self.probes.size(varied.first))  # a grant of 0 hides all
        self.base = base

    def spread(self) -> Iterator[Assignment]:
        """Outcomes that range from very poor to very good."""
        random = Random(0)
        yield self.base
        for varied in self.inputs:
            yield from (varied.set_to(self.base, value) for value in self._ends(varied))
        for _ in range(_AT_RANDOM):
            yield with_values_from(self.base, self.probes.at_random(random), self.inputs)
        for drawn in self.probes.random_walk(random, _WANDERING):
            yield with_values_from(self.base, drawn, self.inputs)

    def poorest(self, base: Assignment) -> Assignment:
        """`base`, with the outcomes at which the first amount is least."""

        def amount(at: Assignment) -> tuple[bool, Fraction]:
            found = self.amounts(at)[0]
            return found is None, found or ZERO

        for varied in [*self.inputs, *(x for x in self.probes.all_inputs if x.is_outcome)]:
            base = min([base, *(varied.set_to(base, x) for x in self._ends(varied))], key=amount)
        return base

    def moves(self, unknown: Unknown) -> bool:
        """Whether this value alone is seen to move the first amount."""
        varied = VariedInput((unknown,))
        for at in self.spread():
            moved = [varied.set_to(at, value) for value in self._nearby(varied, at)]
            found = [self.amounts(each)[0] for each in (at, *moved)]
            paid = [each for each in found if each is not None]
            if paid and max(paid) - min(paid) > ROUNDING / 10 * max(paid):
                return True
        return False

    def _ends(self, varied: VariedInput) -> Sequence[Known]:
        return self.probes.extremes(varied) or varied.options

    def _nearby(self, varied: VariedInput, at: Assignment) -> list[Known]:
        """The input's options, or else a value well below and one well above that in `at`."""
        values = varied.options
        if not values:
            here = as_fraction(at[varied.first])
            step = self.probes.size(varied.first) / 2
            values = [here - step, here + step]
        return [each for each in values if self.probes.sampler.allows(varied.first, each)]
