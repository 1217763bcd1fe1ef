"""Figures for people to read."""

from collections.abc import Mapping
from decimal import MAX_PREC, Context, Decimal
from typing import Self

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.calendar import NEVER, to_date
from planengine.algebra.expressions import Symbol
from planengine.algebra.values import UnknownList, Value
from planengine.language.types import Kind, Type
from planengine.translation import (
    Joined,
    Language,
    Message,
    Words,
    local_date,
    local_digits,
    plain,
    say,
    tr,
)

_MOST_PLACES = 4
_MOST_STATED = 30
_MOST_ITEMS = 8
_UNLIMITED = Context(prec=MAX_PREC)


class Percentage(Fraction):
    """A goal's figure that was typed with a % sign, and is shown with one."""

    __slots__ = ()


class Shown(Words):
    """A value, written as its type asks. An ellipsis marks decimals that are not shown."""

    value: Value | None
    type: Type

    def __new__(cls, value: Value | None, type_: Type) -> Self:
        shown = super().__new__(cls, cls._written(value, type_, None))
        shown.value, shown.type = value, type_
        return shown

    def say(self, language: Language) -> str:
        if language == "en" and isinstance(self.value, Fraction):
            return plain(self)  # the same, and a large board has many
        return self._written(self.value, self.type, language)

    def as_data(self, language: Language) -> str:
        return plain(self)

    @classmethod
    def _written(cls, value: Value | None, type_: Type, reader: Language | None) -> str:
        """Without a reader's language it is for programs: English, with an option's id."""
        language = reader or "en"
        if value is None or isinstance(value, Symbol | UnknownList):
            return "?"
        if isinstance(value, Fraction):
            return cls._number(value, type_, language)
        if isinstance(value, tuple):
            items = [cls._written(item, type_, reader) for item in value[:_MOST_ITEMS]]
            items += ["…"] if len(value) > _MOST_ITEMS else []
            if reader is None:
                return f"[{', '.join(items)}]"
            return "; ".join(items) or say(tr("none"), language)
        if isinstance(value, Mapping):
            if "name" in value:
                return str(value["name"])
            return " ".join(cls._written(value[x], y, reader) for x, y in type_.fields.items())
        if isinstance(value, bool):
            return say(tr("yes") if value else tr("no"), language)
        return say(type_.labels.get(value, value), reader) if reader else value

    @classmethod
    def _number(cls, number: Fraction, type_: Type, language: Language) -> str:
        if type_.kind is Kind.DATE:
            day = to_date(number)
            return say(tr("never"), language) if day == NEVER else local_date(day, language)
        if type_.kind is Kind.YEAR:
            return str(number)
        if type_.kind is Kind.PERCENT or isinstance(number, Percentage):
            return local_digits(f"{cls._digits(number * 100, 0)}%", language)
        fewest_places = 2 if type_.kind in (Kind.MONEY, Kind.PRICE) else 0
        return local_digits(cls._digits(number, fewest_places), language)

    @staticmethod
    def _digits(number: Fraction, fewest_places: int) -> str:
        exact = _exactly(number, range(fewest_places, _MOST_PLACES + 1))
        if exact:
            return exact
        # Cut off, not rounded: 113.99999% must not read as the 114% that it misses.
        cut = ops.floor(abs(number) * 10**_MOST_PLACES) / 10**_MOST_PLACES
        sign = "-" if number < 0 else ""
        return f"{sign}{to_decimal(cut, _MOST_PLACES):,f}…"


class Rounded(Shown):
    """For a board paper: two decimals at most."""

    @staticmethod
    def _digits(number: Fraction, fewest_places: int) -> str:
        exact = _exactly(number, range(fewest_places, 3))
        if exact:
            return exact
        digits = f"{to_decimal(number, 2):,f}"
        # 113.99999% misses the 114% that it rounds to.
        return f"≈{digits}" if digits.endswith("0") else digits


class Stated(Shown):
    """A figure that the plan itself states: all its decimals, and no cents on a whole amount."""

    @staticmethod
    def _digits(number: Fraction, fewest_places: int) -> str:
        is_large_and_whole = number.denominator == 1 and abs(number) >= 1_000
        places = range(0 if is_large_and_whole else fewest_places, _MOST_STATED)
        return _exactly(number, places) or Shown._digits(number, fewest_places)


def rounded(words: str) -> str:
    """The same words with each calculated figure in them `Rounded`."""
    if type(words) is Shown:
        return Rounded(words.value, words.type)
    return words.with_parts(rounded) if isinstance(words, Message | Joined) else words


def to_decimal(number: Fraction, places: int = 2) -> Decimal:
    """Rounded half away from zero, with exactly `places` decimals.

    >>> to_decimal(Fraction(1, 8))
    Decimal('0.13')
    """
    return Decimal(ops.nearest_units(number, 10**places)).scaleb(-places, _UNLIMITED)


def _exactly(number: Fraction, places: range) -> str | None:
    """With the fewest of these places that hold the whole number."""
    for each in places:
        if 10**each % number.denominator == 0:
            return f"{to_decimal(number, each):,f}"
    return None
