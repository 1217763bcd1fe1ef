"""A plan from a stranger keeps nothing busy for long."""

import pytest

from planengine import diff, run, validate
from support import inputs_of, plan_of, refusal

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
