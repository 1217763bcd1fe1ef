"""Made-up courses of service, on the edges of the plans' own tests of dates, reasons and roles."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import cycle, product
from random import Random
from typing import Any, TypeVar

from quicktions import Fraction

from planengine.algebra.calendar import DAY, NEVER, Span, add_months, day_number, month_end
from planengine.analysis.days import DateTests
from planengine.analysis.samples import SampleValues, next_trading_day
from planengine.analysis.situations import Situation
from planengine.inputs.model import Exit, Member, Sickness, Terms
from planengine.language.declarations import InputSection, Unknown

T = TypeVar("T")

_YEARS_AHEAD = 6
_MONTHS_LEFT = (60, 36, 30, 24, 18, 13, 12, 7, 3, 1)
_MOST_EDGES = 60
_AT_RANDOM = 40
_GARDEN_LEAVE = 100 * DAY
_SICK_PAY = Fraction(9_000)
_EARLIER_DAYS = ("office_ended", "last_worked", "notice_given")


@dataclass(frozen=True)
class SampleCareer:
    """A member's dates. A date that contradicts `start` or `last_day` gives way to them."""

    role: str
    start: date
    end: date = NEVER
    last_day: date = NEVER
    reason: str = "dismissal"
    office_ended: date = NEVER
    last_worked: date = NEVER
    notice_given: date = NEVER
    changes: tuple[tuple[date, str], ...] = ()  # each with the role from then on
    unpaid: tuple[Span, ...] = ()
    unfit: tuple[Span, ...] = ()

    def with_day(self, key: str, day: date) -> "SampleCareer":
        changes: dict[str, Any] = {key: day}
        return replace(self, **changes)

    def member(self, id_: str = "someone") -> Member:
        later = (Terms(day, role, {}) for day, role in self.changes if day > self.start)
        member = Member(
            id_,
            self.start,
            (Terms(self.start, self.role, {}), *later),
            end=max(self.end, self.start),
            unpaid=self.unpaid,
            unfit=tuple(Sickness(spell, _SICK_PAY) for spell in self.unfit),
        )
        if self.last_day == NEVER:
            return member
        last = max(self.last_day, self.start)
        office, worked, notice = (max(getattr(self, key), self.start) for key in _EARLIER_DAYS)
        notice = notice if notice <= last else NEVER
        leaving = Exit(last, self.reason, min(office, last), min(worked, last), notice)
        return replace(
            member, exit=leaving, end=last if self.reason == "expiry" else max(self.end, last)
        )


class SampleCareers:
    """The careers worth trying on the rules behind `tests`, in the plans of `sampler`."""

    def __init__(self, sampler: SampleValues, tests: Sequence[DateTests]) -> None:
        plan = sampler.plans[0]
        self.sampler = sampler
        self._tests = tests
        self.span = plan.calendar.span(sampler.year)
        self.usual = usual_career(sampler)
        self.roles = self._worth_trying("role", shared_roles(sampler)[::-1])
        self.all_reasons = [
            x for x in plan.exit_reasons if all(x in p.exit_reasons for p in sampler.plans)
        ]
        self.reasons = self._worth_trying("exit_reason", ["dismissal", *self.all_reasons])
        self._named = sorted({day for each in tests for day in each.named_days if day != NEVER})

    def _worth_trying(self, name: str, options: Sequence[str]) -> list[str]:
        """The options that a rule names, and one that stands for the rest."""
        named = {option for each in self._tests for option in each.options_named(name)}
        others = [option for option in options if option not in named]
        return list(dict.fromkeys([*others[:1], *(x for x in options if x in named)]))

    def _day(self, months: int, days: int = 0) -> date:
        """The day so many months and days after the first day of the year."""
        return add_months(self.span.first, months) + DAY * days

    # Courses of service.

    def crossed(
        self, careers: Iterable[SampleCareer], reasons: Sequence[str] = ()
    ) -> Iterator[SampleCareer]:
        """Each career with every role and, if it ends early, with every reason."""
        for career, role in product(careers, self.roles):
            if career.last_day == NEVER:
                yield replace(career, role=role)
                continue
            for reason in reasons or self.reasons:
                yield replace(career, role=role, reason=reason)

    def leaving_on(self, day: date, career: SampleCareer | None = None) -> SampleCareer:
        end = max(self._day(12 * 5, -1), add_months(day, 12))
        return replace(career or self.usual, last_day=day, end=end)

    def joiners(self) -> list[SampleCareer]:
        days = [self._day(0), self._day(3, 14), self._day(-9, 14), self._day(-12 * 11, 14)]
        return [replace(self.usual, start=day) for day in days]

    def veterans(self) -> list[SampleCareer]:
        """Long careers, for rules that count the years served."""
        return [replace(self.usual, start=self._day(-12 * years, 14)) for years in (16, 22, 31)]

    def leavers(self) -> list[SampleCareer]:
        """Who leave in the year, later on, after their office has ended, or soon after joining."""
        found = [self.leaving_on(self._day(months, 9)) for months in (8, 17, 53)]
        early = self._day(4, 19)
        apart = [each.with_day(key, early) for each in found for key in _EARLIER_DAYS]
        return [*found, *apart, replace(found[0], start=self._day(1, 9))]

    def interrupted(self) -> list[SampleCareer]:
        """Careers with a short or long time unpaid or unfit for work, also on leaving."""
        spells = [Span(self._day(1, 10), self._day(3)), Span(self._day(0, 10), self._day(11))]
        across_years = [Span(self._day(-14), self._day(11, 5)), Span(self._day(9), self._day(16))]
        found = [replace(self.usual, unpaid=(each,)) for each in (spells[0], across_years[1])]
        if any(plan.has_sick_pay for plan in self.sampler.plans):
            found += [replace(self.usual, unfit=(each,)) for each in (*spells, *across_years)]
        return [*found, *(self.leaving_on(self._day(2, 9), each) for each in found)]

    def unpaid_for_months(self) -> list[SampleCareer]:
        spells = (Span(self._day(0), self._day(months, -1)) for months in range(1, 13))
        return [replace(self.usual, unpaid=(each,)) for each in spells]

    def with_changes(self) -> Iterator[SampleCareer]:
        """Careers with a change of terms before, in or after the year, or with a change of role."""
        days = [self._day(months, 14) for months in (5, -7, 17, 29)]
        for day in [*days, *(each + DAY * side for each in self._named for side in (0, 1))]:
            yield replace(self.usual, changes=((day, self.usual.role),))
        yearly = (self._day(12 * years + 5) for years in range(-7, _YEARS_AHEAD))
        changes = tuple((day, self.usual.role) for day in yearly)
        yield replace(self.usual, start=self._day(-12 * 8), changes=changes)
        for before, after in product(self.roles, shared_roles(self.sampler)):
            if before != after:
                yield replace(self.usual, role=before, changes=((days[0], after),))

    def around_marks(self) -> Iterator[SampleCareer]:
        """Joining and leaving through the year, and on the days that the rules work with."""
        months = [self._day(month) for month in range(1, 12)]
        for day in [*months, *(month_end(each) for each in months[::2])]:
            yield replace(self.usual, start=day)
        for day, reason in zip(months, cycle(self.reasons)):
            yield replace(self.leaving_on(day - DAY), reason=reason)
        ends = [self._day(12 * years, -1) for years in range(1, _YEARS_AHEAD + 1)]
        days = {each + DAY * side for each in (*ends, *self._named) for side in (-1, 0, 1)}
        for day in sorted(days):
            yield from (replace(self.leaving_on(day), reason=each) for each in self.reasons)

    def with_time_left(self) -> list[SampleCareer]:
        """Leaving in the year, with all sorts of remaining terms."""
        leaver = self.leaving_on(self._day(6, -1))
        ends = [self._day(6 + months, -1) for months in _MONTHS_LEFT]
        return [replace(leaver, end=end) for end in (*ends, self._day(6, 9))]

    def on_edges(self) -> list[SampleCareer]:
        """Careers on both sides of each test of the member's own dates."""
        found: dict[SampleCareer, None] = {}
        for base, moved, day in self._edges():
            name = moved.input.name
            if moved.input.section is not InputSection.SERVICE:
                continue
            found[base.with_day(name, day)] = None
            if name in _EARLIER_DAYS:
                found[replace(base, last_day=day, end=max(base.end, day))] = None
                later = max(base.last_day, day + _GARDEN_LEAVE)
                found[self.leaving_on(later, base).with_day(name, day)] = None
            if name in ("start", "end"):
                found[self.usual.with_day(name, day)] = None
        return _at_most(_MOST_EDGES, [each for each in found if self.serves(each)])

    def _edges(self) -> Iterator[tuple[SampleCareer, Unknown, date]]:
        early = self.leaving_on(self._day(8, 9))
        late = self.leaving_on(self._day(12 * _YEARS_AHEAD, 9))
        for tests in self._tests:
            for test, base in product(tests.tests, (early, late)):
                at = tests.values_in(Situation(base.member()), test.gap)
                for moved in test.dates:
                    yield from ((base, moved, day) for day in tests.edges(test, moved, at))

    def at_random(self, random: Random, on_edges: Sequence[SampleCareer]) -> Iterator[SampleCareer]:
        """Random careers, for what shows only where several things come together."""

        def day(key: str, first: int, last: int) -> date:
            edges: list[date] = sorted({getattr(each, key) for each in on_edges} - {NEVER})
            if edges and random.random() < 0.6:
                return random.choice(edges)
            return self._day(random.randint(first, last), random.randint(0, 27))

        for _ in range(_AT_RANDOM):
            career = random.choice([self.usual, self.usual, *self.interrupted()[:1]])
            career = replace(career, role=random.choice(self.roles), start=day("start", -30, 9))
            if random.random() < 0.3:
                change = self._day(random.randint(-12, 30)), random.choice(self.roles)
                career = replace(career, changes=(change,))
            if random.random() < 0.8:
                career = self.leaving_on(day("last_day", 0, 50), career)
                career = replace(career, reason=random.choice(self.reasons), end=day("end", 12, 70))
                for key in _EARLIER_DAYS:
                    if random.random() < 0.25:
                        career = career.with_day(key, day(key, 0, 40))
            yield career

    def serves(self, career: SampleCareer) -> bool:
        """Whether the member serves in the year in question, under every plan's calendar."""
        service = career.member().service
        spans = (plan.calendar.span(self.sampler.year) for plan in self.sampler.plans)
        return career.start <= career.last_day and all(service & each for each in spans)

    # The inputs that are dates.

    def with_other_days(self) -> Iterator[Situation]:
        """Situations with a date input on either side of each test of it, or some way off."""
        sampler = self.sampler
        found: dict[tuple[SampleCareer, tuple[str, int | None], date], None] = {}
        for base, moved, day in self._edges():
            if moved.input.section is not InputSection.SERVICE:
                key = sampler.name_of(moved.input), moved.year
                found[self.usual, key, day] = found[base, key, day] = None
        for moved in dict.fromkeys(each for tests in self._tests for each in tests.input_dates):
            usual = date.fromordinal(int(sampler.day(moved, {})))
            for shift in (45, -100, 400):
                day = next_trading_day(usual + DAY * shift)
                found[self.usual, (sampler.name_of(moved.input), moved.year), day] = None
        for career, key, day in _at_most(_MOST_EDGES, list(found)):
            for each in filter(self.serves, self.crossed([career])):
                yield Situation(each.member(), days={key: day_number(day)})


def shared_roles(sampler: SampleValues) -> list[str]:
    plans = sampler.plans
    return [role for role in plans[0].roles if all(role in each.roles for each in plans)]


def usual_career(sampler: SampleValues) -> SampleCareer:
    """A member in the plans' last role, who has served for three years so far."""
    start = sampler.plans[0].calendar.span(sampler.year - 3).first
    return SampleCareer(shared_roles(sampler)[-1], start)


def _at_most(count: int, items: list[T]) -> list[T]:
    return items if len(items) <= count else Random(0).sample(items, count)
