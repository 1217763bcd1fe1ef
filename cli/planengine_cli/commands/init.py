import shlex
from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from planengine.compiler.plan import load_plan
from planengine.errors import refuse
from planengine.files.safety import printable
from planengine.files.text import write_new
from planengine.starters.blank import FileFormat, blank_inputs
from planengine.starters.starter import starter_files
from planengine_cli import options

_STARTER_YEAR = 2025


def command(
    plan: Annotated[
        str | None,
        typer.Argument(metavar="[PLAN]", help="A plan file, or the id of a shipped plan."),
    ] = None,
    year: Annotated[
        int | None,
        typer.Option("--year", metavar="YEAR", help="The award year; this year by default."),
    ] = None,
    format_: Annotated[
        FileFormat, typer.Option("--format", help="Two YAML files, or one workbook.")
    ] = "yaml",
    language: options.Lang = "en",
    out: Annotated[Path, typer.Option(metavar="FOLDER", help="Where to write.")] = Path(),
) -> None:
    """Files to start from: blank inputs for PLAN, or without one a first plan."""
    if plan is None:
        if (year, format_, language) != (None, "yaml", "en"):
            fix = "Name one, as in: planengine init rational-2024 --format xlsx"
            raise refuse("--year, --format and --lang need a plan", fix=fix)
        _write(out, starter_files())
        first = str(out / "plan.yaml")
        _suggest("Try:", _run(first, out, format_, _STARTER_YEAR), ["validate", first])
        return
    loaded = load_plan(plan)
    year = loaded.calendar.year_of(date.today()) if year is None else year
    _write(out, blank_inputs(loaded, year, format=format_, language=language))
    _suggest("Fill in the blanks, then:", _run(plan, out, format_, year))


def _write(folder: Path, files: dict[str, bytes]) -> None:
    schemas = [name for name in files if name.endswith(".schema.json")]
    for path in sorted(write_new(folder, files, shared=schemas), key=lambda each: len(each.parts)):
        print(printable(f"Wrote {path}"))


def _run(plan: str, folder: Path, format_: FileFormat, year: int) -> list[str]:
    names = ["inputs.xlsx"] * 2 if format_ == "xlsx" else ["contracts.yaml", "kpis.yaml"]
    contracts, kpis = (str(folder / name) for name in names)
    return ["run", plan, "--contracts", contracts, "--kpis", kpis, "--year", str(year)]


def _suggest(lead: str, *commands: list[str]) -> None:
    print(f"\n{lead}")
    for arguments in commands:
        print(printable(f"  planengine {shlex.join(arguments)}"))
