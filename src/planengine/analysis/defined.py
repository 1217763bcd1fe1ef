"""The conditions under which an expression has a value: whatever the engine would refuse, had it known."""

from collections.abc import Sequence

from planengine.algebra import ops
from planengine.algebra.expressions import ZERO, Expression, Symbol, walk
from planengine.algebra.values import Value
from planengine.analysis.bounds import Bounds
from planengine.analysis.intervals import YES
from planengine.translation import tr

_OWN_FAULTS = {
    "div": tr("a rule divides by zero"),
    "never_negative": tr("pay comes out below zero"),
    "pow": tr("a power has no value"),
}


def where_defined(values: Sequence[Value]) -> list[Value]:
    """For each value, a condition that itself always has one. Inputs keep to their limits."""
    return _avoiding(values, None, Bounds())


def conditions_by_fault(values: Sequence[Value]) -> dict[str, Value]:
    """For each fault that the values can meet with, in words, the condition that avoids it."""
    bounds, found = Bounds(), {}
    faults = dict.fromkeys(
        _fault(expression) for expression in walk(values) if isinstance(expression, Expression)
    )
    for fault in filter(None, faults):
        condition = each_of(*_avoiding(values, fault, bounds))
        if condition is not True:
            found[fault] = condition
    return found


def each_of(*conditions: Value) -> Value:
    return ops.all_of(*dict.fromkeys(conditions))


def _fault(expression: Expression) -> str | None:
    return (
        str(expression.args[2]) if expression.op == "provided" else _OWN_FAULTS.get(expression.op)
    )


def _avoiding(values: Sequence[Value], fault: str | None, bounds: Bounds) -> list[Value]:
    """Without a `fault`, all of them."""
    found: dict[Symbol, Value] = {}

    def defined(value: Value) -> Value:
        return found[value] if isinstance(value, Expression) else True

    for expression in walk(values):
        if isinstance(expression, Expression):
            own = (
                _own_condition(expression, bounds) if fault in (None, _fault(expression)) else True
            )
            found[expression] = _condition(
                expression, [defined(arg) for arg in expression.args], own
            )
    return [defined(value) for value in values]


def _condition(expression: Expression, parts: list[Value], own: Value) -> Value:
    if expression.op == "if":  # a fault counts only in the branch that is taken
        (test, *_), (_, then, otherwise) = expression.args, parts
        return each_of(parts[0], then if then is otherwise else ops.choose(test, then, otherwise))
    if expression.op in ("and", "or"):  # and not at all beside a test that decides
        tests = expression.args if expression.op == "or" else map(ops.negate, expression.args)
        return ops.any_of(each_of(*parts), *map(each_of, parts, tests))
    return each_of(*parts, own)


def _own_condition(expression: Expression, bounds: Bounds) -> Value:
    def not_negative(value: Value) -> Value:
        return bounds.of(value).low >= 0 or ops.at_most(ZERO, value)

    def not_zero(value: Value) -> Value:
        return ZERO not in bounds.of(value) or ops.negate(ops.equal(value, ZERO))

    match expression.op, expression.args:
        case "div", (_, divisor):
            return not_zero(divisor)
        case "never_negative", (amount,):
            return not_negative(amount)
        case "provided", (_, test, _):
            return bounds.of(test) == YES or test
        case "pow", (base, exponent):
            is_whole = ops.equal(ops.floor(exponent), exponent)
            return each_of(
                ops.any_of(is_whole, not_negative(base)),
                ops.any_of(not_negative(exponent), not_zero(base)),
            )
    return True
