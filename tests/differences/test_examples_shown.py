"""The example that shows a change: its member, its figures, its table, and its worth in euros."""

from decimal import Decimal

import pytest

from differences.two_plans import SCORE, amount, bonus, compared, payment, versions
from planengine import diff
from planengine.differences.diff import all_verdicts, say_the_same
from support import inputs_of, refusal


def line(low, high, measure="result"):
    curve = {"linear": {low: "0%", high: "100%"}}
    criterion = {"measure": measure, "curve": curve}
    return {"bonus.amount": None, "bonus.target": 1_200, "bonus.criteria.it": criterion}


def table(old, new):
    curves = bonus(old, new).example.curves
    return curves.input, {Decimal(x.value.rstrip("%")): (x.old, x.new) for x in curves.rows}


def on_line(x, low, high):
    return round(1_200 * min(max((x - low) / (high - low), 0), 1), 2)


@pytest.mark.parametrize(("old", "new"), [((53, 153), (53, 133)), ((53, 133), (53, 153))])
def test_a_table_spans_both_curves_in_round_steps(old, new):
    name, rows = table(*(line(f"{low}%", f"{high}%") for low, high in (old, new)))
    assert name == "result"
    assert rows == {x: (on_line(x, *old), on_line(x, *new)) for x in rows}
    assert 25 <= min(rows) <= 53 and 153 <= max(rows) <= 175
    assert 5 <= len([x for x in rows if x % 5 == 0]) <= 11


def test_a_table_keeps_to_the_values_that_the_plans_admit():
    limits = {"kpis.result.at_least": "51%", "kpis.result.at_most": "154%"}
    _, rows = table(limits | line("53%", "153%"), line("53%", "133%"))
    assert min(rows) >= 51 and max(rows) <= 154


def test_two_corners_make_a_table_and_it_leaves_out_what_one_plan_refuses():
    old = amount("1_000 EUR * (min(max(result, 50%), 150%) - 40%)")
    _, rows = table(old, amount("1_000 EUR * (min(max(result, 50%), 150%) - 40%) * 2"))
    assert all(new == 2 * old for old, new in rows.values())
    assert min(rows) <= 50 and max(rows) >= 150
    _, rows = table(old, amount("1_000 EUR * (min(max(result, 50%), 150%) * 2 - 170%)"))
    assert 85 <= min(rows) < 150


def test_a_table_keeps_its_detail_far_from_zero():
    _, rows = table(line("150%", "160%"), line("150%", "158%"))
    assert len([x for x in rows if 150 <= x <= 160]) >= 5


def test_a_table_follows_the_kpi_on_which_the_gap_depends():
    def both(high):
        first = {"weight": "50%"} | line("50%", "150%", "other")["bonus.criteria.it"]
        second = {"weight": "50%"} | line("50%", high)["bonus.criteria.it"]
        return {
            "bonus.amount": None,
            "bonus.target": 1_200,
            "bonus.criteria": {"a": first, "b": second},
        }

    assert table({"kpis.other": SCORE} | both("150%"), both("130%"))[0] == "result"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (amount("salary"), amount("2 * salary")),
        (
            amount("min(max(salary, 400_000), 600_000)"),
            amount("min(max(salary, 400_000), 550_000)"),
        ),
    ],
)
def test_there_is_no_table_without_a_kpi_that_bends_the_payout(old, new):
    assert bonus(old, new).example.curves is None


def test_an_example_goes_past_an_edge_to_show_more_than_cents():
    example = bonus({}, {"bonus.cap": 1_500}).example
    assert example.new == 1_500 <= example.old - 1
    assert example.old == 10 * Decimal(example.inputs["result"].rstrip("%"))


def test_an_example_goes_past_a_floor_too():
    example = bonus({}, {"bonus.floor": 500}).example
    assert example.new == 500 >= example.old + 1


def test_a_difference_of_one_cent_is_a_change():
    example = bonus(amount(900), amount("900.01")).example
    assert (example.old, example.new) == (900, Decimal("900.01"))
    assert (example.figure, example.other_figures, example.year) == ("", (), 2025)


def lapsing(test):
    return {"bonus.forfeited": [{"if": test}]}


PRORATED = {"bonus.prorate": True}


@pytest.mark.parametrize(
    ("old", "new", "said", "unsaid"),
    [
        ({}, amount(900), ["since"], ["contract to", "notice", "new terms"]),
        ({}, lapsing("exit_reason = 'death'"), ["death on"], ["notice", "office", "working"]),
        ({}, lapsing("notice_given < last_day"), ["notice given"], []),
        ({}, lapsing("office_ended < last_day"), ["in office through"], []),
        ({}, lapsing("last_worked < last_day"), ["working through"], []),
        ({}, lapsing("exit_reason = 'expiry'"), ["contract to"], []),
        (PRORATED, {"bonus.while_unfit": {"continues": "6 months"}}, ["unfit"], []),
        (amount("salary"), amount("term_on(salary, year_end(year))"), ["new terms"], []),
        (amount(900), amount("900 EUR / board_sum(1)"), ["colleague"], []),
    ],
)
def test_an_example_tells_as_much_of_the_member_as_it_needs(old, new, said, unsaid):
    service = bonus(old, new).example.service
    assert [words for words in said + unsaid if words in service] == said


@pytest.mark.parametrize("year", [2021, 2031])
def test_a_year_that_a_formula_names_is_probed(year):
    assert bonus({}, {"bonus.only_if": f"year <> {year}"}).example.year == year


def test_an_example_names_only_the_inputs_that_its_figures_rest_on():
    old = {"components.base": {"kind": "salary", "amount": "salary"}}
    assert list(bonus(old, amount("999 EUR * result")).example.inputs) == ["result"]


CONTRACTS = """
    members:
      - {id: ceo, role: chair, start: 2020-01-01, terms: {salary: 500}}
      - {id: cfo, role: member, start: 2020-01-01, terms: {salary: 300}}
    """
KPIS = "years: {2025: {result: 120%}}"
BASE = {"components.base": {"kind": "salary", "amount": "salary"}}


def in_euros(old, new, kpis=KPIS, year=2025, what_if=None, **options):
    plans = versions(old, new)
    inputs = tuple(inputs_of(plan, CONTRACTS, kpis, what_if=what_if) for plan in plans)
    return diff(*plans, inputs, year, **options)


def both(found):
    return found.old, found.new, found.difference


def test_each_member_gets_the_change_in_each_component_and_in_all():
    new = amount("900 EUR * result") | {"components.base": None}
    new |= {"components.car": {"kind": "fringe", "amount": 40}}
    ceo, cfo = in_euros(BASE, new).members
    assert {name: both(each) for name, each in ceo.components.items()} == {
        "bonus": (1_200, 1_080, -120),
        "pension": (0, 0, 0),
        "base": (500, 0, -500),
        "car": (0, 40, 40),
    }
    assert (both(ceo), both(cfo)) == ((1_700, 1_120, -580), (1_500, 1_120, -380))


def test_without_kpis_only_the_ranges_are_compared():
    (cfo,) = in_euros(BASE, amount("900 EUR * result"), None, members=["cfo"]).members
    assert (cfo.components, cfo.difference) == ({}, None)
    assert both(cfo.range["maximum"]) == (2_300, 2_100, -200)


def test_a_what_if_can_stand_in_for_the_kpi_file():
    found = in_euros({}, amount("900 EUR * result"), None, what_if={"result": "50%"})
    assert both(found.members[0]) == (500, 450, -50)


def test_an_award_that_is_open_in_one_plan_has_no_difference():
    found = in_euros({}, amount("1_000 EUR * result[year + 1]"))
    assert both(found.members[0].components["bonus"]) == (1_200, None, None)


def test_a_cut_under_the_maximum_is_no_change_of_the_component():
    found = in_euros({}, {"maximum": {"limit": 900, "cut": ["bonus"]}})
    assert found.components["bonus"].proved
    assert both(found.members[0].components["bonus"]) == (1_200, 900, -300)


def test_the_members_own_figures_can_show_what_no_probe_does():
    old = {"kpis.region": {"type": "text"}}
    kpis = "years: {2025: {result: 120%, region: Asia}}"
    found = in_euros(old, lapsing("region = 'Asia'"), kpis).components["bonus"]
    assert (found.pay, found.proved, found.remark) == ("changed", False, "")
    assert (found.example.old, found.example.new) == (1_200, 0)


def test_the_members_own_figures_follow_a_renamed_component():
    new = {"components.base": None, "components.fixed": BASE["components.base"]}
    found = in_euros(BASE, new)
    assert both(found.members[0].components["fixed"]) == (500, 500, 0)
    assert found.components["fixed"].proved


def test_each_plan_reads_its_own_inputs_from_the_same_files():
    old, new = versions(
        amount("salary"), {"contract": None, "components.pension": None} | amount(70)
    )
    inputs = [inputs_of(x, CONTRACTS, KPIS, other_plan=y) for x, y in ((old, new), (new, old))]
    assert both(diff(old, new, tuple(inputs), 2025).members[0]) == (500, 70, -430)


def test_only_findings_whose_status_changes_are_listed():
    whole = {"excerpt": None}
    found = compared(whole, {"maximum": {"limit": 900, "cut": ["bonus"]}}).findings
    assert ("aktg-87a-maximum", "not_met", "met") in [(x.id, x.old, x.new) for x in found]
    assert compared(whole, {}).findings == ()


def test_inputs_need_a_year():
    assert "year" in refusal(in_euros, {}, {}, year=None)


def test_the_time_of_payment_is_among_the_verdicts_unless_it_is_proved_alike():
    old = BASE | {"maximum": {"limit": 900, "cut": ["bonus"]}, "exit.payments.pay": payment(900)}
    found = all_verdicts(compared(old, {"bonus.due": "year + 2"}))
    assert [(topic, name) for topic, name, _ in found] == [
        ("component", "bonus"),
        ("component", "pension"),
        ("component", "base"),
        ("timing", "bonus"),
        ("leaving", "pay"),
        ("maximum", ""),
    ]


def test_plans_say_the_same_only_without_any_change():
    assert say_the_same(compared({}, {}))
    assert not say_the_same(compared({}, {"title": "Pay"}))


def test_the_order_of_further_caps_is_a_change_although_no_value_differs():
    one = {"of": ["bonus"], "limit": 600, "cut": ["bonus"]}
    other = {"of": ["bonus", "base"], "limit": 900, "cut": ["base", "bonus"]}
    old = BASE | {"maximum": {"limit": 9_000_000, "cut": ["bonus"]}}
    found = compared(
        old | {"maximum.caps": {"a": one, "b": other}}, {"maximum.caps": {"b": other, "a": one}}
    )
    assert (found.changes, found.maximum.pay, say_the_same(found)) == ((), "changed", False)
