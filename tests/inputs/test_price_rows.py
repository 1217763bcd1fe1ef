"""Price files as sites and scripts leave them: filled days, shifted dates, splits and titles."""

from datetime import date, timedelta

import pytest
from quicktions import Fraction

from planengine import run
from planengine.compiler.plan import compile_plan
from support import HEAD, inputs_of, plan_of, refusal

BODY = """
kpis: {first: {type: date}, last: {type: date}, held: {type: count, default: 60}}
components:
  shares: {kind: short_term, amount: "held * mean_close(first, last)"}
"""
MEMBER = "members: [{id: ceo, role: member, start: 2020-01-01}]"
WEEK = {"03-03": 50, "03-04": 51, "03-05": 52, "03-06": 53, "03-07": 54}  # Monday to Friday


def rows(closes):
    return "".join(f"2025-{day},{close}\n" for day, close in closes.items())


def awarded(text, first="03-03", last="03-07", prices="prices.csv", plan=None):
    plan = plan or plan_of(BODY)
    kpis = f"prices: {prices}\nyears: {{2025: {{first: 2025-{first}, last: 2025-{last}}}}}"
    result = run(plan, inputs_of(plan, MEMBER, kpis, text), 2025)
    return result.members[0].total, "\n".join(result.grounds.warnings)


@pytest.mark.parametrize("weekend", [54, 58])
def test_a_weekend_that_is_filled_from_either_side_is_dropped(weekend):
    text = "date,close\n" + rows(WEEK | {"03-08": weekend, "03-09": weekend, "03-10": 58})
    assert awarded(text, last="03-10") == (10 * (50 + 51 + 52 + 53 + 54 + 58), "")


def test_a_holiday_that_repeats_close_and_volume_is_dropped():
    text = "date,close,volume\n" + rows({"04-30": "50,7", "05-01": "50,7", "05-02": "56,9"})
    assert awarded(text, "04-30", "05-02") == (60 * 53, "")


def test_a_trading_day_that_repeats_the_close_counts():
    text = "date,close\n" + rows({"03-03": 50, "03-04": 50, "03-05": 56})
    assert awarded(text, last="03-05") == (60 * 52, "")


def test_a_close_of_its_own_on_a_closed_day_counts_with_a_warning():
    text = "date,close\n" + rows({"04-30": 50, "05-01": 53, "05-02": 59})
    total, warning = awarded(text, "04-30", "05-02", "{file: prices.csv, exchange: XETR}")
    assert total == 60 * 54
    assert "2025-05-01, when Xetra was closed" in warning


def test_without_a_calendar_a_filled_file_is_doubted_where_it_repeats():
    closes = {"07-03": 50, "07-04": 50, "07-05": 50, "07-06": 50, "07-07": 56}
    plan = compile_plan(HEAD.replace("EUR", "USD") + BODY, "acme.yaml")
    total, warning = awarded("date,close\n" + rows(closes), "07-03", "07-07", plan=plan)
    assert total == 60 * 52
    assert "repeats a close on 2025-07-04" in warning
    named = "{file: prices.csv, exchange: XNYS}"
    assert awarded("date,close\n" + rows(closes), "07-03", "07-07", named, plan) == (60 * 53, "")


@pytest.mark.parametrize("weeks", [1, 8])
def test_dates_that_are_stamped_the_evening_before_are_refused(weeks):
    days = (date(2025, 3, 2) + timedelta(7 * week + n) for week in range(weeks) for n in range(5))
    text = "date,close\n" + "".join(f"{day} 23:00:00,5{day.day % 7}\n" for day in days)
    assert "the evening before" in refusal(awarded, text)


def test_late_stamps_without_a_friday_give_a_warning():
    text = "date,close\n2025-03-03 23:00,50\n2025-03-04 23:00,52\n"
    assert "may stand for the next day" in awarded(text, last="03-04")[1]


@pytest.mark.parametrize(
    ("head", "header", "total"),
    [
        (HEAD, "date,close\n", 60 * 51),
        (HEAD.replace("EUR", "USD"), "date,close\n", None),
        (HEAD + "country: NL\n", "date,close\n", None),
        (HEAD, "Price,Close\nTicker,ACME.PA\nDate,\n", None),
        (HEAD, "Price,Close\nTicker,ACME.DE\nDate,\n", 60 * 51),
        (HEAD, "date,close\n2025-12-23,48\n2025-12-24,49\n", None),
    ],
)
def test_only_xetras_own_window_ends_on_30_december(head, header, total):
    text = header + rows({"12-29": 50, "12-30": 52})
    assert awarded(text, "12-29", "12-31", plan=compile_plan(head + BODY, "p.yaml"))[0] == total


@pytest.mark.parametrize(("before", "is_doubted"), [(200, True), (75, True), (65, False)])
def test_a_jump_since_the_award_year_began_gives_a_warning(before, is_doubted):
    text = "date,close\n" + rows({"02-26": before, "02-27": 50, "02-28": 50} | WEEK)
    total, warning = awarded(text)
    assert total == 60 * 52
    assert ("from 2025-02-26 to 2025-02-27" in warning) == is_doubted


@pytest.mark.parametrize(("days", "is_doubted"), [(9, False), (10, True)])
def test_a_close_that_stands_still_in_a_file_that_moves(days, is_doubted):
    weekdays = [day for n in range(40) if (day := date(2025, 3, 3) + timedelta(n)).weekday() < 5]
    text = "".join(f"{day},{50 if n < days else 51 + n % 2}\n" for n, day in enumerate(weekdays))
    assert ("does not move" in awarded(f"date,close\n{text}", last="03-31")[1]) == is_doubted


def test_a_listed_split_is_no_jump():
    text = "date,close\n" + rows({"02-26": 200, "02-27": 50, "02-28": 50} | WEEK)
    _, warning = awarded(text, prices="{file: prices.csv, splits: {2025-02-27: 4 for 1}}")
    assert "-fold" not in warning


@pytest.mark.parametrize(
    ("form", "words"),
    [
        ("Currency in USD\ndate,close\n{}", "line 1, column A: this says 'USD'"),
        ("Währung,CHF\ndate,close\n{}", "line 1, column B: this says 'CHF'"),
        ("date,close\n,GBp\n{}", "this says 'GBp'"),
        ("date,close\n{}Alle Kurse in Cent\n", "line 7, column A: this says 'in Cent'"),
    ],
)
def test_another_unit_around_the_closes_is_refused(form, words):
    assert words in refusal(awarded, form.format(rows(WEEK)))


@pytest.mark.parametrize(
    "header",
    [
        "Muster AG in EUR; Umsatz in Mio. €\nDatum,Schlusspreis",
        "Date,Clôture",
        "Datum,Letzter¹\n,EUR",
        "Ticker,X.DE\nPrice,Close\nDate,",
    ],
)
def test_other_headers(header):
    assert awarded(f"{header}\n{rows(WEEK)}") == (60 * Fraction(50 + 51 + 52 + 53 + 54, 5), "")


def test_a_column_of_currencies_under_any_heading():
    text = "date,close,CRNCY\n" + rows({day: f"{close},USD" for day, close in WEEK.items()})
    assert "line 2, column C: this says 'USD'" in refusal(awarded, text)
    assert awarded(text.replace("USD", "EUR") + "Durchschnitt,52\n") == (60 * 52, "")


@pytest.mark.parametrize("title", ["Kurse bereinigt um Dividenden", ",Adjusted", "indexiert"])
def test_a_title_that_speaks_of_other_prices_warns_until_the_column_is_named(title):
    text = f"{title}\ndate,close\n{rows(WEEK)}"
    assert "taken as plain closes" in awarded(text)[1]
    assert awarded(text, prices="{file: prices.csv, close: close}") == (60 * 52, "")


def test_unknown_headings_are_listed():
    message = refusal(awarded, f"Muster AG\nDag,Koers,Omzet\n{rows(WEEK)}")
    assert "line 2, column A" in message
    assert "'Dag', 'Koers', 'Omzet'" in message
