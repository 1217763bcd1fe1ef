from planengine.compiler.plan import load_plan
from planengine.layouts import run as layout
from planengine.pay.run import run
from planengine_cli import options
from planengine_cli.options import YearSources, files_read
from planengine_cli.output import Output


def command(plan: options.PlanName, given: YearSources, output: Output) -> None:
    loaded = load_plan(plan)
    sources = given.for_plan(loaded)
    inputs = sources.load(loaded)
    result = run(loaded, inputs, sources.required_year(), **sources.selection())
    output.show(result, layout, files_read(loaded, inputs))
