from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st
from quicktions import Fraction as F

from planengine.algebra import ops
from planengine.algebra.calendar import FiscalCalendar, Span, add_months, months_between
from planengine.algebra.expressions import Symbol
from planengine.algebra.program import Program


@pytest.mark.parametrize(
    ("amount", "cents"),
    [("2.675", "2.68"), ("-2.675", "-2.68"), ("0.005", "0.01"), ("2.665", "2.67"), ("1/3", "0.33")],
)
def test_halves_are_rounded_away_from_zero(amount, cents):
    assert ops.to_cents(F(amount)) == F(cents)


def test_a_root_that_is_rational_comes_out_exactly():
    assert ops.power(F("1.331"), F(1, 3)) == F("1.1")


def test_an_irrational_root_is_right_to_thirty_places():
    assert abs(ops.power(F(2), F(1, 2)) ** 2 - 2) < F(1, 10**30)


@pytest.mark.parametrize(("base", "exponent"), [(9, 9**9), (10**900, 5), (-8, F(1, 3))])
def test_powers_without_a_usable_result_are_refused(base, exponent):
    with pytest.raises(ops.UndefinedError):
        ops.power(F(base), F(exponent))


def test_a_known_condition_decides_whatever_else_is_unknown():
    unknown = Symbol()
    assert ops.any_of(unknown, True) is True
    assert ops.all_of(unknown, False) is False
    assert ops.all_of(unknown, True) is unknown


def test_a_fault_in_a_branch_counts_only_if_the_branch_is_taken():
    x = Symbol()
    program = Program([ops.choose(ops.less(F(0), x), F(6) / x, F(0)), F(6) / x])
    assert program({x: F(0)}) == [0, None]
    assert program({x: F(4)}) == [F(3, 2), F(3, 2)]


def test_a_broken_month_counts_by_its_days():
    assert months_between(date(2024, 2, 29), date(2024, 12, 31)) == 10 + F(1, 29)
    assert months_between(date(2025, 4, 11), date(2025, 4, 20)) == F(1, 3)


@given(st.lists(st.dates(date(2020, 1, 1), date(2030, 1, 1)), min_size=3, max_size=3).map(sorted))
def test_months_add_up_wherever_a_span_is_split(days):
    first, middle, last = days
    following = date.fromordinal(middle.toordinal() + 1)
    assert months_between(first, middle) + months_between(following, last) == months_between(
        first, last
    )


def test_adding_months_stops_at_a_short_months_end():
    assert add_months(date(2024, 8, 31), 6) == date(2025, 2, 28)


def test_a_fiscal_year_is_named_after_its_end():
    calendar = FiscalCalendar(9)
    assert calendar.span(2023) == Span(date(2022, 10, 1), date(2023, 9, 30))
    assert [calendar.year_of(date(2023, month, 1)) for month in (9, 10)] == [2023, 2024]
