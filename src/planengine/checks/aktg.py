"""The Aktiengesetz beside § 87a."""

from planengine.algebra.calendar import add_months
from planengine.checks import effects
from planengine.checks.findings import (
    RestsOn,
    Status,
    Verdict,
    Weight,
    check,
    met,
    not_applicable,
    not_met,
    review,
    warning,
)
from planengine.checks.leavers import leaver_effects
from planengine.checks.maximum import fixed_amount
from planengine.checks.phrases import labels, sentences, statute, titles
from planengine.checks.subject import Subject
from planengine.checks.waits import wait_for
from planengine.language.components import Component
from planengine.translation import tr, tr_n

LONGEST_TERM = 5
YEARS_BETWEEN_VOTES = 4
OPTIONS_WAIT = 4


@check(
    "aktg-87-multi-year",
    tr("Some variable pay is measured over several years"),
    Weight.SHOULD,
    statute("87", 1, sentence=3),
)
def multi_year(subject: Subject) -> Verdict:
    if not subject.variable:
        return not_applicable(tr("There is no variable pay."))
    variable = [each for each in subject.variable if not effects.is_guaranteed(subject, each)]
    long = [each for each in variable if effects.is_multi_year(subject, each)]
    sure = [each for each in long if effects.is_at_risk(subject, each)]
    if sure:
        return met(tr("The results of several years decide {}.", titles(sure)), sure[0])
    if long:
        message = tr("No result was found that takes {} below its target.", long[0].title)
        return review(message, tr("Judge whether it is variable pay."), long[0])
    called = [each for each in variable if each.period > 1]
    if called:
        message = tr(
            "{} runs {} years, but one at most is seen to move it.",
            called[0].title,
            called[0].period,
        )
        fix = tr("Read several, as in mean(roce[period]), or judge whether that figure spans them.")
        return review(message, fix, called[0])
    guaranteed = [each for each in subject.variable if each not in variable]
    if guaranteed:
        message = tr(
            "{} cannot fall below target, and no other pay spans years.", guaranteed[0].title
        )
        return warning(message, tr("Remove its floor."), guaranteed[0])
    fix = tr("Give a component a 'period' of several years, and read them.")
    return warning(tr("All variable pay is measured over one year."), fix, subject.variable[0])


@check(
    "aktg-87-limit",
    tr("All variable pay can be limited"),
    Weight.SHOULD,
    statute("87", 1, sentence=3),
)
def limit(subject: Subject) -> Verdict:
    if not subject.variable:
        return not_applicable(tr("There is no variable pay."))
    maximum = subject.plan.maximum
    is_fixed = maximum is not None and fixed_amount(subject).status is Status.MET
    uncapped = [each for each in subject.variable if not effects.is_bounded(subject, each)]
    unlimited = uncapped
    if maximum and is_fixed:
        unlimited = [each for each in uncapped if each.name in maximum.excludes]
    uncut = [each for each in uncapped if maximum and not maximum.can_cut(each.name)]
    if uncut and not unlimited:
        message = tr("Only the maximum limits {}, and it cuts nothing there.", titles(uncut))
        return review(message, tr("Add that to the maximum's 'cut', or give it a 'cap'."), maximum)
    if not unlimited:
        return met(tr("Each variable component has a bound, or is cut to the maximum."), maximum)
    message = tr("Neither a cap nor the maximum limits {}.", titles(unlimited))
    if subject.may_respond:
        remark = tr("There is only the right to respond to extraordinary developments.")
        message = sentences(message, remark)
    return warning(message, tr("Add a 'cap'."), unlimited[0])


@check(
    "aktg-120a-vote",
    tr("The AGM votes on the system at least every four years"),
    Weight.DUTY,
    statute("120a", 1, sentence=1),
    RestsOn.STATED,
)
def vote(subject: Subject) -> Verdict:
    if subject.agm is None:
        return not_applicable(tr("No AGM date is given (--agm)."))
    approved = subject.plan.approved
    if approved is None:
        fix = tr("Put a new or changed system to the vote. Otherwise add the date as 'approved'.")
        return review(tr("The plan does not say when the AGM last voted on it."), fix)
    due = add_months(approved, 12 * YEARS_BETWEEN_VOTES).year
    if subject.agm.year < due:
        remark = tr("Unless the system changes materially, the next is due in {}.", due)
        return met(sentences(tr("The last vote was on {}.", approved), remark))
    fix = tr("Put the system on the agenda.")
    if subject.agm.year == due:
        message = tr(
            "The last vote was on {}, so one is due at the AGM on {}.", approved, subject.agm
        )
        return warning(message, fix)
    return not_met(tr("The last vote was on {}, so one has been due since {}.", approved, due), fix)


@check(
    "aktg-84-term",
    tr("No term is longer than five years"),
    Weight.DUTY,
    statute("84", 1),
    RestsOn.STATED,
)
def term(subject: Subject) -> Verdict:
    if subject.plan.one_tier:
        return not_applicable(tr("§ 84 does not apply to the managing directors of a one-tier SE."))
    statements = subject.plan.statements
    stated = subject.entry("appointments")
    lengths = (statements.first_term_years, statements.longest_term_years)
    longest = max(filter(None, lengths), default=None)
    if longest is None:
        return met(tr("No length of term is stated, so none is too long."), stated)
    if longest > LONGEST_TERM:
        return not_met(tr("A term may run {} years.", longest), tr("Shorten it to five."), stated)
    message = tr_n("The longest term is {} year.", "The longest term is {} years.", longest)
    return met(message, stated)


@check(
    "aktg-193-waiting",
    tr("Real options and subscription rights wait four years"),
    Weight.DUTY,
    statute("193", 2, number=4),
)
def waiting(subject: Subject) -> Verdict:
    options = [each for each in subject.plan.components.values() if _may_be_options(subject, each)]
    if not options:
        return not_applicable(tr("No options or subscription rights on real shares are granted."))
    waits = [(each, wait_for(subject, each)) for each in options]
    first, wait = min(waits, key=lambda pair: pair[1].months)
    message = tr("{} can be exercised {}, counted from the award year's start.", first.title, wait)
    if wait.years >= OPTIONS_WAIT:
        early = _due_early_on_leaving(subject, options)
        if not early:
            return met(message, first)
        first, reason = early
        message = tr("On {}, {} falls due within four years.", reason, first.title)
    elif wait.turns_on:
        message = tr("When {} can be exercised turns on {}.", first.title, labels(wait.turns_on))
        return review(
            message, tr("Add a requirement or a limit that sets the earliest day."), first
        )
    if first.units.is_settled_in_shares or subject.flag("options.real"):
        return not_met(message, tr("Lengthen the wait to four years."), first)
    fix = tr("That is too short for real options. Say which they are, under 'states.options'.")
    return review(message, fix, first)


def _due_early_on_leaving(
    subject: Subject, options: list[Component]
) -> tuple[Component, str] | None:
    """The first component whose wait an exit cuts short, and the reason for that exit."""
    for component, effect in leaver_effects(subject, options):
        if effect.due_after is not None and effect.due_after < OPTIONS_WAIT:
            return component, effect.reason
    return None


def _may_be_options(subject: Subject, component: Component) -> bool:
    if component.units.settled_in == "cash":
        return False
    if component.units.is_settled_in_shares:
        return component.form == "options" or bool(component.units.exercise_price)
    return component.form == "options" and subject.flag("options.real") is not False
