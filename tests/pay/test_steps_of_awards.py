"""An award's explanation has a step for each thing that happens to it, and no other."""

import pytest

from pay.small_plans import RESIGNED, adjusted, case_of, cash, leaves, parts, plan_with, shares
from planengine import explain

LATER = parts("year + 3", "year + 4")


def steps(bonus, **member):
    (working,) = explain(*case_of(plan_with(bonus), **member), 2020).workings
    return working.steps


@pytest.mark.parametrize(
    ("stage", "bonus", "values"),
    [
        ("malus", cash(malus="0%"), []),
        ("malus", cash(malus="10%"), ["135,000.00"]),
        ("rounding", cash(), []),
        ("rounding", cash(amount="target / 3"), ["33,333.33"]),
        ("forfeiture", cash(), []),
    ],
)
def test_a_step_is_shown_only_where_it_changes_the_amount(stage, bonus, values):
    assert [each.value for each in steps(bonus) if each.stage == stage] == values


def test_what_forfeiture_leaves_is_a_step():
    found = steps(cash(forfeited=[RESIGNED | {"keeps": "25%"}]), exit=leaves("2020-06-30"))
    assert (found[-1].stage, found[-1].value) == ("forfeiture", "37,500.00")


@pytest.mark.parametrize(("amount", "sign"), [("0.50", "+ 0.50"), ("-0.50", "− 0.50")])
def test_an_adjustment_is_shown_with_its_sign(amount, sign):
    assert f"150,000.00 {sign}" in steps(cash(), years=adjusted(amount))[-1].working


def test_each_instalment_has_its_units_and_its_amount_under_its_year():
    found = steps(shares(due=LATER))
    for year, values in {"2023": {"1,200", "90,000.00"}, "2024": {"800", "60,000.00"}}.items():
        assert values <= {each.value for each in found if year in each.title}
    assert (found[-1].working, found[-1].value) == ("90,000.00 + 60,000.00", "150,000.00")


def test_a_single_instalment_needs_no_year_and_no_share_of_the_units():
    found = steps(shares())
    assert not any("2023" in each.title for each in found)
    assert [each.value for each in found].count("2,000") == 1


@pytest.mark.parametrize(("malus", "is_named"), [("0%", False), ("10%", True), ("100%", True)])
def test_an_instalment_names_a_malus_if_there_is_one(malus, is_named):
    assert ("malus" in steps(shares(malus=malus))[-1].working) == is_named


def test_an_adjustment_is_shown_as_far_as_it_has_not_lapsed():
    bonus = cash(due=parts("year + 1", "year + 3", forfeited=[RESIGNED]))
    found = steps(bonus, years=adjusted(10_000), exit=leaves("2020-12-31"))
    assert "90,000.00 + 6,000.00" in found[-1].working


def test_an_adjustment_that_may_yet_lapse_is_shown_in_full():
    bonus = cash(forfeited=[{"if": "result[year + 15] < 50%"}])
    assert "+ 10,000.00" in steps(bonus, years=adjusted(10_000))[-1].working
