"""What a blank form tells its user about each input."""

from planengine.language.declarations import Input
from planengine.language.types import Kind
from planengine.language.values import LIMIT_WORDS
from planengine.language.wording import Shown
from planengine.starters.needs import Need
from planengine.translation import Language, say, tr

_UNITS = {
    Kind.PERCENT: "%",
    Kind.COUNT: tr("count"),
    Kind.DATE: tr("date"),
    Kind.YES_NO: tr("yes/no"),
}
_PER_SHARE = tr("per share")
_IF_EMPTY = tr("if empty:")
_NO_ITEMS = tr("none")
_SOMETIMES = tr("needed only in some cases")


def unit_of(declared: Input, currency: str, language: Language) -> str:
    if declared.type.kind is Kind.PRICE:
        return f"{currency} {say(_PER_SHARE, language)}"
    if declared.type.kind is Kind.MONEY:
        return currency
    return say(_UNITS.get(declared.type.kind, ""), language)


def options_of(declared: Input, language: Language) -> list[str]:
    if declared.type.kind is Kind.YES_NO:
        return [say(Shown(answer, declared.type), language) for answer in (True, False)]
    numbers = [say(Shown(each, declared.type), language) for each in declared.limits.one_of]
    return numbers or list(declared.type.options)


def hint(need: Need, language: Language) -> str:
    """The values that it may take, what holds if it stays empty, and its clause."""
    declared = need.input
    parts = (
        [] if declared.type.kind is Kind.YES_NO else [" | ".join(options_of(declared, language))]
    )
    parts += [
        f"{say(words, language)} {say(Shown(limit, declared.type), language)}"
        for name, words in LIMIT_WORDS.items()
        if (limit := getattr(declared.limits, name))
    ]
    if declared.default == ():
        parts.append(f"{say(_IF_EMPTY, language)} {say(_NO_ITEMS, language)}")
    elif declared.default is not None:
        parts.append(
            f"{say(_IF_EMPTY, language)} {say(Shown(declared.default, declared.type), language)}"
        )
    elif not need.is_usual:
        parts.append(say(_SOMETIMES, language))
    return "; ".join(filter(None, [*parts, declared.source]))


def fields_of(need: Need) -> dict[str, Need]:
    return {name: Need(each, need.years, True) for name, each in need.input.fields.items()}
