"""The first page: whether the report is complete, the totals, and how they are made up."""

from collections.abc import Iterable, Iterator, Sequence

from quicktions import Fraction

from planengine.algebra.expressions import ZERO, Number
from planengine.document import words
from planengine.document.charts import Bar, BarChart
from planengine.document.model import (
    Block,
    Cell,
    Charts,
    Column,
    Heading,
    KeyFigures,
    Paragraph,
    Row,
    Section,
    Table,
)
from planengine.document.words import pay
from planengine.language.types import PERCENT
from planengine.reports.books import Books, PayStatement
from planengine.reports.missing import TOPICS, Missing
from planengine.reports.pay_lines import PayGroup, sum_of_totals
from planengine.reports.sections import granted, maximum
from planengine.reports.sections.statements import own_words
from planengine.translation import cited, joined, tr, tr_n

_KINDS = {
    "salary": tr("Salary"),
    "fringe": tr("Fringe benefits"),
    "pension": tr("Pension"),
    "short_term": tr("Short-term variable"),
    "long_term": tr("Long-term variable"),
    "sign_on": tr("Sign-on"),
}
_GROUPS: dict[PayGroup, str] = {"fixed": tr("Fixed"), "variable": tr("Variable")}
_INCOMPLETE = tr(
    "Some amounts are unknown, because inputs are missing. The notes to the tables name them."
)


def lead(books: Books, missing: list[Missing]) -> Section:
    blocks: list[Block] = [Paragraph(books.company.note, "quiet")] if books.company.note else []
    changes = books.grounds().what_if
    if changes:
        told = tr("A what-if, not the actual figures: {}", joined("; ", changes))
        blocks.append(Paragraph(told, "bad"))
    if missing:
        draft = tr_n(
            "A draft: {} disclosure is still to be added. The last section says where.",
            "A draft: {} disclosures are still to be added. The last section says where.",
            len(missing),
        )
        blocks.append(Paragraph(draft, "warning"))
    return Section("", blocks)


def section(books: Books) -> Section:
    blocks = [*own_words(books, "review"), *_figures(books)]
    vote = own_words(books, "vote")
    if vote:
        blocks += [Heading(cited(*TOPICS["vote"])), *vote]
    return Section(tr("Summary"), blocks)


def mix_chart(
    title: str, rows: Iterable[tuple[str, Sequence[tuple[str, Number | None]]]]
) -> list[Block]:
    """A bar of shares by kind of pay, for each name whose amounts are known and not negative."""
    bars = []
    for name, amounts in rows:
        known = [(kind, amount) for kind, amount in amounts if isinstance(amount, Fraction)]
        if len(known) < len(amounts):
            continue
        parts = [sum((x for kind, x in known if kind == each), ZERO) for each in _KINDS]
        whole = sum(parts, ZERO)
        if whole and min(parts) >= 0:
            bars.append(Bar(name, [part / whole for part in parts], pay(whole).content))
    legend = [
        label if any(bar.parts[index] for bar in bars) else ""
        for index, label in enumerate(_KINDS.values())
    ]
    return [Charts([BarChart(title, bars, legend, PERCENT)])] if bars else []


def _figures(books: Books) -> Iterator[Block]:
    year, serving = books.year, books.listed["management"]
    if not books.in_report:
        if books.only:
            yield Paragraph(words.nobody_served(year, books.only))
        else:
            yield Paragraph(tr("No member served in {}, or was owed pay.", year))
        return
    former = [each.total for each in books.listed["former"]]
    unnamed = books.pay_of_unnamed(year)
    if unnamed:
        former.append(unnamed)
    totals = {
        tr("Management board {}", year): [each.total for each in serving],
        tr("Former members {}", year): former if any(x != 0 for x in former) else [],
        tr("Supervisory board {}", year): [each.total for each in books.listed["supervisory"]],
    }
    figures = [Cell(_sum(amounts).content, label) for label, amounts in totals.items() if amounts]
    verdict = maximum.verdict_for_year(books)
    if verdict:
        figures.append(Cell(verdict.content, joined(" ", [words.MAXIMUM_PAY, year]), verdict.tone))
    yield KeyFigures(figures)
    if any(None in amounts for amounts in totals.values()):
        yield Paragraph(_INCOMPLETE, "warning")
    if serving:
        yield _table(books, serving)
        known = (each for each in serving if each.total is not None)
        mixes = [
            (words.name_of(x.person.member), [(y.kind, y.amount) for y in x.pay]) for x in known
        ]
        yield from mix_chart(tr("Pay mix in {}", year), mixes)


def _sum(amounts: Sequence[Fraction | None]) -> Cell:
    return pay(sum_of_totals(amounts))


def _table(books: Books, statements: Sequence[PayStatement]) -> Table:
    year = books.year
    before = books.totals_of_year_before(statements)
    has_before = any(each is not None for each in before.values())

    def amounts(summed: Sequence[PayStatement]) -> Iterator[Cell]:
        for group in _GROUPS:
            yield granted.amount_of([x for each in summed for x in each.pay if x.group == group])
        yield _sum([each.total for each in summed])
        if has_before:
            earlier = [before[each] for each in summed if each in before]
            yield _sum(earlier) if earlier else words.NOTHING

    rows = []
    for each in statements:
        name = Cell(words.name_of(each.person.member), granted.time_in_office(books, each.person))
        rows.append(Row([name, *amounts([each])]))
    rows.append(Row([tr("Total"), *amounts(statements)], "strong"))
    headings = [*_GROUPS.values(), tr("Total {}", year)]
    notes = []
    if has_before:
        headings.append(tr("Total {}", year - 1))
        notes.append(tr("The sum for {} covers only the members listed here.", year - 1))
    columns = [Column(words.MEMBER), *(Column(each, "right", 16) for each in headings)]
    return Table(columns, rows, granted.TITLE, notes)
