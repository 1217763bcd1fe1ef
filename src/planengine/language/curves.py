"""Curves from a measure to what it pays. Each is written once, in core operations.

In a compiled plan a curve's parts are formulas; `resolved` gives the same curve with values.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from itertools import pairwise
from typing import Self

from planengine.algebra import ops
from planengine.algebra.terms import ONE, ZERO, Value, is_known
from planengine.language.formulas import Formula
from planengine.language.types import Type
from planengine.language.wording import Shown
from planengine.translation import tr, tr_n

_MOST_CORNERS = 500
_FAR_OFF = 100
_POINTS_UNORDERED = tr("has curve points that are out of order")
_RUNGS_UNORDERED = tr("has rungs, rows or columns that are not listed from the lowest up")
_STEPS_WITHOUT_WIDTH = tr("has steps whose width is not above zero")
_LIMITS_UNORDERED = tr("has limits that are out of order")


def _rises(values: Sequence[Value]) -> Value:
    return ops.all_of(*(ops.less(earlier, later) for earlier, later in pairwise(values)))


def _known_and_all(values: Sequence[Value]) -> list[Sequence[Value]]:
    """Those that are known can be out of order already, whatever the others turn out to be."""
    known = [value for value in values if is_known(value)]
    return [values] if len(known) == len(values) else [known, values]


@dataclass(frozen=True, kw_only=True)
class Curve(ABC):
    """`below` and `above` are paid beyond the lowest and highest threshold: a cliff."""

    below: Value = None
    at_or_below: Value = None
    above: Value = None
    at_or_above: Value = None

    def resolved(self, compute: Callable[[Formula], Value]) -> Self:
        def resolve(part: Value) -> Value:
            if isinstance(part, tuple):
                return tuple(map(resolve, part))
            return compute(part) if isinstance(part, Formula) else part

        return replace(self, **{f.name: resolve(getattr(self, f.name)) for f in fields(self)})

    def at(self, measure: Value) -> Value:
        value = self._pays(measure)
        for beyond, pays in self._cliffs(measure):
            value = ops.choose(beyond, pays, value)
        return value

    def locate(self, measure: Value, unit: Type, pay: Type) -> str:
        """Where a known measure sits on a known curve, in words."""
        if any(beyond for beyond, _ in self._cliffs(measure)):
            nearest = min(self.corners(), key=lambda corner: abs(corner - measure))
            parts = Shown(measure, unit), Shown(nearest, unit)
            return tr("{} is past the cliff at {}", *parts)
        return self._position(measure, unit, pay)

    def dwarfs(self, measure: Value) -> bool:
        """Whether a measure is so far off the curve that euros and thousands may be mixed up."""
        if not is_known(measure) or self._plausible is None:
            return False
        least, most = self._plausible
        return bool(abs(measure) > most or 0 < measure < least)

    @cached_property
    def _plausible(self) -> tuple[Value, Value] | None:
        corners = self.corners()
        if not all(map(is_known, corners)) or not any(corners):
            return None
        return min(corners) / _FAR_OFF, max(map(abs, corners)) * _FAR_OFF

    def check(self) -> None:
        """Raise if the parts that are known make no curve."""
        for holds, complaint in self.conditions():
            if holds is False:
                raise ops.UndefinedError(complaint)

    def conditions(self) -> Iterator[tuple[Value, str]]:
        """What its parts must meet, each with what is wrong otherwise."""
        for thresholds in _known_and_all(self.corners()):
            is_ordered = ops.any_of(_rises(thresholds), _rises(thresholds[::-1]))
            yield is_ordered, _POINTS_UNORDERED

    def _cliffs(self, measure: Value) -> list[tuple[Value, Value]]:
        sides = (self.below, self.at_or_below, self.above, self.at_or_above)
        if all(side is None for side in sides):
            return []
        corners = self.corners()
        low, high = ops.smaller(corners[0], corners[-1]), ops.larger(corners[0], corners[-1])
        tests = [
            (ops.less, measure, low),
            (ops.at_most, measure, low),
            (ops.less, high, measure),
            (ops.at_most, high, measure),
        ]
        return [
            (test(left, right), pays)
            for (test, left, right), pays in zip(tests, sides, strict=True)
            if pays is not None
        ]

    @abstractmethod
    def corners(self) -> Sequence[Value]:
        """The measures at which the curve bends or jumps."""

    @abstractmethod
    def _pays(self, measure: Value) -> Value: ...

    @abstractmethod
    def _position(self, measure: Value, unit: Type, pay: Type) -> str: ...


@dataclass(frozen=True, kw_only=True)
class _Points(Curve):
    thresholds: tuple[Value, ...]
    payouts: tuple[Value, ...]

    def corners(self) -> Sequence[Value]:
        return self.thresholds

    def _point(self, threshold: Value, unit: Type, pay: Type) -> str:
        pays = self.payouts[self.thresholds.index(threshold)]
        return tr("{} (pays {})", Shown(threshold, unit), Shown(pays, pay))


@dataclass(frozen=True, kw_only=True)
class Linear(_Points):
    """Straight lines through the points, flat beyond the first and the last."""

    def _pays(self, measure: Value) -> Value:
        value = self.payouts[0]
        points = zip(self.thresholds, self.payouts, strict=True)
        for (start, start_pays), (end, end_pays) in pairwise(points):
            progress = ops.clamp((measure - start) / (end - start), ZERO, ONE)
            value = value + (end_pays - start_pays) * progress
        return ops.within(value, *self.payouts)

    def _position(self, measure: Value, unit: Type, pay: Type) -> str:
        shown = Shown(measure, unit)
        lower = [self._point(x, unit, pay) for x in sorted(self.thresholds) if x <= measure]
        upper = [self._point(x, unit, pay) for x in sorted(self.thresholds) if x > measure]
        if measure in self.thresholds:
            return tr("exactly on the point {}", lower[-1])
        if lower and upper:
            return tr("{} lies between {} and {}", shown, lower[-1], upper[0])
        if lower:
            return tr("{} is above the point {}", shown, lower[-1])
        return tr("{} is below the point {}", shown, upper[0])


@dataclass(frozen=True, kw_only=True)
class Ladder(_Points):
    """The payout of the highest rung that the measure reaches, or exceeds."""

    must_exceed: bool = False
    base: Value = ZERO

    def conditions(self) -> Iterator[tuple[Value, str]]:
        yield from super().conditions()
        rises = ops.at_most(self.thresholds[0], self.thresholds[-1])
        yield rises, _RUNGS_UNORDERED

    def _climbs(self, measure: Value, rung: Value) -> Value:
        return (ops.less if self.must_exceed else ops.at_most)(rung, measure)

    def _pays(self, measure: Value) -> Value:
        value = self.base
        for rung, pays in zip(self.thresholds, self.payouts, strict=True):
            value = ops.choose(self._climbs(measure, rung), pays, value)
        return value

    def _position(self, measure: Value, unit: Type, pay: Type) -> str:
        shown = Shown(measure, unit)
        if climbed := [rung for rung in self.thresholds if self._climbs(measure, rung)]:
            rung = self._point(climbed[-1], unit, pay)
            return tr("{} earns the rung {}", shown, rung)
        rung = self._point(self.thresholds[0], unit, pay)
        return tr("{} misses the first rung {}", shown, rung)


@dataclass(frozen=True, kw_only=True)
class Steps(Curve):
    """So much more for each full step above the anchor, and less for each full step below."""

    anchor: Value
    pays: Value
    every: Value
    adds: Value
    between: tuple[Value, ...] = ()

    def conditions(self) -> Iterator[tuple[Value, str]]:
        yield ops.less(ZERO, self.every), _STEPS_WITHOUT_WIDTH
        if self.between:
            yield ops.at_most(*self.between), _LIMITS_UNORDERED

    def corners(self) -> Sequence[Value]:
        if not all(map(is_known, (self.anchor, self.pays, self.every, self.adds, *self.between))):
            return [self.anchor]
        reach = [-10, 10]
        if self.between and self.adds:
            reach = sorted((limit - self.pays) / self.adds for limit in self.between)
        first = max(int(ops.floor(reach[0])), -_MOST_CORNERS)
        last = min(-int(ops.floor(-reach[1])), _MOST_CORNERS)
        return [self.anchor + step * self.every for step in range(first, last + 1)] or [self.anchor]

    def _full_steps(self, measure: Value) -> Value:
        return ops.truncate((measure - self.anchor) / self.every)

    def _unlimited(self, measure: Value) -> Value:
        return self.pays + self.adds * self._full_steps(measure)

    def _pays(self, measure: Value) -> Value:
        value = self._unlimited(measure)
        return ops.clamp(value, *self.between) if self.between else value

    def _position(self, measure: Value, unit: Type, pay: Type) -> str:
        steps, is_below = int(abs(self._full_steps(measure))), measure < self.anchor
        figures = [Shown(each, unit) for each in (measure, self.every, self.anchor)]
        if is_below:
            where = tr_n(
                "{1} is {0} full step of {2} below {3}",
                "{1} is {0} full steps of {2} below {3}",
                steps,
                *figures,
            )
        else:
            where = tr_n(
                "{1} is {0} full step of {2} above {3}",
                "{1} is {0} full steps of {2} above {3}",
                steps,
                *figures,
            )
        working = Shown(self.pays, pay), "−" if is_below else "+", steps, Shown(self.adds, pay)
        position = tr("{}: {} {} {} × {}", where, *working)
        if (limited := self._pays(measure)) == self._unlimited(measure):
            return position
        return tr("{}, limited to {}", position, Shown(limited, pay))


@dataclass(frozen=True, kw_only=True)
class Matrix(Curve):
    """The measure picks the row and `across` the column. `base` is paid short of either axis."""

    across: Value
    across_unit: Type
    rows: tuple[Value, ...]
    columns: tuple[Value, ...]
    cells: tuple[tuple[Value, ...], ...]
    interpolates: bool
    base: Value = None

    def corners(self) -> Sequence[Value]:
        return self.rows

    def conditions(self) -> Iterator[tuple[Value, str]]:
        for axis in (self.rows, self.columns):
            yield from Ladder(thresholds=axis, payouts=axis).conditions()

    def _along(self, thresholds: tuple[Value, ...], payouts: tuple[Value, ...]) -> Curve:
        if self.interpolates:
            return Linear(thresholds=thresholds, payouts=payouts, below=self.base)
        base = payouts[0] if self.base is None else self.base
        return Ladder(thresholds=thresholds, payouts=payouts, base=base)

    def _column(self) -> Curve:
        by_row = tuple(self._along(self.columns, row).at(self.across) for row in self.cells)
        return self._along(self.rows, by_row)

    def _pays(self, measure: Value) -> Value:
        return self._column().at(measure)

    def _position(self, measure: Value, unit: Type, pay: Type) -> str:
        row = self._column().locate(measure, unit, pay)
        across = Shown(self.across, self.across_unit)
        return tr("in the column for {}: {}", across, row)
