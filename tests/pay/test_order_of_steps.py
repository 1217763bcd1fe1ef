"""Cap, forfeiture, malus and adjustments keep their order wherever an award is valued or paid."""

import pytest

from pay.small_plans import (
    RESIGNED,
    SALARY,
    adjusted,
    award,
    case_of,
    cash,
    entries,
    figures,
    flows,
    leaves,
    long_term,
    on_leaving,
    parts,
    plan_with,
    shares,
)

KEEPS_HALF = [RESIGNED | {"keeps": "50%"}]


@pytest.mark.parametrize(("malus", "amount"), [("0%", 170_000), ("5%", 161_500), ("10%", 153_000)])
def test_a_malus_comes_after_the_cap_on_instalments_with_a_factor(malus, amount):
    # 90,000 + 60,000 × 150% is 180,000, which the cap takes to 170,000.
    due = parts("year + 1", "year + 3", factor="result[year + 2]")
    assert award(case_of(plan_with(cash(due=due, cap=170_000, malus=malus)))).amount == amount


@pytest.mark.parametrize(
    ("cap", "amount"), [(200_000, 75_000), (100_000, 50_000), (70_000, 35_000)]
)
@pytest.mark.parametrize("form", [shares, long_term])
def test_a_leaver_keeps_a_share_of_the_capped_award_in_cash_and_in_units(form, cap, amount):
    plan = plan_with(form(cap=cap, forfeited=KEEPS_HALF))
    assert award(case_of(plan, exit=leaves("2021-06-30"))).amount == amount


def test_an_instalment_that_is_half_kept_has_half_of_what_is_left_of_the_cap():
    # The first is worth 90,000. Of the second's 60,000 the cap leaves 10,000, and half is kept.
    due = parts("year + 3", "year + 4", forfeited=KEEPS_HALF)
    plan = plan_with(shares(cap=100_000, due=due))
    assert award(case_of(plan, exit=leaves("2021-06-30"))).amount == 95_000


def test_the_balance_of_an_advance_takes_back_no_more_than_a_clawback_has_left():
    bonus = long_term(advances=[{"amount": 120_000, "due": "year"}])
    plan = plan_with(bonus, clawback={"misconduct": {"components": ["bonus"], "source": "§ 7"}})
    reclaim = {"component": "bonus", "amount": 100_000, "date": "2021-06-30", "reason": "Breach"}
    case = case_of(plan, figures(result={2022: "70%"}), years={2020: {"clawbacks": [reclaim]}})
    assert flows(case) == [
        (2020, "advance", 120_000),
        (2021, "clawback", -100_000),
        (2023, "repayment", -20_000),
    ]


def test_the_ledger_says_what_the_maximum_took_off_an_award_that_vests():
    plan = plan_with(cash(), {"salary": SALARY}, maximum={"limit": 250_000, "cut": ["bonus"]})
    (vested,) = entries(case_of(plan), "vested")
    assert vested.amount == 130_000
    assert "20,000.00" in vested.note


@pytest.mark.parametrize(
    ("years", "value"),
    [
        ({}, 100_000),
        ({2020: {"malus": "100%"}}, 0),
        ({2020: {"malus": "25%"}}, 75_000),
        (adjusted(-40_000), 60_000),
    ],
)
def test_a_leavers_open_tranche_counts_at_target_after_what_was_decided(years, value):
    plan = plan_with(long_term(malus="malus"))
    case = case_of(plan, figures(through=2021), exit=leaves("2020-12-31"), years=years)
    (tranche,) = on_leaving(case).tranches
    assert (tranche.value, tranche.is_at_target) == (value, True)
