"""The core operations: exact where every argument is known, an expression where one is not."""

import math
import operator
from collections.abc import Callable, Sequence
from decimal import Context, Decimal
from typing import TypeVar, overload

from quicktions import Fraction

from planengine.algebra.expressions import ONE, ZERO, Condition, Expression, Number, Operand, Symbol
from planengine.translation import tr

LARGEST_EXPONENT = 1_000
MOST_BITS = 4_000  # about 1,200 digits
_ROOT_DIGITS = 40

Op = TypeVar("Op", bound=Operand)


class UndefinedError(ArithmeticError):
    """A calculation has no result.

    The message completes 'This rule …'. It starts with its verb, in German too.
    """


def nearest_units(number: Fraction, per_one: int) -> int:
    """How many hundredths (or other units) come nearest; halves go away from zero."""
    numerator, denominator = number.as_integer_ratio()
    units = (2 * abs(numerator) * per_one + denominator) // (2 * denominator)
    return units if numerator >= 0 else -units


def _round(number: Fraction, places: Fraction | int) -> Fraction:
    per_one = 10 ** int(places)
    if per_one % number.denominator == 0:
        return number
    return Fraction(nearest_units(number, per_one), per_one)


def _power(base: Fraction, exponent: Fraction) -> Fraction:
    bits = max(base.numerator.bit_length(), base.denominator.bit_length())
    if abs(exponent) > LARGEST_EXPONENT or bits * abs(exponent) > MOST_BITS:
        raise UndefinedError(tr("raises to a power that is too large"))
    if base == 0:  # only the exponent's sign matters
        return base ** max(-1, min(exponent.numerator, 1))
    if exponent.denominator == 1:
        return base**exponent.numerator
    if base < 0:
        raise UndefinedError(tr("takes the root of a negative number"))
    # Most roots are irrational. Spare digits make the others, such as 1.331^(1/3), exact.
    wide = Context(prec=_ROOT_DIGITS + 20)
    operands = [wide.divide(Decimal(x.numerator), x.denominator) for x in (base, exponent)]
    return Fraction(Context(prec=_ROOT_DIGITS).plus(wide.power(*operands)))


# What each operation of an expression gives, once its arguments are known.
EXACT: dict[str, Callable[..., Operand]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "div": operator.truediv,
    "pow": _power,
    "min": min,
    "max": max,
    "floor": lambda number: Fraction(math.floor(number)),
    "trunc": lambda number: Fraction(math.trunc(number)),
    "round": _round,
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


def not_too_long(number: Number) -> Number:
    """Refuse numbers so long that working with them would take minutes."""
    if isinstance(number, Symbol):
        return number
    if number.numerator.bit_length() + number.denominator.bit_length() > 2 * MOST_BITS:
        raise UndefinedError(tr("gives a number with too many digits"))
    return number


# A plan's own arithmetic, which may go on at any length. The engine's uses +, −, × and / directly.


def add(left: Number, right: Number) -> Number:
    return not_too_long(left + right)


def subtract(left: Number, right: Number) -> Number:
    return not_too_long(left - right)


def multiply(left: Number, right: Number) -> Number:
    return not_too_long(left * right)


def divide(left: Number, right: Number) -> Number:
    return not_too_long(left / right)


def power(base: Number, exponent: Number) -> Number:
    if isinstance(base, Symbol) or isinstance(exponent, Symbol):
        return Expression("pow", base, exponent)
    return _power(base, exponent)


def total(values: Sequence[Number]) -> Number:
    return sum(values[1:], values[0]) if values else ZERO


def total_if_given(values: Sequence[Number | None]) -> Number | None:
    """None if one of them is."""
    given = [each for each in values if each is not None]
    return total(given) if len(given) == len(values) else None


# Limits and rounding.


def smaller(left: Number, right: Number) -> Number:
    if isinstance(left, Symbol) or isinstance(right, Symbol):
        return Expression("min", left, right)
    return right if right < left else left


def larger(left: Number, right: Number) -> Number:
    if isinstance(left, Symbol) or isinstance(right, Symbol):
        return Expression("max", left, right)
    return right if right > left else left


def clamp(value: Number, low: Number, high: Number) -> Number:
    return smaller(larger(value, low), high)


def absolute(value: Number) -> Number:
    if isinstance(value, Symbol):
        return Expression("max", value, -value, ZERO)  # the zero tells the bounds of its sign
    return max(value, -value)


@overload
def floor(number: Fraction) -> Fraction: ...
@overload
def floor(number: Number) -> Number: ...
def floor(number: Number) -> Number:
    if isinstance(number, Symbol):
        return Expression("floor", number)
    return Fraction(math.floor(number))


def ceiling(number: Number) -> Number:
    return -floor(-number)


def truncate(number: Number) -> Number:
    if isinstance(number, Symbol):
        return Expression("trunc", number)
    return Fraction(math.trunc(number))


@overload
def rounded(number: Fraction, places: int) -> Fraction: ...
@overload
def rounded(number: Number, places: int) -> Number: ...
def rounded(number: Number, places: int) -> Number:
    """Half away from zero, as a merchant rounds.

    >>> [str(rounded(Fraction(each), 0)) for each in ("2.5", "-2.5", "2.49")]
    ['3', '-3', '2']
    """
    if isinstance(number, Symbol):
        return Expression("round", number, places)
    return _round(number, places)


def to_cents(amount: Number) -> Number:
    return rounded(amount, 2)


# Conditions.


def less(left: Number, right: Number) -> Condition:
    if isinstance(left, Symbol) or isinstance(right, Symbol):
        return Expression("lt", left, right)
    return left < right


def at_most(left: Number, right: Number) -> Condition:
    if isinstance(left, Symbol) or isinstance(right, Symbol):
        return Expression("le", left, right)
    return left <= right


def greater(left: Number, right: Number) -> Condition:
    return less(right, left)


def at_least(left: Number, right: Number) -> Condition:
    return at_most(right, left)


def equal(left: Operand, right: Operand) -> Condition:
    if isinstance(left, Symbol) or isinstance(right, Symbol):
        return Expression("eq", left, right)
    return left == right


def negate(condition: Condition) -> Condition:
    if isinstance(condition, Symbol):
        return Expression("not", condition)
    return not condition


def all_of(*conditions: Condition) -> Condition:
    return _combine("and", conditions, decisive=False)


def any_of(*conditions: Condition) -> Condition:
    return _combine("or", conditions, decisive=True)


def _combine(op: str, conditions: Sequence[Condition], decisive: bool) -> Condition:
    """One `decisive` condition settles it, whatever the others turn out to be."""
    undecided = []
    for condition in conditions:
        if condition is decisive:
            return decisive
        if isinstance(condition, Symbol):
            undecided.append(condition)
    if len(undecided) > 1:
        return Expression(op, *undecided)
    return undecided[0] if undecided else not decisive


def choose(condition: Condition, then: Op | Symbol, otherwise: Op | Symbol) -> Op | Symbol:
    if isinstance(condition, Symbol):
        return Expression("if", condition, then, otherwise)
    return then if condition else otherwise


# Notes for whatever evaluates an expression later. Each leaves the value as it is.


def within(value: Number, *limits: Number) -> Number:
    """Tells the bounds that `value` lies between the least and the greatest limit."""
    if isinstance(value, Symbol):
        return Expression("within", value, *dict.fromkeys(limits))
    return value


def never_negative(value: Number) -> Number:
    """Tells the bounds that the engine would refuse a `value` below zero."""
    return Expression("never_negative", value) if isinstance(value, Symbol) else value


def provided(value: Number, test: Condition, fault: str) -> Number:
    """Notes that there is no `value` where `test` turns out false.

    The engine refuses a test that is known to be false. This hands the others on to whatever
    evaluates the expression, so that draws, probes and the workbook refuse the same inputs.
    """
    return Expression("provided", value, test, fault) if isinstance(test, Symbol) else value


def share(value: Number, fault: str) -> Number:
    """Notes that `value` must lie between 0 and 1."""
    is_share = all_of(at_most(ZERO, value), at_most(value, ONE))
    return within(provided(value, is_share, fault), ZERO, ONE)
