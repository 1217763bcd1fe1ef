from decimal import Decimal

from planengine import load_plan
from planengine.simulation.simulate import simulate
from support import inputs_of, refusal


def amounts(case, component):
    return [member.components[component] for member in case.members]


def test_named_scenarios_replace_only_what_they_name(simulated):
    result = simulated("scenarios: {Bad: {profit_after_tax: 180_000_000}, As given: }")
    bad, as_given = result.scenarios
    # Five steps down pay 50%, seven up 170%. The second member serves nine months.
    assert amounts(bad, "sti") == [100_000, 45_000]
    assert amounts(as_given, "sti") == [340_000, 153_000]
    assert amounts(bad, "lti") == amounts(as_given, "lti")
    assert result.draws is None


def test_one_year_and_one_member_win_over_the_general_value(simulated):
    text = "scenarios: {A: {'roce[2026]': 41%, roce: 35%, cfo.roce_target: 37%}}"
    # The mean is 37%: two steps for one member, none for the other. The other goals stand at 90%.
    assert amounts(simulated(text).scenarios[0], "lti") == [450_000, 175_500]


def test_a_goals_field_is_set_by_the_goals_name(simulated):
    text = "scenarios: {A: {sti_goals.Emissions.achievement: 200%}}"
    # 15% of 400,000 × (60% × 200% + 40% × 80%)
    assert amounts(simulated(text, "manz-2021").scenarios[0], "non_financial_sti")[0] == 91_200


def test_a_share_price_holds_on_every_day_to_come(simulated):
    text = "scenarios: {A: {share_price: 8.40}}\nshare_price: {after: 2021-06-01}"
    # Twice the grant price, on 2.5 × 100,000
    assert amounts(simulated(text, "max-automation").scenarios[0], "lti")[0] == 500_000


def test_a_sweep_over_two_inputs_shows_the_cut(simulated):
    text = """
        sweeps:
          - base_salary: [1_200_000, 2_500_000]
            profit_after_tax: {from: 196_000_000, to: 205_000_000, step: 4_000_000}
    """
    (sweep,) = simulated(text, members=["ceo"]).sweeps
    assert [amounts(case, "sti")[0] for case in sweep.cases] == [180_000, 200_000, 220_000] * 2
    # 2,875,000 + 36,000 + an LTI of 480,000, and the STI, against 3,500,000
    assert [case.members[0].cut for case in sweep.cases] == [0, 0, 0, 71_000, 91_000, 111_000]
    assert sweep.cases[-1].members[0].total == Decimal(3_500_000)


def test_a_what_if_wins_over_a_scenario_and_a_sweep_over_both(simulated):
    text = "scenarios: {A: {profit_after_tax: 0}}\nsweeps: [{profit_after_tax: [0]}]"
    result = simulated(text, what_if={"profit_after_tax": "200_000_000"})
    assert amounts(result.scenarios[0], "sti")[0] == 200_000
    assert amounts(result.sweeps[0].cases[0], "sti")[0] == 0


def test_a_default_that_is_always_replaced_is_not_reported(simulated):
    names = [x.name for x in simulated("sweeps: [{malus_sti: [10%]}]").grounds.defaults]
    assert "malus_lti" in names and "malus_sti" not in names


def test_a_value_that_the_plan_never_reads_is_pointed_out(simulated):
    (warning,) = simulated("scenarios: {A: {'roce[2031]': 1%}}").grounds.warnings
    assert "scenarios.yaml:1:" in warning and "roce[2031] has no bearing" in warning


def test_a_scenario_that_breaks_a_requirement_is_refused_by_name(simulated):
    message = refusal(simulated, "scenarios: {Harsh: {malus_sti: 10%}}", "manz-2021")
    assert "for 'Harsh'" in message and "LTI must be struck out" in message


def test_an_award_that_stays_open_is_refused(scenarios_of):
    plan = load_plan("rational-2024")
    contracts = """
        members:
          - {id: a, role: chair, start: 2020-01-01,
             terms: {base_salary: 1, sti_target: 1, lti_target: 1}}
    """
    inputs = inputs_of(plan, contracts, "years: {2025: {profit_after_tax_target: 5, roce: 1%}}")
    for text in (
        "sweeps: [{profit_after_tax: [5]}]",
        "distributions: {profit_after_tax: {normal: {mean: 5, sd: 1}}}",
    ):
        message = refusal(simulate, plan, inputs, 2025, scenarios_of(plan, text))
        assert "roce_target[2025], roce[2026]" in message


def test_a_share_price_that_comes_after_all_that_counts_is_pointed_out(simulated):
    (warning,) = simulated("sweeps: [{share_price: [5, 6]}]", "max-automation").grounds.warnings
    assert "share_price has no bearing" in warning and "'after'" in warning


def test_a_german_file_is_read_as_german(simulated):
    text = "locale: de\nscenarios:\n  A:\n    sti_target: 250.000\n    malus_sti: 12,5 %"
    assert amounts(simulated(text).scenarios[0], "sti")[0] == 371_875  # × 170% × 87.5%
