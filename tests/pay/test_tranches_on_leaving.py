"""Which tranches an exit lists, what is kept of each, and what is still to pay."""

import pytest

from pay.small_plans import (
    RESIGNED,
    SALARY,
    adjusted,
    case_of,
    cash,
    figures,
    june,
    leaves,
    long_term,
    on_leaving,
    parts,
    plan_with,
    shares,
)
from planengine import exits

NO_GRANT = {"salary": 120_000, "grant": 0}
NO_TARGET = {"target": None, "amount": "grant * result[final_year]"}
HALVED = "if(exit_reason = 'resignation', 50%, 100%)"
BY_RESULT = {"profit": {"formula": "result[final_year]"}}


def resigning(bonus, day="2021-06-30", kpis=None, **member):
    return case_of(plan_with(bonus, {"salary": SALARY}), kpis, exit=leaves(day), **member)


def listed(case):
    return [each.award_year for each in on_leaving(case).tranches]


def tranche(case, year=2020):
    (found,) = (each for each in on_leaving(case).tranches if each.award_year == year)
    return found


@pytest.mark.parametrize(
    ("bonus", "day", "years"),
    [
        (cash(), "2021-12-31", [2020, 2021]),
        (cash(), "2022-01-01", [2021, 2022]),
        (cash(due=june(1)), "2021-06-29", [2020, 2021]),
        (cash(due=june(1)), "2021-06-30", [2021]),
        (cash(due=parts("year + 1", "year + 3")), "2022-06-30", [2020, 2021, 2022]),
        (cash(forfeited=[RESIGNED]), "2022-06-30", [2020, 2021, 2022]),  # 2020 is repaid
        (cash(due=june(1), forfeited=[RESIGNED]), "2021-06-30", [2020, 2021]),
        (cash(granted_if="year = 2020"), "2021-06-30", [2020]),
    ],
)
def test_a_tranche_is_listed_while_it_runs_or_has_something_to_be_repaid(bonus, day, years):
    assert listed(resigning(bonus, day)) == years


def test_a_tranche_is_listed_if_a_figure_takes_it_back_even_twenty_years_on():
    bonus = cash(granted_if="year = 2020", forfeited=[{"if": "result[year + 20] < 50%"}])
    found = tranche(resigning(bonus, "2022-06-30", figures(2045, result={2040: "10%"})))
    assert (found.outcome, found.paid, found.to_pay) == ("lost", 150_000, -150_000)


def test_a_year_without_a_paid_day_has_no_tranche():
    unpaid = [{"from": "2021-01-01", "to": "2021-06-30"}]
    assert listed(resigning(long_term(prorate=True), unpaid=unpaid)) == [2020]


@pytest.mark.parametrize(
    ("bonus", "member", "years"),
    [
        (long_term(), {}, []),
        (long_term(), {"years": adjusted(5_000)}, [2020]),
        (long_term(amount="target * result[final_year] + 1 EUR"), {}, [2020, 2021]),
        (long_term(amount="salary * result[final_year]"), {}, [2020, 2021]),
        (long_term(amount="salary * result[final_year]", forfeited=[RESIGNED]), {}, [2020, 2021]),
        (long_term(**NO_TARGET), {}, []),
        (long_term(**NO_TARGET), {"years": adjusted(5_000)}, [2020]),
        (
            long_term(target=None, amount="if(exit_reason = 'none', 0 EUR, salary)"),
            {},
            [2020, 2021],
        ),
    ],
)
def test_without_a_target_amount_only_what_can_pay_is_listed(bonus, member, years):
    assert listed(resigning(bonus, terms=NO_GRANT, **member)) == years


def test_an_open_tranche_with_a_target_of_nothing_is_not_listed():
    bonus = long_term(amount="min(target, salary * result[final_year])")
    assert listed(resigning(bonus, kpis=figures(2021), terms=NO_GRANT)) == []


def test_a_tranche_with_a_target_is_listed_even_if_it_came_to_nothing():
    found = tranche(resigning(cash(), kpis=figures(result={2020: "0%"})))
    assert (found.outcome, found.value, found.to_pay) == ("kept", 0, 0)


def test_a_year_without_data_is_named_and_not_listed():
    found = on_leaving(resigning(long_term(granted_if="malus > 0%"), kpis=figures(since=2021)))
    assert found.tranches == ()
    assert any("2020" in each for each in found.notes)


@pytest.mark.parametrize(
    ("keys", "outcome", "share", "value", "at_target"),
    [
        ({}, "kept", "100%", 150_000, 100_000),
        ({"forfeited": [RESIGNED]}, "lost", "0%", 0, None),
        ({"forfeited": [RESIGNED | {"keeps": "25%"}]}, "partly_kept", "25%", 37_500, 25_000),
        (
            {"due": parts("year + 3", "year + 4", forfeited=[RESIGNED | {"keeps": "25%"}])},
            "partly_kept",
            "70%",  # 60%, and a quarter of 40%
            105_000,
            70_000,
        ),
        (
            {"amount": f"target * result[final_year] * {HALVED}", "forfeited": [RESIGNED]},
            "lost",
            "0%",
            0,
            None,
        ),
        (
            {"amount": f"target * achievement * {HALVED}", "criteria": BY_RESULT},
            "kept",
            "50%",
            75_000,
            50_000,
        ),
        (
            {
                "amount": f"target * achievement * {HALVED}",
                "criteria": BY_RESULT,
                "forfeited": [RESIGNED | {"keeps": "40%"}],
            },
            "partly_kept",
            "20%",
            30_000,
            20_000,
        ),
        (
            {"amount": "target * if(exit_reason = 'death', 100%, result[final_year])"},
            "kept",
            "100%",
            150_000,
            100_000,
        ),
    ],
)
def test_what_is_kept_counts_at_its_amount_or_while_open_at_target(
    keys, outcome, share, value, at_target
):
    settled = tranche(resigning(long_term(**keys)))
    assert (settled.outcome, settled.share_kept) == (outcome, share)
    assert (settled.value, settled.to_pay, settled.is_at_target) == (value, value, False)
    assert (settled.source == "§ 9") == (outcome != "kept")

    still_open = tranche(resigning(long_term(**keys), kpis=figures(2021)))
    assert (still_open.share_kept, still_open.value) == (share, at_target or 0)
    assert still_open.is_at_target == bool(at_target)


@pytest.mark.parametrize(("start", "share"), [("2020-01-01", "50%"), ("2021-04-01", "33.33%")])
def test_the_last_years_share_is_of_the_time_that_would_have_been_served(start, share):
    assert tranche(resigning(cash(prorate=True), start=start), 2021).share_kept == share


def fixed_at_target(kpis):
    amount = "target * if(exit_reason = 'resignation', 100%, achievement)"
    return tranche(resigning(long_term(amount=amount, criteria=BY_RESULT), kpis=kpis))


def test_an_exit_that_fixes_the_achievement_is_measured_against_the_real_one():
    found = fixed_at_target(figures(result={2022: "200%"}))
    assert (found.share_kept, found.value) == ("50%", 100_000)


def test_an_exit_that_fixes_the_achievement_pays_where_staying_would_not():
    assert fixed_at_target(figures(result={2022: "0%"})).value == 100_000


def test_an_open_award_that_an_exit_fixes_at_target_is_kept_in_full():
    found = fixed_at_target(figures(2021))
    assert (found.share_kept, found.value, found.is_at_target) == ("100%", 100_000, False)


@pytest.mark.parametrize(
    ("bonus", "outcome", "waits_for"),
    [
        (long_term(**NO_TARGET), "kept", ()),
        (long_term(amount=f"target * result[final_year] * {HALVED}"), "kept", ()),
        (shares({"factor": f"result[final_year] * {HALVED}"}), "kept", ()),
        (long_term(forfeited=[{"if": "result[year + 2] < 50%"}]), "unknown", ("result[2022]",)),
    ],
)
def test_a_value_that_cannot_be_told_leaves_the_whole_cost_open(bonus, outcome, waits_for):
    case = resigning(bonus, kpis=figures(2021))
    found = tranche(case)
    assert (found.outcome, found.waits_for) == (outcome, waits_for)
    assert (found.value, found.to_pay, found.is_at_target) == (None, None, False)
    assert (on_leaving(case).total, on_leaving(case).cost) == (0, None)


@pytest.mark.parametrize(
    ("day", "paid"),
    [
        ("2021-06-29", 10_000),
        ("2021-06-30", 30_000),
        ("2021-12-31", 30_000),
        ("2022-01-01", 70_000),
    ],
)
def test_in_the_year_of_leaving_only_what_is_dated_by_the_exit_counts_as_paid(day, paid):
    advances = [
        {"amount": 10_000, "due": "year"},
        {"amount": 20_000, "due": june(1)},
        {"amount": 40_000, "due": "year + 1"},
    ]
    found = tranche(resigning(long_term(advances=advances), day))
    assert (found.paid, found.to_pay) == (paid, 150_000 - paid)


def test_the_units_that_are_kept_are_of_those_granted():
    assert tranche(resigning(shares(forfeited=[RESIGNED | {"keeps": "25%"}]))).units_kept == 500


def test_the_value_is_after_a_cut():
    plan = plan_with(cash(), maximum={"limit": 140_000, "cut": ["bonus"]})
    assert tranche(case_of(plan, exit=leaves("2021-06-30"))).value == 140_000


def test_the_whole_cost_nets_what_is_repaid_against_what_is_still_to_pay():
    lti = long_term(advances=[{"amount": 10_000, "due": "year"}], forfeited=[RESIGNED])
    notice = {"kind": "continued_pay", "cases": [{"reasons": ["resignation"], "amount": "salary"}]}
    plan = plan_with(cash(prorate=True), {"lti": lti}, exit={"payments": {"notice": notice}})
    found = on_leaving(case_of(plan, exit=leaves("2021-06-30")))
    assert (found.cost, found.notes) == (120_000 + 150_000 + 75_000 - 10_000, ())


def test_a_tranche_that_breaks_the_plan_is_unknown_and_gets_a_warning():
    result = exits(*resigning(long_term(malus="malus"), years={2020: {"malus": "120%"}}))
    assert [each.outcome for each in result.members[0].tranches] == ["unknown", "kept"]
    assert "120%" in result.grounds.warnings[0]


def test_an_award_of_nothing_beside_a_target_of_nothing_is_not_listed():
    bonus = long_term(amount="salary * result[final_year]")
    assert listed(resigning(bonus, terms={"salary": 0, "grant": 0})) == []
