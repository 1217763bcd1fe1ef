import pytest

from boards import TERMS, contracts, kpis
from planengine import load_plan, payments
from support import edited, inputs_of, refusal

RATIONAL, MANZ = load_plan("rational-2024"), load_plan("manz-2021")


def paid(year, member=None, given=None, plan=RATIONAL, **options):
    inputs = inputs_of(plan, contracts(member or {}), given or kpis())
    (found,) = payments(plan, inputs, year, **options).members
    return found


def variable(found):
    return {
        (each.component, each.award_year, each.kind): each.amount
        for each in found.payments
        if each.component in ("sti", "lti", "cash_bonus")
    }


def test_tranches_overlap():
    found = paid(2027)
    assert variable(found) == {
        ("sti", 2026, "payout"): 180_000,
        ("lti", 2024, "payout"): 54_000,
        ("lti", 2026, "advance"): 60_000,
        ("lti", 2027, "advance"): 60_000,
    }
    assert found.total == 690_000 + 354_000


def test_advances_above_the_award_are_repaid():
    assert (
        variable(paid(2027, given=kpis(roce="20%")))["lti", 2024, "repayment"] == 48_000 - 120_000
    )


def test_forfeiture_stops_advances_and_reclaims_those_paid():
    member = {"exit": {"date": "2025-06-30", "reason": "resignation"}}
    assert variable(paid(2024, member)) == {("lti", 2024, "advance"): 60_000}
    assert variable(paid(2025, member)) == {
        ("sti", 2024, "payout"): 180_000,
        ("lti", 2024, "repayment"): -60_000,
    }


def test_a_cut_lands_on_the_tranche_of_the_year_that_passed_the_maximum():
    member = {
        "terms": {**TERMS, "base_salary": 1_900_000},  # 2,539,000 in all
        "changes": [{"from": "2025-01-01", "base_salary": 600_000}],
    }
    assert variable(paid(2027, member))["lti", 2024, "payout"] == 54_000 - 39_000
    assert variable(paid(2028, member))["lti", 2025, "payout"] == 54_000


def test_a_tranche_without_data_is_unknown_and_not_left_out():
    found = paid(2027, given=kpis([2026, 2027]))
    (unknown,) = (each for each in found.payments if each.status == "unknown")
    assert (unknown.component, unknown.award_year, found.total) == ("lti", 2024, None)
    assert "roce_target[2024]" in unknown.waits_for


def test_a_default_of_no_grant_does_not_hide_a_year_without_data():
    member = {"start": "2020-01-01", "terms": {"base_salary": 1, "sti_target": 1}}
    found = paid(2025, member, "years: {}", load_plan("max-automation"))
    assert variable(found) == {("sti", 2024, "payout"): None, ("lti", 2021, "payout"): None}


def test_this_years_fixed_pay_must_be_known():
    assert "base_salary" in refusal(paid, 2025, {"terms": {}})


@pytest.fixture
def corrected(tmp_path):
    file = tmp_path / "restated.yaml"
    file.write_text(
        "years:\n"
        "  2024: {profit_after_tax: 200000000, roce: 29%}\n"
        "  2025: {profit_after_tax: 240000000}\n"
    )
    return file


def test_a_restatement_reclaims_what_was_overpaid_and_adds_nothing(corrected):
    found = variable(paid(2027, restated=corrected))
    # The STI falls from 150% to 100%; mean ROCE to 31%, which is one more step of 18,000.
    assert {key[:2]: x for key, x in found.items() if key[2] == "clawback"} == {
        ("sti", 2024): -60_000,
        ("lti", 2024): -18_000,
    }


def test_what_is_not_yet_paid_is_not_reclaimed(corrected):
    assert ("lti", 2024, "clawback") not in variable(paid(2026, restated=corrected))


def test_without_a_clause_an_overpayment_is_only_noted(corrected):
    plan = edited("rational-2024", ("components: [sti, lti]", "components: [lti]"))
    found = paid(2025, plan=plan, restated=corrected)
    assert ("sti", 2024, "clawback") not in variable(found)
    assert "STI for 2024 was 60,000.00 too high" in found.notes[0]


def reclaimed(year, **decision):
    clawback = {"component": "cash_bonus", "amount": 50_000, "reason": "Breach", **decision}
    member = {
        "terms": {"base_salary": 260_000, "lti_target": 0},
        "years": {2024: {"clawbacks": [clawback]}},
    }
    given = kpis([2024], {"ebit": 6_000_000, "total_output": 100_000_000})
    return variable(paid(year, member, given, MANZ))["cash_bonus", 2024, "clawback"]


def test_a_decided_clawback_falls_in_the_year_of_the_decision():
    assert reclaimed(2026, date="2026-05-01") == -50_000
    assert reclaimed(2028, date="2028-04-10", paid_on="2025-04-10") == -50_000


@pytest.mark.parametrize(
    ("year", "decision", "words"),
    [
        (2029, {"date": "2029-01-02"}, "comes more than 3 years after payment"),
        (2028, {"date": "2028-04-11", "paid_on": "2025-04-10"}, "comes more than 3 years"),
        (2028, {"date": "2028-04-10"}, "Add 'paid_on'"),
        (2026, {"date": "2026-05-01", "amount": 156_001}, "of 156,000.00 paid"),
        (2024, {"date": "2024-12-01"}, "of 0.00 paid"),
        (2026, {"date": "2026-05-01", "component": "lti"}, "allows no clawback of lti"),
    ],
)
def test_a_clawback_is_held_to_what_the_plan_allows(year, decision, words):
    assert words in refusal(reclaimed, year, **decision)


def test_advances_stop_with_the_office_and_are_repaid_on_leaving():
    member = {"exit": {"office_ended": "2025-10-31", "date": "2026-04-30", "reason": "cause"}}
    assert variable(paid(2025, member)) == {("sti", 2024, "payout"): 180_000}
    assert variable(paid(2026, member))["lti", 2024, "repayment"] == -60_000
