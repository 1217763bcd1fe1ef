"""Numbers as people type them, read exactly."""

import re
from fractions import Fraction

from planengine.errors import refuse
from planengine.files.nodes import Scalar

_NUMBER = re.compile(r"(?P<digits>[-+]?[0-9][0-9_]{0,30}(\.[0-9]{1,30})?) ?(?P<percent>%)?")
LOOKS_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")


def read_number(scalar: Scalar, name: str, *, in_thousands: bool) -> tuple[Fraction, bool]:
    """The number, and whether it was typed as a percentage.

    `in_thousands` says that values of this kind are often large, so `250.000` is ambiguous.
    """
    text = scalar.text.strip()
    if in_thousands and LOOKS_GROUPED.fullmatch(text):
        whole, decimal = re.sub("[.,]", "", text), text.replace(",", ".")
        message = f"{name}: '{text}' may mean {whole} or {decimal.rstrip('0').rstrip('.')}"
        raise refuse(message, scalar.place, f"Write {whole}, or give two decimals.")
    match = _NUMBER.fullmatch(text)
    if not match:
        raise refuse(f"{name}: '{text}' is not a number", scalar.place, "Write it like 1200000.50.")
    number = Fraction(match["digits"].replace("_", ""))
    return (number / 100, True) if match["percent"] else (number, False)
