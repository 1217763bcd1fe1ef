"""The sites' layouts, with made-up prices."""

from datetime import date, timedelta

import pytest
from quicktions import Fraction

from inputs.saving import save_workbook
from planengine.files.prices import read_prices
from planengine.files.quotes import Quote
from support import refusal

QUOTES = [
    Quote(date(2025, 1, 10), Fraction("41.37"), 53_200),
    Quote(date(2025, 1, 13), Fraction("42.1"), 1_250_000),
]
LAYOUTS = {
    "Yahoo": "Date,Open,Close,Adj Close,Volume\n2025-01-09,null,null,null,null\n"
    "2025-01-10,40.000000,41.369999,39.123456,53200\n2025-01-13,41,42.099998,39.9,1250000",
    "Yahoo, saved again": "Date,Adj Close,Close,Volume\n"
    "1/10/2025,39.1,41.369998931884766,53200\n1/13/2025,39.9,42.1,1250000\n",
    "Ariva": "Datum;Erster;Schlusskurs;Stuecke;Volumen\n"
    "2025-01-13;41,00;42,10;1.250.000;52.625.000\n2025-01-10;40,00;41,37;53.200;2.200.884\n",
    "Investing": '\ufeff"Date","Price","Open","Vol.","Change %"\n'
    '"01/13/2025","42.10","41.00","1.25M","1.76%"\n"01/10/2025","41.37","40.00","53.20K","0.1%"',
    "a bank": "Muster AG, Xetra\nDatum;Eröffnung;Schluss;Währung;Volumen\n"
    "10.01.2025;40,000;41,370;EUR;53.200\n13.01.2025;41,000;42,100;EUR;1.250.000\n",
    "a row twice": "date,close,volume\n2025-01-10,41.37,53200\n2025-01-13,42.1,1250000\n"
    "2025-01-13,42.10,1250000\n",
}


def read_quotes(path, **options):
    return read_prices(path, **options).quotes


@pytest.fixture
def read(tmp_path):
    def read_text(text, **options):
        (tmp_path / "prices.csv").write_text(text, encoding="utf-8")
        return read_quotes(tmp_path / "prices.csv", **options)

    return read_text


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(layout, read):
    assert read(LAYOUTS[layout]) == QUOTES


def test_a_workbook(tmp_path):
    rows = [["Date", "Close (EUR)", "Volume"], ["2025-01-10", "41.37", "53200"]]
    assert (
        read_quotes(save_workbook(tmp_path / "p.xlsx", {"About": [["x"]], "S": rows})) == QUOTES[:1]
    )
    two = save_workbook(tmp_path / "two.xlsx", {"Share": rows, "Index": rows})
    assert "Share and Index both hold prices" in refusal(read_quotes, two)


def test_thousands_in_an_index(read):
    quotes = read('Date,Price\n2025-01-10,"13,718.78"\n2025-01-13,"13,761"\n')
    assert [quote.close for quote in quotes] == [Fraction("13718.78"), 13_761]


def test_decimals_that_are_no_noise_stay(read):
    assert read("date,close\n2025-01-10,41.369871\n")[0].close == Fraction("41.369871")


def test_the_adjusted_close_only_if_it_is_named(read):
    text = "Day,Adj Close,Shares\n2025-01-10,41.37,53200\n"
    assert "An adjusted close is used only if you name it" in refusal(read, text)
    assert read(text, headings={"close": "adj close", "volume": "Shares"}) == QUOTES[:1]
    assert "'Traded'" in refusal(read, text, headings={"close": "Adj Close", "volume": "Traded"})


@pytest.mark.parametrize("locale", [None, "de", "en"])
@pytest.mark.parametrize("form", ["{month:02}/01/{year}", "{year}-{month:02}-01"])
def test_monthly_rows_are_refused(form, locale, read):
    days = [form.format(month=m, year=y) for y in (2024, 2025) for m in range(1, 13)]
    text = "Date,Price\n" + "".join(f"{day},40\n" for day in days)
    assert "these prices are monthly" in refusal(read, text, locale=locale)


def test_weekly_rows_are_refused(read):
    rows = "".join(f"{date(2025, 1, 6) + timedelta(7 * n)},40\n" for n in range(9))
    assert "these prices are weekly" in refusal(read, f"date,close\n{rows}")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("date,close\n2025-01-10,41\n10.01.2025,42", "line 3, column A: 2025-01-10 stands twice"),
        ("date,close\n2025-01-10,41\n10.01.2025,42", "prices.csv, line 2, column A"),
        ("date,close\n2025-01-09,40\n2025-01-10,41,37", "this row has 3 cells"),
        ("date,close\n2025-01-10,0", "cannot be 0"),
        ("date,close,volume\n2025-01-10,5,-1", "cannot be -1"),
        ("date,close,currency\n2025-01-10,41,USD", "in USD, and not in EUR"),
        ("date,close\n2025-01-10,$41.37", "in USD, and the plan is in EUR"),
        ("date,close\n01/02/2025,41", "may mean 2025-02-01 or 2025-01-02"),
        ("date,close,close\n2025-01-10,41,42", "heads two columns"),
        ("date,close\n", "there are no prices"),
        ("", "the file is empty"),
    ],
)
def test_faults(text, words, read):
    assert words in refusal(read, text)
