"""When a cut under the maximum reaches the payments, and what is provisional until then."""

import pytest

from pay.small_plans import (
    RESIGNED,
    SALARY,
    booked,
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
    shares,
)
from planengine import explain_payments

DEFERRED = parts("year + 1", "year + 3", factor="result[year + 2]")  # 90,000 twice


def limited(bonus, limit, lti=None, key="limit", **keys):
    """Beside the bonus, which is cut, stand a salary of 120,000 and any LTI."""
    components = {"salary": SALARY} | ({"lti": lti} if lti else {})
    maximum = {key: limit, "cut": ["bonus"], "source": "§ 5"} | keys
    return plan_with(bonus, components, maximum=maximum)


def statuses(case):
    return [(x.year, x.amount, x.status) for x in entries(case, "vested", "payout", "repayment")]


def test_a_cut_comes_off_what_vests_and_what_is_paid():
    case = case_of(limited(cash(), 250_000))
    assert statuses(case) == [(2020, 130_000, "final"), (2021, 130_000, "final")]
    assert paid(case, 2021)[0].note.startswith("20,000.00")


def test_an_award_that_settles_later_takes_back_what_was_paid():
    case = case_of(limited(cash(), 400_000, long_term()))
    assert statuses(case) == [
        (2020, 150_000, "provisional"),
        (2021, 150_000, "provisional"),
        (2022, -20_000, "final"),
        (2023, -20_000, "final"),
    ]
    (repayment,) = paid(case, 2023)
    assert (repayment.source, "maximum" in repayment.note) == ("§ 5", True)


@pytest.mark.parametrize(("through", "status"), [(2021, "provisional"), (2022, "final")])
def test_a_payment_is_provisional_while_an_open_award_could_cut_it(through, status):
    case = case_of(limited(cash(), 900_000, long_term()), figures(through))
    assert [(each.amount, each.status) for each in paid(case, 2021)] == [(150_000, status)]
    assert [each.status for each in paid(case, 2020, "salary")] == ["final"]


def test_the_certain_part_of_a_cut_is_made_at_once():
    case = case_of(limited(cash(), 260_000, long_term(amount="50_000 EUR * result[final_year]")))
    assert flows(case) == [(2021, "payout", 140_000), (2023, "repayment", -75_000)]


def test_an_award_counts_when_it_is_paid_within_its_period():
    case = case_of(limited(cash(), 400_000, long_term(amount="target * result", due="year + 1")))
    assert flows(case) == [(2021, "payout", 130_000)]


def test_what_is_paid_in_the_award_year_is_cut_at_once():
    plan = limited(cash(due=june(0)), 400_000, cash(due="year"))
    assert flows(case_of(plan)) == [(2020, "payout", 130_000)]


def test_even_instalments_share_a_cut():
    case = case_of(limited(cash(due=parts("year + 1", "year + 3")), 250_000))
    assert flows(case) == [(2021, "payout", 78_000), (2023, "payout", 52_000)]
    assert "130,000.00" in paid(case, 2023)[0].note
    assert " 8,000.00" in paid(case, 2023)[0].note


@pytest.mark.parametrize("due", [DEFERRED, DEFERRED[::-1]])
@pytest.mark.parametrize(
    ("limit", "first", "second"),
    [(300_000, 90_000, 90_000), (280_000, 90_000, 70_000), (200_000, 80_000, 0)],
)
def test_a_cut_comes_off_the_latest_instalment_that_is_settled(due, limit, first, second):
    case = case_of(limited(cash(due=due), limit))
    assert flows(case) == [(2021, "payout", first), (2023, "payout", second)]


def test_a_settled_instalment_is_cut_while_a_later_one_is_open():
    case = case_of(limited(cash(due=DEFERRED), 200_000), figures(2021))
    assert statuses(case) == [
        (2020, 80_000, "provisional"),
        (2021, 80_000, "provisional"),
        (2022, None, "unknown"),
        (2023, None, "unknown"),
    ]


def test_a_cut_lowers_the_shares_that_are_delivered():
    (found,) = paid(case_of(limited(shares({"settled_in": "shares"}), 250_020)), 2023)
    assert (found.amount, found.units) == (130_020, 2_600)


def test_a_cut_is_paid_back_when_what_caused_it_is_forfeited():
    lti = cash(due="year + 4", forfeited=[RESIGNED])
    case = case_of(limited(cash(), 400_000, lti), exit=leaves("2026-06-30"))
    assert flows(case) == [(2021, "payout", 130_000), (2026, "payout", 20_000)]
    assert booked(case, "vested") == [(2020, "vested", 130_000), (2026, "vested", 20_000)]


def test_a_cut_is_paid_back_when_a_later_figure_forfeits_what_caused_it():
    lti = cash(forfeited=[{"if": "result[year + 5] < 50%"}])
    case = case_of(limited(cash(), 400_000, lti), figures(result={2025: "10%"}))
    assert flows(case) == [(2021, "payout", 130_000), (2025, "payout", 20_000)]


def test_under_a_limit_for_the_board_anothers_exit_lifts_the_cut():
    plan = limited(cash(forfeited=[RESIGNED]), 500_000, key="board_limit")
    case = case_of(plan, others=[{"id": "cfo", "exit": leaves("2024-06-30")}])
    assert flows(case) == [(2021, "payout", 130_000), (2024, "payout", 20_000)]


def test_a_forfeited_award_that_was_cut_is_repaid_on_its_ground():
    case = case_of(limited(cash(forfeited=[RESIGNED]), 250_000), exit=leaves("2022-06-30"))
    assert [(each.amount, each.source) for each in paid(case, 2022)] == [(-130_000, "§ 9")]


def test_what_counts_when_paid_vests_in_full_and_is_cut_on_payment():
    plan = limited(long_term(), 250_000, counts_when_paid=["bonus"])
    assert booked(case_of(plan))[1:] == [
        (2022, "vested", 150_000),
        (2023, "vested", -20_000),
        (2023, "payout", 130_000),
    ]


def test_a_later_award_of_the_year_of_payment_cuts_what_counted_when_paid():
    plan = limited(cash(), 400_000, long_term(), counts_when_paid=["bonus"])
    # 2021 counts this bonus, the salary, and the LTI for 2021, which is due in 2024.
    assert flows(case_of(plan)) == [(2021, "payout", 150_000), (2024, "repayment", -20_000)]


@pytest.mark.parametrize(
    ("limit", "year", "value", "has_cut"),
    [(900_000, 2021, "150,000.00", False), (260_000, 2021, "140,000.00", True)],
)
def test_a_payment_is_explained_by_the_cut_that_is_known_by_then(limit, year, value, has_cut):
    case = case_of(limited(cash(), limit, long_term()))
    (working,) = explain_payments(*case, year, component="bonus").workings
    assert [x.value for x in working.steps if x.stage == "maximum"] == [value] * has_cut
    assert working.steps[-1].value == value


def test_an_open_award_adds_nothing_to_a_cut():
    case = case_of(limited(cash(), 260_000, long_term()), figures(2021))
    assert flows(case) == [(2021, "payout", 140_000)]


def test_a_cut_is_repaid_in_the_year_after_the_award_that_causes_it_vests():
    case = case_of(limited(cash(), 400_000, long_term(due="year + 5")))
    assert flows(case) == [(2021, "payout", 150_000), (2023, "repayment", -20_000)]


def test_an_award_counts_in_full_from_its_first_even_instalment():
    lti = long_term(amount="target * result", due=parts("year + 1", "year + 3"))
    assert flows(case_of(limited(cash(), 400_000, lti))) == [(2021, "payout", 130_000)]


def test_shares_that_a_cut_took_are_delivered_when_it_is_lifted():
    plan = limited(shares({"settled_in": "shares"}), 270_000, cash(forfeited=[RESIGNED]))
    found = entries(case_of(plan, exit=leaves("2025-06-30")), "payout")
    assert [(x.year, x.amount, x.units) for x in found] == [(2023, 0, 0), (2025, 150_000, 3_000)]


def test_what_counts_when_paid_is_final_once_its_cut_is_made():
    case = case_of(limited(long_term(), 250_000, counts_when_paid=["bonus"]))
    assert [(each.amount, each.status) for each in paid(case, 2023)] == [(130_000, "final")]
