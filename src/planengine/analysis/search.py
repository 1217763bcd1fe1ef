"""Looks for the outcomes that pay least or most. What it finds, the exact engine confirms."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from random import Random

from planengine.algebra import ops
from planengine.algebra.expressions import is_known
from planengine.algebra.program import Program
from planengine.algebra.values import Value
from planengine.analysis.defined import where_defined
from planengine.analysis.plausible import satisfying
from planengine.analysis.probes import Probes, VariedInput
from planengine.analysis.ranges import OpenLens, overshoot
from planengine.analysis.sample_prices import with_flat_prices
from planengine.analysis.samples import Assignment, SampleValues
from planengine.analysis.situations import SampleLens, Situation
from planengine.analysis.witness import Read, described, witnesses
from planengine.errors import InputError
from planengine.inputs.model import Member
from planengine.language.wording import to_decimal
from planengine.pay.basis import Basis
from planengine.pay.maximum import Group, groups
from planengine.pay.member_year import MemberYear
from planengine.pay.requirements import requirement_tests

_WANDERING = 40
_MOST_EDGES = 16


@dataclass(frozen=True, slots=True)
class Found:
    amounts: tuple[Decimal, ...]  # the figure, under each basis
    inputs: Mapping[str, str]


class Search:
    """One member's total before any cut, as a function of all that `open_basis` leaves open.

    With `above_the_limit`, the figure is instead by how much pay lies above the maximum.
    """

    def __init__(
        self,
        bases: Sequence[Basis],
        member: Member,
        sampler: SampleValues,
        *,
        above_the_limit: bool = False,
    ) -> None:
        self.bases, self.member, self.sampler = bases, member, sampler
        self._above_the_limit = above_the_limit
        samples = [self._sample(basis, None) for basis in bases]
        figures = [self._figure(each) for each in samples]
        years = [member_year for each in samples for member_year in self._member_years(each)]
        required = [
            holds for member_year in years for _, _, holds in requirement_tests(member_year)
        ]
        self._program = Program([ops.all_of(*required), *figures])
        steps = [
            step for member_year in years for award in member_year.awards() for step in award.steps
        ]
        self.probes = Probes(sampler, figures, steps)
        self._start = satisfying(sampler, [*required, *where_defined(figures)], {}) or {}

    def _sample(self, basis: Basis, at: Assignment | None) -> Basis:
        sampler = self.sampler
        is_open = OpenLens(basis.plan, sampler.year).is_open
        lens = SampleLens(sampler, Situation(self.member), is_open, at)
        inputs = with_flat_prices(basis.inputs, [basis.plan], sampler.year)
        return replace(basis, inputs=inputs, lens=lens, tracing=at is None)

    def _group(self, basis: Basis) -> Group:
        return groups(basis, self.sampler.year, [self.member.id])[0]

    def _member_years(self, basis: Basis) -> list[MemberYear]:
        if self._above_the_limit:
            return self._group(basis).members
        return [MemberYear(basis, self.member, self.sampler.year)]

    def _figure(self, basis: Basis) -> Value:
        if self._above_the_limit:
            return overshoot(self._group(basis))
        return ops.total([award.amount for award in self._member_years(basis)[0].awards()])

    def highest(self, score: Callable[..., Value], goal: Value = None) -> Found | None:
        """The inputs with the highest `score` of the figures.

        Only toward a goal does it try far-fetched values, and it stops there.
        """

        def scored(at: Assignment) -> Value:
            allowed, *figures = self._program(at)
            return score(*figures) if allowed is not False and None not in figures else None

        at, best = self._climb({**self.sampler.baseline, **self._start}, scored, goal)
        if goal is not None and best != goal:  # a closed gate may have hidden the way up
            walked = self.probes.wander(Random(0), _WANDERING)
            starts = (each for each in walked if scored(each) is not None)
            other, found = self._climb(max(starts, key=scored, default=at), scored, goal)
            at, best = (other, found) if _is_better(found, best) else (at, best)
        if best is None:
            return None
        return self._confirmed(self.probes.simplified(at, lambda tried: scored(tried) == best))

    def _climb(
        self, at: Assignment, scored: Callable[[Assignment], Value], goal: Value
    ) -> tuple[Assignment, Value]:
        best = scored(at)
        for inputs in (self.probes.inputs, self.probes.all_inputs, self.probes.inputs):
            for varied in inputs:
                if best is not None and best == goal:
                    return at, best
                for tried in [
                    varied.turned(at, value) for value in self._candidates(varied, at, goal)
                ]:
                    if _is_better(found := scored(tried), best):
                        at, best = tried, found
        return at, best

    def _candidates(self, varied: VariedInput, at: Assignment, goal: Value) -> list[Value]:
        edges = self.probes.edges(varied, at)
        spaced = dict.fromkeys([*edges[:: 1 + len(edges) // _MOST_EDGES], *edges[-1:]])
        far_fetched = self.probes.extremes(varied) if goal is not None else []
        return [*self.probes.around(varied, spaced), *far_fetched]

    def _confirmed(self, at: Assignment) -> Found | None:
        amounts = []
        read: Read = {}
        try:
            samples = [self._sample(basis, at) for basis in self.bases]
            for witness in witnesses(samples, [self._figure] * len(samples)):
                amounts.append(self._figure(witness.basis))
                read |= {each: x for each, x in witness.read.items() if x != each.input.default}
                years = self._member_years(witness.basis)
                if any(
                    holds is False
                    for member_year in years
                    for _, _, holds in requirement_tests(member_year)
                ):
                    return None
        except InputError:
            return None
        if not all(map(is_known, amounts)):
            return None
        inputs = described(read, self.member.id, self.sampler.year)
        return Found(tuple(map(to_decimal, amounts)), inputs)


def _is_better(score: Value, best: Value) -> bool:
    return score is not None and (best is None or score > best)
