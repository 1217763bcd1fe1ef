from pathlib import Path
from typing import Annotated

import typer

from planengine.compiler.plan import load_plan
from planengine.reports.accounts import Granted
from planengine.reports.report import report
from planengine.translation import tr
from planengine_cli import options
from planengine_cli.options import YearSources
from planengine_cli.output import Lang, complain, warn


def command(
    plan: options.PlanName,
    out: Annotated[
        Path, typer.Option(metavar="FILE", help=tr("The file to write: .html, .docx or .xlsx."))
    ],
    given: YearSources,
    language: Lang = "en",
    granted: Annotated[
        Granted, typer.Option(help=tr("Pay is 'granted and owed' once it is earned, or once paid."))
    ] = "earned",
    comparison: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help=tr("Five years' earnings and employees' pay.")),
    ] = None,
) -> None:
    loaded = load_plan(plan)
    sources = given.for_plan(loaded)
    result = report(
        loaded,
        sources.load(loaded),
        sources.required_year(),
        out,
        language=language,
        granted=granted,
        comparison=comparison,
        **sources.selection(),
    )
    warn(language, result.grounds)
    complain(tr("Wrote {}", result.file), language)
