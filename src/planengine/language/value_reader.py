"""Reads a typed value of a declared input, and holds it to the declared limits."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import partial
from itertools import count

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.calendar import day_number
from planengine.algebra.expressions import Condition, Known, Number
from planengine.algebra.lists import LONGEST
from planengine.algebra.values import Item, Record, Value, as_fraction, as_known, as_number
from planengine.errors import Problems, all_or_refuse, refuse, suggest
from planengine.files.dates import read_date
from planengine.files.labelled import option_named, suggest_option
from planengine.files.nodes import (
    MapNode,
    Node,
    Scalar,
    as_list,
    as_map,
    as_scalar,
    is_unfilled,
)
from planengine.files.numbers import as_seen, read_number, to_type
from planengine.language.declarations import Input, Limits, weight_of
from planengine.language.types import DATE, PERCENT, Kind, Type
from planengine.language.wording import Percentage, Shown, to_decimal
from planengine.translation import joined, tr

_YES_NO = {"true": True, "yes": True, "ja": True, "wahr": True}
_YES_NO |= {"false": False, "no": False, "nein": False, "falsch": False}
_LIMITS: dict[str, Callable[[Number, Number], Condition]] = {
    "at_least": ops.at_least,
    "above": ops.greater,
    "at_most": ops.at_most,
    "below": ops.less,
}


@dataclass(frozen=True)
class ValueReader:
    """Reads the values of one file."""

    currency: str
    locale: str | None = None
    understood: dict[Scalar, Shown] | None = field(default=None, compare=False)  # to be filled

    def read(self, node: Node, declared: Input) -> Value:
        if not declared.type.many:
            return self._single(as_scalar(node), declared)
        filled = [item for item in as_list(node) if not is_unfilled(item)]
        items = all_or_refuse(partial(self._item, declared=declared), filled)
        _check_list(items, node, declared)
        return tuple(items)

    def date(self, scalar: Scalar, name: str) -> date:
        day = read_date(scalar, name, locale=self.locale)
        if self.understood is not None:
            self.understood[scalar] = Shown(day_number(day), DATE)
        return day

    def typed(self, scalar: Scalar, type_: Type, name: str) -> Known:
        value = self._typed(scalar, type_, name)
        if self.understood is not None:
            self.understood[scalar] = Shown(value, type_)
        return value

    def number(self, scalar: Scalar, type_: Type, name: str) -> Fraction:
        return as_fraction(self.typed(scalar, type_, name))

    def _typed(self, scalar: Scalar, type_: Type, name: str) -> Known:
        text = scalar.text.strip()
        if not text:
            raise refuse(
                tr("{} is empty", name), scalar.place, tr("Give a value, or remove the entry.")
            )
        match type_.kind:
            case Kind.TEXT:
                return text
            case Kind.DATE:
                return day_number(self.date(scalar, name))
            case Kind.YES_NO if text.lower() in _YES_NO:
                return _YES_NO[text.lower()]
            case Kind.YES_NO:
                raise refuse(
                    tr("{}: '{}' is unclear", name, text), scalar.place, tr("Write true or false.")
                )
            case Kind.CHOICE:
                labels = {option: type_.labels.get(option, "") for option in type_.options}
                option = option_named(text, labels)
                if option:
                    return option
                message = tr("{} cannot be '{}'", name, text)
                raise refuse(message, scalar.place, suggest_option(text, labels))
        return self._number(scalar, type_.kind, name)

    def _number(self, scalar: Scalar, kind: Kind, name: str) -> Fraction:
        in_thousands = kind in (Kind.MONEY, Kind.COUNT, Kind.FIGURE)
        currency = self.currency if kind in (Kind.MONEY, Kind.PRICE, Kind.FIGURE) else None
        number, is_percent = read_number(
            scalar, name, in_thousands=in_thousands, locale=self.locale, currency=currency
        )
        if kind is Kind.PERCENT and number and not is_percent:
            meant = [tr("{}{}", to_type(_exact(x), scalar), "%") for x in (number, number * 100)]
            message = tr("{} is a percentage, and '{}' has no % sign", name, as_seen(scalar))
            raise refuse(message, scalar.place, tr("Write {} or {}, as is meant.", *meant))
        if is_percent and kind not in (Kind.PERCENT, Kind.FIGURE):
            message = tr("{} is {}, not a percentage", name, Type(kind))
            raise refuse(message, scalar.place, tr("Remove the % sign, or correct the value."))
        if kind is Kind.COUNT and number.denominator != 1:
            raise refuse(
                tr("{} must be a whole number", name), scalar.place, tr("Remove the decimals.")
            )
        return Percentage(number) if is_percent and kind is Kind.FIGURE else number

    def _item(self, node: Node, declared: Input) -> Item:
        if declared.fields:
            return self._record(as_map(node), declared)
        return self._single(as_scalar(node), declared)

    def _single(self, scalar: Scalar, declared: Input) -> Known:
        value = self.typed(scalar, declared.type, declared.labelled)
        broken = broken_limit(value, declared)
        if broken:
            limit = tr("{} ({})", broken, declared.source) if declared.source else broken
            message = tr("{} must be {}, not {}", declared.labelled, limit, as_seen(scalar))
            raise refuse(message, scalar.place, tr("Correct the value."))
        return value

    def _record(self, node: MapNode, declared: Input) -> Record:
        problems = Problems()
        record: dict[str, Known] = {}
        for key in node.keys.values():
            if key.text not in declared.fields:
                message = tr("{} has no field '{}'", declared.labelled, key.text)
                problems.add(message, key.place, suggest(key.text, declared.fields))
        for name, each in declared.fields.items():
            with problems.gathering():
                if node.gives(name):
                    record[name] = self._single(node.scalar(name), each)
                elif each.default is not None:
                    record[name] = as_known(each.default)
                else:
                    raise refuse(
                        tr("{} is missing", each.labelled), node.place, tr("Add '{}' here.", name)
                    )
        problems.raise_if_any()
        figures = [record[n] for n, f in declared.fields.items() if f.type.kind is Kind.FIGURE]
        if len({isinstance(figure, Percentage) for figure in figures if figure}) > 1:
            message = tr("{}: this entry mixes percentages with other figures", declared.labelled)
            raise refuse(message, node.place, tr("Give all of its figures a % sign, or none."))
        return record


def _exact(typed: Fraction) -> Decimal:
    """A number that was typed has an end to its decimals."""
    return to_decimal(typed, next(n for n in count() if 10**n % typed.denominator == 0))


LIMIT_WORDS = {
    "at_least": tr("at least"),
    "above": tr("above"),
    "at_most": tr("at most"),
    "below": tr("below"),
}


def limit_tests(value: Value, declared: Input) -> Iterator[tuple[str, Condition]]:
    """Each declared limit in words, and whether `value` keeps it."""
    return ((_in_words(key, declared), holds) for key, holds in _tests(value, declared.limits))


def broken_limit(value: Value, declared: Input) -> str | None:
    """The declared limit that a known `value` breaks, in words."""
    for key, holds in _tests(value, declared.limits):
        if not holds:
            return _in_words(key, declared)
    return None


def _tests(value: Value, limits: Limits) -> Iterator[tuple[str, Condition]]:
    for key, holds in _LIMITS.items():
        limit = getattr(limits, key)
        if limit is not None:
            yield key, holds(as_number(value), limit)
    if limits.one_of:
        yield "one_of", ops.any_of(*(ops.equal(as_number(value), each) for each in limits.one_of))


def _in_words(key: str, declared: Input) -> str:
    if key == "one_of":
        return joined(tr(" or "), (Shown(each, declared.type) for each in declared.limits.one_of))
    return joined(" ", [LIMIT_WORDS[key], Shown(getattr(declared.limits, key), declared.type)])


def _check_list(items: list[Item], node: Node, declared: Input) -> None:
    most = min(declared.max_items or LONGEST, LONGEST)
    if not declared.min_items <= len(items) <= most:
        message = tr(
            "{} takes {} to {:,} entries, not {}",
            declared.labelled,
            declared.min_items,
            most,
            len(items),
        )
        raise refuse(message, node.place, tr("Add or remove entries."))
    if not declared.is_goals:
        return
    total = ops.total([weight_of(goal) for goal in items])
    if total != 1:
        message = tr(
            "the weights of {} add up to {}, not 100%", declared.labelled, Shown(total, PERCENT)
        )
        raise refuse(message, node.place, tr("Correct the weights."))
