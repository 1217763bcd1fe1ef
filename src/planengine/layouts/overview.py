"""A plan at a glance: its components, and the years of one tranche."""

from collections.abc import Iterator

from planengine.description.components import FORMS, KINDS, criteria_of
from planengine.document import words
from planengine.document.model import Cell, Column, Row, Table
from planengine.language.components import Component
from planengine.language.due_words import calendar_years_after_award, years_after_award
from planengine.language.formula_words import in_words
from planengine.language.formulas import Formula
from planengine.language.plan import Plan
from planengine.language.types import PERCENT
from planengine.language.wording import Rounded
from planengine.translation import cited, joined, tr, tr_n

_COLUMNS = [
    Column(words.COMPONENT, width=26),
    Column(tr("Kind"), width=28),
    Column(tr("Criteria")),
    Column(words.CLAUSE, width=14),
]
_COMPONENTS_PER_TABLE = 4


def components_table(plan: Plan) -> Table:
    rows = []
    for each in plan.components.values():
        about = [tr_n("{} year", "{} years", each.period), FORMS[each.form]]
        kind = Cell(KINDS[each.kind], joined(", ", about) if each.is_variable else "")
        criteria = [
            cited(x.rule.title, in_words(x.weight) if x.weight else "") for x in criteria_of(each)
        ]
        rows.append(Row([each.title, kind, joined("\n", criteria) or each.method, each.source]))
    return words.without_empty_columns(Table(_COLUMNS, rows))


def timeline(plan: Plan) -> Iterator[Table]:
    """A column for each variable component, and a row for each year from the award on."""
    variable = [each for each in plan.components.values() if each.is_variable]
    for start in range(0, len(variable), _COMPONENTS_PER_TABLE):
        components = variable[start : start + _COMPONENTS_PER_TABLE]
        events = [list(_events(plan, each)) for each in components]
        years = {year for own in events for year, _ in own}
        rows = [
            Row([_year(year), *(_events_in(year, own) for own in events)])
            for year in sorted(years, key=_unknown_last)
        ]
        columns = [Column(tr("Year"), width=22), *(Column(each.title) for each in components)]
        yield Table(columns, rows, tr("The timeline of one tranche"))


def _unknown_last(year: int | None) -> tuple[bool, int | None]:
    return year is None, year


def _events_in(year: int | None, events: list[tuple[int | None, str]]) -> str:
    return joined("; ", (event for when, event in events if when == year))


def _events(plan: Plan, component: Component) -> Iterator[tuple[int | None, str]]:
    """What happens to a tranche, and how many years after the award. None if inputs decide that."""

    def year_of(due: Formula) -> int | None:
        year = years_after_award(due, component.period)
        if year is None and plan.calendar.last_month == 12:
            return calendar_years_after_award(due)
        return year

    yield from ((year, tr("performance period")) for year in range(component.period))
    yield from ((year_of(each.due), tr("advance")) for each in component.advances)
    for each in component.instalments:
        share = "" if each.share == 1 else Rounded(each.share, PERCENT)
        when = in_words(each.due) if year_of(each.due) is None else ""
        yield year_of(each.due), joined(": ", [cited(tr("payout"), share), when])
    if not component.instalments:
        yield component.period, tr("payout, by default")


def _year(offset: int | None) -> str:
    if offset is None:
        return tr("As the dates fall")
    return tr("Award year {:+}", offset) if offset else words.AWARD_YEAR
