from collections.abc import Iterator, Sequence

from planengine.compiler.plan import load_plan
from planengine.pay.history import LedgerEntry, LedgerResult, TrancheHistory, ledger
from planengine_cli import options
from planengine_cli.output import Format, emit, grounds_blocks
from planengine_cli.page import Block, Heading, Paragraph, Row, Table, amount, units, who


def command(
    plan: options.PlanName,
    contracts: options.Contracts = None,
    kpis: options.Kpis = None,
    year: options.Year = None,
    example: options.Example = False,
    member: options.Members = None,
    reading: options.Readings = None,
    what_if: options.WhatIf = None,
    format_: options.OutputFormat = Format.TABLE,
) -> None:
    """When a year's awards vest, lapse, are paid, repaid or reclaimed."""
    loaded = load_plan(plan)
    sources = options.Sources.of(loaded, contracts, kpis, year, example)
    result = ledger(
        loaded,
        sources.load(loaded, what_if),
        sources.required_year(),
        members=member or (),
        readings=options.pairs(reading, "--reading"),
    )
    emit(result, format_, _page, _records)


def _page(result: LedgerResult) -> Iterator[Block]:
    yield Heading(
        f"{result.plan}: the ledger of the awards for {result.year}, in {result.currency}", 1
    )
    if not result.members:
        yield Paragraph(f"No member served in {result.year}.")
    tranches = [(member, x) for member in result.members for x in member.components.values()]
    for member, tranche in tranches:
        if not _is_plain(tranche, result.year):
            yield Heading(f"{who(member.id, member.name)}: {tranche.label}")
            yield from _tranche(tranche)
    if plain := dict.fromkeys(x.label for _, x in tranches if _is_plain(x, result.year)):
        yield Paragraph(f"Granted, vested and paid within {result.year}: {', '.join(plain)}.")
    yield from grounds_blocks(result.grounds, len(result.members))


def _is_plain(tranche: TrancheHistory, year: int) -> bool:
    """Such as a salary, whose three entries would only repeat one amount."""
    entries = tranche.entries
    is_one_amount = len({each.amount for each in entries}) == 1 and not tranche.units
    return is_one_amount and all(x.year == year and x.status == "final" for x in entries)


def _tranche(tranche: TrancheHistory) -> Iterator[Block]:
    rows = []
    for each in tranche.entries:
        figure = amount(each.amount, "open" if each.waits_for else "")
        cells = [str(each.date or each.year), each.kind, units(each.units, ""), figure]
        rows.append(Row([*cells, each.source, _note(each)]))
    yield Table(
        ["When", "Entry", "Units" if tranche.units else "", "Amount", "Clause", "Note"],
        "llrrll",
        rows,
    )
    if held := tranche.units:
        parts = f"{units(held.vested)} vested, {units(held.lapsed)} lapsed"
        yield Paragraph(
            f"Of {units(held.granted, '?')} units, {parts}, {units(held.open, '?')} open."
        )


def _note(entry: LedgerEntry) -> str:
    if entry.waits_for:
        return f"waits for {', '.join(entry.waits_for)}"
    locked = f"locked until {entry.locked_until}" if entry.locked_until else ""
    provisional = "provisional" if entry.status == "provisional" else ""
    return "; ".join(filter(None, [entry.note, locked, provisional]))


def _records(result: LedgerResult) -> Iterator[Sequence[object]]:
    whose = "member", "component", "award_year"
    yield *whose, "year", "date", "kind", "units", "amount", "status", "clause", "note"
    for member in result.members:
        for name, tranche in member.components.items():
            for each in tranche.entries:
                entry = each.year, each.date, each.kind, each.units, each.amount, each.status
                yield member.id, name, result.year, *entry, each.source, _note(each)
