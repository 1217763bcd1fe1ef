from dataclasses import replace
from decimal import Decimal
from random import Random
from textwrap import dedent

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from quicktions import Fraction as F

from boards import contracts
from planengine import InputError, load_plan, shipped, validate
from planengine.algebra import ops
from planengine.algebra.program import Program
from planengine.analysis.bounds import Bounds
from planengine.analysis.probes import Probes
from planengine.analysis.ranges import open_basis, pay_ranges
from planengine.analysis.sample_prices import with_flat_prices
from planengine.analysis.samples import SampleValues
from planengine.analysis.situations import SampleLens, Situation
from planengine.inputs.model import Inputs
from planengine.language.declarations import Input, InputSection, Limits, Unknown
from planengine.language.types import NUMBER
from planengine.pay.examples import examples, read_example
from planengine.pay.member_year import MemberYear
from support import PLANS, ROOT, example, inputs_of, one_member, plan_of


def ranges(plan_id, terms):
    plan = load_plan(plan_id)
    inputs = inputs_of(plan, contracts({"terms": terms}))
    return pay_ranges(open_basis(plan, inputs, 2025, {}), 2025)["cfo"]


def test_minimum_target_and_maximum():
    found = ranges(
        "rational-2024", {"base_salary": 600_000, "sti_target": 100_000, "lti_target": 200_000}
    )
    assert (found.minimum, found.target, found.maximum) == (690_000, 990_000, 1_240_000)
    assert (found.cut_possible, found.excess_possible) == (False, False)


def test_a_cap_on_the_number_of_shares_bounds_their_value():
    found = ranges("manz-2021", {"base_salary": 400_000, "lti_target": 300_000})
    assert found.components["lti"].maximum == 900_000
    assert (found.maximum, found.cut_possible, found.excess_possible) == (2_060_000, True, False)


def test_an_investment_that_is_not_given_is_taken_as_planned():
    lti = ranges("max-automation", {"base_salary": 400_000, "sti_target": 0}).components["lti"]
    assert (lti.target, lti.maximum) == (260_000, 1_300_000)


def test_a_salary_that_rises_with_revenue_is_unbounded():
    found = ranges(
        "aumann-2021", {"initial_salary": 200_000, "salary_increment": 20_000, "bonus_share": "1%"}
    )
    assert (found.minimum, found.target, found.maximum) == (180_000, None, "unbounded")


def assert_sound(plan, inputs, year):
    """Random and extreme KPIs, through the exact engine."""
    basis, member = open_basis(plan, inputs, year, {}), inputs.members[0]
    bounds, sampler = pay_ranges(basis, year)[member.id].components, SampleValues([plan], year)

    def awards(at):
        lens = SampleLens(sampler, Situation(member), basis.lens.is_open, at)
        priced = with_flat_prices(inputs, [plan], year)
        return MemberYear(replace(basis, inputs=priced, lens=lens), member, year).awards()

    probes, random, paid = Probes(sampler, [each.amount for each in awards(None)], []), Random(1), 0
    for _ in range(100):
        at, varied = probes.at_random(random), random.choice(probes.inputs)
        try:
            found = awards(
                varied.set_to(at, random.choice([*probes.extremes(varied), at[varied.first]]))
            )
        except InputError:
            continue
        paid += 1
        for award in found:
            bound = bounds[award.component.name]
            assert bound.minimum <= award.amount
            assert not isinstance(bound.maximum, Decimal) or award.amount <= bound.maximum
    assert paid > 20


@pytest.mark.parametrize("plan_id", PLANS)
def test_no_input_pays_outside_the_bounds(plan_id):
    assert_sound(*example(plan_id))


@pytest.mark.parametrize("file", [*shipped.excerpts().values(), ROOT / "docs/plans/cookbook.yaml"])
def test_no_input_pays_outside_the_bounds_of_other_mechanics(file):
    plan = load_plan(file)
    member = read_example(plan, examples(plan)[0]).basis.inputs.members[0]
    terms = dict.fromkeys(plan.inputs, next(iter(member.terms[0].facts.values())))
    assert_sound(
        plan, Inputs((replace(member, terms=(replace(member.terms[0], facts=terms),)),)), 2025
    )


LIMITS = [
    Limits(),
    Limits(at_least=F(0)),
    Limits(at_least=F(0), at_most=F(3)),
    Limits(at_most=F(-1)),
]
LEAVES = [
    Unknown(Input(f"x{n}", InputSection.KPIS, NUMBER, limits=each)) for n, each in enumerate(LIMITS)
]
OPERATIONS = [
    lambda a, b: a + b,
    lambda a, b: a - b,
    lambda a, b: a * b,
    lambda a, b: a / b if b != 0 else a,
    lambda a, b: ops.smaller(a, ops.floor(F(5) / LEAVES[1])) * b,
    lambda a, b: ops.truncate(a) + ops.rounded(b, 0),
    lambda a, b: ops.choose(ops.less(a, b), a, F(0)),
    ops.smaller,
    ops.larger,
]
TERMS = st.recursive(
    st.sampled_from([*LEAVES, F(0), F(2), F(-1, 2)]),
    lambda inner: st.builds(lambda f, a, b: f(a, b), st.sampled_from(OPERATIONS), inner, inner),
    max_leaves=8,
)


@settings(max_examples=400)
@given(TERMS, st.lists(st.fractions(0, 3, max_denominator=8), min_size=4, max_size=4))
def test_any_term_lies_within_its_bounds(term, sizes):
    values = [sizes[0] * 7 - 9, sizes[1] ** 3, sizes[2], -1 - sizes[3]]
    (value,) = Program([term])(dict(zip(LEAVES, values, strict=True)))
    assert value is None or value in Bounds().of(term)


KPIS = """
    contract: {grant: {type: money, at_least: 0}}
    kpis:
      x: {type: percent}
      ebit: {type: money}
      plan: {type: money, above: 0}
      price: {type: price, above: 0, at_most: 100}
      goals:
        type: goals
        max_items: 3
        fields: {score: {type: percent, at_least: 10%, at_most: 200%}}
    decisions:
      modifier: {type: percent, at_least: 80%, at_most: 120%, default: 100%}
      extra: {type: money, at_least: 0, default: 0}
    requirements: [{require: "ebit <= 9 * plan", message: Too much.}]
    """


def outlook(amount, rest="", **member):
    component = f"{{kind: short_term, target: grant, amount: '{amount}'}}"
    plan = plan_of(dedent(KPIS) + f"components: {{bonus: {component}}}\n{rest}")
    result = validate(*one_member(plan, terms={"grant": 100_000}, **member), 2025)
    return result.members[0], next(x for x in result.findings if x.id == "pay-maximum")


@pytest.mark.parametrize(
    ("amount", "least", "most"),
    [
        ("target * if(x > 200%, 200%, if(x < 0%, 0%, x))", 0, 200_000),
        ("target * if(x < 80%, 0%, if(x > 120%, 200%, 100% + 5 * (x - 100%)))", 0, 200_000),
        ("target * if(x >= 50% and x <= 150%, x, 60%)", 50_000, 150_000),
        ("target * if(x - 100% > 30%, 130%, max(x, 0%))", 0, 130_000),
        ("target * if(ebit > 2 * plan, 200%, max(ebit, 0) / plan)", 0, 200_000),
        ("target * sum(goals.weight * goals.score)", 10_000, 200_000),
        ("target * sum(if(goals.score > 50%, goals.weight * goals.score, 0%))", 0, 200_000),
        ("target * sum(goals.score)", 10_000, 600_000),
        ("round(target / price, 0) * price", 0, 100_050),  # and half a share at 100
        ("ceil(target / price) * price", 0, 100_100),
        ("target * (max(ebit, 0) / plan)", 0, 900_000),
        ("target * modifier + extra", 80_000, 120_000),
        ("target * if(x > 200%, x, 0%)", 0, "unbounded"),
    ],
)
def test_what_intervals_alone_cannot_bound(amount, least, most):
    found = outlook(amount)[0].range
    assert (found.minimum, found.maximum) == (least, most)


def test_a_decision_is_varied_unless_it_is_given_and_any_other_is_named():
    free = outlook("target * modifier + extra")[0].range
    assert (free.target, free.assumed) == (100_000, {"extra": "0.00"})
    given = outlook("target * modifier", years={2025: {"modifier": "90%"}})[0].range
    assert (given.minimum, given.maximum, given.assumed) == (90_000, 90_000, {})


def test_the_maximum_can_bite_only_where_inputs_show_it():
    maximum = "maximum: {limit: 110_000, cut: [bonus]}"
    member, finding = outlook("target * modifier", maximum)
    assert (member.cut.inputs, member.cut.above_the_limit) == ({"modifier": "120%"}, 10_000)
    assert "can bite" in finding.message
    # The two add up to the target whatever x is, which bounds cannot see.
    member, finding = outlook("if(x < 0%, target, 0) + if(x >= 0%, target, 0)", maximum)
    assert (member.range.cut_possible, member.cut) == (True, None)
    assert "may bite" in finding.message
