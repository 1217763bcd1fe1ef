"""Verdicts on the maximum, on the time of payment, on regrouped parts and under other readings."""

import pytest

from differences.two_plans import amount, bonus, compared, payment, reading, verdict

MAXIMUM = {"maximum": {"limit": 900, "cut": ["bonus"]}}
CAR = {"kind": "fringe", "amount": 0}


@pytest.mark.parametrize(
    ("old", "new", "pay"), [({}, MAXIMUM, "added"), (MAXIMUM, {"maximum": None}, "removed")]
)
def test_a_maximum_that_only_one_plan_has(old, new, pay):
    assert compared(old, new).maximum.pay == pay


def test_plans_without_a_maximum_get_no_verdict_on_it():
    assert compared({}, {}).maximum is None


def test_a_lower_maximum_is_shown_by_what_it_cuts():
    example = compared(MAXIMUM | amount(1_000), {"maximum.limit": 800}).maximum.example
    assert ("bonus" in example.figure, example.old, example.new) == (True, 100, 200)


def test_a_maximum_that_cuts_nothing_is_shown_by_what_stays_above_it():
    old = MAXIMUM | amount(0) | {"components.base": {"kind": "salary", "amount": 1_000}}
    example = compared(old, {"maximum.limit": 800}).maximum.example
    assert ("above" in example.figure, example.old, example.new) == (True, 100, 200)


def test_where_the_awards_never_agree_the_limits_are_compared():
    example = compared(
        MAXIMUM | amount(1_000), amount(1_100) | {"maximum.limit": 800}
    ).maximum.example
    assert ("limit" in example.figure, example.old, example.new) == (True, 900, 800)


def test_equal_limits_do_not_make_up_for_awards_that_never_agree():
    new = amount(1_100) | {"maximum.cut_in": "proportion"}
    assert compared(MAXIMUM | amount(1_000), new).maximum.pay == "undecided"


def test_another_award_does_not_make_the_maximum_another():
    new = {"bonus.cap": 1_500, "maximum.limit": "900 + 0 * salary"}
    assert verdict(compared(MAXIMUM, new).maximum) == "same"


@pytest.mark.parametrize(("before", "after"), [(None, CAR), (CAR, None)])
def test_a_component_that_pays_nothing_leaves_the_cuts_comparable(before, after):
    old = MAXIMUM | amount(1_000) | {"components.car": before}
    new = {"components.car": after, "maximum.limit": "900 + 0 * salary"}
    assert verdict(compared(old, new).maximum) == "same"


def shares(*parts):
    return {"bonus.due": [{"share": share, "due": due} for share, due in parts]}


def figures(example):
    """By the year or day with which each figure's name ends."""
    found = [(example.figure, example.old, example.new)]
    found += [(each.name, each.old, each.new) for each in example.other_figures]
    return {name.split()[-1]: (old, new) for name, old, new in found}


def advance(*amounts):
    return {"bonus.advances": [{"amount": each, "due": "year"} for each in amounts]}


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ({}, {"bonus.due": "year + 2"}, {"2026": (1_000, 0), "2027": (0, 1_000)}),
        ({"bonus.due": "year + 2"}, {"bonus.due": None}, {"2026": (0, 1_000), "2027": (1_000, 0)}),
        (
            shares(("50%", "year + 1"), ("50%", "year + 2")),
            shares(("30%", "year + 1"), ("70%", "year + 2")),
            {"2026": (500, 300), "2027": (500, 700)},
        ),
        (advance(100), advance(100, 150), {"2025": (100, 250), "2026": (900, 750)}),
    ],
)
def test_a_moved_payment_is_shown_where_it_was_and_where_it_is(old, new, expected):
    example = bonus(amount(1_000) | old, new).timing.example
    assert (figures(example), example.command) == (expected, "ledger")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ({}, shares(("40%", "date(year + 1, 3, 1)"), ("60%", "date(year + 1, 9, 1)"))),
        (advance(100), advance(40, 60)),
        ({}, {"bonus.due": "year + 1"} | amount("0.5 EUR * result")),
        ({}, {"bonus.due": "year + 1", "bonus.only_if": "result > 100%"}),
        (
            {"bonus.only_if": "result > 100%"},
            {"bonus.due": "if(result > 100%, year + 1, year + 2)"},
        ),
        ({"bonus.only_if": "result > 100%"} | advance(100), advance("if(result > 100%, 100, 50)")),
    ],
)
def test_the_time_of_payment_is_the_same_if_it_agrees_wherever_both_plans_pay(old, new):
    assert verdict(bonus(old, new).timing) == "same"


@pytest.mark.parametrize(
    ("old", "pay"), [("date(year + 1, 3, 31)", "changed"), ("year + 1", "same"), (None, "same")]
)
def test_days_of_payment_are_compared_only_if_both_plans_name_them(old, pay):
    assert bonus({"bonus.due": old}, {"bonus.due": "date(year + 1, 4, 30)"}).timing.pay == pay


def test_a_payment_of_cents_can_be_moved_too():
    assert bonus(amount("0.50"), {"bonus.due": "year + 2"}).timing.pay == "changed"


def leaving(old, new):
    return compared({"exit.payments.pay": old}, {"exit.payments.pay": new}).exit_payments["pay"]


@pytest.mark.parametrize(
    ("new", "word", "amounts"),
    [
        (payment("min(salary, 700)"), "", (900, 700)),
        (payment("min(salary, 900)", key="ceiling"), "ceiling", (900, 0)),
    ],
)
def test_a_payment_on_leaving_is_shown_by_what_differs(new, word, amounts):
    example = leaving(payment("min(salary, 900)"), new).example
    assert (word in example.figure, (example.old, example.new)) == (True, amounts)
    assert (example.command, example.members[0]["exit"]["reason"]) == ("exit", "dismissal")


def test_a_later_payment_on_leaving_is_shown_in_both_years():
    example = leaving(
        payment("min(salary, 900)", due="year"), payment("min(salary, 900)", due="year + 1")
    ).example
    assert list(figures(example).values()) == [(900, 0), (0, 900)]


def parts(kind="short_term", **amounts):
    return {f"components.{name}": x and {"kind": kind, "amount": x} for name, x in amounts.items()}


def regrouped(old, new):
    return [(x.kind, x.old, x.new, x.up_to_rounding) for x in compared(old, new).regrouped]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (parts(bonus=900), parts(bonus=600, extra=300), ("split", ("bonus",), ("bonus", "extra"))),
        (
            parts(bonus=600, extra=300),
            parts(bonus=900, extra=None),
            ("merged", ("bonus", "extra"), ("bonus",)),
        ),
        (
            parts(bonus=600, extra=300, kept=5),
            parts(bonus=500, extra=400),
            ("shifted", ("bonus", "extra"), ("bonus", "extra")),
        ),
        (
            parts(bonus=600) | parts("salary", base=300),
            parts(bonus=500) | parts("salary", base=400),
            ("shifted", ("bonus", "base"), ("bonus", "base")),
        ),
        (
            parts(bonus=900) | parts("salary", base=300),
            parts(bonus=600, extra=300) | parts("salary", base=400),
            ("split", ("bonus",), ("bonus", "extra")),
        ),
        (
            parts(bonus=900),
            parts(bonus=None) | parts("long_term", later=900),
            ("shifted", ("bonus",), ("later",)),
        ),
    ],
)
def test_parts_that_add_up_to_the_same_are_regrouped(old, new, expected):
    assert regrouped(old, new) == [(*expected, False)]


def test_each_kind_is_regrouped_on_its_own_and_then_the_rest_together():
    old = parts(bonus=900) | parts("salary", base=300) | parts("fringe", car=50)
    new = parts(bonus=600, extra=300) | parts("salary", base=310) | parts("fringe", car=40)
    assert [each[:3] for each in regrouped(old, new)] == [
        ("split", ("bonus",), ("bonus", "extra")),
        ("shifted", ("base", "car"), ("base", "car")),
    ]


@pytest.mark.parametrize(("extra", "found"), [("300.01", [True]), ("300.03", []), (301, [])])
def test_the_sum_of_regrouped_parts_may_move_only_by_rounding(extra, found):
    assert [x[-1] for x in regrouped(parts(bonus=900), parts(bonus=600, extra=extra))] == found


@pytest.mark.parametrize("new", [parts(bonus="900.01"), parts(extra=300), parts(extra="0")])
def test_a_lone_change_is_no_regrouping(new):
    assert regrouped(parts(bonus=900), new) == []


def test_a_new_part_of_a_cent_is_no_regrouping():
    assert regrouped(parts(bonus=900), parts(extra="0.01", more="0.00")) == []


def test_payments_on_leaving_can_be_split_too():
    old = {"exit.payments": {"pay": payment("3 * salary")}}
    new = {"exit.payments": {"pay": payment("2 * salary"), "rest": payment("salary")}}
    (found,) = compared(old, new).regrouped
    assert (found.of, found.kind, found.new) == ("leaving", "split", ("pay", "rest"))


def by_reading(**cases):
    return {"readings.share": reading(*cases)} | amount({"by": "share", "cases": cases})


def under_readings(old, new, **options):
    found = bonus(old, new, **options)
    return found.pay, [(x.choice, x.pay, x.in_force) for x in found.depends_on]


def test_a_verdict_says_under_which_reading_it_would_be_another():
    old, new = by_reading(all=900, half=450), by_reading(all=900, half=400)
    assert under_readings(old, new) == ("same", [("all", "same", True), ("half", "changed", False)])
    assert under_readings(old, new, readings={"share": "half"}) == (
        "changed",
        [("all", "same", False), ("half", "changed", True)],
    )


def test_a_reading_that_only_the_old_plan_has_can_be_chosen():
    old, new = by_reading(all=900, half=450), {"readings": None} | amount(450)
    assert bonus(old, new, readings={"share": "half"}).proved


def test_a_verdict_that_holds_under_each_reading_names_none():
    old, new = by_reading(all=900, half=450), by_reading(all=800, half=400)
    assert under_readings(old, new) == ("changed", [])


@pytest.mark.parametrize("new", [by_reading(all=900, whole=900), {"readings": None} | amount(900)])
def test_a_choice_that_only_one_plan_has_is_tried_in_that_plan(new):
    pay, answers = under_readings(by_reading(all=900, half=450), new)
    assert (pay, ("half", "changed", False) in answers) == ("same", True)
