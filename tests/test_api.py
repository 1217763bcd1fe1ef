"""The public names and arguments. A release may add to these, and never take away."""

import inspect

import pytest

import planengine

ASKS = "members readings"
SIGNATURES = {
    "blank_inputs": "plan year * format language",
    "diff": f"old new inputs year * {ASKS} scenarios draws seed progress",
    "exits": f"plan inputs * {ASKS} date reason",
    "explain": f"plan inputs year * {ASKS} component",
    "explain_exits": f"plan inputs * {ASKS} component date reason",
    "explain_payments": f"plan inputs year * {ASKS} component restated",
    "ledger": f"plan inputs year * {ASKS}",
    "load_company": "company * what_if readings",
    "load_inputs": "plan contracts kpis * what_if other_plan",
    "load_plan": "plan *",
    "load_scenarios": "plan file * sweep other_plan",
    "payments": f"plan inputs year * {ASKS} restated",
    "report": f"plan inputs year out * {ASKS} language granted comparison",
    "report_company": "company year out * annex language granted comparison amounts_in members",
    "run_company": "company year members *",
    "run": f"plan inputs year * {ASKS}",
    "simulate": f"plan inputs year scenarios * {ASKS} draws seed progress",
    "starter_files": "*",
    "validate": f"plan inputs year * {ASKS} agm strict",
}


def test_the_public_names():
    assert set(planengine.__all__) == {*SIGNATURES, "Company", "InputError", "Inputs", "Plan"}
    assert all(getattr(planengine, name).__name__ == name for name in planengine.__all__)


@pytest.mark.parametrize("name", SIGNATURES)
def test_a_functions_arguments(name):
    positional, keywords = map(str.split, SIGNATURES[name].split("*"))
    found = list(inspect.signature(getattr(planengine, name)).parameters)
    assert found[: len(positional)] == positional
    assert set(found[len(positional) :]) == set(keywords)
