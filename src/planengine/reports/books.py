"""What each member is granted and owed, from all of a company's plans and reported figures."""

from collections.abc import Collection, Iterable, Iterator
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
from planengine.progress import CALCULATING, tracked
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
        """What the company itself spends: the pension expense, or else its contributions."""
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
        """Whether the report may still name the person. It is written in the following year."""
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

    def _calculating_accounts(self, person: Person, year: int) -> list[Accounts]:
        """No plan calculates pay for a year before the company's first."""
        return self.accounts_of(person) if year >= self.company.first_year else []

    def _statement(self, person: Person, year: int) -> PayStatement:
        company = self.company
        lines: list[PayLine] = []
        for accounts in self._calculating_accounts(person, year):
            lines += calculated_lines(accounts, person, year)
        lines += reported_lines(company.reported.of(person.id, year))
        gaps = tuple(gaps_in(company, person, year, self.year))
        found = PayStatement(person, year, tuple(lines), gaps)
        if not self._is_named(person):
            return found
        self._check_fair_values(person, year)
        if year == self.year:
            self.doubts += counted_twice(company, person, year, lines)
        totals = company.reported.of(person.id, year, "total")
        if not totals:
            return found
        published = totals[0]
        if found.total not in (None, published.value):
            parts = person.id, year, Shown(found.total, MONEY), Shown(published.value, MONEY)
            message = tr("{}'s total for {} comes to {}, and was published as {}", *parts)
            fix = tr("Find the difference. For an earlier year, the published total is shown.")
            self.warnings[Problem(message, published.place, fix)] = None
        return replace(found, published=published.value) if year < self.year else found

    def _check_fair_values(self, person: Person, year: int) -> None:
        reported = self.company.reported
        used = []
        for accounts in self._calculating_accounts(person, year):
            member = accounts.system.member(person.id)
            if not member:
                continue
            for each in accounts.items(member, year):
                if each.is_fair_value and each.entry.kind == "granted" and each.entry.amount != 0:
                    used.append(fair_value_given(reported, person.id, year, each.part.name))
        for figure in filter(None, used):
            if figure.kind == "fair_value" and used.count(figure) > 1:
                fix = tr("Name its component, or give it over target or per unit.")
                raise refuse(tr("this fair value would count for two tranches"), figure.place, fix)

    @cached_property
    def listed(self) -> dict[Listed, list[PayStatement]]:
        """The year's statements by list. Whoever left office in the year is on two lists."""
        found: dict[Listed, list[PayStatement]] = {
            "management": [],
            "former": [],
            "supervisory": [],
        }
        for person in tracked(self.people, CALCULATING):
            member = person.member
            whole = replace(self.whole_year(person, self.year), maximum=self._limit(person))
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
            elif member.office_ended < self.span.first:
                found["former"].append(whole)
            else:
                found["management"].append(whole)
        return found

    def year_before(self, statement: PayStatement) -> PayStatement | None:
        """Last year's statement. None if the person had not begun, or for the time after office."""
        person, span = statement.person, self.company.calendar.span(self.year - 1)
        is_after_office = self.leaves(person) and statement in self.listed["former"]
        if span.last < person.member.start or is_after_office:
            return None
        return self.whole_year(person, self.year - 1)

    def totals_of_year_before(
        self, statements: Iterable[PayStatement]
    ) -> dict[PayStatement, Fraction | None]:
        """Last year's total for each of these statements that has a year before."""
        earlier = {each: self.year_before(each) for each in statements}
        return {each: before.total for each, before in earlier.items() if before}

    def leaves(self, person: Person) -> bool:
        """Whether the office ends in the year. A contract up to its last day may yet be renewed."""
        member = person.member
        return member.office_ended in self.span and bool(member.exit or member.end < self.span.last)

    def _split(self, whole: PayStatement) -> tuple[PayStatement, PayStatement]:
        """The parts of the year in office and after it."""
        accounts = self.accounts_of(whole.person)
        basis = accounts[-1].basis if accounts else None
        share = share_in_office(basis, whole.person.member, self.span)
        in_office, after = split_lines(whole.lines, share, self.year)
        limit = rest = None
        if whole.maximum is not None:
            limit = ops.to_cents(whole.maximum * share)
            rest = None if share == 1 else whole.maximum - limit
        return (
            replace(whole, lines=tuple(in_office), maximum=limit),
            replace(whole, lines=tuple(after), maximum=rest),
        )

    def groups_of(self, person: Person, year: int) -> list[tuple[Accounts, Group]]:
        """The person's pay under the maximum of each plan that governs them in `year`."""
        found = []
        for accounts in self.accounts_of(person):
            member = accounts.system.member(person.id)
            if member and accounts.system.governs(person.id, year):
                found.append((accounts, accounts.group(member, year)))
        return found

    def shared_limit(self, person: Person, year: int) -> SharedLimit | None:
        parts = [(accounts.system, group) for accounts, group in self.groups_of(person, year)]
        return shared_limit(self.company, person.id, year, parts)

    def _limit(self, person: Person) -> Number | None:
        """The person's own maximum remuneration for the whole year, if there is one."""
        groups = [group for _, group in self.groups_of(person, self.year)]
        if len(groups) > 1 or any(each.is_shared for each in groups):
            shared = self.shared_limit(person, self.year)
            return shared.limit if shared else None
        if not (groups and groups[0].maximum) or groups[0].maximum.for_board:
            return None
        return groups[0].limit

    def pay_of_unnamed(self, year: int) -> Fraction | None:
        """The pay of all who are gone for ten years, in one sum. None if there is none."""
        amounts = [total(each.pay) or ZERO for each in self._of_the_unnamed(year)]
        typed = None if self.only else self.company.reported.total(None, year, "unnamed")
        return sum(amounts, typed or ZERO) or typed

    def lacks_unnamed_pay(self) -> bool:
        """Whether `pay_of_unnamed` may be too low. A reported sum is taken to fill any gap."""
        is_typed = self.company.reported.total(None, self.year, "unnamed") is not None
        return not is_typed and any(x.total is None for x in self._of_the_unnamed(self.year))

    def _of_the_unnamed(self, year: int) -> list[PayStatement]:
        return [self.whole_year(each, year) for each in self._chosen if each not in self.people]

    def history(self, person: Person) -> Series:
        """Totals and published changes, for the years in which the person had begun."""
        first = self.company.calendar.year_of(person.member.start)
        compared = [year for year in years_compared(self.year) if year > first]
        needed = [each for year in (self.year, *compared) for each in (year - 1, year)]
        years = {year for year in needed if year >= first}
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

    def noted_figures(self, kind: str) -> Iterator[tuple[Person, Fraction]]:
        """Each named person who has such a figure, with its sum."""
        assert KINDS[kind].use is Use.NOTED
        for person in self.people:
            value = self.company.reported.total(person.id, self.year, kind)
            if value is not None:
                yield person, value

    def grounds(self) -> Grounds:
        """The readings, defaults and warnings met with so far, so call this last."""
        found = joint_grounds(self.company, (grounds_of(each.basis) for each in self.accounts))
        named = {each.id for each in self.people}
        defaults = (
            replace(x, members=tuple(id_ for id_ in x.members if id_ in named))
            for x in found.defaults
        )
        return replace(
            found,
            defaults=tuple(each for each in defaults if each.members),
            warnings=(*found.warnings, *map(str, (*self.doubts, *self.warnings))),
        )
