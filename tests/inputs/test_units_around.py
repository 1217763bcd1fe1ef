"""A unit that stands anywhere near a table is applied, or refused with its cell."""

import openpyxl
import pytest
import xlsxwriter
from quicktions import Fraction

from inputs.saving import company
from inputs.sheets import CEO, HEADER, load, terms, warnings, workbook, year_2025
from support import refusal

HEAD = "id;role;start;salary;bonus\n"
IN_THOUSANDS, IN_EUROS = "ceo;chair;01.01.2020;600;200", "ceo;chair;01.01.2020;600000;200000"
CLEAN = {"salary": 600_000, "bonus": 200_000}
THOUSANDS = (
    "Vorstandsvergütung (TEUR)|Vergütung 2025 T€|Beträge in Tausend Euro|in thousands of euros"
    "|EUR '000|in 1.000 €|Tsd.€|[kEUR]|€k|T-EUR|EUR (x1000)|Euro (in Tausend)|Faktor;1000"
    "|Einheit:;T€|Stand 31.12.2025 in TEuro|in T€, sofern nicht anders angegeben|# in T€"
    "|Beträge in T€, Kurse in €|Angaben in Tausend|* 1.000 EUR"
    "|in 1 000 €|Nicht geprüfte Bezüge in T€|Nicht bare Bezüge in T€"
)


@pytest.mark.parametrize("words", THOUSANDS.split("|"))
@pytest.mark.parametrize(
    "form", ["{words}\n{head}{row}", "{head}{words}\n{row}", "{head}{row}\n{words}"]
)
def test_thousands_above_and_below_the_rows(words, form, tmp_path):
    inputs = load(tmp_path, form.format(words=words, head=HEAD, row=IN_THOUSANDS))
    assert (terms(inputs), inputs.warnings) == (CLEAN, ())


@pytest.mark.parametrize(
    "text",
    [
        f"Mitglied (Beträge in T€);role;start;salary;bonus\n{IN_THOUSANDS}",
        f"id;role;start;salary;bonus;in T€\n{IN_THOUSANDS}",
        f"id;role;start;salary Tsd. Euro;T€ bonus\n{IN_THOUSANDS}",
        f"id;role;start;salary (T€ p.a.);bonus, TEUR\n{IN_THOUSANDS}",
        f"Währung: EUR\nin Tausend\n{HEAD}{IN_THOUSANDS}",
        "in T€\nid;role;start;Währung;salary;bonus\nceo;chair;01.01.2020;EUR;600;200",
        f";;;in T€;in EUR\n{HEAD}ceo;chair;01.01.2020;600;200000",
        f"{HEAD};;TT.MM.JJJJ;T€;Mio. €\nceo;chair;01.01.2020;600;0,2",
        f"Alle Beträge in T€;;;;in €\n{HEAD}ceo;chair;01.01.2020;600;200000",
        "in Mio. €\nid;role;start;salary (T€);bonus\nceo;chair;01.01.2020;600;0,2",
        f"{HEAD[:-1]};Note\n{IN_THOUSANDS};Angaben in T€",
        "id;Einheit;ceo\nrole;;chair\nstart;;01.01.2020\nsalary;T€;600\nbonus;€;200000",
        "id;ceo\nrole;chair\nstart;01.01.2020\nEinheit;T€\nsalary;600\nbonus;200",
        f"Ziele in Mio. €, Gehälter in €\n{HEAD}ceo;chair;01.01.2020;600 T€;200000 €",
    ],
)
def test_a_unit_holds_for_what_it_stands_over(text, tmp_path):
    assert terms(load(tmp_path, text)) == CLEAN


@pytest.mark.parametrize(
    "text",
    [
        "Kennzahl (Mio. €);2025\nebit;55\nroce;10%\ndividend;1,5",
        ";T€\nKennzahl;2025\nebit;55000\nroce;10%\ndividend;1,5",
        "Kennzahl;2025 (T€)\nebit;55000\nroce;10%\ndividend;1,5",
        "Kennzahl;2025\nEinheit;T€\nebit;55000\nroce;10%\ndividend;1,5",
        "Kennzahl;;2025\nebit;Mio. €;55\nroce;%;10\ndividend;€;1,5",
        "in Mio. € bzw. %\nKennzahl;2025\nebit;55\nroce;10\ndividend;1,5",
        "Kennzahl;2025\nErgebnis (Mio. €)\nebit;55\nRenditen\nroce;10%\ndividend;1,5",
        "KPI;2025\nebit;55000\nroce;10%\ndividend;1,5\nHinweis: Alle Beträge in T€",
        "KPI;2025;Veränderung (T€)\nebit;55000000;1.000 €\nroce;10%\ndividend;1,5",
        "year;KPI;Wert (T€)\n2025;ebit;55000\n2025;roce;10%\n2025;dividend;1,5",
        "in Mio. €;ebit;roce;dividend\n2025;55;10%;1,5",
        "Währung;EUR\nT€;2025\nebit;55000\nroce;10%\ndividend;1,5\nStand;15.03.2026",
        "T€;2024;2025\nWährung;EUR;EUR\nebit;;55000\nroce;;10%\ndividend;;1,5",
        "Jahr;ebit;roce;dividend\n2025 (T€);55000;10%;1,5",
    ],
)
def test_a_scale_holds_for_amounts_and_not_for_prices_or_percentages(text, tmp_path):
    expected = {"ebit": 55_000_000, "roce": Fraction("0.1"), "dividend": Fraction("1.5")}
    assert year_2025(load(tmp_path, kpis=text)) == expected


def test_each_year_and_each_group_of_rows_may_have_its_own_unit(tmp_path):
    years = company(load(tmp_path, kpis="KPI;2024 (T€);2025 (Mio. €)\nebit;50000;55"))
    assert years == {2024: {"ebit": 50_000_000}, 2025: {"ebit": 55_000_000}}
    groups = "KPI;2025\nErgebnis in T€\nebit;55000\nZiele in Mio. €\nebit_target;50"
    assert year_2025(load(tmp_path, kpis=groups)) == {"ebit": 55_000_000, "ebit_target": 50_000_000}


@pytest.mark.parametrize(
    "title",
    [
        "Muster AG, STI und LTI 2025",
        "Vorstand (m/w/d), Anlage B",
        "Zielvergütung bei 100 % Zielerreichung",
        "Stand 15.03.2026, 3:15 p.m.",
        "Amounts in EUR p.a.",
        "Werte in Klammern: Vorjahr",
        "Changes in recent years",
        "Buchungskreis;1000",
        "Muster SE, ISIN DE000A2DA588, Konto AB000C, Tel. 089 000-12",
        "Bearbeitet von MN, geprüft in MIA Treuhand GmbH",
        "Fällig zum Quartalsende",
        "Laufzeit 36 Monate",
        "Jahresbeträge, zahlbar in zwölf Monatsraten",
    ],
)
def test_a_title_without_a_scale_changes_nothing(title, tmp_path):
    inputs = load(tmp_path, f"{title}\n{HEAD}{IN_EUROS}")
    assert (terms(inputs), inputs.warnings) == (CLEAN, ())


@pytest.mark.parametrize(
    ("title", "words"),
    [
        ("Ziele in Mio. €, Gehälter in €", "Mio. €"),
        ("in T€, außer Nebenleistungen", "außer"),
        ("Beträge pro Monat", "pro Monat"),
        ("Monatsgehälter", "Monatsgehälter"),
        ("EUR/month", "month"),
        ("in Cent", "Cent"),
        ("EUR billion", "billion"),
        ("Alle Angaben in Goldmark", "Goldmark"),
        ("in T?", "in T"),
        ("in 10³ €", "10³"),
        ("in Schweizer Franken", "Franken"),
        ("1) in T€", "T€"),
        ("in TE", "in TE"),
        ("EUR B", "EUR B"),
        ("Kurse in USD", "USD"),
    ],
)
def test_what_cannot_be_placed_or_read_is_refused_with_its_cell(title, words, tmp_path):
    message = refusal(load, tmp_path, f"{title}\n{HEAD}{IN_THOUSANDS}")
    assert "contracts.csv, line 1, column A" in message
    assert words in message


@pytest.mark.parametrize(
    ("contracts", "kpis", "words"),
    [
        (f"in T€\n{HEAD}{IN_THOUSANDS}\nin Mio. €", None, "'Mio. €' stands in the footer"),
        (f"id;role;start;salary;bonus*\n{IN_EUROS}\n* ausgezahlt je Monat", None, "for a year"),
        (f"{HEAD}{IN_EUROS}\ncfo;member;1.1.20;5;2\ncfo: Beträge in T€", None, "line 4, column A"),
        (
            f"Ziele in Mio. €, Gehälter in €\n{HEAD}{IN_EUROS}".replace(";", ","),
            None,
            "same values",
        ),
        (None, "Ziele in Mio. €, Rest in €\nKPI,2025\nebit,5", "same values"),
        ("id;role;start;Währung;salary (EUR)\nceo;chair;1.1.20;CHF;5", None, "same values"),
        ("id;role;start;Einheit;salary (EUR)\nceo;chair;1.1.20;T€;5", None, "same values"),
        (f"Pay (USD)\n{HEAD}{IN_EUROS}", None, "given in USD"),
        (f"monatlich\n{HEAD}ceo;chair;01.01.2020;50 T€;9 T€", None, "for a year"),
        (f"in Tausend\n{HEAD[:-1]};shares\n{IN_THOUSANDS};5", None, "may not hold for shares"),
        (f";;;T€;\n{HEAD}ceo;chair;01.01.2020;600;25000", None, "stands over one column"),
        (None, "KPI;2025 (T€)\nebit (Mio. €);55", "for the same values"),
        (None, "KPI;Unit;2025\nebit (Mio. €);T€;55", "for the same values"),
        (None, "KPI;2025\nebit;55\nin T€\nebit_target;50\nin Mio. €", "may not hold for ebit"),
        (None, "KPI;2025\nA (T€)\nebit;55\nB\nebit_target;50", "may not hold for ebit_target"),
        (None, "KPI;2025;Note\nebit;55;in T€\nebit_target;50", "may not hold for ebit_target"),
    ],
)
def test_units_that_conflict_or_reach_unclearly_are_refused(contracts, kpis, words, tmp_path):
    assert words in refusal(load, tmp_path, contracts or HEAD + IN_EUROS, kpis)


@pytest.mark.parametrize("bonus", ["200", "200000"])
def test_a_unit_over_one_column_is_settled_by_the_figures_with_a_warning(bonus, tmp_path):
    inputs = load(tmp_path, f";;;in T€;\n{HEAD}ceo;chair;01.01.2020;600;{bonus}")
    assert terms(inputs) == CLEAN
    assert "line 1, column D: 'T€' stands over one column" in warnings(inputs)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"{HEAD}{IN_EUROS}\nDer Konzern berichtet seinen Umsatz in Mio. €", "applied to no value"),
        (f"{HEAD}{IN_EUROS}\n1) zeitanteilig ab April", "zeitanteilig"),
        (f"Lohnjournal 12/2025\n{HEAD}{IN_EUROS}", "Lohnjournal"),
        (f"Monatsbericht\n{HEAD}{IN_EUROS}", "Monatsbericht"),
        (f"{HEAD[:-1]};Note\n{IN_EUROS};laut Vertrag in USD zahlbar", "USD"),
        (f"in T€\nid;role;start;salary (€);bonus (€)\n{IN_EUROS}", "applied to no value"),
        (f"Festvergütung in T€\n{HEAD}{IN_THOUSANDS}", "applied to bonus too"),
    ],
)
def test_what_may_have_been_meant_otherwise_gives_a_warning(text, words, tmp_path):
    inputs = load(tmp_path, text)
    assert terms(inputs) == CLEAN
    assert words in warnings(inputs)


def test_an_amount_that_the_plan_wants_by_the_month_is_read(tmp_path):
    text = "id;role;start;monthly_rent (€ pro Monat)\nceo;chair;01.01.2020;900"
    assert terms(load(tmp_path, text)) == {"monthly_rent": 900}


def test_a_scale_for_counts_leaves_amounts_alone(tmp_path):
    text = f"Aktien in Tsd. Stück\n{HEAD[:-1]};shares\n{IN_EUROS};5"
    assert terms(load(tmp_path, text)) == CLEAN | {"shares": 5000}


def test_a_sheets_name_and_a_merged_title(tmp_path):
    table = [HEADER, [*CEO, "600", "200"]]
    assert terms(load(tmp_path, workbook(tmp_path, {"Vorstand_TEUR": table}))) == CLEAN
    book = workbook(tmp_path, {"S": [["", "", "", "Vergütung in T€"], *table]}, merged=["D1:E1"])
    inputs = load(tmp_path, book)
    assert (terms(inputs), inputs.warnings) == (CLEAN, ())


def test_the_printed_pages_footer_and_a_text_box(tmp_path):
    for place in ("footer", "box"):
        with xlsxwriter.Workbook(tmp_path / "b.xlsx") as book:
            sheet = book.add_worksheet()
            sheet.write_row(0, 0, HEADER)
            sheet.write_row(1, 0, [*CEO, 600, 200])
            if place == "footer":
                sheet.set_footer('&L&"Arial,Bold"&8Beträge in T€&RSeite &P')
            else:
                sheet.insert_textbox("G1", "Alle Beträge in T€")
        assert terms(load(tmp_path, tmp_path / "b.xlsx")) == CLEAN


def test_a_unit_on_another_sheet_or_in_a_comment_gives_a_warning(tmp_path):
    path = workbook(
        tmp_path, {"Hinweise": [["Beträge in T€"]], "S": [HEADER, [*CEO, "600", "200"]]}
    )
    book = openpyxl.load_workbook(path)
    book["S"]["D2"].comment = openpyxl.comments.Comment("pro Monat", "HR")
    book.save(path)
    found = warnings(load(tmp_path, path))
    assert "Hinweise!A1: 'T€' is not applied" in found
    assert "comment on D2: the comment says 'pro Monat'" in found


@pytest.mark.parametrize(
    ("title", "cell"),
    [
        ("in T€", (600_000, "#,##0,")),
        ("", (600_000, "#,##0,")),
        ("", (600, '0.0," Mio. €"')),
        ("in T€", (600, '0.0," Mio. €"')),
        ("", (600, '0 "Tsd. Euro"')),
    ],
)
def test_a_format_that_scales(title, cell, tmp_path):
    book = workbook(tmp_path, {"S": [[title], HEADER[:4], [*CEO, cell]]})
    assert terms(load(tmp_path, book)) == {"salary": 600_000}


@pytest.mark.parametrize(
    ("title", "cell", "words"),
    [
        ("in Mio. €", (600, "0.0,"), "divided by 1,000"),
        ("", (50_000, '0 "€/Monat"'), "Monat"),
        ("", (5, '"-"0.0'), "minus sign"),
    ],
)
def test_a_format_that_does_not_fit(title, cell, words, tmp_path):
    book = workbook(tmp_path, {"S": [[title], HEADER[:4], [*CEO, cell]]})
    assert words in refusal(load, tmp_path, book)


@pytest.mark.parametrize(
    ("kpis", "words"),
    [
        ("KPI;2025\nebit (Mio. €);55\nebit_target;50", "line 3, column B: ebit_target has no unit"),
        ("KPI;2025\nebit;55 Mio. €\nebit_target;50", "ebit_target has no unit"),
        ("KPI;2025\nebit (Mio. €);55\nebit_target;50000000", ""),
        ("KPI;2025\nroce (%);0,37", "roce is read as 0,37%"),
        ("KPI;2025\nroce (%);0,37 %", ""),
        ("KPI;2025\n./. ebit;5", "minus sign"),
        ("in T€\nKPI;2025\nebit (T€);5", ""),
        ("year;gains\n2025;60000\n2025;15000\n2025;75000", "sum of the others"),
        ("year;gains\n2025;60000\n2025;15000\nSumme 2025;75000", ""),
        ("Forecast 9+3\nKPI;2025\nebit;5", "says 'Forecast'"),
        ("KPI;2025\n;Jan–Sep\nebit;5", "says 'Jan–Sep'"),
        ("Januar bis Dezember 2025\nKPI;2025\nebit;5", ""),
        ("Budget\nKPI;2025\nebit_target;5", ""),
    ],
)
def test_figures_that_may_have_been_meant_otherwise(kpis, words, tmp_path):
    found = warnings(load(tmp_path, kpis=kpis))
    assert words in found
    assert bool(found) == bool(words)


def test_a_unit_of_measure_is_no_currency(tmp_path):
    text = "id;;ceo\nrole;;chair\nstart;;01.01.2020\nshares;FTE;12\nsalary;EUR MM;0,6"
    assert terms(load(tmp_path, text)) == {"shares": 12, "salary": 600_000}


def test_a_term_with_a_plus_sign_may_be_meant_as_a_rise(tmp_path):
    text = f"{HEAD[:-1]};from\n{IN_EUROS};\nceo;;;+30000;;01.07.2025"
    assert "line 3, column D: salary is read as +30000 in all" in warnings(load(tmp_path, text))
