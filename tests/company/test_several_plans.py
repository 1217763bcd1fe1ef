"""Members who move from one plan to another, at the turn of a year or within it."""

from datetime import date
from decimal import Decimal as D

import pytest

from companies import BONUS, MONEY, SALARY, Page, company_of, lti, member, plan, rows_of
from planengine import report_company, run_company
from planengine.company.over_time import company_exits, company_payments
from support import amounts, cli, refusal

OLD = plan("old", {"bonus": BONUS, "lti": lti(2)})
NEW = plan("new", {"bonus": BONUS | {"amount": "2 * target * factor"}, "lti": lti(3)})
SIGN_ON = {"sign_on": {"kind": "sign_on", "amount": "50_000 EUR"}}


def shared(folder, old=OLD, new=NEW, since="2024-04-01", **more):
    return company_of(folder, [(old, "2020-01-01"), (new, since)], **more)


def awarded(company, year=2024):
    return run_company(company, year).members[0]


def test_each_plan_grants_for_its_own_days(tmp_path):
    pay = awarded(shared(tmp_path))
    assert amounts(pay) == {"salary": "600000.00", "bonus": "350000.00", "lti": "300000.00"}
    assert [(x.plan, x.pay.amount) for x in pay.components["bonus"].parts] == [
        ("old", 50_000),
        ("new", 300_000),
    ]


def test_a_tranche_stays_under_the_plan_that_granted_it(tmp_path):
    company = shared(tmp_path, factors={2025: "50%", 2026: "120%"})
    paid = {
        year: [
            (x.award_year, x.amount)
            for x in company_payments(company, year).members[0].payments
            if x.component == "lti"
        ]
        for year in (2025, 2026, 2027)
    }
    assert paid == {2025: [(2023, 300_000)], 2026: [(2024, 37_500)], 2027: [(2024, 270_000)]}


def test_a_started_month_is_not_paid_twice(tmp_path):
    months = {"readings": {"proration": {"default": "started_months"}}}
    company = shared(tmp_path, plan("old", **months), plan("new", **months), "2024-04-16")
    assert awarded(company).total == 600_000


def test_the_year_of_the_change_may_be_split_by_days(tmp_path):
    own = [{"plan": "old"}, {"plan": "new", "from": "2024-04-01", "split_by": "days"}]
    parts = awarded(shared(tmp_path, members={"ceo": {"plans": own}})).components["salary"].parts
    assert [x.pay.amount for x in parts] == [D("149180.33"), D("450819.67")]  # 91 and 275 of 366


def test_what_neither_plan_prorates_is_granted_once(tmp_path):
    company = shared(tmp_path, plan("old", SIGN_ON), plan("new", SIGN_ON))
    assert awarded(company).components["sign_on"].amount == 50_000
    assert company.warnings == ()


def test_what_only_one_plan_grants_in_full_is_warned_of(tmp_path):
    result = run_company(shared(tmp_path, plan("old"), plan("new", SIGN_ON)), 2024)
    assert result.members[0].total == 650_000
    assert (
        "new governs ceo for only part of 2024, and does not prorate sign_on"
        in result.grounds.warnings[0]
    )


def test_an_adjustment_counts_once(tmp_path):
    years = {2024: {"adjustments": [{"component": "bonus", "amount": -10_000, "reason": "x"}]}}
    assert (
        awarded(shared(tmp_path, contracts=[member(years=years)])).components["bonus"].amount
        == 340_000
    )


def test_a_clawback_is_held_to_the_plan_of_its_award_year(tmp_path):
    new = NEW | {"clawback": {"misconduct": {"components": ["bonus"], "text": "x"}}}
    reclaim = {"component": "bonus", "amount": 1, "date": "2026-01-01", "reason": "x"}
    contracts = [member(years={2023: {"clawbacks": [reclaim]}})]
    assert "old allows no clawback of bonus" in refusal(
        shared, tmp_path, new=new, contracts=contracts
    )


def test_a_term_is_held_only_to_the_plan_under_which_it_is_in_force(tmp_path):
    old = plan("old", contract={"salary": MONEY | {"at_most": 600_000}})

    def with_raise(day):
        return shared(tmp_path, old, contracts=[member(changes=[{"from": day, "salary": 900_000}])])

    assert awarded(with_raise("2024-04-01")).components["salary"].amount == 825_000
    assert "salary must be at most 600,000.00" in refusal(with_raise, "2024-03-01")


def test_a_name_that_no_plan_knows_is_refused(tmp_path):
    assert "Did you mean 'salary'?" in refusal(
        shared, tmp_path, contracts=[member(terms={"salery": 1})]
    )


def test_an_award_of_another_plan_is_not_taken_for_nothing(tmp_path):
    reads_back = {"extra": SALARY | {"amount": "if(served[year - 1], award.salary[year - 1], 0)"}}
    company = shared(tmp_path, new=plan("new", reads_back), since="2024-01-01")
    assert "which another plan awarded" in refusal(run_company, company, 2024)


def limited(of, limit, **more):
    return of | {"maximum": {"limit": limit, "cut": ["bonus"], **more}}


@pytest.mark.parametrize(
    ("more", "limit", "excess"),
    [({"prorate": True}, 1_375_000, 0), ({}, 1_150_000, 100_000)],
)
def test_the_maximum_of_a_shared_year(tmp_path, more, limit, excess):
    """In all, 1,250,000 are awarded: 275,000 under the old plan, and 975,000 under the new."""
    company = shared(tmp_path, limited(OLD, 1_150_000, **more), limited(NEW, 1_450_000, **more))
    check = awarded(company).maximum
    assert (check.limit, check.cut, check.excess) == (limit, 0, excess)


def test_no_plan_cuts_against_its_own_part_of_the_limit(tmp_path):
    old, new = (
        limited(plan(id_, {"bonus": BONUS} | SIGN_ON), 860_000, prorate=True)
        for id_ in ("old", "new")
    )
    pay = awarded(shared(tmp_path, old, new))  # the old plan's part is 250,000, against 215,000
    assert (pay.total, pay.maximum.limit, pay.maximum.excess) == (850_000, 860_000, 0)


def test_pay_for_time_under_no_plan_cuts_nothing_and_is_not_judged(tmp_path):
    typed = {"members": {"ceo": {2023: {"salary": 400_000}}}}
    of = limited(plan("new", {"bonus": BONUS}), 900_000, prorate=True)
    page = Page(company_of(tmp_path, [(of, "2023-07-01")], reported=typed), 2023)
    assert (page.result.management[0].total, page.result.grounds.warnings) == (800_000, ())
    assert page.rows("Maximum rem")[0][-1] == "not judged"


def test_the_boards_maximum_is_not_judged_while_a_member_is_outside_the_plan(tmp_path):
    of = plan("acme", maximum={"board_limit": 9_000_000, "cut": ["salary"]})
    members = {"other": {"plans": [{"plan": "none"}]}}
    company = company_of(
        tmp_path, [(of, "2020-01-01")], [member(), member("other")], members=members
    )
    assert Page(company, 2023).rows("Maximum rem")[0][-1] == "not judged"


def test_what_the_earlier_plan_does_not_grant_the_later_one_may(tmp_path):
    never = {"sign_on": SIGN_ON["sign_on"] | {"granted_if": "role = 'chair'"}}
    assert awarded(shared(tmp_path, plan("old", never), plan("new", SIGN_ON))).total == 650_000


def test_an_adjustment_may_name_its_plan(tmp_path):
    years = {2024: {"adjustments": [{"component": "old.bonus", "amount": -10_000, "reason": "x"}]}}
    parts = awarded(shared(tmp_path, contracts=[member(years=years)])).components["bonus"].parts
    assert [each.pay.amount for each in parts] == [40_000, 300_000]


def test_a_comparison_in_euros_counts_reported_pay_toward_each_maximum(tmp_path):
    typed = {"members": {"ceo": {2023: {"fringe": 150_000}}}}
    old, new = (
        limited(plan(id_, {"bonus": BONUS}), x) for id_, x in (("old", 900_000), ("new", 940_000))
    )
    shared(tmp_path, old, new, reported=typed)
    (ceo,) = cli("diff", tmp_path, "--year", 2023, "--format", "json").json["members"]
    assert ceo["difference"] == "40000.00"  # the bonus is cut to 150,000, and to 190,000


def test_a_shared_year_is_not_judged_if_one_plan_has_no_maximum(tmp_path):
    page = Page(shared(tmp_path, OLD, limited(NEW, 9_000_000)), 2024)
    assert page.rows("Maximum rem")[-1][-1] == "not judged"
    assert "maximum" in [each.id for each in page.result.missing]


def test_an_old_tranche_and_reported_pay_take_up_the_new_plans_maximum(tmp_path):
    new = limited(NEW, 1_300_000, counts_when_paid=["lti"])
    reported = {
        "members": {
            "ceo": {2025: {"fringe": 20_000, "service_cost": 100_000, "present_value": 9_000_000}}
        }
    }
    company = shared(tmp_path, new=new, since="2024-01-01", reported=reported)
    # 600,000 + 400,000, the LTI 2023 of 300,000, and 120,000 reported.
    assert awarded(company, 2025).components["bonus"].amount == 280_000
    assert rows_of(report_company(company, 2025).management[0])["bonus"] == 280_000


def test_leaving_follows_the_last_plan_and_keeps_the_old_tranches(tmp_path):
    def promising(of, amount):
        case = {"reasons": ["dismissal"], "amount": amount}
        return of | {"exit": {"payments": {"pay": {"kind": "severance", "cases": [case]}}}}

    company = shared(tmp_path, promising(OLD, "salary"), promising(NEW, "2 * salary"), "2024-01-01")
    (leaver,) = company_exits(company, date(2024, 12, 31), "dismissal").members
    assert leaver.total == 1_200_000
    assert [(x.award_year, x.to_pay) for x in leaver.tranches if x.component == "lti"] == [
        (2023, 300_000),
        (2024, 300_000),
    ]

    company = shared(tmp_path, new=promising(NEW, "annual_pay"), since="2024-01-01")
    assert "annual_pay" in refusal(company_exits, company, date(2024, 12, 31), "dismissal")


def test_time_under_no_plan_is_never_taken_as_unpaid(tmp_path):
    company = company_of(tmp_path, [(plan("new"), "2023-07-01")])
    assert (
        "no plan governs some or all of 2023 for ceo"
        in run_company(company, 2023).grounds.warnings[0]
    )
    assert report_company(company, 2023).management[0].total is None
    typed = {"members": {"ceo": {2023: {"salary": {"amount": 250_000, "label": "Old contract"}}}}}
    company = company_of(tmp_path, [(plan("new"), "2023-07-01")], reported=typed)
    assert report_company(company, 2023).management[0].total == 550_000


@pytest.mark.parametrize(
    ("own", "message"),
    [
        ([{"plan": "neu"}], "Did you mean 'new'?"),
        ([{"plan": "old"}, {"plan": "new"}], "it is unclear from when this plan holds"),
        (
            [
                {"plan": "old"},
                {"plan": "new", "from": "2024-01-01"},
                {"plan": "old", "from": "2025-01-01"},
            ],
            "cannot return to old",
        ),
    ],
)
def test_a_faulty_list_of_plans_is_refused(tmp_path, own, message):
    found = refusal(shared, tmp_path, members={"ceo": {"plans": own}})
    assert message in found
    assert "company.yaml:" in found


@pytest.mark.parametrize(
    ("new", "message"),
    [
        (NEW | {"currency": "USD"}, "differ in currency or fiscal year"),
        (NEW | {"fiscal_year_ends": "september"}, "differ in currency or fiscal year"),
        (NEW | {"body": "supervisory"}, "not a plan for this board"),
    ],
)
def test_plans_that_do_not_fit_together_are_refused(tmp_path, new, message):
    assert message in refusal(shared, tmp_path, new=new)
