"""The conditions under which a term has a value: whatever the engine would refuse, had it known."""

from collections.abc import Sequence

from planengine.algebra import ops
from planengine.algebra.terms import ZERO, Symbol, Term, Value, walk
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
    faults = dict.fromkeys(_fault(term) for term in walk(values) if isinstance(term, Term))
    for fault in filter(None, faults):
        condition = each_of(*_avoiding(values, fault, bounds))
        if condition is not True:
            found[fault] = condition
    return found


def each_of(*conditions: Value) -> Value:
    return ops.all_of(*dict.fromkeys(conditions))


def _fault(term: Term) -> str | None:
    return str(term.args[2]) if term.op == "provided" else _OWN_FAULTS.get(term.op)


def _avoiding(values: Sequence[Value], fault: str | None, bounds: Bounds) -> list[Value]:
    """Without a `fault`, all of them."""
    found: dict[Symbol, Value] = {}

    def defined(value: Value) -> Value:
        return found[value] if isinstance(value, Term) else True

    for term in walk(values):
        if isinstance(term, Term):
            own = _own_condition(term, bounds) if fault in (None, _fault(term)) else True
            found[term] = _condition(term, [defined(arg) for arg in term.args], own)
    return [defined(value) for value in values]


def _condition(term: Term, parts: list[Value], own: Value) -> Value:
    if term.op == "if":  # a fault counts only in the branch that is taken
        (test, *_), (_, then, otherwise) = term.args, parts
        return each_of(parts[0], then if then is otherwise else ops.choose(test, then, otherwise))
    if term.op in ("and", "or"):  # and not at all beside a test that decides
        tests = term.args if term.op == "or" else map(ops.negate, term.args)
        return ops.any_of(each_of(*parts), *map(each_of, parts, tests))
    return each_of(*parts, own)


def _own_condition(term: Term, bounds: Bounds) -> Value:
    def not_negative(value: Value) -> Value:
        return bounds.of(value).low >= 0 or ops.at_most(ZERO, value)

    def not_zero(value: Value) -> Value:
        return ZERO not in bounds.of(value) or ops.negate(ops.equal(value, ZERO))

    match term.op, term.args:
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
