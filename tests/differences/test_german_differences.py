from differences.two_plans import amount, bonus, compared
from planengine.translation import say

LABEL = {"bonus.label": {"en": "Bonus", "de": "Tantieme"}}


def maximum(limit):
    return {"maximum": {"limit": limit, "cut": ["bonus"]}}


def test_the_figure_that_differs_names_a_component_by_its_label():
    example = compared(LABEL | maximum("900 EUR"), maximum("800 EUR")).maximum.example
    assert example.figure == "the cut on bonus"
    assert say(example.figure, "de") == "die Kürzung bei „Tantieme“"


def test_a_new_label_does_not_change_the_cut():
    old = LABEL | maximum("900 EUR")
    new = {"bonus.label": "STI"} | maximum("450 EUR + 450 EUR * min(100%, max(100%, result))")
    assert compared(old, new).maximum.pay == "same"


def test_the_service_of_an_example():
    roles = {"roles": ["member"], "labels": {"member": {"en": "member", "de": "Mitglied"}}}
    example = bonus(roles, amount("2_000 EUR * result")).example
    year, month, day = example.members[0]["start"].split("-")
    assert say(example.service, "de") == f"Mitglied seit {day}.{month}.{year}"
