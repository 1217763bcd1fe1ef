"""What counts as granted and owed in which year."""

from datetime import date, timedelta
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from quicktions import Fraction

from planengine import load_plan, payments, run, shipped
from planengine.company.model import System
from planengine.language.declarations import EXIT_REASONS
from planengine.reports.accounts import Accounts
from support import PLANS, example, inputs_of, plan_of, refusal, total

FIRST, LAST = 2021, 2024  # the award years


def accounts_of(plan, inputs, year, granted):
    return Accounts(System(plan, inputs, granted=granted), year)


def counted(accounts, member_id, year):
    (member,) = accounts.basis.members([member_id])
    return {
        (item.part.name, item.tranche.year, item.entry.kind): total([item])
        for item in accounts.items(member, year)
        if item.is_variable
    }


def test_earned_pay_is_this_years_sti_and_the_whole_tranche_that_ends():
    plan, inputs, _ = example("rational-2024")
    assert counted(accounts_of(plan, inputs, 2025, "earned"), "ceo", 2025) == {
        ("sti", 2025, "vested"): 340_000,
        ("lti", 2023, "vested"): 430_000,
    }


def test_paid_pay_is_last_years_sti_two_advances_and_a_balance():
    plan, inputs, _ = example("rational-2024")
    assert counted(accounts_of(plan, inputs, 2025, "paid"), "ceo", 2025) == {
        ("sti", 2024, "payout"): 220_000,
        ("lti", 2022, "payout"): 185_000,  # 400,000 × (75% + 25% × 85%), less 200,000
        ("lti", 2024, "advance"): 100_000,
        ("lti", 2025, "advance"): 100_000,
    }


@pytest.mark.parametrize("plan_id", PLANS)
def test_the_paid_reading_agrees_with_payments(plan_id):
    plan, inputs, first = example(plan_id)
    for year in (first, first + 2):
        accounts = accounts_of(plan, inputs, year, "paid")
        found = {each.id: total(accounts.items(each, year)) for each in accounts.members}
        assert found == {each.id: each.total for each in payments(plan, inputs, year).members}


@pytest.mark.parametrize("known_through", [2024, 2025])
def test_a_tranche_that_vests_after_its_period_waits_for_that_year(known_through):
    plan, folder = load_plan("manz-2021"), shipped.example_folder("manz-2021")
    contracts, kpis = (
        (folder / name).read_text(encoding="utf-8") for name in ("contracts.yaml", "kpis.yaml")
    )
    inputs = inputs_of(plan, contracts, kpis.split(f"  {known_through + 1}:")[0])
    accounts = accounts_of(plan, inputs, 2024, "earned")
    years = [y for y in range(2021, 2028) if ("lti", 2021, "vested") in counted(accounts, "ceo", y)]
    assert years == [2025]


def test_years_without_data_are_unknown_and_not_zero():
    plan = load_plan("max-automation")
    member = "{id: a, role: chair, start: 2015-01-01, terms: {base_salary: 400_000, sti_target: 1}}"
    goal = "{name: E, kind: ebitda, weight: 100%, lower: 1, target: 2, upper: 3, actual: 2}"
    inputs = inputs_of(plan, f"members: [{member}]", f"years: {{2025: {{sti_goals: [{goal}]}}}}")
    assert counted(accounts_of(plan, inputs, 2025, "paid"), "a", 2025) == {
        ("sti", 2024, "payout"): None,
        ("lti", 2021, "payout"): None,
    }
    assert counted(accounts_of(plan, inputs, 2025, "earned"), "a", 2025) == {
        ("sti", 2025, "vested"): 1,
        ("lti", 2022, "vested"): None,
    }


def test_the_reports_own_year_must_be_complete():
    plan, inputs, _ = example("rational-2024")
    assert "profit_after_tax" in refusal(accounts_of, plan, inputs, 2028, "earned")


DEFERRED = """
    roles: [member]
    contract: {base_salary: {type: money}, lti_target: {type: money}}
    kpis: {roce: {type: percent}}
    components:
      salary: {kind: salary, source: "1", amount: base_salary, prorate: true}
      bonus:
        kind: short_term
        source: "2"
        amount: lti_target * roce
        prorate: true
        due: [{share: 100% / 3, due: year + 1}, {share: 200% / 3, due: year + 3}]
    maximum: {source: "3", board_limit: 1_500_000, cut: [bonus]}
"""
TERMS = {
    "rational-2024": "sti_target: 200_000",
    "manz-2021": "fringe: 9_000",
    "deferred": "",
}
YEARLY = {
    "rational-2024": "profit_after_tax: {0}_000_000, profit_after_tax_target: 30_000_000,"
    " roce: {0}%, roce_target: 30%, non_financial_achievement: {0}%",
    "manz-2021": "ebit: {0}_000_000, total_output: 300_000_000, ebitda: {0}_000_000,"
    " revenue: 290_000_000, sti_goals: [{{name: A, weight: 100%, achievement: {0}%}}],"
    " grant_price: 30, shares_at_grant: 100, shares_at_vesting: 100, vesting_price: {0},"
    " vesting_date: {1}-06-30",
    "deferred": "roce: {0}%",
}


@cache
def plan_named(name):
    return plan_of(DEFERRED) if name == "deferred" else load_plan(name)


@st.composite
def careers(draw):
    name = draw(st.sampled_from(list(TERMS)))
    start = date(FIRST, 1, 1) + timedelta(draw(st.integers(0, 364)))
    last_day = draw(st.dates(start, date(LAST, 12, 31)))
    salary, reason = draw(st.integers(3, 22)) * 100_000, draw(st.sampled_from([*EXIT_REASONS]))
    contracts = f"""
        members:
          - id: a
            role: member
            start: {start}
            terms: {{base_salary: {salary}, lti_target: 777_777, {TERMS[name]}}}
            exit: {{date: {last_day}, reason: {reason}}}
    """
    years = "".join(
        f"\n  {year}: {{{YEARLY[name].format(draw(st.integers(15, 45)), year + 4)}}}"
        for year in range(FIRST, LAST + 5)
    )
    return plan_named(name), inputs_of(plan_named(name), contracts, f"years:{years}")


@settings(max_examples=30)
@given(careers(), st.sampled_from(["earned", "paid"]))
def test_over_a_tranches_life_no_amount_appears_twice_or_never(career, granted):
    plan, inputs = career
    awarded = {
        (name, year): Fraction(pay.amount)
        for year in range(FIRST, LAST + 1)
        for member in run(plan, inputs, year).members
        for name, pay in member.components.items()
    }
    reported = dict.fromkeys(awarded, 0)
    for year in range(FIRST - 1, LAST + 6):
        accounts = accounts_of(plan, inputs, year, granted)
        for item in (item for member in accounts.members for item in accounts.items(member, year)):
            reported[item.part.name, item.tranche.year] += item.entry.amount
    assert reported == awarded
