"""Words and figures for people to read, in English or German."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Literal, TypeAlias

from planengine.algebra import ops
from planengine.algebra.calendar import NEVER, to_date
from planengine.algebra.lists import UnknownList
from planengine.algebra.terms import Value, is_known
from planengine.language.types import Kind, Type

Language: TypeAlias = Literal["en", "de"]

_GERMAN_SEPARATORS = str.maketrans(",.", ".,")
_MOST_PLACES = 4
_MOST_ITEMS = 8


@dataclass(frozen=True, slots=True)
class Text:
    """A text in English and, if there is one, in German."""

    en: str = ""
    de: str = ""

    def __bool__(self) -> bool:
        return bool(self.en or self.de)

    def __str__(self) -> str:
        return self.en or self.de

    def say(self, language: Language) -> str:
        return self.de if language == "de" and self.de else str(self)


class Percentage(Fraction):
    """A goal's figure that was typed with a % sign, and is shown with one."""

    __slots__ = ()


@dataclass(frozen=True, slots=True)
class Shown:
    """A value with the type that decides how it is written."""

    value: Value
    type: Type

    def __str__(self) -> str:
        return self.say("en")

    def say(self, language: Language) -> str:
        return show(self.value, self.type, language)


@dataclass(frozen=True, slots=True)
class Phrase:
    """A sentence with a {} for each part, worded only once the language is known."""

    template: Text
    parts: tuple["Shown | Text | Phrase", ...] = ()

    def __str__(self) -> str:
        return self.say("en")

    def say(self, language: Language) -> str:
        return self.template.say(language).format(*(part.say(language) for part in self.parts))


def phrase(en: str, de: str, *parts: Shown | Text | Phrase) -> Phrase:
    return Phrase(Text(en, de), parts)


def series(separator: str, parts: list[Phrase]) -> Phrase:
    return Phrase(Text(separator.join(["{}"] * len(parts))), tuple(parts))


def to_decimal(number: Fraction, places: int = 2) -> Decimal:
    """Rounded half away from zero, with exactly `places` decimals."""
    return Decimal(f"{ops.nearest_units(number, 10**places)}E-{places}")


def show(value: Value, type_: Type, language: Language = "en") -> str:
    """Write a value. An ellipsis marks a number that has more decimals than are shown."""
    if not is_known(value) or isinstance(value, UnknownList):
        return "?"
    if isinstance(value, tuple):
        items = [show(item, type_, language) for item in value[:_MOST_ITEMS]]
        separator = "; " if language == "de" else ", "
        return f"[{separator.join(items + ['…'] * (len(value) > _MOST_ITEMS))}]"
    if isinstance(value, Mapping):
        if "name" in value:
            return str(value["name"])
        return " ".join(show(value[name], each, language) for name, each in type_.fields.items())
    if isinstance(value, bool):
        return (Text("yes", "ja") if value else Text("no", "nein")).say(language)
    return (
        value if isinstance(value, str) else _show_number(Fraction(value), value, type_, language)
    )


def _show_number(number: Fraction, typed: Value, type_: Type, language: Language) -> str:
    if type_.kind is Kind.DATE:
        day = to_date(number)
        if day == NEVER:
            return Text("never", "nie").say(language)
        return f"{day:%d.%m.%Y}" if language == "de" else day.isoformat()
    if type_.kind is Kind.YEAR:
        return str(number)
    if type_.kind is Kind.PERCENT or isinstance(typed, Percentage):
        return _digits(number * 100, 0, language) + ("\u00a0%" if language == "de" else "%")
    return _digits(number, 2 if type_.kind in (Kind.MONEY, Kind.PRICE) else 0, language)


def _digits(number: Fraction, fewest_places: int, language: Language) -> str:
    exact = (p for p in range(fewest_places, _MOST_PLACES + 1) if 10**p % number.denominator == 0)
    if (places := next(exact, None)) is not None:
        text = f"{to_decimal(number, places):,f}"
    else:
        # Cut off, not rounded: 113.99999% must not read as the 114% that it misses.
        cut = ops.truncate(abs(number) * 10**_MOST_PLACES) / 10**_MOST_PLACES
        text = f"{'-' * (number < 0)}{to_decimal(cut, _MOST_PLACES):,f}…"
    return text.translate(_GERMAN_SEPARATORS) if language == "de" else text
