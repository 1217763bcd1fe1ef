"""What may stand beside a number or in a heading: €, T€, Mio. EUR, m, %."""

import re
from dataclasses import dataclass
from functools import lru_cache

_SCALES = {
    **dict.fromkeys(["t", "k", "tsd", "tausend", "thousand", "thousands", "000"], 10**3),
    **dict.fromkeys(["m", "mn", "mio", "mill", "million", "millions", "millionen"], 10**6),
    # Not "billion": in German that is a thousand times more.
    **dict.fromkeys(["b", "bn", "mrd", "milliarde", "milliarden"], 10**9),
}
_SYMBOLS = {"€": "EUR", "euro": "EUR", "euros": "EUR", "us$": "USD", "$": "USD", "£": "GBP"}
_CODES = "eur usd gbp chf jpy cny cad aud sek nok dkk pln czk huf"
_CURRENCIES = _SYMBOLS | {"¥": "JPY"} | {code: code.upper() for code in _CODES.split()}
_PERCENT = {"%", "percent", "prozent"}
_PLAIN = {"", "shares", "aktien", "stück", "stk", "anzahl", "count", "number", "zahl", "years"}
_PLAIN |= {"jahre", "date", "datum", "yes/no", "ja/nein", "text"}

_SCALE = "|".join(sorted(_SCALES, key=len, reverse=True))
_AMOUNT = re.compile(
    rf"(?P<before>(?i:{_SCALE}))?"
    rf"(?P<currency>(?i:{'|'.join(map(re.escape, _CURRENCIES))})|[A-Z]{{3}})"
    rf"(?P<after>(?i:{_SCALE}))?"
    r"(?i:(?:per|je|pro|/)(?:share|aktie)|pa)?"
)

_HEADING_FORMS = (
    r"(.+)[(\[]([^(\[]+)[)\]]",
    r"(.+)\sin\s(.+)",
    r"(.+)[\s_]([tkm]?(?:[€$£%]|eur|usd|gbp|chf))",  # not any unit: target_b is no billions
)


@dataclass(frozen=True, slots=True)
class Unit:
    scale: int = 1
    currency: str = ""
    is_percent: bool = False


NO_UNIT = Unit()


@lru_cache(maxsize=256)
def read_unit(text: str) -> Unit | None:
    """None if `text` is no unit."""
    compact = re.sub(r"^\s*in\s|[\s.'’]", "", text, flags=re.IGNORECASE)
    word = compact.lower()
    if word in _PLAIN or word in _PERCENT:
        return Unit(is_percent=word in _PERCENT)
    if word in _SCALES:
        return None if word == "t" else Unit(_SCALES[word])  # a lone t is tonnes
    match = _AMOUNT.fullmatch(compact) if len(word) == len(compact) else None
    if not match or (match["before"] and match["after"]) or match["currency"] == "GBp":  # pence
        return None
    scale = _SCALES.get((match["before"] or match["after"] or "1").lower(), 1)
    return Unit(scale, _CURRENCIES.get(match["currency"].lower(), match["currency"]))


def split_unit(heading: str) -> tuple[str, str]:
    """'Umsatz (T€)' and 'Umsatz in T€' as name and unit. Without a unit, the whole is the name."""
    for form in _HEADING_FORMS:
        match = re.fullmatch(form, heading.strip()[:300], re.IGNORECASE | re.DOTALL)
        if match and read_unit(match[2]):
            return match[1].strip(), match[2].strip()
    return heading, ""


def unit_in_title(title: str) -> str:
    """The unit of a line such as 'All amounts in T€'."""
    for match in re.finditer(r"\bin\s+(?=([^\s,;)]+)(?:\s+([^\s,;)]+))?)", title, re.IGNORECASE):
        for text in (" ".join(filter(None, match.groups())), match[1]):
            unit = read_unit(text)
            if unit and (unit.scale > 1 or unit.currency in _CURRENCIES.values()):
                return text
    return ""
