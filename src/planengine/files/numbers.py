"""Numbers as people type them, read exactly."""

import math
import re
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from quicktions import Fraction

from planengine.errors import InputError, refuse
from planengine.files.cells import SUPERSCRIPTS
from planengine.files.nodes import Scalar
from planengine.files.units import NO_UNIT, Unit, read_unit
from planengine.translation import Text, joined, tr

LOOKS_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
OTHER_MARK = {".": ",", ",": "."}

_LONGEST = 80
_DECIMAL_MARKS = {"de": ",", "en": "."}
_LOOKALIKES = str.maketrans("−–\xa0\u202f\u2009’", "--   '", "\u200b\u200e\u200f\ufeff")
_WITHOUT_MARKS = str.maketrans("", "", ".,_' ")
_PLAIN = re.compile(r"-?[0-9]{1,30}(?:\.[0-9]{1,2})?")
_PARTS = re.compile(
    r"(?P<before>[^0-9]*?)(?P<digits>(?<![^\s(+-])[.,][0-9]+|[0-9](?:[0-9.,_' ]*[0-9])?)"
    r"(?:[eE](?P<exponent>[-+]?0?[0-9]{1,2}))?(?P<after>(?![.,])[^0-9]*)"
)
_DIGITS = re.compile(
    r"(?:(?:[0-9]+(?:_[0-9]+)*)?"
    r"|[1-9][0-9]{0,2}(?P<group>[.,' ])[0-9]{3}(?:(?P=group)[0-9]{3})*)"
    r"(?:(?!(?P=group))(?P<mark>[.,])(?P<decimals>[0-9]+))?"
)
_LONG_EXPONENT = re.compile(r"[-+]?[0-9.,]+[eE][-+]?[0-9]{3,}")
_SIGNS = {"": 1, "+": 1, "-": -1, "()": -1}


class _ParsedNumber(NamedTuple):
    digits: re.Match[str]  # reads 250.000 as a decimal
    sign: int
    exponent: int
    unit: Unit

    @property
    def is_ambiguous(self) -> bool:
        return not self.exponent and bool(LOOKS_GROUPED.fullmatch(self.digits[0]))


def read_number(
    scalar: Scalar,
    name: str,
    *,
    in_thousands: bool,
    locale: str | None = None,
    currency: str | None = None,
) -> tuple[Fraction, bool]:
    """The number, and whether it was typed as a percentage.

    `in_thousands` says that values of this kind are often large, so `250.000` is ambiguous.
    `currency` is the only one that may stand beside the number.
    """
    text = scalar.text.strip()
    if not scalar.notation.unit and _PLAIN.fullmatch(text):
        return exact(text), False
    parsed = _parse(text)
    if not parsed:
        raise _not_a_number(scalar, name)
    unit = _unit(scalar, name, parsed.unit, currency)
    shift = parsed.exponent - len(parsed.digits["decimals"] or "")  # of the decimal point
    if unit.is_percent:
        shift -= 2
    if parsed.is_ambiguous:
        is_large = in_thousands and not unit.is_percent
        is_grouped = _is_grouped(scalar, parsed.digits["mark"], is_large, unit, locale)
        if is_grouped is None:
            raise _ambiguity(scalar, name, parsed.digits[0], is_large and not locale)
        if is_grouped:
            shift += 3
    digits = parsed.sign * int(parsed.digits[0].translate(_WITHOUT_MARKS)) * unit.scale
    return Fraction(digits * 10 ** max(shift, 0), 10 ** max(-shift, 0)), unit.is_percent


def exact(digits: str) -> Fraction:
    """A number as Python writes it, such as 1_000.5.

    Never hand text to `Fraction`: for a single digit, quicktions 1.24 overwrites a bytes object
    that all of Python shares.
    """
    return Fraction(Decimal(digits)) if "." in digits else Fraction(int(digits))


def currency_of(scalar: Scalar) -> str:
    """The currency beside the number, or else that of its heading; empty if there is none."""
    heading = read_unit(scalar.notation.unit) or NO_UNIT
    return unit_beside(scalar.text.strip()).currency or heading.currency


def rough_size(text: str) -> int | None:
    """About how large a number is, without sign or unit; None if `text` is no number."""
    parsed = _parse(text)
    if not parsed:
        return None
    decimals = 0 if parsed.is_ambiguous else len(parsed.digits["decimals"] or "")
    digits = int(parsed.digits[0].translate(_WITHOUT_MARKS))
    return math.ceil(digits * Fraction(10) ** (parsed.exponent - decimals))


def unit_beside(text: str) -> Unit:
    """The unit that stands beside the number in `text`."""
    parsed = _parse(text)
    return parsed.unit if parsed else NO_UNIT


def as_seen(scalar: Scalar) -> str:
    """A workbook stores a decimal point where its German user sees a comma."""
    is_stored = scalar.notation.is_stored
    return Text(scalar.text, scalar.text.replace(".", ",")) if is_stored else scalar.text


def to_type(number: Decimal, instead_of: Scalar) -> str:
    """How to type `number` so that every locale reads it alike.

    It has no thousands marks, and never three decimals. It has a comma only if the user's own
    number had one, since elsewhere a comma may separate values.
    """
    digits = f"{number:f}"
    if LOOKS_GROUPED.fullmatch(digits):
        digits = digits[:-1] if digits.endswith("0") else f"{digits}0"
    has_comma = instead_of.notation.is_stored or "," in instead_of.text
    return Text(digits, digits.replace(".", ",") if has_comma else digits)


def marks_used(texts: Iterable[str]) -> tuple[set[str], set[str]]:
    """The marks that these cells use beyond doubt: before decimals, and between thousands."""
    numbers = (_parse(text) for text in set(texts) if "." in text or "," in text)
    clear = [each.digits for each in numbers if each and not each.is_ambiguous]
    marks = set(OTHER_MARK)
    return marks & {each["mark"] for each in clear}, marks & {each["group"] for each in clear}


def _parse(text: str) -> _ParsedNumber | None:
    return _parse_any_length(text) if len(text) <= _LONGEST else None


def _parse_any_length(text: str) -> _ParsedNumber | None:
    text = text.translate(_LOOKALIKES)
    if "-" in text:
        text = re.sub(r"(?<=[0-9])([.,])--?(?![0-9])", r"\g<1>00", text)  # 5,- is 5,00
    parts = _PARTS.fullmatch(text.strip())
    if not parts:
        return None
    digits = _DIGITS.fullmatch(parts["digits"])
    if not digits:
        return None
    sign, unit = _sign_and_unit(parts["before"], parts["after"])
    return _ParsedNumber(digits, sign, int(parts["exponent"] or 0), unit) if sign and unit else None


@lru_cache(maxsize=256)
def _sign_and_unit(before: str, after: str) -> tuple[int | None, Unit | None]:
    if ")" in before or "(" in after or re.search(r"[][*]", before + after):
        return None, None
    sign = _SIGNS.get("".join(re.findall("[-+()]", before + after)))
    return sign, read_unit(re.sub("[-+()]", "", f"{before} {after}"))


def _check_currency(
    scalar: Scalar, name: str, in_cell: Unit, heading: Unit, currency: str | None
) -> None:
    if in_cell.currency and heading.currency and in_cell.currency != heading.currency:
        message = tr(
            "{} is given in {}, under a heading in {}", name, in_cell.currency, heading.currency
        )
        fix = tr("Take the currency out of the heading, or the cell.")
        raise refuse(message, scalar.place, fix)
    for found in filter(None, (in_cell.currency, heading.currency)):
        if currency is None:
            message = tr("{} is not an amount of money, but is given in {}", name, found)
            raise refuse(message, scalar.place, tr("Remove the currency, or correct the value."))
        if found != currency:
            message = tr("{} is given in {}, and the plan is in {}", name, found, currency)
            fix = tr(
                "Convert it to {}. A term, a KPI or a decision is converted for you, if"
                " the plan has a rate under 'exchange_rates'.",
                currency,
            )
            if not in_cell.currency and scalar.notation.unit_from:
                message = tr("{} (see the {})", message, scalar.notation.unit_from)
            raise refuse(message, scalar.place, fix)


def _unit(scalar: Scalar, name: str, in_cell: Unit, currency: str | None) -> Unit:
    """The number's own unit, completed by its heading's."""
    heading = read_unit(scalar.notation.unit) or NO_UNIT
    _check_currency(scalar, name, in_cell, heading, currency)
    hidden = scalar.notation.hidden_scale
    if hidden > 1:
        if heading.scale not in (1, hidden):
            message = tr(
                "{}: the cell holds {} and shows it divided by {:,}, which does not fit"
                " the unit {}",
                name,
                scalar.text,
                hidden,
                scalar.notation.unit,
            )
            fix = tr("Give the cell a format that shows what it holds.")
            raise refuse(message, scalar.place, fix)
        return in_cell  # the heading speaks of what is shown, and the cell holds the full amount
    if in_cell == NO_UNIT:
        return heading
    is_unscaled = in_cell.scale == 1 and heading.scale > 1
    if heading != NO_UNIT and (in_cell.is_percent != heading.is_percent or is_unscaled):
        message = tr("{}: '{}' does not fit the unit {}", name, scalar.text, scalar.notation.unit)
        fix = tr("Give the unit in the heading or the cell, not both.")
        raise refuse(message, scalar.place, fix)
    return in_cell


def _is_grouped(
    scalar: Scalar, mark: str, is_large: bool, unit: Unit, locale: str | None
) -> bool | None:
    """Whether the mark in 250.000 separates thousands; None if nothing settles it.

    A hint is enough for the usual reading: thousands in an amount, decimals in a price.
    """
    notation, stated = scalar.notation, _DECIMAL_MARKS.get(locale or "")
    if notation.is_stored:
        return False
    if mark == notation.grouping:
        return None if mark == stated else True
    if mark == notation.decimal:  # but money seldom has three decimals
        return None if is_large and unit.scale == 1 and mark != stated else False
    if is_large and stated:
        return mark != stated
    if is_large and unit.scale <= 1000:
        return True if notation.likely_decimal == OTHER_MARK[mark] else None
    if stated or notation.likely_decimal:
        is_decimal = mark in (stated, notation.likely_decimal)
    else:
        is_decimal = mark == "." and not is_large
    return False if is_decimal else None


def _not_a_number(scalar: Scalar, name: str) -> InputError:
    from planengine.files.mentions import About, mentions_in  # slow to import, and seldom needed

    text = scalar.text.strip()
    unread = [each for each in mentions_in(re.sub(r"[0-9][0-9.,]*", " ", text)) if not each.unit]
    typed, fix = text[:_LONGEST], tr("Write it like 1200000.50 or 1.200.000,50.")
    if len(text) > _LONGEST and _parse_any_length(text):
        fault = tr("'{}' is longer than the limit of {} characters", typed, _LONGEST)
    elif _LONG_EXPONENT.fullmatch(text):
        fault = tr("'{}' has an exponent past the limit of two digits", typed)
    elif re.match(rf"[^0-9]*[0-9].*[{SUPERSCRIPTS}]", text):
        fault = tr("'{}' has a raised figure, such as a footnote mark", typed)
        fix = tr("Move the mark to a Note column.")
    elif unread and unread[0].about is About.PERIOD:
        fault = tr("'{}' is not a number: it says '{}'", typed, unread[0].text)
        fix = tr("Give the amount for a year.")
    else:
        fault = tr("'{}' is not a number", typed)
    return refuse(tr("{}: {}", name, fault), scalar.place, fix)


def _ambiguity(scalar: Scalar, name: str, digits: str, locale_helps: bool) -> InputError:
    grouped, decimal = re.sub("[.,]", "", digits), digits.replace(",", ".")
    shortest = Decimal(decimal.rstrip("0").rstrip("."))
    message = tr("{}: '{}' may mean {} or {}", name, scalar.text, grouped, shortest)
    before, _, after = scalar.text.translate(_LOOKALIKES).strip().partition(digits)  # sign and unit
    whole = joined("", [before, to_type(Decimal(grouped), scalar), after])
    clear = joined("", [before, to_type(Decimal(decimal), scalar), after])
    if locale_helps:
        fix = tr("Write {} or {}, or state the file's locale: de or en.", whole, clear)
    else:
        fix = tr("Write {} or {}.", whole, clear)
    return refuse(message, scalar.place, fix)
