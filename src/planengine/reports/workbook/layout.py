"""Gives each step a row and a formula. An expression that already has a row is read from there."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace

from planengine.algebra.calendar import DAY_ZERO
from planengine.algebra.expressions import Expression, Operand, Symbol, is_known, walk
from planengine.algebra.program import Program
from planengine.algebra.values import Value
from planengine.language.trace import Step
from planengine.language.types import Kind
from planengine.reports.workbook import formulas, precision
from planengine.reports.workbook.formulas import CellFormula
from planengine.reports.workbook.input_cells import InputCell
from planengine.reports.workbook.model import WorkbookModel

COLUMN = "C"
FIRST_ROW = 6
_LONGEST_INLINE = 120  # characters


@dataclass(frozen=True)
class CalculationRow:
    step: Step | None  # None for an intermediate result that the plan does not name
    formula: str | None  # None for a value that no input cell changes
    value: Value | None
    may_be_open: bool = False


class CellLayout:
    """`inputs` says where each input cell is; `open_` and `yes` are the words in such cells."""

    def __init__(
        self, model: WorkbookModel, inputs: Mapping[InputCell, str], open_: str, yes: str
    ) -> None:
        self.lines: list[CalculationRow | str] = []
        self._open, self._yes = formulas.quoted(open_), formulas.quoted(yes)
        self._operations = formulas.operations(self._open)
        symbols = list(walk(model.values()))
        expressions = [each for each in symbols if isinstance(each, Expression)]
        self._uses = Counter(
            arg
            for expression in expressions
            for arg in expression.args
            if isinstance(arg, Expression)
        )
        exact = Program(symbols)({cell: cell.value for cell in inputs if cell.value is not None})
        self._exact = dict(zip(symbols, exact, strict=True))
        self._formulas: dict[Symbol, CellFormula] = {
            cell: self._read(cell, address) for cell, address in inputs.items()
        }

    def add_heading(self, title: str) -> None:
        self.lines.append(title)

    def add(self, step: Step) -> None:
        if not isinstance(step.value, Symbol):
            self.lines.append(CalculationRow(step, None, step.value))
            return
        for expression in walk([step.value]):
            if isinstance(expression, Expression) and expression not in self._formulas:
                self._write(expression)
                # A date's own cell counts from another day zero, so formulas cannot read it.
                is_shown = expression is step.value and step.type.kind is not Kind.DATE
                if not is_shown and self._needs_a_row(expression):
                    self._place(expression, None)
        self._place(step.value, step)

    def formula_of(self, value: Operand) -> CellFormula:
        return formulas.constant(value) if is_known(value) else self._formulas[value]

    def _read(self, cell: InputCell, address: str) -> CellFormula:
        kind = cell.declared.type.kind
        typed = CellFormula("", cell.value, precision.size_of_cell(cell), is_typed=True)
        read = formulas.in_cell(typed, address, self._open, cell.value is None)
        if kind is Kind.YES_NO:
            return replace(read, text=f"({address}={self._yes})")
        return replace(read, text=f"({address}+{DAY_ZERO})") if kind is Kind.DATE else read

    def _write(self, expression: Expression) -> None:
        args = [self.formula_of(arg) for arg in expression.args]
        text, binding = self._operations[expression.op](*args)
        value, waits = self._exact[expression], formulas.all_waits(*args)
        sizes, values = [arg.size for arg in args], [arg.value for arg in args]
        size = precision.size_of_expression(expression.op, sizes, values, value)
        says_open = bool(waits) and expression.op in formulas.LAZY
        self._formulas[expression] = CellFormula(
            text, value, size, () if says_open else waits, binding, says_open=says_open
        )

    def _needs_a_row(self, expression: Expression) -> bool:
        written = self._formulas[expression]
        return (
            written.says_open or len(written.text) > _LONGEST_INLINE or self._uses[expression] > 1
        )

    def _place(self, symbol: Symbol, step: Step | None) -> None:
        written = self._formulas[symbol]
        may_be_open = written.says_open or bool(written.waits)
        is_date = step is not None and step.type.kind is Kind.DATE
        text = f"{written.text}-{DAY_ZERO}" if is_date else written.text
        formula = formulas.unless_open(written.waits, self._open, text)
        cell = f"{COLUMN}{FIRST_ROW + len(self.lines)}"
        self.lines.append(CalculationRow(step, formula, written.value, may_be_open))
        if not is_date:
            self._formulas[symbol] = formulas.in_cell(written, cell, self._open, may_be_open)
