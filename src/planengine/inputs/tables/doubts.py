"""Warns of a table's cells that were read as they stand, and may have been meant otherwise."""

import re

from planengine.errors import Place
from planengine.files.log import ReadLog
from planengine.files.nodes import Scalar
from planengine.files.numbers import rough_size, unit_beside
from planengine.files.units import NO_UNIT, read_unit
from planengine.inputs.tables.headings import InputColumn
from planengine.language.types import Kind
from planengine.translation import Text, tr

_SAME_SIZE = 10
_LOOKS_LIKE_A_FRACTION = re.compile(r"[-−]?(?:0[.,][0-9]*[1-9]|1(?:[.,][0-9]+)?|2(?:[.,]0+)?)")
_MINUS_IN_LABEL = re.compile(r"^\./\.|\([-−–]\)")
_MONTH = "(?:jan|feb|mär|mar|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov)[a-zä]*\\.?"
_NOT_A_FULL_YEAR = re.compile(
    r"(?i)\b(?:budget|forecast|prognose|hochrechnung|ytd|[369]m|(?:q[1-3]|h1)\b|planzahlen"
    rf"|jan[a-z]*\.? ?(?:[-–]|bis|to) ?{_MONTH}|plan 20[0-9]{{2}}$)"
    r"|^(?:plan|fc|q4|vorjahr|vorläufig)$"
)


class CellDoubts:
    def __init__(self, log: ReadLog) -> None:
        self.log = log
        self._largest_scaled = 0  # of the amounts in thousands or millions, as they are written
        self._bare: dict[str, Scalar] = {}  # for each input without a unit, its longest figure
        self._fractions: dict[str, Scalar] = {}

    def see(self, column: InputColumn, cell: Scalar) -> None:
        text, unit = cell.text, cell.notation.unit
        if column.kind is Kind.PERCENT and unit and _LOOKS_LIKE_A_FRACTION.fullmatch(text):
            self._fractions.setdefault(column.title, cell)
        if column.kind is not Kind.MONEY or cell.notation.hidden_scale > 1:
            return
        if text.startswith("+") and column.input and column.input.is_term:
            message = tr(
                "{} is read as {} in all, and not as a rise by so much", column.title, text
            )
            self.log.warn(message, cell.place, tr("Give the whole new amount, without a sign."))
        is_bare = text[0].isdigit() and text[-1].isdigit()
        in_cell = NO_UNIT if is_bare else unit_beside(text)
        if in_cell.scale > 1 or (read_unit(unit) or NO_UNIT).scale > 1:
            self._largest_scaled = max(self._largest_scaled, rough_size(text) or 0)
        elif in_cell == NO_UNIT and not unit:
            longest = self._bare.setdefault(column.title, cell)
            if len(text) > len(longest.text):
                self._bare[column.title] = cell

    def see_heading(self, text: str, place: Place) -> None:
        if _MINUS_IN_LABEL.search(text):
            message = tr("'{}' has a minus sign, which is not applied to its figures", text)
            self.log.warn(message, place, tr("If they are below zero, give each its sign."))

    def see_text_around_kpis(self, text: str, place: Place) -> None:
        match = _NOT_A_FULL_YEAR.search(text)
        if match:
            message = tr(
                "this says '{}', and the KPIs are read as a full year's final figures", match[0]
            )
            fix = tr("Leave out what is not final: the award then stays open.")
            self.log.warn(message, place, fix)

    def finish(self) -> None:
        for name, cell in self._fractions.items():
            read = Text(cell.text, cell.text.replace(".", ","))
            message = tr("{} is read as {}%, and may be meant as a share of 1", name, read)
            fix = tr("Write it with a % sign in the cell, or format the cell as a percentage.")
            self.log.warn(message, cell.place, fix)
        for name, cell in self._bare.items():
            if 0 < (rough_size(cell.text) or 0) <= self._largest_scaled * _SAME_SIZE:
                message = tr(
                    "{} has no unit and is read in full, beside amounts that are scaled", name
                )
                self.log.warn(message, cell.place, tr("Give it its unit, even if that is plain €."))
