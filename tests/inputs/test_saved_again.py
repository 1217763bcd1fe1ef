"""However the inputs are saved, the cents are the same."""

import json
import shutil
from functools import cache

import pytest

from inputs.saving import as_csv_files, as_text, as_workbook, example_data
from planengine import exits, load_inputs, load_plan, run, shipped
from support import PLANS, example, inputs_of, refusal

CONTRACTS = """
members:
  - id: ceo
    role: member
    start: 2021-01-01
    end: 2028-12-31
    terms: {base_salary: 400_000, lti_target: 300_000, non_compete: true}
    changes:
      - {from: 2025-07-16, role: chair, base_salary: 480_000.50}
    unpaid:
      - {from: 2025-03-16, to: 2025-05-31}
    exit: {date: 2026-06-30, reason: dismissal, last_worked: 2026-03-31, annual_pay: 900_000}
    years:
      2025:
        malus_lti: 12.5%
        adjustments:
          - {component: cash_bonus, amount: -2_000, reason: "Sale of a division, in part"}
        clawbacks:
          - {component: cash_bonus, amount: 5_000, date: 2026-09-15, paid_on: 2026-04-30,
             reason: Breach}
"""
KPIS = """
years:
  2025:
    ebit: 19_800_000
    total_output: 341_000_000
    ebitda: 35_000_000
    revenue: 312_000_000
    sti_goals:
      - {name: Emissions, weight: 60%, achievement: 110%}
      - {name: Diversity, weight: 40%, achievement: 100%}
    grant_price: 50.125
    shares_at_grant: 8_500_000
    vesting_date: 2029-06-30
members:
  ceo:
    2025:
      sti_goals: [{name: Safety, weight: 100%, achievement: 70%}]
"""


def outcome(plan, inputs, year):
    result = run(plan, inputs, year)
    return result.members, result.grounds.warnings, exits(plan, inputs).members


@cache
def expected(plan_id):
    plan, inputs, year = example(plan_id)
    return plan, year, outcome(plan, inputs, year)


def assert_same_cents(plan_id, contracts, kpis):
    plan, year, wanted = expected(plan_id)
    assert outcome(plan, load_inputs(plan, contracts, kpis), year) == wanted


@pytest.mark.parametrize("plan_id", PLANS)
def test_as_one_workbook(plan_id, tmp_path):
    book = as_workbook(tmp_path / "board.xlsx", *example_data(plan_id))
    assert_same_cents(plan_id, book, book)


@pytest.mark.parametrize("locale", ["de", "en"])
@pytest.mark.parametrize("plan_id", PLANS)
def test_as_excel_saves_csv(plan_id, locale, tmp_path):
    contracts, kpis = as_csv_files(tmp_path, *example_data(plan_id), locale)
    if (plan_id, locale) == ("max-automation", "en"):  # each of its dates is a 2nd of June
        message = refusal(assert_same_cents, plan_id, contracts, kpis)
        assert "'6/2/2025' may mean 2025-02-06 or 2025-06-02" in message
        kpis.write_text("locale,en\n" + kpis.read_text("utf-8-sig"))
    assert_same_cents(plan_id, contracts, kpis)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("plan_id", PLANS)
def test_as_notepad_saves(plan_id, encoding, tmp_path):
    for path in shipped.example_folder(plan_id).iterdir():
        text = path.read_text("utf-8").rstrip().replace("\n", "\r\n")
        name = path.name.replace(".yaml", ".yaml.txt")
        (tmp_path / name).write_bytes(text.encode(encoding))
    assert_same_cents(plan_id, tmp_path / "contracts.yaml.txt", tmp_path / "kpis.yaml.txt")


@pytest.mark.parametrize("plan_id", PLANS)
def test_as_json(plan_id, tmp_path):
    contracts, kpis, prices = example_data(plan_id)
    (tmp_path / "contracts.json").write_text(json.dumps(contracts, indent="\t"))
    (tmp_path / "kpis.json").write_text(json.dumps(kpis, separators=",:"))
    if prices:
        shutil.copy(prices, tmp_path)
    assert_same_cents(plan_id, tmp_path / "contracts.json", tmp_path / "kpis.json")


@pytest.mark.parametrize("form", ["xlsx", "csv"])
def test_a_table_can_say_all_that_yaml_can(form, tmp_path):
    plan, data = load_plan("manz-2021"), (as_text(CONTRACTS), as_text(KPIS))
    if form == "xlsx":
        files = [as_workbook(tmp_path / "board.xlsx", *data)] * 2
    else:
        files = as_csv_files(tmp_path, *data, None, "de")
    from_table, from_yaml = load_inputs(plan, *files), inputs_of(plan, CONTRACTS, KPIS)
    assert outcome(plan, from_table, 2025) == outcome(plan, from_yaml, 2025)
    (table_member,), (yaml_member,) = from_table.members, from_yaml.members
    assert table_member.exit.last_worked == yaml_member.exit.last_worked
    (reclaim,) = table_member.reclaims
    assert (reclaim.amount, str(reclaim.decided), str(reclaim.paid_on)) == (
        5000,
        "2026-09-15",
        "2026-04-30",
    )
