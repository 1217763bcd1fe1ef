"""What each member is granted and owed, from all of a company's plans and reported figures."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, TypeAlias

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import ZERO, Number
from planengine.company.figures import KINDS, Use
from planengine.company.maximum import SharedLimit, shared_limit
from planengine.company.model import Company, Person, System
from planengine.company.results import joint_grounds, of_each_system
from planengine.errors import Problem, refuse
from planengine.language.types import MONEY
from planengine.language.wording import Shown
from planengine.pay.maximum import Group
from planengine.pay.results import Grounds, grounds_of
from planengine.reports.accounts import Accounts
from planengine.reports.doubts import counted_twice
from planengine.reports.end_of_office import share_in_office, split_lines
from planengine.reports.fair_value import fair_value_given
from planengine.reports.five_years import Series, years_compared
from planengine.reports.gaps import Gap, gaps_in
from planengine.reports.pay_lines import PayLine, calculated_lines, reported_lines, total
from planengine.translation import tr

Listed: TypeAlias = Literal["management", "former", "supervisory"]

_YEARS_NAMED = 10  # § 162(5) AktG


@dataclass(frozen=True, eq=False)
class PayStatement:
    """One person's pay in one year, or in the part of it in or after office."""

    person: Person
    year: int
    lines: tuple[PayLine, ...]
    gaps: tuple[Gap, ...] = ()
    published: Fraction | None = None  # an earlier year's total; it stands, whatever the lines say
    maximum: Number | None = None

    @property
    def pay(self) -> list[PayLine]:
        return [each for each in self.lines if each.group != "pension_expense"]

    @property
    def expenses(self) -> list[PayLine]:
        return [each for each in self.lines if each.group == "pension_expense"]

    @property
    def spent_on_pensions(self) -> list[PayLine]:
        """By the company itself: the expense, or else a contribution that is in the total."""
        contributions = [x for x in self.pay if x.kind == "pension" and not x.is_reported]
        return [each for each in self.expenses or contributions if not each.payer]

    @property
    def total(self) -> Fraction | None:
        if self.published is not None:
            return self.published
        return None if self.gaps else total(self.pay)


class Books:
    """The pay of all the people in a report. `tracing` records the steps that the annex shows."""

    def __init__(
        self, company: Company, year: int, only: Collection[str] = (), *, tracing: bool = False
    ) -> None:
        company.check_year(year)
        self.company, self.year, self.span = company, year, company.calendar.span(year)
        self.only, self.tracing = only, tracing
        self._chosen = [x for x in company.people.values() if not only or x.id in only]
        self.people = [each for each in self._chosen if self._is_named(each)]
        self.accounts = [each for _, each in of_each_system(company, only, self._open_accounts)]
        for accounts in self.accounts:
            accounts.members = [x for x in accounts.members if self._is_named(company.people[x.id])]
        self.warnings: dict[Problem, None] = {}
        self.doubts: list[Problem] = []  # these keep the report a draft
        self._statements: dict[tuple[str, int], PayStatement] = {}

    def _open_accounts(self, system: System, ids: list[str]) -> Accounts:
        return Accounts(system, self.year, ids, self.company.reported, tracing=self.tracing)

    def _is_named(self, person: Person) -> bool:
        """A report is written in the year after its own."""
        left = max(person.member.office_ended, person.last_office_ended or person.member.start)
        return self.year - self.company.calendar.year_of(left) < _YEARS_NAMED

    @property
    def of_management(self) -> list[Accounts]:
        return [x for x in self.accounts if not x.plan.is_supervisory]

    @property
    def of_supervisory(self) -> list[Accounts]:
        return [x for x in self.accounts if x.plan.is_supervisory]

    def accounts_of(self, person: Person) -> list[Accounts]:
        by_system = {each.system: each for each in self.accounts}
        return [by_system[system] for system in self.company.systems_of(person.id)]

    def whole_year(self, person: Person, year: int) -> PayStatement:
        if (person.id, year) not in self._statements:
            self._statements[person.id, year] = self._statement(person, year)
        return self._statements[person.id, year]

    def _statement(self, person: Person, year: int) -> PayStatement:
        company, lines = self.company, list[PayLine]()
        for accounts in self.accounts_of(person) if year >= company.first_year else ():
            lines += calculated_lines(accounts, person, year)
        lines += reported_lines(company.reported.of(person.id, year))
        found = PayStatement(
            person, year, tuple(lines), tuple(gaps_in(company, person, year, self.year))
        )
        if not self._is_named(person):
            return found
        self._check_fair_values(person, year)
        if year == self.year:
            self.doubts += counted_twice(company, person, year, lines)
        published = next(iter(company.reported.of(person.id, year, "total")), None)
        if published and found.total not in (None, published.value):
            parts = person.id, year, Shown(found.total, MONEY), Shown(published.value, MONEY)
            message = tr("{}'s total for {} comes to {}, and was published as {}", *parts)
            fix = tr("Find the difference. For an earlier year, the published total is shown.")
            self.warnings[Problem(message, published.place, fix)] = None
        return (
            replace(found, published=published.value) if published and year < self.year else found
        )

    def _check_fair_values(self, person: Person, year: int) -> None:
        used = []
        for accounts in self.accounts_of(person) if year >= self.company.first_year else ():
            member = accounts.system.member(person.id)
            for each in accounts.items(member, year) if member else ():
                if each.is_fair_value and each.entry.kind == "granted" and each.entry.amount != 0:
                    used.append(
                        fair_value_given(self.company.reported, person.id, year, each.part.name)
                    )
        for figure in filter(None, used):
            if figure.kind == "fair_value" and used.count(figure) > 1:
                fix = tr("Name its component, or give it over target or per unit.")
                raise refuse(tr("this fair value would count for two tranches"), figure.place, fix)

    @cached_property
    def listed(self) -> dict[Listed, list[PayStatement]]:
        """One who left office in the year stands among the serving and the former members."""
        found: dict[Listed, list[PayStatement]] = {
            "management": [],
            "former": [],
            "supervisory": [],
        }
        for person in self.people:
            member, whole = person.member, self.whole_year(person, self.year)
            whole = replace(whole, maximum=self._limit(person))
            was_in_office = (
                member.start <= self.span.last and self.span.first <= member.office_ended
            )
            if not (was_in_office or whole.lines or whole.gaps):
                continue
            if person.body == "supervisory":
                found["supervisory"].append(whole)
            elif self.leaves(person):
                in_office, after = self._split(whole)
                found["management"].append(in_office)
                found["former"].append(after)
            else:
                found["former" if member.office_ended < self.span.first else "management"].append(
                    whole
                )
        return found

    def year_before(self, statement: PayStatement) -> PayStatement | None:
        """None for one who had not begun, and beside the part of this year after office."""
        person, span = statement.person, self.company.calendar.span(self.year - 1)
        is_after_office = self.leaves(person) and statement in self.listed["former"]
        if span.last < person.member.start or is_after_office:
            return None
        return self.whole_year(person, self.year - 1)

    def leaves(self, person: Person) -> bool:
        """A contract that just runs to the year's end may yet be renewed."""
        member = person.member
        return member.office_ended in self.span and bool(member.exit or member.end < self.span.last)

    def _split(self, whole: PayStatement) -> tuple[PayStatement, PayStatement]:
        accounts = self.accounts_of(whole.person)
        share = share_in_office(
            accounts[-1].basis if accounts else None, whole.person.member, self.span
        )
        in_office, after = split_lines(whole.lines, share, self.year)
        limit = None if whole.maximum is None else ops.to_cents(whole.maximum * share)
        rest = None if limit is None or share == 1 else whole.maximum - limit
        return (
            replace(whole, lines=tuple(in_office), maximum=limit),
            replace(whole, lines=tuple(after), maximum=rest),
        )

    def groups_of(self, person: Person, year: int) -> list[tuple[Accounts, Group]]:
        """Under each plan that governs the person in that year."""
        return [
            (each, each.group(member, year))
            for each in self.accounts_of(person)
            if (member := each.system.member(person.id)) and each.system.governs(person.id, year)
        ]

    def shared_limit(self, person: Person, year: int) -> SharedLimit | None:
        parts = [(accounts.system, group) for accounts, group in self.groups_of(person, year)]
        return shared_limit(self.company, person.id, year, parts)

    def _limit(self, person: Person) -> Number | None:
        """The person's own, for the whole year."""
        groups = [group for _, group in self.groups_of(person, self.year)]
        if len(groups) > 1 or any(each.is_shared for each in groups):
            shared = self.shared_limit(person, self.year)
            return shared.limit if shared else None
        if not (groups and groups[0].maximum) or groups[0].maximum.for_board:
            return None
        return groups[0].limit

    def unnamed(self, year: int) -> Fraction | None:
        """The pay of all who are gone for ten years, in one sum. None if there is none."""
        amounts = [total(each.pay) or ZERO for each in self._of_the_unnamed(year)]
        typed = None if self.only else self.company.reported.total(None, year, "unnamed")
        return sum(amounts, typed or ZERO) or typed

    def lacks_unnamed_pay(self) -> bool:
        """Whether `unnamed` may be too low. A sum that is typed in is taken to hold what lacks."""
        is_typed = self.company.reported.total(None, self.year, "unnamed") is not None
        return not is_typed and any(x.total is None for x in self._of_the_unnamed(self.year))

    def _of_the_unnamed(self, year: int) -> list[PayStatement]:
        return [self.whole_year(each, year) for each in self._chosen if each not in self.people]

    def history(self, person: Person) -> Series:
        """Totals and published changes, for the years in which the person had begun."""
        first = self.company.calendar.year_of(person.member.start)
        compared = [year for year in years_compared(self.year) if year > first]
        years = {
            each for year in (self.year, *compared) for each in (year - 1, year) if each >= first
        }
        totals = {year: self.whole_year(person, year).total for year in years}
        changes = {x: self.company.reported.total(person.id, x, "change") for x in compared}
        return Series(
            person.member.name or person.id,
            {year: amount for year, amount in totals.items() if amount is not None},
            changes={year: change for year, change in changes.items() if change is not None},
        )

    @property
    def in_report(self) -> list[Person]:
        return list(dict.fromkeys(x.person for each in self.listed.values() for x in each))

    def noted(self, kind: str, year: int | None = None) -> Iterator[tuple[Person, Fraction]]:
        """Each named person who has such a figure, with its sum."""
        assert KINDS[kind].use is Use.NOTED
        for person in self.people:
            if (
                value := self.company.reported.total(person.id, year or self.year, kind)
            ) is not None:
                yield person, value

    def grounds(self) -> Grounds:
        """Ask last: it tells of what has been calculated so far."""
        found = joint_grounds(self.company, (grounds_of(each.basis) for each in self.accounts))
        named = {each.id for each in self.people}
        defaults = (
            replace(x, members=tuple(filter(named.__contains__, x.members))) for x in found.defaults
        )
        return replace(
            found,
            defaults=tuple(each for each in defaults if each.members),
            warnings=(*found.warnings, *map(str, (*self.doubts, *self.warnings))),
        )
