"""The Aktiengesetz: § 87a item by item, and its neighbours."""

from planengine.algebra.calendar import add_months
from planengine.checks.findings import (
    Verdict,
    Weight,
    check,
    met,
    names,
    not_applicable,
    not_met,
    review,
    warning,
)
from planengine.checks.subject import Subject, lacks_method, lacks_purpose, only_follows_another
from planengine.language.components import PayKind
from planengine.language.rules import Cases
from planengine.language.types import MONEY
from planengine.language.wording import show

LONGEST_TERM = 5
YEARS_BETWEEN_VOTES = 4
OPTIONS_WAIT = 4


@check("aktg-87a-maximum", "§ 87a(1) no. 1 AktG", Weight.DUTY)
def maximum(subject: Subject) -> Verdict:
    """A maximum covers all pay"""
    if not (stated := subject.plan.maximum):
        message = "There is no maximum remuneration. Caps on single components are not one."
        return not_met(message, "Set an amount that covers all pay, and add it as 'maximum'.")
    if stated.excludes:
        message = f"The maximum leaves out {names(stated.excludes)}."
        return not_met(message, "Let it cover all components.", stated)
    scope, body = subject.typical.scope(), stated.limit.body
    whom = "the board as a whole" if stated.for_board else "each member"
    limits = body.cases if isinstance(body, Cases) else {whom: stated.limit}
    amounts = [f"{show(scope.value_of(rule), MONEY)} for {who}" for who, rule in limits.items()]
    return met(f"All pay is limited to {names(amounts)}.", stated)


@check("aktg-87a-strategy", "§ 87a(1) no. 2 AktG", Weight.DUTY)
def strategy(subject: Subject) -> Verdict:
    """The contribution to strategy is stated"""
    if stated := subject.said("strategy"):
        return met(str(stated.text), stated)
    fix = "State it, and add it as 'states.strategy'."
    return not_met("The plan does not say how pay furthers the strategy.", fix)


@check("aktg-87a-mix", "§ 87a(1) no. 3 AktG", Weight.DUTY)
def mix(subject: Subject) -> Verdict:
    """All components are stated with their relative shares"""
    fix = "State each component's share of target pay, and add it under 'states.mix'."
    shares, stated = subject.plan.statements.mix, subject.said("mix")
    if not shares:
        return not_met("No relative shares are stated.", fix)
    components = subject.plan.components
    covered = {name for share in shares for name in share.components}
    regular = [name for name, each in components.items() if each.kind is not PayKind.SIGN_ON]
    if missing := [name for name in regular if name not in covered]:
        return not_met(f"No share is stated for {names(missing)}.", fix, stated)
    pooled = [name for share in shares if share.components[1:] for name in share.components]
    if variable := [name for name in pooled if components[name].is_variable]:
        return not_met(f"There is no share of its own for {names(variable)}.", fix, stated)
    remark = f" {names(pooled)} have one share between them." if pooled else ""
    return met(f"Every component has a stated share.{remark}", stated)


@check("aktg-87a-criteria", "§ 87a(1) no. 4 AktG", Weight.DUTY)
def criteria(subject: Subject) -> Verdict:
    """Variable pay has criteria, with their purpose and method"""
    judged = [each for each in subject.variable if not only_follows_another(each)]
    if not judged:
        return not_applicable("There is no variable pay.")
    if vague := [each for each in judged if lacks_purpose(each) or lacks_method(each)]:
        message = f"Purpose or method is not stated for {names(each.name for each in vague)}."
        return not_met(message, "Give each criterion a 'purpose' and a 'method'.", vague[0])
    return met(f"Stated for {names(each.name for each in judged)}.", judged[0])


@check("aktg-87a-deferral", "§ 87a(1) no. 5 AktG", Weight.DUTY)
def deferral(subject: Subject) -> Verdict:
    """Deferral periods are described, if provided"""
    deferred = [
        each
        for each in subject.variable
        if each.period > 1 or each.instalments[1:] or subject.wait(each) > 1
    ]
    if not deferred:
        return not_applicable("No pay is deferred.")
    if undated := [each for each in deferred if not each.instalments]:
        message = f"The plan does not say when {names(each.name for each in undated)} is paid."
        return not_met(message, "Add 'due'.", undated[0])
    dates = (f"{each.name} in {names(i.due.text for i in each.instalments)}" for each in deferred)
    return met(f"Due: {'; '.join(dates)}.", deferred[0])


@check("aktg-87a-clawback", "§ 87a(1) no. 6 AktG", Weight.DUTY)
def clawback(subject: Subject) -> Verdict:
    """Rights to reclaim pay are described, if provided"""
    clawbacks = subject.plan.clawbacks
    if not clawbacks:
        return not_applicable("None is provided, and the statute demands none.")
    for ground, each in clawbacks.items():
        if not each.statement.text:
            message = f"The clawback for {ground} is provided, but not described."
            return not_met(message, "Add its conditions as 'text'.", each.statement)
    grounds = (f"{names(each.components)} for {ground}" for ground, each in clawbacks.items())
    message = f"Reclaimable: {'; '.join(grounds)}."
    if reserved := subject.said("other_claims"):
        message += f" Also reserved: {reserved.text}"
    return met(message, next(iter(clawbacks.values())).statement)


@check("aktg-87a-shares", "§ 87a(1) no. 7 AktG", Weight.DUTY)
def shares(subject: Subject) -> Verdict:
    """Share-based pay is described, if provided"""
    if not (based := subject.share_based):
        return not_applicable("No pay is based on shares.")
    if vague := [each for each in based if not each.instalments or lacks_purpose(each)]:
        message = f"Periods or purpose are not stated for {names(each.name for each in vague)}."
        return not_met(message, "Add 'due' and 'purpose'.", vague[0])
    holding = subject.said("share_holding")
    remark = str(holding.text) if holding else "No conditions for holding shares are provided."
    if dilution := subject.said("dilution"):
        remark += f" {dilution.text}"
    return met(f"Stated for {names(each.name for each in based)}. {remark}", based[0])


@check("aktg-87a-contracts", "§ 87a(1) no. 8 AktG", Weight.DUTY)
def contracts(subject: Subject) -> Verdict:
    """Terms, termination and notice are stated, and any pensions"""
    if missing := [topic for topic in ("appointments", "termination") if not subject.said(topic)]:
        fix = f"State them, and add {names(f'states.{topic}' for topic in missing)}."
        return not_met("The contracts' terms or their termination are not stated.", fix)
    if bare := [each for each in subject.components(PayKind.PENSION) if not each.text]:
        message = f"The main features of {bare[0].name} are not described."
        return not_met(message, "Add them as the component's 'text'.", bare[0])
    payments = subject.plan.exit_payments
    leaving = (
        f"Provided on leaving: {names(payments)}." if payments else "No severance is promised."
    )
    return met(f"Terms and termination are stated. {leaving}", subject.said("termination"))


@check("aktg-87a-employees", "§ 87a(1) no. 9 AktG", Weight.DUTY)
def employees(subject: Subject) -> Verdict:
    """How employees' pay was considered, and whose, is explained"""
    if not (stated := subject.said("employees")):
        fix = "Explain it, and add it as 'states.employees'."
        return not_met("The plan does not say how employees' pay was considered.", fix)
    if not subject.plan.statements.employees_considered:
        fix = "Judge whether reasons for not considering it are the explanation that is owed."
        return review(str(stated.text), fix, stated)
    if not (group := subject.said("employees.group")):
        return not_met("The plan does not say which employees.", "Add 'group'.", stated)
    return met(f"{stated.text} Included: {group.text}", stated)


@check("aktg-87a-procedure", "§ 87a(1) no. 10 AktG", Weight.DUTY)
def procedure(subject: Subject) -> Verdict:
    """The procedure is described, with conflicts of interest"""
    parts = ("setting", "review", "conflicts")
    stated = subject.said("procedure")
    if missing := [part for part in parts if not subject.said(f"procedure.{part}")]:
        fix = "Describe it, and add it under 'states.procedure'."
        return not_met(f"The procedure says nothing on {names(missing)}.", fix, stated)
    committees = subject.said("procedure.committees")
    remark = str(committees.text) if committees else "No committee is involved."
    return met(f"Setting, review and conflicts of interest are described. {remark}", stated)


@check("aktg-87a-resubmission", "§ 87a(1) no. 11 AktG", Weight.DUTY)
def resubmission(subject: Subject) -> Verdict:
    """After a failed vote, the changes and shareholders' views are explained"""
    if not (stated := subject.said("resubmission")):
        return not_applicable("The system does not follow a failed vote.")
    parts = ("changes", "shareholders")
    if missing := [part for part in parts if not subject.said(f"resubmission.{part}")]:
        return not_met(f"Nothing is said on {names(missing)}.", "Add it.", stated)
    return met("The changes and the shareholders' views are explained.", stated)


@check("aktg-87a-deviation", "§ 87a(2) AktG", Weight.DUTY)
def deviation(subject: Subject) -> Verdict:
    """A deviation clause names its procedure and its components"""
    if not (stated := subject.said("deviation")):
        return not_applicable("There is no deviation clause, so the board cannot deviate.")
    if not subject.said("deviation.components"):
        return not_met("The clause names no components.", "Name them.", stated)
    if subject.said("deviation.procedure"):
        return met("The clause names the procedure and the components.", stated)
    if subject.said("deviation.decided_by"):
        fix = "Judge whether that is a procedure, or add one, such as a formal finding."
        return review("The clause names the components, and only who decides.", fix, stated)
    return not_met("The clause names no procedure.", "Name it.", stated)


@check("aktg-87-multi-year", "§ 87(1) AktG", Weight.SHOULD)
def multi_year(subject: Subject) -> Verdict:
    """Some variable pay is measured over several years"""
    if not subject.variable:
        return not_applicable("There is no variable pay.")
    if long := [each for each in subject.variable if each.period > 1]:
        return met(f"{names(f'{each.name} runs {each.period} years' for each in long)}.", long[0])
    fix = "Give a component a 'period' of several years."
    return warning("All variable pay is measured over one year.", fix, subject.variable[0])


@check("aktg-87-limit", "§ 87(1) AktG", Weight.SHOULD)
def limit(subject: Subject) -> Verdict:
    """All variable pay can be limited"""
    if not subject.variable:
        return not_applicable("There is no variable pay.")
    stated = subject.plan.maximum
    unlimited = [
        each
        for each in subject.variable
        if not (stated and each.name not in stated.excludes)
        and not (each.cap or subject.is_bounded(each))
    ]
    if not unlimited:
        return met("Each variable component has a cap, or falls under the maximum.", stated)
    if right := subject.said("extraordinary"):
        return met("The board may respond to extraordinary developments.", right)
    message = f"Nothing limits {names(each.name for each in unlimited)}."
    return warning(message, "Add a 'cap'.", unlimited[0])


@check("aktg-120a-vote", "§ 120a(1) AktG", Weight.DUTY)
def vote(subject: Subject) -> Verdict:
    """The AGM votes on the system at least every four years"""
    if subject.agm is None:
        return not_applicable("No AGM date is given (--agm).")
    if (approved := subject.plan.approved) is None:
        fix = "Put a new or changed system to the vote. Otherwise add the date as 'approved'."
        return review("The plan does not say when the AGM last voted on it.", fix)
    due = add_months(approved, 12 * YEARS_BETWEEN_VOTES).year
    message, fix = f"The last vote was on {approved}", "Put the system on the agenda."
    if subject.agm.year < due:
        return met(f"{message}. Unless the system changes materially, the next is due in {due}.")
    if subject.agm.year == due:
        return warning(f"{message}, so one is due at the AGM on {subject.agm}.", fix)
    return not_met(f"{message}, so one has been due since {due}.", fix)


@check("aktg-84-term", "§ 84(1) AktG", Weight.DUTY)
def term(subject: Subject) -> Verdict:
    """No term is longer than five years"""
    if subject.plan.one_tier:
        return not_applicable("§ 84 does not apply to the managing directors of a one-tier SE.")
    terms, stated = subject.plan.statements, subject.said("appointments")
    longest = max(filter(None, (terms.first_term_years, terms.longest_term_years)), default=None)
    if longest is None:
        return met("No length of term is stated, so none is too long.", stated)
    if longest > LONGEST_TERM:
        return not_met(f"A term may run {longest} years.", "Shorten it to five.", stated)
    return met(f"The longest term is {longest} years.", stated)


@check("aktg-193-waiting", "§ 193(2) no. 4 AktG", Weight.DUTY)
def waiting(subject: Subject) -> Verdict:
    """Real options and subscription rights wait four years"""
    if not (options := [each for each in subject.variable if each.form == "options"]):
        return not_applicable("No options or subscription rights are granted.")
    first = min(options, key=subject.wait)
    message = f"{first.name} can be exercised after {subject.wait(first)} years."
    if subject.wait(first) < OPTIONS_WAIT:
        return not_met(message, "Lengthen the wait to four years.", first)
    return met(message, first)
