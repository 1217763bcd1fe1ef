from pathlib import Path
from typing import Annotated

import typer

import planengine
from planengine.compiler.plan import load_plan
from planengine.differences.diff import diff, say_the_same
from planengine.errors import all_or_refuse, refuse
from planengine.simulation import DRAWS, SEED
from planengine_cli import options
from planengine_cli.diff_examples import save_examples
from planengine_cli.diff_layout import page, records
from planengine_cli.output import Format, warn, write, write_page
from planengine_cli.progress import progress_bar

CHANGED = 1


def command(
    old: Annotated[str, typer.Argument(metavar="OLD", help="A plan file, or a shipped plan's id.")],
    new: Annotated[str, typer.Argument(metavar="NEW", help="The plan to compare it with.")],
    contracts: options.Contracts = None,
    kpis: options.Kpis = None,
    year: options.Year = None,
    example: options.Example = False,
    show_all: Annotated[bool, typer.Option("--all", help="Spell out changes of wording.")] = False,
    exit_code: Annotated[
        bool, typer.Option("--exit-code", help="Exit with 1 if anything changed.")
    ] = False,
    examples: Annotated[
        Path | None,
        typer.Option("--save-examples", metavar="FOLDER", help="Write each example's input files."),
    ] = None,
    scenarios: options.ScenariosFile = None,
    draws: Annotated[
        int | None, typer.Option(metavar="N", help="Compare over so many draws.")
    ] = None,
    seed: options.Seed = SEED,
    member: options.Members = None,
    reading: options.Readings = None,
    what_if: options.WhatIf = None,
    out: options.HtmlFile = None,
    language: options.Lang = "en",
    format_: options.OutputFormat = Format.TABLE,
) -> None:
    """What changed between two plans, and what that is worth."""
    before, after = all_or_refuse(load_plan, (old, new))
    sources = options.Sources.of(after, contracts, kpis, year, example)
    inputs = None
    if sources.any() or what_if or member:
        inputs = sources.load(before, what_if, after), sources.load(after, what_if, before)
    readings = options.pairs(reading, "--reading")
    varied = None
    if scenarios or draws is not None:
        if not (file := options.scenarios_file(after, scenarios, example)):
            raise refuse("there is nothing to draw", fix="Add --scenarios FILE.")
        varied = planengine.load_scenarios(after, file, other_plan=before)
    with progress_bar() as progress:
        result = diff(
            before,
            after,
            inputs,
            sources.year,
            members=member or (),
            readings=readings,
            scenarios=varied,
            draws=DRAWS if draws is None else draws,
            seed=seed,
            progress=progress,
        )
    warn(result.old_grounds, result.new_grounds)
    in_full = show_all or format_ is Format.MARKDOWN
    write(format_, result.to_json, lambda: page(result, in_full), lambda: records(result))
    if out:
        from planengine.reports.differences import diff_page

        read = [before.tree.place.file, after.tree.place.file, *(inputs[1].files if inputs else ())]
        write_page(out, diff_page(result, language), map(Path, read))
    if examples:
        save_examples(examples, result, {"old": (old, before), "new": (new, after)})
    if exit_code and not say_the_same(result):
        raise typer.Exit(CHANGED)
