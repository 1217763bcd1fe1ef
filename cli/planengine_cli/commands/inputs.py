from planengine.compiler.plan import load_plan
from planengine.layouts.inputs import document, records
from planengine.pay.input_review import review_inputs
from planengine_cli import options
from planengine_cli.options import YearSources, files_read
from planengine_cli.output import Format, Output


def command(plan: options.PlanName, given: YearSources, output: Output) -> None:
    loaded = load_plan(plan)
    sources = given.for_plan(loaded)
    files = sources.required_contracts(), sources.kpis
    what_if = options.pairs(sources.what_if, "--set")
    result = review_inputs(loaded, *files, sources.year, what_if=what_if, **sources.selection())
    if output.format_ in (Format.JSON, Format.CSV):  # the document holds its warnings itself
        output.warn(result.grounds)
    read = [*files_read(loaded), *result._files]
    output.write(result.to_json, lambda: document(result), lambda: records(result), read)
