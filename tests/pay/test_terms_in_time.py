"""Which terms, defaults and what-ifs hold when, and what is said where they change."""

import json

import pytest

from planengine import exits, payments, run, validate
from support import changed, inputs_of, one_member, plan_of, refusal

PLAN = {
    "contract": {"salary": {"type": "money"}, "rate": {"type": "percent", "default": "10%"}},
    "kpis": {"profit": {"type": "money", "default": 7}, "day": {"type": "date"}},
    "decisions": {"grant": {"type": "money", "default": 0}},
    "components": {"pay": {"kind": "short_term", "amount": "salary"}},
}
TERMS = {"salary": 100, "rate": "20%"}


def result(pay, kpis=None, plan=None, others=(), **member):
    """`pay` is an amount, or the keys of the component."""
    keys = {"amount": pay} if isinstance(pay, str) else pay
    changes = {f"components.pay.{key}": value for key, value in keys.items()} | (plan or {})
    plan = plan_of(changed(PLAN, changes))
    return run(*one_member(plan, kpis, *others, **{"terms": TERMS, **member}), 2025)


def paid(*args, **member):
    return result(*args, **member).members[0].components["pay"]


def raised(day, **terms):
    return [{"from": day, **(terms or {"salary": 200})}]


@pytest.mark.parametrize(
    ("day", "amount", "warns"),
    [
        ("2023-06-01", 200, False),
        ("2024-01-01", 200, False),
        ("2024-01-02", 100, True),
        ("2024-12-31", 100, True),
        ("2025-01-01", 100, False),
    ],
)
def test_another_years_term_is_that_of_its_first_day_and_a_change_warns(day, amount, warns):
    found = result("salary[year - 1]", changes=raised(day))
    assert (found.members[0].total, bool(found.grounds.warnings)) == (amount, warns)


def test_that_warning_points_at_the_changed_value():
    changes = {"components.pay.amount": "salary[year - 1]"}
    plan = plan_of(changed(PLAN, changes))
    contracts = """members:
      - {id: ceo, role: chair, start: 2020-01-01, terms: {salary: 100},
         changes: [{from: 2024-07-01, salary: 200}]}"""
    (warning,) = run(plan, inputs_of(plan, contracts), 2025).grounds.warnings
    assert "contracts.yaml:3" in warning


def test_a_change_of_another_term_gets_no_warning():
    found = result("salary[year - 1]", changes=raised("2024-07-01", rate="30%"))
    assert found.grounds.warnings == ()


@pytest.mark.parametrize(
    ("day", "amount"), [("2020-01-01", 100), ("2025-06-30", 100), ("2025-07-01", 200)]
)
def test_a_term_on_a_day_changes_on_the_day_of_the_change(day, amount):
    assert paid(f"term_on(salary, {day})", changes=raised("2025-07-01")).amount == amount


def test_an_amount_is_there_from_the_first_day_of_service():
    assert paid("salary[year - 1]", start="2024-12-31").amount == 100
    assert "2024" in refusal(paid, "salary[year - 1]", start="2025-01-01")
    assert "2019-12-31" in refusal(paid, "term_on(salary, 2019-12-31)")


@pytest.mark.parametrize(
    ("formula", "amount", "words"),
    [
        ("rate[year - 6]", 20, ("in 2019", "first")),
        ("term_on(rate, 2019-12-31)", 20, ("on 2019-12-31", "first")),
        ("rate[year + 1]", 30, ("in 2026", "last")),
    ],
)
def test_outside_the_service_a_term_is_that_of_the_nearest_day(formula, amount, words):
    changes = raised("2025-07-01", rate="30%") + raised("2026-01-01", rate="40%")
    leaving = {"date": "2025-12-31", "reason": "agreement"}
    found = result(f"100 EUR * {formula}", changes=changes, exit=leaving)
    (warning,) = found.grounds.warnings
    assert found.members[0].total == amount
    assert all(each in warning for each in words)


def test_a_term_that_is_not_given_has_its_default_in_other_years_too():
    assert paid("salary * rate[year - 1]", terms={"salary": 100}).amount == 10


@pytest.mark.parametrize(
    ("day", "last_day", "status"),
    [
        ("2025-07-01", "2025-12-31", "open"),
        ("2025-12-31", "2025-12-31", "open"),
        ("2026-01-01", "2025-12-31", "final"),
    ],
)
def test_a_term_on_a_day_to_come_is_open_if_it_changes_during_the_service(day, last_day, status):
    leaving = {"date": last_day, "reason": "agreement"}
    found = paid("term_on(salary, day[year + 1])", changes=raised(day), exit=leaving)
    assert found.status == status


@pytest.mark.parametrize(
    ("member", "served"),
    [
        ({"start": "2024-12-31"}, 1),
        ({"start": "2025-01-01"}, 0),
        ({"start": "2025-01-01", "end": "2026-01-01"}, 10),
        ({"start": "2025-01-01", "end": "2025-12-31"}, 0),
    ],
)
def test_one_day_makes_a_year_served(member, served):
    amount = "if(served[year - 1], 1 EUR, 0) + if(served[year + 1] and end < 2030-01-01, 10 EUR, 0)"
    assert paid(amount, **member).amount == served


@pytest.mark.parametrize(
    ("amount", "kpis", "expected"),
    [
        ("profit[year - 1]", {}, 7),
        ("profit", {}, 7),
        ("profit[year + 1]", {}, None),
        ("profit[year + 1]", {2026: {"day": "2026-01-01"}}, 7),
        ("100 EUR * rate[year + 1]", {}, 10),
    ],
)
def test_a_default_holds_in_any_year_that_has_happened(amount, kpis, expected):
    assert paid(amount, kpis, terms={}).amount == expected


def test_a_default_names_the_members_for_whom_it_was_used():
    others = [{"id": "cfo", "terms": {"salary": 1}}, {"id": "coo", "terms": {"salary": 1}}]
    (default,) = result("salary * rate", others=others).grounds.defaults
    assert (default.name, default.value, default.members) == ("rate", "10%", ("cfo", "coo"))


@pytest.mark.parametrize(
    ("what_if", "amount", "listed"),
    [
        ({"profit": "1"}, 11, "profit = 1.00"),
        ({"profit[2024]": "1"}, 71, "profit[2024] = 1.00"),
        ({"ceo.profit[2025]": "1"}, 17, "ceo.profit[2025] = 1.00"),
        ({"grant": "1"}, 1_077, "grant = 1.00"),
    ],
)
def test_a_what_if_holds_for_its_years_and_is_listed(what_if, amount, listed):
    formula = "1_000 * grant + 100 * grant[year - 1] + 10 * profit + profit[year - 1]"
    plan = plan_of(changed(PLAN, {"components.pay.amount": formula}))
    contracts = json.dumps({"members": [{"id": "ceo", "role": "chair", "start": "2020-01-01"}]})
    found = run(plan, inputs_of(plan, contracts, what_if=what_if), 2025)
    assert (found.members[0].total, found.grounds.what_if) == (amount, (listed,))


@pytest.mark.parametrize(
    ("day", "warns"),
    [("2025-01-01", False), ("2025-01-02", True), ("2025-09-30", True), ("2025-10-01", False)],
)
def test_a_grant_that_turns_while_the_member_serves_gets_a_warning(day, warns):
    leaving = {"date": "2025-09-30", "reason": "agreement"}
    found = result({"granted_if": "salary < 150"}, changes=raised(day), exit=leaving)
    assert bool(found.grounds.warnings) == warns


def test_a_grant_that_holds_under_the_new_terms_too_gets_no_warning():
    assert result({"granted_if": "salary > 0"}, changes=raised("2025-07-01")).grounds.warnings == ()


@pytest.mark.parametrize(
    ("keys", "terms", "achievement"),
    [
        # A quarter of the year at 20%, and three quarters at 60%.
        ({"target": "salary"}, {"rate": "60%"}, "50%"),
        # With the salary doubled, the weights are 1 and 6: (20% + 360%) / 7.
        ({"target": "salary"}, {"rate": "60%", "salary": 200}, "54.29%"),
        ({"target": "salary"}, {"salary": 200}, "20%"),
        ({"amount": "salary * achievement"}, {"rate": "60%", "salary": 200}, "50%"),
        ({"target": "0"}, {"rate": "60%"}, "0%"),
    ],
)
def test_an_achievement_that_changes_is_weighted_by_time_and_target(keys, terms, achievement):
    keys = {"amount": None, "criteria": {"it": {"formula": "rate"}}, "prorate": True} | keys
    assert paid(keys, changes=raised("2025-04-01", **terms)).achievement == achievement


def test_a_pool_can_be_prorated_as_long_as_the_members_part_stays():
    keys = {"amount": "1_200 EUR * (salary / board_sum(salary))", "prorate": True}
    others = [{"id": "cfo", "terms": {"salary": 300}}]
    assert paid(keys, others=others, changes=raised("2025-07-01", rate="30%")).amount == 300
    assert "board_sum" in refusal(paid, keys, others=others, changes=raised("2025-07-01"))


def test_a_rate_below_one_converts_too():
    plan = {"exchange_rates.GBP.divide_by": "0.8"}
    assert paid("salary", plan=plan, terms={"salary": "100 GBP"}).amount == 125


@pytest.mark.parametrize(("years", "target"), [({}, 50), ({2025: {"grant": 70}}, 70)])
def test_target_pay_takes_the_planned_value_until_a_decision_is_given(years, target):
    changes = {"decisions.grant.planned": "salary / 2", "components.pay.target": "grant"}
    plan = plan_of(changed(PLAN, changes | {"components.pay.amount": "target"}))
    (member,) = validate(*one_member(plan, terms=TERMS, years=years), 2025).members
    assert member.range.target == target


def test_a_figure_of_an_exit_is_that_of_the_member_who_leaves():
    case = {"reasons": ["dismissal"], "amount": "costs + salary / board_sum(1)"}
    leaving = {
        "inputs": {"costs": {"type": "money"}},
        "payments": {"pay_off": {"kind": "severance", "cases": [case]}},
    }
    plan = plan_of(changed(PLAN, {"exit": leaving, "values.heads": "board_sum(1)"}))
    dismissed = {"date": "2025-06-30", "reason": "dismissal", "costs": 5}
    given = one_member(plan, None, {"id": "cfo", "terms": TERMS}, terms=TERMS, exit=dismissed)
    assert exits(*given).members[0].components["pay_off"].amount == 55


@pytest.mark.parametrize(("kpis", "amounts"), [({}, {None, 5}), ({2024: {"profit": 1}}, {5})])
def test_a_default_alone_does_not_show_that_an_earlier_year_granted_nothing(kpis, amounts):
    changes = {"components.pay.granted_if": "grant > 0", "components.pay.amount": "grant"}
    changes["components.salary"] = {"kind": "salary", "amount": 5}
    given = one_member(plan_of(changed(PLAN, changes)), kpis, start="2024-01-01")
    assert {each.amount for each in payments(*given, 2025).members[0].payments} == amounts


def notes(*args, **member):
    return result(*args, **member).members[0].notes


@pytest.mark.parametrize(
    ("day", "count"), [("2025-01-01", 0), ("2025-01-02", 1), ("2025-12-31", 1), ("2026-01-01", 0)]
)
def test_a_promotion_during_the_year_gets_a_note(day, count):
    assert len(notes("salary", changes=raised(day, role="chair"))) == count
    assert notes("salary", changes=raised(day)) == ()


@pytest.mark.parametrize(
    ("maximum", "is_named"),
    [({}, False), ({"changes": "first_day"}, True), ({"changes": "by_time"}, False)],
)
def test_that_note_names_the_maximum_if_it_stays_with_the_old_role(maximum, is_named):
    plan = {"maximum": {"limit": 500, "cut": ["pay"], **maximum}} if maximum else {}
    (note,) = notes("salary", plan=plan, changes=raised("2025-07-01", role="chair"))
    assert ("maximum" in note) == is_named


def test_an_award_that_lapses_only_with_the_contracts_end_gets_a_note():
    keys = {"period": "2 years", "forfeited": [{"if": "last_day < period_end"}]}
    (note,) = notes(keys, end="2026-06-30")
    assert "reappointment" in note
    assert notes(keys, end="2026-12-31") == ()


@pytest.mark.parametrize(("limit", "cuts"), [(100, []), (70, ["30.00"])])
def test_a_cut_that_is_certain_while_an_award_is_open_gets_a_note(limit, cuts):
    plan = {
        "components.later": {"kind": "long_term", "amount": "profit[year + 1]"},
        "maximum": {"limit": limit, "cut": ["later", "pay"]},
    }
    found = notes("salary", plan=plan)
    assert len(found) == len(cuts)
    assert all(cut in note for cut, note in zip(cuts, found, strict=True))
