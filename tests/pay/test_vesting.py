"""The year in which an award is earned, and what later events add to its ledger."""

from datetime import date
from decimal import Decimal

import pytest

from pay.small_plans import (
    RESIGNED,
    SALARY,
    adjusted,
    award,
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
from planengine import ledger

POOR_YEAR = {"if": "result[year + 2] < 50%"}
DEFERRED = parts("year + 1", "year + 3", factor="result[year + 2]")
LATER_GRANT = "term_on(grant, year_end(year + 2))"
RAISE = [{"from": "2022-07-01", "grant": 130_000}]


@pytest.mark.parametrize(
    ("bonus", "years"),
    [
        (SALARY | {"due": "year + 2"}, [2020]),
        (cash(), [2020]),
        (cash(due="year + 4"), [2020]),
        (cash(due=parts("year + 1", "year + 3")), [2020]),
        (long_term(), [2022]),
        (long_term(amount="target"), [2022]),
        (long_term(amount="target", due="year + 1"), [2021]),  # not after it is paid
        (cash(amount="target * result[year + 2]", due="year + 4"), [2022]),
        (cash(amount="target * result[year + 2]", due=parts("year + 1", "year + 3")), [2022]),
        (cash(forfeited=[RESIGNED], due="year + 4"), [2020]),
        (cash(due=DEFERRED), [2020, 2022]),
        (cash(due=parts("year + 1", "year + 3", forfeited=[POOR_YEAR])), [2020, 2022]),
        (cash(due=parts("year + 1", "year + 3", forfeited=[RESIGNED])), [2020, 2023]),
        (cash(due=DEFERRED, forfeited=[RESIGNED]), [2020, 2022]),
        (cash(due=june(3), forfeited=[POOR_YEAR, RESIGNED], paid_instalments="kept"), [2023]),
    ],
)
def test_an_award_vests_in_the_year_that_settles_it(bonus, years):
    assert [each.year for each in entries(case_of(plan_with(bonus)), "vested")] == years


def test_an_award_vests_in_the_year_of_the_prices_that_settle_it():
    bonus = shares({"price": "mean_close_before(date(year + 3, 3, 31), 20)"}, due="year + 4")
    (found,) = entries(case_of(plan_with(bonus)), "vested")
    assert (found.year, found.status) == (2023, "unknown")


@pytest.mark.parametrize(
    ("bonus", "days"),
    [
        (cash(due=june(0)), [None]),
        (cash(due=parts(june(1), june(3), forfeited=[RESIGNED])), [None, date(2023, 6, 30)]),
    ],
)
def test_only_an_instalment_that_vests_when_it_is_due_vests_on_a_day(bonus, days):
    assert [each.date for each in entries(case_of(plan_with(bonus)), "vested")] == days


@pytest.mark.parametrize("due", [DEFERRED, DEFERRED[::-1]])
def test_instalments_are_numbered_in_the_order_of_time(due):
    notes = [each.note for each in entries(case_of(plan_with(cash(due=due))), "vested", "payout")]
    assert [note.removeprefix("instalment ") for note in notes] == ["1 of 2"] * 2 + ["2 of 2"] * 2


def test_an_even_instalment_names_its_share_of_the_award():
    case = case_of(plan_with(cash(due=parts("year + 1", "year + 3"))))
    assert [each.note for each in entries(case, "vested")] == [""]
    assert "40%" in paid(case, 2023)[0].note
    assert "150,000.00" in paid(case, 2023)[0].note


def test_a_single_instalment_is_not_numbered():
    case = case_of(plan_with(shares(forfeited=[RESIGNED])), exit=leaves("2024-06-30"))
    assert not any("1 of 1" in each.note for each in entries(case))
    assert flows(case) == [(2023, "payout", 150_000), (2024, "repayment", -150_000)]


@pytest.mark.parametrize(
    ("keys", "amounts"),
    [
        ({}, [90_000, 90_000]),  # 60% of 150,000, and 40% of it times 150%
        ({"cap": 180_000}, [90_000, 90_000]),
        ({"cap": 170_000}, [90_000, 80_000]),
        ({"cap": 170_000, "due": DEFERRED[::-1]}, [90_000, 80_000]),
        ({"malus": "10%"}, [81_000, 81_000]),
    ],
)
def test_the_earlier_instalment_uses_up_the_cap(keys, amounts):
    case = case_of(plan_with(cash(**{"due": DEFERRED} | keys)))
    assert [amount for _, _, amount in flows(case)] == amounts


def test_nothing_is_left_of_a_cap_that_the_first_instalment_reaches():
    plan = plan_with(shares(due=parts("year + 3", "year + 4"), cap=70_000))
    assert [each.amount for each in award(case_of(plan)).instalments] == [70_000, 0]


def test_the_cap_on_instalments_is_prorated():
    case = case_of(plan_with(cash(due=DEFERRED, cap=170_000, prorate=True)), start="2020-07-01")
    assert [each.amount for each in award(case).instalments] == [45_000, 40_000]


def test_an_instalment_that_is_partly_kept_is_rounded_on_its_own():
    due = parts("year + 1", "year + 3", forfeited=[RESIGNED | {"keeps": "100% / 7"}])
    found = award(case_of(plan_with(cash(due=due)), exit=leaves("2022-06-30")))
    assert [each.amount for each in found.instalments] == [90_000, Decimal("8571.43")]
    assert (found.amount, found.partly_lapsed_because) == (Decimal("98571.43"), "Resigned.")


def test_what_is_not_granted_has_no_ledger():
    plan = plan_with(cash(granted_if="grant > 500_000"), {"salary": SALARY})
    assert list(ledger(*case_of(plan), 2020).members[0].components) == ["salary"]


@pytest.mark.parametrize(("salary", "listed"), [(0, []), (1, ["bonus"])])
def test_pay_of_nothing_has_no_ledger(salary, listed):
    case = case_of(plan_with(SALARY), terms={"salary": salary})
    assert list(ledger(*case, 2020).members[0].components) == listed


def test_an_adjustment_alone_vests_and_is_paid():
    case = case_of(plan_with(cash(granted_if="grant > 500_000")), years=adjusted(1))
    assert booked(case) == [(2020, "granted", 0), (2020, "vested", 1), (2021, "payout", 1)]


def test_the_ledger_holds_only_those_who_served_in_the_year():
    case = case_of(plan_with(cash()), others=[{"id": "cfo", "start": "2021-01-01"}])
    assert [each.id for each in ledger(*case, 2020).members] == ["ceo"]


@pytest.mark.parametrize("day", ["2022-01-01", "2022-12-31"])
@pytest.mark.parametrize(
    ("grant", "kind", "change"), [(130_000, "payout", 30_000), (80_000, "repayment", -20_000)]
)
def test_a_later_change_of_terms_adds_the_difference_in_its_year(day, grant, kind, change):
    case = case_of(plan_with(cash(amount=LATER_GRANT)), changes=[{"from": day, "grant": grant}])
    assert booked(case)[1:] == [
        (2020, "vested", 100_000),
        (2021, "payout", 100_000),
        (2022, "vested", change),
        (2022, kind, change),
    ]


def test_later_unpaid_leave_takes_back_the_difference_in_its_year():
    plan = plan_with(cash(amount="target * years_paid(year_start(year), year_end(year + 3))"))
    case = case_of(plan, unpaid=[{"from": "2023-01-01", "to": "2023-03-31"}])
    assert flows(case) == [(2021, "payout", 400_000), (2023, "repayment", -25_000)]


def test_a_later_raise_can_grant_an_award():
    plan = plan_with(long_term(granted_if=f"{LATER_GRANT} > 100_000"))
    assert booked(case_of(plan, changes=RAISE)) == [
        (2022, "granted", 100_000),
        (2022, "vested", 150_000),
        (2023, "payout", 150_000),
    ]


def test_a_later_raise_can_undo_a_grant():
    advances = [{"amount": 10_000, "due": "year"}]
    plan = plan_with(shares(granted_if=f"{LATER_GRANT} <= 100_000", advances=advances))
    case = case_of(plan, changes=RAISE)
    assert booked(case) == [
        (2020, "granted", 100_000),
        (2020, "advance", 10_000),
        (2022, "lapsed", 100_000),
        (2022, "repayment", -10_000),
    ]
    assert [each.units for each in entries(case, "lapsed")] == [2_000]


def test_a_later_raise_can_change_the_units_alone():
    plan = plan_with(cash(units={"granted": "grant / price", "earned": f"{LATER_GRANT} / price"}))
    found = entries(case_of(plan, changes=RAISE), "vested")
    assert [(x.year, x.amount, x.units) for x in found] == [(2020, 150_000, 2_000), (2022, 0, 600)]


@pytest.mark.parametrize("ground", [RESIGNED, POOR_YEAR])
def test_pay_that_builds_on_a_forfeited_award_is_repaid_with_it(ground):
    pension = {"kind": "pension", "amount": "10% * award.bonus"}
    plan = plan_with(cash(forfeited=[ground]), {"pension": pension, "salary": SALARY})
    case = case_of(plan, figures(result={2022: "10%"}), exit=leaves("2022-06-30"))
    assert flows(case, "pension") == [(2020, "payout", 15_000), (2022, "repayment", -15_000)]


def test_what_vests_on_the_day_of_an_exit_does_not_lapse():
    bonus = cash(due=parts(june(1), june(3)), forfeited=[RESIGNED], paid_instalments="kept")
    assert booked(case_of(plan_with(bonus), exit=leaves("2021-06-30")))[1:] == [
        (2021, "vested", 90_000),
        (2021, "lapsed", 40_000),
        (2021, "payout", 90_000),
    ]


def test_what_is_paid_before_an_exit_has_vested_and_lapses_at_its_amount():
    plan = plan_with(cash(due=june(0), forfeited=[RESIGNED]))
    assert booked(case_of(plan, exit=leaves("2020-09-30")), "payout", "repayment") == [
        (2020, "payout", 150_000),
        (2020, "repayment", -150_000),
    ]
    plan = plan_with(long_term(amount="target * result", due=june(2), forfeited=[RESIGNED]))
    assert booked(case_of(plan, exit=leaves("2022-09-30")), "vested", "lapsed") == [
        (2022, "vested", 150_000),
        (2022, "vested", -150_000),
        (2022, "lapsed", 150_000),
    ]


def test_an_advance_before_an_exit_vests_nothing():
    plan = plan_with(long_term(advances=[{"amount": 10, "due": june(2)}], forfeited=[RESIGNED]))
    case = case_of(plan, exit=leaves("2022-09-30"))
    assert booked(case, "vested", "lapsed") == [(2022, "lapsed", 100_000)]


def test_pay_that_builds_on_an_award_follows_its_later_change():
    pension = {"kind": "pension", "amount": "10% * award.bonus"}
    plan = plan_with(cash(amount=LATER_GRANT), {"pension": pension, "salary": SALARY})
    case = case_of(plan, changes=RAISE)
    assert flows(case, "pension") == [(2020, "payout", 10_000), (2022, "payout", 3_000)]


@pytest.mark.parametrize(("result", "year"), [("150%", 2020), ("90%", 2022)])
def test_the_award_years_figures_decide_whether_a_later_year_is_waited_for(result, year):
    bonus = cash(amount="target * if(result > 100%, 100%, result[year + 2])", due="year + 3")
    case = case_of(plan_with(bonus), figures(result={2020: result}))
    assert [each.year for each in entries(case, "vested")] == [year]


def test_no_units_for_no_money_have_no_ledger():
    case = case_of(plan_with(shares()), terms={"grant": 0})
    assert ledger(*case, 2020).members[0].components == {}


def test_the_ledger_names_an_adjustment_beside_the_payout():
    case = case_of(plan_with(cash()), years=adjusted(10_000))
    assert [each.kind for each in entries(case) if "Merger" in each.note] == ["payout"]


@pytest.mark.parametrize(
    "result, vests",
    [
        ("result[final_year]", 2022),
        ("mean(result[period])", 2022),
        ("(result[year - 1])[final_year]", 2022),
        ("result[final_year + 1]", 2023),
        ("result[year + 4]", 2024),
        ("result[2024]", 2024),
        ("(result[year + 1])[final_year]", 2023),
        ("mean(result[period + 1])", 2023),
    ],
)
def test_an_award_vests_after_its_period_only_if_it_reads_a_later_year(result, vests):
    case = case_of(plan_with(long_term(amount=f"target * {result}", due="year + 6")))
    found = ledger(*case, 2020).members[0].components["bonus"].entries
    assert [each.year for each in found if each.kind == "vested"] == [vests]
