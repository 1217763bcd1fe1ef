from datetime import date, timedelta

import pytest
from quicktions import Fraction

from planengine import run
from planengine.inputs.exchange import is_trading_day
from support import inputs_of, plan_of, refusal

PLAN = plan_of("""
    kpis: {held: {type: count}, day: {type: date}}
    components:
      shares: {kind: short_term, amount: "held * mean_close_before(day, 4)"}
""")
MEMBER = "members: [{id: ceo, role: member, start: 2020-01-01}]"
# Good Friday was the 18th of April, and Easter Monday the 21st.
APRIL = {14: "31,500", 15: "32,500", 16: "34,500", 17: "36,500", 22: "38,500", 23: "40,500"}


def awarded(rows, day="2025-04-23", prices="prices.csv", header="date,close,volume"):
    text = "".join(f"2025-04-{day},{row}\n" for day, row in sorted(rows.items()) if row)
    kpis = f"prices: {prices}\nyears: {{2025: {{day: {day}, held: 100}}}}"
    result = run(PLAN, inputs_of(PLAN, MEMBER, kpis, f"{header}\n{text}"), 2025)
    return result.members[0].total, result.grounds.warnings


def test_holidays_are_no_gap():
    assert awarded(APRIL) == (100 * Fraction(32 + 34 + 36 + 38, 4), ())


def test_a_row_without_volume_on_a_holiday_is_dropped():
    assert awarded(APRIL | {18: "36,0", 19: "36,0"}) == (3500, ())


def test_a_row_without_volume_on_a_trading_day_counts_with_a_warning():
    total, (warning,) = awarded(APRIL | {16: "32,0"})
    assert total == 100 * Fraction(32 + 32 + 36 + 38, 4)
    assert "prices.csv: no shares were traded on 2025-04-16" in warning


@pytest.mark.parametrize(("absent", "total"), [(16, 3425), (22, 3325)])
def test_a_missing_trading_day_gives_one_warning(absent, total):
    found, (warning,) = awarded(APRIL | {absent: None})
    assert found == total
    assert f"there is no price for 2025-04-{absent}, when Xetra was open" in warning


def test_faults_outside_the_window_do_not_matter():
    assert awarded(APRIL | {10: "31,0", 25: "70,0"}) == (3500, ())


def test_a_window_before_the_files_start_is_refused():
    assert "the prices start on 2025-04-14, too late" in refusal(awarded, APRIL, "2025-04-16")


def test_a_window_past_the_files_end_is_open():
    assert awarded(APRIL, "2025-05-02") == (None, ())


def test_the_kpi_file_can_name_the_columns():
    named = "{file: prices.csv, date: When, close: Fixing}"
    assert awarded(APRIL, prices=named, header="When,Fixing,Close") == (3500, ())


@pytest.mark.parametrize(
    ("year", "closed"),
    [
        (2017, "04-14 04-17 05-01 06-05 10-03 10-31 12-25 12-26"),
        (2021, "01-01 04-02 04-05 05-24 12-24 12-31"),
        (2024, "01-01 03-29 04-01 05-01 12-24 12-25 12-26 12-31"),
    ],
)
def test_the_weekdays_on_which_xetra_is_closed(year, closed):
    days = (date(year, 1, 1) + timedelta(n) for n in range(366))
    weekdays = [day for day in days if day.year == year and day.weekday() < 5]
    assert [f"{day:%m-%d}" for day in weekdays if not is_trading_day(day)] == closed.split()
