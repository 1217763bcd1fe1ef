"""Numbers and conditions that may not be known yet.

A calculation runs on exact fractions. Where it meets a `Symbol` (an input that is missing, or
that the caller wants to vary), it goes on and returns an `Expression`: the arithmetic that is left
to do. Bounds, NumPy batches and spreadsheet formulas each evaluate expressions with a table of
operations of their own.

>>> class Named(Symbol):
...     def __repr__(self):
...         return "profit"
>>> bonus = Named() * Fraction(2, 100) + Fraction(1_000)
>>> bonus
add(mul(profit, 1/50), 1000)
>>> is_known(bonus), is_known(Fraction(1_000))
(False, True)
"""

from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, ClassVar, NoReturn, TypeAlias, TypeVar
from weakref import WeakValueDictionary

from quicktions import Fraction

if TYPE_CHECKING:
    from typing_extensions import TypeIs

T = TypeVar("T")

ZERO = Fraction(0)
ONE = Fraction(1)


class Symbol:
    """A value that is not known. Arithmetic on it builds expressions."""

    __slots__ = ()

    def __bool__(self) -> NoReturn:
        raise TypeError("an unknown value is neither true nor false; use ops.choose")

    def __add__(self, other: "Number | int") -> "Symbol":
        return self if other == 0 else Expression("add", self, other)

    def __radd__(self, other: Fraction | int) -> "Symbol":
        return self if other == 0 else Expression("add", other, self)

    def __sub__(self, other: "Number | int") -> "Symbol":
        return self if other == 0 else Expression("sub", self, other)

    def __rsub__(self, other: Fraction | int) -> "Symbol":
        return Expression("sub", other, self)

    def __mul__(self, other: "Number | int") -> "Symbol":
        return self if other == 1 else Expression("mul", self, other)

    def __rmul__(self, other: Fraction | int) -> "Symbol":
        return self if other == 1 else Expression("mul", other, self)

    def __truediv__(self, other: "Number | int") -> "Symbol":
        if other == 0:
            raise ZeroDivisionError
        return self if other == 1 else Expression("div", self, other)

    def __rtruediv__(self, other: Fraction | int) -> "Symbol":
        return Expression("div", other, self)

    def __neg__(self) -> "Symbol":
        return Expression("sub", ZERO, self)


Number: TypeAlias = Fraction | Symbol  # also a date, as its day number
Condition: TypeAlias = bool | Symbol
Known: TypeAlias = Fraction | bool | str  # the str is a text, or the option that was chosen
Operand: TypeAlias = Known | Symbol


class Expression(Symbol):
    """An operation on operands, of which at least one is unknown.

    Equal expressions are one object, so comparing them is quick and none is worked out twice.
    """

    __slots__ = ("__weakref__", "args", "op")
    _alive: ClassVar[WeakValueDictionary[object, "Expression"]] = WeakValueDictionary()

    op: str
    args: tuple[Operand, ...]

    def __new__(cls, op: str, *given: Operand | int) -> "Expression":
        args = tuple([_as_operand(each) for each in given])
        key = (op, args, tuple([type(arg) is bool for arg in args]))  # in Python, True == 1
        expression = cls._alive.get(key)
        if expression is None:
            expression = cls._alive[key] = super().__new__(cls)
            expression.op, expression.args = op, args
        return expression

    def __repr__(self) -> str:
        return f"{self.op}({', '.join(map(str, self.args))})"


def _as_operand(given: Operand | int) -> Operand:
    if isinstance(given, bool) or not isinstance(given, int):
        return given
    return Fraction(given)


def is_known(value: Operand) -> "TypeIs[Known]":
    return not isinstance(value, Symbol)


def walk(values: Iterable[object], skip: Container[Symbol] = ()) -> Iterator[Symbol]:
    """Each symbol in `values` once, arguments before the expression that uses them.

    A symbol in `skip` is left out, with all that only it leads to.
    """
    seen: set[Symbol] = set()
    pending = [(value, False) for value in values if isinstance(value, Symbol)]
    pending.reverse()
    while pending:
        symbol, has_had_its_arguments = pending.pop()
        if has_had_its_arguments:
            yield symbol
        elif symbol not in seen and symbol not in skip:
            seen.add(symbol)
            pending.append((symbol, True))
            if isinstance(symbol, Expression):
                for arg in reversed(symbol.args):
                    if isinstance(arg, Symbol):
                        pending.append((arg, False))


def fold(
    values: Iterable[Operand],
    operations: Mapping[str, Callable[..., T]],
    leaf: Callable[[Operand], T],
) -> list[T]:
    """Evaluate expressions with a table of operations. `leaf` translates constants and unknowns."""
    values = list(values)
    done: dict[Symbol, T] = {}

    def result(value: Operand) -> T:
        return done[value] if isinstance(value, Symbol) else leaf(value)

    for symbol in walk(values):
        if isinstance(symbol, Expression):
            done[symbol] = operations[symbol.op](*map(result, symbol.args))
        else:
            done[symbol] = leaf(symbol)
    return [result(value) for value in values]
