"""Blank contracts and KPI files for a plan."""

from typing import Literal, TypeAlias

from planengine.language.plan import Plan
from planengine.pay.run import check_year
from planengine.starters.blank_yaml import blank_yaml
from planengine.starters.needs import find_needs
from planengine.translation import Language

FileFormat: TypeAlias = Literal["yaml", "xlsx"]


def blank_inputs(
    plan: Plan, year: int, *, format: FileFormat = "yaml", language: Language = "en"
) -> dict[str, bytes]:
    """Files with the inputs and years that the awards for `year` need, by relative name."""
    check_year(year)
    needs = find_needs(plan, year)
    if format == "yaml":
        return blank_yaml(needs, language)
    from planengine.starters.blank_workbook import blank_workbook  # slow to import

    return {"inputs.xlsx": blank_workbook(needs, language)}
