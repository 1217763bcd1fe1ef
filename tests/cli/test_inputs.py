import csv

import pytest

from support import PLANS, cli

CONTRACTS = """Vorstandsvergütung (TEUR)
Stand;15.03.2026
id;role;start;end;base_salary;sti_target;lti_target (€);Bemerkung
ceo;chair;01.01.2020;31.12.9999;1.200;200;400000;=[bold]neu
cfo;member;01.01.2020;;700;;300000
"""
KPIS = "years:\n  2025:\n    roce: 37,5 %\n    roce_target: 35%\n    profit_after_tax: 1.2m\n"


@pytest.fixture
def inputs(tmp_path):
    (tmp_path / "c.csv").write_text(CONTRACTS, encoding="utf-8")
    (tmp_path / "k.yaml").write_text(KPIS, encoding="utf-8")
    files = "--contracts", tmp_path / "c.csv", "--kpis", tmp_path / "k.yaml"
    return lambda *more: cli("inputs", "rational-2024", *files, *more)


def test_each_value_with_its_text_its_place_and_its_unit(inputs):
    found = {(x["member"], x["name"]): x for x in inputs("--format", "json").json["values"]}

    def read(*key):
        each = found[key]
        return each["value"], each["typed"], each["unit"], each["unit_from"], each["source"]["cell"]

    assert read("ceo", "base_salary") == ("1200000.00", "1.200", "TEUR", "title, A1", "E4")
    assert read("ceo", "lti_target") == ("400000.00", "400000", "€", "heading, G3", "G4")
    assert read("ceo", "start") == ("2020-01-01", "01.01.2020", None, None, "C4")
    assert read("ceo", "end") == (None, "31.12.9999", None, None, "D4")
    assert read(None, "roce") == ("37.5%", "37,5 %", None, None, None)
    assert (found[None, "roce"]["year"], found[None, "roce"]["source"]["line"]) == (2025, 3)


def test_what_was_passed_over(inputs):
    texts = [each["text"] for each in inputs("--format", "json").json["passed_over"]]
    assert texts == ["Stand", "15.03.2026", "=[bold]neu"]


def test_what_is_missing_now_and_later_does_not_fail(inputs):
    outcome = inputs("--year", 2025, "--format", "json")
    missing = {(x["member"], x["name"], x["year"]): x["needed"] for x in outcome.json["missing"]}
    assert outcome.status == 0
    assert missing["cfo", "sti_target", None] == "now"
    assert missing[None, "profit_after_tax_target", 2025] == "now"
    assert missing[None, "roce", 2027] == "later"
    assert ("ceo", "sti_target", None) not in missing


def test_one_member(inputs):
    found = inputs("--year", 2025, "--member", "ceo", "--format", "json").json
    assert {each["member"] for each in found["values"] + found["missing"]} == {"ceo", None}


def test_the_table_fits_and_text_stays_text(inputs):
    printed = inputs("--year", 2025).out
    assert max(map(len, printed.splitlines())) <= 80
    assert "TEUR (title, A1)" in printed
    assert "=[bold]neu" in printed
    rows = list(csv.reader(inputs("--format", "csv").out.splitlines()))
    assert "'=[bold]neu" in rows[-1]


@pytest.mark.parametrize("format_", ["table", "json", "csv", "markdown"])
@pytest.mark.parametrize("plan_id", PLANS)
def test_the_shipped_examples_lack_nothing_that_run_needs(plan_id, format_):
    outcome = cli("inputs", plan_id, "--example", "--format", format_)
    assert (outcome.status, outcome.err) == (0, "")
    assert not any(words in outcome.out for words in ("Missing:", '"now"', "\nmissing,"))


def test_a_what_if_that_run_refuses_is_reported():
    # The plan allows the whole board 150,000 options.
    given = "aumann-2021", "--example", "--set", "options=150001"
    assert "150,000" in cli("run", *given).err
    refused = cli("inputs", *given, "--format", "json").json["refused"]
    assert any("150,000" in each for each in refused)
