"""The report, the workbook and the draws agree with `run` and the ledger, on generated plans."""

import os
from dataclasses import replace

import pytest
from quicktions import Fraction

from careers import YEARS, case
from planengine import ledger, load_scenarios, payments, run, simulate
from planengine.company.model import System
from planengine.reports.accounts import Accounts
from support import total
from workbooks import Spreadsheet, assert_matches

SEEDS = range(int(os.environ.get("LEDGER_SEEDS", 12)))


def reported(loaded, year, granted):
    accounts = Accounts(System(*loaded, granted=granted), year)
    return {each.id: accounts.items(each, year) for each in accounts.members}


@pytest.mark.parametrize("seed", SEEDS)
def test_the_reports_add_up_to_the_awards_and_to_the_payments(seed):
    loaded = case(seed).loaded()
    earned = dict.fromkeys((each.id for each in run(*loaded, 2022).members), 0)
    for year in YEARS:
        for id_, items in reported(loaded, year, "earned").items():
            if id_ in earned:
                earned[id_] += total(each for each in items if each.tranche.year == 2022)
        paid = {each.id: each.total for each in payments(*loaded, year).members if each.total}
        found = {id_: total(items) for id_, items in reported(loaded, year, "paid").items()}
        assert {id_: amount for id_, amount in found.items() if amount} == paid
    assert earned == {each.id: Fraction(each.total) for each in run(*loaded, 2022).members}


@pytest.mark.parametrize("seed", [*SEEDS, 328])  # an advance that counts, on an award that lapses
def test_the_workbook_follows_run(seed, tmp_path):
    generated = case(seed)
    spreadsheet = Spreadsheet(tmp_path, *generated.loaded(), 2022)
    assert_matches(spreadsheet, *generated.loaded(), 2022)
    if spreadsheet.rows("result", 2022):
        spreadsheet.set("result", 1.77, 2022)
        changed = {**generated.kpis, 2022: {**generated.kpis[2022], "result": "177%"}}
        assert_matches(spreadsheet, *replace(generated, kpis=changed).loaded(), 2022)


@pytest.mark.parametrize("seed", SEEDS)
def test_draws_that_all_fall_on_one_value_come_to_what_the_ledger_pays(seed, tmp_path):
    generated = case(seed)
    plan, inputs = generated.loaded()
    file = tmp_path / "scenarios.yaml"
    file.write_text(
        "distributions: {result: {uniform: {from: 133%, to: 133.0000000001%}, years: same}}"
    )
    flat = {year: {**values, "result": "133%"} for year, values in generated.kpis.items()}
    paid = {
        member.id: sum(
            entry.amount
            for history in member.components.values()
            for entry in history.entries
            if entry.kind in ("advance", "payout", "repayment")
        )
        for member in ledger(*replace(generated, kpis=flat).loaded(), 2022).members
    }
    if paid:
        draws = simulate(plan, inputs, 2022, load_scenarios(plan, file), draws=20).draws
        assert {each.id: each.total.mean for each in draws.members} == paid
