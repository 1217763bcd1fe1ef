"""One member's award year, and the board that holds all of them."""

from collections.abc import Callable

from planengine.algebra import ops
from planengine.algebra.expressions import ZERO, Number
from planengine.inputs.model import Member, Terms
from planengine.language.calculator import Effort
from planengine.language.components import Component
from planengine.language.declarations import Input, InputSection, Limits, Unknown
from planengine.language.plan import Plan
from planengine.language.trace import Step
from planengine.language.types import MONEY
from planengine.pay.awards import Award
from planengine.pay.basis import Basis
from planengine.pay.calculation import Calculation
from planengine.pay.due import LONGEST_TRANCHE, Due, instalment_dues
from planengine.pay.scope import Scope
from planengine.pay.service import is_unbroken
from planengine.translation import tr


def award_years(plan: Plan, member: Member, through: int) -> range:
    """The member's award years whose tranches may still run in the year `through`."""
    covered = member.under_plan
    if not covered:
        return range(0)
    first = max(plan.calendar.year_of(covered.first), member.cover.first_year)
    last = min(plan.calendar.year_of(covered.last), through)
    return range(max(first, through - LONGEST_TRANCHE), last + 1)


class Board:
    """All members' award years on one basis, each worked out once.

    `year` is the one that was asked about: a what-if or a planned decision holds for it alone.
    `basis_for` gives each member a basis of their own.
    """

    def __init__(
        self,
        basis: Basis,
        year: int | None = None,
        basis_for: Callable[[Member], Basis] | None = None,
    ) -> None:
        self.basis, self.year, self._basis_for = basis, year, basis_for
        self.sums: dict[
            object, tuple[Number, dict[str, Number]]
        ] = {}  # board_sum()s, and by member
        self._years: dict[tuple[str, int], MemberYear] = {}

    def member_year(self, member: Member, year: int) -> "MemberYear":
        if (member.id, year) not in self._years:
            basis = self._basis_for(member) if self._basis_for else self.basis
            self._years[member.id, year] = MemberYear(basis, member, year, self)
        return self._years[member.id, year]

    def serving(self, year: int) -> list[Member]:
        span = self.basis.plan.calendar.span(year)
        return [member for member in self.basis.inputs.members if member.under_plan & span]


class MemberYear:
    def __init__(self, basis: Basis, member: Member, year: int, board: Board | None = None) -> None:
        self.basis, self.member, self.year = basis, member, year
        self.board = board or Board(basis, year)
        self.span = basis.plan.calendar.span(year)
        self.served = member.under_plan & self.span
        self.is_served = bool(self.served)
        self.terms = member.terms_on(self.served.first)
        self.is_unbroken = is_unbroken(member, self.span, self.terms)
        self.effort = Effort()
        self._awards: dict[str, Award] = {}
        self._dues: dict[str, list[Due]] = {}
        self._scopes: dict[int, Scope] = {}

    def in_year(self, year: int) -> "MemberYear":
        return self if year == self.year else self.board.member_year(self.member, year)

    def instead(self, member: Member, basis: Basis | None = None) -> "MemberYear":
        """The same year, for the member in other circumstances."""
        basis = (basis or self.basis).with_member(member)
        return Board(basis, self.board.year).member_year(member, self.year)

    def later_terms(self) -> list[Terms]:
        """The terms that take effect after the first day served in the year."""
        return [x for x in self.member.terms if self.terms.since < x.since <= self.served.last]

    def awards(self) -> list[Award]:
        return [self.award(name) for name in self.basis.plan.components]

    def award(self, name: str) -> Award:
        if name not in self._awards:
            self._awards[name] = Award(Calculation(self, self.basis.plan.components[name]))
        return self._awards[name]

    def amount(self, name: str) -> Number:
        return self.award(name).amount

    def dues(self, component: Component) -> list[Due]:
        if component.name not in self._dues:
            self._dues[component.name] = instalment_dues(self, component)
        return self._dues[component.name]

    def has_data(self, this_year: int) -> bool:
        return self.year == this_year or self.basis.inputs.has_data(self.member, self.year)

    def unknown_if_no_data(self, name: str, this_year: int) -> Unknown | None:
        """An unknown in place of an earlier award, if the files hold no data for its year.

        Defaults alone must not claim that nothing was granted then.
        """
        if self.has_data(this_year) or self.award(name).is_granted:
            return None
        declared = Input(
            tr("data for {}", self.year), InputSection.KPIS, MONEY, limits=Limits(ZERO)
        )
        return Unknown(declared, None, self.member.id, name)

    def target(self, name: str) -> Number | None:
        """The award at 100% achievement; None if the plan gives variable pay no target."""
        component = self.basis.plan.components[name]
        calculation = Calculation(self, component)
        granted = calculation.granted()
        if granted is False:
            return ZERO
        rule = component.target or (None if component.is_variable else component.amount)
        if not rule:
            return None
        target = calculation.for_time_served(rule)
        return ops.choose(granted, ops.to_cents(target), ZERO)

    def scope(self, terms: Terms | None = None, steps: list[Step] | None = None) -> Scope:
        """Untraced scopes are shared, so that each value is worked out once."""
        terms = terms or self.terms
        if steps is not None and self.basis.tracing:
            return self.new_scope(terms, steps)
        if id(terms) not in self._scopes:
            self._scopes[id(terms)] = self.new_scope(terms, None)
        return self._scopes[id(terms)]

    def new_scope(self, terms: Terms, steps: list[Step] | None) -> Scope:
        return Scope(self, terms, steps)
