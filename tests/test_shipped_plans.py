import json
from datetime import date

import pytest
from jsonschema import Draft202012Validator
from ruamel.yaml import YAML

from planengine import load_plan, run, shipped
from planengine.language.rules import Rule, reachable
from planengine.pay.examples import examples, failures
from support import PLANS, example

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
