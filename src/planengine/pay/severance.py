"""The payments on leaving, for one member."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.calendar import DAY, NEVER, Span, add_months, months_between
from planengine.algebra.expressions import ONE, ZERO, Number, is_known
from planengine.algebra.values import Value, as_number
from planengine.errors import Problem
from planengine.inputs.model import Member
from planengine.language.calculator import Effort
from planengine.language.components import PayKind
from planengine.language.declarations import EXIT_INPUTS, REMAINING_YEARS, Input, Unknown
from planengine.language.plan import ExitPayment
from planengine.language.trace import Stage, Step
from planengine.language.types import MONEY, PERCENT
from planengine.language.wording import Shown
from planengine.pay.basis import Basis
from planengine.pay.due import Due, due_of, split
from planengine.pay.entries import Entry
from planengine.pay.maximum import groups
from planengine.pay.member_year import Board, MemberYear
from planengine.pay.requirements import overdue
from planengine.pay.scope import Scope
from planengine.translation import joined, tr

_AGREED = tr("As agreed, within the ceiling")
_SET_OFF = tr("After the set-off")


@dataclass
class Entitlement:
    payment: ExitPayment
    amount: Number = ZERO
    is_ceiling: bool = False
    source: str = ""
    set_off: Number = ZERO
    is_provisional: bool = False  # it follows a ceiling, or an annual pay that may yet change
    steps: list[Step] = field(default_factory=list)


class Leaver:
    """A member who leaves. Exit terms see the contract as it stands on the last day."""

    def __init__(self, basis: Basis, member: Member) -> None:
        assert member.exit
        self.basis, self.member, self.exit = basis, member, member.exit
        self.final_year = Board(basis).member_year(
            member, basis.plan.calendar.year_of(self.exit.last_day)
        )
        self.terms = member.terms_on(self.exit.last_day)
        self.notes: dict[str, None] = {}

    def entitlement(self, payment: ExitPayment) -> Entitlement:
        result = Entitlement(payment, source=payment.source)
        case = payment.case_for(self.exit.reason)
        if not case:
            return result
        scope = _ExitScope(self, result.steps)
        result.amount, result.source = scope.number(case.amount), case.amount.source
        result.is_ceiling = case.is_ceiling and result.amount != 0
        if result.is_ceiling and payment.kind == "severance":
            self._apply_agreement(result, scope)
        if payment.less and result.amount != 0:
            other = self.entitlement(self.basis.plan.exit_payments[payment.less])
            self._set_off(result, other)
        result.amount = ops.to_cents(ops.larger(result.amount, ZERO))
        result.is_provisional |= scope.derives_annual_pay and self._last_year_is_running()
        return result

    def instalments(self, owed: Entitlement) -> list[tuple[Fraction, Due, Number]]:
        """Each one's share, time and amount; none if the plan does not say when it is due."""
        if owed.amount == 0 or not owed.payment.has_due_date:
            return []
        shares, dues = self._schedule(owed.payment)
        return list(zip(shares, dues, split(owed.amount, shares, dues), strict=True))

    def entries(self, payment: ExitPayment) -> Iterator[Entry]:
        """A ceiling is no payment: that waits for what is agreed."""
        owed = self.entitlement(payment)
        agreed = Unknown(EXIT_INPUTS["agreed_severance"], None, self.member.id)
        for share, due, amount in self.instalments(owed):
            parts = Shown(share, PERCENT), Shown(owed.amount, MONEY)
            is_part = share != 1 and not owed.is_ceiling
            yield Entry(
                due.year,
                "payout",
                agreed if owed.is_ceiling else due.once_known(amount),
                owed.source,
                tr("{} of {}", *parts) if is_part else None,
                due.day,
                is_provisional=owed.is_provisional,
                before=tuple(owed.steps),
            )

    def _schedule(self, payment: ExitPayment) -> tuple[list[Fraction], list[Due]]:
        calendar, year = self.basis.plan.calendar, self.final_year.year
        months = payment.paid_over_months
        if months:
            first = self.exit.last_day + DAY
            span = Span(first, add_months(first, months) - DAY)
            years = range(calendar.year_of(span.first), calendar.year_of(span.last) + 1)
            parts = (span & calendar.span(each) for each in years)
            shares = [months_between(each.first, each.last) / months for each in parts][:-1]
            return [*shares, ONE - sum(shares)], [Due(each) for each in years]
        scope, earliest = _ExitScope(self, []), calendar.year_of(self.exit.office_ended)
        dues = [due_of(scope, each.due, year, earliest) for each in payment.instalments]
        return [each.share for each in payment.instalments], dues

    def _last_year_is_running(self) -> bool:
        """Whether an award of the year before falls due after the year of leaving."""
        member_year = self.final_year.in_year(self.final_year.year - 1)
        components = self.basis.plan.components.values() if member_year.is_served else ()
        dues = (due for each in components for due in member_year.dues(each))
        return any(due.year > self.final_year.year for due in dues)

    def _apply_agreement(self, result: Entitlement, scope: Scope) -> None:
        declared = EXIT_INPUTS["agreed_severance"]
        if not scope.fact(declared) or not is_known(result.amount):
            return
        agreed = as_number(scope.read(declared))
        if ops.greater(agreed, result.amount):
            message = tr("{}'s agreed severance is above the plan's ceiling", self.member.id)
            scope.warn(
                Problem(message, fix=tr("At most {} may be agreed.", Shown(result.amount, MONEY)))
            )
            return
        result.amount, result.is_ceiling = agreed, False
        scope.record(Step(Stage.VALUE, result.payment.name, agreed, MONEY, _AGREED))

    def _set_off(self, result: Entitlement, other: Entitlement) -> None:
        if other.amount == 0:
            return
        name = other.payment.title
        parts = Shown(result.amount, MONEY), Shown(other.amount, MONEY), name
        working = tr("{} − {} ({}), not below 0", *parts)
        result.is_provisional |= other.is_ceiling or other.is_provisional
        if other.is_ceiling:
            note = tr(
                "{} is shown after setting off the ceiling. If less is agreed, it rises,"
                " at most to {}.",
                result.payment.title,
                Shown(result.amount, MONEY),
            )
            self.notes[note] = None
        result.set_off = ops.smaller(result.amount, other.amount)
        result.amount = result.amount - result.set_off
        payment = result.payment
        step = Step(Stage.SET_OFF, payment.name, result.amount, MONEY, _SET_OFF)
        result.steps.append(replace(step, working=working, source=payment.source))

    @cached_property
    def annual_pay(self) -> tuple[Number | None, str]:
        """Last year's total without a sign-on payment, with open tranches at target."""
        plan, year = self.basis.plan, self.final_year.year
        regular = [
            name for name, each in plan.components.items() if each.kind is not PayKind.SIGN_ON
        ]
        if not self.member.service & plan.calendar.span(year - 1):
            first_day = self.final_year.span.first
            terms = (replace(self.terms, since=first_day),)
            whole = Member(self.member.id, first_day, terms, years=self.member.years)
            targets = [MemberYear(self.basis, whole, year).target(name) for name in regular]
            total = ops.total_if_given(targets)
            return total, tr("a full year at target")
        served = self.member.service & plan.calendar.span(year - 1)
        if served & self.member.under_plan != served:
            return None, ""  # another plan paid for some of it
        (group,) = groups(self.basis, year - 1, [self.member.id])
        (last_year,) = (each for each in group.members if each.member.id == self.member.id)
        total = group.total_at_target(last_year)
        for name in plan.components.keys() - regular:
            total = None if total is None else total - group.payable(last_year, name)
        amounts = [last_year.amount(name) for name in regular]
        if any(x.malus != 0 or x.adjustments for x in last_year.awards() if not is_known(x.amount)):
            note = tr("An open tranche counts at target, before its malus or adjustment.")
            self.notes[note] = None
        lost = joined(", ", (x.component.title for x in last_year.awards() if x.ground))
        if lost:
            note = tr("Where this exit forfeits {} for {}, annual_pay lacks it.", lost, year - 1)
            self.notes[note] = None
        working = tr(
            "the total for {}, without a sign-on payment and with open tranches at target", year - 1
        )
        return None if overdue(self.basis, year - 1, amounts) else total, working


class _ExitScope(Scope):
    """Works out the figures of an exit that are not given."""

    def __init__(self, leaver: Leaver, steps: list[Step]) -> None:
        super().__init__(leaver.final_year, leaver.terms, steps if leaver.basis.tracing else None)
        self.effort = Effort()
        self.leaver = leaver
        self.derives_annual_pay = False

    def read(self, declared: Input) -> Value:
        if declared is REMAINING_YEARS and self.member.end != NEVER:
            first, last = self.leaver.exit.last_day + DAY, self.member.end
            working = tr("from {} through {}", first, last)
            return self._derived(declared, months_between(first, last) / 12, working)
        if declared.name == "last_drawn_pay" and not self.fact(declared):
            annual_pay = as_number(self.value_of(EXIT_INPUTS["annual_pay"]))
            return self._derived(declared, annual_pay, tr("annual pay"))
        if declared.name == "annual_pay" and not self.fact(declared):
            amount, working = self.leaver.annual_pay
            if amount is not None and is_known(amount):
                note = tr(
                    "annual_pay is not given, so it is {}: {}.", Shown(amount, MONEY), working
                )
                self.leaver.notes[note] = None
                self._warn_of_part_year()
                self._warn_of_other_pay()
                self.derives_annual_pay = True
                return self._derived(declared, amount, working)
        return super().read(declared)

    def _warn_of_part_year(self) -> None:
        last_year = self.calendar.span(self.award_year - 1)
        if last_year.first < self.member.start <= last_year.last:
            note = tr("That was only part of a year. Give annual_pay if a full year should count.")
            self.leaver.notes[note] = None

    def _warn_of_other_pay(self) -> None:
        other_pay, year = self.basis.inputs.other_pay, self.award_year - 1
        if other_pay and any(each.amount != 0 for each in other_pay(self.member, year)):
            message = tr("{}'s annual_pay leaves out what is reported for {}", self.member.id, year)
            self.warn(
                Problem(
                    message,
                    self.member.place,
                    tr("If that should count, give annual_pay in the exit."),
                )
            )

    def _derived(self, declared: Input, value: Number, working: str) -> Number:
        self.record(
            Step(Stage.VALUE, declared.name, value, declared.type, declared.title, "", working)
        )
        return value
