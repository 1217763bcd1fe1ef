"""Terms laid out once as a list of instructions, to be evaluated exactly many times over."""

from collections.abc import Callable, Mapping, Sequence

from planengine.algebra.lists import checked
from planengine.algebra.ops import EXACT
from planengine.algebra.terms import Symbol, Term, Value, walk


class Program:
    """`outputs` as a function of their `inputs`. An output that has no value comes out as None.

    `lookups` are operations beside the core ones.
    """

    def __init__(
        self, outputs: Sequence[Value], lookups: Mapping[str, Callable[..., Value]] | None = None
    ) -> None:
        operations = {**_OPERATIONS, **(lookups or {})}
        symbols = list(walk(outputs))
        self.inputs: list[Value] = [each for each in symbols if not isinstance(each, Term)]
        terms = [each for each in symbols if isinstance(each, Term)]
        self._slots = {each: slot for slot, each in enumerate([*self.inputs, *terms])}
        self._start: list[Value] = [None] * len(symbols)
        self._steps: list[tuple[int, Callable[..., Value], list[int]]] = [
            (
                self._slots[term],
                operations.get(term.op, _no_value),
                [self._slot(arg) for arg in term.args],
            )
            for term in terms
        ]
        self._outputs = [self._slot(output) for output in outputs]

    def __len__(self) -> int:
        return len(self._steps)

    def _slot(self, value: Value) -> int:
        if isinstance(value, Symbol):
            return self._slots[value]
        self._start.append(value)
        return len(self._start) - 1

    def __call__(self, given: Mapping[Value, Value]) -> list[Value]:
        values = self._start.copy()
        values[: len(self.inputs)] = [given.get(each) for each in self.inputs]
        for slot, operation, arguments in self._steps:
            # Both branches of an `if` are worked out, so a fault counts only if it is used.
            try:
                values[slot] = operation(*[values[each] for each in arguments])
            except (ArithmeticError, TypeError, AttributeError):
                values[slot] = None
        return [values[slot] for slot in self._outputs]


def _no_value(*_: Value) -> None:
    """For what only the engine can look up: prices, dates and lists that turn on an input."""


def _if(condition: Value, then: Value, otherwise: Value) -> Value:
    return None if condition is None else then if condition else otherwise


def _never_negative(amount: Value) -> Value:
    return amount if amount >= 0 else None


def _logic(decisive: bool) -> Callable[..., Value]:
    return lambda *tests: decisive if decisive in tests else None if None in tests else not decisive


_OPERATIONS: dict[str, Callable[..., Value]] = {
    **EXACT,
    "mul": lambda left, right: checked(left * right),
    "div": lambda left, right: checked(left / right),
    "if": _if,
    "never_negative": _never_negative,
    "provided": lambda value, test, _fault: value if test else None,
    "and": _logic(decisive=False),
    "or": _logic(decisive=True),
    "not": lambda test: _if(test, False, True),
    "eq": lambda left, right: None if left is None or right is None else left == right,
}
