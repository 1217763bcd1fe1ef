"""A workbook's number as text, with what its format adds: a date, a percent sign or a unit."""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Context

from planengine.files.sheets import Stored
from planengine.files.units import NO_UNIT, read_unit

# Spreadsheets show and compare 15 digits; the rest is the noise of binary fractions.
_SHOWN = Context(prec=15, Emin=-40, Emax=40)
_BUILT_IN_DATES = (14, 15, 16, 17, 22, *range(27, 37), *range(50, 59))
BUILT_IN = {"9": "0%", "10": "0%"} | {str(number): "yyyy-mm-dd" for number in _BUILT_IN_DATES}
_PIECE = re.compile(r'"([^"]*)"|\\(.)|\[\$([^]-]*)[^]]*\]|([$€£¥])|\[[^]]*\]|[_*].|(.)')
_SCALE_NAMES = ("", "k", "m", "bn")


@dataclass(frozen=True, slots=True)
class CellFormat:
    is_date: bool = False
    shift: int = 0  # of the decimal point, for showing
    unit: str = ""

    def text(self, number: str, epoch: date) -> str:
        value = _SHOWN.create_decimal(number)
        if self.is_date and 0 < value < 200_000:
            return (epoch + timedelta(days=int(value))).isoformat()
        return Stored(f"{value.scaleb(self.shift).normalize():f}{self.unit}")


def read_format(code: str) -> CellFormat:
    pieces = _PIECE.findall(code[:255].partition(";")[0])
    pattern = "".join(piece[-1] for piece in pieces).lower()
    literal = "".join("".join(piece[:-1]) for piece in pieces).strip(" ()+-")
    if re.search("[dy]|mmm", pattern):
        return CellFormat(is_date=True)
    if "%" in pattern:
        return CellFormat(shift=2, unit="%")
    unit = read_unit(literal) or NO_UNIT
    if commas := re.search(r"[0#](,{1,3})(?![0#,])", pattern):  # shows 260000 as 260
        steps = len(commas[1])
        return CellFormat(shift=-3 * steps, unit=f" {_SCALE_NAMES[steps]} {unit.currency}".rstrip())
    return CellFormat(unit=f" {literal}" if unit != NO_UNIT else "")
