"""The sections of the report and of its annex, in their order."""

from pathlib import Path

from planengine import shipped
from planengine.company.model import AmountsIn
from planengine.document import words
from planengine.document.model import Document
from planengine.reports.books import Books
from planengine.reports.five_years import Benchmarks
from planengine.reports.missing import Missing
from planengine.reports.scaling import scaled
from planengine.reports.sections import (
    calculation,
    clawback,
    criteria,
    five_years,
    granted,
    grounds,
    leaving,
    maximum,
    ranges,
    shares,
    statements,
    summary,
    supervisory,
    system,
)
from planengine.translation import joined, tr


def report_document(
    books: Books, benchmarks: Benchmarks, missing: list[Missing], amounts_in: AmountsIn
) -> Document:
    sections = [
        summary.lead(books, missing),
        summary.section(books),
        system.section(books),
        granted.of_management(books),
        ranges.section(books),
        criteria.section(books),
        shares.section(books),
        shares.ownership(books),
        maximum.section(books),
        clawback.section(books),
        statements.deviations(books),
        statements.third_parties(books),
        leaving.pensions(books),
        leaving.section(books),
        granted.of_former_members(books),
        supervisory.section(books),
        five_years.section(books, benchmarks),
        statements.audit(books),
        statements.still_missing(books, missing),
    ]
    currency = books.company.currency
    return Document(
        books.company.name,
        tr("Remuneration report {}", books.year),
        _subtitle(books, words.pay_in(currency, amounts_in)),
        [scaled(each, amounts_in, currency) for each in sections if each.blocks],
    )


def annex_document(books: Books) -> Document:
    assert books.tracing
    sections = [*calculation.sections(books), calculation.reported(books), grounds.section(books)]
    return Document(
        books.company.name,
        tr("Annex to the remuneration report {}: the calculation", books.year),
        _subtitle(books, words.amounts_in(books.company.currency)),
        [each for each in sections if each.blocks],
    )


def _subtitle(books: Books, unit: str) -> str:
    company, examples = books.company, shipped.example_folder(books.company.id)
    plan = "" if company.place else company.systems[0].plan.title or company.id
    is_example = any(Path(file).parent == examples for file in company.files)
    return joined(" · ", [plan, unit, tr("An example with made-up figures") if is_example else ""])
