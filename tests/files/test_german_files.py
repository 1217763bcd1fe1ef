"""Faults in files, as a German reader sees them."""

import json
import re

import pytest

from planengine import shipped
from planengine.errors import InputError, Place, Problems, suggest
from planengine.files.csv import parse_csv
from planengine.files.json import parse_json
from planengine.files.nodes import Scalar
from planengine.files.numbers import read_number
from planengine.files.prices import read_prices
from planengine.files.schema import _FORMS, check_schema
from planengine.files.text import write_atomically
from planengine.files.units import Unit, read_unit
from planengine.files.yaml import parse_yaml
from planengine.translation import Named, as_data, say


def in_german(work, *arguments, **options):
    with pytest.raises(InputError) as caught:
        work(*arguments, **options)
    return say(str(caught.value), "de")


def test_a_cell_of_a_csv_file_is_german_for_people_only():
    place = parse_csv("a;b", "k.csv").place(3, 1)
    assert say(str(place), "de") == "k.csv, Zeile 3, Spalte B"
    assert (as_data(place.cell, "de"), place.reference) == ("line 3, column B", "B3")


def test_both_meanings_of_a_number_are_german_and_the_advice_keeps_its_mark():
    assert in_german(
        read_number, Scalar("1.234", Place("k.yaml", 2)), "ebit", in_thousands=True
    ) == (
        "k.yaml:2: ebit: „1.234“ kann 1234 oder 1,234 bedeuten\n"
        "Schreiben Sie 1234 oder 1.2340, oder geben Sie in der Datei „locale“ an: de oder en."
    )


def test_a_suggestion_can_be_typed():
    assert say(suggest("chiar", [Named("chair", "Vorsitz")]), "de") == "Meinten Sie „chair“?"


@pytest.mark.parametrize("scale", [10**3, 10**6, 10**9])
def test_a_unit_is_shown_as_it_can_be_typed(scale):
    unit = Unit(scale, "EUR")
    assert read_unit(say(unit.named, "de")) == read_unit(unit.named) == unit


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("a: b: c", "hier kann kein Schlüssel beginnen"),
        ("a: - b", "hier kann keine Liste beginnen"),
        ("a:\n    b: 1\n  c: 2", "diese Stelle passt nicht zu den Zeilen darüber"),
        ("- a\nb: 1", "diese Stelle passt nicht zu den Zeilen darüber"),
        ("a: 1\nb\nc: 2", "ein Doppelpunkt fehlt"),
        ("a: [1, 2\nb: 1", "ein Komma oder eine schließende Klammer fehlt"),
        ("a: [1, , 2]", "ein Wert fehlt"),
        ("a: 'b", "ein Anführungszeichen wird nicht geschlossen"),
        (r'a: "C:\Users"', "ein umgekehrter Schrägstrich ist"),
        ("a: %", "dieses Zeichen ist hier nicht zulässig"),
        ("a: > 5", "dieses Zeichen ist hier nicht zulässig"),
    ],
)
def test_the_usual_faults_in_yaml(text, fault):
    assert f"kein gültiges YAML: {fault}" in in_german(parse_yaml, text, "f", 100, Problems())


def test_a_fault_in_json():
    said = in_german(parse_json, '{"a": 1 "b": 2}', "f", Problems())
    assert "f:1:9: kein gültiges JSON: ein Komma oder eine schließende Klammer fehlt" in said


def test_what_the_system_refuses(tmp_path):
    said = in_german(write_atomically, tmp_path / "nowhere" / "a", b"")
    assert "kann nicht geschrieben werden: die Datei oder der Ordner existiert nicht" in said


def test_a_schemas_description_is_for_english_readers():
    problems, text = Problems(), "currency: Euro\nroles: []\ncompany: [a]\n"
    check_schema(parse_yaml(text, "f", 100, problems), "plan", problems)
    german = {say(each.message, "de"): say(each.fix, "de") for each in problems.found}
    assert german.items() >= {
        ("„id“ fehlt", "Ergänzen Sie den Schlüssel mit seinem Wert."),
        ("„currency“ hat nicht die erwartete Form", "Verwenden Sie drei Großbuchstaben, etwa EUR."),
        ("„roles“ muss mindestens 1 Eintrag enthalten", "Korrigieren Sie die Angabe."),
        ("„company“ muss ein einzelner Wert sein", "Korrigieren Sie die Angabe."),
    }
    assert "A three-letter code, such as EUR." in [each.fix for each in problems.found]


def test_each_pattern_in_a_schema_is_explained():
    sources = "".join(path.read_text("utf-8") for path in shipped.SCHEMAS.glob("*.json"))
    assert set(map(json.loads, re.findall(r'"pattern": ("[^"]*")', sources))) == _FORMS.keys()


def test_prices_without_their_headings(tmp_path):
    (tmp_path / "p.csv").write_text("Datum;Adj Close\n02.01.2025;10,50", encoding="utf-8")
    assert (
        "p.csv, Zeile 1, Spalte A: im Tabellenkopf fehlt: „Schlusskurs“."
        " Gefunden wurden: „Datum“, „Adj Close“\nEin bereinigter Schlusskurs wird nur verwendet,"
    ) in in_german(read_prices, tmp_path / "p.csv")
