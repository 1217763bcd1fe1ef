"""Each command in a company's folder, and the same figures in every output."""

import re
import shutil
from decimal import Decimal
from io import BytesIO

import docx
import formualizer
import openpyxl
import pytest

from companies import company_of, plan
from planengine import shipped
from support import PLANS, cli


@pytest.fixture
def folder(tmp_path, monkeypatch):
    assert cli("plans", "example", "--out", tmp_path).status == 0
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize(
    ("call", "words"),
    [
        ("run --year 2025", "310,000.00"),
        ("run . --year 2025 --member deputy", "114,000.00"),
        ("run company.yaml --year 2025 --set ebit=55000000", "260,000.00"),  # 250,000 × 104%
        ("explain sti --year 2025", "80% × 125% + 20% × 120%"),
        ("explain --year 2025 --payments --member old_ceo", "308,000.00"),
        ("explain --exit", "1,225,000.00"),
        ("inputs --year 2025", "reported.yaml"),
        ("payments --year 2025", "1,225,000.00"),
        ("ledger --year 2023 --member cfo", "253,125.00"),
        ("exit", "1,225,000.00"),
        ("describe", "example-2025"),
        ("describe --plan example-supervisory", "only the best-paid seat counts"),
        ("validate --plan example-supervisory", "Passed"),
        ("diff --year 2025", "The maximum rises from 2,400,000 to 2,800,000"),
        ("simulate --year 2022 --sweep ebit=44000000..52800000:8800000", "example-2021"),
        (
            "report --year 2025 --format csv",
            "management,ceo,2025,STI,short_term,variable,2025,,310000.00",
        ),
    ],
)
def test_a_command_needs_no_other_flag(folder, call, words):
    outcome = cli(*call.split())
    assert outcome.status == 0, outcome.err
    assert words in outcome.out


@pytest.mark.parametrize(
    ("call", "words"),
    [
        ("run", "the fiscal year is missing"),
        ("run --year 2021", "before the first year"),
        ("run --year 2025 --member nobody", "there is no member 'nobody'"),
        ("run --year 2025 --set ebti=1", "Did you mean 'ebit'?"),
        ("run --year 2025 --reading nothing=x", "has no reading 'nothing'"),
        ("explain stii --year 2025", "Did you mean 'sti'?"),
        ("simulate --year 2025 --sweep ebit=1..2:1", "Choose with --plan"),
        ("describe --plan example-2026", "Did you mean 'example-202"),
        ("report --year 2025 --out a.html --annex a.html", "would be the same file"),
    ],
)
def test_what_is_unclear_is_refused(folder, call, words):
    outcome = cli(*call.split())
    assert (outcome.status, outcome.out) == (2, "")
    assert words in outcome.err


def test_validate_checks_the_plans_that_are_in_force(folder):
    def checked(*options):
        return [each["plan"] for each in cli("validate", *options, "--format", "json").json]

    assert checked("--year", 2023) == ["example-2021"]
    assert checked() == ["example-2021", "example-2025", "example-supervisory"]


def test_the_companys_language_holds_unless_another_is_asked_for(folder, monkeypatch):
    with (folder / "company.yaml").open("a", encoding="utf-8") as file:
        file.write("language: de\n")
    assert "Festgehalt" in cli("run", "--year", 2025).out
    assert "Geschäftsjahr" in cli("run").err
    assert "Fixed salary" in cli("run", "--year", 2025, "--lang", "en").out
    monkeypatch.setenv("PLANENGINE_LANG", "en")
    assert "Fixed salary" in cli("run", "--year", 2025).out


def test_a_plan_may_be_called_company_yaml(tmp_path):
    shutil.copy(shipped.complete_plans()["rational-2024"], tmp_path / "company.yaml")
    assert (
        cli("run", tmp_path / "company.yaml", "--example", "--format", "json").json["plan"]
        == "rational-2024"
    )


@pytest.mark.parametrize("plan_id", PLANS)
def test_a_plans_own_files_join_a_company_unchanged(plan_id, tmp_path):
    shutil.copytree(shipped.example_folder(plan_id), tmp_path, dirs_exist_ok=True)
    (tmp_path / "company.yaml").write_text(
        "format: 1\ncompany: X\nfirst_year: 2000\nmanagement:\n"
        f"  plans: [{{plan: {plan_id}, from: 2000-01-01}}]\n"
        "  contracts: contracts.yaml\n  kpis: kpis.yaml\n"
    )
    options = "--year", shipped.example_year(plan_id), "--format", "json"
    for command, key in (("run", "members"), ("payments", "members"), ("report", "management")):
        alone, within = (
            cli(command, plan_id, "--example", *options),
            cli(command, tmp_path, *options),
        )
        assert [x["total"] for x in within.json[key]] == [x["total"] for x in alone.json[key]]


def test_the_company_may_name_the_prices(tmp_path):
    shares = {
        "shares": {"kind": "long_term", "amount": "1000 * close(2023-06-30) * count(sequence(1))"}
    }
    (tmp_path / "closes.csv").write_text("date,close\n2023-06-29,41\n2023-06-30,42\n")
    company_of(tmp_path, [(plan("acme", shares), "2020-01-01")], board={"prices": "closes.csv"})
    assert (
        cli("run", tmp_path, "--year", 2023, "--format", "json").json["members"][0]["total"]
        == "642000.00"
    )


def test_page_word_workbook_and_json_show_the_same_totals(folder):
    options = "report", "--year", 2025, "--amounts-in", "cents"
    data = cli(*options, "--format", "json").json
    totals = [
        Decimal(x["total"]) for name in ("management", "former", "supervisory") for x in data[name]
    ]
    for name in ("report.html", "report.docx", "report.xlsx"):
        assert cli(*options, "--out", name).status == 0
    page = set(re.findall(r"[\d,]+\.\d\d", (folder / "report.html").read_text(encoding="utf-8")))
    word = {cell.text for table in docx.Document("report.docx").tables for cell in table._cells}
    book = openpyxl.load_workbook("report.xlsx")
    cells = {
        cell.value for sheet in book.worksheets[3:] for row in sheet.iter_rows() for cell in row
    }
    assert len(totals) == 9
    assert {f"{each:,}" for each in totals} <= page & word
    assert set(map(float, totals)) <= cells


def test_two_plans_in_the_live_workbook_follow_one_cell(folder):
    cli("report", "--year", 2025, "--out", "report.xlsx")
    book, bare = openpyxl.load_workbook("report.xlsx"), BytesIO()
    book.save(bare)
    engine = formualizer.load_workbook_bytes(bare.getvalue())
    (cell,) = [
        x[0].row for x in book["Inputs"].iter_rows() if (x[4].value, x[1].value) == ("ebit", "2025")
    ]
    engine.set_value("Inputs", cell, 3, 55_000_000)
    engine.evaluate_all()
    found = [
        engine.get_value("Awards", x[0].row, 4)
        for x in book["Awards"].iter_rows()
        if x[0].value == "STI"
    ]
    assert {210_000, 260_000, 187_200} <= set(found)  # 100% under the old plan; 104% under the new


def test_no_command_replaces_the_companys_workbook(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    cli("init", "--company")
    before = (tmp_path / "figures.xlsx").read_bytes()
    for command in ("report", "run", "inputs", "validate", "describe"):
        year = () if command == "describe" else ("--year", 2025)
        assert "one of the inputs" in cli(command, *year, "--out", "figures.xlsx").err
    assert cli("init", "--company").status == 2
    assert (tmp_path / "figures.xlsx").read_bytes() == before


@pytest.mark.parametrize("language", ["en", "de"])
def test_a_blank_company_around_a_plan_runs_once_it_is_filled_in(tmp_path, language):
    cli("init", "--out", tmp_path)
    folder = tmp_path / "acme"
    cli(
        "init",
        tmp_path / "plan.yaml",
        "--company",
        "--year",
        2025,
        "--lang",
        language,
        "--out",
        folder,
    )
    book = openpyxl.load_workbook(folder / "figures.xlsx")
    for column, value in enumerate(["2025-01-01", None, 500_000, 0, 0], 4):
        book.worksheets[0].cell(2, column, value)
    for row, value in enumerate([1, 1, "10%"], 2):
        book.worksheets[1].cell(row, 4, value)
    book.worksheets[-2].append(["chair", 2025, "fringe", 9_000])
    book.save(folder / "figures.xlsx")
    outcome = cli("report", folder, "--year", 2025, "--format", "json")
    assert outcome.json["management"][0]["total"] == "509000.00"
