from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from quicktions import Fraction as F

from planengine import InputError
from planengine.language.wording import Shown
from support import refusal, value_of

KPIS = """
    revenue: {type: money}
    margin: {type: percent}
    price: {type: price}
    day: {type: date}
    peers: {type: list, of: percent}
    kind: {type: choice, options: [plain, fancy]}
"""
GIVEN = """
    2024: {revenue: 80}
    2025: {revenue: 100, margin: 12%, price: 8.00, day: 2025-01-31, kind: plain,
           peers: [1%, 5%, 10%, 20%, 30%]}
"""


def shown(formula):
    return Shown(*value_of({"formula": formula}, KPIS, GIVEN))


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("1 + 2 * 3", "7"),
        ("80% - 5%", "75%"),
        ("2 ^ 3", "8"),
        ("2 ^ -1", "0.5"),
        ("0.1 + 0.2 = 0.3", "yes"),
        ("round(2.5, 0)", "3"),
        ("round_to(115.06%, 0.1%)", "115.1%"),
        ("floor(-1.5)", "-2"),
        ("ceil(12.1%, 5%)", "15%"),
        ("abs(-3)", "3"),
        ("revenue / revenue[year - 1] - 1", "25%"),
        ("(revenue * 2)[2024]", "160.00"),
        ("revenue / price", "12.5"),
        ("floor(revenue / price) * price", "96.00"),
        ("margin * 1_000 EUR", "120.00"),
        ("MAX(revenue, 120)", "120.00"),
        ("if(kind = 'plain' and not margin < 10%, 1, 2)", "1"),
        ('kind in ("fancy")', "no"),
        ("kind <> 'fancy'", "yes"),
        ("mean(peers)", "13.2%"),
        ("mean(peers, 0%)", "11%"),
        ("sum(if(peers > 5% and peers < 30%, peers, 0%))", "30%"),
        ("product(1 + sequence(3))", "24"),
        ("count(peers)", "5"),
        ("all(peers > 0%) and any(peers > 25%)", "yes"),
        ("add_months(day, 1)", "2025-02-28"),
        ("month_end(day + 1) - day", "28"),
        ("year_of(add_years(day, 4))", "2029"),
        ("months_between(year_start(year), year_end(year))", "12"),
        ("day < 2025-02-01", "yes"),
        ("percentile_rank(margin, peers, 'inclusive')", "60%"),
        ("percentile_rank(margin, peers, 'exclusive')", "57.1428…%"),
        ("percentile_rank(margin, peers, 'interpolated')", "55%"),
        ("percentile_rank(1%, peers, 'interpolated')", "0%"),
        ("percentile_rank(30%, peers, 'interpolated')", "100%"),
        ("percentile_rank(31%, peers, 'interpolated')", "100%"),
    ],
)
def test_a_formula_gives_its_value(formula, expected):
    assert shown(formula) == expected


def test_a_branch_that_is_not_taken_is_not_worked_out():
    assert value_of({"formula": "if(margin > 0%, 1, 1 / (margin - 12%))"}, KPIS, GIVEN)[0] == F(1)


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("revenu * 2", "Did you mean 'revenue'?"),
        ("if(true, 1, nonsense)", "unknown name 'nonsense'"),
        ("average(peers)", "Did you mean 'mean'?"),
        ("AND(true, false)", "Did you mean 'all'?"),
        ("kind = plain", "An option goes in quotes"),
        ("revenue * revenue", "cannot multiply money by money"),
        ("revenue + margin", "money and a percentage do not go together"),
        ("80% - 5", "where a percentage belongs"),
        ("margin > 12", "where a percentage belongs"),
        ("kind = 'plane'", "Did you mean 'plain'?"),
        ("min(revenue, 1,5)", "the comma splits this number"),
        ("250.000", "thousands or decimals"),
        ("1.200.000", "thousands"),
        ("100 USD", "'EUR' belongs here"),
        ("-2 ^ 2", "Add brackets"),
        ("1 < 2 < 3", "Join two comparisons"),
        ("margin == 1%", "single ="),
        ("(1 + 2", "ends too early"),
        ("1\n2", "unexpected '2'"),
        ("round(0.5, -1)", "places from 0 to 12"),
        ("round(revenue)", "Write round(value, places)"),
        ("revenue[1]", "a year belongs in the brackets"),
        ("revenue.__class__", "no field"),
        ("open('secrets')", "unknown function"),
        ("revenue / (margin - 12%)", "divides by zero"),
        ("9 ^ (9 ^ 9)", "too large"),
        ("sum(peers * sequence(2))", "pairs a list of 2 with a list of 5"),
        ("sum(sequence(5000))", "more than 1,000 items"),
        ("(" * 51 + "1" + ")" * 51, "50 levels"),
        ("1 + " * 600 + "1", "2,000 characters"),
    ],
)
def test_a_faulty_formula_is_refused(formula, words):
    message = refusal(shown, formula)
    assert words in message
    assert message.startswith("acme.yaml:")


TOKENS = """revenue margin price day peers kind year 0 1 2.5 50% 'plain' true ( ( ) ) [ ] , . + - *
/ ^ = < >= and or not in if( min( sum( mean( floor( round( sequence( add_months( close( EUR"""


@settings(max_examples=150)
@given(st.lists(st.sampled_from(TOKENS.split()), min_size=1, max_size=7))
def test_any_formula_gives_a_value_or_a_message(tokens):
    with suppress(InputError):
        assert shown(" ".join(tokens))
