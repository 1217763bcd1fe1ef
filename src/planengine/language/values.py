"""Reads a typed value of a declared input, and holds it to the declared limits."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction

from planengine.algebra import ops
from planengine.algebra.calendar import day_number
from planengine.algebra.lists import LONGEST
from planengine.algebra.terms import Value
from planengine.errors import Problems, all_or_refuse, refuse, suggest
from planengine.files.dates import read_date
from planengine.files.nodes import (
    MapNode,
    Node,
    Scalar,
    as_list,
    as_map,
    as_scalar,
    is_unfilled,
)
from planengine.files.numbers import read_number
from planengine.language.declarations import Input
from planengine.language.types import DATE, PERCENT, Kind, Type
from planengine.language.wording import Percentage, Phrase, Shown, phrase, series, show

_YES_NO = {"true": True, "yes": True, "ja": True, "wahr": True}
_YES_NO |= {"false": False, "no": False, "nein": False, "falsch": False}
_LIMITS: dict[str, Callable[[Value, Value], Value]] = {
    "at_least": lambda value, limit: ops.at_most(limit, value),
    "above": lambda value, limit: ops.less(limit, value),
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
        items = all_or_refuse(lambda item: self._item(item, declared), filled)
        _check_list(items, node, declared)
        return tuple(items)

    def date(self, scalar: Scalar, name: str) -> date:
        day = read_date(scalar, name, locale=self.locale)
        if self.understood is not None:
            self.understood[scalar] = Shown(day_number(day), DATE)
        return day

    def typed(self, scalar: Scalar, type_: Type, name: str) -> Value:
        value = self._typed(scalar, type_, name)
        if self.understood is not None:
            self.understood[scalar] = Shown(value, type_)
        return value

    def _typed(self, scalar: Scalar, type_: Type, name: str) -> Value:
        text = scalar.text.strip()
        if not text:
            raise refuse(f"{name} is empty", scalar.place, "Give a value, or remove the entry.")
        match type_.kind:
            case Kind.TEXT:
                return text
            case Kind.DATE:
                return day_number(self.date(scalar, name))
            case Kind.YES_NO if text.lower() in _YES_NO:
                return _YES_NO[text.lower()]
            case Kind.YES_NO:
                raise refuse(f"{name}: '{text}' is unclear", scalar.place, "Write true or false.")
            case Kind.CHOICE if text.lower() in type_.options:
                return text.lower()
            case Kind.CHOICE:
                message = f"{name} cannot be '{text}'"
                raise refuse(message, scalar.place, suggest(text, type_.options))
        return self._number(scalar, type_.kind, name)

    def _number(self, scalar: Scalar, kind: Kind, name: str) -> Fraction:
        in_thousands = kind in (Kind.MONEY, Kind.COUNT, Kind.FIGURE)
        currency = self.currency if kind in (Kind.MONEY, Kind.PRICE, Kind.FIGURE) else None
        number, is_percent = read_number(
            scalar, name, in_thousands=in_thousands, locale=self.locale, currency=currency
        )
        if kind is Kind.PERCENT and number and not is_percent:
            as_typed, as_factor = show(number / 100, PERCENT), show(number, PERCENT)
            message = f"{name} is a percentage, and '{scalar.text}' has no % sign"
            raise refuse(message, scalar.place, f"Write {as_typed} or {as_factor}, as is meant.")
        if is_percent and kind not in (Kind.PERCENT, Kind.FIGURE):
            message = f"{name} is {Type(kind)}, not a percentage"
            raise refuse(message, scalar.place, "Remove the % sign, or correct the value.")
        if kind is Kind.COUNT and number.denominator != 1:
            raise refuse(f"{name} must be a whole number", scalar.place, "Remove the decimals.")
        return Percentage(number) if is_percent and kind is Kind.FIGURE else number

    def _item(self, node: Node, declared: Input) -> Value:
        if declared.fields:
            return self._record(as_map(node), declared)
        return self._single(as_scalar(node), declared)

    def _single(self, scalar: Scalar, declared: Input) -> Value:
        value = self.typed(scalar, declared.type, declared.name)
        if broken := broken_limit(value, declared):
            clause = f" ({declared.source})" if declared.source else ""
            message = f"{declared.name} must be {broken}{clause}, not {scalar.text}"
            raise refuse(message, scalar.place, "Correct the value.")
        return value

    def _record(self, node: MapNode, declared: Input) -> dict[str, Value]:
        problems, record = Problems(), {}
        for key in node.keys.values():
            if key.text not in declared.fields:
                message = f"{declared.name} has no field '{key.text}'"
                problems.add(message, key.place, suggest(key.text, declared.fields))
        for name, each in declared.fields.items():
            with problems.gathering():
                if node.gives(name):
                    record[name] = self._single(node.scalar(name), each)
                elif each.default is not None:
                    record[name] = each.default
                else:
                    raise refuse(f"{each.name} is missing", node.place, f"Add '{name}' here.")
        problems.raise_if_any()
        figures = [record[n] for n, f in declared.fields.items() if f.type.kind is Kind.FIGURE]
        if len({isinstance(figure, Percentage) for figure in figures if figure}) > 1:
            message = f"{declared.name}: this entry mixes percentages with other figures"
            raise refuse(message, node.place, "Give all of its figures a % sign, or none.")
        return record


def limit_tests(value: Value, declared: Input) -> Iterator[tuple[Phrase, Value]]:
    """Each declared limit in words, and whether `value` keeps it: a term, if it is unknown."""
    limits = declared.limits
    for name, holds in _LIMITS.items():
        if (limit := getattr(limits, name)) is not None:
            words = phrase(f"{name.replace('_', ' ')} {{}}", "", Shown(limit, declared.type))
            yield words, holds(value, limit)
    if limits.one_of:
        options = [phrase("{}", "", Shown(each, declared.type)) for each in limits.one_of]
        yield series(" or ", options), ops.any_of(*(ops.equal(value, x) for x in limits.one_of))


def broken_limit(value: Value, declared: Input) -> str | None:
    """The declared limit that a known `value` breaks, in words."""
    return next((str(words) for words, holds in limit_tests(value, declared) if not holds), None)


def _check_list(items: list[Value], node: Node, declared: Input) -> None:
    most = min(declared.max_items or LONGEST, LONGEST)
    if not declared.min_items <= len(items) <= most:
        message = (
            f"{declared.name} takes {declared.min_items} to {most:,} entries, not {len(items)}"
        )
        raise refuse(message, node.place, "Add or remove entries.")
    if declared.is_goals and (total := sum(goal["weight"] for goal in items)) != 1:
        message = f"the weights of {declared.name} add up to {show(total, PERCENT)}, not 100%"
        raise refuse(message, node.place, "Correct the weights.")
