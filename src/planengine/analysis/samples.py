"""Plausible inputs for a plan that is examined without any: from its examples, else by type."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from fractions import Fraction
from functools import cached_property

from planengine.algebra.calendar import DAY, add_months, day_number, to_date
from planengine.algebra.terms import ONE, Value
from planengine.analysis import intervals
from planengine.errors import InputError, Place
from planengine.files.prices import Quote
from planengine.inputs.model import Fact, Inputs, Member, Terms
from planengine.inputs.prices import Listing, Prices
from planengine.language.declarations import Input, Section, Unknown
from planengine.language.plan import Plan
from planengine.language.types import Kind
from planengine.language.values import broken_limit
from planengine.pay.basis import Lens
from planengine.pay.example_inputs import read_example
from planengine.pay.examples import examples

YEAR = 2025  # for questions that are about no year in particular
Assignment = Mapping[Unknown, Value]

_BY_KIND = {
    Kind.MONEY: Fraction(500_000),
    Kind.PRICE: Fraction(50),
    Kind.PERCENT: Fraction(1, 10),
    Kind.COUNT: Fraction(10_000),
    Kind.NUMBER: Fraction(5),
    Kind.FIGURE: Fraction(100),
}
_COMPANY_MONEY = Fraction(100_000_000)
_ITEMS = 4
_PRICE_YEARS = range(-3, 13)


def someone(plan: Plan, role: str | None = None, year: int = YEAR) -> Member:
    """A member with no terms, who starts with the year."""
    start = plan.calendar.span(year).first
    return Member("someone", start, (Terms(start, role or plan.roles[-1], {}),))


class Sampler:
    """Turns inputs into unknowns, and keeps a plausible value for each in `baseline`.

    Dates, weights and the lengths of lists stay plausible constants, so that the terms hold only
    arithmetic. Where plans share an input, they share its unknowns.
    """

    def __init__(self, plans: Sequence[Plan], year: int = YEAR) -> None:
        self.year = year
        self.baseline: dict[Unknown, Value] = {}
        self._declared: dict[Unknown, list[Input]] = {}
        self._unknowns: dict[object, Unknown] = {}
        self._seen: dict[tuple[str, Kind], Value] = {}
        self._series = {name: each for plan in plans for name, each in plan.series.items()}
        for plan in plans:
            for node in examples(plan):
                with suppress(InputError):  # a broken example is reported where examples are run
                    example = read_example(plan, node)
                    self._learn(plan, example.basis.inputs, example.year)

    def _learn(self, plan: Plan, inputs: Inputs, year: int) -> None:
        facts = [(name, fact) for (name, _, _), fact in inputs.overrides.items()]
        for name, fact in [*inputs.members[0].terms[0].facts.items(), *facts]:
            declared, value = {**plan.inputs, **plan.exit_inputs}[name], fact.value
            if declared.type.kind is Kind.DATE and not declared.type.many:
                value = day_number(add_months(to_date(value), 12 * (self.year - year)))
            self._seen.setdefault((name, declared.type.kind), value)
        if inputs.prices:
            self._seen.setdefault(("", Kind.PRICE), inputs.prices.quotes[0].close)

    def shared(self, unknown: Unknown) -> Unknown:
        """The one unknown for this input, whichever plan declares it."""
        declared = unknown.input
        key = (declared.name, declared.type, unknown.year, unknown.member, unknown.detail)
        first = self._unknowns.setdefault((key, unknown.window), unknown)
        if declared not in self._declared.setdefault(first, []):
            self._declared[first].append(declared)
        return first

    def allows(self, unknown: Unknown, value: Value) -> bool:
        return not any(broken_limit(value, each) for each in self._declared[unknown])

    def lens(self, varies: Callable[[Unknown, Fact], bool], at: Assignment | None = None) -> Lens:
        """What varies becomes an unknown or, with `at`, its value there."""

        def leaf(unknown: Unknown, typical: Value) -> Value:
            if unknown.input.type.kind is Kind.DATE and (unknown.year or 0) > self.year:
                day = to_date(typical)  # what is found in a later year is dated in that year
                return day_number(add_months(day, 12 * ((unknown.year or 0) - day.year)))
            if unknown.input.type.kind in (Kind.DATE, Kind.TEXT):
                return typical
            unknown = self.shared(unknown)
            typical = self.baseline.setdefault(unknown, typical)
            return unknown if at is None else at.get(unknown, typical)

        def item(unknown: Unknown, index: int, typical: Value) -> Value:
            declared = unknown.input
            if not declared.fields:
                return leaf(replace(unknown, detail=f"item {index + 1}"), typical)
            detail = str(typical.get("name", f"item {index + 1}"))
            return {
                name: typical[name]
                if declared.is_goals and name == "weight"
                else leaf(replace(unknown, input=field, detail=detail), typical[name])
                for name, field in declared.fields.items()
            }

        def lens(unknown: Unknown, fact: Fact) -> Value:
            if not varies(unknown, fact):
                return fact.value
            typical = self.typical(unknown.input, unknown.year)
            if unknown.input.type.many:
                return tuple(item(unknown, *each) for each in enumerate(typical))
            return leaf(unknown, typical)

        return lens

    def typical(self, declared: Input, year: int | None = None) -> Value:
        name = "" if declared.section is Section.PRICES else declared.name
        seen = self._seen.get((name, declared.type.kind))
        if seen is not None and isinstance(seen, tuple) == declared.type.many:
            fits = declared.fields.keys() <= seen[0].keys() if declared.fields and seen else True
            if fits and (declared.type.many or not broken_limit(seen, declared)):
                return seen
        if not declared.type.many:
            return (
                declared.default if declared.default is not None else self._made_up(declared, year)
            )
        length = 1 if declared.is_goals else min(_ITEMS, declared.max_items or _ITEMS)
        return tuple(self._item(declared, year, n) for n in range(max(length, declared.min_items)))

    def _item(self, declared: Input, year: int | None, index: int) -> Value:
        if not declared.fields:
            return self._made_up(declared, year, index)
        record = {
            name: self._made_up(field, year, position)
            for position, (name, field) in enumerate(declared.fields.items())
        }
        share = ONE / max(1, declared.min_items)
        return (
            {**record, "name": f"Goal {index + 1}", "weight": share}
            if declared.is_goals
            else record
        )

    def _made_up(self, declared: Input, year: int | None, position: int = 0) -> Value:
        """Later positions get larger figures, as thresholds and ranked peers have."""
        match declared.type.kind:
            case Kind.DATE:
                return day_number(date(year or self.year, 6, 30))
            case Kind.YES_NO:
                return True
            case Kind.CHOICE:
                return declared.type.options[0]
            case Kind.TEXT:
                return ""
        value = scale_of(declared) * (1 + Fraction(position, 10))
        limits = intervals.of_leaf(Unknown(declared))
        if limits.high == ONE or limits.high == 2 * ONE:  # an achievement or a share
            value = max(value, Fraction(limits.high) / 2)
        ends = [Fraction(end) for end in (limits.low, limits.high) if intervals.is_finite(end)]
        nearby = [value, sum(ends, Fraction(0)) / 2, *(2 * end for end in ends), *ends]
        allowed = (each for each in nearby if not broken_limit(each, declared))
        return next(allowed, next(iter(declared.limits.one_of), value))

    def with_prices(self, inputs: Inputs) -> Inputs:
        """`inputs` with a price for every day, so that each window resolves to one unknown."""
        series = {
            f"{name}.peer {number}" if declared.type.many else name: self._prices
            for name, declared in self._series.items()
            for number in range(1, _ITEMS + 1)
        }
        rates = [name for name, each in self._series.items() if each.type.options == ("rate",)]
        series |= {name: inputs.series[name] for name in rates if name in inputs.series}
        return replace(inputs, prices=self._prices, series=series)

    @cached_property
    def _prices(self) -> Prices:
        first = date(self.year + _PRICE_YEARS.start, 1, 1)
        days = (first + DAY * n for n in range(365 * len(_PRICE_YEARS)))
        quotes = [Quote(day, ONE, _COMPANY_MONEY) for day in days]
        return Prices(quotes, Place("sample prices"), Listing(dividends={}))


def scale_of(declared: Input) -> Fraction:
    """The usual size of such a figure."""
    if declared.type.kind is Kind.MONEY and declared.section is Section.KPIS:
        return _COMPANY_MONEY
    return _BY_KIND[declared.type.kind]
