"""What the plan can pay under the contracts given."""

from decimal import Decimal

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
from planengine.checks.mix import Share, mixes, share_of
from planengine.checks.subject import Contracts, Subject
from planengine.errors import Problem
from planengine.translation import tr

_MOST_NAMED = 5


def _some(ids: list[str]) -> str:
    others = [tr("{:,} more", len(ids) - _MOST_NAMED)] * (len(ids) > _MOST_NAMED)
    return names([*ids[:_MOST_NAMED], *others])


def _given(subject: Subject) -> Contracts:
    assert subject.contracts
    return subject.contracts


@check("pay-bounded", "", Weight.DOUBT)
def bounded(subject: Subject) -> Verdict:
    """Pay has an upper bound before the maximum"""
    unbounded = dict.fromkeys(
        name
        for each in _given(subject).ranges.values()
        for name, component in each.components.items()
        if not isinstance(component.maximum, Decimal)
    )
    if not unbounded:
        return met(tr("Every component has an upper bound."))
    backstop = (
        tr("Only the maximum limits")
        if subject.plan.maximum
        else tr("The plan can pay without limit:")
    )
    at = subject.plan.components[next(iter(unbounded))]
    return warning(f"{backstop} {names(unbounded)}.", tr("Add a cap in euros."), at)


@check("pay-maximum", "", Weight.DOUBT)
def maximum_can_be_kept(subject: Subject) -> Verdict:
    """The cut order can always keep the maximum"""
    if not (maximum := subject.plan.maximum):
        return not_applicable(tr("There is no maximum."))
    ranges = _given(subject).ranges

    def whom(ids: list[str]) -> str:
        return tr("the board") if maximum.for_board else _some(ids)

    if over := [id_ for id_, each in ranges.items() if each.excess_possible]:
        message = tr(
            "For {}, pay may stay above the maximum after all the cuts provided.", whom(over)
        )
        return warning(message, tr("Add components to 'cut', or lower the contracts."), maximum)
    if not (possible := [id_ for id_, each in ranges.items() if each.cut_possible]):
        remark = (
            tr(" It counts by the year of payment, so other years differ.")
            if maximum.counts_when_paid
            else ""
        )
        return met(
            tr("It cannot bite in {} under these contracts.{}", _given(subject).year, remark),
            maximum,
        )
    shown = list(_given(subject).cuts)
    unshown = [] if shown and maximum.for_board else [x for x in possible if x not in shown]
    sentences = [tr("It can bite for {}.", whom(shown))] if shown else []
    if unshown:
        sentences.append(
            tr("It may bite for {}, though no inputs were found that show it.", whom(unshown))
        )
    return met(tr("{} The cuts provided always keep it.", " ".join(sentences)), maximum)


@check("pay-mix", "", Weight.DOUBT)
def mix_as_stated(subject: Subject) -> Verdict:
    """Each member's pay mix is as stated"""
    if not (stated := subject.plan.statements.mix):
        return not_applicable(tr("No mix is stated."))
    if not (found_mixes := mixes(subject)):
        return review(
            tr("No member's target pay can be worked out."), tr("Give each component a target.")
        )
    problems = []
    for member, mix in found_mixes.items():
        for share in stated:
            real = share_of(mix, share.components)
            if not share.low <= real.low <= share.high:
                found = tr(
                    "{} is {}, not {}", names(share.components), real, Share(share.low, share.high)
                )
                fix = tr("Align the contract or the statement.")
                problems.append(Problem(tr("for {}, {}", member, found), share.place, fix))
    return listing(Status.WARNING, problems, tr("Each lies within the stated shares."))
