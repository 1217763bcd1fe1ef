"""A target below zero turns a ratio or a curve round, so that a worse result pays more."""

import ast

from quicktions import Fraction

from planengine.algebra.expressions import Number, is_known
from planengine.algebra.values import Value, as_fraction
from planengine.errors import InputError, Problem
from planengine.language.curves import Curve
from planengine.language.formulas import Formula
from planengine.language.rules import OnCurve, reachable
from planengine.language.syntax import Literal
from planengine.translation import tr

_FIX = tr("A worse result then pays more. See 'A planned loss' in the cookbook.")


def turned_ratio(formula: Formula, divisor: ast.expr, value: Value, year: int) -> Problem | None:
    """A loss of 12 against a planned loss of 10 would count as 120% of the target."""
    if not _is_negative(value):
        return None
    # The distance between two thresholds is meant to be below zero where less is better.
    is_difference = isinstance(divisor, ast.BinOp) and isinstance(divisor.op, ast.Sub)
    if is_difference or isinstance(divisor, ast.UnaryOp | Literal):
        return None
    name = formula.text[divisor.col_offset : divisor.end_col_offset]
    message = tr("{} is below zero in {}, so dividing by it turns this ratio round", name, year)
    return Problem(message, formula.place, _FIX)


def turned_curve(body: OnCurve, curve: Curve[Number], year: int) -> Problem | None:
    """80%, 100% and 120% of a planned loss fall, where the plan expects them to rise.

    Rungs and steps that fall make no curve at all, and are refused for this cause.
    """
    corners = curve.corners()
    if not all(map(is_known, corners)):
        return None
    if not as_fraction(corners[-1]) < as_fraction(corners[0]) <= 0:
        return None
    for formula in reachable(*body.thresholds):
        if isinstance(formula, Formula) and ("*" in formula.text or "×" in formula.text):
            message = tr("{} is below zero in {}, which turns this curve round", formula.text, year)
            doubt = Problem(message, formula.place, _FIX)
            if any(holds is False for holds, _ in curve.conditions()):
                raise InputError(doubt)
            return doubt
    return None


def _is_negative(value: Value) -> bool:
    if isinstance(value, tuple):
        return any(map(_is_negative, value))
    return isinstance(value, Fraction) and value.numerator < 0
