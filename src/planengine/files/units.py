"""What may stand beside a number or in a heading: €, T€, Mio. EUR, m, %."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from planengine.translation import Named, Text, joined

_SCALE_WORDS = {
    10**3: "t k tsd tsnd taus tausend tausende tausenden ths thsd thou thous thousand thousands"
    " 000 000s 1000 1000s",
    10**6: "m mm mn mln mio mios mill million millions millionen 1000000",
    # Not "billion": in German that is a thousand times more.
    10**9: "b bn bln mrd mia milliarde milliarden",
}
_SCALES = {word: scale for scale, words in _SCALE_WORDS.items() for word in words.split()}
_SCALE_NAMES = {
    1: "",
    10**3: Text("thousand", "Tsd."),
    10**6: Text("million", "Mio."),
    10**9: Text("bn", "Mrd."),
}
_SYMBOLS = {"€": "EUR", "us$": "USD", "$": "USD", "£": "GBP", "¥": "JPY"}
_NAMES = {"euro": "EUR", "euros": "EUR", "usdollar": "USD", "usdollars": "USD", "sfr": "CHF"}
_CODES = "eur usd gbp chf jpy cny cad aud sek nok dkk pln czk huf"
_CURRENCIES = _SYMBOLS | _NAMES | {code: code.upper() for code in _CODES.split()}
# These count only in capitals. Codes that are also common words or abbreviations are left out.
_RARER_CODES = "AED BGN BRL DEM HKD IDR ILS INR ISK KRW MXN MYR NZD RMB RON RUB SGD THB TRY TWD ZAR"
KNOWN_CURRENCIES = {*_CURRENCIES.values(), *_RARER_CODES.split()}

_PERCENT = {"%", "percent", "prozent", "vh"}
_COUNTED = "shares aktien stück stk anzahl count number zahl fte vzä köpfe headcount punkte points"
_PLAIN = {"", *_COUNTED.split(), "years", "jahre", "date", "datum", "yes/no", "ja/nein", "text"}

_SCALE = "|".join(sorted(_SCALES, key=len, reverse=True))
_AMOUNT = re.compile(
    rf"(?P<before>(?i:{_SCALE}))?"
    rf"(?P<currency>(?i:{'|'.join(map(re.escape, _CURRENCIES))})|[A-Z]{{3}})"
    rf"(?P<after>(?i:{_SCALE}))?"
)
_COUNT = re.compile(rf"(?P<scale>{_SCALE})(?:{_COUNTED.replace(' ', '|')})")
_POWER_OF_1000 = re.compile(r"000|1(?:[.,'’ ]?000)+")
_FILLERS = re.compile(r"(?i)\b(?:in|of)\b(?=.)|[x×*](?=\s*1)|[\s.,'’`()\[\]-]")
# Amounts are yearly and prices per share, whether or not they say so.
_PER_YEAR_OR_SHARE = re.compile(r"(?i)(?:(?:per|je|pro|/)(?:share|aktie|jahr|year|annum)|pa)$")

_HEADING_FORMS = (
    r"(.+)[(\[]([^(\[]+)[)\]]",
    r"(.+)\sin\s(.+)",
    r"(.+)[\s_]([tkm]?(?:[€$£%]|eur|usd|gbp|chf))",
)
_LONGEST_HEADING = 300
_LONGEST_UNIT = 30


@dataclass(frozen=True, slots=True)
class Unit:
    scale: int = 1
    currency: str = ""
    is_percent: bool = False

    def __str__(self) -> str:
        return "%" if self.is_percent else f"{_SCALE_NAMES[self.scale]} {self.currency}".strip()

    @property
    def named(self) -> str:
        """Spelt so that `read_unit` reads it back, in either language."""
        parts = ["%"] if self.is_percent else [_SCALE_NAMES[self.scale], self.currency]
        return Named(str(self), joined(" ", parts))

    @property
    def is_beyond_doubt(self) -> bool:
        """Any three capitals may be a currency beside a number. In a title, STI is none."""
        return self.currency in KNOWN_CURRENCIES if self.currency else self != NO_UNIT


NO_UNIT = Unit()


@lru_cache(maxsize=1024)
def read_unit(text: str) -> Unit | None:
    """None if `text` is no unit."""
    if not all(map(_POWER_OF_1000.fullmatch, re.findall(r"[0-9](?:[0-9.,'’ ]*[0-9])?", text))):
        return None
    compact = _FILLERS.sub("", text)
    compact = _PER_YEAR_OR_SHARE.sub("", compact)
    word = compact.lower()
    if word in _PLAIN or word in _PERCENT:
        return Unit(is_percent=word in _PERCENT)
    if word in _SCALES:
        return None if word in ("t", "mm") else Unit(_SCALES[word])  # tonnes, millimetres
    count = _COUNT.fullmatch(word)
    if count:
        return Unit(_SCALES[count["scale"]])
    match = _AMOUNT.fullmatch(compact) if len(word) == len(compact) else None
    if not match or (match["before"] and match["after"]) or match["currency"] == "GBp":  # pence
        return None
    scale = _SCALES.get((match["before"] or match["after"] or "1").lower(), 1)
    return Unit(scale, _CURRENCIES.get(match["currency"].lower(), match["currency"]))


@lru_cache(maxsize=4096)
def may_start_a_unit(word: str) -> bool:
    """A quick test that spares most words of a sentence a closer look."""
    return word.lower() in ("t", "mm", "us", "v", "1") or read_unit(word) is not None


def split_unit(heading: str) -> tuple[str, str]:
    """'Umsatz (T€)' and 'Umsatz in T€' as name and unit. Without a unit, the whole is the name."""
    return next(unit_splits(heading), (heading, ""))


def unit_splits(heading: str) -> Iterator[tuple[str, str]]:
    """Each way to read a heading as a name and a unit, the most usual first."""
    heading = heading.strip()[:_LONGEST_HEADING]
    for form in _HEADING_FORMS:
        match = re.fullmatch(form, heading, re.IGNORECASE | re.DOTALL)
        if match and read_unit(match[2]):
            yield match[1].strip(), match[2].strip()
    for gap in re.finditer(r"[\s_,/:]+", heading):
        left, right = heading[: gap.start()], heading[gap.end() :]
        for name, unit in ((left, right), (right, left)):
            # Not a lone letter: target_b is no billions.
            if 1 < len(unit) < _LONGEST_UNIT and name and _is_surely_a_unit(unit):
                yield name, unit


def _is_surely_a_unit(text: str) -> bool:
    unit = read_unit(text)
    if unit == NO_UNIT:
        return bool(_PER_YEAR_OR_SHARE.fullmatch(_FILLERS.sub("", text)))
    return bool(unit and unit.is_beyond_doubt) and not text.isdigit()
