"""A plan's own worked examples."""

from dataclasses import replace
from functools import partial

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import Number, Symbol
from planengine.algebra.values import Value, as_fraction, as_number
from planengine.errors import InputError, Problem, Problems, refuse, suggest
from planengine.files.dates import read_year
from planengine.files.nodes import MapNode, Scalar
from planengine.language.plan import Plan
from planengine.language.rules import Rule, reachable
from planengine.language.types import COUNT, MONEY, PERCENT, QUANTITIES, Kind, Type
from planengine.language.value_reader import ValueReader
from planengine.language.wording import Shown
from planengine.pay.entries import total_of
from planengine.pay.example_inputs import WorkedExample, read_example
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
        unmet = unmet_requirements(found[0].members[0])
        if unmet:
            raise InputError(*unmet)
        problems.each(partial(_compare, example, found[0]), example.expect.keys.values())
    return [replace(each, place=each.place or node.place) for each in problems.found]


def _compare(example: WorkedExample, group: Group, key: Scalar) -> None:
    expected = example.expect.scalar(key.text)
    value, type_ = _outcome(group, key)
    if expected.text == "open" and type_ is MONEY:
        agrees = isinstance(value, Symbol)
    elif expected.text == "forfeited" and type_ is MONEY:
        is_component = key.text in group.basis.plan.components
        agrees = is_component and group.members[0].award(key.text).ground is not None
    else:
        wanted = ValueReader(group.basis.plan.currency).typed(expected, type_, key.text)
        if isinstance(value, Fraction) and type_.kind is Kind.MONEY:
            agrees = abs(ops.rounded(value, 2) - as_fraction(wanted)) <= example.tolerance
        else:
            agrees = _as_precise_as(value, type_, expected.text) == wanted
    if agrees:
        return
    where = example.name, key.text
    if isinstance(value, Symbol):
        needs = names_lacking(value)
        message = tr("example '{}': {} is open for {}, not {}", *where, needs, expected.text)
    else:
        message = tr("example '{}': {} is {}, not {}", *where, Shown(value, type_), expected.text)
    fix = tr("Check the rule and the example against the document.")
    raise refuse(message, expected.place, fix)


def _as_precise_as(value: Value, type_: Type, expected: str) -> Value:
    """To the decimals that the example gives."""
    if type_.kind not in QUANTITIES or not isinstance(value, Fraction):
        return value
    decimals = sum(map(str.isdigit, expected.partition(".")[2]))
    if type_ == PERCENT:
        decimals += 2
    return ops.rounded(value, decimals)


def _outcome(group: Group, key: Scalar) -> tuple[Value, Type]:
    plan, member_year, name = group.basis.plan, group.members[0], key.text
    if name in plan.components:
        return group.payable(member_year, name), MONEY
    if name == "total":
        return ops.total([group.payable(member_year, each) for each in plan.components]), MONEY
    payments = {f"exit.{name}": each for name, each in plan.exit_payments.items()}
    if name in payments and member_year.member.exit:
        return Leaver(group.basis, member_year.member).entitlement(payments[name]).amount, MONEY
    if name in payments or (name == "exit.cost" and not member_year.member.exit):
        raise refuse(
            tr("this example's member has no exit"), key.place, tr("Add one under 'member'.")
        )
    rule = _named_rules(plan).get(name)
    if rule:
        return member_year.scope().value_of(rule), rule.type
    return _further_outcome(group, key)


def _further_outcome(group: Group, key: Scalar) -> tuple[Value, Type]:
    plan, member_year = group.basis.plan, group.members[0]
    match key.text.split("."):
        case [name, "units", "granted" | "earned" as which] if name in plan.components:
            holding = Holding(member_year.award(name))
            units = in_all(holding.granted if which == "granted" else holding.earned)
            if units is None:
                raise refuse(
                    tr("{} has no units {}", name, which), key.place, tr("Add them under 'units'.")
                )
            return units, COUNT
        case ["paid", name, year] if name in plan.components or name in plan.exit_payments:
            return _paid(member_year, name, read_year(Scalar(year, key.place))), MONEY
        case ["maximum", "limit"] if plan.maximum:
            return as_number(group.limit), MONEY
        case ["maximum", "cut"] if plan.maximum:
            return group.cuts.total, MONEY
        case ["exit", "cost"] if member_year.member.exit:
            (leaving,) = exits_on(group.basis, None, None, [member_year.member.id]).members
            if leaving.cost is None:
                raise refuse(
                    tr("the cost of leaving is not known"), key.place, tr("Give more inputs.")
                )
            return Fraction(leaving.cost), MONEY
    payments = [f"exit.{name}" for name in plan.exit_payments]
    known = [*plan.components, "total", *payments, *_named_rules(plan)]
    raise refuse(tr("the plan has no figure '{}'", key.text), key.place, suggest(key.text, known))


def _paid(member_year: MemberYear, name: str, year: int) -> Number:
    """In that year, on the example's award or exit."""
    ledger = Ledger(member_year.basis, member_year.year, award_year=member_year.year)
    if name in member_year.basis.plan.components:
        entries = (
            ledger.tranche(member_year.member, member_year.year, name).payments(year)
            if year >= member_year.year
            else []
        )
    else:
        entries = [
            x for payment, x in ledger.on_leaving(member_year.member, year) if payment.name == name
        ]
    return total_of(entries)


def _named_rules(plan: Plan) -> dict[str, Rule]:
    rules = dict(plan.values)
    for name, component in plan.components.items():
        criteria = [each for each in reachable(component.achievement) if isinstance(each, Rule)]
        for rule in [*component.values.values(), *filter(None, [component.target]), *criteria]:
            rules.setdefault(f"{name}.{rule.name}", rule)
    return {name: rule for name, rule in rules.items() if not rule.type.many}
