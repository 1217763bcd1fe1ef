"""Words and figures that several pages share."""

from collections.abc import Iterable, Mapping
from datetime import date
from decimal import Decimal
from fractions import Fraction

from planengine.algebra.calendar import day_number
from planengine.algebra.terms import Value, is_known
from planengine.inputs.model import Member
from planengine.language.declarations import unknowns
from planengine.language.trace import Step
from planengine.language.types import DATE, MONEY, PERCENT, YEAR, Type
from planengine.language.wording import Language, Phrase, Shown, Text, phrase, to_decimal
from planengine.reports.document import Cell, Words

MEMBER = Text("Member", "Mitglied")
COMPONENT = Text("Component", "Bestandteil")
CLAUSE = Text("Clause", "Fundstelle")
AWARD_YEAR = Text("Award year", "Zusagejahr")
AMOUNT = Text("Amount", "Betrag")
TOTAL = Text("Total remuneration", "Gesamtvergütung")
MINIMUM = Text("Minimum", "Minimum")
TARGET = Text("Target", "Ziel")
MAXIMUM = Text("Maximum", "Maximum")
MAXIMUM_PAY = Text("Maximum remuneration", "Maximalvergütung")
WHOLE_BOARD = Text("The whole board", "Gesamtgremium")
NOTE = Text("Note", "Anmerkung")
FORFEITED = Text("forfeited", "verfallen")
PARTLY_FORFEITED = Text("partly forfeited", "teilweise verfallen")
PROVISIONAL = Text("provisional", "vorläufig")

OPEN = Cell(Text("open", "offen"), tone="quiet")
UNKNOWN = Cell(Text("unknown", "unbekannt"), tone="quiet")
UNBOUNDED = Cell(Text("no limit", "unbegrenzt"), tone="quiet")
NOT_SET = Cell(Text("not set", "nicht festgelegt"), tone="quiet")
NOTHING = Cell("–", tone="quiet")


def figure(value: Value | Decimal, type_: Type = MONEY, otherwise: Cell = UNKNOWN) -> Cell:
    """A value, or `otherwise` if it is None or not known."""
    if value is None or not is_known(value):
        return otherwise
    return Cell(Shown(Fraction(value) if isinstance(value, Decimal) else value, type_))


class Share(Shown):
    """A percentage that always has one decimal, so that a column of them lines up."""

    def say(self, language: Language) -> str:
        digits = f"{to_decimal(self.value * 100, 1)}"
        return f"{digits.replace('.', ',')}\u00a0%" if language == "de" else f"{digits}%"


def percentage(share: Fraction) -> Shown:
    return Share(share, PERCENT)


def year_of(year: int) -> Shown:
    return Shown(Fraction(year), YEAR)


def amounts_in(currency: str) -> Phrase:
    return phrase("Amounts in {}", "Beträge in {}", Text(currency))


def name_of(member: Member) -> str:
    return member.name or member.id


def bound(value: Decimal | str | None, otherwise: Cell = UNKNOWN) -> Cell:
    """An end of a range: an amount, or "unbounded"."""
    return UNBOUNDED if isinstance(value, str) else figure(value, otherwise=otherwise)


def assignments(values: Mapping[str, str]) -> str:
    return "; ".join(f"{name} = {value}" for name, value in values.items())


def title_of(step: Step) -> Text:
    return Text(step.title("en"), step.title("de"))


def day_of(day: date) -> Shown:
    return Shown(day_number(day), DATE)


def sentence(en: str, de: str, *parts: Words) -> Phrase:
    """A phrase whose parts may be plain strings too."""
    return phrase(en, de, *(Text(part) if isinstance(part, str) else part for part in parts))


def joined(separator: str, parts: Iterable[Words]) -> Phrase:
    """The parts that are not empty."""
    kept = [part for part in parts if part]
    return sentence(separator.join(["{}"] * len(kept)), "", *kept)


def cited(text: Words, source: str) -> Words:
    return sentence("{} ({})", "", text, source) if source else text


def statute(en: str, de: str) -> Text:
    return Text(f"§ 162{en} AktG", f"§ 162 {de} AktG")


def item_of_statute(number: int) -> Text:
    return statute(f"(1) no. {number}", f"Abs. 1 Satz 2 Nr. {number}")


def needs(value: Value) -> Phrase:
    """What an open value waits for, by the plan's labels."""
    missing = unknowns(value)
    years: dict[Text, set[int]] = {}
    for each in missing:
        if not each.window:
            label = each.input.label or Text(each.input.name)
            years.setdefault(label, set()).update([each.year] if each.year else [])
    parts = [joined(" ", [label, ", ".join(map(str, sorted(years[label])))]) for label in years]
    if windows := [each.window for each in missing if each.window]:
        what = "prices" if any(each.series for each in windows) else "share prices"
        last = max(each.last for each in windows)
        parts.append(sentence(f"{what} through {{}}", "Kurse bis {}", day_of(last)))
    return sentence("needs {}", "es fehlt: {}", joined("; ", parts))


def not_varied(assumed: Iterable[Mapping[str, str]]) -> Phrase | None:
    """The decisions that some members' ranges take at their default, or as planned."""
    if not (names := dict.fromkeys(name for each in assumed for name in each)):
        return None
    en = "Decisions that are taken at their default, or as planned: {}."
    return sentence(
        en, "Mit Standard- oder Planwert angesetzte Entscheidungen: {}.", ", ".join(names)
    )
