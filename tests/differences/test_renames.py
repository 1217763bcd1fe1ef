"""What counts as the same thing under another name, and what that does to a verdict."""

import pytest

from differences.two_plans import MONEY, SCORE, amount, compared, payment, verdict, versions
from planengine.differences.renames import find_renames

BONUS = {"kind": "short_term", "amount": "1_000 EUR * result"}


def extra(**components):
    return {"components.bonus": None} | {f"components.{x}": y for x, y in components.items()}


@pytest.mark.parametrize(
    ("new", "renamed"),
    [
        (extra(sti=BONUS), {"bonus": "sti"}),
        (extra(sti=BONUS | {"cap": 900}), {"bonus": "sti"}),
        (extra(sti=BONUS | {"kind": "long_term"}), {}),
        (extra(sti=BONUS | {"amount": "min(salary / 2, 70)"}), {}),
        (extra(a=BONUS | {"cap": 900}, b=BONUS), {"bonus": "b"}),
        ({"components.sti": BONUS}, {}),
    ],
)
def test_a_component_is_renamed_to_the_likest_one_of_its_kind(new, renamed):
    assert find_renames(*versions({}, new)).components == renamed


def test_two_components_cannot_both_become_one():
    old = {"components.second": BONUS | {"cap": 900}}
    found = compared(old, extra(second=None, sti=BONUS)).components
    assert {name: (x.pay, x.renamed_from) for name, x in found.items()} == {
        "pension": ("same", None),
        "sti": ("same", "bonus"),
        "second": ("removed", None),
    }


def test_the_maximum_follows_a_renamed_component():
    old = {"maximum": {"limit": 900, "cut": ["bonus"]}}
    new = extra(sti=BONUS) | {"maximum.cut": ["sti"]}
    assert verdict(compared(old, new).maximum) == "proved"
    assert verdict(compared(old, new | {"maximum.limit": "900 + 0 * salary"}).maximum) == "same"


def test_a_renamed_payment_on_leaving_is_compared_with_what_it_was():
    old = {"exit.payments.a": payment("2 * salary")}
    new = {"exit.payments.a": None, "exit.payments.b": payment("3 * salary")}
    ((name, found),) = compared(old, new).exit_payments.items()
    assert (name, found.renamed_from, found.pay) == ("b", "a", "changed")


def inputs_renamed(old, new):
    return [(x.old, x.new, x.is_certain) for x in find_renames(*versions(old, new)).inputs]


def as_score(declared, formula="1_000 EUR * score", section="kpis"):
    return {"kpis.result": None, f"{section}.score": declared} | amount(formula)


@pytest.mark.parametrize(
    ("old", "new", "is_certain"),
    [
        (None, None, False),
        ("Margin", None, False),
        (None, "Margin", False),
        ("Margin", "MARGIN", True),
        ({"en": "Margin", "de": "Marge"}, {"en": "Return", "de": "Marge"}, True),
        ("Margin", "Growth", None),
    ],
)
def test_only_a_shared_label_makes_an_input_certainly_the_same(old, new, is_certain):
    before, after = (SCORE | {"label": label} if label else SCORE for label in (old, new))
    expected = [] if is_certain is None else [("result", "score", is_certain)]
    assert inputs_renamed({"kpis.result": before}, as_score(after)) == expected


@pytest.mark.parametrize(
    "new",
    [
        as_score(SCORE, section="decisions"),
        as_score({"type": "number"}),
        as_score(SCORE, "salary * min(score, 90%)"),
        as_score(SCORE, "salary"),
    ],
)
def test_an_input_of_another_sort_or_in_another_place_is_another_input(new):
    assert inputs_renamed({}, new) == []


def test_an_input_that_both_plans_declare_is_never_a_renamed_one():
    using_score = amount("1_000 EUR * score")
    assert inputs_renamed({}, {"kpis.score": SCORE} | using_score) == []
    assert inputs_renamed({"kpis.score": SCORE}, {"kpis.result": None} | using_score) == []


@pytest.mark.parametrize(
    ("formula", "is_renamed"),
    [
        ("salary * score + 9", True),
        ("900 EUR / score + 5", True),
        ("car * score + 9", False),
        ("car * score - 5", False),
    ],
)
def test_an_input_is_in_the_same_place_if_what_is_before_or_after_it_stays(formula, is_renamed):
    old = {"contract.car": MONEY} | amount("salary * result + 5")
    assert bool(inputs_renamed(old, as_score(SCORE, formula))) == is_renamed


def test_the_same_label_is_followed_to_another_place():
    labelled = SCORE | {"label": "Margin"}
    new = as_score(labelled, "salary * min(score, 90%)")
    assert inputs_renamed({"kpis.result": labelled}, new) == [("result", "score", True)]


@pytest.mark.parametrize("formula", ["salary * (%s + 2 * %s)", "salary * %s / (1%% + %s)"])
def test_two_inputs_are_told_apart_by_where_they_stand(formula):
    old = {"kpis": {"a": SCORE, "b": SCORE}} | amount(formula % ("a", "b"))
    new = {"kpis": {"x": SCORE, "y": SCORE}} | amount(formula % ("y", "x"))
    assert sorted(inputs_renamed(old, new)) == [("a", "y", False), ("b", "x", False)]


def test_an_input_is_followed_in_a_threshold_and_in_a_list():
    def using(first, second):
        curve = {"linear": {"0%": "0%", first: "100%"}}
        return {
            "kpis": {"result": SCORE, first: SCORE, second: SCORE},
            "bonus.target": 1_000,
            "bonus.amount": None,
            "bonus.criteria.it": {"measure": "result", "curve": curve},
            "bonus.forfeited": [{"if": f"{second} < 5%"}],
        }

    found = inputs_renamed(using("a", "b"), using("y", "x"))
    assert sorted(found) == [("a", "y", False), ("b", "x", False)]


def goals(name, field):
    declared = {"type": "goals", "fields": {field: SCORE | {"label": "Met"}}, "label": "Goals"}
    return {"kpis": {name: declared}} | amount(f"1_000 EUR * mean({name}.{field})")


def test_a_field_is_renamed_within_its_list():
    found = inputs_renamed(goals("goals", "met"), goals("goals", "reached"))
    assert found == [("goals.met", "goals.reached", True)]


def test_a_renamed_list_takes_its_fields_along():
    result = compared(goals("goals", "met"), goals("aims", "met"))
    assert [(each.old, each.new) for each in result.renamed_inputs] == [("goals", "aims")]
    assert result.components["bonus"].proved


def test_a_figure_of_an_exit_can_be_renamed():
    def costs(name):
        return {"exit": {"inputs": {name: MONEY}, "payments": {"pay": payment(name)}}}

    found = compared(costs("costs"), costs("outlay")).exit_payments["pay"]
    assert (found.pay, "outlay" in found.remark) == ("undecided", True)


def test_a_doubtful_name_leaves_undecided_only_what_reads_it():
    old = {"components.base": {"kind": "salary", "amount": "salary"}}
    found = compared(old, as_score(SCORE)).components
    assert (verdict(found["base"]), verdict(found["bonus"])) == ("proved", "undecided")
