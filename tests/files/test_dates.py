from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from planengine.errors import Place
from planengine.files.dates import date_orders_used, read_date, read_year
from planengine.files.nodes import Notation, Scalar
from support import refusal


def read(text, locale=None, day_first=None):
    return read_date(Scalar(text, Place("f"), Notation(day_first=day_first)), "x", locale=locale)


FIRST_OF_JULY = "2025-07-01|01.07.2025|1.7.25|1. Juli 2025|1 July 2025|July 1st, 2025|01-Jul-25"
FIRST_OF_JULY += "|2025/7/1|20250701|2025-07-01 00:00:00+02:00|01.07.2025 17:35| 1. 7. 2025 "
FIRST_OF_JULY += "|Di., 1.7.25|1.7.25 9:00 Uhr"


@pytest.mark.parametrize("text", FIRST_OF_JULY.split("|"))
@pytest.mark.parametrize("locale", [None, "de", "en"])
def test_dates_as_people_type_them(text, locale):
    assert read(text, locale) == date(2025, 7, 1)


@pytest.mark.parametrize(
    "text",
    ["2025-02-30", "13/13/2025", "45839", "2025", "Juli 2025", "25-07-01", "1.7."],
)
def test_what_is_no_date_is_refused(text):
    assert "is not a date" in refusal(read, text)


def test_a_time_in_another_zone_may_be_another_day():
    assert "may mean another day" in refusal(read, "2025-06-30T22:00:00Z")


@pytest.mark.parametrize("text", ["1899-12-31", "01.01.2200", "12/31/9999", "1. Juli 2525"])
def test_a_date_past_the_limit_is_called_that(text):
    assert "limit of the years 1900 to 2199" in refusal(read, text)


def test_a_year_past_the_limit_is_called_that():
    assert "limit of the years 1900 to 2199" in refusal(read_year, Scalar("1800", Place("f")))


def test_slashes_need_the_column_or_the_locale():
    assert "may mean 2026-01-04 or 2026-04-01" in refusal(read, "04/01/2026")
    assert read("04/01/2026", "de") == read("04/01/2026", "en", True) == date(2026, 1, 4)
    assert read("04/01/2026", "en") == read("04/01/2026", None, False) == date(2026, 4, 1)
    assert read("12/31/2026") == read("31/12/2026") == date(2026, 12, 31)


def test_a_column_shows_its_order():
    assert date_orders_used(["04/01/2026", "12/31/2026"]) == {False}
    assert date_orders_used(["04/01/2026", "2026-12-31", "n/a"]) == set()


@pytest.mark.parametrize(
    "text", ["2025", "FY2025", "GJ 2025", "fy25", "2025.0", "2024/25", "GJ 2024/2025"]
)
def test_years(text):
    assert read_year(Scalar(text, Place("f"))) == 2025


@pytest.mark.parametrize("text", ["25", "24/25", "2023/25", "Summe 2025", "20250", ""])
def test_what_is_no_year_is_refused(text):
    assert "is not a year" in refusal(read_year, Scalar(text, Place("f")))


@given(
    st.dates(date(1970, 1, 1), date(2069, 12, 31)),
    st.sampled_from(["%Y-%m-%d", "%d.%m.%Y", "%d.%m.%y", "%d %B %Y", "%b %d, %Y", "%m/%d/%Y"]),
)
def test_a_date_comes_back_in_any_form(day, form):
    assert read(day.strftime(form), "en") == day
