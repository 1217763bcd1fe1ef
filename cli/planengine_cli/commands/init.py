import os
import shlex
from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from planengine import shipped
from planengine.compiler.plan import load_plan
from planengine.document.model import said
from planengine.errors import refuse
from planengine.files.safety import printable
from planengine.files.text import write_new
from planengine.starters.blank import FileFormat, blank_inputs
from planengine.starters.starter import STARTER_YEAR, starter_files
from planengine.translation import Language, tr
from planengine_cli import options
from planengine_cli.choosing import plan_meant
from planengine_cli.output import Lang, emit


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
    company: Annotated[
        bool,
        typer.Option("--company", help=tr("A company's folder, with a workbook for its figures.")),
    ] = False,
    language: Lang = "en",
    out: Annotated[Path, typer.Option(metavar="FOLDER", help=tr("Where to write."))] = Path(),
) -> None:
    if plan is None and (year, format_) != (None, "yaml"):
        fix = tr("Name one, as in: planengine init rational-2024 --format xlsx")
        raise refuse(tr("--year and --format need a plan"), fix=fix)
    lead = tr("Fill in the blanks, then:") if plan else tr("Try:")
    if company:
        files, year = _company(plan, year, out, language)
        folder = [] if out == Path() else [str(out)]
        commands = [[name, *folder, "--year", str(year)] for name in ("run", "report")]
        commands[1] += ["--out", "bericht.docx" if language == "de" else "report.docx"]
    elif plan is None:
        first, files = str(out / "plan.yaml"), starter_files()
        commands = [_run(first, out, format_, STARTER_YEAR), ["validate", first]]
    else:
        loaded = plan_meant(plan, year=year)
        year = loaded.calendar.year_of(date.today()) if year is None else year
        files = blank_inputs(loaded, year, format=format_, language=language)
        commands = [_run(plan, out, format_, year)]
    schemas = [name for name in files if name.endswith(".schema.json")]
    for path in sorted(write_new(out, files, shared=schemas), key=lambda each: len(each.parts)):
        emit(said(tr("Wrote {}", path), language) + "\n")
    emit(f"\n{said(lead, language)}\n")
    for arguments in commands:
        in_german = ["--lang", language] if language != "en" and not company else []
        emit(printable(f"  planengine {shlex.join([*arguments, *in_german])}") + "\n")


def _run(plan: str, folder: Path, format_: FileFormat, year: int) -> list[str]:
    names = ["inputs.xlsx"] * 2 if format_ == "xlsx" else ["contracts.yaml", "kpis.yaml"]
    contracts, kpis = (str(folder / name) for name in names)
    return ["run", plan, "--contracts", contracts, "--kpis", kpis, "--year", str(year)]


def _company(
    name: str | None, year: int | None, folder: Path, language: Language
) -> tuple[dict[str, bytes], int]:
    from planengine.starters.company import blank_company, first_company  # slow to import

    if name is None:
        return first_company(language), STARTER_YEAR
    plan = load_plan(name)
    if plan.is_supervisory:
        message = tr("{} is not a plan for this board", plan.id)
        raise refuse(message, fix=tr("Start with the management board's plan."))
    year = plan.calendar.year_of(date.today()) if year is None else year
    if name not in shipped.complete_plans() | shipped.excerpts() or Path(name).is_file():
        name = Path(os.path.relpath(name, folder)).as_posix()
    return blank_company(plan, name, year, language), year
