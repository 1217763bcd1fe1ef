"""The situations in which two sides are compared: those that their rules can tell apart."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from random import Random

from planengine.algebra.calendar import NEVER
from planengine.analysis.careers import SampleCareer, SampleCareers, usual_career
from planengine.analysis.days import DateTests
from planengine.analysis.situations import SamplePlan, Situation
from planengine.differences.sides import CutSide, ExitSide, Side
from planengine.inputs.model import Member
from planengine.language.declarations import Input, InputSection
from planengine.language.rules import functions_in, reachable, reads_other_times, turns_on_leaving

_LIST_LENGTHS = (1, 2, 3, 5, 0)
_LONGEST_LIST = 12


def inputs_read(side: Side) -> list[Input]:
    """The inputs that a side reads, and the fields of those that are lists."""
    found = [each for each in reachable(*side.rules()) if isinstance(each, Input)]
    return [*found, *(field for each in found for field in each.fields.values())]


def situations(sides: Sequence[Side], samples: Sequence[SamplePlan]) -> Iterator[Situation]:
    """All situations to try. The plainest come first, so that examples are plain too."""
    usual = Situation(usual_career(samples[0].sampler).member())
    if not isinstance(sides[0], ExitSide):
        yield usual
    tests = [DateTests(x, usual, side.rules()) for side, x in zip(sides, samples, strict=True)]
    careers = SampleCareers(samples[0].sampler, tests)
    if isinstance(sides[0], ExitSide):
        yield from _on_leaving(sides, samples, careers)
        return
    yield from (Situation(each.member()) for each in careers.crossed([careers.usual]))
    yield from _with_other_inputs(sides, samples, usual)
    yield from _with_colleagues(sides, careers)
    yield from (
        Situation(x.member()) for x in _careers_in_service(sides, careers) if careers.serves(x)
    )
    yield from careers.with_other_days()


def few_situations(sides: Sequence[Side], samples: Sequence[SamplePlan]) -> Iterator[Situation]:
    """A member who stays, one who joins and one who leaves. For exits, each reason to leave."""
    careers = SampleCareers(samples[0].sampler, [])
    found = list(careers.crossed(careers.leavers()[:1], careers.all_reasons))
    if not isinstance(sides[0], ExitSide):
        found = [careers.usual, careers.joiners()[1], found[0]]
    return (Situation(each.member()) for each in found if careers.serves(each))


def _on_leaving(
    sides: Sequence[Side], samples: Sequence[SamplePlan], careers: SampleCareers
) -> Iterator[Situation]:
    members = (each.member() for each in _careers_with_an_exit(careers))
    yield from (Situation(each) for each in members if each.exit and each.end != NEVER)
    for career in careers.crossed(careers.with_time_left()[:1], careers.all_reasons):
        base = Situation(career.member())
        yield from _with_other_inputs(sides, samples, base)
        yield from (replace(each, member=base.member) for each in careers.with_other_days())


def _careers_in_service(sides: Sequence[Side], careers: SampleCareers) -> Iterator[SampleCareer]:
    rules = [rule for side in sides for rule in side.rules()]
    yield from careers.crossed([*careers.joiners(), *careers.leavers()])
    yield from careers.interrupted()
    if "years_paid" in functions_in(*rules):
        yield from careers.unpaid_for_months()
    changes = list(careers.with_changes())
    if not reads_other_times(*rules):
        changes = [changes[0], changes[-1]]
    yield from changes
    on_edges = careers.on_edges()
    yield from careers.crossed(on_edges)
    read = (each for side in sides for each in inputs_read(side))
    reads_dates = any(x.section is InputSection.SERVICE and x.name != "role" for x in read)
    if reads_dates:
        yield from careers.crossed(careers.veterans())
    if reads_dates or turns_on_leaving(*rules):
        yield from careers.around_marks()
        yield from careers.at_random(Random(0), on_edges)


def _careers_with_an_exit(careers: SampleCareers) -> Iterator[SampleCareer]:
    on_edges = careers.on_edges()
    others = [*careers.leavers(), *careers.interrupted(), *on_edges]
    changed = [careers.leaving_on(careers.span.last, each) for each in careers.with_changes()]
    yield from careers.crossed([*careers.with_time_left(), *others, *changed], careers.all_reasons)
    random = Random(0)
    for career in careers.at_random(random, on_edges):
        yield replace(career, reason=random.choice(careers.all_reasons))


def _with_other_inputs(
    sides: Sequence[Side], samples: Sequence[SamplePlan], base: Situation
) -> Iterator[Situation]:
    """Lists of other lengths and weights, and each plan's own defaults where these differ."""
    sampler = samples[0].sampler
    old, new = ({sampler.name_of(x): x for x in inputs_read(side)} for side in sides)
    lists = [each for each in (*old.values(), *new.values()) if each.type.many]
    if lists:
        longest = [x.max_items for x in lists if x.max_items and x.max_items <= _LONGEST_LIST]
        for length in dict.fromkeys([*_LIST_LENGTHS, *longest]):
            yield replace(base, list_length=length)
    shared = (name for name in old if name in new)
    differing = [name for name in shared if old[name].default != new[name].default]
    defaulted = [x for x in differing if None not in (old[x].default, new[x].default)]
    yield from (replace(base, at_default=frozenset([name])) for name in defaulted)


def _with_colleagues(sides: Sequence[Side], careers: SampleCareers) -> Iterator[Situation]:
    rules = [rule for side in sides for rule in side.rules()]
    if "board_sum" not in functions_in(*rules) and not isinstance(sides[0], CutSide):
        return
    kinds = [*careers.crossed([careers.usual]), careers.joiners()[1], careers.leavers()[0]]
    colleagues: list[Member] = [each.member(f"colleague_{n}") for n, each in enumerate(kinds, 1)]
    for others in ([colleagues[0]], colleagues):
        yield Situation(careers.usual.member(), tuple(others))
