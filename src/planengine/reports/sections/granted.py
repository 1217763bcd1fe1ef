"""Each member's pay granted and owed, with relative shares and last year beside it."""

from collections.abc import Iterator, Sequence

from planengine.algebra.terms import Value
from planengine.inputs.model import Member
from planengine.language.wording import Text
from planengine.pay.schedule import TITLES
from planengine.reports import words
from planengine.reports.accounts import Accounts, Item, total
from planengine.reports.document import (
    Block,
    Cell,
    Column,
    Paragraph,
    Row,
    Section,
    Table,
    Tone,
    Words,
)
from planengine.reports.words import figure, joined, sentence

TITLE = Text("Remuneration granted and owed", "Gewährte und geschuldete Vergütung")
FIXED = Text("Fixed remuneration", "Feste Vergütung")
VARIABLE = Text("Variable remuneration", "Variable Vergütung")
READINGS = {
    "earned": Text(
        "Pay counts as granted and owed in the year in which the service for it is complete,"
        " whenever it is paid. A multi-year award counts in full in the year that settles it;"
        " advances on it are not counted again.",
        "Als gewährt und geschuldet gilt eine Vergütung in dem Geschäftsjahr, in dem die zugrunde"
        " liegende Tätigkeit vollständig erbracht ist (erdienungsorientierte Auslegung)."
        " Mehrjährige Zusagen zählen in voller Höhe in dem Jahr, das über sie entscheidet;"
        " Vorauszahlungen werden nicht gesondert gezählt.",
    ),
    "paid": Text(
        "Pay counts as granted and owed in the year in which it falls due and is paid. Advances"
        " count when they are paid, and only the balance counts at a tranche's end.",
        "Als gewährt und geschuldet gilt eine Vergütung in dem Geschäftsjahr, in dem sie fällig"
        " wird und zufließt (zuflussorientierte Auslegung). Vorauszahlungen zählen bei Zahlung,"
        " am Ende einer Tranche zählt nur der Restbetrag.",
    ),
}
_SHARE = Text("Share", "Anteil")
_LEAVING = Text(
    "Payments on leaving have a section of their own, and are not in this total.",
    "Leistungen bei Beendigung stehen in einem eigenen Abschnitt, nicht in dieser Summe.",
)


def section(accounts: Accounts) -> Section:
    tables = [_table(accounts, member) for member in accounts.members]
    blocks: list[Block] = [Paragraph(READINGS[accounts.granted]), *tables]
    tab = Text("Granted and owed", "Gewährt und geschuldet")
    return Section(TITLE, blocks, words.item_of_statute(1), tab=tab)


def standing(accounts: Accounts, member: Member) -> Words:
    """Since when a member has served, or until when a former one did."""
    if accounts.is_former(member):
        until = words.day_of(member.office_ended)
        return sentence("former member, until {}", "früheres Mitglied, bis {}", until)
    return sentence("member since {}", "Mitglied seit {}", words.day_of(member.start))


def amount_of(items: Sequence[Item]) -> Cell:
    return figure(total(items)) if items else words.NOTHING


def _table(accounts: Accounts, member: Member) -> Table:
    years = accounts.year, accounts.year - 1
    now, before = (accounts.items(member, year) for year in years)
    wholes = total(now), total(before)

    def row(label: Words | Cell, source: str, chosen: list[Item], tone: Tone = "plain") -> Row:
        cells: list[Words | Cell] = [label, source]
        for items, whole in zip((now, before), wholes, strict=True):
            part = [item for item in items if item in chosen]
            cells += [amount_of(part), _share(part, whole)]
        return Row(cells, tone)

    rows = []
    for title, is_variable in ((FIXED, False), (VARIABLE, True)):
        items = [i for i in now + before if i.tranche.component.is_variable is is_variable]
        for line in _lines(accounts, items):
            label = Cell(_label(line[0]), _award_years(line, now, accounts.year))
            rows.append(row(label, line[0].tranche.component.source, line))
        rows += [row(title, "", items, "strong")] if items else []
    rows.append(row(words.TOTAL, "", now + before, "strong"))
    columns = [Column(words.COMPONENT, width=36), Column(words.CLAUSE, width=14)]
    for year in years:
        columns += [Column(str(year), "right", 15), Column(_SHARE, "right", 10)]
    caption = joined(", ", [words.name_of(member), standing(accounts, member)])
    return Table(columns, rows, caption, [*_notes(now, before), *_leaving(accounts, member)])


def _lines(accounts: Accounts, items: list[Item]) -> Iterator[list[Item]]:
    for component in accounts.plan.components.values():
        for kind in TITLES:
            if line := [i for i in items if i.tranche.component is component and i.kind == kind]:
                yield line


def _label(item: Item) -> Words:
    title = item.tranche.component.title
    return title if item.kind == "payout" else joined(": ", [title, TITLES[item.kind]])


def _award_years(line: list[Item], now: list[Item], year: int) -> Words:
    """For which years an amount is paid, unless that is simply the year of its column."""
    parts = []
    for column, is_now in ((year, True), (year - 1, False)):
        awarded = sorted({item.tranche.of.year for item in line if (item in now) is is_now})
        if awarded and awarded != [column]:
            listed = ", ".join(map(str, awarded))
            parts.append(sentence("in {} for {}", "{} für {}", str(column), listed))
    return joined("; ", parts)


def _share(part: list[Item], whole: Value | None) -> Cell:
    amount = total(part)
    if not part or amount is None or whole is None or whole <= 0:
        return Cell("")
    return Cell(words.percentage(amount / whole))


def _notes(now: list[Item], before: list[Item]) -> Iterator[Words]:
    remarks: dict[Words, list[Words]] = {}
    for item in now + before:
        if remark := _remark(item):
            remarks.setdefault(remark, []).append(item.tranche.title)
    for remark, titles in remarks.items():
        yield sentence("{}: {}.", "", joined(", ", dict.fromkeys(titles)), remark)


def _remark(item: Item) -> Words:
    tranche = item.tranche
    if not (item.is_known or tranche.has_data):
        return Text("no data for the award year", "keine Daten für das Zusagejahr")
    if not item.is_known:
        return words.needs(item.amount)
    if not item.is_balance:
        return ""
    if ground := tranche.award.ground:
        return words.cited(words.FORFEITED, ground.source)
    if tranche.may_be_cut:
        return Text(
            "provisional, as the maximum remuneration may yet cut it",
            "vorläufig, da die Maximalvergütung noch zu einer Kürzung führen kann",
        )
    if tranche.group.is_settled and tranche.amount != tranche.award.amount:
        cut = figure(tranche.award.amount - tranche.amount).content
        return sentence("after a cut of {} under the maximum", "nach Kürzung um {}", cut)
    return ""


def _leaving(accounts: Accounts, member: Member) -> list[Words]:
    leaves = member.exit and accounts.plan.calendar.year_of(member.last_day) == accounts.year
    return [_LEAVING] if leaves and accounts.plan.exit_payments else []
