"""Differences that show only for some members, years or figures are found."""

import pytest

from differences.two_plans import amount, bonus, compared, payment

FEBRUARY = "(date(year, 3, 1) - date(year, 2, 1))"


def test_a_year_that_a_formula_names_is_reached_from_the_start_of_a_period():
    new = {"bonus.only_if": "final_year <> 2032"}
    assert bonus({"bonus.period": "4 years"}, new).example.year == 2029


@pytest.mark.parametrize("days", [FEBRUARY, "(period_end - add_months(period_end, -11) - 306)"])
def test_a_rule_that_counts_days_is_tried_in_a_leap_year(days):
    example = bonus(amount("28 EUR"), amount(f"1 EUR * {days}")).example
    assert (example.year, example.old, example.new) == (2028, 28, 29)


def test_a_payment_on_leaving_is_tried_in_a_leap_year_too():
    old = {"exit.payments.pay": payment("28 * salary")}
    found = compared(old, {"exit.payments.pay": payment(f"{FEBRUARY} * salary")})
    assert found.exit_payments["pay"].pay == "changed"


def test_a_difference_on_the_steps_alone_is_found():
    """Full steps count from each step on; the formula counts from just after it."""
    steps = {"at": "-1.1111%", "pays": "0%", "every": "31.7771%", "adds": "10%"}
    old = {"values.it": {"measure": "result", "curve": {"steps": steps}}} | amount("1_000 EUR * it")
    example = bonus(old, {"values.it": "10% * (ceil((result + 1.1111%) / 31.7771%) - 1)"}).example
    assert example.old - example.new == 100


@pytest.mark.parametrize(
    "test",
    [
        "years_paid(year_start(year), year_end(year)) > 0.3 or start > year_start(year)"
        " or last_day < year_end(year)",
        "months_between(start, year_end(year)) <> 7",
        "start <> date(year, 3, 17)",
    ],
)
def test_a_gate_that_stops_only_some_careers_is_found(test):
    assert bonus({}, {"bonus.only_if": test}).example.new == 0


def test_a_limit_for_the_board_differs_only_with_colleagues():
    old = {"maximum": {"limit": 900, "cut": ["bonus"]}}
    example = compared(old, {"maximum.limit": None, "maximum.board_limit": 900}).maximum.example
    assert len(example.members) > 1


def test_a_list_is_tried_at_its_greatest_length():
    old = {"kpis.deals": {"type": "list", "of": "percent", "max_items": 7}}
    assert bonus(old, {"bonus.only_if": "count(deals) < 7"}).example.new == 0


def test_a_difference_for_one_role_in_a_narrow_band_is_found():
    new = {"bonus.only_if": "role = 'member' or result < 131.3% or result > 131.4%"}
    example = bonus({}, new).example
    assert (example.members[0]["role"], example.new) == ("chair", 0)
    assert 1_313 <= example.old <= 1_314


def test_a_rule_that_pays_only_those_who_leave_is_searched_there():
    old = {"bonus.only_if": "exit_reason = 'death'"}
    assert bonus(old, amount("500 EUR * result + 500 EUR * result")).pay == "same"
    assert bonus(old, {"bonus.cap": 1_990}).pay == "changed"


@pytest.mark.parametrize(("old", "new"), [(20, 30), (130, 140), (90, 140)])
def test_a_difference_beside_inputs_that_a_plan_refuses_is_found(old, new):
    """Neither plan can pay less than nothing."""
    found = bonus(*(amount(f"1_000 EUR * (result - {each}%)") for each in (old, new)))
    assert found.example.old - found.example.new == 10 * (new - old)


def test_a_rule_that_counts_days_without_a_function_is_tried_in_a_leap_year():
    example = bonus(amount(365), amount("1 EUR * (period_end - period_end[year - 1])")).example
    assert (example.year, example.new) == (2028, 366)


def test_a_difference_without_an_example_in_one_year_leaves_the_rule_undecided():
    old = {"requirements": [{"require": "result <= 150%", "message": "No."}]}
    assert bonus(old, {"bonus.only_if": "year <> 2025 or result <= 150%"}).pay == "undecided"


def test_two_components_that_move_alike_each_get_their_own_example():
    old = amount(900) | {"components.extra": {"kind": "short_term", "amount": 300}}
    found = compared(old, {"bonus.due": "year + 2", "components.extra.due": "year + 2"}).components
    assert [found[name].timing.example.old for name in ("bonus", "extra")] == [900, 300]
