"""Supplies rules with one member's facts, under the terms of one day."""

from dataclasses import replace
from datetime import date
from typing import TYPE_CHECKING

from planengine.algebra import lists, ops
from planengine.algebra.calendar import FiscalCalendar, Span, day_number, to_date
from planengine.algebra.expressions import ZERO, Number, is_known
from planengine.algebra.values import Value, as_number
from planengine.errors import InputError, Place, Problem, refuse
from planengine.inputs.model import Fact, Terms
from planengine.language.calls import Unevaluated
from planengine.language.declarations import NOT_SERVED, Input, InputSection, Limits, Unknown
from planengine.language.evaluation import Evaluation
from planengine.language.rules import Reading
from planengine.language.trace import Stage, Step
from planengine.language.types import MONEY, Kind
from planengine.language.value_reader import broken_limit
from planengine.language.wording import Shown
from planengine.pay.currencies import converted
from planengine.pay.market import SeriesLookup
from planengine.pay.service import years_paid
from planengine.translation import Named, joined, tr

if TYPE_CHECKING:
    from planengine.pay.member_year import MemberYear


def in_or_on(time: date | int | str) -> str:
    """For a sentence: on a day, or in a year."""
    return tr("on {}", time) if isinstance(time, date) else tr("in {}", time)


class Scope(Evaluation):
    """`terms` hold in the award year. Other years have those of their first day served."""

    def __init__(self, member_year: "MemberYear", terms: Terms, steps: list[Step] | None) -> None:
        super().__init__(member_year.basis.calculator, member_year.effort, member_year.year, steps)
        self.member_year, self.basis, self.member, self.terms = (
            member_year,
            member_year.basis,
            member_year.member,
            terms,
        )
        self.places: list[Place] = []  # of the facts read, for a message to point at
        self.reports_defaults = True
        self.is_later_stretch = False  # of a prorated component, after a change of terms
        self._term_on: tuple[int, date] | None = None  # inside term_on(): its year, and the day

    @property
    def first_year(self) -> int:
        return self.calendar.year_of(self.member.under_plan.first)

    def for_award(self, year: int) -> "Scope":
        return self.member_year.in_year(year).scope()

    def has_served(self) -> bool:
        return bool(self.member.service & self.calendar.span(self.year))

    def read(self, declared: Input) -> Value:
        if declared.section is InputSection.PRICES:
            return self._series(declared)
        time = self._other_time() if declared.is_term else None
        if time:
            fact = self._term_during(time, declared)
        else:
            fact = self.fact(declared) or self._fallback(declared)
        return self._seen(declared, self._converted(declared, fact) if fact.currency else fact)

    def _series(self, declared: Input) -> Value:
        """A series stands for its name, and a group of peers for the list of theirs."""
        if not declared.type.many:
            return declared.name
        peers = self.basis.inputs.peers(declared.name, self.award_year)
        return peers or Unknown(declared).as_value()

    def _converted(self, declared: Input, fact: Fact) -> Fact:
        value = converted(self, as_number(fact.value), fact.currency, MONEY, fact.place)
        broken = broken_limit(value, declared) if is_known(value) else None
        if broken:
            message = tr(
                "{} must be {}, and comes to {}", declared.labelled, broken, Shown(value, MONEY)
            )
            raise refuse(message, fact.place, tr("Correct the value, or check the exchange rate."))
        return replace(fact, value=value)

    def _seen(self, declared: Input, fact: Fact) -> Value:
        """A fact's value, as the lens has it."""
        value = fact.value
        if fact.place:
            self.places.append(fact.place)
        if self.basis.lens:
            value = self.basis.lens(self._unknown(declared, fact.is_own, fact.detail), fact)
        if self.steps is not None and declared.section is not InputSection.SERVICE:
            source = fact.place.briefly() if fact.place else ""
            step = Step(fact.origin, declared.name, value, declared.type, declared.title)
            self.record(replace(step, source=source))
        return value

    def fact(self, declared: Input, terms: Terms | None = None) -> Fact | None:
        """What the files or a what-if give for an input. A default is no fact."""
        inputs, member, name = self.basis.inputs, self.member, declared.name
        terms = terms or self.terms
        if declared.section is InputSection.SERVICE:
            value = terms.role if name == "role" else getattr(member, name)
            return Fact(day_number(value) if isinstance(value, date) else value)
        what_if = self._what_if(declared) if inputs.overrides else None
        if what_if:
            return what_if
        if declared.is_yearly:
            return inputs.yearly(member, name, self.year)
        if member.exit and declared.section is InputSection.EXIT and name in member.exit.facts:
            return member.exit.facts[name]
        return terms.facts.get(name)

    def _what_if(self, declared: Input) -> Fact | None:
        inputs = self.basis.inputs
        if not declared.is_yearly:
            return inputs.override(self.member, declared.name, None)
        # A what-if without a year holds in every year, but a decision is made only once.
        if declared.section is InputSection.KPIS or self._is_year_asked_for():
            return inputs.override(self.member, declared.name, self.year, None)
        return None

    def _is_year_asked_for(self) -> bool:
        return self.year == (self.member_year.board.year or self.award_year)

    def _other_time(self) -> Span | None:
        """The day or year whose terms are asked for, unless they are this scope's own."""
        if self._term_on and self._term_on[0] == self.year:
            return Span(self._term_on[1], self._term_on[1])
        if self.year != self.award_year or not self.member_year.is_served:
            return self.calendar.span(self.year)
        return None

    def _term_during(self, time: Span, declared: Input) -> Fact:
        member, name = self.member, declared.name
        if time.last < member.start and declared.type.kind is Kind.MONEY:
            return self._not_served(declared, time)
        terms = member.terms_on(min(max(time.first, member.start), member.last_day))
        fact = self.fact(declared, terms)
        fact = fact or replace(self._fallback(declared), detail=self._when(time))
        served = time & member.service
        if not served:
            facts = member.id, self._when(time), name
            message = tr("{} did not serve {}, so {} is that of the last day", *facts)
            if time.last < member.start:
                message = tr("{} did not serve {}, so {} is that of the first day", *facts)
            self.warn(Problem(message, member.place, tr("A plan can ask first, with 'served'.")))
        for later in (each for each in member.terms if served.first < each.since <= served.last):
            changed = self.fact(declared, later)
            if changed and changed.value != fact.value:
                message = tr(
                    "{}'s {} changed {}, on {}; the plan takes that of {}, which is {}",
                    member.id,
                    name,
                    self._when(time),
                    later.since,
                    served.first,
                    Shown(fact.value, declared.type),
                )
                fix = tr(
                    "For another day's, a plan writes term_on(); for what was paid, award.NAME."
                )
                self.warn(Problem(message, changed.place or member.place, fix))
        return fact

    def _when(self, time: Span) -> str:
        return in_or_on(time.first if time.days == 1 else self.year)

    def _not_served(self, declared: Input, time: Span) -> Fact:
        when = time.first if time.days == 1 else self.year
        detail = Named(f"{NOT_SERVED}: {when}", tr("outside the time served: {}", when))
        unknown = Unknown(declared, None, self.member.id, detail)
        return Fact(unknown.as_value(), None, Stage.MISSING, detail=detail)

    def _fallback(self, declared: Input) -> Fact:
        basis, is_own = self.basis, declared.section is not InputSection.KPIS
        if basis.planning and declared.name in basis.plan.planned and self._is_year_asked_for():
            return Fact(self.compute(basis.plan.planned[declared.name]), None, Stage.DEFAULT)
        # A default must not stand in for a year that has yet to happen.
        to_come = self.year > self.award_year and not basis.inputs.has_data(self.member, self.year)
        if declared.default is None or (declared.is_yearly and to_come):
            return Fact(self._unknown(declared, is_own).as_value(), None, Stage.MISSING, is_own)
        if self.reports_defaults:
            basis.defaults_used.setdefault(declared.name, set()).add(self.member.id)
        return Fact(declared.default, None, Stage.DEFAULT, is_own)

    def _unknown(self, declared: Input, is_own: bool, detail: str = "") -> Unknown:
        year = self.year if declared.is_yearly else None
        return Unknown(declared, year, self.member.id if is_own else None, detail)

    def choice(self, reading: Reading) -> str:
        choice = self.basis.choice(reading.name)
        if self.steps is not None:
            step = Step(Stage.READING, reading.name, choice, reading.type, reading.title)
            self.record(replace(step, working=reading.choices[choice], source=reading.source))
        return choice

    def award_of(self, component: str) -> Value:
        member_year = self.member_year.in_year(self.year)
        name = Named(f"award.{component}", self.basis.plan.components[component].title)
        if member_year.is_served:
            amount = member_year.amount(component)
            if member_year is not self.member_year:
                self.record_other_year(name, member_year.year, amount, MONEY)
            return amount
        if self.has_served():
            parts = self.basis.plan.id, self.member.id, component, member_year.year
            message = tr("{} reads {}'s {} for {}, which another plan awarded", *parts)
            fix = tr("Give the plan an input for that amount, to be used in a member's first year.")
            raise refuse(message, self.member.place, fix)
        declared = Input(name, InputSection.CONTRACT, MONEY, limits=Limits(ZERO))
        return self._seen(declared, self._not_served(declared, member_year.span))

    def term_on(self, value: Unevaluated, day: Number) -> Value:
        if is_known(day):
            return self._on_day(value, to_date(day))
        first, *changes = self.member.terms
        result = self._on_day(value, first.since)
        for terms in (each for each in changes if each.since <= self.member.last_day):
            is_in_force = ops.at_most(day_number(terms.since), day)
            result = lists.choose(is_in_force, self._on_day(value, terms.since), result)
        return result

    def _on_day(self, value: Unevaluated, day: date) -> Value:
        scope = Scope(self.member_year, self.terms, self.steps)
        scope._term_on = self.year, day
        if self.steps is not None:
            scope.context = tr("{}", day)
        return value.within(scope)

    def board_sum(self, value: Unevaluated) -> Number:
        board, key = self.member_year.board, (value.node, self.award_year, self.year)
        if key not in board.sums:
            years = (board.member_year(each, self.award_year) for each in board.serving(self.year))
            parts = {
                member_year.member.id: as_number(value.within(member_year.scope()))
                for member_year in years
            }
            board.sums[key] = ops.total(list(parts.values())), parts
        total, parts = board.sums[key]
        if self.is_later_stretch and value.within(self) != parts.get(self.member.id):
            raise self._shares_would_not_add_up(value)
        if self.steps is not None:
            shown = [tr("{} {}", id_, Shown(x, value.type)) for id_, x in parts.items()]
            label = tr("{}, for the whole board", value.text)
            self.record(Step(Stage.VALUE, "", total, value.type, label, "", joined(" + ", shown)))
        return total

    def _shares_would_not_add_up(self, value: Unevaluated) -> InputError:
        message = tr(
            "{}'s {} changes on {}, and board_sum() counts that of the first day, so"
            " prorated shares would not add up",
            self.member.id,
            value.text,
            self.terms.since,
        )
        fix = tr(
            "Remove 'prorate' from the pool, and share it by something that is prorated,"
            " as in award.salary / board_sum(award.salary)."
        )
        return refuse(message, self.member.place, fix)

    def warn(self, doubt: Problem) -> None:
        place = doubt.place or (self.places[-1] if self.places else None)
        self.basis.warnings[replace(doubt, place=place)] = None

    @property
    def lookups(self) -> "Scope":
        return self

    @property
    def calendar(self) -> FiscalCalendar:
        return self.basis.plan.calendar

    def years_paid(self, first: date, last: date) -> Number:
        return years_paid(self.basis, self.member, Span(first, last))

    def market(self, series: str = "") -> SeriesLookup:
        return SeriesLookup(self, series)
