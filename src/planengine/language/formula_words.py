"""A formula for people: labels in place of names, and words in place of functions."""

import ast
from collections.abc import Mapping
from enum import IntEnum, auto
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from planengine.algebra.terms import Value
from planengine.language.formulas import Application, Formula, InYears, Reference
from planengine.language.function_words import call_in_words, comparison_in_words
from planengine.language.rules import AwardOf, Builtin, EarlierValue, Target
from planengine.language.syntax import Literal
from planengine.language.types import NUMBER, YEAR, Kind, Type
from planengine.language.wording import Shown, Stated
from planengine.translation import Named, joined, tr, tr_n

_YEARS = range(1900, 2200)
_BUILTINS = {
    "year": tr("Fiscal year"),
    "award_year": tr("Award year"),
    "served": tr("In service during the year"),
    "goal": tr("Goal"),
    "period": tr("Years of the performance period"),
    "period_end": tr("End of the performance period"),
    "final_year": tr("Last year of the performance period"),
}


class _Binds(IntEnum):
    """How tightly a piece holds together. Inside a tighter one, it needs brackets."""

    LOOSELY = auto()
    AS_COMPARISON = auto()
    AS_PHRASE = auto()
    AS_SUM = auto()
    AS_PRODUCT = auto()
    AS_POWER = auto()
    AS_WORD = auto()


_OPERATORS = {
    ast.Add: ("+", _Binds.AS_SUM),
    ast.Sub: ("−", _Binds.AS_SUM),
    ast.Mult: ("×", _Binds.AS_PRODUCT),
    ast.Div: ("/", _Binds.AS_PRODUCT),
    ast.Pow: ("^", _Binds.AS_POWER),
}


class _Piece(NamedTuple):
    words: str
    binds: _Binds = _Binds.AS_WORD


def in_words(formula: Formula, part: ast.expr | None = None) -> str:
    """`min(roce[period])` reads 'the lowest of ROCE (each year of the performance period)'."""
    if part is None and isinstance(formula.tree, Literal) and formula.type.kind is not Kind.BARE:
        return Stated(formula.tree.value, formula.type)  # a bare number has taken on a unit
    return _Wording(formula, {}).piece(part or formula.tree).words


@lru_cache(maxsize=4_096)
def named(formula: Formula) -> str:
    """The formula as typed, which people read in words."""
    return Named(formula.text, in_words(formula))


def filled_in(formula: Formula, seen: Mapping[ast.expr, Value]) -> str:
    """In words, with a figure for each name that `seen` holds a value for."""
    return _Wording(formula, seen).piece(formula.tree).words


def title_of(target: Target) -> str:
    match target:
        case Builtin():
            return _BUILTINS[target.name]
        case AwardOf():
            return tr("Amount of {}", target.label or target.component)
        case EarlierValue():
            return title_of(target.target) if target.target else target.name
    return target.title


def offset_from(name: str, node: ast.expr) -> int | None:
    """The n in `year + n`, for the built-in year of that name."""
    match node:
        case Reference(target=Builtin(name=found)) if found == name:
            return 0
        case ast.BinOp(op=ast.Add() | ast.Sub(), right=Literal(value=Fraction() as years)):
            start = offset_from(name, node.left)
            if start is not None and years.denominator == 1:
                return start + int(years if isinstance(node.op, ast.Add) else -years)
    return None


class _Wording:
    def __init__(self, formula: Formula, seen: Mapping[ast.expr, Value]) -> None:
        self.formula, self.seen = formula, seen
        self.blanks = dict(formula.blanks)

    def piece(self, node: ast.expr, beside: Type | None = None) -> _Piece:
        """`beside` is the type of what the node is compared with, which labels an option."""
        if node in self.blanks and node in self.seen:
            return self._figure(self.seen[node], self.blanks[node])
        match node:
            case Literal():
                return _Piece(self._literal(node, beside))
            case Reference():
                return _Piece(title_of(node.target))
            case ast.Attribute():
                return _Piece(self._field(node))
            case InYears():
                return _Piece(tr("{} ({})", self.bracketed(node.value), self._years(node.years)))
            case Application():
                return self._call(node)
            case ast.BinOp():
                return self._arithmetic(node)
            case ast.UnaryOp(op=ast.Not()):
                return _Piece(tr("not {}", self.bracketed(node.operand)), _Binds.AS_COMPARISON)
            case ast.UnaryOp():
                return _Piece(tr("−{}", self.bracketed(node.operand)), _Binds.AS_SUM)
            case ast.BoolOp():
                parts = [self.bracketed(each, _Binds.AS_COMPARISON) for each in node.values]
                link = tr(" and ") if isinstance(node.op, ast.And) else tr(" or ")
                return _Piece(joined(link, parts), _Binds.LOOSELY)
        assert isinstance(node, ast.Compare)
        return self._comparison(node)

    def bracketed(
        self, node: ast.expr, unless: _Binds = _Binds.AS_WORD, beside: Type | None = None
    ) -> str:
        words, binds = self.piece(node, beside)
        return words if binds >= unless else tr("({})", words)

    def _figure(self, value: Value, type_: Type) -> _Piece:
        shown = Shown(value, type_)
        if isinstance(value, tuple):
            return _Piece(shown, _Binds.AS_PHRASE)
        is_negative = isinstance(value, Fraction) and value < 0
        return _Piece(shown, _Binds.AS_SUM if is_negative else _Binds.AS_WORD)

    def _literal(self, node: Literal, beside: Type | None) -> str:
        if node.type.kind is Kind.CHOICE:
            return tr("“{}”", Shown(node.value, beside or node.type))
        if node.type.kind is Kind.BARE:
            return Stated(node.value, YEAR if node.value in _YEARS else NUMBER)
        return Stated(node.value, node.type)

    def _field(self, node: ast.Attribute) -> str:
        field = self.formula.types[node.value].labels.get(node.attr) or node.attr
        if isinstance(node.value, Reference) and isinstance(node.value.target, Builtin):
            return field  # of the goal at hand
        return tr("{} ({})", field, self.piece(node.value).words)

    def _years(self, node: ast.expr) -> str:
        if isinstance(node, Reference) and isinstance(node.target, Builtin):
            if node.target.name == "period":
                return tr("each year of the performance period")
            if node.target.name == "final_year":
                return tr("last year of the performance period")
        if not (offset := offset_from("year", node)):
            return self.piece(node).words
        if offset < 0:
            return tr_n("{} year earlier", "{} years earlier", -offset)
        return tr_n("{} year later", "{} years later", offset)

    def _arithmetic(self, node: ast.BinOp) -> _Piece:
        sign, binds = _OPERATORS[type(node.op)]
        tighter = _Binds(binds + 1)
        left = self.bracketed(node.left, tighter if binds is _Binds.AS_POWER else binds)
        return _Piece(joined(" ", [left, sign, self.bracketed(node.right, tighter)]), binds)

    def _comparison(self, node: ast.Compare) -> _Piece:
        nodes = [node.left, *node.comparators]
        types = [self.formula.types[each] for each in nodes]
        type_ = next((each for each in types if each.labels), types[0])
        left, *others = (self.bracketed(each, _Binds.AS_PHRASE, type_) for each in nodes)
        in_time = any(each.kind in (Kind.DATE, Kind.YEAR) for each in types)
        return _Piece(comparison_in_words(node.ops[0], left, others, in_time), _Binds.AS_COMPARISON)

    def _call(self, node: Application) -> _Piece:
        name, (first, *rest) = node.function.name, node.arguments
        if name == "if":
            then, otherwise = (self.bracketed(each, _Binds.AS_PHRASE) for each in rest)
            words = tr("{0} if {1}, otherwise {2}", then, self.piece(first).words, otherwise)
            return _Piece(words, _Binds.LOOSELY)
        type_ = self.formula.types[first]
        if not rest and isinstance(self.seen.get(first), tuple):
            arguments = [Shown(self.seen[first], type_)]  # the items, not how each came about
            return _Piece(call_in_words(name, arguments, type_), _Binds.AS_PHRASE)
        words = call_in_words(name, [self.bracketed(each) for each in node.arguments], type_)
        return _Piece(words, _Binds.AS_PHRASE)
