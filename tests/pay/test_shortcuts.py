"""The engine skips work where it claims to know the answer. The long way must give the same."""

from random import Random

import pytest

import careers
import generated
from planengine import InputError, ledger, run
from planengine.language.components import Component
from planengine.pay import member_year
from support import changed, one_member, plan_of

RARE = [20, 66, 68]  # leave, illness or an end of office in a year that is served in full


def generated_case(seed):
    random = Random(seed)
    plan = generated.compiled(generated.plan_tree(random))
    members = [generated.member(random, id_) for id_ in ("first", "second")]
    return plan, generated.loaded(plan, members, generated.figures(random)), generated.YEAR


def career(seed):
    return *careers.case(seed).loaded(), 2022


def results(case):
    try:
        return run(*case).to_json(), ledger(*case).to_json()
    except InputError as error:  # some generated adjustments take more than an award pays
        return str(error)


@pytest.mark.parametrize("make", [generated_case, career])
@pytest.mark.parametrize("seed", generated.seeds(15, RARE))
def test_the_long_way_gives_the_same_awards_and_ledger(monkeypatch, make, seed):
    case = make(seed)
    with_shortcuts = results(case)
    monkeypatch.setattr(member_year, "is_unbroken", lambda *_: False)
    monkeypatch.setattr(Component, "may_wait_past_period", property(lambda _: True))
    assert results(case) == with_shortcuts


PLAN = {
    "contract": {"grant": {"type": "money"}},
    "kpis": {"result": {"type": "percent"}},
    "values": {"late": {"formula": "result[year + 3]"}},
    "components": {"pay": {"kind": "long_term", "period": "2 years", "due": "year + 5"}},
}


@pytest.mark.parametrize(
    ("factor", "vests"),
    [
        ("result", 2026),
        ("mean(result[period])", 2026),
        ("(result[year - 1])[final_year]", 2026),
        ("result[year + 2]", 2027),
        ("result[final_year + 1]", 2027),
        ("(result[year + 1])[final_year]", 2027),
        ("late", 2028),
        ("mean(late[period])", 2029),
    ],
)
def test_an_award_vests_in_the_last_year_that_it_reads(factor, vests):
    plan = plan_of(changed(PLAN, {"components.pay.amount": f"grant * {factor}"}))
    kpis = {str(year): {"result": "50%"} for year in range(2020, 2031)}
    history = ledger(*one_member(plan, kpis, terms={"grant": 1_000}), 2025).members[0]
    entries = history.components["pay"].entries
    assert [(each.year, each.amount) for each in entries if each.kind == "vested"] == [(vests, 500)]
