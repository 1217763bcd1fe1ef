import json
from datetime import date
from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st

from boards import RANDOM_MEMBER, RANDOM_YEAR, contracts, days, kpis
from planengine import load_plan, payments, run
from support import edited, inputs_of

RATIONAL = load_plan("rational-2021")
FOR_THE_BOARD = edited(
    "rational-2024",
    ("limit: {chair: 3_500_000, member: 2_500_000}", "board_limit: 5_000_000"),
    ("cut: [lti]", "cut: [lti, sti]"),
)
IN_INSTALMENTS = edited(
    "rational-2024",
    ("due: year + 3", "due: [{share: 100% / 3, due: year + 3}, {share: 200% / 3, due: year + 5}]"),
)
BOARDS = st.lists(RANDOM_MEMBER, min_size=1, max_size=4).map(
    lambda members: [{**each, "id": f"m{n}"} for n, each in enumerate(members)]
)


def result(plan, members, year, **options):
    return run(plan, inputs_of(plan, contracts(*members), kpis(**year)), 2025, **options)


@given(st.sampled_from([RATIONAL, FOR_THE_BOARD]), BOARDS, RANDOM_YEAR)
def test_parts_add_up_and_only_excess_passes_the_maximum(plan, members, year):
    found = result(plan, members, year)
    for each in found.members:
        assert sum(part.amount for part in each.components.values()) == each.total
    limits = (
        [(found.maximum, found.members)]
        if found.maximum
        else [(m.maximum, [m]) for m in found.members]
    )
    for maximum, covered in limits:
        total = sum(each.total for each in covered)
        assert max(total - maximum.limit, 0) == maximum.excess
        assert sum(part.cut for each in covered for part in each.components.values()) == maximum.cut
        assert not maximum.cut or total >= maximum.limit


@given(
    RANDOM_MEMBER,
    RANDOM_YEAR,
    days(date(2025, 7, 1), date(2025, 12, 31)),
    st.sampled_from(["months", "days"]),
)
def test_a_change_that_changes_nothing_changes_nothing(member, year, day, proration):
    split = {**member, "changes": [{"from": day, **member["terms"]}]}
    whole, parts = (
        result(RATIONAL, [each], year, readings={"proration": proration})
        for each in (member, split)
    )
    assert whole.members == parts.members


def backwards(data):
    if isinstance(data, dict):
        return {key: backwards(data[key]) for key in reversed(data)}
    return [backwards(item) for item in reversed(data)] if isinstance(data, list) else data


@given(st.sampled_from([RATIONAL, FOR_THE_BOARD]), BOARDS, RANDOM_YEAR)
def test_order_matters_to_no_more_than_a_tied_cent(plan, members, year):
    files = contracts(*members), kpis(**year)
    turned = (json.dumps(backwards(json.loads(text)), indent=1) for text in files)
    first, second = (run(plan, inputs_of(plan, *each), 2025).members for each in (files, turned))
    slack = Decimal("0.01") if plan is FOR_THE_BOARD else 0
    assert all(
        abs(a.total - b.total) <= slack for a, b in zip(first, reversed(second), strict=True)
    )
    assert sum(each.total for each in first) == sum(each.total for each in second)


@settings(max_examples=30)
@given(st.sampled_from([RATIONAL, FOR_THE_BOARD, IN_INSTALMENTS]), BOARDS, RANDOM_YEAR)
def test_over_a_tranches_life_the_payments_add_up_to_the_award(plan, members, year):
    inputs = inputs_of(plan, contracts(*members), kpis(range(2024, 2033), **year))
    paid = {}
    for when in range(2025, 2031):
        for member in payments(plan, inputs, when).members:
            for each in (x for x in member.payments if x.award_year == 2025):
                paid[member.id, each.component] = (
                    paid.get((member.id, each.component), 0) + each.amount
                )
    for member in run(plan, inputs, 2025).members:
        for name, award in member.components.items():
            assert paid.get((member.id, name), 0) == award.amount
