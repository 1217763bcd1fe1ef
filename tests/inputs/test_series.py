"""Several price series, dividends, splits and other currencies, from their files."""

from datetime import date, timedelta
from decimal import Decimal
from textwrap import dedent

import pytest

from planengine import blank_inputs, ledger, load_inputs, run, validate
from planengine.inputs.exchange import is_trading_day
from support import plan_of, refusal

PLAN = """
excerpt: true
contract: {salary: {type: money, at_most: 1_000_000, default: 0}}
kpis: {per_euro: {type: number, default: 1.25}}
series: {index: {type: index}, rivals: {type: peers}, adr: {type: share}}
exchange_rates: {USD: {divide_by: per_euro}, GBP: {multiply_by: 1.2}}
components: {pay: {kind: long_term, amount: "%s"}}
"""
OWN_TSR = "tsr(2024-01-01, 2024-12-31, 5%s)"


def closes(*steps, is_open=is_trading_day, last=date(2025, 1, 31)):
    """Each (day, close) holds until the next."""
    days = (date(2023, 11, 1) + timedelta(n) for n in range((last - date(2023, 10, 31)).days))
    rows = [
        (day, [x for since, x in steps if since <= str(day)][-1]) for day in days if is_open(day)
    ]
    return "date,close\n" + "".join(f"{day},{close}\n" for day, close in rows)


def weekday(day):
    return day.weekday() < 5


FILES = {
    "own.csv": closes(("2023", 50), ("2024-05", 40), ("2024-09", 60)),
    "split.csv": closes(("2023", 80), ("2024-06-05", 22)),
    "index.csv": closes(("2023", 20000), ("2024-09", 23000), is_open=weekday),
    "flat.csv": closes(("2023", 10), is_open=weekday),
    "doubles.csv": closes(("2023", 10), ("2024-09", 20), is_open=weekday),
    "dividends.csv": "Ex-Tag;Dividende\n15.05.2024;2,00\n15.05.2025;3,00\n",
}


@pytest.fixture
def result(tmp_path):
    def of(amount, kpis="", terms="{}", files=None, contracts="c.yaml"):
        member = f"members: [{{id: a, role: chair, start: 2020-01-01, terms: {terms}}}]"
        written = {
            **FILES,
            "c.yaml": member,
            "k.yaml": dedent(kpis) or "years: {}",
            **(files or {}),
        }
        for name, text in written.items():
            (tmp_path / name).write_text(text, encoding="utf-8")
        plan = plan_of(PLAN % amount)
        kpis_file = tmp_path / ("k.csv" if "k.csv" in written else "k.yaml")
        return run(plan, load_inputs(plan, tmp_path / contracts, kpis_file), 2024)

    return of


@pytest.fixture
def pay(result):
    return lambda *args, **options: result(*args, **options).members[0].components["pay"].amount


@pytest.mark.parametrize(
    ("prices", "expected"),
    [
        ("{file: own.csv, dividends: none}", 20),
        ("{file: own.csv, dividends: {2024-05-15: 2.00}}", 26),  # 60 × 1.05 / 50
        ("{file: own.csv, dividends: dividends.csv}", 26),
        ("{file: split.csv, dividends: none, splits: {2024-06-05: 4 for 1}}", 10),
    ],
)
def test_the_total_shareholder_return(pay, prices, expected):
    assert pay(f"100 EUR * {OWN_TSR % ''}", f"prices: {prices}") == expected


def test_an_index_needs_no_dividends(pay):
    assert pay(f"100 EUR * {OWN_TSR % ', index'}", "series: {index: index.csv}") == 15


RIVALS = """
    prices: {file: own.csv, dividends: none}
    peers:
      rivals:
        a: {file: flat.csv, dividends: none, currency: CHF}
        b: {file: doubles.csv, dividends: none}
        c: {file: index.csv, dividends: none, award_years: [%d]}
"""
RANK = f"600 EUR * percentile_rank({OWN_TSR % ''}, {OWN_TSR % ', rivals'}, 'inclusive')"


def test_the_rank_is_among_the_peers_of_that_award_year(pay):
    assert (pay(RANK, RIVALS % 2024), pay(RANK, RIVALS % 2023)) == (400, 300)


def test_an_award_waits_for_peers_whose_files_are_not_there(result):
    found = result(RANK, "prices: {file: own.csv, dividends: none}")
    assert found.members[0].components["pay"].waits_for == ("rivals",)
    assert "no price file is named for rivals" in found.grounds.warnings[-1]


def test_a_workbook_can_name_a_list_of_price_files(pay):
    files = {
        "k.csv": "series;list.yaml\nyear;per_euro\n2024;1,25\n",
        "list.yaml": dedent(RIVALS % 2024),
    }
    assert pay(RANK, files=files) == 400


SPLIT = (
    "prices: {file: split.csv, dividends: {2024-05-15: 2, 2024-07-01: 1}, splits: {2024-06-05: %s}}"
)


def test_a_mean_across_a_split_is_for_a_new_share(result):
    found = result(
        "100 * mean_close(2024-06-04, 2024-06-05) / 1 EUR per share * 1 EUR", SPLIT % "4 for 1"
    )
    assert found.members[0].total == 2_100  # (80 / 4 + 22) / 2
    assert "takes no account of it" in found.grounds.warnings[0]


def test_dividends_are_for_one_share_held_from_the_start(pay):
    amount = "dividends_paid(2024-01-01, 2024-12-31) / 1 EUR per share * 1 EUR"
    assert pay(amount, SPLIT % "4 for 1") == 2 + 4 * 1


@pytest.mark.parametrize(
    ("kpis", "words"),
    [
        ("prices: own.csv", "needs this share's dividends"),
        ("prices: {file: own.csv, dividends: {2024-05-18: 2}}", "no price for the dividend"),
        ("prices: {file: own.csv, splits: {2024-06-05: 4 for 1}}", "do not show this split"),
        (SPLIT % "2 for 1", "do not show this split"),
        (SPLIT % "1 for 4", "do not show this split"),
        (SPLIT % "'1:4'", "'4 for 1'"),
        ("prices: {file: own.csv, exchange: XNYZ}", "calendar of 'XNYZ' is not known"),
        ("series: {indx: index.csv}", "Did you mean 'index'?"),
        ("series: {rivals: index.csv}", "Put it under 'peers'"),
    ],
)
def test_what_would_give_a_wrong_return_is_refused(pay, kpis, words):
    assert words in refusal(pay, f"100 EUR * (100% + {OWN_TSR % ''})", kpis)


@pytest.mark.parametrize(("exchange", "amount"), [("XETR", 60), ("XNYS", None)])
def test_a_window_is_complete_by_its_own_exchanges_calendar(pay, exchange, amount):
    """New York trades on 31 December, and Xetra does not."""
    files = {"short.csv": closes(("2023", 60), last=date(2024, 12, 30))}
    price = "mean_close_before(2025-01-01, 2) / 1 EUR per share * 1 EUR"
    assert pay(price, f"prices: {{file: short.csv, exchange: {exchange}}}", files=files) == amount


def test_another_exchanges_holiday_is_no_gap(result):
    files = {"us.csv": closes(("2023", 10), is_open=lambda x: weekday(x) and x != date(2024, 7, 4))}
    price = "mean_close(2024-07-01, 2024-07-10, adr) / 1 EUR per share * 1 EUR"
    found = result(
        price, "series: {adr: {file: us.csv, exchange: XNYS, currency: USD}}", files=files
    )
    assert (found.members[0].total, found.grounds.warnings) == (8, ())
    found = result(price, "series: {adr: us.csv}", files=files)
    assert "name the 'exchange'" in found.grounds.warnings[0]
    assert "names no rate" in refusal(
        result, price, "series: {adr: {file: us.csv, currency: CHF}}", files=files
    )


@pytest.mark.parametrize(
    ("salary", "expected"),
    [("900000", 900_000), ("1_200_000 USD", 960_000), ("$100", 80), ("£100.01", Decimal("120.01"))],
)
def test_a_term_in_another_currency_is_converted(pay, salary, expected):
    assert pay("salary", terms=f"{{salary: {salary}}}") == expected


def test_the_currency_can_stand_in_a_heading(pay):
    files = {"c.csv": "id;role;start;salary (TUSD)\na;chair;01.01.2020;500\n"}
    assert pay("salary", files=files, contracts="c.csv") == 400_000


@pytest.mark.parametrize(
    ("salary", "kpis", "words"),
    [
        ("100 CHF", "", "given in CHF"),
        ("1_300_000 USD", "", "comes to 1,040,000.00"),
        ("100 USD", "years: {2024: {per_euro: 0}}", "exchange rate for USD is 0"),
    ],
)
def test_an_amount_that_cannot_be_converted_is_refused(pay, salary, kpis, words):
    assert words in refusal(pay, "salary", kpis, f"{{salary: {salary}}}")


def test_a_return_is_bounded_below_by_the_loss_of_everything(tmp_path):
    plan = plan_of(PLAN % f"100 EUR * min(200% + {OWN_TSR % ''}, 300%)")
    (tmp_path / "c.yaml").write_text("members: [{id: a, role: chair, start: 2020-01-01}]")
    bounds = validate(plan, load_inputs(plan, tmp_path / "c.yaml"), 2024).members[0].range
    assert (bounds.minimum, bounds.maximum) == (100, 300)


@pytest.mark.parametrize(
    ("prices", "words"),
    [
        ("{file: split.csv, dividends: none}", "list that under 'splits'"),
        ("{file: own.csv, dividends: {2024-05-15: 200}}", "in cents"),
    ],
)
def test_a_leap_in_a_holding_gets_a_warning(result, prices, words):
    found = result(f"100 EUR * (100% + {OWN_TSR % ''})", f"prices: {prices}")
    assert words in found.grounds.warnings[0]


def test_dividends_beside_adjusted_closes_are_refused(pay):
    files = {"adjusted.csv": FILES["own.csv"].replace("close", "Adj Close")}
    kpis = "prices: {file: adjusted.csv, close: Adj Close, dividends: dividends.csv}"
    assert "count twice" in refusal(pay, "salary", kpis, files=files)


def test_a_foreign_close_takes_the_rate_of_its_own_year(pay):
    kpis = "series: {adr: {file: flat.csv, currency: USD}}\nyears: {2025: {per_euro: 2}}"
    assert pay("close(2025-01-15, adr) / 1 EUR per share * 1 EUR", kpis) == 5


def loaded_from(folder, plan, kpis, terms="{}"):
    member = f"members: [{{id: a, role: chair, start: 2020-01-01, terms: {terms}}}]"
    for name, text in {**FILES, "c.yaml": member, "k.yaml": kpis}.items():
        (folder / name).write_text(text, encoding="utf-8")
    return plan, load_inputs(plan, folder / "c.yaml", folder / "k.yaml")


def test_a_tranche_that_is_measured_through_a_years_end_vests_in_that_year(tmp_path):
    plan = plan_of(PLAN % f"100 EUR * {OWN_TSR % ''}")
    loaded = loaded_from(tmp_path, plan, "prices: {file: own.csv, dividends: none}")
    entries = ledger(*loaded, 2024).members[0].components["pay"].entries
    assert [each.year for each in entries if each.kind == "vested"] == [2024]


def test_a_rate_that_is_in_its_file_leaves_a_salary_its_bounds(tmp_path):
    text = PLAN.replace("{type: index}", "{type: rate}") % "salary"
    plan = plan_of(text.replace("divide_by: per_euro", 'divide_by: "close(2023-12-01, index)"'))
    loaded = loaded_from(tmp_path, plan, "series: {index: flat.csv}", "{salary: 500 USD}")
    bounds = validate(*loaded, 2024).members[0].range
    assert (bounds.minimum, bounds.maximum) == (50, 50)


def test_blank_files_ask_for_each_series_and_open_as_they_are(tmp_path):
    plan = plan_of(PLAN % RANK)
    blank = blank_inputs(plan, 2024)["kpis.yaml"].decode()
    assert all(f"{key}:" in blank for key in ("dividends", "index", "rivals", "adr"))
    assert "prices" in refusal(run, *loaded_from(tmp_path, plan, blank), 2024)


@pytest.mark.parametrize(
    ("rows", "words"),
    [("", "holds no dividend"), ("15.05.2023;1,00\n15.05.2024;\n", "has no amount")],
)
def test_a_gap_in_the_dividends_is_not_taken_for_none(pay, rows, words):
    kpis, files = (
        "prices: {file: own.csv, dividends: d.csv}",
        {"d.csv": f"Ex-Tag;Dividende\n{rows}"},
    )
    assert words in refusal(pay, f"100 EUR * {OWN_TSR % ''}", kpis, files=files)


def test_beside_closes_most_days_have_no_dividend(pay):
    both = FILES["own.csv"].replace("close", "close,dividend")
    files = {"both.csv": both.replace("2024-05-15,40", "2024-05-15,40,2")}
    kpis = "prices: {file: both.csv, dividends: both.csv}"
    assert pay(f"100 EUR * {OWN_TSR % ''}", kpis, files=files) == 26  # 60 × 1.05 / 50 − 1


@pytest.mark.parametrize(
    ("kpis", "words"),
    [("peers: {rivals: {a: usd.csv}}", "this says 'USD'"), ("series: {index: usd.csv}", "")],
)
def test_a_title_in_another_currency_only_warns_for_a_peer_and_not_for_an_index(
    result, kpis, words
):
    found = result("5 EUR", kpis, files={"usd.csv": "in USD\n" + FILES["flat.csv"]})
    assert [words in each for each in found.grounds.warnings] == [True] * bool(words)


def test_a_column_of_special_dividends_is_not_passed_over(result):
    files = {"d.csv": "Ex-Tag;Dividende je Aktie (€);Sonderdividende\n15.05.2024;0,80;0,30\n"}
    message = refusal(result, "5 EUR", "prices: {file: own.csv, dividends: d.csv}", files=files)
    assert "line 1, column C: 'Sonderdividende' would not count" in message
