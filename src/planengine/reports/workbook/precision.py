"""How many decimals of a spreadsheet's result can be trusted.

A float carries almost 16 digits, counted from the largest figure that went into it. Before a
step, a comparison or a rounding, a formula rounds away what lies beyond 13 to 14 of them.
That mends 6.999999999999995, and leaves the 6.9999999975 of a result one cent short of a step.
"""

import math
from collections.abc import Sequence

from quicktions import Fraction

from planengine.algebra.expressions import Known
from planengine.language.declarations import InputSection
from planengine.language.types import Kind
from planengine.reports.workbook.input_cells import InputCell

_TRUSTED_DIGITS = 13.7
# What a cell that is empty, or zero, may come to hold.
_USUAL = {
    Kind.MONEY: 10**6,
    Kind.COUNT: 10**5,
    Kind.FIGURE: 10**4,
    Kind.PRICE: 100,
    Kind.DATE: 10**6,
}
_COMPANY_TO_MEMBER = 100


def places(size: Fraction) -> int:
    digits = math.log10(math.ceil(max(size, Fraction(1))))
    return max(2, math.floor(_TRUSTED_DIGITS - digits))


def size_of(value: Known | None) -> Fraction:
    return abs(value) if isinstance(value, Fraction) else Fraction(0)


def size_of_cell(cell: InputCell) -> Fraction:
    kind, is_kpi = cell.declared.type.kind, cell.declared.section is InputSection.KPIS
    if kind in (Kind.YES_NO, Kind.CHOICE):
        return Fraction(0)
    usual = _USUAL.get(kind, 1) * (_COMPANY_TO_MEMBER if is_kpi and kind is Kind.MONEY else 1)
    return size_of(cell.value) or Fraction(usual)


def size_of_expression(
    op: str, sizes: Sequence[Fraction], args: Sequence[Known | None], value: Known | None
) -> Fraction:
    """The size to which a result's error is proportional. `args` and `value` are today's."""
    match op:
        case "mul":
            left, right = (size_of(arg) or size for arg, size in zip(args, sizes, strict=True))
            return max(left * sizes[1], right * sizes[0])
        case "div":
            return sizes[0] / (size_of(args[1]) or sizes[1] or 1)
        case "floor" | "trunc" | "round" | "pow":
            return size_of(value) or sizes[0]
        case "lt" | "le" | "eq":
            return Fraction(0)
        case "if":
            return max(sizes[1:])
    return max(sizes)
