"""Lists in formulas: arithmetic applies to each item, as in a spreadsheet's array formula."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.terms import ONE, Symbol, Term, Value
from planengine.translation import tr

LONGEST = 1_000


@dataclass(frozen=True)
class UnknownList:
    """A list of which not even the length is known. `item` stands for any one of its items.

    Its summaries are terms named `list_…`, with `source` and `item` as their arguments.
    """

    source: Symbol
    item: Value


_LISTS = frozenset({tuple, UnknownList})


def is_list(value: Value) -> bool:
    return type(value) in _LISTS


def for_each(function: Callable[..., Value], *args: Value) -> Value:
    """Apply `function` item by item where arguments are lists, and once where none is."""
    if _LISTS.isdisjoint(map(type, args)):
        return function(*args)
    lists = [arg for arg in args if is_list(arg)]
    if unknown := [each.source for each in lists if isinstance(each, UnknownList)]:
        source = Term("list", *unknown) if len(set(unknown)) > 1 else unknown[0]
        return UnknownList(source, function(*(_any_item(arg, source) for arg in args)))
    lengths = sorted({len(each) for each in lists})
    if len(lengths) > 1:
        complaint = tr("pairs a list of {} with a list of {}", lengths[0], lengths[-1])
        raise ops.UndefinedError(complaint)
    columns = [arg if is_list(arg) else [arg] * lengths[0] for arg in args]
    return tuple(function(*row) for row in zip(*columns, strict=True))


def _any_item(value: Value, source: Symbol) -> Value:
    if isinstance(value, UnknownList):
        return value.item
    return Term("list_item", source, *value) if is_list(value) else value


def concatenated(lists: Sequence[Value]) -> Value:
    """One list from the lists that an input holds in several years."""
    if unknown := [each for each in lists if isinstance(each, UnknownList)]:
        return UnknownList(Term("list", *(each.source for each in unknown)), unknown[0].item)
    items = tuple(item for each in lists for item in each)
    if len(items) > LONGEST:
        raise ops.UndefinedError(tr("makes a list of more than {:,} items", LONGEST))
    return items


def sequence(length: Value) -> Value:
    if isinstance(length, Symbol):
        return UnknownList(length, Term("list_item", length, ONE, length))
    if length > LONGEST:
        raise ops.UndefinedError(tr("makes a list of more than {:,} items", LONGEST))
    return tuple(Fraction(number) for number in range(1, math.floor(length) + 1))


def _summary(name: str, known: Callable[[Value], Value], needs_items: bool = False) -> Value:
    def summarise(values: Value) -> Value:
        if isinstance(values, UnknownList):
            return Term(f"list_{name}", values.source, values.item)
        if needs_items and not values:
            raise ops.UndefinedError(tr("takes the {} of an empty list", name))
        return known(values)

    return summarise


def _times(left: Value, right: Value) -> Value:
    return checked(left * right)


def checked(value: Value) -> Value:
    """Refuse numbers so long that working with them would take minutes."""
    if type(value) is Fraction and (
        value.numerator.bit_length() + value.denominator.bit_length() > 2 * ops.MOST_BITS
    ):
        raise ops.UndefinedError(tr("gives a number with too many digits"))
    return value


def _sum(values: Sequence[Value]) -> Value:
    return reduce(lambda left, right: checked(left + right), values) if values else Fraction(0)


total = _summary("sum", _sum)
product = _summary("product", lambda values: reduce(_times, values, ONE))
mean = _summary("mean", lambda values: _sum(values) / len(values), needs_items=True)
least = _summary("min", lambda values: reduce(ops.smaller, values), needs_items=True)
greatest = _summary("max", lambda values: reduce(ops.larger, values), needs_items=True)
every = _summary("all", lambda values: ops.all_of(*values))
some = _summary("any", lambda values: ops.any_of(*values))


def count(values: Value) -> Value:
    if isinstance(values, UnknownList):
        return Term("list_sum", values.source, ONE)
    return Fraction(len(values))
