"""The Code on which variable pay is to weigh most: the long-term, and the share-based."""

import re
from dataclasses import replace

from planengine.checks import effects, mix
from planengine.checks.findings import (
    RestsOn,
    Status,
    Verdict,
    met,
    not_applicable,
    not_met,
    recommendation,
    review,
)
from planengine.checks.phrases import sentences, titles
from planengine.checks.subject import Subject
from planengine.language.components import Component, PayKind
from planengine.translation import in_each_language, tr

_OF_SHARES = re.compile(r"invest|in shares|lock|holding period|in aktien|haltefrist|sperrfrist")


def _outweighs(
    subject: Subject, what: str, chosen: list[Component], all_: list[Component]
) -> Verdict:
    """Whether the chosen components are more than half of `all_` at target."""
    ours = [x.name for x in chosen]
    theirs = [x.name for x in all_ if x not in chosen]
    fix = tr("Shift the weight to {} pay, or declare the departure.", what)
    if not chosen:
        return not_met(tr("No variable pay is {}.", what), fix, subject.variable[0])
    if not theirs:
        return met(tr("All variable pay is {}.", what), chosen[0])
    names = subject.contracts.names if subject.contracts else {}
    pairs = [
        (names[member], mix.share_of(shares, ours), mix.share_of(shares, theirs))
        for member, shares in mix.mixes(subject).items()
    ]
    basis = RestsOn.DERIVED
    stated, others = (mix.stated_share(subject, each) for each in (ours, theirs))
    if not pairs and stated and others:
        basis = RestsOn.STATED
        pairs = [("", stated, others)]
    if not pairs:
        message = tr("Neither a stated mix nor target amounts tell.")
        return review(message, tr("State the mix."), chosen[0])
    at = subject.entry("mix") or chosen[0]
    for member, one, other in pairs:
        if one.high <= other.low:
            return not_met(_compared(what, one, other, member), fix, at).resting_on(basis)
    member, one, other = pairs[0]
    message = _compared(what, one, other, member)
    if one.low > other.high:
        return met(message, at).resting_on(basis)
    return review(message, tr("Add --contracts."), at).resting_on(basis)


def _compared(what: str, one: mix.ShareRange, other: mix.ShareRange, member: str) -> str:
    if member:
        return tr(
            "At target, {} pay is {} and other variable pay {} for {}.", what, one, other, member
        )
    return tr(
        "At target, {} pay is {} and other variable pay {} in the stated mix.", what, one, other
    )


def _by_effect(
    subject: Subject, what: str, sure: list[Component], possible: list[Component], why: str
) -> Verdict:
    """Met if the `sure` components weigh most; not met if not even the `possible` ones do."""
    if not subject.variable:
        return not_applicable(tr("There is no variable pay."))
    guaranteed = [each for each in subject.variable if effects.is_guaranteed(subject, each)]
    variable = [each for each in subject.variable if each not in guaranteed]
    unseen = [x for x in sure if x in variable and not effects.is_at_risk(subject, x)]
    if unseen:
        sure = [x for x in sure if x not in unseen]
        why = tr("No result is seen to take that pay below target.")
    least, most = (
        _outweighs(subject, what, [x for x in chosen if x in variable], variable)
        for chosen in (sure, possible)
    )
    if least.status is most.status or least.status is Status.MET:
        if not guaranteed or least.status is Status.MET:
            return least
        remark = tr("{} cannot fall below target, so is not variable.", titles(guaranteed))
        return replace(least, message=sentences(least.message, remark))
    doubtful = unseen or [each for each in possible if each not in sure]
    fix = tr("Judge whether it is {}.", what)
    return review(sentences(tr("It turns on {}.", titles(doubtful)), why), fix, doubtful[0])


@recommendation("G.6", "dcgk-g6", tr("Long-term exceeds short-term pay at target"))
def long_over_short(subject: Subject) -> Verdict:
    called = subject.components(PayKind.LONG_TERM)
    measured = [each for each in subject.variable if effects.is_multi_year(subject, each)]
    sure = [each for each in called if each in measured]
    possible = [each for each in subject.variable if each in called or each in measured]
    why = tr("The kind of that pay does not fit the years that its formula reads.")
    return _by_effect(subject, tr("long-term"), sure, possible, why)


def must_be_held(subject: Subject, component: Component) -> bool:
    """Whether the plan's words may ask for it to be invested in shares, or for those to be held."""
    texts = (component.text, component.method, component.purpose)
    if any(_OF_SHARES.search(" ".join(in_each_language(each)).casefold()) for each in texts):
        return True
    is_stated = subject.said("share_holding") is not None
    return is_stated and subject.flag("share_holding.required") is not False


@recommendation(
    "G.10",
    "dcgk-g10-shares",
    tr("More than half of variable pay is share-based or invested in shares"),
)
def mostly_shares(subject: Subject) -> Verdict:
    priced = [x for x in subject.variable if effects.follows_the_share_price(subject, x)]
    sure = [x for x in subject.variable if x.form == "shares" or (x.form != "cash" and x in priced)]
    possible = [
        each
        for each in subject.variable
        if each.form != "cash" or each in priced or must_be_held(subject, each)
    ]
    why = tr("The formulas do not show that this pay follows the share price or must be invested.")
    verdict = _by_effect(subject, tr("share-based"), sure, possible, why)
    is_called_so = verdict.status is Status.MET and any(each not in priced for each in sure)
    return verdict.resting_on(RestsOn.STATED) if is_called_so else verdict
