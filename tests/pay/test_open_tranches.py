"""What leaving does to open tranches, and when payments on leaving fall due."""

from datetime import date

import pytest

from boards import TERMS, contracts, kpis
from planengine import exits, load_plan, payments
from planengine.company.model import System
from planengine.reports.accounts import Accounts
from support import inputs_of, one_member, plan_of, refusal

RATIONAL = load_plan("rational-2024")


def tranches(leaver):
    return {
        (x.component, x.award_year): (x.share_kept, x.value, x.is_at_target, x.paid, x.to_pay)
        for x in leaver.tranches
    }


def leaving_rational(reason):
    member = {
        "terms": {**TERMS, "non_compete": False},
        "end": "2026-06-30",
        "exit": {"date": "2025-06-30", "reason": reason, "annual_pay": 1_000_000},
    }
    return exits(RATIONAL, inputs_of(RATIONAL, contracts(member), kpis([2024]))).members[0]


def test_a_good_leaver_costs_the_severance_and_the_rest_of_each_tranche():
    leaver = leaving_rational("dismissal")
    assert tranches(leaver) == {
        ("sti", 2024): ("100%", 180_000, False, 0, 180_000),
        ("sti", 2025): ("50%", 60_000, True, 0, 60_000),
        ("lti", 2024): ("100%", 240_000, True, 60_000, 180_000),
        ("lti", 2025): ("50%", 120_000, True, 0, 120_000),
    }
    assert (leaver.total, leaver.cost) == (1_000_000, 1_540_000)


def test_a_bad_leaver_repays_the_advances():
    leaver = leaving_rational("cause")
    assert tranches(leaver)["lti", 2024] == ("0%", 0, False, 60_000, -60_000)
    assert leaver.cost == 180_000


@pytest.mark.parametrize(
    ("plan_id", "terms"),
    [
        ("max-automation", {"base_salary": 1, "sti_target": 1}),
        ("rational-2024", {**TERMS, "lti_target": 0, "non_compete": False}),
    ],
)
def test_an_award_that_was_never_granted_is_not_listed(plan_id, terms):
    plan = load_plan(plan_id)
    member = {"terms": terms, "exit": {"date": "2025-06-30", "reason": "resignation"}}
    (leaver,) = exits(plan, inputs_of(plan, contracts(member))).members
    assert {each.component for each in leaver.tranches} == {"sti"}


PLAN = """
contract: {salary: {type: money}}
kpis: {result: {type: percent}}
components:
  lti:
    kind: long_term
    period: 4 years
    target: salary
    criteria: {result: {formula: "result[final_year]"}}
    amount: target * achievement * months_between(year_start(year), min(last_day, period_end)) / 48
exit:
  reasons: {retirement: Retirement}
  payments:
    severance:
      kind: severance
      cases: [{reasons: [dismissal], ceiling: salary}]
      due: [{share: 75%, due: last_day + 30}, {share: 25%, due: year + 2}]
    bridge:
      kind: continued_pay
      cases: [{reasons: [retirement], amount: salary}]
      paid_over: 18 months
"""


def leaving(reason, **more):
    exit_ = {"date": "2025-09-30", "reason": reason, **more}
    return one_member(plan_of(PLAN), terms={"salary": 360_000}, start="2024-01-01", exit=exit_)


def test_a_formula_that_reads_the_exit_lowers_the_value_at_target():
    found = tranches(exits(*leaving("retirement")).members[0])
    assert found["lti", 2024] == ("43.75%", 157_500, True, 0, 157_500)  # 21 of 48 months


def on_leaving(loaded, year):
    found = [x for member in payments(*loaded, year).members for x in member.payments]
    return [(x.component, x.amount, x.date) for x in found if x.component != "lti"]


def test_a_payment_over_months_is_shared_among_the_years():
    found = [on_leaving(leaving("retirement"), year) for year in range(2024, 2029)]
    assert [[amount for _, amount, _ in year] for year in found] == [
        [],
        [60_000],
        [240_000],
        [60_000],
        [],
    ]


def test_a_ceiling_is_no_payment_until_an_amount_is_agreed():
    assert on_leaving(leaving("dismissal"), 2025) == [("severance", None, date(2025, 10, 30))]
    agreed = leaving("dismissal", agreed_severance=200_000)
    assert on_leaving(agreed, 2025) == [("severance", 150_000, date(2025, 10, 30))]
    assert on_leaving(agreed, 2027) == [("severance", 50_000, None)]


@pytest.mark.parametrize("granted", ["earned", "paid"])
def test_the_report_counts_a_payment_on_leaving_when_it_is_due(granted):
    accounts = Accounts(System(*leaving("retirement"), granted=granted), 2026)
    assert sum(each.entry.amount for each in accounts.items(accounts.members[0], 2026)) == 240_000


def test_a_plans_own_reason_is_compared_with_the_others():
    found = exits(*leaving("dismissal"), date=date(2025, 1, 31)).members
    assert [each.reason for each in found if each.components["bridge"].amount] == ["retirement"]


def test_a_reason_that_the_plan_lacks_is_refused():
    assert "Did you mean 'retirement'?" in refusal(leaving, "retired")
    assert "exit.reasons" in refusal(plan_of, PLAN.replace("[retirement]", "[sabbatical]"))
    assert "every plan" in refusal(
        plan_of, PLAN.replace("{retirement: R", "{death: D, retirement: R")
    )


def test_a_bonus_that_was_paid_and_is_cut_later_lowers_the_cost():
    plan = plan_of("""
        components:
          sti: {kind: short_term, amount: 500 EUR}
          lti: {kind: long_term, period: 4 years, amount: 700 EUR}
        maximum: {limit: 1_000, cut: [sti]}
    """)
    exit_ = {"date": "2022-12-31", "reason": "expiry"}
    (leaver,) = exits(*one_member(plan, start="2020-01-01", exit=exit_)).members
    assert tranches(leaver)["sti", 2020] == ("100%", 300, False, 500, -200)


def test_a_contract_that_runs_out_can_be_asked_about():
    loaded = one_member(plan_of(PLAN), terms={"salary": 48}, start="2025-01-01", end="2025-12-31")
    (leaver,) = exits(*loaded, reason="expiry").members
    assert (leaver.date, leaver.cost) == (date(2025, 12, 31), 12)
