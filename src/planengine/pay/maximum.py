"""The maximum remuneration, and the cuts that keep it."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from planengine.algebra import ops
from planengine.algebra.terms import ONE, ZERO, Value, is_known
from planengine.inputs.model import Member
from planengine.language.trace import Stage, Step
from planengine.language.types import MONEY
from planengine.language.wording import Shown, Text, phrase
from planengine.pay.awards import MemberYear
from planengine.pay.basis import Basis

_CUT = Text("After the cut under the maximum", "Nach Kürzung auf die Maximalvergütung")


@dataclass(frozen=True)
class Cuts:
    taken: dict[tuple[str, str], Value]  # by member id and component
    total: Value
    excess: Value  # what is still above the limit


@dataclass(eq=False)
class Group:
    """Those who share a limit: one member, or the whole board."""

    basis: Basis
    members: list[MemberYear]
    steps: list[Step] = field(default_factory=list)  # of the limit, if the basis is tracing

    @cached_property
    def limit(self) -> Value | None:
        if not (maximum := self.basis.plan.maximum):
            return None
        scopes = [member.scope(steps=self.steps) for member in self.members]
        lifts = [scope.value_of(maximum.lift) for scope in scopes] if maximum.lift else []
        return ops.to_cents(ops.total([scopes[0].value_of(maximum.limit), *lifts]))

    @cached_property
    def counted(self) -> list[Value]:
        """The awards that count toward the limit."""
        maximum = self.basis.plan.maximum
        excluded = maximum.excludes if maximum else ()
        awards = (award for member in self.members for award in member.awards())
        return [award.amount for award in awards if award.component.name not in excluded]

    @cached_property
    def is_settled(self) -> bool:
        return is_known(self.limit) and all(map(is_known, self.counted))

    @cached_property
    def cuts(self) -> Cuts:
        """The cuts: terms, if an award is open."""
        maximum = self.basis.plan.maximum
        if not maximum or (over := ops.larger(ops.total(self.counted) - self.limit, ZERO)) == 0:
            return Cuts({}, ZERO, ZERO)
        taken, left = {}, over
        for name in maximum.cut:
            amounts = [member.amount(name) for member in self.members]
            cut = ops.smaller(left, ops.total(amounts))
            for member, share in zip(self.members, share_out(cut, amounts), strict=True):
                taken[member.member.id, name] = share
            left = left - cut
        return Cuts(taken, over - left, left)

    def cut_from(self, member: MemberYear, component: str) -> Value:
        return self.cuts.taken.get((member.member.id, component), ZERO)

    def after_cuts(self, member: MemberYear, component: str) -> Value:
        amount = member.amount(component)
        return amount - self.cut_from(member, component) if self.cuts.taken else amount

    def payable(self, member: MemberYear, component: str) -> Value:
        """The amount as it stands today: nothing is cut while an award is open."""
        return self.after_cuts(member, component) if self.is_settled else member.amount(component)

    def may_yet_cut(self, component: str) -> bool:
        maximum = self.basis.plan.maximum
        return bool(maximum and component in maximum.cut and not self.is_settled)

    def explained(self, member: MemberYear, component: str) -> list[Step]:
        """An award's steps, and its cut if there is one."""
        award, maximum = member.award(component), self.basis.plan.maximum
        if not (maximum and self.is_settled and (cut := self.cut_from(member, component))):
            return award.steps
        figures = (award.amount, cut, ops.total(self.counted), self.limit)
        working = phrase(
            "{} − {}, as the total of {} is above the maximum of {}",
            "{} − {}, da die Summe von {} die Maximalvergütung von {} übersteigt",
            *(Shown(figure, MONEY) for figure in figures),
        )
        amount = award.amount - cut
        step = Step(Stage.MAXIMUM, component, amount, MONEY, _CUT, "", working, maximum.source)
        return [*award.steps, step]


def groups(basis: Basis, year: int, only: Collection[str] = ()) -> list[Group]:
    """Those who served in `year`. A board's limit needs all members, whoever is asked for."""
    span, maximum = basis.plan.calendar.span(year), basis.plan.maximum

    def serving(members: list[Member]) -> list[MemberYear]:
        return [MemberYear(basis, member, year) for member in members if member.service & span]

    chosen = serving(basis.members(only))
    if chosen and maximum and maximum.for_board:
        return [Group(basis, serving(basis.members()))]
    return [Group(basis, [member]) for member in chosen]


def share_out(whole: Value, weights: Sequence[Value]) -> list[Value]:
    """Shares in proportion, rounded down. The spare cents go to the largest remainders."""
    if len(weights) == 1:
        return [whole]
    total = ops.total(weights)
    divisor = ops.choose(ops.equal(total, ZERO), ONE, total)
    exact = [whole * 100 * weight / divisor for weight in weights]
    cents = [ops.floor(share) for share in exact]
    spare = ops.rounded(whole * 100 - ops.total(cents), 0)
    ranks = _ranks([share - down for share, down in zip(exact, cents, strict=True)])
    return [
        (down + ops.choose(ops.less(rank, spare), ONE, ZERO)) / 100
        for down, rank in zip(cents, ranks, strict=True)
    ]


def _ranks(values: list[Value]) -> list[Value]:
    """How many values come before each: the larger ones, and equal ones that stand earlier."""
    if all(map(is_known, values)):
        order = sorted(range(len(values)), key=lambda index: -values[index])
        return sorted(range(len(values)), key=order.__getitem__)
    return [
        ops.total(
            [
                ops.choose((ops.at_most if j < i else ops.less)(value, other), ONE, ZERO)
                for j, other in enumerate(values)
                if j != i
            ]
        )
        for i, value in enumerate(values)
    ]
