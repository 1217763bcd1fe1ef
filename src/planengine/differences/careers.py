"""Made-up courses of service, on which proration and forfeiture show."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date

from planengine.algebra.calendar import DAY, Span, add_months
from planengine.algebra.terms import ZERO
from planengine.analysis.samples import someone
from planengine.inputs.model import Exit, Member, Sickness
from planengine.language.plan import Plan

_YEARS_AHEAD = 6


def careers(plan: Plan, year: int, key_days: Iterable[date]) -> Iterator[tuple[str, Member]]:
    """Members leave around each year's end, and around the days that the rules work with."""
    member = someone(plan, year=year)
    first = member.start
    for months in (-120, -12, 3):
        start = add_months(first, months) + DAY * 14
        terms = (replace(member.terms[0], since=start),)
        yield f"joining on {start}", replace(member, start=start, terms=terms)
    spell = Span(first + DAY * 10, add_months(first, 11))
    days = f"from {spell.first} to {spell.last}"
    yield f"unpaid {days}", replace(member, unpaid=(spell,))
    yield f"unfit {days}", replace(member, unfit=(Sickness(spell, ZERO),))
    ends = [plan.calendar.span(year + ahead).last for ahead in range(_YEARS_AHEAD)]
    marks = [*ends, *(day for day in key_days if first < day < ends[-1])]
    for day in sorted({mark + DAY * shift for mark in marks for shift in (-1, 0, 1)}):
        for story, leaving in _exits(day, plan.exit_reasons):
            yield story, replace(member, exit=leaving)


def _exits(day: date, reasons: Iterable[str]) -> Iterator[tuple[str, Exit]]:
    for reason in reasons:
        yield f"{reason} on {day}", Exit(day, reason, day, day)
    last = day + DAY * 100
    for reason in ("dismissal", "cause"):
        story = f"{reason} on {last}"
        yield f"{story}, in office through {day}", Exit(last, reason, day, last)
        yield f"{story}, working through {day}", Exit(last, reason, last, day)
        yield f"{story}, notice given on {day}", Exit(last, reason, last, last, day)
