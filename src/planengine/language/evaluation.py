"""Gives each name in a formula its value, and on request records each step."""

import ast
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from quicktions import Fraction

from planengine.algebra.calendar import day_number
from planengine.algebra.expressions import (
    Condition,
    Number,
)
from planengine.algebra.values import (
    Record,
    Value,
    as_condition,
    as_number,
    as_record,
)
from planengine.errors import Problem
from planengine.language.calculator import Calculator, Effort
from planengine.language.calls import Lookups
from planengine.language.carrying import carried_over
from planengine.language.declarations import Input
from planengine.language.formula_words import filled_in, named
from planengine.language.formulas import Formula, Reference
from planengine.language.rule_values import evaluate_rule
from planengine.language.rules import (
    AwardOf,
    Builtin,
    EarlierValue,
    Reading,
    Rule,
    Target,
)
from planengine.language.trace import CurvePoint, Stage, Step
from planengine.language.types import Type
from planengine.language.wording import Shown
from planengine.translation import joined, tr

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
        self.goal: Record | None = None  # inside `for_each`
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
        goal, self.goal = self.goal, None  # a named value does not see the goal at hand
        value = self.read(target) if isinstance(target, Input) else self._work_out(target)
        self._known[key], self.goal = value, goal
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
        if isinstance(formula.tree, Reference):  # most formulas are a lone name
            return self.value_of(formula.tree.target)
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
        if self.steps is None or formula.constant is not None:
            return self.compute(formula), None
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
            goal = Shown(self.goal["name"], step.type) if self.goal else ""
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
            return evaluate_rule(self, target)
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
                return as_record(self.goal)
            case "period":
                return tuple(map(Fraction, range(self.award_year, final_year + 1)))
            case "period_end":
                return day_number(self.lookups.calendar.span(final_year).last)
            case _:
                return Fraction(final_year)

    def note(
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
        """Records one stage of a rule as a step."""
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
