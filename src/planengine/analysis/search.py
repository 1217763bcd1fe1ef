"""Looks for the outcomes that pay least or most. What it finds, the exact engine confirms."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import product
from random import Random

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import Known, Number, is_known
from planengine.algebra.program import Program
from planengine.analysis.defined import where_defined
from planengine.analysis.plausible import satisfying
from planengine.analysis.probes import Probes, VariedInput
from planengine.analysis.ranges import OpenLens, overshoot, requirements_of
from planengine.analysis.sample_prices import nearest_possible, with_flat_prices
from planengine.analysis.samples import Assignment, SampleValues
from planengine.analysis.situations import SampleLens, Situation
from planengine.analysis.witness import ValuesRead, described, witnesses
from planengine.errors import InputError
from planengine.inputs.model import Member
from planengine.language.wording import to_decimal
from planengine.pay.basis import Basis
from planengine.pay.maximum import Group, groups
from planengine.pay.member_year import MemberYear

_WANDERING = 40
_MOST_EDGES = 16
_FURTHER_OUT = (10**6, 10**9)  # times an input's usual size

_Scorer = Callable[[Assignment], Fraction | None]  # None where the plan refuses the inputs


@dataclass(frozen=True, slots=True)
class Extreme:
    """The inputs with the highest score that a search found, and what the engine gives for them."""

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
        required = requirements_of(*years)
        self._program = Program([ops.all_of(*required), *figures])
        awards = [award for member_year in years for award in member_year.awards()]
        steps = [step for award in awards for step in award.steps]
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

    def _figure(self, basis: Basis) -> Number:
        if self._above_the_limit:
            return overshoot(self._group(basis))
        return ops.total([award.amount for award in self._member_years(basis)[0].awards()])

    def highest(
        self, score: Callable[..., Fraction], goal: Fraction | None = None
    ) -> Extreme | None:
        """The inputs with the highest `score` of the figures.

        Only toward a goal does it try far-fetched values, and it stops there.
        """

        def scored(at: Assignment) -> Fraction | None:
            allowed, *figures = self._program(at)
            return score(*figures) if allowed is not False and None not in figures else None

        at, best = self._climb({**self.sampler.baseline, **self._start}, scored, goal)
        if goal is not None and best != goal:  # a closed gate may have hidden the way up
            walked = self.probes.random_walk(Random(0), _WANDERING)
            start, _ = _best_of(walked, scored, at, None)
            other, found = self._climb(start, scored, goal)
            if _is_better(found, best):
                at, best = other, found
        if best is None:
            return None
        if goal is not None and best != goal:
            at, best = self._further_out(at, best, scored, goal)

        def is_as_good(tried: Assignment) -> bool:
            return scored(tried) == best

        return self._confirmed(self.probes.simplified(at, is_as_good))

    def _climb(
        self, at: Assignment, scored: _Scorer, goal: Fraction | None
    ) -> tuple[Assignment, Fraction | None]:
        """Moves one input after another to its best value."""
        best = scored(at)
        for varied in (*self.probes.inputs, *self.probes.all_inputs, *self.probes.inputs):
            if best is not None and best == goal:
                break
            moves = _moves(varied, at, self._candidates(varied, at, goal))
            at, best = _best_of(moves, scored, at, best)
        return at, best

    def _further_out(
        self, at: Assignment, best: Fraction, scored: _Scorer, goal: Fraction
    ) -> tuple[Assignment, Fraction]:
        """Inputs far enough out to reach the goal; if there are none, `at` and `best` as they are.

        A figure such as grant / price only tends to its bound, and meets it once it is rounded.
        """
        tried = at
        score: Fraction | None = best
        for far, varied in product(_FURTHER_OUT, self.probes.all_inputs):
            ends = map(varied.rounded_down, self.probes.extremes(varied, far))
            moves = _moves(varied, tried, self.probes.around(varied, ends))
            tried, score = _best_of(moves, scored, tried, score)
            if score == goal:
                return tried, goal
        return at, best

    def _candidates(
        self, varied: VariedInput, at: Assignment, goal: Fraction | None
    ) -> list[Known]:
        edges = self.probes.edges(varied, at)
        spaced = dict.fromkeys([*edges[:: 1 + len(edges) // _MOST_EDGES], *edges[-1:]])
        far_fetched = self.probes.extremes(varied) if goal is not None else []
        return [*self.probes.around(varied, spaced), *far_fetched]

    def _confirmed(self, at: Assignment) -> Extreme | None:
        amounts = []
        read: ValuesRead = {}
        try:
            samples = [self._sample(basis, at) for basis in self.bases]
            for witness in witnesses(samples, [self._figure] * len(samples)):
                amounts.append(self._figure(witness.basis))
                read |= {each: x for each, x in witness.read.items() if x != each.input.default}
                years = self._member_years(witness.basis)
                if any(holds is False for holds in requirements_of(*years)):
                    return None
        except InputError:
            return None
        known = [each for each in amounts if is_known(each)]
        if len(known) < len(amounts):
            return None
        inputs = described(read, self.member.id, self.sampler.year)
        return Extreme(tuple(map(to_decimal, known)), inputs)


def _moves(varied: VariedInput, at: Assignment, values: Iterable[Known]) -> list[Assignment]:
    """`at` with each of the values, kept to what the engine can confirm."""
    return [varied.set_to(at, nearest_possible(varied.first, value)) for value in values]


def _best_of(
    candidates: Iterable[Assignment], scored: _Scorer, at: Assignment, best: Fraction | None
) -> tuple[Assignment, Fraction | None]:
    """The first candidate with the highest score, if that beats `best`; else `at` and `best`."""
    for candidate in candidates:
        score = scored(candidate)
        if _is_better(score, best):
            at, best = candidate, score
    return at, best


def _is_better(score: Fraction | None, best: Fraction | None) -> bool:
    return score is not None and (best is None or score > best)
