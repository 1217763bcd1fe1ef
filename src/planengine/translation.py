"""Text for people, which is put into a language only when it is written out.

Each kind of `Words` is a `str` that holds its English, because results and errors have always
given programs strings. It also keeps the facts that it was made of, so `say` can word it anew.
An f-string, `+` or `join` gives a plain `str` and loses them: use `tr` and `joined`.
"""

import gettext
from collections.abc import Callable, Iterable
from datetime import date
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Literal, Self, TypeAlias, get_args

Language: TypeAlias = Literal["en", "de"]

CATALOGUES = Path(__file__).with_name("locale")
_GERMAN_SEPARATORS = str.maketrans(",.", ".,")


class Words(str):
    def __str__(self) -> str:
        return self

    def __reduce__(self) -> tuple[type["Text"], tuple[str, str]]:
        return Text, (plain(self), self.as_data("de"))

    def say(self, language: Language) -> str:
        raise NotImplementedError

    def as_data(self, language: Language) -> str:
        """For JSON and CSV, where figures and ids are the same in every language."""
        return self.say(language)


class Text(Words):
    """A user's text, in English and German as far as the plan gives them."""

    en: str
    de: str

    def __new__(cls, en: str = "", de: str = "") -> Self:
        text = super().__new__(cls, en or de)
        text.en, text.de = plain(en), plain(de)
        return text

    def say(self, language: Language) -> str:
        return self.de if language == "de" and self.de else plain(self)


class Named(Words):
    """An id for programs, which people read as its label."""

    label: str

    def __new__(cls, id_: str, label: str) -> Self:
        named = super().__new__(cls, id_)
        named.label = label or id_
        return named

    def say(self, language: Language) -> str:
        return say(self.label, language)

    def as_data(self, language: Language) -> str:
        return plain(self)


class Message(Words):
    """A template from the catalogue, with a part for each {} in it."""

    template: str
    parts: tuple[object, ...]
    plural: tuple[str, int] | None

    def __new__(
        cls, template: str, parts: Iterable[object], plural: tuple[str, int] | None = None
    ) -> Self:
        facts = tuple(map(_as_fact, parts))
        english = plural[0] if plural and plural[1] != 1 else template
        message = super().__new__(cls, _filled(english, facts, "en"))
        message.template, message.parts, message.plural = template, facts, plural
        return message

    def say(self, language: Language) -> str:
        if language == "en":
            return plain(self)
        if self.plural:
            template = _catalogue(language).ngettext(self.template, *self.plural)
        else:
            template = _catalogue(language).gettext(self.template)
        return _filled(template, self.parts, language)

    def with_parts(self, change: Callable[[str], str]) -> "Message":
        parts = (change(part) if isinstance(part, str) else part for part in self.parts)
        return Message(self.template, parts, self.plural)


class Joined(Words):
    separator: str
    parts: tuple[str, ...]

    def __new__(cls, separator: str, parts: tuple[str, ...]) -> Self:
        whole = super().__new__(cls, separator.join(say(part, "en") for part in parts))
        whole.separator, whole.parts = separator, parts
        return whole

    def say(self, language: Language) -> str:
        return say(self.separator, language).join(say(part, language) for part in self.parts)

    def with_parts(self, change: Callable[[str], str]) -> "Joined":
        return Joined(self.separator, tuple(map(change, self.parts)))


def tr(template: str, *parts: object) -> str:
    """A message to translate. Dates and numbers among its parts take the language's form.

    >>> say(tr("{} instead of {}", Decimal("1.5"), date(2025, 7, 1)), "de")
    '1,5 statt 01.07.2025'
    """
    return Message(template, parts)


def tr_n(singular: str, plural: str, count: int, *parts: object) -> str:
    """As `tr`, in the form that `count` asks for. The count is the first part."""
    return Message(singular, (count, *parts), (plural, count))


def joined(separator: str, parts: Iterable[object]) -> str:
    """Joins the parts that are not empty."""
    kept = [part for part in parts if part is not None and part != ""]
    if not kept:
        return ""
    return Joined(separator, tuple(x if isinstance(x, str) else tr("{}", x) for x in kept))


def listed(parts: Iterable[object]) -> str:
    """Such as 'a, b and c'."""
    *others, last = parts
    return tr("{} and {}", joined(", ", others), last) if others else joined("", [last])


def cited(text: str, source: str) -> str:
    """With its clause or another remark in brackets, if there is one."""
    return tr("{} ({})", text, source) if source else text


def say(words: str, language: Language) -> str:
    return words.say(language) if isinstance(words, Words) else words


def as_data(words: str, language: Language) -> str:
    return words.as_data(language) if isinstance(words, Words) else words


def in_each_language(words: str) -> list[str]:
    return [say(words, language) for language in get_args(Language)]


def plain(words: str) -> str:
    """The bare `str`: a message's English, or an id without its label."""
    return str.__str__(words)


def local_digits(number: str, language: Language) -> str:
    """A number that is written the English way, as the language writes it."""
    if language == "en":
        return number
    return number.translate(_GERMAN_SEPARATORS).replace("%", "\u00a0%")


def local_date(day: date, language: Language) -> str:
    return f"{day:%d.%m.%Y}" if language == "de" else day.isoformat()


class _Number:
    """Lets a template's own format, such as {:,.2f}, come out in the language's form."""

    def __init__(self, number: int | float | Decimal, language: Language) -> None:
        self.number, self.language = number, language

    def __format__(self, spec: str) -> str:
        return local_digits(format(self.number, spec), self.language)


def _as_fact(part: object) -> object:
    return part if isinstance(part, str | int | float | Decimal | date) else str(part)


def _filled(template: str, parts: tuple[object, ...], language: Language) -> str:
    return template.format(*(_local(part, language) for part in parts))


def _local(part: object, language: Language) -> object:
    if isinstance(part, str):
        return say(part, language)
    if isinstance(part, date):
        return local_date(part, language)
    if isinstance(part, int | float | Decimal):
        return _Number(part, language)
    return part


@cache
def _catalogue(language: Language) -> gettext.NullTranslations:
    with (CATALOGUES / f"{language}.mo").open("rb") as file:
        return gettext.GNUTranslations(file)
