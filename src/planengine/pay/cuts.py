"""Takes what lies above a limit off the amounts that count toward it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

from planengine.algebra import ops
from planengine.algebra.terms import ONE, ZERO, Value, is_known
from planengine.inputs.model import OtherPay
from planengine.language.plan import Maximum
from planengine.pay.member_year import MemberYear


@dataclass(frozen=True, slots=True)
class Counted:
    """An award, or what is paid of it in one year."""

    of: MemberYear
    component: str
    amount: Value
    is_advance: bool = False  # it counts, but only the balance can be cut


@dataclass(frozen=True, slots=True)
class Limit:
    """The maximum or a further cap, in money."""

    rule: Maximum
    amount: Value
    member: str | None = None  # for a cap, whose it is
    other_pay: tuple[OtherPay, ...] = ()  # it takes up part of the limit
    binds: bool = True  # not where the plan pays for only a part of the year served

    def covers(self, item: Counted) -> bool:
        return item.component not in self.rule.excludes and self.member in (None, item.of.member.id)


@dataclass(frozen=True, slots=True)
class Check:
    limit: Limit
    counted: Sequence[Value]  # after the cuts of the limits before it
    cut: Value
    excess: Value  # what is still above the limit


@dataclass(frozen=True)
class Cuts:
    taken: dict[tuple[str, int, str], Value]  # by member id, award year and component
    checks: list[Check]  # the further caps, then the maximum

    @property
    def total(self) -> Value:
        return ops.total([each.cut for each in self.checks])

    @property
    def excess(self) -> Value:
        """The most by which a limit is still passed."""
        return reduce(ops.larger, [each.excess for each in self.checks] or [ZERO])

    def from_award(self, of: MemberYear, component: str) -> Value:
        return self.taken.get((of.member.id, of.year, component), ZERO)


def cut_down(items: Sequence[Counted], amounts: Sequence[Value], limits: Sequence[Limit]) -> Cuts:
    """`amounts` say with how much each item counts. The limits apply one after the other."""
    amounts, cuts = list(amounts), Cuts({}, [])
    for limit in limits:
        covered = [index for index, item in enumerate(items) if limit.covers(item)]
        counted = [amounts[index] for index in covered]
        counted += [each.amount for each in limit.other_pay if is_known(each.amount)]
        left = over = ops.larger(ops.total(counted) - limit.amount, ZERO) if limit.binds else ZERO
        for names in _turns(limit.rule) if over != 0 else ():
            chosen = [i for i in covered if items[i].component in names and not items[i].is_advance]
            weights = [amounts[index] for index in chosen]
            cut = ops.smaller(left, ops.total(weights)) if chosen else ZERO
            for index, share in zip(chosen, share_out(cut, weights), strict=True):
                key = items[index].of.member.id, items[index].of.year, items[index].component
                cuts.taken[key] = cuts.taken.get(key, ZERO) + share
                amounts[index] = amounts[index] - share
            left = left - cut
        cuts.checks.append(Check(limit, counted, over - left, left))
    return cuts


def _turns(rule: Maximum) -> list[tuple[str, ...]]:
    """The components that are cut together, in their order."""
    return [rule.cut] if rule.cuts_in_proportion else [(name,) for name in rule.cut]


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
