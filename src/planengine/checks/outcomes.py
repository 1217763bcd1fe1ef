"""Moves the KPIs and prices behind some amounts, under one made-up contract."""

from collections.abc import Iterator, Sequence
from random import Random

from quicktions import Fraction

from planengine.algebra.program import Program
from planengine.algebra.terms import Value
from planengine.analysis.defined import where_defined
from planengine.analysis.plausible import satisfying
from planengine.analysis.probes import Knob, Probes
from planengine.analysis.samples import Assignment, Sampler
from planengine.language.declarations import Unknown
from planengine.language.types import Kind

ROUNDING = Fraction(1, 100)  # of an award, that whole units may explain
_AT_RANDOM = 20
_WANDERING = 20
_NEARBY = (Fraction(1, 2), Fraction(3, 2))


class Outcomes:
    def __init__(self, sampler: Sampler, amounts: Sequence[Value]) -> None:
        self.probes, self.amounts = Probes(sampler, amounts, []), Program(amounts)
        self.knobs = [each for each in self.probes.knobs if each.is_outcome]
        base: Assignment = satisfying(sampler, where_defined(amounts), {}) or sampler.baseline
        for knob in (each for each in self.probes.knobs if not each.is_outcome):
            is_amount = knob.first.input.type.kind in (Kind.MONEY, Kind.COUNT)
            if is_amount and sampler.allows(knob.first, self.probes.size(knob.first)):
                base = knob.turned(base, self.probes.size(knob.first))  # a grant of 0 hides all
        self.base = base

    def spread(self) -> Iterator[Assignment]:
        """From very poor to very good."""
        random = Random(0)
        yield self.base
        for knob in self.knobs:
            yield from (knob.turned(self.base, value) for value in self._ends(knob))
        yield from (self._with(self.probes.at_random(random)) for _ in range(_AT_RANDOM))
        yield from map(self._with, self.probes.wander(random, _WANDERING))

    def poorest(self, base: Assignment) -> Assignment:
        """For the first amount."""

        def amount(at: Assignment) -> tuple[bool, Value]:
            found = self.amounts(at)[0]
            return found is None, found or 0

        for knob in [*self.knobs, *(x for x in self.probes.all_knobs if x.is_outcome)]:
            base = min([base, *(knob.turned(base, x) for x in self._ends(knob))], key=amount)
        return base

    def moves(self, unknown: Unknown) -> bool:
        """Whether this value alone is seen to move the first amount."""
        knob = Knob((unknown,))
        for at in self.spread():
            size = self.probes.size(unknown) if not knob.options else 0
            nearby = [] if knob.options else [at[unknown] + (x - 1) * size for x in _NEARBY]
            values = (x for x in (*knob.options, *nearby) if self.probes.sampler.allows(unknown, x))
            found = [self.amounts(each)[0] for each in (at, *(knob.turned(at, x) for x in values))]
            paid = [each for each in found if each is not None]
            if paid and max(paid) - min(paid) > ROUNDING / 10 * max(paid):
                return True
        return False

    def _ends(self, knob: Knob) -> Sequence[Value]:
        return self.probes.extremes(knob) or knob.options

    def _with(self, drawn: Assignment) -> Assignment:
        return {**self.base, **{each: drawn[each] for knob in self.knobs for each in knob.unknowns}}
