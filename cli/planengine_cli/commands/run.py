from collections.abc import Iterator, Sequence

from planengine.compiler.plan import load_plan
from planengine.pay.run import ComponentPay, MaximumCheck, MemberPay, RunResult, UnitsHeld, run
from planengine_cli import options
from planengine_cli.output import Format, emit, grounds_blocks
from planengine_cli.page import Block, Bullets, Heading, Paragraph, Row, Table, amount, units, who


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
    """What each member is awarded for a fiscal year."""
    loaded = load_plan(plan)
    sources = options.Sources.of(loaded, contracts, kpis, year, example)
    result = run(
        loaded,
        sources.load(loaded, what_if),
        sources.required_year(),
        members=member or (),
        readings=options.pairs(reading, "--reading"),
    )
    emit(result, format_, _page, _records)


def _page(result: RunResult) -> Iterator[Block]:
    yield Heading(f"{result.plan}: awarded for {result.year}, in {result.currency}", 1)
    if not result.members:
        yield Paragraph(f"No member served in {result.year}.")
    for member in result.members:
        yield Heading(f"{who(member.id, member.name)}, {member.role}")
        yield Table(["", "Achieved", "Amount", "Clause", "Note"], "lrrll", list(_rows(member)))
        yield Bullets(member.notes)
    if result.maximum:
        yield Heading("The whole board")
        is_open = any(member.total is None for member in result.members)
        yield Table([""] * 5, "lrrll", list(_maximum_rows(result.maximum, is_open)))
    yield from grounds_blocks(result.grounds, len(result.members))


def _rows(member: MemberPay) -> Iterator[Row]:
    for pay in member.components.values():
        notes = "; ".join(filter(None, _notes(pay)))
        cells = [pay.label, pay.achievement or "", amount(pay.amount), pay.source, notes]
        yield Row(cells, "quiet" if pay.amount == 0 and not notes else "plain")
        for each in pay.instalments if pay.instalments[1:] else ():
            note = "forfeited" if each.status == "forfeited" else _units(each.units)
            source = each.source if each.source != pay.source else ""
            yield Row([f"– due {each.due or '?'}", "", amount(each.amount), source, note], "quiet")
    if member.total is None:
        yield Row(["Settled so far", "", amount(member.settled), "", ""], "strong")
        if member.total_at_target is not None:
            yield Row(["With open at target", "", amount(member.total_at_target), "", ""])
    else:
        yield Row(["Total", "", amount(member.total), "", ""], "strong")
    for cap in member.caps.values():
        yield from _maximum_rows(cap, member.total is None, cap.label)
    if member.maximum:
        yield from _maximum_rows(member.maximum, member.total is None)


def _maximum_rows(maximum: MaximumCheck, is_open: bool, label: str = "Maximum") -> Iterator[Row]:
    if maximum.cut is None:
        note = "checked once nothing is open"
        if not is_open:
            note = f"waits for {', '.join(maximum.waits_for)}"
    else:
        note = (
            f"{amount(maximum.cut)} cut"
            if maximum.cut
            else "exceeded"
            if maximum.excess
            else "kept"
        )
    yield Row([label, "", amount(maximum.limit), maximum.source, note], "quiet")
    if maximum.excess:
        yield Row(["Excess", "", amount(maximum.excess), "", "the board must decide"], "bad")


def _notes(pay: ComponentPay) -> Iterator[str]:
    if pay.units and pay.units.granted != 0 and not pay.forfeited_because:
        yield _units(pay.units)
    if pay.waits_for:
        yield f"waits for {', '.join(pay.waits_for)}"
    if pay.forfeited_because:
        yield f"forfeited: {pay.forfeited_because}"
    if pay.partly_lapsed_because:
        yield f"partly lapsed: {pay.partly_lapsed_because.removesuffix('.')}"
    if pay.malus:
        yield f"malus of {pay.malus}"
    for each in pay.adjustments:
        yield f"adjusted by {each.amount:+,.2f}: {each.reason}"
    if pay.cut:
        yield f"{amount(pay.cut)} cut under the maximum"


def _units(held: UnitsHeld | None) -> str:
    if not held or (held.granted is None and held.earned is None):
        return ""
    if held.granted in (None, held.earned):
        return f"{units(held.earned)} units"
    earned = "" if held.earned is None else f", {units(held.earned)} earned"
    return f"{units(held.granted)} units granted{earned}"


def _records(result: RunResult) -> Iterator[Sequence[object]]:
    yield "member", "year", "component", "amount", "status", "achievement", "cut", "clause", "note"
    for member in result.members:
        for name, pay in member.components.items():
            figures = pay.amount, pay.status, pay.achievement, pay.cut
            yield (
                member.id,
                result.year,
                name,
                *figures,
                pay.source,
                "; ".join(filter(None, _notes(pay))),
            )
