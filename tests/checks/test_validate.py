from decimal import Decimal

import pytest

from boards import contracts
from planengine import load_plan, run, shipped, validate
from support import PLANS, edited, inputs_of, refusal


def statuses(result):
    return {each.id: each.status for each in result.findings}


@pytest.mark.parametrize("plan_id", PLANS)
def test_a_shipped_plan_has_no_error_or_warning(plan_id):
    result = validate(plan_id)
    assert {x for id_, x in statuses(result).items() if id_.startswith("plan-")} <= {
        "met",
        "not_applicable",
    }
    assert result.passed is (plan_id != "aumann-2021")


def test_errors_in_the_file_are_findings_with_their_lines(tmp_path):
    text = shipped.complete_plans()["rational-2024"].read_text(encoding="utf-8")
    text = text.replace("weight: 75%", "weight: 70%").replace("rate * base_salary", "rate * salary")
    (tmp_path / "plan.yaml").write_text(text, encoding="utf-8")
    result = validate(tmp_path / "plan.yaml")
    assert statuses(result) == {"plan-names": "not_met", "plan-weights": "not_met"}
    assert "rate * salary" in text.splitlines()[result.findings[0].line - 1]
    assert result.verdict == "Failed: 2 errors."


@pytest.mark.parametrize("text", ["id: [", "just words", "members: []"])
def test_a_file_that_is_no_plan_is_refused(tmp_path, text):
    (tmp_path / "plan.yaml").write_text(text)
    assert "plan.yaml" in refusal(validate, tmp_path / "plan.yaml")


def test_a_declared_departure_is_explained_and_passes_strict():
    rules = ["dcgk-g3", "dcgk-g10-shares", "dcgk-g10-four-years", "dcgk-g14"]
    departures = "".join(
        f"  {rule}: {{reason: The founders hold the majority}}\n" for rule in rules
    )
    result = validate(
        edited("rational-2024", ("states:", f"departures:\n{departures}states:")), strict=True
    )
    assert [statuses(result)[rule] for rule in rules] == ["explained"] * 4
    assert result.passed
    assert result.declare == ("dcgk-g3", "dcgk-g10-shares", "dcgk-g10-four-years")
    assert not validate("rational-2024", strict=True).passed


def test_a_legal_duty_cannot_be_declared_away():
    plan = edited(
        "aumann-2021", ("states:", "departures: {aktg-87a-maximum: {reason: No}}\nstates:")
    )
    assert statuses(validate(plan))["aktg-87a-maximum"] == "not_met"


@pytest.fixture(scope="module")
def outlook():
    plan = load_plan("rational-2021")
    return validate(plan, inputs_of(plan, contracts()), 2025).members[0]


def test_the_values_given_for_a_bound_reach_it(outlook):
    plan = load_plan("rational-2021")
    for reach, bound in ((outlook.lowest, 690_000), (outlook.highest, 1_350_000)):
        assert reach.is_exact
        assert (
            run(plan, inputs_of(plan, contracts(), what_if=reach.inputs), 2025).members[0].total
            == bound
        )


def test_a_reading_is_worth_so_many_euros(outlook):
    worth = {each.choice: abs(each.difference) for each in outlook.readings}
    # At 110% of a 35% target: 200% against 130%, on three quarters of 240,000.
    assert worth["absolute"] >= Decimal(126_000)
    assert worth["days"] == 0


def test_a_company_outside_germany_is_not_held_to_german_law():
    abroad = validate(edited("aumann-2021", ("currency: EUR", "currency: EUR\ncountry: AT")))
    legal = [each for each in abroad.findings if each.id.startswith(("aktg-", "dcgk-"))]
    assert {each.status for each in legal} == {"not_applicable"}
    assert (abroad.passed, abroad.declare) == (True, ())


@pytest.mark.parametrize(("tolerance", "status"), [(499, "not_met"), (500, "met")])
def test_an_example_may_be_off_by_its_tolerance(tolerance, status):
    edit = "{sti: 340_000}", f"{{sti: 340_500}}\n    tolerance: {tolerance}"
    findings = validate(edited("rational-2024", edit)).findings
    assert next(each.status for each in findings if each.id == "plan-examples") == status
