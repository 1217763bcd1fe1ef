"""How formulas read share prices, an index and peers, and when they wait for them."""

from datetime import date, timedelta
from decimal import Decimal

import pytest

from planengine import explain, run, validate
from support import inputs_of, plan_of, refusal

PLAN = """
    series: {index: {type: index}, other: {type: share}, rivals: {type: peers}}
    exchange_rates: {USD: {divide_by: 2}}
    components: {pay: {kind: long_term, amount: "%s"}}
    """
CONTRACTS = "members: [{id: ceo, role: chair, start: 2020-01-01}]"
DAYS = [date(2025, 3, 3) + timedelta(n) for n in range(26) if n % 7 < 5]  # through 28 March
# The close is 100 plus the day of the month.
RISING = "date,close\n" + "".join(f"{day},{100 + day.day}\n" for day in DAYS)
SPLIT = "date,close\n" + "".join(f"{day},{100 if day.day < 17 else 50}\n" for day in DAYS)
OWN = "prices: {file: prices.csv, dividends: none}"


def given(amount, kpis=OWN, prices=RISING, year=2025):
    plan = plan_of(PLAN % amount)
    return plan, inputs_of(plan, CONTRACTS, kpis, prices), year


def pay(*args, **options):
    return run(*given(*args, **options)).members[0].components["pay"]


def in_euros(price):
    return f"1 EUR * ({price} / 1 EUR per share)"


@pytest.mark.parametrize(
    ("price", "amount"),
    [
        ("close(trading_day(2025-03-09, 0))", 107),  # a Sunday
        ("close(trading_day(2025-03-10, -1))", 107),
        ("close(trading_day(2025-03-07, 1))", 110),
        ("mean_close_before(2025-03-12, 2)", 110.5),
        ("mean_close_after(2025-03-12, 2)", 113.5),
        ("mean_close_before(2025-03-29, 2)", 127.5),  # the file's last two days
    ],
)
def test_trading_days_are_the_rows_of_the_file(price, amount):
    assert pay(in_euros(price)).amount == amount


@pytest.mark.parametrize(
    ("price", "through"),
    [
        ("close(2025-03-31)", "2025-03-31"),
        ("close(trading_day(2025-04-02, 0))", "2025-04-02"),
        ("close(trading_day(2025-04-02, -1))", "2025-04-01"),
        ("mean_close(2025-03-24, 2025-03-31)", "2025-03-31"),
        ("dividends_paid(2025-03-03, 2025-03-31)", "2025-03-31"),
    ],
)
def test_a_window_beyond_the_file_waits_for_its_last_day_without_a_warning(price, through):
    found = run(*given(in_euros(price)))
    assert found.members[0].components["pay"].waits_for == (f"prices through {through}",)
    assert found.grounds.warnings == ()


def test_a_window_that_the_file_covers_only_in_part_is_open():
    assert pay(in_euros("mean_close_after(2025-03-26, 5)")).status == "open"


@pytest.mark.parametrize(
    ("rivals", "names"), [("ab", ["rivals.a", "rivals.b"]), ("abcdefgh", ["rivals"])]
)
def test_many_peers_are_waited_for_as_a_group(rivals, names):
    kpis = f"peers: {{rivals: {{{', '.join(f'{x}: prices.csv' for x in rivals)}}}}}"
    found = pay(in_euros("mean(close(2025-03-31, rivals))"), kpis)
    assert list(found.waits_for) == [f"{name} through 2025-03-31" for name in names]


# From the close of 100 + 4 on 4 March to that of 100 + 17.
RETURN = "104 EUR * tsr(2025-03-05, 2025-03-17, 1%s)"


@pytest.mark.parametrize(
    ("series", "kpis", "amount"),
    [
        ("", OWN, 13),
        # 11 at a close of 110 buys a tenth of a share: 117 × 1.1 − 104.
        ("", "prices: {file: prices.csv, dividends: {2025-03-10: 11}}", "24.70"),
        (", index", "series: {index: prices.csv}", 13),
        (", index", "series: {index: {file: prices.csv, dividends: {2025-03-10: 11}}}", "24.70"),
        (", other", "series: {other: {file: prices.csv, dividends: none, currency: USD}}", 13),
    ],
)
def test_a_return_reinvests_whatever_dividends_there_are(series, kpis, amount):
    assert pay(RETURN % series, kpis).amount == Decimal(amount)


def test_the_return_of_another_share_needs_its_dividends():
    assert "dividends" in refusal(pay, RETURN % ", other", "series: {other: prices.csv}")


def test_a_return_can_be_measured_over_one_day_and_no_less():
    assert pay("104 EUR * tsr(2025-03-05, 2025-03-05, 1)").amount == 1
    assert "ends before" in refusal(pay, "104 EUR * tsr(2025-03-05, 2025-03-04, 1)")


def test_explain_shows_the_closes_and_the_return():
    steps = explain(*given(RETURN % "")).workings[0].steps
    closes = [(x.value, x.source.startswith("prices.csv")) for x in steps if x.name == "mean_close"]
    assert closes == [("104.00", True), ("117.00", True)]
    assert [each.value for each in steps if each.name == "tsr"] == ["12.5%"]


def test_a_price_to_come_can_fall_to_zero():
    (member,) = validate(*given(in_euros("close(2026-03-02)"))).members
    assert member.range.minimum == 0


def test_explain_shows_an_index_as_a_plain_number():
    found = explain(*given("1 EUR * close(2025-03-04, index)", "series: {index: prices.csv}"))
    step = found.workings[0].steps[0]
    assert (step.name, step.value) == ("close", "104")


@pytest.mark.parametrize(
    ("amount", "series", "currency", "expected"),
    [
        (in_euros("close(2025-03-04, other)"), "other", "EUR", 104),
        (in_euros("close(2025-03-04, other)"), "other", "USD", 52),
        ("1 EUR * close(2025-03-04, index)", "index", "USD", 104),
    ],
)
def test_a_share_is_converted_and_an_index_is_not(amount, series, currency, expected):
    kpis = f"series: {{{series}: {{file: prices.csv, currency: {currency}}}}}"
    assert pay(amount, kpis).amount == expected


@pytest.mark.parametrize(
    ("price", "year", "amount", "warns"),
    [
        ("close(2025-03-14)", 2025, 100, False),
        ("close(2025-03-17)", 2025, 50, True),
        ("close(2025-03-17)", 2026, 50, False),
        ("close(2025-03-17) * split_factor(2025-03-03, 2025-03-17)", 2025, 100, False),
    ],
)
def test_a_split_since_the_award_warns_unless_the_plan_adjusts(price, year, amount, warns):
    kpis = "prices: {file: prices.csv, splits: {2025-03-17: 2 for 1}}"
    found = run(*given(in_euros(price), kpis, SPLIT, year))
    assert (found.members[0].total, bool(found.grounds.warnings)) == (amount, warns)
