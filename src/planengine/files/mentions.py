"""Finds whatever in a free text, such as a title, may name a scale, a currency or a period.

A text is searched twice: first for the units that can be read, and then, in what is left, for
anything that resembles one. The second search is wide on purpose. What it finds is never applied,
so a spelling that nobody thought of ends in a refusal or a warning, and not in a wrong figure.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import lru_cache

from planengine.files.cells import SUPERSCRIPTS
from planengine.files.units import KNOWN_CURRENCIES, Unit, may_start_a_unit, read_unit


class About(Enum):
    """Which figures a mention speaks of."""

    MONEY = auto()
    PRICES = auto()
    COUNTS = auto()
    PERCENTAGES = auto()
    ANY_FIGURE = auto()  # a scale alone, as in 'in thousands'
    PERIOD = auto()  # the time for which amounts are given, if it is not a year


@dataclass(frozen=True, slots=True)
class Mention:
    text: str  # as typed
    about: About
    unit: Unit | None = None  # None if it cannot be applied
    is_faint: bool = False  # more likely something else, as in 'Monthly report'
    states_scale: bool = True  # 'Currency: EUR' leaves the scale open


def _whole_words(pattern: str) -> re.Pattern[str]:
    """Matches between any characters but letters, so that Gehalt_TEUR holds the word TEUR."""
    return re.compile(rf"(?<![^\W\d_])(?:{pattern})(?![^\W\d_])", re.IGNORECASE)


_LONGEST = 5_000
_MOST_TOKENS = 5  # in one unit, as in 'thousands of US dollars'
# Words for a scale that may also be a name, or someone's initials.
_ALSO_NAMES = {"k", "m", "mn", "bn", "mia", "mill", "mln", "bln", "ths", "thou", "taus"}
_MOST_WORDS_BESIDE = 3  # in a caption, as against a sentence
_TOKEN = re.compile(r"[0-9]+(?:[.,'’][0-9]+)*|[^\W\d_]+|[€$£¥%]")
_RAISED = re.compile(f"[{SUPERSCRIPTS}]")
_ISIN_LENGTH = 12
_ISIN = re.compile(r"\b[A-Z]{2}[A-Z0-9]{9}[0-9]\b")
_CLAUSE = re.compile(r"(?:(?![;|]|,\s|\s(?:und|and|bzw\.?|sowie)\s).)+", re.IGNORECASE | re.DOTALL)
_LEADS_TO_A_UNIT = re.compile(
    r"(?i)(?:^|\bin|\bje|[(\[=×*/]|\bx|(?:einheit|unit|fa[ck]tor|s[ck]al\w+|multipli\w+)\W*)[\s'’]*$"
)
_NUMBER_BEFORE = re.compile(r"([0-9][0-9.,/-]*)\s*$")
_NUMBER_AFTER = re.compile(r"\.?\s*([0-9][0-9.,/-]*)")
_ODD_SCALE = re.compile(r" [A-Za-z]{1,2}\.?\)?")  # after a currency, as in 'EUR B'
_YEAR = re.compile(r"(?:19|20)[0-9]{2}|\.[0-9]{1,2}\.[0-9]{2}")

_FIGURES = (
    r"\w*beträge|\w*betraege|betrag|angaben?|werte?|zahlen|amounts?|figures|values|numbers|data"
)
_OF_FIGURES = _whole_words(_FIGURES)
_OF_PRICES = _whole_words(r"(?:je|pro|per)[ -](?:aktie|share)|\w*kurse?|prices?|dividend\w*")
_OF_COUNTS = _whole_words(
    r"stück\w*|stk|aktien|anzahl|shares|units|mitarbeiter\w*|employees|volumen?"
)
_OF_MONEY = _whole_words(
    r"\w*betr(?:ag|äge|aege)|amounts?|\w*vergütung\w*|remuneration|compensation"
)
_OF_CURRENCY = _whole_words(r"\w*w(?:ä|ae)hrung|currency")
_EXCEPTION = _whole_words(
    r"au(?:ß|ss)er|ausgenommen|ausnahme|except\w*|nur|only|(?:nicht|not) (?:für|for|bei)"
)
_HARMLESS_EXCEPTION = _whole_words(
    r"anders\w*|otherwise|where|share|aktie|\w*prüft|\w*audited|testiert"
)
_YEARLY = _whole_words(
    r"p\.? ?a|jährlich\w*|jahres\w+|annual\w*|yearly|(?:pro|per|je) (?:jahr|year)"
)

_PERIODS = r"monat|month|mon|mo|mth|quartal|quarter|woche|week|tag|day|halbjahr|half[ -]year"
_PERIOD = _whole_words(
    rf"(?:(?:pro|per|je|im|a|each) (?:kalender|calendar )?|(?<=/) ?)(?:{_PERIODS})"
    r"|(?:je|pro) (?:gehalt|abrechnung\w*)|^(?:[x×] ?12|12 ?[x×])$"
    r"|(?:monat|wöchent|(?:viertel|halb)jähr)lich\w*|mtl|monatl|(?<![0-9] )p\. ?m|pcm"
    r"|(?:monthly|quarterly|weekly)(?! (?:report|statement|clos|review|update))"
    r"|(?:brutto|netto)?(?:monats|quartals|wochen)\w*(?:geh[aä]lt|betr[aä]g|wert|bez[uü]g|vergüt"
    r"|brutto|fix|basis|entgelt|lohn)\w*"
)
_MAYBE_A_PERIOD = _whole_words(
    r"(?<![0-9] )(?!\w*(?:raten|ende))\w*(?:monat|month|quartal|quarter|halbjahr)\w*"
    r"|half[ -]year|zwölftel"
    r"|(?:entgelt|gehalts|lohn)(?:abrechnung|journal)\w*|payroll|payslip|1/12(?!/)|12 ?x|x ?12"
    r"|zeitanteilig\w*|pro[ -]?rat(?:a|ed)"
)
_OTHER_CURRENCIES = (
    r"\w*dollars?|franken|francs?|pfund|pounds?|sterling|yen|yuan|renminbi|\w*kronen|kron[ao]r?"
    r"|z[lł]oty|forint|rupees?|rupien|(?:euro)?cents?|ct|pence"
)
_LOOKS_LIKE_A_UNIT = re.compile(
    _whole_words(
        r"\w*(?:tausend|thousand|million|milliard|billion|trillion)\w*|tsd\w*|mrd\w*|bio|mil"
        rf"|lakhs?|crores?|in (?:hundert\w*|hundreds?|t|mm|(?:\w+[ -])?(?:{_OTHER_CURRENCIES}))"
        rf"|(?<=[(\[])(?:t|{_OTHER_CURRENCIES})(?=[)\]])|[tk]dm|tfr|(?-i:GB[pX]|\w+(?:EUR|USD|CHF))"
    ).pattern
    # 10^3; a currency sign that an export has lost or garbled; the signs of rarer currencies
    + r"|\b10 ?(?:[³⁶⁹]|(?:\^|\*\*|e) ?[369]\b)|\b(?:t|k|in )[?¤\ufffd]|â‚¬|[₠-₫₭-₿¢]"
    # 'in' and an abbreviation, with nothing else
    + r"|^\(?in [^\W\d]{1,5}\)?$",
    re.IGNORECASE,
)
# The words that announce a unit, followed by something that is none.
_ANNOUNCED = re.compile(
    rf"(?i)\b(?:(?:{_FIGURES}) (?:sind |are )?in|(?:einheit|unit|währung|currency|skalierung) ?:)"
    r" *(?!(?:klammern|brackets|parenthes|italic|kursiv|de[mnr]|dies|the|this|spalte|column|zeile"
    r"|row|rot|red|gelb|yellow|gr[ae][uy]|blau|blue|bold|19|20))[^\s\0]+"
)
_FILLER = _whole_words(
    rf"{_FIGURES}|alle?|sämtliche|in|sind|are|is|stated|shown|given|angegeben|jeweils|brutto|gross"
    r"|einheit|unit|währung|currency|hinweis|note|fa[ck]tor|bzw|und|and|p\.? ?a"
)
_EVERYTHING = _whole_words(r"alle?|sämtliche")


@lru_cache(maxsize=4096)
def mentions_in(text: str) -> tuple[Mention, ...]:
    """In 'Vergütung 2025 (TEUR)' there is one: TEUR, which is about money."""
    found, _ = _search(text)
    return found


def says_only_units(text: str) -> bool:
    """True of 'in T€' and 'All amounts per month'; not of a sentence with a unit in it."""
    found, rest = _search(text)
    return bool(found) and not re.search(r"[^\W_]", _FILLER.sub("", rest))


def is_a_sentence(text: str) -> bool:
    """Whether `text` is prose that mentions a unit, and not a caption that states one."""
    _, rest = _search(text)
    has_unit_in_brackets = re.search(r"[(\[](?:in )?\0", rest)
    if has_unit_in_brackets or _OF_FIGURES.search(text) or speaks_of_everything(text):
        return False
    return len(re.findall(r"[^\W\d]+", _FILLER.sub("", rest))) > _MOST_WORDS_BESIDE


def speaks_of_everything(text: str) -> bool:
    return bool(_EVERYTHING.search(text))


@lru_cache(maxsize=4096)
def _search(text: str) -> tuple[tuple[Mention, ...], str]:
    """The mentions, and the text with each of them overwritten by NUL characters."""
    text = " ".join(text[:_LONGEST].replace("_", " ").split())
    text = _ISIN.sub("#" * _ISIN_LENGTH, text)
    found, rest = [], text
    for start, end, unit in _units(text):
        rest = _masked(rest, start, end)
        mention = _mention_of(unit, text, start, end)
        if mention:
            found.append(mention)
    if found and _EXCEPTION.search(rest) and not _HARMLESS_EXCEPTION.search(rest):
        found = [replace(x, text=text, unit=None) if _is_scaled(x) else x for x in found]
    searches = (
        (_LOOKS_LIKE_A_UNIT, About.MONEY, False),
        (_ANNOUNCED, About.MONEY, False),
        (_PERIOD, About.PERIOD, bool(_YEARLY.search(text))),  # a yearly salary, paid monthly
        (_MAYBE_A_PERIOD, About.PERIOD, True),
    )
    for pattern, about, is_faint in searches:
        for match in pattern.finditer(rest):
            is_price = about is About.MONEY and _OF_PRICES.search(_clause_at(text, match.start()))
            words = text[match.start() : match.end()]
            found.append(Mention(words, About.PRICES if is_price else about, None, is_faint))
            rest = _masked(rest, match.start(), match.end())
    return tuple(found), rest


def _masked(text: str, start: int, end: int) -> str:
    return text[:start] + "\0" * (end - start) + text[end:]


def _is_scaled(mention: Mention) -> bool:
    return bool(mention.unit and mention.unit.scale > 1)


def _units(text: str) -> Iterator[tuple[int, int, Unit]]:
    """From left to right, each longest run of words that is a unit."""
    tokens = list(_TOKEN.finditer(_RAISED.sub(" ", text)))
    done = 0
    for index, first in enumerate(tokens):
        if first.start() < done or not may_start_a_unit(first[0]):
            continue
        for last in reversed(tokens[index : index + _MOST_TOKENS]):
            unit = read_unit(text[first.start() : last.end()])
            if unit and unit.is_beyond_doubt and _is_meant(text, first, last):
                yield first.start(), last.end(), unit
                done = last.end()
                break


def _is_meant(text: str, first: re.Match[str], last: re.Match[str]) -> bool:
    """Whether these words are meant as a unit.

    A letter may number an annex, and 1.000 € may be an amount. So each counts only after a word
    such as 'in'.
    """
    if last[0].lower() in ("in", "of") or "b" in (first[0].lower(), last[0].lower()):
        return False
    if first[0][0] == "0":  # not within a code, as in AB000C
        before, after = text[: first.start()][-1:], text[last.end() :][:1]
        stands_apart = not (before.isalnum() or after.isalnum() or before in ("-", "/"))
        is_led = before in ("'", "’") or bool(_LEADS_TO_A_UNIT.search(text[: first.start()]))
        return stands_apart and (is_led or first is not last)
    if first[0][0] == "1":
        if text == first[0]:  # a cell with nothing else is as likely a code
            return False
        return bool(_LEADS_TO_A_UNIT.search(text[: first.start()]))
    if first is last and first[0].lower() in _ALSO_NAMES:
        is_led = bool(re.search(r"(?i)(?:\bin |[(\[])$", text[: first.start()]))
        is_alone = len(first[0]) > 1 and text.rstrip(".") == first[0]
        return is_alone or (is_led and text[last.end() :][:1] in ("", ".", ")", "]", ","))
    return True


def _mention_of(unit: Unit, text: str, start: int, end: int) -> Mention | None:
    words, clause = text[start:end], _clause_at(text, start)
    unclosed_brackets = words.count("(") - words.count(")")
    words += ")" * unclosed_brackets
    if _is_part_of_an_amount(text[:start], text[end:]):
        return Mention(words, About.MONEY, None, is_faint=True) if unit.scale > 1 else None
    if unit.is_percent:
        return Mention(words, About.PERCENTAGES, unit)
    if unit.currency in KNOWN_CURRENCIES:
        letters = _ODD_SCALE.fullmatch(text, end)
        if unit.scale == 1 and letters:
            return Mention(words + letters[0], About.MONEY)
        if unit.scale == 1 and _OF_PRICES.search(clause):
            return Mention(words, About.PRICES, unit)
        states_scale = unit.scale > 1 or not _OF_CURRENCY.search(clause)
        return Mention(words, About.MONEY, unit, states_scale=states_scale)
    if _OF_MONEY.search(clause) and not _OF_COUNTS.search(words):
        return Mention(words, About.MONEY, unit)
    return Mention(words, About.COUNTS if _OF_COUNTS.search(clause) else About.ANY_FIGURE, unit)


def _is_part_of_an_amount(before: str, after: str) -> bool:
    """As in 'capped at 5 Mio. €'. A year or a date beside a unit makes no amount."""
    if before.lower().endswith(("in ", "(", "[")):
        return False
    numbers = _NUMBER_BEFORE.search(before[-40:]), _NUMBER_AFTER.match(after)
    return any(number and not _YEAR.search(number[1]) for number in numbers)


def _clause_at(text: str, position: int) -> str:
    return next((each[0] for each in _CLAUSE.finditer(text) if each.end() > position), text)
