"""Other years, other days and other members in a formula."""

from decimal import Decimal

import pytest

from planengine import diff, exits, explain, run, validate
from support import inputs_of, one_member, plan_of, refusal

INPUTS = """
excerpt: true
contract: {salary: {type: money}, points: {type: number, default: 1}}
kpis:
  factor: {type: percent}
  hurdle: {type: percent}
  grant_date: {type: date}
decisions: {extra: {type: money, default: 0}}
"""
RAISED = {
    "terms": {"salary": 600_000},
    "changes": [{"from": "2024-01-01", "salary": 900_000, "role": "chair"}],
}
FACTORS = {2020 + n: {"factor": f"{10 * (n + 1)}%", "hurdle": f"{n + 1}%"} for n in range(8)}


def plan_paying(amount, values="{}", more=""):
    return plan_of(
        f"{INPUTS}values: {values}\n"
        "components:\n"
        "  bonus: {kind: short_term, amount: salary * factor, prorate: true}\n"
        f'  pay: {{kind: long_term, period: 2 years, amount: "{amount}"{more}}}\n'
    )


def result(amount, values="{}", year=2024, more="", **member):
    return run(*one_member(plan_paying(amount, values, more), FACTORS, **(RAISED | member)), year)


def pay(*args, **options):
    return result(*args, **options).members[0].components["pay"].amount


@pytest.mark.parametrize(
    ("amount", "values", "expected"),
    [
        ("salary[year - 1]", "{}", 600_000),
        ("salary[2023] + salary[year + 1]", "{}", 1_500_000),
        ("award.bonus[year - 1]", "{}", 240_000),  # 600,000 × 40%
        ("sum(award.bonus[period])", "{}", 990_000),  # 900,000 × (50% + 60%)
        ("half[year - 2]", "{half: award.bonus / 2}", 90_000),
        ("(salary * factor)[year - 1]", "{}", 240_000),
        ("if(role[year - 1] = 'chair', 1 EUR, 2 EUR)", "{}", 2),
        ("salary * sum((factor - hurdle[award_year])[period])", "{}", 900_000),  # 45% + 55%
        ("term_on(salary, 2023-12-31) + term_on(10% * salary, 2024-01-01)", "{}", 690_000),
        ("if(served[year - 5], salary[year - 5], 7 EUR)", "{}", 7),
    ],
)
def test_a_formula_reads_the_year_or_day_that_it_names(amount, values, expected):
    found = result(amount, values)
    assert (found.members[0].components["pay"].amount, found.grounds.warnings) == (expected, ())


def test_an_earlier_award_is_prorated_as_it_was():
    assert pay("award.bonus[year - 1]", start="2023-10-01") == 60_000  # a quarter of 240,000


def test_an_earlier_achievement_has_its_own_period():
    more = ', target: salary, criteria: {c: {formula: "mean(factor[period]) - hurdle"}}'
    assert pay("target * achievement[year - 1]", more=more) == 369_000  # (40% + 50%) / 2 − 4%


def test_the_target_stays_that_of_the_award_inside_the_period():
    more = ', target: salary, values: {part: "target * factor"}'
    assert pay("sum(part[period])", year=2023, more=more) == 540_000  # 600,000 × (40% + 50%)


@pytest.mark.parametrize(
    ("amount", "fix"),
    [
        ("salary[year - 5]", "served[year - 1]"),
        ("award.bonus[year - 5]", "served[year - 1]"),
        ("term_on(salary, 2019-12-31)", "max(day, start)"),
    ],
)
def test_there_is_no_amount_before_the_start(amount, fix):
    message = refusal(pay, amount)
    assert "outside the time served" in message
    assert fix in message


@pytest.mark.parametrize(
    ("amount", "member", "words"),
    [
        ("salary[year + 1]", {"end": "2024-12-31"}, "did not serve in 2025"),
        ("points[year - 5] * 1 EUR", {}, "did not serve in 2019"),
        (
            "salary[year - 1]",
            {"changes": [{"from": "2023-07-01", "salary": 7_000}]},
            "salary changed in 2023",
        ),
        ("mean(salary)", {}, "covers just one value"),
        ("salary * sum(factor)", {}, "sum(x[period])"),
        ("salary * (factor[final_year] / hurdle)[year - 1]", {}, "stays that of this year's"),
    ],
)
def test_what_may_mislead_gets_a_warning(amount, member, words):
    (warning,) = result(amount, **member).grounds.warnings
    assert words in warning


@pytest.mark.parametrize(
    ("value", "name"),
    [
        ("salary * factor", "salary"),
        ("{measure: factor, curve: {linear: {hurdle: 0 EUR, 100%: 1 EUR}}}", "hurdle"),
    ],
)
def test_a_term_or_threshold_that_moves_unseen_with_the_period_gets_a_warning(value, name):
    (doubt,) = plan_paying("sum(x[period])", f"{{x: {value}}}").doubts
    assert f"takes each year's own {name}" in doubt.message
    confirmed = value.replace(f"{name}:", f'"{name}[year]":').replace("salary *", "salary[year] *")
    confirmed = confirmed if value.startswith("{") else f'"{confirmed}"'
    assert plan_paying("sum(x[period])", f"{{x: {confirmed}}}").doubts == ()


@pytest.mark.parametrize(
    ("amount", "words"),
    [
        ("if(exit_reason[year - 1] = 'cause', 0, salary)", "one exit_reason for all years"),
        ("(start[year - 1] - start) * 1 EUR", "one start for all years"),
        ("term_on(award.bonus, grant_date)", "has no value for a day"),
        ("term_on(salary[year - 1], grant_date)", "has no value for a day"),
        ("award.pay[year + 1]", "depend on each other"),
        ("board_sum(award.pay)", "depend on each other"),
    ],
)
def test_what_can_mean_nothing_is_refused(amount, words):
    assert words in refusal(plan_paying, amount)


def severance(amount):
    return plan_of(
        f"{INPUTS}components: {{bonus: {{kind: short_term, amount: salary * factor}}}}\n"
        "exit: {payments: {severance: {kind: severance, cases: "
        f'[{{reasons: [dismissal], amount: "{amount}"}}]}}}}}}'
    )


def test_severance_can_rest_on_earlier_bonuses():
    plan = severance("mean(award.bonus[year - 1], award.bonus[year - 2])")
    leaving = {"date": "2025-06-30", "reason": "dismissal"}
    (found,) = exits(*one_member(plan, FACTORS, exit=leaving, **RAISED)).members
    assert found.components["severance"].amount == (450_000 + 240_000) / 2
    assert "one annual_pay for all years" in refusal(severance, "annual_pay[year - 1]")


BANK = '{bank: {formula: "50% * bank[year - 1] + salary * factor", opening: 0}}'


@pytest.mark.parametrize(
    ("amount", "values", "expected"),
    [
        ("bank", BANK, 255_000),  # 60,000; 150,000; 255,000
        ("bank", BANK.replace("opening: 0", "opening: salary"), 330_000),  # + 600,000 / 8
        ("bank", BANK.replace("opening: 0", "opening: 0, first_year: 2021"), 240_000),
        ("bank", '{bank: "if(year > 2020, 50% * bank[year - 1], 0) + salary * factor"}', 255_000),
        ("if(served[year - 1], award.pay[year - 1], 0) + 1 EUR", "{}", 3),
        (
            "salary * best",
            '{best: {formula: "max(best[year - 1], 35% - factor)", opening: 0%}}',
            150_000,
        ),
    ],
)
def test_a_value_can_build_on_its_own_last_year(amount, values, expected):
    assert pay(amount, values, year=2022) == expected


def test_a_bank_can_run_for_decades():
    values = '{a: "b[year - 1] + 1 EUR", c: a, d: c, b: {formula: d, opening: 0}}'
    assert pay("a", values, start="1975-01-01") == 50


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ('{bank: "bank[year - 1] + 1 EUR"}', "opening"),
        ('{bank: "if(bank[year - 1] > 0, 1%, 2%)"}', "opening: 0%"),
        ('{bank: "x[year - 1]", x: "bank + typo"}', "unknown name 'typo'"),
    ],
)
def test_a_bank_that_cannot_be_worked_out_says_why(values, words):
    assert words in refusal(pay, "if(bank > 0, 1 EUR, 0)", values)


def test_a_what_if_for_a_decision_holds_in_the_year_asked_for_alone():
    plan = plan_paying("bank", '{bank: {formula: "bank[year - 1] + extra", opening: 0}}')
    contracts = "members: [{id: a, role: chair, start: 2020-01-01, terms: {salary: 1}}]"
    inputs = inputs_of(plan, contracts, "years: {2024: {factor: 0}}", what_if={"extra": "500"})
    assert run(plan, inputs, 2024).members[0].components["pay"].amount == 500


def test_a_pool_counts_all_who_served_whoever_is_asked_for():
    plan = plan_paying("600_000 EUR * points / board_sum(points)")
    others = [
        {"id": "cfo", "terms": {"salary": 1, "points": 2}},
        {"id": "gone", "terms": {"salary": 1, "points": 9}, "end": "2023-12-31"},
    ]
    loaded = one_member(plan, FACTORS, *others, terms={"salary": 1, "points": 3})
    assert run(*loaded, 2024, members=["ceo"]).members[0].components["pay"].amount == 360_000
    assert run(*loaded, 2023).members[0].components["pay"].amount == Decimal("128571.43")


def test_a_plans_own_name_wins_over_a_newer_built_in_one():
    assert pay("served + award_year", "{served: 5 EUR, award_year: 2 EUR}") == 7


def test_a_grant_that_turns_in_mid_year_gets_a_warning():
    promoted = {"changes": [{"from": "2024-07-01", "role": "chair"}]}
    found = result("salary", more=", granted_if: role = 'chair'", **promoted)
    assert found.members[0].components["pay"].amount == 0
    assert "turns on 2024-07-01" in found.grounds.warnings[0]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("salary", "salary[year - 1]"),
        ("award.bonus", "award.bonus[year - 1]"),
        ("salary", "term_on(salary, grant_date)"),
        ("salary", "board_sum(salary)"),
        ("salary[year - 1]", "salary[year - 2]"),
    ],
)
def test_diff_never_calls_another_year_or_member_the_same(old, new):
    assert diff(plan_paying(old), plan_paying(new)).components["pay"].pay != "same"


def test_diff_sees_that_a_bank_carries_more():
    old, new = (plan_paying("bank", BANK.replace("50%", share)) for share in ("50%", "60%"))
    assert diff(old, new).components["pay"].pay != "same"
    assert diff(old, old).components["pay"].pay == "same"


def test_the_bounds_take_earlier_years_as_given():
    (member,) = validate(
        *one_member(plan_paying("award.bonus[year - 1]"), FACTORS, **RAISED), 2024
    ).members
    bounds = member.range.components["pay"]
    assert (bounds.minimum, bounds.maximum) == (240_000, 240_000)


def test_a_loss_that_the_company_carries_forward_reaches_a_joiner():
    values = '{total: {formula: "total[year - 1] + factor", opening: 0%, first_year: 2020}}'
    assert pay("salary * total", values, year=2022, start="2022-01-01") == 360_000


def test_a_prorated_pool_that_would_not_add_up_is_refused():
    raised = {"changes": [{"from": "2024-07-01", "salary": 900_000}]}
    share = "100 EUR * (salary / board_sum(salary))"
    assert "would not add up" in refusal(pay, share, more=", prorate: true", **raised)
    assert pay("100 EUR / board_sum(1)", more=", prorate: true", **raised) == 100


def test_explain_shows_what_comes_from_other_years_and_members():
    plan = plan_paying("bank + award.bonus[year - 1] + board_sum(salary)", BANK)
    (working,) = explain(*one_member(plan, FACTORS, **RAISED), 2022, component="pay").workings
    steps = {each.title: (each.working, each.value) for each in working.steps}
    assert steps["bank (2021)"] == ("as worked out for 2021", "150,000.00")
    assert steps["bonus (2021)"][1] == "120,000.00"
    assert steps["salary, for the whole board"][0] == "ceo 600,000.00"


def test_diff_proves_nothing_about_service_from_a_full_year():
    served = plan_paying("salary * years_paid(year_start(year), year_end(year))")
    by_days = plan_paying(
        "salary * years_paid(year_start(year), year_end(year))",
        "{}\nreadings: {proration: {default: days}}",
    )
    assert diff(served, by_days).components["pay"].pay == "changed"
    assert diff(served, plan_paying("salary")).components["pay"].pay == "changed"
