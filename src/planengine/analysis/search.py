"""Looks for the KPI values that pay least or most. What it finds, the exact engine confirms."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from random import Random

from planengine.algebra import ops
from planengine.algebra.program import Program
from planengine.algebra.terms import Value, is_known
from planengine.analysis.probes import Knob, Probes
from planengine.analysis.ranges import is_outcome
from planengine.analysis.samples import Assignment, Sampler
from planengine.errors import InputError
from planengine.inputs.model import Member
from planengine.language.wording import to_decimal
from planengine.pay.basis import Basis
from planengine.pay.member_year import MemberYear

_WANDERING = 40
_MOST_EDGES = 16


@dataclass(frozen=True, slots=True)
class Witness:
    amounts: tuple[Decimal, ...]  # the total before any cut, under each basis
    inputs: Mapping[str, str]


class Search:
    """One member's total as a function of the KPIs, under one basis or several."""

    def __init__(self, bases: Sequence[Basis], member: Member, year: int, sampler: Sampler) -> None:
        self.bases, self.member, self.year, self.sampler = bases, member, year, sampler
        years = [self._member_year(basis, None) for basis in bases]
        totals = [_total(of) for of in years]
        tests = (years[0].scope().compute(each.test) for each in bases[0].plan.requirements)
        # One that turns on no unknown could only object to the sample's made-up dates.
        required = [test for test in tests if not is_known(test)]
        self._program = Program([ops.all_of(*required), *totals])
        steps = [step for of in years for award in of.awards() for step in award.steps]
        self.probes = Probes(sampler, totals, steps)

    def _member_year(self, basis: Basis, at: Assignment | None) -> MemberYear:
        lens = self.sampler.lens(lambda unknown, fact: is_outcome(unknown, fact, self.year), at)
        inputs = self.sampler.with_prices(basis.inputs)
        return MemberYear(
            replace(basis, inputs=inputs, lens=lens, tracing=at is None), self.member, self.year
        )

    def highest(self, score: Callable[..., Value], goal: Value = None) -> Witness | None:
        """The inputs with the highest `score` of the totals. Only toward a goal does it try
        far-fetched values, and it stops there."""

        def scored(at: Assignment) -> Value:
            allowed, *totals = self._program(at)
            return score(*totals) if allowed and None not in totals else None

        at, best = self._climb(self.probes.baseline, scored, goal)
        if goal is not None and best != goal:  # a closed gate may have hidden the way up
            starts = (
                each
                for each in self.probes.wander(Random(0), _WANDERING)
                if scored(each) is not None
            )
            other, found = self._climb(max(starts, key=scored, default=at), scored, goal)
            at, best = (other, found) if _is_better(found, best) else (at, best)
        if best is None:
            return None
        return self._confirmed(self.probes.simplified(at, lambda tried: scored(tried) == best))

    def _climb(
        self, at: Assignment, scored: Callable[[Assignment], Value], goal: Value
    ) -> tuple[Assignment, Value]:
        best = scored(at)
        for knobs in (self.probes.knobs, self.probes.all_knobs, self.probes.knobs):
            for knob in knobs:
                if best is not None and best == goal:
                    return at, best
                for tried in [knob.turned(at, value) for value in self._candidates(knob, at, goal)]:
                    if _is_better(found := scored(tried), best):
                        at, best = tried, found
        return at, best

    def _candidates(self, knob: Knob, at: Assignment, goal: Value) -> list[Value]:
        edges = self.probes.edges(knob, at)
        spaced = dict.fromkeys([*edges[:: 1 + len(edges) // _MOST_EDGES], *edges[-1:]])
        far_fetched = self.probes.extremes(knob) if goal is not None else []
        return [*self.probes.around(knob, spaced), *far_fetched]

    def _confirmed(self, at: Assignment) -> Witness | None:
        try:
            totals = [_total(self._member_year(basis, at)) for basis in self.bases]
        except InputError:  # such as thresholds out of order
            return None
        return Witness(tuple(map(to_decimal, totals)), self.probes.describe(at))


def _is_better(score: Value, best: Value) -> bool:
    return score is not None and (best is None or score > best)


def _total(of: MemberYear) -> Value:
    return ops.total([award.amount for award in of.awards()])
