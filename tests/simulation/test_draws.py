from decimal import Decimal
from statistics import NormalDist

import pytest
from pytest import approx

from planengine import diff, shipped
from planengine.simulation import paths, tally
from planengine.simulation.simulate import simulate
from support import edited, example, inputs_of, plan_of, refusal

PROFIT = "distributions: {profit_after_tax: {normal: {mean: 200_000_000, sd: 30_000_000}}}"


def test_chances_of_no_payout_and_of_the_top_of_a_curve(simulated):
    ceo = simulated(PROFIT, draws=100_000).draws.members[0]
    sti, tail = ceo.components["sti"], NormalDist().cdf(-40 / 30)
    assert sti.chance_of_no_payout == approx(tail, abs=0.003)
    assert sti.chance_of_cap == ceo.chance_of_cap == approx(tail, abs=0.003)
    assert ceo.chance_of_no_payout == 0  # the LTI is certain
    assert float(sti.amount.mean) == approx(200_000, rel=0.01)
    assert sti.amount.percentiles[50] == 200_000
    assert (sti.amount.minimum, sti.amount.maximum) == (0, 400_000)
    assert ceo.components["base_salary"].amount.mean == 1_200_000


def test_chance_of_a_cut_and_of_an_excess(simulated):
    salaries = "{one_of: {1_000_000: 70%, 2_500_000: 20%, 3_000_000: 10%}}"
    ceo, cfo = simulated(f"distributions: {{ceo.base_salary: {salaries}}}").draws.members
    assert ceo.chance_of_cut == approx(0.3, abs=0.015)
    assert ceo.chance_of_excess == approx(0.1, abs=0.01)
    assert ceo.total.percentiles[75] == 3_500_000
    assert ceo.total.maximum == 3_450_000 + 36_000 + 340_000
    assert cfo.chance_of_cut == 0


def test_a_cap_counts_when_it_bites(simulated):
    text = "distributions: {ebt: {uniform: {from: 8_600_000, to: 88_600_000}}}"
    bonus = simulated(text, "aumann-2021").draws.members[0].components["bonus"]
    # 1.5% of the result less 600,000 passes three salaries of 240,000 at 48,600,000.
    assert bonus.chance_of_cap == approx(0.5, abs=0.015)
    assert bonus.amount.maximum == 720_000


@pytest.mark.parametrize(
    ("plan_id", "entry", "reason"),
    [
        ("rational-2024", "malus_sti: {uniform: {from: 50%, to: 150%}}", "at most 100%"),
        ("max-automation", "ceo.own_investment: {uniform: {from: 0, to: 208_000}}", "its limit"),
        ("aumann-2021", "hurdle_rate: {normal: {mean: 0%, sd: 1%}}", "at least 0%"),
    ],
)
def test_draws_that_the_plan_rules_out_are_left_out_and_counted(simulated, plan_id, entry, reason):
    (left_out,) = simulated(f"distributions: {{{entry}}}", plan_id).draws.left_out
    assert reason in left_out.reason
    assert left_out.draws == approx(5_000, abs=150)


def test_what_is_left_out_is_not_paid(simulated):
    text = "distributions: {malus_sti: {one_of: {-50%: 50%, 10%: 50%}}}"
    sti = simulated(text).draws.members[0].components["sti"].amount
    assert sti.minimum == sti.mean == sti.maximum == 306_000
    assert "no draw can be paid" in refusal(simulated, text.replace("10%", "110%"))


def test_draws_that_break_a_rule_of_the_engine_are_left_out(scenarios_of):
    plan = plan_of("""
        roles: [member]
        kpis: {low: {type: number}, share: {type: percent}, extra: {type: money}}
        components:
          bonus:
            kind: short_term
            target: 100 EUR + extra
            criteria:
              one: {weight: share, measure: low + 1, curve: {linear: {low: 0%, 5: 90%, 9: 100%}}}
              two: {weight: 50%, formula: 100%}
    """)
    inputs = inputs_of(plan, "members: [{id: a, role: member, start: 2020-01-01}]")
    text = """
        distributions:
          low: {one_of: {1: 50%, 6: 50%}}
          share: {one_of: {50%: 50%, 60%: 50%}}
          extra: {one_of: {0: 50%, -200: 50%}}
    """
    left_out = simulate(plan, inputs, 2025, scenarios_of(plan, text)).draws.left_out
    words = ["add up to 100%", "out of order", "below zero"]
    assert all(word in each.reason for word, each in zip(words, left_out, strict=True))
    assert [each.draws for each in left_out] == approx([5_000, 2_500, 1_250], abs=150)


@pytest.mark.parametrize("plan_id", ["manz-2021", "aumann-2021"])
def test_chunks_and_passes_change_nothing(simulated, monkeypatch, plan_id):
    text = (shipped.example_folder(plan_id) / "scenarios.yaml").read_text(encoding="utf-8")
    text = text[text.index("distributions:") :]
    whole, done = simulated(text, plan_id, draws=500).draws, []
    monkeypatch.setattr(tally, "CHUNK", 77)
    monkeypatch.setattr(tally, "MOST_KEPT", 1_500)
    monkeypatch.setattr(paths, "_CLOSES_AT_ONCE", 30_000)
    assert simulated(text, plan_id, draws=500, progress=done.append).draws == whole
    assert done == sorted(done) and len(done) > 7 and done[-1] == 1
    assert simulated(text, plan_id, draws=500, seed=2).draws.total != whole.total


def test_percentiles_are_amounts_that_were_drawn(simulated):
    text = "distributions: {fringe: {uniform: {from: 0, to: 1_000_000}}}"
    spread = simulated(text, draws=2).draws.members[0].components["fringe"].amount
    assert list(spread.percentiles.values()) == [spread.minimum] * 3 + [spread.maximum] * 2
    assert abs(2 * spread.mean - spread.minimum - spread.maximum) <= Decimal("0.01")
    assert (spread._bars[0], spread._bars[-1], sum(spread._bars)) == (0.5, 0.5, 1)


def test_two_plans_see_the_same_draws(scenarios_of):
    old, inputs, year = example("rational-2024")
    new = edited("rational-2024", ("between: [0%, 200%]", "between: [0%, 150%]"))
    scenarios = scenarios_of(new, PROFIT, other_plan=old)
    ceo, _ = diff(old, new, (inputs, inputs), year, scenarios=scenarios).draws.members
    assert ceo.old == simulate(old, inputs, year, scenarios).draws.members[0].total
    assert ceo.chance_of_more == 0
    assert ceo.chance_of_less == approx(NormalDist().cdf(-24 / 30), abs=0.012)  # six steps up
    assert (ceo.difference.minimum, ceo.difference.maximum) == (-100_000, 0)


def test_a_draw_may_decide_a_choice_but_not_the_length_of_a_list(scenarios_of):
    plan = plan_of("""
        roles: [member]
        kpis: {score: {type: number}, times: {type: number, default: 2}}
        values:
          grade: {formula: "if(score >= 1, 'good', 'poor')"}
        components:
          bonus:
            kind: short_term
            amount: if(grade = 'good', 100 EUR, 0 EUR) * sum(sequence(times))
    """)
    inputs = inputs_of(plan, "members: [{id: a, role: member, start: 2020-01-01}]")
    text = "distributions:\n  score: {one_of: {0.999999: 20%, 1: 80%}}\n"
    (member,) = simulate(plan, inputs, 2025, scenarios_of(plan, text)).draws.members
    assert (member.chance_of_no_payout, member.total.maximum) == (approx(0.2, abs=0.015), 300)
    scenarios = scenarios_of(plan, text + "  times: {uniform: {from: 1, to: 3}}")
    assert "times" in refusal(simulate, plan, inputs, 2025, scenarios).partition("cannot be")[0]
