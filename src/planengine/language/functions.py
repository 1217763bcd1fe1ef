"""The functions that a formula may call."""

from collections.abc import Callable
from functools import reduce

from planengine.algebra import lists, ops
from planengine.algebra.expressions import ONE, Number, Operand, is_known
from planengine.algebra.values import Value, ValueList, as_number
from planengine.language import types
from planengine.language.calls import Function, Lookups, Mode, Unevaluated, takes
from planengine.language.date_functions import DATE_FUNCTIONS
from planengine.language.price_functions import PRICE_FUNCTIONS
from planengine.language.ranking import METHODS, percentile_rank
from planengine.language.types import (
    COUNT,
    DATE,
    NUMBER,
    ORDERED,
    PERCENT,
    QUANTITIES,
    YES_NO,
    Kind,
    MismatchError,
    Type,
)
from planengine.translation import tr

_MOST_PLACES = 12


def _alike(kinds: set[Kind]) -> Callable[..., Type]:
    """The signature of a function whose arguments and result are all of one of these kinds."""

    def signature(*found: Type) -> Type:
        return types.require(types.common(*found), kinds)

    return signature


def _conditional(condition: Type, then: Type, otherwise: Type) -> Type:
    types.expect(condition, YES_NO)
    return types.common(then, otherwise)


def _stepped(value: Type, step: Type | None = None) -> Type:
    if step is None:
        return NUMBER if types.require(value, QUANTITIES).kind is Kind.PERCENT else Type(value.kind)
    return types.require(types.common(value, step), QUANTITIES)


def _with_places(value: Type, places: Type) -> Type:
    types.expect(places, NUMBER)
    return Type(types.require(value, QUANTITIES).kind)


def _of_conditions(*found: Type) -> Type:
    for each in found:
        types.expect(each.listed(False), YES_NO)
    return YES_NO


def _of_list(found: Type) -> Type:
    if not found.many:
        raise MismatchError(tr("this is {}, where a list belongs", found))
    return COUNT


def _ranked(value: Type, peers: Type, method: Type) -> Type:
    _of_list(peers)
    types.expect(value, peers.listed(False))
    if not method.options or not set(method.options) <= set(METHODS):
        raise MismatchError(
            tr("name the ranking method in quotes"), tr("One of: {}.", ", ".join(METHODS))
        )
    return PERCENT


def _on_a_day(value: Type, day: Type) -> Type:
    types.expect(day, DATE)
    return value


def _of_each_member(value: Type) -> Type:
    types.expect(value, value.listed(False))
    return Type(types.require(value, QUANTITIES).kind)


def _over(
    summary: Callable[[ValueList], Operand], pair: Callable[..., Operand]
) -> Callable[..., Operand]:
    """A function of lists and single values alike, such as min(a, b) and min(list)."""

    def run(*values: Operand | ValueList) -> Operand:
        return reduce(pair, [summary(each) if lists.is_list(each) else each for each in values])

    return run


_sum = _over(lists.total, ops.add)
_product = _over(lists.product, ops.multiply)


def _mean(*values: Number | ValueList) -> Number:
    if len(values) == 1 and lists.is_list(values[0]):
        return lists.mean(values[0])
    count = ops.total([lists.count(each) if lists.is_list(each) else ONE for each in values])
    return as_number(_sum(*values)) / count


def _of_largest(count: Type, *found: Type) -> Type:
    types.expect(count, NUMBER)
    if not found or any(each.many for each in found):
        raise MismatchError(tr("after the number, single values belong here"))
    return types.require(types.common(*found), QUANTITIES)


def _sum_of_largest(count: Number, *values: Number) -> Number:
    if not is_known(count) or count < 1 or count.denominator != 1:
        raise ops.UndefinedError(tr("needs a fixed number of values, from 1 up"))
    largest: list[Number] = []  # in falling order
    for value in values:
        for index, other in enumerate(largest):
            largest[index], value = ops.larger(other, value), ops.smaller(other, value)
        if len(largest) < count:
            largest.append(value)
    return ops.total(largest)


def _round(value: Number, places: Number) -> Number:
    if not is_known(places) or places not in range(_MOST_PLACES + 1):
        raise ops.UndefinedError(tr("needs a fixed number of places from 0 to {}", _MOST_PLACES))
    return ops.rounded(value, int(places))


def round_to(value: Number, step: Number) -> Number:
    return ops.rounded(value / step, 0) * step


def _floor(value: Number, step: Number = ONE) -> Number:
    return ops.floor(value / step) * step


def _ceiling(value: Number, step: Number = ONE) -> Number:
    return -ops.floor(-value / step) * step


def _term_on(lookups: Lookups, term: Unevaluated, day: Number) -> Value:
    return lookups.term_on(term, day)


def _board_sum(lookups: Lookups, value: Unevaluated) -> Number:
    return lookups.board_sum(value)


_FUNCTIONS = [
    Function("if(condition, then, otherwise)", Mode.EACH, _conditional, ops.choose),
    Function("min(value, …)", Mode.SUMMARY, _alike(ORDERED), _over(lists.least, ops.smaller)),
    Function("max(value, …)", Mode.SUMMARY, _alike(ORDERED), _over(lists.greatest, ops.larger)),
    Function("sum(value, …)", Mode.SUMMARY, _alike(QUANTITIES), _sum),
    Function("sum_of_largest(n, value, …)", Mode.SUMMARY, _of_largest, _sum_of_largest),
    Function("mean(value, …)", Mode.SUMMARY, _alike(QUANTITIES), _mean),
    Function("product(value, …)", Mode.SUMMARY, _alike(types.FACTORS), _product),
    Function("all(condition, …)", Mode.SUMMARY, _of_conditions, _over(lists.every, ops.all_of)),
    Function("any(condition, …)", Mode.SUMMARY, _of_conditions, _over(lists.some, ops.any_of)),
    Function("count(list)", Mode.SUMMARY, _of_list, lists.count),
    Function("sequence(n)", Mode.SUMMARY, takes(NUMBER, gives=NUMBER.listed()), lists.sequence),
    Function("percentile_rank(value, peers, method)", Mode.SUMMARY, _ranked, percentile_rank),
    Function("abs(value)", Mode.EACH, _alike(QUANTITIES), ops.absolute),
    Function("floor(value[, step])", Mode.EACH, _stepped, _floor),
    Function("ceil(value[, step])", Mode.EACH, _stepped, _ceiling),
    Function("round(value, places)", Mode.EACH, _with_places, _round),
    Function("round_to(value, step)", Mode.EACH, _stepped, round_to),
    Function("term_on(term, date)", Mode.ELSEWHERE, _on_a_day, _term_on),
    Function("board_sum(value)", Mode.ELSEWHERE, _of_each_member, _board_sum),
    *DATE_FUNCTIONS,
    *PRICE_FUNCTIONS,
]

FUNCTIONS = {function.name: function for function in _FUNCTIONS}

# What a spreadsheet user would try first.
SYNONYMS = {
    "and": "all",
    "und": "all",
    "or": "any",
    "oder": "any",
    "average": "mean",
    "mittelwert": "mean",
    "summe": "sum",
    "wenn": "if",
    "rounddown": "floor",
    "int": "floor",
    "roundup": "ceil",
    "mround": "round_to",
    "datum": "date",
    "edate": "add_months",
    "eomonth": "month_end",
    "year": "year_of",
    "percentrank": "percentile_rank",
}
