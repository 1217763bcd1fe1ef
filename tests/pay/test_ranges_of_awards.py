"""Draws and bounds follow the same rules as an award whose figures are known."""

import pytest

from pay.small_plans import SALARY, adjusted, case_of, cash, parts, plan_with, shares
from planengine import load_scenarios, simulate, validate

POOR = {"if": "result < 100%"}
DEFERRED = parts("year + 1", "year + 3", factor="result")
KPIS = {
    "result": {"type": "percent", "at_least": "50%", "at_most": "200%"},
    "price": {"type": "price", "at_least": 50, "at_most": 50},
}


@pytest.fixture
def drawn(tmp_path):
    """The draws, where the result is 50% or 200%."""

    def draws_of(plan, inputs):
        file = tmp_path / "scenarios.yaml"
        file.write_text("distributions: {result: {one_of: {50%: 50%, 200%: 50%}, years: same}}")
        return simulate(plan, inputs, 2020, load_scenarios(plan, file), draws=20).draws

    return draws_of


RANGES = [
    (cash(), 50_000, 200_000),
    (cash(forfeited=[POOR]), 0, 200_000),
    (cash(forfeited=[POOR | {"keeps": "10%"}]), 5_000, 200_000),
    (cash(granted_if="result > 100%"), 0, 200_000),
    (cash(due=DEFERRED), 30_000 + 10_000, 120_000 + 160_000),
    (cash(due=DEFERRED, granted_if="result > 100%"), 0, 280_000),
    (cash(due=parts("year + 1", "year + 3", forfeited=[POOR])), 30_000, 200_000),
    (cash(due=parts("year + 1", "year + 3", forfeited=[POOR]), forfeited=[POOR]), 0, 200_000),
    (shares(cap=150_000, forfeited=[POOR]), 0, 150_000),
]


@pytest.mark.parametrize(("bonus", "least", "most"), RANGES)
def test_each_draw_pays_what_its_result_would(drawn, bonus, least, most):
    (found,) = drawn(*case_of(plan_with(bonus))).members
    assert (found.total.minimum, found.total.maximum) == (least, most)


@pytest.mark.parametrize(("bonus", "least", "most"), RANGES)
def test_the_bounds_hold_the_worst_and_the_best_result(bonus, least, most):
    (found,) = validate(*case_of(plan_with(bonus, kpis=KPIS), {}), 2020).members
    assert least - 1 < found.range.minimum <= least
    assert most <= found.range.maximum < most + 1


@pytest.mark.parametrize(("amounts", "least"), [([-50_000], 0), ([-50_002, 1], 149_999)])
def test_a_draw_that_an_adjustment_takes_below_zero_is_left_out(drawn, amounts, least):
    found = drawn(*case_of(plan_with(cash()), years=adjusted(*amounts)))
    assert (found.total.minimum, bool(found.left_out)) == (least, least > 0)


def test_in_each_draw_the_spare_cent_of_a_cut_goes_to_the_member_listed_first(drawn):
    maximum = {"board_limit": "639_999.99 EUR", "cut": ["bonus"]}  # a cent short at 200%
    case = case_of(plan_with(cash(), {"salary": SALARY}, maximum=maximum), others=[{"id": "cfo"}])
    assert [str(each.total.maximum) for each in drawn(*case).members] == ["319999.99", "320000.00"]


def test_without_a_maximum_no_draw_is_cut_or_in_excess(drawn):
    (found,) = drawn(*case_of(plan_with(cash()))).members
    assert (found.chance_of_cut, found.chance_of_excess) == (0, 0)


def test_an_instalment_that_a_draw_does_not_grant_counts_toward_no_limit(drawn):
    bonus = cash(granted_if="result > 100%", due=parts("year", "year + 3", factor="result"))
    maximum = {"limit": 120_000, "cut": ["bonus"], "counts_when_paid": ["bonus"]}
    plan = plan_with(bonus, {"salary": SALARY}, maximum=maximum)
    (found,) = drawn(*case_of(plan, end="2020-12-31")).members
    assert found.total.minimum == 120_000
