"""Every amount is a quicktions Fraction, which works on machine integers where they fit."""

import fractions  # noqa: TID251
import math
import operator

import pytest
import quicktions
from hypothesis import given, settings
from hypothesis import strategies as st

NEAR_AN_OVERFLOW = st.builds(
    lambda bits, offset, sign: sign * (2**bits + offset),
    st.sampled_from([15, 30, 31, 32, 53, 62, 63, 64, 127]),
    st.integers(-3, 3),
    st.sampled_from([1, -1]),
)
WHOLE = NEAR_AN_OVERFLOW | st.integers(-(10**12), 10**12) | st.integers()
RATIO = st.tuples(WHOLE, WHOLE.filter(bool))


@pytest.mark.parametrize("name", ["add", "sub", "mul", "truediv", "lt", "le", "eq"])
@settings(max_examples=300)
@given(left=RATIO, right=RATIO.filter(all))
def test_it_calculates_as_the_standard_library_does(name, left, right):
    operation = getattr(operator, name)
    ours = operation(quicktions.Fraction(*left), quicktions.Fraction(*right))
    standard = operation(fractions.Fraction(*left), fractions.Fraction(*right))
    assert ours.as_integer_ratio() == standard.as_integer_ratio()
    assert (math.floor(ours), math.trunc(ours)) == (math.floor(standard), math.trunc(standard))
    assert hash(ours) == hash(standard)
