"""Writes the workbook: a sheet for each section, and for a report three live sheets first."""

from collections.abc import Sequence
from dataclasses import replace
from io import BytesIO

from xlsxwriter import Workbook

from planengine.document import words
from planengine.document.model import Document, said
from planengine.reports.accounts import Accounts
from planengine.reports.workbook import awards_sheet, calculation_sheet, inputs_sheet, section_sheet
from planengine.reports.workbook.layout import CellLayout
from planengine.reports.workbook.model import award_years, joint_model, live_model
from planengine.reports.workbook.sheet import WorkbookWriter
from planengine.translation import Language


def to_xlsx(document: Document, language: Language, accounts: Sequence[Accounts] = ()) -> bytes:
    file = BytesIO()
    with Workbook(file, {"in_memory": True}) as workbook:
        title, issuer = said(document.title, language), said(document.issuer, language)
        workbook.set_properties({"title": title, "company": issuer})
        book = WorkbookWriter(
            workbook, language, f"{issuer} · {title} · {said(document.subtitle, language)}"
        )
        if accounts:
            _live_sheets(book, accounts)
        for section in document.filled_sections:
            section_sheet.write(book, replace(section, title=section.title or document.title))
    return file.getvalue()


def _live_sheets(book: WorkbookWriter, plans: Sequence[Accounts]) -> None:
    awards, inputs, steps = (
        book.sheet(each.NAME, each.NAME, each.WIDTHS)
        for each in (awards_sheet, inputs_sheet, calculation_sheet)
    )
    names = {x.id: words.name_of(x) for each in plans for x in each.basis.inputs.members}
    models = {each: live_model(each, each.plan.id if len(plans) > 1 else "") for each in plans}
    model = joint_model(list(models.values()))
    cells = inputs_sheet.write(inputs, model.input_cells(), names)
    layout = CellLayout(model, cells, steps.say(words.OPEN.content), steps.say(inputs_sheet.YES))
    calculation_sheet.write(steps, model, layout)
    awards_sheet.write_head(awards)
    for accounts, own in models.items():
        sheet = awards_sheet.AwardsSheet(awards, accounts.plan, own, layout)
        sheet.write(award_years(accounts), names)
