"""Whether variable pay was reclaimed, reduced or adjusted."""

from collections.abc import Iterator

from planengine.algebra.terms import is_known
from planengine.inputs.model import Member
from planengine.language.types import PERCENT
from planengine.language.wording import Text
from planengine.pay.entries import TITLES
from planengine.reports import words
from planengine.reports.accounts import Accounts
from planengine.reports.document import Block, Column, Paragraph, Row, Section, Table
from planengine.reports.words import figure, joined, sentence

_GROUNDS = {
    "restatement": Text("After a restatement", "Nach einer Korrektur des Abschlusses"),
    "misconduct": Text("After misconduct", "Nach einer Pflichtverletzung"),
}
_COLUMNS = [
    Column(words.MEMBER),
    Column(words.COMPONENT),
    Column(Text("Measure", "Maßnahme")),
    Column(Text("Reason or clause", "Grund oder Fundstelle")),
    Column(Text("Extent", "Umfang"), "right"),
]


def section(accounts: Accounts) -> Section:
    plan = accounts.plan
    blocks: list[Block] = [
        Paragraph(
            joined(": ", [words.cited(_GROUNDS[ground], x.statement.source), x.statement.text])
        )
        for ground, x in plan.clawbacks.items()
    ] or [
        Paragraph(Text("The plan provides no clawback.", "Das System kennt keine Rückforderung."))
    ]
    if rows := [row for member in accounts.members for row in _rows(accounts, member)]:
        blocks.append(Table(_COLUMNS, rows))
    if not any(TITLES["clawback"] in row.cells for row in rows):
        en = "The inputs record no clawback decided in {}."
        de = "Die Eingaben verzeichnen für {} keine beschlossene Rückforderung."
        blocks.append(Paragraph(sentence(en, de, str(accounts.year))))
    title = Text("Clawback, malus and adjustments", "Rückforderung, Malus und Anpassungen")
    return Section(title, blocks, words.item_of_statute(4), tab=TITLES["clawback"])


def _rows(accounts: Accounts, member: Member) -> Iterator[Row]:
    name = words.name_of(member)
    for item in accounts.items(member, accounts.year):
        if (entry := item.entry).kind == "clawback" and item.tranche:
            reason = words.cited(entry.working or "", entry.source)
            yield Row([name, item.tranche.title, TITLES["clawback"], reason, figure(entry.amount)])
    for tranche in accounts.in_view(member):
        award, rule = tranche.award, tranche.component.malus
        if rule and is_known(award.malus) and award.malus:
            yield Row([name, tranche.title, "Malus", rule.source, figure(award.malus, PERCENT)])
        for each in award.adjustments:
            adjustment = Text("Adjustment", "Anpassung")
            yield Row([name, tranche.title, adjustment, each.reason, figure(each.amount)])
