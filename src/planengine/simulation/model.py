"""A plan's awards as expressions in the inputs that are drawn."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import ZERO, Condition, Number, Operand, is_known
from planengine.algebra.values import Value, as_number
from planengine.analysis.bounds import Bounds
from planengine.analysis.defined import conditions_by_fault, each_of, where_defined
from planengine.analysis.intervals import End
from planengine.analysis.ranges import OpenLens
from planengine.inputs.model import Fact
from planengine.language.declarations import Unknown, unknowns
from planengine.language.trace import Stage
from planengine.language.value_reader import limit_tests
from planengine.pay.awards import Award
from planengine.pay.maximum import Group
from planengine.pay.member_year import MemberYear
from planengine.pay.requirements import requirement_tests
from planengine.simulation.paths import Future
from planengine.simulation.scenarios import Scenarios
from planengine.simulation.targets import Target
from planengine.simulation.varied import Setting, Varied, check_requirements, still_open
from planengine.translation import cited, tr


@dataclass(frozen=True)
class MemberOutcomes:
    id: str
    name: str
    amounts: Mapping[str, Number]  # after any cut
    total: Number
    capped: Mapping[str, Condition]  # for each variable component
    no_variable_pay: Condition
    is_cut: Condition
    has_excess: Condition

    @property
    def any_capped(self) -> Condition:
        return ops.any_of(*self.capped.values())


class DrawModel:
    """`future` holds the trading days, if the share price is drawn."""

    def __init__(self, setting: Setting, scenarios: Scenarios, future: Future | None) -> None:
        self.drawn: dict[Unknown, Target] = {}  # the share price's figures too
        self._setting, self._future = setting, future
        self._varied = Varied(setting, scenarios.drawn, self._symbol)
        self._path = next((each for each in scenarios.drawn if each.is_share_price), None)
        inputs = future.into(setting.inputs) if future else setting.inputs
        found = setting.groups(self._lens, inputs, tracing=True)
        check_requirements(found)
        shown = setting.shown(found)
        self._check_closed([group.cuts.excess for group in found])
        names = setting.plan.components
        self._check_closed(
            [group.after_cuts(member_year, name) for group, member_year in shown for name in names]
        )
        everyone = [member_year for group in found for member_year in group.members]
        conditions = [each for member_year in everyone for each in _conditions(member_year)]
        highest = self._highest()
        self.members = [
            _member_outcomes(group, member_year, highest[member_year.member.id])
            for group, member_year in shown
        ]
        # What a draw must meet, by the reason for which it is left out otherwise.
        self.checks: dict[str, Condition] = {}
        for reason, test in [*_limits(self.drawn), *conditions]:
            if not is_known(test) and not self._undrawn([test]):
                holds = each_of(*where_defined([test]), test)
                self.checks[reason] = each_of(self.checks.get(reason, True), holds)

    def _symbol(self, target: Target, unknown: Unknown) -> Unknown:
        symbol = replace(unknown, member=None, detail=f"drawn:{target}")
        self.drawn[symbol] = target
        return symbol

    def _lens(self, unknown: Unknown, fact: Fact, member: str) -> Value:
        if self._path and self._future and self._future.has_part_in(unknown):
            return self._symbol(self._path, unknown)
        return self._varied(unknown, fact, member)

    def _undrawn(self, values: Sequence[Operand]) -> list[Unknown]:
        return [each for each in unknowns(*values) if each not in self.drawn]

    def _check_closed(self, values: list[Number]) -> None:
        lacking = self._undrawn(values)
        if lacking:
            raise still_open(ops.total(lacking))

    def _highest(self) -> dict[str, dict[str, End]]:
        """The most that each award can be over all outcomes, and not just those that are drawn."""
        setting = replace(self._setting)  # what this asks for is no ground of the result
        opens = OpenLens(setting.plan, setting.year, decisions_too=False)

        def lens(unknown: Unknown, fact: Fact, member: str) -> Value:
            opened = opens(unknown, fact)
            return self._varied(unknown, fact, member) if opened is fact.value else opened

        bounds = Bounds()
        return {
            member_year.member.id: {
                x.component.name: bounds.of(x.amount).high for x in member_year.awards()
            }
            for _, member_year in setting.shown(setting.groups(lens, setting.inputs))
        }


def _member_outcomes(
    group: Group, member_year: MemberYear, highest: Mapping[str, End]
) -> MemberOutcomes:
    components = group.basis.plan.components
    amounts = {name: group.after_cuts(member_year, name) for name in components}
    variable = [name for name, each in components.items() if each.is_variable]
    return MemberOutcomes(
        id=member_year.member.id,
        name=member_year.member.name,
        amounts=amounts,
        total=ops.total(sorted(amounts.values(), key=is_known, reverse=True)),
        capped={name: _capped(member_year.award(name), highest[name]) for name in variable},
        no_variable_pay=ops.at_most(ops.total([amounts[name] for name in variable]), ZERO),
        is_cut=ops.less(
            ZERO, ops.total([group.cut_from(member_year, name) for name in components])
        ),
        has_excess=ops.less(ZERO, group.cuts.excess),
    )


def _capped(award: Award, highest: End) -> Condition:
    """A cap takes something off, or the award stands at the top of its curves."""
    caps = [step for step in award.steps if step.stage is Stage.CAP]
    bites = [ops.less(as_number(step.value), as_number(step.before)) for step in caps]
    tests = list(map(each_of, where_defined(bites), bites))
    if isinstance(highest, Fraction):
        tests.append(ops.at_most(highest, award.amount))
    return ops.all_of(ops.less(ZERO, award.amount), ops.any_of(*dict.fromkeys(tests)))


def _limits(drawn: Mapping[Unknown, Target]) -> Iterator[tuple[str, Condition]]:
    for symbol, target in drawn.items():
        for words, holds in limit_tests(symbol, symbol.input):
            yield tr("{} must be {}", target.named, words), holds


def _conditions(member_year: MemberYear) -> Iterator[tuple[str, Condition]]:
    """What the engine would refuse, had it known the values."""
    for each, _, holds in requirement_tests(member_year):
        yield cited(each.text, each.source), holds
    yield from conditions_by_fault([award.amount for award in member_year.awards()]).items()
