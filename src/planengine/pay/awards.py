"""One member's awards for one year, before the maximum.

The order is: formula, own cap, proration, forfeiture, malus, rounding, adjustments.
"""

from dataclasses import dataclass, field

from planengine.algebra import ops
from planengine.algebra.terms import ONE, ZERO, Value, is_known
from planengine.errors import Problem, refuse
from planengine.inputs.model import Adjustment, Member, Terms
from planengine.language.calculator import Effort
from planengine.language.formulas import Formula
from planengine.language.plan import Component, Condition
from planengine.language.rules import Rule
from planengine.language.trace import Stage, Step
from planengine.language.types import MONEY, PERCENT
from planengine.language.wording import Phrase, Shown, Text, phrase, series, show
from planengine.pay.basis import Basis
from planengine.pay.scope import Scope
from planengine.pay.service import Stretch, sick_pay_received, stretches

_GRANTED = Text("Granted", "Zugeteilt")
_FORFEITED = Text("Forfeited", "Verfallen")
_TITLES = {
    Stage.PRORATION: Text("For the time served", "Zeitanteilig"),
    Stage.SET_OFF: Text("Less sick pay", "Abzüglich Krankengeld"),
    Stage.FORFEITURE: Text("Unless forfeited", "Sofern nicht verfallen"),
    Stage.MALUS: Text("After malus", "Nach Malus"),
    Stage.ROUNDING: Text("Rounded to the cent", "Auf den Cent gerundet"),
    Stage.ADJUSTMENT: Text("After the board's adjustment", "Nach Anpassung durch den Aufsichtsrat"),
}


@dataclass(slots=True)
class Award:
    component: Component
    amount: Value = ZERO  # a term while it is open
    is_granted: bool = True
    forfeited: Value = False
    ground: Condition | None = None  # on which it is forfeited
    achievement: Value = None
    malus: Value = ZERO
    adjustments: tuple[Adjustment, ...] = ()
    steps: list[Step] = field(default_factory=list)  # if the basis is tracing


class MemberYear:
    def __init__(self, basis: Basis, member: Member, year: int) -> None:
        self.basis, self.member, self.year = basis, member, year
        self.span = basis.plan.calendar.span(year)
        self.terms = member.terms_on(max(self.span.first, member.start))  # the first day served
        self.effort = Effort()
        self._awards: dict[str, Award] = {}
        self._scopes: dict[int, Scope] = {}

    def awards(self) -> list[Award]:
        return [self.award(name) for name in self.basis.plan.components]

    def award(self, name: str) -> Award:
        if name not in self._awards:
            award = Award(self.basis.plan.components[name])
            Calculation(self, award.component, award.steps).fill(award)
            self._awards[name] = award
        return self._awards[name]

    def target(self, name: str) -> Value | None:
        """The award at 100% achievement; None if the plan gives variable pay no target."""
        component = self.basis.plan.components[name]
        calculation = Calculation(self, component, [])
        if (granted := calculation.granted()) is False:
            return ZERO
        if component.is_variable and not component.target:
            return None
        target = calculation.for_time_served(component.target or component.amount)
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
        return Scope(self.basis, self.member, terms, self.year, self.amount, self.effort, steps)

    def amount(self, name: str) -> Value:
        return self.award(name).amount


class Calculation:
    """The working of one component."""

    def __init__(self, of: MemberYear, component: Component, steps: list[Step]) -> None:
        self.of, self.component, self.steps = of, component, steps
        self.scope = of.scope(steps=steps)
        self.tracing = of.basis.tracing
        self._paid_under: Scope | None = None

    def fill(self, award: Award) -> None:
        component = self.component
        granted = self.granted()
        award.is_granted = granted is not False
        if award.is_granted:
            award.forfeited, award.ground = self.forfeiture()
        if award.forfeited is True:
            for each in self._adjustments():
                self.scope.warn(
                    Problem("this adjustment lapses with the forfeited award", each.place)
                )
            return
        if award.is_granted:
            amount = self._less_sick_pay(self.for_time_served(component.amount))
            if component.achievement and self._paid_under:
                award.achievement = self._paid_under.recall(component.achievement)
            if not is_known(lost := ops.any_of(award.forfeited, ops.negate(granted))):
                amount = self._note(Stage.FORFEITURE, ops.choose(lost, ZERO, amount))
            award.malus, amount = self._after_malus(amount)
            award.amount = ops.to_cents(amount)
            if self.tracing and award.amount != amount:
                self._note(Stage.ROUNDING, award.amount)
        if self.of.member.adjustments:
            self._adjust(award)

    def granted(self) -> Value:
        if not (test := self.component.granted_if):
            return True
        return self.scope.noted(test, Stage.CONDITION, "granted", _GRANTED, self.component.source)

    def forfeiture(self) -> tuple[Value, Condition | None]:
        tests = []
        for ground in self.component.forfeiture:
            test = self.scope.noted(ground.test, Stage.FORFEITURE, "", _FORFEITED, ground.source)
            if test is True:
                return True, ground
            tests.append(test)
        return ops.any_of(*tests), None

    def for_time_served(self, yearly: Rule | Formula) -> Value:
        """A yearly amount. If prorated, it is worked out for each stretch and weighted by time."""
        if not self.component.proration:
            return self._yearly(yearly, self.scope)
        served = stretches(self.of.basis, self.of.member, self.of.span, self.component)
        amounts = [self._yearly(yearly, self._scope_for(each, len(served))) for each in served]
        if len(served) == 1 and not served[0].unit:
            return amounts[0]
        pairs = list(zip(amounts, served, strict=True))
        total = ops.total([amount * stretch.share for amount, stretch in pairs])
        if self.tracing:
            parts = [phrase("{} × {}", "", Shown(a, MONEY), s.describe()) for a, s in pairs]
            none = phrase("no day of the year counts", "kein Tag des Jahres zählt")
            self._note(Stage.PRORATION, total, series(" + ", parts) if parts else none)
        return total

    def _scope_for(self, stretch: Stretch, stretch_count: int) -> Scope:
        if stretch_count == 1 and stretch.terms is self.of.terms:
            return self.scope
        scope = self.of.scope(stretch.terms, self.steps)
        scope.context = f"{stretch.span.first} – {stretch.span.last}"
        return scope

    def _yearly(self, yearly: Rule | Formula, scope: Scope) -> Value:
        self._paid_under = self._paid_under or scope
        amount = scope.value_of(yearly) if isinstance(yearly, Rule) else scope.compute(yearly)
        if is_known(amount) and amount < 0:
            message = (
                f"{self.component.name} comes out at {show(amount, MONEY)}"
                f" for {self.of.member.id} in {self.of.year}"
            )
            fix = "Pay cannot be negative. Check the inputs, or give the component floor: 0."
            raise refuse(message, yearly.place, fix)
        return ops.never_negative(amount)

    def _less_sick_pay(self, amount: Value) -> Value:
        rule = self.component.sick_pay
        if not rule or not (received := sick_pay_received(self.of.member, self.of.span, rule)):
            return amount
        working = phrase("{} − {}", "", Shown(amount, MONEY), Shown(received, MONEY))
        return self._note(Stage.SET_OFF, ops.larger(amount - received, ZERO), working, rule.source)

    def _after_malus(self, amount: Value) -> tuple[Value, Value]:
        if not (rule := self.component.malus):
            return ZERO, amount
        malus = self.scope.value_of(rule)
        if malus == 0:
            return malus, amount
        if is_known(malus) and not 0 <= malus <= 1:
            message = f"the malus on {self.component.name} is {show(malus, PERCENT)}"
            raise refuse(message, rule.place, "A malus lies between 0% and 100%.")
        working = phrase(
            "{} less {}", "{} abzüglich {}", Shown(amount, MONEY), Shown(malus, PERCENT)
        )
        reduced = amount * (ONE - ops.within(malus, ZERO, ONE))
        return malus, self._note(Stage.MALUS, reduced, working, rule.source)

    def _adjustments(self) -> tuple[Adjustment, ...]:
        key = (self.of.year, self.component.name)
        return tuple(x for x in self.of.member.adjustments if (x.year, x.component) == key)

    def _adjust(self, award: Award) -> None:
        award.adjustments = self._adjustments()
        for each in award.adjustments:
            sign = "−" if each.amount < 0 else "+"
            parts = Shown(award.amount, MONEY), Shown(abs(each.amount), MONEY), Text(each.reason)
            working = phrase(f"{{}} {sign} {{}}: {{}}", "", *parts)
            award.amount = award.amount + each.amount
            self._note(Stage.ADJUSTMENT, award.amount, working, each.place.briefly())
        if award.adjustments and is_known(award.amount) and award.amount < 0:
            message = f"this takes {self.component.name} to {show(award.amount, MONEY)}"
            raise refuse(message, award.adjustments[-1].place, "Reduce it by no more than it pays.")

    def _note(
        self, stage: Stage, amount: Value, working: Phrase | None = None, source: str = ""
    ) -> Value:
        if self.tracing:
            source = source or self.component.source * (stage is not Stage.ROUNDING)
            name, label = self.component.name, _TITLES[stage]
            self.steps.append(Step(stage, name, amount, MONEY, label, "", working, source))
        return amount
