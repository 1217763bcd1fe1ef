"""Dates and years as people type them."""

import re
from datetime import date

from planengine.errors import refuse
from planengine.files.nodes import Scalar

YEARS = range(1900, 2200)


def read_date(scalar: Scalar, name: str) -> date:
    try:
        day = date.fromisoformat(scalar.text.strip())
    except ValueError:
        day = date.min
    if day.year not in YEARS:
        message = f"{name}: '{scalar.text}' is not a date"
        raise refuse(message, scalar.place, "Write it like 2025-07-01.")
    return day


def read_year(scalar: Scalar) -> int:
    if re.fullmatch(r"[0-9]{4}", scalar.text) and int(scalar.text) in YEARS:
        return int(scalar.text)
    raise refuse(f"'{scalar.text}' is not a year", scalar.place, "Write it like 2025.")
