"""What a German user is told can be acted on, and the tool takes its own words."""

import re
from datetime import date

import openpyxl
import pytest
from quicktions import Fraction

from inputs.sheets import HEADER, MEMBER, load, workbook, year_2025
from planengine import InputError, exits, load_inputs, load_plan, run
from planengine.errors import Place
from planengine.files.formats import read_input
from planengine.files.labelled import option_named
from planengine.files.nodes import Notation, Scalar
from planengine.files.price_headers import why_no_header
from planengine.language.declarations import EXIT_REASONS
from planengine.language.types import MONEY, PERCENT, YES_NO
from planengine.language.value_reader import ValueReader
from planengine.pay.input_review import review_inputs
from planengine.starters.blank import blank_inputs
from planengine.translation import say
from support import ROOT, cli, example, one_member, plan_of

WITH_OPTIONS = plan_of("""
    labels: {large: {en: Large car, de: Oberklasse}}
    contract:
      car: {type: choice, options: [small, large], default: small}
      share: {type: percent, at_most: 15%, default: 0%, label: {de: Anteil}, source: B.I.2}
    components: {pay: {kind: salary, amount: "if(car = 'large', 2 EUR, 1 EUR) * share"}}
""")


def german(function, *args, **options):
    with pytest.raises(InputError) as caught:
        function(*args, **options)
    return say(str(caught.value), "de").replace("\xa0", " ")


def read(text, type_, locale=None, **notation):
    return ValueReader("EUR", locale).typed(
        Scalar(text, Place("f"), Notation(**notation)), type_, "x"
    )


@pytest.mark.parametrize("language", ["en", "de"])
@pytest.mark.parametrize(
    ("typed", "is_stored", "type_", "meant"),
    [
        ("36,5", False, PERCENT, ["0.365", "36.5"]),
        ("0.01234", True, PERCENT, ["0.0001234", "0.01234"]),
        ("1.234", True, PERCENT, ["0.01234", "1.234"]),
        ("-3,650 %", False, PERCENT, ["-36.5", "-0.0365"]),
        ("-1.234 Mio. €", False, MONEY, ["-1234000000", "-1234000"]),
    ],
)
def test_advice_on_a_number_is_read_as_meant(typed, is_stored, type_, meant, language):
    with pytest.raises(InputError) as caught:
        read(typed, type_, is_stored=is_stored)
    fix = say(caught.value.problems[0].fix, language)
    advised = re.match(r"(?:Write|Schreiben Sie) (.+?) (?:or|oder) (.+?)(?:, |\.$)", fix).groups()
    for locale in (None, "de", "en"):
        assert [read(each, type_, locale) for each in advised] == list(map(Fraction, meant))


def test_numbers_keep_their_comma(tmp_path):
    assert "Schreiben Sie 36,5% oder 3650%" in german(read, "36,5", PERCENT, "de")
    kpis = workbook(tmp_path, {"K": [["Jahr", "roce (%)"], ["2025", (0.365, "General")]]})
    (warning,) = load(tmp_path, kpis=kpis).warnings
    assert "als 0,365 % gelesen" in say(warning.message, "de").replace("\xa0", " ")


def test_a_year_in_a_date_cell_is_refused(tmp_path):
    rows = [HEADER, ["ceo", "chair", (2023, "dd.mm.yyyy"), "600000", "200000"]]
    path = workbook(tmp_path, {"S": rows})
    assert "C2: die Zelle enthält die Zahl 2023; ihr Datumsformat" in german(load, tmp_path, path)


def test_millions_with_points_in_a_plan():
    told = german(plan_of, "components: {pay: {kind: salary, amount: 3.500.000}}")
    assert told.endswith("Schreiben Sie 3_500_000.")


@pytest.fixture
def blank(tmp_path):
    plan, path = load_plan("rational-2024"), tmp_path / "inputs.xlsx"
    path.write_bytes(*blank_inputs(plan, 2025, format="xlsx", language="de").values())
    return plan, path


def fill(path, **rows):
    book = openpyxl.load_workbook(path)
    for sheet, row in rows.items():
        for column, value in enumerate(row, 1):
            book[sheet].cell(2, column, value)
    book.save(path)


def test_an_empty_cell_is_named_by_its_heading(blank):
    assert german(load_inputs, *blank).endswith(
        "Mitglieder!D2: „Dienstbeginn (start)“ fehlt\nFüllen Sie diese Zelle aus."
    )
    fill(blank[1], Mitglieder=["ceo", None, "chair", "1.1.2020"], Ausscheiden=["ceo", "1.7.2025"])
    assert "Ausscheiden!C2: „Grund des Ausscheidens (reason)“ fehlt" in german(load_inputs, *blank)


def test_missing_values_have_their_labels(blank):
    plan, path = blank
    fill(path, Mitglieder=["ceo", None, "chair", "1.1.2020"])
    files = "--contracts", path, "--kpis", path
    told = cli("run", plan.id, *files, "--year", 2025, "--lang", "de").err
    for name in ("base_salary", "profit_after_tax"):
        assert f"{say(plan.inputs[name].label, 'de')} ({name})" in told
    assert "Vertragswerte (terms): " in told


def test_the_blank_workbook_takes_labels_and_explains_ids(blank):
    plan, path = blank
    fill(
        path,
        Mitglieder=["ceo", None, "ORDENTLICHES Mitglied", "1.1.2020"],
        Ausscheiden=["ceo", "1.7.2025", "Kündigung aus wichtigem Grund"],
        Anpassungen=["ceo", 2025, "sti", 5, "Verkauf"],
    )
    (member,) = load_inputs(plan, path, path).members
    assert (member.terms[0].role, member.exit.reason) == ("member", "cause")
    assert member.adjustments[0].component == "sti"
    values = {each.name: each.value for each in review_inputs(plan, path, path, None).values}
    assert (values["role"], values["exit.reason"]) == ("member", "cause")
    notes = [row[0] for row in openpyxl.load_workbook(path)["Hinweise"].values]
    assert "| cause (Kündigung aus wichtigem Grund) |" in notes[-1]


def test_a_sheet_of_remarks_is_named_once(blank):
    plan, path = blank
    fill(path, Mitglieder=["ceo", None, "chair", "1.1.2020"])
    told = cli("inputs", plan.id, "--contracts", path, "--lang", "de").out
    assert "inputs.xlsx, Blatt mit Anmerkungen: „Hinweise“" in told


def test_an_unknown_heading_lists_the_german_ones(tmp_path):
    told = german(load, tmp_path, MEMBER.replace("salary", "Grundgehalt"))
    assert "Zur Auswahl stehen: Festvergütung; Zielbonus; monthly_rent; " in told
    assert "; Dienstbeginn; " in told


def test_yes_or_no():
    assert german(read, "vielleicht", YES_NO).endswith("Schreiben Sie ja oder nein.")


@pytest.mark.parametrize("typed", ["LARGE", "oberklasse", "Large Car", "large (Oberklasse)"])
def test_an_option_by_its_label(typed):
    _, inputs = one_member(WITH_OPTIONS, terms={"car": typed})
    assert inputs.members[0].terms[0].facts["car"].value == "large"


def test_a_label_must_name_just_one_and_yields_to_an_id():
    assert option_named("Auto", {"a": "Auto", "b": "auto"}) is None
    assert option_named("B", {"a": "b", "b": "c"}) == "b"
    assert option_named("A-", {"good": "A+"}) is None


def test_choices_are_listed_with_their_labels():
    told = german(one_member, WITH_OPTIONS, terms={"car": "Fahrrad"})
    assert told.endswith("Zur Auswahl stehen: small, large (Oberklasse).")


def test_a_limit_that_is_broken():
    told = german(one_member, WITH_OPTIONS, terms={"share": "20 %"})
    assert "Anteil (share) darf nicht 20 % betragen. Zulässig: höchstens 15 % (B.I.2)" in told


def test_the_manual_lists_each_reason():
    page = (ROOT / "docs/de/begriffe.md").read_text(encoding="utf-8")
    assert all(f"| `{x}` | {say(label, 'de')} |" in page for x, label in EXIT_REASONS.items())


def test_bestandteil_is_still_a_corner(tmp_path):
    across = "Bestandteil;ceo\nFunktion;chair\nDienstbeginn;01.01.2020\nFestvergütung;600000"
    inputs = load(tmp_path, across, "Bestandteil;2025\nebit;5000000")
    assert inputs.members[0].id == "ceo"
    assert year_2025(inputs) == {"ebit": 5_000_000}


def test_notes_that_differ_name_their_reasons():
    plan, inputs, _ = example("manz-2021")
    asked = {"date": date(2026, 6, 30), "members": ["ceo"]}
    notes = {say(x, "de") for case in exits(plan, inputs, **asked).members for x in case.notes}
    (lower,) = (each for each in notes if "739.600,00" in each)
    assert lower.endswith("Das gilt für: einvernehmliche Aufhebung.")
    (case,) = exits(plan, inputs, reason="Einvernehmliche Aufhebung", **asked).members
    assert case.reason == "agreement"
    assert not any("This holds on" in each for each in case.notes)


@pytest.mark.parametrize(("shares", "are_thirds"), [((33, 33, 33), True), ((50, 40), False)])
def test_thirds_are_advised_only_near_thirds(shares, are_thirds):
    due = ", ".join(f"{{share: {x}%, due: year + {n}}}" for n, x in enumerate(shares))
    told = german(plan_of, f"components: {{pay: {{kind: long_term, amount: 1 EUR, due: [{due}]}}}}")
    assert "statt 100" in told
    assert ("Drittel" in told) is are_thirds


def test_findings_hold_no_formula():
    told = " ".join(cli("validate", "rational-2024", "--lang", "de", "--all").out.split())
    assert "year +" not in told
    assert "„LTI“ wird fällig im 3. Jahr nach dem Zusagejahr." in told


def test_only_the_missing_heading_of_a_price_file_is_named(tmp_path):
    (path := tmp_path / "kurse.csv").write_text("Datum;Endwert\n02.01.2025;10,50")
    (problem,) = why_no_header(read_input(path), {}, "kurse.csv").problems
    assert say(problem.message, "de") == (
        "im Tabellenkopf fehlt: „Schlusskurs“. Gefunden wurden: „Datum“, „Endwert“"
    )


def test_a_workbook_in_place_of_the_plan(blank):
    assert "Nennen Sie zuerst den Plan. Eine Arbeitsmappe geben Sie bei --contracts" in german(
        load_plan, blank[1]
    )


def test_an_adjustment_that_goes_too_far_names_its_component():
    plan = plan_of("components: {pay: {kind: salary, label: {de: Gehalt}, amount: 10 EUR}}")
    years = {2025: {"adjustments": [{"component": "pay", "amount": -11, "reason": "Verkauf"}]}}
    assert "damit sinkt Gehalt (pay) auf -1,00" in german(run, *one_member(plan, years=years), 2025)
