from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Annotated

import typer

from planengine.checks.findings import SILENCE, RestsOn, Status
from planengine.checks.outlook import MemberOutlook, Reach
from planengine.checks.validate import Finding, Validation, validate
from planengine.compiler.plan import load_plan
from planengine.errors import InputError, Problems
from planengine_cli import options
from planengine_cli.output import Format, write, write_page
from planengine_cli.page import (
    Block,
    Bullets,
    Heading,
    Paragraph,
    Row,
    Table,
    Verbatim,
    amount,
    who,
)

FAILED = 1


def command(
    plans: Annotated[
        list[str], typer.Argument(metavar="PLAN...", help="Plan files, or ids of shipped plans.")
    ],
    contracts: options.Contracts = None,
    kpis: options.Kpis = None,
    year: options.Year = None,
    example: options.Example = False,
    agm: Annotated[
        str | None, typer.Option(metavar="DATE", help="The AGM's date: is a vote due?")
    ] = None,
    strict: Annotated[bool, typer.Option("--strict", help="Fail on any unmet rule.")] = False,
    show_all: Annotated[bool, typer.Option("--all", help="Also list what is met.")] = False,
    member: options.Members = None,
    reading: options.Readings = None,
    what_if: options.WhatIf = None,
    out: options.HtmlFile = None,
    language: options.Lang = "en",
    format_: options.OutputFormat = Format.TABLE,
) -> None:
    """Whether a plan is consistent, lawful and fit for the AGM."""
    readings, agm_day = options.pairs(reading, "--reading"), options.day(agm, "--agm")
    read: list[str] = []

    def one(name: str) -> Validation:
        try:
            plan = load_plan(name)
        except InputError:
            return validate(name)
        sources = options.Sources.of(plan, contracts, kpis, year, example)
        inputs = sources.load(plan, what_if) if sources.any() or what_if or member else None
        read.extend(inputs.files if inputs else ())
        chosen = member or ()
        return validate(
            plan,
            inputs,
            sources.year,
            agm=agm_day,
            strict=strict,
            members=chosen,
            readings=readings,
        )

    problems = Problems()
    if results := problems.each(one, plans):
        data = [result.to_json() for result in results]
        write(
            format_,
            lambda: data if plans[1:] else data[0],
            lambda: [*(b for each in results for b in _page(each, show_all)), _notice(results[0])],
            lambda: _records(results),
        )
    problems.raise_if_any()
    if out:
        from planengine.reports.validation import validation_page

        read += [result.file for result in results]
        write_page(out, validation_page(results, language), map(Path, read))
    if not all(result.passed for result in results):
        raise typer.Exit(FAILED)


def _notice(result: Validation) -> Block:
    return Paragraph(result.notice, "quiet")


def _page(result: Validation, show_all: bool) -> Iterator[Block]:
    yield Heading(result.plan or result.file, 1)
    yield Paragraph(result.verdict, "good" if result.passed else "bad")
    departures = [each for each in result.findings if each.id in result.declare]
    not_judged = [each for each in result.findings if each.id in result.not_judged]
    rest = [each for each in result.findings if each not in (*departures, *not_judged)]
    yield from _section("To fix", [each for each in rest if each.fails()])
    yield from _section("Warnings", [each for each in rest if each.status == Status.WARNING])
    yield from _section("For a person to judge", [e for e in rest if e.status == Status.REVIEW])
    suggestions = [each for each in rest if each.status == Status.NOT_MET and not each.fails()]
    yield from _section("Suggestions not followed", suggestions)
    yield from _outlook(result)
    for status, title in ((Status.MET, "Met"), (Status.NOT_APPLICABLE, "Not applicable")):
        folded = [each for each in rest if each.status == status]
        if show_all:
            yield from _section(title, folded)
        elif folded and status is Status.MET:
            stated = sum(each.basis == RestsOn.STATED for each in folded)
            others = sum(each.status == Status.NOT_APPLICABLE for each in rest)
            yield Paragraph(
                f"Rules met: {len(folded)}, of which {stated} only by the plan's own statements."
                f" Not applicable: {others}. --all lists them."
            )
    yield from _section("Departures to declare under § 161 AktG", departures)
    yield from _not_judged(not_judged, show_all)


def _not_judged(findings: list[Finding], show_all: bool) -> Iterator[Block]:
    """The rules on which the plan is silent share one paragraph."""
    silent = [] if show_all else [each for each in findings if each.message == SILENCE]
    if findings:
        yield Heading("Not judged: § 161 AktG may need these too")
    yield Bullets([_item(each) for each in findings if each not in silent])
    if silent:
        rules = ", ".join(each.source.split()[0] for each in silent)
        yield Paragraph(f"The plan says nothing on {rules}. --all says what to add.")


def _section(title: str, findings: list[Finding]) -> Iterator[Block]:
    if findings:
        yield Heading(title)
    yield Bullets([_item(each) for each in findings if not each.details])
    for finding in findings:
        yield from (Verbatim(f"[{finding.id}] {detail.text}") for detail in finding.details)


def _item(finding: Finding) -> str:
    clause = f"clause {finding.clause}" if finding.clause else ""
    line = f"line {finding.line}" if finding.line else ""
    where = ", ".join(filter(None, [finding.id, finding.basis, clause, line]))
    found = ": ".join(filter(None, [finding.source, f"{finding.message} {finding.fix}".strip()]))
    return f"{found}\nRule: {finding.title} ({where})"


def _outlook(result: Validation) -> Iterator[Block]:
    if not result.members:
        return
    yield Heading(f"What {result.year} can pay before any cut, in {result.currency}")
    headings = ["", "Minimum", "Target", "Maximum", "Limit", "Can bite"]
    yield Table(headings, "lrrrrl", [_range_row(member) for member in result.members])
    for member in result.members:
        yield Bullets(list(_remarks(member)), who(member.id, member.name))


def _range_row(member: MemberOutlook) -> Row:
    bounds = member.range
    figures = amount(bounds.minimum), amount(bounds.target, "none"), amount(bounds.maximum)
    bites = "" if bounds.limit is None else "no"
    if bounds.cut_possible:
        bites = "yes" if member.cut else "may"
    return Row([member.id, *figures, amount(bounds.limit, "none"), bites])


def _remarks(member: MemberOutlook) -> Iterator[str]:
    if member.mix:
        yield f"Mix at target: {_listed({n: x for n, x in member.mix.items() if x != '0%'}, ' ')}"
    yield _reached("minimum", "a lower", member.lowest)
    if member.range.maximum != "unbounded":
        yield _reached("maximum", "an upper", member.highest)
    if member.cut:
        above, inputs = amount(member.cut.above_the_limit), _listed(member.cut.inputs)
        yield f"The maximum can bite: here, pay is {above} above it.\n{inputs}".strip()
    if member.range.assumed:
        yield f"Decisions that are not varied: {_listed(member.range.assumed)}"
    for each in member.readings:
        if each.difference:
            yield (
                f"Reading {each.reading} = {each.choice} can pay {amount(abs(each.difference))}"
                f" {'more' if each.difference > 0 else 'less'}: {amount(each.amount)} instead of"
                f" {amount(each.amount_in_force)}.\n{_listed(each.inputs)}"
            )
    if same := [f"{x.reading} = {x.choice}" for x in member.readings if not x.difference]:
        yield f"No difference found under {', '.join(same)}."


def _reached(end: str, kind: str, reach: Reach | None) -> str:
    if reach is None:
        return f"The {end} is only {kind} bound."
    if reach.is_exact:
        return f"The {end} is reached.\n{_listed(reach.inputs)}".strip()
    nearest = f"the nearest found is {amount(reach.amount)}"
    return f"The {end} is only {kind} bound; {nearest}.\n{_listed(reach.inputs)}"


def _listed(values: Mapping[str, str], between: str = " = ") -> str:
    return "; ".join(f"{name}{between}{value}" for name, value in values.items())


def _records(results: list[Validation]) -> Iterator[Sequence[object]]:
    yield "file", "id", "status", "weight", "source", "clause", "line", "message", "fix", "basis"
    for result in results:
        for each in result.findings:
            rule = result.file, each.id, each.status, each.weight, each.source, each.clause
            yield from (
                (*rule, x.line, x.message, x.fix, each.basis) for x in each.details or [each]
            )
