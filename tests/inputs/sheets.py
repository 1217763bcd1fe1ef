"""A small plan, and its tables as text or as a workbook."""

import openpyxl
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from inputs.saving import company, save_workbook, values
from planengine import load_inputs
from support import plan_of

PLAN = plan_of("""
    contract:
      salary: {type: money, label: {en: Fixed salary, de: Festvergütung}}
      bonus: {type: money, label: {en: Target bonus, de: Zielbonus}}
      monthly_rent: {type: money, default: 0}
      shares: {type: count, default: 0}
    kpis:
      ebit: {type: money}
      ebit_target: {type: money}
      roce: {type: percent}
      dividend: {type: price}
      gains: {type: list, of: money}
    decisions:
      sign_on: {type: money, default: 0}
    components:
      fixed: {kind: salary, amount: salary}
      sti: {kind: short_term, target: bonus, amount: target}
""")
MEMBER = "id;role;start;salary;bonus\nceo;chair;01.01.2020;600000;200000"
HEADER, CEO = ["id", "role", "start", "salary", "bonus"], ["ceo", "chair", "2020-01-01"]


def load(folder, contracts=MEMBER, kpis=None):
    """Each file is the text of a CSV file, or the path of a workbook."""
    files = []
    for name, given in (("contracts.csv", contracts), ("kpis.csv", kpis)):
        if isinstance(given, str):
            (folder / name).write_text(given, encoding="utf-8")
        files.append(folder / name if isinstance(given, str) else given)
    return load_inputs(PLAN, *files)


def terms(inputs):
    return values(inputs.members[0].terms[0].facts)


def year_2025(inputs):
    return company(inputs)[2025]


def warnings(inputs):
    return "\n".join(map(str, inputs.warnings))


def workbook(folder, sheets, merged=(), struck=(), cells=None):
    """`merged`, `struck` and `cells` apply to the last sheet."""
    path = save_workbook(folder / "book.xlsx", sheets)
    book = openpyxl.load_workbook(path)
    sheet = book.worksheets[-1]
    for reference, value in (cells or {}).items():
        sheet[reference] = value
    for reference in struck:
        sheet[reference].font = Font(strike=True)
    for span in merged:
        sheet.merge_cells(span)
    book.save(path)
    return path


def runs(plain, marked, **font):
    return CellRichText(plain, TextBlock(InlineFont(**font), marked))
