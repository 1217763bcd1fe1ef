"""Each member's pay granted and owed, with relative shares and last year beside it."""

from collections.abc import Iterator, Sequence

from planengine.algebra.terms import Value
from planengine.document import words
from planengine.document.model import (
    Block,
    Cell,
    Column,
    Paragraph,
    Row,
    Section,
    Table,
    Tone,
)
from planengine.document.words import figure
from planengine.inputs.model import Member
from planengine.pay.entries import TITLES
from planengine.reports.accounts import Accounts, Item, total
from planengine.translation import cited, joined, tr

TITLE = tr("Remuneration granted and owed")
FIXED = tr("Fixed remuneration")
VARIABLE = tr("Variable remuneration")
ON_LEAVING = tr("Payments on leaving")
READINGS = {
    "earned": tr(
        "Pay counts as granted and owed in the year in which the service for it is complete,"
        " whenever it is paid. A multi-year award counts in full in the year that settles it;"
        " advances on it are not counted again."
    ),
    "paid": tr(
        "Pay counts as granted and owed in the year in which it falls due and is paid. Advances"
        " count when they are paid, and only the balance counts at a tranche's end."
    ),
}
_BY_INSTALMENT = tr(
    "An instalment with conditions of its own counts once they are met: one that leaving can still"
    " cost, in the year in which it is due."
)
_TAKEN_BACK = tr("Correction")
_SHARE = tr("Share")
_LEAVING = tr(
    "Payments on leaving that have no due date are not in this total, but in their own section."
)


def section(accounts: Accounts) -> Section:
    tables = [_table(accounts, member) for member in accounts.members]
    blocks: list[Block] = [Paragraph(READINGS[accounts.granted]), *tables]
    if accounts.granted == "earned" and any(x.is_graded for x in accounts.plan.components.values()):
        blocks.insert(1, Paragraph(_BY_INSTALMENT))
    tab = tr("Granted and owed")
    return Section(TITLE, blocks, words.item_of_statute(1), tab=tab)


def standing(accounts: Accounts, member: Member) -> str:
    """Since when a member has served, or until when a former one did."""
    if accounts.is_former(member):
        until = member.office_ended
        return tr("former member, until {}", until)
    return tr("member since {}", member.start)


def amount_of(items: Sequence[Item]) -> Cell:
    return figure(total(items)) if items else words.NOTHING


def _table(accounts: Accounts, member: Member) -> Table:
    years = accounts.year, accounts.year - 1
    now, before = (accounts.items(member, year) for year in years)
    wholes = total(now), total(before)

    def row(label: str | Cell, source: str, chosen: list[Item], tone: Tone = "plain") -> Row:
        cells: list[str | Cell] = [label, source]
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


def by_kind(items: list[Item]) -> dict[str, list[Item]]:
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


def _kind(item: Item) -> str | None:
    """None for the award itself."""
    entry = item.entry
    if entry.kind == "vested":
        return _TAKEN_BACK if entry.is_correction else None
    return None if entry.kind == "payout" else TITLES[entry.kind]


def _label(item: Item) -> str:
    return joined(": ", [item.part.title, _kind(item) or ""])


def _award_years(line: list[Item], now: list[Item], year: int) -> str:
    """For which years an amount is paid, unless that is simply the year of its column."""
    parts = []
    for column, is_now in ((year, True), (year - 1, False)):
        tranches = (item.tranche for item in line if (item in now) is is_now)
        awarded = sorted({each.year for each in tranches if each})
        if awarded and awarded != [column]:
            listed = ", ".join(map(str, awarded))
            parts.append(tr("in {} for {}", column, listed))
    return joined("; ", parts)


def _share(part: list[Item], whole: Value | None) -> Cell:
    amount = total(part)
    if not part or amount is None or whole is None or whole <= 0:
        return Cell("")
    return Cell(words.percentage(amount / whole))


def _notes(accounts: Accounts, member: Member, items: list[Item]) -> Iterator[str]:
    remarks: dict[str, list[str]] = {}
    for item in items:
        if remark := _remark(item):
            title = item.tranche.title if item.tranche else item.part.title
            remarks.setdefault(remark, []).append(title)
    for tranche, entry in accounts.lapsed(member):
        what: str = words.FORFEITED if tranche.award.ground else words.PARTLY_FORFEITED
        if tranche.award.rests_on_agreed_end():
            what = tr("{} unless reappointed", what)
        remarks.setdefault(cited(what, entry.source), []).append(tranche.title)
    for remark, titles in remarks.items():
        yield tr("{}: {}.", joined(", ", dict.fromkeys(titles)), remark)


def _remark(item: Item) -> str:
    entry, tranche = item.entry, item.tranche
    if not entry.is_known and tranche and not tranche.has_data:
        return tr("no data for the award year")
    if not entry.is_known:
        return words.needs(entry.amount)
    if entry.is_correction:
        return cited(tr("corrected in {}", entry.year), entry.source)
    if entry.is_provisional and tranche:
        return tr("provisional, as the maximum remuneration may yet cut it")
    if entry.cut != 0:
        cut = figure(entry.cut).content
        return tr("after a cut of {} under the maximum", cut)
    return words.PROVISIONAL if entry.is_provisional else ""


def _leaving(accounts: Accounts, member: Member) -> list[str]:
    leaves = member.exit and accounts.plan.calendar.year_of(member.last_day) == accounts.year
    return [_LEAVING] if leaves and accounts.plan.undated_exit_payments else []
