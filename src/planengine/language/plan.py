"""A checked plan."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from quicktions import Fraction

from planengine.algebra.calendar import FiscalCalendar
from planengine.errors import Place, Problem
from planengine.files.nodes import MapNode
from planengine.language.components import Component, Instalment, Proration
from planengine.language.declarations import Input
from planengine.language.formulas import Formula
from planengine.language.functions import FUNCTIONS
from planengine.language.rules import Reading, Rule, functions_in, reachable
from planengine.translation import Named


@dataclass(frozen=True)
class Statement:
    """Something that the document says, in the plan author's words."""

    text: str
    source: str
    place: Place
    about: tuple[str, ...] = ()  # for an assumption: the components and topics that it bears on


@dataclass(frozen=True)
class Requirement:
    test: Formula
    text: str
    source: str


@dataclass(frozen=True)
class Maximum:
    """The maximum remuneration, or a further cap on some components."""

    limit: Rule
    lift: Rule | None
    for_board: bool
    cut: tuple[str, ...]
    excludes: tuple[str, ...]
    source: str
    place: Place
    label: str
    proration: Proration | None = None
    follows_changes: bool = False  # of role and terms, by time; a prorated limit always does
    cuts_in_proportion: bool = False
    counts_when_paid: tuple[str, ...] = ()  # components that count in the year of payment
    caps: Mapping[str, "Maximum"] = field(default_factory=dict)  # they apply first

    def can_cut(self, component: str) -> bool:
        return component in self.cut or any(component in cap.cut for cap in self.caps.values())


@dataclass(frozen=True)
class Clawback:
    components: tuple[str, ...]
    within_years: int | None
    statement: Statement
    only_after: tuple[str, ...] = ()  # components that the board must reduce first


@dataclass(frozen=True)
class ExitCase:
    reasons: tuple[str, ...]
    amount: Rule
    is_ceiling: bool


@dataclass(frozen=True)
class ExitPayment:
    name: str
    kind: str  # severance, non_compete or continued_pay
    label: str
    source: str
    place: Place
    cases: tuple[ExitCase, ...]
    less: str | None  # another exit payment that is set off against this one
    instalments: tuple[Instalment, ...] = ()
    paid_over_months: int | None = None  # instead: evenly, from the day after the exit

    @property
    def title(self) -> str:
        return self.label or self.name

    @property
    def has_due_date(self) -> bool:
        return bool(self.instalments or self.paid_over_months)

    def case_for(self, reason: str) -> ExitCase | None:
        return next((case for case in self.cases if reason in case.reasons), None)


@dataclass(frozen=True)
class ExchangeRate:
    """How an amount in another currency becomes one in the plan's."""

    rate: Rule
    divides: bool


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
    flags: Mapping[str, bool] = field(default_factory=dict)  # such as early_payout.allowed
    departures: Mapping[str, Statement] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Plan:
    """A remuneration system, read and checked. Only `id`, `company` and `currency` are public."""

    id: str
    company: str
    currency: str
    title: str
    note: str
    country: str
    one_tier: bool
    is_supervisory: bool
    committees: Mapping[str, str]  # with their labels
    seats_count_by_month: bool  # a seat on a committee counts for each month that it touches
    is_excerpt: bool
    approved: date | None
    calendar: FiscalCalendar
    roles: tuple[str, ...]
    labels: Mapping[str, str]  # of roles and options
    inputs: Mapping[str, Input]  # contract terms, KPIs and decisions
    series: Mapping[str, Input]  # of prices, beside the company's share
    exchange_rates: Mapping[str, ExchangeRate]  # by currency
    planned: Mapping[str, Formula]  # what a decision is taken to be until it is made
    readings: Mapping[str, Reading]
    assumptions: Mapping[str, Statement]
    requirements: tuple[Requirement, ...]
    cautions: tuple[Requirement, ...]  # requirements that only warn
    values: Mapping[str, Rule]
    components: Mapping[str, Component]
    maximum: Maximum | None
    clawbacks: Mapping[str, Clawback]  # by ground: restatement, misconduct
    exit_reasons: Mapping[str, str]  # the usual ones, then the plan's own
    exit_inputs: Mapping[str, Input]
    exit_values: Mapping[str, Rule]
    exit_payments: Mapping[str, ExitPayment]
    statements: Statements
    doubts: tuple[Problem, ...]  # formulas that may not say what is meant
    tree: MapNode = field(repr=False)  # the file as written

    def label_of(self, option: str) -> str:
        """A role, exit reason or other option: its id, which people read by its label."""
        return Named(option, self.labels.get(option) or self.exit_reasons.get(option, ""))

    def rules(self) -> Iterator[Rule | Formula]:
        """Everything that is calculated."""
        for component in self.components.values():
            yield from component.rules()
        if self.maximum:
            yield from filter(None, (self.maximum.limit, self.maximum.lift))
            yield from (cap.limit for cap in self.maximum.caps.values())
        for payment in self.exit_payments.values():
            yield from (case.amount for case in payment.cases)
            yield from (instalment.due for instalment in payment.instalments)
        yield from (each.test for each in (*self.requirements, *self.cautions))
        yield from (each.rate for each in self.exchange_rates.values())

    @cached_property
    def functions(self) -> set[str]:
        """The names of the functions that its formulas call."""
        return functions_in(*self.rules())

    @cached_property
    def inputs_to_pay(self) -> set[str]:
        """The names of the inputs that a figure may turn on."""
        tests = {id(each.test) for each in (*self.requirements, *self.cautions)}
        found = reachable(*(each for each in self.rules() if id(each) not in tests))
        return {each.name for each in found if isinstance(each, Input)}

    @cached_property
    def reads_prices(self) -> bool:
        return any(FUNCTIONS[name].reads_prices for name in self.functions)

    @property
    def has_sick_pay(self) -> bool:
        return any(each.sick_pay for each in self.components.values())

    @property
    def undated_exit_payments(self) -> list[ExitPayment]:
        return [each for each in self.exit_payments.values() if not each.has_due_date]

    @property
    def couples_members(self) -> bool:
        """Whether one member's pay can turn on another's."""
        return bool(self.maximum and self.maximum.for_board) or "board_sum" in self.functions
