"""From a request to the plans and the company that it stands for."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache, partial
from pathlib import Path

from planengine.company.company_file import CompanyFile
from planengine.company.loading import CompanyLoader
from planengine.company.model import Company, of_one_plan
from planengine.compiler.plan import compile_plan
from planengine.errors import Place, refuse
from planengine.files.text import LARGEST_PLAN, read_text
from planengine.inputs.loading import load_inputs
from planengine.inputs.model import Inputs
from planengine.language.plan import Plan
from planengine.translation import tr
from planengine_cli.options import YearSources
from planengine_cli.workbench.request import Pairs, PlanText, Request


@lru_cache(maxsize=32)
def compiled(plan: PlanText) -> Plan:
    return compile_plan(plan.text, str(plan.file))


def plan_at(request: Request, path: Path) -> Plan:
    edit = dict(request.edits).get(path)
    return compiled(edit or PlanText(path, read_text(path, LARGEST_PLAN)))


def readings_of(request: Request, *plans: Plan) -> dict[str, str]:
    """The chosen readings that these plans have. A company's other plans may have more."""
    return {x: y for x, y in request.readings if any(x in plan.readings for plan in plans)}


def company_of(request: Request, what_if: Pairs = ()) -> Company:
    return _company(replace(request, language="en", year=0, members=()), what_if)


@lru_cache(maxsize=4)
def _company(request: Request, what_if: Pairs) -> Company:
    if request.opened.is_company:
        return company_loader(request, what_if).load()
    plan = plan_at(request, request.opened.path)
    return of_one_plan(plan, inputs_of(request, plan, what_if), dict(request.readings))


def company_loader(request: Request, what_if: Iterable[tuple[str, str]] = ()) -> CompanyLoader:
    opened = request.opened
    file = CompanyFile(opened.path, partial(plan_at, request))
    changes, sources = dict([*opened.what_if, *what_if]), opened.sources
    return CompanyLoader(file, changes, dict(request.readings), sources.contracts, sources.kpis)


def input_files(request: Request, plan: Plan) -> tuple[Path, Path | None]:
    """The contracts and the KPIs of a plan that stands alone."""
    sources = sources_of(request, plan)
    if not sources.contracts:
        fix = tr(
            "Start 'planengine serve' again with --contracts FILE and --kpis FILE."
            " 'planengine init PLAN' writes the files. The plan can be edited and checked without."
        )
        raise refuse(tr("the contracts are missing"), Place(request.opened.path.name), fix)
    return sources.contracts, sources.kpis


def sources_of(request: Request, plan: Plan) -> YearSources:
    sources = request.opened.sources
    return sources if sources.contracts and sources.kpis else sources.for_plan(plan)


def inputs_of(
    request: Request, plan: Plan, what_if: Pairs = (), other: Plan | None = None
) -> Inputs:
    changes = dict([*request.opened.what_if, *what_if])
    return load_inputs(plan, *input_files(request, plan), what_if=changes, other_plan=other)
