import pytest

from boards import TERMS, contracts, kpis
from planengine import explain, explain_exits, explain_payments, load_plan, run
from support import PLANS, example, inputs_of, refusal

RATIONAL = load_plan("rational-2024")


def steps(component, member=None, given=None, how=explain, year=2025):
    inputs = inputs_of(RATIONAL, contracts(member or {}), given or kpis())
    return how(RATIONAL, inputs, year, component=component).workings[0].steps


def test_each_step_has_its_figures_and_its_source():
    found = steps("sti", {"start": "2025-07-01"})
    workings = [(each.working, each.value, each.source) for each in found if each.working]
    assert workings == [
        ("220,000,000.00 / 200,000,000.00", "110%", "B.I.3.1"),
        ("110% is 5 full steps of 2% above 100%: 100% + 5 × 10%", "150%", "B.I.3.1"),
        ("120,000.00 × 150%", "180,000.00", "B.I.3.1"),
        ("180,000.00 keeps to the limit of 240,000.00", "180,000.00", "B.I.3.1"),
        ("180,000.00 × 6 of 12 months", "90,000.00", "B.I.3.1"),
    ]
    assert found[0].source.startswith("contracts.yaml:")


def test_a_figure_that_just_misses_a_step_is_not_rounded_onto_it():
    assert "113.9999…%" in [
        each.value for each in steps("sti", given=kpis(profit_after_tax=227_999_999))
    ]


def test_a_cap_that_bites_says_so():
    found = steps("lti", given=kpis(non_financial_achievement="130%"))
    assert "the cap bites: 130% is cut to 100%" in [each.working for each in found]


def test_a_cut_under_the_maximum_is_the_last_step():
    last = steps("lti", {"terms": {**TERMS, "base_salary": 1_900_000}})[-1]
    assert (last.value, last.source) == ("135,000.00", "B.II")


def test_a_balance_shows_the_award_and_the_advances():
    last = steps("lti", how=explain_payments, year=2027)[-1]
    assert (last.working, last.value) == (
        "the award of 174,000.00, less 120,000.00 paid",
        "54,000.00",
    )


def test_an_exit_shows_the_set_off():
    member = {
        "end": "2029-12-31",
        "exit": {"date": "2026-06-30", "reason": "dismissal", "annual_pay": 900_000},
    }
    last = explain_exits(RATIONAL, inputs_of(RATIONAL, contracts(member))).workings[0].steps[-1]
    assert last.working.startswith("1,800,000.00 − 900,000.00 (Non-compete pay)")


@pytest.mark.parametrize("plan_id", PLANS)
def test_tracing_changes_no_amount(plan_id):
    traced = {
        (each.member, each.component): each.amount for each in explain(*example(plan_id)).workings
    }
    for member in run(*example(plan_id)).members:
        assert all(
            traced[member.id, name] == each.amount for name, each in member.components.items()
        )


def test_an_unknown_component_gets_a_suggestion():
    assert "Did you mean 'lti'?" in refusal(steps, "ltip")
