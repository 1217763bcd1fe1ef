"""Sound bounds on expressions: intervals, tightened where intervals alone lose too much.

- They cannot see that min(n, cap / price) × price stays below cap. So each expression also
  carries its `ceilings`.
- They cannot see that if(x > 2, 2, x) stays below 2. So each branch is bounded on the assumption
  that leads to it.
- They cannot see that goals' weights add up to 100%.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import (
    ONE,
    ZERO,
    Condition,
    Expression,
    Number,
    Operand,
    Symbol,
    walk,
)
from planengine.algebra.values import as_condition, as_fraction, as_number
from planengine.analysis import ceilings, intervals
from planengine.analysis.ceilings import Ceiling
from planengine.analysis.intervals import INFINITY, NO, YES, End, Interval
from planengine.language.declarations import Unknown, unknowns

_DEEPEST_ASSUMPTION = 2
_MOST_RECONSIDERED = 200_000  # symbols, over all branches


@dataclass
class _Budget:
    left: int = _MOST_RECONSIDERED


class Bounds:
    """The bounds of expressions, each worked out once."""

    def __init__(self, of_leaf: Callable[[Operand], Interval] = intervals.of_leaf) -> None:
        self._of_leaf = of_leaf
        self._intervals: dict[Symbol, Interval] = {}
        self._ceilings: dict[Symbol, list[Ceiling]] = {}
        self._outer: Bounds | None = None  # these bounds without the latest assumption
        self._narrowed: set[Symbol] = set()  # of which more is known here than in `_outer`
        self._depth = 0
        self._budget = _Budget()

    def assuming(self, *conditions: Condition) -> "Bounds":
        """Bounds that hold wherever the conditions do."""
        inner = Bounds(self._of_leaf)
        inner._outer = self
        inner._depth = self._depth + 1
        inner._budget = self._budget
        for condition in conditions:
            inner._assume(condition, True)
        return inner

    def of(self, value: Operand) -> Interval:
        if isinstance(value, Symbol) and value not in self._intervals:
            if self._outer:
                self._outer.of(value)
            for symbol in walk([value], skip=self._intervals):
                self._add(symbol)
        return self._interval(value)

    def _interval(self, value: Operand) -> Interval:
        return self._intervals[value] if isinstance(value, Symbol) else self._of_leaf(value)

    def ceilings(self, value: Operand) -> list[Ceiling]:
        """The ceilings of a constant, or of a symbol that `of` has bounded already."""
        if isinstance(value, Symbol):
            return self._ceilings[value]
        return [Ceiling(max(value, ZERO))] if isinstance(value, Fraction) else []

    def _add(self, symbol: Symbol) -> None:
        outer = self._outer
        if outer and not self._may_be_narrower(symbol):
            self._intervals[symbol] = outer.of(symbol)
            self._ceilings[symbol] = outer.ceilings(symbol)
        elif isinstance(symbol, Expression):
            self._store(symbol, *self._of_expression(symbol))
        else:
            self._store(symbol, self._of_leaf(symbol), [])

    def _may_be_narrower(self, symbol: Symbol) -> bool:
        self._budget.left -= 1
        # What is assumed of one item of a list says nothing of the other items.
        if not isinstance(symbol, Expression) or symbol.op.startswith("list"):
            return False
        return any(isinstance(arg, Symbol) and arg in self._narrowed for arg in symbol.args)

    def _store(self, symbol: Symbol, interval: Interval, found: list[Ceiling]) -> None:
        outer = self._outer
        if outer:
            interval &= outer.of(symbol)
            found = [*found, *outer.ceilings(symbol)]
            self._narrowed.add(symbol)
        found = ceilings.simplest(found)
        high = min([interval.high, *map(self._highest, found)])
        interval = intervals.manageable(Interval(min(interval.low, high), high))
        if interval.low >= 0:
            found = list(dict.fromkeys([*found, Ceiling(ONE, frozenset({(symbol, 1)}))]))
        self._intervals[symbol] = interval
        self._ceilings[symbol] = found

    def _highest(self, ceiling: Ceiling) -> End:
        value = Interval(ceiling.factor, ceiling.factor)
        for symbol, power in ceiling.powers:
            base = self._intervals.get(symbol) or self._outermost().of(symbol)
            for _ in range(abs(power)):
                value = intervals.multiply(value, base if power > 0 else intervals.reciprocal(base))
        return value.high

    def _outermost(self) -> "Bounds":
        return self._outer._outermost() if self._outer else self

    def _of_expression(self, expression: Expression) -> tuple[Interval, list[Ceiling]]:
        if expression.op == "if":
            return self._of_branches(*expression.args)
        spans = [self._interval(arg) for arg in expression.args]
        interval = intervals.OPERATIONS[expression.op](*spans)
        if expression.op == "list_sum":
            interval &= self._of_list_sum(*expression.args)
        if expression.op == "mul" and min(each.low for each in spans) >= 0:
            interval &= Interval(ZERO, self._with_rounding_apart(*map(as_number, expression.args)))
        return interval, ceilings.of_expression(expression, self)

    # Branches.

    def _of_branches(
        self, test: Operand, then: Operand, otherwise: Operand
    ) -> tuple[Interval, list[Ceiling]]:
        possible = []
        if self._interval(test) != NO:
            possible.append((self._leading_to(then, as_condition(test)), then))
        if self._interval(test) != YES:
            fails = ops.negate(as_condition(test))
            possible.append((self._leading_to(otherwise, fails), otherwise))
        spans = [bounds.of(branch) for bounds, branch in possible]
        of_positive = [bounds.ceilings(x) for bounds, x in possible if bounds.of(x).high > 0]
        # A ceiling of a branch may rest on a symbol that is not negative only in that branch.
        shared = ceilings.shared(of_positive)
        sound = [x for x in shared if all(self.of(symbol).low >= 0 for symbol, _ in x.powers)]
        return intervals.hull(*spans), sound

    def _leading_to(self, branch: Operand, condition: Condition) -> "Bounds":
        can_afford = self._depth < _DEEPEST_ASSUMPTION and self._budget.left > 0
        return self.assuming(condition) if isinstance(branch, Symbol) and can_afford else self

    def _assume(self, condition: Operand, holds: bool) -> None:
        if not isinstance(condition, Symbol):
            return
        if isinstance(condition, Expression):
            self._assume_of_arguments(condition, holds)
        self._narrow(condition, YES if holds else NO)

    def _assume_of_arguments(self, condition: Expression, holds: bool) -> None:
        op, args = condition.op, condition.args
        if op == "not":
            self._assume(args[0], not holds)
        elif op == ("and" if holds else "or"):
            for part in args:
                self._assume(part, holds)
        elif op in ("lt", "le"):
            left, right = args
            if holds:
                self._assume_at_most(left, right)
            else:
                self._assume_at_most(right, left)
            is_strict = holds == (op == "lt")
            if is_strict:
                self._narrow(ops.equal(left, right), NO)
                self._narrow(ops.equal(right, left), NO)
        elif op == "eq" and holds:
            left, right = args
            self._assume_at_most(left, right)
            self._assume_at_most(right, left)

    def _assume_at_most(self, smaller: Operand, larger: Operand) -> None:
        assert self._outer
        low, high = self._outer.of(smaller).low, self._outer.of(larger).high
        self._narrow(smaller, Interval(-INFINITY, high), self._outer.ceilings(larger))
        self._narrow(larger, Interval(low, INFINITY))

    def _narrow(self, value: Operand, interval: Interval, found: Iterable[Ceiling] = ()) -> None:
        """Narrows `value` and, if it only shifts or scales another symbol, that one too."""
        if not isinstance(value, Symbol):
            return
        interval &= self._intervals.get(value, interval)
        self._store(value, interval, [*found, *self._ceilings.get(value, ())])
        argument = intervals.of_argument(value, interval) if isinstance(value, Expression) else None
        if argument:
            self._narrow(*argument)

    # Lists and rounding.

    def _of_list_sum(self, source: Operand, item: Operand) -> Interval:
        lists = [each for each in unknowns(source) if each.input.type.many]
        operations = {each.op for each in walk([source]) if isinstance(each, Expression)}
        if not lists or not operations <= {"list"}:
            return intervals.ANYTHING
        # Several lists are paired, or else joined into one.
        for weight in filter(_is_weight, unknowns(item)):
            weighted = _weighted_by(item, weight)
            if weighted is not None and all(each.input.is_goals for each in lists):
                return intervals.multiply(self.of(weighted), Interval(ONE, Fraction(len(lists))))
        fewest = min(each.input.min_items for each in lists)
        most = sum(each.input.max_items or INFINITY for each in lists)
        count = Interval(Fraction(fewest), most if most == INFINITY else Fraction(most))
        return intervals.multiply(self.of(item), count)

    def _with_rounding_apart(self, left: Number, right: Number) -> End:
        """The most that a product with a rounded factor can be, such as whole shares × price."""
        for rounded, other in ((left, right), (right, left)):
            found = _before_rounding(rounded)
            if found and isinstance(other, Symbol):
                exact, slack = found
                return self.of(exact * other + slack * other).high
        return INFINITY


def _before_rounding(value: Operand) -> tuple[Number, Fraction] | None:
    """What was rounded, and the most that rounding has added."""
    match value:
        case Expression(op="round", args=(exact, places)):
            return as_number(exact), Fraction(1, 2 * 10 ** int(as_fraction(places)))
        case Expression(
            op="sub",
            args=(0, Expression(op="floor", args=(Expression(op="sub", args=(0, exact)),))),
        ):
            return as_number(exact), ONE
    return None


def _is_weight(unknown: Unknown) -> bool:
    return unknown.input.name.endswith(".weight")


def _weighted_by(item: Operand, weight: Unknown) -> Number | None:
    """The x for which `item` is weight × x; None if it is no such product."""
    if item == weight:
        return ONE
    match item:
        case 0:
            return ZERO
        case Expression(op="mul", args=(left, right)):
            for factor, other in ((left, right), (right, left)):
                rest = _weighted_by(factor, weight)
                if rest is not None:
                    return rest * as_number(other)
        case Expression(op="div", args=(left, right)):
            rest = _weighted_by(left, weight)
            if rest is not None:
                return Expression("div", rest, right)
        case Expression(op="if", args=(test, *branches)):
            then, otherwise = (_weighted_by(each, weight) for each in branches)
            if then is not None and otherwise is not None:
                return ops.choose(as_condition(test), then, otherwise)
    return None
