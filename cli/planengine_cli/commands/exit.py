from planengine.compiler.plan import load_plan
from planengine.layouts import exits as layout
from planengine.pay.leaving import exits
from planengine_cli import options
from planengine_cli.options import Sources, files_read
from planengine_cli.output import Output


def command(
    plan: options.PlanName,
    given: Sources,
    output: Output,
    date: options.ExitDate = None,
    reason: options.ExitReason = None,
) -> None:
    loaded = load_plan(plan)
    inputs, day = given.for_plan(loaded).load(loaded), options.day(date, "--date")
    result = exits(loaded, inputs, date=day, reason=reason, **given.selection())
    output.show(result, layout, files_read(loaded, inputs))
