"""Why a member's total for a year may hold less than all that was granted and owed."""

from collections.abc import Iterator
from dataclasses import dataclass

from planengine.company.figures import PAY
from planengine.company.model import Company, Person, System
from planengine.language.components import Component
from planengine.language.due_words import calendar_years_after_award, years_after_award
from planengine.translation import tr


@dataclass(frozen=True)
class Gap:
    what: str
    fix: str


def gaps_in(company: Company, person: Person, year: int, report_year: int) -> Iterator[Gap]:
    """A plan that stands alone is taken at its word; its report says what that leaves out."""
    span = company.calendar.span(year)
    if not company.place or span.last < person.member.start:
        return
    served, systems = person.member.service & span, company.systems_of(person.id)
    typed = [each for each in company.reported.of(person.id, year) if each.use in PAY]
    type_total = tr("Add the 'total' for that year to the reported figures.")
    if year < company.first_year and (served or not typed):
        yield Gap(tr("{} is not calculated", year), type_total)
        return
    for system in (x for x in systems if x.plan.is_excerpt and x.governs(person.id, year)):
        fix = type_total if year < report_year else tr("Complete the plan, and remove 'excerpt'.")
        yield Gap(tr("{} is only an excerpt of the system", system.plan.id), fix)
    kinds = {each.kind for each in typed if not each.payer}
    if company.is_outside_plans(person, year) and "salary" not in kinds:
        fix = tr(
            "List a plan for that time, or add its pay to the reported figures, with 'salary'."
        )
        yield Gap(tr("some of {} is under no plan", year), fix)
    if year < report_year and _is_not_typed_in(company, person, year, report_year):
        yield Gap(tr("no pay is reported for {}", year), type_total)
    for component in _from_before_first_year(company, person, year):
        if component.kind not in kinds:
            what = tr("{} from before {} is not calculated", component.title, company.first_year)
            fix = tr(
                "Add it to the reported figures as '{}', even if it is 0.", component.kind.value
            )
            yield Gap(what, fix)


def _is_not_typed_in(company: Company, person: Person, year: int, report_year: int) -> bool:
    """Who has reported pay now has hardly had none in a year for which no one has any."""
    has_now = any(each.use in PAY for each in company.reported.of(person.id, report_year))
    return has_now and not any(x.year == year and x.use in PAY for x in company.reported.all)


def _from_before_first_year(company: Company, person: Person, year: int) -> Iterator[Component]:
    """The components of which such an award may count in `year`, going by the earliest plan."""
    is_supervisory = person.body == "supervisory"
    of_board = [each for each in company.systems if each.plan.is_supervisory == is_supervisory]
    system = (company.systems_of(person.id) or of_board)[0]
    member, year_of = person.member, company.calendar.year_of
    served = range(year_of(member.start), min(year_of(member.last_day) + 1, company.first_year))
    for component in system.plan.components.values():
        if any(year - lag in served for lag in _years_until_counted(system, component)):
            yield component


def _years_until_counted(system: System, component: Component) -> set[int]:
    """From the award year. A day that turns on inputs is taken to follow the period."""
    usual = component.period if component.is_variable else 0
    dues = list(component.due_rules())
    lags = {years_after_award(x, component.period) or calendar_years_after_award(x) for x in dues}
    paid = {usual if lag is None else lag for lag in lags} if component.instalments else {usual}
    if system.counts.get(component.name, system.granted) == "paid":
        return paid | {lag for lag in lags if lag}
    if not component.is_variable:
        return set()
    return {component.period - 1, *(paid if component.is_graded and dues[1:] else ())}
