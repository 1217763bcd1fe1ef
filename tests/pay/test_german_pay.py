"""Notes, errors and the fields of results, as a German reader gets them."""

import pytest

from pay.small_plans import (
    SALARY,
    award,
    case_of,
    cash,
    entries,
    figures,
    june,
    leaves,
    long_term,
    on_leaving,
    paid,
    parts,
    plan_with,
)
from planengine import InputError, run
from planengine.pay.entries import KIND_WORDS
from planengine.translation import as_data, say

KPIS = {"result": {"type": "percent", "label": {"en": "Result", "de": "Ergebnis"}}}
ROLES = {"chair": {"en": "chair", "de": "Vorsitz"}, "member": {"en": "member", "de": "Mitglied"}}


def german(words):
    return say(words, "de").replace("\u00a0", " ")


def test_what_an_award_waits_for_is_an_id_with_a_label():
    case = case_of(plan_with(long_term(), kpis=KPIS), {2020: {"result": "100%"}})
    (needed,) = award(case).waits_for
    assert (as_data(needed, "de"), german(needed)) == ("result[2022]", "Ergebnis 2022")


def test_missing_values_are_named_as_they_are_typed():
    with pytest.raises(InputError) as raised:
        award(case_of(plan_with(cash(), kpis=KPIS), {2019: {"result": "100%"}}))
    (problem,) = raised.value.problems
    assert german(problem.fix) == (
        "Tragen Sie sie ein; ein fehlender Wert gilt nie als null:\n  Jahr 2020: Ergebnis (result)"
    )


def test_the_note_on_an_instalment():
    (payment,) = paid(case_of(plan_with(cash(due=parts(june(1), june(2))))), 2021)
    assert german(payment.note) == "60 % der Zusage von 150.000,00"


def test_the_kinds_of_a_tranche_s_entries():
    kinds = [each.kind for each in entries(case_of(plan_with(cash())))]
    assert [german(KIND_WORDS[kind]) for kind in kinds] == [
        "zugesagt",
        "erdient",
        "Auszahlung",
    ]


def test_a_change_of_role_names_the_role_by_its_label():
    plan = plan_with(None, {"salary": SALARY}, roles=["chair", "member"], labels=ROLES)
    case = case_of(plan, role="member", changes=[{"from": "2020-07-01", "role": "chair"}])
    (member,) = run(*case, 2020).members
    assert (member.role, german(member.role)) == ("member", "Mitglied")
    assert [german(note) for note in member.notes] == [
        "Neue Funktion ab 01.07.2020: Vorsitz. Was nicht zeitanteilig berechnet wird, richtet sich"
        " nach der Funktion am ersten Diensttag des Jahres."
    ]


def test_an_exit_s_reason_and_day_of_payment():
    cases = [{"reasons": ["dismissal"], "amount": "salary"}]
    severance = {"kind": "severance", "cases": cases, "due": "last_day"}
    plan = plan_with(cash(), exit={"payments": {"severance": severance}})
    found = on_leaving(case_of(plan, figures(), exit=leaves("2021-03-31", "dismissal")))
    (part,) = found.components["severance"].due
    assert (as_data(part.due, "de"), german(part.due)) == ("2021-03-31", "31.03.2021")
    assert (found.reason, say(found.reason, "en")) == ("dismissal", "dismissal without good cause")
