"""A plan from a stranger keeps nothing busy for long."""

import pytest

from planengine import diff, run, validate
from support import inputs_of, one_member, plan_of, refusal

SOMEONE = "members: [{id: ceo, role: chair, start: 2020-01-01}]"
X = "kpis: {x: {type: number, at_least: 1.1, at_most: 3.3}}\n"


def paying(amount):
    return f'components: {{pay: {{kind: long_term, period: 99 years, amount: "{amount}"}}}}\n'


def chain(first, step):
    values = "".join(f"  v{n + 1}: {step.replace('@', f'v{n}')}\n" for n in range(40))
    return f"values:\n  v0: {first}\n{values}"


@pytest.mark.parametrize(
    ("body", "words"),
    [
        (X + paying("sum(sum(sum(x[period])[period])[period]) * 1 EUR"), "100,000 steps"),
        (paying(" + ".join(["sum(1.03 ^ (sequence(1000) / 7)) * 1 EUR"] * 5)), "100,000 steps"),
        (chain("1.1", "@ * @") + paying("v40 * 1 EUR"), "too many digits"),
        (
            chain("1.1", "{measure: @, curve: {linear: {0: 0, 7: @}}}") + paying("v40 * 1 EUR"),
            "too many digits",
        ),
    ],
)
def test_endless_arithmetic_is_refused(body, words):
    plan = plan_of(body)
    assert words in refusal(run, plan, inputs_of(plan, SOMEONE), 2025)


def test_the_analyses_give_up_on_endless_arithmetic():
    old, new = (plan_of(X + chain("x", "@ * @") + paying(f"v40 * {n} EUR")) for n in (1, 2))
    assert diff(old, new).components["pay"].pay == "undecided"
    assert validate(old, inputs_of(old, SOMEONE), 2025).members[0].range.maximum == "unbounded"


def test_a_plans_formulas_have_a_limit_in_all():
    values = "".join(f"  v{n}: {'1 + ' * 100}1\n" for n in range(200))
    assert "50,000 characters" in refusal(plan_of, f"values:\n{values}{paying('1')}")


def links(count, step="@ + 1 EUR"):
    later = (f"  v{n}: {step.replace('@', f'v{n - 1}')}\n" for n in range(1, count))
    return ["  v0: 1 EUR\n", *later], paying(f"v{count - 1}")


@pytest.mark.parametrize("order", [list, reversed])
def test_fifty_values_may_build_on_each_other(order):
    values, rest = links(50, "if(year > 0, max(min(@ + 1 EUR, 900 EUR), 0 EUR), 0 EUR)")
    result = run(*one_member(plan_of(f"values:\n{''.join(order(values))}{rest}")), 2025)
    assert (result.members[0].total, result.grounds.warnings) == (50, ())


def test_a_longer_chain_warns_while_it_can_be_calculated_and_is_then_refused():
    values, rest = links(51)
    (doubt,) = plan_of(f"values:\n{''.join(values)}{rest}").doubts
    assert "limit of 50" in str(doubt)
    values, rest = links(80)
    for order in (list, reversed):
        assert "limit of 50" in refusal(plan_of, f"values:\n{''.join(order(values))}{rest}")
