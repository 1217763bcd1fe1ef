"""A plan as provisions that a lawyer can lay beside its document."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from planengine.description.components import component_provisions
from planengine.description.definitions import definition_provisions, general_provisions
from planengine.description.leaving import leaving_provisions
from planengine.description.limits import clawback_provisions, maximum_provisions
from planengine.description.provision import Provision, Topic
from planengine.description.rules import RuleDescriber
from planengine.description.statements import reading_provisions, statement_provisions
from planengine.description.timing import timing_provisions
from planengine.inputs.model import Inputs
from planengine.language.plan import Plan
from planengine.language.rules import Rule, reachable
from planengine.pay.basis import Basis
from planengine.pay.results import Result


@dataclass(frozen=True, kw_only=True)
class Description(Result):
    plan: str
    company: str
    title: str
    currency: str
    provisions: tuple[Provision, ...]  # in the order of § 87a AktG
    _plan: Plan = field(repr=False)


def describe(plan: Plan, *, readings: Mapping[str, str] | None = None) -> Description:
    chosen = Basis(plan, Inputs(()), readings or {}).readings  # refuses an unknown one
    order = list(Topic)
    found = sorted(_provisions(plan, chosen), key=lambda each: order.index(each.topic))
    return Description(
        plan=plan.id,
        company=plan.company,
        title=plan.title,
        currency=plan.currency,
        provisions=tuple(found),
        _plan=plan,
    )


def _provisions(plan: Plan, readings: Mapping[str, str]) -> Iterator[Provision]:
    rules = RuleDescriber(readings)
    yield from general_provisions(plan)
    yield from maximum_provisions(plan, rules)
    undescribed = dict(plan.values)
    for component in plan.components.values():
        yield from component_provisions(plan, component, rules)
        # A value that several components share stands with the first that is paid by it.
        topic = Topic.CRITERIA if component.is_variable else Topic.COMPONENTS
        for rule in reachable(*component.paying_rules()):
            if isinstance(rule, Rule) and undescribed.get(rule.name) is rule:
                del undescribed[rule.name]
                yield rules.provision(topic, rule, ("values", rule.name), component.title)
        yield from timing_provisions(component, rules)
    yield from statement_provisions(plan)
    yield from clawback_provisions(plan)
    yield from leaving_provisions(plan, rules)
    yield from reading_provisions(plan, readings)
    for name, rule in undescribed.items():
        yield rules.provision(Topic.DEFINITIONS, rule, ("values", name))
    yield from definition_provisions(plan, rules)
