"""The maximum: how high it is, what counts toward it, and what is cut."""

from decimal import Decimal

import pytest

from pay.small_plans import (
    RESIGNED,
    SALARY,
    award,
    case_of,
    cash,
    figures,
    flows,
    leaves,
    long_term,
    parts,
    plan_with,
)
from planengine import explain, run

BY_ROLE = {"chair": 600_000, "member": 300_000}
PROMOTED = [{"from": "2020-10-01", "role": "chair"}]
CASH_CAP = {"cash": {"of": ["salary", "bonus"], "limit": 250_000, "cut": ["bonus"]}}


def limited(lti=None, **maximum):
    """A salary of 120,000, a bonus of 150,000 and an LTI of 150,000: 420,000 in all."""
    components = {"salary": SALARY, "lti": lti or long_term()}
    return plan_with(cash(), components, maximum={"cut": ["lti", "bonus"]} | maximum)


def member_of(case, year=2020):
    return run(*case, year).members[0]


def cuts(member):
    return member.components["lti"].cut, member.components["bonus"].cut


@pytest.mark.parametrize(
    ("limit", "from_lti", "from_bonus", "excess"),
    [
        (420_000, 0, 0, 0),
        (419_999, 1, 0, 0),
        (270_000, 150_000, 0, 0),
        (200_000, 150_000, 70_000, 0),
        (100_000, 150_000, 150_000, 20_000),
    ],
)
def test_components_are_cut_in_order_and_the_rest_is_excess(limit, from_lti, from_bonus, excess):
    found = member_of(case_of(limited(limit=limit)))
    assert cuts(found) == (from_lti, from_bonus)
    assert (found.maximum.cut, found.maximum.excess) == (from_lti + from_bonus, excess)
    assert found.total == limit + excess


def test_what_is_excluded_does_not_count():
    found = member_of(case_of(limited(limit=290_000, excludes=["salary"])))
    assert (cuts(found), found.total) == ((10_000, 0), 410_000)


def test_a_cut_in_proportion_of_nothing_is_all_excess():
    plan = limited(limit=100_000, cut_in="proportion")
    found = member_of(case_of(plan, terms={"salary": 120_000, "grant": 0}))
    assert (cuts(found), found.maximum.excess) == ((0, 0), 20_000)


@pytest.mark.parametrize(
    ("grants", "over", "expected"),
    [
        ((100, 200, 300), "60.00", ["10.00", "20.00", "30.00"]),
        ((100, 100, 100), "0.01", ["0.01", "0", "0"]),  # a tie goes to the member listed first
        ((100, 100, 100), "0.02", ["0.01", "0.01", "0"]),
        ((100, 200, 400), "1.00", ["0.14", "0.29", "0.57"]),  # 14.29, 28.57 and 57.14 cents
        ((200, 100, 400), "0.03", ["0.01", "0", "0.02"]),  # 0.86, 0.43 and 1.71 cents
        ((1, 0, 0), "0.50", ["0.50", "0", "0"]),
    ],
)
def test_the_board_shares_a_cut_and_the_largest_remainders_take_the_spare_cents(
    grants, over, expected
):
    maximum = {"board_limit": f"{sum(grants)} EUR - {over} EUR", "cut": ["bonus"]}
    first, *rest = ({"terms": {"grant": each}} for each in grants)
    others = [rest[0] | {"id": "cfo"}, rest[1] | {"id": "coo"}]
    result = run(
        *case_of(plan_with(cash(amount="target"), maximum=maximum), None, others, **first), 2020
    )
    assert [each.components["bonus"].cut for each in result.members] == list(map(Decimal, expected))


def test_a_limit_for_the_board_counts_all_members_whoever_is_asked_for():
    case = case_of(limited(board_limit=800_000), others=[{"id": "cfo"}])
    (found,) = run(*case, 2020, members=["cfo"]).members
    assert (found.id, cuts(found)) == ("cfo", (20_000, 0))


def test_a_further_cap_is_each_members_own():
    others = [{"id": "cfo", "terms": {"salary": 90_000, "grant": 100_000}}]
    result = run(*case_of(limited(board_limit=2_000_000, caps=CASH_CAP), others=others), 2020)
    assert [cuts(each) for each in result.members] == [(0, 20_000), (0, 0)]


def test_a_cap_and_the_maximum_can_cut_the_same_award():
    found = member_of(case_of(limited(limit=390_000, cut=["bonus"], caps=CASH_CAP)))
    assert (found.caps["cash"].cut, found.maximum.cut) == (20_000, 10_000)
    assert (found.maximum.limit, found.components["bonus"].amount) == (390_000, 120_000)


@pytest.mark.parametrize(
    ("keys", "member", "limit"),
    [
        ({}, {"changes": PROMOTED}, 300_000),
        ({"changes": "by_time"}, {"changes": PROMOTED}, 375_000),  # 9 and 3 months
        ({"changes": "by_time"}, {"changes": PROMOTED, "start": "2020-07-01"}, 450_000),
        ({"changes": "by_time"}, {"start": "2020-07-01"}, 300_000),
        ({"prorate": True}, {"changes": PROMOTED, "start": "2020-07-01"}, 225_000),
        ({"prorate": True, "lift": "10% * limit"}, {"start": "2020-07-01"}, 150_000 + 30_000),
        ({"prorate": True}, {"unpaid": [{"from": "2020-01-01", "to": "2020-12-31"}]}, 0),
        (
            {"changes": "by_time"},
            {"changes": PROMOTED, "unpaid": [{"from": "2020-01-01", "to": "2020-12-31"}]},
            300_000,
        ),
        (
            {"prorate": {"through": "office_ended"}},
            {"exit": leaves("2020-09-30", office_ended="2020-03-31")},
            75_000,
        ),
    ],
)
def test_the_limit_follows_role_and_time_as_the_plan_says(keys, member, limit):
    assert member_of(case_of(limited(limit=BY_ROLE, **keys), **member)).maximum.limit == limit


def test_nothing_is_cut_while_an_award_that_counts_is_open():
    found = member_of(case_of(limited(limit=200_000), figures(2021)))
    assert (found.components["bonus"].amount, cuts(found)) == (150_000, (None, None))
    assert found.total_at_target == 370_000
    assert ["70,000.00" in each for each in found.notes] == [True]


def test_an_open_award_that_does_not_count_holds_up_no_cut():
    plan = limited(limit=200_000, cut=["bonus"], excludes=["lti"])
    found = member_of(case_of(plan, figures(2021)))
    assert (found.components["bonus"].amount, found.total_at_target) == (80_000, 300_000)


def test_an_open_award_that_counts_toward_one_limit_holds_up_all():
    found = member_of(case_of(limited(limit=900_000, caps=CASH_CAP), figures(2021)))
    assert (found.maximum.cut, found.components["bonus"].cut) == (None, None)


def test_nothing_is_cut_while_the_limit_is_open():
    plan = limited(limit="salary * result[year + 3]", caps=CASH_CAP)
    found = member_of(case_of(plan, figures(2022)))
    assert (found.maximum.cut, found.maximum.waits_for) == (None, ("result[2023]",))


@pytest.mark.parametrize(("through", "cut"), [(2021, None), (2022, 0)])
def test_without_a_maximum_the_cut_is_nothing_once_all_is_settled(through, cut):
    case = case_of(plan_with(long_term(), {"salary": SALARY}), figures(through))
    assert award(case).cut == cut


def test_the_settled_instalments_of_an_open_award_count_toward_a_certain_cut():
    lti = cash(due=parts("year + 1", "year + 3", factor="result[year + 2]"))  # 90,000 so far
    found = member_of(case_of(limited(lti, limit=350_000, cut=["bonus"]), figures(2021)))
    assert ["10,000.00" in each for each in found.notes] == [True]


def test_a_cut_is_explained_by_the_limit_that_made_it():
    others = [{"id": "cfo", "terms": {"salary": 130_000, "grant": 100_000}}]
    case = case_of(limited(board_limit=750_000, cut=["lti"], caps=CASH_CAP), others=others)
    last = {x.component: x.steps[-1] for x in explain(*case, 2020, members=["ceo"]).workings}
    assert (last["bonus"].value, last["lti"].value) == ("130,000.00", "125,000.00")
    assert all(each in last["bonus"].working for each in (" 20,000.00", "270,000.00", "250,000.00"))
    assert not any(each in last["bonus"].working for each in ("280,000.00", "750,000.00"))
    assert last["salary"].stage != "maximum"


def paid_counts(lti, **maximum):
    """From 2023 on, each year pays 270,000 and the LTI of three years before."""
    return limited(lti, **{"counts_when_paid": ["lti"], "cut": ["lti"]} | maximum)


def test_what_counts_when_paid_is_cut_in_each_year_of_payment():
    plan = paid_counts(long_term(due=parts("year + 3", "year + 4")), limit=340_000)
    # 70,000 is left each year. In 2024 this tranche's 60,000 and the next one's 90,000 share it.
    # Each year's bonus is known only after its end, and so is the cut.
    assert flows(case_of(plan), "lti") == [
        (2023, "payout", 90_000),
        (2024, "payout", 60_000),
        (2024, "repayment", -20_000),
        (2025, "repayment", -32_000),
    ]
    assert award(case_of(plan), "lti").cut == 20_000 + 32_000


def test_advances_count_when_paid_and_only_the_balance_is_cut():
    plan = paid_counts(long_term(advances=[{"amount": 40_000, "due": "year"}]), limit=300_000)
    first = member_of(case_of(plan))
    assert (first.maximum.cut, first.maximum.excess) == (0, 10_000)
    # 2023: 270,000, that year's advance of 40,000, and the balance of 110,000
    later = member_of(case_of(plan), 2023)
    assert (later.maximum.cut, later.maximum.excess) == (110_000, 10_000)


def test_advances_are_taken_off_only_the_first_instalment_that_counts():
    lti = long_term(
        granted_if="year = 2020",
        advances=[{"amount": 40_000, "due": "year"}],
        due=parts("year + 3", "year + 4"),
    )
    case = case_of(paid_counts(lti, limit=315_000))  # 45,000 is left, for 50,000 and then 60,000
    assert [member_of(case, year).maximum.cut for year in (2023, 2024)] == [5_000, 15_000]


def test_a_repayment_makes_no_room_under_the_limit():
    lti = long_term(granted_if="year = 2020", advances=[{"amount": 200_000, "due": "year"}])
    case = case_of(paid_counts(lti, limit=260_000, cut=["bonus"]))
    assert member_of(case, 2023).maximum.cut == 10_000


def test_an_advance_that_is_forfeited_later_no_longer_counts():
    lti = long_term(advances=[{"amount": 40_000, "due": "year"}], forfeited=[RESIGNED])
    case = case_of(paid_counts(lti, limit=300_000, cut=["bonus"]), exit=leaves("2022-06-30"))
    assert award(case).cut == 0
    assert flows(case) == [(2021, "payout", 140_000), (2022, "payout", 10_000)]


def test_a_former_member_keeps_the_full_limit_of_the_last_day():
    plan = paid_counts(long_term(), limit={"chair": 140_000, "member": 50_000}, prorate=True)
    case = case_of(plan, changes=PROMOTED, exit=leaves("2020-11-30"))
    assert flows(case, "lti") == [(2023, "payout", 140_000)]


def test_a_former_members_limit_reads_the_figures_of_the_year_of_leaving():
    plan = paid_counts(long_term(), limit="salary * result")
    case = case_of(plan, figures(result={2021: "100%"}), exit=leaves("2021-06-30"))
    assert flows(case, "lti") == [(2023, "payout", 120_000)]


def test_a_year_without_data_leaves_open_what_counts_when_paid():
    plan = paid_counts(long_term(granted_if="malus > 0%"), limit=300_000)
    found = member_of(case_of(plan, figures(since=2021)), 2023)
    assert found.maximum.cut is None
    assert ["2020" in each for each in found.maximum.waits_for] == [True]


def test_a_cut_is_not_known_until_every_year_of_payment_is_settled():
    plan = paid_counts(long_term(due=parts("year + 3", "year + 4")), limit=340_000)
    found = award(case_of(plan, figures(2023)), "lti")
    assert (found.amount, found.cut) == (150_000 - 20_000, None)


def test_an_instalment_of_another_year_does_not_count_toward_a_certain_cut():
    due = parts("year + 1", "year + 3", factor="result[year + 2]")
    plan = paid_counts(cash(granted_if="year = 2020", due=due), limit=260_000, cut=["bonus"])
    found = member_of(case_of(plan, figures(result={2022: None})), 2023)
    assert [" 10,000.00" in each for each in found.notes] == [True]
