"""The core operations: exact where every argument is known, a term where one is not."""

import math
import operator
from collections.abc import Callable, Sequence
from decimal import Context, Decimal

from quicktions import Fraction

from planengine.algebra.terms import ONE, ZERO, Symbol, Term, Value, is_known
from planengine.translation import tr

LARGEST_EXPONENT = 1_000
MOST_BITS = 4_000  # about 1,200 digits
_ROOT_DIGITS = 40


class UndefinedError(ArithmeticError):
    """A calculation has no result.

    The message completes 'This rule …'. It starts with its verb, in German too.
    """


def nearest_units(number: Fraction, per_one: int) -> int:
    """How many hundredths (or other units) come nearest; halves go away from zero."""
    numerator, denominator = number.as_integer_ratio()
    units = (2 * abs(numerator) * per_one + denominator) // (2 * denominator)
    return units if numerator >= 0 else -units


def _round(number: Fraction, places: Fraction) -> Fraction:
    per_one = 10 ** int(places)
    if per_one % number.denominator == 0:
        return number
    return Fraction(nearest_units(number, per_one), per_one)


def _power(base: Fraction, exponent: Fraction) -> Fraction:
    bits = max(base.numerator.bit_length(), base.denominator.bit_length())
    if abs(exponent) > LARGEST_EXPONENT or bits * abs(exponent) > MOST_BITS:
        raise UndefinedError(tr("raises to a power that is too large"))
    if exponent.denominator == 1 or base == 0:
        return base ** (exponent.numerator if base else max(-1, min(exponent.numerator, 1)))
    if base < 0:
        raise UndefinedError(tr("takes the root of a negative number"))
    # Most roots are irrational. Spare digits make the others, such as 1.331^(1/3), exact.
    wide = Context(prec=_ROOT_DIGITS + 20)
    operands = [wide.divide(Decimal(x.numerator), x.denominator) for x in (base, exponent)]
    return Fraction(Context(prec=_ROOT_DIGITS).plus(wide.power(*operands)))


EXACT: dict[str, Callable[..., Value]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "div": operator.truediv,
    "pow": _power,
    "min": min,
    "max": max,
    "floor": lambda number: Fraction(math.floor(number)),
    "trunc": lambda number: Fraction(math.trunc(number)),
    "round": _round,  # half away from zero, to a constant number of places
    "lt": operator.lt,
    "le": operator.le,
    "eq": operator.eq,
    "not": operator.not_,
    "and": lambda *conditions: all(conditions),
    "or": lambda *conditions: any(conditions),
    "if": lambda condition, then, otherwise: then if condition else otherwise,
    "within": lambda value, *_limits: value,
    "never_negative": lambda value: value,
    "provided": lambda value, _test, _fault: value,
}


def _operation(name: str) -> Callable[..., Value]:
    exact = EXACT[name]

    def apply(*args: Value) -> Value:
        for arg in args:
            if isinstance(arg, Symbol):
                return Term(name, *args)
        return exact(*args)

    return apply


power = _operation("pow")
smaller = _operation("min")
larger = _operation("max")
floor = _operation("floor")
truncate = _operation("trunc")
rounded = _operation("round")
less = _operation("lt")
at_most = _operation("le")
equal = _operation("eq")
negate = _operation("not")
never_negative = _operation("never_negative")  # the value itself; like `within`, a note for bounds


def to_cents(amount: Value) -> Value:
    return rounded(amount, 2)


def clamp(value: Value, low: Value, high: Value) -> Value:
    return smaller(larger(value, low), high)


def within(value: Value, *limits: Value) -> Value:
    """`value` itself, noting for the bounds that it lies between the least and greatest limit."""
    return value if is_known(value) else Term("within", value, *dict.fromkeys(limits))


def provided(value: Value, test: Value, fault: str) -> Value:
    """`value` itself, noting that it has none where `test` turns out false.

    The engine refuses a test that is known to be false. This hands the others on to whatever
    evaluates the term, so that draws, probes and the workbook refuse the same inputs.
    """
    return value if is_known(test) else Term("provided", value, test, fault)


def share(value: Value, fault: str) -> Value:
    """`value` itself, which must lie between 0 and 1."""
    is_share = all_of(at_most(ZERO, value), at_most(value, ONE))
    return within(provided(value, is_share, fault), ZERO, ONE)


def choose(condition: Value, then: Value, otherwise: Value) -> Value:
    if is_known(condition):
        return then if condition else otherwise
    return Term("if", condition, then, otherwise)


def all_of(*conditions: Value) -> Value:
    return _combine("and", conditions, decisive=False)


def any_of(*conditions: Value) -> Value:
    return _combine("or", conditions, decisive=True)


def _combine(op: str, conditions: Sequence[Value], decisive: bool) -> Value:
    if any(condition is decisive for condition in conditions):
        return decisive
    undecided = [condition for condition in conditions if not is_known(condition)]
    if len(undecided) > 1:
        return Term(op, *undecided)
    return undecided[0] if undecided else not decisive


def total(values: Sequence[Value]) -> Value:
    return sum(values[1:], values[0]) if values else ZERO
