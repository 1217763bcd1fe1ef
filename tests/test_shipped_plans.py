import json
from datetime import date

import pytest
from jsonschema import Draft202012Validator
from ruamel.yaml import YAML

from planengine import load_plan, payments, run, shipped
from planengine.language.rules import Rule, reachable
from planengine.pay.examples import examples, failures
from support import PLANS, example, one_member, refusal

FILES = shipped.complete_plans() | shipped.excerpts()


@pytest.mark.parametrize("plan_id", FILES)
def test_the_plans_own_examples_hold(plan_id):
    plan = load_plan(plan_id)
    assert plan.id == plan_id
    assert examples(plan)
    assert [str(fault) for each in examples(plan) for fault in failures(plan, each)] == []


@pytest.mark.parametrize("plan_id", PLANS)
def test_every_rule_cites_its_clause(plan_id):
    rules = [each for each in reachable(*load_plan(plan_id).rules()) if isinstance(each, Rule)]
    assert rules
    assert [rule.name for rule in rules if not rule.source] == []


@pytest.mark.parametrize("plan_id", PLANS)
def test_the_example_inputs_settle_every_award(plan_id):
    result = run(*example(plan_id))
    assert [member.total is not None for member in result.members] == [True, True]
    assert result.grounds.warnings == ()


def as_an_editor_reads(data):
    """YAML 1.2 has no dates, and JSON's keys are text."""
    if isinstance(data, dict):
        return {str(key): as_an_editor_reads(value) for key, value in data.items()}
    if isinstance(data, list):
        return [as_an_editor_reads(item) for item in data]
    return str(data) if isinstance(data, date) else data


@pytest.mark.parametrize("schema", ["plan", "contracts", "kpis"])
def test_an_editor_finds_no_fault_in_the_shipped_files(schema):
    definition = json.loads((shipped.SCHEMAS / f"{schema}.schema.json").read_text("utf-8"))
    Draft202012Validator.check_schema(definition)
    paths = FILES.values() if schema == "plan" else shipped.PLANS.glob(f"examples/*/{schema}.yaml")
    documents = [as_an_editor_reads(YAML(typ="safe").load(path)) for path in paths]
    assert documents
    validator = Draft202012Validator(definition)
    assert [error.message for each in documents for error in validator.iter_errors(each)] == []


def test_manz_pays_its_shares_in_the_year_in_which_they_vest():
    plan, inputs, _ = example("manz-2021", what_if={"vesting_date[2021]": "2026-01-02"})
    years = [
        year
        for year in (2025, 2026)
        for each in payments(plan, inputs, year, members=["coo"]).members[0].payments
        if (each.component, each.award_year) == ("lti", 2021)
    ]
    assert years == [2026]


@pytest.mark.parametrize(("malus", "warns"), [("0%", True), ("50%", True), ("100%", False)])
def test_manz_warns_of_an_sti_clawback_while_the_lti_stands(malus, warns):
    clawback = {"component": "cash_bonus", "amount": 1, "date": "2026-05-01", "reason": "Breach"}
    goals = [{"name": "All", "weight": "100%", "achievement": "100%"}]
    loaded = one_member(
        load_plan("manz-2021"),
        {2024: {"ebit": 6, "total_output": 100, "sti_goals": goals, "vesting_date": "2028-06-30"}},
        terms={"base_salary": 260_000, "lti_target": 100_000},
        years={2024: {"malus_lti": malus, "clawbacks": [clawback]}},
    )
    warnings = payments(*loaded, 2026).grounds.warnings
    assert any("B.III" in each for each in warnings) is warns


def test_manz_names_the_claims_that_it_reserves(tmp_path):
    (tmp_path / "restated.yaml").write_text("years: {2021: {ebit: 0}}")
    found = payments(*example("manz-2021")[:2], 2022, restated=tmp_path / "restated.yaml")
    assert "reserves other claims (B.III)" in found.members[0].notes[0]


@pytest.mark.parametrize("plan_id", ["rational-2021", "rational-2024"])
def test_rationals_pension_is_a_ceiling(plan_id):
    lower = run(*example(plan_id, what_if={"pension_rate": "10%"})).members[0].components
    assert lower["pension"].amount == lower["base_salary"].amount / 10
    assert "at most 15% (B.I.2)" in refusal(example, plan_id, what_if={"pension_rate": "16%"})


@pytest.mark.parametrize(("year", "warnings"), [(2021, 0), (2024, 1)])
def test_max_warns_of_a_sign_on_payment_to_a_sitting_member(year, warnings):
    plan, inputs, _ = example("max-automation", what_if={"ceo.sign_on": "500000"})
    found = run(plan, inputs, year)
    assert found.members[0].components["sign_on"].amount == 500_000
    assert sum("5.1.2" in each for each in found.grounds.warnings) == warnings
