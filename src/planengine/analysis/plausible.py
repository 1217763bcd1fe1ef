"""Moves made-up inputs to where the plan accepts them."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from random import Random

from quicktions import Fraction

from planengine.algebra.calendar import DAY, day_number
from planengine.algebra.expressions import Condition, Expression, Operand, is_known
from planengine.algebra.program import Program
from planengine.analysis.careers import usual_career
from planengine.analysis.days import DateTest, DateTests
from planengine.analysis.probes import Probes, with_values_from
from planengine.analysis.samples import Assignment, SampleValues, next_trading_day
from planengine.analysis.situations import SamplePlan, Situation
from planengine.errors import InputError
from planengine.language.declarations import InputSection

_AT_RANDOM = 200
_MARGIN = 180 * DAY


def keep_required_dates(sample: SamplePlan) -> None:
    """Moves the sample's dates so that the comparisons in the plan's requirements hold."""
    situation = Situation(usual_career(sample.sampler).member())
    tests = DateTests(sample, situation, [each.test for each in sample.plan.requirements])
    for test in tests.tests * 2:  # one date may have to follow another
        if test.expression.op in ("lt", "le", "eq"):
            _make_hold(tests, test, situation)


def _make_hold(tests: DateTests, test: DateTest, situation: Situation) -> None:
    holds = tests.program([test.expression])
    at = tests.values_in(situation, holds)
    if holds(at) != [False]:
        return
    for moved in reversed([x for x in test.dates if x.input.section is not InputSection.SERVICE]):
        edges = tests.edges(test, moved, at)
        well_clear = [next_trading_day(day + by) for day in edges for by in (_MARGIN, -_MARGIN)]
        for day in map(day_number, (*well_clear, *edges)):
            if holds({**at, moved: day}) == [True]:
                tests.sampler.days[tests.sampler.name_of(moved.input), moved.year] = day
                return


def satisfying(
    sampler: SampleValues,
    conditions: Sequence[Condition],
    at: Assignment,
    keeps: Callable[[Assignment], bool] | None = None,
) -> Assignment | None:
    """`at`, moved until no condition is false, with `keeps` true throughout. None if that fails."""
    parts = list(dict.fromkeys(part for each in conditions for part in _parts(each)))
    program = Program(parts)

    def broken(tried: Assignment) -> list[Operand]:
        return [part for part, holds in zip(parts, program(tried), strict=True) if holds is False]

    at = {**sampler.baseline, **at}
    failing = broken(at)
    while failing:
        for tried in _moves(sampler, failing[0], at):
            still_failing = broken(tried)
            if len(still_failing) < len(failing) and (keeps is None or keeps(tried)):
                at, failing = tried, still_failing
                break
        else:
            return None
    return at


def _parts(condition: Operand) -> Iterator[Operand]:
    if isinstance(condition, Expression) and condition.op == "and":
        for each in condition.args:
            yield from _parts(each)
    else:
        yield condition


def _moves(sampler: SampleValues, condition: Operand, at: Assignment) -> Iterator[Assignment]:
    """Changes to `at` that may make the condition hold: one input at a time, then at random."""
    if is_known(condition):
        return
    with suppress(InputError):  # too large to search
        probes = Probes(sampler, [condition], [])
        for varied in probes.all_inputs:
            edges = probes.edges(varied, at)
            margin = Fraction(0) if varied.options else probes.size(varied.first) / 10
            well_clear = [edge + side * margin for edge in edges for side in (1, -1)]
            for value in probes.around(varied, [*well_clear, *edges]):
                yield varied.set_to(at, value)
        random = Random(0)
        for _ in range(_AT_RANDOM):
            yield with_values_from(at, probes.at_random(random), probes.inputs)
