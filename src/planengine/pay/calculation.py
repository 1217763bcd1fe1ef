"""One component's rules for one member's year: weighted by time, and recorded step by step."""

from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from planengine.algebra import ops
from planengine.algebra.terms import ONE, ZERO, Value, is_known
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
    def __init__(self, of: "MemberYear", component: Component) -> None:
        self.of, self.component = of, component
        self.steps: list[Step] = []  # if the basis is tracing
        self.scope = of.scope(steps=self.steps)
        self.tracing = of.basis.tracing
        self.context = ""  # the instalment at hand

    @cached_property
    def served(self) -> list[tuple[Stretch, Scope]]:
        """The stretches that are paid, each with its terms. Without proration, the whole year."""
        of, component = self.of, self.component
        if not component.proration:
            return [(Stretch(of.terms, of.span, ONE), self.scope)]
        found = stretches(of.basis, of.member, of.span, component.proration, component.sick_pay)
        if len(found) == 1 and found[0].terms is of.terms:
            return [(found[0], self.scope)]
        scopes = [of.scope(each.terms, self.steps) for each in found]
        for stretch, scope in zip(found, scopes, strict=True):
            if self.tracing:
                scope.context = tr("{} – {}", stretch.span.first, stretch.span.last)
            scope.is_later_stretch = stretch.terms is not of.terms
        return list(zip(found, scopes, strict=True))

    def granted(self) -> Value:
        of, component = self.of, self.component
        if (of.year, component.name) in of.member.cover.granted_elsewhere:
            return False
        if not (test := component.granted_if):
            return True
        granted = self.scope.noted(test, Stage.CONDITION, "granted", _GRANTED, component.source)
        for terms in of.later_terms() if is_known(granted) else ():
            if of.scope(terms).compute(test) is (not granted):
                message = tr(
                    "for {}, granted_if of {} turns on {}, but the first day served decides"
                    " for all of {}",
                    of.member.id,
                    component.name,
                    terms.since,
                    of.year,
                )
                fix = tr("To pay for the time in which it holds, write only_if and prorate: true.")
                self.scope.warn(Problem(message, test.place, fix))
                break
        return granted

    def for_time_served(self, yearly: Rule | Formula) -> Value:
        """A yearly amount or number, worked out for each stretch and weighted by time."""
        pairs = [
            (self.not_negative(scope.result_of(yearly), yearly), stretch)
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

    def mean_over_time(self, rule: Rule, weight: Rule | None) -> Value:
        """A percentage where terms change in the year: each stretch's, by its time and `weight`."""
        values = [scope.value_of(rule) for _, scope in self.served]
        if len(set(values)) < 2:
            return values[0] if values else ZERO
        weights = [
            stretch.share * (scope.value_of(weight) if weight else ONE)
            for stretch, scope in self.served
        ]
        whole = ops.total(weights)
        weighted = ops.total([x * w for x, w in zip(values, weights, strict=True)])
        mean = weighted / ops.choose(ops.equal(whole, ZERO), ONE, whole)
        return self.note(Stage.PRORATION, ops.within(mean, ZERO, *values), type_=rule.type)

    def not_negative(self, value: Value, rule: Rule | Formula) -> Value:
        if is_known(value) and value < 0:
            message = tr(
                "{} comes out at {} for {} in {}",
                self.component.name,
                Shown(value, rule.type),
                self.of.member.id,
                self.of.year,
            )
            fix = tr("Pay cannot be negative. Check the inputs, or give this rule floor: 0.")
            raise refuse(message, rule.place, fix)
        return ops.never_negative(value)

    def note(
        self,
        stage: Stage,
        value: Value,
        working: str | None = None,
        source: str = "",
        *,
        type_: Type = MONEY,
        label: str | None = None,
        before: Value = None,
    ) -> Value:
        """`value`, recorded as a step."""
        if self.tracing:
            if not source and (label or stage is not Stage.ROUNDING):
                source = self.component.source
            name, label = self.component.name, label or _TITLES[stage]
            step = Step(stage, name, value, type_, label, "", working, source, before)
            self.steps.append(replace(step, context=self.context) if self.context else step)
        return value
