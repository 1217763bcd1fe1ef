"""Reads a file of daily share prices, in the layouts of the usual sites."""

import struct
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction
from itertools import islice, pairwise
from pathlib import Path
from statistics import median_low

from planengine.errors import InputError, Place, refuse
from planengine.files.dates import needs_an_order, read_date
from planengine.files.formats import read_input
from planengine.files.nodes import Notation, Scalar, is_empty, is_not_available
from planengine.files.numbers import LOOKS_GROUPED, read_number
from planengine.files.sheets import HEADER_WITHIN, Row, Sheet, fold
from planengine.files.units import read_unit, split_unit

# The first that a file has is taken: beside Stuecke, Volumen is the turnover in euros.
_HEADINGS = {
    "date": "date datum day tag handelstag tradingday",
    "close": "close schlusskurs schluss closingprice closeprice closelast last zuletzt price kurs",
    "volume": "stuecke stueck stueckzahl volume vol volumen",
    "currency": "currency waehrung",
}
_DIVIDEND_HEADINGS = {
    "date": "exdate exdividenddate extag exdatum date datum",
    "close": "dividend dividends dividende dividenden",
    "currency": _HEADINGS["currency"],
}
_SHEET_NAMES = ("prices", "kurse")
_LONGEST_WEEKEND = 4  # days from one row to the next


@dataclass(frozen=True, slots=True)
class Quote:
    day: date
    close: Fraction
    volume: Fraction | None


def read_quotes(
    path: Path,
    currency: str = "EUR",
    headings: Mapping[str, str] | None = None,
    locale: str | None = None,
) -> list[Quote]:
    """The file's rows, oldest first. `headings` names the columns date, close and volume."""
    sheets, named = read_input(path), headings or {}
    sheets = [] if isinstance(sheets, str) else sheets
    sheets = [sheet for sheet in sheets if fold(sheet.name) in _SHEET_NAMES] or sheets
    tables = [(sheet, *found) for sheet in sheets if (found := _find_header(sheet, named))]
    if len(tables) > 1:
        message = f"the sheets {tables[0][0].name} and {tables[1][0].name} both hold prices"
        raise refuse(message, Place(str(path)), "Name the one that counts Prices.")
    if tables:
        return _PriceTable(*tables[0], currency, locale).quotes()
    wanted = [f"'{named.get(name, name)}'" for name in dict.fromkeys(["date", "close", *named])]
    fix = (
        "An adjusted close is used only if you name it. Name the columns in the KPI file:\n"
        "  prices: {file: prices.csv, date: Day, close: Last, volume: Shares}"
    )
    raise refuse(f"no row has the headings {' and '.join(wanted)}", Place(str(path)), fix)


def read_dividends(path: Path, currency: str, locale: str | None = None) -> dict[date, Fraction]:
    """By ex-date, from a table with a column for each. It may be the price file itself."""
    sheets = read_input(path)
    for sheet in [] if isinstance(sheets, str) else sheets:
        if found := _find_header(sheet, {}, _DIVIDEND_HEADINGS):
            table = _PriceTable(sheet, *found, currency, locale)
            return table.dividends(beside_closes=_find_header(sheet, {}) is not None)
    fix = "Head one column Date or Ex-Tag, and another Dividend or Dividende."
    raise refuse("there is no table of dividends", Place(str(path)), fix)


def is_price_sheet(sheet: Sheet) -> bool:
    return fold(sheet.name) in _SHEET_NAMES or _find_header(sheet, {}) is not None


def _find_header(
    sheet: Sheet, named: Mapping[str, str], headings_in_use: Mapping[str, str] = _HEADINGS
) -> tuple[Row, dict[str, int]] | None:
    """The row of headings, and where each column is."""
    wanted = {name: usual.split() for name, usual in headings_in_use.items()}
    wanted |= {name: [fold(heading)] for name, heading in named.items()}
    for row in islice(sheet.rows(), HEADER_WITHIN):
        forms = {at: (fold(x), fold(split_unit(x)[0])) for at, x in enumerate(row.cells) if x}
        columns = {}
        for name, headings in wanted.items():
            matches = ([at for at, form in forms.items() if each in form] for each in headings)
            if found := next(filter(None, matches), None):
                columns[name] = found
        if columns.keys() >= {"date", "close", *named}:
            if len(closes := columns["close"]) > 1:
                message = f"'{row.cells[closes[0]]}' heads two columns"
                raise refuse(message, sheet.place(row.number, closes[1]), "Keep one of the two.")
            return row, {name: found[0] for name, found in columns.items()}
    return None


class _PriceTable:
    def __init__(
        self, sheet: Sheet, header: Row, columns: dict[str, int], currency: str, locale: str | None
    ) -> None:
        self.sheet, self.columns, self.currency, self.locale = sheet, columns, currency, locale
        self.rows = [
            row
            for row in sheet.rows()
            if row.number > header.number and not row.cells[0].startswith("#")
        ]
        sheet.check_widths(header, self.rows)
        shown = sheet.notations([[row.at(at) for row in self.rows] for at in columns.values()])
        self.notations: dict[str, Notation] = {
            name: replace(notation, unit=split_unit(header.at(at))[1])
            for (name, at), notation in zip(columns.items(), shown, strict=True)
        }

    def quotes(self) -> list[Quote]:
        self._refuse_months_in_disguise()
        found: dict[date, tuple[Quote, Row]] = {}
        for row in self.rows:
            if quote := self._quote(row):
                first, first_row = found.setdefault(quote.day, (quote, row))
                if first != quote:
                    other = self._cell(first_row, "date").place
                    message = f"{quote.day} stands twice with other figures: here and at {other}"
                    raise refuse(message, self._cell(row, "date").place, "Keep one of the two.")
        if not found:
            raise refuse("there are no prices", self.sheet.whole, "Add a row for each trading day.")
        days = sorted(found)
        gaps = [(later - earlier).days for earlier, later in pairwise(days)]
        if len(gaps) > 1 and (usual := median_low(gaps)) > _LONGEST_WEEKEND:
            raise self._not_daily("monthly" if usual > 20 else "weekly")
        return [found[day][0] for day in days]

    def dividends(self, *, beside_closes: bool) -> dict[date, Fraction]:
        """Beside closes most days have none. In a list of dividends, a gap is a slip."""
        found: dict[date, Fraction] = {}
        for row in self.rows:
            cell = self._given(row, "close")
            if not cell and not beside_closes and row.at(self.columns["date"])[:1].isdigit():
                place = self._cell(row, "close").place
                raise refuse("this dividend has no amount", place, "Fill it in, or remove the row.")
            if not cell or not (amount := self._price(row, cell)):
                continue
            day = read_date(self._cell(row, "date"), "date", locale=self.locale)
            if amount < 0 or day in found:
                message = f"the dividend of {day} {'stands twice' if amount > 0 else 'is negative'}"
                raise refuse(
                    message, cell.place, "Give each ex-date one row, with its whole amount."
                )
            found[day] = amount
        if not found:
            fix = "Fill them in. If the share has paid none, write 'dividends: none'."
            raise refuse("this table holds no dividend", self.sheet.whole, fix)
        return found

    def _refuse_months_in_disguise(self) -> None:
        """04/01/2026, 03/01/2026, …: among more than twelve days, one lies after the 12th."""
        dates = {row.at(self.columns["date"]) for row in self.rows}
        if len(dates) > 12 and all(map(needs_an_order, dates)):
            numbers = (text.replace("-", "/").split("/")[:2] for text in dates)
            if all(int(number) <= 12 for pair in numbers for number in pair):
                raise self._not_daily("monthly")

    def _not_daily(self, rhythm: str) -> InputError:
        return refuse(f"these prices are {rhythm}", self.sheet.whole, "Download daily prices.")

    def _cell(self, row: Row, name: str) -> Scalar:
        return self.sheet.scalar(row, self.columns[name], self.notations[name])

    def _given(self, row: Row, name: str) -> Scalar | None:
        cell = self._cell(row, name) if name in self.columns else None
        return None if not cell or is_empty(cell) or is_not_available(cell) else cell

    def _quote(self, row: Row) -> Quote | None:
        """None for a row without a close. If it is a trading day, windows warn of the gap."""
        if not (cell := self._given(row, "close")):
            return None
        day = read_date(self._cell(row, "date"), "date", locale=self.locale)
        if (close := self._price(row, cell)) <= 0:
            message = f"the close of {day} cannot be {cell.text}"
            raise refuse(message, cell.place, "Correct it, or remove the row.")
        return Quote(day, close, self._volume(row))

    def _price(self, row: Row, cell: Scalar) -> Fraction:
        if (stated := self._given(row, "currency")) and not self._is_own_currency(stated.text):
            message = f"the price is in {stated.text}, and not in {self.currency}"
            fix = f"Download prices in {self.currency}, or give 'currency' beside the file's name."
            raise refuse(message, stated.place, fix)
        price, is_percent = read_number(
            cell, "close", in_thousands=False, locale=self.locale, currency=self.currency
        )
        if is_percent:
            raise refuse(
                f"a price cannot be {cell.text}", cell.place, "Correct it, or remove the row."
            )
        return _without_noise(price) if price > 0 else price

    def _is_own_currency(self, text: str) -> bool:
        unit = read_unit(text)
        return bool(unit and unit.currency == self.currency and unit.scale == 1)

    def _volume(self, row: Row) -> Fraction | None:
        if not (cell := self._given(row, "volume")):
            return None
        if (unit := read_unit(cell.notation.unit)) and unit.currency:
            return None  # a turnover
        if LOOKS_GROUPED.fullmatch(cell.text) and not cell.notation.decimal:
            cell = replace(cell, notation=replace(cell.notation, grouping=cell.text[-4]))
        volume, is_percent = read_number(cell, "volume", in_thousands=True, locale=self.locale)
        if volume < 0 or is_percent:
            raise refuse(f"the volume cannot be {cell.text}", cell.place, "Correct it.")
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
