"""The year's awards, with other values in place of some inputs."""

from collections.abc import Callable, Collection, Iterable, Mapping
from copy import copy
from dataclasses import dataclass, field, replace
from functools import partial

from planengine.algebra.expressions import Number
from planengine.algebra.values import Item, Record, Value, as_item, as_operand, as_record
from planengine.errors import InputError, Problem, refuse, suggest
from planengine.inputs.model import Fact, Inputs, Member
from planengine.language.declarations import Unknown
from planengine.language.plan import Plan
from planengine.language.trace import Stage
from planengine.language.types import Kind
from planengine.language.wording import Percentage
from planengine.pay.basis import Basis
from planengine.pay.maximum import Group, groups
from planengine.pay.member_year import Board, MemberYear
from planengine.pay.requirements import names_lacking, unmet_requirements
from planengine.pay.run import check_what_if, check_year
from planengine.simulation.paths import Future
from planengine.simulation.targets import SHARE_PRICE, Target, single
from planengine.translation import tr

MemberLens = Callable[[Unknown, Fact, str], Value]  # also told whose pay is being worked out


@dataclass(eq=False)
class Setting:
    """What stays the same in all scenarios, and what they turned out to rest on."""

    plan: Plan
    inputs: Inputs
    year: int
    only: Collection[str] = ()
    readings: Mapping[str, str] = field(default_factory=dict)
    read: set[Target] = field(default_factory=set, init=False)

    def __post_init__(self) -> None:
        check_year(self.year)
        self._basis = Basis(self.plan, self.inputs, self.readings)
        check_what_if(self._basis, [self.year])
        if not groups(self._basis, self.year, self.only):
            raise refuse(
                tr("no member served in {}", self.year), fix=tr("Check the year and the contracts.")
            )
        self._kept: set[tuple[str, str]] = set()  # defaults that no scenario replaced, by member

    def groups(self, lens: MemberLens, inputs: Inputs, *, tracing: bool = False) -> list[Group]:
        # Copies share one record of the readings, defaults and warnings met with.
        basis = copy(self._basis)
        basis.inputs, basis.tracing = inputs, tracing

        def basis_for(member: Member) -> Basis:
            own = copy(basis)
            own.lens = partial(self._through, lens, inputs, member.id)
            return own

        return groups(basis, self.year, self.only, Board(basis, self.year, basis_for))

    def _through(
        self, lens: MemberLens, inputs: Inputs, member: str, unknown: Unknown, fact: Fact
    ) -> Value:
        value = lens(unknown, fact, member)
        if isinstance(inputs.prices, Future) and inputs.prices.has_part_in(unknown):
            self.read.add(Target(SHARE_PRICE.name))
        if fact.origin is Stage.DEFAULT and value is fact.value:
            self._kept.add((unknown.input.name, member))
        return value

    def shown(self, found: list[Group]) -> list[tuple[Group, MemberYear]]:
        pairs = [(group, member_year) for group in found for member_year in group.members]
        return [
            (group, member_year)
            for group, member_year in pairs
            if not self.only or member_year.member.id in self.only
        ]

    def basis_so_far(self, targets: Iterable[Target]) -> Basis:
        """What the scenarios rested on, without the defaults that all of them replaced."""
        basis = copy(self._basis)
        basis.defaults_used = {}
        for name, member in self._kept:
            if member in self._basis.defaults_used.get(name, ()):
                basis.defaults_used.setdefault(name, set()).add(member)
        unread = [each for each in dict.fromkeys(targets) if each not in self.read]
        basis.warnings = basis.warnings | dict.fromkeys(map(self._without_bearing, unread))
        return basis

    def _without_bearing(self, target: Target) -> Problem:
        message = tr("{} has no bearing on these awards for {}", target, self.year)
        fix = tr("To replace known prices, give 'after' under share_price.")
        return Problem(message, target.place, fix if target.is_share_price else "")


def check_requirements(found: list[Group]) -> None:
    everyone = (member_year for group in found for member_year in group.members)
    unmet = [problem for each in everyone for problem in unmet_requirements(each)]
    if unmet:
        raise InputError(*unmet)


def still_open(lacking: Number) -> InputError:
    fix = tr("Give them in the input files, in the scenarios or with --set.")
    return refuse(tr("these values are missing: {}", names_lacking(lacking)), fix=fix)


class Varied:
    """A lens that puts `value_for(target, unknown)` wherever one of the targets is read."""

    def __init__(
        self,
        setting: Setting,
        targets: Iterable[Target],
        value_for: Callable[[Target, Unknown], Value],
        *,
        over_what_if: bool = False,
    ) -> None:
        # The narrower target comes later, and so has the last word.
        self._targets = sorted(targets, key=lambda x: (bool(x.item), bool(x.member), bool(x.year)))
        self._setting, self._value_for, self._over_what_if = setting, value_for, over_what_if
        ids = {member.id for member in setting.inputs.members}
        for target in self._targets:
            if target.member and target.member not in ids:
                message = tr("there is no member '{}'", target.member)
                raise refuse(message, target.place, suggest(target.member, ids))

    def __call__(self, unknown: Unknown, fact: Fact, member: str) -> Value:
        targets = [x for x in self._targets if x.covers(unknown, member, self._setting.year)]
        self._setting.read.update(targets)
        if fact.origin is Stage.WHAT_IF and not self._over_what_if:
            return fact.value
        whole = [each for each in targets if not each.item]
        value = self._value_for(whole[-1], unknown) if whole else fact.value
        for target in targets[len(whole) :]:
            if isinstance(value, tuple):  # else the list is missing, and is reported as that
                value = self._with_item(value, target, unknown)
        return value

    def _with_item(self, items: tuple[Item, ...], target: Target, whole: Unknown) -> Value:
        """The list with one item, or one field of it, replaced."""
        names = [str(number) for number in range(1, len(items) + 1)]
        if target.part:
            names = [str(as_record(x).get("name", n)) for x, n in zip(items, names, strict=True)]
        if target.item not in names:
            message = tr("{} has no entry '{}'", whole, target.item)
            raise refuse(message, target.place, suggest(target.item, names))
        index = names.index(target.item)
        declared = whole.input.fields[target.part] if target.part else single(whole.input)
        value = as_item(self._value_for(target, replace(whole, input=declared)))
        if target.part:
            record = as_record(items[index])
            if declared.type.kind is Kind.FIGURE:
                _check_unit(record, whole, target)
            value = {**record, target.part: as_operand(value)}
        return (*items[:index], value, *items[index + 1 :])


def _check_unit(record: Record, whole: Unknown, target: Target) -> None:
    figures = [record[n] for n, each in whole.input.fields.items() if each.type.kind is Kind.FIGURE]
    in_percent = any(isinstance(figure, Percentage) for figure in figures)
    if target.in_percent in (None, in_percent):
        return
    if in_percent:
        message = tr("the figures of '{}' are percentages", target.item)
        raise refuse(message, target.place, tr("Add the % signs."))
    message = tr("the figures of '{}' are not percentages", target.item)
    raise refuse(message, target.place, tr("Remove the % signs."))
