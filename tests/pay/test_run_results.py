"""What `run` tells about each component beside its amount."""

import pytest

from planengine import run, validate
from support import changed, one_member, plan_of

PLAN = {
    "contract": {"salary": {"type": "money", "default": 1_000}},
    "kpis": {"score": {"type": "percent"}},
    "components": {
        "salary": {"kind": "salary", "amount": "salary"},
        "award": {
            "kind": "long_term",
            "source": "4",
            "target": 400,
            "criteria": {"it": {"formula": "score"}},
        },
    },
}
OPEN = {"award.criteria.it.formula": "score[year + 1]"}
UNITS = {
    "award.form": "virtual_shares",
    "award.due": "year + 1",
    "award.units": {"granted": 10, "price": "2 EUR per share"},
}
DISMISSED = {"exit": {"date": "2026-06-30", "reason": "dismissal"}}


def result(changes, *others, score="150%", readings=None, **member):
    changes = {key.replace("award.", "components.award."): x for key, x in changes.items()}
    plan, inputs = one_member(
        plan_of(changed(PLAN, changes)), {2025: {"score": score}}, *others, **member
    )
    return run(plan, inputs, 2025, readings=readings)


def award(changes, **options):
    return result(changes, **options).members[0].components["award"]


@pytest.mark.parametrize(("score", "shown"), [("12.3449%", "12.34%"), ("12.3450%", "12.35%")])
def test_an_achievement_is_shown_to_two_decimals(score, shown):
    assert award({}, score=score).achievement == shown


def test_a_plain_award_has_nothing_else_to_tell():
    found = award({})
    assert (found.amount, found.status, found.waits_for, found.instalments) == (
        600,
        "final",
        (),
        (),
    )
    assert (found.malus, found.units) == (None, None)
    assert (found.forfeited_because, found.partly_lapsed_because) == (None, None)


def test_a_malus_of_everything_is_shown():
    found = award({"award.malus": "100%"})
    assert (found.amount, found.malus) == (0, "100%")


def test_a_forfeited_award_names_its_ground_and_that_clause():
    ground = {"if": "exit_reason = 'dismissal'", "text": "Left early", "source": "7"}
    found = award({"award.forfeited": [ground]}, **DISMISSED)
    assert (found.status, found.forfeited_because, found.source) == ("forfeited", "Left early", "7")


def test_an_award_that_lapses_in_part_is_final_and_says_why():
    ground = {"if": "exit_reason = 'dismissal'", "text": "Left early", "keeps": "25%"}
    found = award({"award.forfeited": [ground]}, **DISMISSED)
    assert (found.amount, found.status, found.partly_lapsed_because) == (150, "final", "Left early")


@pytest.mark.parametrize(
    ("changes", "at_target"),
    [
        ({}, 1_600),
        (OPEN, 1_400),
        (OPEN | {"award.granted_if": "salary > 1_000"}, 1_000),
        (OPEN | {"award.target": None, "award.amount": "400 EUR * achievement"}, None),
    ],
)
def test_the_total_at_target_counts_only_open_awards_at_their_target(changes, at_target):
    assert result(changes).members[0].total_at_target == at_target


@pytest.mark.parametrize(
    ("changes", "granted", "earned"),
    [
        (UNITS, 10, 15),
        (UNITS | OPEN, 10, None),
        (UNITS | {"award.units": {"granted": 10}}, 10, None),
        (UNITS | {"award.units": {"earned": 12}}, None, 12),
    ],
)
def test_units_are_shown_as_far_as_they_are_known(changes, granted, earned):
    units = award(changes).units
    assert (units.granted, units.earned) == (granted, earned)


@pytest.mark.parametrize(
    ("rounding", "exact", "granted"),
    [
        ("down", "10.9", 10),
        ("up", "10.1", 11),
        ("up", "10", 10),
        ("nearest", "10.49", 10),
        ("nearest", "10.5", 11),
    ],
)
def test_units_are_rounded_as_the_plan_says(rounding, exact, granted):
    changes = UNITS | {"award.units.granted": exact, "award.units.rounding": rounding}
    assert award(changes).units.granted == granted


GRADED = UNITS | {
    "award.due": [
        {"share": "20%", "due": "year + 1", "source": "4a"},
        {"share": "40%", "due": "year + 2", "factor": "score[year + 1]", "source": "4b"},
        {
            "share": "40%",
            "due": "year + 3",
            "forfeited": [{"if": "exit_reason = 'dismissal'", "source": "7"}],
        },
    ]
}


def test_each_instalment_with_an_outcome_of_its_own_gets_a_line():
    found = [
        (x.due, x.status, x.amount, x.units.granted, x.units.earned, x.source)
        for x in award(GRADED, **DISMISSED).instalments
    ]
    assert found == [
        ("2026", "final", 6, 2, 3, "4a"),  # 2 units × 150% × 2.00
        ("2027", "open", None, 4, None, "4b"),
        ("2028", "forfeited", 0, 4, 0, "7"),
    ]


def test_an_instalment_that_waits_for_its_price_shows_no_units_earned():
    changes = UNITS | {"award.units.price": "2 EUR per share * score[year + 1]"}
    (found,) = award(changes).instalments
    assert (found.status, found.units.granted, found.units.earned) == ("open", 10, None)


def test_an_award_that_is_not_granted_has_no_instalments():
    assert award(GRADED | {"award.granted_if": "salary > 1_000"}).instalments == ()


CAPPED = {
    "maximum": {
        "limit": 1_300,
        "cut": ["award"],
        "caps": {
            "variable": {"of": ["award"], "limit": "salary / 2", "cut": ["award"]},
            "fixed": {"of": ["salary"], "limit": 2_000, "cut": ["salary"]},
        },
    }
}


def test_each_further_cap_has_its_own_limit_and_cut():
    (member,) = result(CAPPED).members
    assert {name: (x.limit, x.cut) for name, x in member.caps.items()} == {
        "variable": (500, 100),
        "fixed": (2_000, 0),
    }
    assert (member.maximum.limit, member.maximum.cut) == (1_300, 200)
    assert member.components["award"].cut == 300


def test_a_limit_for_the_board_stands_at_the_top_and_the_caps_with_each_member():
    changes = CAPPED | {"maximum.limit": None, "maximum.board_limit": 9_000}
    found = result(changes, {"id": "cfo", "terms": {"salary": 800}})
    assert (found.maximum.limit, [each.maximum for each in found.members]) == (9_000, [None, None])
    assert [each.caps["variable"].limit for each in found.members] == [500, 400]


def test_an_open_maximum_says_what_it_waits_for():
    maximum = result(CAPPED | OPEN).members[0].maximum
    assert (maximum.limit, maximum.cut, maximum.waits_for) == (1_300, None, ("score[2026]",))


@pytest.mark.parametrize(
    ("readings", "used"), [({}, ("months", True)), ({"proration": "days"}, ("days", False))]
)
def test_the_grounds_say_whether_a_reading_is_the_default(readings, used):
    found = result({"award.prorate": True}, readings=readings, start="2025-07-01")
    assert [(each.choice, each.is_default) for each in found.grounds.readings] == [used]


def test_a_year_that_starts_with_an_unpaid_time_is_paid_on_the_later_terms():
    unpaid = [{"from": "2025-01-01", "to": "2025-06-30"}]
    raised = [{"from": "2025-07-01", "salary": 3_000}]
    plan = plan_of(changed(PLAN, {"components.salary.prorate": True, "components.award": None}))
    assert run(*one_member(plan, unpaid=unpaid, changes=raised), 2025).members[0].total == 1_500


@pytest.mark.parametrize(("test", "target"), [("salary > 0", 1_400), ("salary < 0", 1_000)])
def test_target_pay_counts_an_award_only_if_it_is_granted(test, target):
    plan = plan_of(changed(PLAN, {"components.award.granted_if": test}))
    (member,) = validate(*one_member(plan), 2025).members
    assert member.range.target == target


def test_json_has_money_as_text_and_null_for_what_is_open():
    (member,) = result(OPEN).to_json()["members"]
    assert (member["settled"], member["total"]) == ("1000.00", None)
    assert member["components"]["award"]["waits_for"] == ["score[2026]"]
