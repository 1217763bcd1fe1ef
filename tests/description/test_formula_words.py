import pytest

from planengine.language.formula_words import in_words
from planengine.language.functions import FUNCTIONS
from planengine.translation import say
from support import plan_of

INPUTS = """
series: {index: {type: index, label: DAX}}
contract:
  salary: {type: money, label: {en: Salary, de: Gehalt}}
kpis:
  a: {type: number, label: A}
  b: {type: number, label: B}
  c: {type: number, label: C}
  met: {type: yes_no, label: {en: Hurdle met, de: Hürde erreicht}}
  day: {type: date, label: {en: Day, de: Stichtag}}
  peers: {type: list, of: number, label: Peers}
"""


def worded(formula, language="en"):
    plan = plan_of(
        f"{INPUTS}components:\n  pay:\n    kind: long_term\n    period: 3 years\n    amount: 0\n"
        f'    values:\n      it: "{formula}"\n'
    )
    return say(in_words(plan.components["pay"].values["it"].body), language)


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("(a + b) * c", "(A + B) × C"),
        ("a + (b * c)", "A + B × C"),
        ("a - (b - c)", "A − (B − C)"),
        ("a / (b * c)", "A / (B × C)"),
        ("a / b * c", "A / B × C"),
        ("(a ^ b) ^ c", "(A ^ B) ^ C"),
        ("a * -b", "A × (−B)"),
        ("min(a, b) + c", "(the lower of “A” and “B”) + C"),
        ("min(a, b + c)", "the lower of “A” and (B + C)"),
        ("if(met, a, b) * c", "(“A” if “Hurdle met” applies, otherwise “B”) × C"),
        ("a > 0 and (b > 0 or met)", "“A” is above 0 and (“B” is above 0 or “Hurdle met” applies)"),
        ("a > 0 and b > 0 or met", "(“A” is above 0 and “B” is above 0) or “Hurdle met” applies"),
        ("not met", "“Hurdle met” does not apply"),
        ("not (a >= 1 and met)", "not (“A” is at least 1 and “Hurdle met” applies)"),
        ("a[year - 2]", "“A” (2 years earlier)"),
        ("(a / b)[year + 1]", "(1 year later: A / B)"),
        ("mean(a[period])", "the mean of “A” (each year of the performance period)"),
        ("day <= last_day", "“Day” is no later than “Last day of service”"),
        ("min(day, end)", "the earliest of “Day” and “Agreed last day”"),
        ("role = 'member'", "“Role” is “ordinary member”"),
        ("salary * 0.123456%", "Salary × 0.123456%"),
        ("last_day + 30", "Last day of service + 30 days"),
        ("year = 2025", "“Fiscal year” is 2025"),
        ("date(year + 1, 3, 31)", "31 March of (Fiscal year + 1)"),
    ],
)
def test_a_formula_keeps_its_meaning(formula, words):
    assert worded(formula) == words


def test_in_german():
    assert worded("max(salary * 2.5, 1_500_000)", "de") == (
        "höherer Wert aus (Gehalt × 2,5) und 1.500.000"
    )
    assert worded("day < 2025-07-01 and met", "de") == (
        "„Stichtag“ liegt vor 01.07.2025 und „Hürde erreicht“ trifft zu"
    )


ARGUMENTS = {
    **dict.fromkeys(("value", "then", "otherwise", "step"), "a"),
    **dict.fromkeys(("date", "first", "last"), "day"),
    **dict.fromkeys(("list", "peers"), "peers"),
    **{"condition": "met", "method": "'inclusive'", "term": "salary", "year": "year"},
    **{"series": "index", "places": "2", "n": "3", "month": "4", "day": "5", "months": "6"},
    **{"years": "7", "offset": "8", "days": "9", "volume": "11"},
}
SHOWN = {"a": "A", "day": "Day", "peers": "Peers", "met": "Hurdle met", "salary": "Salary"}
SHOWN |= {"index": "DAX", "year": "Fiscal year", "'inclusive'": "inclusive", "4": "April"}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_each_function_has_words_that_name_all_its_arguments(name):
    usage = FUNCTIONS[name].usage.partition("(")[2].translate(str.maketrans("", "", "[]),…"))
    arguments = [ARGUMENTS[each] for each in usage.split()]
    words = worded(f"{name}({', '.join(arguments)})")
    assert f"{name}(" not in words
    assert [each for each in arguments if SHOWN.get(each, each) not in words] == []
