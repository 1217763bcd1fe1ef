"""Findings as a German reader gets them, and as programs still do."""

from datetime import date
from functools import cache

import pytest

from boards import TERMS, contracts
from planengine import load_plan, validate
from planengine.checks.subject import Subject
from planengine.checks.validate import LEGAL_CHECKS, PLAN_CHECKS
from planengine.translation import say
from support import edited, inputs_of

CHECKS = {each.id: each for each in PLAN_CHECKS + LEGAL_CHECKS}


def german(words):
    return say(words, "de").replace("\u00a0", " ")


@cache
def with_contracts():
    plan = load_plan("rational-2024")
    member = {"name": "Eva Berg", "terms": TERMS | {"base_salary": 400_000}}
    return validate(plan, inputs_of(plan, contracts(member)), 2025)


def finding(rule):
    return next(each for each in with_contracts().findings if each.id == rule)


@pytest.mark.parametrize(
    ("rule", "plan_id", "edits", "expected"),
    [
        (
            "aktg-87a-maximum",
            "max-automation",
            [],
            "Die Maximalvergütung beträgt 5.300.000,00 EUR für alle Mitglieder zusammen.",
        ),
        (
            "aktg-87a-maximum",
            "rational-2024",
            [("cut: [lti]", "excludes: [fringe, sti]")],
            "Von der Maximalvergütung nicht erfasst: „Nebenleistungen“ und „STI“.",
        ),
        (
            "aktg-120a-vote",
            "rational-2021",
            [],
            "Der letzte Beschluss wurde am 12.05.2021 gefasst;"
            " ein neuer war daher schon 2025 erforderlich.",
        ),
        (
            "dcgk-g10-four-years",
            "manz-2021",
            [("due: year_of(vesting_date)", 'due: "date(year + 1, 3, 31)"')],
            "Der Bestandteil „Performance Shares“ kann schon nach 1 Jahr und 3 Monaten"
            " ausgezahlt werden.",
        ),
        (
            "dcgk-g6",
            "max-automation",
            [],
            "Nach den angegebenen Anteilen sind 17 % bis 27 % der Ziel-Gesamtvergütung variabel"
            " und langfristig; auf die übrige variable Vergütung entfallen 29 % bis 32 %.",
        ),
        (
            "plan-curve-target",
            "rational-2024",
            [("at: 100%, pays: 100%", "at: 100%, pays: 99.999%")],
            "knapp 100 %",
        ),
    ],
)
def test_a_finding_in_german(rule, plan_id, edits, expected):
    verdict = CHECKS[rule].judge(Subject(edited(plan_id, *edits), agm=date(2026, 5, 6)))
    assert expected in german(verdict.message)


def test_a_member_and_a_reason_go_by_name():
    assert german(finding("dcgk-g13").message).endswith(
        "Im Fall „Kontrollwechsel“ mit einer Restlaufzeit von 60 Monaten"
        " erhält Eva Berg mehr als zwei Jahresvergütungen."
    )


def test_the_statute_is_cited_the_german_way_but_not_in_json():
    assert german(finding("aktg-87a-maximum").source) == "§ 87a Abs. 1 Satz 2 Nr. 1 AktG"
    sources = {each["id"]: each["source"] for each in with_contracts().to_json("de")["findings"]}
    assert sources["aktg-87a-maximum"] == "§ 87a(1) no. 1 AktG"


def test_the_verdict_counts_in_german():
    assert german(validate("aumann-2021").verdict).startswith(
        "Nicht bestanden: 5 nicht erfüllte gesetzliche Pflichten, 2 nicht erklärte Abweichungen"
    )


def test_an_outlook_has_labels_for_people_and_ids_for_programs():
    outlook = with_contracts().members[0]
    assumed = {german(name): german(value) for name, value in outlook.range.assumed.items()}
    assert assumed == {"Antrittszahlung": "0,00"}
    assert "Nebenleistungen" in map(german, outlook.mix)
    assert "Ziel-ROCE" in map(german, outlook.highest.inputs)
    in_german, in_english = (with_contracts().to_json(each)["members"] for each in ("de", "en"))
    assert in_german == in_english


def test_silence_is_a_fact_that_stays_out_of_the_json():
    assert finding("dcgk-g15")._is_silence
    assert not finding("dcgk-g3")._is_silence
    assert "_is_silence" not in with_contracts().to_json()["findings"][0]
