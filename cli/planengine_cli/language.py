"""The language that a command speaks, known before its options are parsed."""

import os
from itertools import pairwise

from planengine.translation import Language

VARIABLE = "PLANENGINE_LANG"


def language_of(args: list[str]) -> Language:
    """--lang wins over the environment. Any other value than these two is the parser's to refuse.

    The system's own LANG is not asked: a script's output must not change with the machine.
    """
    asked = [os.environ.get(VARIABLE)]
    for previous, argument in pairwise(["", *args]):
        if previous == "--lang" or argument.startswith("--lang="):
            asked.append(argument.removeprefix("--lang="))
    return "de" if asked[-1] == "de" else "en"
