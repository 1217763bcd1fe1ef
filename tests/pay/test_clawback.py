"""What the board reclaims for misconduct."""

from datetime import date

import pytest

from pay.small_plans import (
    RESIGNED,
    booked,
    case_of,
    cash,
    figures,
    flows,
    june,
    leaves,
    long_term,
    on_leaving,
    paid,
    parts,
    plan_with,
    shares,
)
from planengine import payments
from support import refusal

TWO_JUNES = parts(june(1), june(3))  # 90,000 in 2021 and 60,000 in 2023


def decision(amount, day, **keys):
    return {"component": "bonus", "amount": amount, "date": day, "reason": "Breach", **keys}


def reclaiming(bonus, *decisions, within=None, kpis=None, **member):
    clause = {"components": ["bonus"], "source": "§ 11"} | ({"within": within} if within else {})
    plan = plan_with(bonus, clawback={"misconduct": clause})
    return case_of(plan, kpis, years={2020: {"clawbacks": decisions}}, **member)


def test_a_clawback_is_paid_back_on_the_day_of_the_decision():
    (found,) = paid(reclaiming(cash(), decision(50_000, "2023-05-12")), 2023)
    assert (found.kind, found.amount, found.date) == ("clawback", -50_000, date(2023, 5, 12))
    assert (found.status, found.source, found.note) == ("final", "§ 11", "Breach")


def test_a_clawback_of_shares_is_an_amount():
    case = reclaiming(shares({"settled_in": "shares"}), decision(50_000, "2024-05-12"))
    (found,) = paid(case, 2024)
    assert (found.amount, found.units, found.settled_in) == (-50_000, None, "cash")


@pytest.mark.parametrize(
    ("day", "most"),
    [
        ("2021-06-30", 90_000),
        ("2023-06-29", 90_000),
        ("2023-06-30", 150_000),
        ("2035-01-01", 150_000),
    ],
)
def test_all_that_is_paid_by_the_day_of_the_decision_can_be_reclaimed(day, most):
    case = reclaiming(cash(due=TWO_JUNES), decision(most, day))
    assert booked(case, "clawback") == [(int(day[:4]), "clawback", -most)]
    too_much = reclaiming(cash(due=TWO_JUNES), decision(most + 1, day))
    assert f"{most:,}.00" in refusal(flows, too_much)


def test_nothing_can_be_reclaimed_before_it_is_paid():
    assert " 0.00" in refusal(flows, reclaiming(cash(due=TWO_JUNES), decision(1, "2021-06-29")))


def test_even_the_smallest_payment_can_be_reclaimed():
    case = reclaiming(cash(amount="0.5"), decision("0.50", "2022-01-01"))
    assert flows(case) == [(2021, "payout", 0.5), (2022, "clawback", -0.5)]


def test_a_payment_of_nothing_leaves_nothing_to_reclaim():
    case = reclaiming(cash(), decision(1, "2022-01-01"), kpis=figures(result={2020: "0%"}))
    assert " 0.00" in refusal(flows, case)


@pytest.mark.parametrize("first_day", ["2022-03-01", "2023-03-01"])
def test_decisions_together_never_pass_what_was_paid(first_day):
    first = decision(100_000, first_day)
    case = reclaiming(cash(), decision(50_000, "2023-09-01"), first)
    assert [amount for _, _, amount in flows(case)] == [150_000, -100_000, -50_000]
    assert "50,000.00" in refusal(flows, reclaiming(cash(), decision(50_001, "2023-09-01"), first))


@pytest.mark.parametrize(
    ("day", "most"), [("2023-06-30", 150_000), ("2023-07-01", 60_000), ("2025-06-30", 60_000)]
)
def test_the_time_limit_ends_on_each_payments_anniversary(day, most):
    case = reclaiming(cash(due=TWO_JUNES), decision(most, day), within="2 years")
    assert flows(case)[-1][1:] == ("clawback", -most)
    too_much = reclaiming(cash(due=TWO_JUNES), decision(most + 1, day), within="2 years")
    assert f"{most:,}.00" in refusal(flows, too_much)


def test_after_the_last_anniversary_nothing_can_be_reclaimed():
    case = reclaiming(cash(due=TWO_JUNES), decision(1, "2025-07-01"), within="2 years")
    message = refusal(flows, case)
    assert "2 years" in message
    assert "§ 11" in message
    assert "0.00" not in message


def test_a_clawback_comes_off_the_earliest_payment():
    first, second = decision(90_000, "2023-06-30"), decision(60_000, "2025-01-01")
    case = reclaiming(cash(due=TWO_JUNES), first, second, within="2 years")
    assert booked(case, "clawback") == [(2023, "clawback", -90_000), (2025, "clawback", -60_000)]


def test_a_clawback_that_uses_up_one_payment_goes_on_to_the_next():
    first, second = decision(100_000, "2023-06-30"), decision(50_001, "2025-01-01")
    assert "50,000.00" in refusal(flows, reclaiming(cash(due=TWO_JUNES), first, second))


def test_a_repayment_comes_off_the_latest_advance():
    advances = [{"amount": 40_000, "due": june(n)} for n in (0, 1, 2)]
    kpis = figures(result={2022: "70%"})  # 50,000 is repaid: the third, and 10,000 of the second
    late = decision(30_001, "2023-12-31")  # the first advance is out of time
    case = reclaiming(long_term(advances=advances), late, within="3 years", kpis=kpis)
    assert "30,000.00" in refusal(flows, case)


@pytest.mark.parametrize(
    ("day", "keys"),
    [
        ("2023-01-01", {}),  # in time, on whichever day of 2021 it was paid
        ("2023-04-10", {"paid_on": "2021-04-10"}),
    ],
)
def test_a_payment_that_has_only_a_year_can_be_reclaimed_when_surely_in_time(day, keys):
    case = reclaiming(cash(), decision(150_000, day, **keys), within="2 years")
    assert booked(case, "clawback") == [(2023, "clawback", -150_000)]


@pytest.mark.parametrize(
    ("day", "keys", "asks_for_the_day"),
    [
        ("2023-01-02", {}, True),
        ("2023-12-31", {}, True),
        ("2024-01-01", {}, False),
        ("2023-04-11", {"paid_on": "2021-04-10"}, False),
        ("2023-04-10", {"paid_on": "2022-04-10"}, True),  # the plan pays nothing in 2022
    ],
)
def test_in_the_last_year_of_the_time_limit_the_day_of_payment_decides(day, keys, asks_for_the_day):
    case = reclaiming(cash(), decision(150_000, day, **keys), within="2 years")
    assert ("'paid_on'" in refusal(flows, case)) == asks_for_the_day


def test_without_a_time_limit_the_day_of_payment_does_not_matter():
    case = reclaiming(cash(), decision(150_000, "2023-04-10", paid_on="2022-04-10"))
    assert booked(case, "clawback") == [(2023, "clawback", -150_000)]


def test_the_day_of_payment_takes_the_place_of_the_plans_day():
    late = decision(150_000, "2023-07-15", paid_on="2021-07-15")
    case = reclaiming(cash(due=TWO_JUNES), late, within="2 years")
    assert booked(case, "clawback") == [(2023, "clawback", -150_000)]


def test_of_two_payments_in_a_year_the_day_of_payment_dates_the_one_without_a_day():
    bonus = cash(due=parts(june(1), "year + 1"))
    keys = {"day": "2023-11-15", "paid_on": "2021-11-15"}
    case = reclaiming(bonus, decision(60_000, **keys), within="2 years")
    assert booked(case, "clawback") == [(2023, "clawback", -60_000)]
    assert "60,000.00" in refusal(
        flows, reclaiming(bonus, decision(60_001, **keys), within="2 years")
    )


def test_a_clawback_needs_the_figures_behind_the_payment():
    case = reclaiming(cash(), decision(1, "2023-05-12"), kpis=figures(since=2021))
    assert "KPIs" in refusal(paid, case, 2023)


@pytest.mark.parametrize("day", ["2022-03-01", "2023-03-01"])
@pytest.mark.parametrize(
    ("keeps", "reclaimed", "repaid"),
    [
        ("0%", 50_000, 100_000),
        ("0%", 150_000, 0),
        ("50%", 50_000, 75_000),
        ("50%", 75_000, 75_000),
        ("50%", 100_000, 50_000),
    ],
)
def test_forfeiture_takes_back_no_more_than_a_clawback_has_left(day, keeps, reclaimed, repaid):
    bonus = cash(forfeited=[RESIGNED | {"keeps": keeps}])
    case = reclaiming(bonus, decision(reclaimed, day), exit=leaves("2023-06-30"))
    assert booked(case, "vested")[1:] == [(2023, "vested", -repaid)]
    (repayment,) = (each for each in paid(case, 2023) if each.kind == "repayment")
    assert repayment.amount == -repaid
    assert ("reclaimed" in repayment.note) == (reclaimed > 75_000 or keeps == "0%")
    (tranche,) = (each for each in on_leaving(case).tranches if each.award_year == 2020)
    assert (tranche.paid, tranche.to_pay) == (150_000, -repaid)


def test_a_repayment_and_an_exit_name_what_was_reclaimed_already():
    bonus = cash(forfeited=[RESIGNED])
    case = reclaiming(bonus, decision(40_000, "2022-03-01"), exit=leaves("2023-06-30"))
    assert paid(case, 2023)[0].note.startswith("Resigned")
    assert " 40,000.00" in paid(case, 2023)[0].note
    assert sum(each.startswith("40,000.00") for each in on_leaving(case).notes) == 1


def test_what_is_repaid_cannot_be_reclaimed_later():
    bonus = cash(forfeited=[RESIGNED | {"keeps": "25%"}])
    case = reclaiming(bonus, decision(37_501, "2024-03-01"), exit=leaves("2023-06-30"))
    assert "37,500.00" in refusal(flows, case)


def test_a_clawback_leaves_later_instalments_alone():
    case = reclaiming(cash(due=TWO_JUNES), decision(90_000, "2022-03-01"))
    assert [amount for _, _, amount in flows(case)] == [90_000, -90_000, 60_000]


@pytest.mark.parametrize(
    ("due", "day", "malus", "is_warned"),
    [
        (june(3), "2023-06-29", "0%", True),
        (june(3), "2023-06-30", "0%", False),
        ("year + 3", "2023-12-31", "0%", True),
        ("year + 3", "2024-01-01", "0%", False),
        ("year + 3", "2022-06-30", "99%", True),
        ("year + 3", "2022-06-30", "100%", False),
    ],
)
def test_a_warning_says_when_unpaid_pay_should_be_struck_out_first(due, day, malus, is_warned):
    clause = {"components": ["bonus"], "only_after": ["lti"]}
    lti = long_term(due=due, malus="malus")
    plan = plan_with(cash(), {"lti": lti}, clawback={"misconduct": clause})
    years = {2020: {"malus": malus, "clawbacks": [decision(1_000, day)]}}
    warnings = payments(*case_of(plan, years=years), int(day[:4])).grounds.warnings
    assert any("lti" in each for each in warnings) == is_warned


def test_an_open_award_that_is_struck_out_needs_no_warning():
    clause = {"components": ["bonus"], "only_after": ["lti"]}
    plan = plan_with(cash(), {"lti": long_term(malus="malus")}, clawback={"misconduct": clause})
    years = {2020: {"malus": "100%", "clawbacks": [decision(1_000, "2021-12-01")]}}
    assert payments(*case_of(plan, figures(2021), years=years), 2021).grounds.warnings == ()


def test_only_what_has_vested_and_is_not_reclaimed_is_taken_back():
    due = parts("year + 1", "year + 4", factor="result[year + 3]")
    bonus = cash(due=due, forfeited=[RESIGNED])
    case = reclaiming(bonus, decision(40_000, "2021-12-01"), exit=leaves("2022-06-30"))
    assert booked(case, "vested") == [(2020, "vested", 90_000), (2022, "vested", -50_000)]


def test_advances_above_the_award_are_repaid_beside_a_clawback():
    bonus = long_term(advances=[{"amount": 120_000, "due": "year"}])
    case = reclaiming(bonus, decision(60_000, "2021-03-01"), kpis=figures(result={2022: "70%"}))
    assert [amount for _, _, amount in flows(case)] == [120_000, -60_000, 70_000 - 120_000]
