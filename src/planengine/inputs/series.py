"""The series of prices that a KPI file or an example lists, with their dividends and splits."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date
from functools import partial
from typing import TypeAlias

from quicktions import Fraction

from planengine.errors import all_or_refuse, refuse, suggest
from planengine.files.dates import read_year
from planengine.files.nodes import MapNode, Node, Scalar, as_map, as_scalar, is_unfilled
from planengine.inputs.exchange import ANY_EXCHANGE, XETRA, exchange_named
from planengine.inputs.facts import FactReader
from planengine.inputs.model import Inputs
from planengine.inputs.prices import Listing, Prices
from planengine.language.plan import Plan
from planengine.language.types import PRICE
from planengine.language.value_reader import ValueReader
from planengine.translation import tr

_SPLIT = re.compile(r"([1-9][0-9]{0,5}) *(?:for|für) *([1-9][0-9]{0,5})")
_NONE = ("none", "keine")

# Makes one series of its entry and its name, which is empty for the company's share.
ReadSeries: TypeAlias = Callable[[Node, str], Prices]


def with_series(inputs: Inputs, root: MapNode, reader: FactReader, read: ReadSeries) -> Inputs:
    """`inputs` with the `prices`, `series` and `peers` of a KPI file or an example."""
    prices = read(root["prices"], "") if root.gives("prices") else None
    entries = {name: node for name, node in _entries(root, reader) if not is_unfilled(node)}

    def named_series(name: str) -> tuple[str, Prices]:
        return name, read(entries[name], name)

    return replace(inputs, prices=prices, series=dict(all_or_refuse(named_series, entries)))


def _entries(root: MapNode, reader: FactReader) -> Iterator[tuple[str, Node]]:
    """A peer is named with its group, as in peers.alpha."""
    plan, other = reader.plan, reader.other
    for section, is_group in (("series", False), ("peers", True)):
        for key, node in root.map(section).entries():
            declared = plan.series.get(key.text)
            if not declared and other and key.text in other.series:
                continue
            if not declared:
                message = tr("{} has no series '{}'", plan.id, key.text)
                raise refuse(message, key.place, suggest(key.text, plan.series))
            if declared.type.many != is_group:
                fix = tr("Put it under '{}'.", "series" if is_group else "peers")
                raise refuse(tr("'{}' does not belong here", key.text), key.place, fix)
            if is_group:
                yield from ((f"{key.text}.{x.text}", peer) for x, peer in as_map(node).entries())
            else:
                yield key.text, node


def read_listing(node: MapNode, name: str, plan: Plan, values: ValueReader) -> Listing:
    """Dividends that stand in a file are left to the caller."""
    currency = node.text("currency").strip().upper()
    values = replace(values, currency=currency or values.currency)
    dividends = None
    if isinstance(node.values.get("dividends"), MapNode):
        dividends = _by_day(node.map("dividends"), values, partial(_dividend, values=values))
    elif node.text("dividends").strip().lower() in _NONE:
        dividends = {}
    is_german = not name and plan.country == "DE" and values.currency == "EUR"
    usual = XETRA if is_german else ANY_EXCHANGE
    return Listing(
        exchange=exchange_named(node.scalar("exchange")) if "exchange" in node else usual,
        currency=currency,
        dividends=dividends,
        splits=_by_day(node.map("splits"), values, _ratio),
        award_years=tuple(map(read_year, node.scalars("award_years"))),
    )


def _by_day(
    node: MapNode, values: ValueReader, read: Callable[[Scalar], Fraction]
) -> dict[date, Fraction]:
    found: dict[date, Fraction] = {}
    for key, value in node.entries():
        day = values.date(key, tr("the day"))
        if day in found:
            raise refuse(tr("{} stands twice", day), key.place, tr("Merge the two."))
        found[day] = read(as_scalar(value))
    return found


def _dividend(scalar: Scalar, values: ValueReader) -> Fraction:
    amount = Fraction(values.typed(scalar, PRICE, tr("the dividend")))
    if amount < 0:
        raise refuse(tr("a dividend cannot be negative"), scalar.place, tr("Remove the sign."))
    return amount


def _ratio(scalar: Scalar) -> Fraction:
    """Read '4 for 1'. The form 1:4 is refused, since countries read it in opposite ways."""
    match = _SPLIT.fullmatch(scalar.text.strip())
    if not match:
        fix = tr(
            "Write the shares after and before, as in '4 for 1', or '1 for 10' for a reverse split."
        )
        raise refuse(tr("the split '{}' is unclear", scalar.text), scalar.place, fix)
    return Fraction(int(match[1]), int(match[2]))
