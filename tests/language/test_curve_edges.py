"""Curves at their edges: what they pay, where they bend, and where a measure is said to sit."""

import re

import pytest
from quicktions import Fraction as F

from planengine import explain, run
from planengine.language.curves import Steps
from support import one_member, plan_of, refusal

PLAN = """
    kpis: {x: {type: number}, y: {type: number}}
    components:
      bonus:
        kind: short_term
        target: 100
        criteria: {it: {measure: x, %s curve: {%s}}}
    """
LINE = "linear: {10: 50%, 20: 100%, 30: 150%, 40: 200%}"
FALLING = "linear: {30: 50%, 20: 100%, 10: 200%}"
LADDER = "ladder: {10: 20%, 20: 50%, 30: 90%}, below: 5%"
STEPS = "steps: {at: 50, pays: 100%, every: 4, adds: 10%}"
MATRIX = "matrix: {columns: [0, 10], rows: {10: [10%, 40%], 20: [60%, 200%]}, interpolate: true}"


def given(curve, x, y=None):
    plan = plan_of(PLAN % ("across: y," if "matrix" in curve else "", curve))
    return *one_member(plan, {2025: {"x": x, "y": y}}), 2025


def pays(curve, x, y=None):
    """In percent, since the target is 100."""
    return run(*given(curve, x, y)).members[0].total


def position(curve, x, y=None):
    (step,) = (x for x in explain(*given(curve, x, y)).workings[0].steps if x.stage == "curve")
    return step.working


def figures_in(text):
    return " ".join(re.findall(r"[\d.]+%?", text))


@pytest.mark.parametrize(
    ("cliff", "x", "percent"),
    [
        ("below: 1%", "9.99", 1),
        ("below: 1%", 10, 50),
        ("at_or_below: 1%", 10, 1),
        ("at_or_below: 1%", "10.2", 51),
        ("above: 1%", 40, 200),
        ("above: 1%", "40.01", 1),
        ("at_or_above: 1%", "39.8", 199),
        ("at_or_above: 1%", 40, 1),
        ("below: 1%, above: 2%", 25, 125),
    ],
)
def test_a_cliff_lies_at_the_outermost_threshold(cliff, x, percent):
    assert pays(f"{LINE}, {cliff}", x) == percent


@pytest.mark.parametrize(("x", "percent"), [(9, 1), (10, 200), (15, 150), (30, 50), (31, 2)])
def test_below_and_above_follow_the_measure_on_a_falling_line_too(x, percent):
    assert pays(f"{FALLING}, below: 1%, above: 2%", x) == percent


@pytest.mark.parametrize(
    ("curve", "x", "percent"),
    [
        (STEPS, 130, 300),  # 20 steps, and nothing limits them
        (f"{STEPS}, between: [70%, 70%]", 130, 70),
        ("steps: {at: 50, pays: 100%, every: 0.5, adds: 10%}", 51, 120),
        ("steps: {at: 50, pays: 100%, every: 4, adds: -10%}, between: [0%, 200%]", 58, 80),
        ("steps: {at: 50, pays: 100%, every: 4, adds: 0%}, between: [0%, 200%]", 58, 100),
        ("ladder: {10: 20%}, below: 5%", 10, 20),
    ],
)
def test_an_unusual_curve_pays(curve, x, percent):
    assert pays(curve, x) == percent


@pytest.mark.parametrize(
    ("curve", "words"),
    [
        (f"{STEPS}, between: [71%, 70%]", "out of order"),
        (MATRIX.replace("[0, 10]", "[10, 0]"), "lowest up"),
        (MATRIX.replace("20:", "5:"), "lowest up"),
    ],
)
def test_figures_that_are_out_of_order_are_refused_with_the_plan(curve, words):
    assert words in refusal(plan_of, PLAN % ("across: y," if "matrix" in curve else "", curve))


@pytest.mark.parametrize(("x", "y", "percent"), [(15, 15, 50), (15, 18, 31.25), (19, 18, 75)])
def test_a_threshold_can_be_an_input(x, y, percent):
    assert pays("linear: {10: 0%, y: 50%, 20: 100%}", x, y) == percent


def test_known_thresholds_must_be_in_order_while_another_is_yet_to_come():
    curve = "linear: {1: 0%%, 'y[year + 1]': 50%%, 3: 100%%, %d: 200%%}"
    assert pays(curve % 4, 2) is None
    assert "out of order" in refusal(pays, curve % 2, 2)


@pytest.mark.parametrize("y", [9, 10, 20, 21])
def test_an_input_that_puts_the_thresholds_out_of_order_is_refused(y):
    assert "out of order" in refusal(pays, "linear: {10: 0%, y: 50%, 20: 100%}", 15, y)


@pytest.mark.parametrize(
    ("curve", "x", "word", "figures"),
    [
        (LINE, 5, "below", "5 10 50%"),
        (LINE, 15, "between", "15 10 50% 20 100%"),
        (LINE, 30, "exactly", "30 150%"),
        (LINE, 35, "between", "35 30 150% 40 200%"),
        (LINE, 45, "above", "45 40 200%"),
        (FALLING, 25, "between", "25 20 100% 30 50%"),
        (f"{LINE}, below: 0%, above: 0%", 9, "cliff", "9 10"),
        (f"{LINE}, below: 0%, above: 0%", 41, "cliff", "41 40"),
        (LADDER, 9, "misses", "9 10 20%"),
        (LADDER, 35, "earns", "35 30 90%"),
        (f"{LADDER}, rung: exceeded", 30, "earns", "30 20 50%"),
        (STEPS, 45, "step of 4 below", "45 1 4 50 100% 1 10%"),
        (STEPS, 50, "above", "50 0 4 50 100% 0 10%"),
        (STEPS, 59, "steps of 4 above", "59 2 4 50 100% 2 10%"),
        (f"{STEPS}, between: [0%, 115%]", 59, "limited", "59 2 4 50 100% 2 10% 115%"),
    ],
)
def test_explain_names_the_points_that_count(curve, x, word, figures):
    found = position(curve, x)
    assert figures_in(found) == figures
    assert word in found


def test_explain_names_a_matrix_column_with_its_own_payouts():
    # Halfway across, the rows pay (10% + 40%) / 2 and (60% + 200%) / 2.
    assert figures_in(position(MATRIX, 12, 5)) == "5 12 10 25% 20 130%"


@pytest.mark.parametrize(
    ("curve", "x", "warns"),
    [
        (LINE, 25, False),
        (LINE, 400, False),
        (LINE, 25_000, True),
        (LINE, -25_000, True),
        (LINE, "0.025", True),
        (LINE, 2, False),
        (LINE, 0, False),
        (LINE, -5, False),
        ("linear: {0: 0%, 40: 200%}", "0.025", False),
        ("linear: {0: 0%, 40: 200%}", 25_000, True),
        ("linear: {1: 0%, 900: 200%}", 800, False),
        ("linear: {1: 0%, 900: 200%}", 2, False),
        ("ladder: {0: 100%}, below: 0%", 25_000, False),
    ],
)
def test_a_measure_that_is_a_thousand_times_off_gets_a_warning(curve, x, warns):
    assert bool(run(*given(curve, x)).grounds.warnings) == warns


@pytest.mark.parametrize(
    ("adds", "between", "corners"),
    [
        (10, (80, 130), [42, 46, 50, 54, 58, 62]),
        (10, (85, 115), [42, 46, 50, 54, 58]),  # a limit between two steps bites at the outer one
        (-10, (80, 130), [38, 42, 46, 50, 54, 58]),
    ],
)
def test_steps_have_a_corner_at_each_step_between_their_limits(adds, between, corners):
    limits = tuple(map(F, between))
    curve = Steps(anchor=F(50), pays=F(100), every=F(4), adds=F(adds), between=limits)
    assert curve.corners() == corners


def test_steps_without_limits_have_corners_on_both_sides():
    assert {42, 46, 50, 54, 58} <= set(
        Steps(anchor=F(50), pays=F(100), every=F(4), adds=F(10)).corners()
    )


def test_steps_whose_anchor_is_yet_to_come_leave_the_award_open():
    curve = "steps: {at: 'y[year + 1]', pays: 100%, every: 4, adds: 10%}, between: [0%, 200%]"
    assert run(*given(curve, 50)).members[0].components["bonus"].waits_for == ("y[2026]",)
