"""Values that were read without fault, and still look wrong."""

import re
import zipfile

import pytest

from inputs.sheets import CEO, HEADER, load, terms, warnings, workbook
from planengine import run
from support import PLANS, example, one_member, plan_of, refusal

PLAN = """
    contract: {salary: {type: money}, raise: {type: money, default: 0}, bonus: {type: money}}
    kpis: {ebit: {type: money}, ebit_target: {type: money}, sales: {type: money}}
    components:
      fixed: {kind: salary, amount: salary + raise}
      sti: {kind: short_term, target: bonus, criteria: {ebit: %s}}
    examples:
      - {name: A, given: {sales: 400_000_000, ebit: 110, ebit_target: 100}, expect: {fixed: 0}}
"""
RATIO = '{measure: "%s", curve: {linear: {80%%: 50%%, 120%%: 150%%}}}'
USUAL = {"salary": 600_000, "bonus": 200_000}
YEAR = {"ebit": 55_000_000, "ebit_target": 50_000_000}


def doubts(kpis=None, criterion=RATIO % "ebit / ebit_target", **member):
    case = one_member(plan_of(PLAN % criterion), kpis or {2025: YEAR}, **{"terms": USUAL} | member)
    return "\n".join(run(*case, 2025).grounds.warnings)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"salary": 600}, "salary is 600.00, which is very little"),
        ({"salary": 600_000_000_000}, "more than any board is paid"),
        ({"bonus": 200}, "bonus is 200.00"),
    ],
)
def test_pay_that_is_far_too_small_or_too_large(given, words):
    assert words in doubts(terms=USUAL | given)


@pytest.mark.parametrize("given", [{}, {"bonus": 0}, {"raise": 500}, {"salary": 5000}])
def test_ordinary_pay_is_not_doubted(given):
    assert doubts(terms=USUAL | given) == ""


@pytest.mark.parametrize(
    ("before", "words"),
    [(50_000, "about 1,000 times the one before"), (5 * 10**10, "about 1/900 of"), (10**6, "")],
)
def test_a_value_a_thousand_times_last_years(before, words):
    found = doubts({2024: {"ebit": before}, 2025: YEAR})
    assert words in found
    assert bool(found) == bool(words)


def test_a_members_value_or_a_changed_term_in_another_scale():
    assert "the company's" in doubts(years={2025: {"ebit": 55_000, "ebit_target": 50_000}})
    changes = [{"from": "2025-07-01", "raise": 30}]
    assert "raise is 30.00" in doubts(terms=USUAL | {"raise": 30_000}, changes=changes)


def test_a_value_far_from_the_plans_examples():
    assert "1/1,000 of that in the plan's examples" in doubts({2025: YEAR | {"sales": 400_000}})
    assert doubts({2025: YEAR | {"sales": 9_000_000}}) == ""


LOSS = {2025: {"ebit": -12_000_000, "ebit_target": -10_000_000}}
POINTS = '{measure: ebit, curve: {linear: {"80% * ebit_target": 50%, "120% * ebit_target": 150%}}}'


@pytest.mark.parametrize(
    "criterion",
    [RATIO % "ebit / ebit_target", RATIO % "ebit / (90% * ebit_target)", POINTS],
)
def test_a_planned_loss_that_turns_a_ratio_or_a_curve_round(criterion):
    assert re.search(r"ebit_target\)? is below zero", doubts(LOSS, criterion))
    assert doubts(criterion=criterion) == ""


def test_a_planned_loss_that_turns_a_ladder_round_is_refused_for_that():
    ladder = POINTS.replace("linear", "below: 0%, ladder")
    assert "ebit_target is below zero" in refusal(doubts, LOSS, ladder)


def test_a_planned_loss_that_is_measured_by_its_distance():
    assert doubts(LOSS, RATIO % "100% + (ebit - ebit_target) / abs(ebit_target)") == ""


def test_a_formula_that_is_stored_as_zero(tmp_path):
    usual, path = workbook(tmp_path, {"S": [HEADER, [*CEO, "600000", "=A9"]]}), tmp_path / "0.xlsx"
    with zipfile.ZipFile(usual) as old, zipfile.ZipFile(path, "w") as new:
        for name in old.namelist():
            content = old.read(name).replace(b'fullCalcOnLoad="1"', b"")
            # openpyxl spells an empty result in one way with lxml, and in another without.
            new.writestr(name, re.sub(rb"<v ?/>|<v></v>", b"<v>0</v>", content))
    inputs = load(tmp_path, path)
    assert terms(inputs)["bonus"] == 0
    assert "S!E2: bonus is a formula whose stored result is 0" in warnings(inputs)


@pytest.mark.parametrize("plan_id", PLANS)
def test_the_shipped_examples_raise_no_doubt(plan_id):
    assert run(*example(plan_id)).grounds.warnings == ()


@pytest.mark.parametrize(
    ("lower", "is_doubted"), [("24", True), ("24 Mio. €", False), ("0", False)]
)
def test_a_goal_whose_figures_are_not_of_one_scale(lower, is_doubted):
    plan = plan_of("""
        kpis: {goals: {type: goals, fields: {lower: {type: figure}, upper: {type: figure}}}}
        components: {sti: {kind: short_term, amount: 100 EUR * count(goals)}}
    """)
    goal = {"name": "EBITDA", "weight": "100%", "lower": lower, "upper": "39 Mio. €"}
    _, inputs = one_member(plan, {2025: {"goals": [goal]}})
    assert ("300 times 'lower'" in warnings(inputs)) == is_doubted
