"""The sheet of steps: one row for each, with its live formula and its clause."""

from planengine.language.trace import Stage, Step
from planengine.language.types import NUMBER
from planengine.language.wording import Phrase, Shown, Text
from planengine.reports import words
from planengine.reports.workbook.layout import COLUMN, FIRST_ROW, Layout, Line
from planengine.reports.workbook.model import Model
from planengine.reports.workbook.sheet import BODY, GROUP, MARKED, TONES, Sheet

NAME = Text("Calculation", "Berechnung")
WIDTHS = (40, 41, 17, 19, 7)
_INTRODUCTION = Text(
    "Each row is a step of the plan, as a formula over the inputs. Grey cells are fixed values."
    " Dates, roles, readings and the time served are fixed too.",
    "Jede Zeile ist ein Schritt des Systems, als Formel über die Eingaben. Graue Zellen sind feste"
    " Werte. Auch Kalenderdaten, Funktionen, Auslegungen und Dienstzeiten stehen fest.",
)
_GUARDS = Text(
    "An inner ROUND with many places only removes floating-point error. A division by zero in a"
    " branch that does not apply affects no award.",
    "Ein inneres RUNDEN mit vielen Stellen beseitigt nur Gleitkommafehler. Eine Division durch"
    " null in einem nicht einschlägigen Zweig berührt kein Ergebnis.",
)
_HEADINGS = [
    (Text("Step", "Schritt"), False),
    (Text("As the plan words it", "Regel im System"), False),
    (Text("Value", "Wert"), True),
    (Text("Clause or source", "Fundstelle"), False),
    (Text("Fault", "Fehler"), True),
]
_INTERMEDIATE = Text("intermediate result", "Zwischenergebnis")
_ON_CURVE = Text("on the curve", "laut Kurve")
_REQUIREMENTS = words.sentence("What the plan requires of inputs", "Anforderungen an die Eingaben")


def write(sheet: Sheet, model: Model, layout: Layout) -> None:
    """Column E counts the requirements that are broken."""
    for passage in model.passages:
        layout.add_heading(passage.title)
        for step in passage.steps:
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
        if isinstance(line, Phrase):
            sheet.across(line, GROUP, 8)
        else:
            _row(sheet, line, is_requirement=index > first_requirement and line.step is not None)


def _row(sheet: Sheet, line: Line, is_requirement: bool) -> None:
    step, quiet = line.step, BODY | TONES["quiet"]
    style, type_ = (BODY, step.type) if step else (quiet, NUMBER)
    sheet.text(0, words.title_of(step) if step else _INTERMEDIATE, style)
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


def _rule(sheet: Sheet, step: Step) -> str:
    if step.stage is Stage.CURVE:
        return sheet.say(_ON_CURVE)
    working = sheet.say(step.working or "")
    is_figures = step.stage not in (Stage.READING, Stage.ADJUSTMENT)
    return step.formula or (working.replace("?", "…") if is_figures else working)
