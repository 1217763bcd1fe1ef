"""The German Corporate Governance Code of 2022 on the design of pay: comply, or explain."""

import re
from dataclasses import replace

from planengine.analysis.bounds import Bounds
from planengine.checks import aktg_87a, effects, mix
from planengine.checks.dcgk_stated import as_stated
from planengine.checks.findings import (
    OR_DECLARE,
    RestsOn,
    Status,
    Verdict,
    Weight,
    check,
    met,
    names,
    not_applicable,
    not_met,
    review,
)
from planengine.checks.subject import Subject, lacks_method, only_follows_another
from planengine.checks.waits import wait_for
from planengine.language.components import Component, PayKind
from planengine.translation import in_each_language, tr

FIRST_TERM = 3
LONG_TERM_WAIT = 4

_OF_SHARES = re.compile(r"invest|in shares|lock|holding period|in aktien|haltefrist|sperrfrist")


@check("dcgk-b3", "B.3 DCGK", Weight.RECOMMENDATION, RestsOn.STATED)
def first_term(subject: Subject) -> Verdict:
    """A first appointment runs three years at most"""
    years, entry = subject.plan.statements.first_term_years, subject.entry("appointments")
    if years is None:
        return met(tr("No length of a first term is stated, so none is too long."), entry)
    stated = subject.said("appointments")
    message = f"A first appointment runs {years} years. {stated.text if stated else ''}".strip()
    if years > FIRST_TERM:
        return not_met(message, tr("Shorten it{}", OR_DECLARE), entry)
    return met(message, entry)


@check("dcgk-g1", "G.1 DCGK", Weight.RECOMMENDATION, RestsOn.STATED)
def complete(subject: Subject) -> Verdict:
    """Target pay, maximum, mix, criteria, and form and time of payment are stated"""
    judged = [each for each in subject.variable if not only_follows_another(each)]
    duties = {
        "the maximum": aktg_87a.maximum.judge(subject),
        "the mix": aktg_87a.mix.judge(subject),
    }
    missing = [what for what, each in duties.items() if each.status is Status.NOT_MET]
    for what, lacking in {
        "a target": [each.name for each in judged if not each.target],
        "the criteria's method": [each.name for each in judged if lacks_method(each)],
        "the time of payment": [each.name for each in subject.variable if not each.instalments],
    }.items():
        missing += [tr("{} for {}", what, names(lacking))] if lacking else []
    if missing:
        return not_met(tr("Not stated: {}.", "; ".join(missing)), tr("State them{}", OR_DECLARE))
    if doubtful := [what for what, each in duties.items() if each.status is Status.REVIEW]:
        return review(
            tr("It turns on {}.", names(doubtful)), tr("See the finding under § 87a AktG.")
        )
    return met(tr("All of them are stated."))


def _outweighs(
    subject: Subject, what: str, chosen: list[Component], all_: list[Component]
) -> Verdict:
    """Whether the chosen components are more than half of `all_` at target."""
    ours, theirs = [x.name for x in chosen], [x.name for x in all_ if x not in chosen]
    fix = tr("Shift the weight to {} pay{}", what, OR_DECLARE)
    if not chosen:
        return not_met(tr("No variable pay is {}.", what), fix, subject.variable[0])
    if not theirs:
        return met(tr("All variable pay is {}.", what), chosen[0])
    pairs = {
        tr("for {}", member): [mix.share_of(shares, ours), mix.share_of(shares, theirs)]
        for member, shares in mix.mixes(subject).items()
    }
    basis, stated = RestsOn.DERIVED, [mix.stated_share(subject, each) for each in (ours, theirs)]
    if not pairs and None not in stated:
        basis, pairs = RestsOn.STATED, {"in the stated mix": list(filter(None, stated))}
    at, verdicts = subject.entry("mix") or chosen[0], []
    for whose, (one, other) in pairs.items():
        message = tr(
            "At target, {} pay is {} and other variable pay {} {}.", what, one, other, whose
        )
        if one.high <= other.low:
            return not_met(message, fix, at).resting_on(basis)
        is_clear = one.low > other.high
        verdicts.append(
            met(message, at) if is_clear else review(message, tr("Add --contracts."), at)
        )
    unknown = review(
        tr("Neither a stated mix nor target amounts tell."), tr("State the mix."), chosen[0]
    )
    return verdicts[0].resting_on(basis) if verdicts else unknown


def _by_effect(
    subject: Subject, what: str, sure: list[Component], possible: list[Component], why: str
) -> Verdict:
    """Met if those that surely count are enough; not met if not even those that may count are."""
    if not subject.variable:
        return not_applicable(tr("There is no variable pay."))
    guaranteed = [each for each in subject.variable if effects.is_guaranteed(subject, each)]
    variable = [each for each in subject.variable if each not in guaranteed]
    if unseen := [x for x in sure if x in variable and not effects.is_at_risk(subject, x)]:
        sure, why = (
            [x for x in sure if x not in unseen],
            tr("which no result is seen to take below target"),
        )
    least, most = (
        _outweighs(subject, what, [x for x in chosen if x in variable], variable)
        for chosen in (sure, possible)
    )
    if least.status is most.status or least.status is Status.MET:
        if not guaranteed or least.status is Status.MET:
            return least
        remark = tr(
            "{} cannot fall below target, so is not variable.", names(x.name for x in guaranteed)
        )
        return replace(least, message=f"{least.message} {remark}")
    doubtful = unseen or [each for each in possible if each not in sure]
    fix = tr("Judge whether it is {}.", what)
    return review(tr("It turns on {}, {}.", names(x.name for x in doubtful), why), fix, doubtful[0])


@check("dcgk-g6", "G.6 DCGK", Weight.RECOMMENDATION)
def long_over_short(subject: Subject) -> Verdict:
    """Long-term exceeds short-term pay at target"""
    called = subject.components(PayKind.LONG_TERM)
    measured = [each for each in subject.variable if effects.is_multi_year(subject, each)]
    sure = [each for each in called if each in measured]
    possible = [each for each in subject.variable if each in called or each in measured]
    why = tr("whose kind does not fit the years that its formula reads")
    return _by_effect(subject, "long-term", sure, possible, why)


@check("dcgk-g8", "G.8 DCGK", Weight.RECOMMENDATION, RestsOn.STATED)
def fixed_targets(subject: Subject) -> Verdict:
    """Targets are not changed afterwards"""
    stated = subject.entry("target_changes")
    if stated and subject.flag("target_changes.allowed"):
        return not_met(str(stated.text), tr("Rule out later changes{}", OR_DECLARE), stated)
    if subject.may_respond is not False and (right := subject.said("extraordinary")):
        return review(str(right.text), tr("Judge whether this right reaches the targets."), right)
    return met(tr("The plan allows no later change."), stated)


@check("dcgk-g9", "G.9 DCGK", Weight.RECOMMENDATION, RestsOn.STATED)
def by_achievement(subject: Subject) -> Verdict:
    """Amounts follow from achievement, in a way that can be followed"""
    if not subject.variable:
        return not_applicable(tr("There is no variable pay."))
    verdict = as_stated(
        subject, "achievement", {"traceable": tr("Achievement cannot be followed.")}
    )
    if verdict.status is Status.MET and (loose := aktg_87a.without_criteria(subject)):
        message = tr(
            "{} does not follow from achievement alone.", names(each.name for each in loose)
        )
        fix = tr("Judge whether its amount can be followed.")
        return review(message, fix, loose[0]).resting_on(RestsOn.DERIVED)
    return verdict


def _must_be_held(subject: Subject, component: Component) -> bool:
    """Whether the plan's words may ask for it to be invested in shares, or for those to be held."""
    texts = (component.text, component.method, component.purpose)
    if any(_OF_SHARES.search(" ".join(in_each_language(each)).casefold()) for each in texts):
        return True
    return (
        bool(subject.said("share_holding")) and subject.flag("share_holding.required") is not False
    )


@check("dcgk-g10-shares", "G.10 DCGK", Weight.RECOMMENDATION)
def mostly_shares(subject: Subject) -> Verdict:
    """More than half of variable pay is share-based or invested in shares"""
    priced = [x for x in subject.variable if effects.follows_the_share_price(subject, x)]
    sure = [x for x in subject.variable if x.form == "shares" or (x.form != "cash" and x in priced)]
    possible = [
        each
        for each in subject.variable
        if each.form != "cash" or each in priced or _must_be_held(subject, each)
    ]
    why = tr(
        "of which the formulas do not show that it follows the share price or must be invested"
    )
    verdict = _by_effect(subject, "share-based", sure, possible, why)
    is_called_so = verdict.status is Status.MET and any(each not in priced for each in sure)
    return verdict.resting_on(RestsOn.STATED) if is_called_so else verdict


@check("dcgk-g10-four-years", "G.10 DCGK", Weight.RECOMMENDATION)
def four_years(subject: Subject) -> Verdict:
    """Long-term pay is available after four years at the earliest"""
    long_term = [
        each
        for each in subject.variable
        if each.kind is PayKind.LONG_TERM
        or each.period > 1
        or effects.years_measured(subject, each).stop > 1
    ]
    if not long_term:
        return not_applicable(tr("There is no long-term pay."))
    verdicts = [_four_years_of(subject, each) for each in long_term]
    order = [Status.NOT_MET, Status.REVIEW, Status.MET]
    return min(verdicts, key=lambda each: order.index(each.status))


def _four_years_of(subject: Subject, component: Component) -> Verdict:
    wait = wait_for(subject, component, with_lock_up=True)
    how = tr(", by an advance") if wait.is_an_advance else ""
    how += tr(", with its lock-up") if component.units.locked_months else ""
    if wait.years >= LONG_TERM_WAIT:
        return met(tr("{} is available {}{}.", component.name, wait, how), component)
    if wait.turns_on:
        message = tr("When {} is paid turns on {}.", component.name, names(wait.turns_on))
        return review(
            message, tr("Add a requirement or a limit that sets the earliest day."), component
        )
    message = tr("{} can be paid {}{}.", component.name, wait, how)
    if component.kind is not PayKind.LONG_TERM:
        return review(message, tr("Judge whether it is long-term pay."), component)
    if _must_be_held(subject, component) and not component.units.locked_months:
        fix = tr("Judge whether a duty to hold shares makes up four years, or add 'locked_for'.")
        return review(message, fix, component)
    return not_met(message, tr("Pay nothing before year + 4{}", OR_DECLARE), component)


@check("dcgk-g11-extraordinary", "G.11 DCGK", Weight.RECOMMENDATION, RestsOn.STATED)
def extraordinary(subject: Subject) -> Verdict:
    """The board can respond to extraordinary developments"""
    if not (right := subject.said("extraordinary")):
        return not_met(
            tr("No such right is stated."), tr("Add it as 'states.extraordinary'{}", OR_DECLARE)
        )
    if subject.may_respond is None:
        return review(
            str(right.text), tr("Judge whether that is such a right, or add 'allowed'."), right
        )
    if not subject.may_respond:
        return not_met(str(right.text), tr("Agree such a right{}", OR_DECLARE), right)
    return met(str(right.text), right)


@check("dcgk-g11-clawback", "G.11 DCGK", Weight.RECOMMENDATION)
def withheld_or_reclaimed(subject: Subject) -> Verdict:
    """Variable pay can be withheld or reclaimed"""
    if not subject.variable:
        return not_applicable(tr("There is no variable pay."))
    scope, clawbacks = subject.open_year().scope(), list(subject.plan.clawbacks.values())
    withheld = [
        x for x in subject.variable if x.malus and Bounds().of(scope.value_of(x.malus)).high > 0
    ]
    reclaimed = [x.name for x in subject.variable if any(x.name in c.components for c in clawbacks)]
    rights = [tr("Malus: {}.", names(each.name for each in withheld))] if withheld else []
    rights += [tr("Clawback: {}.", names(reclaimed))] if reclaimed else []
    if not rights:
        return not_met(
            tr("Neither a malus nor a clawback reaches variable pay."), tr("Add one{}", OR_DECLARE)
        )
    return met(" ".join(rights), clawbacks[0].statement if reclaimed else withheld[0].malus)
