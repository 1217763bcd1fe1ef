import pytest
from hypothesis import given
from hypothesis import strategies as st
from quicktions import Fraction as F

from planengine.language.curves import Ladder, Linear, Matrix, Steps
from planengine.language.types import NUMBER, PERCENT
from support import refusal, value_of


def pays(curve, x, across=""):
    rule = f"{{measure: x, {across} curve: {{{curve}}}}}"
    return value_of(rule, years=f"2025: {{x: {x}}}")[0] * 100


RISING = "linear: {80: 50%, 100: 100%, 110: 200%}"
FALLING = "linear: {7: 50%, 6.5: 100%, 6: 200%}"
STEPS = "steps: {at: 100, pays: 100%, every: 2, adds: 10%}, between: [0%, 200%]"
LADDER = "ladder: {10: 20%, 20: 50%}, below: 5%"


@pytest.mark.parametrize(
    ("curve", "x", "percent"),
    [
        (RISING, 70, 50),
        (RISING, 90, 75),
        (RISING, 105, 150),
        (RISING, 500, 200),
        (f"{RISING}, below: 0%", "79.99", 0),
        (f"{RISING}, below: 0%", 80, 50),
        (f"{RISING}, at_or_below: 0%", 80, 0),
        (FALLING, "6.75", 75),
        (FALLING, 5, 200),
        (f"{FALLING}, above: 0%", 7, 50),
        (f"{FALLING}, above: 0%", "7.01", 0),
        (f"{FALLING}, at_or_above: 0%", 7, 0),
        (STEPS, "101.99", 100),
        (STEPS, "98.01", 100),
        (STEPS, 98, 90),
        (STEPS, 130, 200),
        (STEPS, -50, 0),
        (LADDER, "9.99", 5),
        (LADDER, 10, 20),
        (LADDER, 25, 50),
        (f"{LADDER}, rung: exceeded", 20, 20),
    ],
)
def test_a_curve_pays(curve, x, percent):
    assert pays(curve, x) == percent


def test_each_of_twenty_one_steps_is_hit_exactly():
    curve = Steps(anchor=F(1), pays=F(1), every=F("0.02"), adds=F("0.1"))
    assert [curve.at(F(80 + 2 * step, 100)) for step in range(21)] == [F(n, 10) for n in range(21)]


@pytest.mark.parametrize(
    ("interpolate", "x", "y", "percent"),
    [("true", 15, 5, 75), ("true", 99, 99, 200), ("false", 15, 10, 40), ("false", 9, 10, 1)],
)
def test_a_matrix_pays(interpolate, x, y, percent):
    rows = "{10: [0%, 40%], 20: [60%, 200%]}"
    curve = f"matrix: {{columns: [0, 10], rows: {rows}, interpolate: {interpolate}}}, below: 1%"
    assert pays(curve, x, f"across: {y},") == percent


@pytest.mark.parametrize("interpolate", ["true", "false"])
@pytest.mark.parametrize(("x", "y", "percent"), [(9, -1, 10), (9, 10, 40), (20, -1, 60)])
def test_a_matrix_without_below_pays_its_first_row_or_column(interpolate, x, y, percent):
    rows = "{10: [10%, 40%], 20: [60%, 200%]}"
    curve = f"matrix: {{columns: [0, 10], rows: {rows}, interpolate: {interpolate}}}"
    assert pays(curve, x, f"across: {y},") == percent


@pytest.mark.parametrize(
    ("curve", "words"),
    [
        ("linear: {1: 0%, 3: 100%, 2: 200%}", "out of order"),
        ("linear: {x: 0%, 5: 100%}", "out of order"),
        ("linear: {1: 0%, 2: 100}", "where a percentage belongs"),
        ("linear: {1: 0%, 2: 100%}, between: [0%, 1%]", "does not go with this curve"),
        ("linear: {1: 0%, 2: 100%}, below: 0%, at_or_below: 0%", "contradict"),
        ("ladder: {1: 10%}", "a ladder needs 'below'"),
        ("ladder: {2: 10%, 1: 20%}, below: 0%", "from the lowest up"),
        ("steps: {at: 1, pays: 0%, every: 0, adds: 1%}", "not above zero"),
        ("below: 0%", "unclear what kind of curve"),
    ],
)
def test_a_faulty_curve_is_refused(curve, words):
    assert words in refusal(pays, curve, 5)


figures = st.fractions(-100, 100, max_denominator=50)
axes = st.lists(figures, min_size=3, max_size=3, unique=True).map(sorted).map(tuple)
payouts = st.tuples(figures, figures, figures)


@given(axes, payouts, payouts, figures, figures)
def test_curves_stay_within_their_payouts(axis, row, other, x, y):
    curves = [
        Linear(thresholds=axis, payouts=row),
        Linear(thresholds=axis[::-1], payouts=row),
        Ladder(thresholds=axis, payouts=row, base=row[0]),
        Steps(
            anchor=axis[0],
            pays=y,
            every=axis[1] - axis[0],
            adds=other[0],
            between=(min(row), max(row)),
        ),
    ]
    assert all(min(row) <= curve.at(x) <= max(row) for curve in curves)
    matrix = Matrix(
        across=y,
        across_unit=NUMBER,
        rows=axis,
        columns=axis,
        cells=(row, other, row),
        interpolates=True,
    )
    assert min(row + other) <= matrix.at(x) <= max(row + other)


@given(axes, payouts)
def test_a_line_passes_through_its_points(axis, row):
    assert tuple(map(Linear(thresholds=axis, payouts=row).at, axis)) == row


def test_a_curve_says_where_the_measure_sits():
    curve = Linear(thresholds=(F(5), F(10)), payouts=(F(0), F(1)))
    position = curve.locate(F("7.5"), NUMBER, PERCENT)
    assert position.say("en") == "7.5 lies between 5 (pays 0%) and 10 (pays 100%)"
    assert position.say("de").startswith("7,5 liegt zwischen 5")
