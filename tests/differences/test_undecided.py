"""When finding no difference is not enough to call two rules the same."""

import pytest

from differences.two_plans import SCORE, amount, bonus, compared, payment, verdict

IN_OTHER_WORDS = amount("500 EUR * result + 500 EUR * result")


def requiring(*tests, **more):
    return {"requirements": [{"require": each, "message": "No.", **more} for each in tests]}


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ({}, requiring("result < 150%"), "undecided"),
        (requiring("result < 150%"), {"requirements": None}, "undecided"),
        (requiring("result < 150%"), requiring("result < 140%"), "undecided"),
        (requiring("result < 150%"), requiring("150% > result"), "proved"),
        ({}, requiring("result < 150%", only_warns=True), "proved"),
        ({}, requiring("salary > 0"), "proved"),
        (amount("salary"), requiring("salary > 0"), "undecided"),
        (amount("salary"), requiring("salary > 0 or role = 'chair'"), "undecided"),
        (amount("salary"), requiring("salary * result < 9_000_000"), "proved"),
        ({"bonus.only_if": "role = 'chair'"}, requiring("role = 'chair' or salary > 0"), "proved"),
    ],
)
def test_a_changed_requirement_counts_only_for_the_inputs_that_it_limits(old, new, expected):
    assert verdict(bonus(old, new)) == expected


def test_a_requirement_reaches_a_rule_through_the_award_that_it_builds_on():
    old = {"components.base": {"kind": "salary", "amount": "salary"}} | amount("award.base / 2")
    assert bonus(old, requiring("salary > 0")).pay == "undecided"


def test_the_remark_names_the_input_whose_requirement_changed():
    assert "result" in bonus({}, requiring("result < 150%")).remark


def test_a_difference_is_a_change_whatever_else_is_in_doubt():
    assert bonus({}, requiring("result < 150%") | amount("999 EUR * result")).pay == "changed"


@pytest.mark.parametrize(
    ("formula", "old", "new", "expected"),
    [
        ("annual_pay", "fringe", "sign_on", "undecided"),
        ("last_drawn_pay", "sign_on", "fringe", "undecided"),
        ("annual_pay", "fringe", "pension", "proved"),
        ("annual_pay", "sign_on", "sign_on", "proved"),
        ("salary", "fringe", "sign_on", "proved"),
    ],
)
def test_a_sign_on_payment_matters_to_what_rests_on_annual_pay(formula, old, new, expected):
    before = {"exit.payments.pay": payment(formula), "components.extra": {"kind": old, "amount": 5}}
    found = compared(before, {"components.extra.kind": new}).exit_payments["pay"]
    assert verdict(found) == expected
    assert ("extra" in found.remark) == (expected == "undecided")


@pytest.mark.parametrize(
    ("declared", "test", "expected"),
    [
        ({"type": "text"}, "it <> 'Asia'", "undecided"),
        ({"type": "choice", "options": ["east", "west"]}, "it = 'east'", "same"),
        ({"type": "date"}, "it > 2000-01-01", "same"),
        ({"type": "list", "of": "date"}, "all(it > 2000-01-01)", "undecided"),
        ({"type": "list", "fields": {"day": {"type": "date"}}}, "count(it) > 0", "undecided"),
        ({"type": "list", "of": "percent"}, "count(it) > 0", "same"),
    ],
)
def test_texts_and_dates_in_lists_are_beyond_the_probes(declared, test, expected):
    old = {"kpis.it": declared, "bonus.only_if": test}
    assert verdict(bonus(old, IN_OTHER_WORDS)) == expected
    assert verdict(bonus(old, {})) == "proved"


@pytest.mark.parametrize(
    ("rate", "expected"),
    [
        ({"divide_by": 2}, "proved"),
        ({"divide_by": 3}, "undecided"),
        ({"multiply_by": 2}, "undecided"),
    ],
)
def test_another_exchange_rate_is_beyond_the_probes(rate, expected):
    old = {"exchange_rates.USD": {"divide_by": 2}}
    assert verdict(bonus(old, {"exchange_rates.USD": rate})) == expected


def test_plans_without_a_role_in_common_cannot_be_probed():
    found = bonus({"roles": ["chair"]}, {"roles": ["speaker"]} | IN_OTHER_WORDS)
    assert (found.pay, "role" in found.remark) == ("undecided", True)


def test_agreeing_on_nothing_but_zeros_is_no_evidence():
    assert bonus({"bonus.only_if": "result > 200%"}, IN_OTHER_WORDS).pay == "undecided"


def test_a_difference_on_inputs_that_both_plans_refuse_is_no_example():
    found = bonus(requiring("result <= 150%"), {"bonus.cap": 1_500})
    assert (found.pay, found.example) == ("undecided", None)


def test_an_example_keeps_to_the_requirements_of_both_plans():
    old = {"kpis.other": SCORE} | requiring("result >= other + 170%")
    example = bonus(old, amount("999 EUR * result")).example
    assert 1_700 <= example.old <= 2_000


def test_the_same_on_probes_says_on_how_many():
    found = bonus({}, IN_OTHER_WORDS)
    assert (found.pay, found.proved, found.remark) == ("same", False, "")
    assert found.probes >= 300


@pytest.mark.parametrize(
    "refusing",
    ["1_000 EUR * result * result / result", "1_000 EUR * result + 0 * salary[year - 1]"],
)
def test_the_plan_that_alone_refuses_some_inputs_is_named(refusing):
    there, back = bonus({}, amount(refusing)), bonus(amount(refusing), amount("1_000 EUR * result"))
    assert (there.pay, "new plan" in there.remark) == ("same", True)
    assert (back.pay, "old plan" in back.remark) == ("same", True)
