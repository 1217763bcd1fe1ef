"""The arguments that commands share, and what they stand for."""

from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Self, TypedDict

import typer

from planengine import shipped
from planengine.company.finding import find_company
from planengine.company.model import Company, of_one_plan
from planengine.compiler.plan import load_plan
from planengine.errors import Place, refuse
from planengine.files.dates import read_date
from planengine.files.nodes import Scalar
from planengine.inputs.loading import load_inputs
from planengine.inputs.model import Inputs
from planengine.language.plan import Plan
from planengine.pay.run import required_year
from planengine.translation import tr

if TYPE_CHECKING:
    from planengine.company.loading import CompanyLoader

PLAN_HELP = tr("A plan file, or the id of a shipped plan.")

PlanName = Annotated[
    str | None,
    typer.Argument(
        metavar="[PLAN]",
        help=tr("A plan or a company: its file, folder or id. By default the company here."),
        show_default=False,
    ),
]
OnePlan = Annotated[
    str | None,
    typer.Option("--plan", metavar="ID", help=tr("Of a company's plans, this one.")),
]
Readings = Annotated[
    list[str] | None,
    typer.Option("--reading", metavar="NAME=CHOICE", help=tr("Read a passage another way.")),
]
Restated = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help=tr("Corrected KPIs: show what can be reclaimed.")),
]
ExitDate = Annotated[
    str | None,
    typer.Option("--date", metavar="DATE", help=tr("What if the member left on this day?")),
]
ExitReason = Annotated[
    str | None,
    typer.Option("--reason", metavar="REASON", help=tr("What if this were the reason?")),
]
ScenariosFile = Annotated[
    Path | None,
    typer.Option(
        "--scenarios", metavar="FILE", help=tr("Named scenarios, sweeps and distributions.")
    ),
]
Seed = Annotated[
    int, typer.Option("--seed", metavar="N", help=tr("The same seed, the same draws."))
]


class Selection(TypedDict):
    """The keywords that every calculation of the library takes."""

    members: list[str]
    readings: dict[str, str]


@dataclass(frozen=True, kw_only=True)
class Sources:
    """Where a command's inputs come from, and what is asked of them."""

    contracts: Annotated[
        Path | None, typer.Option(metavar="FILE", help=tr("The members' contracts."))
    ] = None
    kpis: Annotated[Path | None, typer.Option(metavar="FILE", help=tr("The yearly values."))] = None
    example: Annotated[
        bool, typer.Option("--example", help=tr("Use a shipped plan's made-up inputs."))
    ] = False
    member: Annotated[
        list[str] | None,
        typer.Option("--member", metavar="ID", help=tr("Only this member. Repeatable.")),
    ] = None
    reading: Readings = None
    what_if: Annotated[
        list[str] | None,
        typer.Option(
            "--set", metavar="NAME=VALUE", help=tr("What if? Also NAME[YEAR] or MEMBER.NAME.")
        ),
    ] = None

    def company(self, name: str | None) -> Company:
        """The company that `name` stands for, or a plan with these files as if it were one."""
        path = company_named(name)
        if path:
            return self.company_loader(path).load()
        plan = load_plan(name or "")
        inputs = self.for_plan(plan).load(plan)
        return of_one_plan(plan, inputs, self.selection()["readings"])

    def company_loader(self, path: Path) -> "CompanyLoader":
        from planengine.company.company_file import CompanyFile  # a plan starts quicker without
        from planengine.company.loading import CompanyLoader

        what_if, readings = pairs(self.what_if, "--set"), self.selection()["readings"]
        return CompanyLoader(CompanyFile(path), what_if, readings, self.contracts, self.kpis)

    @property
    def members(self) -> list[str]:
        return self.member or []

    def for_plan(self, plan: Plan) -> Self:
        """With --example, the plan's own files stand in for those that are not named."""
        return self.with_example_of(plan.id) if self.example else self

    def with_example_of(self, id_: str) -> Self:
        folder = shipped.example_folder(id_)
        if not folder.is_dir():
            fix = tr(
                "Name your files with --contracts and --kpis. 'planengine init PLAN' writes them."
            )
            raise refuse(tr("{} has no example inputs", id_), fix=fix)
        contracts = self.contracts or folder / "contracts.yaml"
        return replace(self, contracts=contracts, kpis=self.kpis or folder / "kpis.yaml")

    def load(self, plan: Plan, other_plan: Plan | None = None) -> Inputs:
        contracts, changes = self.required_contracts(), pairs(self.what_if, "--set")
        return load_inputs(plan, contracts, self.kpis, what_if=changes, other_plan=other_plan)

    def selection(self) -> Selection:
        return {"members": self.members, "readings": pairs(self.reading, "--reading")}

    def required_contracts(self) -> Path:
        if self.contracts is None:
            fix = tr(
                "Add --contracts FILE, or try --example. 'planengine init PLAN' writes the files."
            )
            raise refuse(tr("the contracts are missing"), fix=fix)
        return self.contracts

    def scenarios_file(self, plan: Plan, given: Path | None) -> Path | None:
        if given or not self.example:
            return given
        return shipped.example_folder(plan.id) / "scenarios.yaml"


@dataclass(frozen=True, kw_only=True)
class YearSources(Sources):
    year: Annotated[
        int | None, typer.Option("--year", metavar="YEAR", help=tr("The fiscal year."))
    ] = None

    def with_example_of(self, id_: str) -> Self:
        sources = super().with_example_of(id_)
        return replace(sources, year=shipped.example_year(id_)) if self.year is None else sources

    def are_given(self) -> bool:
        named = (self.contracts, self.kpis, self.year, self.what_if or None, self.member or None)
        return any(each is not None for each in named)

    def year_for(self, company: Company) -> int:
        if self.example and self.year is None and not company.place:
            return shipped.example_year(company.id)
        if self.example and self.year is None and company.texts.years:
            return max(company.texts.years)
        year = required_year(self.year)
        company.check_year(year)
        return year


def company_named(name: str | None) -> Path | None:
    """None for a plan."""
    path = find_company(name)
    if not path and name is None:
        fix = tr("Name one, as in 'rational-2024 --example', or go to a company's folder.")
        raise refuse(tr("no plan is named, and this folder has no company.yaml"), fix=fix)
    return path


def files_of_company(name: str | None) -> list[str]:
    """Its workbooks, which --out must not replace even where a command does not read them."""
    path = find_company(name)
    if not path:
        return []
    from planengine.company.company_file import CompanyFile

    return list(map(str, CompanyFile(path).input_files()))


def pairs(given: list[str] | None, option: str) -> dict[str, str]:
    """NAME=VALUE arguments as a mapping."""
    found: dict[str, str] = {}
    for pair in given or []:
        name, equals, value = (part.strip() for part in pair.partition("="))
        if not equals:
            fix = tr("Write {} NAME=VALUE.", option)
            raise refuse(tr("{} {}: there is no value", option, pair), fix=fix)
        if found.setdefault(name, value) != value:
            raise refuse(tr("{} gives {} two values", option, name), fix=tr("Keep one of the two."))
    return found


def day(given: str | None, option: str) -> date | None:
    return None if given is None else read_date(Scalar(given, Place(option)), tr("the day"))


def files_read(plan: Plan, inputs: Inputs | None = None) -> list[str]:
    return [plan.tree.place.file, *(inputs.files if inputs else ())]
