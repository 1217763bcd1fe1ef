from planengine.company.awards import run_company
from planengine.layouts import run as layout
from planengine_cli import options
from planengine_cli.options import YearSources
from planengine_cli.output import Output


def command(given: YearSources, output: Output, plan: options.PlanName = None) -> None:
    company = given.company(plan)
    output.show(run_company(company, given.year_for(company), given.members), layout, company.files)
