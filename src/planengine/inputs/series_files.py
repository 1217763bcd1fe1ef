"""Reads the price files that a KPI file names."""

from dataclasses import replace
from datetime import date
from pathlib import Path

from quicktions import Fraction

from planengine.errors import Place, refuse
from planengine.files.log import ReadLog
from planengine.files.mentions import Mention
from planengine.files.nodes import MapNode, Node
from planengine.files.price_headers import ADJUSTED
from planengine.files.prices import read_dividends, read_prices
from planengine.inputs.exchange import XETRA
from planengine.inputs.price_rows import likely_exchange, traded_rows
from planengine.inputs.prices import LEAP, Prices
from planengine.inputs.series import read_listing
from planengine.language.plan import Plan
from planengine.language.value_reader import ValueReader
from planengine.translation import tr

_PLAIN_SPLIT = Fraction(5, 4)  # from this ratio on, a split stands out against a day's trading


class SeriesFiles:
    """Reads series from the files in `folder`, and notes in `files` which it has read."""

    def __init__(self, folder: Path, plan: Plan, values: ValueReader, log: ReadLog) -> None:
        self.folder, self.plan, self.values, self.log = folder, plan, values, log
        self.files: list[str] = []

    def __call__(self, given: Node, name: str) -> Prices:
        node = given if isinstance(given, MapNode) else MapNode(given.place, {"file": given})
        if not node.gives("file"):
            raise refuse(tr("'file' is empty"), node.place, tr("Name the price file."))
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
            message = tr("adjusted closes include the dividends, which would then count twice")
            raise refuse(
                message, node["close"].place, tr("Use the plain close, or dividends: none.")
            )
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
        """Refuse a price file whose texts name another currency or a scale.

        An index and a rate have no unit to check. A peer's file only warns, since peers are mostly
        ranked, which works in any currency.
        """
        declared = self.plan.series.get(name.partition(".")[0])
        if declared and declared.type.options in (("index",), ("rate",)):
            return
        for mention, place in units:
            unit = mention.unit
            if unit and unit.scale == 1 and unit.currency == currency:
                continue
            message = tr("this says '{}', and the figures are read in {}", mention.text, currency)
            fix = tr("Download them in {}, or give 'currency' beside the file's name.", currency)
            if not unit or unit.scale > 1:
                fix = tr("Give them in whole {} per share, and remove these words.", currency)
            if not (declared and declared.type.many):
                raise refuse(message, place, fix)
            self.log.warn(message, place, fix)

    def _file(self, name: str) -> Path:
        file = self.folder / name.strip().replace("\\", "/")
        self.files.append(str(file))
        return file


def _refuse_adjusted(prices: Prices, day: date, place: Place) -> None:
    """Many sites restate earlier closes for a split. It must not count a second time."""
    ratio = prices.listing.splits[day]
    before = [each.close for each in prices.quotes if each.day < day]
    after = [each.close for each in prices.quotes if each.day >= day]
    if not (before and after) or _at_least_one(ratio) < _PLAIN_SPLIT:
        return
    fall = before[-1] / after[0]
    if _at_least_one(fall / ratio) >= min(_at_least_one(fall), LEAP):
        fix = tr(
            "Check the day (the first with the new shares) and the ratio. If the file's"
            " closes are adjusted for the split already, remove it here."
        )
        raise refuse(tr("the closes do not show this split on {}", day), place, fix)


def _at_least_one(ratio: Fraction) -> Fraction:
    return max(ratio, 1 / ratio)
