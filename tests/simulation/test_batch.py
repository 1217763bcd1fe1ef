import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import ONE, ZERO, is_known
from planengine.algebra.program import Program
from planengine.language.declarations import Input, InputSection, Unknown
from planengine.language.types import MONEY
from planengine.simulation.batch import Batch
from planengine.simulation.kernel import ROWS
from support import refusal

X, Y = (Unknown(Input(name, InputSection.KPIS, MONEY)) for name in "xy")


def evaluate(outputs, xs, ys=None):
    columns = {X: np.array(xs, float), Y: np.array(ys or [1] * len(xs), float)}
    return Batch(outputs, {X: 2, Y: 2})(columns, len(xs))


def test_a_cent_decides_a_step_even_among_billions():
    steps = ops.truncate((X / Fraction(20 * 10**9) - 1) / Fraction(2, 100))
    found = evaluate([steps], [22_799_999_999.99, 22_800_000_000, 17_200_000_000.01, 17.2e9])
    assert list(found.values[0]) == [600, 700, -600, -700]
    assert found.in_fractions == 0


def test_half_a_cent_is_rounded_away_from_zero():
    found = evaluate([ops.to_cents(X / 2)], [2.01, -2.01, 1_000_000.05, 2.02])
    assert list(found.values[0]) == [101, -101, 50_000_003, 101]


def test_only_the_rows_in_doubt_are_worked_out_in_fractions():
    assert int((114 / 100 - 1) * 50) == 6  # what floats alone would pay
    found = evaluate([ops.floor((X / Y - 1) * 50)], [114, 115], [100, 100])
    assert list(found.values[0]) == [700, 700]
    assert found.in_fractions == 1


def test_a_division_by_zero_is_not_hidden_by_a_cap():
    assert list(evaluate([ops.smaller(X / Y, ONE)], [1, 1], [0, 1]).defined) == [False, True]


def test_a_fault_in_a_branch_that_is_not_taken_does_not_count():
    found = evaluate([ops.choose(ops.less(ZERO, Y), X / Y, ZERO)], [4, 4], [0, 2])
    assert found.defined.all()
    assert list(found.values[0]) == [0, 200]


def test_negative_pay_and_roots_have_no_result():
    assert list(evaluate([ops.never_negative(X)], [-0.01, 0]).defined) == [False, True]
    found = evaluate([ops.floor(ops.power(X, Fraction(1, 3)))], [-8, 1_000, 999.99])
    assert list(found.defined) == [False, True, True]
    assert list(found.values[0][1:]) == [1_000, 900]


def test_more_rows_than_a_buffer_holds():
    count = 2 * ROWS + 5
    assert list(evaluate([X * 3 + X], range(count)).values[0]) == list(range(0, 400 * count, 400))


def test_an_input_beyond_the_digits_of_a_float_is_refused():
    assert "too many digits" in refusal(evaluate, [X], [1e15])


def combined(parts):
    def build(op, left, right, other):
        if is_known(left):
            left = left + X
        return {
            "add": lambda: left + right,
            "sub": lambda: left - right,
            "mul": lambda: left * right,
            "div": lambda: left / (right if right != 0 else Y),
            "min": lambda: ops.smaller(left, right),
            "max": lambda: ops.larger(left, right),
            "floor": lambda: ops.floor(left),
            "trunc": lambda: ops.truncate(left),
            "round": lambda: ops.rounded(left, 1),
            "lt": lambda: ops.choose(ops.less(left, right), other, left),
            "le": lambda: ops.choose(ops.at_most(right, left), other, left),
            "eq": lambda: ops.choose(ops.equal(left, right), other, ONE),
        }[op]()

    names = ["add", "sub", "mul", "div", "min", "max", "floor", "trunc", "round", "lt", "le", "eq"]
    return st.builds(build, st.sampled_from(names), parts, parts, parts)


CONSTANTS = [ZERO, ONE, Fraction(1, 10), Fraction(1, 3), Fraction(-5, 2), Fraction(7)]
LEAVES = st.sampled_from([X, Y, X, Y, *CONSTANTS])


@given(st.lists(st.recursive(LEAVES, combined, max_leaves=10), min_size=5, max_size=5))
def test_any_term_comes_out_as_in_fractions(terms):
    tenths = [Fraction(n, 10) for n in (-25, -3, 0, 1, 2, 3, 7, 10, 21)]
    rows = [{X: x, Y: y} for x in tenths for y in tenths]
    for amount in map(ops.to_cents, terms):
        found = evaluate([amount], [row[X] for row in rows], [row[Y] for row in rows])
        program = Program([amount])
        cents = zip(found.values[0], found.defined, strict=True)
        assert [Fraction(int(x), 100) if defined else None for x, defined in cents] == [
            program(row)[0] for row in rows
        ]


def test_threads_share_the_rows_and_leave_none_out():
    rows = 5 * ROWS + 7
    found = evaluate([ops.smaller(X * 2, Fraction(300_000))], list(range(rows)))
    assert found.values[0].tolist() == [100 * min(2 * row, 300_000) for row in range(rows)]


def test_a_later_chunk_with_larger_figures_is_still_exact():
    batch = Batch([ops.floor(X / 3 * 3)], {X: 2})
    assert list(batch({X: np.array([1.0])}, 1).values[0]) == [100]
    large = [9_000_000_000_000 + n for n in range(50)]
    found = batch({X: np.array(large, float)}, len(large))
    assert found.values[0].tolist() == [100 * each for each in large]
