"""Expressions as NumPy calls on a few reused buffers, each small enough for the cache."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from quicktions import Fraction

from planengine.algebra.expressions import Expression, Operand, Symbol, is_known, walk
from planengine.algebra.values import as_fraction
from planengine.simulation.threads import THREADS, in_threads

Array: TypeAlias = NDArray[Any]
Columns: TypeAlias = Mapping[Symbol, Array]

ROWS = 32_768  # of a buffer
_MOST_FILLED = 200  # beyond so many slots, a constant gets no buffer of its own


def _choose(test: Array, then: Array, otherwise: Array, out: Array) -> None:
    out[:] = np.where(test, then, otherwise)


def _across(pair: np.ufunc) -> Callable[..., None]:
    def combine(first: Array, *others: Array, out: Array) -> None:
        for other in others:
            first = pair(first, other, out=out)

    return combine


_TESTS: dict[str, Callable[..., object]] = {
    "lt": np.less,
    "le": np.less_equal,
    "eq": np.equal,
    "not": np.logical_not,
    "and": _across(np.logical_and),
    "or": _across(np.logical_or),
}
NUMPY: dict[str, Callable[..., object]] = {
    "add": np.add,
    "sub": np.subtract,
    "mul": np.multiply,
    "div": np.divide,
    "pow": np.power,
    "min": np.minimum,
    "max": np.maximum,
    "floor": np.floor,
    "trunc": np.trunc,
    "rint": np.rint,
    "abs": np.absolute,
    "copysign": np.copysign,
    "if": _choose,
    **_TESTS,
}


def is_condition(value: Operand) -> bool:
    while isinstance(value, Expression) and value.op == "if":
        value = value.args[1]
    return value.op in _TESTS if isinstance(value, Expression) else isinstance(value, bool)


class Kernel:
    """`outputs` over columns of floats. Numbers come out as the nearest integers.

    Each input, constant and intermediate result has a *slot*. A slot whose result is no longer
    needed is used again.
    """

    def __init__(self, outputs: Sequence[Operand]) -> None:
        outputs = [_rounded(each) for each in outputs]
        symbols = list(walk(outputs))
        expressions = [each for each in symbols if isinstance(each, Expression)]
        self._inputs = [each for each in symbols if not isinstance(each, Expression)]
        self._types = [np.bool_ if is_condition(each) else np.int64 for each in outputs]
        self._slot_of: dict[Operand, int] = {each: n for n, each in enumerate(self._inputs)}
        self._slots: list[Any] = [None] * len(self._inputs)
        self._written: list[int] = []  # the slots that hold results
        self._free: dict[bool, list[int]] = {False: [], True: []}  # by whether for conditions
        last_use: dict[Operand, Expression] = {}
        for expression in expressions:
            last_use |= {arg: expression for arg in expression.args if isinstance(arg, Expression)}
        for output in outputs:
            last_use.pop(output, None)
        self._steps = [self._step(expression, last_use) for expression in expressions]
        self._outputs = [self._slot(output) for output in outputs]
        self._slots_by_thread = [self._slots]

    def _step(
        self, expression: Expression, last_use: Mapping[Operand, Expression]
    ) -> tuple[Callable[..., object], list[int], int]:
        """The NumPy call, the slots of its arguments, and the slot of its result."""
        slot_of = self._filled if expression.op in ("min", "max") else self._slot
        arguments = [slot_of(arg) for arg in expression.args]
        spent = [arg for arg in dict.fromkeys(expression.args) if last_use.get(arg) is expression]
        in_place = len(arguments) <= 2  # a longer call reads arguments after it has first written
        if in_place:
            self._release(spent)
        self._slot_of[expression] = self._free_slot(is_condition(expression))
        if not in_place:
            self._release(spent)
        return NUMPY[expression.op], arguments, self._slot_of[expression]

    def _free_slot(self, for_condition: bool) -> int:
        if self._free[for_condition]:
            return self._free[for_condition].pop()
        self._written.append(len(self._slots))
        self._slots.append(np.empty(ROWS, np.bool_ if for_condition else np.float64))
        return self._written[-1]

    def _release(self, expressions: list[Operand]) -> None:
        for expression in expressions:
            self._free[is_condition(expression)].append(self._slot_of[expression])

    def _filled(self, value: Operand) -> int:
        """NumPy takes a minimum three times as fast against an array as against one number."""
        is_new_constant = isinstance(value, Fraction) and value not in self._slot_of
        if is_new_constant and len(self._slots) < _MOST_FILLED:
            self._slot_of[value] = len(self._slots)
            self._slots.append(np.full(ROWS, float(as_fraction(value))))
        return self._slot_of[value] if value in self._slot_of else self._slot(value)

    def _slot(self, value: Operand) -> int:
        if isinstance(value, Symbol):
            return self._slot_of[value]
        self._slots.append(np.float64(value) if isinstance(value, Fraction) else np.bool_(value))
        return len(self._slots) - 1

    def __call__(self, columns: Columns, rows: int) -> tuple[list[Array], dict[Symbol, float]]:
        """The outputs, and the largest magnitude in each of the columns."""
        results: list[Array] = [np.empty(rows, each) for each in self._types]
        starts = range(0, rows, ROWS)
        threads = min(THREADS, len(starts))
        while len(self._slots_by_thread) < threads:
            self._slots_by_thread.append(self._with_new_buffers())
        to_do = iter(starts)  # shared, so that a quicker thread takes more

        def work(slots: list[Any]) -> list[list[float]]:
            return [self._run(slots, columns, results, start) for start in to_do]

        sizes = [row for each in in_threads(work, self._slots_by_thread[:threads]) for row in each]
        return results, dict(zip(columns, np.max(sizes, axis=0).tolist(), strict=True))

    def _with_new_buffers(self) -> list[Any]:
        slots = self._slots.copy()
        for index in self._written:
            slots[index] = np.empty_like(slots[index])
        return slots

    def _run(
        self, slots: list[Any], columns: Columns, results: list[Array], start: int
    ) -> list[float]:
        """Fills in one buffer's worth of rows, and measures the columns while they are cached."""
        part, rows_left = slice(start, start + ROWS), len(results[0]) - start
        if rows_left < ROWS:
            slots = [x[:rows_left] if isinstance(x, np.ndarray) else x for x in slots]
        slots = [*(columns[each][part] for each in self._inputs), *slots[len(self._inputs) :]]
        with np.errstate(all="ignore"):  # both branches of an `if` are worked out
            for operation, arguments, out in self._steps:
                operation(*[slots[each] for each in arguments], out=slots[out])
            for result, slot in zip(results, self._outputs, strict=True):
                result[part] = slots[slot]
        return [magnitude(column[part]) for column in columns.values()]


def magnitude(column: Array) -> float:
    return float(max(column.max(), -column.min()))


def _rounded(output: Operand) -> Operand:
    return output if is_condition(output) or is_known(output) else Expression("rint", output)
