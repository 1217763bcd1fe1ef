"""Compiles a measure and its curve."""

from planengine.algebra.expressions import Number, Symbol
from planengine.algebra.values import as_number
from planengine.compiler.formulas import FormulaCompiler, agreed
from planengine.compiler.names import Namespace
from planengine.errors import Place, refuse
from planengine.files.nodes import MapNode, Node, as_list
from planengine.language.curves import Curve, Ladder, Linear, Matrix, Steps
from planengine.language.formulas import Formula
from planengine.language.rules import OnCurve
from planengine.language.types import ORDERED, QUANTITIES, Kind, Type
from planengine.translation import tr

_CLIFFS = ("below", "at_or_below", "above", "at_or_above")
_OPTIONS = {
    "linear": _CLIFFS,
    "steps": ("between",),
    "ladder": ("below", "rung"),
    "matrix": ("below",),
}


class CurveCompiler:
    """Compiles one curve, noting which of its parts are measures and which are payouts."""

    def __init__(self, formulas: FormulaCompiler, names: Namespace) -> None:
        self._formulas, self._names = formulas, names
        self._thresholds: list[Formula] = []
        self._columns: list[Formula] = []
        self._payouts: list[Formula] = []

    def compile(self, rule: MapNode, curve: MapNode) -> tuple[OnCurve, Type]:
        shape = _shape_of(curve)
        if (shape == "matrix") != ("across" in rule):
            fix = tr("'measure' picks a matrix's row, and 'across' its column.")
            raise refuse(
                tr("a matrix, and only a matrix, needs 'across'"), rule.place, fix, "curves"
            )
        measure = self._threshold(rule["measure"])
        built = self._matrix(rule, curve) if shape == "matrix" else self._line(shape, curve)
        _one_type(self._thresholds, ORDERED)
        pays = _one_type(self._payouts, QUANTITIES)
        parts = (*self._thresholds[1:], *self._columns, *self._payouts)
        thresholds = (*self._thresholds[1:], *self._columns[1:])
        fixed = None
        if all(part.constant is not None for part in parts):
            fixed = built.resolved(_constant)
            _check_order(fixed, curve.place)
        return OnCurve(measure, built, parts, curve.place, thresholds, fixed), pays

    def _line(self, shape: str, curve: MapNode) -> Curve[Formula]:
        body = curve.map(shape)
        if shape == "steps":
            return Steps(
                anchor=self._threshold(body["at"]),
                every=self._threshold(body["every"]),
                pays=self._payout(body["pays"]),
                adds=self._payout(body["adds"]),
                between=tuple(map(self._payout, curve.scalars("between"))),
            )
        thresholds = tuple(map(self._threshold, body.keys.values()))
        payouts = tuple(map(self._payout, body.values.values()))
        cliffs = {side: self._payout(curve[side]) for side in _CLIFFS if side in curve}
        if shape == "linear":
            return Linear(thresholds=thresholds, payouts=payouts, **cliffs)
        if "below" not in cliffs:
            fix = tr("Add what is paid short of the first rung, such as below: 0%.")
            raise refuse(tr("a ladder needs 'below'"), curve.place, fix, "curves")
        exceed = curve.text("rung") == "exceeded"
        return Ladder(
            thresholds=thresholds, payouts=payouts, must_exceed=exceed, base=cliffs["below"]
        )

    def _matrix(self, rule: MapNode, curve: MapNode) -> Curve[Formula]:
        body = curve.map("matrix")
        across = self._part(rule["across"], self._columns)
        columns = [self._part(node, self._columns) for node in body.scalars("columns")]
        rows = body.map("rows")
        for row in rows.values.values():
            if len(as_list(row)) != len(columns):
                message = tr("this row needs {} payouts, one for each column", len(columns))
                raise refuse(message, row.place, tr("Add or remove payouts."), "curves")
        built = Matrix(
            across=across,
            across_unit=_one_type(self._columns, ORDERED),
            rows=tuple(map(self._threshold, rows.keys.values())),
            columns=tuple(columns),
            cells=tuple(tuple(map(self._payout, as_list(row))) for row in rows.values.values()),
            interpolates=body.flag("interpolate"),
            base=self._payout(curve["below"]) if "below" in curve else None,
        )
        if all(part.constant is not None for part in (*built.rows, *columns)):
            _check_order(built.resolved(_constant), curve.place)
        return built

    def _threshold(self, node: Node) -> Formula:
        return self._part(node, self._thresholds)

    def _payout(self, node: Node) -> Formula:
        return self._part(node, self._payouts)

    def _part(self, node: Node, among: list[Formula]) -> Formula:
        among.append(self._formulas.compile(node, self._names))
        return among[-1]


def _shape_of(curve: MapNode) -> str:
    shapes = [shape for shape in _OPTIONS if shape in curve]
    if len(shapes) != 1:
        fix = tr("Give exactly one of: {}.", ", ".join(_OPTIONS))
        raise refuse(tr("it is unclear what kind of curve this is"), curve.place, fix, "curves")
    for key in curve.keys.values():
        if key.text not in (shapes[0], *_OPTIONS[shapes[0]], "source"):
            fix = tr("Beside '{}' may stand: {}.", shapes[0], ", ".join(_OPTIONS[shapes[0]]))
            raise refuse(tr("'{}' does not go with this curve", key.text), key.place, fix, "curves")
    for side in ("below", "above"):
        if side in curve and f"at_or_{side}" in curve:
            message = tr("'{}' and 'at_or_{}' contradict each other", side, side)
            raise refuse(message, curve.keys[side].place, tr("Keep one."), "curves")
    return shapes[0]


def _one_type(parts: list[Formula], kinds: set[Kind]) -> Type:
    type_ = agreed([(part.type, part.place) for part in parts])
    if type_.kind not in kinds:
        raise refuse(
            tr("a curve cannot hold {}", type_), parts[0].place, tr("Use numbers."), "types"
        )
    return type_


def _constant(part: Formula) -> Number:
    """A part that is not constant counts as unknown, so its order is not judged yet."""
    return Symbol() if part.constant is None else as_number(part.constant)


def _check_order(curve: Curve[Number], place: Place) -> None:
    try:
        curve.check()
    except ArithmeticError as error:
        fix = tr("List each threshold once, in order.")
        raise refuse(tr("this curve {}", error), place, fix, "curves") from None
