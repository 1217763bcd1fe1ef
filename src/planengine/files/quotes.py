"""One row of a price file."""

from dataclasses import dataclass
from datetime import date

from quicktions import Fraction


@dataclass(frozen=True, slots=True)
class Quote:
    day: date
    close: Fraction
    volume: Fraction | None
