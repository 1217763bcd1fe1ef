"""Finds the divisions in a plan's awards whose divisor may be zero."""

import ast
from collections.abc import Iterator, Mapping
from fractions import Fraction

from planengine.algebra.terms import ZERO, Term, Value, is_known, walk
from planengine.analysis import intervals
from planengine.analysis.bounds import Bounds
from planengine.analysis.intervals import Interval
from planengine.analysis.samples import YEAR, Sampler, someone
from planengine.errors import Place
from planengine.inputs.model import Inputs
from planengine.language.calculator import Calculator, Names
from planengine.language.declarations import Section, Unknown
from planengine.language.formulas import Formula
from planengine.language.plan import Plan
from planengine.pay.basis import Basis
from planengine.pay.member_year import MemberYear

_HAIR = Fraction(1, 10**9)


class _Watcher(Calculator):
    """Notes the value of each divisor."""

    def __init__(self) -> None:
        super().__init__()
        self.divisors: list[tuple[Formula, ast.expr, Value]] = []

    def calculate(
        self, formula: Formula, scope: Names, seen: dict[ast.expr, Value] | None = None
    ) -> Value:
        seen = {} if seen is None else seen
        result = super().calculate(formula, scope, seen)
        for node in seen:
            if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div):
                value = seen[node.right]
                items = value if isinstance(value, tuple) else [value]
                self.divisors += [(formula, node.right, item) for item in items]
        return result


def doubtful_divisors(
    plan: Plan, sampler: Sampler, readings: Mapping[str, str]
) -> Iterator[tuple[str, Place]]:
    """Each one's text and place. A divisor that the plan compares with zero counts as guarded."""
    member, watcher = someone(plan), _Watcher()
    lens = sampler.lens(lambda unknown, _: unknown.input.section is not Section.SERVICE)
    basis = Basis(plan, sampler.with_prices(Inputs((member,))), readings, lens)
    basis.calculator = watcher
    amounts = [award.amount for award in MemberYear(basis, member, YEAR).awards()]
    tests = [
        each for each in walk(amounts) if isinstance(each, Term) and each.op in ("lt", "le", "eq")
    ]
    guarded = {arg for test in tests if ZERO in test.args for arg in test.args}
    bounds = Bounds(_without_open_ends)
    for formula, node, value in watcher.divisors:
        if not is_known(value) and value not in guarded and ZERO in bounds.of(value):
            start, end = node.col_offset, node.end_col_offset or 0
            yield formula.text[start:end], formula.place.narrowed(formula.text, start, end)


def _without_open_ends(leaf: Value) -> Interval:
    interval = intervals.of_leaf(leaf)
    if not isinstance(leaf, Unknown):
        return interval
    limits, is_price = leaf.input.limits, leaf.input.section is Section.PRICES
    return Interval(
        interval.low + _HAIR * (interval.low == limits.above or is_price),
        interval.high - _HAIR * (interval.high == limits.below),
    )
