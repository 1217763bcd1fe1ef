"""Finds the divisions in a plan's awards whose divisor may be zero."""

import ast
from collections.abc import Iterator

from planengine.algebra.expressions import ZERO, Expression, is_known, walk
from planengine.analysis import intervals
from planengine.analysis.bounds import Bounds
from planengine.analysis.samples import YEAR, someone
from planengine.analysis.situations import SamplePlan, Situation
from planengine.analysis.watcher import Watcher
from planengine.errors import Place
from planengine.pay.member_year import MemberYear


def doubtful_divisors(sample: SamplePlan) -> Iterator[tuple[str, Place]]:
    """Each one's text and place. A divisor that the plan compares with zero counts as guarded."""
    basis, watcher = sample.basis(Situation(someone(sample.plan))), Watcher()
    member = basis.inputs.members[0]
    basis.calculator = watcher
    amounts = [award.amount for award in MemberYear(basis, member, YEAR).awards()]
    tests = [
        each
        for each in walk(amounts)
        if isinstance(each, Expression) and each.op in ("lt", "le", "eq")
    ]
    guarded = {arg for test in tests if ZERO in test.args for arg in test.args}
    bounds = Bounds(intervals.without_open_ends)
    for formula, seen in watcher.seen_in:
        for node in (
            x.right for x in seen if isinstance(x, ast.BinOp) and isinstance(x.op, ast.Div)
        ):
            values = seen[node] if isinstance(seen[node], tuple) else [seen[node]]
            if any(not is_known(x) and x not in guarded and ZERO in bounds.of(x) for x in values):
                start, end = node.col_offset, node.end_col_offset or 0
                yield formula.text[start:end], formula.place.narrowed(formula.text, start, end)
