"""Expressions laid out once as a list of instructions, to be evaluated exactly many times over."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import Expression, Known, Operand, Symbol, walk
from planengine.algebra.values import as_fraction

Operation = Callable[..., Operand | None]


class Program:
    """`outputs` as a function of their `inputs`. An output that has no value comes out as None.

    `lookups` are operations beside the core ones.

    >>> profit = Symbol()
    >>> program = Program([profit / 4, 4 / profit])
    >>> program({profit: Fraction(2)})
    [Fraction(1, 2), Fraction(2, 1)]
    >>> program({profit: Fraction(0)})
    [Fraction(0, 1), None]
    """

    def __init__(
        self, outputs: Sequence[Operand], lookups: Mapping[str, Operation] | None = None
    ) -> None:
        operations = {**_OPERATIONS, **(lookups or {})}
        symbols = list(walk(outputs))
        self.inputs = [each for each in symbols if not isinstance(each, Expression)]
        expressions = [each for each in symbols if isinstance(each, Expression)]
        self._slots = {each: slot for slot, each in enumerate([*self.inputs, *expressions])}
        self._start: list[Known | None] = [None] * len(symbols)
        self._steps: list[tuple[int, Callable[..., Any], list[int]]] = []
        for expression in expressions:
            arguments = [self._slot(arg) for arg in expression.args]
            operation = operations.get(expression.op, _no_value)
            self._steps.append((self._slots[expression], operation, arguments))
        self._outputs = [self._slot(output) for output in outputs]

    def __len__(self) -> int:
        return len(self._steps)

    def _slot(self, value: Operand) -> int:
        if isinstance(value, Symbol):
            return self._slots[value]
        self._start.append(value)
        return len(self._start) - 1

    def __call__(self, given: Mapping[Any, Known]) -> list[Known | None]:
        values = self._start.copy()
        values[: len(self.inputs)] = map(given.get, self.inputs)
        for slot, operation, arguments in self._steps:
            # Both branches of an `if` are worked out, so a fault counts only if it is used.
            try:
                if len(arguments) == 2:  # the usual case, and twice as quick
                    values[slot] = operation(values[arguments[0]], values[arguments[1]])
                else:
                    values[slot] = operation(*[values[each] for each in arguments])
            except (ArithmeticError, TypeError, AttributeError):
                values[slot] = None
        return [values[slot] for slot in self._outputs]

    def numbers(self, given: Mapping[Any, Known]) -> list[Fraction | None]:
        """The outputs, for a program that gives only numbers."""
        return [None if each is None else as_fraction(each) for each in self(given)]


def _no_value(*_: Known | None) -> None:
    """For what only the engine can look up: prices, dates and lists that turn on an input."""


def _if(condition: bool | None, then: Known | None, otherwise: Known | None) -> Known | None:
    if condition is None:
        return None
    return then if condition else otherwise


def _never_negative(amount: Fraction) -> Fraction | None:
    return amount if amount >= 0 else None


def _provided(value: Known | None, test: bool | None, _fault: str) -> Known | None:
    return value if test else None


def _and(*tests: bool | None) -> bool | None:
    if False in tests:
        return False
    return None if None in tests else True


def _or(*tests: bool | None) -> bool | None:
    if True in tests:
        return True
    return None if None in tests else False


def _not(test: bool | None) -> bool | None:
    return None if test is None else not test


def _equal(left: Known | None, right: Known | None) -> bool | None:
    return None if left is None or right is None else left == right


_OPERATIONS: dict[str, Operation] = {
    **ops.EXACT,
    "mul": ops.multiply,
    "div": ops.divide,
    "if": _if,
    "never_negative": _never_negative,
    "provided": _provided,
    "and": _and,
    "or": _or,
    "not": _not,
    "eq": _equal,
}
