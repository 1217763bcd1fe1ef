"""What a component pays: its amount, its criteria, and the values and units behind them."""

from collections.abc import Iterator

from planengine.description.fees import fee_keys, fee_sentences
from planengine.description.provision import Provision, Sentence, Topic, aside, stated
from planengine.description.rules import RuleDescriber, sole_input, weighted_sum
from planengine.language.components import Component, PayKind, Proration
from planengine.language.declarations import InputSection
from planengine.language.formula_words import in_words
from planengine.language.plan import Plan
from planengine.language.rules import Criterion, Rule, Weighted
from planengine.language.wording import Shown
from planengine.translation import joined, tr, tr_n

KINDS = {
    PayKind.SALARY: tr("fixed salary"),
    PayKind.FRINGE: tr("fringe benefits"),
    PayKind.PENSION: tr("pension"),
    PayKind.SIGN_ON: tr("sign-on payment"),
    PayKind.SHORT_TERM: tr("short-term variable pay"),
    PayKind.LONG_TERM: tr("long-term variable pay"),
    PayKind.COMMITTEE: tr("committee fees"),
    PayKind.ATTENDANCE: tr("attendance fees"),
}
FORMS = {
    "cash": tr("cash"),
    "shares": tr("shares"),
    "options": tr("options"),
    "virtual_shares": tr("virtual shares, settled in cash"),
}
_NATURES = {
    "financial": tr("A financial criterion."),
    "non_financial": tr("A non-financial criterion."),
    "mixed": tr("A criterion with financial and non-financial goals."),
}
_PRORATED = {
    "last_day": tr("For part of a year it is prorated, through the last day of service."),
    "office_ended": tr("For part of a year it is prorated, through the last day in office."),
    "last_worked": tr("For part of a year it is prorated, through the last day worked."),
}
_ROUNDED = {
    "down": tr("Numbers of units are rounded down."),
    "nearest": tr("Numbers of units are rounded to the nearest whole one."),
    "up": tr("Numbers of units are rounded up."),
    None: tr("Numbers of units are rounded only where a rule says so."),
}


def component_provisions(
    plan: Plan, component: Component, rules: RuleDescriber
) -> Iterator[Provision]:
    path = ("components", component.name)
    title = component.title
    topic = Topic.CRITERIA if component.is_variable else Topic.COMPONENTS
    has_fees = fee_keys(plan, component) is not None
    sentences = [
        *stated(component.text),
        *_purpose_and_method(component.purpose, component.method),
        *(fee_sentences(plan, component, rules) if has_fees else _amount(component, rules)),
        *_part_of_a_year(plan, component),
    ]
    own = (component.target, component.amount)
    exhibits = [block for rule in own if rule for block in rules.exhibits(rule)]
    own_title = tr("Amount") if component.is_variable else title
    yield Provision(topic, own_title, sentences, component.source, title, [path], exhibits)
    for criterion in criteria_of(component):
        yield _criterion(component, criterion, rules)
    if not has_fees:
        for name, rule in component.values.items():
            yield rules.provision(topic, rule, (*path, "values", name), title)
    units = list(_units(component, rules))
    if units:
        paths = [(*path, "units"), (*path, "form")]
        yield Provision(
            Topic.SHARES, tr("Shares or options"), units, component.source, title, paths
        )


def criteria_of(component: Component) -> tuple[Criterion, ...]:
    body = component.achievement.body if component.achievement else None
    return body.criteria if isinstance(body, Weighted) else ()


def _purpose_and_method(purpose: str, method: str) -> list[Sentence]:
    sentences = []
    if purpose:
        sentences += stated(tr("Purpose: {}", purpose))
    if method:
        sentences += stated(tr("Method: {}", method))
    return sentences


def proration_in_words(plan: Plan, proration: Proration) -> str:
    measure = ""
    if proration.by:
        measure = tr("Time is counted {}.", Shown(proration.by, plan.readings["proration"].type))
    if plan.is_supervisory:
        return joined(" ", [tr("For part of a year in office it is prorated."), measure])
    return joined(" ", [_PRORATED[proration.through], measure])


def _amount(component: Component, rules: RuleDescriber) -> Iterator[Sentence]:
    kind = KINDS[component.kind]
    if component.is_variable or component.period > 1:
        period = tr_n("{} year", "{} years", component.period)
        yield Sentence(tr("Kind: {}. Performance period: {}.", kind, period))
    else:
        yield aside(tr("Kind: {}.", kind))
    if component.granted_if:
        yield Sentence(tr("It is granted only if {}.", in_words(component.granted_if)))
    if component.target:
        yield from rules.under_title(component.target)
    if component.achievement and isinstance(component.achievement.body, Weighted):
        body = component.achievement.body
        sole = body.criteria[0].rule.title if len(body.criteria) == 1 else ""
        told = tr("“{}”.", sole) if sole else weighted_sum(body)
        yield Sentence(tr("{}: {}", component.achievement.title, told))
    if component.amount:
        yield from _for_a_full_year(component.amount, rules)
    else:
        yield Sentence(tr("It pays the units earned times their price."))
        if component.cap:
            yield Sentence(tr("It is at most {}.", in_words(component.cap)))


def _for_a_full_year(amount: Rule, rules: RuleDescriber) -> list[Sentence]:
    term = sole_input(amount, InputSection.CONTRACT)
    if term:
        return [Sentence(tr("The service contract sets the yearly amount ({}).", term.title))]
    decision = sole_input(amount, InputSection.DECISIONS)
    if decision:
        return [Sentence(tr("The amount is decided case by case ({}).", decision.title))]
    return rules.sentences(amount)


def _part_of_a_year(plan: Plan, component: Component) -> Iterator[Sentence]:
    if component.proration:
        yield Sentence(proration_in_words(plan, component.proration))
    elif component.kind is not PayKind.ATTENDANCE:
        yield Sentence(tr("It is not prorated for part of a year."))
    sick_pay = component.sick_pay
    if sick_pay:
        months = tr_n("{} month", "{} months", sick_pay.months)
        told = tr("While a member is unfit for work, it continues for {}, less sick pay.", months)
        yield Sentence(told, sick_pay.source)


def _criterion(component: Component, criterion: Criterion, rules: RuleDescriber) -> Provision:
    rule = criterion.rule
    about = [_NATURES[criterion.nature]] if criterion.nature else []
    if criterion.weight:
        about.append(tr("Weight: {}.", in_words(criterion.weight)))
    sentences = [Sentence(joined(" ", about))] if about else []
    sentences += _purpose_and_method(criterion.purpose, criterion.method)
    sentences += rules.sentences(rule)
    path = ("components", component.name, "criteria", rule.name)
    exhibits = list(rules.exhibits(rule))
    return Provision(
        Topic.CRITERIA, rule.title, sentences, rule.source, component.title, [path], exhibits
    )


def _units(component: Component, rules: RuleDescriber) -> Iterator[Sentence]:
    units = component.units
    own = (units.granted, units.factor, units.earned, units.exercise_price, units.exercise_date)
    if component.form == "cash" and not any(own):
        return
    yield Sentence(tr("Form: {}.", FORMS[component.form]))
    for rule in filter(None, own):
        yield from rules.under_title(rule)
    if units.granted:
        yield Sentence(_ROUNDED[units.rounding])
    if units.is_settled_in_shares:
        yield Sentence(tr("The units are settled in shares."))
    elif units.settled_in or not component.amount:
        yield Sentence(tr("The units are settled in cash."))
    if units.locked_months:
        months = tr_n("{} month", "{} months", units.locked_months)
        yield Sentence(tr("The shares must be held for {}.", months))
