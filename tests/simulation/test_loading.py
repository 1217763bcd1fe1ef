import pytest

from support import refusal

NORMAL = "{normal: {mean: 35%, sd: 3%}, years: same}"
THREE = """
distributions:
  profit_after_tax: {normal: {mean: 1, sd: 1}}
  roce_target: {uniform: {from: 1%, to: 2%}}
  malus_sti: {uniform: {from: 1%, to: 2%}}
correlations:
  - {between: [profit_after_tax, roce_target], is: 90%}
"""
MISTAKES = [
    ("senarios: {}", "Did you mean 'scenarios'?"),
    ("format: 1", "nothing to vary"),
    ("scenarios: {A: {rocee: 3%}}", "Did you mean 'roce'?"),
    ("scenarios: {A: {roce: 32}}", "has no % sign"),
    ("scenarios: {A: {cto.roce: 3%}}", "there is no member 'cto'"),
    ("scenarios: {A: {'fringe[2025]': 3}}", "not yearly"),
    ("scenarios: {A: {roce.x: 3%}}", "not a list"),
    ("scenarios: {A: {malus_sti: 120%}}", "at most 100%"),
    ("sweeps: [{malus_sti: {from: 0%, to: 120%, step: 60%}}]", "at most 100%, not 120%"),
    ("sweeps: [{roce: {from: 9%, to: 1%, step: 1%}}]", "does not rise"),
    ("sweeps: [{roce: {from: 1%, to: 9%, step: 0%}}]", "does not rise"),
    ("sweeps: [{roce: {from: 1%, to: 9%}}]", "'step' is missing"),
    ("sweeps: [{fringe: {from: 0, to: 1_000_000_000_000, step: 1}}]", "at most 2,500 cells"),
    ("sweeps: [{fringe: [1], roce: [1%], sign_on: [1]}]", "at most 2 entries"),
    ("distributions: {roce: {years: same}}", "needs one distribution"),
    ("distributions: {roce: {normal: {mean: 35%, sd: 3%}}}", "reads roce in 2025, 2026, 2027"),
    ("distributions: {roce: {normal: {mean: 35%, sd: 3%}, years: all}}", "independent, same"),
    ("distributions: {roce: {normal: {mean: 35%, sd: -3%}}}", "cannot be negative"),
    ("distributions: {roce: {lognormal: {mean: 0%, sd: 3%}}}", "mean above 0"),
    ("distributions: {roce: {triangular: {from: 1%, likeliest: 5%, to: 3%}}}", "is above 'to'"),
    ("distributions: {roce: {one_of: {1%: 50%, 2%: 40%}}}", "add up to 90%"),
    ("distributions: {non_compete: {one_of: {yes: 100%}}}", "not a figure"),
    (f"distributions: {{share_price: {NORMAL}}}", "follows a path"),
    ("share_price: {volatility: 30%}", "both growth and volatility"),
    (THREE + "  - {between: [roce, malus_sti], is: 9%}", "roce has no distribution"),
    (THREE + "  - {between: [roce_target, profit_after_tax], is: 9%}", "stands twice"),
    (THREE + "  - {between: [malus_sti, malus_sti], is: 9%}", "two different inputs"),
    (THREE + "  - {between: [malus_sti, roce_target], is: 190%}", "between -100% and 100%"),
    (THREE + "  - {between: [malus_sti, roce_target], is: 90%}", "cannot all hold"),
]
OF_OTHER_PLANS = [
    ("max-automation", "scenarios: {A: {sti_goals.Sales.actual: 3}}", "no entry 'Sales'"),
    ("max-automation", "scenarios: {A: {sti_goals.EBITDA.actul: 3}}", "Did you mean 'actual'?"),
    ("max-automation", "scenarios: {A: {sti_goals.EBITDA.actual: 3%}}", "not percentages"),
    ("max-automation", "scenarios: {A: {sti_goals.EBITDA.weight: 3%}}", "cannot be varied alone"),
    ("aumann-2021", "sweeps: [{options: [200_000]}]", "limits the board's total"),
    (
        "max-automation",
        "share_price: {after: 2021-06-01, growth: 0%, volatility: 9%}",
        "no share price to start from",
    ),
    (
        "aumann-2021",
        "share_price: {after: 2021-07-01, growth: 0%, volatility: 9%}",
        "Give 'volume'",
    ),
]


@pytest.mark.parametrize(
    ("plan_id", "text", "expected"), [*(("rational-2024", *x) for x in MISTAKES), *OF_OTHER_PLANS]
)
def test_a_mistake_is_refused_with_its_place(simulated, plan_id, text, expected):
    message = refusal(simulated, text, plan_id)
    assert expected in message
    assert "scenarios.yaml" in message
