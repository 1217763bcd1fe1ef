from planengine.description.describe import describe
from planengine.layouts import description as layout
from planengine_cli import options
from planengine_cli.choosing import plan_meant
from planengine_cli.options import files_read
from planengine_cli.output import Output


def command(
    output: Output,
    plan: options.PlanName = None,
    one_plan: options.OnePlan = None,
    reading: options.Readings = None,
) -> None:
    loaded = plan_meant(plan, one_plan)
    result = describe(loaded, readings=options.pairs(reading, "--reading"))
    output.show(result, layout, [*files_read(loaded), *options.files_of_company(plan)])
