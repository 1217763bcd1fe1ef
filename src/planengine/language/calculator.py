"""Evaluates a formula on fractions, with simpleeval."""

import ast
import operator
from collections.abc import Callable
from functools import partial
from typing import Protocol

from simpleeval import SimpleEval

from planengine.algebra import lists, ops
from planengine.algebra.expressions import Condition, Operand
from planengine.algebra.values import UnknownList, Value, as_item, as_number, as_value_list
from planengine.errors import InputError, Place, Problem, refuse
from planengine.language.calls import Lookups, Mode, Unevaluated, whole_year
from planengine.language.formula_words import named
from planengine.language.formulas import Application, Formula, InYears, OtherAward, Reference
from planengine.language.functions import FUNCTIONS
from planengine.language.negative_targets import turned_ratio
from planengine.language.rules import Target
from planengine.language.syntax import Literal
from planengine.language.types import Type
from planengine.translation import tr

MOST_EFFORT = 100_000
_CHARACTERS_PER_OPERATION = 4
_EFFORT_OF_A_POWER = 50
_IF = FUNCTIONS["if"]


def _differs(left: Operand, right: Operand) -> Condition:
    return ops.negate(ops.equal(left, right))


def _is_among(value: Operand, *options: Operand) -> Condition:
    return ops.any_of(*[ops.equal(value, each) for each in options])


_OPERATORS: dict[type[ast.AST], Callable[..., Value]] = {
    ast.Add: ops.add,
    ast.Sub: ops.subtract,
    ast.Mult: ops.multiply,
    ast.Div: ops.divide,
    ast.Pow: ops.power,
    ast.USub: operator.neg,
    ast.Not: ops.negate,
    ast.Eq: ops.equal,
    ast.NotEq: _differs,
    ast.Lt: ops.less,
    ast.LtE: ops.at_most,
    ast.Gt: ops.greater,
    ast.GtE: ops.at_least,
    ast.In: _is_among,
}


class Effort:
    """Counts operations, roughly, so that no plan can keep the engine busy for long."""

    def __init__(self) -> None:
        self.spent = 0

    def spend(self, operations: int) -> None:
        self.spent += operations
        if self.spent > MOST_EFFORT:
            raise ops.UndefinedError(tr("takes more than the limit of {:,} steps", MOST_EFFORT))


class Names(Protocol):
    """What a formula's names stand for. Inputs and rules are those of `year`."""

    year: int
    award_year: int
    effort: Effort

    @property
    def lookups(self) -> Lookups: ...

    def value_of(self, target: Target) -> Value: ...

    def for_award(self, year: int) -> "Names":
        """The same member's names, for another award year."""

    def record_other_year(self, name: str, year: int, value: Value, type_: Type) -> None: ...

    def warn(self, doubt: Problem) -> None: ...


class NoNames:
    """The scope of a formula that names nothing, such as `1 / 3`."""

    year = award_year = 0

    def __init__(self) -> None:
        self.effort = Effort()

    def warn(self, doubt: Problem) -> None:
        """A doubt is about an input, and there is none."""


def undefined(error: ArithmeticError | RecursionError, place: Place) -> InputError:
    if isinstance(error, RecursionError):
        fix = tr("Simplify it. A value that builds on its own last year needs an 'opening'.")
        return refuse(tr("this rule is nested too deeply"), place, fix)
    if isinstance(error, ZeroDivisionError):
        fix = tr("Check the inputs, or guard the division with if().")
        return refuse(tr("this rule divides by zero"), place, fix)
    return refuse(tr("this rule {}", error), place, tr("Check the inputs that the rule uses."))


class Calculator(SimpleEval):  # type: ignore[misc]
    """Walks a formula's tree. `if`, `and` and `or` ask for no inputs in a branch not taken.

    It fills simpleeval's tables `operators` and `nodes`, and overrides one private method, `_eval`.
    """

    # Of the calculation at hand:
    formula: Formula
    scope: Names
    seen: dict[ast.expr, Value] | None

    def __init__(self) -> None:
        super().__init__(_OPERATORS, {}, {})
        self.nodes: dict[type[ast.expr], Callable[..., Value]] = {
            ast.BinOp: self._arithmetic,
            ast.UnaryOp: self._negation,
            ast.Compare: self._compare,
            ast.BoolOp: self._logic,
            ast.Attribute: self._field,
            InYears: self._in_years,
            Application: self._apply,
            Literal: operator.attrgetter("value"),
            Reference: self._reference,
        }
        self._depth = 0

    def calculate(
        self, formula: Formula, scope: Names, seen: dict[ast.expr, Value] | None = None
    ) -> Value:
        """The formula's value. `seen` receives the value of each part that was evaluated."""
        # A name may stand for another formula, which is calculated in the middle of this one.
        outer = (self.formula, self.scope, self.seen) if self._depth else None
        self.formula, self.scope, self.seen = formula, scope, seen
        self._depth += 1
        try:
            scope.effort.spend(_effort_of(formula.tree))
            value: Value = self.eval(formula.text, formula.tree)
        except (ArithmeticError, RecursionError) as error:
            raise undefined(error, formula.place) from None
        finally:
            self._depth -= 1
            if outer:
                self.formula, self.scope, self.seen = outer
        return value

    def _eval(self, node: ast.expr) -> Value:
        # The base class also searches each result for modules, which no formula can reach.
        value = self.nodes[type(node)](node)
        if self.seen is not None:
            self.seen[node] = value
        return value

    def _each(self, function: Callable[..., Value], *args: Value) -> Value:
        value = lists.for_each(function, *args)
        if type(value) is tuple:
            effort_of_one = _EFFORT_OF_A_POWER if function is ops.power else 1
            self.scope.effort.spend(len(value) * effort_of_one)
        return value

    def _reference(self, node: Reference) -> Value:
        return self.scope.value_of(node.target)

    def _arithmetic(self, node: ast.BinOp) -> Value:
        left, right = self._eval(node.left), self._eval(node.right)
        operation: Callable[..., Value] = self.operators[type(node.op)]
        if operation is ops.divide:
            doubt = turned_ratio(self.formula, node.right, right, self.scope.year)
            if doubt:
                self.scope.warn(doubt)
        if node in self.formula.on_lists:
            return self._each(operation, left, right)
        return operation(left, right)

    def _negation(self, node: ast.UnaryOp) -> Value:
        return self._each(self.operators[type(node.op)], self._eval(node.operand))

    def _compare(self, node: ast.Compare) -> Value:
        operands = self._eval(node.left), *map(self._eval, node.comparators)
        comparison: Callable[..., Value] = self.operators[type(node.ops[0])]
        if node in self.formula.on_lists:
            return self._each(comparison, *operands)
        return comparison(*operands)

    def _logic(self, node: ast.BoolOp) -> Value:
        is_or = isinstance(node.op, ast.Or)
        values = []
        for operand in node.values:
            value = self._eval(operand)
            if value is is_or and node not in self.formula.on_lists:
                return value  # the first yes settles an `or`, and the first no an `and`
            values.append(value)
        return self._each(ops.any_of if is_or else ops.all_of, *values)

    def _field(self, node: ast.Attribute) -> Value:
        return self._each(operator.itemgetter(node.attr), self._eval(node.value))

    def _in_years(self, node: InYears) -> Value:
        years = self._eval(node.years)
        if isinstance(years, UnknownList):
            years = years.item
        if not isinstance(years, tuple):
            return self._in_year(node, years)
        values = [self._in_year(node, year) for year in years]
        if any(map(lists.is_list, values)):
            return lists.concatenated([as_value_list(each) for each in values])
        return tuple(map(as_item, values))

    def _in_year(self, node: InYears, given: Value) -> Value:
        scope, year = self.scope, whole_year(as_number(given))
        is_earlier = year < scope.award_year and node.other_award is OtherAward.IF_EARLIER
        if is_earlier or (node.other_award is OtherAward.ALWAYS and year != scope.award_year):
            value = self._within(node.value, scope.for_award(year), year)
            scope.record_other_year(named(self.formula, node.value), year, value, node.type)
            return value
        return self._within(node.value, scope, year)

    def _within(self, node: ast.expr, scope: Names, year: int) -> Value:
        outer, its_year = self.scope, scope.year
        self.scope, scope.year = scope, year
        try:
            scope.effort.spend(_effort_of(node))
            return self._eval(node)
        finally:
            self.scope, scope.year = outer, its_year

    def _apply(self, node: Application) -> Value:
        function, (first, *rest) = node.function, node.arguments
        if function.mode is Mode.ELSEWHERE:
            within = partial(self._within, first, year=self.scope.year)
            value = Unevaluated(first, named(self.formula, first), node.type, within)
            return function.run(self.scope.lookups, value, *map(self._eval, rest))
        args = [self._eval(first)]
        if function is _IF and isinstance(args[0], bool) and node not in self.formula.on_lists:
            return self._eval(rest[0] if args[0] else rest[1])
        args += map(self._eval, rest)
        if function.mode is Mode.SUMMARY:
            self.scope.effort.spend(sum(len(arg) for arg in args if isinstance(arg, tuple)))
            return function.run(*args)
        if function.mode is Mode.LOOKUP:
            return self._each(partial(function.run, self.scope.lookups), *args)
        return self._each(function.run, *args)


def _effort_of(node: ast.expr) -> int:
    return 1 + ((node.end_col_offset or 0) - node.col_offset) // _CHARACTERS_PER_OPERATION
