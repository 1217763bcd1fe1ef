import shutil

import openpyxl
import pytest

from planengine import shipped
from planengine.reports.report import report
from support import cli, example, refusal


def report_to(out, *options, plan="rational-2024"):
    return cli("report", plan, "--example", "--out", out, *options)


def test_a_page_follows_every_option(tmp_path):
    comparison = tmp_path / "comparison.yaml"
    comparison.write_text("employees: [{label: Staff, years: {2025: 70_100}}]", encoding="utf-8")
    outcome = report_to(
        tmp_path / "report.html",
        *("--lang", "de", "--granted", "paid", "--comparison", comparison, "--member", "cfo"),
        *("--reading", "proration=days", "--set", "base_salary=730000"),
    )
    assert (outcome.status, outcome.out) == (0, "")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    for expected in ("zuflussorientierte", "70.100,00", "550.000,00", "Szenario"):  # 275 days
        assert expected in page
    assert "Chair of the board" not in page


def test_only_a_report_on_the_example_says_that_it_is_made_up(tmp_path):
    own = shutil.copytree(shipped.example_folder("rational-2024"), tmp_path / "own")
    report_to(tmp_path / "example.html")
    report_to(
        tmp_path / "own.html", "--contracts", own / "contracts.yaml", "--kpis", own / "kpis.yaml"
    )
    assert "made-up figures" in (tmp_path / "example.html").read_text(encoding="utf-8")
    assert "made-up figures" not in (tmp_path / "own.html").read_text(encoding="utf-8")


def test_the_suffix_decides_what_is_written(tmp_path):
    assert report_to(tmp_path / "report.XLSX").status == 0
    tabs = openpyxl.load_workbook(tmp_path / "report.XLSX").sheetnames
    assert tabs[:3] == ["Awards", "Inputs", "Calculation"]
    assert {"Summary", "Granted and owed"} <= set(tabs)


@pytest.mark.parametrize("name", ["report.html", "report.xlsx"])
def test_a_year_in_which_nobody_served_says_so(tmp_path, name):
    assert report_to(tmp_path / name, "--year", "2015").status == 0
    if name.endswith("html"):
        assert "No member served in 2015" in (tmp_path / name).read_text(encoding="utf-8")


def test_a_year_in_which_only_the_chosen_member_did_not_serve_says_that(tmp_path):
    assert report_to(tmp_path / "report.html", "--year", "2024", "--member", "cfo").status == 0
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "The member who is chosen has no awards for 2024." in page
    assert "No member served" not in page


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("report.pdf", (), "End the name in .html"),
        ("nowhere/report.html", (), "cannot be written"),
        ("report.html", ("--year", "2029"), "values are missing"),
        ("report.xlsx", ("--member", "cto"), "no member 'cto'"),
        ("report.html", ("--comparison", "nowhere.yaml"), "no such file"),
    ],
)
def test_a_refusal_leaves_no_file(tmp_path, name, options, message):
    outcome = report_to(tmp_path / name, *options)
    assert outcome.status == 2
    assert message in outcome.err
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("role", ["plan", "--contracts", "--kpis", "--comparison"])
def test_an_input_is_never_overwritten(tmp_path, role):
    plan, folder = (
        shipped.complete_plans()["rational-2024"],
        shipped.example_folder("rational-2024"),
    )
    source = {"--contracts": folder / "contracts.yaml", "--kpis": folder / "kpis.yaml"}.get(
        role, plan
    )
    file = shutil.copy(source, tmp_path / "input.html")
    (tmp_path / "folder").mkdir()
    out = tmp_path / "folder" / ".." / "input.html"
    outcome = report_to(out, plan=file) if role == "plan" else report_to(out, role, file)
    assert outcome.status == 2
    assert "one of the inputs" in outcome.err
    assert file.read_bytes() == source.read_bytes()


def test_the_function_refuses_an_unknown_language_or_reading(tmp_path):
    arguments = *example("rational-2024"), tmp_path / "report.html"
    assert "Choose from: de, en." in refusal(report, *arguments, language="fr")
    assert "Did you mean 'paid'?" in refusal(report, *arguments, granted="payd")
