"""Dates and years as people type them."""

import re
from collections.abc import Iterable
from datetime import date
from functools import lru_cache

from planengine.errors import InputError, refuse
from planengine.files.nodes import Scalar
from planengine.translation import tr

YEARS = range(1900, 2200)

_LONGEST = 60
_FIRST_OF_LAST_CENTURY = 70  # 1.7.69 is in 2069, 1.7.70 in 1970
_MONTH_NAMES = [
    "january januar jänner",
    "february februar",
    "march märz maerz mrz",
    "april",
    "may mai",
    "june juni",
    "july juli",
    "august",
    "september sept",
    "october oktober",
    "november",
    "december dezember",
]
_MONTHS = {
    form: number
    for number, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for form in (name, name[:3])
}
_YEAR = r"(?P<year>[0-9]{4}|[0-9]{2})"
_DAY = r"(?P<day>[0-9]{1,2})(?:st|nd|rd|th)?"
_FORMS = [
    re.compile(pattern)
    for pattern in (
        r"(?P<year>[0-9]{4})([-/.])(?P<month>[0-9]{1,2})\2(?P<day>[0-9]{1,2})",
        r"(?P<year>[0-9]{4})(?P<month>[0-9]{2})(?P<day>[0-9]{2})",
        rf"{_DAY}\. ?(?P<month>[0-9]{{1,2}})\. ?{_YEAR}",
        rf"{_DAY}[-. ]*(?P<month>[a-zä]+)[-., ]*{_YEAR}",
        rf"(?P<month>[a-zä]+)\.? {_DAY},? {_YEAR}",
    )
]
# With dashes and a short year, even the year's position would be unclear.
_EITHER_ORDER = re.compile(rf"([0-9]{{1,2}})(/|-(?=.*[0-9]{{4}}))([0-9]{{1,2}})\2{_YEAR}")
# 23:00 in another time zone may be the next day here, so only midnight may carry a zone.
_TIME = re.compile(
    r"(?:,? |t)(?:00:00(?::00(?:\.0+)?)? ?(?:z|[-+][0-9:]{2,5})"
    r"|[0-9]{1,2}:[0-9:.]+(?: [ap]m| uhr)?)$"
)
_WEEKDAY = re.compile(
    r"^(?:mo|di|mi|do|fr|sa|so|mon|tue|wed|thu|fri|sat|sun|mittwoch|(?:mon|diens|donners|frei)tag"
    r"|[a-z]{3,6}day)\.?,? "
)
_WITH_ZONE = re.compile(r"[0-9-]{10}[ t][0-9:.]+ ?(?:z|utc|[-+][0-9:]{2,5})")
_NO_END = re.compile(
    r"(?:31[./-]12|12[./-]31|0?1[./-]0?1)[./-](?:9999|2999|4712)|(?:9999|2999|4712)-?12-?31"
    r"|unbefristet|unbestimmt|offen|laufend|keine?s?|ohne|bis auf weiteres|b\. ?a\. ?w\.?"
    r"|auf unbestimmte zeit|open(?:[ -]end(?:ed)?)?|indefinite(?:ly)?|unlimited|permanent|ongoing"
    r"|none|never|no end(?: date)?|kein ende|until further notice|∞"
)
_FISCAL_YEAR = re.compile(
    r"(?:(?P<prefix>fy|gj|geschäftsjahr|fiscal year) ?)?"
    rf"(?:(?P<first>[0-9]{{4}}|[0-9]{{2}})/)?{_YEAR}(?:[.,]0)?"
)


def read_date(scalar: Scalar, name: str, *, locale: str | None = None) -> date:
    day = _plain_date(scalar.text)
    if day:
        return day
    readings = _readings(scalar.text)
    if not readings:
        raise _not_a_date(scalar, name)
    return _choose_reading(scalar, name, readings, locale)


def dates_in(text: str) -> set[date]:
    """The days that `text` may mean: none if it is no date, and two for 04/01/2026."""
    day = _plain_date(text)
    if day:
        return {day}
    return set(_readings(text).values())


def means_no_end(text: str) -> bool:
    """Whether `text` says that there is no end, in words or with a date such as 31.12.9999."""
    return bool(_NO_END.fullmatch(_tidy(text)))


def needs_an_order(text: str) -> bool:
    """Whether a date is written like 04/01/2026, with the day first or the month first."""
    return bool(_EITHER_ORDER.fullmatch(_tidy(text)))


def date_orders_used(texts: Iterable[str]) -> set[bool]:
    """The orders that these cells prove: True for 31/01/2026, and False for 01/31/2026."""
    orders: set[bool] = set()
    for text in set(texts):
        if "/" in text or "-" in text[:3]:
            readings = _readings(text)
            if len(readings) == 1:
                orders.update(readings)
    return orders


def year_in(text: str) -> int | None:
    """2024/25 is 2025: a fiscal year bears the number of the year in which it ends."""
    match = _FISCAL_YEAR.fullmatch(_tidy(text))
    if not match or not (match["prefix"] or len(match["first"] or match["year"]) == 4):
        return None
    year = _full_year(match["year"])
    follows = not match["first"] or _full_year(match["first"]) == year - 1
    return year if year in YEARS and follows else None


def read_year(scalar: Scalar) -> int:
    year = year_in(scalar.text)
    if year:
        return year
    typed = scalar.text[:_LONGEST]
    is_far_off = re.fullmatch("[0-9]{4}", scalar.text.strip())
    message = _out_of_range(typed) if is_far_off else tr("'{}' is not a year", typed)
    raise refuse(message, scalar.place, tr("Write it like 2025."))


def _not_a_date(scalar: Scalar, name: str) -> InputError:
    typed, text = scalar.text[:_LONGEST], _tidy(scalar.text)
    fault, fix = tr("'{}' is not a date", typed), tr("Write it like 2025-07-01 or 01.07.2025.")
    match = _match_form(text) or _EITHER_ORDER.fullmatch(text)
    if match and _full_year(match["year"]) not in YEARS:
        fault, fix = _out_of_range(typed), tr("Correct the year.")
    elif _WITH_ZONE.fullmatch(text):
        fault = tr(
            "'{}' has a time in a time zone, so it may mean another day here, such as the evening"
            " before",
            typed,
        )
        fix = tr("Give the day alone, in local time.")
    return refuse(tr("{}: {}", name, fault), scalar.place, fix)


def _out_of_range(typed: str) -> str:
    return tr("'{}' lies outside the limit of the years {} to {}", typed, YEARS[0], YEARS[-1])


def _tidy(text: str) -> str:
    text = " ".join(text.lower().replace("–", "-").split())
    return _TIME.sub("", text) if len(text) <= _LONGEST else ""


def _full_year(digits: str) -> int:
    if len(digits) > 2:
        return int(digits)
    return int(digits) + (1900 if int(digits) >= _FIRST_OF_LAST_CENTURY else 2000)


def _date(year: str, month: int, day: int) -> date | None:
    try:
        return date(_full_year(year), month, day) if _full_year(year) in YEARS else None
    except ValueError:
        return None


@lru_cache(maxsize=1024)
def _plain_date(written: str) -> date | None:
    text = _WEEKDAY.sub("", _tidy(written))
    match = _match_form(text)
    if not match:
        return None
    month = int(match["month"]) if match["month"].isdigit() else _MONTHS.get(match["month"], 0)
    return _date(match["year"], month, int(match["day"]))


def _match_form(text: str) -> re.Match[str] | None:
    for form in _FORMS:
        match = form.fullmatch(text)
        if match:
            return match
    return None


def _readings(text: str) -> dict[bool, date]:
    """The dates that a text such as 04/01/2026 may mean, by whether the day stands first."""
    match = _EITHER_ORDER.fullmatch(_tidy(text))
    if not match:
        return {}
    first, second, year = int(match[1]), int(match[3]), match["year"]
    both = {True: _date(year, second, first), False: _date(year, first, second)}
    return {day_first: day for day_first, day in both.items() if day}


def _choose_reading(
    scalar: Scalar, name: str, readings: dict[bool, date], locale: str | None
) -> date:
    if len(set(readings.values())) == 1:
        return next(iter(readings.values()))
    if scalar.notation.day_first is not None:
        return readings[scalar.notation.day_first]
    if locale:
        return readings[locale == "de"]
    message = tr("{}: '{}' may mean {} or {}", name, scalar.text, readings[True], readings[False])
    fix = tr(
        "Write one of the two, or state the file's locale: de (day first) or en (month first)."
    )
    raise refuse(message, scalar.place, fix)
