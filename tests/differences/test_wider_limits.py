"""The same rule pays differently if one plan admits inputs that the other does not."""

import pytest

from differences.two_plans import amount, bonus


def limits(**keys):
    return {"kpis.result": {"type": "percent", **keys}}


USUAL = limits(at_least="80%", at_most="120%")


@pytest.mark.parametrize(
    ("old", "new", "figures"),
    [
        (USUAL, limits(at_least="80%", at_most="150%"), (1_200, 1_500)),
        (USUAL, limits(at_least="80%", at_most="110%"), (1_200, 1_100)),
        (USUAL, limits(at_least="50%", at_most="120%"), (800, 500)),
        (USUAL, limits(at_least="90%", at_most="120%"), (800, 900)),
        (limits(one_of=["0%", "100%"]), limits(one_of=["0%", "100%", "130%"]), (1_000, 1_300)),
    ],
)
def test_each_plan_gets_its_own_end_of_the_range(old, new, figures):
    example = bonus(old, new).example
    assert (example.old, example.new) == figures
    assert (example.old_inputs, example.new_inputs) == tuple(
        {"result": f"{each // 10}%"} for each in figures
    )


def test_an_upper_limit_that_is_dropped_lets_the_plan_pay_more():
    example = bonus(USUAL, limits(at_least="80%")).example
    assert example.old == 1_200 < example.new


def test_a_lower_limit_that_is_dropped_lets_the_plan_pay_less():
    old = USUAL | {"bonus.floor": 0}
    example = bonus(old, limits(at_most="120%")).example
    assert example.old == 800 > example.new


@pytest.mark.parametrize(("cap", "pay"), [(1_100, "same"), (1_200, "same"), (1_201, "changed")])
def test_a_higher_limit_counts_only_if_it_gets_past_the_cap(cap, pay):
    assert bonus(USUAL | {"bonus.cap": cap}, limits(at_least="80%", at_most="150%")).pay == pay


@pytest.mark.parametrize(("floor", "pay"), [(900, "same"), (800, "same"), (799, "changed")])
def test_a_lower_limit_counts_only_if_it_gets_past_the_floor(floor, pay):
    assert bonus(USUAL | {"bonus.floor": floor}, limits(at_least="50%", at_most="120%")).pay == pay


def test_a_limit_that_is_dropped_is_followed_to_a_threshold_far_beyond_it():
    old = USUAL | amount("if(result > 900%, 2_000 EUR, 1_000 EUR)")
    example = bonus(old, limits(at_least="80%")).example
    assert (example.old, example.new) == (1_000, 2_000)


def test_a_wider_limit_is_found_behind_a_gate():
    old = USUAL | {"kpis.profit": {"type": "money"}, "bonus.only_if": "profit < 0"}
    example = bonus(old, limits(at_least="80%", at_most="150%")).example
    assert (example.old, example.new) == (1_200, 1_500)


@pytest.mark.parametrize(("pays", "pay"), [(300, "changed"), (150, "same")])
def test_a_new_option_counts_if_it_pays_outside_the_old_range(pays, pay):
    def graded(**cases):
        declared = {"type": "choice", "options": list(cases)}
        return {"kpis.grade": declared} | amount({"by": "grade", "cases": cases})

    assert bonus(graded(fair=100, good=200), graded(fair=100, good=200, other=pays)).pay == pay


def test_a_wider_limit_on_an_input_that_the_rule_does_not_read_is_no_change():
    assert bonus(USUAL | amount("salary"), limits(at_least="80%", at_most="150%")).proved
