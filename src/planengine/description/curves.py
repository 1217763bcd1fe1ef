"""A curve in sentences, and as a chart and a table."""

import ast
from collections.abc import Iterator, Sequence

from quicktions import Fraction

from planengine.algebra.expressions import ONE, Number
from planengine.algebra.values import as_fraction
from planengine.document.charts import ChartLine, LineChart, Mark
from planengine.document.curve_chart import curve_chart, pays_within
from planengine.document.model import Block, Charts, Column, Row, Table
from planengine.document.words import right
from planengine.language.curves import Curve, Ladder, Linear, Matrix, Steps
from planengine.language.formula_words import as_heading, in_words
from planengine.language.formulas import Formula, InYears, Reference
from planengine.language.rules import OnCurve, Rule
from planengine.language.syntax import Literal
from planengine.language.types import NUMBER, PERCENT, TEXT, Kind, Type
from planengine.language.wording import Stated
from planengine.translation import joined, listed, tr

_STEPS_AT_EACH_END = 2


def curve_sentences(body: OnCurve, result: Type) -> Iterator[str]:
    curve, measure = body.curve, in_words(body.measure)
    match curve:
        case Steps():
            yield _steps(curve, body.measure, result)
        case Linear():
            points = _points(curve.thresholds, curve.payouts, body.measure.type)
            yield tr("It follows {}, in straight lines: {}.", measure, points)
            yield from _beyond_the_ends(curve)
        case Ladder():
            assert curve.base  # the compiler demands it
            rungs = _points(curve.thresholds, curve.payouts, body.measure.type)
            if curve.must_exceed:
                yield tr("It follows {}. The highest rung exceeded decides: {}.", measure, rungs)
                yield tr("Up to and including the first rung it is {}.", in_words(curve.base))
            else:
                yield tr("It follows {}. The highest rung reached decides: {}.", measure, rungs)
                yield tr("Short of the first rung it is {}.", in_words(curve.base))
        case Matrix():
            yield from _matrix(curve, measure)


def _points(thresholds: Sequence[Formula], payouts: Sequence[Formula], unit: Type) -> str:
    places = (in_words(x) if x.constant is None else Stated(x.constant, unit) for x in thresholds)
    pairs = zip(payouts, places, strict=True)
    return joined("; ", (tr("{} at {}", in_words(pays), place) for pays, place in pairs))


def _beyond_the_ends(curve: Linear[Formula]) -> Iterator[str]:
    if curve.below:
        yield tr("Below the lowest threshold it is {}.", in_words(curve.below))
    if curve.at_or_below:
        yield tr("At or below the lowest threshold it is {}.", in_words(curve.at_or_below))
    if curve.above:
        yield tr("Above the highest threshold it is {}.", in_words(curve.above))
    if curve.at_or_above:
        yield tr("At or above the highest threshold it is {}.", in_words(curve.at_or_above))
    cliffs = [curve.below or curve.at_or_below, curve.above or curve.at_or_above]
    if not any(cliffs):
        yield tr("Beyond the first and the last point it stays level.")
    elif not all(cliffs):
        yield tr("Beyond the other end it stays level.")


def _steps(curve: Steps[Formula], measure: Formula, result: Type) -> str:
    step, actual, target = _step_words(curve, measure)
    lead = "" if actual else tr("It follows {}.", in_words(measure))
    adds, start = curve.adds.constant, curve.pays.constant
    falls = isinstance(adds, Fraction) and adds < 0
    size = _distance(curve.adds, result, -1 if falls else 1)
    facts = step, actual or tr("that figure"), target, in_words(curve.pays), size
    if falls:
        told = tr(
            "For each full step of {} by which {} passes or misses {},"
            " it falls or rises from {} by {}",
            *facts,
        )
    elif adds and start is not None and curve.between and curve.between[0].constant == start:
        told = tr(
            "For each full step of {} by which {} passes {}, it rises from {} by {}",
            *facts,
        )
    else:
        told = tr(
            "For each full step of {} by which {} passes or misses {},"
            " it rises or falls from {} by {}",
            *facts,
        )
    if curve.between:
        limits = map(in_words, curve.between)
        return joined(" ", [lead, tr("{}, between {} and {}.", told, *limits)])
    return joined(" ", [lead, tr("{}.", told)])


def _step_words(curve: Steps[Formula], measure: Formula) -> tuple[str, str, str]:
    """The width of a step, what is measured (if that has a name), and what it is held against.

    A ratio counts in percent of its target, and a difference of percentages in points.
    """
    tree, anchor = measure.tree, curve.anchor.constant
    match tree:
        case ast.BinOp(left=ast.BinOp(op=ast.Div()) as ratio, op=ast.Sub(), right=Literal(value=1)):
            if anchor == 0:
                tree, anchor = ratio, ONE
    is_of_two_names = isinstance(tree, ast.BinOp) and all(map(_is_a_name, (tree.left, tree.right)))
    if isinstance(tree, ast.BinOp) and is_of_two_names and curve.every.constant is not None:
        sides = in_words(measure, tree.left), in_words(measure, tree.right)
        if isinstance(tree.op, ast.Div) and anchor == 1 and measure.type == PERCENT:
            step = in_words(curve.every)
            if measure.types[tree.right] == PERCENT:  # else it might be read as points
                step = tr("{} of the target", step)
            return step, *sides
        if isinstance(tree.op, ast.Sub) and anchor == 0:
            return _distance(curve.every, measure.type), *sides
    actual = in_words(measure) if _is_a_name(measure.tree) else ""
    return _distance(curve.every, measure.type), actual, in_words(curve.anchor)


def _is_a_name(node: ast.expr) -> bool:
    return isinstance(node.value if isinstance(node, InYears) else node, Reference | ast.Attribute)


def _distance(formula: Formula, type_: Type, sign: int = 1) -> str:
    if formula.constant is None:
        return in_words(formula)
    size = sign * as_fraction(formula.constant)
    if type_.kind is not Kind.PERCENT:
        return Stated(size, type_)
    points = Stated(100 * size, NUMBER)
    return tr("1 percentage point") if 100 * size == 1 else tr("{} percentage points", points)


def _matrix(curve: Matrix[Formula], measure: str) -> Iterator[str]:
    yield tr("It is read from a table, by {} and by {}.", measure, in_words(curve.across))
    for threshold, cells in zip(curve.rows, curve.cells, strict=True):
        yield tr(
            "Row {}: {}.", in_words(threshold), _points(curve.columns, cells, curve.across_unit)
        )
    if curve.interpolates:
        yield tr("Between the thresholds it runs in straight lines.")
    else:
        yield tr("The highest row and column that are reached decide.")
    if curve.base:
        yield tr("Short of the first row or column it is {}.", in_words(curve.base))
    else:
        yield tr("Short of the first row or column, that one applies.")


def curve_exhibits(body: OnCurve, rule: Rule, outer: Rule | None) -> Iterator[Block]:
    """`outer` is the rule that this one is a case of, with a floor or cap of its own."""
    curve = body.curve
    if isinstance(curve, Matrix):
        yield _matrix_table(curve, body.measure, rule.title)
    elif body.fixed:
        limits = [rule, outer] if outer else [rule]
        types = body.measure.type, rule.type
        yield Charts([curve_chart(rule.title, body.fixed, limits, types, as_heading(body.measure))])
        yield _corners_table(body.fixed, body.measure, rule, limits)
    elif isinstance(curve, Linear) and _has_a_fixed_shape(curve):
        yield Charts([_schematic(curve, rule)])


def _corners_table(
    curve: Curve[Number], measure: Formula, rule: Rule, limits: Sequence[Rule]
) -> Table:
    rows = []
    for corner in _corners_to_list(curve):
        pays = pays_within(curve, limits, corner)
        rows.append(Row([Stated(corner, measure.type), Stated(pays, rule.type)]))
    heading = as_heading(measure) if _is_a_name(measure.tree) else tr("Measure")
    return Table(right(heading, rule.title), rows, notes=_left_out(limits))


def _has_a_fixed_shape(curve: Linear[Formula]) -> bool:
    has_cliff = any((curve.below, curve.at_or_below, curve.above, curve.at_or_above))
    return not has_cliff and all(each.constant is not None for each in curve.payouts)


def _left_out(rules: Sequence[Rule]) -> list[str]:
    """What a table of the curve alone cannot show."""
    limits = [x for rule in rules for x in (rule.floor, rule.cap) if x and x.constant is None]
    others = [x for rule in rules for x in (rule.only_if, rule.round_to) if x]
    if limits or others:
        return [tr("Before this applies: {}", listed(map(in_words, [*others, *limits])))]
    return []


def _corners_to_list(curve: Curve[Number]) -> list[Fraction]:
    """The corners of a fixed curve. Of equal steps, only those at the ends and the anchor."""
    corners = [as_fraction(each) for each in curve.corners()]
    if not isinstance(curve, Steps):
        return corners
    anchor, width = as_fraction(curve.anchor), as_fraction(curve.every)
    ends = {*corners[:_STEPS_AT_EACH_END], *corners[-_STEPS_AT_EACH_END:]}
    return [x for x in corners if x in ends or abs(x - anchor) <= width]


def _schematic(curve: Linear[Formula], rule: Rule) -> LineChart:
    """Where the thresholds are set each year, they stand evenly apart, under their names."""
    payouts = [as_fraction(each.constant) for each in curve.payouts]
    points = [(Fraction(place), pays) for place, pays in enumerate(payouts, 1)]
    marks = [Mark(x, as_heading(at)) for x, at in zip(points, curve.thresholds, strict=True)]
    line = ChartLine([(Fraction(0), payouts[0]), *points, (Fraction(len(points) + 1), payouts[-1])])
    return LineChart(rule.title, TEXT, rule.type, [line], marks, tr("Not to scale."))


def _matrix_table(curve: Matrix[Formula], measure: Formula, title: str) -> Table:
    corner = Column(tr("{} ↓ {} →", as_heading(measure), as_heading(curve.across)))
    rows = [
        Row(list(map(in_words, (threshold, *cells))))
        for threshold, cells in zip(curve.rows, curve.cells, strict=True)
    ]
    return Table([corner, *right(*map(in_words, curve.columns))], rows, title)
