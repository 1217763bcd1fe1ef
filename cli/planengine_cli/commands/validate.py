from dataclasses import replace
from typing import Annotated

import typer

from planengine.checks.validate import Validation, validate
from planengine.compiler.plan import load_plan
from planengine.errors import InputError, Problems
from planengine.layouts.validation import document, records
from planengine.translation import Language, tr
from planengine_cli import options
from planengine_cli.options import YearSources, files_read
from planengine_cli.output import Output

FAILED = 1


def command(
    plans: Annotated[
        list[str],
        typer.Argument(metavar="PLAN...", help=tr("Plan files, or ids of shipped plans.")),
    ],
    given: YearSources,
    output: Output,
    agm: Annotated[
        str | None, typer.Option(metavar="DATE", help=tr("The AGM's date: is a vote due?"))
    ] = None,
    strict: Annotated[bool, typer.Option("--strict", help=tr("Fail on any unmet rule."))] = False,
    in_full: Annotated[
        bool, typer.Option("--all", help=tr("Also what is met, the rules' ids, and sample inputs."))
    ] = False,
) -> None:
    chosen, agm_day = given.selection(), options.day(agm, "--agm")
    read: list[str] = []

    def one(name: str) -> Validation:
        try:
            plan = load_plan(name)
        except InputError:
            return validate(name)
        sources = given.for_plan(plan)
        inputs = sources.load(plan) if sources.are_given() else None
        read.extend(files_read(plan, inputs))
        return validate(plan, inputs, sources.year, agm=agm_day, strict=strict, **chosen)

    def data(language: Language) -> object:
        found = [result.to_json(language) for result in results]
        return found if len(plans) > 1 else found[0]

    problems = Problems()
    if results := problems.each(one, plans):
        # A file that lacks one of the plans would pass for the whole.
        shown = replace(output, out=None) if problems.found else output
        lists_met = bool(output.out)  # a paper for the board says what was checked
        shown.write(
            data,
            lambda: document(results, lists_met=lists_met, in_full=in_full),
            lambda: records(results),
            [*read, *plans],
        )
    problems.raise_if_any()
    if not all(result.passed for result in results):
        raise typer.Exit(FAILED)
