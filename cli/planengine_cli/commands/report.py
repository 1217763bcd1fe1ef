from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from planengine.compiler.plan import load_plan
from planengine_cli import options
from planengine_cli.output import complain


class Language(StrEnum):
    EN = "en"
    DE = "de"


class Granted(StrEnum):
    EARNED = "earned"
    PAID = "paid"


def command(
    plan: options.PlanName,
    out: Annotated[Path, typer.Option(metavar="FILE", help="A page (.html) or workbook (.xlsx).")],
    contracts: options.Contracts = None,
    kpis: options.Kpis = None,
    year: options.Year = None,
    example: options.Example = False,
    language: Annotated[
        Language, typer.Option("--lang", help="The report's language.")
    ] = Language.EN,
    granted: Annotated[
        Granted, typer.Option(help="Pay is 'granted and owed' once it is earned, or once paid.")
    ] = Granted.EARNED,
    comparison: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Five years' earnings and employees' pay.")
    ] = None,
    member: options.Members = None,
    reading: options.Readings = None,
    what_if: options.WhatIf = None,
) -> None:
    """The tables of § 162 AktG, as an HTML page or a workbook with live formulas."""
    from planengine.reports.report import report

    loaded = load_plan(plan)
    sources = options.Sources.of(loaded, contracts, kpis, year, example)
    result = report(
        loaded,
        sources.load(loaded, what_if),
        sources.required_year(),
        out,
        language=language.value,
        granted=granted.value,
        comparison=comparison,
        members=member or (),
        readings=options.pairs(reading, "--reading"),
    )
    for warning in result.grounds.warnings:
        complain(f"warning: {warning}")
    complain(f"Wrote {result.file}")
