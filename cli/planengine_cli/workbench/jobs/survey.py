"""What was opened: its plans, files, years and members, as far as they can be read."""

import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from planengine import shipped
from planengine.company.company_file import CompanyFile
from planengine.company.model import Company
from planengine.compiler.plan import load_plan
from planengine.document.model import said
from planengine.document.words import name_of
from planengine.errors import InputError
from planengine.translation import Language, tr
from planengine_cli.workbench.jobs.loading import company_loader, company_of, plan_at, sources_of
from planengine_cli.workbench.request import Request


@dataclass
class Survey:
    title: str
    year: int  # to start with
    plan: Path | None = None  # to start with
    plans: dict[Path, str] = field(default_factory=dict)  # with their names
    years: list[int] = field(default_factory=list)
    members: dict[str, str] = field(default_factory=dict)
    files: set[Path] = field(default_factory=set)
    began: int = field(default_factory=time.time_ns)


def survey(request: Request) -> Survey:
    opened, sources = request.opened, request.opened.sources
    found = Survey(opened.path.name, date.today().year)
    found.files = {opened.path, *filter(None, [sources.contracts, sources.kpis])}
    try:
        if opened.is_company:
            _add_company_file(found, company_loader(request).file)
        else:
            found.plan, found.plans = opened.path, {opened.path: opened.path.name}
            found.title = plan_at(request, opened.path).company
        _add_company(found, company_of(request), request)
    except InputError as error:  # each view shows it; the faulty file is watched for changes
        found.files |= {Path(each.place.file) for each in error.problems if each.place}
    found.title = said(found.title, request.language)
    return found


def _add_company_file(found: Survey, file: CompanyFile) -> None:
    found.title = file.root.text("company")
    for body, _, path in file.plan_files():
        found.plans[path] = path.name
        found.files.add(path)
        if body == "management" or not found.plan:
            found.plan = path
    found.files.update(file.input_files())
    usual = file.usual_plans("management")
    if usual:
        found.plan = next(path for _, node, path in file.plan_files() if node is usual[-1].node)


def _add_company(found: Survey, company: Company, request: Request) -> None:
    found.files.update(map(Path, company.files))
    asked = request.opened.members or company.people
    people = (each for each in company.people.values() if each.id in asked)
    found.members = {each.id: said(name_of(each.member), request.language) for each in people}
    years = [each for each in _years_with_data(company) if each >= company.first_year]
    years = years or [max(found.year, company.first_year)]
    found.years = list(range(min(years), max(years) + 1))
    found.year = max(company.texts.years or years)
    if not request.opened.is_company:
        found.year = sources_of(request, company.systems[0].plan).year or found.year


def _years_with_data(company: Company) -> Iterator[int]:
    for system in company.systems:
        yield from system.inputs.company
        for member in system.inputs.members:
            yield from member.years


@dataclass(frozen=True)
class ShippedExample:
    id: str
    company: str
    title: str


def examples(language: Language) -> list[ShippedExample]:
    found = []
    for id_, path in shipped.companies().items():
        about = tr("A company's year, with its supervisory board and its report")
        found.append(
            ShippedExample(id_, CompanyFile(path).root.text("company"), said(about, language))
        )
    for plan in map(load_plan, shipped.complete_plans().values()):
        found.append(
            ShippedExample(plan.id, said(plan.company, language), said(plan.title, language))
        )
    return found
