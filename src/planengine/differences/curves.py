"""Both payouts as one KPI moves."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import count

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.values import as_fraction
from planengine.analysis.probes import VariedInput
from planengine.analysis.samples import Assignment
from planengine.differences.pairs import Pair
from planengine.language.types import Type
from planengine.language.wording import Shown, to_decimal
from planengine.translation import Named, tr

_TABLE_ROWS = 9
_PLAUSIBLE = 5  # times an input's usual size
_ROUND_FACTORS = (1, 2, Fraction(5, 2), 5)

Points = tuple[tuple[Fraction, Fraction, Fraction], ...]  # input, old and new


@dataclass(frozen=True, slots=True)
class CurveRow:
    value: str
    old: Decimal
    new: Decimal


@dataclass(frozen=True, slots=True)
class Curves:
    """What both plans pay as one input moves, with all else as in the example."""

    input: str
    rows: tuple[CurveRow, ...]
    _type: Type
    _example: Fraction
    _points: Points  # at every corner

    def mirrored(self) -> "Curves":
        rows = tuple(CurveRow(row.value, row.new, row.old) for row in self.rows)
        return replace(self, rows=rows, _points=tuple((x, b, a) for x, a, b in self._points))


def curves_through(pair: Pair, at: Assignment) -> Curves | None:
    """The payouts along the first KPI that bends them, and on which their difference depends."""
    probes = pair.probes
    for varied in probes.inputs:
        if varied.options or not varied.is_outcome:
            continue
        here = as_fraction(at[varied.first])
        reach = _PLAUSIBLE * probes.size(varied.first)
        edges = [x for x in probes.edges(varied, at) if abs(x - here) <= reach]
        if len(edges) < 2:
            continue
        grid = _grid(edges[0], edges[-1])
        near_edges = map(as_fraction, probes.around(varied, edges))
        points = _along(pair, varied, at, [*grid, *near_edges])
        if len({old - new for _, old, new in points}) > 1:
            type_ = varied.first.input.type
            rows = tuple(
                CurveRow(Shown(x, type_), to_decimal(old), to_decimal(new))
                for x, old, new in _along(pair, varied, at, [*grid, here])
            )
            return Curves(_named(varied), rows, type_, here, points)
    return None


def _named(varied: VariedInput) -> str:
    title = varied.first.input.title
    detail = varied.first.window or varied.first.detail
    return Named(varied.name, tr("{} ({})", title, detail) if detail else title)


def _along(pair: Pair, varied: VariedInput, at: Assignment, values: Iterable[Fraction]) -> Points:
    allowed = sorted({value for value in values if pair.sampler.allows(varied.first, value)})
    points = ((value, *pair.figures(varied.set_to(at, value))[0]) for value in allowed)
    return tuple((x, old, new) for x, old, new in points if old is not None and new is not None)


def _grid(low: Fraction, high: Fraction) -> list[Fraction]:
    """Round figures that span the range."""
    steps = (Fraction(10) ** power * factor for power in count(-9) for factor in _ROUND_FACTORS)
    step = next(step for step in steps if (high - low) / step < _TABLE_ROWS)
    first, last = int(ops.floor(low / step)), -int(ops.floor(-high / step))
    return [step * index for index in range(first, last + 1)]
