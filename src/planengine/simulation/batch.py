"""A plan's expressions over many scenarios at once, with the results that fractions would give."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.program import Program
from planengine.algebra.values import Value
from planengine.analysis.defined import each_of, where_defined
from planengine.errors import refuse
from planengine.simulation.kernel import Array, Kernel, is_condition
from planengine.simulation.lowering import Float, Lowering
from planengine.translation import tr

_MOST_UNITS = 2**50  # of its last decimal, for a float still to tell an input's exact value


@dataclass(frozen=True)
class Evaluated:
    values: list[Array]  # whole cents for an amount, booleans for a condition
    defined: Array  # false where the plan has no result; `values` mean nothing there
    in_fractions: int  # how many rows floats could not decide


class Batch:
    """`outputs` are amounts in whole cents, or conditions. `places`: each input's decimals."""

    def __init__(self, outputs: Sequence[Value], places: Mapping[Value, int]) -> None:
        self._units = {unknown: 10**each for unknown, each in places.items()}
        cents = [each if is_condition(each) else ops.rounded(each * 100, 0) for each in outputs]
        self._outputs = [each_of(*where_defined(outputs)), *cents]
        self._sizes = dict.fromkeys(places, 0.0)
        self._kernel: Kernel | None = None

    def __call__(self, columns: Mapping[Value, Array], rows: int) -> Evaluated:
        doubt, defined, *values = self._kernel_for(columns)(columns, rows)
        doubted = np.flatnonzero(doubt)
        for row in doubted:
            holds, *exact = self._program(self.exact_row(columns, int(row)))
            defined[row] = holds and all(x is not None and abs(x) < _MOST_UNITS for x in exact)
            for column, value in zip(values, exact, strict=True):
                column[row] = int(value) if value and abs(value) < _MOST_UNITS else 0
        return Evaluated(values, defined, len(doubted))

    def exact_row(self, columns: Mapping[Value, Array], row: int) -> dict[Value, Fraction]:
        return {
            unknown: Fraction(round(float(columns[unknown][row]) * units), units)
            for unknown, units in self._units.items()
        }

    @cached_property
    def _program(self) -> Program:
        return Program(self._outputs)

    def _kernel_for(self, columns: Mapping[Value, Array]) -> Kernel:
        """Noise grows with the inputs, so larger ones than any before need a new kernel."""
        for unknown, units in self._units.items():
            size = float(max(columns[unknown].max(), -columns[unknown].min()))
            if not size * units < _MOST_UNITS:
                fix = tr("Narrow its distribution, or give its figures fewer decimals.")
                message = tr("a draw of {} has too many digits: {:,.0f}", unknown.input.name, size)
                raise refuse(message, fix=fix)
            if size > self._sizes[unknown]:
                self._sizes[unknown], self._kernel = 1.5 * size, None
        if self._kernel is None:
            lowering = Lowering(
                {x: Float(x, Fraction(1, self._units[x]), size) for x, size in self._sizes.items()}
            )
            outputs = lowering.lowered(self._outputs)
            self._kernel = Kernel([lowering.doubt, *outputs])
        return self._kernel
