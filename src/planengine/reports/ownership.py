"""How far each member has come in holding the shares that the company's guideline asks for."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.calendar import DAY, add_months
from planengine.algebra.expressions import is_known
from planengine.company.model import Ownership, Person
from planengine.language.components import PayKind
from planengine.reports.books import Books


@dataclass(frozen=True)
class SharesHeld:
    """A member's shares at the end of the year. What is not known is None."""

    person: Person
    built_up_by: date
    target_share: Fraction | None  # of the yearly salary
    salary: Fraction | None
    shares: Fraction | None
    value: Fraction | None
    year_end: date

    @property
    def target(self) -> Fraction | None:
        if self.salary is None or self.target_share is None:
            return None
        return ops.rounded(self.salary * self.target_share, 2)

    @property
    def share_of_salary(self) -> Fraction | None:
        return self.value / self.salary if self.value is not None and self.salary else None

    @property
    def status(self) -> Literal["met", "building_up", "not_met", "unknown"]:
        if self.value is None or self.target is None:
            return "unknown"
        if self.value >= self.target:
            return "met"
        return "building_up" if self.year_end < self.built_up_by else "not_met"


def shares_held(books: Books) -> list[SharesHeld]:
    """The holdings of the members who are in office at the end of the year."""
    guideline = books.company.ownership
    if not guideline:
        return []
    people = (each.person for each in books.listed["management"])
    return [_held(books, guideline, x) for x in people if books.span.last <= x.member.office_ended]


def _held(books: Books, guideline: Ownership, person: Person) -> SharesHeld:
    member, reported = person.member, books.company.reported
    return SharesHeld(
        person=person,
        built_up_by=add_months(member.start, 12 * guideline.years_to_build_up) - DAY,
        target_share=guideline.targets.get(member.terms_on(books.span.last).role),
        salary=_yearly_salary(books, person),
        shares=reported.total(person.id, books.year, "shares_held"),
        value=reported.total(person.id, books.year, "shares_value"),
        year_end=books.span.last,
    )


def _yearly_salary(books: Books, person: Person) -> Fraction | None:
    """The salary for a full year, under the plan and the terms of the year's last day."""
    for accounts in books.accounts_of(person):
        member = accounts.system.member(person.id)
        if member and books.span.last in member.under_plan:
            _, member_year = accounts.this_year(member)
            scope = member_year.scope(member_year.member.terms_on(books.span.last))
            salaries = [x for x in accounts.plan.components.values() if x.kind is PayKind.SALARY]
            salary = ops.total([scope.number(each.amount) for each in salaries if each.amount])
            return salary if salaries and is_known(salary) else None
    return None
