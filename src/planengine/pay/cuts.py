"""Takes what lies above a limit off the amounts that count toward it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import ONE, ZERO, Number, is_known
from planengine.inputs.model import OtherPay
from planengine.language.plan import Maximum
from planengine.pay.member_year import MemberYear

MAXIMUM = "maximum"  # names it where a component could be named


@dataclass(frozen=True, slots=True)
class Counted:
    """An award, or what is paid of it in one year."""

    member_year: MemberYear
    component: str
    amount: Number
    is_advance: bool = False  # it counts, but only the balance can be cut


@dataclass(frozen=True, slots=True)
class Limit:
    """The maximum or a further cap, in money."""

    rule: Maximum
    amount: Number
    member: str | None = None  # for a cap, whose it is
    other_pay: tuple[OtherPay, ...] = ()  # it takes up part of the limit
    binds: bool = True  # not where the plan pays for only a part of the year served

    def covers(self, item: Counted) -> bool:
        if item.component in self.rule.excludes:
            return False
        return self.member is None or self.member == item.member_year.member.id


@dataclass(frozen=True, slots=True)
class LimitOutcome:
    limit: Limit
    counted: Sequence[Number]  # after the cuts of the limits before it
    cut: Number
    excess: Number  # what is still above the limit


@dataclass(frozen=True)
class Cuts:
    taken: dict[tuple[str, int, str], Number]  # by member id, award year and component
    checks: list[LimitOutcome]  # the further caps, then the maximum

    @property
    def total(self) -> Number:
        return ops.total([each.cut for each in self.checks])

    @property
    def excess(self) -> Number:
        """The most by which a limit is still passed."""
        return reduce(ops.larger, [each.excess for each in self.checks] or [ZERO])

    def from_award(self, member_year: MemberYear, component: str) -> Number:
        return self.taken.get(_key(member_year, component), ZERO)


def cut_down(items: Sequence[Counted], amounts: Sequence[Number], limits: Sequence[Limit]) -> Cuts:
    """`amounts` say with how much each item counts. The limits apply one after the other."""
    amounts, cuts = list(amounts), Cuts({}, [])
    for limit in limits:
        covered = [index for index, item in enumerate(items) if limit.covers(item)]
        counted = [amounts[index] for index in covered]
        counted += [each.amount for each in limit.other_pay if is_known(each.amount)]
        over = ops.larger(ops.total(counted) - limit.amount, ZERO) if limit.binds else ZERO
        left = over
        turns = _turns(limit.rule) if over != 0 else []
        for names in turns:
            chosen = [i for i in covered if items[i].component in names and not items[i].is_advance]
            weights = [amounts[index] for index in chosen]
            cut = ops.smaller(left, ops.total(weights)) if chosen else ZERO
            for index, share in zip(chosen, share_out(cut, weights), strict=True):
                key = _key(items[index].member_year, items[index].component)
                cuts.taken[key] = cuts.taken.get(key, ZERO) + share
                amounts[index] = amounts[index] - share
            left = left - cut
        cuts.checks.append(LimitOutcome(limit, counted, over - left, left))
    return cuts


def _key(member_year: MemberYear, component: str) -> tuple[str, int, str]:
    return member_year.member.id, member_year.year, component


def _turns(rule: Maximum) -> list[tuple[str, ...]]:
    """The components that are cut together, in their order."""
    return [rule.cut] if rule.cuts_in_proportion else [(name,) for name in rule.cut]


def share_out(whole: Number, weights: Sequence[Number]) -> list[Number]:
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


def _ranks(values: list[Number]) -> list[Number]:
    """How many values come before each: the larger ones, and equal ones that stand earlier."""
    known = [each for each in values if is_known(each)]
    if len(known) == len(values):
        order = sorted(range(len(known)), key=known.__getitem__, reverse=True)
        rank_of = {index: rank for rank, index in enumerate(order)}
        return [Fraction(rank_of[index]) for index in range(len(known))]
    ranks = []
    for index, value in enumerate(values):
        earlier = [ops.at_most(value, other) for other in values[:index]]
        later = [ops.less(value, other) for other in values[index + 1 :]]
        ranks.append(ops.total([ops.choose(each, ONE, ZERO) for each in (*earlier, *later)]))
    return ranks
