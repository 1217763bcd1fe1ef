"""What is paid on leaving."""

from collections.abc import Iterator

from planengine.description.provision import Provision, Sentence, Topic, aside, headed, run_on
from planengine.description.rules import RuleDescriber
from planengine.description.timing import instalment_sentences
from planengine.language.declarations import EXIT_REASONS
from planengine.language.plan import ExitCase, ExitPayment, Plan
from planengine.translation import joined, listed, tr, tr_n

_KINDS = {
    "severance": tr("severance"),
    "non_compete": tr("non-compete pay"),
    "continued_pay": tr("continued pay"),
}


def leaving_provisions(plan: Plan, rules: RuleDescriber) -> Iterator[Provision]:
    own = [label for name, label in plan.exit_reasons.items() if name not in EXIT_REASONS]
    if own:
        told = [Sentence(tr("{}.", listed(own)))]
        title = tr("Further reasons for leaving")
        yield Provision(Topic.CONTRACTS, title, told, _paths=[("exit", "reasons")])
    for name, payment in plan.exit_payments.items():
        told = list(_payment(plan, payment, rules))
        paths = [("exit", "payments", name)]
        yield Provision(Topic.CONTRACTS, payment.title, told, payment.source, _paths=paths)
    for name, rule in plan.exit_values.items():
        yield rules.provision(Topic.CONTRACTS, rule, ("exit", "values", name))


def _payment(plan: Plan, payment: ExitPayment, rules: RuleDescriber) -> Iterator[Sentence]:
    yield aside(tr("Kind: {}.", _KINDS[payment.kind]))
    for case in payment.cases:
        yield from _case(plan, case, rules)
    if payment.less:
        yield Sentence(tr("Set off against it: {}.", plan.exit_payments[payment.less].title))
    yield from instalment_sentences(payment.instalments, rules)
    if payment.paid_over_months:
        months = tr_n("{} month", "{} months", payment.paid_over_months)
        yield Sentence(tr("It is paid evenly over {} from the day after the exit.", months))


def _case(plan: Plan, case: ExitCase, rules: RuleDescriber) -> list[Sentence]:
    others = [label for name, label in plan.exit_reasons.items() if name not in case.reasons]
    if not others:
        when = tr("On every exit")
    elif len(others) < len(case.reasons):
        when = tr("On every exit but {}", listed(others))
    else:
        when = tr("On {}", joined(" / ", (plan.exit_reasons[name] for name in case.reasons)))
    told = rules.passages(case.amount)
    if case.is_ceiling:
        told[-1] = run_on([told[-1], Sentence(tr("This is the most that may be agreed."))])
    return headed(when, told)
