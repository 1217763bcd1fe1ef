"""§ 87a of the Aktiengesetz, item by item."""

from collections.abc import Callable

from planengine.checks import effects
from planengine.checks.findings import (
    Check,
    Judge,
    RestsOn,
    Verdict,
    Weight,
    check,
    met,
    not_applicable,
    not_met,
    review,
)
from planengine.checks.maximum import fixed_amount
from planengine.checks.mix import (
    SAYS_LITTLE,
    SAYS_NOTHING,
    ShareRange,
    adds_up,
    contradiction,
    total_of,
)
from planengine.checks.phrases import as_typed, sentences, statute, titles, titles_of
from planengine.checks.placeholders import states_something
from planengine.checks.subject import (
    Subject,
    lacks_method,
    lacks_purpose,
    only_follows_another,
)
from planengine.checks.waits import wait_for
from planengine.language.components import Component, PayKind
from planengine.language.due_words import when_due
from planengine.translation import joined, listed, tr

_GROUNDS = {"restatement": tr("after a restatement"), "misconduct": tr("for misconduct")}
_OF_THE_PROCEDURE = {
    "setting": tr("setting the system"),
    "review": tr("reviewing it"),
    "conflicts": tr("conflicts of interest"),
}
_OF_A_RESUBMISSION = {
    "changes": tr("the material changes"),
    "shareholders": tr("the shareholders' views"),
}


def _item(
    number: int, id_: str, title: str, basis: RestsOn = RestsOn.STATED
) -> Callable[[Judge], Check]:
    """One of the things that a system must contain."""
    return check(id_, title, Weight.DUTY, statute("87a", 1, sentence=2, number=number), basis)


@_item(1, "aktg-87a-maximum", tr("The system fixes a maximum that covers all pay"), RestsOn.DERIVED)
def maximum(subject: Subject) -> Verdict:
    stated = subject.plan.maximum
    if not stated:
        message = tr("There is no maximum remuneration. Caps on single components are not one.")
        return not_met(message, tr("Set an amount that covers all pay, and add it as 'maximum'."))
    if stated.excludes:
        message = tr("The maximum leaves out {}.", titles_of(subject.plan, stated.excludes))
        return not_met(message, tr("Let it cover all components."), stated)
    return fixed_amount(subject)


@_item(2, "aktg-87a-strategy", tr("The contribution to strategy is stated"))
def strategy(subject: Subject) -> Verdict:
    stated = subject.said("strategy")
    if stated:
        return met(stated.text, stated)
    fix = tr("State it, and add it as 'states.strategy'.")
    return not_met(tr("The plan does not say how pay furthers the strategy."), fix)


@_item(3, "aktg-87a-mix", tr("All components are stated with their relative shares"))
def mix(subject: Subject) -> Verdict:
    fix = tr("State each component's share of target pay, and add it under 'states.mix'.")
    shares = subject.plan.statements.mix
    stated = subject.entry("mix")
    if not shares:
        return not_met(tr("No relative shares are stated."), fix)
    components = subject.plan.components
    covered = {name for share in shares for name in share.components}
    regular = [each for each in components.values() if each.kind is not PayKind.SIGN_ON]
    missing = [each for each in regular if each.name not in covered]
    if missing:
        return not_met(tr("No share is stated for {}.", titles(missing)), fix, stated)
    pools = [share.components for share in shares if len(share.components) > 1]
    pooled = [components[name] for pool in pools for name in pool]
    variable = [each for each in pooled if each.is_variable]
    if variable:
        return not_met(tr("There is no share of its own for {}.", titles(variable)), fix, stated)
    widest = max(shares, key=lambda each: each.high - each.low)
    whose = titles_of(subject.plan, widest.components)
    wide = tr("{} may be anything from {}.", whose, ShareRange(widest.low, widest.high))
    if widest.high - widest.low >= SAYS_NOTHING:
        return not_met(tr("That states nothing: {}", wide), tr("Narrow the range."), stated)
    contradicted = contradiction(subject)
    if contradicted:
        message = tr("The stated mix cannot hold. {}", contradicted)
        return not_met(message, tr("Correct one of the two."), stated).resting_on(RestsOn.DERIVED)
    if not adds_up(shares):
        return review(tr("The shares add up to {}.", total_of(shares)), tr("Correct them."), stated)
    if widest.high - widest.low > SAYS_LITTLE:
        return review(wide, tr("Judge whether so wide a range states a share."), stated)
    remark = tr("{} have one share between them.", titles(pooled)) if pooled else ""
    return met(sentences(tr("Every component has a stated share."), remark), stated)


@_item(4, "aktg-87a-criteria", tr("Variable pay has criteria, with their purpose and method"))
def criteria(subject: Subject) -> Verdict:
    judged = [each for each in subject.variable if not only_follows_another(each)]
    if not judged:
        return not_applicable(tr("There is no variable pay."))
    vague = [each for each in judged if lacks_purpose(each) or lacks_method(each)]
    if vague:
        message = tr("Purpose or method is not stated for {}.", titles(vague))
        return not_met(message, tr("Give each criterion a 'purpose' and a 'method'."), vague[0])
    loose = without_criteria(subject)
    if loose:
        message = tr("No result was found that takes {} below its target.", loose[0].title)
        if not effects.years_measured(subject, loose[0]):
            message = tr("No KPI and no price is seen to move {}.", loose[0].title)
        fix = tr("Judge whether it has performance criteria.")
        return review(message, fix, loose[0]).resting_on(RestsOn.DERIVED)
    return met(tr("Stated for {}.", titles(judged)), judged[0])


def without_criteria(subject: Subject) -> list[Component]:
    """The variable pay that no result is seen to take below its target."""
    return [each for each in subject.variable if not effects.is_at_risk(subject, each)]


@_item(5, "aktg-87a-deferral", tr("Deferral periods are described, if provided"), RestsOn.DERIVED)
def deferral(subject: Subject) -> Verdict:
    deferred = [
        each
        for each in subject.variable
        if each.period > 1 or len(each.instalments) > 1 or wait_for(subject, each).years > 1
    ]
    if not deferred:
        return not_applicable(tr("No pay is deferred."))
    undated = [each for each in deferred if not each.instalments]
    if undated:
        message = tr("The plan does not say when {} is paid.", titles(undated))
        return not_met(message, tr("Add 'due'."), undated[0])
    dates = []
    for each in deferred:
        when = listed(when_due(instalment.due, each.period) for instalment in each.instalments)
        dates.append(tr("{} is due {}.", each.title, when))
    return met(sentences(*dates), deferred[0])


@_item(6, "aktg-87a-clawback", tr("Rights to reclaim pay are described, if provided"))
def clawback(subject: Subject) -> Verdict:
    clawbacks = subject.plan.clawbacks
    if not clawbacks:
        return not_applicable(tr("None is provided, and the statute demands none."))
    for ground, each in clawbacks.items():
        if not states_something(each.statement.text):
            message = tr("The clawback {} is provided, but not described.", _GROUNDS[ground])
            return not_met(message, tr("Add its conditions as 'text'."), each.statement)
    grounds = (
        tr("{} {}", titles_of(subject.plan, each.components), _GROUNDS[ground])
        for ground, each in clawbacks.items()
    )
    message = tr("Reclaimable: {}.", joined("; ", grounds))
    reserved = subject.said("other_claims")
    if reserved:
        message = sentences(message, tr("Also reserved: {}", reserved.text))
    return met(message, next(iter(clawbacks.values())).statement)


@_item(7, "aktg-87a-shares", tr("Share-based pay is described, if provided"))
def shares(subject: Subject) -> Verdict:
    based = [x for x in subject.variable if x.form != "cash" or x.units.granted]
    if not based:
        return not_applicable(tr("No pay is based on shares."))
    vague = [each for each in based if not each.instalments or lacks_purpose(each)]
    if vague:
        message = tr("Periods or purpose are not stated for {}.", titles(vague))
        return not_met(message, tr("Add 'due' and 'purpose'."), vague[0])
    holding = subject.said("share_holding")
    remark = holding.text if holding else tr("No conditions for holding shares are provided.")
    dilution = subject.said("dilution")
    if dilution:
        remark = sentences(remark, dilution.text)
    return met(sentences(tr("Stated for {}.", titles(based)), remark), based[0])


@_item(8, "aktg-87a-contracts", tr("Terms, termination and notice are stated, and any pensions"))
def contracts(subject: Subject) -> Verdict:
    missing = [topic for topic in ("appointments", "termination") if not subject.said(topic)]
    if missing:
        fix = tr("State them, and add {}.", as_typed(*(f"states.{topic}" for topic in missing)))
        return not_met(tr("The contracts' terms or their termination are not stated."), fix)
    bare = [each for each in subject.components(PayKind.PENSION) if not states_something(each.text)]
    if bare:
        message = tr("The main features of {} are not described.", bare[0].title)
        return not_met(message, tr("Add them as the component's 'text'."), bare[0])
    payments = subject.plan.exit_payments
    leaving = (
        tr("Provided on leaving: {}.", titles(payments.values()))
        if payments
        else tr("No severance is promised.")
    )
    return met(tr("Terms and termination are stated. {}", leaving), subject.said("termination"))


@_item(9, "aktg-87a-employees", tr("How employees' pay was considered, and whose, is explained"))
def employees(subject: Subject) -> Verdict:
    stated = subject.said("employees")
    if not stated:
        fix = tr("Explain it, and add it as 'states.employees'.")
        return not_met(tr("The plan does not say how employees' pay was considered."), fix)
    if not subject.flag("employees.considered"):
        fix = tr("Judge whether reasons for not considering it are the explanation that is owed.")
        return review(stated.text, fix, stated)
    group = subject.said("employees.group")
    if not group:
        return not_met(tr("The plan does not say which employees."), tr("Add 'group'."), stated)
    return met(tr("{} Included: {}", stated.text, group.text), stated)


@_item(10, "aktg-87a-procedure", tr("The procedure is described, with conflicts of interest"))
def procedure(subject: Subject) -> Verdict:
    stated = subject.entry("procedure")
    missing = _unsaid(subject, "procedure", _OF_THE_PROCEDURE)
    if missing:
        fix = tr("Describe it, and add {} under 'states.procedure'.", as_typed(*missing))
        return not_met(
            tr("The procedure says nothing on {}.", listed(missing.values())), fix, stated
        )
    committees = subject.said("procedure.committees")
    remark = committees.text if committees else tr("No committee is involved.")
    return met(tr("Setting, review and conflicts of interest are described. {}", remark), stated)


def _unsaid(subject: Subject, topic: str, parts: dict[str, str]) -> dict[str, str]:
    return {key: words for key, words in parts.items() if not subject.said(f"{topic}.{key}")}


@_item(
    11,
    "aktg-87a-resubmission",
    tr("After a failed vote, the changes and shareholders' views are explained"),
)
def resubmission(subject: Subject) -> Verdict:
    stated = subject.entry("resubmission")
    if not stated:
        return not_applicable(tr("The system does not follow a failed vote."))
    missing = _unsaid(subject, "resubmission", _OF_A_RESUBMISSION)
    if missing:
        fix = tr("Add {} under 'states.resubmission'.", as_typed(*missing))
        return not_met(tr("Nothing is said on {}.", listed(missing.values())), fix, stated)
    return met(tr("The changes and the shareholders' views are explained."), stated)


@check(
    "aktg-87a-deviation",
    tr("A deviation clause names its procedure and its components"),
    Weight.DUTY,
    statute("87a", 2, sentence=2),
    RestsOn.STATED,
)
def deviation(subject: Subject) -> Verdict:
    stated = subject.entry("deviation")
    if not stated:
        return not_applicable(tr("There is no deviation clause, so the board cannot deviate."))
    if not subject.said("deviation.components"):
        return not_met(
            tr("The clause names no components."), tr("Name them under 'components'."), stated
        )
    if subject.said("deviation.procedure"):
        return met(tr("The clause names the procedure and the components."), stated)
    if subject.said("deviation.decided_by"):
        fix = tr("Judge whether that is a procedure, or add one, such as a formal finding.")
        return review(tr("The clause names the components, and only who decides."), fix, stated)
    return not_met(tr("The clause names no procedure."), tr("Name it under 'procedure'."), stated)
