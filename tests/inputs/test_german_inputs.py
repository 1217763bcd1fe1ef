"""Faults in plans and inputs, and the values that were read, in German."""

from datetime import date

import pytest
from quicktions import Fraction

from planengine import load_plan, run, shipped
from planengine.inputs.writing import as_shown
from planengine.language.curves import Steps
from planengine.language.declarations import Unknown, Window
from planengine.language.types import PERCENT
from planengine.pay.input_review import review_inputs
from planengine.translation import as_data, in_each_language, say
from support import PLANS, example, inputs_of, one_member, plan_of, refusal, value_of

PLAN = plan_of("""
    contract:
      salary: {type: money, label: {en: Salary, de: Grundgehalt}, at_least: 1000, source: "§ 2"}
    kpis:
      rate: {type: percent, one_of: [1.5%, 2%]}
      goals: {type: goals, label: {de: Ziele}, fields: {actual: {type: figure, label: {de: Ist}}}}
    components:
      fixed: {kind: salary, label: {de: Festvergütung}, amount: salary}
""")
CONTRACTS = """
members:
  - id: ceo
    name: {en: Chair, de: Vorsitzende}
    role: chair
    start: 2020-01-01
    terms: {salary: 500_000}
    changes: [{from: 2025-07-01, salary: 600_000.50}]
    exit: {date: 2025-12-31, reason: agreement}
    years:
      2025:
        adjustments: [{component: fixed, amount: -10, reason: {en: A sale, de: Ein Verkauf}}]
"""


@pytest.mark.parametrize(
    ("formula", "german"),
    [
        ("1 EUR + start", "ein Geldbetrag und ein Datum passen nicht zusammen"),
        ("year_of(sequence(1) * 1 EUR)", "hier steht ein Geldbetrag, erwartet wird ein Datum"),
        ("year_end(2025) * 2", "ein Datum ist hier keine zulässige Rechengröße"),
        ("add_months(start, 1.5)", "diese Regel braucht eine ganze Zahl von Tagen, Monaten"),
        ("sequence(1001)", "diese Regel erzeugt eine Liste mit mehr als 1.000 Einträgen"),
    ],
)
def test_a_faulty_formula(formula, german):
    assert german in say(refusal(value_of, {"formula": formula}), "de")


@pytest.mark.parametrize(
    ("salary", "rate", "german"),
    [
        (999, "2%", "(salary) darf nicht 999 betragen. Zulässig: mindestens 1.000,00 (§ 2)"),
        (9000, "3%", "rate darf nicht 3% betragen. Zulässig: 1,5\u00a0% oder 2\u00a0%"),
        (9000, "1.5", "Schreiben Sie 1.5% oder 150%, je nachdem, was gemeint ist."),
    ],
)
def test_a_faulty_value(salary, rate, german):
    message = refusal(one_member, PLAN, {2025: {"rate": rate}}, terms={"salary": salary})
    assert german in say(message, "de")


def test_a_doubt_about_the_scale():
    changes = [{"from": "2025-07-01", "salary": 50_000_000}]
    _, inputs = one_member(PLAN, terms={"salary": 50_000}, changes=changes)
    assert say(inputs.warnings[0].message, "de").startswith(
        "Grundgehalt (salary) ist 50.000.000,00, etwa das 1.000-Fache des vorherigen Werts"
        " von 50.000,00 ("
    )


def test_the_position_on_steps():
    pays, every, adds = Fraction(1), Fraction(1, 40), Fraction(1, 10)
    steps = Steps(anchor=Fraction(1, 5), pays=pays, every=every, adds=adds)
    position = say(steps.locate(Fraction(3, 20), PERCENT, PERCENT), "de").replace("\u00a0", " ")
    assert position == "15 % liegt 2 volle Stufen zu je 2,5 % unter 20 %: 100 % − 2 × 10 %"


def test_a_name_and_a_reason_in_each_language():
    (member,) = run(PLAN, inputs_of(PLAN, CONTRACTS), 2025).members
    assert in_each_language(member.name) == ["Chair", "Vorsitzende"]
    (adjustment,) = member.components["fixed"].adjustments
    assert in_each_language(adjustment.reason) == ["A sale", "Ein Verkauf"]


def test_a_name_in_another_language_is_refused():
    assert "unknown key 'fr'" in refusal(inputs_of, PLAN, CONTRACTS.replace("de: V", "fr: V"))


@pytest.mark.parametrize("plan_id", PLANS)
def test_the_examples_name_their_members_in_both_languages(plan_id):
    assert all(member.name.en and member.name.de for member in example(plan_id)[1].members)


def test_values_as_read(tmp_path):
    (contracts := tmp_path / "contracts.yaml").write_text(CONTRACTS, encoding="utf-8")
    values = review_inputs(PLAN, contracts, None, None).values
    assert [(say(each.label, "de"), say(str(each), "de")) for each in values] == [
        ("Name", "Vorsitzende"),
        ("Funktion", "Vorsitz"),
        ("Dienstbeginn", "01.01.2020"),
        ("Grundgehalt", "500.000,00"),
        ("Vertragsänderung 1: Gültig ab", "01.07.2025"),
        ("Vertragsänderung 1: Grundgehalt", "600.000,50"),
        ("Ausscheiden: Letzter Tag des Dienstverhältnisses", "31.12.2025"),
        ("Ausscheiden: Grund des Ausscheidens", "einvernehmliche Aufhebung"),
        ("Anpassung 1: Bestandteil", "Festvergütung"),
        ("Anpassung 1: Betrag", "-10,00"),
        ("Anpassung 1: Begründung", "Ein Verkauf"),
    ]
    assert as_data(values[5].label, "de") == values[5].name == "changes[1].salary"


def test_a_list_of_goals_is_labelled_by_item():
    folder = shipped.example_folder("manz-2021")
    files = folder / "contracts.yaml", folder / "kpis.yaml"
    values = review_inputs(load_plan("manz-2021"), *files, None).values
    weight = next(each for each in values if each.name.endswith("[2].weight"))
    assert say(weight.label, "de").endswith(" 2: Gewicht")


def test_an_example_value_has_a_form_to_type_and_one_to_read():
    goal = {"name": "CO2", "weight": Fraction(1), "actual": Fraction("1234.5")}
    shown = as_shown((goal,), PLAN.inputs["goals"])
    assert as_data(shown, "de") == "[{name: CO2, weight: 100%, actual: 1_234.5}]"
    assert say(shown, "de") == "[Ziel: CO2, Gewicht: 100\u00a0%, Ist: 1.234,5]"


def test_an_unknown_keeps_its_id():
    fact = inputs_of(PLAN, CONTRACTS).members[0].terms[1].facts["salary"]
    named = Unknown(PLAN.inputs["salary"], detail=fact.detail).named
    assert (named, say(named, "de")) == ("salary 2025-07-01", "Grundgehalt 01.07.2025")
    window = str(Window(date(2025, 1, 2), date(2025, 3, 4), series="dax"))
    assert as_data(window, "de") == "dax, 2025-01-02 – 2025-03-04"
    assert say(window, "de") == "dax, 02.01.2025 – 04.03.2025"
