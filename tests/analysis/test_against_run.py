"""On generated plans, `run` judges the bounds, the draws and the workbook."""

import json
from decimal import Decimal
from random import Random

import pytest

import generated
from generated import YEAR
from planengine import InputError, load_scenarios, run, simulate
from planengine.analysis.ranges import open_basis, pay_ranges
from workbooks import Spreadsheet

# Also values that a plan refuses: a negative amount, a curve out of order, a share above 100%.
THRESHOLDS = ["0%", "25%", "100%", "130%", "-10%"]


def board(seed):
    """A plan, with members and figures that it accepts."""
    random = Random(seed)
    while True:
        plan = generated.compiled(generated.plan_tree(random))
        members = [generated.member(random, id_) for id_ in ("first", "second")]
        kpis = generated.figures(random)
        if paid(plan, members, kpis):
            return random, plan, members, kpis


def paid(plan, members, kpis, what_if=None):
    """None where `run` refuses."""
    try:
        return run(plan, generated.loaded(plan, members, kpis, what_if=what_if), YEAR).members
    except InputError:
        return None


def other_outcomes(random):
    return {
        "result": f"{random.randint(0, 200)}%",
        "ebit": f"{random.randint(-20, 150) * 1_000_000}",
        "threshold": random.choice(THRESHOLDS),
    }


@pytest.mark.parametrize("seed", generated.seeds(15))
def test_no_run_leaves_its_bounds(seed):
    random, plan, members, kpis = board(seed)
    ranges = pay_ranges(open_basis(plan, generated.loaded(plan, members, {}), YEAR, {}), YEAR)
    results = [paid(plan, members, kpis)]
    results += [
        paid(plan, members, generated.figures(random), generated.decisions(random))
        for _ in range(8)
    ]
    for member in (each for result in results for each in result or ()):
        bounds = ranges[member.id]
        for name, pay in member.components.items():
            if pay.cut is None:  # a year in which it is paid is still open
                continue
            uncut, bound = pay.amount + pay.cut, bounds.components[name]
            assert bound.minimum <= uncut, (member.id, name)
            assert bound.maximum == "unbounded" or uncut <= bound.maximum, (member.id, name)
        if member.maximum and not plan.maximum.counts_when_paid:
            assert bounds.cut_possible or not member.maximum.cut
            assert bounds.excess_possible or not member.maximum.excess


@pytest.mark.parametrize("seed", generated.seeds(10, rare=[56]))
def test_a_draw_pays_what_run_pays_and_is_refused_where_run_refuses(seed, tmp_path):
    random, plan, members, kpis = board(seed)
    inputs = generated.loaded(plan, members, kpis)
    for _ in range(3):
        outcomes = other_outcomes(random)
        why = None
        drawn = {
            name: {"one_of": {value: "100%"}, "years": "same"} for name, value in outcomes.items()
        }
        (tmp_path / "s.json").write_text(json.dumps({"distributions": drawn}))
        try:
            draws = simulate(
                plan, inputs, YEAR, load_scenarios(plan, tmp_path / "s.json"), draws=4
            ).draws
            found = [[x.amount.mean for x in each.components.values()] for each in draws.members]
        except InputError as error:
            found, why = None, error
        result = paid(plan, members, kpis, outcomes)
        expected = result and [[x.amount for x in each.components.values()] for each in result]
        assert found == expected, why


@pytest.mark.parametrize("seed", generated.seeds(4, rare=[56, 142]))
def test_the_workbook_follows_run_and_says_check_inputs_where_run_refuses(seed, tmp_path):
    random, plan, members, kpis = board(seed)
    try:
        spreadsheet = Spreadsheet(tmp_path, plan, generated.loaded(plan, members, kpis), YEAR)
    except InputError:
        pytest.skip("an earlier year's figures are refused")
    for _ in range(3):
        outcomes = {
            name: x for name, x in other_outcomes(random).items() if spreadsheet.rows(name, YEAR)
        }
        for name, text in outcomes.items():
            spreadsheet.set(
                name, float(Decimal(text.rstrip("%")) / (100 if "%" in text else 1)), YEAR
            )
        result = paid(plan, members, kpis, {f"{name}[{YEAR}]": x for name, x in outcomes.items()})
        found = spreadsheet.awards()
        if result is None:
            assert set(found.values()) == {"check inputs"}
        elif "check inputs" in found.values():
            # The workbook holds the earlier award years too.
            what_if = {f"{name}[{YEAR}]": x for name, x in outcomes.items()}
            with pytest.raises(InputError):
                for year in range(YEAR - 8, YEAR):
                    run(plan, generated.loaded(plan, members, kpis, what_if=what_if), year)
        else:
            for member in result:
                for pay in member.components.values():
                    assert found[f"{YEAR} · {member.id}", pay.label] == pay.amount, (
                        member.id,
                        pay.label,
                    )
