"""Each member's pay granted and owed, with relative shares and last year beside it."""

from collections.abc import Iterator, Sequence

from planengine.algebra.terms import Value
from planengine.inputs.model import Member
from planengine.language.wording import Text
from planengine.pay.entries import TITLES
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
ON_LEAVING = Text("Payments on leaving", "Leistungen bei Beendigung")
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
_BY_INSTALMENT = Text(
    "An instalment with conditions of its own counts once they are met: one that leaving can still"
    " cost, in the year in which it is due.",
    "Ein Teilbetrag mit eigenen Bedingungen zählt, sobald diese erfüllt sind; kann er durch"
    " Ausscheiden noch verfallen, im Jahr seiner Fälligkeit.",
)
_TAKEN_BACK = Text("Correction", "Berichtigung")
_SHARE = Text("Share", "Anteil")
_LEAVING = Text(
    "Payments on leaving that have no due date are not in this total, but in their own section.",
    "Leistungen bei Beendigung ohne Fälligkeit stehen in einem eigenen Abschnitt, nicht in dieser"
    " Summe.",
)


def section(accounts: Accounts) -> Section:
    tables = [_table(accounts, member) for member in accounts.members]
    blocks: list[Block] = [Paragraph(READINGS[accounts.granted]), *tables]
    if accounts.granted == "earned" and any(x.is_graded for x in accounts.plan.components.values()):
        blocks.insert(1, Paragraph(_BY_INSTALMENT))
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
    for title, items in by_kind(now + before).items():
        for line in _lines(accounts, items):
            label = Cell(_label(line[0]), _award_years(line, now, accounts.year))
            rows.append(row(label, line[0].part.source, line))
        rows += [row(title, "", items, "strong")] if items else []
    rows.append(row(words.TOTAL, "", now + before, "strong"))
    columns = [Column(words.COMPONENT, width=36), Column(words.CLAUSE, width=14)]
    for year in years:
        columns += [Column(str(year), "right", 15), Column(_SHARE, "right", 10)]
    caption = joined(", ", [words.name_of(member), standing(accounts, member)])
    return Table(
        columns,
        rows,
        caption,
        [*_notes(accounts, member, now + before), *_leaving(accounts, member)],
    )


def by_kind(items: list[Item]) -> dict[Text, list[Item]]:
    return {
        FIXED: [item for item in items if item.tranche and not item.is_variable],
        VARIABLE: [item for item in items if item.is_variable],
        ON_LEAVING: [item for item in items if not item.tranche],
    }


def _lines(accounts: Accounts, items: list[Item]) -> Iterator[list[Item]]:
    plan = accounts.plan
    for part in (*plan.components.values(), *plan.exit_payments.values()):
        for kind in (None, _TAKEN_BACK, *TITLES.values()):
            if line := [item for item in items if item.part is part and _kind(item) == kind]:
                yield line


def _kind(item: Item) -> Text | None:
    """None for the award itself."""
    entry = item.entry
    if entry.kind == "vested":
        return _TAKEN_BACK if entry.is_correction else None
    return None if entry.kind == "payout" else TITLES[entry.kind]


def _label(item: Item) -> Words:
    return joined(": ", [item.part.title, _kind(item) or ""])


def _award_years(line: list[Item], now: list[Item], year: int) -> Words:
    """For which years an amount is paid, unless that is simply the year of its column."""
    parts = []
    for column, is_now in ((year, True), (year - 1, False)):
        tranches = (item.tranche for item in line if (item in now) is is_now)
        awarded = sorted({each.year for each in tranches if each})
        if awarded and awarded != [column]:
            listed = ", ".join(map(str, awarded))
            parts.append(sentence("in {} for {}", "{} für {}", str(column), listed))
    return joined("; ", parts)


def _share(part: list[Item], whole: Value | None) -> Cell:
    amount = total(part)
    if not part or amount is None or whole is None or whole <= 0:
        return Cell("")
    return Cell(words.percentage(amount / whole))


def _notes(accounts: Accounts, member: Member, items: list[Item]) -> Iterator[Words]:
    remarks: dict[Words, list[Words]] = {}
    for item in items:
        if remark := _remark(item):
            title = item.tranche.title if item.tranche else item.part.title
            remarks.setdefault(remark, []).append(title)
    for tranche, entry in accounts.lapsed(member):
        what: Words = words.FORFEITED if tranche.award.ground else words.PARTLY_FORFEITED
        if tranche.award.rests_on_agreed_end():
            what = sentence("{} unless reappointed", "{}, falls keine Wiederbestellung folgt", what)
        remarks.setdefault(words.cited(what, entry.source), []).append(tranche.title)
    for remark, titles in remarks.items():
        yield sentence("{}: {}.", "", joined(", ", dict.fromkeys(titles)), remark)


def _remark(item: Item) -> Words:
    entry, tranche = item.entry, item.tranche
    if not entry.is_known and tranche and not tranche.has_data:
        return Text("no data for the award year", "keine Daten für das Zusagejahr")
    if not entry.is_known:
        return words.needs(entry.amount)
    if entry.is_correction:
        return words.cited(
            sentence("corrected in {}", "{} berichtigt", str(entry.year)), entry.source
        )
    if entry.is_provisional and tranche:
        return Text(
            "provisional, as the maximum remuneration may yet cut it",
            "vorläufig, da die Maximalvergütung noch zu einer Kürzung führen kann",
        )
    if entry.cut != 0:
        cut = figure(entry.cut).content
        return sentence("after a cut of {} under the maximum", "nach Kürzung um {}", cut)
    return words.PROVISIONAL if entry.is_provisional else ""


def _leaving(accounts: Accounts, member: Member) -> list[Words]:
    leaves = member.exit and accounts.plan.calendar.year_of(member.last_day) == accounts.year
    return [_LEAVING] if leaves and accounts.plan.undated_exit_payments else []
