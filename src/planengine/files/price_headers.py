"""Finds the header of a table of prices or dividends, among the usual sites' headings."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from planengine.errors import InputError, Place, refuse
from planengine.files.cells import without_footnote_mark
from planengine.files.numbers import rough_size
from planengine.files.sheets import HEADER_WITHIN, Sheet, SheetRow, fold
from planengine.files.units import split_unit
from planengine.translation import Text, joined, listed, say, tr

# The first that a file has is taken: beside Stuecke, Volumen is the turnover in euros.
OF_PRICES = {
    "date": "date datum day tag handelstag tradingday tradedate handelsdatum kursdatum dates fecha"
    " data timestamp exchangedate",
    "close": "close schlusskurs schluss closingprice closeprice closelast schlusspreis closing"
    " officialclose clôture cloture chiusura cierre slotkoers last zuletzt price kurs lastprice"
    " pxlast letzter letzterpreis letzterkurs dernier último ultimo",
    "volume": "stuecke stueck stueckzahl volume vol volumen numberofshares pxvolume",
    "currency": "currency waehrung",
}
OF_DIVIDENDS = {
    "date": "exdate exdividenddate extag exdatum date datum",
    "close": "dividend dividends dividende dividenden dividendejeaktie dividendpershare",
    "currency": OF_PRICES["currency"],
}
SHEET_NAMES = ("prices", "kurse")
ADJUSTED = re.compile(r"(?i)(?<!un)(?:adj|bereinigt|angepasst)\w*")
_MOST_LISTED = 12


@dataclass(frozen=True)
class PriceHeader:
    row: SheetRow
    columns: Mapping[str, int]  # date, close, and whichever of the others there are
    ticker: str = ""


def is_price_sheet(sheet: Sheet) -> bool:
    return fold(sheet.name) in SHEET_NAMES or find_header(sheet, {}) is not None


def find_header(
    sheet: Sheet, named: Mapping[str, str], usual: Mapping[str, str] = OF_PRICES
) -> PriceHeader | None:
    """`named` gives the headings that the user has chosen."""
    wanted = _accepted(named, usual)
    first_rows = list(islice(sheet.rows(), HEADER_WITHIN))
    rows, ticker = _with_levels_joined(first_rows)
    for row in rows:
        forms = {column: _forms(text) for column, text in row.filled().items()}
        columns = {}
        for name, headings in wanted.items():
            found = _columns_headed(headings, forms)
            if found:
                columns[name] = found
        if columns.keys() >= {"date", "close", *named}:
            closes = columns["close"]
            if len(closes) > 1:
                message = tr("'{}' heads two columns", row.cells[closes[0]])
                fix = tr("Keep one of the two.")
                raise refuse(message, sheet.place(row.number, closes[1]), fix)
            return PriceHeader(row, {name: found[0] for name, found in columns.items()}, ticker)
    return None


def _columns_headed(headings: Sequence[str], forms: Mapping[int, set[str]]) -> list[int]:
    """The columns under the first of `headings` that the row has."""
    for heading in headings:
        columns = [column for column, spellings in forms.items() if heading in spellings]
        if columns:
            return columns
    return []


def why_no_header(sheets: Sequence[Sheet], named: Mapping[str, str], file: str) -> InputError:
    wanted = {"date": Text("date", "Datum"), "close": Text("close", "Schlusskurs"), **named}
    fix = tr(
        "Name the columns in the KPI file:\n"
        "  prices: {{file: prices.csv, date: Day, close: Last, volume: Shares}}"
    )
    found, _ = _likeliest_header(sheets, file)
    if any(map(ADJUSTED.search, found)):
        fix = joined(" ", [tr("An adjusted close is used only if you name it."), fix])
    return _no_row_has(wanted, _accepted(named, OF_PRICES), sheets, file, fix)


def why_no_dividends(sheets: Sequence[Sheet], file: str) -> InputError:
    wanted = {"date": Text("Date", "Datum"), "close": Text("Dividend", "Dividende")}
    fix = tr("Head one column Date or Ex-Tag, and another Dividend or Dividende.")
    return _no_row_has(wanted, _accepted({}, OF_DIVIDENDS), sheets, file, fix)


def _no_row_has(
    wanted: Mapping[str, str],
    accepted: Mapping[str, Sequence[str]],
    sheets: Sequence[Sheet],
    file: str,
    fix: str,
) -> InputError:
    """The error that names each `wanted` heading that the likeliest header lacks."""
    found, place = _likeliest_header(sheets, file)
    forms = {form for heading in found for form in _forms(heading)}
    missing = [heading for name, heading in wanted.items() if forms.isdisjoint(accepted[name])]
    headings = listed(map(_quoted, missing or wanted.values()))
    others = joined(", ", map(_quoted, found))
    if not found:
        return refuse(tr("no row has the headings {}", headings), place, fix)
    message = tr("no row has the headings {}. The headings found are: {}", headings, others)
    return refuse(message, place, fix)


def _accepted(named: Mapping[str, str], usual: Mapping[str, str]) -> dict[str, list[str]]:
    accepted = {name: headings.split() for name, headings in usual.items()}
    return accepted | {name: [fold(heading)] for name, heading in named.items()}


def _likeliest_header(sheets: Sequence[Sheet], file: str) -> tuple[list[str], Place]:
    rows = [(sheet, row) for sheet in sheets for row in islice(sheet.rows(), HEADER_WITHIN)]
    if not rows:
        return [], Place(file)
    sheet, row = max(rows, key=lambda each: len(_words(each[1])))
    return [text[:40] for text in _words(row)[:_MOST_LISTED]], sheet.place(row.number, 0)


def _quoted(heading: str) -> str:
    return Text(f"'{heading}'", f"„{say(heading, 'de')}“")


def _words(row: SheetRow) -> list[str]:
    texts = (text for text in row.filled().values() if any(map(str.isalpha, text)))
    return [text for text in texts if rough_size(text) is None]


def _forms(heading: str) -> set[str]:
    bare = without_footnote_mark(heading)
    return {fold(heading), fold(bare), fold(split_unit(bare)[0])}


def _with_levels_joined(rows: list[SheetRow]) -> tuple[list[SheetRow], str]:
    """yfinance writes its header in rows that start with Price, Ticker and Date."""
    levels = {fold(row.at(0)): row for row in rows[:3]}
    if not levels.keys() >= {"price", "ticker"}:
        return rows, ""
    last = max(levels[name].number for name in levels.keys() & {"price", "ticker", "date"})
    return [SheetRow(last, ["Date", *levels["price"].cells[1:]])], levels["ticker"].at(1)
