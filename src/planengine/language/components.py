"""A component of pay: its rules, its instalments and the units behind it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from quicktions import Fraction

from planengine.errors import Place
from planengine.language.declarations import Input
from planengine.language.formula_words import named, offset_from
from planengine.language.formulas import Formula, InYears, OtherAward, Reference, nodes_in
from planengine.language.rules import (
    AwardOf,
    Builtin,
    EarlierValue,
    Rule,
    Target,
    functions_in,
    reachable,
    reads_other_times,
    turns_on_leaving,
)


class PayKind(StrEnum):
    SALARY = "salary"
    FRINGE = "fringe"
    PENSION = "pension"
    SIGN_ON = "sign_on"
    SHORT_TERM = "short_term"
    LONG_TERM = "long_term"
    COMMITTEE = "committee"
    ATTENDANCE = "attendance"


@dataclass(frozen=True)
class Ground:
    """A ground for forfeiture."""

    test: Formula
    text: str
    source: str
    keeps: Formula | None = None  # the share that does not lapse

    @cached_property
    def is_about_leaving(self) -> bool:
        return turns_on_leaving(self.test)

    @cached_property
    def reads_notice(self) -> bool:
        """Whether it can hold before the office ends."""
        inputs = (each for each in reachable(self.test) if isinstance(each, Input))
        return any(each.name in ("notice_given", "last_worked") for each in inputs)

    @cached_property
    def looks_ahead(self) -> bool:
        """Whether it may rest on figures or prices of a later year."""
        formulas = [each for each in reachable(self.test) if isinstance(each, Formula)]
        return any(each.indexed or each.reads_prices for each in formulas)

    @property
    def wording(self) -> str:
        return self.text or named(self.test)


@dataclass(frozen=True)
class Proration:
    through: str = "last_day"  # or office_ended, last_worked
    by: str | None = None  # a measure of time; None follows the reading `proration`


@dataclass(frozen=True)
class SickPay:
    months: int
    source: str


@dataclass(frozen=True)
class Instalment:
    share: Fraction
    due: Formula  # a fiscal year, or a date
    source: str
    price: Rule | None = None  # of one unit
    factor: Rule | None = None
    forfeiture: tuple[Ground, ...] = ()


@dataclass(frozen=True)
class Advance:
    amount: Formula
    due: Formula
    source: str


@dataclass(frozen=True)
class Units:
    """The shares or options behind an award. `granted` and `earned` are for a full year."""

    granted: Rule | None = None
    earned: Rule | None = None
    factor: Rule | None = None  # instead of `earned`, where the instalments have prices
    exercise_price: Rule | None = None
    exercise_date: Rule | None = None
    rounding: str | None = None  # down, nearest or up
    settled_in: str = ""  # cash or shares; empty, and so cash, if the plan does not say
    locked_months: int = 0

    @property
    def is_settled_in_shares(self) -> bool:
        return self.settled_in == "shares"


@dataclass(frozen=True, eq=False)
class Component:
    name: str
    kind: PayKind
    label: str
    text: str
    purpose: str
    method: str
    source: str
    place: Place
    form: str  # cash, virtual_shares, shares or options
    period: int
    amount: Rule | None  # None where it is the units times their prices
    cap: Formula | None
    target: Rule | None
    achievement: Rule | None
    values: Mapping[str, Rule]
    granted_if: Formula | None
    proration: Proration | None
    forfeiture: tuple[Ground, ...]
    keeps_paid_instalments: bool
    malus: Rule | None
    sick_pay: SickPay | None
    advances: tuple[Advance, ...]
    instalments: tuple[Instalment, ...]  # empty where the plan does not say when it is due
    units: Units

    @cached_property
    def is_variable(self) -> bool:
        return self.kind in (PayKind.SHORT_TERM, PayKind.LONG_TERM)

    @cached_property
    def is_graded(self) -> bool:
        """Whether each instalment has an outcome of its own, and not just a share of one."""
        differ = any(each.price or each.factor or each.forfeiture for each in self.instalments)
        return differ or self.keeps_paid_instalments

    @cached_property
    def builds_on_target(self) -> bool:
        return any(each is self.target for each in reachable(*self.paying_rules()))

    @cached_property
    def builds_on_awards(self) -> bool:
        return any(isinstance(each, AwardOf) for each in reachable(*self.rules()))

    @cached_property
    def may_wait_past_period(self) -> bool:
        """False only where its formulas show that they read no later year, and no price."""
        return any(_may_read_past(each, self.period) for each in reachable(*self.rules()))

    @cached_property
    def reads_leaving(self) -> bool:
        return turns_on_leaving(*self.rules())

    @cached_property
    def reads_career(self) -> bool:
        """Whether terms or time served outside the award year may matter."""
        return reads_other_times(*self.rules()) or "years_paid" in functions_in(*self.rules())

    @property
    def title(self) -> str:
        return self.label or self.name

    def grounds(self) -> Iterator[Ground]:
        yield from self.forfeiture
        for instalment in self.instalments:
            yield from instalment.forfeiture

    def paying_rules(self) -> Iterator[Rule | Formula]:
        """What decides the amount, before proration and forfeiture."""
        if self.amount:
            yield self.amount
        else:
            units = self.units
            yield from filter(None, (units.granted, units.factor, units.exercise_price, self.cap))
        for instalment in self.instalments:
            yield from filter(None, (instalment.factor, instalment.price))

    def award_rules(self) -> Iterator[Rule | Formula]:
        """What decides the award."""
        yield from self.paying_rules()
        yield from filter(None, (self.granted_if, self.malus))
        for ground in self.grounds():
            yield from filter(None, (ground.test, ground.keeps))
        if self.is_graded:
            yield from (instalment.due for instalment in self.instalments)

    def rules(self) -> Iterator[Rule | Formula]:
        units = self.units
        yield from self.award_rules()
        yield from filter(None, (self.target, self.achievement, units.granted, units.earned))
        yield from filter(None, (units.exercise_price, units.exercise_date))
        yield from (advance.amount for advance in self.advances)
        yield from self.due_rules()

    def due_rules(self) -> Iterator[Formula]:
        yield from (advance.due for advance in self.advances)
        yield from (instalment.due for instalment in self.instalments)


def _may_read_past(item: Target | Formula, period: int) -> bool:
    if isinstance(item, Builtin):
        return item.years > period
    if not isinstance(item, Formula):
        return isinstance(item, AwardOf | EarlierValue)
    indexes = (node for node in nodes_in(item.tree) if isinstance(node, InYears))
    return item.reads_prices or not all(map(_stays_in_period, indexes))


def _stays_in_period(index: InYears) -> bool:
    if index.other_award is OtherAward.ALWAYS:  # that award has a period of its own
        return False
    match index.years:
        case Reference(target=Builtin(name="period" | "final_year")):
            return True
    offset = offset_from("year", index.years)
    return offset is not None and offset <= 0
