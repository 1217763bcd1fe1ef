"""The list of a year's payments: what is in it, what is unknown, and what it adds up to."""

import pytest

from pay.small_plans import (
    RESIGNED,
    SALARY,
    adjusted,
    case_of,
    cash,
    figures,
    leaves,
    long_term,
    paid,
    plan_with,
    statement,
)
from planengine import payments
from support import inputs_of, refusal

PLAN = plan_with(cash(), {"salary": SALARY, "lti": long_term()})


def rows(found):
    return [(each.component, each.award_year, each.amount) for each in found.payments]


def test_a_year_pays_its_salary_and_the_awards_that_fall_due():
    found = statement(case_of(PLAN, figures(result={2022: "80%"})), 2023)
    assert rows(found) == [
        ("bonus", 2022, 80_000),
        ("salary", 2023, 120_000),
        ("lti", 2020, 80_000),
    ]
    assert (found.total, found.settled, found.notes) == (280_000, 280_000, ())
    assert {(each.status, each.note) for each in found.payments} == {("final", "")}


def test_an_unknown_payment_leaves_the_total_open():
    found = statement(case_of(PLAN, figures(result={2020: None})), 2021)
    assert (found.total, found.settled) == (None, 120_000)
    assert (found.payments[0].status, found.payments[0].waits_for) == ("unknown", ("result[2020]",))


def test_variable_pay_of_nothing_is_listed_and_fixed_pay_of_nothing_is_not():
    case = case_of(PLAN, terms={"salary": 0, "grant": 0})
    assert rows(statement(case, 2021)) == [("bonus", 2020, 0)]


@pytest.mark.parametrize(("year", "ids"), [(2019, []), (2023, ["ceo"]), (2024, [])])
def test_a_former_member_is_listed_for_as_long_as_something_is_paid(year, ids):
    found = payments(*case_of(PLAN, end="2020-12-31"), year)
    assert [each.id for each in found.members] == ids


def test_this_years_award_may_wait_for_a_later_year_but_not_for_its_own():
    plan = plan_with(cash(amount="target * result * result[year + 1]", due="year"))
    assert [each.status for each in paid(case_of(plan, figures(2020)), 2020)] == ["unknown"]
    assert "year 2020: result" in refusal(paid, case_of(plan, {}), 2020)


def test_a_payment_names_its_adjustment_and_a_repayment_does_not():
    plan = plan_with(cash(forfeited=[RESIGNED | {"keeps": "50%"}]))
    case = case_of(plan, years=adjusted(10_000), exit=leaves("2022-06-30"))
    assert [(x.amount, "Merger" in x.note) for x in paid(case, 2021)] == [(160_000, True)]
    assert [(x.amount, x.note) for x in paid(case, 2022)] == [(-75_000, "Resigned.")]


@pytest.mark.parametrize(("year", "listed"), [(2022, []), (2023, ["unknown"]), (2024, [])])
def test_a_year_without_data_may_have_granted_what_falls_due(year, listed):
    plan = plan_with(long_term(granted_if="malus > 0%", forfeited=[RESIGNED]))
    case = case_of(plan, figures(since=2021), exit=leaves("2024-06-30"))
    assert [each.status for each in paid(case, year)] == listed


@pytest.mark.parametrize(
    ("kpis", "listed"),
    [(figures(result={2020: None}), [("repayment", "unknown")]), (figures(since=2021), [])],
)
def test_an_unknown_repayment_is_listed_only_for_a_year_that_has_data(kpis, listed):
    case = case_of(plan_with(cash(forfeited=[RESIGNED])), kpis, exit=leaves("2022-06-30"))
    assert [(each.kind, each.status) for each in paid(case, 2022)] == listed


def test_a_known_repayment_needs_no_data():
    plan = plan_with(cash(amount="target", forfeited=[RESIGNED]))
    case = case_of(plan, {}, exit=leaves("2022-06-30"))
    assert [each.amount for each in paid(case, 2022)] == [-100_000]


def test_a_requirement_is_judged_for_the_award_years_that_are_paid():
    requirements = [{"require": "result <= 200%", "message": "Too good."}]
    case = case_of(plan_with(cash(), requirements=requirements), figures(result={2020: "300%"}))
    assert "Too good" in refusal(statement, case, 2021)
    assert statement(case, 2022).total == 150_000


@pytest.mark.parametrize(("start", "last_year"), [(2020, 2022), (2010, 2012)])
def test_a_what_if_counts_toward_the_boards_total_in_each_year_so_far(start, last_year):
    extra = {"type": "money", "default": 0, "board_total_at_most": 300}
    plan = plan_with({"kind": "fringe", "amount": "extra"}, decisions={"extra": extra})
    contracts = f"members: [{{id: ceo, role: member, start: {start}-01-01}}]"
    case = plan, inputs_of(plan, contracts, what_if={"extra": "100"})
    assert statement(case, last_year).total == 100
    assert "400.00" in refusal(statement, case, last_year + 1)
