"""What the texts around a table of prices say of its figures."""

import re
from collections.abc import Iterator, Sequence

from planengine.errors import Place
from planengine.files import text_kinds
from planengine.files.log import ReadLog
from planengine.files.mentions import About, Mention, mentions_in, says_only_units
from planengine.files.price_headers import ADJUSTED, PriceHeader
from planengine.files.sheets import Sheet, SheetRow

_OF_TURNOVER = re.compile(r"(?i)umsatz|umsätze|turnover|volume|kapitalisierung|market cap")
_ANOTHER_PRICE = re.compile(r"(?i)indexiert|rebased|= ?100\b|eröffnung\w*|\bopen(?:ing)?\b|vwap")


class PriceCaptions:
    def __init__(self, sheet: Sheet, header: PriceHeader, log: ReadLog) -> None:
        self.sheet, self.header, self.log = sheet, header, log
        self.units: list[tuple[Mention, Place]] = []  # of the closes
        self.volume_unit = ""
        self.other_prices: list[tuple[str, Place]] = []  # words such as 'adjusted'

    def read(self, texts: Sequence[SheetRow], figures: Sequence[SheetRow]) -> None:
        for text, place, column in self._texts(texts):
            self._read_text(text, place, column)
        if figures and "currency" not in self.header.columns:
            self._read_currency_columns(figures)

    def _texts(self, rows: Sequence[SheetRow]) -> Iterator[tuple[str, Place, int | None]]:
        """Each text, its place, and the column that it speaks of; None for the whole table."""
        sheet, header, date_column = self.sheet, self.header.row, self.header.columns["date"]
        yield sheet.name, sheet.whole, None
        yield header.at(date_column), sheet.place(header.number, date_column), None
        yield from ((each.text, sheet.whole, None) for each in sheet.asides() if not each.is_remark)
        for row in rows:
            filled = row.filled()
            is_by_column = len(filled) > 2 or sum(bool(mentions_in(x)) for x in filled.values()) > 1
            for column, text in filled.items():
                place = sheet.place(row.number, column)
                self.log.pass_over(place, text, text_kinds.BESIDE_PRICES)
                is_placed = column and is_by_column and row.number >= header.number - 1
                yield text, place, column if is_placed else None

    def _read_text(self, text: str, place: Place, column: int | None) -> None:
        columns = self.header.columns
        is_of_closes = column in (None, columns["close"])
        match = ADJUSTED.search(text) or _ANOTHER_PRICE.search(text)
        if is_of_closes and match:
            self.other_prices.append((match[0], place))
        for each in mentions_in(text):
            if each.is_faint or each.about in (About.PERIOD, About.PERCENTAGES):
                continue
            is_scaled = not each.unit or each.unit.scale > 1
            if each.about is About.COUNTS or (
                column is not None and column == columns.get("volume")
            ):
                self.volume_unit = each.text
            elif (is_of_closes or not is_scaled) and not (is_scaled and _OF_TURNOVER.search(text)):
                self.units.append((each, place))

    def _read_currency_columns(self, rows: Sequence[SheetRow]) -> None:
        """A column that holds only currencies states the prices' currency, whatever its heading."""
        for column, first in rows[0].filled().items():
            if first[-1:].isdigit() or not says_only_units(first):
                continue
            first_rows = {row.at(column): row for row in reversed(rows)}
            for text, row in first_rows.items():
                place = self.sheet.place(row.number, column)
                self.units += [(x, place) for x in mentions_in(text) if x.about is About.MONEY]
