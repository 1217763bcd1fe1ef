"""The conditions under which an expression has a value.

They rule out the inputs that the engine would refuse, such as those that make a divisor zero.
"""

from collections.abc import Sequence

from planengine.algebra import ops
from planengine.algebra.expressions import ZERO, Condition, Expression, Operand, Symbol, walk
from planengine.algebra.values import as_condition, as_number
from planengine.analysis.bounds import Bounds
from planengine.analysis.intervals import YES
from planengine.translation import tr

_OWN_FAULTS = {
    "div": tr("a rule divides by zero"),
    "never_negative": tr("pay comes out below zero"),
    "pow": tr("a power has no value"),
}


def where_defined(values: Sequence[Operand]) -> list[Condition]:
    """For each value, the condition under which it exists, if inputs keep to their limits.

    These conditions can themselves always be evaluated.
    """
    return _avoiding(values, None, Bounds())


def conditions_by_fault(values: Sequence[Operand]) -> dict[str, Condition]:
    """For each fault that the values can meet with, in words, the condition that avoids it."""
    bounds = Bounds()
    found: dict[str, Condition] = {}
    faults = dict.fromkeys(
        _fault(expression) for expression in walk(values) if isinstance(expression, Expression)
    )
    for fault in filter(None, faults):
        condition = each_of(*_avoiding(values, fault, bounds))
        if condition is not True:
            found[fault] = condition
    return found


def each_of(*conditions: Condition) -> Condition:
    return ops.all_of(*dict.fromkeys(conditions))


def _fault(expression: Expression) -> str | None:
    if expression.op == "provided":
        return str(expression.args[2])
    return _OWN_FAULTS.get(expression.op)


def _avoiding(values: Sequence[Operand], fault: str | None, bounds: Bounds) -> list[Condition]:
    """For each value, the condition that avoids `fault`, or every fault if that is None."""
    found: dict[Symbol, Condition] = {}

    def defined(value: Operand) -> Condition:
        return found[value] if isinstance(value, Expression) else True

    for expression in walk(values):
        if isinstance(expression, Expression):
            is_asked_for = fault in (None, _fault(expression))
            own = _own_condition(expression, bounds) if is_asked_for else True
            parts = [defined(arg) for arg in expression.args]
            found[expression] = _condition(expression, parts, own)
    return [defined(value) for value in values]


def _condition(expression: Expression, parts: list[Condition], own: Condition) -> Condition:
    """`parts` tell where its arguments are defined, and `own` where the operation itself is."""
    if expression.op == "if":  # a fault counts only in the branch that is taken
        of_test, then, otherwise = parts
        if then is otherwise:
            return each_of(of_test, then)
        return each_of(of_test, ops.choose(as_condition(expression.args[0]), then, otherwise))
    if expression.op in ("and", "or"):  # a fault does not count if another test decides
        deciding = [as_condition(arg) for arg in expression.args]
        if expression.op == "and":
            deciding = [ops.negate(test) for test in deciding]
        return ops.any_of(each_of(*parts), *map(each_of, parts, deciding))
    return each_of(*parts, own)


def _own_condition(expression: Expression, bounds: Bounds) -> Condition:
    def not_negative(value: Operand) -> Condition:
        return True if bounds.of(value).low >= 0 else ops.at_most(ZERO, as_number(value))

    def not_zero(value: Operand) -> Condition:
        return ops.negate(ops.equal(value, ZERO)) if ZERO in bounds.of(value) else True

    match expression.op, expression.args:
        case "div", (_, divisor):
            return not_zero(divisor)
        case "never_negative", (amount,):
            return not_negative(amount)
        case "provided", (_, test, _):
            return True if bounds.of(test) == YES else as_condition(test)
        case "pow", (base, exponent):
            is_whole = ops.equal(ops.floor(as_number(exponent)), exponent)
            return each_of(
                ops.any_of(is_whole, not_negative(base)),
                ops.any_of(not_negative(exponent), not_zero(base)),
            )
    return True
