"""How findings name the parts of a plan, and cite the statute."""

from collections.abc import Iterable, Sequence

from planengine.language.components import Component
from planengine.language.plan import ExitPayment, Plan
from planengine.translation import Named, Text, joined, listed, say, tr

_MOST_NAMED = 5


def quoted(label: str) -> str:
    """The label, in quotes in German only, where it would otherwise have to be declined."""
    return Text(say(label, "en"), f"„{say(label, 'de')}“")


def labels(items: Iterable[str]) -> str:
    return listed(map(quoted, items))


def titles(items: Iterable[Component | ExitPayment]) -> str:
    return labels(each.title for each in items)


def titles_of(plan: Plan, components: Iterable[str]) -> str:
    return titles(plan.components[name] for name in components)


def as_typed(*texts: str) -> str:
    """Keys or formulas, as they stand in the file."""
    return listed(Text(f"'{text}'", f"„{text}“") for text in texts)


def some(items: Sequence[str]) -> str:
    """The first few, and how many more."""
    if len(items) > _MOST_NAMED:
        others = len(items) - _MOST_NAMED
        return tr("{} and {:,} more", joined(", ", items[:_MOST_NAMED]), others)
    return listed(items)


def sentences(*parts: str | None) -> str:
    return joined(" ", parts)


def statute(section: str, paragraph: int, *, sentence: int = 0, number: int = 0) -> str:
    """A provision of the Aktiengesetz. Only the German way of citing it names the sentence."""
    english = f"§ {section}({paragraph})"
    german = f"§ {section} Abs. {paragraph}"
    if sentence:
        german += f" Satz {sentence}"
    if number:
        english += f" no. {number}"
        german += f" Nr. {number}"
    en, de = f"{english} AktG", f"{german} AktG"
    return Named(en, Text(en, de))
