"""The remuneration report as data. Its figures are those of the page, to the cent."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from quicktions import Fraction

from planengine.document.model import Document
from planengine.pay.holdings import number
from planengine.pay.results import Grounds, Result, money, percentage
from planengine.reports.accounts import LedgerItem
from planengine.reports.books import Books, PayStatement
from planengine.reports.missing import Missing
from planengine.reports.ownership import SharesHeld
from planengine.reports.pay_lines import PayGroup, PayLine, total

_IN_RECORDS = ("label", "kind", "group", "award_year", "payer", "amount", "is_reported", "source")


@dataclass(frozen=True)
class PayRow:
    label: str
    kind: str
    group: PayGroup
    amount: Decimal | None
    share: str | None  # of the total
    payer: str | None  # None for the company itself
    plan: str | None
    component: str | None
    award_year: int | None
    is_reported: bool  # typed in, and not calculated
    source: str
    note: str


@dataclass(frozen=True)
class MemberReport:
    id: str
    name: str
    total: Decimal | None  # granted and owed; None if a part of it is not known
    pension_expense: Decimal | None  # below the total; None if none is given
    maximum: Decimal | None
    previous_total: Decimal | None  # for the whole of the year before
    rows: tuple[PayRow, ...]


@dataclass(frozen=True)
class Shareholding:
    id: str
    built_up_by: date
    target: Decimal | None
    shares: Decimal | None
    value: Decimal | None
    share_of_salary: str | None
    status: str


@dataclass(frozen=True, kw_only=True)
class ReportResult(Result):
    plan: str  # or the company's id
    year: int
    currency: str
    file: str | None
    management: tuple[MemberReport, ...]
    former: tuple[MemberReport, ...]
    unnamed: Decimal | None  # one sum for all who are gone for ten years
    supervisory: tuple[MemberReport, ...]
    ownership: tuple[Shareholding, ...]
    missing: tuple[Missing, ...]
    grounds: Grounds
    _document: Document = field(repr=False)
    _books: Books = field(repr=False, compare=False)


def member_report(books: Books, statement: PayStatement) -> MemberReport:
    person, expenses = statement.person, statement.expenses
    is_given = bool(expenses or books.company.reported.of(person.id, books.year, "service_cost"))
    previous = books.year_before(statement)
    return MemberReport(
        id=person.id,
        name=person.member.name,
        total=money(statement.total),
        pension_expense=money(total(expenses)) if is_given else None,
        maximum=money(statement.maximum),
        previous_total=money(previous.total) if previous else None,
        rows=tuple(_row(each, statement.total) for each in statement.lines),
    )


def _row(line: PayLine, whole: Fraction | None) -> PayRow:
    share = None
    if whole is not None and whole > 0 and line.group != "pension_expense":
        share = percentage(line.amount / whole)
    return PayRow(
        label=line.label,
        kind=line.kind,
        group=line.group,
        amount=money(line.amount),
        share=share,
        payer=line.payer or None,
        plan=line.plan,
        component=line.origin.part.name if isinstance(line.origin, LedgerItem) else None,
        award_year=line.award_year,
        is_reported=line.is_reported,
        source=line.source,
        note=line.remark,
    )


def holding(held: SharesHeld) -> Shareholding:
    return Shareholding(
        id=held.person.id,
        built_up_by=held.built_up_by,
        target=money(held.target),
        shares=number(held.shares),
        value=money(held.value),
        share_of_salary=percentage(held.share_of_salary),
        status=held.status,
    )


def records(result: ReportResult) -> Iterator[Sequence[object]]:
    yield "list", "member", "year", *_IN_RECORDS
    lists = {
        "management": result.management,
        "former": result.former,
        "supervisory": result.supervisory,
    }
    for name, members in lists.items():
        for member in members:
            for row in member.rows:
                yield name, member.id, result.year, *(getattr(row, each) for each in _IN_RECORDS)
