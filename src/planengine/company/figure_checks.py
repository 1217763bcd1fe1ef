"""Holds each reported figure to its member and year, so that none is passed over in silence."""

from planengine.company.figures import ReportedFigure, Use, kind_named
from planengine.company.model import Company, Person
from planengine.errors import Problem, all_or_refuse, refuse
from planengine.translation import tr

_OF_MANAGEMENT = (
    "present_value",
    "service_cost",
    "third_party",
    "set_off",
    "shares_held",
    "shares_value",
)


def check_figures(company: Company) -> list[Problem]:
    """Raises for what would be misplaced, and returns warnings of what has no effect."""
    owned = [each for each in company.reported.all if each.member]
    all_or_refuse(lambda each: _check(company, company.people[each.member or ""], each), owned)
    counts_fair_values = any("fair_value" in each.counts.values() for each in company.systems)
    idle: dict[str, ReportedFigure] = {}
    for each in company.reported.all:
        if each.use is Use.FAIR_VALUE and not counts_fair_values:
            idle.setdefault("counts", each)
        elif each.kind in ("shares_held", "shares_value") and not company.ownership:
            idle.setdefault("ownership", each)
    return [
        Problem(
            tr("{} has no effect", kind_named(each.kind)),
            each.place,
            tr("In company.yaml, it needs '{}'.", key),
        )
        for key, each in idle.items()
    ]


def _check(company: Company, person: Person, figure: ReportedFigure) -> None:
    member, span, kind = person.member, company.calendar.span(figure.year), kind_named(figure.kind)
    if span.last < member.start:
        message = tr("{} did not serve in {}", member.id, figure.year)
        raise refuse(message, figure.place, tr("Check the year."))
    if figure.kind == "group_mandates" and person.body == "management":
        fix = tr(
            "Report it as pay, such as {}, with the other company as its payer.",
            kind_named("salary"),
        )
        raise refuse(tr("{} is not for a member of this board", kind), figure.place, fix)
    if figure.kind in _OF_MANAGEMENT and person.body == "supervisory":
        raise refuse(
            tr("{} is not for a member of this board", kind), figure.place, tr("Remove it.")
        )
    if figure.kind == "pension" and member.last_day < span.first:
        message = tr("{} is for those who serve, and {} has left", kind, member.id)
        raise refuse(
            message, figure.place, tr("Did you mean '{}'?", kind_named("pension_payments"))
        )
    has_that_time = {
        "in_office": span.first <= member.office_ended,
        "after_office": member.office_ended < span.last,
    }
    if figure.part and not has_that_time[figure.part]:
        message = tr("{} has no such part of {}", member.id, figure.year)
        raise refuse(
            message, figure.place, tr("Check the year, and the day on which the office ended.")
        )
