from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from planengine.company.model import AmountsIn, Granted
from planengine.reports.report import report_company
from planengine.reports.result import records
from planengine.translation import cited, tr, tr_n
from planengine_cli import options
from planengine_cli.options import YearSources
from planengine_cli.output import Format, Output, complain

INCOMPLETE = 1


def command(
    given: YearSources,
    output: Output,
    plan: options.PlanName = None,
    annex: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help=tr("Also write the calculation, for the auditor.")),
    ] = None,
    strict: Annotated[
        bool, typer.Option("--strict", help=tr("Fail while a disclosure is missing."))
    ] = False,
    amounts_in: Annotated[AmountsIn | None, typer.Option(help=tr("How pay is shown."))] = None,
    granted: Annotated[
        Granted | None,
        typer.Option(help=tr("Pay is 'granted and owed' once it is earned, or once paid.")),
    ] = None,
    comparison: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help=tr("Five years' earnings and employees' pay.")),
    ] = None,
) -> None:
    company = given.company(plan)
    result = report_company(
        company,
        given.year_for(company),
        output.out,
        annex=annex,
        language=output.language,
        granted=granted,
        comparison=comparison,
        amounts_in=amounts_in,
        members=given.members,
    )
    output.warn(result.grounds)
    if output.format_ is not Format.TABLE or not (output.out or annex):
        printed = replace(output, out=None)
        printed.write(result.to_json, lambda: result._document, partial(records, result), ())
    for path in filter(None, (output.out, annex)):
        complain(tr("Wrote {}", path), output.language)
    if result.missing and (strict or company.place):
        told = tr_n("{} disclosure is missing:", "{} disclosures are missing:", len(result.missing))
        complain(told, output.language)
        for each in result.missing:
            what = cited(each.what, ", ".join(each.members))
            complain(tr("  {}. {}", what, each.where), output.language)
    if result.missing and strict:
        raise typer.Exit(INCOMPLETE)
