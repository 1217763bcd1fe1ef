"""The inputs that a plan declares, and those that every plan has."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from fractions import Fraction

from planengine.algebra.lists import UnknownList
from planengine.algebra.terms import Symbol, Value, walk
from planengine.errors import Place
from planengine.language.types import DATE, MONEY, NUMBER, Kind, Type
from planengine.language.wording import Text

EXIT_REASONS = {
    "expiry": Text("expiry", "Zeitablauf"),
    "dismissal": Text("dismissal without good cause", "Beendigung ohne wichtigen Grund"),
    "cause": Text("dismissal for good cause", "Kündigung aus wichtigem Grund"),
    "resignation": Text("resignation", "Amtsniederlegung"),
    "resignation_for_cause": Text("resignation for cause", "Niederlegung aus wichtigem Grund"),
    "agreement": Text("mutual agreement", "einvernehmliche Aufhebung"),
    "change_of_control": Text("change of control", "Kontrollwechsel"),
    "incapacity": Text("incapacity", "Dienstunfähigkeit"),
    "death": Text("death", "Tod"),
}
LEAVING = ("last_day", "office_ended", "last_worked", "notice_given", "exit_reason")
NOT_SERVED = "outside the time served"  # the detail of an `Unknown` that can never be given


class Section(StrEnum):
    CONTRACT = "contract"  # a term of a member's contract
    KPIS = "kpis"  # a yearly outcome, or a target for it
    DECISIONS = "decisions"  # a yearly grant or decision about one member
    EXIT = "exit"  # a figure that belongs to a member's exit
    SERVICE = "service"  # a member's role and dates
    PRICES = "prices"  # a figure taken from the price file


OUTCOMES = (Section.KPIS, Section.PRICES)  # what nobody decides


@dataclass(frozen=True)
class Limits:
    at_least: Fraction | None = None
    above: Fraction | None = None
    at_most: Fraction | None = None
    below: Fraction | None = None
    one_of: tuple[Fraction, ...] = ()
    board_total_at_most: Fraction | None = None

    @property
    def has_both_ends(self) -> bool:
        ends = (self.at_least, self.above), (self.at_most, self.below)
        return bool(self.one_of) or (None, None) not in ends


@dataclass(frozen=True)
class Input:
    """A declared input. For a list, `limits` apply to each item."""

    name: str
    section: Section
    type: Type
    label: Text = field(default_factory=Text)
    source: str = ""
    default: Value = None
    limits: Limits = field(default_factory=Limits)
    fields: Mapping[str, "Input"] = field(default_factory=dict, hash=False)
    is_goals: bool = False  # records with a name, and weights that add up to 100%
    min_items: int = 0
    max_items: int | None = None
    place: Place | None = field(default=None, compare=False)

    @property
    def is_yearly(self) -> bool:
        return self.section in (Section.KPIS, Section.DECISIONS)

    @property
    def is_term(self) -> bool:
        """Whether a contract's changes apply to it."""
        is_role = self.section is Section.SERVICE and self.name == "role"
        return self.section is Section.CONTRACT or is_role


@dataclass(frozen=True, slots=True)
class Window:
    """The mean close from `first` through `last`.

    With `days`: the highest mean of that many trading days that ends between the two, among
    those in which at least `volume` shares were traded.
    """

    first: date
    last: date
    days: int = 0
    volume: Fraction = Fraction(0)
    series: str = ""  # empty for the company's share

    def __str__(self) -> str:
        days = str(self.first) if self.first == self.last else f"{self.first} – {self.last}"
        return f"{self.series}, {days}" if self.series else days


@dataclass(frozen=True, slots=True)
class Unknown(Symbol):
    """One value of an input, standing in a term.

    `member` is None where the value is the whole company's. `detail` tells apart what else would
    look alike: the day from which a term holds, or a list's item.
    """

    input: Input
    year: int | None = None
    member: str | None = None
    detail: str = ""
    window: Window | None = None

    def __hash__(self) -> int:
        return hash((self.input.name, self.year, self.member, self.detail))

    def __str__(self) -> str:
        year = "" if self.year is None else f"[{self.year}]"
        return f"{self.input.name}{year} {self.window or self.detail}".strip()

    def as_value(self) -> Value:
        """What a formula sees where this value is not given."""
        if not self.input.type.many:
            return self
        fields = {
            name: Unknown(each, self.year, self.member, self.detail)
            for name, each in self.input.fields.items()
        }
        return UnknownList(self, fields or self)


def unknowns(*values: Value) -> list[Unknown]:
    """The inputs that `values` still wait for."""
    return [symbol for symbol in walk(values) if isinstance(symbol, Unknown)]


def _builtin(name: str, section: Section, type_: Type, en: str, de: str) -> Input:
    limits = Limits(at_least=Fraction(0)) if type_ in (MONEY, NUMBER) else Limits()
    return Input(name, section, type_, Text(en, de), limits=limits)


def service_inputs(roles: tuple[str, ...], exit_reasons: Iterable[str]) -> dict[str, Input]:
    """What every formula may know of a member. A day that is not fixed is `never`."""
    reasons = Type(Kind.CHOICE, options=(*exit_reasons, "none"))
    rows = [
        ("role", Type(Kind.CHOICE, options=roles), "Role", "Funktion"),
        ("start", DATE, "First day of service", "Dienstbeginn"),
        ("end", DATE, "Agreed last day", "Vereinbartes Vertragsende"),
        ("last_day", DATE, "Last day of service", "Letzter Tag des Dienstverhältnisses"),
        ("office_ended", DATE, "Last day in office", "Ende der Bestellung"),
        ("last_worked", DATE, "Last day worked", "Letzter Arbeitstag"),
        ("notice_given", DATE, "Notice given", "Tag der Kündigung"),
        ("exit_reason", reasons, "Reason for leaving", "Grund des Ausscheidens"),
    ]
    return {name: _builtin(name, Section.SERVICE, kind, en, de) for name, kind, en, de in rows}


EXIT_INPUTS = {
    name: _builtin(name, Section.EXIT, MONEY, en, de)
    for name, en, de in [
        ("annual_pay", "Annual pay", "Jahresvergütung"),
        ("last_drawn_pay", "Pay last drawn", "Zuletzt bezogene Vergütung"),
        ("agreed_severance", "Agreed severance", "Vereinbarte Abfindung"),
    ]
}
REMAINING_YEARS = _builtin(
    "remaining_years", Section.EXIT, NUMBER, "Remaining term in years", "Restlaufzeit in Jahren"
)
