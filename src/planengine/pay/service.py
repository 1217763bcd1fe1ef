"""Time served: the stretches of a year with unchanged terms, and how much each weighs."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from planengine.algebra.calendar import DAY, NEVER, Span, add_months, months_between
from planengine.algebra.ops import UndefinedError
from planengine.algebra.terms import ONE, ZERO
from planengine.files.dates import YEARS
from planengine.inputs.model import Member, Sickness, Terms
from planengine.language.plan import Component, SickPay
from planengine.language.types import NUMBER
from planengine.language.wording import Phrase, Shown, phrase
from planengine.pay.basis import Basis


@dataclass(frozen=True, slots=True)
class Stretch:
    terms: Terms
    span: Span
    share: Fraction  # of the year
    unit: str = ""  # months or days; empty for a whole year
    paid: Fraction = ONE  # in that unit

    def describe(self) -> Phrase:
        parts = Shown(self.paid, NUMBER), Shown(self.paid / self.share, NUMBER)
        if self.unit == "days":
            return phrase("{} of {} days", "{} von {} Tagen", *parts)
        return phrase("{} of {} months", "{} von {} Monaten", *parts)


def stretches(basis: Basis, member: Member, year: Span, component: Component) -> list[Stretch]:
    """The paid stretches of a prorated component."""
    assert component.proration
    served = year & Span(member.start, getattr(member, component.proration.through))
    if served == year and not (member.unpaid or member.unfit or member.terms[1:]):
        return [Stretch(member.terms[0], year, ONE)]
    unpaid = list(member.unpaid)
    if component.sick_pay:
        lasts = [(_continued(spell, component.sick_pay), spell) for spell in member.unfit]
        unpaid += [Span(paid.last + DAY, spell.span.last) for paid, spell in lasts]
    found = []
    for terms, following in pairwise([*member.terms, None]):
        assert terms
        span = served & Span(terms.since, following.since - DAY if following else NEVER)
        gaps = [gap for period in unpaid if (gap := period & span)]
        if span == year and not gaps:
            return [Stretch(terms, span, ONE)]
        if span:
            unit = component.proration.by or basis.choice("proration")
            paid = _paid(span, gaps, unit)
            found.append(Stretch(terms, span, paid / _length(year, unit), unit, paid))
    return [stretch for stretch in found if stretch.share]


def years_paid(basis: Basis, member: Member, span: Span) -> Fraction:
    """The paid service within a span, measured as the reading `proration` says."""
    if not (served := span & member.service):
        return ZERO
    calendar, unit = basis.plan.calendar, basis.choice("proration")
    if (last := calendar.year_of(served.last)) not in YEARS:
        raise UndefinedError("measures service that has no end")
    years = map(calendar.span, range(calendar.year_of(served.first), last + 1))
    return sum((_paid(served & y, member.unpaid, unit) / _length(y, unit) for y in years), ZERO)


def sick_pay_received(member: Member, year: Span, rule: SickPay) -> Fraction:
    """A spell's sick pay is spread evenly over the days for which pay continues."""
    received = ZERO
    for spell in member.unfit:
        continued = _continued(spell, rule)
        received += spell.sick_pay * (continued & year & member.service).days / continued.days
    return received


def _continued(spell: Sickness, rule: SickPay) -> Span:
    return spell.span & Span(spell.span.first, add_months(spell.span.first, rule.months) - DAY)


def _paid(span: Span, unpaid: Iterable[Span], unit: str) -> Fraction:
    return _length(span, unit) - sum(_length(period & span, unit) for period in unpaid)


def _length(span: Span, unit: str) -> Fraction:
    return Fraction(span.days) if unit == "days" else months_between(span.first, span.last)
