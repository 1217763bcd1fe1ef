import shlex
import subprocess
import sys

import pytest

from support import PLANS, cli


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def files(folder):
    return {str(x.relative_to(folder)): x.read_bytes() for x in folder.rglob("*") if x.is_file()}


def suggested(outcome):
    return [shlex.split(x)[1:] for x in outcome.out.splitlines() if x.startswith("  planengine")]


def test_without_a_plan_it_writes_one_that_runs():
    running, validating = suggested(cli("init", "--out", "my board"))
    assert cli(*running).status == 0
    assert validating == ["validate", "my board/plan.yaml"]


def test_yaml_files_come_with_their_schemas(tmp_path):
    assert cli("init", "rational-2024", "--year", 2025).status == 0
    written = files(tmp_path)
    for name in ("contracts", "kpis"):
        first_line = written.pop(f"{name}.yaml").decode().splitlines()[0]
        assert written.pop(first_line.partition("$schema=")[2])
    assert written == {}


@pytest.mark.parametrize(("form", "fault"), [("yaml", "ist leer"), ("xlsx", "fehlt")])
def test_files_that_are_still_blank_say_what_is_missing(form, fault):
    (running,) = suggested(cli("init", "manz-2021", "--format", form, "--lang", "de"))
    outcome = cli(*running)
    assert outcome.status == 2
    assert f"„Dienstbeginn (start)“ {fault}" in outcome.err


def test_it_writes_nothing_if_one_name_is_taken(tmp_path):
    (tmp_path / "kpis.yaml").write_text("mine")
    outcome = cli("init", "rational-2024")
    assert outcome.status == 2
    assert "kpis.yaml: exists already" in outcome.err
    assert files(tmp_path) == {"kpis.yaml": b"mine"}


def test_only_an_identical_schema_may_be_there(tmp_path):
    for status in (0, 0, 2):
        if status:
            (tmp_path / "schemas/kpis.schema.json").write_text("{}")
        assert cli("init", "rational-2024").status == status
        for path in tmp_path.glob("*.yaml"):
            path.unlink()


@pytest.mark.parametrize("arguments", [["--format", "xlsx"], ["rational-2024", "--year", "25"]])
def test_unusable_options(arguments, tmp_path):
    assert cli("init", *arguments).status == 2
    assert files(tmp_path) == {}


def test_running_the_examples_loads_nothing_for_workbooks():
    script = f"""
import contextlib, sys
from planengine_cli.main import main
for plan in {PLANS}:
    with contextlib.suppress(SystemExit):
        main(["run", plan, "--example"])
sys.exit(str(sorted({{"openpyxl", "xlsxwriter", "planengine.files.xlsx"}} & set(sys.modules))))
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stderr.strip() == "[]"
