"""Proves that two rules agree, by bringing both into one normal form.

Nothing is worked out, so the proof rests on no member, year or figure. Named values are written
out, readings are settled, and sums, products and the like lose their order.
"""

import ast
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import fields

from planengine.algebra.expressions import ONE, ZERO
from planengine.language.components import Component, Ground, Instalment, Proration
from planengine.language.declarations import Input, InputSection
from planengine.language.formulas import Application, Formula, InYears, Reference
from planengine.language.plan import ExitPayment, Maximum, Plan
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
from planengine.language.syntax import Literal
from planengine.language.types import Type

Form = int  # equal forms are the same number

_IN_ANY_ORDER = {"Add", "Mult", "And", "Or", "min", "max"}
_MOST_OPERANDS = 100


class Forms:
    """Gives each distinct form in two plans a number, so that forms are quick to compare."""

    def __init__(self) -> None:
        self._numbers: dict[Hashable, Form] = {}
        self._operands: dict[tuple[str, Form], list[Form]] = {}

    def form_of(self, *parts: Hashable) -> Form:
        return self._numbers.setdefault(parts, len(self._numbers))

    def constant(self, value: Hashable) -> Form:
        return self.form_of("constant", type(value) is bool, value)  # in Python, True == 1

    def operation(self, name: str, *operands: Form) -> Form:
        if name not in _IN_ANY_ORDER:
            return self.form_of(name, *operands)
        flat = sorted(x for each in operands for x in self._operands.get((name, each), [each]))
        form = self.form_of(name, *flat)
        if len(flat) < _MOST_OPERANDS:
            self._operands[name, form] = flat
        return form


class NormalForm:
    """Finds the forms of one part of a plan.

    `renamed` gives the other plan's names for inputs and components.
    """

    def __init__(
        self, forms: Forms, plan: Plan, readings: Mapping[str, str], renamed: Mapping[str, str]
    ) -> None:
        self.forms, self.plan, self._readings, self._renamed = forms, plan, readings, renamed
        self._done: dict[tuple[int, bool], Form] = {}
        self._earlier: list[EarlierValue] = []

    def in_context(self, *parts: Hashable) -> Form:
        """The form of `parts`, with the earlier years, calendar and currencies behind them."""
        carried = set()
        for each in self._earlier:  # which grows meanwhile
            carried.add((each.name, self.rule(each.target, in_other_years=True)))
        return self.forms.form_of(*parts, frozenset(carried), self.plan.calendar, self.currencies())

    def currencies(self) -> Form:
        rates = self.plan.exchange_rates.items()
        converted = frozenset((name, each.divides, self.rule(each.rate)) for name, each in rates)
        return self.forms.form_of(self.plan.currency, converted)

    def award(self, component: Component) -> Form:
        key = id(component), False
        if key not in self._done:
            self._done[key] = self.forms.form_of(
                self.rules(component.amount, component.granted_if, component.malus),
                self._time_served(component),
                frozenset(map(self._ground, component.forfeiture)),
                self._graded(component) if component.is_graded else None,
            )
        return self._done[key]

    def timing(self, component: Component) -> Form:
        """The form of when a component is paid, whatever it comes to."""
        advances = sorted(self.rules(each.amount, each.due) for each in component.advances)
        usual_wait = component.period if component.is_variable else 0
        return self.forms.form_of(
            self._schedule(component.instalments) or usual_wait,
            tuple(advances),
            self._time_served(component) if advances else None,
        )

    def maximum(self, maximum: Maximum) -> Form:
        def named(names: Iterable[str]) -> tuple[str, ...]:
            return tuple(self._renamed.get(f"award.{name}", f"award.{name}") for name in names)

        when_paid = (self.plan.components[name] for name in maximum.counts_when_paid)
        by_time = (maximum.proration or Proration()) if maximum.follows_changes else None
        return self.forms.form_of(
            self.rules(maximum.limit, maximum.lift),
            (maximum.for_board, maximum.cuts_in_proportion, bool(maximum.proration)),
            self._proration(by_time),
            (named(maximum.cut), frozenset(named(maximum.excludes))),
            frozenset((named([each.name]), self.timing(each)) for each in when_paid),
            tuple(map(self.maximum, maximum.caps.values())),
        )

    def exit_payment(self, payment: ExitPayment) -> Form:
        cases = frozenset(
            (reason, payment.kind if case.is_ceiling else None, self.rule(case.amount))
            for case in payment.cases
            for reason in case.reasons
        )
        less = self.exit_payment(self.plan.exit_payments[payment.less]) if payment.less else None
        due = self._schedule(payment.instalments), payment.paid_over_months
        return self.forms.form_of(cases, less, due)

    def _time_served(self, component: Component) -> Hashable:
        sick_months = component.sick_pay.months if component.sick_pay else None
        return self._proration(component.proration), sick_months

    def _proration(self, proration: Proration | None) -> Hashable:
        if proration is None:
            return None
        return (proration.through, proration.by or self._choice("proration"))

    def _ground(self, ground: Ground) -> Hashable:
        when_it_counts = ground.is_about_leaving, ground.reads_notice, ground.looks_ahead
        return self.rules(ground.test, ground.keeps), when_it_counts

    def _schedule(self, instalments: Iterable[Instalment]) -> tuple[Hashable, ...]:
        return tuple((each.share, self.rule(each.due)) for each in instalments)

    def _graded(self, component: Component) -> Hashable:
        units = component.units
        priced = self.rules(units.granted, units.factor, units.exercise_price), units.rounding
        return (
            self._schedule(component.instalments),
            tuple(self.rules(each.price, each.factor) for each in component.instalments),
            tuple(frozenset(map(self._ground, each.forfeiture)) for each in component.instalments),
            (component.keeps_paid_instalments, self.rule(component.cap)),
            None if component.amount else priced,
        )

    def _choice(self, reading: str) -> str:
        return self._readings.get(reading, self.plan.readings[reading].default)

    def rules(self, *rules: Rule | Formula | None) -> Form:
        return self.forms.form_of(*map(self.rule, rules))

    def rule(self, item: Target | Formula | None, in_other_years: bool = False) -> Form:
        key = id(item), in_other_years
        if key not in self._done:
            self._done[key] = self._item(item, in_other_years)
        return self._done[key]

    def _item(self, item: Target | Formula | None, in_other_years: bool) -> Form:
        forms = self.forms
        match item:
            case Formula() if item.constant is not None:
                return forms.constant(item.constant)
            case Formula():
                return self._node(item.tree, in_other_years)
            case Rule():
                return self._limited(item, in_other_years)
            case Input():
                return self._input(item)
            case Reading():
                return forms.constant(self._choice(item.name))
            case Builtin():
                return forms.form_of("builtin", item.name, item.years)
            case AwardOf():
                return forms.form_of("award", self.award(self.plan.components[item.component]))
            case EarlierValue():
                self._earlier.append(item)
                return forms.form_of("earlier", item.name)
        return forms.form_of()

    def _input(self, declared: Input) -> Form:
        name = self._renamed.get(declared.name, declared.name)
        if declared.section is InputSection.SERVICE:
            return self.forms.form_of("service", name)
        kind = declared.section, declared.type.kind, declared.type.many, declared.is_goals
        lengths = declared.min_items, declared.max_items
        allowed = declared.limits, frozenset(declared.type.options), lengths
        parts = frozenset((key, self._input(each)) for key, each in declared.fields.items())
        return self.forms.form_of(
            name.rpartition(".")[2], kind, repr(declared.default), allowed, parts
        )

    def _limited(self, rule: Rule, in_other_years: bool) -> Form:
        def part_form(part: Rule | Formula | None) -> Form:
            return self.rule(part, in_other_years)

        operation = self.forms.operation
        form = self._body(rule, in_other_years)
        for name, limit in (("max", rule.floor), ("min", rule.cap), ("round_to", rule.round_to)):
            if limit:
                form = operation(name, form, part_form(limit))
        if rule.only_if:
            form = operation("if", part_form(rule.only_if), form, self.forms.constant(ZERO))
        if rule.opening:
            form = operation("opening", part_form(rule.opening), part_form(rule.first_year), form)
        return operation("at grant", form) if rule.is_fixed_at_grant and in_other_years else form

    def _body(self, rule: Rule, in_other_years: bool) -> Form:
        def part_form(part: Hashable) -> Form:
            if isinstance(part, tuple):
                return forms.form_of(*map(part_form, part))
            if isinstance(part, Rule | Formula | None):
                return self.rule(part, in_other_years)
            return forms.form_of() if isinstance(part, Type) else forms.constant(part)

        forms = self.forms
        match rule.body:
            case OnCurve(measure, curve):
                parts = (part_form(getattr(curve, each.name)) for each in fields(curve))
                return forms.form_of(type(curve), part_form(measure), *parts)
            case Cases(Formula(tree=Reference(target=Reading() as reading)), cases):
                return part_form(cases[self._choice(reading.name)])
            case Cases(by, cases):
                return forms.form_of(
                    "cases", part_form(by), frozenset((x, part_form(cases[x])) for x in cases)
                )
            case EachGoal(goals, each):
                return forms.form_of("each goal", part_form(goals), part_form(each))
            case Weighted([only]) if not only.weight or only.weight.constant == ONE:
                return part_form(only.rule)
            case Weighted(criteria):
                products = (
                    forms.operation("Mult", part_form(x.weight), part_form(x.rule))
                    for x in criteria
                )
                return forms.operation("Add", *products)
        return part_form(rule.body)

    def _node(self, node: ast.expr, in_other_years: bool) -> Form:
        def part_forms(*parts: ast.expr) -> list[Form]:
            return [self._node(part, in_other_years) for part in parts]

        match node:
            case Literal():
                return self.forms.constant(node.value)
            case Reference():
                return self.rule(node.target, in_other_years)
            case InYears():
                value = self._node(node.value, in_other_years=True)
                return self.forms.form_of(
                    "in years", value, *part_forms(node.years), node.other_award
                )
            case Application() if node.function.name == "years_paid":
                return self.forms.form_of(
                    "years_paid", self._choice("proration"), *part_forms(*node.arguments)
                )
            case Application():
                return self.forms.operation(node.function.name, *part_forms(*node.arguments))
            case ast.Attribute():
                return self.forms.form_of("field", node.attr, *part_forms(node.value))
        return self._operator(node, part_forms)

    def _operator(self, node: ast.expr, part_forms: Callable[..., list[Form]]) -> Form:
        operation = self.forms.operation
        match node:
            case ast.Compare(left, [ast.In()], options):
                tests = [self._comparison("Eq", *part_forms(left, each)) for each in options]
                return operation("Or", *tests) if len(tests) > 1 else tests[0]
            case ast.Compare(left, [op], [right]):
                return self._comparison(type(op).__name__, *part_forms(left, right))
            case ast.BinOp(left, op, right):
                return operation(type(op).__name__, *part_forms(left, right))
            case ast.BoolOp(op, values):
                return operation(type(op).__name__, *part_forms(*values))
        assert isinstance(node, ast.UnaryOp)
        return operation(type(node.op).__name__, *part_forms(node.operand))

    def _comparison(self, name: str, left: Form, right: Form) -> Form:
        if name in ("Gt", "GtE"):
            return self.forms.form_of(name.replace("G", "L"), right, left)
        if name in ("Eq", "NotEq"):
            return self.forms.form_of(name, *sorted((left, right)))
        return self.forms.form_of(name, left, right)
