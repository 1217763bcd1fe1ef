"""What a blank form tells its user about each input."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from planengine.algebra.values import Value
from planengine.files.labelled import offered
from planengine.language.declarations import Input
from planengine.language.types import Kind
from planengine.language.wording import Shown
from planengine.starters.needs import Need
from planengine.translation import Text, joined, tr

# In a workbook's headings these are read back, and so do not come from the catalogue.
_UNITS = {
    Kind.PERCENT: "%",
    Kind.COUNT: Text("count", "Anzahl"),
    Kind.DATE: Text("date", "Datum"),
    Kind.YES_NO: Text("yes/no", "ja/nein"),
}
_PER_SHARE = Text("per share", "je Aktie")


def unit_of(declared: Input, currency: str) -> str:
    if declared.type.kind is Kind.PRICE:
        return joined(" ", [currency, _PER_SHARE])
    return currency if declared.type.kind is Kind.MONEY else _UNITS.get(declared.type.kind, "")


def options_of(declared: Input) -> list[str]:
    values = (True, False) if declared.type.kind is Kind.YES_NO else declared.limits.one_of
    return [_as_typed(each, declared) for each in values or declared.type.options]


def choices(labels: Mapping[str, str]) -> str:
    return joined(" | ", (offered(*each) for each in labels.items()))


def hint(need: Need) -> str:
    """The values that it may take, what holds if it stays empty, and its clause."""
    declared = need.input
    options = "" if declared.type.kind is Kind.YES_NO else joined(" | ", options_of(declared))
    if declared.type.kind is Kind.CHOICE:
        options = choices(
            {each: declared.type.labels.get(each, "") for each in declared.type.options}
        )
    return joined("; ", [options, *_limits(declared), _if_empty(need), declared.source])


def _limits(declared: Input) -> Iterator[str]:
    limits = declared.limits
    if limits.at_least:
        yield tr("at least {}", _as_typed(limits.at_least, declared))
    if limits.above:
        yield tr("above {}", _as_typed(limits.above, declared))
    if limits.at_most:
        yield tr("at most {}", _as_typed(limits.at_most, declared))
    if limits.below:
        yield tr("below {}", _as_typed(limits.below, declared))


def _if_empty(need: Need) -> str:
    default = need.input.default
    if default is None:
        return "" if need.is_usual else tr("needed only in some cases")
    if default == ():
        return tr("if empty: none")
    return tr("if empty: {}", _as_typed(default, need.input))


def _as_typed(value: Value, declared: Input) -> str:
    """An option by its id, which is what a file must hold."""
    return Shown(value, replace(declared.type, labels={}))


def fields_of(need: Need) -> dict[str, Need]:
    return {name: Need(each, need.years, True) for name, each in need.input.fields.items()}
