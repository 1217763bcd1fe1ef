"""Reads a file of daily share prices."""

import csv
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from pathlib import Path

from planengine.errors import Place, refuse
from planengine.files.dates import read_date
from planengine.files.nodes import Scalar
from planengine.files.numbers import read_number
from planengine.files.text import LARGEST_INPUT, read_text


@dataclass(frozen=True, slots=True)
class Quote:
    day: date
    close: Fraction
    volume: Fraction | None


def read_quotes(path: Path) -> list[Quote]:
    """The file's rows, oldest first."""
    rows = csv.DictReader(read_text(path, LARGEST_INPUT).splitlines())
    if not {"date", "close"} <= set(rows.fieldnames or ()):
        raise refuse("no prices found", Place(str(path)), "Name the columns date, close, volume.")
    quotes = []
    for row in rows:
        place = Place(str(path), rows.line_num)
        close, volume = (
            read_number(Scalar(row[name], place), name, in_thousands=False)[0]
            if row.get(name) is not None
            else None
            for name in ("close", "volume")
        )
        assert close is not None
        quotes.append(Quote(read_date(Scalar(row["date"], place), "date"), close, volume))
    return sorted(quotes, key=lambda quote: quote.day)
