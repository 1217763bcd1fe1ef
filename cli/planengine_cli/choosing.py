"""Which of a company's plans is meant, for the commands that take one plan."""

from pathlib import Path

from planengine.company.company_file import CompanyFile
from planengine.company.model import Company, System
from planengine.compiler.plan import load_plan
from planengine.document.words import nobody_served
from planengine.errors import refuse
from planengine.language.plan import Plan
from planengine.translation import tr
from planengine_cli.options import company_named


def plan_meant(name: str | None, id_: str | None = None, year: int | None = None) -> Plan:
    """Of a company: the plan with that id, or the management board's in `year`, or its latest."""
    path = company_named(name)
    if not path:
        refuse_choice(id_)
        return load_plan(name or "")
    file = CompanyFile(path)
    if id_:
        return file.plan_named(id_).plan
    plan = file.plan_in_force("management", year)
    if plan:
        return plan
    fix = tr("Choose with --plan from: {}.", ", ".join(each.plan.id for each in file.plans))
    raise refuse(tr("it is unclear which of the company's plans is meant"), file.place, fix)


def system_meant(company: Company, id_: str | None, year: int, members: list[str]) -> System:
    """The one plan that governs these members in `year`; by default the management board."""
    if not company.place:
        refuse_choice(id_)
        return company.systems[0]
    asked = members or [x.id for x in company.people.values() if id_ or x.body == "management"]
    found = [x for x, _ in company.select(members) if any(x.governs(each, year) for each in asked)]
    chosen = [each for each in found if id_ in (None, each.plan.id)]
    if len(chosen) == 1:
        return chosen[0]
    if not found:
        raise refuse(nobody_served(year, members), company.place)
    fix = tr("Choose with --plan from: {}.", ", ".join(each.plan.id for each in found))
    raise refuse(tr("it is unclear which of the company's plans is meant"), company.place, fix)


def last_two_plans(path: Path) -> tuple[Plan, Plan]:
    file = CompanyFile(path)
    plans = file.usual_plans("management")
    if len(plans) < 2:
        fix = tr("Name the old plan and the new one.")
        raise refuse(tr("the company has no earlier plan to compare with"), file.place, fix)
    return plans[-2].plan, plans[-1].plan


def refuse_choice(id_: str | None) -> None:
    if id_:
        raise refuse(tr("--plan is for a company"), fix=tr("Remove it."))
