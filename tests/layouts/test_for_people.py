"""What outputs show, and what they keep for --all, the calculation or the JSON."""

import pickle

import openpyxl
import pytest
from quicktions import Fraction as F

from inputs.saving import as_workbook, example_data
from planengine import run, validate
from planengine.language.types import MONEY, PERCENT
from planengine.language.wording import Rounded
from support import cli, edited, example, refusal


def flat(*args):
    return " ".join(cli(*args).out.split())


def test_run_names_the_assumptions_that_bear_on_its_figures():
    full_year = flat("run", "rational-2024", "--example", "--member", "ceo")
    assert "The pension contribution is limited to 15%" in full_year
    assert "Non-compete pay is owed" not in full_year
    assert "lifts the maximum" not in full_year
    assert "in full to part of a year" not in full_year
    lifted = flat("run", "rational-2024", "--example", "--year", 2021, "--set", "ceo.sign_on=1")
    assert "Non-compete pay is owed" not in lifted
    every = run(*example("rational-2024"), members=["ceo"]).to_json()["grounds"]["assumptions"]
    assert len(every) == 5


def test_an_assumption_that_does_not_say_what_it_is_about_is_always_named():
    plan = edited("rational-2024", ("    about: [exit]\n", ""))
    _, inputs, year = example("rational-2024")
    result = run(plan, inputs, year)
    named = [each.name for each in result.grounds.bearing_on(result._topics).assumptions]
    assert "non_compete_on_every_exit" in named


def test_an_assumption_cannot_be_about_nothing():
    assert "Did you mean 'exit'?" in refusal(edited, "rational-2024", ("[exit]", "[exitt]"))


def test_validate_keeps_its_witnesses_for_all():
    assert "Profit after tax:" not in flat("validate", "rational-2024", "--example")
    assert "Profit after tax:" in flat("validate", "rational-2024", "--example", "--all")


@pytest.mark.parametrize(
    ("value", "type_", "shown"),
    [
        (F(7, 6), PERCENT, "116.67%"),
        (F(1, 8), PERCENT, "12.5%"),
        (F(11_399_999, 10_000_000), PERCENT, "≈114.00%"),
        (F(1, 1_000), MONEY, "≈0.00"),
    ],
)
def test_a_board_paper_rounds_and_marks_what_would_mislead(value, type_, shown):
    assert Rounded(value, type_) == shown


def test_the_report_rounds_its_tables_and_not_its_calculation(tmp_path):
    files = tmp_path / "page.html", tmp_path / "annex.html"
    cli("report", "manz-2021", "--example", "--lang", "de", "--out", files[0], "--annex", files[1])
    paper, calculation = (each.read_text(encoding="utf-8") for each in files)
    assert "118,47\u00a0%" in paper
    assert "…" not in paper
    assert "mean(" not in paper + calculation
    assert "118,4743…\u00a0%" in calculation


def test_any_result_can_be_a_workbook(tmp_path):
    assert cli("run", "rational-2024", "--example", "--out", tmp_path / "pay.xlsx").status == 0
    rows = list(openpyxl.load_workbook(tmp_path / "pay.xlsx").worksheets[0].values)
    assert ("STI", 1.7, 340_000) in [row[:3] for row in rows]
    assert cli("explain", "manz-2021", "--example", "--out", tmp_path / "steps.xlsx").status == 0


def test_out_never_replaces_an_input(tmp_path):
    book, (contracts, kpis, _) = tmp_path / "inputs.xlsx", example_data("rational-2024")
    as_workbook(book, contracts, kpis)
    before = book.read_bytes()
    outcome = cli("inputs", "rational-2024", "--contracts", book, "--out", book)
    assert (outcome.status, book.read_bytes()) == (2, before)
    assert "one of the inputs" in outcome.err


def test_results_hold_strings_that_programs_can_use():
    result = validate("aumann-2021")
    assert result.verdict.startswith("Failed")
    assert type(result.to_json()["verdict"]) is str
    assert pickle.loads(pickle.dumps(result)).to_json("de") == result.to_json("de")
    awards = run(*example("rational-2024"))
    assert pickle.loads(pickle.dumps(awards)).to_json() == awards.to_json()
    assert (awards.members[0].role, awards.members[0].components["sti"].achievement) == (
        "chair",
        "170%",
    )
