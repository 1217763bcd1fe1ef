"""A calculator that keeps the value of every part of every formula."""

import ast

from planengine.algebra.values import Value
from planengine.language.calculator import Calculator, Names
from planengine.language.formulas import Formula


class RecordingCalculator(Calculator):
    def __init__(self) -> None:
        super().__init__()
        self.records: list[tuple[Formula, dict[ast.expr, Value]]] = []

    def calculate(
        self, formula: Formula, scope: Names, seen: dict[ast.expr, Value] | None = None
    ) -> Value:
        seen = {} if seen is None else seen
        self.records.append((formula, seen))
        return super().calculate(formula, scope, seen)
