"""The earliest day on which an award can be paid or exercised."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.calendar import add_months, day_number, months_between, to_date
from planengine.algebra.expressions import ZERO, Condition, Expression
from planengine.algebra.values import Value, as_condition, as_fraction
from planengine.analysis.bounds import Bounds
from planengine.analysis.days import DateTests
from planengine.analysis.intervals import NO, is_finite
from planengine.analysis.ranges import requirements_of
from planengine.analysis.samples import YEAR, Assignment, Days, someone
from planengine.analysis.situations import Situation
from planengine.checks.subject import Subject, cached_per_subject
from planengine.language.components import Component
from planengine.language.declarations import Input, InputSection, Unknown, unknowns
from planengine.language.formulas import Formula
from planengine.language.rules import Rule, reachable
from planengine.language.types import DATE, Kind
from planengine.pay.due import usual_year
from planengine.pay.member_year import MemberYear
from planengine.translation import Named, tr, tr_n


@dataclass(frozen=True)
class Wait:
    months: Fraction  # from the first day of the award year, both days included
    turns_on: tuple[str, ...] = ()  # inputs that nothing in the plan keeps from being so early
    is_an_advance: bool = False

    @property
    def years(self) -> int:
        return int(self.months // 12)

    def __str__(self) -> str:
        years, months = divmod(int(self.months), 12)
        if not years:
            return tr("in its award year")
        after = tr_n("after {} year", "after {} years", years)
        return tr_n("{1} and {0} month", "{1} and {0} months", months, after) if months else after


@dataclass(frozen=True)
class Earliest:
    """A full year with every figure unknown, and every date as early as the plan allows.

    That is the first day of the year under which it stands, unless a requirement holds it back.
    """

    member_year: MemberYear
    days: Days
    held_back: set[str]


def wait_for(subject: Subject, component: Component, *, with_lock_up: bool = False) -> Wait:
    """The shortest wait over all roles, instalments and advances, for a member who stays."""
    advances = [each.due for each in component.advances]
    rules: list[Rule | Formula] = list(component.due_rules())
    if component.form == "options" and component.units.exercise_date:
        rules.append(component.units.exercise_date)
    lock_up = component.units.locked_months if with_lock_up else 0
    start = subject.plan.calendar.span(YEAR).first
    waits = []
    for role in subject.plan.roles:
        earliest = earliest_year(subject, component, role)
        if not component.instalments:
            waits.append(Wait(Fraction(12 * (usual_year(earliest.member_year, component) - YEAR))))
        for rule in rules:
            day, free = _first_day(earliest, rule)
            months = months_between(start, add_months(day, lock_up))
            waits.append(Wait(months, tuple(free), rule in advances))
    return min(waits, key=lambda each: (each.months, each.turns_on))


def _first_day(earliest: Earliest, rule: Rule | Formula) -> tuple[date, Sequence[str]]:
    """The first day that the rule allows, and the inputs that are free to make it so early.

    Nothing is paid before the award year.
    """
    member_year = earliest.member_year
    calendar = member_year.basis.plan.calendar
    read = [
        x for x in reachable(rule) if isinstance(x, Input) and x.section is not InputSection.SERVICE
    ]
    required = requirements_of(member_year)
    low = Bounds().assuming(*required).of(member_year.scope().number(rule)).low
    if not is_finite(low):
        return member_year.span.first, [Named(each.name, each.title) for each in read]
    dates = [Named(each.name, each.title) for each in read if each.type == DATE]
    free = [name for name in dates if name not in earliest.held_back]
    if rule.type == DATE:
        return to_date(max(ops.floor(low), day_number(member_year.span.first))), free
    # What is due in year_of(settled) is not paid before that day.
    year = calendar.span(min(max(int(low), YEAR), YEAR + 100))
    named = (to_date(day) for (name, _), day in earliest.days.items() if name in dates)
    return max([year.first, *(day for day in named if day <= year.last)]), free


@cached_per_subject
def earliest_year(subject: Subject, component: Component, role: str) -> Earliest:
    plan = subject.plan
    member = someone(plan, role)
    required = [each.test for each in plan.requirements]
    tests = DateTests(subject.sample, Situation(member), [*required, *component.rules()])
    days = {
        (each.input.name, each.year): day_number(plan.calendar.span(each.year or YEAR).first)
        for each in tests.input_dates
    }
    situation = Situation(member, days=days)
    held_back = set()
    bounds = Bounds().assuming(*_is_granted(tests, component))
    comparisons = [x for each in required for x in _must_hold(tests.values.get(each), bounds)]
    for comparison in comparisons * 2:  # one date may have to follow another
        holds = tests.program([comparison])
        at = tests.values_in(situation, holds)
        if holds(at) != [False]:
            continue
        for moved, day in _later_days(tests, comparison, at):
            if holds({**at, moved: day}) == [True]:
                days[moved.input.name, moved.year] = day
                held_back.add(moved.input.name)
                break
    basis = subject.sample.basis(situation)
    return Earliest(MemberYear(basis, basis.inputs.members[0], YEAR), days, held_back)


def _is_granted(tests: DateTests, component: Component) -> Iterator[Condition]:
    """The conditions that hold wherever there is an award to wait for."""
    if component.granted_if:
        yield as_condition(tests.values.get(component.granted_if, True))
    if component.target:
        for each in unknowns(tests.values.get(component.target)):
            if each.input.type.kind in (Kind.MONEY, Kind.COUNT):
                yield ops.less(ZERO, each)


def _must_hold(condition: Value | None, bounds: Bounds) -> Iterator[Expression]:
    """The comparisons without which a condition cannot hold."""
    match condition:
        case Expression(op="and"):
            for part in condition.args:
                yield from _must_hold(part, bounds)
        case Expression(op="or"):
            possible = [part for part in condition.args if bounds.of(part) != NO]
            if len(possible) == 1:
                yield from _must_hold(possible[0], bounds)
        case Expression(op="not", args=(Expression(op="lt" | "le" as op, args=(left, right)),)):
            yield Expression("le" if op == "lt" else "lt", right, left)
        case Expression(op="lt" | "le" | "eq"):
            # One that also turns on a figure, or on the member, may hold on any day.
            if all(
                x.input.type == DATE and x.input.section is not InputSection.SERVICE
                for x in unknowns(condition)
            ):
                yield condition


def _later_days(
    tests: DateTests, comparison: Expression, at: Assignment
) -> Iterator[tuple[Unknown, Fraction]]:
    """Each date in the comparison, with the later days on which the comparison turns."""
    test = tests.of_comparison(comparison, *comparison.args)
    for moved in test.dates:
        days = map(day_number, tests.edges(test, moved, at))
        yield from ((moved, day) for day in days if day > as_fraction(at[moved]))
