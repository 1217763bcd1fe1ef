"""A formula whose names are resolved and whose type is checked."""

import ast
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import TYPE_CHECKING

from planengine.algebra.expressions import Known
from planengine.errors import Place
from planengine.language.types import Type

if TYPE_CHECKING:
    from planengine.language.calls import Function
    from planengine.language.rules import Target


class Reference(ast.expr):
    """A name, and the input, rule, reading or built-in that it stands for."""

    target: "Target"


class Application(ast.expr):
    """A call of one of the language's functions."""

    function: "Function"
    arguments: list[ast.expr]
    type: Type  # of the first argument, where that is passed on unevaluated


class OtherAward(Enum):
    """For which years `x[…]` means x as it is for that year's award, with that award's period."""

    NEVER = auto()
    IF_EARLIER = auto()
    ALWAYS = auto()


class InYears(ast.expr):
    """`value[years]`."""

    value: ast.expr
    years: ast.expr
    other_award: OtherAward
    type: Type  # of the value


@dataclass(frozen=True, eq=False)
class Formula:
    text: str
    tree: ast.expr
    type: Type
    place: Place
    blanks: tuple[tuple[ast.expr, Type], ...] = ()  # what `explain` fills in with figures
    types: Mapping[ast.expr, Type] = field(default_factory=dict)  # of operands and arguments
    references: tuple["Target", ...] = ()  # the targets of its names
    constant: Known | None = None  # its value, if it names nothing
    unindexed: tuple["Target", ...] = ()  # those of `references` that no [year] applies to
    indexed: tuple["Target", ...] = ()  # and those that one does
    functions: frozenset[str] = frozenset()  # the names of those that it calls
    reads_prices: bool = False
    on_lists: frozenset[ast.expr] = frozenset()  # the operations that apply item by item


def nodes_in(tree: ast.AST) -> Iterator[ast.AST]:
    """The tree and all its parts. `ast.walk` would not look into our own kinds of node."""
    yield tree
    children = list(ast.iter_child_nodes(tree))
    if isinstance(tree, Application):
        children += tree.arguments
    if isinstance(tree, InYears):
        children += [tree.value, tree.years]
    for child in children:
        yield from nodes_in(child)
