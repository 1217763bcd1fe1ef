"""Awards from before the first year that is calculated, and the years that they still reach."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from planengine.company.figures import ReportedFigure, ReportedFigures, Use
from planengine.company.model import Company, Person
from planengine.language.components import Component
from planengine.language.due_words import calendar_years_after_award, years_after_award
from planengine.pay.due import LONGEST_TRANCHE
from planengine.translation import tr


@dataclass(frozen=True)
class EarlyAward:
    component: Component
    year: int
    counts_when_paid: bool  # as granted and owed

    @property
    def title(self) -> str:
        return tr("{} {}", self.component.title, self.year)

    @property
    def years_paid(self) -> set[int]:
        """The years in which it is paid. A due date that inputs decide is put after the period."""
        component = self.component
        usual = component.period if component.is_variable else 0
        lags = set() if component.instalments else {usual}
        for due in component.due_rules():
            lag = years_after_award(due, component.period)
            lag = calendar_years_after_award(due) if lag is None else lag
            lags.add(usual if lag is None else lag)
        return {self.year + lag for lag in lags}

    @property
    def years_counted(self) -> set[int]:
        component = self.component
        if self.counts_when_paid:
            return self.years_paid
        if not component.is_variable:
            return {self.year}
        vests_in_steps = component.is_graded and len(component.instalments) > 1
        return {self.year + component.period - 1, *(self.years_paid if vests_in_steps else ())}

    def is_reported_by(self, figure: ReportedFigure) -> bool:
        """Whether a reported figure is this award. A 0 without an award year stands for all."""
        if figure.kind != self.component.kind or figure.payer:
            return False
        if figure.award_year or figure.use is not Use.VARIABLE:
            return figure.award_year in (None, self.year)
        return figure.value == 0


def early_awards(company: Company, person: Person) -> Iterator[EarlyAward]:
    """The awards that the person may have had, going by their earliest plan."""
    is_supervisory = person.body == "supervisory"
    of_board = [each for each in company.systems if each.plan.is_supervisory == is_supervisory]
    system = (company.systems_of(person.id) or of_board)[0]
    member, year_of = person.member, company.calendar.year_of
    first = max(year_of(member.start), company.first_year - LONGEST_TRANCHE)
    for year in range(first, min(year_of(member.last_day) + 1, company.first_year)):
        for component in system.plan.components.values():
            counts = system.counts.get(component.name, system.granted)
            yield EarlyAward(component, year, counts == "paid")


def with_award_years(company: Company) -> ReportedFigures:
    """Fills in the award year of reported variable pay, where only one early award fits."""

    def completed(figure: ReportedFigure) -> ReportedFigure:
        says_more = figure.award_year or figure.payer or figure.label or figure.value == 0
        if says_more or figure.use is not Use.VARIABLE or not figure.member:
            return figure
        early = early_awards(company, company.people[figure.member])
        years = {
            x.year
            for x in early
            if x.component.kind == figure.kind and figure.year in x.years_counted
        }
        return replace(figure, award_year=years.pop()) if len(years) == 1 else figure

    return ReportedFigures(map(completed, company.reported.all))
