"""Whether leaving changes how an open award is measured, or when it is due."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from random import Random

from planengine.algebra.calendar import NEVER, add_months
from planengine.algebra.program import Program
from planengine.algebra.terms import Value
from planengine.analysis.careers import Career, Careers, usual_career
from planengine.analysis.days import DateTests
from planengine.analysis.probes import Probes
from planengine.analysis.samples import YEAR, Assignment
from planengine.analysis.situations import Situation
from planengine.checks.subject import Subject, asked_once
from planengine.errors import InputError
from planengine.language.components import Component
from planengine.language.rules import turns_on_leaving
from planengine.language.types import Kind
from planengine.pay.due import CENT, scheduled_years
from planengine.pay.member_year import MemberYear

_STAYS_FOR = 12 * 25  # months; a formula may need some last day
_AT_RANDOM = 20
_ROUNDING = Fraction(1, 100)  # of the largest award, since whole units are rounded


@dataclass(frozen=True)
class Departure:
    reason: str
    what: str  # in words
    is_certain: bool


def may_treat_leavers_apart(component: Component) -> bool:
    """Proration and forfeiture only take a share, whatever the results."""
    return turns_on_leaving(*component.paying_rules(), *component.due_rules())


@asked_once
def departures(subject: Subject, component: Component) -> list[Departure]:
    """Found by setting leavers against one who stays, over low and high results."""
    found: list[Departure] = []
    seen = set()
    for career in _leavers(subject, component):
        if any(each.is_certain and each.reason == career.reason for each in found):
            continue
        staying = Career(career.role, career.start, add_months(career.start, _STAYS_FOR))
        try:
            stayer, leaver = (_year(subject, each) for each in (staying, career))
            amounts = stayer.amount(component.name), leaver.amount(component.name)
            is_moved = _due(leaver, component) != _due(stayer, component)
        except InputError:
            continue
        if amounts[1] != 0 and is_moved:
            found.append(Departure(career.reason, "is due at another time", is_certain=True))
        elif (career.reason, amounts) not in seen and amounts[1] not in (0, amounts[0]):
            seen.add((career.reason, amounts))
            found += filter(None, [_measured_apart(subject, career.reason, *amounts)])
    return found


def _leavers(subject: Subject, component: Component) -> list[Career]:
    sample = subject.sample
    usual = Situation(usual_career(sample.sampler).member())
    careers = Careers(sample.sampler, [DateTests(sample, usual, component.rules())])
    leavers = careers.crossed([*careers.leavers(), *careers.on_edges()])
    return [each for each in leavers if each.last_day != NEVER and careers.serves(each)]


def _year(subject: Subject, career: Career) -> MemberYear:
    basis = subject.sample.basis(Situation(career.member()))
    return MemberYear(basis, basis.inputs.members[0], YEAR)


def _due(of: MemberYear, component: Component) -> object:
    return scheduled_years(of, component), of.dues(component)


def _measured_apart(
    subject: Subject, reason: str, staying: Value, leaving: Value
) -> Departure | None:
    """None if the leaver always gets the same share of what the one who stays gets."""
    program = Program([staying, leaving])
    pairs = [each for each in map(program, _results(subject, staying, leaving)) if None not in each]
    if not pairs:
        return Departure(reason, "could not be worked out", is_certain=False)
    most, kept = max(pairs)
    margin = _ROUNDING * most + CENT
    if all(
        abs(leaver - (stayer * kept / most if most else 0)) <= margin for stayer, leaver in pairs
    ):
        return None
    if len({leaver for _, leaver in pairs}) == 1:
        return Departure(
            reason, "is settled at a fixed amount, not by its criteria", is_certain=True
        )
    if any(leaver > stayer + margin for stayer, leaver in pairs):
        return Departure(reason, "can pay more than its criteria give", is_certain=True)
    return Departure(
        reason, "is not the same share of what its criteria give for all results", False
    )


def _results(subject: Subject, *amounts: Value) -> Iterator[Assignment]:
    """Only outcomes move, so that the same share is the same contract's."""
    probes, random = Probes(subject.sample.sampler, amounts, []), Random(0)
    base = dict(probes.baseline)
    for knob in (each for each in probes.knobs if not each.is_outcome and not each.options):
        size = probes.size(knob.first)  # a grant that is 0 by default would hide all
        if knob.first.input.type.kind in (Kind.MONEY, Kind.COUNT) and probes.sampler.allows(
            knob.first, size
        ):
            base = dict(knob.turned(base, size))
    outcomes = [each for each in probes.knobs if each.is_outcome]
    yield base
    for knob in outcomes:
        yield from (knob.turned(base, x) for x in probes.extremes(knob) or knob.options)
    for _ in range(_AT_RANDOM):
        drawn = probes.at_random(random)
        yield {**base, **{each: drawn[each] for knob in outcomes for each in knob.unknowns}}
