from typing import Annotated

import typer

from planengine.compiler.plan import load_plan
from planengine.errors import refuse
from planengine.layouts import explain as layout
from planengine.pay.explain import explain, explain_exits, explain_payments
from planengine.translation import tr
from planengine_cli import options
from planengine_cli.options import YearSources, files_read
from planengine_cli.output import Output


def command(
    plan: options.PlanName,
    given: YearSources,
    output: Output,
    component: Annotated[
        str | None,
        typer.Argument(help=tr("Only this component, or 'maximum'."), show_default=False),
    ] = None,
    payments: Annotated[bool, typer.Option("--payments", help=tr("Explain the payments."))] = False,
    restated: options.Restated = None,
    leaving: Annotated[bool, typer.Option("--exit", help=tr("Explain the exit payments."))] = False,
    date: options.ExitDate = None,
    reason: options.ExitReason = None,
) -> None:
    payments, leaving = payments or bool(restated), leaving or bool(date or reason)
    if payments and leaving:
        fix = tr("Ask for one of them.")
        raise refuse(tr("payments and exits are explained one at a time"), fix=fix)
    loaded = load_plan(plan)
    sources = given.for_plan(loaded)
    inputs, chosen = sources.load(loaded), sources.selection()
    if leaving:
        day = options.day(date, "--date")
        result = explain_exits(
            loaded, inputs, date=day, reason=reason, component=component, **chosen
        )
    elif payments:
        year = sources.required_year()
        result = explain_payments(
            loaded, inputs, year, restated=restated, component=component, **chosen
        )
    else:
        result = explain(loaded, inputs, sources.required_year(), component=component, **chosen)
    output.show(result, layout, [*files_read(loaded, inputs), *filter(None, [restated])])
