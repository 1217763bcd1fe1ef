"""A fiscal year as tables name it: 2025, 2025 (T€), Ist 2025, 31.12.2025."""

import re
from dataclasses import dataclass
from datetime import date
from functools import lru_cache

from planengine.algebra.calendar import FiscalCalendar
from planengine.errors import Place, Problem, refuse
from planengine.files.cells import without_footnote_mark
from planengine.files.dates import dates_in, year_in
from planengine.files.nodes import Scalar
from planengine.files.units import split_unit, unit_splits
from planengine.translation import tr

_LONGEST = 80
_ACTUAL_OR_TARGET = r"(?:ist|actuals?|(?P<target>ziel|soll|target))(?:-?werte?| values?)?"
_QUALIFIED = (
    re.compile(rf"(?i){_ACTUAL_OR_TARGET}[\s:_-]+(?P<name>.+)", re.DOTALL),
    re.compile(rf"(?i)(?P<name>.+?)[\s_(-]+{_ACTUAL_OR_TARGET}\)?", re.DOTALL),
)
_PLAN_OR_BUDGET = re.compile(r"(?i)[\s(]*\b(?:plan|budget)(?:-?werte?| values?)?\b[\s:)]*")
_AS_OF = re.compile(r"(?i)^(?:per|zum|am|stichtag|as (?:of|at)|at|year ended)\s+")
_FROM_TO = re.compile(r"(?i)([0-9]{1,2})\.([0-9]{1,2})\.([0-9]{2,4})? ?(?:[-–]|bis) ?(.+)")


@dataclass(frozen=True, slots=True)
class YearHeading:
    year: int | None  # None for a date on which no fiscal year ends
    unit: str = ""
    is_target: bool = False  # its column holds each KPI's target

    def as_year(self, cell: Scalar) -> Scalar:
        if self.year is None:
            message = tr(
                "'{}' is neither a fiscal year of the plan nor the last day of one", cell.text
            )
            raise refuse(message, cell.place, tr("Name the fiscal year, as in 2025."))
        return Scalar(str(self.year), cell.place)


def split_qualifier(heading: str) -> tuple[str, bool]:
    """The heading without a word for 'actual' or 'target', and whether it had the latter."""
    for form in _QUALIFIED:
        match = form.fullmatch(heading[:300])
        if match:
            return match["name"], bool(match["target"])
    return heading, False


def target_or_forecast(heading: str, place: Place) -> Problem | None:
    """The fault in a heading such as 'Plan 2025' or 'Budget 2025'; None for any other."""
    rest, count = _PLAN_OR_BUDGET.subn(" ", without_footnote_mark(heading[:_LONGEST]))
    year = year_in(split_unit(rest)[0])
    if not (count and year):
        return None
    message = tr("'{}' may be a target or a forecast", heading[:_LONGEST])
    fix = tr(
        "If these are targets, head the column 'Target {}'. To leave out a forecast, remove the"
        " column.",
        str(year),
    )
    return Problem(message, place, fix)


@lru_cache(maxsize=1024)
def year_heading(text: str, calendar: FiscalCalendar) -> YearHeading | None:
    if len(text) > _LONGEST or not re.search("[0-9]{2}", text):
        return None
    text = without_footnote_mark(text)
    for rest, unit in ((text, ""), *unit_splits(text)):
        name, is_target = split_qualifier(rest)
        year = year_in(re.sub("(?<=[0-9]) ?A$", "", name))
        if year:  # 2025A is the actual
            return YearHeading(year, unit, is_target)
        span = _FROM_TO.fullmatch(name)
        days = dates_in(span[4] if span else _AS_OF.sub("", name))
        if days:
            return YearHeading(_year_ending(days, span, calendar), unit, is_target)
    return None


def _year_ending(
    days: set[date], span: re.Match[str] | None, calendar: FiscalCalendar
) -> int | None:
    for day in days:
        year = calendar.year_of(day)
        whole = calendar.span(year)
        starts_with_it = not span or (
            (int(span[1]), int(span[2])) == (whole.first.day, whole.first.month)
            and str(whole.first.year).endswith(span[3] or "")
        )
        if day == whole.last and starts_with_it:
            return year
    return None
