import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from planengine import shipped
from planengine.compiler.plan import load_plan
from planengine.errors import refuse
from planengine.language.plan import Plan
from planengine.simulation.draws import DRAWS, SEED
from planengine.simulation.loading import load_scenarios
from planengine.simulation.simulate import simulate
from planengine.simulation.tally import Progress
from planengine_cli import options, simulation_layout
from planengine_cli.output import Format, emit, write_page

ScenariosFile = Annotated[
    Path | None,
    typer.Option("--scenarios", metavar="FILE", help="Named scenarios, sweeps and distributions."),
]
Sweep = Annotated[
    list[str] | None,
    typer.Option(metavar="NAME=FROM..TO:STEP", help="Just a payout table. Once or twice."),
]
DrawCount = Annotated[int, typer.Option("--draws", metavar="N", help="How many random draws.")]
Seed = Annotated[int, typer.Option("--seed", metavar="N", help="The same seed, the same draws.")]


def command(
    plan: options.PlanName,
    contracts: options.Contracts = None,
    kpis: options.Kpis = None,
    year: options.Year = None,
    example: options.Example = False,
    scenarios: ScenariosFile = None,
    sweep: Sweep = None,
    draws: DrawCount = DRAWS,
    seed: Seed = SEED,
    member: options.Members = None,
    reading: options.Readings = None,
    what_if: options.WhatIf = None,
    format_: options.OutputFormat = Format.TABLE,
    out: options.HtmlFile = None,
    language: options.Lang = "en",
) -> None:
    """What a plan pays over ranges of outcomes."""
    loaded = load_plan(plan)
    sources = options.Sources.of(loaded, contracts, kpis, year, example)
    inputs = sources.load(loaded, what_if)
    file = scenarios or (example_scenarios(loaded) if example else None)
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


def example_scenarios(plan: Plan) -> Path:
    return shipped.example_folder(plan.id) / "scenarios.yaml"


@contextmanager
def progress_bar() -> Iterator[Progress | None]:
    """On standard error, if that is a terminal. It shows only once there is more to wait for."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress as Bar

    bar = Bar(console=Console(stderr=True), transient=True, redirect_stdout=False)
    task = bar.add_task("Drawing", total=1)

    def show(done: float) -> None:
        bar.update(task, completed=done)
        if done < 1:
            bar.start()

    try:
        yield show
    finally:
        if bar.live.is_started:
            bar.stop()
