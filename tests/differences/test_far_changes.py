"""Changes that show only in a far year, a long career, a long list or the last decimals."""

import pytest

from differences.two_plans import amount, bonus, compared
from planengine import diff
from support import plan_of

STEPS = "salary * if(year < 2026, 1, if(year < 2030, 2, if(year < 2034, 3, %d)))"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (STEPS % 5, STEPS % 6),
        ("salary", "salary * if(year - 2025 < 3, 1, 2)"),
        ("salary", "if(years_paid(start, year_end(year)) < 12, salary, 0)"),
        ("salary * result", "salary * round_to(result, 0.01%)"),
    ],
)
def test_it_is_found(old, new):
    assert bonus(amount(old), amount(new)).pay == "changed"


def test_a_list_that_may_be_longer_is_not_the_same():
    deals = {"kpis.deals": {"type": "list", "of": "money", "max_items": 2}}
    assert (
        bonus(deals | amount("100 EUR * count(deals)"), {"kpis.deals.max_items": 5}).pay != "same"
    )


def test_a_fixed_amount_in_a_plan_that_reads_no_input():
    old, new = (plan_of(f"components: {{fee: {{kind: salary, amount: {x}}}}}") for x in (900, 800))
    found = diff(old, new).components["fee"]
    assert (found.pay, found.example.old, found.example.new) == ("changed", 900, 800)


def test_clause_4_10_is_not_clause_4_1():
    (change,) = compared({"bonus.source": "4.1"}, {"bonus.source": "4.10"}).changes
    assert (change.old, change.new) == ("4.1", "4.10")


def test_a_component_named_like_a_key_for_wording_is_pay():
    (change,) = compared({}, {"components.purpose": {"kind": "fringe", "amount": 5}}).changes
    assert change.group == "pay"


def test_a_rule_that_reads_nothing_but_the_start_is_tried_on_a_long_career():
    new = amount("if(year_end(year) - start < 7_000, 900 EUR, 950 EUR)")
    example = bonus(amount(900), new).example
    assert (example.old, example.new) == (900, 950)
