"""Whether variable pay was reclaimed, reduced or adjusted."""

from collections.abc import Iterator

from planengine.algebra.expressions import is_known
from planengine.document import words
from planengine.document.model import Block, Column, Paragraph, Row, Section, Table
from planengine.document.words import figure, pay
from planengine.inputs.model import Member
from planengine.language.types import PERCENT
from planengine.pay.entries import TITLES
from planengine.reports.accounts import Accounts
from planengine.reports.books import Books
from planengine.reports.sections.statements import own_words
from planengine.translation import cited, joined, tr

_GROUNDS = {
    "restatement": tr("After a restatement"),
    "misconduct": tr("After misconduct"),
}
_COLUMNS = [
    Column(words.MEMBER),
    Column(words.COMPONENT),
    Column(tr("Measure")),
    Column(tr("Reason or clause")),
    Column(tr("Extent"), "right"),
]


def section(books: Books) -> Section:
    plans = [each.plan for each in books.of_management if each.serving]
    rules = [
        Paragraph(joined(": ", [cited(_GROUNDS[ground], x.statement.source), x.statement.text]))
        for plan in plans
        for ground, x in plan.clawbacks.items()
    ]
    blocks: list[Block] = [*dict.fromkeys(rules)]
    if plans and not rules:
        blocks.append(Paragraph(tr("The plan provides no clawback.")))
    rows = [row for x in books.accounts for member in x.members for row in _rows(x, member)]
    if rows:
        blocks.append(Table(_COLUMNS, rows))
    said = own_words(books, "clawback")
    if not (said or any(TITLES["clawback"] in row.cells for row in rows)):
        said = [Paragraph(tr("The inputs record no clawback decided in {}.", books.year))]
    blocks += said
    title = tr("Clawback, malus and adjustments")
    return Section(title, blocks, words.item_of_statute(4), tab=TITLES["clawback"])


def _rows(accounts: Accounts, member: Member) -> Iterator[Row]:
    name = words.name_of(member)
    for item in accounts.items(member, accounts.year):
        entry = item.entry
        if entry.kind == "clawback" and item.tranche:
            reason = cited(entry.working or "", entry.source)
            yield Row([name, item.tranche.title, TITLES["clawback"], reason, pay(entry.amount)])
    for tranche in accounts.explained_tranches(member):
        award, rule = tranche.award, tranche.component.malus
        if rule and is_known(award.malus) and award.malus:
            yield Row([name, tranche.title, "Malus", rule.source, figure(award.malus, PERCENT)])
        for each in award.adjustments:
            adjustment = tr("Adjustment")
            yield Row([name, tranche.title, adjustment, each.reason, pay(each.amount)])
