"""One award before the maximum: malus, adjustments, achievement, and its worth while it is open."""

from decimal import Decimal

import pytest

from pay.small_plans import (
    RESIGNED,
    adjusted,
    award,
    case_of,
    cash,
    figures,
    flows,
    leaves,
    long_term,
    parts,
    plan_with,
    shares,
)
from planengine import run
from support import refusal

DEFERRED = parts("year + 1", "year + 3", factor="result[year + 2]")
AT_RISK = parts("year + 1", "year + 3", forfeited=[RESIGNED])
BY_RESULT = {"profit": {"formula": "result"}}


@pytest.mark.parametrize("bonus", [cash(malus="malus"), shares(malus="malus")])
@pytest.mark.parametrize(
    ("malus", "amount", "shown"),
    [("0%", 150_000, None), ("20%", 120_000, "20%"), ("100%", 0, "100%")],
)
def test_a_malus_takes_its_share_off_the_award(bonus, malus, amount, shown):
    found = award(case_of(plan_with(bonus), years={2020: {"malus": malus}}))
    assert (found.amount, found.malus) == (amount, shown)


@pytest.mark.parametrize("malus", ["-1%", "101%"])
def test_a_malus_lies_between_nothing_and_everything(malus):
    case = case_of(plan_with(cash(malus="malus")), years={2020: {"malus": malus}})
    assert f"is {malus}" in refusal(award, case).replace("−", "-")


def test_a_forfeited_award_shows_no_malus():
    plan = plan_with(cash(malus="malus", forfeited=[RESIGNED]))
    found = award(case_of(plan, years={2020: {"malus": "20%"}}, exit=leaves("2020-06-30")))
    assert (found.amount, found.malus) == (0, None)


@pytest.mark.parametrize(
    ("amounts", "expected"),
    [([10_000], 130_000), ([-10_000, 4_000], 114_000), ([-120_000], 0)],
)
def test_adjustments_come_after_the_malus(amounts, expected):
    years = {2020: adjusted(*amounts)[2020] | {"malus": "20%"}}  # which leaves 120,000
    found = award(case_of(plan_with(cash(malus="malus")), years=years))
    assert found.amount == expected
    assert [each.amount for each in found.adjustments] == amounts


def test_an_adjustment_reaches_only_its_own_year_and_component():
    case = case_of(plan_with(cash(), {"other": cash()}), years=adjusted(10_000))
    found = [award(case), award(case, "other"), award(case, year=2021)]
    assert [each.amount for each in found] == [160_000, 150_000, 150_000]


def test_an_adjustment_cannot_take_an_award_below_zero():
    message = refusal(award, case_of(plan_with(cash()), years=adjusted("-150000.01")))
    assert "0.01" in message
    assert "instalment" not in message


def test_an_adjustment_cannot_take_one_instalment_below_zero():
    kpis = figures(result={2022: "0%"})  # 90,000 and nothing; 40% of 10,000 comes off the latter
    message = refusal(award, case_of(plan_with(cash(due=DEFERRED)), kpis, years=adjusted(-10_000)))
    assert "instalment" in message
    assert "4,000.00" in message


def test_an_adjustment_is_spread_by_the_shares_of_the_instalments():
    found = award(case_of(plan_with(cash(due=DEFERRED)), years=adjusted(-10_000)))
    assert [each.amount for each in found.instalments] == [90_000 - 6_000, 90_000 - 4_000]
    assert found.amount == 170_000


def test_an_award_that_is_reduced_while_open_stays_open():
    found = award(case_of(plan_with(long_term()), figures(2020), years=adjusted(-10_000)))
    assert (found.status, found.waits_for) == ("open", ("result[2022]",))


def test_an_adjustment_lapses_with_a_forfeited_award_and_a_warning_says_so():
    plan = plan_with(cash(forfeited=[RESIGNED]))
    result = run(*case_of(plan, years=adjusted(10_000), exit=leaves("2020-06-30")), 2020)
    found = result.members[0].components["bonus"]
    assert (found.amount, found.adjustments) == (0, ())
    assert ["lapses" in each for each in result.grounds.warnings] == [True]


def test_an_adjustment_stands_where_nothing_was_granted():
    plan = plan_with(cash(granted_if="grant > 500_000", forfeited=[RESIGNED]))
    case = case_of(plan, years=adjusted(10_000), exit=leaves("2020-06-30"))
    assert award(case).amount == 10_000
    assert flows(case) == [(2021, "payout", 10_000)]


@pytest.mark.parametrize(
    "bonus", [cash(granted_if="grant > 100_000"), shares(granted_if="grant > 100_000")]
)
def test_what_is_not_granted_needs_no_figures(bonus):
    found = award(case_of(plan_with(bonus), {}))
    assert (found.amount, found.status, found.instalments) == (0, "final", ())


@pytest.mark.parametrize("due", [None, AT_RISK])
@pytest.mark.parametrize(("result", "amount"), [("150%", 150_000), ("50%", 0), (None, None)])
def test_a_grant_can_turn_on_a_later_year(due, result, amount):
    plan = plan_with(cash(granted_if="result[year + 1] > 100%", due=due))
    assert award(case_of(plan, figures(result={2021: result}))).amount == amount


@pytest.mark.parametrize(
    ("bonus", "member", "total"),
    [
        (long_term(), {}, 100_000),
        (long_term(due=parts("year + 3", "year + 4")), {}, 100_000),
        (long_term(prorate=True), {"start": "2020-10-01"}, 25_000),
        (long_term(target=None, amount="grant * result[final_year]"), {}, None),
        (cash(due=DEFERRED), {}, 90_000 + 40_000),  # the first instalment is settled
        (
            long_term(forfeited=[RESIGNED | {"keeps": "25%"}]),
            {"exit": leaves("2021-06-30")},
            25_000,
        ),
        (long_term(forfeited=[{"if": "result[year + 1] < 50%", "keeps": "25%"}]), {}, 100_000),
    ],
)
def test_what_is_open_counts_at_target(bonus, member, total):
    (found,) = run(*case_of(plan_with(bonus), figures(2020), **member), 2020).members
    assert (found.total, found.total_at_target) == (None, total)


@pytest.mark.parametrize(
    ("keys", "member", "achievement"),
    [
        ({}, {}, "150%"),
        ({"cap": "120% * target"}, {}, "150%"),
        ({"target": None, "amount": "salary * achievement"}, {}, "150%"),
        ({"amount": "salary * achievement"}, {}, "180%"),  # 180,000 of a target of 100,000
        ({"amount": "salary * achievement"}, {"terms": {"salary": 1, "grant": 0}}, None),
        ({"only_if": "result > 200%"}, {}, None),
        ({"granted_if": "result > 200%"}, {}, None),
        ({"forfeited": [RESIGNED]}, {"exit": leaves("2020-06-30")}, None),
        ({"prorate": True}, {"unpaid": [{"from": "2020-01-01", "to": "2020-12-31"}]}, None),
    ],
)
def test_the_achievement_is_shown_against_the_target_where_there_is_one(keys, member, achievement):
    plan = plan_with(cash(**{"amount": None, "criteria": BY_RESULT} | keys))
    assert award(case_of(plan, **member)).achievement == achievement


def test_a_gate_that_opens_during_the_year_shows_the_achievement():
    plan = plan_with(cash(amount=None, criteria=BY_RESULT, only_if="role = 'chair'", prorate=True))
    found = award(case_of(plan, changes=[{"from": "2020-07-01", "role": "chair"}]))
    assert (found.amount, found.achievement) == (75_000, "150%")


def test_an_award_is_rounded_once_after_proration_and_malus():
    plan = plan_with(cash(amount="target", prorate=True, malus="malus"))
    case = case_of(plan, start="2020-05-01", years={2020: {"malus": "50%"}})
    # 100,000 × 8/12 × 50%. Rounding after each step would give 33,333.34.
    assert award(case).amount == Decimal("33333.33")
