"""The language that a command speaks, known before its options are parsed."""

import os
from itertools import pairwise

from planengine.company.finding import find_company, speaks_german
from planengine.translation import Language

VARIABLE = "PLANENGINE_LANG"


def language_of(args: list[str]) -> Language:
    """--lang wins over the environment, and that over a company's file.

    Any other value than these two is the parser's to refuse. The system's own LANG is not asked:
    a script's output must not change with the machine.
    """
    asked = os.environ.get(VARIABLE)
    for previous, argument in pairwise(["", *args]):
        if previous == "--lang" or argument.startswith("--lang="):
            asked = argument.removeprefix("--lang=")
    if not asked:
        names = (x for previous, x in pairwise(args) if previous != "--out")
        company = next(filter(None, map(find_company, [*names, None])), None)
        asked = "de" if company and speaks_german(company) else "en"
    return "de" if asked == "de" else "en"
