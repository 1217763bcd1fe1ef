"""Shares and options: how many are granted, earned, delivered and lost."""

from dataclasses import astuple
from decimal import Decimal

import pytest

from pay.small_plans import (
    RESIGNED,
    adjusted,
    award,
    case_of,
    cash,
    entries,
    figures,
    history,
    june,
    leaves,
    long_term,
    paid,
    parts,
    plan_with,
    shares,
)
from planengine import run
from support import refusal

IN_SHARES = {"settled_in": "shares"}
DESCRIBED = {"granted": "target / price", "earned": "target / price * result[final_year]"}
LATER = parts("year + 3", "year + 4")


def moves(case):
    return [(each.year, each.kind, each.units) for each in entries(case)]


def balance(case):
    """The units granted, vested, lapsed and open."""
    return astuple(history(case).units)


@pytest.mark.parametrize("bonus", [shares(), long_term(units=DESCRIBED)])
@pytest.mark.parametrize(
    ("result", "change", "earned", "totals"),
    [
        ("150%", [(2022, "granted", 1_000)], 3_000, (3_000, 3_000, 0, 0)),
        ("100.05%", [(2022, "granted", 1)], 2_001, (2_001, 2_001, 0, 0)),
        ("100%", [], 2_000, (2_000, 2_000, 0, 0)),
        ("99.95%", [(2022, "lapsed", 1)], 1_999, (2_000, 1_999, 1, 0)),
        ("0%", [(2022, "lapsed", 2_000)], 0, (2_000, 0, 2_000, 0)),
    ],
)
def test_units_above_target_are_granted_and_those_below_lapse(
    bonus, result, change, earned, totals
):
    case = case_of(plan_with(bonus), figures(result={2022: result}))
    assert moves(case) == [
        (2020, "granted", 2_000),
        *change,
        (2022, "vested", earned),
        (2023, "payout", earned),
    ]
    assert balance(case) == totals


@pytest.mark.parametrize("missing", ["result", "price"])
def test_units_stay_open_until_their_amount_is_known(missing):
    case = case_of(plan_with(shares()), figures(**{missing: {2022: None}}))
    assert moves(case) == [(2020, "granted", 2_000), (2022, "vested", None), (2023, "payout", None)]
    assert balance(case) == (2_000, 0, 0, 2_000)
    assert [each.units for each in paid(case, 2023)] == [None]


def test_units_that_are_not_earned_need_no_price():
    found = award(case_of(plan_with(shares()), figures(result={2022: "0%"}, price={2022: None})))
    assert (found.amount, found.units.earned) == (0, 0)


def test_cash_has_no_units():
    case = case_of(plan_with(cash(forfeited=[RESIGNED])), exit=leaves("2022-06-30"))
    assert history(case).units is None
    assert {each.units for each in entries(case)} == {None}


def test_units_that_are_not_granted_are_none():
    found = award(case_of(plan_with(shares(granted_if="grant > 500_000"))))
    assert astuple(found.units) == (0, 0)


@pytest.mark.parametrize(
    ("price", "granted"), [(50, "2000"), (64, "1562.5"), (128, "781.25"), (30, "3333.3333")]
)
def test_units_that_the_plan_does_not_round_show_up_to_four_decimals(price, granted):
    case = case_of(plan_with(shares({"rounding": None})), figures(price={2020: price}))
    assert str(award(case).units.granted) == granted


@pytest.mark.parametrize(
    ("rounding", "granted", "earned"),
    [
        ("down", [1_999, 1_334], [2_998, 2_001]),  # 3,333, of which 60% are 1,999.8
        ("nearest", [2_000, 1_333], [3_000, 2_000]),
        ("up", [2_001, 1_333], [3_002, 2_000]),  # 3,334, of which 60% are 2,000.4
        (None, [2_000, Decimal("1333.3333")], [3_000, 2_000]),
    ],
)
def test_units_are_rounded_split_multiplied_and_rounded_again(rounding, granted, earned):
    plan = plan_with(shares({"rounding": rounding}, due=LATER))
    found = award(case_of(plan, figures(price={2020: 30}))).instalments
    assert [each.units.granted for each in found] == granted
    assert [each.units.earned for each in found] == earned


def test_an_instalment_can_have_its_own_factor_and_price():
    due = parts("year + 3", "year + 4", factor="50%", price="price[year + 3]")
    found = award(case_of(plan_with(shares(due=due)), figures(price={2023: 80}))).instalments
    # 1,200 × 150% at 50, and 800 × 150% × 50% at 80
    assert [(each.units.earned, each.amount) for each in found] == [(1_800, 90_000), (600, 48_000)]


@pytest.mark.parametrize(("price", "amount"), [(70, 3_000 * 20), (50, 0), (40, 0)])
def test_an_option_is_worth_what_the_price_exceeds_the_exercise_price_by(price, amount):
    plan = plan_with(shares({"exercise_price": "price"}, form="options"))
    assert award(case_of(plan, figures(price={2022: price}))).amount == amount


@pytest.mark.parametrize("bonus", [shares, lambda **keys: long_term(units=DESCRIBED, **keys)])
@pytest.mark.parametrize(
    ("keeps", "day", "lapsed", "totals"),
    [
        ("0%", "2020-06-30", 2_000, (2_000, 0, 2_000, 0)),
        ("0%", "2021-06-30", 2_000, (2_000, 0, 2_000, 0)),
        ("25%", "2021-06-30", 1_500, (2_250, 750, 1_500, 0)),  # the 500 that are kept earn 750
        ("0%", "2024-06-30", 3_000, (3_000, 0, 3_000, 0)),
        ("25%", "2024-06-30", 2_250, (3_000, 750, 2_250, 0)),
    ],
)
def test_units_lapse_as_granted_or_once_vested_as_earned(bonus, keeps, day, lapsed, totals):
    case = case_of(plan_with(bonus(forfeited=[RESIGNED | {"keeps": keeps}])), exit=leaves(day))
    assert [each.units for each in entries(case, "lapsed")] == [lapsed]
    assert balance(case) == totals


def test_units_lapse_even_without_a_target():
    bonus = shares({"granted": "grant / price"}, target=None, forfeited=[RESIGNED])
    case = case_of(plan_with(bonus), exit=leaves("2021-06-30"))
    found = [(each.kind, each.amount, each.units, each.status) for each in entries(case)]
    assert found == [("granted", None, 2_000, "final"), ("lapsed", None, 2_000, "final")]
    assert balance(case) == (2_000, 0, 2_000, 0)


@pytest.mark.parametrize("key", ["granted", "earned"])
def test_a_forfeited_award_earns_no_units(key):
    plan = plan_with(long_term(units={key: DESCRIBED[key]}, forfeited=[RESIGNED]))
    assert award(case_of(plan, figures(2020), exit=leaves("2021-06-30"))).units.earned == 0


@pytest.mark.parametrize(
    ("keys", "member", "amount", "delivered", "in_cash"),
    [
        ({}, {}, 150_000, 3_000, None),
        ({"cap": 150_000}, {}, 150_000, 3_000, None),
        ({"cap": 149_999}, {}, 149_999, 2_999, "49.00"),
        ({"cap": 120_020}, {}, 120_020, 2_400, "20.00"),
        ({"malus": "10%"}, {}, 135_000, 2_700, None),
        ({}, {"years": adjusted(700)}, 150_700, 3_000, "700.00"),
    ],
)
def test_whole_shares_are_delivered_and_the_rest_is_cash(keys, member, amount, delivered, in_cash):
    (found,) = paid(case_of(plan_with(shares(IN_SHARES, **keys)), **member), 2023)
    assert (found.amount, found.units, found.settled_in) == (amount, delivered, "shares")
    assert f"{in_cash} of it in cash" in found.note if in_cash else "cash" not in found.note


def test_a_cap_leaves_the_number_of_virtual_shares_alone():
    (found,) = paid(case_of(plan_with(shares(cap=120_020))), 2023)
    assert (found.amount, found.units, found.settled_in, found.note) == (120_020, 3_000, "cash", "")


def test_rounding_to_the_cent_costs_no_share():
    plan = plan_with(shares(IN_SHARES | {"price": "price[final_year] / 7"}))
    (found,) = paid(case_of(plan), 2023)
    assert (found.amount, found.units) == (Decimal("21428.57"), 3_000)  # 3,000 × 50 / 7


@pytest.mark.parametrize(("name", "value", "units"), [("result", "0%", 0), ("price", 0, 3_000)])
def test_shares_can_come_to_nothing(name, value, units):
    (found,) = paid(case_of(plan_with(shares(IN_SHARES)), figures(**{name: {2022: value}})), 2023)
    assert (found.amount, found.units) == (0, units)


def test_a_single_share_has_its_cash_beside_it_too():
    case = case_of(plan_with(shares(IN_SHARES)), terms={"grant": 50}, years=adjusted(7))
    (found,) = paid(case, 2023)
    assert (found.amount, found.units) == (57, 1)
    assert "7.00 of it in cash" in found.note


@pytest.mark.parametrize(("units", "is_named"), [(IN_SHARES, True), ({}, False)])
def test_the_member_pays_the_exercise_price_only_for_real_shares(units, is_named):
    plan = plan_with(shares(units | {"exercise_price": "price"}, form="options"))
    (found,) = paid(case_of(plan, figures(price={2022: 70})), 2023)
    assert (found.amount, "50.00" in found.note) == (60_000, is_named)


@pytest.mark.parametrize(
    ("due", "locked_for", "until"),
    [
        ("year + 3", None, None),
        ("year + 3", "1 year", "2024"),
        ("year + 3", "4 years", "2027"),
        ("year + 3", "13 years", "2036"),
        (june(3), "2 years", "2025-06-30"),
        (june(3), "8 months", "2024-02-29"),
    ],
)
def test_a_lock_up_runs_from_delivery(due, locked_for, until):
    case = case_of(plan_with(shares(IN_SHARES | {"locked_for": locked_for}, due=due)))
    assert [each.locked_until for each in paid(case, 2023)] == [until]
    assert [each.locked_until for each in entries(case, "vested", "payout")] == [None, until]


@pytest.mark.parametrize(("units", "returned"), [(IN_SHARES, -2_250), ({}, None)])
def test_only_real_shares_go_back_with_a_repayment(units, returned):
    plan = plan_with(shares(units, due=LATER, forfeited=[RESIGNED | {"keeps": "25%"}]))
    (found,) = paid(case_of(plan, exit=leaves("2025-06-30")), 2025)
    assert (found.kind, found.amount, found.units) == ("repayment", -112_500, returned)


def test_a_number_that_only_describes_the_award_cannot_stop_it():
    result = run(*case_of(plan_with(long_term(units=DESCRIBED)), figures(price={2020: 0})), 2020)
    found = result.members[0].components["bonus"]
    assert (found.amount, found.units.granted) == (150_000, None)
    assert "zero" in result.grounds.warnings[0]


def test_units_cannot_be_earned_at_a_negative_factor():
    case = case_of(plan_with(shares()), figures(result={2022: "-10%"}))
    assert "negative" in refusal(award, case)
