from collections.abc import Iterator, Sequence
from itertools import groupby

from planengine.compiler.plan import load_plan
from planengine.pay.leaving import ExitPay, ExitResult, MemberExit, Tranche, exits
from planengine_cli import options
from planengine_cli.output import Format, emit, grounds_blocks
from planengine_cli.page import Block, Bullets, Heading, Paragraph, Row, Table, amount, who


def command(
    plan: options.PlanName,
    contracts: options.Contracts = None,
    kpis: options.Kpis = None,
    example: options.Example = False,
    date: options.ExitDate = None,
    reason: options.ExitReason = None,
    member: options.Members = None,
    reading: options.Readings = None,
    what_if: options.WhatIf = None,
    format_: options.OutputFormat = Format.TABLE,
) -> None:
    """What leaving costs. With --date alone, every reason side by side."""
    loaded = load_plan(plan)
    result = exits(
        loaded,
        options.Sources.of(loaded, contracts, kpis, None, example).load(loaded, what_if),
        date=options.day(date, "--date"),
        reason=reason,
        members=member or (),
        readings=options.pairs(reading, "--reading"),
    )
    emit(result, format_, _page, _records)


def _page(result: ExitResult) -> Iterator[Block]:
    yield Heading(f"{result.plan}: the cost of leaving, in {result.currency}", 1)
    if not result.members:
        yield Paragraph("No member leaves. Add an exit to a contract, or ask with --date.")
    for _, found in groupby(result.members, key=lambda each: each.id):
        cases = list(found)
        yield from _one_reason(cases[0]) if len(cases) == 1 else _all_reasons(cases)
        yield Bullets(list(dict.fromkeys(note for case in cases for note in case.notes)))
    yield from grounds_blocks(result.grounds, len({each.id for each in result.members}))


def _one_reason(case: MemberExit) -> Iterator[Block]:
    yield Heading(f"{who(case.id, case.name)}: {case.reason} on {case.date}")
    if case.components:
        payments = case.components.values()
        rows = [
            Row([each.label, amount(each.amount), each.source, _note(each)]) for each in payments
        ]
        at_most = any(each.status == "ceiling" for each in payments)
        rows.append(Row(["At most" if at_most else "Total", amount(case.total), "", ""], "strong"))
        yield Table(["", "Amount", "Clause", "Note"], "lrll", rows)
    if case.tranches:
        rows = [Row([f"{t.label} {t.award_year}", _outcome(t), t.source]) for t in case.tranches]
        yield Table(["Open tranche", "Outcome", "Clause"], "lll", rows)


def _all_reasons(cases: list[MemberExit]) -> Iterator[Block]:
    first = cases[0]
    yield Heading(f"{who(first.id, first.name)}: leaving on {first.date}")
    labels = [each.label for each in first.components.values()]
    rows = [
        Row([case.reason, *map(_figure, case.components.values()), _lost(case)]) for case in cases
    ]
    yield Table(["Reason", *labels, "Tranches lost"], f"l{'r' * len(labels)}l", rows)
    payments = [each for case in cases for each in case.components.values()]
    legend = ["≤ marks a ceiling: the most that may be agreed."] * any(
        each.status == "ceiling" for each in payments
    )
    if needs := dict.fromkeys(name for each in payments for name in each.waits_for):
        legend.append(f"The open amounts need {', '.join(needs)}. Give them with --set.")
    yield Bullets(legend)


def _figure(pay: ExitPay) -> str:
    return "≤ " * (pay.status == "ceiling") + amount(pay.amount)


def _lost(case: MemberExit) -> str:
    years: dict[str, list[str]] = {}
    for each in case.tranches:
        if each.outcome != "kept":
            years.setdefault(each.label, []).append(
                f"{each.award_year}{'?' * (each.outcome != 'lost')}"
            )
    return "; ".join(f"{label} {', '.join(lost)}" for label, lost in years.items()) or "none"


def _note(pay: ExitPay) -> str:
    notes = ["a ceiling: the most that may be agreed"] * (pay.status == "ceiling")
    return "; ".join(
        [*notes, f"after a set-off of {amount(pay.set_off)}"] if pay.set_off else notes
    )


def _outcome(tranche: Tranche) -> str:
    return f"depends on {', '.join(tranche.waits_for)}" if tranche.waits_for else tranche.outcome


def _records(result: ExitResult) -> Iterator[Sequence[object]]:
    yield "member", "date", "reason", "component", "award_year", "amount", "status", "clause"
    for case in result.members:
        leaving = case.id, case.date, case.reason
        for name, pay in case.components.items():
            yield *leaving, name, None, pay.amount, pay.status, pay.source
        for each in case.tranches:
            yield *leaving, each.component, each.award_year, None, each.outcome, each.source
