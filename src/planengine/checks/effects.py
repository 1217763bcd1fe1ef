"""What a component does, whatever the plan calls it."""

from itertools import chain

from quicktions import Fraction

from planengine.algebra.expressions import Operand, Symbol
from planengine.algebra.values import as_fraction
from planengine.analysis import intervals
from planengine.analysis.bounds import Bounds
from planengine.analysis.intervals import Interval, is_finite
from planengine.analysis.ranges import requirements_of
from planengine.analysis.samples import YEAR
from planengine.checks.made_up_terms import made_up_years
from planengine.checks.outcomes import ROUNDING, Outcomes
from planengine.checks.subject import Subject, cached_per_subject
from planengine.checks.waits import earliest_year
from planengine.language.components import Component, PayKind
from planengine.language.declarations import Input, InputSection, Unknown
from planengine.language.rules import AwardOf, reachable
from planengine.language.types import MONEY, Kind
from planengine.pay.member_year import MemberYear

_ANY_AGREED_FIGURE = Interval(Fraction(-(10**12)), Fraction(10**12))


def with_those_it_follows(subject: Subject, component: Component) -> list[Component]:
    """The component, and every other whose award its amount reads."""
    found = [component]
    for each in found:  # which grows meanwhile
        awards = (x for x in reachable(*each.paying_rules()) if isinstance(x, AwardOf))
        others = (subject.plan.components[x.component] for x in awards)
        found += [other for other in dict.fromkeys(others) if other not in found]
    return found


def inputs_of(subject: Subject, component: Component) -> list[Input]:
    """The inputs that decide the component's amount."""
    rules = [x for each in with_those_it_follows(subject, component) for x in each.paying_rules()]
    return [each for each in reachable(*rules) if isinstance(each, Input)]


@cached_per_subject
def is_guaranteed(subject: Subject, component: Component) -> bool:
    """Whether, in some role, no outcome takes it below its target or moves it at all."""
    if not component.amount or any(each.factor for each in component.instalments):
        return False

    def holds(member_year: MemberYear) -> bool:
        assert component.amount
        span = Bounds().of(member_year.scope().number(component.amount))
        target = member_year.scope().number(component.target) if component.target else span.high
        return not isinstance(target, Symbol) and 0 < min(target, span.high) <= span.low

    return any(all(map(holds, made_up_years(subject, role))) for role in subject.plan.roles)


def is_bounded(subject: Subject, component: Component) -> bool:
    """Whether it has an upper bound under each contract, whatever the outcomes and decisions.

    A cap at so many salaries counts, even if salary follows the size of the company.
    """
    salaries = subject.components(PayKind.SALARY)
    agreed = {each.name for salary in salaries for each in inputs_of(subject, salary)}

    def of_leaf(leaf: Operand) -> Interval:
        is_agreed = isinstance(leaf, Unknown) and (
            leaf.input.section is InputSection.CONTRACT or leaf.input.name in agreed
        )
        if not is_agreed:
            return intervals.of_leaf(leaf)
        interval = intervals.without_open_ends(leaf) & _ANY_AGREED_FIGURE
        if interval.low == 0:
            return Interval(min(intervals.EPSILON, interval.high), interval.high)
        return interval

    for role in subject.plan.roles:
        member_year = subject.open_year(role)
        bounds = Bounds(of_leaf).assuming(*requirements_of(member_year))
        if not is_finite(bounds.of(member_year.amount(component.name)).high):
            return False
    return True


@cached_per_subject
def is_at_risk(subject: Subject, component: Component) -> bool:
    """Whether results are found that take it below its target or, if it has none, that move it."""
    if not _outcomes(subject, component):
        return False
    member_year = earliest_year(subject, component, subject.plan.roles[-1]).member_year
    target = member_year.target(component.name)
    if target is None:
        return True
    outcomes = Outcomes(subject.sample.sampler, [member_year.amount(component.name), target])
    # One contract may hide the risk, so each term is also tried smaller.
    contracts = [outcomes.base]
    for varied in outcomes.probes.inputs:
        if varied.first.input.type == MONEY and not varied.is_outcome:
            smaller = as_fraction(outcomes.base[varied.first]) / 3
            contracts.append(varied.set_to(outcomes.base, smaller))
    for at in chain(map(outcomes.poorest, contracts), outcomes.spread()):
        amount, at_target = outcomes.amounts(at)
        if amount is not None and at_target is not None and amount < (1 - 2 * ROUNDING) * at_target:
            return not is_guaranteed(subject, component)
    return False


@cached_per_subject
def _outcomes(subject: Subject, component: Component) -> list[Unknown]:
    """The KPIs and prices that are seen to move it, with all dates as early as the plan allows."""
    member_year = earliest_year(subject, component, subject.plan.roles[-1]).member_year
    outcomes = Outcomes(subject.sample.sampler, [member_year.amount(component.name)])
    return [each for varied in outcomes.inputs for each in varied.unknowns if outcomes.moves(each)]


def years_measured(subject: Subject, component: Component) -> range:
    """From the first year whose results it reads to the last, counted from the award year."""
    year_of = subject.plan.calendar.year_of
    years = []
    for each in _outcomes(subject, component):
        if each.window:
            years += [year_of(each.window.first), year_of(each.window.last)]
        else:
            years.append(each.year or YEAR)
    return range(min(years) - YEAR, max(years) - YEAR + 1) if years else range(0)


def is_multi_year(subject: Subject, component: Component) -> bool:
    """Whether several years' results decide it. Growth over last year counts as one year."""
    years = years_measured(subject, component)
    return len(years) > 2 or (len(years) == 2 and years[-1] > 0)


def follows_the_share_price(subject: Subject, component: Component) -> bool:
    if component.units.is_settled_in_shares:
        return True
    return any(each.input.type.kind is Kind.PRICE for each in _outcomes(subject, component))
