"""Evaluates rules, and on request records each step."""

import ast
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.calendar import day_number
from planengine.algebra.expressions import (
    ONE,
    ZERO,
    Condition,
    Expression,
    Number,
    Symbol,
    is_known,
)
from planengine.algebra.values import (
    Item,
    Record,
    UnknownList,
    Value,
    as_condition,
    as_fraction,
    as_number,
    as_operand,
    as_record,
    as_value_list,
)
from planengine.errors import Problem, refuse
from planengine.language.calculator import Calculator, Effort, undefined
from planengine.language.calls import Lookups
from planengine.language.carrying import carried_over, opening_of
from planengine.language.curves import Curve
from planengine.language.declarations import Input, weight_of
from planengine.language.formula_words import filled_in, named
from planengine.language.formulas import Formula
from planengine.language.functions import round_to
from planengine.language.limit_words import limit_working
from planengine.language.negative_targets import turned_curve
from planengine.language.rules import (
    AwardOf,
    Builtin,
    Cases,
    EachGoal,
    EarlierValue,
    OnCurve,
    Reading,
    Rule,
    Target,
    Weighted,
)
from planengine.language.trace import CurvePoint, Stage, Step
from planengine.language.types import PERCENT, Type
from planengine.language.wording import Shown
from planengine.translation import joined, tr

_UNLESS_IT_HOLDS = tr("nothing unless the condition holds")
_STAGE_WORDS = {
    Stage.CONDITION: tr("condition"),
    Stage.MEASURE: tr("measure"),
    Stage.FLOOR: tr("floor"),
    Stage.CAP: tr("cap"),
    Stage.ROUNDING: tr("rounded"),
}


class Evaluation(ABC):
    """The values of rules for one award year. A subclass supplies the facts."""

    def __init__(
        self, calculator: Calculator, effort: Effort, year: int, steps: list[Step] | None
    ) -> None:
        self.calculator, self.effort = calculator, effort
        self.award_year = self.year = year
        self.steps = steps
        self.context = ""
        self._goal: Record | None = None
        self._known: dict[tuple[int, int], Value] = {}

    @property
    @abstractmethod
    def lookups(self) -> Lookups: ...

    @property
    @abstractmethod
    def first_year(self) -> int:
        """The year in which the member's service starts."""

    @abstractmethod
    def for_award(self, year: int) -> "Evaluation": ...

    @abstractmethod
    def has_served(self) -> bool: ...

    @abstractmethod
    def read(self, declared: Input) -> Value: ...

    @abstractmethod
    def choice(self, reading: Reading) -> str: ...

    @abstractmethod
    def award_of(self, component: str) -> Value: ...

    @abstractmethod
    def warn(self, doubt: Problem) -> None: ...

    def value_of(self, target: Target) -> Value:
        """What a name stands for in `year`. It is worked out on first use, and then kept."""
        key = (id(target), self.year)
        value = self._known.get(key)
        if value is not None:
            return value
        if isinstance(target, Builtin):
            return self._builtin(target)
        goal, self._goal = self._goal, None  # a named value does not see the goal at hand
        value = self.read(target) if isinstance(target, Input) else self._work_out(target)
        self._known[key], self._goal = value, goal
        return value

    @contextmanager
    def reading(self, year: int) -> Iterator[None]:
        """Inside the block, inputs and rules are those of `year`."""
        outer, self.year = self.year, year
        try:
            yield
        finally:
            self.year = outer

    def recall(self, rule: Rule) -> Value | None:
        """A rule's value, if something has needed it."""
        return self._known.get((id(rule), self.award_year))

    def assume(self, rule: Rule, value: Value) -> None:
        self._known[id(rule), self.award_year] = value

    def compute(self, formula: Formula) -> Value:
        if formula.constant is not None:
            return formula.constant
        return self.calculator.calculate(formula, self)

    def result_of(self, rule: Rule | Formula) -> Value:
        return self.value_of(rule) if isinstance(rule, Rule) else self.compute(rule)

    def number(self, rule: Rule | Formula) -> Number:
        """The value of a rule or formula whose type is a quantity, a date or a year."""
        return as_number(self.value_of(rule) if isinstance(rule, Rule) else self.compute(rule))

    def holds(self, test: Formula) -> Condition:
        return as_condition(self.compute(test))

    def worked(self, formula: Formula) -> tuple[Value, str | None]:
        """A formula's value and, if steps are recorded, its text with the figures filled in."""
        if formula.constant is not None:
            return formula.constant, None
        if self.steps is None:
            return self.calculator.calculate(formula, self), None
        seen: dict[ast.expr, Value] = {}
        return self.calculator.calculate(formula, self, seen), filled_in(formula, seen)

    def noted(self, formula: Formula, stage: Stage, name: str, label: str, source: str) -> Value:
        """A formula's value, recorded as a step of its own."""
        value, working = self.worked(formula)
        if self.steps is not None:
            self.record(
                Step(stage, name, value, formula.type, label, named(formula), working, source)
            )
        return value

    def record(self, step: Step) -> None:
        if self.steps is not None:
            goal = Shown(self._goal["name"], step.type) if self._goal else ""
            year = str(self.year) if self.year != self.award_year else ""
            parts = dict.fromkeys(filter(None, [self.context, goal, step.context or year]))
            context = joined(", ", parts)
            self.steps.append(replace(step, context=context))

    def record_other_year(self, name: str, year: int, value: Value, type_: Type) -> None:
        """A figure whose own steps are those of another award year."""
        if self.steps is not None:
            working = tr("as worked out for {}", str(year)) if year >= self.first_year else None
            self.record(Step(Stage.VALUE, name, value, type_, working=working, context=str(year)))

    def _work_out(self, target: Rule | Reading | AwardOf | EarlierValue) -> Value:
        if isinstance(target, Rule):
            if target.is_fixed_at_grant and self.year > self.award_year:
                with self.reading(self.award_year):
                    return self.value_of(target)
            return self._rule(target)
        if isinstance(target, EarlierValue):
            return carried_over(self, target)
        if isinstance(target, Reading):
            return self.choice(target)
        return self.award_of(target.component)

    def _builtin(self, builtin: Builtin) -> Value:
        final_year = self.award_year + builtin.years - 1
        match builtin.name:
            case "year":
                return Fraction(self.year)
            case "award_year":
                return Fraction(self.award_year)
            case "served":
                return self.has_served()
            case "goal":
                return as_record(self._goal)
            case "period":
                return tuple(map(Fraction, range(self.award_year, final_year + 1)))
            case "period_end":
                return day_number(self.lookups.calendar.span(final_year).last)
            case _:
                return Fraction(final_year)

    def _rule(self, rule: Rule) -> Value:
        try:
            opening = opening_of(self, rule) if rule.opening else None
            if opening is not None:
                return opening
            holds = self._condition(rule, rule.only_if) if rule.only_if else True
            value = ZERO if holds is False else self._body(rule)
            if holds is not False and (rule.floor or rule.cap or rule.round_to):
                value = self._limited(rule, as_number(value))
        except (ArithmeticError, RecursionError) as error:
            raise undefined(error, rule.place) from None
        if holds is True:
            return value
        value = ops.choose(holds, as_number(value), ZERO)
        self._note(rule, Stage.VALUE, value, _UNLESS_IT_HOLDS)
        return value

    def _condition(self, rule: Rule, test: Formula) -> Condition:
        holds, working = self.worked(test)
        self._note(rule, Stage.CONDITION, holds, working, test, test.type)
        return as_condition(holds)

    def _limited(self, rule: Rule, value: Number) -> Number:
        for stage, formula, apply in (
            (Stage.FLOOR, rule.floor, ops.larger),
            (Stage.CAP, rule.cap, ops.smaller),
            (Stage.ROUNDING, rule.round_to, round_to),
        ):
            if formula:
                before, limit = value, self.number(formula)
                value = apply(before, limit)
                if self.steps is not None:
                    working = limit_working(stage, before, limit, value, rule.type)
                    worded = formula if formula.constant is None else None
                    self._note(rule, stage, value, working, worded, before=before)
        return value

    def _body(self, rule: Rule) -> Value:
        body = rule.body
        if isinstance(body, Formula):
            if self.steps is None:
                return self.compute(body)
            value, working = self.worked(body)
            self._note(rule, Stage.VALUE, value, working, body)
            return value
        if isinstance(body, Cases):
            return self._case(rule, body)
        if isinstance(body, OnCurve):
            return ops.not_too_long(self._on_curve(rule, body))
        if isinstance(body, Weighted):
            return ops.not_too_long(self._criteria(rule, body))
        return ops.not_too_long(self._goals(rule, body))

    def _on_curve(self, rule: Rule, body: OnCurve) -> Number:
        measured, working = self.worked(body.measure)
        measure, unit = as_number(measured), body.measure.type
        self._note(rule, Stage.MEASURE, measure, working, body.measure, unit)
        self.effort.spend(4 * len(body.parts))
        curve = body.fixed or self._resolved(body)
        value = curve.at(measure)
        if not body.fixed and not is_known(value):
            for holds, complaint in curve.conditions():
                value = ops.provided(value, holds, tr("{} {}", rule.title, complaint))
        if curve.is_far_from(measure):
            message = tr("{} is {}, far off its curve", named(body.measure), Shown(measure, unit))
            self.warn(Problem(message, fix=tr("Is one figure in thousands, and another not?")))
        if self.steps is not None:
            is_located = is_known(value) and is_known(measure)
            working = curve.locate(as_fraction(measure), unit, rule.type) if is_located else None
            point = CurvePoint(curve, Shown(measure, unit))
            self._note(rule, Stage.CURVE, value, working, point=point)
        return value

    def _resolved(self, body: OnCurve) -> Curve[Number]:
        curve = body.curve.resolved(self.number)
        doubt = turned_curve(body, curve, self.year)
        if doubt:
            self.warn(doubt)
        curve.check()
        return curve

    def _case(self, rule: Rule, body: Cases) -> Value:
        chosen = self.compute(body.by)
        if not isinstance(chosen, Symbol):
            return self._rule(body.cases[str(chosen)])
        *others, (_, last) = sorted(body.cases.items())
        value = as_operand(self._rule(last))
        for option, case in others:
            value = ops.choose(ops.equal(chosen, option), as_operand(self._rule(case)), value)
        self._note(rule, Stage.VALUE, value, None, body.by)
        return value

    def _criteria(self, rule: Rule, body: Weighted) -> Number:
        weights = [self.number(each.weight) if each.weight else ONE for each in body.criteria]
        total = ops.total(weights)
        if not is_known(total):
            fault = tr("the weights of {} do not add up to 100%", rule.title)
            weights[0] = ops.provided(weights[0], ops.equal(total, ONE), fault)
        elif total != 1:
            message = tr("the weights add up to {}, not 100%", Shown(total, PERCENT))
            raise refuse(message, rule.place, tr("Check the inputs that set them."))
        evaluate = self._rule if self._goal else self.value_of  # a goal's values are not kept
        results = [as_number(evaluate(each.rule)) for each in body.criteria]
        return self._weighted(rule, weights, results)

    def _goals(self, rule: Rule, body: EachGoal) -> Number:
        goals = as_value_list(self.compute(body.goals))
        if isinstance(goals, UnknownList):
            value = Expression("list_weighted", goals.source, self._for_goal(body.rule, goals.item))
            self._note(rule, Stage.VALUE, value, None)
            return value
        results = [self._for_goal(body.rule, goal) for goal in goals]
        return self._weighted(rule, [weight_of(goal) for goal in goals], results)

    def _for_goal(self, rule: Rule, goal: Item) -> Number:
        outer, self._goal = self._goal, as_record(goal)
        value = self._rule(rule)
        self._goal = outer
        return as_number(value)

    def _weighted(self, rule: Rule, weights: list[Number], results: list[Number]) -> Number:
        pairs = list(zip(weights, results, strict=True))
        value = ops.total([weight * result for weight, result in pairs])
        if not all(map(is_known, weights)):
            # The sum lies between the results, unless a weight is negative.
            are_shares = ops.all_of(*(ops.at_most(ZERO, weight) for weight in weights))
            value = ops.within(value, *results, ops.choose(are_shares, results[0], value))
        if self.steps is not None and len(pairs) > 1:
            shown = [(Shown(weight, PERCENT), Shown(result, rule.type)) for weight, result in pairs]
            products = [tr("{} × {}", *pair) for pair in shown]
            self._note(rule, Stage.VALUE, value, joined(" + ", products))
        return value

    def _note(
        self,
        rule: Rule,
        stage: Stage,
        value: Value,
        working: str | None,
        formula: Formula | None = None,
        type_: Type | None = None,
        before: Number | None = None,
        point: CurvePoint | None = None,
    ) -> None:
        if self.steps is None:
            return
        label: str = rule.label
        if stage in _STAGE_WORDS:
            label = tr("{}: {}", rule.label or rule.name, _STAGE_WORDS[stage])
        text = named(formula) if formula else ""
        shown_as = type_ or rule.type
        self.record(
            Step(
                stage, rule.name, value, shown_as, label, text, working, rule.source, before, point
            )
        )
