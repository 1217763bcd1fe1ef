"""The German Corporate Governance Code of 2022: comply, or explain."""

from fractions import Fraction

from planengine.algebra import ops
from planengine.analysis.severance import most_severance
from planengine.checks.findings import (
    Verdict,
    Weight,
    check,
    met,
    names,
    not_applicable,
    not_met,
    review,
)
from planengine.checks.subject import Share, Subject, lacks_method, only_follows_another
from planengine.language.components import Component, PayKind
from planengine.language.declarations import Input, Section
from planengine.language.rules import reachable
from planengine.language.types import NUMBER, PERCENT
from planengine.language.wording import show

FIRST_TERM = 3
LONG_TERM_WAIT = 4
SEVERANCE_YEARS = 2
_TAKEOVER = "change_of_control"
_OR_DECLARE = ", or declare the departure."


@check("dcgk-b3", "B.3 DCGK", Weight.RECOMMENDATION)
def first_term(subject: Subject) -> Verdict:
    """A first appointment runs three years at most"""
    years, stated = subject.plan.statements.first_term_years, subject.said("appointments")
    if years is None:
        return met("No length of a first term is stated, so none is too long.", stated)
    message = f"A first appointment runs {years} years. {stated.text if stated else ''}".strip()
    return (
        not_met(message, f"Shorten it{_OR_DECLARE}", stated)
        if years > FIRST_TERM
        else met(message, stated)
    )


@check("dcgk-g1", "G.1 DCGK", Weight.RECOMMENDATION)
def complete(subject: Subject) -> Verdict:
    """Target pay, maximum, mix, criteria, and form and time of payment are stated"""
    judged = [each for each in subject.variable if not only_follows_another(each)]
    missing = ["the maximum"] * (not subject.plan.maximum)
    missing += ["the mix"] * (not subject.plan.statements.mix)
    for what, lacking in {
        "a target": [each.name for each in judged if not each.target],
        "the criteria's method": [each.name for each in judged if lacks_method(each)],
        "the time of payment": [each.name for each in subject.variable if not each.instalments],
    }.items():
        missing += [f"{what} for {names(lacking)}"] if lacking else []
    if missing:
        return not_met(f"Not stated: {'; '.join(missing)}.", f"State them{_OR_DECLARE}")
    return met("All of them are stated.")


def _outweighs(subject: Subject, what: str, rest: str, chosen: list[Component]) -> Verdict:
    """Whether the chosen components are more than half of variable pay at target."""
    others = [each for each in subject.variable if each not in chosen]
    fix = f"Shift the weight to {what} pay{_OR_DECLARE}"
    if not subject.variable:
        return not_applicable("There is no variable pay.")
    if not chosen:
        return not_met(f"No variable pay is {what}.", fix, subject.variable[0])
    if not others:
        return met(f"All variable pay is {what}.", chosen[0])
    at, verdicts = subject.said("mix") or chosen[0], []
    for whose, (ours, theirs) in subject.shares(chosen.__contains__, others.__contains__):
        message = f"At target, {what} pay is {_share(ours)} and {rest} {_share(theirs)} {whose}."
        if ours.high <= theirs.low:
            return not_met(message, fix, at)
        clear = ours.low > theirs.high
        verdicts.append(met(message, at) if clear else review(message, "Add --contracts.", at))
    unknown = review("Neither a stated mix nor target amounts tell.", "State the mix.", chosen[0])
    return verdicts[0] if verdicts else unknown


def _share(share: Share) -> str:
    ends = dict.fromkeys(show(ops.rounded(end, 3), PERCENT) for end in (share.low, share.high))
    return " to ".join(ends)


@check("dcgk-g6", "G.6 DCGK", Weight.RECOMMENDATION)
def long_over_short(subject: Subject) -> Verdict:
    """Long-term exceeds short-term pay at target"""
    return _outweighs(subject, "long-term", "short-term pay", subject.components(PayKind.LONG_TERM))


@check("dcgk-g8", "G.8 DCGK", Weight.RECOMMENDATION)
def fixed_targets(subject: Subject) -> Verdict:
    """Targets are not changed afterwards"""
    stated = subject.said("target_changes")
    if stated and subject.plan.statements.targets_may_change:
        return not_met(str(stated.text), f"Rule out later changes{_OR_DECLARE}", stated)
    if right := subject.said("extraordinary"):
        return review(str(right.text), "Judge whether this right reaches the targets.", right)
    return met("The plan allows no later change.", stated)


@check("dcgk-g10-shares", "G.10 DCGK", Weight.RECOMMENDATION)
def mostly_shares(subject: Subject) -> Verdict:
    """More than half of variable pay is share-based or invested in shares"""
    return _outweighs(subject, "share-based", "other variable pay", subject.share_based)


@check("dcgk-g10-four-years", "G.10 DCGK", Weight.RECOMMENDATION)
def four_years(subject: Subject) -> Verdict:
    """Long-term pay is available after four years at the earliest"""
    if not (long_term := subject.components(PayKind.LONG_TERM)):
        return not_applicable("There is no long-term pay.")
    waits = {each: subject.wait(each) + each.units.locked_months // 12 for each in long_term}
    first = min(waits, key=waits.__getitem__)
    if waits[first] >= LONG_TERM_WAIT:
        lock_up = ", with its lock-up" if first.units.locked_months else ""
        return met(f"{first.name} is available after {waits[first]} years{lock_up}.", first)
    start = "in its award year" if subject.wait(first) < 1 else f"in year + {subject.wait(first)}"
    how = ", by an advance" * bool(first.advances)
    message = f"{first.name} runs {first.period} years, and first pays {start}{how}."
    return not_met(message, f"Pay nothing before year + 4{_OR_DECLARE}", first)


@check("dcgk-g11-extraordinary", "G.11 DCGK", Weight.RECOMMENDATION)
def extraordinary(subject: Subject) -> Verdict:
    """The board can respond to extraordinary developments"""
    if right := subject.said("extraordinary"):
        return met(str(right.text), right)
    return not_met("No such right is stated.", f"Add it as 'states.extraordinary'{_OR_DECLARE}")


@check("dcgk-g11-clawback", "G.11 DCGK", Weight.RECOMMENDATION)
def withheld_or_reclaimed(subject: Subject) -> Verdict:
    """Variable pay can be withheld or reclaimed"""
    if not subject.variable:
        return not_applicable("There is no variable pay.")
    withheld = [each for each in subject.variable if each.malus]
    clawbacks = list(subject.plan.clawbacks.values())
    reclaimed = dict.fromkeys(name for each in clawbacks for name in each.components)
    rights = [f"Malus: {names(each.name for each in withheld)}."] if withheld else []
    rights += [f"Clawback: {names(reclaimed)}."] if reclaimed else []
    if not rights:
        return not_met("There is neither malus nor clawback.", f"Add one{_OR_DECLARE}")
    return met(" ".join(rights), clawbacks[0].statement if clawbacks else withheld[0].malus)


@check("dcgk-g12", "G.12 DCGK", Weight.RECOMMENDATION)
def no_early_payout(subject: Subject) -> Verdict:
    """Leaving does not bring open awards forward"""
    stated, fix = subject.said("early_payout"), f"Keep the original due dates{_OR_DECLARE}"
    if stated and subject.plan.statements.early_payout_on_exit:
        return not_met(str(stated.text), fix, stated)
    for component in subject.variable:
        for used in reachable(*(instalment.due for instalment in component.instalments)):
            on_leaving = isinstance(used, Input) and used.section is Section.SERVICE
            if isinstance(used, Input) and on_leaving and used.name not in ("role", "start"):
                return not_met(
                    f"When {component.name} is due turns on {used.name}.", fix, component
                )
    return met(f"No due date turns on leaving. {stated.text if stated else ''}".strip(), stated)


@check("dcgk-g13", "G.13 DCGK", Weight.RECOMMENDATION)
def severance_cap(subject: Subject) -> Verdict:
    """Severance keeps within two years' pay and the remaining term, and is set off"""
    plan, fix = subject.plan, f"Cap it at two years' pay and the remaining term{_OR_DECLARE}"
    payments = list(plan.exit_payments.values())
    if not (severances := [each for each in payments if each.kind == "severance"]):
        return met("No severance is promised.")
    breaches = {
        reason: breach
        for reason in plan.exit_reasons
        if (breach := _above_the_cap(subject, reason))
    }
    if ordinary := [reason for reason in breaches if reason != _TAKEOVER]:
        return not_met(f"On {ordinary[0]}, {breaches[ordinary[0]]}.", fix, severances[0])
    for other in (each for each in payments if each.kind == "non_compete"):
        if not any(each.less == other.name or other.less == each.name for each in severances):
            message = f"Severance and {other.name} are not set off against each other."
            return not_met(message, f"Add 'less'{_OR_DECLARE}", other)
    if breaches:
        message = f"The cap is kept, except that after a change of control {breaches[_TAKEOVER]}."
        return review(message, "Judge whether the cap covers that case too.", severances[0])
    return met("Severance keeps within both limits.", severances[0])


def _above_the_cap(subject: Subject, reason: str) -> str | None:
    for months in (60, 36, 24, 12, 1):
        most = most_severance(subject.plan, reason, months, subject.readings)
        if most is None:
            return "severance has no limit"
        if most > Fraction(min(12 * SEVERANCE_YEARS, months), 12):
            years = show(ops.rounded(most, 2), NUMBER)
            return f"severance may reach {years} years' pay with {months} months left"
    return None


@check("dcgk-g14", "G.14 DCGK", Weight.SUGGESTION)
def no_takeover_pay(subject: Subject) -> Verdict:
    """No payment is promised for a change of control"""
    for payment in subject.plan.exit_payments.values():
        if payment.kind == "severance" and (case := payment.case_for(_TAKEOVER)):
            fix = "Remove it, or leave it: a suggestion needs no declaration."
            return not_met(f"{payment.name} is provided for a change of control.", fix, case.amount)
    return met("None is provided.")
