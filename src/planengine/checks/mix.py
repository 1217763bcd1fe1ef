"""The components' shares of target pay: by the contracts, as stated, and as formulas allow."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from itertools import permutations

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import ONE, ZERO, Expression, Number, Symbol
from planengine.analysis.bounds import Bounds
from planengine.checks.phrases import titles_of
from planengine.checks.subject import Subject, asked_once
from planengine.errors import InputError
from planengine.language.components import PayKind
from planengine.language.plan import MixShare
from planengine.language.types import PERCENT
from planengine.language.wording import Shown
from planengine.pay.member_year import MemberYear
from planengine.translation import tr

SAYS_NOTHING = Fraction(75, 100)  # a range of so many points, or more
SAYS_LITTLE = Fraction(40, 100)

Linear = dict[Symbol | None, Fraction]  # each part's factor; None stands for a fixed amount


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
    if len(known) < len(targets) or not (total := sum(known.values())):
        return None
    return {name: target / total for name, target in known.items()}


def mixes(subject: Subject) -> dict[str, dict[str, Fraction]]:
    """For each member whose target pay is known."""
    members = subject.contracts.ranges if subject.contracts else ()
    return {member: mix for member in members if (mix := mix_of(subject, member))}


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
    """A share that is "about" so much counts with just that, unless it reaches very far."""
    spans = [
        (each.about, each.about)
        if each.about is not None and each.high - each.low <= SAYS_LITTLE
        else (each.low, each.high)
        for each in shares
    ]
    return ShareRange(sum((low for low, _ in spans), ZERO), sum((high for _, high in spans), ZERO))


def adds_up(shares: Collection[MixShare]) -> bool:
    total = total_of(shares)
    leeway = max((each.high - each.about for each in shares if each.about is not None), default=0)
    return total.low - leeway <= 1 <= total.high + leeway


@asked_once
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


def _target(member_year: MemberYear, components: Collection[str]) -> Linear | None:
    """Their sum, in parts that are never negative. None if one has no target."""
    parts: Linear = {}
    for component in (member_year.basis.plan.components[name] for name in components):
        rule = component.target or (None if component.is_variable else component.amount)
        if not rule or component.granted_if:
            return None
        try:
            _add(parts, member_year.scope().value_of(rule), ONE)
        except InputError:
            return None
    is_positive = (
        factor > 0 and (x is None or Bounds().of(x).low >= 0) for x, factor in parts.items()
    )
    return parts if all(is_positive) else None


def _add(parts: Linear, value: Number, factor: Fraction) -> None:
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
