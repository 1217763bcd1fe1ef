"""Time served: the stretches of a year with unchanged terms, and how much each weighs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise

from quicktions import Fraction

from planengine.algebra.calendar import DAY, NEVER, Span, add_months, month_end, months_between
from planengine.algebra.expressions import ONE, ZERO
from planengine.algebra.ops import UndefinedError
from planengine.files.dates import YEARS
from planengine.inputs.model import Member, Sickness, Terms
from planengine.language.components import Proration, SickPay
from planengine.language.types import NUMBER
from planengine.language.wording import Shown
from planengine.pay.basis import Basis
from planengine.translation import tr

_IN_DAYS = ("days", "days_after_joining")


@dataclass(frozen=True, slots=True)
class Stretch:
    terms: Terms
    span: Span
    share: Fraction  # of the year
    measure: str = ""  # of time, as under the reading `proration`; empty for a whole year
    paid: Fraction = ONE  # in months or days

    def describe(self) -> str:
        parts = Shown(self.paid, NUMBER), Shown(self.paid / self.share, NUMBER)
        if self.measure in _IN_DAYS:
            return tr("{} of {} days", *parts)
        return tr("{} of {} months", *parts)


@dataclass(frozen=True, slots=True)
class _PaidTime:
    """The paid days of one fiscal year."""

    year: Span
    served: Span
    unpaid: Sequence[Span]
    joined: date

    def length(self, measure: str) -> Fraction:
        return Fraction(self.year.days if measure in _IN_DAYS else 12)

    def within(self, span: Span, measure: str) -> Fraction:
        """In months or days."""
        match measure:
            case "days":
                return Fraction(self._days(span))
            case "days_after_joining":
                joins_now = self.joined > self.year.first
                counted = Span(self.joined + DAY if joins_now else self.joined, NEVER)
                return Fraction(self._days(span & counted))
            case "months_by_weekdays":
                parts = (Fraction(self._weekdays(span & m), m.weekdays) for m in _months(span))
                return sum(parts, ZERO)
            case "started_months":
                # Where terms change within a month, its twelfth is shared by days.
                months = (
                    (self._days(span & m), self._days(self.served & m)) for m in _months(span)
                )
                return sum((Fraction(days, in_all) for days, in_all in months if days), ZERO)
        gaps = (period & span for period in self.unpaid)
        unpaid = sum(months_between(gap.first, gap.last) for gap in gaps)
        return months_between(span.first, span.last) - unpaid

    def _days(self, span: Span) -> int:
        return span.days - sum((period & span).days for period in self.unpaid)

    def _weekdays(self, span: Span) -> int:
        return span.weekdays - sum((period & span).weekdays for period in self.unpaid)


def _months(span: Span) -> Iterator[Span]:
    """The whole calendar months that a span touches."""
    first = span.first.replace(day=1)
    while first <= span.last:
        yield Span(first, month_end(first))
        first = add_months(first, 1)


def is_unbroken(member: Member, year: Span, terms: Terms) -> bool:
    """Whether the whole year is paid under these terms, however a component is prorated."""
    if member.unpaid or member.unfit or member.under_plan & year != year:
        return False
    if member.exit and min(member.office_ended, member.last_worked) < year.last:
        return False
    return terms.since <= year.first and member.terms_on(year.last) is terms


def stretches(
    basis: Basis, member: Member, year: Span, proration: Proration, sick_pay: SickPay | None = None
) -> list[Stretch]:
    """The paid stretches of a prorated amount."""
    in_service = year & Span(member.start, getattr(member, proration.through))
    served = in_service & member.cover.span
    unpaid = list(member.unpaid)
    if sick_pay:
        lasts = [(_continued(spell, sick_pay), spell) for spell in member.unfit]
        unpaid += [Span(paid.last + DAY, spell.span.last) for paid, spell in lasts]
    time, found = _PaidTime(year, in_service, unpaid, member.start), []
    for terms, following in pairwise([*member.terms, None]):
        assert terms
        span = served & Span(terms.since, following.since - DAY if following else NEVER)
        if span == year and not any(period & span for period in unpaid):
            return [Stretch(terms, span, ONE)]
        if span:
            agreed = member.cover.measures.get(basis.plan.calendar.year_of(year.last))
            measure = agreed or proration.by or basis.choice("proration")
            paid = time.within(span, measure)
            found.append(Stretch(terms, span, paid / time.length(measure), measure, paid))
    return [stretch for stretch in found if stretch.share]


def years_paid(basis: Basis, member: Member, span: Span) -> Fraction:
    """The paid service within a span, measured as the reading `proration` says."""
    served = span & member.service
    if not served:
        return ZERO
    calendar, measure = basis.plan.calendar, basis.choice("proration")
    last = calendar.year_of(served.last)
    if last not in YEARS:
        raise UndefinedError(tr("measures service that has no end"))
    years = map(calendar.span, range(calendar.year_of(served.first), last + 1))
    times = (_PaidTime(year, served & year, member.unpaid, member.start) for year in years)
    return sum((each.within(each.served, measure) / each.length(measure) for each in times), ZERO)


def sick_pay_received(member: Member, year: Span, rule: SickPay) -> Fraction:
    """A spell's sick pay is spread evenly over the days for which pay continues."""
    received = ZERO
    for spell in member.unfit:
        continued = _continued(spell, rule)
        received += spell.sick_pay * (continued & year & member.under_plan).days / continued.days
    return received


def _continued(spell: Sickness, rule: SickPay) -> Span:
    return spell.span & Span(spell.span.first, add_months(spell.span.first, rule.months) - DAY)
