"""What holds for every tranche, on generated plans and careers.

LEDGER_SEEDS=2000 in the environment runs them for longer.
"""

import os
from datetime import date
from decimal import Decimal
from random import Random

import pytest

from careers import FIRST, LAST, YEARS, case, leaving
from planengine import exits, ledger, payments, run, validate
from planengine.company.model import of_one_plan
from planengine.document.model import Table, say
from planengine.pay.timeline import Timeline
from planengine.reports.report import report_company

# Late cuts by year of payment, instalments that settle apart, and one paid before the award vests.
RARE = [60, 127, 170, 214, 272]
SEEDS = [*range(int(os.environ.get("LEDGER_SEEDS", 20))), *RARE]
CASH = ("advance", "payout", "repayment")
ROUNDED = Decimal("0.001")  # units that the plan does not round are given to four decimals


def added(entries, *kinds):
    return sum(each.amount for each in entries if each.kind in kinds)


def paid(loaded, year):
    return {
        member.id: [(x.component, x.award_year, x.kind, x.amount, x.units) for x in member.payments]
        for member in payments(*loaded, year).members
        if member.payments
    }


def tranches(loaded, year):
    """Each award as `run` has it, with its entries in the ledger."""
    histories = {each.id: each.components for each in ledger(*loaded, year).members}
    for member in run(*loaded, year).members:
        for name, award in member.components.items():
            yield award, histories[member.id].get(name)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_tranches_entries_add_up_to_its_award(seed):
    loaded = case(seed).loaded()
    for year in range(FIRST, LAST + 1):
        for award, history in tranches(loaded, year):
            entries = history.entries if history else ()
            assert added(entries, "vested") == added(entries, *CASH) == award.amount
            if history and history.units:
                assert abs(history.units.open) < ROUNDED
                assert abs(history.units.vested - award.units.earned) < ROUNDED
                assert entries[0].units == award.units.granted


@pytest.mark.parametrize("seed", SEEDS)
def test_units_granted_are_those_vested_lapsed_and_open(seed):
    """With the KPIs of one year only, what is open is what has not been decided either way."""
    loaded = case(seed, exits=False).with_member(0, end=None).known_through(2022).loaded()
    for award, history in tranches(loaded, 2022):
        if not (history and history.units):
            continue
        units = history.units
        assert min(units.vested, units.lapsed, units.open) > -ROUNDED
        assert abs(units.granted - units.vested - units.lapsed - units.open) < ROUNDED
        if not any(each.kind == "vested" and each.amount is not None for each in history.entries):
            assert abs(units.open + units.lapsed - award.units.granted) < ROUNDED


@pytest.mark.parametrize("seed", SEEDS)
def test_each_years_payments_are_the_ledgers_entries(seed, monkeypatch):
    """The ledger here looks at every year, and does not trust that nothing happens in some."""
    loaded = case(seed).loaded()
    listed = [
        (id_, year, *row[:4])
        for year in YEARS
        for id_, rows in paid(loaded, year).items()
        for row in rows
        if row[1] == 2022 and row[3]
    ]
    monkeypatch.setattr(Timeline, "may_correct", lambda *_: True)
    entered = [
        (member.id, each.year, name, 2022, each.kind, each.amount)
        for member in ledger(*loaded, 2022).members
        for name, history in member.components.items()
        for each in history.entries
        if each.kind in CASH and each.amount
    ]
    assert sorted(listed) == sorted(entered)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_later_event_leaves_earlier_years_alone(seed):
    random, before = Random(seed), case(seed, exits=False)
    year, end = random.randint(2023, 2024), before.members[0].get("end")
    first_day = date(year, 1, 1)
    worse = {each: {**x, "result": "21%"} if each >= year else x for each, x in before.kpis.items()}
    events = [
        before.with_member(0, exit=leaving(random, first_day, end or date(2027, 12, 31))),
        before.with_member(0, end=date(2031, 12, 31)),  # a reappointment
        before.with_member(0, changes=[*before.members[0].get("changes", []), raise_in(year)]),
        before.with_member(0, unpaid=[{"from": first_day, "to": date(year, 3, 31)}]),
        type(before)(before.text, before.members, worse),
        before.known_through(year - 1),
    ]
    original = before.loaded()
    history = [paid(original, each) for each in range(FIRST, year)]
    for after in events:
        loaded = after.loaded()
        assert [paid(loaded, each) for each in range(FIRST, year)] == history


@pytest.mark.parametrize("seed", [*SEEDS[1::2], 123])
def test_a_later_exit_or_raise_leaves_an_earlier_report_alone(seed):
    random, before = Random(seed), case(seed, exits=False)
    first = before.members[0]
    after = before.with_member(
        0,
        exit=leaving(random, date(2024, 1, 1), first.get("end", date(2027, 12, 31))),
        changes=[*first.get("changes", []), {**raise_in(2024), "from": date(2024, 1, 1)}],
    )
    granted = random.choice(["earned", "paid"])
    assert tables(after.loaded(), 2023, granted) == tables(before.loaded(), 2023, granted)


def tables(loaded, year, granted):
    report = report_company(of_one_plan(*loaded, {}), year, granted=granted)
    blocks = (x for each in report._document.sections for x in each.blocks)
    rows = (row for block in blocks if isinstance(block, Table) for row in block.rows)
    return [[say(cell.content, "en") for cell in row.full_cells] for row in rows]


def raise_in(year):
    return {"from": date(year, 12, 15), "salary": 2_000_000, "grant": 2_000_000}


@pytest.mark.parametrize("seed", SEEDS)
def test_nothing_is_taken_back_twice(seed):
    """All that was paid for 2021 by the end of 2024 is reclaimed, and then the member leaves."""
    before = case(seed, exits=False).with_member(0, start=date(FIRST, 1, 1), end=None)
    first = ledger(*before.loaded(), FIRST).members[0]
    entries = first.components["a"].entries
    if not (amount := added([each for each in entries if each.year <= 2024], *CASH)):
        return
    decision = {"component": "a", "amount": amount, "date": "2024-12-31", "reason": "Breach"}
    after = before.with_member(
        0, years={FIRST: {"clawbacks": [decision]}}, exit={"date": "2025-03-31", "reason": "cause"}
    )
    entries = ledger(*after.loaded(), FIRST).members[0].components["a"].entries
    assert added(entries, "clawback") == -amount
    for year in YEARS:
        assert added([each for each in entries if each.year <= year], *CASH, "clawback") >= 0


@pytest.mark.parametrize("seed", SEEDS)
def test_what_leaving_still_costs_is_what_is_paid_afterwards(seed):
    loaded = case(seed).loaded()
    for leaver in exits(*loaded).members:
        for tranche in leaver.tranches:
            (member,) = ledger(*loaded, tranche.award_year, members=[leaver.id]).members
            entries = member.components[tranche.component].entries
            assert tranche.paid + tranche.to_pay == tranche.value == added(entries, *CASH)


@pytest.mark.parametrize("seed", SEEDS[:10])
def test_no_award_leaves_its_bounds(seed):
    loaded = case(seed).loaded()
    ranges = {each.id: each.range.components for each in validate(*loaded, 2022).members}
    for member in run(*loaded, 2022).members:
        for name, award in member.components.items():
            bounds, uncut = ranges[member.id][name], award.amount + award.cut
            assert bounds.minimum <= uncut <= bounds.maximum
