"""What the plan can pay under the contracts given."""

from decimal import Decimal

from planengine.algebra import ops
from planengine.checks.findings import (
    Status,
    Verdict,
    Weight,
    check,
    listing,
    met,
    names,
    not_applicable,
    review,
    warning,
)
from planengine.checks.subject import Subject
from planengine.errors import Problem
from planengine.language.types import PERCENT
from planengine.language.wording import show

_MOST_NAMED = 5


def _some(ids: list[str]) -> str:
    others = [f"{len(ids) - _MOST_NAMED:,} more"] * (len(ids) > _MOST_NAMED)
    return names([*ids[:_MOST_NAMED], *others])


@check("pay-bounded", "", Weight.DOUBT)
def bounded(subject: Subject) -> Verdict:
    """Pay has an upper bound before the maximum"""
    unbounded = dict.fromkeys(
        name
        for each in subject.ranges.values()
        for name, component in each.components.items()
        if not isinstance(component.maximum, Decimal)
    )
    if not unbounded:
        return met("Every component has an upper bound.")
    backstop = (
        "Only the maximum limits" if subject.plan.maximum else "The plan can pay without limit:"
    )
    at = subject.plan.components[next(iter(unbounded))]
    return warning(f"{backstop} {names(unbounded)}.", "Add a cap in euros.", at)


@check("pay-maximum", "", Weight.DOUBT)
def maximum_can_be_kept(subject: Subject) -> Verdict:
    """The cut order can always keep the maximum"""
    if not (maximum := subject.plan.maximum):
        return not_applicable("There is no maximum.")
    if over := [id_ for id_, each in subject.ranges.items() if each.excess_possible]:
        whom = "the board" if maximum.for_board else _some(over)
        message = f"For {whom}, pay may stay above the maximum after all the cuts provided."
        return warning(message, "Add components to 'cut', or lower the contracts.", maximum)
    if cut := [id_ for id_, each in subject.ranges.items() if each.cut_possible]:
        whom = "the board" if maximum.for_board else _some(cut)
        return met(
            f"It can bite for {whom}; cutting {names(maximum.cut)} always keeps it.", maximum
        )
    return met("It cannot bite under these contracts.", maximum)


@check("pay-mix", "", Weight.DOUBT)
def mix_as_stated(subject: Subject) -> Verdict:
    """Each member's pay mix is as stated"""
    if not (stated := subject.plan.statements.mix):
        return not_applicable("No mix is stated.")
    mixes = {member: mix for member in subject.ranges if (mix := subject.mix_of(member))}
    if not mixes:
        return review("No member's target pay can be worked out.", "Give each component a target.")
    problems = []
    for member, mix in mixes.items():
        for share in stated:
            real = ops.total([mix[name] for name in share.components if name in mix])
            if not share.low <= real <= share.high:
                low, high, found = (
                    show(ops.rounded(x, 3), PERCENT) for x in (share.low, share.high, real)
                )
                message = f"for {member}, {names(share.components)} is {found}, not {low} to {high}"
                problems.append(
                    Problem(message, share.place, "Align the contract or the statement.")
                )
    return listing(Status.WARNING, problems, "Each lies within the stated shares.")
