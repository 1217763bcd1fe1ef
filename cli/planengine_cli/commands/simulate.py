from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from planengine.compiler.plan import load_plan
from planengine.errors import refuse
from planengine.simulation import DRAWS, SEED
from planengine.simulation.loading import load_scenarios
from planengine.simulation.simulate import simulate
from planengine_cli import options, simulation_layout
from planengine_cli.output import Format, emit, write_page
from planengine_cli.progress import progress_bar

Sweep = Annotated[
    list[str] | None,
    typer.Option(metavar="NAME=FROM..TO:STEP", help="Just a payout table. Once or twice."),
]


def command(
    plan: options.PlanName,
    contracts: options.Contracts = None,
    kpis: options.Kpis = None,
    year: options.Year = None,
    example: options.Example = False,
    scenarios: options.ScenariosFile = None,
    sweep: Sweep = None,
    draws: Annotated[int, typer.Option(metavar="N", help="How many random draws.")] = DRAWS,
    seed: options.Seed = SEED,
    member: options.Members = None,
    reading: options.Readings = None,
    what_if: options.WhatIf = None,
    out: options.HtmlFile = None,
    language: options.Lang = "en",
    format_: options.OutputFormat = Format.TABLE,
) -> None:
    """What a plan pays over ranges of outcomes."""
    loaded = load_plan(plan)
    sources = options.Sources.of(loaded, contracts, kpis, year, example)
    inputs = sources.load(loaded, what_if)
    file = options.scenarios_file(loaded, scenarios, example)
    if not (file or sweep):
        fix = "Add --scenarios FILE or --sweep NAME=FROM..TO:STEP, or try --example."
        raise refuse("there is nothing to vary", fix=fix)
    varied = load_scenarios(loaded, file, sweep=options.pairs(sweep, "--sweep"))
    with progress_bar() as progress:
        result = simulate(
            loaded,
            inputs,
            sources.required_year(),
            varied,
            members=member or (),
            readings=options.pairs(reading, "--reading"),
            draws=draws,
            seed=seed,
            progress=progress,
        )
    emit(result, format_, partial(simulation_layout.page, loaded), simulation_layout.records)
    if out:
        from planengine.reports.simulation import simulation_page

        read = [loaded.tree.place.file, *inputs.files, *varied.files]
        write_page(out, simulation_page(result, varied, language), map(Path, read))
