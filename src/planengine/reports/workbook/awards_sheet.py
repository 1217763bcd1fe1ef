"""The first sheet: each member's awards, which follow the inputs."""

from collections.abc import Mapping
from dataclasses import dataclass

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import ZERO, Number, is_known
from planengine.algebra.values import as_fraction
from planengine.document import words
from planengine.language.plan import Plan
from planengine.language.types import MONEY, TEXT
from planengine.language.wording import Shown
from planengine.reports.workbook import calculation_sheet, inputs_sheet
from planengine.reports.workbook.formulas import quoted
from planengine.reports.workbook.layout import CellLayout
from planengine.reports.workbook.model import AWARDED, CUT, EXCESS, LIMIT, WorkbookModel
from planengine.reports.workbook.sheet import BODY, GROUP, TONES, SheetWriter, Style
from planengine.translation import joined, tr

NAME = tr("Awards")
WIDTHS = (40, 18, 18, 18, 18)
_INTRODUCTION = tr(
    "By award year, whenever paid. This sheet and the calculation follow the inputs; the sheets"
    " after them hold the report's tables as fixed values. Nothing is cut while an award is open."
)
_HEADINGS = [
    (words.COMPONENT, False),
    (AWARDED, True),
    (tr("Cut"), True),
    (tr("Awarded"), True),
    (words.CLAUSE, False),
]
_SOUND = tr("The inputs keep to the plan.")
_FAULTY = tr("An input is empty or breaks the plan. See the column Fault on the next two sheets.")
_CHECK = tr("check inputs")


def write_head(sheet: SheetWriter) -> None:
    """Every amount looks at the status in cell A4."""
    sheet.across(_INTRODUCTION, {}, 6)
    inputs, steps = sheet.say(inputs_sheet.NAME), sheet.say(calculation_sheet.NAME)
    faults = f"SUM({inputs}!F:F)+SUM({steps}!E:E)"
    formula = f"IF({faults}=0,{quoted(sheet.say(_SOUND))},{quoted(sheet.say(_FAULTY))})"
    sheet.formula(0, formula, Shown(sheet.say(_SOUND), TEXT), {"bold": True, "align": "left"})
    sheet.next_row(6)
    sheet.headings(_HEADINGS)
    sheet.keep_headings()


@dataclass(frozen=True)
class AwardsSheet:
    sheet: SheetWriter
    plan: Plan
    model: WorkbookModel
    layout: CellLayout

    def write(self, years: Mapping[int, list[str]], names: Mapping[str, str]) -> None:
        sheet, maximum = self.sheet, self.plan.maximum
        for year, ids in years.items():
            for id_ in ids:
                sheet.across(joined(" · ", [str(year), names[id_], self.model.plan]), GROUP, 10)
                self._member(year, id_)
                if maximum and not maximum.for_board:
                    self._maximum(year, id_, maximum.source)
            if maximum and maximum.for_board:
                sheet.across(joined(" · ", [str(year), words.WHOLE_BOARD]), GROUP, 10)
                self._maximum(year, "", maximum.source)

    def _quoted(self, text: str) -> str:
        return quoted(self.sheet.say(text))

    def _if_sound(self, formula: str) -> str:
        return f"IF($A$4={self._quoted(_SOUND)},{formula},{self._quoted(_CHECK)})"

    def _amount(self, column: int, formula: str, value: Number | None, style: Style = BODY) -> None:
        shown = Shown(self.sheet.say(words.OPEN.content) if value is None else value, MONEY)
        self.sheet.formula(column, formula, shown, style)

    def _copied(self, column: int, figure: Number) -> Fraction | None:
        """Writes a figure of the calculation sheet, and returns today's value; None if open."""
        reference, value = self._reference(figure)
        self._amount(column, self._if_sound(reference), value)
        return value

    def _reference(self, figure: Number) -> tuple[str, Fraction | None]:
        formula = self.layout.formula_of(figure)
        sheet = "" if is_known(figure) else f"{self.sheet.say(calculation_sheet.NAME)}!"
        value = None if formula.value is None else as_fraction(formula.value)
        return f"{sheet}{formula.text}", value

    def _member(self, year: int, id_: str) -> None:
        sheet, figures = self.sheet, self.model.figures
        first = sheet.row + 1
        rows = []
        for name, component in self.plan.components.items():
            sheet.text(0, component.title, BODY)
            before = self._copied(1, figures[AWARDED, year, id_, name])
            cut = self._copied(2, figures.get((CUT, year, id_, name), ZERO))
            parts = list(map(self._reference, self.model.cuts_by_year(year, id_, name)))
            so_far = ops.total([value for _, value in parts if value is not None])
            after = None if before is None else before - (so_far if cut is None else cut)
            b, c = f"B{sheet.row + 1}", f"C{sheet.row + 1}"
            while_open = b
            if parts:  # SUM passes over the years that are still open
                cells = ",".join(cell for cell, _ in parts)
                while_open = f"IF(ISNUMBER({b}),ROUND({b}-SUM({cells}),2),{b})"
            self._amount(3, f"IF(COUNT({b}:{c})=2,ROUND({b}-{c},2),{while_open})", after)
            sheet.text(4, component.source, BODY | TONES["quiet"])
            sheet.next_row()
            rows.append((before, cut, after))
        strong = BODY | TONES["strong"]
        sheet.text(0, words.TOTAL, strong)
        for column, values in enumerate(zip(*rows, strict=True), 1):
            cells = f"{'ABCD'[column]}{first}:{'ABCD'[column]}{sheet.row}"
            instead = self._if_sound(self._quoted(words.OPEN.content))
            formula = f"IF(COUNT({cells})={len(rows)},ROUND(SUM({cells}),2),{instead})"
            self._amount(column, formula, ops.total_if_given(values), strong)
        sheet.text(4, "", strong)
        sheet.next_row()

    def _maximum(self, year: int, holder: str, source: str) -> None:
        for label in (LIMIT, EXCESS):
            for column, text in ((0, label), (1, ""), (2, ""), (4, source)):
                self.sheet.text(column, text, BODY | TONES["quiet"])
            self._copied(3, self.model.figures[label, year, holder, ""])
            self.sheet.next_row()
