from planengine.compiler.plan import load_plan
from planengine.description.describe import describe
from planengine.layouts import description as layout
from planengine_cli import options
from planengine_cli.options import files_read
from planengine_cli.output import Output


def command(plan: options.PlanName, output: Output, reading: options.Readings = None) -> None:
    loaded = load_plan(plan)
    result = describe(loaded, readings=options.pairs(reading, "--reading"))
    output.show(result, layout, files_read(loaded))
