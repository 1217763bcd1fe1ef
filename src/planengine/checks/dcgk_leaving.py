"""The Code on leaving the board: G.12 to G.14."""

import re
from dataclasses import replace
from fractions import Fraction

from planengine.algebra.terms import Value
from planengine.analysis.bounds import Bounds
from planengine.checks.findings import (
    OR_DECLARE,
    RestsOn,
    Verdict,
    Weight,
    check,
    met,
    names,
    not_met,
    review,
)
from planengine.checks.leavers import all_departures, may_treat_leavers_apart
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


@check("dcgk-g12", "G.12 DCGK", Weight.RECOMMENDATION)
def open_awards_run_on(subject: Subject) -> Verdict:
    """Leaving changes neither the targets nor the due dates of open awards"""
    stated, fix = subject.entry("early_payout"), tr("Keep the criteria and due dates{}", OR_DECLARE)
    doubt = None
    for component, found in all_departures(subject, subject.variable):
        message = tr("On {}, {} {}.", found.reason, component.name, found.what)
        if found.is_certain:
            return not_met(message, fix, component)
        doubt = doubt or review(message, tr("Judge whether the targets still apply."), component)
    if stated and subject.flag("early_payout.allowed"):
        return not_met(str(stated.text), fix, stated).resting_on(RestsOn.STATED)
    if doubt := doubt or _bought_out(subject):
        return doubt
    if apart := [each for each in subject.variable if may_treat_leavers_apart(each)]:
        message = tr(
            "In all careers tried, leaving only takes a share of {}.", names(x.name for x in apart)
        )
        return met(message, apart[0])
    return met(tr("Neither an amount's formula nor a due date turns on leaving."), stated)


def _bought_out(subject: Subject) -> Verdict | None:
    """A payment on leaving that is made of a long-term award's own target."""
    fixed = [
        x
        for each in subject.plan.components.values()
        if each.kind is not PayKind.LONG_TERM
        for x in each.paying_rules()
    ]
    for component in (x for x in subject.components(PayKind.LONG_TERM) if list(x.grounds())):
        own = {x for x in reachable(component.target) if isinstance(x, Input)} - set(
            reachable(*fixed)
        )
        for payment in subject.plan.exit_payments.values():
            if payment.kind != "severance" and own & set(
                reachable(*(x.amount for x in payment.cases))
            ):
                message = tr(
                    "{} can lapse, and {} is made of its target.", component.name, payment.name
                )
                return review(message, tr("Judge whether that settles open awards."), payment)
    return None


@check("dcgk-g13", "G.13 DCGK", Weight.RECOMMENDATION)
def severance_cap(subject: Subject) -> Verdict:
    """Pay on early leaving keeps within two years' pay and the remaining term, and is set off"""
    first = next(iter(subject.plan.exit_payments.values()), None)
    of_the_system = list(excesses_of_the_system(subject)) if first else []
    found, contracts = of_the_system, subject.contracts
    if contracts:
        found = list(excesses_of_the_contracts(subject))
        if any(map(_is_ordinary, found)) or len(contracts.members) > MOST_CONTRACTS:
            found += of_the_system
    if certain := [each for each in found if each.is_certain and _is_ordinary(each)]:
        fix = tr("Cap it at two years' pay and the remaining term{}", OR_DECLARE)
        return not_met(_told(certain[0]), fix, first)
    if unset := _not_set_off(subject):
        message = tr("{} are not set off against each other.", names(each.name for each in unset))
        return not_met(message, tr("Add 'less'{}", OR_DECLARE), unset[1])
    for component, each in all_departures(subject, subject.plan.components.values()):
        if each.is_extra:
            message = tr("On {}, {} {}.", each.reason, component.name, each.what)
            return review(
                message, tr("It counts toward the cap: move it to 'exit.payments'."), component
            )
    if found:
        return _for_review(
            subject, min(found, key=lambda x: (x.is_non_compete, not _is_ordinary(x)))
        )
    if allowed := [each for each in of_the_system if each.is_certain]:
        message = tr(
            "These contracts keep to the cap, but the system allows more. {}", _told(allowed[0])
        )
        return review(message, tr("Judge whether that needs declaring."), first)
    if not first:
        return met(tr("Nothing is promised on leaving."))
    whose = tr(" under these contracts") if of_the_system else ""
    return met(tr("All payments on early leaving keep within both limits{}.", whose), first)


def _is_ordinary(excess: Excess) -> bool:
    return excess.reason not in SPECIAL_REASONS and not excess.is_non_compete


def _told(excess: Excess) -> str:
    months = round(excess.months_left)
    limit = tr("two years' pay") if months >= 24 else tr("the pay for the remaining term")
    left = tr("{} months", months) if months > 1 else tr("a month or less")
    whose = tr("{} gets", excess.member) if excess.member else tr("the plan pays")
    if not excess.is_certain:
        whose = tr("{} may get", excess.member) if excess.member else tr("the plan may pay")
    return tr("On {} with {} left, {} more than {}.", excess.reason, left, whose, limit)


def _for_review(subject: Subject, excess: Excess) -> Verdict:
    at = next(iter(subject.plan.exit_payments.values()), None)
    if excess.is_non_compete:
        whose = tr(" under these contracts") if subject.contracts else ""
        message = tr("The cap is kept{}, but non-compete pay may pass the remaining term.", whose)
        return review(message, tr("Judge whether the cap covers that pay too."), at)
    if excess.reason in SPECIAL_REASONS:
        message = tr("The cap is kept on an ordinary exit. {}", _told(excess))
        return review(message, tr("Judge whether the cap covers that case too."), at)
    turns_on = tr(" That turns on {}.", names(excess.turns_on)) if excess.turns_on else ""
    fix = tr("Cap it by annual_pay and remaining_years") + (
        "." if subject.contracts else tr(", or add --contracts.")
    )
    return review(_told(excess) + turns_on, fix, at)


def _gross(subject: Subject, member: Member, payment: ExitPayment) -> Value:
    member = with_annual_pay(member, _SOME_ANNUAL_PAY)
    leaver = Leaver(open_basis(subject, member), member)
    return leaver.entitlement(replace(payment, less=None)).amount


def _can_pay(amount: Value) -> bool:
    return Bounds().of(amount).high > 0


def _not_set_off(subject: Subject) -> tuple[ExitPayment, ExitPayment] | None:
    payments = subject.plan.exit_payments.values()
    for clause in (each for each in payments if each.kind == "non_compete"):
        for other in (each for each in payments if each.kind != "non_compete"):
            if other.less == clause.name or clause.less == other.name:
                continue
            for member in leavers(subject):
                is_covered = other.kind == "severance" or member.exit_reason not in SPECIAL_REASONS
                if is_covered and all(
                    _can_pay(_gross(subject, member, x)) for x in (other, clause)
                ):
                    return other, clause
    return None


@check("dcgk-g14", "G.14 DCGK", Weight.SUGGESTION)
def no_takeover_pay(subject: Subject) -> Verdict:
    """No payment is promised for a change of control"""
    doubt = None
    for payment in subject.plan.exit_payments.values():
        if not (case := payment.case_for(TAKEOVER)):
            continue
        for member in (each for each in leavers(subject) if each.exit_reason == TAKEOVER):
            assert member.exit
            if not _can_pay(amount := _gross(subject, member, payment)):
                continue
            resigning = replace(member, exit=replace(member.exit, reason="resignation"))
            if amount != _gross(subject, resigning, payment):
                fix = tr("Remove it, or leave it: a suggestion needs no declaration.")
                return not_met(
                    tr("{} is paid on a change of control.", payment.name), fix, case.amount
                )
            if payment.kind != "non_compete":
                message = tr(
                    "{} is paid on a change of control, as on any resignation.", payment.name
                )
                doubt = review(message, tr("Judge whether that is such a promise."), case.amount)
    for component, found in all_departures(subject, subject.plan.components.values()):
        if found.reason == TAKEOVER and (component.is_variable or found.is_extra):
            message = tr("On a change of control, {} {}.", component.name, found.what)
            return review(message, tr("Judge whether that is such a promise."), component)
    return doubt or _under_another_name(subject) or met(tr("None is provided."))


def _under_another_name(subject: Subject) -> Verdict | None:
    for reason, label in subject.plan.exit_reasons.items():
        if reason not in EXIT_REASONS and _OF_A_TAKEOVER.search(
            " ".join([reason, *in_each_language(label)])
        ):
            for payment in (x for x in subject.plan.exit_payments.values() if x.case_for(reason)):
                message = tr("{} is paid on {}.", payment.name, reason)
                return review(message, tr("Judge whether that is a change of control."), payment)
    return None
