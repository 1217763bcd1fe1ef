"""What a plan requires of its inputs, and what is said of those that are not there."""

import pytest

from planengine import InputError, exits, run
from support import inputs_of, one_member, plan_of, refusal

PLAN = """
    contract: {salary: {type: money}, car: {type: money, default: 0}}
    kpis: {profit: {type: money}}
    requirements: [{require: "%s", message: Too much., source: "4.1", only_warns: %s}]
    components: {salary: {kind: salary, amount: salary, prorate: true}}
    """


def result(requirement, salary=100, kpis=None, only_warns="false", **member):
    plan = plan_of(PLAN % (requirement, only_warns))
    return run(*one_member(plan, kpis, terms={"salary": salary}, **member), 2025)


def raised_to_200(day):
    return [{"from": day, "salary": 200}]


def test_a_requirement_is_met_on_its_edge_and_broken_beyond():
    assert result("salary <= 100").members[0].total == 100
    message = refusal(result, "salary <= 100", 101)
    assert all(each in message for each in ("Too much.", "4.1", "101.00"))


def test_a_requirement_that_only_warns_leaves_the_figures():
    found = result("salary <= 100_000", 100_001, only_warns="true")
    (warning,) = found.grounds.warnings
    assert (found.members[0].total, "Too much." in warning) == (100_001, True)
    assert result("salary <= 100_000", 100_000, only_warns="true").grounds.warnings == ()


def test_a_requirement_whose_inputs_are_not_given_is_not_judged():
    assert result("profit > 0").members[0].total == 100
    assert "Too much." in refusal(result, "profit > 0", kpis={2025: {"profit": 0}})


def test_a_default_that_only_a_requirement_reads_is_not_among_the_grounds():
    assert result("car < 10").grounds.defaults == ()


@pytest.mark.parametrize("day", ["2024-06-01", "2025-01-01", "2025-07-01", "2025-12-31"])
def test_terms_that_hold_on_any_day_of_the_year_are_judged_once(day):
    with pytest.raises(InputError) as caught:
        result("salary <= 100", changes=raised_to_200(day))
    assert len(caught.value.problems) == 1


def test_terms_that_hold_on_no_day_of_the_year_are_not_judged():
    assert result("salary <= 100", changes=raised_to_200("2026-01-01")).members[0].total == 100
    assert result("salary >= 200", changes=raised_to_200("2025-01-01")).members[0].total == 200


def test_a_requirement_on_a_yearly_value_sees_the_terms_of_the_first_day():
    kpis = {2025: {"profit": 100}}
    found = result("salary <= profit", kpis=kpis, changes=raised_to_200("2025-07-01"))
    assert found.members[0].total == 150


def problems(function, *args, **options):
    with pytest.raises(InputError) as caught:
        function(*args, **options)
    return caught.value.problems


def test_a_broken_requirement_points_at_the_value_and_asks_for_no_others():
    plan = plan_of(PLAN % ("profit > 0", "false"))
    (problem,) = problems(run, *one_member(plan, {2025: {"profit": 0}}), 2025)
    assert problem.place.file.endswith("kpis.yaml")


NEEDS = """
    contract: {salary: {type: money}}
    kpis:
      profit: {type: money}
      sales: {type: money}
      goals: {type: goals, fields: {met: {type: percent}}}
    series: {index: {type: index}}
    components: {bonus: {kind: long_term, amount: "%s"}}
    exit:
      inputs: {costs: {type: money}}
      payments: {pay: {kind: severance, cases: [{reasons: [dismissal], amount: "%s"}]}}
    """


def needing(amount, on_leaving="0", **member):
    return one_member(plan_of(NEEDS % (amount, on_leaving)), **member)


def test_missing_values_are_listed_by_file_and_from_the_earliest_year():
    own, company = problems(run, *needing("profit + sales[year - 1] + salary"), 2025)
    assert own.place.file.endswith("contracts.yaml")
    assert ("ceo" in own.message, "terms: salary" in own.fix) == (True, True)
    assert company.place.file.endswith("kpis.yaml")
    assert company.fix.index("2024: sales") < company.fix.index("2025: profit")


def test_a_missing_kpi_file_is_named():
    plan = plan_of(NEEDS % ("profit", "0"))
    inputs = inputs_of(plan, "members: [{id: ceo, role: chair, start: 2020-01-01}]")
    assert "KPI file" in refusal(run, plan, inputs, 2025)


def test_a_missing_list_is_named_and_not_its_field():
    assert refusal(run, *needing("100 EUR * sum(goals.met)"), 2025).endswith("2025: goals")


@pytest.mark.parametrize(
    ("amount", "where"),
    [
        ("1 EUR * (close(2025-12-30) / 1 EUR per share)", "settings: prices"),
        ("1 EUR * close(2025-12-30, index)", "series: index"),
        ("1 EUR * (mean_close_before(2025-12-31, 5) / 1 EUR per share)", "settings: prices"),
    ],
)
def test_prices_of_the_award_year_need_a_file(amount, where):
    assert where in refusal(run, *needing(amount), 2025)


@pytest.mark.parametrize(
    ("amount", "waits_for", "key"),
    [
        ("1 EUR * (close(2026-01-02) / 1 EUR per share)", "prices through 2026-01-02", "'prices'"),
        ("1 EUR * close(2026-01-02, index)", "index through 2026-01-02", "'series'"),
        (
            "1 EUR * (mean_close_before(2026-01-01, 5) / 1 EUR per share)",
            "prices through 2025-12-31",
            "'prices'",
        ),
    ],
)
def test_later_prices_without_a_file_leave_the_award_open_with_a_warning(amount, waits_for, key):
    found = run(*needing(amount), 2025)
    assert found.members[0].components["bonus"].waits_for == (waits_for,)
    (warning,) = found.grounds.warnings
    assert key in warning


def test_an_open_award_names_what_it_waits_for_in_the_order_of_time():
    amount = (
        "profit[year + 2] + sales[year + 1]"
        " + 1 EUR * (close(2027-06-01, index) + close(2026-06-01, index))"
    )
    found = run(*needing(amount), 2025).members[0].components["bonus"]
    assert found.waits_for == ("sales[2026]", "profit[2027]", "index through 2027-06-01")


@pytest.mark.parametrize(
    ("amount", "where"),
    [("costs", "exit: costs"), ("remaining_years * 100 EUR", "contract: end")],
)
def test_a_missing_figure_of_an_exit_is_named_with_its_place(amount, where):
    leaving = {"date": "2025-06-30", "reason": "dismissal"}
    assert where in refusal(exits, *needing("0", amount, exit=leaving))


def test_an_amount_from_before_the_start_points_at_the_member():
    (problem,) = problems(run, *needing("salary[year - 1]", start="2025-01-01"), 2025)
    assert problem.place.file.endswith("contracts.yaml")
    assert ("2024" in problem.message, "served[" in problem.fix) == (True, True)
