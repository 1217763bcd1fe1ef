from pathlib import Path
from typing import Annotated

import typer

from planengine.compiler.plan import load_plan
from planengine.reports.accounts import Granted
from planengine.reports.report import report
from planengine_cli import options
from planengine_cli.output import complain, warn


def command(
    plan: options.PlanName,
    out: Annotated[Path, typer.Option(metavar="FILE", help="A page (.html) or workbook (.xlsx).")],
    contracts: options.Contracts = None,
    kpis: options.Kpis = None,
    year: options.Year = None,
    example: options.Example = False,
    language: options.Lang = "en",
    granted: Annotated[
        Granted, typer.Option(help="Pay is 'granted and owed' once it is earned, or once paid.")
    ] = "earned",
    comparison: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Five years' earnings and employees' pay.")
    ] = None,
    member: options.Members = None,
    reading: options.Readings = None,
    what_if: options.WhatIf = None,
) -> None:
    """The tables of § 162 AktG, as an HTML page or a workbook with live formulas."""
    loaded = load_plan(plan)
    sources = options.Sources.of(loaded, contracts, kpis, year, example)
    result = report(
        loaded,
        sources.load(loaded, what_if),
        sources.required_year(),
        out,
        language=language,
        granted=granted,
        comparison=comparison,
        members=member or (),
        readings=options.pairs(reading, "--reading"),
    )
    warn(result.grounds)
    complain(f"Wrote {result.file}")
