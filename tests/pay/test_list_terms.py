"""Terms that are lists or goals, where they change, have a default, or wait for a day."""

import pytest

from planengine import diff, run, validate
from support import changed, one_member, plan_of, refusal
from workbooks import Spreadsheet


def goals(*results):
    weight = f"{100 // len(results)}%"
    return [{"name": f"Aim {x}", "weight": weight, "result": f"{x}%"} for x in results]


PLAN = {
    "contract": {
        "perks": {"type": "list", "of": "money"},
        "aims": {"type": "goals", "fields": {"result": {"type": "percent"}}, "default": goals(90)},
    },
    "kpis": {"day": {"type": "date"}},
    "components": {"pay": {"kind": "short_term", "label": "Bonus", "source": "1"}},
}
PERKS_THEN, AIMS_THEN = "term_on(perks, day[year + 1])", "term_on(aims, day[year + 1])"
PERKS = f"sum({PERKS_THEN})"
AIMS = f"1_000 EUR * sum({AIMS_THEN}.weight * {AIMS_THEN}.result)"


def paying(amount):
    return plan_of(changed(PLAN, {"components.pay.amount": amount}))


def member(amount, day, change):
    changes = [{"from": "2025-07-01", **change}] if change else []
    kpis = {"2026": {"day": day}} if day else None
    return one_member(paying(amount), kpis, terms={"perks": [1_000, 2_000]}, changes=changes)


CHANGES = [
    (PERKS, {"perks": [1_000, 4_000]}, 3_000, 5_000),
    (PERKS, {"perks": [700]}, 3_000, 700),
    (PERKS, {"perks": []}, 3_000, 0),
    (f"100 EUR * count({PERKS_THEN})", {"perks": [1, 2, 3]}, 200, 300),
    (AIMS, {"aims": goals(120)}, 900, 1_200),
    (AIMS, {"aims": goals(100, 140)}, 900, 1_200),
]


@pytest.mark.parametrize(("amount", "change", "before", "after"), CHANGES)
def test_a_list_that_changes_waits_for_the_day(tmp_path, amount, change, before, after):
    plan, inputs = member(amount, None, change)
    assert run(plan, inputs, 2025).members[0].components["pay"].status == "open"
    assert Spreadsheet(tmp_path, plan, inputs, 2025).amount("Bonus") == "open"
    for day, expected in (("2025-06-30", before), ("2025-07-01", after)):
        plan, inputs = member(amount, day, change)
        assert run(plan, inputs, 2025).members[0].total == expected
        assert Spreadsheet(tmp_path, plan, inputs, 2025).amount("Bonus") == expected


@pytest.mark.parametrize(
    ("amount", "change", "expected"),
    [(PERKS, None, 3_000), (PERKS, {"aims": goals(120)}, 3_000), (AIMS, {"perks": [1]}, 900)],
)
def test_a_list_that_never_changes_needs_no_day(amount, change, expected):
    assert run(*member(amount, None, change), 2025).members[0].total == expected


@pytest.mark.parametrize("amount", [PERKS, AIMS])
def test_such_a_plan_can_be_validated_and_compared(amount):
    assert validate(paying(amount)).findings
    assert diff(paying(amount), paying(f"2 * {amount}")).changes


def test_a_choice_between_goals_is_told_to_name_a_field():
    assert "goals.result" in refusal(paying, "count(if(day > start, aims, aims)) * 1 EUR")
