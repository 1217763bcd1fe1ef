"""When pay falls due, and how it is split into instalments."""

from datetime import date
from decimal import Decimal

import pytest

from pay.small_plans import (
    RESIGNED,
    SALARY,
    award,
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
    statement,
)
from planengine import ledger
from support import inputs_of, plan_of, refusal

THIRDS = [{"share": "100% / 3", "due": f"year + {n}"} for n in (1, 2, 3)]


@pytest.mark.parametrize(
    ("component", "year", "day"),
    [
        (SALARY, 2020, None),
        (cash(), 2021, None),
        (long_term(), 2023, None),
        (cash(due="year"), 2020, None),
        (cash(due="year + 20"), 2040, None),
        (cash(due="year - 1"), 2020, None),  # nothing is due before the award year
        (cash(due=june(2)), 2022, date(2022, 6, 30)),
        (cash(due=june(0)), 2020, date(2020, 6, 30)),
        (cash(due=june(-1)), 2020, None),
    ],
)
def test_pay_falls_due_when_the_plan_says_or_in_the_usual_year(component, year, day):
    case = case_of(plan_with(component))
    assert [(each.year, each.date) for each in entries(case, "payout")] == [(year, day)]
    assert [each.date for each in paid(case, year)] == [day]


@pytest.mark.parametrize(("day", "year"), [("9, 30", 2021), ("10, 1", 2022)])
def test_a_day_falls_in_the_fiscal_year_that_holds_it(day, year):
    plan = plan_with(cash(due=f"date(2021, {day})"), fiscal_year_ends="september")
    assert flows(case_of(plan)) == [(year, "payout", 150_000)]


@pytest.mark.parametrize("due", [THIRDS, THIRDS[::-1]])
@pytest.mark.parametrize(
    ("grant", "amounts"),
    [
        (100, ["33.33", "33.34", "33.33"]),  # so far 33.33, 66.67 and 100.00
        (200, ["66.67", "66.66", "66.67"]),  # so far 66.67, 133.33 and 200.00
    ],
)
def test_instalments_add_up_to_the_cent(due, grant, amounts):
    case = case_of(plan_with(cash(amount="target", due=due)), terms={"grant": grant})
    assert [amount for _, _, amount in flows(case)] == [Decimal(each) for each in amounts]


def test_within_a_year_an_instalment_with_a_day_comes_before_one_without():
    advances = [{"amount": 10_000, "due": "year"}]  # it comes off the earlier instalment
    case = case_of(plan_with(cash(due=parts("year + 1", june(1)), advances=advances)))
    assert {each.date: each.amount for each in paid(case, 2021)} == {
        date(2021, 6, 30): 60_000 - 10_000,
        None: 90_000,
    }


@pytest.mark.parametrize(("due", "year"), [("day[year + 1]", 2023), ("day[year + 5]", 2025)])
def test_a_payment_whose_day_lies_ahead_is_unknown_in_the_first_year_it_can_come(due, year):
    (found,) = entries(case_of(plan_with(long_term(due=due))), "payout")
    assert (found.year, found.amount, found.status) == (year, None, "unknown")


def test_an_instalment_whose_day_lies_ahead_shows_none():
    plan = plan_with(cash(due=parts(june(1), "day[year + 2]", factor="100%")))
    assert [each.due for each in award(case_of(plan)).instalments] == ["2021-06-30", None]


def test_nothing_is_nothing_whenever_it_is_due():
    case = case_of(plan_with(cash(due="day")), figures(result={2020: "0%"}))
    assert [(each.amount, each.status) for each in entries(case, "payout")] == [(0, "final")]


@pytest.mark.parametrize("keys", [{"due": "day"}, {"advances": [{"amount": 1, "due": "day"}]}])
def test_a_known_amount_needs_a_day_that_should_be_known(keys):
    assert "year 2020: day" in refusal(flows, case_of(plan_with(cash(**keys))))


def test_an_open_amount_needs_no_day_yet():
    (found,) = entries(case_of(plan_with(long_term(due="day")), figures(2020)), "payout")
    assert (found.year, found.status) == (2023, "unknown")


@pytest.mark.parametrize(
    ("year", "result", "is_noted"),
    [(2021, "150%", True), (2021, "0%", False), (2022, "150%", False)],
)
def test_other_years_name_an_award_whose_day_is_not_known(year, result, is_noted):
    plan = plan_with(cash(due="day[year + 2]"), {"salary": SALARY})
    notes = statement(case_of(plan, figures(result={2020: result})), year).notes
    assert any("turns on day 2022." in each for each in notes) == is_noted


@pytest.mark.parametrize(
    ("due", "last_day", "expected"),
    [
        (june(1), "2021-06-29", []),
        (june(1), "2021-06-30", [(2021, "payout", 150_000), (2021, "repayment", -150_000)]),
        ("year + 1", "2021-12-31", []),
        ("year + 1", "2022-01-01", [(2021, "payout", 150_000), (2022, "repayment", -150_000)]),
    ],
)
def test_a_payment_is_made_if_it_is_dated_by_the_day_of_the_exit(due, last_day, expected):
    plan = plan_with(cash(due=due, forfeited=[RESIGNED]))
    assert flows(case_of(plan, exit=leaves(last_day))) == expected


def test_of_two_payments_in_the_year_of_an_exit_only_the_dated_one_is_made():
    plan = plan_with(cash(due=parts(june(1), "year + 1"), forfeited=[RESIGNED]))
    assert flows(case_of(plan, exit=leaves("2021-09-30"))) == [
        (2021, "payout", 90_000),
        (2021, "repayment", -90_000),
    ]


@pytest.mark.parametrize("years, is_warned", [(20, False), (21, True)])
def test_a_payment_beyond_the_ledger_does_not_vanish_in_silence(years, is_warned):
    plan = plan_of(f"components: {{x: {{kind: long_term, amount: 100 EUR, due: year + {years}}}}}")
    inputs = inputs_of(plan, "members: [{id: ceo, role: chair, start: 2025-01-01}]")
    result = ledger(plan, inputs, 2025)
    kinds = [each.kind for each in result.members[0].components["x"].entries]
    assert ("payout" not in kinds) is is_warned
    assert any("more than 20 years" in each for each in result.grounds.warnings) is is_warned
