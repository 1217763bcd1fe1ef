"""Works out a rule's value: its condition, its body and its limits."""

from functools import partial
from typing import TYPE_CHECKING

from planengine.algebra import ops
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
from planengine.language.calculator import undefined
from planengine.language.carrying import opening_of
from planengine.language.curves import Curve
from planengine.language.declarations import weight_of
from planengine.language.formula_words import named
from planengine.language.formulas import Formula
from planengine.language.functions import round_to
from planengine.language.limit_words import limit_working
from planengine.language.negative_targets import turned_curve
from planengine.language.rules import (
    Cases,
    EachGoal,
    OnCurve,
    Rule,
    Weighted,
)
from planengine.language.trace import CurvePoint, Stage
from planengine.language.types import PERCENT
from planengine.language.wording import Shown
from planengine.translation import joined, tr

if TYPE_CHECKING:
    from planengine.language.evaluation import Evaluation

_UNLESS_IT_HOLDS = tr("nothing unless the condition holds")


def evaluate_rule(scope: "Evaluation", rule: Rule) -> Value:
    """Zero unless its condition holds; else its body, then its floor, cap and rounding."""
    try:
        opening = opening_of(scope, rule) if rule.opening else None
        if opening is not None:
            return opening
        holds = _condition(scope, rule, rule.only_if) if rule.only_if else True
        value = ZERO if holds is False else _body(scope, rule)
        if holds is not False and (rule.floor or rule.cap or rule.round_to):
            value = _limited(scope, rule, as_number(value))
    except (ArithmeticError, RecursionError) as error:
        raise undefined(error, rule.place) from None
    if holds is True:
        return value
    value = ops.choose(holds, as_number(value), ZERO)
    scope.note(rule, Stage.VALUE, value, _UNLESS_IT_HOLDS)
    return value


def _condition(scope: "Evaluation", rule: Rule, test: Formula) -> Condition:
    holds, working = scope.worked(test)
    scope.note(rule, Stage.CONDITION, holds, working, test, test.type)
    return as_condition(holds)


def _limited(scope: "Evaluation", rule: Rule, value: Number) -> Number:
    for stage, formula, apply in (
        (Stage.FLOOR, rule.floor, ops.larger),
        (Stage.CAP, rule.cap, ops.smaller),
        (Stage.ROUNDING, rule.round_to, round_to),
    ):
        if formula:
            before, limit = value, scope.number(formula)
            value = apply(before, limit)
            if scope.steps is not None:
                working = limit_working(stage, before, limit, value, rule.type)
                worded = formula if formula.constant is None else None
                scope.note(rule, stage, value, working, worded, before=before)
    return value


def _body(scope: "Evaluation", rule: Rule) -> Value:
    body = rule.body
    if isinstance(body, Formula):
        if scope.steps is None:
            return scope.compute(body)
        value, working = scope.worked(body)
        scope.note(rule, Stage.VALUE, value, working, body)
        return value
    if isinstance(body, Cases):
        return _case(scope, rule, body)
    if isinstance(body, OnCurve):
        return ops.not_too_long(_on_curve(scope, rule, body))
    if isinstance(body, Weighted):
        return ops.not_too_long(_criteria(scope, rule, body))
    return ops.not_too_long(_goals(scope, rule, body))


def _on_curve(scope: "Evaluation", rule: Rule, body: OnCurve) -> Number:
    measured, working = scope.worked(body.measure)
    measure, unit = as_number(measured), body.measure.type
    scope.note(rule, Stage.MEASURE, measure, working, body.measure, unit)
    scope.effort.spend(4 * len(body.parts))
    curve = body.fixed or _resolved(scope, body)
    value = curve.at(measure)
    if not body.fixed and not is_known(value):
        for holds, complaint in curve.conditions():
            value = ops.provided(value, holds, tr("{} {}", rule.title, complaint))
    if curve.is_far_from(measure):
        message = tr("{} is {}, far off its curve", named(body.measure), Shown(measure, unit))
        scope.warn(Problem(message, fix=tr("Is one figure in thousands, and another not?")))
    if scope.steps is not None:
        is_located = is_known(value) and is_known(measure)
        working = curve.locate(as_fraction(measure), unit, rule.type) if is_located else None
        point = CurvePoint(curve, Shown(measure, unit))
        scope.note(rule, Stage.CURVE, value, working, point=point)
    return value


def _resolved(scope: "Evaluation", body: OnCurve) -> Curve[Number]:
    curve = body.curve.resolved(scope.number)
    doubt = turned_curve(body, curve, scope.year)
    if doubt:
        scope.warn(doubt)
    curve.check()
    return curve


def _case(scope: "Evaluation", rule: Rule, body: Cases) -> Value:
    chosen = scope.compute(body.by)
    if not isinstance(chosen, Symbol):
        return evaluate_rule(scope, body.cases[str(chosen)])
    *others, (_, last) = sorted(body.cases.items())
    value = as_operand(evaluate_rule(scope, last))
    for option, case in others:
        value = ops.choose(ops.equal(chosen, option), as_operand(evaluate_rule(scope, case)), value)
    scope.note(rule, Stage.VALUE, value, None, body.by)
    return value


def _criteria(scope: "Evaluation", rule: Rule, body: Weighted) -> Number:
    weights = [scope.number(each.weight) if each.weight else ONE for each in body.criteria]
    total = ops.total(weights)
    if not is_known(total):
        fault = tr("the weights of {} do not add up to 100%", rule.title)
        weights[0] = ops.provided(weights[0], ops.equal(total, ONE), fault)
    elif total != 1:
        message = tr("the weights add up to {}, not 100%", Shown(total, PERCENT))
        raise refuse(message, rule.place, tr("Check the inputs that set them."))
    # Outside a goal, each criterion is worked out once and kept.
    evaluate = partial(evaluate_rule, scope) if scope.goal else scope.value_of
    results = [as_number(evaluate(each.rule)) for each in body.criteria]
    return _weighted(scope, rule, weights, results)


def _goals(scope: "Evaluation", rule: Rule, body: EachGoal) -> Number:
    goals = as_value_list(scope.compute(body.goals))
    if isinstance(goals, UnknownList):
        value = Expression("list_weighted", goals.source, _for_goal(scope, body.rule, goals.item))
        scope.note(rule, Stage.VALUE, value, None)
        return value
    results = [_for_goal(scope, body.rule, goal) for goal in goals]
    return _weighted(scope, rule, [weight_of(goal) for goal in goals], results)


def _for_goal(scope: "Evaluation", rule: Rule, goal: Item) -> Number:
    outer, scope.goal = scope.goal, as_record(goal)
    value = evaluate_rule(scope, rule)
    scope.goal = outer
    return as_number(value)


def _weighted(
    scope: "Evaluation", rule: Rule, weights: list[Number], results: list[Number]
) -> Number:
    pairs = list(zip(weights, results, strict=True))
    value = ops.total([weight * result for weight, result in pairs])
    if not all(map(is_known, weights)):
        # The sum lies between the results, unless a weight is negative.
        are_shares = ops.all_of(*(ops.at_most(ZERO, weight) for weight in weights))
        value = ops.within(value, *results, ops.choose(are_shares, results[0], value))
    if scope.steps is not None and len(pairs) > 1:
        shown = [(Shown(weight, PERCENT), Shown(result, rule.type)) for weight, result in pairs]
        products = [tr("{} × {}", *pair) for pair in shown]
        scope.note(rule, Stage.VALUE, value, joined(" + ", products))
    return value
