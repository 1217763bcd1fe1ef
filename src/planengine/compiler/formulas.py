"""Compiles a formula: parses it, has its types checked, and works out a constant at once."""

from dataclasses import replace
from typing import cast

from planengine.algebra.values import as_known
from planengine.compiler.names import Namespace
from planengine.compiler.type_checker import TypeChecker
from planengine.errors import InputError, Place, Problem, refuse
from planengine.files.nodes import Node, Scalar, as_scalar
from planengine.language import types
from planengine.language.calculator import Calculator, Names, NoNames
from planengine.language.formulas import Formula
from planengine.language.syntax import parse
from planengine.language.types import Kind, MismatchError, Type
from planengine.translation import tr

MOST_CHARACTERS = 50_000
_LEAST_COUNTED = 10


class FormulaCompiler:
    def __init__(self, currency: str) -> None:
        self.currency = currency
        self._calculator = Calculator()
        self._characters = 0
        self.doubts: dict[Problem, None] = {}

    def compile(self, node: Node, names: Namespace, wanted: Type | None = None) -> Formula:
        source = as_scalar(node)
        self._count(source)
        checker = TypeChecker(source, names)
        try:
            tree, type_ = checker.check(parse(source, self.currency))
        except RecursionError:
            message = tr("this formula is too long a chain")
            raise refuse(message, source.place, tr("Split it.")) from None
        formula = checker.formula(tree, type_)
        self.doubts |= dict.fromkeys(checker.doubts)
        if wanted:
            formula = replace(formula, type=fitted(type_, wanted, source.place))
        if checker.is_constant:
            value = self._calculator.calculate(formula, cast(Names, NoNames()))
            formula = replace(formula, constant=as_known(value))
        return formula

    def _count(self, source: Scalar) -> None:
        """Hold all formulas together to a limit. A named curve counts each time it is used."""
        if self._characters > MOST_CHARACTERS:
            raise InputError  # the limit has been reported already
        self._characters += max(len(source.text), _LEAST_COUNTED)
        if self._characters > MOST_CHARACTERS:
            message = tr("the plan's formulas pass the limit of {:,} characters", MOST_CHARACTERS)
            raise refuse(message, source.place, tr("Simplify it."), "syntax")


def fitted(found: Type, wanted: Type, place: Place) -> Type:
    try:
        types.expect(found, wanted)
    except MismatchError as error:
        raise refuse(str(error), place, error.fix, "types") from None
    return wanted


def agreed(formulas: list[tuple[Type, Place]]) -> Type:
    """The type that several values share. A mismatch points at the value that differs."""
    result = next((found for found, _ in formulas if found.kind is not Kind.BARE), types.BARE)
    for found, place in formulas:
        try:
            types.expect(found, result.listed(False))
            result = types.common(result, found)
        except MismatchError as error:
            raise refuse(str(error), place, error.fix, "types") from None
    return result
