"""Contracts and KPIs, read and typed."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from quicktions import Fraction

from planengine.algebra.calendar import ALWAYS, NEVER, Span
from planengine.algebra.expressions import Number
from planengine.algebra.values import Value
from planengine.errors import Place, Problem
from planengine.inputs.prices import Prices
from planengine.language.plan import Plan
from planengine.language.supervisory import NO_SEAT
from planengine.language.trace import Stage


@dataclass(frozen=True, slots=True)
class Fact:
    value: Value
    place: Place | None = None
    origin: Stage = Stage.INPUT
    is_own: bool = True  # one member's, not the company's
    detail: str = ""  # for a changed term, the day from which it holds
    currency: str = ""  # if it is not the plan's
    is_counted: bool = False  # from a list of meetings


Facts = Mapping[str, Fact]


@dataclass(frozen=True, slots=True)
class Terms:
    """All of a contract's terms from one day on."""

    since: date
    role: str
    facts: Facts


@dataclass(frozen=True, slots=True)
class Exit:
    last_day: date
    reason: str
    office_ended: date
    last_worked: date
    notice_given: date = NEVER
    facts: Facts = field(default_factory=dict)
    is_only_announced: bool = False  # by a notice or garden leave; its reason does not count yet


@dataclass(frozen=True, slots=True)
class Sickness:
    span: Span
    sick_pay: Fraction


@dataclass(frozen=True, slots=True)
class Adjustment:
    year: int
    component: str
    amount: Fraction
    reason: str
    place: Place


@dataclass(frozen=True, slots=True)
class Reclaim:
    """A clawback that the board has decided."""

    year: int
    component: str
    amount: Fraction
    reason: str
    place: Place
    decided: date
    paid_on: date | None


@dataclass(frozen=True, slots=True)
class Seat:
    """A member's seat on a committee of the supervisory board."""

    committee: str
    role: str
    span: Span
    place: Place


@dataclass(frozen=True, slots=True)
class Cover:
    """The time for which a plan governs a member's pay. Outside a company, that is always."""

    span: Span = ALWAYS
    first_year: int = 0  # no earlier award is calculated
    # For a year that is shared with another plan:
    measures: Mapping[int, str] = field(default_factory=dict)  # how time is counted
    granted_elsewhere: frozenset[tuple[int, str]] = frozenset()  # components that are not prorated


@dataclass(frozen=True, slots=True)
class OtherPay:
    """Pay that the plan does not calculate and cannot cut, and that counts toward its maximum."""

    label: str
    amount: Number
    source: str
    component: str | None  # the plan's own of that kind, if it has one


@dataclass(frozen=True, slots=True)
class Member:
    id: str
    start: date
    terms: tuple[Terms, ...]
    name: str = ""
    place: Place | None = None
    end: date = NEVER
    exit: Exit | None = None
    unpaid: tuple[Span, ...] = ()
    unfit: tuple[Sickness, ...] = ()
    years: Mapping[int, Facts] = field(default_factory=dict)
    adjustments: tuple[Adjustment, ...] = ()
    reclaims: tuple[Reclaim, ...] = ()
    is_still_in_office: bool = False  # as seen from a day before a known exit or `end`
    cover: Cover = Cover()
    seats: tuple[Seat, ...] = ()  # on committees, by the day, where they are listed

    @property
    def last_day(self) -> date:
        return self.exit.last_day if self.exit else self.end

    @property
    def office_ended(self) -> date:
        return self.exit.office_ended if self.exit else self.end

    @property
    def last_worked(self) -> date:
        return self.exit.last_worked if self.exit else self.end

    @property
    def notice_given(self) -> date:
        return self.exit.notice_given if self.exit else NEVER

    @property
    def exit_reason(self) -> str:
        if self.exit and not self.exit.is_only_announced:
            return self.exit.reason
        return "none" if self.end == NEVER else "expiry"

    @property
    def service(self) -> Span:
        return Span(self.start, self.last_day)

    @property
    def under_plan(self) -> Span:
        """The service that this plan pays for."""
        return self.service & self.cover.span

    @property
    def leaves_under_plan(self) -> bool:
        return self.last_day in self.cover.span

    def is_partly_covered(self, span: Span) -> bool:
        """Whether this plan governs some of the service within `span`, and not all of it."""
        covered = self.under_plan & span
        return bool(covered) and covered != self.service & span

    def terms_on(self, day: date) -> Terms:
        for terms in reversed(self.terms):
            if terms.since <= day:
                return terms
        return self.terms[0]

    def sits_on(self, committee: str, day: date) -> bool:
        listed = [each.span for each in self.seats if each.committee == committee]
        if listed:
            return any(day in span for span in listed)
        seat = self.terms_on(day).facts.get(committee)
        return seat is not None and seat.value != NO_SEAT

    def known_on(self, day: date) -> "Member":
        """The member as the files would have shown them on that day, without what came later.

        Once the office has ended, the whole exit is known. Until then, only a notice or a last day
        worked that has passed.
        """
        if self.office_ended <= day or (self.end == NEVER and not self.exit):
            return self
        announced = None
        exit_ = self.exit
        if exit_ and min(exit_.notice_given, exit_.last_worked) <= day:
            announced = Exit(
                last_day=self.end,
                reason=exit_.reason,
                office_ended=self.end,
                last_worked=exit_.last_worked if exit_.last_worked <= day else self.end,
                notice_given=exit_.notice_given if exit_.notice_given <= day else NEVER,
                is_only_announced=True,
            )
        return replace(self, exit=announced, is_still_in_office=True)

    def with_career_through(self, day: date) -> "Member":
        """The member without the changes of terms and unpaid leave that begin after `day`."""
        terms = (self.terms[0], *(each for each in self.terms[1:] if each.since <= day))
        return replace(self, terms=terms, unpaid=tuple(x for x in self.unpaid if x.first <= day))

    def under_notice(self) -> "Member":
        """The member with any notice or garden leave, but with no day of leaving."""
        exit_ = self.exit
        if not exit_:
            return self.staying()
        last_worked = exit_.last_worked if exit_.last_worked < self.end else NEVER
        notice = Exit(NEVER, exit_.reason, NEVER, last_worked, exit_.notice_given)
        return replace(self.staying(), exit=notice)

    def staying(self) -> "Member":
        """The member, had they never left."""
        return replace(self, exit=None, end=NEVER, is_still_in_office=False)


# (name, member id, year): a None covers all members, or all years.
Overrides = Mapping[tuple[str, str | None, int | None], Fact]


@dataclass(frozen=True, eq=False)
class Inputs:
    """Contracts and KPIs, checked against one plan. Its fields are not public."""

    members: tuple[Member, ...]
    company: Mapping[int, Facts] = field(default_factory=dict)
    prices: Prices | None = None  # of the company's share
    series: Mapping[str, Prices] = field(default_factory=dict)  # the others
    overrides: Overrides = field(default_factory=dict)
    kpis_place: Place | None = None
    files: tuple[str, ...] = ()
    warnings: tuple[Problem, ...] = ()
    # In a company:
    other_plan: Plan | None = None  # it knows the names that the files hold for the other plans
    other_ids: frozenset[str] = frozenset()  # of members whom this plan never governs
    other_pay: Callable[[Member, int], Sequence[OtherPay]] | None = None  # in a fiscal year

    def override(self, member: Member, name: str, *years: int | None) -> Fact | None:
        if not self.overrides:
            return None
        for who in (member.id, None):
            for year in years:
                if (name, who, year) in self.overrides:
                    return self.overrides[name, who, year]
        return None

    def yearly(self, member: Member, name: str, year: int) -> Fact | None:
        """The value given for just that year: a what-if, the member's own, or the company's."""
        what_if = self.override(member, name, year) if self.overrides else None
        if what_if:
            return what_if
        if year in member.years and name in member.years[year]:
            return member.years[year][name]
        return self.company[year].get(name) if year in self.company else None

    def has_data(self, member: Member, year: int) -> bool:
        return bool(
            self.company.get(year)
            or member.years.get(year)
            or any(when == year for _, _, when in self.overrides)
        )

    def prices_of(self, series: str) -> Prices | None:
        return self.series.get(series) if series else self.prices

    def peers(self, group: str, award_year: int) -> tuple[str, ...]:
        """The names of the series in a peer group, for the award of that year."""
        return tuple(
            name
            for name, prices in self.series.items()
            if name.startswith(f"{group}.")
            and award_year in (prices.listing.award_years or [award_year])
        )

    def without_prices(self) -> "Inputs":
        return replace(self, prices=None, series={})

    def restated(self, corrected: "Inputs") -> "Inputs":
        """These inputs, with each value that `corrected` holds put in the old one's place."""
        years_by_member = {member.id: member.years for member in corrected.members}
        members = [
            replace(each, years=merged(each.years, years_by_member[each.id]))
            for each in self.members
        ]
        return replace(
            self,
            members=tuple(members),
            company=merged(self.company, corrected.company),
            prices=corrected.prices or self.prices,
            series={**self.series, **corrected.series},
        )


def merged(old: Mapping[int, Facts], new: Mapping[int, Facts]) -> dict[int, Facts]:
    return {year: {**old.get(year, {}), **new.get(year, {})} for year in {*old, *new}}
