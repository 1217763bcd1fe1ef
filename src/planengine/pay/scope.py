"""Supplies rules with one member's facts, under the terms of one day."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from fractions import Fraction

from planengine.algebra.calendar import FiscalCalendar, Span, day_number
from planengine.algebra.terms import Value
from planengine.errors import Place, Problem
from planengine.inputs.model import Fact, Member, Terms
from planengine.language.calculator import Effort
from planengine.language.declarations import Input, Limits, Section, Unknown, Window
from planengine.language.evaluation import Evaluation
from planengine.language.rules import Reading
from planengine.language.trace import Stage, Step
from planengine.language.types import DATE, PRICE, Type
from planengine.language.wording import Text, phrase
from planengine.pay.basis import Basis
from planengine.pay.service import years_paid


def _figure(name: str, type_: Type, en: str, de: str) -> Input:
    return Input(name, Section.PRICES, type_, Text(en, de), limits=Limits(at_least=Fraction(0)))


_TRADING_DAY = _figure("trading_day", DATE, "Trading day", "Handelstag")
_CLOSE = _figure("close", PRICE, "Closing price", "Schlusskurs")
_MEAN_CLOSE = _figure("mean_close", PRICE, "Mean close", "Durchschnittskurs")
_BEST_MEAN = _figure("best_mean_close", PRICE, "Highest moving mean", "Höchster gleitender Kurs")


class Scope(Evaluation):
    def __init__(
        self,
        basis: Basis,
        member: Member,
        terms: Terms,
        year: int,
        awards: Callable[[str], Value],
        effort: Effort,
        steps: list[Step] | None,
    ) -> None:
        super().__init__(basis.calculator, effort, year, steps)
        self.basis, self.member, self.terms = basis, member, terms
        self.places: list[Place] = []  # of the facts read, for a message to point at
        self.reports_defaults = True
        self._awards = awards

    def read(self, declared: Input) -> Value:
        fact = self.fact(declared) or self._fallback(declared)
        value = fact.value
        if fact.place:
            self.places.append(fact.place)
        if self.basis.lens:
            value = self.basis.lens(self._unknown(declared, fact), fact)
        if self.steps is not None and declared.section is not Section.SERVICE:
            source = fact.place.briefly() if fact.place else ""
            step = Step(fact.origin, declared.name, value, declared.type, declared.label)
            self.record(replace(step, source=source))
        return value

    def fact(self, declared: Input) -> Fact | None:
        inputs, member, name = self.basis.inputs, self.member, declared.name
        if declared.section is Section.SERVICE:
            value = self.terms.role if name == "role" else getattr(member, name)
            return Fact(day_number(value) if isinstance(value, date) else value)
        if not declared.is_yearly:
            own = member.exit.facts if declared.section is Section.EXIT and member.exit else {}
            return (
                inputs.override(member, name, None) or own.get(name) or self.terms.facts.get(name)
            )
        # A what-if without a year holds in every year, but a decision is made only once.
        timeless = declared.section is Section.KPIS or self.year == self.award_year
        what_if = inputs.override(member, name, self.year, None) if timeless else None
        return what_if or inputs.yearly(member, name, self.year)

    def _fallback(self, declared: Input) -> Fact:
        basis, is_own = self.basis, declared.section is not Section.KPIS
        if basis.planning and declared.name in basis.plan.planned and self.year == self.award_year:
            return Fact(self.compute(basis.plan.planned[declared.name]), None, Stage.DEFAULT)
        # A default must not stand in for a year that has yet to happen.
        to_come = self.year > self.award_year and not basis.inputs.has_data(self.member, self.year)
        if declared.default is None or (declared.is_yearly and to_come):
            missing = Fact(None, None, Stage.MISSING, is_own)
            return replace(missing, value=self._unknown(declared, missing).as_value())
        if self.reports_defaults:
            basis.defaults_used.setdefault(declared.name, {})[self.member.id] = None
        return Fact(declared.default, None, Stage.DEFAULT, is_own)

    def _unknown(self, declared: Input, fact: Fact) -> Unknown:
        year = self.year if declared.is_yearly else None
        return Unknown(declared, year, self.member.id if fact.is_own else None, fact.detail)

    def choice(self, reading: Reading) -> str:
        choice = self.basis.choice(reading.name)
        if self.steps is not None:
            meaning = phrase("{}", "", reading.choices[choice])
            step = Step(Stage.READING, reading.name, choice, reading.type, source=reading.source)
            self.record(replace(step, working=meaning))
        return choice

    def award_of(self, component: str) -> Value:
        return self._awards(component)

    def warn(self, doubt: Problem) -> None:
        place = doubt.place or (self.places[-1] if self.places else None)
        self.basis.warnings[replace(doubt, place=place)] = None

    def _warn_of_all(self, doubts: list[Problem]) -> None:
        for doubt in doubts:
            self.warn(doubt)

    @property
    def almanac(self) -> "Scope":
        return self

    @property
    def calendar(self) -> FiscalCalendar:
        return self.basis.plan.calendar

    def years_paid(self, first: date, last: date) -> Fraction:
        return years_paid(self.basis, self.member, Span(first, last))

    def trading_day(self, day: date, offset: int) -> Value:
        prices = self.basis.inputs.prices
        if prices and (found := prices.trading_day(day, offset)):
            self._warn_of_all(prices.miscounted(day, offset, found))
            return day_number(found)
        return Unknown(_TRADING_DAY, detail=str(offset), window=Window(day, day))

    def close(self, day: date) -> Value:
        return self._price(_CLOSE, Window(day, day))

    def mean_close(self, first: date, last: date) -> Value:
        return self._price(_MEAN_CLOSE, Window(first, last))

    def best_mean_close(self, first: date, last: date, days: int, volume: Fraction) -> Value:
        return self._price(_BEST_MEAN, Window(first, last, days, volume))

    def _price(self, figure: Input, window: Window) -> Value:
        prices, unknown = self.basis.inputs.prices, Unknown(figure, window=window)
        fact = Fact(unknown, None, Stage.MISSING, is_own=False)
        if prices and prices.covers(window.last):
            fact = Fact(prices.figure(window), prices.place, is_own=False)
            self._warn_of_all(prices.doubts(window))
        value = self.basis.lens(unknown, fact) if self.basis.lens else fact.value
        source = fact.place.briefly() if fact.place else ""
        step = Step(fact.origin, figure.name, value, PRICE, figure.label, source=source)
        self.record(replace(step, context=str(window)))
        return value
