"""All that a formula can give: a number, a condition, a text, a record or a list.

The compiler has checked each formula's type, which mypy cannot know. Code that takes a value from
a formula says with one of the `as_…` functions what it expects, and mypy checks it from there on.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from quicktions import Fraction

from planengine.algebra.expressions import Condition, Known, Number, Operand, Symbol

Record: TypeAlias = Mapping[str, Operand]
Item: TypeAlias = Operand | Record


@dataclass(frozen=True)
class UnknownList:
    """A list of which not even the length is known. `item` stands for any one of its items.

    Its summaries are expressions named `list_…`, with `source` and `item` as their arguments.
    """

    source: Symbol
    item: Item


ValueList: TypeAlias = tuple[Item, ...] | UnknownList
Value: TypeAlias = Item | ValueList


def as_number(value: Value | None) -> Number:
    assert isinstance(value, (Fraction, Symbol)), value
    return value


def as_fraction(value: Value | None) -> Fraction:
    """For a number that is sure to be known."""
    assert isinstance(value, Fraction), value
    return value


def as_condition(value: Value | None) -> Condition:
    assert isinstance(value, (bool, Symbol)), value
    return value


def as_operand(value: Value | None) -> Operand:
    assert isinstance(value, (Fraction, bool, str, Symbol)), value
    return value


def as_known(value: Value | None) -> Known:
    assert isinstance(value, (Fraction, bool, str)), value
    return value


def as_record(value: Value | None) -> Record:
    assert isinstance(value, Mapping), value
    return value


def as_item(value: Value) -> Item:
    assert not isinstance(value, (tuple, UnknownList)), value
    return value


def as_value_list(value: Value | None) -> ValueList:
    assert isinstance(value, (tuple, UnknownList)), value
    return value
