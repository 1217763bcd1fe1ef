"""Runs two components side by side, looking for inputs on which they pay differently."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from itertools import count
from random import Random

from planengine.algebra import ops
from planengine.algebra.calendar import to_date
from planengine.algebra.program import Program
from planengine.algebra.terms import is_known
from planengine.analysis.probes import Knob, Probes
from planengine.analysis.ranges import OUTCOMES
from planengine.analysis.samples import Assignment, Sampler, someone
from planengine.differences.careers import careers
from planengine.differences.proof import Side
from planengine.errors import InputError
from planengine.inputs.model import Fact, Inputs, Member
from planengine.language.declarations import Section, Unknown
from planengine.language.trace import Stage
from planengine.language.types import DATE, MONEY, Type
from planengine.language.wording import Text, show, to_decimal
from planengine.pay.awards import Award
from planengine.pay.basis import Basis
from planengine.pay.member_year import MemberYear

_RANDOM_PROBES = 300
_RANDOM_BASES = 1
_WANDERING = 120
_TABLE_ROWS = 9
_PLAUSIBLE = 5  # times an input's usual size
_ROUND_FACTORS = (1, 2, Fraction(5, 2), 5)


@dataclass(frozen=True, slots=True)
class CurveRow:
    value: str
    old: Decimal
    new: Decimal


@dataclass(frozen=True, slots=True)
class Curves:
    """Both payouts as one input moves, with all else as in the example."""

    input: str
    rows: tuple[CurveRow, ...]
    _type: Type
    _label: Text
    _example: Fraction
    _points: tuple[tuple[Fraction, Fraction, Fraction], ...]  # (input, old, new) at every corner

    def mirrored(self) -> "Curves":
        rows = tuple(CurveRow(row.value, row.new, row.old) for row in self.rows)
        return replace(self, rows=rows, _points=tuple((x, b, a) for x, a, b in self._points))


@dataclass(frozen=True, slots=True)
class Difference:
    inputs: Mapping[str, str]
    service: str  # if it takes more than a full year's service to show
    year: int
    old: Decimal
    new: Decimal
    curves: Curves | None = None

    def mirrored(self) -> "Difference":
        return replace(
            self, old=self.new, new=self.old, curves=self.curves and self.curves.mirrored()
        )


Varies = Callable[[Unknown, Fact], bool]


def _all_inputs(unknown: Unknown, _: Fact) -> bool:
    return unknown.input.section is not Section.SERVICE or unknown.input.name == "role"


def _all_but_defaults(unknown: Unknown, fact: Fact) -> bool:
    return _all_inputs(unknown, fact) and fact.origin is not Stage.DEFAULT


class Trial:
    def __init__(self, old: Side, new: Side, sampler: Sampler) -> None:
        self.sides, self.sampler = (old, new), sampler
        self.member = someone(old.plan, year=sampler.year)
        self.count = 0
        self.has_paid = False  # agreeing on nothing but zeros is no evidence
        awards = [self._award(side, self.member, _all_inputs, None) for side in self.sides]
        amounts = [award.amount for award in awards]
        self._program = Program(amounts)
        steps = [step for award in awards for step in award.steps]
        self.probes = Probes(sampler, amounts, steps)
        dates = (step.value for step in steps if step.type == DATE and is_known(step.value))
        graded = (award for award in awards if award.component.is_graded)
        due_days = {x.due.day for award in graded for x in award.portions if x.due.day}
        self._key_days = sorted({to_date(x) for x in dates if x.denominator == 1} | due_days)

    def _award(self, side: Side, member: Member, varies: Varies, at: Assignment | None) -> Award:
        inputs, lens = self.sampler.with_prices(Inputs((member,))), self.sampler.lens(varies, at)
        basis = Basis(side.plan, inputs, side.readings, lens, tracing=at is None)
        return MemberYear(basis, member, self.sampler.year).award(side.name)

    def difference(self) -> Difference | None:
        """The first one found; `count` says on how many probes both could be worked out."""
        paying: Assignment | None = None
        for at in self._assignments():
            old, new = self._program(at)
            if old is None or new is None:
                continue
            self.count += 1
            paying = paying or (at if old else None)
            if old != new and self._differ(at):
                simple = self.probes.simplified(at, self._differ)
                found = self._confirmed(simple, self.member, _all_inputs)
                return found and replace(found, curves=self._curves(simple))
        self.has_paid = paying is not None
        return self._in_other_circumstances(paying or self.probes.baseline)

    def _assignments(self) -> Iterator[Assignment]:
        probes, random = self.probes, Random(0)
        yield probes.baseline
        yield from self._along_edges(probes.baseline)
        best = probes.baseline
        for at in probes.wander(random, _WANDERING):
            best = max(best, at, key=lambda each: self._program(each)[0] or 0)
            yield at
        for base in [best, *(probes.at_random(random) for _ in range(_RANDOM_BASES))]:
            yield from self._along_edges(base)
        yield from (probes.at_random(random) for _ in range(_RANDOM_PROBES))
        for knob in probes.knobs:
            yield from (knob.turned(probes.baseline, value) for value in probes.extremes(knob))

    def _along_edges(self, base: Assignment) -> Iterator[Assignment]:
        for knob in self.probes.all_knobs:
            values = self.probes.around(knob, self.probes.edges(knob, base))
            yield from (knob.turned(base, value) for value in values)

    def _in_other_circumstances(self, at: Assignment) -> Difference | None:
        random = Random(0)
        for tried in [at, *(self.probes.at_random(random) for _ in range(20))]:
            self.count += 1
            if found := self._confirmed(tried, self.member, _all_but_defaults):
                return replace(found, service="with each plan's own defaults")
        at = self._with_full_amounts(at)
        for service, member in careers(self.sides[0].plan, self.sampler.year, self._key_days):
            self.count += 1
            if found := self._confirmed(at, member, _all_inputs):
                return replace(found, service=service)
        return None

    def _with_full_amounts(self, at: Assignment) -> Assignment:
        """An amount that is zero by default pays from its first cent, where rounding hides all."""
        fuller = dict(at)
        for unknown in at:
            if unknown.input.type == MONEY and self.probes.baseline[unknown] == 0 and at[unknown]:
                usual = max(at[unknown], self.probes.size(unknown))
                fuller[unknown] = usual if self.sampler.allows(unknown, usual) else at[unknown]
        return fuller if self._program(fuller)[0] else at

    def _differ(self, at: Assignment) -> bool:
        old, new = self._program(at)
        return old != new and self._confirmed(at, self.member, _all_inputs) is not None

    def _confirmed(self, at: Assignment, member: Member, varies: Varies) -> Difference | None:
        """The difference that the exact engine finds, if it accepts these inputs."""
        try:
            old, new = (self._award(side, member, varies, at).amount for side in self.sides)
        except InputError:
            return None
        if not (is_known(old) and is_known(new)) or old == new:
            return None
        inputs = self.probes.describe(at)
        if varies is _all_but_defaults:
            defaulted = {k.name for k in self.probes.knobs if k.first.input.default is not None}
            inputs = {name: value for name, value in inputs.items() if name not in defaulted}
        return Difference(inputs, "", self.sampler.year, to_decimal(old), to_decimal(new))

    def _curves(self, at: Assignment) -> Curves | None:
        """Along the first KPI that bends the payout and on which the gap depends."""
        for knob in self.probes.knobs:
            if knob.options or knob.first.input.section not in OUTCOMES:
                continue
            reach = _PLAUSIBLE * self.probes.size(knob.first)
            edges = [x for x in self.probes.edges(knob, at) if abs(x - at[knob.first]) <= reach]
            if len(edges) < 2:
                continue
            grid = _grid(edges[0], edges[-1])
            points = self._along(knob, at, [*grid, *self.probes.around(knob, edges)])
            if len({old - new for _, old, new in points}) > 1:
                declared, here = knob.first.input, at[knob.first]
                rows = tuple(
                    CurveRow(show(x, declared.type), to_decimal(old), to_decimal(new))
                    for x, old, new in self._along(knob, at, [*grid, here])
                )
                return Curves(knob.name, rows, declared.type, declared.label, here, points)
        return None

    def _along(
        self, knob: Knob, at: Assignment, values: list[Fraction]
    ) -> tuple[tuple[Fraction, Fraction, Fraction], ...]:
        allowed = sorted({value for value in values if self.sampler.allows(knob.first, value)})
        points = ((value, *self._program(knob.turned(at, value))) for value in allowed)
        return tuple((x, old, new) for x, old, new in points if old is not None and new is not None)


def _grid(low: Fraction, high: Fraction) -> list[Fraction]:
    """Round figures that span the range."""
    steps = (Fraction(10) ** power * factor for power in count(-9) for factor in _ROUND_FACTORS)
    step = next(step for step in steps if (high - low) / step < _TABLE_ROWS)
    first, last = int(ops.floor(low / step)), -int(ops.floor(-high / step))
    return [step * index for index in range(first, last + 1)]
