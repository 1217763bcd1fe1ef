from dataclasses import replace
from decimal import Decimal
from fractions import Fraction as F
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from boards import contracts
from planengine import InputError, load_plan, shipped
from planengine.algebra import ops
from planengine.algebra.program import Program
from planengine.analysis.bounds import Bounds
from planengine.analysis.probes import Probes
from planengine.analysis.ranges import open_basis, pay_ranges
from planengine.analysis.sample_prices import with_flat_prices
from planengine.analysis.samples import Sampler
from planengine.analysis.situations import SampleLens, Situation
from planengine.inputs.model import Inputs
from planengine.language.declarations import Input, Limits, Section, Unknown
from planengine.language.types import NUMBER
from planengine.pay.examples import examples, read_example
from planengine.pay.member_year import MemberYear
from support import PLANS, ROOT, example, inputs_of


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
    bounds, sampler = pay_ranges(basis, year)[member.id].components, Sampler([plan], year)

    def awards(at):
        lens = SampleLens(sampler, Situation(member), basis.lens.is_open, at)
        priced = with_flat_prices(inputs, [plan], year)
        return MemberYear(replace(basis, inputs=priced, lens=lens), member, year).awards()

    probes, random, paid = Probes(sampler, [each.amount for each in awards(None)], []), Random(1), 0
    for _ in range(100):
        at, knob = probes.at_random(random), random.choice(probes.knobs)
        try:
            found = awards(knob.turned(at, random.choice([*probes.extremes(knob), at[knob.first]])))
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
    Unknown(Input(f"x{n}", Section.KPIS, NUMBER, limits=each)) for n, each in enumerate(LIMITS)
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
