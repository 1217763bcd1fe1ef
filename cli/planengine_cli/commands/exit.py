from collections.abc import Iterator, Sequence
from itertools import groupby

from planengine.compiler.plan import load_plan
from planengine.pay.leaving import ExitPay, ExitResult, MemberExit, exits
from planengine.pay.open_tranches import OpenTranche
from planengine_cli import options
from planengine_cli.output import Format, emit, grounds_blocks
from planengine_cli.page import Block, Bullets, Heading, Paragraph, Row, Table, amount, units, who

_AT_TARGET = "An amount with * counts what is still open at target, before any malus or cut."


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
        headings = ["Open tranche", "Kept", "Value", "Paid", "To pay", "Clause"]
        yield Table(headings, "lrrrrl", [_tranche(each) for each in case.tranches])
    yield Paragraph(f"The whole cost of leaving: {_cost(case)}", "strong")
    yield Bullets(_remarks(case.tranches))


def _tranche(each: OpenTranche) -> Row:
    value = "* " * each.is_at_target + amount(each.value, "?")
    kept = each.share_kept or "?"
    if each.units_kept:
        kept += f"\n{units(each.units_kept)} units"
    figures = kept, value, amount(each.paid, "?"), amount(each.to_pay, "?")
    return Row([f"{each.label} {each.award_year}", *figures, each.source])


def _cost(case: MemberExit) -> str:
    if case.cost is None:
        return "not known"
    is_ceiling = any(each.status == "ceiling" for each in case.components.values())
    is_at_target = any(each.is_at_target for each in case.tranches)
    return "* " * is_at_target + "≤ " * is_ceiling + amount(case.cost)


def _remarks(tranches: Sequence[OpenTranche]) -> list[str]:
    remarks = [_AT_TARGET] if any(each.is_at_target for each in tranches) else []
    for each in tranches:
        title = f"{each.label} {each.award_year}"
        if each.waits_for:
            remarks.append(f"Whether {title} is kept depends on {', '.join(each.waits_for)}.")
        elif each.value is None:
            remarks.append(f"{title} is open, and its value at target cannot be told.")
        elif each.paid is None:
            remarks.append(f"What was paid on {title} cannot be worked out from the files.")
    return list(dict.fromkeys(remarks))


def _all_reasons(cases: list[MemberExit]) -> Iterator[Block]:
    first = cases[0]
    yield Heading(f"{who(first.id, first.name)}: leaving on {first.date}")
    labels = [each.label for each in first.components.values()]
    rows = [Row([x.reason, *map(_figure, x.components.values()), _cost(x)]) for x in cases]
    yield Table(["Reason", *labels, "Whole cost"], f"l{'r' * len(labels)}r", rows)
    reasons: dict[str, list[str]] = {}
    for case in cases:
        reasons.setdefault(_lost(case), []).append(case.reason)
    lost = [f"On {', '.join(names)}: {what}" for what, names in reasons.items() if what != "none"]
    yield Bullets(lost, "Tranches lost")
    payments = [each for case in cases for each in case.components.values()]
    legend = ["≤ marks a ceiling: the most that may be agreed."] * any(
        each.status == "ceiling" for each in payments
    )
    if needs := dict.fromkeys(name for each in payments for name in each.waits_for):
        legend.append(f"The open amounts need {', '.join(needs)}.")
        if "remaining_years" in needs:
            legend.append("For remaining_years, give the contract an 'end'.")
        if needs.keys() - {"remaining_years"}:
            legend.append("Give the missing figures with --set.")
    yield Bullets([*legend, *_remarks([each for case in cases for each in case.tranches])])


def _figure(pay: ExitPay) -> str:
    return "≤ " * (pay.status == "ceiling") + amount(pay.amount)


def _lost(case: MemberExit) -> str:
    years: dict[str, list[str]] = {}
    for each in case.tranches:
        if each.outcome != "kept":
            mark = {"unknown": "?", "partly_kept": " in part"}.get(each.outcome, "")
            years.setdefault(each.label, []).append(f"{each.award_year}{mark}")
    return "; ".join(f"{label} {', '.join(lost)}" for label, lost in years.items()) or "none"


def _note(pay: ExitPay) -> str:
    notes = ["a ceiling: the most that may be agreed"] if pay.status == "ceiling" else []
    if pay.set_off:
        notes.append(f"after a set-off of {amount(pay.set_off)}")
    if pay.due[1:]:
        notes.append(", ".join(f"{each.due}: {amount(each.amount)}" for each in pay.due))
    elif pay.due:
        notes.append(f"due {pay.due[0].due}")
    return "; ".join(notes)


def _records(result: ExitResult) -> Iterator[Sequence[object]]:
    headings = "member", "date", "reason", "component", "award_year", "amount", "status", "clause"
    yield *headings, "share_kept", "value", "paid", "to_pay"
    for case in result.members:
        leaving = case.id, case.date, case.reason
        for name, pay in case.components.items():
            yield *leaving, name, None, pay.amount, pay.status, pay.source, None, None, None, None
        for each in case.tranches:
            tranche = each.component, each.award_year, None, each.outcome, each.source
            yield *leaving, *tranche, each.share_kept, each.value, each.paid, each.to_pay
