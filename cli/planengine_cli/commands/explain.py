from collections.abc import Iterator, Sequence
from typing import Annotated, Any

import typer

from planengine.compiler.plan import load_plan
from planengine.errors import refuse
from planengine.pay.explain import Explanation, Line, explain, explain_exits, explain_payments
from planengine_cli import options
from planengine_cli.output import Format, emit, grounds_blocks
from planengine_cli.page import Block, Heading, Paragraph, Row, Table, amount


def command(
    plan: options.PlanName,
    component: Annotated[
        str | None, typer.Argument(help="Only this component, or 'maximum'.", show_default=False)
    ] = None,
    contracts: options.Contracts = None,
    kpis: options.Kpis = None,
    year: options.Year = None,
    example: options.Example = False,
    payments: Annotated[bool, typer.Option("--payments", help="Explain the payments.")] = False,
    restated: options.Restated = None,
    leaving: Annotated[bool, typer.Option("--exit", help="Explain the exit payments.")] = False,
    date: options.ExitDate = None,
    reason: options.ExitReason = None,
    member: options.Members = None,
    reading: options.Readings = None,
    what_if: options.WhatIf = None,
    format_: options.OutputFormat = Format.TABLE,
) -> None:
    """How each figure comes about, step by step, with its clause."""
    payments, leaving = payments or bool(restated), leaving or bool(date or reason)
    if payments and leaving:
        raise refuse("payments and exits are explained one at a time", fix="Ask for one of them.")
    loaded = load_plan(plan)
    sources = options.Sources.of(loaded, contracts, kpis, year, example)
    inputs = sources.load(loaded, what_if)
    chosen: dict[str, Any] = {
        "component": component,
        "members": member or (),
        "readings": options.pairs(reading, "--reading"),
    }
    if leaving:
        day = options.day(date, "--date")
        result = explain_exits(loaded, inputs, date=day, reason=reason, **chosen)
    elif payments:
        year = sources.required_year()
        result = explain_payments(loaded, inputs, year, restated=restated, **chosen)
    else:
        result = explain(loaded, inputs, sources.required_year(), **chosen)
    emit(result, format_, _page, _records)


def _page(result: Explanation) -> Iterator[Block]:
    year = f" for {result.year}" if result.year else ""
    yield Heading(f"{result.plan}: the calculation{year}, in {result.currency}", 1)
    if not result.workings:
        yield Paragraph("There is nothing to explain.")
    for working in result.workings:
        status = (
            f" ({working.status})"
            if working.amount is not None and working.status != "final"
            else ""
        )
        yield Heading(f"{working.member}, {working.title}: {amount(working.amount)}{status}")
        result_row = Row([working.title, amount(working.amount), ""], "strong")
        yield Table(["Step", "Value", "Source"], "lrl", [*map(_row, working.steps), result_row])
        if working.waits_for:
            yield Paragraph(f"Waits for {', '.join(working.waits_for)}.", "warning")
    members = {working.member for working in result.workings if working.component != "maximum"}
    yield from grounds_blocks(result.grounds, len(members), in_full=True)


def _row(line: Line) -> Row:
    step = "\n".join(filter(None, [line.title, line.formula, line.working]))
    return Row([step, line.value or "open", line.source])


def _records(result: Explanation) -> Iterator[Sequence[object]]:
    yield "member", "component", "figure", "step", "formula", "working", "value", "source"
    for each in result.workings:
        for line in each.steps:
            step = line.title, line.formula, line.working, line.value, line.source
            yield each.member, each.component, each.title, *step
