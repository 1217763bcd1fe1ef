"""A plan's own worked examples."""

from dataclasses import replace

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.terms import Value, is_known
from planengine.errors import InputError, Problem, Problems, refuse, suggest
from planengine.files.dates import read_year
from planengine.files.nodes import MapNode, Scalar
from planengine.inputs.facts import FactReader
from planengine.language.plan import Plan
from planengine.language.rules import Rule, reachable
from planengine.language.types import COUNT, MONEY, PERCENT, QUANTITIES, Kind, Type
from planengine.language.wording import Shown
from planengine.pay.example_inputs import Example, read_example
from planengine.pay.holdings import Holding, in_all
from planengine.pay.leaving import exits_on
from planengine.pay.ledger import Ledger
from planengine.pay.maximum import Group, groups
from planengine.pay.member_year import MemberYear
from planengine.pay.requirements import names_lacking, unmet_requirements
from planengine.pay.severance import Leaver
from planengine.translation import tr


def examples(plan: Plan) -> list[MapNode]:
    return plan.tree.maps("examples")


def failures(plan: Plan, node: MapNode) -> list[Problem]:
    """What is wrong with one example: nothing, if every expected figure comes out."""
    problems = Problems()
    with problems.gathering():
        example = read_example(plan, node)
        found = groups(example.basis, example.year)
        if not found or found[0].members[0].member is not example.basis.inputs.members[0]:
            raise refuse(
                tr("the member does not serve in {}", example.year), node.place, tr("Set 'year'.")
            )
        if unmet := unmet_requirements(found[0].members[0]):
            raise InputError(*unmet)
        problems.each(lambda key: _compare(example, found[0], key), example.expect.keys.values())
    return [replace(each, place=each.place or node.place) for each in problems.found]


def _compare(example: Example, group: Group, key: Scalar) -> None:
    expected = example.expect.scalar(key.text)
    value, type_ = _outcome(group, key)
    if expected.text in ("open", "forfeited") and type_ is MONEY:
        ground = key.text in group.basis.plan.components and group.members[0].award(key.text).ground
        agrees = bool(ground) if expected.text == "forfeited" else not is_known(value)
    else:
        wanted = FactReader(group.basis.plan, None, Problems()).values.typed(
            expected, type_, key.text
        )
        agrees = is_known(value) and _as_precise_as(value, type_, expected.text) == wanted
        if is_known(value) and type_.kind is Kind.MONEY:
            agrees = abs(ops.to_cents(value) - wanted) <= example.tolerance
    if not agrees:
        where = example.name, key.text
        if is_known(value):
            found = Shown(value, type_)
            message = tr("example '{}': {} is {}, not {}", *where, found, expected.text)
        else:
            needs = names_lacking(value)
            message = tr("example '{}': {} is open for {}, not {}", *where, needs, expected.text)
        fix = tr("Check the rule and the example against the document.")
        raise refuse(message, expected.place, fix)


def _as_precise_as(value: Value, type_: Type, expected: str) -> Value:
    """To the decimals that the example gives."""
    if type_.kind not in QUANTITIES:
        return value
    decimals = sum(map(str.isdigit, expected.partition(".")[2])) + 2 * (type_ == PERCENT)
    return ops.rounded(value, decimals)


def _outcome(group: Group, key: Scalar) -> tuple[Value, Type]:
    plan, of, name = group.basis.plan, group.members[0], key.text
    if name in plan.components:
        return group.payable(of, name), MONEY
    if name == "total":
        return ops.total([group.payable(of, each) for each in plan.components]), MONEY
    payments = {f"exit.{name}": each for name, each in plan.exit_payments.items()}
    if name in payments and of.member.exit:
        return Leaver(group.basis, of.member).entitlement(payments[name]).amount, MONEY
    if name in payments or (name == "exit.cost" and not of.member.exit):
        raise refuse(
            tr("this example's member has no exit"), key.place, tr("Add one under 'member'.")
        )
    if rule := _named_rules(plan).get(name):
        return of.scope().value_of(rule), rule.type
    return _further_outcome(group, key)


def _further_outcome(group: Group, key: Scalar) -> tuple[Value, Type]:
    plan, of = group.basis.plan, group.members[0]
    match key.text.split("."):
        case [name, "units", "granted" | "earned" as which] if name in plan.components:
            holding = Holding(of.award(name))
            if (units := in_all(holding.granted if which == "granted" else holding.earned)) is None:
                raise refuse(
                    tr("{} has no units {}", name, which), key.place, tr("Add them under 'units'.")
                )
            return units, COUNT
        case ["paid", name, year] if name in plan.components or name in plan.exit_payments:
            return _paid(of, name, read_year(Scalar(year, key.place))), MONEY
        case ["maximum", "limit"] if plan.maximum:
            return group.limit, MONEY
        case ["maximum", "cut"] if plan.maximum:
            return group.cuts.total, MONEY
        case ["exit", "cost"] if of.member.exit:
            (leaving,) = exits_on(group.basis, None, None, [of.member.id]).members
            if leaving.cost is None:
                raise refuse(
                    tr("the cost of leaving is not known"), key.place, tr("Give more inputs.")
                )
            return Fraction(leaving.cost), MONEY
    payments = [f"exit.{name}" for name in plan.exit_payments]
    known = [*plan.components, "total", *payments, *_named_rules(plan)]
    raise refuse(tr("the plan has no figure '{}'", key.text), key.place, suggest(key.text, known))


def _paid(of: MemberYear, name: str, year: int) -> Value:
    """In that year, on the example's award or exit."""
    ledger = Ledger(of.basis, of.year, award_year=of.year)
    if name in of.basis.plan.components:
        entries = ledger.tranche(of.member, of.year, name).payments(year) if year >= of.year else []
    else:
        entries = [x for payment, x in ledger.on_leaving(of.member, year) if payment.name == name]
    return ops.total([each.amount for each in entries])


def _named_rules(plan: Plan) -> dict[str, Rule]:
    rules = dict(plan.values)
    for name, component in plan.components.items():
        criteria = [each for each in reachable(component.achievement) if isinstance(each, Rule)]
        for rule in [*component.values.values(), *filter(None, [component.target]), *criteria]:
            rules.setdefault(f"{name}.{rule.name}", rule)
    return {name: rule for name, rule in rules.items() if not rule.type.many}
