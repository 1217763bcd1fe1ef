"""The German Corporate Governance Code of 2022 on the design of pay: comply, or explain."""

from planengine.analysis.bounds import Bounds
from planengine.checks import aktg_87a, effects
from planengine.checks.dcgk_stated import as_stated
from planengine.checks.dcgk_weights import must_be_held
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
from planengine.checks.phrases import labels, sentences, titles
from planengine.checks.subject import Subject, lacks_method, only_follows_another
from planengine.checks.waits import wait_for
from planengine.language.components import Component, PayKind
from planengine.translation import joined, listed, tr, tr_n

FIRST_TERM = 3
LONG_TERM_WAIT = 4


@recommendation(
    "B.3", "dcgk-b3", tr("A first appointment runs three years at most"), RestsOn.STATED
)
def first_term(subject: Subject) -> Verdict:
    years = subject.plan.statements.first_term_years
    entry = subject.entry("appointments")
    if years is None:
        return met(tr("No length of a first term is stated, so none is too long."), entry)
    stated = subject.said("appointments")
    length = tr_n("A first appointment runs {} year.", "A first appointment runs {} years.", years)
    message = sentences(length, stated.text if stated else None)
    if years > FIRST_TERM:
        return not_met(message, tr("Shorten it, or declare the departure."), entry)
    return met(message, entry)


@recommendation(
    "G.1",
    "dcgk-g1",
    tr("Target pay, maximum, mix, criteria, and form and time of payment are stated"),
    RestsOn.STATED,
)
def complete(subject: Subject) -> Verdict:
    judged = [each for each in subject.variable if not only_follows_another(each)]
    duties = {
        tr("the maximum remuneration"): aktg_87a.maximum.judge(subject),
        tr("the pay mix"): aktg_87a.mix.judge(subject),
    }
    missing = [what for what, each in duties.items() if each.status is Status.NOT_MET]
    lacking = [each for each in judged if not each.target]
    if lacking:
        missing.append(tr("a target for {}", titles(lacking)))
    lacking = [each for each in judged if lacks_method(each)]
    if lacking:
        missing.append(tr("the criteria's method for {}", titles(lacking)))
    lacking = [each for each in subject.variable if not each.instalments]
    if lacking:
        missing.append(tr("the time of payment for {}", titles(lacking)))
    if missing:
        return not_met(
            tr("Not stated: {}.", joined("; ", missing)),
            tr("State them, or declare the departure."),
        )
    doubtful = [what for what, each in duties.items() if each.status is Status.REVIEW]
    if doubtful:
        return review(
            tr("It turns on {}.", listed(doubtful)), tr("See the finding under § 87a AktG.")
        )
    return met(tr("All of them are stated."))


@recommendation("G.8", "dcgk-g8", tr("Targets are not changed afterwards"), RestsOn.STATED)
def fixed_targets(subject: Subject) -> Verdict:
    stated = subject.entry("target_changes")
    if stated and subject.flag("target_changes.allowed"):
        return not_met(stated.text, tr("Rule out later changes, or declare the departure."), stated)
    right = subject.said("extraordinary")
    if right and subject.may_respond is not False:
        return review(right.text, tr("Judge whether this right reaches the targets."), right)
    return met(tr("The plan allows no later change."), stated)


@recommendation(
    "G.9",
    "dcgk-g9",
    tr("Amounts follow from achievement, in a way that can be followed"),
    RestsOn.STATED,
)
def by_achievement(subject: Subject) -> Verdict:
    if not subject.variable:
        return not_applicable(tr("There is no variable pay."))
    verdict = as_stated(
        subject, "achievement", {"traceable": tr("Achievement cannot be followed.")}
    )
    loose = aktg_87a.without_criteria(subject) if verdict.status is Status.MET else []
    if loose:
        message = tr("{} does not follow from achievement alone.", titles(loose))
        fix = tr("Judge whether its amount can be followed.")
        return review(message, fix, loose[0]).resting_on(RestsOn.DERIVED)
    return verdict


@recommendation(
    "G.10", "dcgk-g10-four-years", tr("Long-term pay is available after four years at the earliest")
)
def four_years(subject: Subject) -> Verdict:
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
    how = sentences(
        tr("That is by an advance.") if wait.is_an_advance else None,
        tr("That includes its lock-up.") if component.units.locked_months else None,
    )
    if wait.years >= LONG_TERM_WAIT:
        return met(sentences(tr("{} is available {}.", component.title, wait), how), component)
    if wait.turns_on:
        message = tr("When {} is paid turns on {}.", component.title, labels(wait.turns_on))
        return review(
            message, tr("Add a requirement or a limit that sets the earliest day."), component
        )
    message = sentences(tr("{} can be paid {}.", component.title, wait), how)
    if component.kind is not PayKind.LONG_TERM:
        return review(message, tr("Judge whether it is long-term pay."), component)
    if must_be_held(subject, component) and not component.units.locked_months:
        fix = tr("Judge whether a duty to hold shares makes up four years, or add 'locked_for'.")
        return review(message, fix, component)
    return not_met(message, tr("Pay nothing before year + 4, or declare the departure."), component)


@recommendation(
    "G.11",
    "dcgk-g11-extraordinary",
    tr("The board can respond to extraordinary developments"),
    RestsOn.STATED,
)
def extraordinary(subject: Subject) -> Verdict:
    right = subject.said("extraordinary")
    if not right:
        return not_met(
            tr("No such right is stated."),
            tr("Add it as 'states.extraordinary', or declare the departure."),
        )
    if subject.may_respond is None:
        return review(
            right.text, tr("Judge whether that is such a right, or add 'allowed'."), right
        )
    if not subject.may_respond:
        return not_met(right.text, tr("Agree such a right, or declare the departure."), right)
    return met(right.text, right)


@recommendation("G.11", "dcgk-g11-clawback", tr("Variable pay can be withheld or reclaimed"))
def withheld_or_reclaimed(subject: Subject) -> Verdict:
    if not subject.variable:
        return not_applicable(tr("There is no variable pay."))
    scope = subject.open_year().scope()
    clawbacks = list(subject.plan.clawbacks.values())
    withheld = [
        x for x in subject.variable if x.malus and Bounds().of(scope.number(x.malus)).high > 0
    ]
    reclaimed = [x for x in subject.variable if any(x.name in c.components for c in clawbacks)]
    rights = []
    if withheld:
        rights.append(tr("Malus: {}.", titles(withheld)))
    if reclaimed:
        rights.append(tr("Clawback: {}.", titles(reclaimed)))
    if not rights:
        return not_met(
            tr("Neither a malus nor a clawback reaches variable pay."),
            tr("Add one, or declare the departure."),
        )
    return met(sentences(*rights), clawbacks[0].statement if reclaimed else withheld[0].malus)
