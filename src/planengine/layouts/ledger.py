"""When a year's awards vest, lapse and are paid."""

from collections.abc import Iterator, Sequence

from planengine.document import words
from planengine.document.model import (
    Block,
    Column,
    Document,
    Paragraph,
    Row,
    Section,
    Table,
)
from planengine.document.words import amount, right, units, waiting, who
from planengine.layouts import grounds
from planengine.pay.entries import KIND_WORDS
from planengine.pay.history import LedgerEntry, LedgerResult, TrancheHistory
from planengine.translation import joined, tr


def document(result: LedgerResult) -> Document:
    tranches = [(member, x) for member in result.members for x in member.components.values()]
    sections = [
        Section(tr("{}: {}", who(member.id, member.name), tranche.label), list(_tranche(tranche)))
        for member, tranche in tranches
        if not _is_plain(tranche, result.year)
    ]
    if not result.members:
        sections.append(Section("", [Paragraph(words.nobody_served(result.year, result._chosen))]))
    plain = dict.fromkeys(x.label for _, x in tranches if _is_plain(x, result.year))
    if plain:
        heading = tr("Granted, vested and paid within {}", result.year)
        sections.append(Section(heading, [Paragraph(joined(", ", plain))]))
    sections += grounds.sections(result.grounds, len(result.members))
    title = tr("The ledger of the awards for {}", result.year)
    return Document(
        result.plan, title, words.amounts_in(result.currency), sections, is_numbered=False
    )


def _is_plain(tranche: TrancheHistory, year: int) -> bool:
    """Whether its entries would only repeat one amount, as those of a salary do."""
    entries = tranche.entries
    is_one_amount = len({each.amount for each in entries}) == 1 and not tranche.units
    return is_one_amount and all(x.year == year and x.status == "final" for x in entries)


def _tranche(tranche: TrancheHistory) -> Iterator[Block]:
    rows = []
    for each in tranche.entries:
        figures = units(each.units, ""), amount(each.amount, tr("open") if each.waits_for else "")
        when = tr("{}", each.date or each.year)
        rows.append(Row([when, KIND_WORDS[each.kind], *figures, each.source, _note(each)]))
    columns = [
        *map(Column, (tr("When"), tr("Entry"))),
        *right(tr("Units") if tranche.units else "", words.AMOUNT),
        *map(Column, (words.CLAUSE, words.NOTE)),
    ]
    yield Table(columns, rows)
    held = tranche.units
    if held:
        counts = (units(each, "?") for each in (held.granted, held.vested, held.lapsed, held.open))
        yield Paragraph(tr("Of {} units, {} vested, {} lapsed, {} open.", *counts))


def _note(entry: LedgerEntry) -> str:
    if entry.waits_for:
        return waiting(entry.waits_for)
    locked = tr("locked until {}", entry.locked_until) if entry.locked_until else ""
    provisional = words.PROVISIONAL if entry.status == "provisional" else ""
    return joined("; ", [entry.note, locked, provisional])


def records(result: LedgerResult) -> Iterator[Sequence[object]]:
    whose = "member", "component", "award_year"
    yield *whose, "year", "date", "kind", "units", "amount", "status", "clause", "note"
    for member in result.members:
        for name, tranche in member.components.items():
            for each in tranche.entries:
                entry = each.year, each.date, each.kind, each.units, each.amount, each.status
                yield member.id, name, result.year, *entry, each.source, _note(each)
