"""The Check and Files views, in a real browser."""

import shutil

import docx
import openpyxl
from playwright.sync_api import expect

from planengine import shipped
from serving import OWN_FILES, contents, rewrite, workbench


def test_a_finding_leads_to_its_line(browser, folder):
    rewrite(folder / "plan.yaml", "kpis: #", "kpis:\n  spare: {type: money} #")
    with workbench(browser, folder, *OWN_FILES) as user:
        user.opens("Check")
        user.page.locator("pre", has_text="nothing uses 'spare'").get_by_role("button").click()
        user.sees(".cm-focused .cm-activeLine", "spare: {type: money}")


def test_a_comparison_with_a_file_of_ones_choice_in_either_direction(user, folder):
    older = folder / "older.yaml"
    shutil.copy(folder / "plan.yaml", older)
    rewrite(older, "chair: 2_000_000", "chair: 1_600_000")
    user.opens("Check")
    with user.page.expect_file_chooser() as chooser:
        user.clicks("Choose a file")
    chooser.value.set_files(older)
    user.sees(".check li", "rises from 1,600,000 to 2,000,000")
    user.page.get_by_role("checkbox", name="newer").click()
    user.sees(".check li", "falls from 2,000,000 to 1,600,000")


def test_long_work_shows_and_can_be_cancelled(browser, tmp_path):
    with workbench(browser, tmp_path, "manz-2021") as user:
        user.opens("Check")
        user.sees(".check h2", "Met")
        user.chooses("Other version", "aumann-2021")  # two unrelated plans take long
        user.sees(".progress", "Comparing")
        user.clicks("Cancel")
        user.sees(".problem", "Cancelled.")
        user.chooses("Other version", "manz-2021.yaml")
        user.sees(".check p", "The plans say the same.")


def save_kpis(path, **figures):
    book = openpyxl.Workbook()
    book.active.append(["year", *figures])
    book.active.append([2025, *figures.values()])
    book.save(path)


def test_the_views_follow_a_workbook_that_is_saved(browser, folder):
    book = folder / "kpis.xlsx"
    save_kpis(book, ebit=55_000_000)
    with workbench(browser, folder, *OWN_FILES[:-1], "kpis.xlsx") as user:
        user.opens("Files")
        user.sees(".files ul.bad", "Target EBIT")
        book.write_bytes(book.read_bytes()[:300])  # as while Excel writes it
        user.sees(".problem", "kpis.xlsx")
        save_kpis(book, ebit=55_000_000, ebit_target=55_000_000, roce="10%")
        user.sees(".files tr:has-text('Target EBIT')", "C2")
        user.opens("Pay")
        expect(user.amount("STI")).to_have_text("300,000.00")


def test_a_company_is_found_and_its_report_holds_no_what_if_and_no_copy(browser, tmp_path):
    folder = shutil.copytree(shipped.companies()["example"].parent, tmp_path / "company")
    before = contents(folder)
    with workbench(browser, folder) as user:
        user.enters("EBIT", "10,000,000")
        user.sees(".what-if.moved", "EBIT (2025)")
        user.opens("Plan")
        user.sees(".editing .name", "system-2025.yaml")
        user.edits("weight: 80%", "weight: 70%")
        user.edits("weight: 20%", "weight: 30%")
        user.clicks("Save a copy")
        user.enters("Name of the copy", "draft")
        user.sees(".notices", "draft.yaml stands in for system-2025.yaml")
        user.opens("Files")
        download = user.downloads("Remuneration report: Word")
        assert download.suggested_filename == "remuneration-report-2025.docx"
        tables = docx.Document(download.path()).tables
        cells = {cell.text for table in tables for row in table.rows for cell in row.cells}
        user.opens("Plan")
        user.clicks("Back to the original")
        user.sees(".editing .name", "system-2025.yaml")
        user.chooses("Plan", "supervisory-plan.yaml")
        user.sees(".words", "Attendance fees")
    (folder / "draft.yaml").unlink()
    assert "223,200" in cells  # the CFO's STI: 180,000 × (80% × 125% + 20% × 120%)
    assert contents(folder) == before
