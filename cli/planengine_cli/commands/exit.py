from planengine.company.over_time import company_exits
from planengine.layouts import exits as layout
from planengine_cli import options
from planengine_cli.options import Sources
from planengine_cli.output import Output


def command(
    given: Sources,
    output: Output,
    plan: options.PlanName = None,
    date: options.ExitDate = None,
    reason: options.ExitReason = None,
) -> None:
    company = given.company(plan)
    result = company_exits(company, options.day(date, "--date"), reason, given.members)
    output.show(result, layout, company.files)
