"""Checks each reported figure against its member and year, so that none is silently ignored."""

from functools import partial

from planengine.company.figures import ReportedFigure, Use, kind_named
from planengine.company.model import Company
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
    all_or_refuse(partial(_check, company), company.reported.all)
    counts_fair_values = any("fair_value" in each.counts.values() for each in company.systems)
    unused: dict[str, ReportedFigure] = {}
    for each in company.reported.all:
        if each.use is Use.FAIR_VALUE and not counts_fair_values:
            unused.setdefault("counts", each)
        elif each.kind in ("shares_held", "shares_value") and not company.ownership:
            unused.setdefault("ownership", each)
    return [
        Problem(
            tr("{} has no effect", kind_named(each.kind)),
            each.place,
            tr("In company.yaml, it needs '{}'.", key),
        )
        for key, each in unused.items()
    ]


def _check(company: Company, figure: ReportedFigure) -> None:
    if not figure.member:
        return
    person = company.people[figure.member]
    member = person.member
    span = company.calendar.span(figure.year)
    kind = kind_named(figure.kind)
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
