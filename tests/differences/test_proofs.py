"""What is proved to be the same, and the near misses that must not be."""

import pytest

from differences.two_plans import (
    MONEY,
    SCORE,
    amount,
    bonus,
    compared,
    payment,
    reading,
    verdict,
)

OTHER = {"kpis.other": SCORE}


def gate(test):
    return {"bonus.only_if": test}


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("result + other + 5%", "5% + (other + result)", "proved"),
        ("result * (other * 2)", "other * (2 * result)", "proved"),
        ("min(result, min(other, 90%))", "min(90%, other, result)", "proved"),
        ("min(result, max(other, 90%))", "min(90%, other, result)", "changed"),
        ("(result + other) * 2", "result + other * 2", "changed"),
        ("200% + result - other", "200% + other - result", "changed"),
        ("result[year - 1]", "result[year - 2]", "changed"),
        ("result", "other", "changed"),
        ("200% + -result", "200% + result", "changed"),
    ],
)
def test_only_sums_products_and_limits_lose_their_order(old, new, expected):
    found = bonus(OTHER | amount(f"1_000 EUR * ({old})"), amount(f"1_000 EUR * ({new})"))
    assert verdict(found) == expected


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("result > 80%", "80% < result", "proved"),
        ("result >= 80%", "80% <= result", "proved"),
        ("result >= 80%", "result > 80%", "changed"),
        ("result < 80%", "80% < result", "changed"),
        ("result > 80%", "result < 80%", "changed"),
        ("role = 'chair'", "'chair' = role", "proved"),
        ("role <> 'chair'", "'chair' <> role", "proved"),
        ("role = 'chair'", "role <> 'chair'", "changed"),
        ("role in ('chair')", "role = 'chair'", "proved"),
        ("role in ('chair', 'member')", "role = 'member' or role = 'chair'", "proved"),
        ("role in ('chair', 'member')", "role = 'chair'", "changed"),
        ("result > 80% and salary > 0", "salary > 0 and result > 80%", "proved"),
        ("result > 80% and salary > 0", "salary > 0 or result > 80%", "changed"),
    ],
)
def test_a_comparison_can_be_turned_round_but_not_reversed(old, new, expected):
    assert verdict(bonus(gate(old), gate(new))) == expected


def criteria(**rules):
    return {"bonus.amount": None, "bonus.target": 1_000, "bonus.criteria": rules}


def weighted(first, second):
    return criteria(
        a={"weight": first, "formula": "result"}, b={"weight": second, "formula": "other"}
    )


def by_reading(**cases):
    return amount({"by": "share", "cases": cases})


def bank(**keys):
    value = {"formula": "bank[year - 1] / 2 + 100 EUR * result", "opening": 0, "first_year": 2024}
    return {"values.bank": value | keys} | amount("bank")


LINE = {"measure": "result", "curve": {"linear": {"50%": "0%", "150%": "200%"}}}
SHARE = {"readings.share": reading("all", "half")} | by_reading(all="salary", half="salary / 2")
BY_ROLE = amount({"by": "role", "cases": {"chair": "salary", "member": "salary / 2"}})
BASE = {"components.base": {"kind": "salary", "amount": "salary"}} | amount("award.base / 2")
PROVED = {
    "a named value": ({}, {"values.it": "result * 1_000 EUR"} | amount("it")),
    "a cap": ({"bonus.cap": 900}, {"bonus.cap": None} | amount("min(900, 1_000 EUR * result)")),
    "a floor": ({"bonus.floor": 9}, {"bonus.floor": None} | amount("max(9, 1_000 EUR * result)")),
    "a gate": (
        gate("result > 80%"),
        {"bonus.only_if": None} | amount("if(result > 80%, 1_000 EUR * result, 0)"),
    ),
    "a sole criterion": ({}, criteria(a={"formula": "result"})),
    "a sole criterion with its weight": ({}, criteria(a={"weight": "100%", "formula": "result"})),
    "weights": (
        OTHER | amount("1_000 EUR * (other * 70% + result * 30%)"),
        weighted("30%", "70%"),
    ),
    "a reading that is settled": (SHARE, amount("salary")),
    "a constant worked out": (amount("2 * 500 EUR"), amount("1_000")),
    "the default measure of time": ({"bonus.prorate": True}, {"bonus.prorate": {"by": "months"}}),
    "a bank that is the same": (bank(), {"bonus.label": "Bonus"}),
}
CHANGED = {
    "a cap for a floor": ({"bonus.cap": 900}, {"bonus.cap": None, "bonus.floor": 900}),
    "what a gate pays otherwise": (
        gate("result > 80%"),
        {"bonus.only_if": None} | amount("if(result > 80%, 1_000 EUR * result, 1)"),
    ),
    "a rounding": (amount({"formula": "salary / 7", "round_to": 10}), amount("salary / 7")),
    "weights": (OTHER | weighted("30%", "70%"), weighted("70%", "30%")),
    "a point of a curve": (criteria(a=LINE), {"bonus.criteria.a.curve.linear.150%": "190%"}),
    "a cliff": (criteria(a=LINE), {"bonus.criteria.a.curve.above": "0%"}),
    "one role's case": (BY_ROLE, {"bonus.amount.cases.chair": "2 * salary"}),
    "a reading's default": (SHARE, {"readings.share.default": "half"}),
    "an award that it builds on": (BASE, {"components.base.amount": "2 * salary"}),
    "a malus": ({}, {"bonus.malus": "10%"}),
    "a grant": ({}, {"bonus.granted_if": "role = 'chair'"}),
    "what a ground keeps": (
        {"bonus.forfeited": [{"if": "result < 50%", "keeps": "10%"}]},
        {"bonus.forfeited": [{"if": "result < 50%", "keeps": "20%"}]},
    ),
    "the period": (amount("1_000 EUR * mean(result[period])"), {"bonus.period": "2 years"}),
    "a bank's opening": (bank(), bank(opening=80)),
    "a bank's first year": (bank(), bank(first_year=2023)),
    "a default": (
        {"contract.salary": MONEY | {"default": 1}} | amount("salary"),
        {"contract.salary.default": 2},
    ),
    "the measure of service": (
        amount("salary * years_paid(year_start(year), year_end(year))"),
        {"readings.proration.default": "days"},
    ),
}


@pytest.mark.parametrize("name", PROVED)
def test_another_way_to_write_a_rule_is_proved(name):
    found = bonus(*PROVED[name])
    assert (found.pay, found.proved, found.probes) == ("same", True, 0)


@pytest.mark.parametrize("name", CHANGED)
def test_a_change_in_any_part_of_a_rule_is_found(name):
    found = bonus(*CHANGED[name])
    assert (found.pay, found.proved) == ("changed", False)
    assert found.example.old != found.example.new


def test_a_target_stays_as_granted_over_the_period_and_a_term_does_not():
    old = {"bonus.period": "2 years", "bonus.target": "salary"}
    old |= amount("sum((target * result)[period])")
    assert bonus(old, amount("sum((salary * result)[period])")).pay == "changed"
    assert bonus(old | amount("target * result"), amount("salary * result")).proved


UNITS = {
    "bonus.amount": None,
    "bonus.due": "year + 1",
    "bonus.units": {"granted": "10.5", "factor": "result", "price": "20 EUR per share"},
}


@pytest.mark.parametrize(
    ("new", "expected"),
    [
        ({"bonus.units.granted": 11}, "changed"),
        ({"bonus.units.rounding": "down"}, "changed"),
        ({"bonus.units.factor": "result / 2"}, "changed"),
        ({"bonus.units.price": "21 EUR per share"}, "changed"),
        ({"bonus.units.exercise_price": "5 EUR per share"}, "changed"),
        ({"bonus.cap": 300}, "changed"),
        ({"bonus.label": "Shares"}, "proved"),
    ],
)
def test_all_that_bears_on_priced_units_counts(new, expected):
    assert verdict(bonus(UNITS, new)) == expected


def instalments(**second):
    return {
        "bonus.due": [
            {"share": "50%", "due": "year + 1"},
            {"share": "50%", "due": "year + 2", **second},
        ]
    }


@pytest.mark.parametrize(
    ("second", "expected"),
    [
        ({}, "proved"),
        ({"factor": "90%"}, "changed"),
        ({"forfeited": [{"if": "result < 50%"}]}, "changed"),
    ],
)
def test_instalments_change_an_award_only_with_outcomes_of_their_own(second, expected):
    assert verdict(bonus({}, instalments(**second))) == expected


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ({}, {"bonus.kind": "long_term"}, "proved"),
        ({}, {"bonus.period": "2 years"}, "changed"),
        ({}, {"bonus.kind": "salary"}, "changed"),
        ({"bonus.kind": "salary"}, {"bonus.kind": "fringe"}, "proved"),
        ({"bonus.due": "year + 1"}, {"bonus.period": "2 years"}, "proved"),
        ({}, {"bonus.prorate": True}, "proved"),
        ({"bonus.advances": [{"amount": 100, "due": "year"}]}, {"bonus.prorate": True}, "changed"),
    ],
)
def test_the_time_of_payment_rests_on_the_period_only_by_default(old, new, expected):
    assert verdict(bonus(old, new).timing) == expected


MAXIMUM = {"maximum": {"limit": {"chair": 900, "member": 600}, "cut": ["bonus"]}}


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ({}, {"maximum.source": "B.2"}, "proved"),
        ({}, {"readings.proration.default": "days"}, "proved"),
        ({}, {"maximum.lift": 100}, "changed"),
        ({}, {"maximum.changes": "by_time"}, "changed"),
        ({"maximum.changes": "by_time"}, {"readings.proration.default": "days"}, "changed"),
        ({"maximum.prorate": True}, {"maximum.prorate": {"by": "days"}}, "changed"),
    ],
)
def test_a_maximum_rests_on_the_measure_of_time_only_if_it_follows_time(old, new, expected):
    assert verdict(compared(MAXIMUM | old, new).maximum) == expected


@pytest.mark.parametrize(
    ("new", "expected"),
    [
        ({"exit.payments.pay.label": "Severance"}, "proved"),
        ({"exit.payments.pay.kind": "continued_pay"}, "proved"),
        ({"exit.payments.pay.less": None}, "changed"),
        ({"exit.payments.wait": payment(200, "non_compete")}, "changed"),
        ({"exit.payments.pay.due": "year + 1"}, "changed"),
    ],
)
def test_a_payment_on_leaving_rests_on_what_is_set_off_and_when_it_is_due(new, expected):
    old = {
        "exit.payments": {
            "pay": payment("salary", less="wait"),
            "wait": payment(100, "non_compete"),
        }
    }
    assert verdict(compared(old, new).exit_payments["pay"]) == expected
