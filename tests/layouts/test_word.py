import re
from io import BytesIO
from zipfile import ZipFile

import docx
import openpyxl
import pytest

from planengine import report
from support import PLANS, cli, edited, example


def written(tmp_path, *args):
    assert cli(*args, "--out", tmp_path / "paper.docx").status in (0, 1)
    return tmp_path / "paper.docx"


def rows(file):
    return [[cell.text for cell in row.cells] for table in file.tables for row in table.rows]


def charts(path):
    with ZipFile(path) as archive:
        names = [name for name in archive.namelist() if re.fullmatch(r"word/charts/\w+\.xml", name)]
        return [archive.read(name).decode() for name in names]


def test_a_report_has_real_headings_and_tables(tmp_path):
    path = written(tmp_path, "report", "rational-2024", "--example", "--lang", "de")
    file = docx.Document(path)
    styles = {each.text: each.style.name for each in file.paragraphs}
    assert styles["Vergütungsbericht 2025"] == "Title"
    assert styles["Maximalvergütung (§ 162 Abs. 1 Satz 2 Nr. 7 AktG)"] == "Heading 1"
    assert ["STI", "340.000,00", "15,6\u00a0%"] in [row[:3] for row in rows(file)]
    assert file.styles.element.xpath("w:docDefaults//w:lang/@w:val") == ["de-DE"]


@pytest.mark.parametrize("plan_id", PLANS)
def test_it_has_the_tables_and_charts_of_the_page(plan_id, tmp_path):
    path = written(tmp_path, "describe", plan_id)
    cli("describe", plan_id, "--out", tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert len(docx.Document(path).tables) == page.count("<table>")
    assert len(charts(path)) == page.count("<svg ")


def test_a_chart_is_straight_and_brings_its_data(tmp_path):
    path = written(tmp_path, "diff", "rational-2021", "rational-2024")
    (chart,) = charts(path)
    assert chart.count('<c:smooth val="0"/>') == chart.count("<c:ser>") == 4  # two lines, two marks
    assert chart.count('<c:delete val="0"/>') == 2  # both axes show
    with ZipFile(path) as archive:
        data = openpyxl.load_workbook(BytesIO(archive.read("word/embeddings/data1.xlsx")))
    assert next(data.active.iter_rows(min_row=2, values_only=True))[4:] == (
        0.32,
        84_000,
        0.32,
        174_000,
    )


def test_users_text_stays_text(tmp_path):
    hostile = "=1+1 <w:p/> & \\x1b"
    plan = edited("rational-2024", ("label: STI", f'label: "{hostile}"'))
    _, inputs, year = example("rational-2024")
    report(plan, inputs, year, tmp_path / "report.docx")
    assert "=1+1 <w:p/> & \ufffd" in [
        row[0] for row in rows(docx.Document(tmp_path / "report.docx"))
    ]


@pytest.mark.parametrize("call", ["validate aumann-2021 --example", "simulate manz-2021 --example"])
def test_other_results_open(call, tmp_path):
    draws = ["--draws", 50] if "simulate" in call else []
    assert docx.Document(written(tmp_path, *call.split(), *draws)).tables
