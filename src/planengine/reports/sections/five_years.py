"""The board's pay beside the company's earnings and its employees' pay, over five years."""

from collections.abc import Iterator, Mapping
from fractions import Fraction

from planengine.document import words
from planengine.document.model import Cell, Column, Row, Section, Table
from planengine.document.words import figure
from planengine.reports.accounts import Accounts, total
from planengine.reports.five_years import Benchmarks
from planengine.reports.sections import granted
from planengine.translation import tr

EARNINGS = tr("The company's earnings")
EMPLOYEES = tr("Employees' mean pay per full-time equivalent")
_CHANGE = tr("change on the year before")
_NOTE = tr(
    "A change is shown only where both years are known and the earlier figure is above zero."
)


def section(accounts: Accounts, benchmarks: Benchmarks) -> Section:
    years = range(accounts.year - 4, accounts.year + 1)
    rows = [Row([granted.TITLE])]
    for member in accounts.members:
        items = {year: accounts.items(member, year) for year in (years[0] - 1, *years)}
        totals = {year: total(each) for year, each in items.items() if each}
        rows += _rows(words.name_of(member), totals, years, words.NOTHING)
    for title, given in ((EARNINGS, benchmarks.earnings), (EMPLOYEES, benchmarks.employees)):
        rows.append(Row([title]))
        for series in given:
            rows += _rows(series.label, series.years, years, words.UNKNOWN)
        if not given:
            rows.append(Row([tr("not given"), *[words.UNKNOWN] * 5], "quiet"))
    columns = [Column(), *(Column(str(year), "right", 14) for year in years)]
    return Section(
        tr("Five-year comparison"),
        [Table(columns, rows, notes=[_NOTE])],
        words.item_of_statute(2),
    )


def _rows(
    label: str, amounts: Mapping[int, Fraction | None], years: range, absent: Cell
) -> Iterator[Row]:
    yield Row([label, *(figure(amounts[year]) if year in amounts else absent for year in years)])
    changes = [_change(amounts.get(year - 1), amounts.get(year)) for year in years]
    if any(changes):
        yield Row([_CHANGE, *changes], "quiet")


def _change(before: Fraction | None, now: Fraction | None) -> Cell | str:
    if before is None or now is None or before <= 0:
        return ""
    return Cell(words.percentage(now / before - 1))
