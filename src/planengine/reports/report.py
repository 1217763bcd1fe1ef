"""The remuneration report under § 162 AktG, and its annex for the auditor."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from pathlib import Path
from typing import get_args

from planengine.company.model import AmountsIn, Company, Granted, of_one_plan
from planengine.document.model import Document
from planengine.errors import Place, refuse, suggest
from planengine.inputs.model import Inputs
from planengine.language.plan import Plan
from planengine.pay.results import money
from planengine.reports.books import Books, Listed
from planengine.reports.documents import annex_document, report_document
from planengine.reports.five_years import Benchmarks, load_benchmarks
from planengine.reports.missing import missing_items
from planengine.reports.ownership import shares_held
from planengine.reports.result import MemberReport, ReportResult, holding, member_report
from planengine.reports.saving import check_target, save
from planengine.translation import Language, tr


def report(
    plan: Plan,
    inputs: Inputs,
    year: int,
    out: str | Path,
    *,
    language: Language = "en",
    granted: Granted = "earned",
    comparison: str | Path | None = None,
    members: Collection[str] = (),
    readings: Mapping[str, str] | None = None,
) -> ReportResult:
    """As `report_company`, for a plan that stands alone."""
    company = of_one_plan(plan, inputs, readings or {})
    return report_company(
        company,
        year,
        out,
        language=language,
        granted=granted,
        comparison=comparison,
        members=members,
    )


def report_company(
    company: Company,
    year: int,
    out: str | Path | None = None,
    *,
    annex: str | Path | None = None,
    language: Language = "en",
    granted: Granted | None = None,
    comparison: str | Path | None = None,
    amounts_in: AmountsIn | None = None,
    members: Collection[str] = (),
) -> ReportResult:
    """The report for `year`. `out` and `annex` each name a page, a Word file or a workbook.

    `granted`, `comparison` and `amounts_in` replace what the company's file says.

    >>> from planengine import load_company
    >>> result = report_company(load_company("example"), 2025, "report.html")
    >>> Path(result.file).is_file(), result.missing
    (True, ())
    """
    _check_choice("language", language, get_args(Language))
    _check_choice("granted", granted, get_args(Granted))
    _check_choice("amounts_in", amounts_in, get_args(AmountsIn))
    comparison = comparison or company.comparison
    _check_targets(out, annex, [*company.files, *filter(None, [comparison])])
    benchmarks = _benchmarks(comparison, company.currency)
    if granted:
        company = replace(
            company, systems=tuple(replace(x, granted=granted) for x in company.systems)
        )
    books = Books(company, year, members, tracing=bool(annex))
    missing = missing_items(books, benchmarks)
    document = report_document(books, benchmarks, missing, amounts_in or company.amounts_in)
    listed = _member_reports(books)
    if out:
        save(document, Path(out), language, books.accounts)
    if annex:
        save(annex_document(books), Path(annex), language)
    return ReportResult(
        plan=company.id,
        year=year,
        currency=company.currency,
        file=str(Path(out)) if out else None,
        management=listed["management"],
        former=listed["former"],
        unnamed=money(books.pay_of_unnamed(year)),
        supervisory=listed["supervisory"],
        ownership=tuple(map(holding, shares_held(books))),
        missing=tuple(missing),
        grounds=books.grounds(),
        _document=document,
        _books=books,
    )


def annex_only(company: Company, year: int, members: Collection[str] = ()) -> Document:
    """The annex as `report_company` writes it."""
    benchmarks = _benchmarks(company.comparison, company.currency)
    books = Books(company, year, members, tracing=True)
    # The annex lists the readings, defaults and warnings that working out the report meets with.
    report_document(books, benchmarks, missing_items(books, benchmarks), company.amounts_in)
    _member_reports(books)
    return annex_document(books)


def _benchmarks(file: str | Path | None, currency: str) -> Benchmarks:
    return load_benchmarks(Path(file), currency) if file else Benchmarks()


def _member_reports(books: Books) -> dict[Listed, tuple[MemberReport, ...]]:
    return {
        name: tuple(member_report(books, each) for each in statements)
        for name, statements in books.listed.items()
    }


def _check_targets(
    out: str | Path | None, annex: str | Path | None, read: list[str | Path]
) -> None:
    for target in filter(None, (out, annex)):
        check_target(Path(target), read)
    if out and annex and Path(out).resolve() == Path(annex).resolve():
        message = tr("the report and its annex would be the same file")
        raise refuse(message, Place(str(annex)), tr("Choose another name."))


def _check_choice(name: str, choice: str | None, choices: tuple[str, ...]) -> None:
    if choice is not None and choice not in choices:
        raise refuse(tr("{} cannot be '{}'", name, choice), fix=suggest(choice, choices))
