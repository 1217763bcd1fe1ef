"""What all results share. A result's fields are its JSON, name for name."""

from collections.abc import Set
from dataclasses import dataclass, field, is_dataclass, replace
from datetime import date
from decimal import Decimal
from typing import Any

from planengine.algebra import ops
from planengine.algebra.expressions import Number, is_known
from planengine.inputs.model import Fact
from planengine.language.declarations import Input
from planengine.language.rules import Reading
from planengine.language.trace import Stage
from planengine.language.types import PERCENT
from planengine.language.wording import Shown, to_decimal
from planengine.pay.basis import Basis
from planengine.translation import Language, Named, as_data, joined, plain

FORMAT = 1


def money(value: Number | None) -> Decimal | None:
    """An amount to the cent; None if it is not known."""
    return to_decimal(value) if value is not None and is_known(value) else None


def percentage(value: Number | None) -> str | None:
    """To two decimals; None if it is not known."""
    return Shown(ops.rounded(value, 4), PERCENT) if value is not None and is_known(value) else None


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
    if isinstance(value, str):
        return as_data(value, language)
    if value is None or isinstance(value, int | float):
        return value
    if isinstance(value, Decimal | date):
        return str(value)
    if isinstance(value, tuple | list):
        return [as_json(item, language) for item in value]
    if is_dataclass(value):
        names = (name for name in value.__dataclass_fields__ if not name.startswith("_"))
        return {name: as_json(getattr(value, name), language) for name in names}
    return {plain(str(key)): as_json(item, language) for key, item in value.items()}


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
    return Grounds(
        readings=tuple(
            _reading(each, chosen[name]) for name, each in plan.readings.items() if name in chosen
        ),
        defaults=tuple(
            DefaultUsed(
                Named(name, each.label),
                Shown(each.default, each.type),
                basis.on_default(name),
                name in plan.inputs_to_pay,
            )
            for name, each in declared.items()
            if name in basis.defaults_used
        ),
        assumptions=tuple(
            Assumption(name, each.text, each.source, each.about)
            for name, each in plan.assumptions.items()
        ),
        what_if=tuple(
            _what_if(declared[name], member, year, fact)
            for (name, member, year), fact in basis.inputs.overrides.items()
            if fact.origin is Stage.WHAT_IF
        ),
        warnings=tuple(map(str, (*plan.doubts, *basis.inputs.warnings, *basis.warnings))),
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
