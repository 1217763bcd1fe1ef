"""The inputs that a plan declares, and those that every plan has."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from functools import cached_property

from quicktions import Fraction

from planengine.algebra.expressions import Number, Symbol, walk
from planengine.algebra.values import Item, UnknownList, Value, as_number, as_record
from planengine.errors import Place
from planengine.files.labelled import Labelled
from planengine.language.types import DATE, MONEY, NUMBER, Kind, Type
from planengine.translation import Named, joined, plain, tr

EXIT_REASONS = {
    "expiry": tr("expiry"),
    "dismissal": tr("dismissal without good cause"),
    "cause": tr("dismissal for good cause"),
    "resignation": tr("resignation"),
    "resignation_for_cause": tr("resignation for cause"),
    "agreement": tr("mutual agreement"),
    "change_of_control": tr("change of control"),
    "incapacity": tr("incapacity"),
    "death": tr("death"),
}
USUAL_ROLES = {
    "chair": tr("chair"),
    "deputy": tr("deputy chair"),
    "member": tr("ordinary member"),
}
LEAVING = ("last_day", "office_ended", "last_worked", "notice_given", "exit_reason")
# The detail of an `Unknown` that can never be given.
NOT_SERVED = "outside the time served"


class InputSection(StrEnum):
    CONTRACT = "contract"  # a term of a member's contract
    KPIS = "kpis"  # a yearly outcome, or a target for it
    DECISIONS = "decisions"  # a yearly grant or decision about one member
    EXIT = "exit"  # a figure that belongs to a member's exit
    SERVICE = "service"  # a member's role and dates
    PRICES = "prices"  # a figure taken from the price file


OUTCOMES = (InputSection.KPIS, InputSection.PRICES)  # what nobody decides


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
        has_lower = self.at_least is not None or self.above is not None
        has_upper = self.at_most is not None or self.below is not None
        return bool(self.one_of) or (has_lower and has_upper)


@dataclass(frozen=True)
class Input:
    """A declared input. For a list, `limits` apply to each item."""

    name: str
    section: InputSection
    type: Type
    label: str = ""
    source: str = ""
    default: Value | None = field(default=None, hash=False)  # a record has no hash
    limits: Limits = field(default_factory=Limits)
    fields: Mapping[str, "Input"] = field(default_factory=dict, hash=False)
    is_goals: bool = False  # records with a name, and weights that add up to 100%
    min_items: int = 0
    max_items: int | None = None
    place: Place | None = field(default=None, compare=False)

    @property
    def title(self) -> str:
        return self.label or self.name

    @cached_property
    def labelled(self) -> str:
        """How an error names it."""
        return Labelled(self.name, self.label)

    @cached_property
    def is_yearly(self) -> bool:
        return self.section in (InputSection.KPIS, InputSection.DECISIONS)

    @cached_property
    def is_term(self) -> bool:
        """Whether a contract's changes apply to it."""
        is_role = self.section is InputSection.SERVICE and self.name == "role"
        return self.section is InputSection.CONTRACT or is_role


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
        days = joined(" – ", dict.fromkeys([self.first, self.last]))
        label = joined(", ", [self.series, days])
        return Named(plain(label), label)


@dataclass(frozen=True, slots=True)
class Unknown(Symbol):
    """One value of an input, standing in an expression.

    `member` is None where the value is the whole company's. `detail` tells apart what else would
    look alike: the day from which a term holds, or a list's item. It is part of the identity, so
    one that people read is `Named`.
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

    @property
    def named(self) -> str:
        """Its id, which people read by the input's label."""
        label = joined(" ", [self.input.title, self.year, self.window or self.detail])
        return Named(str(self), label)

    def as_value(self) -> Value:
        """What a formula sees where this value is not given."""
        if not self.input.type.many:
            return self
        fields = {
            name: Unknown(each, self.year, self.member, self.detail)
            for name, each in self.input.fields.items()
        }
        return UnknownList(self, fields or self)


def unknowns(*values: Value | None) -> list[Unknown]:
    """The inputs that `values` still wait for."""
    return [symbol for symbol in walk(values) if isinstance(symbol, Unknown)]


def weight_of(goal: Item) -> Number:
    return as_number(as_record(goal)["weight"])


def _builtin(name: str, section: InputSection, type_: Type, label: str) -> Input:
    limits = Limits(at_least=Fraction(0)) if type_ in (MONEY, NUMBER) else Limits()
    return Input(name, section, type_, label, limits=limits)


def service_inputs(roles: Mapping[str, str], exit_reasons: Mapping[str, str]) -> dict[str, Input]:
    """What every formula may know of a member. A day that is not fixed is `never`."""
    labels = {**exit_reasons, "none": tr("no exit")}
    reasons = Type(Kind.CHOICE, options=tuple(labels), labels=labels)
    rows = [
        ("role", Type(Kind.CHOICE, options=tuple(roles), labels=roles), tr("Role")),
        ("start", DATE, tr("First day of service")),
        ("end", DATE, tr("Agreed last day")),
        ("last_day", DATE, tr("Last day of service")),
        ("office_ended", DATE, tr("Last day in office")),
        ("last_worked", DATE, tr("Last day worked")),
        ("notice_given", DATE, tr("Notice given")),
        ("exit_reason", reasons, tr("Reason for leaving")),
    ]
    return {name: _builtin(name, InputSection.SERVICE, kind, label) for name, kind, label in rows}


EXIT_INPUTS = {
    name: _builtin(name, InputSection.EXIT, MONEY, label)
    for name, label in [
        ("annual_pay", tr("Annual pay")),
        ("last_drawn_pay", tr("Pay last drawn")),
        ("agreed_severance", tr("Agreed severance")),
    ]
}
REMAINING_YEARS = _builtin(
    "remaining_years", InputSection.EXIT, NUMBER, tr("Remaining term in years")
)
