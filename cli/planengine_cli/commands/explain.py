from pathlib import Path
from typing import Annotated

import typer

from planengine import shipped
from planengine.company.explaining import joint_explanation
from planengine.company.finding import find_company
from planengine.company.model import System
from planengine.company.over_time import restated_for
from planengine.errors import refuse
from planengine.layouts import explain as layout
from planengine.pay.explain import Explanation, explain, explain_exits, explain_payments
from planengine.translation import tr
from planengine_cli import options
from planengine_cli.options import Selection, YearSources
from planengine_cli.output import Output


def command(
    given: YearSources,
    output: Output,
    plan: options.PlanName = None,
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
    if plan and not component and _is_a_component(plan):
        plan, component = None, plan
    company, day = given.company(plan), options.day(date, "--date")
    year = 0 if leaving else given.year_for(company)

    def steps(system: System, ids: list[str], only: str | None) -> Explanation:
        files, chosen = (
            (system.plan, system.inputs),
            Selection(members=ids, readings={**system.readings}),
        )
        if leaving:
            return explain_exits(*files, date=day, reason=reason, component=only, **chosen)
        if payments:
            corrected = restated_for(system, restated)
            return explain_payments(*files, year, restated=corrected, component=only, **chosen)
        return explain(*files, year, component=only, **chosen)

    result = joint_explanation(company, given.members, steps, component, year)
    output.show(result, layout, [*company.files, *filter(None, [restated])])


def _is_a_component(name: str) -> bool:
    """In a company's folder, the first argument may be left out."""
    is_shipped = name in shipped.complete_plans() | shipped.excerpts() | shipped.companies()
    return (
        name.isidentifier()
        and not (is_shipped or Path(name[:200]).exists())
        and bool(find_company(None))
    )
