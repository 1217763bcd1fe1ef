"""Reads a file of daily share prices, in the layouts of the usual sites."""

import re
import struct
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from itertools import pairwise
from pathlib import Path
from statistics import median_low

from quicktions import Fraction

from planengine.errors import InputError, Place, refuse
from planengine.files.dates import needs_an_order, read_date
from planengine.files.formats import read_input
from planengine.files.log import ReadLog
from planengine.files.mentions import Mention
from planengine.files.nodes import Notation, Scalar, is_empty, is_not_available
from planengine.files.numbers import LOOKS_GROUPED, read_number, rough_size
from planengine.files.price_captions import PriceCaptions
from planengine.files.price_headers import (
    OF_DIVIDENDS,
    SHEET_NAMES,
    PriceHeader,
    find_header,
    why_no_dividends,
    why_no_header,
)
from planengine.files.quotes import Quote
from planengine.files.sheets import Sheet, SheetRow, fold
from planengine.files.units import read_unit, split_unit
from planengine.translation import tr

_SUMMARY = re.compile(r"(?i)durchschnitt\w*|mittelwert|average|mean|summe|total|m(?:in|ax)\w*|ø")
_NO_TRADING = ("keinhandel", "geschlossen", "feiertag", "closed", "holiday")
_OTHER_DIVIDEND = re.compile(r"(?i)sonder|special|extra|bonus")
_LATE_EVENING = re.compile(r"[ T]2[23]:00(?::00)?$")
_LONGEST_WEEKEND = 4  # days from one row to the next
_DATE, _CLOSE, _VOLUME = tr("date"), tr("close"), tr("volume")


@dataclass(frozen=True)
class PriceFile:
    quotes: list[Quote]  # oldest first
    column: str  # the heading of the closes
    ticker: str
    units: list[tuple[Mention, Place]]  # what the texts around the table say of the closes


def read_prices(
    path: Path,
    currency: str = "EUR",
    headings: Mapping[str, str] | None = None,
    locale: str | None = None,
    log: ReadLog | None = None,
) -> PriceFile:
    """`headings` names the columns date, close and volume."""
    log, named = log or ReadLog(), headings or {}
    sheets = _sheets(path, log)
    sheets = [sheet for sheet in sheets if fold(sheet.name) in SHEET_NAMES] or sheets
    headers = [(sheet, find_header(sheet, named)) for sheet in sheets]
    tables = [(sheet, header) for sheet, header in headers if header]
    if len(tables) > 1:
        message = tr("the sheets {} and {} both hold prices", tables[0][0].name, tables[1][0].name)
        raise refuse(message, Place(str(path)), tr("Name the one that counts Prices."))
    if not tables:
        raise why_no_header(sheets, named, str(path))
    sheet, header = tables[0]
    table = _PriceTable(sheet, header, currency, locale, log)
    if "close" not in named:
        for words, place in table.captions.other_prices:
            message = tr("this says '{}', and the figures are taken as plain closes", words)
            fix = tr("If that is right, name the column under 'close' in the KPI file.")
            log.warn(message, place, fix)
    column = header.row.at(header.columns["close"])
    return PriceFile(table.quotes(), column, header.ticker, table.captions.units)


def read_dividends(
    path: Path, currency: str, locale: str | None, log: ReadLog
) -> tuple[dict[date, Fraction], list[tuple[Mention, Place]]]:
    """The dividends by ex-date, and the units that the texts around their table mention."""
    sheets = _sheets(path, log)
    for sheet in sheets:
        header = find_header(sheet, {}, OF_DIVIDENDS)
        if header:
            table = _PriceTable(sheet, header, currency, locale, log)
            _refuse_special_dividends(sheet, header.row, table.rows)
            beside_closes = find_header(sheet, {}) is not None
            return table.dividends(beside_closes=beside_closes), table.captions.units
    raise why_no_dividends(sheets, str(path))


def _refuse_special_dividends(sheet: Sheet, header: SheetRow, rows: list[SheetRow]) -> None:
    for column, heading in header.filled().items():
        if _OTHER_DIVIDEND.search(heading) and any(rough_size(row.at(column)) for row in rows):
            message = tr("'{}' would not count: only the column of dividends does", heading)
            fix = tr("If the plan counts it, add it to the dividend. Then remove this column.")
            raise refuse(message, sheet.place(header.number, column), fix)


def _sheets(path: Path, log: ReadLog) -> list[Sheet]:
    content = read_input(path, log)
    return [] if isinstance(content, str) else content


class _PriceTable:
    def __init__(
        self, sheet: Sheet, header: PriceHeader, currency: str, locale: str | None, log: ReadLog
    ) -> None:
        self.sheet, self.columns, self.log = sheet, header.columns, log
        self.currency, self.locale = currency, locale
        self.rows: list[SheetRow] = []
        texts = []
        for row in sheet.rows():
            if row.number > header.row.number and self._holds_figures(row):
                self.rows.append(row)
            elif row.number != header.row.number and not header.ticker:
                texts.append(row)
        sheet.check_widths(header.row, self.rows)
        notations = sheet.notations(
            [[row.at(column) for row in self.rows] for column in self.columns.values()]
        )
        self.notations: dict[str, Notation] = {
            name: replace(notation, unit=split_unit(header.row.at(column))[1])
            for (name, column), notation in zip(self.columns.items(), notations, strict=True)
        }
        self.captions = PriceCaptions(sheet, header, log)
        self.captions.read(texts, self.rows)
        volume = self.notations.get("volume")
        if volume and not volume.unit:
            self.notations["volume"] = replace(volume, unit=self.captions.volume_unit)

    def _holds_figures(self, row: SheetRow) -> bool:
        """Whether a row is meant as a day's: it has a date, or a digit under the close."""
        if row.cells[0].startswith("#") or _SUMMARY.fullmatch(row.cells[0].rstrip(":")):
            return False
        close, day = (row.at(self.columns[name]) for name in ("close", "date"))
        return day[:1].isdigit() or (any(map(str.isdigit, close)) and not read_unit(close))

    def quotes(self) -> list[Quote]:
        self._refuse_monthly_dates()
        found: dict[date, tuple[Quote, SheetRow]] = {}
        for row in self.rows:
            quote = self._quote(row)
            if quote:
                first, first_row = found.setdefault(quote.day, (quote, row))
                if first != quote:
                    other = self._cell(first_row, "date").place
                    message = tr(
                        "{} stands twice with other figures: here and at {}", quote.day, other
                    )
                    raise refuse(message, self._cell(row, "date").place, tr("Keep one of the two."))
        if not found:
            fix = tr("Add a row for each trading day.")
            raise refuse(tr("there are no prices"), self.sheet.whole, fix)
        days = sorted(found)
        self._warn_of_late_stamps(days)
        gaps = [(later - earlier).days for earlier, later in pairwise(days)]
        if len(gaps) > 1 and median_low(gaps) > _LONGEST_WEEKEND:
            raise self._not_daily(is_monthly=median_low(gaps) > 20)
        return [found[day][0] for day in days]

    def dividends(self, *, beside_closes: bool) -> dict[date, Fraction]:
        """An empty cell is usual in a table of closes, but is refused in a list of dividends."""
        found: dict[date, Fraction] = {}
        for row in self.rows:
            cell = self._filled_cell(row, "close")
            if not cell and not beside_closes and row.at(self.columns["date"])[:1].isdigit():
                place = self._cell(row, "close").place
                fix = tr("Fill it in, or remove the row.")
                raise refuse(tr("this dividend has no amount"), place, fix)
            if not cell:
                continue
            amount = self._price(row, cell)
            if not amount:
                continue
            day = read_date(self._cell(row, "date"), _DATE, locale=self.locale)
            fix = tr("Give each ex-date one row, with its whole amount.")
            if amount < 0:
                raise refuse(tr("the dividend of {} is negative", day), cell.place, fix)
            if day in found:
                raise refuse(tr("the dividend of {} stands twice", day), cell.place, fix)
            found[day] = amount
        if not found:
            fix = tr("Fill them in. If the share has paid none, write 'dividends: none'.")
            raise refuse(tr("this table holds no dividend"), self.sheet.whole, fix)
        return found

    def _refuse_monthly_dates(self) -> None:
        """Monthly dates such as 03/01/2026 and 04/01/2026 could pass for consecutive days.

        But among more than twelve days, one would lie after the 12th.
        """
        dates = {row.at(self.columns["date"]) for row in self.rows}
        if len(dates) > 12 and all(map(needs_an_order, dates)):
            numbers = (text.replace("-", "/").split("/")[:2] for text in dates)
            if all(int(number) <= 12 for pair in numbers for number in pair):
                raise self._not_daily(is_monthly=True)

    def _warn_of_late_stamps(self, days: list[date]) -> None:
        """Warn if each date is at 22:00 or 23:00, which may be midnight in another time zone.

        A row for a Friday shows that it is the day's own evening. Sundays are refused elsewhere.
        """
        is_late = all(_LATE_EVENING.search(row.at(self.columns["date"])) for row in self.rows)
        if is_late and not any(day.weekday() == 4 for day in days):
            message = tr("each date has a time late in the evening, and may stand for the next day")
            fix = tr("Export the dates in the exchange's time zone.")
            self.log.warn(message, self.sheet.whole, fix)

    def _not_daily(self, *, is_monthly: bool) -> InputError:
        message = tr("these prices are monthly") if is_monthly else tr("these prices are weekly")
        return refuse(message, self.sheet.whole, tr("Download daily prices."))

    def _cell(self, row: SheetRow, name: str) -> Scalar:
        return self.sheet.scalar(row, self.columns[name], self.notations[name])

    def _filled_cell(self, row: SheetRow, name: str) -> Scalar | None:
        cell = self._cell(row, name) if name in self.columns else None
        if not cell or is_empty(cell) or is_not_available(cell) or fold(cell.text) in _NO_TRADING:
            return None
        return cell

    def _quote(self, row: SheetRow) -> Quote | None:
        """None for a row without a close. If it is a trading day, windows warn of the gap."""
        cell = self._filled_cell(row, "close")
        if not cell:
            return None
        day = read_date(self._cell(row, "date"), _DATE, locale=self.locale)
        close = self._price(row, cell)
        if close <= 0:
            message = tr("the close of {} cannot be {}", day, cell.text)
            raise refuse(message, cell.place, tr("Correct it, or remove the row."))
        return Quote(day, close, self._volume(row))

    def _price(self, row: SheetRow, cell: Scalar) -> Fraction:
        stated = self._filled_cell(row, "currency")
        if stated and not self._is_own_currency(stated.text):
            message = tr("the price is in {}, and not in {}", stated.text, self.currency)
            fix = tr(
                "Download prices in {}, or give 'currency' beside the file's name.", self.currency
            )
            raise refuse(message, stated.place, fix)
        price, is_percent = read_number(
            cell, _CLOSE, in_thousands=False, locale=self.locale, currency=self.currency
        )
        if is_percent:
            fix = tr("Correct it, or remove the row.")
            raise refuse(tr("a price cannot be {}", cell.text), cell.place, fix)
        return _without_noise(price) if price > 0 else price

    def _is_own_currency(self, text: str) -> bool:
        unit = read_unit(text)
        return bool(unit and unit.currency == self.currency and unit.scale == 1)

    def _volume(self, row: SheetRow) -> Fraction | None:
        cell = self._filled_cell(row, "volume")
        if not cell:
            return None
        unit = read_unit(cell.notation.unit)
        if unit and unit.currency:
            return None  # a turnover
        if LOOKS_GROUPED.fullmatch(cell.text) and not cell.notation.decimal:
            cell = replace(cell, notation=replace(cell.notation, grouping=cell.text[-4]))
        volume, is_percent = read_number(cell, _VOLUME, in_thousands=True, locale=self.locale)
        if volume < 0 or is_percent:
            raise refuse(tr("the volume cannot be {}", cell.text), cell.place, tr("Correct it."))
        return volume


def _without_noise(close: Fraction) -> Fraction:
    """95.839996 is how a 32-bit float holds 95.84. Other long decimals are left as they are."""
    if 10**4 % close.denominator and close < 10**6:
        for places in range(2, 5):
            meant = round(close, places)
            (held,) = struct.unpack("f", struct.pack("f", meant))
            if meant and abs(Fraction(held) - close) <= Fraction(5, 10**7):
                return meant
    return close
