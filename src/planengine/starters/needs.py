"""Which inputs a plan needs for an award year, found by evaluating it on an empty member."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field

from planengine.algebra.expressions import Expression, Symbol, walk
from planengine.algebra.values import Value
from planengine.errors import InputError
from planengine.inputs.model import Fact, Inputs, Member, Terms
from planengine.language.declarations import Input, InputSection, Unknown
from planengine.language.plan import Plan
from planengine.language.rules import reachable
from planengine.pay.basis import Basis, Lens
from planengine.pay.member_year import MemberYear


@dataclass(frozen=True)
class Need:
    input: Input
    years: tuple[int, ...]  # empty for a term of the contract
    is_usual: bool  # needed even if every default is left as it is


@dataclass(frozen=True)
class Needs:
    plan: Plan
    year: int
    all: tuple[Need, ...]  # in the plan's order
    prices: bool

    @property
    def dividends(self) -> bool:
        return not self.plan.functions.isdisjoint({"tsr", "dividends_paid"})

    def in_section(self, section: InputSection) -> list[Need]:
        return [need for need in self.all if need.input.section is section]

    def years(self, section: InputSection) -> list[int]:
        return sorted({year for need in self.in_section(section) for year in need.years})


def find_needs(plan: Plan, year: int) -> Needs:
    possible, usual = _Recorder(keeps_defaults=False), _Recorder(keeps_defaults=True)
    for readings in _each_reading(plan):
        possible.try_every_rule(_empty_member(plan, year, readings, possible))
    with suppress(InputError):
        _empty_member(plan, year, {}, usual).awards()
    needs = [
        Need(each, tuple(sorted(possible.years.get(name, ()))), name in usual.years)
        for name, each in {**plan.inputs, **plan.exit_inputs}.items()
        if name in possible.years or (name == "agreed_severance" and _has_ceiling(plan))
    ]
    return Needs(plan, year, tuple(needs), possible.prices)


def _each_reading(plan: Plan) -> Iterator[dict[str, str]]:
    yield {}
    for name, reading in plan.readings.items():
        yield from ({name: choice} for choice in reading.choices if choice != reading.default)


def _empty_member(plan: Plan, year: int, readings: Mapping[str, str], lens: Lens) -> MemberYear:
    start = plan.calendar.span(year).first
    member = Member("", start, (Terms(start, plan.roles[0], {}),))
    return MemberYear(Basis(plan, Inputs((member,)), readings, lens), member, year)


def _has_ceiling(plan: Plan) -> bool:
    severances = (each for each in plan.exit_payments.values() if each.kind == "severance")
    return any(case.is_ceiling for each in severances for case in each.cases)


@dataclass
class _Recorder:
    """A lens that leaves values open, so that each branch of a rule is taken."""

    keeps_defaults: bool
    years: dict[str, set[int]] = field(default_factory=dict)  # of each input that is read
    prices: bool = False

    def __call__(self, unknown: Unknown, fact: Fact) -> Value:
        years = self.years.setdefault(unknown.input.name, set())
        if unknown.year:
            years.add(unknown.year)
        default = unknown.input.default
        return default if self.keeps_defaults and default is not None else unknown.as_value()

    def try_every_rule(self, member_year: MemberYear) -> None:
        for rule in member_year.basis.plan.rules():
            scope = member_year.new_scope(member_year.terms, None)
            try:
                value = scope.result_of(rule)
            except InputError:  # it cannot go on without a value, such as a date that picks a year
                for each in reachable(rule):
                    if isinstance(each, Input) and each.name not in self.years:
                        self.years[each.name] = {member_year.year} if each.is_yearly else set()
            else:
                self.prices |= any(map(_needs_prices, walk([value])))


def _needs_prices(symbol: Symbol) -> bool:
    if isinstance(symbol, Expression):
        return symbol.op == "price" or (symbol.op, symbol.args[0]) == ("calendar", "trading_day")
    return isinstance(symbol, Unknown) and symbol.window is not None
