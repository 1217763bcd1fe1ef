"""Looks for the KPI values that pay least or most. What it finds, the exact engine confirms."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from planengine.algebra import ops
from planengine.algebra.program import Program
from planengine.algebra.terms import Value
from planengine.analysis.probes import Knob, Probes
from planengine.analysis.ranges import is_outcome
from planengine.analysis.samples import Assignment, Sampler
from planengine.errors import InputError
from planengine.inputs.model import Member
from planengine.language.wording import to_decimal
from planengine.pay.awards import MemberYear
from planengine.pay.basis import Basis

_PASSES = 3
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
        required = [years[0].scope().compute(each.test) for each in bases[0].plan.requirements]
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

        at = self.probes.baseline
        best = scored(at)
        for _ in range(_PASSES):
            before = best
            for knob in self.probes.knobs:
                if best is not None and best == goal:
                    break
                for tried in [knob.turned(at, value) for value in self._candidates(knob, at, goal)]:
                    if (found := scored(tried)) is not None and (best is None or found > best):
                        at, best = tried, found
            if best == before:
                break
        if best is None:
            return None
        return self._confirmed(self.probes.simplified(at, lambda tried: scored(tried) == best))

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


def _total(of: MemberYear) -> Value:
    return ops.total([award.amount for award in of.awards()])
