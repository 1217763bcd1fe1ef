"""Payments on leaving: how much, on which annual pay, and when."""

from datetime import date
from decimal import Decimal

import pytest

from pay.small_plans import (
    SALARY,
    adjusted,
    case_of,
    cash,
    figures,
    leaves,
    long_term,
    on_leaving,
    paid,
    parts,
    plan_with,
    statement,
)
from support import refusal

SIGN_ON = {"kind": "sign_on", "amount": "70_000 EUR"}
CEILING = {"ceiling": "200_000 EUR"}


def payment(kind="severance", due=None, less=None, paid_over=None, **case):
    keys = {"due": due, "less": less, "paid_over": paid_over}
    cases = [{"reasons": ["dismissal"], **case}]
    return {"kind": kind, "cases": cases} | {key: x for key, x in keys.items() if x}


def dismissed(payments, components=None, kpis=None, day="2022-06-30", given=None, **member):
    plan = plan_with(None, {"salary": SALARY} | (components or {}), exit={"payments": payments})
    return case_of(plan, kpis, exit=leaves(day, "dismissal", **given or {}), **member)


def severance(case):
    return on_leaving(case).components["severance"]


@pytest.mark.parametrize(
    ("day", "amount"),
    [("2022-06-30", 180_000), ("2023-11-15", 15_000), ("2023-12-31", 0)],  # 18, 1.5 and 0 months
)
def test_the_remaining_years_run_from_the_day_after_the_exit(day, amount):
    payments = {"severance": payment(amount="salary * remaining_years")}
    assert severance(dismissed(payments, day=day, end="2023-12-31")).amount == amount


def test_a_payment_on_leaving_sees_the_terms_of_the_last_day():
    changes = [{"from": "2022-06-30", "salary": 150_000}]
    assert (
        severance(dismissed({"severance": payment(amount="salary")}, changes=changes)).amount
        == 150_000
    )


@pytest.mark.parametrize(
    ("rule", "agreed", "amount", "status"),
    [
        (CEILING, None, 200_000, "ceiling"),
        (CEILING, 0, 0, "final"),
        (CEILING, 200_000, 200_000, "final"),
        (CEILING, 200_001, 200_000, "ceiling"),
        (CEILING | {"only_if": "role = 'chair'"}, None, 0, "final"),
        (CEILING | {"kind": "non_compete"}, 50_000, 200_000, "ceiling"),
        ({"amount": "200_000 EUR"}, 50_000, 200_000, "final"),
    ],
)
def test_what_is_agreed_takes_the_place_of_a_ceiling_on_severance(rule, agreed, amount, status):
    given = {} if agreed is None else {"agreed_severance": agreed}
    found = severance(dismissed({"severance": payment(**rule)}, given=given))
    assert (found.amount, found.status) == (amount, status)


@pytest.mark.parametrize(
    ("other", "amount", "set_off"),
    [(0, 120_000, 0), (1, 119_999, 1), (50_000, 70_000, 50_000), (130_000, 0, 120_000)],
)
def test_a_set_off_takes_a_payment_no_lower_than_zero(other, amount, set_off):
    payments = {
        "severance": payment(amount="salary", less="ban"),
        "ban": payment("non_compete", amount=f"{other} EUR"),
    }
    found = on_leaving(dismissed(payments))
    assert (found.components["severance"].amount, found.total) == (amount, amount + other)
    assert (found.components["severance"].set_off, found.notes) == (set_off, ())


@pytest.mark.parametrize(
    ("given", "amount", "status"),
    [({}, 40_000, "provisional"), ({"agreed_severance": 150_000}, 90_000, "final")],
)
def test_what_follows_a_ceiling_is_provisional_until_an_amount_is_agreed(given, amount, status):
    payments = {
        "severance": payment(**CEILING),
        "ban": payment("non_compete", amount="2 * salary", less="severance", due="last_day"),
    }
    case = dismissed(payments, given=given)
    assert [(x.amount, x.status) for x in paid(case, 2022, "ban", 2022)] == [(amount, status)]
    assert any("240,000.00" in each for each in on_leaving(case).notes) == (not given)


@pytest.mark.parametrize(
    ("components", "member", "annual_pay"),
    [
        ({"bonus": cash()}, {}, 270_000),
        ({"bonus": cash(), "welcome": SIGN_ON}, {}, 270_000),
        ({"lti": long_term()}, {}, 220_000),  # open, and so at target
        ({"lti": long_term(forfeited=[{"if": "last_day < period_end"}])}, {}, 120_000),
        ({}, {"changes": [{"from": "2021-07-01", "salary": 140_000}]}, 130_000),
        ({}, {"start": "2021-10-01"}, 30_000),
        ({"bonus": cash(prorate=True), "welcome": SIGN_ON}, {"start": "2022-01-01"}, 220_000),
        ({}, {"start": "2022-02-01", "changes": [{"from": "2022-05-01", "salary": 9}]}, 9),
    ],
)
@pytest.mark.parametrize("figure", ["annual_pay", "last_drawn_pay"])
def test_annual_pay_is_last_years_total_or_a_first_year_at_target(
    figure, components, member, annual_pay
):
    case = dismissed({"severance": payment(amount=figure)}, components, figures(2022), **member)
    assert severance(case).amount == annual_pay


def test_annual_pay_is_the_leavers_own_after_a_cut_for_the_board():
    plan = plan_with(
        cash(),
        maximum={"board_limit": 300_000, "cut": ["bonus"]},  # of 150,000 and 300,000
        exit={"payments": {"severance": payment(amount="annual_pay")}},
    )
    others = [{"id": "cfo", "terms": {"grant": 200_000}}]
    case = case_of(plan, None, others, exit=leaves("2022-06-30", "dismissal"))
    assert severance(case).amount == 100_000


@pytest.mark.parametrize(
    ("bonus", "kpis", "start"),
    [
        (cash(), figures(2020), "2020-01-01"),  # last year's result is missing
        (long_term(target=None, amount="grant * result[final_year]"), figures(2022), "2020-01-01"),
        (cash(target=None, amount="grant * result"), figures(), "2022-01-01"),
        (cash(target="grant * result"), figures(2021), "2022-01-01"),
    ],
)
def test_annual_pay_is_asked_for_where_it_cannot_be_worked_out(bonus, kpis, start):
    components = {"bonus": bonus, "welcome": SIGN_ON}
    case = dismissed({"severance": payment(amount="annual_pay")}, components, kpis, start=start)
    message = refusal(on_leaving, case)
    assert "exit: annual_pay" in message
    assert "KPIs" in message


@pytest.mark.parametrize(
    ("start", "is_noted"),
    [("2021-01-01", False), ("2021-01-02", True), ("2021-12-31", True), ("2022-01-01", False)],
)
def test_a_note_says_when_last_year_was_only_part_of_one(start, is_noted):
    found = on_leaving(dismissed({"severance": payment(amount="annual_pay")}, start=start))
    assert any("part of a year" in each for each in found.notes) == is_noted


@pytest.mark.parametrize(
    ("years", "is_noted"),
    [({}, False), ({2021: {"malus": "10%"}}, True), ({2021: adjusted(5_000)[2020]}, True)],
)
def test_an_open_tranche_counts_toward_annual_pay_before_malus_and_adjustment(years, is_noted):
    components = {
        "bonus": long_term(malus="malus"),
        "settled": cash(amount="0 EUR", malus="5%"),
        "open": long_term(target="5_000 EUR"),
    }
    payments = {"severance": payment(amount="annual_pay")}
    found = on_leaving(dismissed(payments, components, figures(2022), years=years))
    assert found.total == 120_000 + 100_000 + 5_000
    assert any("malus" in each for each in found.notes) == is_noted


@pytest.mark.parametrize(
    ("amount", "bonus_due", "keys", "status"),
    [
        ("annual_pay", "year + 1", {}, "final"),
        ("annual_pay", "year + 2", {}, "provisional"),
        ("annual_pay", "year + 2", {"given": {"annual_pay": 300_000}}, "final"),
        ("annual_pay", "year + 2", {"start": "2022-01-01"}, "final"),
        ("annual_pay", "year + 2", {"start": "2021-01-01"}, "provisional"),
        ("salary", "year + 2", {}, "final"),
    ],
)
def test_a_payment_is_provisional_while_its_annual_pay_can_move(amount, bonus_due, keys, status):
    payments = {
        "severance": payment(amount=amount, due="last_day"),
        "ban": payment("non_compete", amount="5 * salary", less="severance", due="last_day"),
    }
    case = dismissed(payments, {"bonus": cash(due=bonus_due)}, **keys)
    for name in payments:
        assert [each.status for each in paid(case, 2022, name, 2022)] == [status]


@pytest.mark.parametrize(
    ("keys", "day", "schedule"),
    [
        ({}, "2022-06-30", {}),
        ({"due": "last_day + 30"}, "2022-12-15", {"2023-01-14": 120_000}),
        ({"due": "year - 1"}, "2022-06-30", {"2022": 120_000}),
        (
            {"due": parts("last_day", "year + 1")},
            "2022-06-30",
            {"2022-06-30": 72_000, "2023": 48_000},
        ),
        (
            {"paid_over": "24 months"},
            "2022-03-31",
            {"2022": 45_000, "2023": 60_000, "2024": 15_000},
        ),
        ({"paid_over": "24 months"}, "2022-12-31", {"2023": 60_000, "2024": 60_000}),
        ({"paid_over": "6 months"}, "2022-06-30", {"2022": 120_000}),
        ({"paid_over": "6 months"}, "2022-09-15", {"2022": 70_000, "2023": 50_000}),
    ],
)
def test_a_payment_on_leaving_falls_due_as_the_plan_says(keys, day, schedule):
    case = dismissed({"severance": payment(amount="salary", **keys)}, day=day)
    assert {each.due: each.amount for each in severance(case).due} == schedule
    listed = {
        str(each.date or year): each.amount
        for year in range(2021, 2026)
        for each in paid(case, year, "severance", 2022)
    }
    assert listed == schedule


def test_a_payment_can_fall_due_when_the_office_ends():
    payments = {"severance": payment(amount="salary", due="office_ended")}
    (found,) = paid(
        dismissed(payments, given={"office_ended": "2021-11-30"}), 2021, "severance", 2022
    )
    assert (found.date, found.amount) == (date(2021, 11, 30), 120_000)


@pytest.mark.parametrize(
    ("keys", "amount", "names_the_whole"),
    [
        ({"amount": "salary", "due": "year"}, 120_000, False),
        ({"amount": "salary", "due": parts("year", "year + 1")}, 72_000, True),
        ({"ceiling": "salary", "due": parts("year", "year + 1")}, None, False),
    ],
)
def test_only_a_part_of_a_known_payment_names_the_whole(keys, amount, names_the_whole):
    (found,) = paid(dismissed({"severance": payment(**keys)}), 2022, "severance", 2022)
    assert (found.amount, "120,000.00" in found.note) == (amount, names_the_whole)


def test_a_payment_of_nothing_is_never_due():
    plan = plan_with(SALARY, exit={"payments": {"severance": payment(amount="salary", due="year")}})
    case = case_of(plan, exit=leaves("2022-06-30", "resignation"))
    assert (severance(case).amount, severance(case).due) == (0, ())
    assert paid(case, 2022, "severance", 2022) == []


@pytest.mark.parametrize(
    ("due", "year", "is_noted"), [(None, 2021, False), (None, 2022, True), ("year", 2022, False)]
)
def test_the_year_of_leaving_names_a_payment_that_has_no_due_date(due, year, is_noted):
    notes = statement(dismissed({"severance": payment(amount="salary", due=due)}), year).notes
    assert any("severance" in each for each in notes) == is_noted


def test_a_contract_that_only_runs_out_lists_no_payment_on_leaving():
    payments = {"dated": payment(amount="salary", due="year"), "undated": payment(amount="salary")}
    found = statement(
        case_of(plan_with(SALARY, exit={"payments": payments}), end="2022-06-30"), 2022
    )
    assert (found.total, found.notes) == (60_000, ())


def test_a_payment_on_leaving_is_rounded_to_the_cent():
    assert severance(dismissed({"severance": payment(amount="salary / 7")})).amount == Decimal(
        "17142.86"
    )


def test_the_notes_name_the_year_behind_annual_pay_and_what_the_exit_forfeits_of_it():
    lti = long_term(forfeited=[{"if": "last_day < period_end"}])
    notes = on_leaving(dismissed({"severance": payment(amount="annual_pay")}, {"lti": lti})).notes
    assert [("2021" in each, "lti" in each) for each in notes] == [(True, True), (True, False)]
