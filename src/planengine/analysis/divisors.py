"""Finds the divisions in a plan's awards whose divisor may be zero."""

import ast
from collections.abc import Iterator

from planengine.algebra.expressions import ZERO, Expression, Number, Operand, Symbol, walk
from planengine.algebra.values import Value
from planengine.analysis import intervals
from planengine.analysis.bounds import Bounds
from planengine.analysis.recording import RecordingCalculator
from planengine.analysis.samples import YEAR, someone
from planengine.analysis.situations import SamplePlan, Situation
from planengine.errors import Place
from planengine.pay.member_year import MemberYear


def doubtful_divisors(sample: SamplePlan) -> Iterator[tuple[str, Place]]:
    """The text and place of each such divisor, unless the plan compares it with zero."""
    basis = sample.basis(Situation(someone(sample.plan)))
    calculator = RecordingCalculator()
    basis.calculator = calculator
    awards = MemberYear(basis, basis.inputs.members[0], YEAR).awards()
    guarded = _compared_with_zero([award.amount for award in awards])
    bounds = Bounds(intervals.without_open_ends)

    def may_be_zero(divisor: Value) -> bool:
        if isinstance(divisor, tuple):
            return any(map(may_be_zero, divisor))
        return isinstance(divisor, Symbol) and divisor not in guarded and ZERO in bounds.of(divisor)

    for formula, values in calculator.records:
        for node in values:
            if not (isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div)):
                continue
            if may_be_zero(values[node.right]):
                start, end = node.right.col_offset, node.right.end_col_offset or 0
                yield formula.text[start:end], formula.place.narrowed(formula.text, start, end)


def _compared_with_zero(amounts: list[Number]) -> set[Operand]:
    found: set[Operand] = set()
    for each in walk(amounts):
        if isinstance(each, Expression) and each.op in ("lt", "le", "eq") and ZERO in each.args:
            found.update(each.args)
    return found
