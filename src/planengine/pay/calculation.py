"""One component's rules for one member's year: weighted by time, and recorded step by step."""

from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from planengine.algebra import ops
from planengine.algebra.expressions import ONE, ZERO, Condition, Number, Symbol, is_known
from planengine.algebra.values import as_condition
from planengine.errors import Problem, refuse
from planengine.language.components import Component
from planengine.language.formulas import Formula
from planengine.language.rules import Rule
from planengine.language.trace import Stage, Step
from planengine.language.types import MONEY, Type
from planengine.language.wording import Shown
from planengine.pay.scope import Scope
from planengine.pay.service import Stretch, stretches
from planengine.translation import joined, tr

if TYPE_CHECKING:
    from planengine.pay.member_year import MemberYear

_GRANTED = tr("Granted")
_TITLES = {
    Stage.PRORATION: tr("For the time served"),
    Stage.SET_OFF: tr("Less sick pay"),
    Stage.FORFEITURE: tr("Unless forfeited"),
    Stage.MALUS: tr("After malus"),
    Stage.ROUNDING: tr("Rounded to the cent"),
    Stage.ADJUSTMENT: tr("After the board's adjustment"),
}


class Calculation:
    def __init__(self, member_year: "MemberYear", component: Component) -> None:
        self.member_year, self.component = member_year, component
        self.steps: list[Step] = []  # if the basis is tracing
        self.scope = member_year.scope(steps=self.steps)
        self.tracing = member_year.basis.tracing
        self.context = ""  # the instalment at hand
        self._is_for_whole_year = member_year.is_unbroken or not component.proration

    @cached_property
    def served(self) -> list[tuple[Stretch, Scope]]:
        """The stretches that are paid, each with its terms. Without proration, the whole year."""
        member_year, component = self.member_year, self.component
        if self._is_for_whole_year:
            return [(Stretch(member_year.terms, member_year.span, ONE), self.scope)]
        assert component.proration
        basis, member = member_year.basis, member_year.member
        found = stretches(basis, member, member_year.span, component.proration, component.sick_pay)
        if len(found) == 1 and found[0].terms is member_year.terms:
            return [(found[0], self.scope)]
        scopes = [member_year.scope(each.terms, self.steps) for each in found]
        for stretch, scope in zip(found, scopes, strict=True):
            if self.tracing:
                scope.context = tr("{} – {}", stretch.span.first, stretch.span.last)
            scope.is_later_stretch = stretch.terms is not member_year.terms
        return list(zip(found, scopes, strict=True))

    def granted(self) -> Condition:
        member_year, component = self.member_year, self.component
        if (member_year.year, component.name) in member_year.member.cover.granted_elsewhere:
            return False
        test = component.granted_if
        if not test:
            return True
        noted = self.scope.noted(test, Stage.CONDITION, "granted", _GRANTED, component.source)
        granted = as_condition(noted)
        if not is_known(granted):
            return granted
        for terms in member_year.later_terms():
            if member_year.scope(terms).holds(test) is (not granted):
                message = tr(
                    "for {}, granted_if of {} turns on {}, but the first day served decides"
                    " for all of {}",
                    member_year.member.id,
                    component.name,
                    terms.since,
                    member_year.year,
                )
                fix = tr("To pay for the time in which it holds, write only_if and prorate: true.")
                self.scope.warn(Problem(message, test.place, fix))
                break
        return granted

    def for_time_served(self, yearly: Rule | Formula) -> Number:
        """A yearly amount or number, worked out for each stretch and weighted by time."""
        if self._is_for_whole_year:
            return self.not_negative(self.scope.number(yearly), yearly)
        pairs = [
            (self.not_negative(scope.number(yearly), yearly), stretch)
            for stretch, scope in self.served
        ]
        if len(pairs) == 1 and not pairs[0][1].measure:
            return pairs[0][0]
        total = ops.total([value * stretch.share for value, stretch in pairs])
        if self.tracing:
            parts = [tr("{} × {}", Shown(x, yearly.type), s.describe()) for x, s in pairs]
            none = tr("no day of the year counts")
            working = joined(" + ", parts) if parts else none
            self.note(Stage.PRORATION, total, working, type_=yearly.type)
        return total

    def mean_over_time(self, rule: Rule, weight: Rule | None) -> Number:
        """A percentage where terms change in the year: each stretch's, by its time and `weight`."""
        if self._is_for_whole_year:
            return self.scope.number(rule)
        values = [scope.number(rule) for _, scope in self.served]
        if len(set(values)) < 2:
            return values[0] if values else ZERO
        weights = [
            stretch.share * (scope.number(weight) if weight else ONE)
            for stretch, scope in self.served
        ]
        whole = ops.total(weights)
        weighted = ops.total([x * w for x, w in zip(values, weights, strict=True)])
        mean = weighted / ops.choose(ops.equal(whole, ZERO), ONE, whole)
        return self.note(Stage.PRORATION, ops.within(mean, ZERO, *values), type_=rule.type)

    def not_negative(self, value: Number, rule: Rule | Formula) -> Number:
        if isinstance(value, Symbol):
            return ops.never_negative(value)
        if value < 0:
            message = tr(
                "{} comes out at {} for {} in {}",
                self.component.name,
                Shown(value, rule.type),
                self.member_year.member.id,
                self.member_year.year,
            )
            fix = tr("Pay cannot be negative. Check the inputs, or give this rule floor: 0.")
            raise refuse(message, rule.place, fix)
        return value

    def note(
        self,
        stage: Stage,
        value: Number,
        working: str | None = None,
        source: str = "",
        *,
        type_: Type = MONEY,
        label: str | None = None,
        before: Number | None = None,
    ) -> Number:
        """`value`, recorded as a step."""
        if self.tracing:
            if not source and (label or stage is not Stage.ROUNDING):
                source = self.component.source
            name, label = self.component.name, label or _TITLES[stage]
            step = Step(stage, name, value, type_, label, "", working, source, before)
            self.steps.append(replace(step, context=self.context) if self.context else step)
        return value
