from planengine.company.over_time import company_ledger
from planengine.layouts import ledger as layout
from planengine_cli import options
from planengine_cli.options import YearSources
from planengine_cli.output import Output


def command(given: YearSources, output: Output, plan: options.PlanName = None) -> None:
    company = given.company(plan)
    result = company_ledger(company, given.year_for(company), given.members)
    output.show(result, layout, company.files)
