"""Expressions over many scenarios at once, with the results that fractions would give."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import Condition, Known, Number, Symbol
from planengine.algebra.program import Program
from planengine.algebra.values import as_number
from planengine.analysis.defined import each_of, where_defined
from planengine.errors import refuse
from planengine.language.declarations import Unknown
from planengine.simulation.kernel import Array, Columns, Kernel, is_condition, magnitude
from planengine.simulation.lowering import Float, Lowering
from planengine.translation import tr

_MOST_UNITS = 2**50  # of its last decimal, for a float still to tell an input's exact value


@dataclass(frozen=True)
class Evaluated:
    values: list[Array]  # whole cents for an amount, booleans for a condition
    defined: Array  # false where the plan has no result; `values` mean nothing there
    in_fractions: int  # how many rows floats could not decide


class Batch:
    """`outputs` are amounts, which come out in whole cents, or conditions.

    `places` says how many decimals each input has.
    """

    def __init__(
        self, outputs: Sequence[Number | Condition], places: Mapping[Unknown, int]
    ) -> None:
        self._units = {unknown: 10**each for unknown, each in places.items()}
        self._outputs = [each_of(*where_defined(outputs)), *map(_in_cents, outputs)]
        self._sizes = dict.fromkeys(places, 0.0)  # of the inputs that the kernel is made for
        self._kernel: Kernel | None = None

    def __call__(self, columns: Mapping[Unknown, Array], rows: int) -> Evaluated:
        doubt, defined, *values = self._in_floats({x: columns[x] for x in self._units}, rows)
        doubted = np.flatnonzero(doubt)
        for row in doubted:
            holds, *exact = self._program(self.exact_row(columns, int(row)))
            whole = [_as_whole_number(each) for each in exact]
            defined[row] = holds and None not in whole
            for column, value in zip(values, whole, strict=True):
                column[row] = value or 0
        return Evaluated(values, defined, len(doubted))

    def exact_row(self, columns: Mapping[Unknown, Array], row: int) -> dict[Unknown, Fraction]:
        return {
            unknown: Fraction(round(float(columns[unknown][row]) * units), units)
            for unknown, units in self._units.items()
        }

    @cached_property
    def _program(self) -> Program:
        return Program(self._outputs)

    def _in_floats(self, columns: Columns, rows: int) -> list[Array]:
        """Noise grows with the inputs, so larger ones than a kernel is made for need a new one."""
        if self._kernel:
            results, sizes = self._kernel(columns, rows)
            if all(sizes[unknown] <= most for unknown, most in self._sizes.items()):
                self._check_digits(sizes)
                return results
        sizes = {unknown: magnitude(column) for unknown, column in columns.items()}
        self._check_digits(sizes)
        for unknown, most in self._sizes.items():
            if sizes[unknown] > most:
                self._sizes[unknown] = 1.5 * sizes[unknown]
        self._kernel = self._new_kernel()
        return self._kernel(columns, rows)[0]

    def _check_digits(self, sizes: Mapping[Symbol, float]) -> None:
        for unknown, units in self._units.items():
            size = sizes[unknown]
            if not size * units < _MOST_UNITS:
                fix = tr("Narrow its distribution, or give its figures fewer decimals.")
                message = tr("a draw of {} has too many digits: {:,.0f}", unknown.input.name, size)
                raise refuse(message, fix=fix)

    def _new_kernel(self) -> Kernel:
        lowering = Lowering(
            {x: Float(x, Fraction(1, self._units[x]), size) for x, size in self._sizes.items()}
        )
        outputs = lowering.lowered(self._outputs)
        return Kernel([lowering.doubt, *outputs])


def _in_cents(output: Number | Condition) -> Number | Condition:
    return output if is_condition(output) else ops.rounded(as_number(output) * 100, 0)


def _as_whole_number(exact: Known | None) -> int | None:
    """Cents, or 1 for yes. None where there is no value, or one that is too large to hold."""
    if exact is None or abs(int(exact)) >= _MOST_UNITS:
        return None
    return int(exact)
