"""Reads the price files that a KPI file names, with their dividends and splits."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date
from fractions import Fraction
from pathlib import Path
from typing import TypeAlias

from planengine.errors import Place, all_or_refuse, refuse, suggest
from planengine.files.dates import read_year
from planengine.files.log import ReadLog
from planengine.files.mentions import Mention
from planengine.files.nodes import MapNode, Node, Scalar, as_map, as_scalar, is_unfilled
from planengine.files.price_headers import ADJUSTED
from planengine.files.prices import read_dividends, read_prices
from planengine.inputs.exchange import ANY_EXCHANGE, XETRA, exchange_named
from planengine.inputs.facts import FactReader
from planengine.inputs.model import Inputs
from planengine.inputs.price_rows import likely_exchange, traded_rows
from planengine.inputs.prices import LEAP, Listing, Prices
from planengine.language.plan import Plan
from planengine.language.types import PRICE
from planengine.language.values import ValueReader

_SPLIT = re.compile(r"([1-9][0-9]{0,5}) *(?:for|für) *([1-9][0-9]{0,5})")
_PLAIN_SPLIT = Fraction(5, 4)  # from this ratio on, a split stands out against a day's trading
_NONE = ("none", "keine")

# Makes one series of its entry and its name, which is empty for the company's share.
ReadSeries: TypeAlias = Callable[[Node, str], Prices]


def with_series(inputs: Inputs, root: MapNode, reader: FactReader, read: ReadSeries) -> Inputs:
    """`inputs` with the `prices`, `series` and `peers` of a KPI file or an example."""
    prices = read(root["prices"], "") if root.gives("prices") else None
    entries = {name: node for name, node in _entries(root, reader) if not is_unfilled(node)}
    found = all_or_refuse(lambda name: read(entries[name], name), entries)
    return replace(inputs, prices=prices, series=dict(zip(entries, found, strict=True)))


def _entries(root: MapNode, reader: FactReader) -> Iterator[tuple[str, Node]]:
    """A peer is named with its group, as in peers.alpha."""
    plan, other = reader.plan, reader.other
    for section, is_group in (("series", False), ("peers", True)):
        for key, node in root.map(section).entries():
            declared = plan.series.get(key.text)
            if not declared and other and key.text in other.series:
                continue
            if not declared:
                message = f"{plan.id} has no series '{key.text}'"
                raise refuse(message, key.place, suggest(key.text, plan.series))
            if declared.type.many != is_group:
                fix = f"Put it under '{'series' if is_group else 'peers'}'."
                raise refuse(f"'{key.text}' does not belong here", key.place, fix)
            if is_group:
                yield from ((f"{key.text}.{x.text}", peer) for x, peer in as_map(node).entries())
            else:
                yield key.text, node


class SeriesFiles:
    """Reads series from the files in `folder`, and notes in `files` which it has read."""

    def __init__(self, folder: Path, plan: Plan, values: ValueReader, log: ReadLog) -> None:
        self.folder, self.plan, self.values, self.log = folder, plan, values, log
        self.files: list[str] = []

    def __call__(self, given: Node, name: str) -> Prices:
        node = given if isinstance(given, MapNode) else MapNode(given.place, {"file": given})
        if not node.gives("file"):
            raise refuse("'file' is empty", node.place, "Name the price file.")
        listing = read_listing(node, name, self.plan, self.values)
        currency, locale = listing.currency or self.values.currency, self.values.locale
        headings = {key: node.text(key) for key in ("date", "close", "volume") if key in node}
        file = self._file(node.text("file"))
        read = read_prices(file, currency, headings, locale, self.log)
        self._check_units(read.units, name, currency)
        if node.gives("dividends") and listing.dividends is None:
            paid, units = read_dividends(
                self._file(node.text("dividends")), currency, locale, self.log
            )
            self._check_units(units, "", currency)
            listing = replace(listing, dividends=paid)
        if listing.dividends and ADJUSTED.search(node.text("close")):
            message = "adjusted closes include the dividends, which would then count twice"
            raise refuse(message, node["close"].place, "Use the plain close, or dividends: none.")
        exchange, place = listing.exchange, Place(str(file))
        if exchange is XETRA and "exchange" not in node:
            exchange = likely_exchange(read.quotes, read.ticker)
        rows = traded_rows(read.quotes, exchange, place)
        listing = replace(
            listing,
            exchange=exchange,
            column=read.column,
            filled=tuple(rows.dropped),
            maybe_filled=rows.repeated,
        )
        prices = Prices(rows.quotes, place, listing)
        for day in node.map("splits").keys.values():
            _refuse_adjusted(prices, self.values.date(day, "splits"), day.place)
        return prices

    def _check_units(self, units: list[tuple[Mention, Place]], name: str, currency: str) -> None:
        """An index and a rate are plain numbers. Peers are mostly ranked, in any currency."""
        declared = self.plan.series.get(name.partition(".")[0])
        if declared and declared.type.options != ("share",):
            return
        for mention, place in units:
            unit = mention.unit
            if unit and unit.scale == 1 and unit.currency == currency:
                continue
            message = f"this says '{mention.text}', and the figures are read in {currency}"
            fix = f"Download them in {currency}, or give 'currency' beside the file's name."
            if not unit or unit.scale > 1:
                fix = f"Give them in whole {currency} per share, and remove these words."
            if not (declared and declared.type.many):
                raise refuse(message, place, fix)
            self.log.warn(message, place, fix)

    def _file(self, name: str) -> Path:
        file = self.folder / name.strip().replace("\\", "/")
        self.files.append(str(file))
        return file


def read_listing(node: MapNode, name: str, plan: Plan, values: ValueReader) -> Listing:
    """Dividends that stand in a file are left to the caller."""
    currency = node.text("currency").strip().upper()
    values = replace(values, currency=currency or values.currency)
    dividends = None
    if isinstance(node.values.get("dividends"), MapNode):
        dividends = _by_day(node.map("dividends"), values, lambda x: _dividend(x, values))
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
        if (day := values.date(key, "the day")) in found:
            raise refuse(f"{day} stands twice", key.place, "Merge the two.")
        found[day] = read(as_scalar(value))
    return found


def _dividend(scalar: Scalar, values: ValueReader) -> Fraction:
    if (amount := Fraction(values.typed(scalar, PRICE, "the dividend"))) < 0:
        raise refuse("a dividend cannot be negative", scalar.place, "Remove the sign.")
    return amount


def _ratio(scalar: Scalar) -> Fraction:
    """Not 1:4, which a German notice and an American one mean the other way round."""
    if not (match := _SPLIT.fullmatch(scalar.text.strip())):
        fix = (
            "Write the shares after and before, as in '4 for 1', or '1 for 10' for a reverse split."
        )
        raise refuse(f"the split '{scalar.text}' is unclear", scalar.place, fix)
    return Fraction(int(match[1]), int(match[2]))


def _refuse_adjusted(prices: Prices, day: date, place: Place) -> None:
    """Many sites restate earlier closes for a split. It must not count a second time."""
    ratio = prices.listing.splits[day]
    before = [each.close for each in prices.quotes if each.day < day]
    after = [each.close for each in prices.quotes if each.day >= day]
    if not (before and after) or _size(ratio) < _PLAIN_SPLIT:
        return
    fall = before[-1] / after[0]
    if _size(fall / ratio) >= min(_size(fall), LEAP):
        fix = (
            "Check the day (the first with the new shares) and the ratio. If the file's closes are"
            " adjusted for the split already, remove it here."
        )
        raise refuse(f"the closes do not show this split on {day}", place, fix)


def _size(ratio: Fraction) -> Fraction:
    return max(ratio, 1 / ratio)
