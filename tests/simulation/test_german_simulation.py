import pytest

from planengine import InputError
from planengine.simulation.tally import chance_in_words
from planengine.translation import say

BAD_YEAR = """
scenarios:
  bad: {profit_after_tax: 165_000_000, roce: 29.5%}
labels:
  bad: {en: Bad year, de: Schlechtes Jahr}
"""


def test_a_scenario_is_read_by_its_label_and_keeps_its_name_in_json(simulated):
    result = simulated(BAD_YEAR)
    (case,) = result.scenarios
    assert (say(case.name, "en"), say(case.name, "de")) == ("Bad year", "Schlechtes Jahr")
    assert say(case.given["roce"], "de") == "29,5\u00a0%"
    (data,) = result.to_json("de")["scenarios"]
    assert (data["name"], data["given"]["roce"]) == ("bad", "29.5%")


def test_a_label_needs_a_scenario(simulated):
    with pytest.raises(InputError) as raised:
        simulated(BAD_YEAR + "  good: Good year\n")
    (problem,) = raised.value.problems
    assert say(problem.message, "de") == "es gibt kein Szenario „good“"


@pytest.mark.parametrize(
    ("chance", "english", "german"),
    [(0.125, "12.5%", "12,5\u00a0%"), (0.00001, "<0.1%", "<0,1\u00a0%")],
)
def test_a_chance(chance, english, german):
    assert (chance_in_words(chance), say(chance_in_words(chance), "de")) == (english, german)
