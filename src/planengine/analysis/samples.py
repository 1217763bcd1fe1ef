"""Plausible inputs for a plan that is examined without any: from its examples, else by type.

A sample is somewhere to start a search. No verdict may rest on it, and no finding prints it.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import date
from itertools import cycle, islice

from quicktions import Fraction

from planengine.algebra.calendar import DAY, add_months, day_number, to_date
from planengine.algebra.expressions import ONE, ZERO, Known, Operand
from planengine.algebra.lists import LONGEST
from planengine.algebra.values import Item, Value, as_fraction, as_known, as_record
from planengine.analysis import intervals
from planengine.errors import InputError
from planengine.inputs.exchange import is_trading_day
from planengine.inputs.model import Inputs, Member, Terms
from planengine.language.declarations import Input, InputSection, Unknown
from planengine.language.plan import Plan
from planengine.language.types import Kind
from planengine.language.value_reader import broken_limit
from planengine.pay.example_inputs import read_example
from planengine.pay.examples import examples
from planengine.pay.market import CLOSES, DIVIDENDS, REINVESTED

YEAR = 2025  # for questions that are about no year in particular
Assignment = Mapping[Unknown, Known]
Days = Mapping[tuple[str, int | None], Fraction]  # of inputs that are dates, by name and year

_BY_KIND = {
    Kind.MONEY: Fraction(500_000),
    Kind.PRICE: Fraction(50),
    Kind.PERCENT: Fraction(1, 10),
    Kind.COUNT: Fraction(10_000),
    Kind.NUMBER: Fraction(5),
    Kind.FIGURE: Fraction(100),
}
_COMPANY_MONEY = Fraction(100_000_000)
_GOALS, _ITEMS = 2, 4


def someone(plan: Plan, role: str | None = None, year: int = YEAR) -> Member:
    """A member with no terms, who starts with the year."""
    start = plan.calendar.span(year).first
    return Member("someone", start, (Terms(start, role or plan.roles[-1], {}),))


class SampleValues:
    """Keeps a plausible value for each unknown in `baseline`.

    Where plans share an input, they share its unknowns. `renamed` gives an input's other name.
    """

    def __init__(
        self, plans: Sequence[Plan], year: int = YEAR, renamed: Mapping[str, str] | None = None
    ) -> None:
        self.plans, self.year = plans, year
        self._renamed = renamed or {}
        self.baseline: dict[Unknown, Known] = {}
        self.days: dict[tuple[str, int | None], Fraction] = {}  # where the typical one will not do
        self.declarations: dict[Unknown, list[Input]] = {}
        self._unknowns: dict[object, Unknown] = {}
        self._from_examples: dict[tuple[str, Kind], Value] = {}
        for plan in plans:
            for node in examples(plan):
                with suppress(InputError):  # a broken example is reported where examples are run
                    example = read_example(plan, node)
                    self._learn(plan, example.basis.inputs, example.year)

    def _learn(self, plan: Plan, inputs: Inputs, year: int) -> None:
        facts = [(name, fact) for (name, _, _), fact in inputs.overrides.items()]
        for name, fact in [*inputs.members[0].terms[0].facts.items(), *facts]:
            declared = {**plan.inputs, **plan.exit_inputs}[name]
            value = fact.value
            if declared.type.kind is Kind.DATE and not declared.type.many:
                value = day_number(add_months(to_date(as_fraction(value)), 12 * (self.year - year)))
            self._from_examples.setdefault((self.name_of(declared), declared.type.kind), value)
        if inputs.prices:
            self._from_examples.setdefault(("", Kind.PRICE), inputs.prices.quotes[0].close)

    def name_of(self, declared: Input) -> str:
        """One name for the input, whichever plan declares it."""
        name, dot, field = declared.name.partition(".")
        return self._renamed.get(declared.name) or self._renamed.get(name, name) + dot + field

    def shared(self, unknown: Unknown) -> Unknown:
        """The one unknown for this input, whichever plan declares it."""
        declared = unknown.input
        owner = None if unknown.member == "someone" else unknown.member
        where = unknown.year, owner, unknown.detail, unknown.window
        name = "close" if declared.name in CLOSES and unknown.window else self.name_of(declared)
        key = name, declared.type.kind, where
        first = self._unknowns.setdefault(key, unknown)
        if declared not in self.declarations.setdefault(first, []):
            self.declarations[first].append(declared)
        return first

    def allows(self, unknown: Unknown, value: Known) -> bool:
        return all(is_allowed(value, each) for each in self.declarations[unknown])

    def day(self, unknown: Unknown, days: Days) -> Fraction:
        """The value of an input that is a date. `days` take precedence."""
        key = self.name_of(unknown.input), unknown.year
        if key in days or key in self.days:
            return days.get(key) or self.days[key]
        day = to_date(as_fraction(self.typical(unknown.input, unknown.year)))
        if unknown.year and unknown.year > self.year:  # a later year's input is dated in that year
            day = add_months(day, 12 * (unknown.year - day.year))
        return day_number(next_trading_day(day))

    def typical(self, declared: Input, year: int | None = None) -> Known:
        """A value for an input that is no list: an example's, its default, or a made-up one."""
        example = self._example_of(declared)
        if declared.section is InputSection.PRICES and declared.name == DIVIDENDS:
            return as_fraction(example or _BY_KIND[Kind.PRICE]) / 10
        if isinstance(example, Fraction | bool | str) and is_allowed(example, declared):
            return example
        return _made_up(declared, year) if declared.default is None else as_known(declared.default)

    def typical_list(self, declared: Input, year: int | None, length: int | None) -> list[Item]:
        """Items for an input that is a list: `length` of them, if its declaration allows that."""
        example = self._example_of(declared)
        seen = example if isinstance(example, tuple) else ()
        if length is None:
            length = len(seen) or (_GOALS if declared.is_goals else _ITEMS)
        length = self._allowed_length(declared, length)
        if not declared.fields:
            if seen:
                return list(islice(cycle(seen), length))
            return [_made_up(declared, year, position) for position in range(length)]
        records = [_made_up_record(declared, year) for _ in range(length)]
        for record, item in zip(records, cycle(seen)):
            record.update(as_record(item))
        if declared.is_goals and length != len(seen):
            for index, weight in enumerate(_unequal_weights(length)):
                records[index].update(name=f"Goal {index + 1}", weight=weight)
        return list(records)

    def _example_of(self, declared: Input) -> Value | None:
        name = "" if declared.section is InputSection.PRICES else self.name_of(declared)
        return self._from_examples.get((name, declared.type.kind))

    def _allowed_length(self, declared: Input, length: int) -> int:
        for plan in self.plans:
            for each in (*plan.inputs.values(), *plan.exit_inputs.values()):
                if self.name_of(each) == self.name_of(declared):
                    length = min(max(length, each.min_items), each.max_items or LONGEST)
        return length


def is_allowed(value: Known, declared: Input) -> bool:
    if declared.type.kind is Kind.CHOICE:
        return value in declared.type.options
    if isinstance(value, bool | str):
        return True
    if declared.section is InputSection.PRICES and declared.name != DIVIDENDS:
        return value >= 1 if declared.name == REINVESTED else value > 0
    if declared.type.kind is Kind.COUNT and value.denominator != 1:
        return False
    most = declared.limits.board_total_at_most
    return not broken_limit(value, declared) and (most is None or value <= most)


def next_trading_day(day: date) -> date:
    """The first trading day from `day` on, since a plan may ask for that day's close."""
    while not is_trading_day(day):
        day += DAY
    return day


def scale_of(declared: Input) -> Fraction:
    """The usual size of such a figure."""
    if declared.type.kind is Kind.MONEY and declared.section is InputSection.KPIS:
        return _COMPANY_MONEY
    return _BY_KIND[declared.type.kind]


def _unequal_weights(count: int) -> list[Fraction]:
    """In tenths of a percent. Equal ones would hide whether a plan weighs at all."""
    later = [1_000 * rank // sum(range(count + 1)) for rank in reversed(range(1, count))]
    later = [each - each % 100 if each >= 100 else each for each in later]
    return [Fraction(each, 1_000) for each in (1_000 - sum(later), *later)]


def _made_up_record(declared: Input, year: int | None) -> dict[str, Operand]:
    fields = enumerate(declared.fields.items())
    return {name: _made_up(field, year, position) for position, (name, field) in fields}


def _made_up(declared: Input, year: int | None, position: int = 0) -> Known:
    """Later positions get larger figures, as thresholds and ranked peers have."""
    match declared.type.kind:
        case Kind.DATE:
            return day_number(date(year or YEAR, 6, 30))
        case Kind.YES_NO:
            return True
        case Kind.CHOICE:
            return declared.type.options[0]
        case Kind.TEXT:
            return "some text"
    value = scale_of(declared) * (1 + Fraction(position, 10))
    limits = intervals.of_leaf(Unknown(declared))
    if limits.high == ONE or limits.high == 2 * ONE:  # an achievement or a share
        value = max(value, Fraction(limits.high) / 2)
    ends = [end for end in (limits.low, limits.high) if intervals.is_finite(end)]
    for each in (value, sum(ends, ZERO) / 2, *(2 * end for end in ends), *ends):
        if is_allowed(each, declared):
            return each
    return declared.limits.one_of[0] if declared.limits.one_of else value
