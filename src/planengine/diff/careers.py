"""Made-up courses of service, on which proration and forfeiture show."""

from collections.abc import Iterator
from dataclasses import replace

from planengine.algebra.calendar import DAY, Span, add_months
from planengine.algebra.terms import ZERO
from planengine.analysis.samples import someone
from planengine.inputs.model import Exit, Member, Sickness
from planengine.language.declarations import EXIT_REASONS
from planengine.language.plan import Plan

_YEARS_AHEAD = 6


def careers(plan: Plan, year: int) -> Iterator[tuple[str, Member]]:
    member = someone(plan, year=year)
    first = member.start
    for months in (-120, -12, 3):
        start = add_months(first, months) + DAY * 14
        terms = (replace(member.terms[0], since=start),)
        yield f"joining on {start}", replace(member, start=start, terms=terms)
    spell = Span(first + DAY * 10, add_months(first, 11))
    yield f"unpaid from {spell.first} to {spell.last}", replace(member, unpaid=(spell,))
    yield (
        f"unfit from {spell.first} to {spell.last}",
        replace(member, unfit=(Sickness(spell, ZERO),)),
    )
    for ahead in range(year, year + _YEARS_AHEAD):
        span = plan.calendar.span(ahead)
        for last_day in (add_months(span.first, 3) - DAY, span.last - DAY, span.last):
            for reason in EXIT_REASONS:
                leaving = Exit(last_day, reason, last_day, last_day)
                yield f"{reason} on {last_day}", replace(member, exit=leaving)
        early, last = span.first + DAY * 45, span.last
        for reason in ("dismissal", "cause"):
            for what, leaving in {
                "out of office": Exit(last, reason, early, last),
                "released": Exit(last, reason, last, early),
                "under notice": Exit(last, reason, last, last, early),
            }.items():
                yield f"{reason} on {last}, {what} since {early}", replace(member, exit=leaving)
