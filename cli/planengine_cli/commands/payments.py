from planengine.company.over_time import company_payments
from planengine.layouts import payments as layout
from planengine_cli import options
from planengine_cli.options import YearSources
from planengine_cli.output import Output


def command(
    given: YearSources,
    output: Output,
    plan: options.PlanName = None,
    restated: options.Restated = None,
) -> None:
    company = given.company(plan)
    result = company_payments(company, given.year_for(company), given.members, restated)
    output.show(result, layout, [*company.files, *filter(None, [restated])])
