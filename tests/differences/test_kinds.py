"""Each kind of change that is easy to miss, and each that is easy to raise a false alarm about."""

import re
import shlex

import pytest

from planengine import diff
from support import HEAD, changed, cli, plan_of

MONEY = {"type": "money", "at_least": 0}
SCORE = {"type": "percent", "at_least": 0, "at_most": "200%"}
CAP = "annual_pay * min(remaining_years, 2)"
PLAN = {
    "contract": {"salary": MONEY, "grant": MONEY},
    "kpis": {
        "result": SCORE,
        "goals": {"type": "goals", "fields": {"achievement": SCORE}},
        "granted": {"type": "date"},
    },
    "decisions": {"modifier": SCORE | {"at_least": "80%", "at_most": "120%", "default": "100%"}},
    "components": {
        "salary": {"kind": "salary", "amount": "salary", "prorate": True},
        "bonus": {"kind": "short_term", "target": "grant", "amount": "target * result"},
    },
    "maximum": {"limit": 2_000_000, "cut": ["bonus", "salary"]},
    "exit": {
        "payments": {"pay": {"kind": "severance", "cases": [{"except": ["cause"], "amount": CAP}]}}
    },
}
PLAN["components"]["bonus"] |= {"prorate": True, "due": "year + 1"}


def text_with(changes):
    return changed(PLAN, {k.replace("bonus.", "components.bonus."): x for k, x in changes.items()})


def compared(old, new):
    """`new` is on top of `old`."""
    return diff(plan_of(text_with(old)), plan_of(text_with(old | new)))


def amount(formula):
    return {"bonus.amount": formula}


def lapsing(test):
    return {"bonus.forfeited": [{"if": test}]}


def leaving(formula, key="amount"):
    return {"exit.payments.pay.cases": [{"except": ["cause"], key: formula}]}


WEIGHTED = {"bonus.amount": {"for_each": "goals", "formula": "target * goal.achievement"}}
UNFIT = {"bonus.while_unfit": {"continues": "6 months"}}
KEPT = lapsing("exit_reason = 'cause'") | {"bonus.paid_instalments": "kept"}
MODIFIED = amount("target * result * modifier")
THIS_YEAR = "years_paid(year_start(year), year_end(year))"
CHANGED = {
    "weights": (WEIGHTED, amount("target * mean(goals.achievement)")),
    "at target on death": ({}, amount("if(exit_reason = 'death', target, target * result)")),
    "one role on one reason": ({}, lapsing("exit_reason = 'agreement' and role = 'member'")),
    "a low result on one reason": ({}, {"bonus.floor": "if(exit_reason = 'cause', target / 9, 0)"}),
    "a band of results on one reason": (
        lapsing("exit_reason = 'cause' and result < 71%"),
        lapsing("exit_reason = 'cause' and result < 72%"),
    ),
    "a day of joining": (
        lapsing("start > date(year, 7, 17)"),
        lapsing("start > date(year, 7, 18)"),
    ),
    "seniority": (
        lapsing("add_years(start, 7) > year_end(year)"),
        lapsing("add_years(start, 7) >= year_end(year)"),
    ),
    "time served": (lapsing(f"{THIS_YEAR} < 0.51"), lapsing(f"{THIS_YEAR} < 0.52")),
    "a period of notice": (
        lapsing("notice_given + 90 < last_day"),
        lapsing("notice_given + 91 < last_day"),
    ),
    "the agreed end": ({}, lapsing("end = year_end(year + 1) + 1")),
    "garden leave": ({}, {"bonus.prorate": {"through": "last_worked"}}),
    "the measure of time": ({}, {"bonus.prorate": {"by": "days"}}),
    "a reading of time": ({}, {"readings.proration.default": "days"}),
    "sick pay for longer": (UNFIT, {"bonus.while_unfit": {"continues": "7 months"}}),
    "no sick pay": (UNFIT, {"bonus.while_unfit": None}),
    "a date that is an input": (
        lapsing("granted > date(year, 9, 1)"),
        lapsing("granted > date(year, 9, 2)"),
    ),
    "the day by which an instalment is kept": (
        KEPT | {"bonus.due": "date(year + 1, 3, 31)"},
        {"bonus.due": "date(year + 1, 4, 1)"},
    ),
    "a leap year": (
        amount("target * (year_end(year) - year_start(year) + 1) / 365"),
        amount("target"),
    ),
    "a colleague": (amount("target / board_sum(1)"), amount("target")),
    "a long list": (WEIGHTED, {"bonus.only_if": "count(goals) < 5"}),
    "a wider modifier": (MODIFIED, {"decisions.modifier.at_most": "150%"}),
    "another default": (MODIFIED, {"decisions.modifier.default": "110%"}),
    "a weekend in a later year": (
        amount("target / 50 EUR per share * close(trading_day(date(year, 5, 30), 0))"),
        amount("target / 50 EUR per share * close(trading_day(date(year, 5, 29), 1))"),
    ),
    "a falling share": (
        amount("target * (200% + tsr(year_start(year), period_end, 30))"),
        {"bonus.cap": "if(tsr(year_start(year), period_end, 30) < 0%, target, 9_999 * target)"},
    ),
    "the fiscal year": ({}, {"fiscal_year_ends": "september"}),
    "a KPI with another label": (
        {"kpis.result.label": "EBIT"},
        {"kpis.result": None, "kpis.score": SCORE | {"label": "EBITDA"}} | amount("target * score"),
    ),
}
SAME = {
    "weights written out": (WEIGHTED, amount("target * sum(goals.weight * goals.achievement)")),
    "a day in other words": (
        lapsing("last_day < year_end(year)"),
        lapsing("last_day + 1 < year_start(year + 1)"),
    ),
    "a ground that another covers": (
        lapsing("last_day < period_end"),
        lapsing("last_day < period_end or (exit_reason = 'cause' and last_day < year_start(year))"),
    ),
    "a limit behind a cap": ({"bonus.cap": "150% * target"}, {"kpis.result.at_most": "300%"}),
    "one close in other words": (
        amount("target / 50 EUR per share * close(trading_day(period_end, 0))"),
        amount("target / 50 EUR per share * mean_close_before(period_end + 1, 1)"),
    ),
    "another role": ({}, {"roles": ["chair", "deputy", "member"], "bonus.floor": "0"}),
    "a KPI with the same label": (
        {"kpis.result.label": "EBIT"},
        {"kpis.result": None, "kpis.score": SCORE | {"label": "EBIT"}} | amount("target * score"),
    ),
}
UNDECIDED = {
    "a KPI with no label": (
        {},
        {"kpis.result": None, "kpis.score": SCORE} | amount("target * score"),
    ),
    "a requirement": ({}, {"requirements": [{"require": "result <= 150%", "message": "Less."}]}),
    "dividends in halves, which no one market tells apart": (
        amount("1_000 * 1 EUR * (dividends_paid(year_start(year), period_end) / 1 EUR per share)"),
        amount(
            "1_000 * 1 EUR * ((dividends_paid(year_start(year), date(year, 6, 30))"
            " + dividends_paid(date(year, 7, 1), period_end)) / 1 EUR per share)"
        ),
    ),
    "a text": ({"kpis.region": {"type": "text"}}, lapsing("region = 'Asia'")),
    "the currency": ({}, {"exchange_rates.USD.divide_by": "1.1"}),
}


@pytest.mark.parametrize(
    ("pay", "old", "new"),
    [
        pytest.param(pay, *pair, id=name)
        for pay, pairs in (("changed", CHANGED), ("same", SAME), ("undecided", UNDECIDED))
        for name, pair in pairs.items()
    ],
)
def test_an_award(pay, old, new):
    found = compared(old, new).components["bonus"]
    assert found.pay == pay, found
    assert bool(found.remark) or pay != "undecided"


def test_weighted_goals_against_their_mean():
    example = compared(*CHANGED["weights"]).components["bonus"].example
    goals = re.findall(r"weight: (\d+)%, achievement: (\d+)%", example.inputs["goals"])
    (w1, a1), (w2, a2) = ([int(each) for each in goal] for goal in goals)
    assert example.inputs["grant"] == "500,000.00"
    assert (example.old, example.new) == (50 * (w1 * a1 + w2 * a2), 2_500 * (a1 + a2))


def test_an_example_names_the_years_where_the_plans_read_different_ones():
    found = compared({}, amount("target * result[year - 1]")).components["bonus"].example
    assert {"result[2024]", "result[2025]"} <= set(found.inputs)
    assert not found.old_inputs


def test_a_new_sign_on_payment_changes_what_severance_rests_on():
    found = compared({}, {"components.salary.kind": "sign_on"}).exit_payments["pay"]
    assert (found.pay, "annual pay" in found.remark) == ("undecided", True)


def test_a_wider_limit_gives_each_plan_its_own_value():
    example = compared(*CHANGED["a wider modifier"]).components["bonus"].example
    assert (example.old_inputs, example.new_inputs) == ({"modifier": "120%"}, {"modifier": "150%"})
    assert (example.old, example.new) == (600_000, 750_000)


@pytest.mark.parametrize(
    ("old", "new", "pay", "figure"),
    [
        ({}, {"bonus.due": "year + 2"}, "changed", "the payment in 2026"),
        ({}, {"bonus.due": "final_year + 1"}, "same", None),
        ({}, {"bonus.due": None}, "same", None),
        (
            {"bonus.due": "date(year + 1, 4, 30)"},
            {"bonus.due": "period_end + 120"},
            "changed",
            "the payment on 2028-04-29",
        ),
        ({}, {"bonus.due": "date(year + 1, 3, 31)"}, "same", None),
        (
            {"bonus.due": "date(year + 1, 3, 31)"},
            {"bonus.due": "date(year + 1, 4, 30)"},
            "changed",
            "the payment on 2026-03-31",
        ),
        ({}, {"bonus.due": "min(year + 1, year_of(last_day))"}, "changed", "the payment in 2025"),
        (
            {},
            {"bonus.advances": [{"amount": "target / 4", "due": "year"}]},
            "changed",
            "the payment in 2025",
        ),
    ],
)
def test_when_it_is_paid(old, new, pay, figure):
    found = compared(old, new).components["bonus"]
    assert (found.proved, found.timing.pay) == (True, pay)
    assert (found.timing.example and found.timing.example.figure) == figure


@pytest.mark.parametrize(
    ("new", "pay"),
    [
        (leaving("min(2 * annual_pay, remaining_years * annual_pay)"), "same"),
        (leaving("annual_pay * min(remaining_years, 2.01)"), "changed"),
        (leaving(f"if(remaining_years < 0.05, 0, {CAP})"), "changed"),
        (leaving(f"if(add_years(start, 20) < last_day, 110%, 100%) * {CAP}"), "changed"),
        (leaving(CAP.replace("annual_pay", "last_drawn_pay")), "changed"),
        (leaving(CAP, "ceiling"), "changed"),
        ({"exit.payments.pay.cases": [{"except": ["cause", "death"], "amount": CAP}]}, "changed"),
        ({"exit.payments.pay.paid_over": "24 months"}, "changed"),
    ],
)
def test_what_leaving_pays(new, pay):
    assert compared({}, new).exit_payments["pay"].pay == pay


@pytest.mark.parametrize(
    ("new", "pay"),
    [
        ({"maximum.limit": {"chair": 2_000_000, "member": 2_000_000}}, "same"),
        ({"maximum.limit": {"chair": 2_000_001, "member": 2_000_000}}, "changed"),
        ({"maximum.cut": ["salary", "bonus"]}, "changed"),
        ({"maximum.cut_in": "proportion"}, "changed"),
        ({"maximum.prorate": True}, "changed"),
        ({"maximum.counts_when_paid": ["bonus"]}, "changed"),
        ({"maximum.limit": None, "maximum.board_limit": 2_000_000}, "changed"),
        ({"maximum.caps.cash": {"of": ["bonus"], "limit": 900_000, "cut": ["bonus"]}}, "changed"),
        ({"maximum": None}, "removed"),
    ],
)
def test_what_the_maximum_cuts(new, pay):
    result = compared({}, new)
    assert (result.maximum.pay, result.components["bonus"].proved) == (pay, True)


def halves(first, second):
    bonus = PLAN["components"]["bonus"]
    parts = {"components.cash": first, "components.deferred": second}
    parts = {name: bonus | {"amount": f"{x} * target * result"} for name, x in parts.items()}
    return {"components.bonus": None, "maximum.cut": ["cash"], **parts}


def test_a_split_and_a_merger_with_the_same_total():
    (split,) = compared({}, halves("60%", "40%")).regrouped
    assert (split.kind, split.old, split.new) == ("split", ("bonus",), ("cash", "deferred"))
    assert split.up_to_rounding
    plans = (plan_of(text_with(each)) for each in (halves("60%", "40%"), {}))
    assert [each.kind for each in diff(*plans).regrouped] == ["merged"]
    assert compared({}, halves("60%", "40.01%")).regrouped == ()


def test_a_renamed_input_is_one_change():
    result = compared(*UNDECIDED["a KPI with no label"])
    assert [(x.path, x.kind, x.old) for x in result.changes] == [
        ("kpis.score", "renamed", "result")
    ]


def test_saved_examples_come_with_the_commands_that_repeat_them(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, changes in (("old", {}), ("new", CHANGED["at target on death"][1])):
        (tmp_path / f"{name}.yaml").write_text(HEAD + text_with(changes))
    arguments = "diff", "old.yaml", "new.yaml", "--save-examples", "out", "--format", "json"
    outcome = cli(*arguments)
    example = outcome.json["components"]["bonus"]["example"]
    commands = [shlex.split(line)[1:] for line in outcome.err.splitlines()[1:]]
    paid = [cli(*each, "--format", "json").json["members"][0]["components"] for each in commands]
    assert [each["bonus"]["amount"] for each in paid] == [example["old"], example["new"]]
    assert example["members"][0]["exit"]["reason"] == "death"
    assert "exists already" in cli(*arguments).err
