"""Moves made-up inputs to where the plan accepts them."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from random import Random

from quicktions import Fraction

from planengine.algebra.calendar import DAY, day_number
from planengine.algebra.expressions import Expression, is_known
from planengine.algebra.program import Program
from planengine.algebra.values import Value
from planengine.analysis.careers import usual_career
from planengine.analysis.days import DateTest, DateTests
from planengine.analysis.probes import Probes
from planengine.analysis.samples import Assignment, SampleValues, next_trading_day
from planengine.analysis.situations import SamplePlan, Situation
from planengine.errors import InputError
from planengine.language.declarations import InputSection

_AT_RANDOM = 200
_MARGIN = 180 * DAY


def keep_required_dates(sample: SamplePlan) -> None:
    """Sets the sampler's days so that the comparisons in the plan's requirements hold."""
    situation = Situation(usual_career(sample.sampler).member())
    tests = DateTests(sample, situation, [each.test for each in sample.plan.requirements])
    for test in tests.tests * 2:  # one date may have to follow another
        if test.expression.op in ("lt", "le", "eq"):
            _make_hold(tests, test, situation)


def _make_hold(tests: DateTests, test: DateTest, situation: Situation) -> None:
    holds, sampler = tests.program([test.expression]), tests.sampler
    at = tests.values_in(situation, holds)
    if holds(at) != [False]:
        return
    for moved in reversed([x for x in test.dates if x.input.section is not InputSection.SERVICE]):
        edges = tests.edges(test, moved, at)
        clear = (next_trading_day(day + margin) for day in edges for margin in (_MARGIN, -_MARGIN))
        for day in map(day_number, (*clear, *edges)):
            if holds({**at, moved: day}) == [True]:
                sampler.days[sampler.name_of(moved.input), moved.year] = day
                return


def satisfying(
    sampler: SampleValues,
    conditions: Sequence[Value],
    at: Assignment,
    keeps: Callable[[Assignment], bool] = lambda _: True,
) -> Assignment | None:
    """`at`, moved until no condition is false, with `keeps` true throughout. None if that fails."""
    parts = list(dict.fromkeys(part for each in conditions for part in _parts(each)))
    program = Program(parts)

    def broken(tried: Assignment) -> list[Value]:
        return [part for part, holds in zip(parts, program(tried), strict=True) if holds is False]

    at = {**sampler.baseline, **at}
    while before := broken(at):
        moves = (each for each in _moves(sampler, before[0], at) if len(broken(each)) < len(before))
        if (better := next(filter(keeps, moves), None)) is None:
            return None
        at = better
    return at


def _parts(condition: Value) -> Iterator[Value]:
    if isinstance(condition, Expression) and condition.op == "and":
        for each in condition.args:
            yield from _parts(each)
    else:
        yield condition


def _moves(sampler: SampleValues, condition: Value, at: Assignment) -> Iterator[Assignment]:
    if is_known(condition):
        return
    with suppress(InputError):  # too large to search
        probes, random = Probes(sampler, [condition], []), Random(0)
        for varied in probes.all_inputs:
            edges = probes.edges(varied, at)
            margin = Fraction(0) if varied.options else probes.size(varied.first) / 10
            clear = [edge + side * margin for edge in edges for side in (1, -1)]
            yield from (varied.turned(at, x) for x in probes.around(varied, [*clear, *edges]))
        for _ in range(_AT_RANDOM):
            drawn = probes.at_random(random)
            yield {
                **at,
                **{each: drawn[each] for varied in probes.inputs for each in varied.unknowns},
            }
