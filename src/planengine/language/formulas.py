"""A formula whose names are resolved and whose type is checked."""

import ast
from dataclasses import dataclass
from typing import Any

from planengine.algebra.terms import Value
from planengine.errors import Place
from planengine.language.types import Type


class Reference(ast.expr):
    """A name, and the input, rule, reading or built-in that it stands for."""

    target: Any


class Application(ast.expr):
    """A call of one of the language's functions."""

    function: Any
    arguments: list[ast.expr]


@dataclass(frozen=True, eq=False)
class Formula:
    text: str
    tree: ast.expr
    type: Type
    place: Place
    blanks: tuple[tuple[ast.expr, Type], ...] = ()  # what `explain` fills in with figures
    references: tuple[Any, ...] = ()  # the targets of its names
    constant: Value = None  # its value, if it names nothing
