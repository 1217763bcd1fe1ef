"""Values that are not known yet.

A calculation runs on exact fractions. Where it meets a `Symbol` (an input that is missing, or
that the caller wants to vary), it goes on and returns a `Term`: the arithmetic that is left to
do. Bounds, NumPy batches and spreadsheet formulas are each a table of operations over terms.
"""

from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from typing import Any, ClassVar, NoReturn, TypeAlias, TypeVar
from weakref import WeakValueDictionary

from quicktions import Fraction

# A Fraction (dates too, as day numbers), bool, str, record, list or Symbol.
# The plan's type check, not Python's, guarantees which.
Value: TypeAlias = Any

T = TypeVar("T")

ZERO = Fraction(0)
ONE = Fraction(1)


class Symbol:
    """A value that is not known. Arithmetic on it builds terms."""

    __slots__ = ()

    def __bool__(self) -> NoReturn:
        raise TypeError("an unknown value is neither true nor false; use ops.choose")

    def __add__(self, other: Value) -> "Symbol":
        return self if other == 0 else Term("add", self, other)

    def __radd__(self, other: Value) -> "Symbol":
        return self if other == 0 else Term("add", other, self)

    def __sub__(self, other: Value) -> "Symbol":
        return self if other == 0 else Term("sub", self, other)

    def __rsub__(self, other: Value) -> "Symbol":
        return Term("sub", other, self)

    def __mul__(self, other: Value) -> "Symbol":
        return self if other == 1 else Term("mul", self, other)

    def __rmul__(self, other: Value) -> "Symbol":
        return self if other == 1 else Term("mul", other, self)

    def __truediv__(self, other: Value) -> "Symbol":
        if other == 0:
            raise ZeroDivisionError
        return self if other == 1 else Term("div", self, other)

    def __rtruediv__(self, other: Value) -> "Symbol":
        return Term("div", other, self)

    def __neg__(self) -> "Symbol":
        return Term("sub", ZERO, self)


class Term(Symbol):
    """An operation on values, of which at least one is unknown. Equal terms are one object."""

    __slots__ = ("__weakref__", "args", "op")
    _alive: ClassVar[WeakValueDictionary[object, "Term"]] = WeakValueDictionary()

    op: str
    args: tuple[Value, ...]

    def __new__(cls, op: str, *args: Value) -> "Term":
        args = tuple(Fraction(arg) if type(arg) is int else arg for arg in args)
        key = (op, args, tuple(type(arg) is bool for arg in args))  # in Python, True == 1
        term = cls._alive.get(key)
        if term is None:
            term = cls._alive[key] = super().__new__(cls)
            term.op, term.args = op, args
        return term

    def __repr__(self) -> str:
        return f"{self.op}({', '.join(map(str, self.args))})"


def is_known(value: Value) -> bool:
    return not isinstance(value, Symbol)


def walk(values: Iterable[Value], skip: Container[Symbol] = ()) -> Iterator[Symbol]:
    """Each symbol in `values` once, arguments before the term that uses them.

    A symbol in `skip` is left out, with all that only it leads to.
    """
    seen: set[Symbol] = set()
    pending = [(value, False) for value in reversed(list(values))]
    while pending:
        value, expanded = pending.pop()
        if expanded:
            yield value
        elif isinstance(value, Symbol) and value not in seen and value not in skip:
            seen.add(value)
            pending.append((value, True))
            if isinstance(value, Term):
                pending.extend((arg, False) for arg in reversed(value.args))


def fold(
    values: Iterable[Value], operations: Mapping[str, Callable[..., T]], leaf: Callable[[Value], T]
) -> list[T]:
    """Evaluate terms with a table of operations. `leaf` translates constants and unknowns."""
    values = list(values)
    done: dict[Symbol, T] = {}

    def result(value: Value) -> T:
        return done[value] if isinstance(value, Symbol) else leaf(value)

    for symbol in walk(values):
        if isinstance(symbol, Term):
            done[symbol] = operations[symbol.op](*map(result, symbol.args))
        else:
            done[symbol] = leaf(symbol)
    return [result(value) for value in values]
