from collections.abc import Iterator, Sequence

from planengine.compiler.plan import load_plan
from planengine.pay.payments import MemberPayments, Payment, PaymentsResult, payments
from planengine_cli import options
from planengine_cli.output import Format, emit, grounds_blocks
from planengine_cli.page import Block, Bullets, Heading, Paragraph, Row, Table, amount, units, who

_PROVISIONAL = (
    "A provisional amount rests on something that is still open, such as an award that counts"
    " toward the maximum. If that leads to a cut, a later year shows the repayment."
)


def command(
    plan: options.PlanName,
    contracts: options.Contracts = None,
    kpis: options.Kpis = None,
    year: options.Year = None,
    example: options.Example = False,
    restated: options.Restated = None,
    member: options.Members = None,
    reading: options.Readings = None,
    what_if: options.WhatIf = None,
    format_: options.OutputFormat = Format.TABLE,
) -> None:
    """What is paid out during a year, across all tranches."""
    loaded = load_plan(plan)
    sources = options.Sources.of(loaded, contracts, kpis, year, example)
    result = payments(
        loaded,
        sources.load(loaded, what_if),
        sources.required_year(),
        members=member or (),
        readings=options.pairs(reading, "--reading"),
        restated=restated,
    )
    emit(result, format_, _page, _records)


def _page(result: PaymentsResult) -> Iterator[Block]:
    yield Heading(f"{result.plan}: paid during {result.year}, in {result.currency}", 1)
    if not result.members:
        yield Paragraph(f"Nothing is paid in {result.year}.")
    for member in result.members:
        yield Heading(who(member.id, member.name))
        yield Table(["", "For", "Kind", "Amount", "Clause", "Note"], "lllrll", list(_rows(member)))
        yield Bullets(member.notes)
    if any(each.status == "provisional" for member in result.members for each in member.payments):
        yield Paragraph(_PROVISIONAL)
    yield from grounds_blocks(result.grounds, len(result.members))


def _rows(member: MemberPayments) -> Iterator[Row]:
    for each in member.payments:
        figure = amount(each.amount, "unknown")
        yield Row([each.label, str(each.award_year), each.kind, figure, each.source, _note(each)])
    title = "Known so far" if member.total is None else "Total"
    yield Row([title, "", "", amount(member.settled), "", ""], "strong")


def _note(payment: Payment) -> str:
    if payment.waits_for:
        return f"needs {', '.join(payment.waits_for)}"
    notes = [f"on {payment.date}"] if payment.date else []
    if payment.units:
        what = "shares" if payment.settled_in == "shares" else "units"
        notes.append(f"{units(payment.units)} {what}")
    if payment.locked_until:
        notes.append(f"locked until {payment.locked_until}")
    if payment.status == "provisional":
        notes.append("provisional")
    return "; ".join(filter(None, [*notes, payment.note]))


def _records(result: PaymentsResult) -> Iterator[Sequence[object]]:
    yield "member", "year", "component", "award_year", "kind", "amount", "status", "clause", "note"
    for member in result.members:
        for each in member.payments:
            payment = each.component, each.award_year, each.kind, each.amount, each.status
            yield member.id, result.year, *payment, each.source, _note(each)
