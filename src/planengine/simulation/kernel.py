"""Expressions laid out as NumPy calls on a few reused buffers, each small enough for the cache."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from quicktions import Fraction

from planengine.algebra.expressions import Expression, Symbol, is_known, walk
from planengine.algebra.values import Value

Array: TypeAlias = NDArray[Any]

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


def is_condition(value: Value) -> bool:
    while isinstance(value, Expression) and value.op == "if":
        value = value.args[1]
    return value.op in _TESTS if isinstance(value, Expression) else isinstance(value, bool)


class Kernel:
    """`outputs` over columns of floats. Numbers come out as the nearest integers."""

    def __init__(self, outputs: Sequence[Value]) -> None:
        outputs = [x if is_condition(x) or is_known(x) else Expression("rint", x) for x in outputs]
        symbols = list(walk(outputs))
        expressions = [each for each in symbols if isinstance(each, Expression)]
        self._inputs: list[Value] = [each for each in symbols if not isinstance(each, Expression)]
        self._types = [np.bool_ if is_condition(each) else np.int64 for each in outputs]
        self._slot_of: dict[Value, int] = {each: n for n, each in enumerate(self._inputs)}
        self._slots: list[Any] = [None] * len(self._inputs)
        self._free: dict[bool, list[int]] = {False: [], True: []}
        last_use = {
            arg: expression
            for expression in expressions
            for arg in expression.args
            if isinstance(arg, Expression)
        }
        for output in outputs:
            last_use.pop(output, None)
        self._steps = [self._step(expression, last_use) for expression in expressions]
        self._outputs = [self._slot(output) for output in outputs]

    def _step(
        self, expression: Expression, last_use: dict[Expression, Expression]
    ) -> tuple[Callable[..., object], list[int], int]:
        slot_of = self._filled if expression.op in ("min", "max") else self._slot
        arguments = [slot_of(arg) for arg in expression.args]
        spent = [arg for arg in dict.fromkeys(expression.args) if last_use.get(arg) is expression]
        in_place = len(arguments) <= 2  # a longer call reads arguments after it has first written
        if in_place:
            self._release(spent)
        if not (free := self._free[is_condition(expression)]):
            free.append(len(self._slots))
            self._slots.append(np.empty(ROWS, np.bool_ if is_condition(expression) else np.float64))
        self._slot_of[expression] = free.pop()
        if not in_place:
            self._release(spent)
        return NUMPY[expression.op], arguments, self._slot_of[expression]

    def _release(self, expressions: list[Value]) -> None:
        for expression in expressions:
            self._free[is_condition(expression)].append(self._slot_of[expression])

    def _filled(self, value: Value) -> int:
        """NumPy takes a minimum three times as fast against an array as against one number."""
        if value not in self._slot_of and len(self._slots) < _MOST_FILLED:
            self._slot_of[value] = len(self._slots)
            self._slots.append(np.full(ROWS, float(value)))
        return self._slot_of[value] if value in self._slot_of else self._slot(value)

    def _slot(self, value: Value) -> int:
        if isinstance(value, Symbol):
            return self._slot_of[value]
        self._slots.append(np.float64(value) if isinstance(value, Fraction) else np.bool_(value))
        return len(self._slots) - 1

    def __call__(self, columns: Mapping[Value, Array], rows: int) -> list[Array]:
        inputs = [columns[each] for each in self._inputs]
        results: list[Array] = [np.empty(rows, each) for each in self._types]
        slots = self._slots.copy()
        with np.errstate(all="ignore"):  # both branches of an `if` are worked out
            for start in range(0, rows, ROWS):
                part = slice(start, start + ROWS)
                if (left := rows - start) < ROWS:
                    slots = [x[:left] if isinstance(x, np.ndarray) else x for x in slots]
                slots[: len(inputs)] = [column[part] for column in inputs]
                for operation, arguments, out in self._steps:
                    operation(*[slots[each] for each in arguments], out=slots[out])
                for result, slot in zip(results, self._outputs, strict=True):
                    result[part] = slots[slot]
        return results
