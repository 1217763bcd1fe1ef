from functools import partial
from pathlib import Path
from typing import Annotated

import typer

import planengine
from planengine.company.finding import find_company
from planengine.differences.diff import diff, say_the_same
from planengine.errors import all_or_refuse, refuse
from planengine.language.plan import Plan
from planengine.layouts.differences import document, records
from planengine.simulation import DRAWS, SEED
from planengine.translation import tr
from planengine_cli import options
from planengine_cli.choosing import last_two_plans, plan_meant
from planengine_cli.diff_examples import save_examples
from planengine_cli.options import YearSources, files_read
from planengine_cli.output import Output, complain

CHANGED = 1


def command(
    given: YearSources,
    output: Output,
    old: Annotated[
        str | None,
        typer.Argument(metavar="[OLD]", help=tr("A plan. A company alone: its last two plans.")),
    ] = None,
    new: Annotated[
        str | None, typer.Argument(metavar="[NEW]", help=tr("The plan to compare it with."))
    ] = None,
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
    before, after = _plans(old, new)
    names = [old, new] if new else [old]
    company = next(filter(None, map(find_company, names)), None)
    if given.year is not None and not (company or given.contracts or given.example):
        company = find_company(None)
    sources, inputs, varied = given if company else given.for_plan(after), None, None
    if company and sources.are_given():
        loader = given.company_loader(company)
        inputs = loader.as_if_under(before, after), loader.as_if_under(after, before)
    elif sources.are_given():
        inputs = sources.load(before, after), sources.load(after, before)
    if scenarios or draws is not None:
        file = sources.scenarios_file(after, scenarios)
        if not file:
            raise refuse(tr("there is nothing to draw"), fix=tr("Add --scenarios FILE."))
        varied = planengine.load_scenarios(after, file, other_plan=before)
    result = diff(
        before,
        after,
        inputs,
        sources.year,
        scenarios=varied,
        draws=DRAWS if draws is None else draws,
        seed=seed,
        **sources.selection(),
    )
    output.warn(result.old_grounds, result.new_grounds)
    read = [*files_read(before), *files_read(after, inputs[1] if inputs else None)]
    read += varied.files if varied else ()
    read += options.files_of_company(str(company)) if company else ()
    output.write(result.to_json, partial(document, result, in_full), partial(records, result), read)
    if examples:
        complain(
            save_examples(
                examples,
                result,
                {"old": (_as_typed(old, before), before), "new": (_as_typed(new, after), after)},
            ),
            output.language,
        )
    if exit_code and not say_the_same(result):
        raise typer.Exit(CHANGED)


def _plans(old: str | None, new: str | None) -> tuple[Plan, Plan]:
    if new:
        before, after = all_or_refuse(plan_meant, (old, new))
        return before, after
    path = options.company_named(old)
    if path:
        return last_two_plans(path)
    raise refuse(
        tr("the plan to compare it with is missing"), fix=tr("Name the old plan and the new one.")
    )


def _as_typed(name: str | None, plan: Plan) -> str:
    """What names this one plan in another command."""
    return name if name and not find_company(name) else plan.tree.place.file
