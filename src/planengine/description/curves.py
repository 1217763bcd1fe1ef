"""A curve in sentences, and as a chart and a table."""

import ast
from collections.abc import Iterator, Sequence

from quicktions import Fraction

from planengine.algebra.values import Value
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


def _beyond_the_ends(curve: Linear) -> Iterator[str]:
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


def _steps(curve: Steps, measure: Formula, result: Type) -> str:
    step, actual, target = _stride(curve, measure)
    lead = "" if actual else tr("It follows {}.", in_words(measure))
    facts = step, actual or tr("that figure"), target, in_words(curve.pays)
    adds, start = curve.adds.constant, curve.pays.constant
    if adds is not None and adds < 0:
        told = tr(
            "For each full step of {} by which {} passes or misses {},"
            " it falls or rises from {} by {}",
            *(*facts, _distance(curve.adds, result, -1)),
        )
    elif adds and start is not None and curve.between and curve.between[0].constant == start:
        told = tr(
            "For each full step of {} by which {} passes {}, it rises from {} by {}",
            *(*facts, _distance(curve.adds, result)),
        )
    else:
        told = tr(
            "For each full step of {} by which {} passes or misses {},"
            " it rises or falls from {} by {}",
            *(*facts, _distance(curve.adds, result)),
        )
    if curve.between:
        return joined(
            " ", [lead, tr("{}, between {} and {}.", told, *map(in_words, curve.between))]
        )
    return joined(" ", [lead, tr("{}.", told)])


def _stride(curve: Steps, measure: Formula) -> tuple[str, str, str]:
    """The width of a step, what is measured (if that has a name), and what it is held against.

    A ratio counts in percent of its target, and a difference of percentages in points.
    """
    tree, anchor = measure.tree, curve.anchor.constant
    match tree:
        case ast.BinOp(left=ast.BinOp(op=ast.Div()) as ratio, op=ast.Sub(), right=Literal(value=1)):
            if anchor == 0:
                tree, anchor = ratio, 1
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
    size = sign * formula.constant
    if type_.kind is not Kind.PERCENT:
        return Stated(size, type_)
    points = Stated(100 * size, NUMBER)
    return tr("1 percentage point") if 100 * size == 1 else tr("{} percentage points", points)


def _matrix(curve: Matrix, measure: str) -> Iterator[str]:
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
    curve, limits = body.curve, [each for each in (rule, outer) if each]
    if isinstance(curve, Matrix):
        yield _matrix_table(curve, body.measure, rule.title)
    elif body.fixed:
        measure, note = as_heading(body.measure), _left_out(limits)
        yield Charts(
            [curve_chart(rule.title, body.fixed, limits, (body.measure.type, rule.type), measure)]
        )
        rows = [
            Row(
                [
                    Stated(x, body.measure.type),
                    Stated(pays_within(body.fixed, limits, x), rule.type),
                ]
            )
            for x in _telling_corners(body.fixed)
        ]
        heading = measure if _is_a_name(body.measure.tree) else tr("Measure")
        yield Table(right(heading, rule.title), rows, notes=note)
    elif isinstance(curve, Linear) and _has_a_fixed_shape(curve):
        yield Charts([_schematic(curve, rule)])


def _has_a_fixed_shape(curve: Linear) -> bool:
    has_cliff = any((curve.below, curve.at_or_below, curve.above, curve.at_or_above))
    return not has_cliff and all(each.constant is not None for each in curve.payouts)


def _left_out(rules: Sequence[Rule]) -> list[str]:
    """What a table of the curve alone cannot show."""
    limits = [x for rule in rules for x in (rule.floor, rule.cap) if x and x.constant is None]
    others = [x for rule in rules for x in (rule.only_if, rule.round_to) if x]
    if limits or others:
        return [tr("Before this applies: {}", listed(map(in_words, [*others, *limits])))]
    return []


def _telling_corners(curve: Curve) -> Sequence[Value]:
    """Of many equal steps, those at the ends and around the anchor tell enough."""
    corners = curve.corners()
    if not isinstance(curve, Steps):
        return corners
    ends = {*corners[:_STEPS_AT_EACH_END], *corners[-_STEPS_AT_EACH_END:]}
    return [x for x in corners if x in ends or abs(x - curve.anchor) <= curve.every]


def _schematic(curve: Linear, rule: Rule) -> LineChart:
    """Where the thresholds are set each year, they stand evenly apart, under their names."""
    points = [(Fraction(place), pays.constant) for place, pays in enumerate(curve.payouts, 1)]
    ends = (Fraction(0), points[0][1]), (Fraction(len(points) + 1), points[-1][1])
    marks = [Mark(x, as_heading(at)) for x, at in zip(points, curve.thresholds, strict=True)]
    line = ChartLine([ends[0], *points, ends[1]])
    return LineChart(rule.title, TEXT, rule.type, [line], marks, tr("Not to scale."))


def _matrix_table(curve: Matrix, measure: Formula, title: str) -> Table:
    corner = Column(tr("{} ↓ {} →", as_heading(measure), as_heading(curve.across)))
    rows = [
        Row(list(map(in_words, (threshold, *cells))))
        for threshold, cells in zip(curve.rows, curve.cells, strict=True)
    ]
    return Table([corner, *right(*map(in_words, curve.columns))], rows, title)
