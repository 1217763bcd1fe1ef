"""German tables: the words that their files bear, and what is said about them."""

from io import BytesIO

import openpyxl
import pytest

from inputs.sheets import CEO, HEADER, MEMBER, PLAN, load, workbook
from planengine.errors import InputError
from planengine.files.formats import read_input
from planengine.files.price_headers import is_price_sheet
from planengine.inputs.tables.headings import Vocabulary
from planengine.pay.input_review import review_inputs
from planengine.starters.blank import blank_inputs
from planengine.translation import as_data, say
from support import plan_of

# A file format: words may be added here, and none may ever be changed or removed.
HEADINGS = {
    "id": "Mitglied, Vorstand, Vorstandsmitglied, Kürzel",
    "year": "Jahr, GJ, Geschäftsjahr",
    "name": "Name",
    "role": "Funktion, Rolle",
    "start": "Dienstbeginn, Beginn, Eintritt, Vertragsbeginn",
    "end": "Vereinbartes Vertragsende, Ende, Vertragsende",
    "from": "Gültig ab, ab",
    "exit_date": "Letzter Tag des Dienstverhältnisses, Austritt, Austrittsdatum",
    "exit_reason": "Grund des Ausscheidens, Austrittsgrund, Austritt Grund",
    "notice_given": "Tag der Kündigung",
    "office_ended": "Ende der Bestellung",
    "last_worked": "Letzter Arbeitstag",
    "unpaid_from": "Unbezahlt von",
    "unpaid_to": "Unbezahlt bis",
    "unfit_from": "Arbeitsunfähig von",
    "unfit_to": "Arbeitsunfähig bis",
    "sick_pay": "Krankengeld",
    "component": "Komponente",
    "adjustment": "Anpassung",
    "clawback": "Rückforderung",
    "decided_on": "Beschlossen am",
    "paid_on": "Ausgezahlt am",
    "reason": "Begründung",
    "kpi": "Kennzahl, Kennzahlen",
    "value": "Wert",
    "unit": "Einheit, Währung",
    "note": "Hinweis, Quelle, Bemerkung, Kommentar, Anmerkung, Notiz",
    "annual_pay": "Jahresvergütung",
    "last_drawn_pay": "Zuletzt bezogene Vergütung",
    "agreed_severance": "Vereinbarte Abfindung",
    "goals.name": "goals Ziel",
    "goals.weight": "goals Gewicht",
}
WITH_GOALS = plan_of("""
    kpis: {goals: {type: goals}}
    components: {sti: {kind: short_term, amount: 100 EUR * count(goals)}}
""")


@pytest.mark.parametrize("name", HEADINGS)
def test_the_headings(name):
    words = Vocabulary(WITH_GOALS)
    assert {words.column(each).name for each in HEADINGS[name].split(", ")} == {name}


@pytest.mark.parametrize("name", ["Hinweise", "Notizen", "Deckblatt"])
def test_the_names_of_sheets_of_remarks(tmp_path, name):
    path = workbook(tmp_path, {name: [["Entwurf"]], "S": [HEADER, [*CEO, "600000", "200000"]]})
    assert not load(tmp_path, path).warnings


def test_the_names_of_the_sheets_of_prices_and_settings(tmp_path):
    sheets = {"Kurse": [["Entwurf"]], "Einstellungen": [["Sprache", "de"]]}
    with pytest.raises(InputError, match="unknown setting 'Sprache'"):
        load(tmp_path, workbook(tmp_path, sheets))
    assert is_price_sheet(read_input(tmp_path / "book.xlsx")[0])


def test_the_sheets_of_the_blank_workbook():
    (content,) = blank_inputs(PLAN, 2025, format="xlsx", language="de").values()
    book = openpyxl.load_workbook(BytesIO(content))
    assert ", ".join(book.sheetnames) == (
        "Mitglieder, Änderungen, Ausscheiden, Fehlzeiten, Anpassungen, Einstellungen, Hinweise"
    )
    assert next(book["Einstellungen"].values) == ("Einstellung", "Wert", "Hinweis")
    assert next(book["Anpassungen"].values)[2:] == ("Bestandteil", "Anpassung (EUR)", "Begründung")


def test_two_units_for_the_same_values(tmp_path):
    with pytest.raises(InputError) as caught:
        load(tmp_path, f"Beträge in T€\n{MEMBER}\nin Mio. €")
    assert (
        "contracts.csv, Zeile 1, Spalte A: für dieselben Werte ist sowohl „T€“ (Titel) als auch"
        " „Mio. €“ (Text unter der Tabelle, A4) angegeben\nNennen Sie die Einheit in der"
    ) in say(str(caught.value), "de")


def test_how_a_text_was_taken_is_german_for_people_only(tmp_path):
    path = workbook(tmp_path, {"Beträge in T€": [["Entwurf"], HEADER, [*CEO, "600", "200"]]})
    review = review_inputs(PLAN, path, None, None)
    origin = next(each.unit_from for each in review.values if each.name == "salary")
    assert say(origin, "de") == "Blattname, Blatt Beträge in T€"
    assert as_data(origin, "de") == "sheet's name, sheet Beträge in T€"
    taken_as = review.passed_over[0].taken_as
    assert (say(taken_as, "de"), as_data(taken_as, "de")) == ("Titel", "title")


@pytest.mark.parametrize("heading", ["Plan 2025", "Budget 2025", "2025 Plan", "Budget FY25 (T€)"])
@pytest.mark.parametrize(
    "kpis", ["KPI;{}\nebit;5", "KPI;2024;{}\nebit;4;5", "KPI;Mitglied;{}\nebit;ceo;5"]
)
def test_a_plan_figure_is_refused_with_both_meanings(heading, kpis, tmp_path):
    with pytest.raises(InputError) as caught:
        load(tmp_path, kpis=kpis.format(heading))
    (problem,) = caught.value.problems
    assert problem.message == f"'{heading}' may be a target or a forecast"
    assert "'Target 2025'" in problem.fix
    assert say(problem.message, "de") == f"„{heading}“ kann ein Ziel oder eine Prognose sein"
    assert "„Ziel 2025“" in say(problem.fix, "de")
    for mended in ("Target 2025", "Ziel 2025"):
        inputs = load(tmp_path, kpis=kpis.format(mended))
        assert inputs.yearly(inputs.members[0], "ebit_target", 2025).value == 5


def test_a_number_that_is_too_long(tmp_path):
    with pytest.raises(InputError) as caught:
        load(tmp_path, MEMBER + "0" * 80 + " €")
    assert "länger als die zulässigen 80 Zeichen" in say(caught.value.problems[0].message, "de")
