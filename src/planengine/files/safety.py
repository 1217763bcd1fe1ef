"""Keeps users' text from acting on whatever displays it."""

import re

# Control codes, the marks that reverse the direction of writing, and halves of characters.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("\ufffd", text)


def inert(text: str) -> str:
    """Text for a CSV cell, which a spreadsheet must not take for a formula."""
    if text.lstrip().startswith(("=", "+", "-", "@")):
        return "'" + printable(text)
    return printable(text)
