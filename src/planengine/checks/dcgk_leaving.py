"""The Code on leaving the board: G.12 to G.14."""

import re
from dataclasses import replace
from itertools import product

from quicktions import Fraction

from planengine.algebra.expressions import Number
from planengine.analysis.bounds import Bounds
from planengine.checks.findings import (
    RestsOn,
    Verdict,
    Weight,
    check,
    met,
    not_met,
    recommendation,
    review,
)
from planengine.checks.leavers import leaver_effects, may_treat_leavers_apart
from planengine.checks.phrases import quoted, sentences, some, titles
from planengine.checks.severance import SPECIAL_REASONS, TAKEOVER, Excess, with_annual_pay
from planengine.checks.severance_contracts import MOST_CONTRACTS, excesses_of_the_contracts
from planengine.checks.severance_system import excesses_of_the_system, leavers, open_basis
from planengine.checks.subject import Subject
from planengine.inputs.model import Member
from planengine.language.components import PayKind
from planengine.language.declarations import EXIT_REASONS, Input
from planengine.language.plan import ExitPayment
from planengine.language.rules import reachable
from planengine.pay.severance import Leaver
from planengine.translation import in_each_language, tr

_OF_A_TAKEOVER = re.compile("control|kontroll|takeover|übernahme|uebernahme|coc", re.IGNORECASE)
_SOME_ANNUAL_PAY = Fraction(1_200_000)


@recommendation(
    "G.12", "dcgk-g12", tr("Leaving changes neither the targets nor the due dates of open awards")
)
def open_awards_run_on(subject: Subject) -> Verdict:
    stated = subject.entry("early_payout")
    fix = tr("Keep the criteria and due dates, or declare the departure.")
    doubt = None
    for component, found in leaver_effects(subject, subject.variable):
        if found.is_certain:
            return not_met(found.message, fix, component)
        if not doubt:
            doubt = review(found.message, tr("Judge whether the targets still apply."), component)
    if stated and subject.flag("early_payout.allowed"):
        return not_met(stated.text, fix, stated).resting_on(RestsOn.STATED)
    doubt = doubt or _bought_out(subject)
    if doubt:
        return doubt
    apart = [each for each in subject.variable if may_treat_leavers_apart(each)]
    if apart:
        message = tr("In all careers tried, leaving only takes a share of {}.", titles(apart))
        return met(message, apart[0])
    return met(tr("Neither an amount's formula nor a due date turns on leaving."), stated)


def _bought_out(subject: Subject) -> Verdict | None:
    """Finds a payment on leaving that is made of the target of a long-term award that can lapse."""
    plan = subject.plan
    other_pay = [each for each in plan.components.values() if each.kind is not PayKind.LONG_TERM]
    read_by_other_pay = set(reachable(*(x for each in other_pay for x in each.paying_rules())))
    for component in subject.components(PayKind.LONG_TERM):
        if not list(component.grounds()):
            continue
        own = {x for x in reachable(component.target) if isinstance(x, Input)} - read_by_other_pay
        for payment in plan.exit_payments.values():
            read = set(reachable(*(case.amount for case in payment.cases)))
            if payment.kind != "severance" and own & read:
                message = tr(
                    "{} can lapse, and {} is made of its target.", component.title, payment.title
                )
                return review(message, tr("Judge whether that settles open awards."), payment)
    return None


@recommendation(
    "G.13",
    "dcgk-g13",
    tr("Pay on early leaving keeps within two years' pay and the remaining term, and is set off"),
)
def severance_cap(subject: Subject) -> Verdict:
    first = next(iter(subject.plan.exit_payments.values()), None)
    of_the_system = list(excesses_of_the_system(subject)) if first else []
    found = of_the_system
    if subject.contracts:
        found = list(excesses_of_the_contracts(subject, system_keeps_cap=not of_the_system))
        if any(map(_is_ordinary, found)) or len(subject.contracts.members) > MOST_CONTRACTS:
            found += of_the_system
    certain = [each for each in found if each.is_certain and _is_ordinary(each)]
    if certain:
        fix = tr("Cap it at two years' pay and the remaining term, or declare the departure.")
        return not_met(_in_words(subject, certain[0]), fix, first)
    unset = _not_set_off(subject)
    if unset:
        message = tr("{} are not set off against each other.", titles(unset))
        return not_met(message, tr("Add 'less', or declare the departure."), unset[1])
    for component, each in leaver_effects(subject, subject.plan.components.values()):
        if each.is_extra:
            fix = tr("It counts toward the cap: move it to 'exit.payments'.")
            return review(each.message, fix, component)
    if found:
        gravest = min(found, key=lambda each: (each.is_non_compete, not _is_ordinary(each)))
        return _for_review(subject, gravest)
    return _within_the_cap(subject, of_the_system, first)


def _within_the_cap(
    subject: Subject, of_the_system: list[Excess], first: ExitPayment | None
) -> Verdict:
    """The verdict where the contracts keep to the cap or, if none are given, the system does."""
    allowed = [each for each in of_the_system if each.is_certain]
    if allowed:
        message = tr(
            "These contracts keep to the cap, but the system allows more. {}",
            _in_words(subject, allowed[0]),
        )
        return review(message, tr("Judge whether that needs declaring."), first)
    if not first:
        return met(tr("Nothing is promised on leaving."))
    if of_the_system:
        message = tr("All payments on early leaving keep within both limits under these contracts.")
        return met(message, first)
    return met(tr("All payments on early leaving keep within both limits."), first)


def _is_ordinary(excess: Excess) -> bool:
    return excess.reason not in SPECIAL_REASONS and not excess.is_non_compete


def _in_words(subject: Subject, excess: Excess) -> str:
    months = round(excess.months_left)
    reason = subject.plan.label_of(excess.reason)
    limit = tr("two years' pay") if months >= 24 else tr("the pay for the remaining term")
    when = (
        tr("On {} with {} months left", reason, months)
        if months > 1
        else tr("On {} with a month or less left", reason)
    )
    if excess.member and subject.contracts:
        member = subject.contracts.names[excess.member]
        if excess.is_certain:
            return tr("{}, {} gets more than {}.", when, member, limit)
        return tr("{}, {} may get more than {}.", when, member, limit)
    if excess.is_certain:
        return tr("{}, the plan pays more than {}.", when, limit)
    return tr("{}, the plan may pay more than {}.", when, limit)


def _for_review(subject: Subject, excess: Excess) -> Verdict:
    at = next(iter(subject.plan.exit_payments.values()), None)
    if excess.is_non_compete:
        message = (
            tr(
                "The cap is kept under these contracts,"
                " but non-compete pay may pass the remaining term."
            )
            if subject.contracts
            else tr("The cap is kept, but non-compete pay may pass the remaining term.")
        )
        return review(message, tr("Judge whether the cap covers that pay too."), at)
    if excess.reason in SPECIAL_REASONS:
        message = tr("The cap is kept on an ordinary exit. {}", _in_words(subject, excess))
        return review(message, tr("Judge whether the cap covers that case too."), at)
    message = _in_words(subject, excess)
    inputs = [quoted(each) for each in excess.turns_on]
    if inputs:
        message = sentences(message, tr("That turns on {}.", some(inputs)))
    if subject.contracts:
        return review(message, tr("Cap it by annual_pay and remaining_years."), at)
    return review(message, tr("Cap it by annual_pay and remaining_years, or add --contracts."), at)


def _before_set_off(subject: Subject, member: Member, payment: ExitPayment) -> Number:
    member = with_annual_pay(member, _SOME_ANNUAL_PAY)
    leaver = Leaver(open_basis(subject, member), member)
    return leaver.entitlement(replace(payment, less=None)).amount


def _can_pay(amount: Number) -> bool:
    return Bounds().of(amount).high > 0


def _not_set_off(subject: Subject) -> tuple[ExitPayment, ExitPayment] | None:
    """A payment and a non-compete clause that can both be paid in full to one leaver."""
    payments = subject.plan.exit_payments.values()
    clauses = [each for each in payments if each.kind == "non_compete"]
    others = [each for each in payments if each.kind != "non_compete"]
    for clause, other in product(clauses, others):
        if other.less == clause.name or clause.less == other.name:
            continue
        for member in leavers(subject):
            is_covered = other.kind == "severance" or member.exit_reason not in SPECIAL_REASONS
            amounts = (_before_set_off(subject, member, each) for each in (other, clause))
            if is_covered and all(map(_can_pay, amounts)):
                return other, clause
    return None


@check(
    "dcgk-g14", tr("No payment is promised for a change of control"), Weight.SUGGESTION, "G.14 DCGK"
)
def no_takeover_pay(subject: Subject) -> Verdict:
    doubt = None
    for payment in subject.plan.exit_payments.values():
        case = payment.case_for(TAKEOVER)
        if not case:
            continue
        for member in (each for each in leavers(subject) if each.exit_reason == TAKEOVER):
            assert member.exit
            amount = _before_set_off(subject, member, payment)
            if not _can_pay(amount):
                continue
            resigning = replace(member, exit=replace(member.exit, reason="resignation"))
            if amount != _before_set_off(subject, resigning, payment):
                fix = tr("Remove it, or leave it: a suggestion needs no declaration.")
                return not_met(
                    tr("{} is paid on a change of control.", payment.title), fix, case.amount
                )
            if payment.kind != "non_compete":
                message = tr(
                    "{} is paid on a change of control, as on any resignation.", payment.title
                )
                doubt = review(message, tr("Judge whether that is such a promise."), case.amount)
    for component, found in leaver_effects(subject, subject.plan.components.values()):
        if found.reason == TAKEOVER and (component.is_variable or found.is_extra):
            return review(found.message, tr("Judge whether that is such a promise."), component)
    return doubt or _under_another_name(subject) or met(tr("None is provided."))


def _under_another_name(subject: Subject) -> Verdict | None:
    """Finds a payment for a reason of the plan's own that sounds like a change of control."""
    for reason, label in subject.plan.exit_reasons.items():
        names = " ".join([reason, *in_each_language(label)])
        if reason in EXIT_REASONS or not _OF_A_TAKEOVER.search(names):
            continue
        for payment in subject.plan.exit_payments.values():
            if payment.case_for(reason):
                message = tr("{} is paid on {}.", payment.title, subject.plan.label_of(reason))
                return review(message, tr("Judge whether that is a change of control."), payment)
    return None
