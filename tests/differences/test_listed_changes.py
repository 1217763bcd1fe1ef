"""The list of what changed in the files: each change once, in its group, with both values."""

import pytest

from differences.two_plans import MONEY, SCORE, amount, payment, reading, versions
from planengine.differences.structure import structural_changes
from support import plan_of


def changes(old, new):
    return structural_changes(*versions(old, new))


def listed(old, new):
    return [f"{x.group}: {x.kind} {x.path.removeprefix('components.')}" for x in changes(old, new)]


BASE = {"components.base": {"kind": "salary", "amount": "salary"}}
MAXIMUM = BASE | {"maximum": {"limit": 900, "cut": ["bonus", "base"]}}
GRADED = {"bonus.due": [{"share": "100%", "due": "year + 1", "factor": "result"}]}
ADVISER = {"states.adviser": {"text": "Hired.", "source": "1", "independent": True}}
TERMS = {"states.appointments": {"text": "Short.", "source": "1", "first": "3 years"}}
SHARE = {"readings.share": reading("all", "half")}
CURVE = {"measure": "result", "curve": {"linear": {"0%": "0%", "100%": "100%"}}}
LINE = {"values.it": CURVE}


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ({}, amount("999 EUR * result"), "pay: changed bonus.amount"),
        ({}, {"bonus.cap": 900}, "pay: added bonus.cap"),
        ({"bonus.cap": 900}, {"bonus.cap": None}, "pay: removed bonus.cap"),
        ({}, {"kpis.result.at_most": "150%"}, "pay: changed kpis.result.at_most"),
        ({}, {"values.it": "1%"}, "pay: added values.it"),
        ({"values.it": "1%"}, {"values.it": None}, "pay: removed values.it"),
        ({"values.method": "1%"}, {"values.method": "2%"}, "pay: changed values.method"),
        ({}, {"values.method": "2%"}, "pay: added values.method"),
        (LINE, {"values.it.curve.linear.100%": "90%"}, "pay: changed values.it.curve.linear"),
        (MAXIMUM, {"maximum.cut": ["base", "bonus"]}, "pay: changed maximum.cut"),
        ({}, {"fiscal_year_ends": "june"}, "pay: added fiscal_year_ends"),
        (SHARE, {"readings.share.default": "half"}, "pay: changed readings.share.default"),
        (SHARE, {"readings.share.choices.none": "None"}, "pay: added readings.share.choices.none"),
        ({}, {"bonus.due": "year + 2"}, "terms: added bonus.due"),
        ({}, {"bonus.kind": "long_term"}, "terms: changed bonus.kind"),
        (GRADED, {"bonus.kind": "long_term"}, "terms: changed bonus.kind"),
        (
            GRADED,
            {"bonus.due": [{"share": "100%", "due": "year + 2", "factor": "result"}]},
            "pay: changed bonus.due.1.due",
        ),
        (
            MAXIMUM | {"maximum.counts_when_paid": ["bonus"]},
            {"bonus.due": "year + 2"},
            "pay: added bonus.due",
        ),
        ({}, {"exit.payments.pay": payment(900)}, "terms: added exit.payments"),
        (
            {"bonus.values.form": "1%"},
            {"bonus.values.form": "2%"},
            "pay: changed bonus.values.form",
        ),
        (MAXIMUM, {"maximum.source": "B.2"}, "wording: added maximum.source"),
        ({}, {"country": "AT"}, "terms: added country"),
        ({}, ADVISER, "terms: added states.adviser"),
        (
            ADVISER,
            {"states.adviser.independent": False},
            "terms: changed states.adviser.independent",
        ),
        (
            TERMS,
            {"states.appointments.first": "5 years"},
            "terms: changed states.appointments.first",
        ),
        (ADVISER, {"states.adviser.text": "Engaged."}, "wording: changed states.adviser.text"),
        (
            {"states.procedure": {"text": "Yearly.", "source": "1", "review": "Often."}},
            {"states.procedure.review": "Seldom."},
            "wording: changed states.procedure.review",
        ),
        (
            SHARE,
            {"readings.share.choices.all": "Whole"},
            "wording: changed readings.share.choices.all",
        ),
        ({}, {"title": "Pay"}, "wording: added title"),
        ({}, {"title": {"en": "Pay", "de": "Vergütung"}}, "wording: added title"),
        ({}, {"bonus.source": "B.1"}, "wording: added bonus.source"),
        (
            {"bonus.label": "Bonus"},
            {"bonus.label": {"en": "Bonus", "de": "Tantieme"}},
            "wording: added bonus.label.de",
        ),
        (
            {"values.it": "result"},
            {"values.it": {"formula": "result", "cap": "90%"}},
            "pay: added values.it.cap",
        ),
    ],
)
def test_a_change_is_listed_once_in_its_group(old, new, expected):
    assert listed(old, new) == [expected]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ({}, amount("(1000.00 EUR)*result")),
        ({}, {"kpis.result.at_most": "200.0%"}),
        ({"contract.salary.at_least": "-1_000"}, {"contract.salary.at_least": "-1000"}),
        ({"bonus.cap": "2 * 450"}, {"bonus.cap": 900}),
        ({"values.it": "result"}, {"values.it": {"formula": "result"}}),
        ({"values.it": {"formula": "result"}}, {"values.it": "result"}),
        ({"bonus.label": "A  bonus"}, {"bonus.label": {"en": "A bonus"}}),
        ({"roles": ["chair", "member"]}, {"roles": ["member", "chair"]}),
        (LINE, {"values.it.curve.linear": {"0.0%": "0%", "100%": "100.0%"}}),
    ],
)
def test_how_something_is_typed_is_no_change(old, new):
    assert changes(old, new) == []


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("min(result, 90%)", "max(result, 90%)"),
        ("result + 1%", "result - 1%"),
        ("result[year - 1]", "result[year - 2]"),
        ("if(role = 'chair', 1%, 2%)", "if(role = 'member', 1%, 2%)"),
    ],
)
def test_any_part_of_a_formula_counts(old, new):
    (change,) = changes({"values.it": old}, {"values.it": new})
    assert (change.old, change.new) == (old, new)


def grounds(*limits):
    return {"bonus.forfeited": [{"if": f"result = {each}%"} for each in limits]}


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ((1, 2), (2, 1), []),
        ((1, 2), (1, 3), ["pay: changed bonus.forfeited.2.if"]),
        ((1, 2), (3, 1, 2), ["pay: added bonus.forfeited.1"]),
        ((1, 2), (1,), ["pay: removed bonus.forfeited.2"]),
        ((1, 2), (3, 1), ["pay: changed bonus.forfeited.2.if"]),
        ((1,), (1, 1), ["pay: added bonus.forfeited.2"]),
    ],
)
def test_items_of_a_list_are_matched_wherever_they_stand(old, new, expected):
    assert listed(grounds(*old), grounds(*new)) == expected


@pytest.mark.parametrize(
    ("path", "old", "new", "shown"),
    [
        ("bonus.cap", "1_500", "2 * 1_000", ("1500.00", "2000.00")),
        ("bonus.cap", "0.25", "0.1250", ("0.25", "0.125")),
        ("bonus.malus", "5%", "6%", ("5%", "6%")),
        ("bonus.cap", "salary", None, ("salary", None)),
        ("roles", ["chair"], ["chair", "deputy"], ("[chair]", "[chair, deputy]")),
        ("contract.car", MONEY, None, ("{type: money, at_least: 0}", None)),
    ],
)
def test_a_change_shows_both_values_and_amounts_with_their_cents(path, old, new, shown):
    (change,) = changes({path: old}, {path: new})
    assert (change.old, change.new) == shown


def test_a_change_has_the_nearest_clause_and_its_line_in_both_files():
    old = plan_of("components:\n  pay: {kind: salary, source: A, amount: 1, floor: 0}")
    new = plan_of("components:\n\n  pay: {kind: salary, source: B, amount: 2, cap: 5}")
    found = {x.path: (x.clauses, x.old_line, x.new_line) for x in structural_changes(old, new)}
    assert found["components.pay.amount"] == ("A → B", 6, 7)
    assert found["components.pay.cap"] == ("A → B", None, 7)
    assert found["components.pay.floor"] == ("A → B", 6, None)


NAMED_CURVE = {"curves.line": CURVE["curve"], "values.it": CURVE | {"curve": "line"}}
CRITERION = {"bonus.criteria.a": {"formula": "result"}} | amount("1_000 EUR * achievement.a")
CAPS = {"maximum.caps.fixed": {"of": ["base", "bonus"], "limit": 800, "cut": ["base"]}}


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (
            {"values.a": "result / 2"} | amount("salary * a"),
            {"values.a": None, "values.b": "result / 2"} | amount("salary * b"),
            "wording: renamed values.b",
        ),
        (
            NAMED_CURVE,
            {"curves.line": None, "curves.slope": CURVE["curve"], "values.it.curve": "slope"},
            "wording: renamed curves.slope",
        ),
        (
            CRITERION,
            {"bonus.criteria.a": None, "bonus.criteria.b": {"formula": "result"}}
            | amount("1_000 EUR * achievement.b"),
            "wording: renamed bonus.criteria.b",
        ),
        (
            MAXIMUM | CAPS | amount("award.base"),
            {
                "components.base": None,
                "components.fixed": BASE["components.base"],
                "maximum.cut": ["bonus", "fixed"],
                "maximum.caps.fixed": {"of": ["bonus", "fixed"], "limit": 800, "cut": ["fixed"]},
            }
            | amount("award.fixed"),
            "wording: renamed fixed",
        ),
        (
            {"exit.payments.a": payment(900)},
            {"exit.payments.a": None, "exit.payments.b": payment(900)},
            "wording: renamed exit.payments.b",
        ),
        (
            {},
            {"kpis.result": None, "kpis.score": SCORE} | amount("1_000 EUR * score"),
            "terms: renamed kpis.score",
        ),
    ],
)
def test_a_new_name_is_one_change_wherever_it_is_used(old, new, expected):
    assert listed(old, new) == [expected]


def test_a_rule_that_moves_to_another_curve_is_a_change_beside_a_new_name():
    old = NAMED_CURVE | {"curves.rungs": {"ladder": {"50%": "10%"}, "below": "0%"}}
    new = {"curves.line": None, "curves.slope": CURVE["curve"], "values.it.curve": "rungs"}
    assert "pay: changed values.it.curve" in listed(old, new)


def test_a_label_that_is_an_old_name_does_not_follow_the_new_one():
    old = {"values.a": "result / 2", "bonus.label": "a"}
    new = {"values.a": None, "values.b": "result / 2", "bonus.label": "b"}
    assert "wording: changed bonus.label" in listed(old, new)
