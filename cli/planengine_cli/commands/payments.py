from planengine.compiler.plan import load_plan
from planengine.layouts import payments as layout
from planengine.pay.payments import payments
from planengine_cli import options
from planengine_cli.options import YearSources, files_read
from planengine_cli.output import Output


def command(
    plan: options.PlanName, given: YearSources, output: Output, restated: options.Restated = None
) -> None:
    loaded = load_plan(plan)
    sources = given.for_plan(loaded)
    inputs, year = sources.load(loaded), sources.required_year()
    result = payments(loaded, inputs, year, restated=restated, **sources.selection())
    output.show(result, layout, [*files_read(loaded, inputs), *filter(None, [restated])])
