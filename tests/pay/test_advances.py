"""Payments on account, and how they are set off or repaid."""

from datetime import date

import pytest

from pay.small_plans import (
    RESIGNED,
    adjusted,
    case_of,
    cash,
    entries,
    figures,
    flows,
    june,
    leaves,
    long_term,
    paid,
    parts,
    plan_with,
)

FIRST, SECOND = (2020, "advance", 20_000), (2021, "advance", 20_000)


def advances(*dues):
    return [{"amount": "20% * target", "due": each} for each in dues]


YEARLY = advances("year", "year + 1")


@pytest.mark.parametrize(
    ("result", "kind", "amount"),
    [
        ("150%", "payout", 110_000),
        ("40.0005%", "payout", 0.5),
        ("40%", "payout", 0),
        ("39.9995%", "repayment", -0.5),
        ("0%", "repayment", -40_000),
    ],
)
def test_the_balance_is_the_award_less_the_advances(result, kind, amount):
    case = case_of(plan_with(long_term(advances=YEARLY)), figures(result={2022: result}))
    assert flows(case) == [FIRST, SECOND, (2023, kind, amount)]


def test_the_balance_says_what_was_paid_before():
    case = case_of(plan_with(long_term(advances=YEARLY)))
    assert paid(case, 2020)[0].note == ""
    assert "150,000.00" in paid(case, 2023)[0].note
    assert "40,000.00" in paid(case, 2023)[0].note


@pytest.mark.parametrize(
    "due", [parts("year + 3", "year + 4"), parts("year + 3", "year + 4")[::-1]]
)
def test_advances_come_off_the_earliest_instalment(due):
    assert flows(case_of(plan_with(long_term(advances=YEARLY, due=due)))) == [
        FIRST,
        SECOND,
        (2023, "payout", 90_000 - 40_000),
        (2024, "payout", 60_000),
    ]


def test_an_advance_that_is_still_to_come_is_set_off_too():
    assert flows(case_of(plan_with(cash(advances=advances("year", "year + 2"))))) == [
        FIRST,
        (2021, "payout", 110_000),
        (2022, "advance", 20_000),
    ]


def test_advances_are_prorated_like_the_component():
    case = case_of(plan_with(cash(advances=advances("year"), prorate=True)), start="2020-10-01")
    assert flows(case) == [(2020, "advance", 5_000), (2021, "payout", 37_500 - 5_000)]


def test_a_malus_reaches_advances_only_through_the_balance():
    plan = plan_with(long_term(advances=YEARLY, malus="malus"))
    case = case_of(plan, years={2020: {"malus": "100%"}})
    assert flows(case) == [FIRST, SECOND, (2023, "repayment", -40_000)]


def test_nothing_is_advanced_on_what_is_not_granted():
    plan = plan_with(long_term(advances=YEARLY, granted_if="grant > 500_000"))
    assert flows(case_of(plan, years=adjusted(5_000))) == [(2023, "payout", 5_000)]


def test_an_advance_is_final_while_the_award_is_open():
    case = case_of(plan_with(long_term(advances=advances(june(1)))), figures(2021))
    assert [
        (each.date, each.amount, each.status) for each in entries(case, "advance", "payout")
    ] == [
        (date(2021, 6, 30), 20_000, "final"),
        (None, None, "unknown"),
    ]


@pytest.mark.parametrize(
    ("exit_", "expected"),
    [
        (leaves("2020-06-29"), []),
        (leaves("2020-06-30"), [FIRST, (2020, "repayment", -20_000)]),
        (leaves("2021-06-29"), [FIRST, (2021, "repayment", -20_000)]),
        (leaves("2021-06-30"), [FIRST, SECOND, (2021, "repayment", -40_000)]),
        (leaves("2022-03-31", office_ended="2021-06-29"), [FIRST, (2022, "repayment", -20_000)]),
        (leaves("2021-06-29", "dismissal"), [FIRST, SECOND, (2023, "payout", 110_000)]),
    ],
)
def test_forfeiture_stops_advances_and_they_are_repaid_in_the_year_of_leaving(exit_, expected):
    plan = plan_with(long_term(advances=advances(june(0), june(1)), forfeited=[RESIGNED]))
    assert flows(case_of(plan, exit=exit_)) == expected


def test_advances_are_repaid_even_where_paid_instalments_are_kept():
    bonus = long_term(advances=YEARLY, due=june(3), forfeited=[RESIGNED], paid_instalments="kept")
    case = case_of(plan_with(bonus), exit=leaves("2022-06-30"))
    assert flows(case) == [FIRST, SECOND, (2022, "repayment", -40_000)]


def test_advances_go_on_where_a_part_is_kept():
    plan = plan_with(long_term(advances=YEARLY, forfeited=[RESIGNED | {"keeps": "50%"}]))
    case = case_of(plan, exit=leaves("2021-03-31"))
    assert flows(case) == [FIRST, SECOND, (2023, "payout", 75_000 - 40_000)]


def test_what_a_figure_forfeits_is_repaid_at_once_though_an_exit_is_under_way():
    plan = plan_with(long_term(advances=YEARLY, forfeited=[{"if": "result[year + 1] < 50%"}]))
    exit_ = leaves("2022-03-31", office_ended="2021-09-30")
    case = case_of(plan, figures(result={2021: "10%"}), exit=exit_)
    assert flows(case) == [FIRST, (2021, "repayment", -20_000)]
