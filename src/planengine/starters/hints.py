"""What a blank form tells its user about each input."""

from planengine.language.declarations import Input
from planengine.language.types import Kind
from planengine.language.wording import Language, Text, show
from planengine.starters.needs import Need

_UNITS = {
    Kind.PERCENT: Text("%"),
    Kind.COUNT: Text("count", "Anzahl"),
    Kind.DATE: Text("date", "Datum"),
    Kind.YES_NO: Text("yes/no", "ja/nein"),
}
_LIMITS = {
    "at_least": Text("at least", "mindestens"),
    "above": Text("above", "über"),
    "at_most": Text("at most", "höchstens"),
    "below": Text("below", "unter"),
}
_PER_SHARE = Text("per share", "je Aktie")
_IF_EMPTY = Text("if empty:", "wenn leer:")
_NO_ITEMS = Text("none", "keine")
_SOMETIMES = Text("needed only in some cases", "nur in manchen Fällen nötig")


def unit_of(declared: Input, currency: str, language: Language) -> str:
    if declared.type.kind is Kind.PRICE:
        return f"{currency} {_PER_SHARE.say(language)}"
    if declared.type.kind is Kind.MONEY:
        return currency
    return _UNITS.get(declared.type.kind, Text()).say(language)


def options_of(declared: Input, language: Language) -> list[str]:
    if declared.type.kind is Kind.YES_NO:
        return [show(answer, declared.type, language) for answer in (True, False)]
    numbers = [show(each, declared.type, language) for each in declared.limits.one_of]
    return numbers or list(declared.type.options)


def hint(need: Need, language: Language) -> str:
    """The values that it may take, what holds if it stays empty, and its clause."""
    declared = need.input
    parts = (
        [] if declared.type.kind is Kind.YES_NO else [" | ".join(options_of(declared, language))]
    )
    parts += [
        f"{words.say(language)} {show(limit, declared.type, language)}"
        for name, words in _LIMITS.items()
        if (limit := getattr(declared.limits, name))
    ]
    if declared.default == ():
        parts.append(f"{_IF_EMPTY.say(language)} {_NO_ITEMS.say(language)}")
    elif declared.default is not None:
        parts.append(f"{_IF_EMPTY.say(language)} {show(declared.default, declared.type, language)}")
    elif not need.is_usual:
        parts.append(_SOMETIMES.say(language))
    return "; ".join(filter(None, [*parts, declared.source]))


def fields_of(need: Need) -> dict[str, Need]:
    return {name: Need(each, need.years, True) for name, each in need.input.fields.items()}
