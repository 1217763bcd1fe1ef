"""The years that formulas name outright."""

import ast
from collections.abc import Iterator

from planengine.algebra.calendar import to_date
from planengine.algebra.values import as_fraction
from planengine.files.dates import YEARS
from planengine.language.formulas import Application, Formula, InYears
from planengine.language.rules import Rule, reachable
from planengine.language.syntax import Literal
from planengine.language.types import Kind

_MARGIN = 40  # years that a made-up career may reach beyond the one in question


def years_named(*rules: Rule | Formula) -> list[int]:
    """The years that stand in the rules as a number or in a date, as in a transitional rule."""
    formulas = (each for each in reachable(*rules) if isinstance(each, Formula))
    literals = [literal for each in formulas for literal in _literals(each.tree)]
    years = {to_date(as_fraction(x.value)).year for x in literals if x.type.kind is Kind.DATE}
    years |= {int(each.value) for each in literals if each.type.literal in YEARS}
    return sorted(year for year in years if year - _MARGIN in YEARS and year + _MARGIN in YEARS)


def _literals(tree: ast.AST) -> Iterator[Literal]:
    if isinstance(tree, Literal):
        yield tree
    children = list(ast.iter_child_nodes(tree))
    if isinstance(tree, Application):
        children += tree.arguments
    if isinstance(tree, InYears):
        children += [tree.value, tree.years]
    for child in children:
        yield from _literals(child)
