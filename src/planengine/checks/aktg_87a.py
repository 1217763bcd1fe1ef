"""§ 87a of the Aktiengesetz, item by item."""

from planengine.checks import effects
from planengine.checks.findings import (
    RestsOn,
    Verdict,
    Weight,
    check,
    met,
    names,
    not_applicable,
    not_met,
    review,
)
from planengine.checks.maximum import extent_of
from planengine.checks.mix import SAYS_LITTLE, SAYS_NOTHING, Share, adds_up, contradiction, total_of
from planengine.checks.placeholders import states_something
from planengine.checks.subject import (
    Subject,
    asked_once,
    lacks_method,
    lacks_purpose,
    only_follows_another,
)
from planengine.checks.waits import wait_for
from planengine.language.components import Component, PayKind
from planengine.translation import tr


@check("aktg-87a-maximum", "§ 87a(1) no. 1 AktG", Weight.DUTY)
def maximum(subject: Subject) -> Verdict:
    """The system fixes a maximum that covers all pay"""
    if not (stated := subject.plan.maximum):
        message = tr("There is no maximum remuneration. Caps on single components are not one.")
        return not_met(message, tr("Set an amount that covers all pay, and add it as 'maximum'."))
    if stated.excludes:
        message = tr("The maximum leaves out {}.", names(stated.excludes))
        return not_met(message, tr("Let it cover all components."), stated)
    return fixed_amount(subject)


@asked_once
def fixed_amount(subject: Subject) -> Verdict:
    stated, roles = subject.plan.maximum, subject.plan.roles
    assert stated
    sentences = []
    for rule, lead, fault, fix in (
        (
            stated.limit,
            tr("All pay is limited to"),
            tr("The system fixes no amount"),
            tr("Write an amount."),
        ),
        (stated.lift, tr("A lift adds"), tr("Nothing limits the lift"), tr("Give it a 'cap'.")),
    ):
        if not rule:
            continue
        extents = {role: extent_of(subject, rule, role) for role in roles}
        if growing := [role for role, each in extents.items() if each.grows]:
            message = tr("{}: for {}, the maximum rises with the inputs.", fault, names(growing))
            return not_met(message, fix, rule)
        if not all(each.words for each in extents.values()):
            return review(
                tr("No upper bound on the maximum was found."),
                tr("Judge whether it has one."),
                rule,
            )
        amounts = [tr("{} for {}", each.words, role) for role, each in extents.items()]
        if len({each.words for each in extents.values()}) == 1:
            is_shared = stated.for_board and rule is stated.limit
            whom = tr("the board as a whole") if is_shared else tr("each member")
            amounts = [tr("{} for {}", extents[roles[0]].words, whom)]
        sentences.append(f"{lead} {names(amounts)}.")
    return met(" ".join(sentences), stated)


@check("aktg-87a-strategy", "§ 87a(1) no. 2 AktG", Weight.DUTY, RestsOn.STATED)
def strategy(subject: Subject) -> Verdict:
    """The contribution to strategy is stated"""
    if stated := subject.said("strategy"):
        return met(str(stated.text), stated)
    fix = tr("State it, and add it as 'states.strategy'.")
    return not_met(tr("The plan does not say how pay furthers the strategy."), fix)


@check("aktg-87a-mix", "§ 87a(1) no. 3 AktG", Weight.DUTY, RestsOn.STATED)
def mix(subject: Subject) -> Verdict:
    """All components are stated with their relative shares"""
    fix = tr("State each component's share of target pay, and add it under 'states.mix'.")
    shares, stated = subject.plan.statements.mix, subject.entry("mix")
    if not shares:
        return not_met(tr("No relative shares are stated."), fix)
    components = subject.plan.components
    covered = {name for share in shares for name in share.components}
    regular = [name for name, each in components.items() if each.kind is not PayKind.SIGN_ON]
    if missing := [name for name in regular if name not in covered]:
        return not_met(tr("No share is stated for {}.", names(missing)), fix, stated)
    pooled = [name for share in shares if share.components[1:] for name in share.components]
    if variable := [name for name in pooled if components[name].is_variable]:
        return not_met(tr("There is no share of its own for {}.", names(variable)), fix, stated)
    widest = max(shares, key=lambda each: each.high - each.low)
    wide = tr(
        "{} may be anything from {}.", names(widest.components), Share(widest.low, widest.high)
    )
    if widest.high - widest.low >= SAYS_NOTHING:
        return not_met(tr("That states nothing: {}", wide), tr("Narrow the range."), stated)
    if contradicted := contradiction(subject):
        message = tr("The stated mix cannot hold. {}", contradicted)
        return not_met(message, tr("Correct one of the two."), stated).resting_on(RestsOn.DERIVED)
    if not adds_up(shares):
        return review(tr("The shares add up to {}.", total_of(shares)), tr("Correct them."), stated)
    if widest.high - widest.low > SAYS_LITTLE:
        return review(wide, tr("Judge whether so wide a range states a share."), stated)
    remark = tr(" {} have one share between them.", names(pooled)) if pooled else ""
    return met(tr("Every component has a stated share.{}", remark), stated)


@check("aktg-87a-criteria", "§ 87a(1) no. 4 AktG", Weight.DUTY, RestsOn.STATED)
def criteria(subject: Subject) -> Verdict:
    """Variable pay has criteria, with their purpose and method"""
    judged = [each for each in subject.variable if not only_follows_another(each)]
    if not judged:
        return not_applicable(tr("There is no variable pay."))
    if vague := [each for each in judged if lacks_purpose(each) or lacks_method(each)]:
        message = tr("Purpose or method is not stated for {}.", names(each.name for each in vague))
        return not_met(message, tr("Give each criterion a 'purpose' and a 'method'."), vague[0])
    if loose := without_criteria(subject):
        message = tr("No result was found that takes {} below its target.", loose[0].name)
        if not effects.years_measured(subject, loose[0]):
            message = tr("No KPI and no price is seen to move {}.", loose[0].name)
        fix = tr("Judge whether it has performance criteria.")
        return review(message, fix, loose[0]).resting_on(RestsOn.DERIVED)
    return met(tr("Stated for {}.", names(each.name for each in judged)), judged[0])


def without_criteria(subject: Subject) -> list[Component]:
    """Variable pay that no result moves, or none takes below its target."""
    return [each for each in subject.variable if not effects.is_at_risk(subject, each)]


@check("aktg-87a-deferral", "§ 87a(1) no. 5 AktG", Weight.DUTY)
def deferral(subject: Subject) -> Verdict:
    """Deferral periods are described, if provided"""
    deferred = [
        each
        for each in subject.variable
        if each.period > 1 or each.instalments[1:] or wait_for(subject, each).years > 1
    ]
    if not deferred:
        return not_applicable(tr("No pay is deferred."))
    if undated := [each for each in deferred if not each.instalments]:
        message = tr("The plan does not say when {} is paid.", names(each.name for each in undated))
        return not_met(message, tr("Add 'due'."), undated[0])
    dates = (
        tr("{} in {}", each.name, names(i.due.text for i in each.instalments)) for each in deferred
    )
    return met(tr("Due: {}.", "; ".join(dates)), deferred[0])


@check("aktg-87a-clawback", "§ 87a(1) no. 6 AktG", Weight.DUTY, RestsOn.STATED)
def clawback(subject: Subject) -> Verdict:
    """Rights to reclaim pay are described, if provided"""
    clawbacks = subject.plan.clawbacks
    if not clawbacks:
        return not_applicable(tr("None is provided, and the statute demands none."))
    for ground, each in clawbacks.items():
        if not states_something(each.statement.text):
            message = tr("The clawback for {} is provided, but not described.", ground)
            return not_met(message, tr("Add its conditions as 'text'."), each.statement)
    grounds = (
        tr("{} for {}", names(each.components), ground) for ground, each in clawbacks.items()
    )
    message = tr("Reclaimable: {}.", "; ".join(grounds))
    if reserved := subject.said("other_claims"):
        message += tr(" Also reserved: {}", reserved.text)
    return met(message, next(iter(clawbacks.values())).statement)


@check("aktg-87a-shares", "§ 87a(1) no. 7 AktG", Weight.DUTY, RestsOn.STATED)
def shares(subject: Subject) -> Verdict:
    """Share-based pay is described, if provided"""
    based = [x for x in subject.variable if x.form != "cash" or x.units.granted]
    if not based:
        return not_applicable(tr("No pay is based on shares."))
    if vague := [each for each in based if not each.instalments or lacks_purpose(each)]:
        message = tr(
            "Periods or purpose are not stated for {}.", names(each.name for each in vague)
        )
        return not_met(message, tr("Add 'due' and 'purpose'."), vague[0])
    holding = subject.said("share_holding")
    remark = str(holding.text) if holding else tr("No conditions for holding shares are provided.")
    if dilution := subject.said("dilution"):
        remark += f" {dilution.text}"
    return met(tr("Stated for {}. {}", names(each.name for each in based), remark), based[0])


@check("aktg-87a-contracts", "§ 87a(1) no. 8 AktG", Weight.DUTY, RestsOn.STATED)
def contracts(subject: Subject) -> Verdict:
    """Terms, termination and notice are stated, and any pensions"""
    if missing := [topic for topic in ("appointments", "termination") if not subject.said(topic)]:
        fix = tr("State them, and add {}.", names(f"states.{topic}" for topic in missing))
        return not_met(tr("The contracts' terms or their termination are not stated."), fix)
    if bare := [
        each for each in subject.components(PayKind.PENSION) if not states_something(each.text)
    ]:
        message = tr("The main features of {} are not described.", bare[0].name)
        return not_met(message, tr("Add them as the component's 'text'."), bare[0])
    payments = subject.plan.exit_payments
    leaving = (
        tr("Provided on leaving: {}.", names(payments))
        if payments
        else tr("No severance is promised.")
    )
    return met(tr("Terms and termination are stated. {}", leaving), subject.said("termination"))


@check("aktg-87a-employees", "§ 87a(1) no. 9 AktG", Weight.DUTY, RestsOn.STATED)
def employees(subject: Subject) -> Verdict:
    """How employees' pay was considered, and whose, is explained"""
    if not (stated := subject.said("employees")):
        fix = tr("Explain it, and add it as 'states.employees'.")
        return not_met(tr("The plan does not say how employees' pay was considered."), fix)
    if not subject.flag("employees.considered"):
        fix = tr("Judge whether reasons for not considering it are the explanation that is owed.")
        return review(str(stated.text), fix, stated)
    if not (group := subject.said("employees.group")):
        return not_met(tr("The plan does not say which employees."), tr("Add 'group'."), stated)
    return met(tr("{} Included: {}", stated.text, group.text), stated)


@check("aktg-87a-procedure", "§ 87a(1) no. 10 AktG", Weight.DUTY, RestsOn.STATED)
def procedure(subject: Subject) -> Verdict:
    """The procedure is described, with conflicts of interest"""
    parts = ("setting", "review", "conflicts")
    stated = subject.entry("procedure")
    if missing := [part for part in parts if not subject.said(f"procedure.{part}")]:
        fix = tr("Describe it, and add it under 'states.procedure'.")
        return not_met(tr("The procedure says nothing on {}.", names(missing)), fix, stated)
    committees = subject.said("procedure.committees")
    remark = str(committees.text) if committees else tr("No committee is involved.")
    return met(tr("Setting, review and conflicts of interest are described. {}", remark), stated)


@check("aktg-87a-resubmission", "§ 87a(1) no. 11 AktG", Weight.DUTY, RestsOn.STATED)
def resubmission(subject: Subject) -> Verdict:
    """After a failed vote, the changes and shareholders' views are explained"""
    if not (stated := subject.entry("resubmission")):
        return not_applicable(tr("The system does not follow a failed vote."))
    parts = ("changes", "shareholders")
    if missing := [part for part in parts if not subject.said(f"resubmission.{part}")]:
        return not_met(tr("Nothing is said on {}.", names(missing)), tr("Add it."), stated)
    return met(tr("The changes and the shareholders' views are explained."), stated)


@check("aktg-87a-deviation", "§ 87a(2) AktG", Weight.DUTY, RestsOn.STATED)
def deviation(subject: Subject) -> Verdict:
    """A deviation clause names its procedure and its components"""
    if not (stated := subject.entry("deviation")):
        return not_applicable(tr("There is no deviation clause, so the board cannot deviate."))
    if not subject.said("deviation.components"):
        return not_met(tr("The clause names no components."), tr("Name them."), stated)
    if subject.said("deviation.procedure"):
        return met(tr("The clause names the procedure and the components."), stated)
    if subject.said("deviation.decided_by"):
        fix = tr("Judge whether that is a procedure, or add one, such as a formal finding.")
        return review(tr("The clause names the components, and only who decides."), fix, stated)
    return not_met(tr("The clause names no procedure."), tr("Name it."), stated)
