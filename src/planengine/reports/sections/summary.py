"""The first page: the totals, and how they are made up."""

from collections.abc import Iterator, Mapping
from fractions import Fraction

from planengine.algebra import ops
from planengine.algebra.terms import Value
from planengine.document import words
from planengine.document.charts import Bar, BarChart
from planengine.document.model import (
    Block,
    Cell,
    Charts,
    Column,
    KeyFigures,
    Paragraph,
    Row,
    Section,
    Table,
)
from planengine.inputs.model import Member
from planengine.language.components import Component, PayKind
from planengine.language.types import PERCENT
from planengine.pay.results import grounds_of
from planengine.reports.accounts import Accounts, total
from planengine.reports.sections import granted, maximum
from planengine.translation import joined, tr

_KINDS = {
    PayKind.SALARY: tr("Salary"),
    PayKind.FRINGE: tr("Fringe benefits"),
    PayKind.PENSION: tr("Pension"),
    PayKind.SHORT_TERM: tr("Short-term variable"),
    PayKind.LONG_TERM: tr("Long-term variable"),
    PayKind.SIGN_ON: tr("Sign-on"),
}
_INCOMPLETE = tr(
    "Some amounts are unknown, because inputs are missing. The notes to the tables name them."
)


def section(accounts: Accounts) -> Section:
    return Section(tr("Summary"), list(_blocks(accounts)))


def mix_chart(title: str, pay: list[tuple[str, Mapping[Component, Value]]]) -> list[Block]:
    """Shares by kind of pay, for each of those named whose amounts are known and not negative."""
    bars = []
    for name, amounts in pay:
        if any(amount is None for amount in amounts.values()):
            continue
        parts = [ops.total([x for c, x in amounts.items() if c.kind is kind]) for kind in _KINDS]
        if (whole := sum(parts, Fraction(0))) and min(parts) >= 0:
            bars.append(Bar(name, [part / whole for part in parts], words.figure(whole).content))
    used = [any(bar.parts[index] for bar in bars) for index in range(len(_KINDS))]
    legend = [
        label if is_used else "" for label, is_used in zip(_KINDS.values(), used, strict=True)
    ]
    return [Charts([BarChart(title, bars, legend, PERCENT)])] if bars else []


def _blocks(accounts: Accounts) -> Iterator[Block]:
    year = accounts.year
    if changes := grounds_of(accounts.basis).what_if:
        yield Paragraph(tr("A what-if, not the actual figures: {}", joined("; ", changes)), "bad")
    if not accounts.members:
        yield Paragraph(tr("No member served in {}, or was owed pay.", year))
        return
    # Last year's total also needs those who have left since.
    members = [m for m in accounts.chosen if any(accounts.concerns(m, y) for y in (year, year - 1))]
    totals = {
        each: [item for member in members for item in accounts.items(member, each)]
        for each in (year, year - 1)
    }
    figures = [
        _labelled(
            granted.amount_of(items),
            tr("Granted and owed in {}", str(each)),
        )
        for each, items in totals.items()
    ]
    if verdict := maximum.verdict_for_year(accounts):
        figures.append(_labelled(verdict, joined(" ", [words.MAXIMUM_PAY, str(year)])))
    yield KeyFigures(figures)
    if total(totals[year]) is None:
        yield Paragraph(_INCOMPLETE, "warning")
    yield _table(accounts, members)
    yield from mix_chart(tr("Pay mix in {}", year), list(_by_component(accounts)))


def _labelled(cell: Cell, label: str) -> Cell:
    return Cell(cell.content, label, cell.tone)


def _table(accounts: Accounts, members: list[Member]) -> Table:
    year = accounts.year
    headings: list[str] = [tr("Fixed"), tr("Variable")]
    if any(not item.tranche for member in members for item in accounts.items(member, year)):
        headings.append(tr("On leaving"))

    def amounts(of: list[Member]) -> Iterator[Cell]:
        now, before = ([i for m in of for i in accounts.items(m, y)] for y in (year, year - 1))
        kinds = list(granted.by_kind(now).values())[: len(headings)]
        return map(granted.amount_of, (*kinds, now, before))

    rows = [
        Row([Cell(words.name_of(member), granted.standing(accounts, member)), *amounts([member])])
        for member in members
    ]
    rows.append(Row([tr("Total"), *amounts(members)], "strong"))
    totals = (tr("Total {}", str(each)) for each in (year, year - 1))
    columns = [Column(words.MEMBER), *(Column(each, "right", 15) for each in (*headings, *totals))]
    return Table(columns, rows, granted.TITLE, [granted.READINGS[accounts.granted]])


def _by_component(accounts: Accounts) -> Iterator[tuple[str, dict[Component, Value]]]:
    for member in accounts.members:
        items = accounts.items(member, accounts.year)
        amounts = {
            component: total(item for item in items if item.part is component)
            for component in accounts.plan.components.values()
        }
        yield words.name_of(member), amounts
