"""The components' shares of target pay: by the contracts, as stated, and as formulas allow."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from itertools import permutations

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import ONE, ZERO, Expression, Operand, Symbol
from planengine.analysis.bounds import Bounds
from planengine.checks.phrases import titles_of
from planengine.checks.subject import Subject, cached_per_subject, target_rule
from planengine.errors import InputError
from planengine.language.components import PayKind
from planengine.language.plan import MixShare
from planengine.language.types import PERCENT
from planengine.language.wording import Shown
from planengine.pay.member_year import MemberYear
from planengine.translation import tr

SAYS_NOTHING = Fraction(75, 100)  # a range of so many points, or more
SAYS_LITTLE = Fraction(40, 100)

WeightedSum = dict[Symbol | None, Fraction]  # each part's factor; None stands for a fixed amount


@dataclass(frozen=True)
class ShareRange:
    """A share of target pay: exact from a contract, or a stated range."""

    low: Fraction
    high: Fraction

    def __str__(self) -> str:
        low, high = (Shown(ops.rounded(end, 3), PERCENT) for end in (self.low, self.high))
        return low if low.value == high.value else tr("{} to {}", low, high)


def mix_of(subject: Subject, member: str) -> dict[str, Fraction] | None:
    """Each component's share of a member's target pay, a sign-on payment aside."""
    assert subject.contracts
    targets = {
        name: each.target
        for name, each in subject.contracts.ranges[member].components.items()
        if subject.plan.components[name].kind is not PayKind.SIGN_ON
    }
    known = {name: Fraction(target) for name, target in targets.items() if target is not None}
    total = sum(known.values())
    if len(known) < len(targets) or not total:
        return None
    return {name: target / total for name, target in known.items()}


def mixes(subject: Subject) -> dict[str, dict[str, Fraction]]:
    """The mix of each member whose target pay is known."""
    members = subject.contracts.ranges if subject.contracts else ()
    found = {member: mix_of(subject, member) for member in members}
    return {member: mix for member, mix in found.items() if mix}


def share_of(mix: Mapping[str, Fraction], components: Collection[str]) -> ShareRange:
    share = sum((mix[name] for name in components if name in mix), ZERO)
    return ShareRange(share, share)


def stated_share(subject: Subject, components: Collection[str]) -> ShareRange | None:
    """None if the plan states none for just these, or its formulas contradict its mix."""
    stated = [x for x in subject.plan.statements.mix if set(components) & set(x.components)]
    if {name for each in stated for name in each.components} != set(components):
        return None
    return None if contradiction(subject) else total_of(stated)


def total_of(shares: Collection[MixShare]) -> ShareRange:
    """Their sum. A share of "about" so much counts as just that, unless its range is very wide."""
    low = high = ZERO
    for each in shares:
        if each.about is not None and each.high - each.low <= SAYS_LITTLE:
            low += each.about
            high += each.about
        else:
            low += each.low
            high += each.high
    return ShareRange(low, high)


def adds_up(shares: Collection[MixShare]) -> bool:
    total = total_of(shares)
    leeway = max((each.high - each.about for each in shares if each.about is not None), default=0)
    return total.low - leeway <= 1 <= total.high + leeway


@cached_per_subject
def contradiction(subject: Subject) -> str | None:
    """Two shares whose ratio no contract can have, in any role."""
    found = [next(_contradictions(subject, role), None) for role in subject.plan.roles]
    return found[0] if all(found) else None


def _contradictions(subject: Subject, role: str) -> Iterator[str]:
    member_year = subject.open_year(role)
    targets = {each: _target(member_year, each.components) for each in subject.plan.statements.mix}
    for one, other in permutations(targets, 2):
        ours, theirs = targets[one], targets[other]
        if not ours or not theirs or not ours.keys() <= theirs.keys():
            continue
        ratio = max(factor / theirs[part] for part, factor in ours.items())
        if ratio * other.high < one.low:
            yield tr(
                "By the formulas, {} is at most {} of {} at target.",
                titles_of(subject.plan, one.components),
                ShareRange(ratio, ratio),
                titles_of(subject.plan, other.components),
            )


def _target(member_year: MemberYear, components: Collection[str]) -> WeightedSum | None:
    """The sum of their targets, in parts that are never negative. None if there is no such sum."""
    parts: WeightedSum = {}
    for component in (member_year.basis.plan.components[name] for name in components):
        rule = target_rule(component)
        if not rule or component.granted_if:
            return None
        try:
            _add(parts, member_year.scope().number(rule), ONE)
        except InputError:
            return None
    for part, factor in parts.items():
        if factor <= 0 or (part is not None and Bounds().of(part).low < 0):
            return None
    return parts


def _add(parts: WeightedSum, value: Operand, factor: Fraction) -> None:
    match value:
        case Expression(op="add", args=(left, right)):
            _add(parts, left, factor)
            _add(parts, right, factor)
        case Expression(op="mul", args=(Fraction() as by, rest) | (rest, Fraction() as by)):
            _add(parts, rest, factor * by)
        case Expression(op="div", args=(rest, Fraction() as by)):
            _add(parts, rest, factor / by)
        case Symbol():
            parts[value] = parts.get(value, ZERO) + factor
        case Fraction() if value:
            parts[None] = parts.get(None, ZERO) + factor * value
