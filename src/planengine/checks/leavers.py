"""Whether leaving changes how an open award is measured, or when it is due."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from planengine.algebra.calendar import NEVER, add_months
from planengine.algebra.expressions import Number
from planengine.analysis.careers import SampleCareer, SampleCareers, usual_career
from planengine.analysis.days import DateTests
from planengine.analysis.samples import YEAR
from planengine.analysis.situations import Situation
from planengine.checks.outcomes import ROUNDING, Outcomes
from planengine.checks.subject import Subject, cached_per_subject
from planengine.errors import InputError
from planengine.language.components import Component
from planengine.language.rules import turns_on_leaving
from planengine.pay.due import CENT, scheduled_years
from planengine.pay.member_year import MemberYear
from planengine.translation import tr

_STAYS_FOR = 12 * 25  # months; a formula may need some last day


@dataclass(frozen=True)
class LeaverEffect:
    """A way in which leaving for `reason` changes an award, beyond taking a share of it."""

    reason: str
    message: str
    is_certain: bool
    is_extra: bool = False  # it comes on top, whatever the results
    due_after: int | None = None  # years, if it is due at another time


def leaver_effects(
    subject: Subject, components: Iterable[Component]
) -> Iterator[tuple[Component, LeaverEffect]]:
    for component in filter(may_treat_leavers_apart, components):
        yield from ((component, each) for each in _effects_on(subject, component))


def may_treat_leavers_apart(component: Component) -> bool:
    """Whether its own rules read the exit. Proration and forfeiture only ever take a share."""
    return turns_on_leaving(*component.paying_rules(), *component.due_rules(), component.granted_if)


@cached_per_subject
def _effects_on(subject: Subject, component: Component) -> list[LeaverEffect]:
    """Compares leavers with a member who stays, over low and high results."""
    found: list[LeaverEffect] = []
    seen = set()
    for career in _leavers(subject, component):
        if any(each.is_certain and each.reason == career.reason for each in found):
            continue
        staying = SampleCareer(career.role, career.start, add_months(career.start, _STAYS_FOR))
        try:
            stayer, leaver = (_year(subject, each) for each in (staying, career))
            amounts = stayer.amount(component.name), leaver.amount(component.name)
            is_moved = _due(leaver, component) != _due(stayer, component)
        except InputError:
            continue
        reason = subject.plan.label_of(career.reason)
        if amounts[1] != 0 and is_moved:
            wait = min(scheduled_years(leaver, component)) - YEAR
            message = tr("On {}, {} is due at another time.", reason, component.title)
            found.append(LeaverEffect(reason, message, is_certain=True, due_after=wait))
        elif (reason, amounts) not in seen and amounts[1] not in (0, amounts[0]):
            seen.add((reason, amounts))
            effect = _measured_apart(subject, reason, component.title, *amounts)
            if effect:
                found.append(effect)
    return found


def _leavers(subject: Subject, component: Component) -> list[SampleCareer]:
    sample = subject.sample
    usual = Situation(usual_career(sample.sampler).member())
    careers = SampleCareers(sample.sampler, [DateTests(sample, usual, component.rules())])
    leavers = careers.crossed([*careers.leavers(), *careers.on_edges()])
    return [each for each in leavers if each.last_day != NEVER and careers.serves(each)]


def _year(subject: Subject, career: SampleCareer) -> MemberYear:
    basis = subject.sample.basis(Situation(career.member()))
    return MemberYear(basis, basis.inputs.members[0], YEAR)


def _due(member_year: MemberYear, component: Component) -> object:
    return scheduled_years(member_year, component), member_year.dues(component)


def _measured_apart(
    subject: Subject, reason: str, title: str, staying: Number, leaving: Number
) -> LeaverEffect | None:
    """None if the leaver always gets the same share of what the one who stays gets."""
    outcomes = Outcomes(subject.sample.sampler, [staying, leaving])
    pairs = []
    for stayer, leaver in map(outcomes.amounts, outcomes.spread()):
        if stayer is not None and leaver is not None:
            pairs.append((stayer, leaver))
    if not pairs:
        message = tr("On {}, {} could not be worked out.", reason, title)
        return LeaverEffect(reason, message, is_certain=False)
    most, kept = max(pairs)
    margin = ROUNDING * most + CENT
    if all(leaver > stayer + margin for stayer, leaver in pairs):
        message = tr("On {}, {} pays more than for staying.", reason, title)
        return LeaverEffect(reason, message, is_certain=most > 0, is_extra=True)
    if all(abs(leaver - stayer * kept / (most or 1)) <= margin for stayer, leaver in pairs):
        return None
    if len({leaver for _, leaver in pairs}) == 1:
        message = tr("On {}, {} is settled at a fixed amount, not by its criteria.", reason, title)
        return LeaverEffect(reason, message, is_certain=True)
    if any(leaver > stayer + margin for stayer, leaver in pairs):
        message = tr("On {}, {} can pay more than its criteria give.", reason, title)
        return LeaverEffect(reason, message, is_certain=True)
    message = tr("On {}, {} is not the same share of the award for all results.", reason, title)
    return LeaverEffect(reason, message, is_certain=False)
