"""Reads the inputs of one of a plan's worked examples."""

from dataclasses import dataclass, replace
from datetime import date
from functools import partial

from quicktions import Fraction

from planengine.algebra.calendar import DAY
from planengine.compiler.texts import text
from planengine.errors import Problems, refuse
from planengine.files.nodes import ListNode, MapNode, Node, Scalar, as_map, as_scalar
from planengine.files.quotes import Quote
from planengine.files.schema import check_schema
from planengine.inputs.contracts import ContractReader
from planengine.inputs.exchange import XETRA
from planengine.inputs.facts import FactReader
from planengine.inputs.model import Fact, Facts, Inputs, Member
from planengine.inputs.prices import Prices
from planengine.inputs.series import read_listing, with_series
from planengine.language.plan import Plan
from planengine.language.types import COUNT, MONEY, PRICE
from planengine.pay.basis import Basis
from planengine.translation import tr

_USUAL_YEAR = 2025
_LONGEST_PRICES = 20 * 366


@dataclass(frozen=True)
class WorkedExample:
    name: str
    year: int
    basis: Basis
    expect: MapNode
    tolerance: Fraction  # for money


def read_example(plan: Plan, node: MapNode) -> WorkedExample:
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
        overrides=overrides,
    )
    inputs = with_series(inputs, node, reader, partial(_made_up_prices, reader))
    problems.raise_if_any()
    readings = {name: node.map("readings").text(name) for name in node.map("readings").values}
    tolerance = Fraction(0)
    if "tolerance" in node:
        tolerance = abs(reader.values.number(node.scalar("tolerance"), MONEY, "tolerance"))
    basis = Basis(plan, inputs, readings)
    return WorkedExample(text(node, "name"), year, basis, node.map("expect"), tolerance)


def _members(node: MapNode, year: int, reader: FactReader) -> list[Member]:
    """The example's own member, then the others."""
    contracts = []
    for number, given in enumerate([node.map("member"), *node.maps("others")]):
        contract = MapNode(given.place, dict(given.values), dict(given.keys))
        contracts.append(contract)
        usual = {
            "id": f"other {number}" if number else "example",
            "role": reader.plan.roles[-1],
            "start": f"{year - 10}-01-01",
        }
        for key, value in usual.items():
            if key not in contract:
                contract.put(Scalar(key, node.place), Scalar(value, node.place))
    if len({each.text("id") for each in contracts}) < len(contracts):
        raise refuse(tr("two members have the same id"), node.place, tr("Leave the ids out."))
    file = MapNode(node.place)
    file.put(Scalar("members", node.place), ListNode(node.place, list(contracts)))
    if check_schema(file, "contracts", reader.problems):
        raise reader.problems.as_error()
    return [ContractReader(reader).member(each) for each in contracts]


def _with_terms(member: Member, terms: Facts) -> Member:
    history = [replace(each, facts={**terms, **each.facts}) for each in member.terms]
    return replace(member, terms=tuple(history))


def _made_up_prices(reader: FactReader, given: Node, name: str) -> Prices:
    node, values = as_map(given), reader.values
    listing = read_listing(node, name, reader.plan, values)
    if not name and "exchange" not in node:
        # An example's days do not vary with the currency.
        listing = replace(listing, exchange=XETRA)
    closes: dict[date, Fraction] = {
        values.date(day, "closes"): values.number(as_scalar(close), PRICE, "close")
        for day, close in node.map("closes").entries()
    }
    volume = values.number(node.scalar("volume"), COUNT, "volume") if "volume" in node else None
    first, length = min(closes), (max(closes) - min(closes)).days + 1
    if not 7 <= length <= _LONGEST_PRICES:
        raise refuse(
            tr("an example's prices span a week to 20 years"), node.place, tr("Move a date.")
        )
    quotes, close = [], closes[first]
    for day in (first + DAY * n for n in range(length)):
        close = closes.get(day, close)
        if day.weekday() < 5:
            quotes.append(Quote(day, close, volume))
    return Prices(quotes, node.place, replace(listing, dividends=listing.dividends or {}))
