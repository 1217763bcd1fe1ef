"""Evaluates a formula on fractions, with simpleeval."""

import ast
import operator
from collections.abc import Callable
from functools import partial
from typing import Protocol

from simpleeval import SimpleEval

from planengine.algebra import lists, ops
from planengine.algebra.terms import Value, is_known
from planengine.errors import InputError, Place, Problem, refuse
from planengine.language.calls import Almanac, Mode, Unevaluated, whole_year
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
_OPERATORS: dict[type[ast.AST], Callable[..., Value]] = {
    ast.Add: lambda left, right: lists.checked(left + right),
    ast.Sub: lambda left, right: lists.checked(left - right),
    ast.Mult: lambda left, right: lists.checked(left * right),
    ast.Div: lambda left, right: lists.checked(left / right),
    ast.Pow: ops.power,
    ast.USub: operator.neg,
    ast.Not: ops.negate,
    ast.Eq: ops.equal,
    ast.NotEq: lambda left, right: ops.negate(ops.equal(left, right)),
    ast.Lt: ops.less,
    ast.LtE: ops.at_most,
    ast.Gt: lambda left, right: ops.less(right, left),
    ast.GtE: lambda left, right: ops.at_most(right, left),
    ast.In: lambda value, *options: ops.any_of(*(ops.equal(value, each) for each in options)),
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
    def almanac(self) -> Almanac: ...

    def value_of(self, target: Target) -> Value: ...

    def for_award(self, year: int) -> "Names":
        """The same member's names, for another award year."""

    def record_other_year(self, name: str, year: int, value: Value, type_: Type) -> None: ...

    def warn(self, doubt: Problem) -> None: ...


def undefined(error: ArithmeticError | RecursionError, place: Place) -> InputError:
    if isinstance(error, RecursionError):
        fix = tr("Simplify it. A value that builds on its own last year needs an 'opening'.")
        return refuse(tr("this rule is nested too deeply"), place, fix)
    if isinstance(error, ZeroDivisionError):
        fix = tr("Check the inputs, or guard the division with if().")
        return refuse(tr("this rule divides by zero"), place, fix)
    return refuse(tr("this rule {}", error), place, tr("Check the inputs that the rule uses."))


class Calculator(SimpleEval):  # type: ignore[misc]
    """Lazy in `if`, `and` and `or`: a branch that is not taken asks for no inputs."""

    def __init__(self) -> None:
        super().__init__({op: partial(self._each, run) for op, run in _OPERATORS.items()}, {}, {})
        self.nodes = {
            ast.BinOp: self._arithmetic,
            ast.UnaryOp: self._eval_unaryop,
            ast.Compare: self._compare,
            ast.BoolOp: self._logic,
            ast.Attribute: self._field,
            InYears: self._in_years,
            Application: self._apply,
            Literal: operator.attrgetter("value"),
            Reference: lambda node: self.scope.value_of(node.target),
        }
        self.scope: Names = None  # type: ignore[assignment]
        self.formula: Formula = None  # type: ignore[assignment]
        self.seen: dict[ast.expr, Value] | None = None

    def calculate(
        self, formula: Formula, scope: Names, seen: dict[ast.expr, Value] | None = None
    ) -> Value:
        """The formula's value. `seen` receives the value of each part that was evaluated."""
        outer = self.formula, self.scope, self.seen
        self.formula, self.scope, self.seen = formula, scope, seen
        try:
            self._spend_on(formula.tree)
            return self.eval(formula.text, previously_parsed=formula.tree)
        except (ArithmeticError, RecursionError) as error:
            raise undefined(error, formula.place) from None
        finally:
            self.formula, self.scope, self.seen = outer

    def _eval(self, node: ast.expr) -> Value:
        # The base class also searches each result for modules, which no formula can reach.
        value = self.nodes[type(node)](node)
        if self.seen is not None:
            self.seen[node] = value
        return value

    def _spend_on(self, node: ast.expr) -> None:
        length = (node.end_col_offset or 0) - node.col_offset
        self.scope.effort.spend(1 + length // _CHARACTERS_PER_OPERATION)

    def _each(self, function: Callable[..., Value], *args: Value) -> Value:
        value = lists.for_each(function, *args)
        if type(value) is tuple:
            self.scope.effort.spend(
                len(value) * (_EFFORT_OF_A_POWER if function is ops.power else 1)
            )
        return value

    def _arithmetic(self, node: ast.BinOp) -> Value:
        if not isinstance(node.op, ast.Div):
            return self._eval_binop(node)
        left, right = self._eval(node.left), self._eval(node.right)
        if doubt := turned_ratio(self.formula, node.right, right, self.scope.year):
            self.scope.warn(doubt)
        return self.operators[ast.Div](left, right)

    def _compare(self, node: ast.Compare) -> Value:
        operands = map(self._eval, [node.left, *node.comparators])
        return self.operators[type(node.ops[0])](*operands)

    def _logic(self, node: ast.BoolOp) -> Value:
        decisive = isinstance(node.op, ast.Or)
        values = []
        for operand in node.values:
            values.append(self._eval(operand))
            if values[-1] is decisive and not getattr(node, "on_lists", False):
                return decisive
        return self._each(ops.any_of if decisive else ops.all_of, *values)

    def _field(self, node: ast.Attribute) -> Value:
        return self._each(operator.itemgetter(node.attr), self._eval(node.value))

    def _in_years(self, node: InYears) -> Value:
        years = self._eval(node.years)
        if isinstance(years, lists.UnknownList):
            years = years.item
        if not lists.is_list(years):
            return self._in_year(node, whole_year(years))
        values = tuple(self._in_year(node, whole_year(year)) for year in years)
        return lists.concatenated(values) if any(map(lists.is_list, values)) else values

    def _in_year(self, node: InYears, year: int) -> Value:
        scope = self.scope
        is_earlier = node.other_award is OtherAward.IF_EARLIER and year < scope.award_year
        if is_earlier or (node.other_award is OtherAward.ALWAYS and year != scope.award_year):
            value = self._within(node.value, scope.for_award(year), year)
            scope.record_other_year(named(self.formula, node.value), year, value, node.type)
            return value
        return self._within(node.value, scope, year)

    def _within(self, node: ast.expr, scope: Names, year: int) -> Value:
        outer, its_year = self.scope, scope.year
        self.scope, scope.year = scope, year
        try:
            self._spend_on(node)
            return self._eval(node)
        finally:
            self.scope, scope.year = outer, its_year

    def _apply(self, node: Application) -> Value:
        function, (first, *rest) = node.function, node.arguments
        if function.mode is Mode.ELSEWHERE:
            within = partial(self._within, first, year=self.scope.year)
            value = Unevaluated(first, named(self.formula, first), node.type, within)
            return function.run(self.scope.almanac, value, *map(self._eval, rest))
        args = [self._eval(first)]
        lazy = function is _IF and not getattr(node, "on_lists", False)
        if lazy and is_known(args[0]):
            return self._eval(rest[0] if args[0] else rest[1])
        args += map(self._eval, rest)
        if function.mode is Mode.SUMMARY:
            self.scope.effort.spend(sum(len(arg) for arg in args if type(arg) is tuple))
            return function.run(*args)
        if function.mode is Mode.LOOKUP:
            return self._each(partial(function.run, self.scope.almanac), *args)
        return self._each(function.run, *args)
