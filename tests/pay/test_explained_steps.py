"""Which steps `explain` shows, with which figures and sources."""

import pytest

from planengine import explain, explain_exits, explain_payments
from support import changed, one_member, plan_of, refusal

PLAN = {
    "contract": {"salary": {"type": "money", "default": 1_200}},
    "kpis": {"profit": {"type": "money"}},
    "components": {
        "salary": {"kind": "salary", "amount": "salary"},
        "bonus": {"kind": "short_term", "source": "4", "amount": "profit"},
    },
}
MAXIMUM = {"maximum": {"limit": 1_500, "cut": ["bonus"], "source": "9"}}
OPEN = {"bonus.amount": "profit[year + 1]"}
CAP = {"maximum.caps.variable": {"of": ["bonus"], "limit": 550, "cut": ["bonus"], "label": "Cash"}}


def given(changes, /, *others, **member):
    changes = {key.replace("bonus.", "components.bonus."): x for key, x in changes.items()}
    return one_member(plan_of(changed(PLAN, changes)), {2025: {"profit": 600}}, *others, **member)


def working(component, changes, /, *others, **member):
    (found,) = explain(*given(changes, *others, **member), 2025, component=component).workings
    return found


def steps(stage, changes, /, **member):
    return [each for each in working("bonus", changes, **member).steps if each.stage == stage]


def values(found):
    return [each.value for each in found]


def test_an_input_shows_its_file_and_a_default_says_that_it_is_one():
    changes = {"bonus.amount": "profit + salary + profit[year + 1]"}
    (read,), (default,), (missing,) = (steps(x, changes) for x in ("input", "default", "missing"))
    assert values([read, default, missing]) == ["600.00", "1,200.00", None]
    assert (read.source.startswith("kpis.yaml:"), default.source) == (True, "default")


def test_the_role_and_the_dates_of_service_are_no_steps():
    found = steps("input", {"bonus.amount": "if(role = 'member', profit, 0)"})
    assert [each.name for each in found] == ["profit"]


@pytest.mark.parametrize(
    ("amount", "formula", "worked"),
    [("profit / 2", "profit / 2", "600.00 / 2"), ("profit", "", "")],
)
def test_a_formula_is_shown_where_it_says_more_than_its_value(amount, formula, worked):
    (step,) = steps("value", {"bonus.amount": amount})
    assert (step.formula, step.working, step.source) == (formula, worked, "4")


@pytest.mark.parametrize(
    ("key", "limit", "shown"),
    [("floor", 600, []), ("floor", 601, ["601.00"]), ("cap", 900, ["600.00"])],
)
def test_a_floor_is_shown_if_it_bites_and_a_cap_always(key, limit, shown):
    assert values(steps(key, {f"bonus.{key}": limit})) == shown


def test_a_reading_is_shown_with_its_choice_and_meaning():
    reading = {"question": "How much?", "choices": {"all": "All of it", "half": "Half of it"}}
    changes = {
        "readings.share": reading | {"default": "half", "reason": "It is cautious."},
        "bonus.amount": {"by": "share", "cases": {"all": "profit", "half": "profit / 2"}},
    }
    (step,) = steps("reading", changes)
    assert (step.name, step.working) == ("share", "Half of it")


def test_proration_is_a_step_only_for_part_of_a_year():
    assert steps("proration", {"bonus.prorate": True}) == []
    (step,) = steps("proration", {"bonus.prorate": True}, start="2025-10-01")
    assert (step.value, step.source) == ("150.00", "4")


def test_each_stretch_of_a_year_is_named_by_its_days():
    changes = {"bonus.prorate": True, "bonus.amount": "salary / 2"}
    first, second = steps("value", changes, changes=[{"from": "2025-07-01", "salary": 2_000}])
    assert values([first, second]) == ["600.00", "1,000.00"]
    assert ("2025-06-30" in first.title, "2025-07-01" in second.title) == (True, True)


def test_rounding_to_the_cent_has_no_clause_and_that_of_units_has_the_components():
    (cents,) = steps("rounding", {"bonus.amount": "profit / 7"})
    assert (cents.value, cents.source) == ("85.71", "")
    units = {"granted": "10.5", "rounding": "down", "price": "2 EUR per share"}
    changes = {"bonus.amount": None, "bonus.due": "year + 1", "bonus.units": units}
    assert [(x.value, x.source) for x in steps("rounding", changes)] == [("10", "4")]
    assert steps("rounding", changes | {"bonus.units.granted": 10}) == []


@pytest.mark.parametrize(
    ("rule", "sign", "value"), [("divide_by", "/", "250.00"), ("multiply_by", "×", "1,000.00")]
)
def test_a_conversion_shows_its_rate(rule, sign, value):
    changes = {"exchange_rates.USD": {rule: 2, "source": "2"}, "bonus.amount": "salary"}
    found = steps("value", changes, terms={"salary": "500 USD"})
    assert (f"500.00 USD {sign} 2", value, "2") in [(x.working, x.value, x.source) for x in found]


def test_the_maximum_shows_what_counts_the_cut_and_what_remains():
    changes = MAXIMUM | {"maximum.limit": 1_000, "components.car": {"kind": "fringe", "amount": 0}}
    found = working("maximum", changes)
    assert (found.member, found.amount, found.status) == ("ceo", 1_000, "final")
    total, cut, excess = found.steps[-3:]
    assert values([total, cut, excess]) == ["1,800.00", "600.00", "200.00"]
    assert (total.working, total.source) == ("1,200.00 + 600.00", "9")


def test_an_open_maximum_shows_no_cut():
    found = working("maximum", MAXIMUM | OPEN)
    assert (found.status, found.steps[-1].value) == ("open", None)


def test_a_lifted_maximum_shows_the_limit_in_all():
    found = working("maximum", MAXIMUM | {"maximum.lift": 100}).steps
    assert values(found[-4:]) == ["1,600.00", "1,800.00", "200.00", "0.00"]


def test_a_further_cap_is_named_by_its_label_and_on_a_board_by_its_member():
    def titles(found):
        return [each.title for each in found.steps if each.value == "50.00"]

    (alone,) = titles(working("maximum", MAXIMUM | CAP))
    assert ("Cash" in alone, "ceo" in alone) == (True, False)
    board = MAXIMUM | CAP | {"maximum.limit": None, "maximum.board_limit": 9_000}
    found = working("maximum", board, {"id": "cfo"})
    first, second = titles(found)
    assert (found.member, "ceo" in first, "cfo" in second) == ("board", True, True)


def test_only_the_members_asked_for_are_explained():
    board = {"maximum": {"board_limit": 9_000, "cut": ["bonus"]}}
    found = explain(*given(board, {"id": "cfo"}), 2025, members=["cfo"]).workings
    assert [(each.member, each.component) for each in found] == [
        ("cfo", "salary"),
        ("cfo", "bonus"),
        ("board", "maximum"),
    ]


def test_a_plan_without_a_maximum_has_none_to_explain():
    assert "maximum" in refusal(working, "maximum", {})


@pytest.mark.parametrize("how", [explain, explain_payments])
def test_the_steps_follow_the_reading_chosen(how):
    plan, inputs = given({"components.salary.prorate": True}, start="2025-10-20")
    found = how(plan, inputs, 2025, component="salary", readings={"proration": "days"})
    assert found.workings[0].amount == 240  # 73 of 365 days
    assert "240.00" in values(found.workings[0].steps)


@pytest.mark.parametrize(("reason", "amount"), [("dismissal", 240), ("cause", 0)])
def test_a_payment_on_leaving_has_steps_even_if_nothing_is_owed(reason, amount):
    case = {"reasons": ["dismissal"], "amount": "salary * years_paid(start, last_day)"}
    plan, inputs = given(
        {"exit.payments.pay": {"kind": "severance", "cases": [case]}},
        start="2025-10-20",
        exit={"date": "2025-12-31", "reason": reason},
    )
    (found,) = explain_exits(plan, inputs, readings={"proration": "days"}).workings
    assert (found.amount, found.steps[-1].value) == (amount, f"{amount}.00")
