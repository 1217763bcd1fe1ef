"""What all results share. A result's fields are its JSON, name for name."""

from dataclasses import dataclass, is_dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from planengine.algebra import ops
from planengine.algebra.terms import Value, is_known
from planengine.inputs.model import Fact
from planengine.language.declarations import Input
from planengine.language.trace import Stage
from planengine.language.types import PERCENT
from planengine.language.wording import Shown, to_decimal
from planengine.pay.basis import Basis
from planengine.translation import Language, as_data, plain

FORMAT = 1


def money(value: Value) -> Decimal | None:
    """An amount to the cent; None if it is not known."""
    return to_decimal(value) if value is not None and is_known(value) else None


def percentage(value: Value) -> str | None:
    """To two decimals; None if it is not known."""
    return Shown(ops.rounded(value, 4), PERCENT) if value is not None and is_known(value) else None


@dataclass(frozen=True, kw_only=True)
class Result:
    format: int = FORMAT

    def to_json(self, language: Language = "en") -> dict[str, Any]:
        """Plain data, as `--format json` prints it. Money is text with two decimals.

        `language` is that of the texts for people. Keys, ids and figures are always the same.
        """
        data: dict[str, Any] = _plain(self, language)
        return data


def _plain(value: Any, language: Language) -> Any:
    if isinstance(value, str):
        return as_data(value, language)
    if value is None or isinstance(value, int | float):
        return value
    if isinstance(value, Decimal | date):
        return str(value)
    if isinstance(value, tuple | list):
        return [_plain(item, language) for item in value]
    if is_dataclass(value):
        names = (name for name in value.__dataclass_fields__ if not name.startswith("_"))
        return {name: _plain(getattr(value, name), language) for name in names}
    return {plain(str(key)): _plain(item, language) for key, item in value.items()}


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


@dataclass(frozen=True)
class Assumption:
    name: str
    text: str
    source: str


@dataclass(frozen=True)
class Grounds:
    """What a result rests on, beside the plan's rules and the files' values."""

    readings: tuple[ReadingUsed, ...]
    defaults: tuple[DefaultUsed, ...]
    assumptions: tuple[Assumption, ...]
    what_if: tuple[str, ...]
    warnings: tuple[str, ...]


def grounds_of(basis: Basis) -> Grounds:
    """The grounds of what has been calculated on `basis` so far."""
    plan = basis.plan
    declared = {**plan.inputs, **plan.exit_inputs}
    chosen = {**basis.readings, **basis.readings_used}
    return Grounds(
        readings=tuple(
            ReadingUsed(
                name, choice, choice == each.default, str(each.choices[choice]), each.source
            )
            for name, each in plan.readings.items()
            if (choice := chosen.get(name))
        ),
        defaults=tuple(
            DefaultUsed(name, Shown(each.default, each.type), basis.on_default(name))
            for name, each in declared.items()
            if name in basis.defaults_used
        ),
        assumptions=tuple(
            Assumption(name, str(each.text), each.source) for name, each in plan.assumptions.items()
        ),
        what_if=tuple(
            _what_if(declared[name], member, year, fact)
            for (name, member, year), fact in basis.inputs.overrides.items()
            if fact.origin is Stage.WHAT_IF
        ),
        warnings=tuple(map(str, (*plan.doubts, *basis.inputs.warnings, *basis.warnings))),
    )


def _what_if(declared: Input, member: str | None, year: int | None, fact: Fact) -> str:
    who, when = f"{member}." if member else "", f"[{year}]" if year else ""
    return (
        f"{who}{declared.name}{when} = {Shown(fact.value, declared.type)} {fact.currency}".strip()
    )
