"""The plan's general facts, and the inputs and requirements that its rules refer to."""

from collections.abc import Iterator

from planengine.description.provision import Path, Provision, Sentence, Topic, headed, stated
from planengine.description.rules import RuleDescriber
from planengine.language.declarations import Input, InputSection
from planengine.language.formula_words import in_words
from planengine.language.function_words import MONTHS
from planengine.language.plan import Plan
from planengine.language.types import Kind
from planengine.language.value_reader import LIMIT_WORDS
from planengine.language.wording import Shown, Stated
from planengine.translation import joined, listed, tr

_SECTIONS = {
    InputSection.CONTRACT: (("contract",), tr("A term of the service contract")),
    InputSection.KPIS: (("kpis",), tr("A figure of the fiscal year")),
    InputSection.DECISIONS: (("decisions",), tr("Decided for each member and year")),
    InputSection.EXIT: (("exit", "inputs"), tr("A figure that belongs to an exit")),
    InputSection.PRICES: (("series",), tr("A series of daily prices")),
}
_TYPES = {
    Kind.MONEY: tr("amount"),
    Kind.PRICE: tr("amount per share"),
    Kind.PERCENT: tr("percentage"),
    Kind.NUMBER: tr("number"),
    Kind.COUNT: tr("whole number"),
    Kind.FIGURE: tr("amount, number or percentage"),
    Kind.DATE: tr("date"),
    Kind.YES_NO: tr("yes/no"),
    Kind.TEXT: tr("free text"),
}
_SERIES = {
    "share": tr("a share"),
    "index": tr("an index"),
    "rate": tr("an exchange rate"),
    "peers": tr("a peer group"),
}
_GENERAL_KEYS = ("board", "country", "roles", "currency", "fiscal_year_ends", "excerpt", "note")


def general_provisions(plan: Plan) -> Iterator[Provision]:
    roles = listed(map(plan.label_of, plan.roles))
    last_month = MONTHS[plan.calendar.last_month]
    facts = [
        tr("The system covers {}, in these roles: {}.", _board(plan), roles),
        tr("The fiscal year ends with {}. Amounts are in {}.", last_month, plan.currency),
    ]
    if plan.country != "DE":
        facts.append(tr("The company is under the law of {}.", plan.country))
    if plan.is_excerpt:
        facts.append(tr("The plan is only an excerpt of the system."))
    paths = [(key,) for key in _GENERAL_KEYS]
    yield Provision(
        Topic.GENERAL, tr("The system"), [*map(Sentence, facts), *stated(plan.note)], _paths=paths
    )
    if plan.approved:
        told = [Sentence(tr("The AGM last voted on {}.", plan.approved))]
        yield Provision(Topic.GENERAL, tr("Approval"), told, _paths=[("approved",)])


def _board(plan: Plan) -> str:
    if plan.is_supervisory:
        return tr("the administrative board") if plan.one_tier else tr("the supervisory board")
    if plan.one_tier:
        return tr("the managing directors of a one-tier SE")
    return tr("the management board")


def definition_provisions(plan: Plan, rules: RuleDescriber) -> Iterator[Provision]:
    for currency, rate in plan.exchange_rates.items():
        how = tr("An amount in {} is multiplied by it.", currency)
        if rate.divides:
            how = tr("An amount in {} is divided by it.", currency)
        told = [*rules.sentences(rate.rate), Sentence(how)]
        paths: list[Path] = [("exchange_rates", currency)]
        yield Provision(Topic.DEFINITIONS, rate.rate.title, told, rate.rate.source, _paths=paths)
    for each in (*plan.inputs.values(), *plan.series.values(), *plan.exit_inputs.values()):
        if each.place:  # a built-in input has no place in the file
            paths = [(*_SECTIONS[each.section][0], each.name)]
            told = list(_input(plan, each))
            yield Provision(Topic.DEFINITIONS, each.title, told, each.source, _paths=paths)
    told = list(_requirements(plan))
    if told:
        title = tr("What the plan requires of inputs")
        yield Provision(Topic.DEFINITIONS, title, told, _paths=[("requirements",)])


def _input(plan: Plan, declared: Input) -> Iterator[Sentence]:
    told = [tr("{}: {}.", _SECTIONS[declared.section][1], _allowed(declared))]
    if declared.default is not None:
        told.append(tr("If it is not given: {}.", Stated(declared.default, declared.type)))
    planned = plan.planned.get(declared.name)
    if planned:
        told.append(tr("Until it is decided, target pay assumes {}.", in_words(planned)))
    yield Sentence(joined(" ", told))
    for field in declared.fields.values():
        yield from headed(field.title, [Sentence(tr("{}.", _allowed(field)))])


def _allowed(declared: Input) -> str:
    type_, limits = declared.type, declared.limits
    if type_.kind is Kind.SERIES:
        return _SERIES[type_.options[0]]
    parts = [_TYPES.get(type_.kind) or joined(" / ", (Shown(x, type_) for x in type_.options))]
    for name, words in LIMIT_WORDS.items():
        limit = getattr(limits, name)
        if limit is not None:
            parts.append(tr("{} {}", words, Stated(limit, type_)))
    if limits.one_of:
        parts.append(joined(tr(" or "), (Stated(each, type_) for each in limits.one_of)))
    if limits.board_total_at_most is not None:
        most = Stated(limits.board_total_at_most, type_)
        parts.append(tr("at most {} for all members and years together", most))
    if type_.many:
        parts.insert(0, _list(declared))
    return joined(", ", parts)


def _list(declared: Input) -> str:
    kind = tr("weighted goals") if declared.is_goals else tr("list")
    if declared.max_items is not None:
        return tr("{} ({} to {} items)", kind, declared.min_items, declared.max_items)
    usual_minimum = 1 if declared.is_goals else 0
    if declared.min_items > usual_minimum:
        return tr("{} ({} items or more)", kind, declared.min_items)
    return kind


def _requirements(plan: Plan) -> Iterator[Sentence]:
    for each in plan.requirements:
        yield Sentence(tr("Required: {}.", in_words(each.test)), each.source)
    for each in plan.cautions:
        yield Sentence(tr("Expected, else a warning: {}.", in_words(each.test)), each.source)
