"""The batch path against the ordinary engine, to the cent, over all shipped plans."""

import random
from dataclasses import replace

import numpy as np
import pytest
from quicktions import Fraction

from planengine import InputError, load_plan, shipped
from planengine.algebra.expressions import Expression, is_known, walk
from planengine.algebra.program import Program
from planengine.language.declarations import InputSection, unknowns
from planengine.language.types import QUANTITIES, Kind
from planengine.language.value_reader import broken_limit
from planengine.pay.basis import Basis
from planengine.pay.examples import examples, read_example
from planengine.pay.maximum import groups
from planengine.simulation.batch import Batch
from support import PLANS, example

PLACES = {Kind.MONEY: 2, Kind.COUNT: 0}
JUMPS = ("floor", "trunc", "lt", "le")
MOST_STEPS = 320  # a curve's steps are all tried; of thousands of whole shares, a few


class Subject:
    """A year's awards, with each figure among the KPIs and prices open to change."""

    def __init__(self, basis, year):
        self.basis, self.year, self.usual = basis, year, {}
        self.amounts(lambda symbol, value: self.usual.setdefault(symbol, value))
        self.places = {symbol: PLACES.get(symbol.input.type.kind, 6) for symbol in self.usual}
        self.usual = {symbol: round(x, self.places[symbol]) for symbol, x in self.usual.items()}

    def amounts(self, change):
        def varied(unknown, value):
            if isinstance(value, tuple):
                return tuple(
                    varied(replace(unknown, detail=str(n)), x) for n, x in enumerate(value)
                )
            if isinstance(value, dict):
                fields = unknown.input.fields
                return {
                    name: x if name == "weight" else varied(replace(unknown, input=fields[name]), x)
                    for name, x in value.items()
                }
            is_figure = isinstance(value, Fraction) and unknown.input.type.kind in QUANTITIES
            return change(unknown, value) if is_figure else value

        def lens(unknown, fact):
            is_outcome = unknown.input.section in (InputSection.KPIS, InputSection.PRICES)
            return varied(unknown, fact.value) if is_outcome else fact.value

        basis = Basis(self.basis.plan, self.basis.inputs, self.basis.readings, lens)
        amounts = []
        for group in groups(basis, self.year, [basis.inputs.members[0].id]):
            for of in group.members:
                amounts += [group.after_cuts(of, name) for name in basis.plan.components]
                amounts += [award.amount for award in of.awards()]
        return amounts

    def terms(self, opened):
        """A lazy branch may read more inputs once others are open; those stay as they are."""
        return self.amounts(lambda x, value: x if x in opened else self.usual.get(x, value))

    def paid(self, rows):
        """The rows that the engine pays out, each with its amounts."""
        return [(row, amounts) for row in rows if (amounts := self.exactly(row))]

    def check(self, paid, opened):
        terms = self.terms(opened)
        closed = [n for n, term in enumerate(terms) if set(unknowns(term)) <= set(opened)]
        batch = Batch([terms[n] for n in closed], {x: self.places[x] for x in opened})
        columns = {
            x: np.array([float(row.get(x, self.usual[x])) for row, _ in paid]) for x in opened
        }
        found = batch(columns, len(paid))
        for index, (row, amounts) in enumerate(paid):
            cents = [int(column[index]) for column in found.values]
            assert found.defined[index], row
            assert cents == [amounts[n] * 100 for n in closed], row

    def exactly(self, row):
        try:
            return self.amounts(lambda x, value: row.get(x, self.usual.get(x, value)))
        except InputError:
            return None

    def unit(self, symbol):
        return Fraction(1, 10 ** self.places[symbol])

    def span(self, symbol):
        """In units of the last decimal: from minus the usual value to four times it."""
        reach = int(abs(self.usual[symbol] or 1) / self.unit(symbol))
        return (1 if symbol.input.limits.above is not None else -reach), 4 * reach

    def allowed(self, symbol, value):
        return not broken_limit(value, symbol.input)

    def boundaries(self, symbol, most):
        """The first value after each jump, found by halving."""
        found = set()
        for term in walk(self.terms({symbol})):
            if isinstance(term, Expression) and term.op in JUMPS and unknowns(term) == [symbol]:
                program, unit = Program([term]), self.unit(symbol)
                found |= jumps(
                    lambda n, p=program, u=unit: p({symbol: n * u})[0], *self.span(symbol), most
                )
        return sorted(found)


def jumps(value_at, low, high, most):
    ends = value_at(low), value_at(high)
    if None not in ends and abs(ends[1] - ends[0]) > most:
        most = 2
    found, pending = set(), [(low, high, *ends)]
    while pending and len(found) < most:
        low, high, first, last = pending.pop()
        if first != last and high - low == 1:
            found.add(high)
        elif first != last:
            middle = (low + high) // 2
            value = value_at(middle)
            pending += [(low, middle, first, value), (middle, high, value, last)]
            pending.reverse()  # so that a sample comes from all over the range
    return found


def subjects(plan_id):
    if plan_id in PLANS:
        plan, inputs, year = example(plan_id)
        readings = [
            {name: choice}
            for name, reading in plan.readings.items()
            for choice in reading.choices
            if choice != reading.default
        ]
        return [Subject(Basis(plan, inputs, each), year) for each in [{}, *readings]]
    plan = load_plan(shipped.excerpts()[plan_id])
    return [Subject(x.basis, x.year) for x in (read_example(plan, n) for n in examples(plan)[:2])]


ALL = [*PLANS, *shipped.excerpts()]


@pytest.mark.parametrize("plan_id", ALL)
def test_agrees_at_just_below_and_just_above_every_step(plan_id):
    for number, subject in enumerate(subjects(plan_id)):
        all_paid = []
        for symbol in subject.usual:
            steps = subject.boundaries(symbol, 2 if number else MOST_STEPS)
            steps.append(int(subject.usual[symbol] / subject.unit(symbol)))
            values = {(n + side) * subject.unit(symbol) for n in steps for side in (-2, -1, 0, 1)}
            if paid := subject.paid({symbol: x} for x in values if subject.allowed(symbol, x)):
                subject.check(paid, {symbol})  # on a grid, as all else is constant
                all_paid += paid
        subject.check(all_paid, set(subject.usual))  # with doubts, as divisors are open too


@pytest.mark.parametrize("plan_id", ALL)
def test_agrees_on_random_inputs(plan_id):
    dice = random.Random(1)
    for number, subject in enumerate(subjects(plan_id)):
        rows = [random_row(subject, dice) for _ in range(40 if number else 200)]
        paid = subject.paid(rows)
        assert len(paid) > len(rows) / 4
        subject.check(paid, set(subject.usual))


def random_row(subject, dice):
    row, spread = {}, dice.choice([0.02, 0.1, 0.3, 1])
    for symbol, usual in subject.usual.items():
        value = round(usual * Fraction(dice.lognormvariate(0, spread)), subject.places[symbol])
        row[symbol] = value if subject.allowed(symbol, value) else usual
    return row


def test_the_search_finds_every_step_of_a_curve():
    subject = subjects("rational-2024")[0]
    profit = next(each for each in subject.usual if each.input.name == "profit_after_tax")
    found = subject.boundaries(profit, MOST_STEPS)
    # Above the target a step is reached at its value; below, it is left a cent later.
    assert {(200 + 4 * n) * 10**8 for n in range(1, 11)} <= set(found)
    assert {(200 - 4 * n) * 10**8 + 1 for n in range(1, 11)} <= set(found)


def test_agrees_on_the_spare_cents_of_a_cut_for_the_whole_board():
    what_if = {"base_salary": "2_400_000", "own_investment": "100_000", "lti_cap": "500%"}
    plan, inputs, year = example("max-automation", what_if=what_if)
    subject, dice = Subject(Basis(plan, inputs), year), random.Random(2)
    rows = [random_row(subject, dice) for _ in range(200)]
    subject.check(subject.paid(rows), set(subject.usual))
    after, before = subject.exactly({})[:5], subject.exactly({})[5:10]
    assert all(map(is_known, after)) and sum(after) < sum(before)
