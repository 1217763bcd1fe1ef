"""The arguments that commands share, and what they stand for."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from planengine import shipped
from planengine.errors import Place, refuse
from planengine.files.dates import read_date
from planengine.files.nodes import Scalar
from planengine.inputs.loading import load_inputs
from planengine.inputs.model import Inputs
from planengine.language.plan import Plan
from planengine.pay.run import required_year
from planengine.translation import Language
from planengine_cli.output import Format

PlanName = Annotated[
    str, typer.Argument(metavar="PLAN", help="A plan file, or the id of a shipped plan.")
]
Contracts = Annotated[Path | None, typer.Option(metavar="FILE", help="The members' contracts.")]
Kpis = Annotated[Path | None, typer.Option(metavar="FILE", help="The yearly values.")]
Year = Annotated[int | None, typer.Option("--year", metavar="YEAR", help="The fiscal year.")]
Example = Annotated[bool, typer.Option("--example", help="Use a shipped plan's made-up inputs.")]
Members = Annotated[
    list[str] | None, typer.Option("--member", metavar="ID", help="Only this member. Repeatable.")
]
Readings = Annotated[
    list[str] | None,
    typer.Option("--reading", metavar="NAME=CHOICE", help="Read a passage another way."),
]
WhatIf = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="NAME=VALUE", help="What if? Also NAME[YEAR] or MEMBER.NAME."),
]
OutputFormat = Annotated[Format, typer.Option("--format", help="How to print the result.")]
Restated = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Corrected KPIs: show what can be reclaimed.")
]
ExitDate = Annotated[
    str | None, typer.Option("--date", metavar="DATE", help="What if the member left on this day?")
]
ExitReason = Annotated[
    str | None, typer.Option("--reason", metavar="REASON", help="What if this were the reason?")
]
HtmlFile = Annotated[
    Path | None, typer.Option("--out", metavar="FILE", help="Also write an HTML page.")
]
Lang = Annotated[Language, typer.Option("--lang", help="The language of the file written.")]
ScenariosFile = Annotated[
    Path | None,
    typer.Option("--scenarios", metavar="FILE", help="Named scenarios, sweeps and distributions."),
]
Seed = Annotated[int, typer.Option("--seed", metavar="N", help="The same seed, the same draws.")]


def pairs(given: list[str] | None, option: str) -> dict[str, str]:
    """NAME=VALUE arguments as a mapping."""
    found: dict[str, str] = {}
    for pair in given or []:
        name, equals, value = (part.strip() for part in pair.partition("="))
        if not equals:
            raise refuse(f"{option} {pair}: there is no value", fix=f"Write {option} NAME=VALUE.")
        if found.setdefault(name, value) != value:
            raise refuse(f"{option} gives {name} two values", fix="Keep one of the two.")
    return found


def day(given: str | None, option: str) -> date | None:
    return None if given is None else read_date(Scalar(given, Place(option)), "the date")


def scenarios_file(plan: Plan, given: Path | None, example: bool) -> Path | None:
    return given or (shipped.example_folder(plan.id) / "scenarios.yaml" if example else None)


@dataclass(frozen=True)
class Sources:
    """Where a command's inputs come from."""

    contracts: Path | None
    kpis: Path | None
    year: int | None

    @classmethod
    def of(
        cls, plan: Plan, contracts: Path | None, kpis: Path | None, year: int | None, example: bool
    ) -> "Sources":
        """The files named; with `example`, the plan's own in place of those that are not."""
        if not example:
            return cls(contracts, kpis, year)
        folder = shipped.example_folder(plan.id)
        if not folder.is_dir():
            fix = "Name your files with --contracts and --kpis. 'planengine init PLAN' writes them."
            raise refuse(f"{plan.id} has no example inputs", fix=fix)
        return cls(
            contracts or folder / "contracts.yaml",
            kpis or folder / "kpis.yaml",
            shipped.example_year(plan.id) if year is None else year,
        )

    def load(self, plan: Plan, what_if: list[str] | None, other_plan: Plan | None = None) -> Inputs:
        contracts, changes = self.required_contracts(), pairs(what_if, "--set")
        return load_inputs(plan, contracts, self.kpis, what_if=changes, other_plan=other_plan)

    def required_contracts(self) -> Path:
        if self.contracts is None:
            fix = "Add --contracts FILE, or try --example. 'planengine init PLAN' writes the files."
            raise refuse("the contracts are missing", fix=fix)
        return self.contracts

    def any(self) -> bool:
        return any(each is not None for each in (self.contracts, self.kpis, self.year))

    def required_year(self) -> int:
        return required_year(self.year)
