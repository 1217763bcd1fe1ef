"""The years that formulas name outright."""

from planengine.algebra.calendar import to_date
from planengine.algebra.values import as_fraction
from planengine.files.dates import YEARS
from planengine.language.formulas import Formula, nodes_in
from planengine.language.rules import Rule, reachable
from planengine.language.syntax import Literal
from planengine.language.types import Kind

_MARGIN = 40  # years that a made-up career may reach beyond the one in question


def years_named(*rules: Rule | Formula) -> list[int]:
    """The years that stand in the rules as a number or in a date, as in a transitional rule."""
    formulas = (each for each in reachable(*rules) if isinstance(each, Formula))
    nodes = (node for each in formulas for node in nodes_in(each.tree))
    literals = [node for node in nodes if isinstance(node, Literal)]
    years = {to_date(as_fraction(x.value)).year for x in literals if x.type.kind is Kind.DATE}
    years |= {int(each.value) for each in literals if each.type.literal in YEARS}
    return sorted(year for year in years if year - _MARGIN in YEARS and year + _MARGIN in YEARS)
