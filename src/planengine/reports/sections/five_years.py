"""The boards' pay beside the company's earnings and its employees' pay, over five years."""

from planengine.company.model import Person
from planengine.document import words
from planengine.document.model import Cell, Column, Row, Section, Table
from planengine.document.words import figure, pay
from planengine.language.wording import Rounded
from planengine.reports.books import Books, Listed
from planengine.reports.five_years import Benchmarks, Series, years_compared
from planengine.translation import tr

_TITLES: dict[Listed, str] = {
    "management": tr("Management board"),
    "former": tr("Former members"),
    "supervisory": tr("Supervisory board"),
}
_NOTE = tr(
    "A change needs pay or a figure above zero in the year before. A part of a year is not scaled"
    " up. The year in which an office ends counts as a whole."
)


def section(books: Books, benchmarks: Benchmarks) -> Section:
    year = books.year
    rows = []
    shown: set[Person] = set()
    for listed, title in _TITLES.items():
        people = [each.person for each in books.listed[listed] if each.person not in shown]
        shown.update(people)
        if people:
            rows += [Row([title]), *(_person_row(books, each) for each in people)]
    for title, given in (
        (words.EARNINGS, benchmarks.earnings),
        (words.EMPLOYEES, benchmarks.employees),
    ):
        if given:
            rows += [Row([title]), *(_benchmark_row(each, year) for each in given)]
    headings = [str(year), *(tr("{} on {}", x, x - 1) for x in years_compared(year))]
    table = Table([Column(), *words.right(*headings)], rows, notes=[_NOTE])
    return Section(tr("Five-year comparison"), [table] if rows else [], words.item_of_statute(2))


def _person_row(books: Books, person: Person) -> Row:
    series = books.history(person)
    first = books.company.calendar.year_of(person.member.start)
    years = years_compared(books.year)
    changes = [_change(series, year) if year > first else words.NOTHING for year in years]
    return Row([series.label, pay(series.years.get(books.year)), *changes])


def _benchmark_row(series: Series, year: int) -> Row:
    now = series.years.get(year)
    amount = pay(now, words.NOTHING) if series.is_money else figure(now, series.type, words.NOTHING)
    return Row([series.label, amount, *(_change(series, each) for each in years_compared(year))])


def _change(series: Series, year: int) -> Cell:
    change = series.change(year)
    if change is not None:
        return Cell(words.change(change))
    if not series.shows(year):
        return words.UNKNOWN
    before = series.years[year - 1]
    if before < 0:
        parts = Rounded(before, series.type), Rounded(series.years[year], series.type)
        return Cell(words.NOTHING.content, tr("from {} to {}", *parts))
    return words.NOTHING
