"""A plan's own worked examples."""

from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction

from planengine.algebra import ops
from planengine.algebra.calendar import DAY
from planengine.algebra.terms import Value, is_known
from planengine.compiler.texts import text
from planengine.errors import InputError, Problem, Problems, refuse, suggest
from planengine.files.nodes import ListNode, MapNode, Scalar, as_scalar
from planengine.files.prices import Quote
from planengine.files.schema import check_schema
from planengine.inputs.contracts import ContractReader
from planengine.inputs.facts import FactReader
from planengine.inputs.model import Fact, Facts, Inputs, Member
from planengine.inputs.prices import Prices
from planengine.language.plan import Plan
from planengine.language.rules import Rule, reachable
from planengine.language.types import COUNT, MONEY, PERCENT, PRICE, QUANTITIES, Kind, Type
from planengine.language.wording import show
from planengine.pay.basis import Basis
from planengine.pay.maximum import Group, groups
from planengine.pay.requirements import unmet_requirements, waits_for
from planengine.pay.severance import Leaver

_USUAL_YEAR = 2025
_LONGEST_PRICES = 20 * 366


@dataclass(frozen=True)
class Example:
    name: str
    year: int
    basis: Basis
    expect: MapNode
    tolerance: Fraction  # for money


def examples(plan: Plan) -> list[MapNode]:
    return plan.tree.maps("examples")


def read_example(plan: Plan, node: MapNode) -> Example:
    problems = Problems()
    reader = FactReader(plan, None, problems)
    year = int(node.text("year", str(_USUAL_YEAR)))
    members = _members(node, year, reader)
    given = reader.facts(node.map("given"), {**plan.inputs, **plan.exit_inputs})
    overrides: dict[tuple[str, str | None, int | None], Fact] = {
        (name, None, when): fact
        for when, values in reader.years(node.map("years"))
        for name, fact in reader.facts(values, reader.yearly).items()
    }
    terms = {name: given.pop(name) for name in reader.terms.keys() & given.keys()}
    overrides |= {(name, None, None): fact for name, fact in given.items()}
    inputs = Inputs(
        tuple(_with_terms(member, terms) for member in members),
        prices=_prices(node.map("prices"), reader) if "prices" in node else None,
        overrides=overrides,
    )
    problems.raise_if_any()
    readings = {name: node.map("readings").text(name) for name in node.map("readings").values}
    tolerance = Fraction(0)
    if "tolerance" in node:
        tolerance = abs(reader.values.typed(node.scalar("tolerance"), MONEY, "tolerance"))
    basis = Basis(plan, inputs, readings)
    return Example(str(text(node, "name")), year, basis, node.map("expect"), tolerance)


def failures(plan: Plan, node: MapNode) -> list[Problem]:
    """What is wrong with one example: nothing, if every expected figure comes out."""
    problems = Problems()
    with problems.gathering():
        example = read_example(plan, node)
        found = groups(example.basis, example.year)
        if not found or found[0].members[0].member is not example.basis.inputs.members[0]:
            raise refuse(f"the member does not serve in {example.year}", node.place, "Set 'year'.")
        if unmet := unmet_requirements(found[0].members[0]):
            raise InputError(*unmet)
        problems.each(lambda key: _compare(example, found[0], key), example.expect.keys.values())
    return [replace(each, place=each.place or node.place) for each in problems.found]


def _members(node: MapNode, year: int, reader: FactReader) -> list[Member]:
    """The example's own member, then the others."""
    contracts = []
    for number, given in enumerate([node.map("member"), *node.maps("others")]):
        contracts.append(contract := MapNode(given.place, dict(given.values), dict(given.keys)))
        usual = {
            "id": f"other {number}" if number else "example",
            "role": reader.plan.roles[-1],
            "start": f"{year - 10}-01-01",
        }
        for key, value in usual.items():
            if key not in contract:
                contract.put(Scalar(key, node.place), Scalar(value, node.place))
    if len({each.text("id") for each in contracts}) < len(contracts):
        raise refuse("two members have the same id", node.place, "Leave the ids out.")
    file = MapNode(node.place)
    file.put(Scalar("members", node.place), ListNode(node.place, list(contracts)))
    if check_schema(file, "contracts", reader.problems):
        raise reader.problems.as_error()
    return [ContractReader(reader).member(each) for each in contracts]


def _with_terms(member: Member, terms: Facts) -> Member:
    history = [replace(each, facts={**terms, **each.facts}) for each in member.terms]
    return replace(member, terms=tuple(history))


def _prices(node: MapNode, reader: FactReader) -> Prices:
    values = reader.values
    closes: dict[date, Fraction] = {
        values.date(day, "closes"): values.typed(as_scalar(close), PRICE, "close")
        for day, close in node.map("closes").entries()
    }
    volume = values.typed(node.scalar("volume"), COUNT, "volume") if "volume" in node else None
    first, length = min(closes), (max(closes) - min(closes)).days + 1
    if not 7 <= length <= _LONGEST_PRICES:
        raise refuse("an example's prices span a week to 20 years", node.place, "Move a date.")
    quotes, close = [], closes[first]
    for day in (first + DAY * n for n in range(length)):
        close = closes.get(day, close)
        if day.weekday() < 5:
            quotes.append(Quote(day, close, volume))
    return Prices(quotes, node.place)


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
        found = show(value, type_) if is_known(value) else f"open for {', '.join(waits_for(value))}"
        message = f"example '{example.name}': {key.text} is {found}, not {expected.text}"
        raise refuse(
            message, expected.place, "Check the rule and the example against the document."
        )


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
    if name in payments:
        raise refuse("this example's member has no exit", key.place, "Add one under 'member'.")
    rules = _named_rules(plan)
    if name not in rules:
        known = [*plan.components, "total", *payments, *rules]
        raise refuse(f"the plan has no figure '{name}'", key.place, suggest(name, known))
    return of.scope().value_of(rules[name]), rules[name].type


def _named_rules(plan: Plan) -> dict[str, Rule]:
    rules = dict(plan.values)
    for name, component in plan.components.items():
        criteria = [each for each in reachable(component.achievement) if isinstance(each, Rule)]
        for rule in [*component.values.values(), *filter(None, [component.target]), *criteria]:
            rules.setdefault(f"{name}.{rule.name}", rule)
    return {name: rule for name, rule in rules.items() if not rule.type.many}
