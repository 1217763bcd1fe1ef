import csv
import subprocess
import sys

import pytest

import planengine
from boards import contracts, kpis
from support import PLANS, cli

COMMANDS = ["run", "explain", "payments", "exit", "validate"]


@pytest.mark.parametrize("plan_id", PLANS)
@pytest.mark.parametrize("command", COMMANDS)
def test_an_example_fits_80_columns(command, plan_id):
    outcome = cli(command, plan_id, "--example")
    assert outcome.status == (1 if (command, plan_id) == ("validate", "aumann-2021") else 0)
    assert plan_id in outcome.out
    assert max(map(len, outcome.out.splitlines())) <= 80


@pytest.mark.parametrize("command", [*([each] for each in COMMANDS), ["diff", "rational-2021"]])
def test_every_format_carries_the_result(command):
    args = (*command, "rational-2024", "--example", "--format")
    assert cli(*args, "json").json["format"] == 1
    rows = list(csv.reader(cli(*args, "csv").out.splitlines()))
    assert len(rows) > 1
    assert len(set(map(len, rows))) == 1
    assert "\n| --- |" in cli(*args, "markdown").out


def test_the_json_of_run():
    result = cli("run", "rational-2024", "--example", "--member", "ceo", "--format", "json").json
    (member,) = result["members"]
    assert (result["plan"], result["year"], result["currency"]) == ("rational-2024", 2025, "EUR")
    assert member["components"]["sti"].items() >= {"amount": "340000.00", "status": "final"}.items()
    assert member["total"] == member["settled"] == member["total_at_target"] == "2236000.00"
    assert (
        member["maximum"].items()
        >= {"limit": "3500000.00", "cut": "0.00", "excess": "0.00"}.items()
    )


def test_a_what_if_is_applied_and_named():
    outcome = cli("run", "rational-2024", "--example", "--member", "ceo", "--set", "roce=30%")
    assert "240,000.00" in outcome.out  # 400,000 × (75% × 50% + 25% × 90%)
    assert "ROCE = 30%" in outcome.out


@pytest.fixture
def hostile(tmp_path):
    adjustment = {"component": "sti", "amount": 1, "reason": "<b>x</b> | *y*"}
    member = {"id": "=1+1", "name": "[red]A\x1b[2J", "years": {2025: {"adjustments": [adjustment]}}}
    (tmp_path / "c.yaml").write_text(contracts(member))
    (tmp_path / "k.yaml").write_text(kpis())
    files = ("--contracts", tmp_path / "c.yaml", "--kpis", tmp_path / "k.yaml", "--year", 2025)
    return lambda format_: cli("run", "rational-2024", *files, "--format", format_).out


def test_users_text_stays_text(hostile):
    assert "[red]A\ufffd[2J" in hostile("table")
    assert hostile("csv").splitlines()[1].startswith("'=1+1,")
    assert r"\<b\>x\</b\> \| \*y\*" in hostile("markdown")


@pytest.mark.parametrize(
    ("args", "words"),
    [
        (["run", "rational-2024"], "--contracts"),
        (["run", "nowhere.yaml", "--example"], "nowhere.yaml"),
        (["run", "sap-2023", "--example"], "has no example inputs"),
        (["run", "rational-2024", "--example", "--set", "roce"], "NAME=VALUE"),
        (["exit", "rational-2024", "--example", "--date", "2025-02-30"], "not a date"),
        (["explain", "rational-2024", "--example", "--exit", "--payments"], "one at a time"),
        (["validate", "rational-2024", "--year", "2025"], "--contracts"),
    ],
)
def test_unusable_input_has_status_2_and_a_message(args, words):
    outcome = cli(*args)
    assert (outcome.status, outcome.out) == (2, "")
    assert words in outcome.err


@pytest.mark.parametrize(
    ("args", "status"),
    [
        (["validate", "manz-2021", "max-automation"], 0),
        (["validate", "manz-2021", "aumann-2021"], 1),
        (["validate", "manz-2021", "--strict"], 1),
        (["validate", "manz-2021", "nowhere.yaml"], 2),
        (["diff", "rational-2021", "rational-2024"], 0),
        (["diff", "rational-2021", "rational-2024", "--exit-code"], 1),
        (["diff", "manz-2021", "manz-2021", "--exit-code"], 0),
    ],
)
def test_exit_status(args, status):
    assert cli(*args).status == status


def test_validate_starts_with_the_verdict_and_ends_with_the_departures():
    out = cli("validate", "aumann-2021").out
    assert out.index("Failed:") < out.index("To fix") < out.index("Departures to declare")
    assert "aktg-87a-strategy" not in out
    assert "aktg-87a-strategy" in cli("validate", "aumann-2021", "--all").out
    assert out.count("not legal advice") == 1


@pytest.mark.parametrize("args", [["validate"], ["diff", "rational-2021"]])
def test_out_writes_a_page_and_nothing_else(args, tmp_path):
    assert cli(*args, "rational-2024", "--out", tmp_path / "page.html").status == 0
    assert "rational-2024" in (tmp_path / "page.html").read_text(encoding="utf-8")
    assert cli(*args, "rational-2024", "--out", tmp_path / "plan.yaml").status == 2
    assert [file.name for file in tmp_path.iterdir()] == ["page.html"]


def test_plans_lists_and_prints():
    assert [
        x["id"] for x in cli("plans", "--format", "json").json["plans"] if not x["excerpt"]
    ] == PLANS
    assert "id: manz-2021" in cli("plans", "manz-2021").out


def test_version():
    assert cli("--version").out == f"planengine {planengine.__version__}\n"


@pytest.mark.parametrize("plan_id", ["rational-2024", "aumann-2021"])
def test_run_imports_no_heavy_library(plan_id):
    command = [
        sys.executable,
        "-X",
        "importtime",
        "-m",
        "planengine_cli",
        "run",
        plan_id,
        "--example",
    ]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "simpleeval" in imported
    assert not imported & {"numpy", "openpyxl", "xlsxwriter", "jinja2"}


@pytest.mark.parametrize("command", ["run", "ledger"])
@pytest.mark.parametrize("named", [["example"], ["rational-2024", "--example"]])
def test_a_member_without_awards_says_nothing_of_the_others(command, named):
    told = cli(command, *named, "--year", 2022, "--member", "cfo").out
    assert "The member who is chosen has no awards for 2022." in told
