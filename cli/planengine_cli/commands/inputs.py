from functools import partial

from planengine.company.explaining import review_company
from planengine.compiler.plan import load_plan
from planengine.layouts.inputs import document, records
from planengine.pay.input_review import InputReview, review_inputs
from planengine_cli import options
from planengine_cli.options import YearSources, files_read
from planengine_cli.output import Format, Output


def command(given: YearSources, output: Output, plan: options.PlanName = None) -> None:
    path = options.company_named(plan)
    if path:
        result = review_company(given.company_loader(path), given.year, given.members)
        read = list[str]()
    else:
        result, read = _of_plan(plan or "", given)
    if output.format_ in (Format.JSON, Format.CSV):  # the document holds its warnings itself
        output.warn(result.grounds)
    read += result._files
    output.write(result.to_json, partial(document, result), partial(records, result), read)


def _of_plan(name: str, given: YearSources) -> tuple[InputReview, list[str]]:
    plan = load_plan(name)
    sources = given.for_plan(plan)
    files = sources.required_contracts(), sources.kpis
    what_if = options.pairs(sources.what_if, "--set")
    result = review_inputs(plan, *files, sources.year, what_if=what_if, **sources.selection())
    return result, files_read(plan)
