import csv
from io import StringIO

import pytest

from planengine import shipped
from support import PLANS, cli

EXAMPLE = ("simulate", "rational-2024", "--example", "--draws", 200)


@pytest.mark.parametrize("plan_id", PLANS)
def test_each_example_fits_a_terminal_and_gives_a_page(plan_id, tmp_path):
    page = tmp_path / "page.html"
    done = cli("simulate", plan_id, "--example", "--draws", 200, "--out", page)
    assert done.status == 0
    assert "warning" not in done.err and "Drawing" not in done.err
    assert all(text in done.out for text in ("Bad year", "Payout table", "200 draws"))
    assert max(map(len, done.out.splitlines())) <= 80
    assert "share of the draws" in page.read_text(encoding="utf-8")


def test_json_holds_money_as_text():
    data = cli(*EXAMPLE, "--format", "json").json
    on_target = data["scenarios"][1]
    assert on_target["given"]["roce"] == "35%"
    assert on_target["members"][0]["total"] == "2016000.00"
    salary = data["draws"]["members"][0]["components"]["base_salary"]
    assert salary["amount"]["percentiles"]["95"] == "1200000.00"
    assert (data["draws"]["count"], data["draws"]["seed"]) == (200, 1)


def test_csv_has_one_figure_to_a_row():
    rows = list(csv.reader(StringIO(cli(*EXAMPLE, "--format", "csv").out)))
    assert {len(row) for row in rows} == {5}
    assert ["scenario", "On target", "ceo", "sti", "200000.00"] in rows
    assert ["draws", "chance_of_cut", "ceo", "total", "0.0"] in rows


def test_a_sweep_on_the_command_line_stands_alone():
    sweep = "--sweep", "profit_after_tax=196_000_000..204_000_000:4_000_000"
    data = cli(*EXAMPLE, *sweep, "--member", "ceo", "--format", "json").json
    amounts = [case["members"][0]["components"]["sti"] for case in data["sweeps"][0]["cases"]]
    assert amounts == ["180000.00", "200000.00", "220000.00"]
    assert (data["scenarios"], len(data["sweeps"]), data["draws"]) == ([], 1, None)


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        (("--sweep", "roce=30%"), "FROM..TO:STEP"),
        (("--sweep", "roce=30..40:5"), "has no % sign"),
        (("--draws", 0), "0 draws are not possible"),
        (("--seed", -1), "cannot be negative"),
        (("--year", 1999), "no member served in 1999"),
        (("--scenarios", "nowhere.yaml"), "no such file"),
    ],
)
def test_unusable_flags(flags, expected):
    done = cli(*EXAMPLE, *flags)
    assert done.status == 2
    assert expected in done.err


def test_without_scenarios_it_says_how_to_give_some():
    contracts = shipped.example_folder("rational-2024") / "contracts.yaml"
    assert "--scenarios FILE" in cli("simulate", "rational-2024", "--contracts", contracts).err


def test_the_page_is_german_on_request_keeps_text_as_text_and_spares_the_inputs(tmp_path):
    file, page = tmp_path / "scenarios.html", tmp_path / "page.html"
    text = "scenarios: {'<script>': {roce: 35%, non_financial_achievement: 100%}}"
    file.write_text(text, encoding="utf-8")
    cli(*EXAMPLE, "--scenarios", file, "--out", page, "--lang", "de")
    html = page.read_text(encoding="utf-8")
    assert "&lt;script&gt;" in html and "<script>" not in html
    assert "Gesamtvergütung" in html and "2.156.000,00" in html
    assert cli(*EXAMPLE, "--scenarios", file, "--out", file).status == 2
    assert file.read_text(encoding="utf-8") == text


def test_a_comparison_is_laid_out_with_its_difference(tmp_path):
    plan = shipped.complete_plans()["rational-2024"].read_text(encoding="utf-8")
    (tmp_path / "new.yaml").write_text(
        plan.replace("pension_rate * base", "16% * base"), encoding="utf-8"
    )
    args = ("diff", "rational-2024", tmp_path / "new.yaml", "--example", "--draws", 100)
    text = cli(*args, "--format", "markdown", "--out", tmp_path / "page.html").out
    assert "Over the same draws" in (tmp_path / "page.html").read_text(encoding="utf-8")
    assert "| **Difference** |" + " **12,000.00** |" * 4 in text
    assert "more in 100.0% of the draws, and less in 0.0%" in text
