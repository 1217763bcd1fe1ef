"""The first page: whether the report is complete, the totals, and how they are made up."""

from collections.abc import Iterable, Iterator, Sequence

from quicktions import Fraction

from planengine.algebra.expressions import ZERO, Number, is_known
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
from planengine.reports.pay_lines import PayGroup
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
    if changes := books.grounds().what_if:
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
    if vote := own_words(books, "vote"):
        blocks += [Heading(cited(*TOPICS["vote"])), *vote]
    return Section(tr("Summary"), blocks)


def mix_chart(title: str, rows: Iterable[tuple[str, Sequence[tuple[str, Number]]]]) -> list[Block]:
    """Shares by kind of pay, for each of those named whose amounts are known and not negative."""
    bars = []
    for name, amounts in rows:
        if all(amount is not None and is_known(amount) for _, amount in amounts):
            parts = [sum((x for kind, x in amounts if kind == each), ZERO) for each in _KINDS]
            if (whole := sum(parts, ZERO)) and min(parts) >= 0:
                bars.append(Bar(name, [part / whole for part in parts], pay(whole).content))
    used = [any(bar.parts[index] for bar in bars) for index in range(len(_KINDS))]
    legend = [
        label if is_used else "" for label, is_used in zip(_KINDS.values(), used, strict=True)
    ]
    return [Charts([BarChart(title, bars, legend, PERCENT)])] if bars else []


def _figures(books: Books) -> Iterator[Block]:
    year, serving = books.year, books.listed["management"]
    if not books.in_report:
        yield Paragraph(tr("No member served in {}, or was owed pay.", year))
        return
    former = [each.total for each in books.listed["former"]]
    former += filter(None, [books.unnamed(year)])
    totals = {
        tr("Management board {}", year): [each.total for each in serving],
        tr("Former members {}", year): former if any(x != 0 for x in former) else [],
        tr("Supervisory board {}", year): [each.total for each in books.listed["supervisory"]],
    }
    figures = [Cell(_sum(amounts).content, label) for label, amounts in totals.items() if amounts]
    if verdict := maximum.verdict_for_year(books):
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
    return pay(None if None in amounts else sum(filter(None, amounts), ZERO))


def _table(books: Books, statements: Sequence[PayStatement]) -> Table:
    year = books.year
    before = {each: books.year_before(each) for each in statements}
    has_before = any(each and each.total is not None for each in before.values())

    def amounts(summed: Sequence[PayStatement]) -> Iterator[Cell]:
        for group in _GROUPS:
            yield granted.amount_of([x for each in summed for x in each.pay if x.group == group])
        yield _sum([each.total for each in summed])
        if has_before:
            earlier = [x.total for each in summed if (x := before[each])]
            yield _sum(earlier) if earlier else words.NOTHING

    rows = [
        Row(
            [
                Cell(words.name_of(x.person.member), granted.time_in_office(books, x.person)),
                *amounts([x]),
            ]
        )
        for x in statements
    ]
    rows.append(Row([tr("Total"), *amounts(statements)], "strong"))
    headings = [*_GROUPS.values(), tr("Total {}", year)]
    notes = []
    if has_before:
        headings.append(tr("Total {}", year - 1))
        notes.append(tr("The sum for {} covers only the members listed here.", year - 1))
    columns = [Column(words.MEMBER), *(Column(each, "right", 16) for each in headings)]
    return Table(columns, rows, granted.TITLE, notes)
