"""What all results share. A result's fields are its JSON, name for name."""

from collections.abc import Set
from dataclasses import dataclass, field, fields, is_dataclass, replace
from datetime import date
from decimal import Decimal
from functools import cache, lru_cache
from typing import Any

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import Number
from planengine.inputs.model import Fact
from planengine.language.declarations import Input
from planengine.language.plan import Plan
from planengine.language.rules import Reading
from planengine.language.trace import Stage
from planengine.language.types import PERCENT
from planengine.language.wording import Shown, to_decimal
from planengine.pay.basis import Basis
from planengine.translation import Language, Named, as_data, joined, plain

FORMAT = 1
NO_MONEY = Decimal("0.00")
_AS_THEY_ARE = frozenset({type(None), bool, int, float, str})


def money(value: Number | None) -> Decimal | None:
    """An amount to the cent; None if it is not known."""
    if not isinstance(value, Fraction):
        return None
    return to_decimal(value) if value else NO_MONEY


def percentage(value: Number | None) -> str | None:
    """To two decimals; None if it is not known."""
    return _in_percent(ops.rounded(value, 4)) if isinstance(value, Fraction) else None


@lru_cache(maxsize=1_024, typed=True)  # a board's members mostly share their achievement
def _in_percent(share: Fraction) -> str:
    return Shown(share, PERCENT)


@dataclass(frozen=True, kw_only=True)
class Result:
    format: int = FORMAT

    def to_json(self, language: Language = "en") -> dict[str, Any]:
        """Plain data, as `--format json` prints it. Money is text with two decimals.

        `language` is that of the texts for people. Keys, ids and figures are always the same.
        """
        data: dict[str, Any] = as_json(self, language)
        return data


def as_json(value: Any, language: Language) -> Any:
    """A result's public fields, and all that they hold, as the types that JSON has."""
    kind: type = type(value)
    if kind in _AS_THEY_ARE:
        return value
    if kind is Decimal or kind is date:
        return str(value)
    if kind is tuple or kind is list:
        return [as_json(item, language) for item in value] if value else []
    if isinstance(value, str):
        return as_data(value, language)
    names = _public_fields(kind)
    if names is None:
        return {plain(str(key)): as_json(item, language) for key, item in value.items()}
    data = {}
    for name in names:
        item = getattr(value, name)
        data[name] = item if type(item) in _AS_THEY_ARE else as_json(item, language)
    return data


@cache
def _public_fields(kind: type) -> list[str] | None:
    """None if it is no dataclass."""
    if not is_dataclass(kind):
        return None
    return [each.name for each in fields(kind) if not each.name.startswith("_")]


@dataclass(frozen=True)
class ReadingUsed:
    name: str
    choice: str
    is_default: bool
    meaning: str
    source: str


@dataclass(frozen=True)
class DefaultUsed:
    name: str
    value: str
    members: tuple[str, ...]
    _is_in_pay: bool = field(default=True, repr=False)  # and not just read by a requirement


@dataclass(frozen=True)
class Assumption:
    name: str
    text: str
    source: str
    _about: tuple[str, ...] = field(default=(), repr=False)


@dataclass(frozen=True)
class Grounds:
    """What a result rests on, beside the plan's rules and the files' values."""

    readings: tuple[ReadingUsed, ...]
    defaults: tuple[DefaultUsed, ...]
    assumptions: tuple[Assumption, ...]
    what_if: tuple[str, ...]
    warnings: tuple[str, ...]

    def bearing_on(self, topics: Set[str]) -> "Grounds":
        """For awards. An assumption that does not say what it is about may bear on anything."""
        assumptions = (x for x in self.assumptions if not x._about or topics & set(x._about))
        defaults = (each for each in self.defaults if each._is_in_pay)
        return replace(self, defaults=tuple(defaults), assumptions=tuple(assumptions))


def grounds_of(basis: Basis) -> Grounds:
    """The grounds of what has been calculated on `basis` so far."""
    plan = basis.plan
    declared = {**plan.inputs, **plan.exit_inputs}
    chosen = {**basis.readings, **basis.readings_used}
    in_pay = plan.inputs_to_pay
    return Grounds(
        readings=tuple(
            _reading(each, chosen[name]) for name, each in plan.readings.items() if name in chosen
        ),
        defaults=tuple(
            DefaultUsed(*_default_in_words(plan, name), basis.on_default(name), name in in_pay)
            for name in declared
            if name in basis.defaults_used
        ),
        assumptions=_assumptions(plan),
        what_if=tuple(
            _what_if(declared[name], member, year, fact)
            for (name, member, year), fact in basis.inputs.overrides.items()
            if fact.origin is Stage.WHAT_IF
        ),
        warnings=tuple(map(str, (*plan.doubts, *basis.inputs.warnings, *basis.warnings))),
    )


@lru_cache(maxsize=256)
def _default_in_words(plan: Plan, name: str) -> tuple[str, str]:
    declared = plan.exit_inputs.get(name) or plan.inputs[name]
    return Named(name, declared.label), Shown(declared.default, declared.type)


@lru_cache(maxsize=16)
def _assumptions(plan: Plan) -> tuple[Assumption, ...]:
    return tuple(
        Assumption(name, each.text, each.source, each.about)
        for name, each in plan.assumptions.items()
    )


def _reading(reading: Reading, choice: str) -> ReadingUsed:
    name, chosen = Named(reading.name, reading.label), Shown(choice, reading.type)
    is_default = choice == reading.default
    return ReadingUsed(name, chosen, is_default, reading.choices[choice], reading.source)


def _what_if(declared: Input, member: str | None, year: int | None, fact: Fact) -> str:
    """As --set takes it; people read it with the input's label."""
    value = Shown(fact.value, declared.type)
    who, when = f"{member}." if member else "", f"[{year}]" if year else ""
    typed = f"{who}{declared.name}{when} = {value} {fact.currency}".strip()
    read = [declared.title, year, f"({member})" if member else "", "=", value, fact.currency]
    return Named(typed, joined(" ", read))
