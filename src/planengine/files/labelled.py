"""Ids beside their labels, and labels in place of ids.

Ids are English words, and scripts look for them in errors, so only German adds the label.
"""

from collections.abc import Mapping
from difflib import get_close_matches
from typing import Self

from planengine.errors import suggest
from planengine.translation import Language, Text, Words, in_each_language, plain, say, tr


class Labelled(Words):
    """A key, which reads 'Dienstbeginn (start)' in German. It is worded only when it is shown."""

    label: str

    def __new__(cls, key: str, label: str) -> Self:
        labelled = super().__new__(cls, key)
        labelled.label = label
        return labelled

    def say(self, language: Language) -> str:
        key, label = plain(self), say(self.label, language)
        return key if language == "en" or label in ("", key) else f"{label} ({key})"


def offered(option: str, label: str) -> str:
    """An option as a user is offered it. German adds its label: 'cause (Kündigung …)'."""
    german = say(label, "de")
    return Text(option, option if german in ("", option) else f"{option} ({german})")


def option_named(typed: str, labels: Mapping[str, str]) -> str | None:
    """The option whose id this is, or else the only one that bears it as a label."""
    id_ = typed.strip().lower()
    if id_ in labels:
        return id_
    found = [option for option, label in labels.items() if _loose(typed) in _names(option, label)]
    return found[0] if len(found) == 1 else None


def suggest_option(typed: str, labels: Mapping[str, str]) -> str:
    close = [
        offered(option, label)
        for option, label in labels.items()
        if get_close_matches(_loose(typed[:100]), _names(option, label))
    ]
    if len(close) == 1:
        advice = tr("Did you mean '{}'?", say(close[0], "de"))
    else:
        choices = (say(offered(*each), "de") for each in labels.items())
        advice = tr("Choose from: {}.", ", ".join(choices))
    return Text(suggest(typed, labels), say(advice, "de"))


def _names(option: str, label: str) -> set[str]:
    names = option, *in_each_language(label), say(offered(option, label), "de")
    return {_loose(name) for name in names if name}


def _loose(text: str) -> str:
    """Ignores case and spacing, but not punctuation: A+ and A- may be two ratings."""
    return " ".join(text.casefold().replace("_", " ").split())
