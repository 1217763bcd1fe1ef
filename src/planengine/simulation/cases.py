"""Named scenarios and sweeps. Each case is one exact run of the ordinary engine."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache
from itertools import product

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import Number, is_known
from planengine.algebra.values import Value, as_fraction
from planengine.errors import InputError
from planengine.inputs.model import Inputs
from planengine.language.wording import Shown, to_decimal
from planengine.pay.maximum import Group
from planengine.pay.member_year import MemberYear
from planengine.simulation.paths import Future, SharePrice
from planengine.simulation.scenarios import Sweep
from planengine.simulation.targets import Target
from planengine.simulation.varied import Setting, Varied, check_requirements, still_open
from planengine.translation import plain, tr


@dataclass(frozen=True, slots=True)
class MemberCase:
    id: str
    name: str
    components: Mapping[str, Decimal]  # after any cut
    total: Decimal
    cut: Decimal
    excess: Decimal  # the board's, where one limit covers all members


@dataclass(frozen=True, slots=True)
class Case:
    name: str  # empty in a sweep
    given: Mapping[str, str]
    members: tuple[MemberCase, ...]


@dataclass(frozen=True, slots=True)
class SweepTable:
    inputs: Mapping[str, tuple[str, ...]]  # one or two, each with its values
    cases: tuple[Case, ...]  # the last input changes fastest


def moving_components(pays: Sequence[MemberCase]) -> list[str]:
    """Those that are not the same in all of one member's cases."""
    return [name for name in pays[0].components if len({x.components[name] for x in pays}) > 1]


class CaseRunner:
    def __init__(self, setting: Setting, share: SharePrice) -> None:
        self._setting, self._share = setting, share
        self._inputs_at = cache(self._with_flat_price)

    def sweep(self, axes: Sweep) -> SweepTable:
        inputs = {
            target.named: tuple(Shown(value, target.declared.type) for value in values)
            for target, values in axes.items()
        }
        cells = (dict(zip(axes, values, strict=True)) for values in product(*axes.values()))
        return SweepTable(inputs, tuple(self.case("", cell) for cell in cells))

    def case(self, name: str, values: Mapping[Target, Value]) -> Case:
        setting, inputs = self._setting, self._setting.inputs
        given = {
            target.named: Shown(value, target.declared.type) for target, value in values.items()
        }
        lens = Varied(setting, values, lambda target, _: values[target], over_what_if=not name)
        with _naming(plain(name) or ", ".join(f"{key} = {value}" for key, value in given.items())):
            for target in values:
                if target.is_share_price:
                    inputs = self._inputs_at(values[target])
            found = setting.groups(lens, inputs)
            check_requirements(found)
            return Case(name, given, tuple(_member_case(*each) for each in setting.shown(found)))

    def _with_flat_price(self, close: Fraction) -> Inputs:
        setting = self._setting
        future = Future(self._share, setting.inputs, [setting.plan], setting.year, close)
        return future.into(setting.inputs)


@contextmanager
def _naming(case: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        named = (
            replace(each, message=tr("for '{}': {}", case, each.message)) for each in error.problems
        )
        raise InputError(*named) from None


def _member_case(group: Group, member_year: MemberYear) -> MemberCase:
    names = group.basis.plan.components
    amounts = {name: group.after_cuts(member_year, name) for name in names}
    total = ops.total(list(amounts.values()))
    if not is_known(total + group.cuts.excess):
        raise still_open(total + group.cuts.excess)
    return MemberCase(
        id=member_year.member.id,
        name=member_year.member.name,
        components={name: _cents(amount) for name, amount in amounts.items()},
        total=_cents(total),
        cut=_cents(ops.total([group.cut_from(member_year, name) for name in names])),
        excess=_cents(group.cuts.excess),
    )


def _cents(amount: Number) -> Decimal:
    return to_decimal(as_fraction(amount))
