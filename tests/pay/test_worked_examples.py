"""A plan's own worked examples: what they can be given, and what they can expect."""

import pytest

from planengine.pay.examples import examples, failures
from support import changed, plan_of

MONEY = {"type": "money", "default": 0}
PLAN = {
    "contract": {"salary": MONEY},
    "kpis": {"profit": {"type": "money"}, "score": {"type": "percent", "default": "100%"}},
    "values": {"third": "salary / 900 EUR", "ratio": "2 / 3", "is_chair": "role = 'chair'"},
    "components": {
        "salary": {"kind": "salary", "amount": "salary", "prorate": True},
        "bonus": {
            "kind": "short_term",
            "target": "salary / 2",
            "criteria": {"result": {"formula": "score"}},
            "values": {"twice": "2 * salary"},
            "forfeited": [{"if": "exit_reason = 'cause'"}],
        },
    },
}
LATER = {"components.bonus.amount": "profit[year + 1]"}
MAXIMUM = {"maximum": {"limit": 400, "cut": ["bonus"]}}
SEVERANCE = {
    "exit.payments.severance": {
        "kind": "severance",
        "cases": [{"reasons": ["dismissal"], "amount": "2 * salary"}],
        "due": "year + 1",
    },
    "exit.payments.waiting": {
        "kind": "non_compete",
        "cases": [{"reasons": ["dismissal"], "amount": 7}],
        "due": "year + 1",
    },
}
UNITS = {
    "components.shares": {
        "kind": "long_term",
        "form": "virtual_shares",
        "due": "year + 1",
        "units": {"granted": 10, "factor": "150%", "price": "2 EUR per share"},
    }
}


def leaving(reason):
    return {"member": {"end": "2027-12-31", "exit": {"date": "2025-12-31", "reason": reason}}}


def faults(expect, plan=None, **example):
    """What is wrong with an example whose salary is 300, and whose bonus is therefore 150."""
    example = {"name": "Usual", "given": {"salary": 300}, "expect": expect, **example}
    plan = plan_of(changed(PLAN, {**(plan or {}), "examples": [example]}))
    return [each.message for each in failures(plan, examples(plan)[0])]


@pytest.mark.parametrize(
    ("key", "right", "wrong", "plan", "example"),
    [
        ("bonus", 150, "150.01", {}, {}),
        ("bonus", 150, "open", {}, {}),
        ("bonus", 150, "forfeited", {}, {}),
        ("bonus", "open", 0, LATER, {}),
        ("bonus", "open", "forfeited", LATER, {}),
        ("bonus", "forfeited", "open", {}, leaving("cause")),
        ("total", 450, "449.99", {}, {}),
        ("total", "open", "forfeited", LATER, {}),
        ("bonus.target", 150, 151, {}, {}),
        ("bonus.twice", 600, 300, {}, {}),
        ("bonus.result", "100%", "99%", {}, {}),
        ("bonus.achievement", "100%", "99%", {}, {}),
        ("is_chair", False, True, {}, {}),
        ("is_chair", True, False, {}, {"member": {"role": "chair"}}),
        ("bonus", 100, 150, MAXIMUM, {}),
        ("total", 400, 450, MAXIMUM, {}),
        ("maximum.limit", 400, 450, MAXIMUM, {}),
        ("maximum.cut", 50, 0, MAXIMUM, {}),
        ("shares.units.granted", 10, 15, UNITS, {}),
        ("shares.units.earned", 15, 10, UNITS, {}),
        ("paid.salary.2025", 300, 0, {}, {}),
        ("paid.bonus.2024", 0, 150, {}, {}),
        ("paid.bonus.2025", 0, 150, {}, {}),
        ("paid.bonus.2026", 150, 0, {}, {}),
        ("exit.severance", 600, 0, SEVERANCE, leaving("dismissal")),
        ("exit.severance", 0, 600, SEVERANCE, leaving("cause")),
        ("paid.severance.2025", 0, 600, SEVERANCE, leaving("dismissal")),
        ("paid.severance.2026", 600, 607, SEVERANCE, leaving("dismissal")),
    ],
)
def test_an_example_passes_with_the_right_figure_alone(key, right, wrong, plan, example):
    assert faults({key: right}, plan, **example) == []
    (fault,) = faults({key: wrong}, plan, **example)
    assert key in fault


@pytest.mark.parametrize(
    ("key", "expected", "passes"),
    [
        ("third", "33%", True),
        ("third", "33.3%", True),
        ("third", "33.33%", True),
        ("third", "33.0%", False),
        ("third", "33.4%", False),
        ("ratio", 1, True),
        ("ratio", "0.67", True),
        ("ratio", "0.66", False),
        ("ratio", "0.70", False),
    ],
)
def test_other_figures_than_money_match_to_the_decimals_given(key, expected, passes):
    assert (not faults({key: expected})) == passes


@pytest.mark.parametrize(
    ("expected", "passes"), [("144.99", False), (145, True), (155, True), ("155.01", False)]
)
def test_money_may_be_off_by_the_tolerance(expected, passes):
    assert (not faults({"bonus": expected}, tolerance=5)) == passes


def test_each_wrong_figure_is_named_with_what_came_out():
    salary, bonus = faults({"salary": 1, "bonus": 2}, LATER)
    assert ("300.00" in salary, "profit[2026]" in bonus) == (True, True)


@pytest.mark.parametrize(
    ("key", "plan", "words"),
    [
        ("bonnus", {}, "no figure"),
        ("maximum.limit", {}, "no figure"),
        ("maximum.cut", {}, "no figure"),
        ("paid.other.2025", {}, "no figure"),
        ("other.units.granted", {}, "no figure"),
        ("bonus.units.granted", {}, "no units"),
        ("exit.severance", SEVERANCE, "no exit"),
        ("exit.cost", SEVERANCE, "no exit"),
    ],
)
def test_a_figure_that_the_example_cannot_have_is_refused(key, plan, words):
    (fault,) = faults({key: 0}, plan)
    assert words in fault


def test_a_wrong_figure_points_at_its_own_line():
    plan = plan_of("""
        components: {salary: {kind: salary, amount: 300}}
        examples:
          - name: Usual
            expect:
              salary: 1
        """)
    (fault,) = failures(plan, examples(plan)[0])
    assert fault.place.line == 10  # after four lines of the plan's head, and an empty one


def test_the_cost_of_leaving_can_be_expected():
    plan = SEVERANCE | {"components.bonus": None}
    assert faults({"exit.cost": 607}, plan, **leaving("dismissal")) == []


def test_an_example_keeps_to_the_requirements():
    plan = {"requirements": [{"require": "salary < 300", "message": "Too much."}]}
    assert "Too much." in faults({"salary": 300}, plan)[0]


@pytest.mark.parametrize("others", [[], [{}]])
def test_the_member_must_serve_in_the_year(others):
    (fault,) = faults({"salary": 300}, member={"start": "2026-01-01"}, others=others)
    assert "does not serve in 2025" in fault


def test_the_member_has_served_for_ten_years_by_default():
    plan = {"values.joined": "start"}
    assert faults({"joined": "2015-01-01"}, plan) == []
    assert faults({"joined": "2020-01-01"}, plan, year=2030) == []


def test_the_member_has_the_last_role_by_default():
    plan = {"roles": ["member", "deputy", "chair"]}
    assert faults({"is_chair": True}, plan) == []


def test_a_value_for_one_year_wins_over_the_one_given_for_all():
    plan = {"components.bonus.amount": "profit + profit[year + 1]"}
    assert faults({"bonus": 12}, plan, given={"profit": 10}, years={2026: {"profit": 2}}) == []


def test_others_have_the_given_terms_unless_they_have_their_own():
    others = [{}, {"terms": {"salary": 50}}]
    assert faults({"pool": 650}, {"values.pool": "board_sum(salary)"}, others=others) == []


def test_an_example_is_about_its_own_member_under_a_limit_for_the_board():
    plan = {"maximum": {"board_limit": 9_000, "cut": ["bonus"]}}
    plan["requirements"] = [{"require": "salary > 100", "message": "Too little."}]
    others = [{"terms": {"salary": 200}, "exit": {"date": "2025-06-30", "reason": "cause"}}]
    assert faults({"salary": 300, "bonus": 150}, plan, others=others) == []


def test_two_members_cannot_share_an_id():
    assert "same id" in faults({"salary": 300}, member={"id": "a"}, others=[{"id": "a"}])[0]


def test_an_example_can_choose_a_reading():
    member = {"start": "2025-10-20"}  # 73 of 365 days
    assert faults({"salary": 60}, member=member, readings={"proration": "days"}) == []


CLOSES = {"2025-03-03": 10, "2025-03-06": 20, "2025-03-08": 30, "2025-03-11": 40}


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("close(2025-03-05)", 10),
        ("close(2025-03-06)", 20),
        ("close(2025-03-10)", 30),  # as set on the Saturday before
        ("close(2025-03-11)", 40),
        ("mean_close(2025-03-07, 2025-03-10)", 25),  # Friday and Monday
        ("best_mean_close(2025-03-04, 2025-03-11, 2, 200)", 35),
        ("best_mean_close(2025-03-04, 2025-03-11, 2, 201)", 0),
        ("dividends_paid(2025-03-03, 2025-03-11)", 0),
    ],
)
def test_made_up_closes_hold_on_each_weekday_until_the_next(formula, expected):
    prices = {"closes": CLOSES, "volume": 100}
    assert faults({"it": expected}, {"values.it": formula}, prices=prices) == []


def test_made_up_prices_end_on_their_last_day():
    plan = {"components.bonus.amount": "1 EUR * (close(2025-03-12) / 1 EUR per share)"}
    assert faults({"bonus": "open"}, plan, prices={"closes": CLOSES}) == []


def test_made_up_prices_can_pay_dividends():
    prices = {"closes": CLOSES, "dividends": {"2025-03-05": 2}}
    plan = {"values.it": "dividends_paid(2025-03-03, 2025-03-11)"}
    assert faults({"it": 2}, plan, prices=prices) == []


@pytest.mark.parametrize(
    ("last", "passes"), [("2025-03-08", False), ("2025-03-09", True), ("2046-01-01", False)]
)
def test_made_up_prices_span_a_week_to_twenty_years(last, passes):
    prices = {"closes": {"2025-03-03": 10, last: 10}}
    plan = {"values.it": "close(2025-03-03)"}
    assert (not faults({"it": 10}, plan, prices=prices)) == passes
