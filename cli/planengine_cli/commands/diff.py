from pathlib import Path
from typing import Annotated

import typer

import planengine
from planengine.compiler.plan import load_plan
from planengine.differences.diff import diff, say_the_same
from planengine.errors import all_or_refuse, refuse
from planengine.layouts.differences import document, records
from planengine.simulation import DRAWS, SEED
from planengine.translation import tr
from planengine_cli import options
from planengine_cli.diff_examples import save_examples
from planengine_cli.options import YearSources, files_read
from planengine_cli.output import Output, complain
from planengine_cli.progress import progress_bar

CHANGED = 1


def command(
    old: Annotated[str, typer.Argument(metavar="OLD", help=options.PLAN_HELP)],
    new: Annotated[str, typer.Argument(metavar="NEW", help=tr("The plan to compare it with."))],
    given: YearSources,
    output: Output,
    in_full: Annotated[
        bool, typer.Option("--all", help=tr("Also each change as the files have it."))
    ] = False,
    exit_code: Annotated[
        bool, typer.Option("--exit-code", help=tr("Exit with 1 if anything changed."))
    ] = False,
    examples: Annotated[
        Path | None,
        typer.Option(
            "--save-examples", metavar="FOLDER", help=tr("Write each example's input files.")
        ),
    ] = None,
    scenarios: options.ScenariosFile = None,
    draws: Annotated[
        int | None, typer.Option(metavar="N", help=tr("Compare over so many draws."))
    ] = None,
    seed: options.Seed = SEED,
) -> None:
    before, after = all_or_refuse(load_plan, (old, new))
    sources, inputs, varied = given.for_plan(after), None, None
    if sources.are_given():
        inputs = sources.load(before, after), sources.load(after, before)
    if scenarios or draws is not None:
        if not (file := sources.scenarios_file(after, scenarios)):
            raise refuse(tr("there is nothing to draw"), fix=tr("Add --scenarios FILE."))
        varied = planengine.load_scenarios(after, file, other_plan=before)
    with progress_bar(output.language) as progress:
        result = diff(
            before,
            after,
            inputs,
            sources.year,
            scenarios=varied,
            draws=DRAWS if draws is None else draws,
            seed=seed,
            progress=progress,
            **sources.selection(),
        )
    output.warn(result.old_grounds, result.new_grounds)
    read = [*files_read(before), *files_read(after, inputs[1] if inputs else None)]
    read += varied.files if varied else ()
    output.write(result.to_json, lambda: document(result, in_full), lambda: records(result), read)
    if examples:
        complain(
            save_examples(examples, result, {"old": (old, before), "new": (new, after)}),
            output.language,
        )
    if exit_code and not say_the_same(result):
        raise typer.Exit(CHANGED)
