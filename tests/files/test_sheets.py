"""CSV files and workbooks to sheets."""

import zipfile
from datetime import date, datetime

import openpyxl
import pytest
import xlsxwriter
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from inputs.saving import save_workbook
from planengine.files.csv import parse_csv
from planengine.files.formats import read_input
from support import refusal


def cells(sheet):
    return [[sheet.scalar(row, at).text for at in range(len(row.cells))] for row in sheet.rows()]


def workbook_cells(path):
    return cells(read_input(path)[0])


@pytest.mark.parametrize(
    "text",
    [
        'a,b\n"1,5",x',
        "a;b\n1,5;x",
        "a\tb\n1,5\tx",
        "sep=|\na|b\n1,5|x",
        '\n a , b \n,\n "1,5" , x \n\n',
    ],
)
def test_separators_spaces_and_empty_rows(text):
    assert cells(parse_csv(text, "f.csv")) == [["a", "b"], ["1,5", "x"]]


def test_a_title_does_not_decide_the_separator():
    assert parse_csv("SAP; Xetra\ndate,close\n2025-01-02,5\n", "f.csv").separator == ","
    assert parse_csv("Prices, daily\ndate;close\n2025-01-02;5,5\n", "f.csv").separator == ";"


def test_an_open_quote_does_not_swallow_the_rest():
    assert "f.csv:2: a quotation mark" in refusal(cells, parse_csv('a,b\n"1,2\n3,4\n', "f.csv"))


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (0.1 + 0.2, "General", "0.3"),
        (1.2e21, "General", "1200000000000000000000"),
        (0.375, "0%", "37.5%"),
        (0.07, "0.0 %;[Red]-0.0 %", "7%"),
        (37.5, '0.0" %"', "37.5 %"),
        (1200.5, "#,##0 [$€-407]", "1200.5 €"),
        (5, '"$"#,##0.000', "5 $"),
        (260, '#,##0 "T€"', "260 T€"),
        (260_500, '#,##0, "T€"', "260.5 T€"),
        (1200, '0.0," Mio. €"', "1.2 Mio. €"),
        (260_500, "#,##0,", "260500"),
        (500, '[>=1000000]0.0,,"M";[>=1000]0,"k";0', "500"),
        (5000, '[>=1000000]0.0,,"M";[>=1000]0,"k";0', "5 k"),
        (50, '0 "T€/Monat"', "50 T€/Monat"),
        (45838.9999999998, "dd.mm.yyyy", "2025-07-01"),
        (date(9999, 12, 31), "dd.mm.yyyy", "9999-12-31"),
        (3, '0 "days"', "3"),
        (date(2025, 7, 1), "mm-dd-yy", "2025-07-01"),
        (datetime(2025, 7, 1, 17, 35), "[$-407]d. mmmm yyyy", "2025-07-01"),
        (True, "General", "true"),
        ("#DIV/0!", "General", "#DIV/0!"),
    ],
)
def test_a_cell_is_read_with_its_format(value, code, text, tmp_path):
    assert workbook_cells(save_workbook(tmp_path / "f.xlsx", {"S": [[(value, code)]]})) == [[text]]


def test_dates_from_1904_styled_text_and_merged_cells(tmp_path):
    book = openpyxl.Workbook()
    book.epoch = CALENDAR_MAC_1904
    book.active.append([CellRichText("c", TextBlock(InlineFont(b=True), "eo")), date(2025, 7, 1)])
    book.active.append([None, 2])
    book.active.append([None, 3])
    book.active.merge_cells("A1:A2")
    book.save(tmp_path / "f.xlsx")
    assert workbook_cells(tmp_path / "f.xlsx") == [["ceo", "2025-07-01"], ["ceo", "2"], ["", "3"]]


def test_a_formula_without_a_result_is_never_zero(tmp_path):
    blank = save_workbook(tmp_path / "blank.xlsx", {"KPIs": [["x", "=1+1"]]})
    assert "KPIs!B1: this formula has no stored result" in refusal(workbook_cells, blank)
    for result in (0, 2):  # a writer that cannot calculate stores 0
        with xlsxwriter.Workbook(tmp_path / f"{result}.xlsx") as book:
            book.add_worksheet().write_formula(0, 0, "=1+1", None, result)
    assert "no stored result" in refusal(workbook_cells, tmp_path / "0.xlsx")
    assert workbook_cells(tmp_path / "2.xlsx") == [["2"]]


def test_files_that_only_look_like_workbooks(tmp_path):
    path = save_workbook(tmp_path / "f.xlsx", {"S": [["x"]]})
    path.write_bytes(path.read_bytes()[:500])
    assert "damaged" in refusal(read_input, path)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("content.xml", "<document/>")
    assert "not an .xlsx workbook" in refusal(read_input, path)
    path.write_bytes(b"\xd0\xcf\x11\xe0" + bytes(100))
    assert "Save it as .xlsx" in refusal(read_input, path)
