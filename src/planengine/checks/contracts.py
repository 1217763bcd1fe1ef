"""What the plan can pay under the contracts given."""

from planengine.checks.findings import (
    Status,
    Verdict,
    Weight,
    check,
    listing,
    met,
    not_applicable,
    review,
    warning,
)
from planengine.checks.mix import ShareRange, mixes, share_of
from planengine.checks.phrases import sentences, some, titles, titles_of
from planengine.checks.subject import Contracts, Subject
from planengine.errors import Problem
from planengine.translation import tr


def _given(subject: Subject) -> Contracts:
    assert subject.contracts
    return subject.contracts


@check("pay-bounded", tr("Pay has an upper bound before the maximum"), Weight.DOUBT)
def bounded(subject: Subject) -> Verdict:
    unbounded: list[str] = []
    for each in _given(subject).ranges.values():
        unbounded += [name for name, x in each.components.items() if x.maximum == "unbounded"]
    if not unbounded:
        return met(tr("Every component has an upper bound."))
    components = [subject.plan.components[name] for name in dict.fromkeys(unbounded)]
    message = (
        tr("Only the maximum limits {}.", titles(components))
        if subject.plan.maximum
        else tr("The plan can pay without limit: {}.", titles(components))
    )
    return warning(message, tr("Add a cap in euros."), components[0])


@check("pay-maximum", tr("The cut order can always keep the maximum"), Weight.DOUBT)
def maximum_can_be_kept(subject: Subject) -> Verdict:
    maximum = subject.plan.maximum
    if not maximum:
        return not_applicable(tr("There is no maximum."))
    given = _given(subject)
    ranges = given.ranges

    def whom(ids: list[str]) -> str:
        if maximum.for_board:
            return tr("the board as a whole")
        return some([given.names[each] for each in ids])

    over = [id_ for id_, each in ranges.items() if each.excess_possible]
    if over:
        message = tr(
            "For {}, pay may stay above the maximum after all the cuts provided.", whom(over)
        )
        return warning(message, tr("Add components to 'cut', or lower the contracts."), maximum)
    possible = [id_ for id_, each in ranges.items() if each.cut_possible]
    if not possible:
        message = tr("It cannot bite in {} under these contracts.", given.year)
        if maximum.counts_when_paid:
            remark = tr("It counts by the year of payment, so other years differ.")
            message = sentences(message, remark)
        return met(message, maximum)
    shown = list(given.cuts)
    unshown = [] if shown and maximum.for_board else [x for x in possible if x not in shown]
    found = [tr("It can bite for {}.", whom(shown))] if shown else []
    if unshown:
        found.append(
            tr("It may bite for {}, though no inputs were found that show it.", whom(unshown))
        )
    return met(sentences(*found, tr("The cuts provided always keep it.")), maximum)


@check("pay-mix", tr("Each member's pay mix is as stated"), Weight.DOUBT)
def mix_as_stated(subject: Subject) -> Verdict:
    stated = subject.plan.statements.mix
    if not stated:
        return not_applicable(tr("No mix is stated."))
    found_mixes = mixes(subject)
    if not found_mixes:
        return review(
            tr("No member's target pay can be worked out."), tr("Give each component a target.")
        )
    problems = []
    for member, mix in found_mixes.items():
        for share in stated:
            real = share_of(mix, share.components)
            if not share.low <= real.low <= share.high:
                message = tr(
                    "for {}, {} is {}, not {}",
                    _given(subject).names[member],
                    titles_of(subject.plan, share.components),
                    real,
                    ShareRange(share.low, share.high),
                )
                fix = tr("Align the contract or the statement.")
                problems.append(Problem(message, share.place, fix))
    return listing(Status.WARNING, problems, tr("Each lies within the stated shares."))
