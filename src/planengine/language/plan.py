"""A checked plan."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from fractions import Fraction
from functools import cached_property

from planengine.algebra.calendar import FiscalCalendar
from planengine.errors import Place
from planengine.files.nodes import MapNode
from planengine.language.declarations import Input
from planengine.language.formulas import Formula
from planengine.language.rules import Reading, Rule, reachable
from planengine.language.wording import Text


class PayKind(StrEnum):
    SALARY = "salary"
    FRINGE = "fringe"
    PENSION = "pension"
    SIGN_ON = "sign_on"
    SHORT_TERM = "short_term"
    LONG_TERM = "long_term"


@dataclass(frozen=True)
class Statement:
    """Something that the document says, in the plan author's words."""

    text: Text
    source: str
    place: Place


@dataclass(frozen=True)
class Condition:
    """A test with its clause: a ground for forfeiture, or a requirement on inputs."""

    test: Formula
    text: Text
    source: str


@dataclass(frozen=True)
class Proration:
    through: str = "last_day"  # or office_ended, last_worked
    by: str | None = None  # months or days; None follows the reading `proration`


@dataclass(frozen=True)
class SickPay:
    months: int
    source: str


@dataclass(frozen=True)
class Instalment:
    share: Fraction
    due: Formula


@dataclass(frozen=True)
class Advance:
    amount: Formula
    due: Formula
    source: str


@dataclass(frozen=True, eq=False)
class Component:
    name: str
    kind: PayKind
    label: Text
    text: Text
    purpose: Text
    method: Text
    source: str
    place: Place
    form: str  # cash, virtual_shares, shares or options
    period: int
    amount: Rule
    target: Rule | None
    achievement: Rule | None
    values: Mapping[str, Rule]
    granted_if: Formula | None
    proration: Proration | None
    forfeiture: tuple[Condition, ...]
    malus: Rule | None
    sick_pay: SickPay | None
    advances: tuple[Advance, ...]
    instalments: tuple[Instalment, ...]  # empty where the plan does not say when it is due
    units: Mapping[str, Rule]  # granted, earned, exercise_price, exercise_date

    @property
    def is_variable(self) -> bool:
        return self.kind in (PayKind.SHORT_TERM, PayKind.LONG_TERM)

    @cached_property
    def builds_on_target(self) -> bool:
        return any(each is self.target for each in reachable(self.amount))

    @property
    def title(self) -> Text:
        return self.label or Text(self.name)

    def award_rules(self) -> Iterator[Rule | Formula]:
        """What decides the award."""
        yield from filter(None, (self.amount, self.granted_if, self.malus))
        yield from (ground.test for ground in self.forfeiture)

    def rules(self) -> Iterator[Rule | Formula]:
        yield from self.award_rules()
        yield from filter(None, (self.target, self.achievement, *self.units.values()))
        for advance in self.advances:
            yield from (advance.amount, advance.due)
        yield from (instalment.due for instalment in self.instalments)


@dataclass(frozen=True)
class Maximum:
    limit: Rule
    lift: Rule | None
    for_board: bool
    cut: tuple[str, ...]
    excludes: tuple[str, ...]
    source: str
    place: Place


@dataclass(frozen=True)
class Clawback:
    components: tuple[str, ...]
    within_years: int | None
    statement: Statement


@dataclass(frozen=True)
class ExitCase:
    reasons: tuple[str, ...]
    amount: Rule
    is_ceiling: bool


@dataclass(frozen=True)
class ExitPayment:
    name: str
    kind: str  # severance, non_compete or continued_pay
    label: Text
    source: str
    place: Place
    cases: tuple[ExitCase, ...]
    less: str | None  # another exit payment that is set off against this one

    def case_for(self, reason: str) -> ExitCase | None:
        return next((case for case in self.cases if reason in case.reasons), None)


@dataclass(frozen=True)
class MixShare:
    components: tuple[str, ...]
    low: Fraction
    high: Fraction
    about: Fraction | None
    place: Place


@dataclass(frozen=True)
class Statements:
    """What the document states beside its arithmetic. `said` is keyed like the plan file."""

    said: Mapping[str, Statement] = field(default_factory=dict)
    mix: tuple[MixShare, ...] = ()
    first_term_years: int | None = None
    longest_term_years: int | None = None
    employees_considered: bool = False
    targets_may_change: bool = False
    early_payout_on_exit: bool = False
    follows_failed_vote: bool = False
    departures: Mapping[str, Statement] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Plan:
    """A remuneration system, read and checked. Only `id`, `company` and `currency` are public."""

    id: str
    company: str
    currency: str
    title: Text
    note: Text
    one_tier: bool
    is_excerpt: bool
    approved: date | None
    calendar: FiscalCalendar
    roles: tuple[str, ...]
    inputs: Mapping[str, Input]  # contract terms, KPIs and decisions
    planned: Mapping[str, Formula]  # what a decision is taken to be until it is made
    readings: Mapping[str, Reading]
    assumptions: Mapping[str, Statement]
    requirements: tuple[Condition, ...]
    values: Mapping[str, Rule]
    components: Mapping[str, Component]
    maximum: Maximum | None
    clawbacks: Mapping[str, Clawback]  # by ground: restatement, misconduct
    exit_inputs: Mapping[str, Input]
    exit_values: Mapping[str, Rule]
    exit_payments: Mapping[str, ExitPayment]
    statements: Statements
    tree: MapNode = field(repr=False)  # the file as written

    def rules(self) -> Iterator[Rule | Formula]:
        """Everything that is calculated."""
        for component in self.components.values():
            yield from component.rules()
        if self.maximum:
            yield from filter(None, (self.maximum.limit, self.maximum.lift))
        for payment in self.exit_payments.values():
            yield from (case.amount for case in payment.cases)
        yield from (requirement.test for requirement in self.requirements)
