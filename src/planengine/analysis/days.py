"""Finds the days on which a plan's own tests of dates turn."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from itertools import combinations

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.calendar import day_number, to_date
from planengine.algebra.expressions import (
    Expression,
    Known,
    Number,
    Operand,
    Symbol,
    walk,
)
from planengine.algebra.program import Program
from planengine.algebra.values import Value
from planengine.analysis.recording import RecordingCalculator
from planengine.analysis.samples import Assignment
from planengine.analysis.situations import SamplePlan, Situation
from planengine.analysis.switches import COMPARING, first_number
from planengine.errors import InputError
from planengine.inputs.model import Fact
from planengine.language.declarations import (
    REMAINING_YEARS,
    InputSection,
    Unknown,
    service_inputs,
    unknowns,
)
from planengine.language.formulas import Application, Formula
from planengine.language.functions import FUNCTIONS
from planengine.language.rules import Rule
from planengine.language.types import DATE
from planengine.pay.member_year import MemberYear
from planengine.pay.scope import Scope

_GIVE_DAYS = {"date", "add_months", "add_years", "month_end", "year_start", "year_end"}
_YEARS_BACK, _YEARS_AHEAD = 25, 12
_MOST_TESTS = 60
_SERVICE = service_inputs({}, {})


@dataclass(frozen=True)
class DateTest:
    """A comparison that turns on dates. `gap` is its left side less its right."""

    expression: Expression
    gap: Program
    dates: tuple[Unknown, ...]


def _days_worked_out(calculator: RecordingCalculator) -> Iterator[date]:
    for _, values in calculator.records:
        for node, value in values.items():
            gives_day = isinstance(node, Application) and node.function.name in _GIVE_DAYS
            if (gives_day or getattr(node, "type", None) == DATE) and isinstance(value, Fraction):
                yield to_date(value)


def _of_service(name: str) -> Unknown:
    return Unknown(_SERVICE[name])


class _OpenService(Scope):
    """A scope in which the time served is unknown too."""

    def years_paid(self, first: date, last: date) -> Number:
        since = ops.larger(day_number(first), _of_service("start"))
        through = ops.smaller(day_number(last), _of_service("last_day"))
        return Expression("calendar", "years_paid", since, through)


class DateTests:
    """Some rules, worked out with every date unknown, and the role and the reason too."""

    def __init__(
        self, sample: SamplePlan, situation: Situation, rules: Iterable[Rule | Formula]
    ) -> None:
        self.sampler = sample.sampler
        basis = sample.basis(situation)
        self._sample_lens = basis.lens
        member = basis.inputs.members[0]
        self._lookups = MemberYear(replace(basis, lens=None), member, self.sampler.year).scope()
        calculator = RecordingCalculator()
        basis.lens = self._lens
        basis.calculator = calculator
        member_year = MemberYear(basis, member, self.sampler.year)
        scope = _OpenService(member_year, member_year.terms, None)
        self.values: dict[Rule | Formula, Value] = {}
        for rule in rules:
            with suppress(InputError):  # it shows wherever the rule is really worked out
                self.values[rule] = scope.result_of(rule)
        self.named_days = sorted(set(_days_worked_out(calculator)))
        dates = (each for each in unknowns(*self.values.values()) if each.input.type == DATE)
        self.input_dates = [
            each for each in dates if each.input.section is not InputSection.SERVICE
        ]
        self.tests = list(self._tests())[:_MOST_TESTS]

    def _lens(self, unknown: Unknown, fact: Fact) -> Value:
        declared = unknown.input
        if declared is REMAINING_YEARS:
            left = _of_service("last_day") + 1, _of_service("end")
            return Expression("calendar", "months_between", *left) / 12
        if declared.section is InputSection.SERVICE:
            return _of_service(declared.name)
        assert self._sample_lens
        is_date = declared.type == DATE and declared.section is not InputSection.PRICES
        return unknown if is_date else self._sample_lens(unknown, fact)

    def _tests(self) -> Iterator[DateTest]:
        for expression in walk(self.values.values()):
            if not (isinstance(expression, Expression) and expression.op in COMPARING):
                continue
            numbers = [arg for arg in expression.args if isinstance(arg, Fraction | Symbol)]
            for left, right in combinations(numbers, 2):
                if any(each.input.type == DATE for each in unknowns(left, right)):
                    yield self.of_comparison(expression, left, right)

    def of_comparison(self, expression: Expression, left: Number, right: Number) -> DateTest:
        dates = (each for each in unknowns(left, right) if each.input.type == DATE)
        return DateTest(expression, self.program([left - right]), tuple(dates))

    def options_named(self, name: str) -> list[str]:
        """The options that the rules compare `name` with, which is role or exit_reason."""
        unknown = _of_service(name)
        options = []
        for each in walk(self.values.values()):
            if isinstance(each, Expression) and each.op == "eq" and unknown in each.args:
                options += [arg for arg in each.args if isinstance(arg, str)]
        return list(dict.fromkeys(options))

    def program(self, outputs: list[Operand]) -> Program:
        return Program(outputs, {"calendar": self._look_up})

    def _look_up(self, name: str, *args: Known | None) -> Known | None:
        if None in args:
            return None
        with suppress(InputError):
            found = FUNCTIONS[name].run(self._lookups, *args)
            return found if isinstance(found, Fraction | bool | str) else None
        return None

    def values_in(self, situation: Situation, program: Program) -> Assignment:
        """The values that the situation and the baseline give to the program's inputs."""
        member = situation.member
        found: dict[Unknown, Known] = {}
        for each in unknowns(*program.inputs):
            if each.input.section is InputSection.SERVICE:
                name = each.input.name
                value = member.terms[0].role if name == "role" else getattr(member, name)
                found[each] = day_number(value) if isinstance(value, date) else value
            elif each.input.type == DATE:
                found[each] = self.sampler.day(each, situation.days)
            elif each in self.sampler.baseline:
                found[each] = self.sampler.baseline[each]
        return found

    def edges(self, test: DateTest, moved: Unknown, at: Assignment) -> list[date]:
        """The days on both sides of where the test turns, as one date moves."""

        def sign(day: int) -> int | None:
            gap = first_number(test.gap, {**at, moved: Fraction(day)})
            return None if gap is None else (gap > 0) - (gap < 0)

        year = self.sampler.year
        ends = (date(year - _YEARS_BACK, 1, 1), date(year, 1, 1), date(year + _YEARS_AHEAD, 1, 1))
        first, middle, last = (each.toordinal() for each in ends)
        turns = {*_turns(sign, first, middle), *_turns(sign, middle, last)}
        return sorted({date.fromordinal(day + side) for day in turns for side in (-1, 0)})


def _turns(sign: Callable[[int], int | None], low: int, high: int) -> Iterator[int]:
    """The first days after a change of sign, found by halving."""
    pending = [(low, sign(low), high, sign(high))]
    while pending:
        low, before, high, after = pending.pop()
        if before != after and high - low == 1:
            yield high
        elif before != after:
            middle = (low + high) // 2
            between = sign(middle)
            pending += [(low, before, middle, between), (middle, between, high, after)]
