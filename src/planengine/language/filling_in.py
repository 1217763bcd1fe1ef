"""The working of a step in words: a formula, or a limit, with its figures filled in."""

import ast
import re

from planengine.algebra.terms import Value, is_known
from planengine.language.formulas import Formula
from planengine.language.trace import Stage
from planengine.language.types import Type
from planengine.language.wording import Shown
from planengine.translation import tr


def limit_working(stage: Stage, before: Value, limit: Value, after: Value, type_: Type) -> str:
    parts = Shown(before, type_), Shown(limit, type_)
    if stage is Stage.ROUNDING:
        return tr("{} to the nearest {}", *parts)
    if not is_known(after):
        return tr("{}, limit {}", *parts)
    if after == before:
        return tr("{} keeps to the limit of {}", *parts)
    if stage is Stage.CAP:
        return tr("the cap bites: {} is cut to {}", *parts)
    return tr("the floor bites: {} is lifted to {}", *parts)


def filled_in(formula: Formula, seen: dict[ast.expr, Value]) -> str:
    pieces, parts, position = [], [], 0
    for node, type_ in formula.blanks:
        if node in seen:
            pieces.append(formula.text[position : node.col_offset])
            parts.append(Shown(seen[node], type_))
            position = node.end_col_offset or 0
    pieces.append(formula.text[position:])
    english = "{}".join(piece.replace("{", "{{").replace("}", "}}") for piece in pieces)
    english = re.sub(r"(?<=\d)_(?=\d{3})", "\0", english.replace("*", "×"))
    return tr(english.replace("\0", ","), *parts)
