"""Curves from a measure to what it pays. Each is written once, in core operations.

In a compiled plan a curve's parts are formulas. `resolved` gives the same curve with numbers, and
only such a curve can be read:

>>> from quicktions import Fraction
>>> half, double = Fraction(1, 2), Fraction(2)
>>> Linear(thresholds=(half, ONE), payouts=(ZERO, double)).at(Fraction(3, 4))
Fraction(1, 1)
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, Generic, TypeVar, cast

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import ONE, ZERO, Condition, Number, is_known
from planengine.algebra.values import as_fraction
from planengine.language.formulas import Formula
from planengine.language.types import Type
from planengine.language.wording import Shown
from planengine.translation import tr, tr_n

Part = TypeVar("Part", Formula, Number)

_MOST_CORNERS = 500
_FAR_OFF = 100
_POINTS_UNORDERED = tr("has curve points that are out of order")
_RUNGS_UNORDERED = tr("has rungs, rows or columns that are not listed from the lowest up")
_STEPS_WITHOUT_WIDTH = tr("has steps whose width is not above zero")
_LIMITS_UNORDERED = tr("has limits that are out of order")


def _rises(values: Sequence[Number]) -> Condition:
    return ops.all_of(*(ops.less(earlier, later) for earlier, later in pairwise(values)))


def _known_and_all(values: Sequence[Number]) -> list[Sequence[Number]]:
    """The known values apart, since they can be out of order whatever the others will be."""
    known = [value for value in values if is_known(value)]
    return [values] if len(known) == len(values) else [known, values]


@dataclass(frozen=True, kw_only=True)
class Curve(ABC, Generic[Part]):
    """`below` and `above` are paid beyond the lowest and highest threshold: a cliff."""

    below: Part | None = None
    at_or_below: Part | None = None
    above: Part | None = None
    at_or_above: Part | None = None

    def resolved(self: "Curve[Formula]", compute: Callable[[Formula], Number]) -> "Curve[Number]":
        def resolve(part: object) -> Any:
            if isinstance(part, tuple):
                return tuple(map(resolve, part))
            return compute(part) if isinstance(part, Formula) else part

        parts = {each.name: resolve(getattr(self, each.name)) for each in fields(self)}
        return cast("Curve[Number]", replace(self, **parts))

    def at(self: "Curve[Number]", measure: Number) -> Number:
        value = self._pays(measure)
        for beyond, pays in self._cliffs(measure):
            value = ops.choose(beyond, pays, value)
        return value

    def locate(self: "Curve[Number]", measure: Fraction, unit: Type, pay: Type) -> str:
        """Where a known measure sits on a known curve, in words."""
        if any(beyond for beyond, _ in self._cliffs(measure)):
            corners = map(as_fraction, self.corners())
            nearest = min(corners, key=lambda corner: abs(corner - measure))
            parts = Shown(measure, unit), Shown(nearest, unit)
            return tr("{} is past the cliff at {}", *parts)
        return self._position(measure, unit, pay)

    def is_far_from(self: "Curve[Number]", measure: Number) -> bool:
        """Whether a measure is so far off the curve that euros and thousands may be mixed up."""
        if not is_known(measure) or self._plausible is None:
            return False
        least, most = self._plausible
        return abs(measure) > most or 0 < measure < least

    @cached_property
    def _plausible(self: "Curve[Number]") -> tuple[Fraction, Fraction] | None:
        corners = self.corners()
        known = [each for each in corners if is_known(each)]
        if len(known) < len(corners) or not any(known):
            return None
        return min(known) / _FAR_OFF, max(map(abs, known)) * _FAR_OFF

    def check(self: "Curve[Number]") -> None:
        """Raise if the parts that are known make no curve."""
        for holds, complaint in self.conditions():
            if holds is False:
                raise ops.UndefinedError(complaint)

    def conditions(self: "Curve[Number]") -> Iterator[tuple[Condition, str]]:
        """What its parts must meet, each with what is wrong otherwise."""
        for thresholds in _known_and_all(self.corners()):
            is_ordered = ops.any_of(_rises(thresholds), _rises(thresholds[::-1]))
            yield is_ordered, _POINTS_UNORDERED

    def _cliffs(self: "Curve[Number]", measure: Number) -> list[tuple[Condition, Number]]:
        """For each cliff, whether the measure lies beyond it, and what is paid there."""
        if self.below is self.at_or_below is self.above is self.at_or_above is None:
            return []
        corners = self.corners()
        low, high = ops.smaller(corners[0], corners[-1]), ops.larger(corners[0], corners[-1])
        cliffs = [
            (self.below, ops.less, low),
            (self.at_or_below, ops.at_most, low),
            (self.above, ops.greater, high),
            (self.at_or_above, ops.at_least, high),
        ]
        return [(test(measure, edge), pays) for pays, test, edge in cliffs if pays is not None]

    @abstractmethod
    def corners(self: "Curve[Number]") -> Sequence[Number]:
        """The measures at which the curve bends or jumps."""

    @abstractmethod
    def _pays(self: "Curve[Number]", measure: Number) -> Number: ...

    @abstractmethod
    def _position(self: "Curve[Number]", measure: Fraction, unit: Type, pay: Type) -> str: ...


@dataclass(frozen=True, kw_only=True)
class _Points(Curve[Part]):
    thresholds: tuple[Part, ...]
    payouts: tuple[Part, ...]

    def corners(self: "_Points[Number]") -> Sequence[Number]:
        return self.thresholds

    def _point(self: "_Points[Number]", threshold: Number, unit: Type, pay: Type) -> str:
        pays = self.payouts[self.thresholds.index(threshold)]
        return tr("{} (pays {})", Shown(threshold, unit), Shown(pays, pay))


@dataclass(frozen=True, kw_only=True)
class Linear(_Points[Part]):
    """Straight lines through the points, flat beyond the first and the last."""

    def _pays(self: "Linear[Number]", measure: Number) -> Number:
        value = self.payouts[0]
        points = zip(self.thresholds, self.payouts, strict=True)
        for (start, start_pays), (end, end_pays) in pairwise(points):
            progress = ops.clamp((measure - start) / (end - start), ZERO, ONE)
            value = value + (end_pays - start_pays) * progress
        return ops.within(value, *self.payouts)

    def _position(self: "Linear[Number]", measure: Fraction, unit: Type, pay: Type) -> str:
        shown = Shown(measure, unit)
        thresholds = sorted(map(as_fraction, self.thresholds))
        lower = [self._point(each, unit, pay) for each in thresholds if each <= measure]
        upper = [self._point(each, unit, pay) for each in thresholds if each > measure]
        if measure in self.thresholds:
            return tr("exactly on the point {}", lower[-1])
        if lower and upper:
            return tr("{} lies between {} and {}", shown, lower[-1], upper[0])
        if lower:
            return tr("{} is above the point {}", shown, lower[-1])
        return tr("{} is below the point {}", shown, upper[0])


@dataclass(frozen=True, kw_only=True)
class Ladder(_Points[Part]):
    """The payout of the highest rung that the measure reaches, or exceeds."""

    must_exceed: bool = False
    base: Part | None = None

    def conditions(self: "Ladder[Number]") -> Iterator[tuple[Condition, str]]:
        yield from super().conditions()
        rises = ops.at_most(self.thresholds[0], self.thresholds[-1])
        yield rises, _RUNGS_UNORDERED

    def _climbs(self: "Ladder[Number]", measure: Number, rung: Number) -> Condition:
        return ops.less(rung, measure) if self.must_exceed else ops.at_most(rung, measure)

    def _pays(self: "Ladder[Number]", measure: Number) -> Number:
        value = ZERO if self.base is None else self.base
        for rung, pays in zip(self.thresholds, self.payouts, strict=True):
            value = ops.choose(self._climbs(measure, rung), pays, value)
        return value

    def _position(self: "Ladder[Number]", measure: Fraction, unit: Type, pay: Type) -> str:
        shown = Shown(measure, unit)
        climbed = [rung for rung in self.thresholds if self._climbs(measure, rung)]
        if climbed:
            rung = self._point(climbed[-1], unit, pay)
            return tr("{} earns the rung {}", shown, rung)
        rung = self._point(self.thresholds[0], unit, pay)
        return tr("{} misses the first rung {}", shown, rung)


@dataclass(frozen=True, kw_only=True)
class Steps(Curve[Part]):
    """So much more for each full step above the anchor, and less for each full step below."""

    anchor: Part
    pays: Part
    every: Part
    adds: Part
    between: tuple[Part, ...] = ()

    def conditions(self: "Steps[Number]") -> Iterator[tuple[Condition, str]]:
        yield ops.less(ZERO, self.every), _STEPS_WITHOUT_WIDTH
        if self.between:
            yield ops.at_most(*self.between), _LIMITS_UNORDERED

    def corners(self: "Steps[Number]") -> Sequence[Number]:
        if not all(map(is_known, (self.anchor, self.pays, self.every, self.adds, *self.between))):
            return [self.anchor]
        first, last = -10, 10
        if self.between and self.adds:
            reach = [as_fraction((limit - self.pays) / self.adds) for limit in self.between]
            first = max(math.floor(min(reach)), -_MOST_CORNERS)
            last = min(math.ceil(max(reach)), _MOST_CORNERS)
        return [self.anchor + step * self.every for step in range(first, last + 1)] or [self.anchor]

    def _full_steps(self: "Steps[Number]", measure: Number) -> Number:
        return ops.truncate((measure - self.anchor) / self.every)

    def _unlimited(self: "Steps[Number]", measure: Number) -> Number:
        return self.pays + self.adds * self._full_steps(measure)

    def _pays(self: "Steps[Number]", measure: Number) -> Number:
        value = self._unlimited(measure)
        return ops.clamp(value, *self.between) if self.between else value

    def _position(self: "Steps[Number]", measure: Fraction, unit: Type, pay: Type) -> str:
        steps = int(abs(as_fraction(self._full_steps(measure))))
        is_below = measure < as_fraction(self.anchor)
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
        limited = self._pays(measure)
        if limited == self._unlimited(measure):
            return position
        return tr("{}, limited to {}", position, Shown(limited, pay))


@dataclass(frozen=True, kw_only=True)
class Matrix(Curve[Part]):
    """The measure picks the row and `across` the column. `base` is paid short of either axis."""

    across: Part
    across_unit: Type
    rows: tuple[Part, ...]
    columns: tuple[Part, ...]
    cells: tuple[tuple[Part, ...], ...]
    interpolates: bool
    base: Part | None = None

    def corners(self: "Matrix[Number]") -> Sequence[Number]:
        return self.rows

    def conditions(self: "Matrix[Number]") -> Iterator[tuple[Condition, str]]:
        for axis in (self.rows, self.columns):
            yield from Ladder(thresholds=axis, payouts=axis).conditions()

    def _along(
        self: "Matrix[Number]", thresholds: tuple[Number, ...], payouts: tuple[Number, ...]
    ) -> Curve[Number]:
        if self.interpolates:
            return Linear(thresholds=thresholds, payouts=payouts, below=self.base)
        base = payouts[0] if self.base is None else self.base
        return Ladder(thresholds=thresholds, payouts=payouts, base=base)

    def _column(self: "Matrix[Number]") -> Curve[Number]:
        by_row = tuple(self._along(self.columns, row).at(self.across) for row in self.cells)
        return self._along(self.rows, by_row)

    def _pays(self: "Matrix[Number]", measure: Number) -> Number:
        return self._column().at(measure)

    def _position(self: "Matrix[Number]", measure: Fraction, unit: Type, pay: Type) -> str:
        row = self._column().locate(measure, unit, pay)
        across = Shown(self.across, self.across_unit)
        return tr("in the column for {}: {}", across, row)
