"""The sheet of steps: one row for each, with its live formula and its clause."""

from planengine.document import words
from planengine.language.trace import Stage, Step
from planengine.language.types import NUMBER
from planengine.language.wording import Shown
from planengine.reports.workbook.layout import COLUMN, FIRST_ROW, CalculationRow, CellLayout
from planengine.reports.workbook.model import WorkbookModel
from planengine.reports.workbook.sheet import BODY, GROUP, MARKED, TONES, SheetWriter
from planengine.translation import tr

NAME = tr("Calculation")
WIDTHS = (40, 41, 17, 19, 7)
_INTRODUCTION = tr(
    "Each row is a step of the plan, as a formula over the inputs. Grey cells are fixed values."
    " Dates, roles, readings and the time served are fixed too."
)
_GUARDS = tr(
    "An inner ROUND with many places only removes floating-point error. A division by zero in a"
    " branch that does not apply affects no award."
)
_HEADINGS = [
    (tr("Step"), False),
    (tr("As the plan words it"), False),
    (tr("Value"), True),
    (tr("Clause or source"), False),
    (tr("Fault"), True),
]
_INTERMEDIATE = tr("intermediate result")
_ON_CURVE = tr("on the curve")
_REQUIREMENTS = tr("What the plan requires of inputs")


def write(sheet: SheetWriter, model: WorkbookModel, layout: CellLayout) -> None:
    """Column E counts the requirements that are broken."""
    for group in model.step_groups:
        layout.add_heading(group.title)
        for step in group.steps:
            layout.add(step)
    first_requirement = len(layout.lines)
    if model.requirements:
        layout.add_heading(_REQUIREMENTS)
    for step in model.requirements:
        layout.add(step)
    sheet.across(_INTRODUCTION, {})
    sheet.across(_GUARDS, TONES["quiet"], 6)
    sheet.headings(_HEADINGS)
    sheet.keep_headings()
    assert sheet.row + 1 == FIRST_ROW
    for index, line in enumerate(layout.lines):
        if isinstance(line, str):
            sheet.across(line, GROUP, 8)
        else:
            _row(sheet, line, is_requirement=index > first_requirement and line.step is not None)


def _row(sheet: SheetWriter, line: CalculationRow, is_requirement: bool) -> None:
    step, quiet = line.step, BODY | TONES["quiet"]
    style, type_ = (BODY, step.type) if step else (quiet, NUMBER)
    sheet.text(0, step.title if step else _INTERMEDIATE, style)
    sheet.text(1, _rule(sheet, step) if step else "", quiet)
    if line.formula is None:
        sheet.value(2, Shown(line.value, type_), style | MARKED)
    else:
        no_value = sheet.say(words.OPEN.content) if line.may_be_open else "#DIV/0!"
        value = no_value if line.value is None else line.value
        sheet.formula(2, line.formula, Shown(value, type_), style)
    sheet.text(3, step.source if step else "", quiet)
    if is_requirement:
        cell = f"{COLUMN}{sheet.row + 1}"
        sheet.fault(4, f"IF(ISERROR({cell}),TRUE,{cell}=FALSE)")
    else:
        sheet.text(4, "", BODY)
    sheet.next_row()


def _rule(sheet: SheetWriter, step: Step) -> str:
    if step.stage is Stage.CURVE:
        return sheet.say(_ON_CURVE)
    working = sheet.say(step.working or "")
    if step.stage not in (Stage.READING, Stage.ADJUSTMENT):  # their working is free text
        working = working.replace("?", "…")
    return step.formula or working
