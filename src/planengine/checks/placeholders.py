"""Tells a statement from a text that only stands in for one."""

import re

from planengine.translation import in_each_language

_WHOLE = re.compile(
    r"n ?a|k ?a|x+|nil|none|nothing|open|pending|unknown|text|test|see (above|below)"
    r"|not (yet )?(applicable|available|stated|specified|given|known|defined|described)"
    r"|keine?|nichts|offen|noch offen|folgt|fehlt|entfällt|unbekannt|siehe (oben|unten)"
    r"|nicht (zutreffend|angegeben|geregelt|bekannt|vorhanden|einschlägig)"
)
_START = re.compile(
    r"(t ?b ?[dac]|to ?do|fixme|xxx+|placeholder|platzhalter|lorem ipsum|no (information|statement)"
    r"|to be (added|agreed|completed|confirmed|decided|defined|determined|done|written)( later)?$"
    r"|(\w+ )?(to follow|folgt (noch|später|nach \w+$))|keine (angaben?|aussage)"
    r"|noch (zu \w+$|nicht)"
    r"|(wird|ist) (noch |später )?(ergänzt|nachgereicht|zu ergänzen))\b"
)
_SILENCE = re.compile(
    r"(the )?(document|system|plan|text) (says nothing|is silent|does not say)"
    r"|(das |der )?(dokument|system|text) (sagt (dazu |hierzu )?nichts|schweigt)"
)
_IN_BRACKETS = re.compile(r"\[.*\]|<.*>", re.DOTALL)
_DENIAL = re.compile(r"\b(no|not|never|none|cannot|excluded|kein\w*|nicht|ausgeschlossen)\b")
_FEWEST_LETTERS = 3


def states_something(text: str) -> bool:
    """Whether the text is more than a placeholder, in either language."""
    return any(not _is_placeholder(each) for each in in_each_language(text))


def _is_placeholder(text: str) -> bool:
    words = " ".join(re.findall(r"[^\W\d_]+", text.casefold()))
    if len(words) < _FEWEST_LETTERS or _IN_BRACKETS.fullmatch(text.strip()):
        return True
    return bool(_WHOLE.fullmatch(words) or _START.match(words) or _SILENCE.match(words))


def may_deny(text: str) -> bool:
    """Whether it holds a negation, so that only a reader can tell what it grants."""
    return bool(_DENIAL.search(" ".join(in_each_language(text)).casefold()))
