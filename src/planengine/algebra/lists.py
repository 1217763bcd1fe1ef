"""Lists in formulas: arithmetic applies to each item, as in a spreadsheet's array formula."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial, reduce
from typing import TYPE_CHECKING

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import ONE, Condition, Expression, Number, Operand, Symbol
from planengine.algebra.values import (
    Item,
    UnknownList,
    Value,
    ValueList,
    as_condition,
    as_item,
    as_number,
    as_operand,
    as_record,
)
from planengine.translation import tr

if TYPE_CHECKING:
    from typing_extensions import TypeIs

LONGEST = 1_000
_LIST_TYPES = frozenset({tuple, UnknownList})


def is_list(value: Value) -> "TypeIs[ValueList]":
    return type(value) in _LIST_TYPES


def for_each(function: Callable[..., Value], *args: Value) -> Value:
    """Apply `function` item by item where arguments are lists, and once where none is.

    >>> for_each(max, (Fraction(1), Fraction(5)), Fraction(3))
    (Fraction(3, 1), Fraction(5, 1))
    """
    if _LIST_TYPES.isdisjoint(map(type, args)):
        return function(*args)
    sources = [arg.source for arg in args if isinstance(arg, UnknownList)]
    if sources:
        source = Expression("list", *sources) if len(set(sources)) > 1 else sources[0]
        return UnknownList(source, as_item(function(*(_any_item(arg, source) for arg in args))))
    lengths = sorted({len(arg) for arg in args if isinstance(arg, tuple)})
    if len(lengths) > 1:
        complaint = tr("pairs a list of {} with a list of {}", lengths[0], lengths[-1])
        raise ops.UndefinedError(complaint)
    columns = [arg if isinstance(arg, tuple) else [arg] * lengths[0] for arg in args]
    return tuple(as_item(function(*row)) for row in zip(*columns, strict=True))


def _any_item(value: Value, source: Symbol) -> Item:
    if isinstance(value, UnknownList):
        return value.item
    if isinstance(value, tuple):
        return Expression("list_item", source, *map(as_operand, value))
    return value


def choose(condition: Condition, then: Value, otherwise: Value) -> Value:
    """One of two values of the same type. Unlike `if()`, it does not pair two lists."""
    if not isinstance(condition, Symbol):
        return then if condition else otherwise
    if not (is_list(then) and is_list(otherwise)):
        return ops.choose(condition, as_operand(then), as_operand(otherwise))
    if isinstance(then, tuple) and isinstance(otherwise, tuple) and len(then) == len(otherwise):
        pick = partial(_choose_if_different, condition)
        return tuple(_by_field(pick, pair) for pair in zip(then, otherwise, strict=True))
    # The length itself waits for the condition.
    unknown = [each for each in (then, otherwise) if isinstance(each, UnknownList)]
    source = Expression("list", condition, *(each.source for each in unknown))
    items = [item for each in (then, otherwise) if isinstance(each, tuple) for item in each]
    items += [each.item for each in unknown]
    return UnknownList(source, _by_field(partial(Expression, "list_item", source), items))


def _choose_if_different(condition: Condition, then: Operand, otherwise: Operand) -> Operand:
    return then if then == otherwise else ops.choose(condition, then, otherwise)


def _by_field(combine: Callable[..., Operand], items: Sequence[Item]) -> Item:
    """Combine `items` into one. Records are combined field by field."""
    if not isinstance(items[0], Mapping):
        return combine(*map(as_operand, items))
    return {name: combine(*(as_record(item)[name] for item in items)) for name in items[0]}


def concatenated(lists: Sequence[ValueList]) -> ValueList:
    """One list from the lists that an input holds in several years."""
    unknown = [each for each in lists if isinstance(each, UnknownList)]
    if unknown:
        return UnknownList(Expression("list", *(each.source for each in unknown)), unknown[0].item)
    items = tuple(item for each in lists if isinstance(each, tuple) for item in each)
    if len(items) > LONGEST:
        raise ops.UndefinedError(tr("makes a list of more than {:,} items", LONGEST))
    return items


def sequence(length: Number) -> ValueList:
    if isinstance(length, Symbol):
        return UnknownList(length, Expression("list_item", length, ONE, length))
    if length > LONGEST:
        raise ops.UndefinedError(tr("makes a list of more than {:,} items", LONGEST))
    return tuple(Fraction(number) for number in range(1, math.floor(length) + 1))


def count(values: ValueList) -> Number:
    if isinstance(values, UnknownList):
        return Expression("list_sum", values.source, ONE)
    return Fraction(len(values))


def total(values: ValueList) -> Number:
    if isinstance(values, UnknownList):
        return _summary("sum", values)
    return reduce(ops.add, map(as_number, values)) if values else Fraction(0)


def product(values: ValueList) -> Number:
    if isinstance(values, UnknownList):
        return _summary("product", values)
    result: Number = ONE
    for each in values:
        result = ops.multiply(result, as_number(each))
    return result


def mean(values: ValueList) -> Number:
    if isinstance(values, UnknownList):
        return _summary("mean", values)
    _refuse_if_empty(values, "mean")
    return total(values) / len(values)


def least(values: ValueList) -> Number:
    if isinstance(values, UnknownList):
        return _summary("min", values)
    _refuse_if_empty(values, "min")
    return reduce(ops.smaller, map(as_number, values))


def greatest(values: ValueList) -> Number:
    if isinstance(values, UnknownList):
        return _summary("max", values)
    _refuse_if_empty(values, "max")
    return reduce(ops.larger, map(as_number, values))


def every(values: ValueList) -> Condition:
    if isinstance(values, UnknownList):
        return _summary("all", values)
    return ops.all_of(*map(as_condition, values))


def some(values: ValueList) -> Condition:
    if isinstance(values, UnknownList):
        return _summary("any", values)
    return ops.any_of(*map(as_condition, values))


def _summary(name: str, values: UnknownList) -> Expression:
    return Expression(f"list_{name}", values.source, as_operand(values.item))


def _refuse_if_empty(values: tuple[Item, ...], summary: str) -> None:
    if not values:
        raise ops.UndefinedError(tr("takes the {} of an empty list", summary))
