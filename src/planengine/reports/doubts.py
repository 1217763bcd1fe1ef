"""Reported figures that look like a slip: they may count twice, or not at all."""

from collections.abc import Iterator

from planengine.company.figures import PAY, ReportedFigure, kind_named
from planengine.company.model import Company, Person
from planengine.errors import Problem
from planengine.reports.pay_lines import PayLine
from planengine.translation import tr


def counted_twice(
    company: Company, person: Person, year: int, lines: list[PayLine]
) -> Iterator[Problem]:
    """Reported pay that the plan calculates too. A label or a payer marks it as other pay."""
    calculated = [each for each in lines if not each.is_reported and each.amount != 0]
    is_outside = company.is_outside_plans(person, year)
    for each in company.reported.of(person.id, year):
        if each.payer or each.label or each.value == 0 or (is_outside and not each.award_year):
            continue
        if any(_may_be_the_same(each, line) for line in calculated):
            parts = kind_named(each.kind), person.id, year
            message = tr("{} for {} in {} is reported, and is also calculated: both count", *parts)
            yield Problem(
                message, each.place, tr("Remove it, or give it a label that says what it is.")
            )


def _may_be_the_same(figure: ReportedFigure, line: PayLine) -> bool:
    if figure.kind == "service_cost":
        return line.kind == "pension"
    return (
        figure.use in PAY
        and figure.kind == line.kind
        and figure.award_year in (None, line.award_year)
    )
