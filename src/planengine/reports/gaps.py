"""Why a member's total for a year may hold less than all that was granted and owed."""

from collections.abc import Iterator
from dataclasses import dataclass

from planengine.company.early_awards import early_awards
from planengine.company.figures import KINDS, PAY, kind_named
from planengine.company.model import Company, Person
from planengine.translation import tr

_ADD_TOTAL = tr("Add the 'total' for that year to the reported figures.")


@dataclass(frozen=True)
class Gap:
    what: str
    fix: str
    bears_on_maximum: bool = True


def gaps_in(company: Company, person: Person, year: int, report_year: int) -> Iterator[Gap]:
    """A plan that stands alone has no gaps: its report lists what is missing instead."""
    span = company.calendar.span(year)
    if not company.place or span.last < person.member.start:
        return
    typed = [each for each in company.reported.of(person.id, year) if each.use in PAY]
    if year < company.first_year and (person.member.service & span or not typed):
        yield Gap(tr("{} is not calculated", year), _ADD_TOTAL)
        return
    for system in company.systems_of(person.id):
        if system.plan.is_excerpt and system.governs(person.id, year):
            fix = tr("Complete the plan, and remove 'excerpt'.")
            what = tr("{} is only an excerpt of the system", system.plan.id)
            yield Gap(what, _ADD_TOTAL if year < report_year else fix)
    has_salary = any(each.kind == "salary" and not each.payer for each in typed)
    if company.is_outside_plans(person, year) and not has_salary:
        fix = tr(
            "List a plan for that time, or add its pay to the reported figures, with 'salary'."
        )
        yield Gap(tr("some of {} is under no plan", year), fix)
    yield from _recurring(company, person, year, report_year)
    for each in early_awards(company, person):
        if year in each.years_counted and not any(map(each.is_reported_by, typed)):
            parts = kind_named(each.component.kind.value), each.year
            fix = tr(
                "Add it to the reported figures as {} with the award year {}, even if it is 0.",
                *parts,
            )
            what = tr("{} lies before the first year that is calculated", each.title)
            yield Gap(what, fix, bears_on_maximum=False)


def _recurring(company: Company, person: Person, year: int, report_year: int) -> Iterator[Gap]:
    """Benefits and pensions recur, so one that is reported for only one of two years is a gap."""
    member, span = person.member, company.calendar.span(year)
    known_from = year - 1 if year == report_year else report_year
    could_have = {
        "fringe": bool(member.service & span),
        "pension_payments": member.last_day < span.first or known_from < year,
    }
    for kind, is_possible in could_have.items():
        if not is_possible:
            continue
        has_had = company.reported.total(person.id, known_from, kind)
        if has_had and not company.reported.of(person.id, year, kind):
            what = tr("{} for {}, though reported for {}", KINDS[kind].label, year, known_from)
            fix = tr("Add it to the reported figures, even if it is 0.")
            yield Gap(what, fix, bears_on_maximum=kind == "fringe")
