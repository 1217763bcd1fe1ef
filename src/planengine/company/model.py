"""A company, read and checked."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Literal, TypeAlias

from quicktions import Fraction

from planengine.algebra.calendar import FiscalCalendar
from planengine.company.figures import ReportedFigures
from planengine.company.texts import Texts
from planengine.errors import Place, Problem, refuse, suggest
from planengine.inputs.model import Inputs, Member
from planengine.language.plan import Plan
from planengine.pay.basis import Basis
from planengine.translation import tr

Body: TypeAlias = Literal["management", "supervisory"]
# Pay counts as granted and owed in the year in which it vests, or in which it is paid.
Granted: TypeAlias = Literal["earned", "paid"]
# A component may also count at its fair value when granted, or stand below the total.
Counts: TypeAlias = Literal[Granted, "fair_value", "pension_expense"]
AmountsIn: TypeAlias = Literal["cents", "euros", "thousands"]


@dataclass(frozen=True, eq=False)
class System:
    """One of the company's plans, with the members whom it governs at some time."""

    plan: Plan
    inputs: Inputs
    readings: Mapping[str, str] = field(default_factory=dict)
    granted: Granted = "earned"
    counts: Mapping[str, Counts] = field(default_factory=dict)  # where not as `granted`

    def basis(self, *, tracing: bool = False) -> Basis:
        return Basis(self.plan, self.inputs, self.readings, tracing=tracing)

    def member(self, id_: str) -> Member | None:
        return next((each for each in self.inputs.members if each.id == id_), None)

    def governs(self, id_: str, year: int) -> bool:
        member = self.member(id_)
        return bool(member and member.under_plan & self.plan.calendar.span(year))


@dataclass(frozen=True)
class Payer:
    """A group company that bears a share of a member's calculated pay, for some award years."""

    name: str
    share: Fraction
    years: range
    place: Place


@dataclass(frozen=True, eq=False)
class Person:
    member: Member  # for the name and the dates; each system has its own view of the terms
    body: Body
    payers: tuple[Payer, ...] = ()
    last_office_ended: date | None = None  # on either board, where that is not this office

    @property
    def id(self) -> str:
        return self.member.id


@dataclass(frozen=True)
class Ownership:
    """A guideline to hold shares worth a multiple of the salary."""

    targets: Mapping[str, Fraction]  # by role
    years_to_build_up: int
    is_at_cost: bool  # or else at market value
    source: str


@dataclass(frozen=True, eq=False)
class Company:
    """Its plans and files. Only `id`, `name` and `currency` are public."""

    id: str
    name: str
    systems: tuple[System, ...]  # the management board's first
    people: Mapping[str, Person]
    place: Place | None = None  # None for a plan that stands alone
    first_year: int = 0
    note: str = ""
    reported: ReportedFigures = field(default_factory=ReportedFigures)
    texts: Texts = field(default_factory=Texts)
    ownership: Ownership | None = None
    comparison: Path | None = None
    amounts_in: AmountsIn = "cents"
    files: tuple[str, ...] = ()
    warnings: tuple[Problem, ...] = ()

    @property
    def currency(self) -> str:
        return self.systems[0].plan.currency

    @property
    def calendar(self) -> FiscalCalendar:
        return self.systems[0].plan.calendar

    def systems_of(self, id_: str) -> list[System]:
        """A member's systems, in the order in which they govern the member."""
        starts = {}
        for system in self.systems:
            member = system.member(id_)
            if member:
                starts[system] = member.cover.span.first
        return sorted(starts, key=lambda system: starts[system])

    def is_outside_plans(self, person: Person, year: int) -> bool:
        """Whether no plan governs some day served in that year."""
        span = self.calendar.span(year)
        members = [each.member(person.id) for each in self.systems]
        days_governed = sum((member.under_plan & span).days for member in members if member)
        return (person.member.service & span).days > days_governed

    def select(self, ids: Collection[str]) -> Iterator[tuple[System, list[str]]]:
        """Each system that knows any of these members, with their ids. No ids mean everyone."""
        for id_ in ids:
            if id_ not in self.people:
                raise refuse(tr("there is no member '{}'", id_), fix=suggest(id_, self.people))
        for system in self.systems:
            own = [id_ for id_ in ids if system.member(id_)]
            if own or not ids:
                yield system, own

    def check_year(self, year: int) -> None:
        if year < self.first_year:
            message = tr("{} lies before the first year that is calculated", year)
            fix = tr("Ask for {} or later, or move 'first_year'.", self.first_year)
            raise refuse(message, self.place, fix)


def of_one_plan(plan: Plan, inputs: Inputs, readings: Mapping[str, str]) -> Company:
    """A plan that stands alone, so that each command needs only one way to its result."""
    body: Body = "supervisory" if plan.is_supervisory else "management"
    return Company(
        id=plan.id,
        name=plan.company,
        systems=(System(plan, inputs, readings),),
        people={member.id: Person(member, body) for member in inputs.members},
        files=(plan.tree.place.file, *inputs.files),
    )
