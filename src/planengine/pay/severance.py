"""The payments on leaving, for one member."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from planengine.algebra import ops
from planengine.algebra.calendar import DAY, NEVER, day_number, months_between
from planengine.algebra.terms import ZERO, Value, is_known
from planengine.errors import Problem
from planengine.inputs.model import Member
from planengine.language.calculator import Effort
from planengine.language.declarations import EXIT_INPUTS, REMAINING_YEARS, Input
from planengine.language.plan import ExitPayment, PayKind
from planengine.language.trace import Stage, Step
from planengine.language.types import DATE, MONEY
from planengine.language.wording import Phrase, Shown, Text, phrase, show
from planengine.pay.awards import MemberYear
from planengine.pay.basis import Basis
from planengine.pay.maximum import groups
from planengine.pay.run import overdue, total_at_target
from planengine.pay.scope import Scope

_AGREED = Text("As agreed, within the ceiling", "Wie vereinbart, innerhalb der Obergrenze")
_SET_OFF = Text("After the set-off", "Nach Anrechnung")


@dataclass
class Entitlement:
    payment: ExitPayment
    amount: Value = ZERO
    is_ceiling: bool = False
    source: str = ""
    set_off: Value = ZERO
    steps: list[Step] = field(default_factory=list)


class Leaver:
    """A member who leaves. Exit terms see the contract as it stands on the last day."""

    def __init__(self, basis: Basis, member: Member) -> None:
        assert member.exit
        self.basis, self.member, self.exit = basis, member, member.exit
        self.final_year = MemberYear(basis, member, basis.plan.calendar.year_of(self.exit.last_day))
        self.terms = member.terms_on(self.exit.last_day)
        self.notes: dict[str, None] = {}

    def entitlement(self, payment: ExitPayment) -> Entitlement:
        result = Entitlement(payment, source=payment.source)
        if not (case := payment.case_for(self.exit.reason)):
            return result
        scope = _ExitScope(self, result.steps)
        result.amount, result.source = scope.value_of(case.amount), case.amount.source
        result.is_ceiling = case.is_ceiling and result.amount != 0
        if result.is_ceiling and payment.kind == "severance":
            self._apply_agreement(result, scope)
        if payment.less and result.amount != 0:
            other = self.entitlement(self.basis.plan.exit_payments[payment.less])
            self._set_off(result, other)
        result.amount = ops.to_cents(ops.larger(result.amount, ZERO))
        return result

    def _apply_agreement(self, result: Entitlement, scope: Scope) -> None:
        declared = EXIT_INPUTS["agreed_severance"]
        if not scope.fact(declared) or not is_known(result.amount):
            return
        agreed = scope.read(declared)
        if agreed > result.amount:
            message = f"{self.member.id}'s agreed severance is above the plan's ceiling"
            scope.warn(Problem(message, fix=f"At most {show(result.amount, MONEY)} may be agreed."))
            return
        result.amount, result.is_ceiling = agreed, False
        scope.record(Step(Stage.VALUE, result.payment.name, agreed, MONEY, _AGREED))

    def _set_off(self, result: Entitlement, other: Entitlement) -> None:
        if other.amount == 0:
            return
        name = other.payment.label or Text(other.payment.name)
        parts = Shown(result.amount, MONEY), Shown(other.amount, MONEY), name
        working = phrase("{} − {} ({}), not below 0", "{} − {} ({}), nicht unter 0", *parts)
        if other.is_ceiling:
            note = (
                f"{result.payment.label or result.payment.name} is shown after setting off the"
                f" ceiling. If less is agreed, it rises, at most to {show(result.amount, MONEY)}."
            )
            self.notes[note] = None
        result.set_off = ops.smaller(result.amount, other.amount)
        result.amount = result.amount - result.set_off
        payment = result.payment
        result.steps.append(
            Step(
                Stage.SET_OFF,
                payment.name,
                result.amount,
                MONEY,
                _SET_OFF,
                "",
                working,
                payment.source,
            )
        )

    @cached_property
    def annual_pay(self) -> tuple[Value | None, Phrase]:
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
            total = None if any(each is None for each in targets) else ops.total(targets)
            return total, phrase("a full year at target", "ein volles Jahr bei Zielerreichung")
        (group,) = groups(self.basis, year - 1, [self.member.id])
        (last_year,) = (each for each in group.members if each.member.id == self.member.id)
        total = total_at_target(group, last_year)
        for name in plan.components.keys() - regular:
            total = None if total is None else total - group.payable(last_year, name)
        amounts = [last_year.amount(name) for name in regular]
        if any(x.malus != 0 or x.adjustments for x in last_year.awards() if not is_known(x.amount)):
            self.notes["An open tranche counts at target, before its malus or adjustment."] = None
        if lost := [str(each.component.title) for each in last_year.awards() if each.ground]:
            note = (
                f"Where this exit forfeits {', '.join(lost)} for {year - 1}, annual_pay lacks it."
            )
            self.notes[note] = None
        return None if overdue(self.basis, year - 1, amounts) else total, phrase(
            f"the total for {year - 1}, without a sign-on payment and with open tranches at target",
            f"die Gesamtvergütung {year - 1} ohne Antrittszahlung, offene Tranchen zum Zielbetrag",
        )


class _ExitScope(Scope):
    """Works out the figures of an exit that are not given."""

    def __init__(self, leaver: Leaver, steps: list[Step]) -> None:
        basis, of = leaver.basis, leaver.final_year
        recorded = steps if basis.tracing else None
        super().__init__(basis, leaver.member, leaver.terms, of.year, of.amount, Effort(), recorded)
        self.leaver = leaver

    def read(self, declared: Input) -> Value:
        if declared is REMAINING_YEARS and self.member.end != NEVER:
            first, last = self.leaver.exit.last_day + DAY, self.member.end
            days = Shown(day_number(first), DATE), Shown(day_number(last), DATE)
            working = phrase("from {} through {}", "vom {} bis zum {}", *days)
            return self._derived(declared, months_between(first, last) / 12, working)
        if declared.name == "last_drawn_pay" and not self.fact(declared):
            annual_pay = self.value_of(EXIT_INPUTS["annual_pay"])
            return self._derived(declared, annual_pay, phrase("annual pay", "Jahresvergütung"))
        if declared.name == "annual_pay" and not self.fact(declared):
            amount, working = self.leaver.annual_pay
            if amount is not None and is_known(amount):
                note = f"annual_pay is not given, so it is {show(amount, MONEY)}: {working}."
                self.leaver.notes[note] = None
                self._warn_of_part_year()
                return self._derived(declared, amount, working)
        return super().read(declared)

    def _warn_of_part_year(self) -> None:
        last_year = self.calendar.span(self.award_year - 1)
        if last_year.first < self.member.start <= last_year.last:
            note = "That was only part of a year. Give annual_pay if a full year should count."
            self.leaver.notes[note] = None

    def _derived(self, declared: Input, value: Value, working: Phrase) -> Value:
        self.record(
            Step(Stage.VALUE, declared.name, value, declared.type, declared.label, "", working)
        )
        return value
