from functools import partial
from typing import Annotated

import typer

from planengine.errors import refuse
from planengine.layouts.simulation import document
from planengine.layouts.simulation_records import records
from planengine.simulation import DRAWS, SEED
from planengine.simulation.loading import load_scenarios
from planengine.simulation.simulate import simulate
from planengine.translation import tr
from planengine_cli import options
from planengine_cli.choosing import system_meant
from planengine_cli.options import Selection, YearSources
from planengine_cli.output import Output

Sweep = Annotated[
    list[str] | None,
    typer.Option(metavar="NAME=FROM..TO:STEP", help=tr("Just a payout table. Once or twice.")),
]


def command(
    given: YearSources,
    output: Output,
    plan: options.PlanName = None,
    one_plan: options.OnePlan = None,
    scenarios: options.ScenariosFile = None,
    sweep: Sweep = None,
    draws: Annotated[int, typer.Option(metavar="N", help=tr("How many random draws."))] = DRAWS,
    seed: options.Seed = SEED,
) -> None:
    company = given.company(plan)
    if not (scenarios or sweep or (given.example and not company.place)):
        fix = tr("Add --scenarios FILE or --sweep NAME=FROM..TO:STEP, or try --example.")
        raise refuse(tr("there is nothing to vary"), fix=fix)
    year = given.year_for(company)
    system = system_meant(company, one_plan, year, given.members)
    loaded, inputs = system.plan, system.inputs
    file = scenarios if company.place else given.scenarios_file(loaded, scenarios)
    varied = load_scenarios(loaded, file, sweep=options.pairs(sweep, "--sweep"))
    chosen = Selection(members=given.members, readings={**system.readings})
    result = simulate(loaded, inputs, year, varied, draws=draws, seed=seed, **chosen)
    output.warn(result.grounds)
    read = [*company.files, *varied.files]
    output.write(
        result.to_json, partial(document, result, loaded, varied), partial(records, result), read
    )
