import pytest
from hypothesis import given
from hypothesis import strategies as st
from quicktions import Fraction

from planengine.errors import InputError, Place
from planengine.files.nodes import Notation, Scalar
from planengine.files.numbers import marks_used, read_number
from support import refusal


def read(text, *, large=True, locale=None, **notation):
    scalar = Scalar(text, Place("f.yaml", 3), Notation(**notation))
    return read_number(scalar, "x", in_thousands=large, locale=locale, currency="EUR")


AMOUNTS = {
    1_200_000: "1200000|1_200_000|1.200.000|1,200,000|EUR 1 200 000|1,2 Mio. €|1.2m|1,2E+06|1.2e6"
    "|€1,200,000|1\xa0200\u202f000\xa0€|1'200'000|1.200.000,- €|+1200000|EUR 1.2 million|1,2 MEUR",
    Fraction("1200000.5"): "1,200,000.50|1.200.000,50 €|1200000,5|1 200 000,50 Euro",
    260_000: "T€ 260|260 TEUR|260 T€|260k|260 Tsd. €|kEUR 260",
    -5: "−5|-5|(5)|–5|5-|-€5|€ -5|(5 €)|€ (5)",
    Fraction("0.375"): "0.375|0,375|.375",
    2_500_000_000: "2,5 Mrd. €|2.5bn",
}


@pytest.mark.parametrize(
    ("text", "amount"), [(x, amount) for amount, texts in AMOUNTS.items() for x in texts.split("|")]
)
@pytest.mark.parametrize("locale", [None, "de", "en"])
def test_amounts_as_people_type_them(text, amount, locale):
    assert read(text, locale=locale) == (amount, False)


@pytest.mark.parametrize("text", ["37.5%", "37,5 %", "37,5\xa0%", "37.500 %"])
def test_percentages(text):
    assert read(text) == (Fraction(3, 8), True)


NONSENSE = "abc|NaN|inf|1.2.3|1,20,000|1.200,000.5|12 34|--5|-(5)|)5(|5 t|1/2|0x10|٣|5..|1_|%"
NONSENSE += "|1,2 Billionen €|5 % €|#DIV/0!|0.200.000|2025-07-01|1.200 000|5 GBp"


@pytest.mark.parametrize("text", [*NONSENSE.split("|"), ""])
def test_what_is_no_number_is_refused(text):
    assert "is not a number" in refusal(read, text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1e999", "limit of two digits"),
        ("9" * 81, "limit of 80 characters"),
        ("9" * 79 + " €", "limit of 80 characters"),
        ("0," + "9" * 78 + "%", "limit of 80 characters"),
        ("(" + "9" * 79 + ")", "limit of 80 characters"),
        ("9" * 79 + ",-", "limit of 80 characters"),
        ("see the contract of 2020, " * 4, "is not a number"),
        pytest.param("9" * 1_000_000 + " or so", "is not a number", id="in linear time"),
        ("600000¹", "footnote mark"),
        ("50.000 € pro Monat", "for a year"),
    ],
)
def test_a_refusal_names_the_cause(text, words):
    assert words in refusal(read, text)


@pytest.mark.parametrize("text", ["250.000", "250,000", "250.000 €", "(250,000)", "T€ 250.000"])
def test_three_digits_after_one_mark_are_ambiguous(text):
    message = refusal(read, text)
    assert "f.yaml:3" in message
    assert "may mean 250000 or 250\n" in message
    assert "locale" in message


@pytest.mark.parametrize(
    ("text", "hints", "amount"),
    [
        ("250.000", {"locale": "de"}, 250_000),
        ("250,000", {"locale": "en"}, 250_000),
        ("250,125", {"locale": "de"}, Fraction("250.125")),
        ("48.30", {"locale": "de"}, Fraction("48.3")),
        ("250.000", {"grouping": "."}, 250_000),
        ("250.000", {"likely_decimal": ","}, 250_000),
        ("250.125", {"is_stored": True, "locale": "de"}, Fraction("250.125")),
        ("1,234 Mio.", {"likely_decimal": ","}, 1_234_000),
        ("92.886", {"large": False}, Fraction("92.886")),
        ("87,669", {"large": False, "likely_decimal": ","}, Fraction("87.669")),
        ("13.718", {"large": False, "grouping": "."}, 13_718),
    ],
)
def test_what_settles_it(text, hints, amount):
    assert read(text, **hints)[0] == amount


@pytest.mark.parametrize(
    ("text", "hints"),
    [
        ("250,000", {"likely_decimal": ","}),
        ("250.000", {"decimal": "."}),
        ("250.000", {"grouping": ".", "locale": "en"}),
        ("1.234 Mio.", {"likely_decimal": ","}),
        ("92.886", {"large": False, "locale": "de"}),
        ("92,886", {"large": False}),
        ("92,886", {"large": False, "decimal": ".", "likely_decimal": "."}),
    ],
)
def test_a_hint_does_not_settle_an_unlikely_reading(text, hints):
    assert "may mean" in refusal(read, text, **hints)


def test_the_heading_gives_the_unit():
    assert read("37,5", unit="%") == read("37,5 %", unit="%") == (Fraction(3, 8), True)
    assert read("260", unit="T€") == read("0,26 Mio. €", unit="T€") == (260_000, False)
    assert "does not fit the unit T€" in refusal(read, "260 €", unit="T€")


@pytest.mark.parametrize(("text", "unit"), [("$5", ""), ("5 USD", ""), ("5", "TUSD")])
def test_another_currency_is_refused(text, unit):
    assert "in USD, and the plan is in EUR" in refusal(read, text, unit=unit)


def test_only_clear_numbers_show_a_columns_marks():
    assert marks_used(["1.200.000,50 €", "250.000"]) == ({","}, {"."})
    assert marks_used(["250.000", "01.07.2025", "Version 1.5"]) == (set(), set())


@given(st.integers(-(10**14), 10**14), st.sampled_from([",.", ".,", " ,", "'."]))
def test_cents_come_back_in_any_notation(cents, marks):
    text = f"{'-' * (cents < 0)}{abs(cents) // 100:,}.{abs(cents) % 100:02}"
    assert read(text.translate(str.maketrans(",.", marks)))[0] == Fraction(cents, 100)


@given(st.text("0123456789.,_ '-+()%€eEmT", max_size=14))
def test_no_locale_changes_a_number_that_reads_without_one(text):
    try:
        number = read(text)
    except InputError:
        return
    for locale in ("de", "en") if "%" not in text else ():
        assert read(text, locale=locale) == number
