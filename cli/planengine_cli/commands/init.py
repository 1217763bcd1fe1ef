import shlex
from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from planengine.compiler.plan import load_plan
from planengine.document.model import said
from planengine.errors import refuse
from planengine.files.safety import printable
from planengine.files.text import write_new
from planengine.starters.blank import FileFormat, blank_inputs
from planengine.starters.starter import starter_files
from planengine.translation import tr
from planengine_cli import options
from planengine_cli.output import Lang

_STARTER_YEAR = 2025


def command(
    plan: Annotated[
        str | None,
        typer.Argument(metavar="[PLAN]", help=options.PLAN_HELP),
    ] = None,
    year: Annotated[
        int | None,
        typer.Option("--year", metavar="YEAR", help=tr("The award year; this year by default.")),
    ] = None,
    format_: Annotated[
        FileFormat, typer.Option("--format", help=tr("Two YAML files, or one workbook."))
    ] = "yaml",
    language: Lang = "en",
    out: Annotated[Path, typer.Option(metavar="FOLDER", help=tr("Where to write."))] = Path(),
) -> None:
    if plan is None:
        if (year, format_) != (None, "yaml"):
            fix = tr("Name one, as in: planengine init rational-2024 --format xlsx")
            raise refuse(tr("--year and --format need a plan"), fix=fix)
        first, files, lead = str(out / "plan.yaml"), starter_files(), tr("Try:")
        commands = [_run(first, out, format_, _STARTER_YEAR), ["validate", first]]
    else:
        loaded = load_plan(plan)
        year = loaded.calendar.year_of(date.today()) if year is None else year
        files = blank_inputs(loaded, year, format=format_, language=language)
        lead, commands = tr("Fill in the blanks, then:"), [_run(plan, out, format_, year)]
    schemas = [name for name in files if name.endswith(".schema.json")]
    for path in sorted(write_new(out, files, shared=schemas), key=lambda each: len(each.parts)):
        print(said(tr("Wrote {}", path), language))
    print(f"\n{said(lead, language)}")
    for arguments in commands:
        in_german = ["--lang", language] if language != "en" else []
        print(printable(f"  planengine {shlex.join([*arguments, *in_german])}"))


def _run(plan: str, folder: Path, format_: FileFormat, year: int) -> list[str]:
    names = ["inputs.xlsx"] * 2 if format_ == "xlsx" else ["contracts.yaml", "kpis.yaml"]
    contracts, kpis = (str(folder / name) for name in names)
    return ["run", plan, "--contracts", contracts, "--kpis", kpis, "--year", str(year)]
