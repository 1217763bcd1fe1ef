"""A formula for people: labels in place of names, and words in place of functions."""

import ast
from collections.abc import Mapping
from enum import IntEnum, auto
from functools import lru_cache
from typing import NamedTuple

from quicktions import Fraction

from planengine.algebra.values import Value
from planengine.language.formulas import Application, Formula, InYears, Reference
from planengine.language.function_words import (
    call_in_words,
    comparison_in_words,
    trading_day_in_words,
)
from planengine.language.rules import AwardOf, Builtin, EarlierValue, Target
from planengine.language.syntax import Literal
from planengine.language.types import DATE, NUMBER, YEAR, YES_NO, Kind, Type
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
    among_words: str = ""  # a label is set in quotes there, but not in arithmetic

    @property
    def quoted(self) -> str:
        return self.among_words or self.words


def _label(words: str, addition: str = "") -> _Piece:
    plain, quoted = words, tr("“{}”", words)
    if addition:
        plain, quoted = tr("{} ({})", plain, addition), tr("{} ({})", quoted, addition)
    return _Piece(plain, among_words=quoted)


def in_words(formula: Formula, part: ast.expr | None = None) -> str:
    """`min(roce[period])` reads 'the lowest of “ROCE” (each year of the performance period)'."""
    if part is None and isinstance(formula.tree, Literal) and formula.type.kind is not Kind.BARE:
        return Stated(formula.tree.value, formula.type)  # a bare number has taken on a unit
    wording = _Wording(formula, {})
    if part is None and formula.type == YES_NO:
        return wording.condition(formula.tree, _Binds.LOOSELY)
    return wording.piece(part or formula.tree).quoted


def as_heading(formula: Formula, part: ast.expr | None = None) -> str:
    """As `in_words`, but a lone label needs no quotes."""
    return _Wording(formula, {}).piece(part or formula.tree).words


@lru_cache(maxsize=4_096)
def named(formula: Formula, part: ast.expr | None = None) -> str:
    """The formula or part of it as typed, which people read in words."""
    typed = formula.text[part.col_offset : part.end_col_offset] if part else formula.text
    return Named(typed, as_heading(formula, part))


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
        case ast.BinOp(op=ast.Add() | ast.Sub()):
            start, years = offset_from(name, node.left), _whole_number(node.right)
            if start is not None and years is not None:
                return start + years if isinstance(node.op, ast.Add) else start - years
    return None


def _whole_number(node: ast.expr) -> int | None:
    match node:
        case Literal(value=Fraction(denominator=1) as number):
            return int(number)
        case ast.UnaryOp(op=ast.USub(), operand=Literal(value=Fraction(denominator=1) as number)):
            return -int(number)
    return None


def _within(piece: _Piece, unless: _Binds) -> str:
    """In brackets, unless it binds at least so tightly."""
    return piece.words if piece.binds >= unless else tr("({})", piece.words)


class _Wording:
    def __init__(self, formula: Formula, seen: Mapping[ast.expr, Value]) -> None:
        self.formula, self.seen = formula, seen
        self.blanks = dict(formula.blanks)

    def piece(self, node: ast.expr, beside: Type | None = None) -> _Piece:
        """`beside` is the type of what the node is compared with, which labels an option."""
        if node in self.blanks and node in self.seen:
            return self._figure(node, self.seen[node], self.blanks[node])
        return self._unfilled(node, beside)

    def _unfilled(self, node: ast.expr, beside: Type | None = None) -> _Piece:
        match node:
            case Literal():
                return _Piece(self._literal(node, beside))
            case Reference():
                return _label(title_of(node.target))
            case ast.Attribute():
                return self._field(node)
            case InYears():
                return self._in_years(node)
            case Application():
                return self._call(node)
            case ast.BinOp():
                return self._arithmetic(node)
            case ast.UnaryOp():
                return self._negation(node)
            case ast.BoolOp():
                parts = [self.condition(each) for each in node.values]
                link = tr(" and ") if isinstance(node.op, ast.And) else tr(" or ")
                return _Piece(joined(link, parts), _Binds.LOOSELY)
        assert isinstance(node, ast.Compare)
        return self._comparison(node)

    def condition(self, node: ast.expr, unless: _Binds = _Binds.AS_COMPARISON) -> str:
        piece = self.piece(node)
        return tr("{} applies", piece.quoted) if piece.among_words else _within(piece, unless)

    def operand(self, node: ast.expr, unless: _Binds = _Binds.AS_WORD) -> str:
        return _within(self.piece(node), unless)

    def argument(
        self, node: ast.expr, unless: _Binds = _Binds.AS_WORD, beside: Type | None = None
    ) -> str:
        piece = self.piece(node, beside)
        return piece.among_words or _within(piece, unless)

    def _figure(self, node: ast.expr, value: Value, type_: Type) -> _Piece:
        shown = Shown(value, type_)
        if type_.kind in (Kind.YES_NO, Kind.CHOICE):  # "yes and not no" would tell nothing
            label = _Wording(self.formula, {}).piece(node).quoted
            return _Piece(tr("{} ({})", label, shown))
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

    def _field(self, node: ast.Attribute) -> _Piece:
        field = self.formula.types[node.value].labels.get(node.attr) or node.attr
        if isinstance(node.value, Reference) and isinstance(node.value.target, Builtin):
            return _label(field)  # of the goal at hand
        return _label(field, self.piece(node.value).words)

    def _in_years(self, node: InYears) -> _Piece:
        value, years = self.piece(node.value), self._years(node.years)
        if value.among_words:
            return _label(value.words, years)
        return _Piece(tr("({}: {})", years, value.words))

    def _years(self, node: ast.expr) -> str:
        if isinstance(node, Reference) and isinstance(node.target, Builtin):
            if node.target.name == "period":
                return tr("each year of the performance period")
            if node.target.name == "final_year":
                return tr("last year of the performance period")
        offset = offset_from("year", node)
        if not offset:
            return self.piece(node).words
        if offset < 0:
            return tr_n("{} year earlier", "{} years earlier", -offset)
        return tr_n("{} year later", "{} years later", offset)

    def _negation(self, node: ast.UnaryOp) -> _Piece:
        if not isinstance(node.op, ast.Not):
            return _Piece(tr("−{}", self.operand(node.operand)), _Binds.AS_SUM)
        piece = self.piece(node.operand)
        if piece.among_words:
            return _Piece(tr("{} does not apply", piece.quoted), _Binds.AS_COMPARISON)
        return _Piece(tr("not {}", _within(piece, _Binds.AS_WORD)), _Binds.AS_COMPARISON)

    def _arithmetic(self, node: ast.BinOp) -> _Piece:
        sign, binds = _OPERATORS[type(node.op)]
        tighter = _Binds(binds + 1)
        left = self.operand(node.left, tighter if binds is _Binds.AS_POWER else binds)
        right = self.operand(node.right, tighter)
        if self.formula.types[node.left] == DATE and self.formula.types[node.right] != DATE:
            right = tr("1 day") if _whole_number(node.right) == 1 else tr("{} days", right)
        return _Piece(joined(" ", [left, sign, right]), binds)

    def _comparison(self, node: ast.Compare) -> _Piece:
        nodes = [node.left, *node.comparators]
        types = [self.formula.types[each] for each in nodes]
        type_ = next((each for each in types if each.labels), types[0])
        left, *others = (self.argument(each, _Binds.AS_PHRASE, type_) for each in nodes)
        in_time = any(each.kind in (Kind.DATE, Kind.YEAR) for each in types)
        binds = _Binds.LOOSELY if len(others) > 1 else _Binds.AS_COMPARISON  # "a or b"
        return _Piece(comparison_in_words(node.ops[0], left, others, in_time), binds)

    def _call(self, node: Application) -> _Piece:
        name, (first, *rest) = node.function.name, node.arguments
        if name == "if":
            then, otherwise = (self.argument(each, _Binds.AS_PHRASE) for each in rest)
            words = tr(
                "{0} if {1}, otherwise {2}", then, self.condition(first, _Binds.LOOSELY), otherwise
            )
            return _Piece(words, _Binds.LOOSELY)
        days = _whole_number(rest[0]) if name == "trading_day" else None
        if days:
            series = [self.argument(each) for each in rest[1:]]
            return _Piece(
                trading_day_in_words(self.argument(first), days, *series), _Binds.AS_PHRASE
            )
        type_ = self.formula.types[first]
        if not rest and isinstance(self.seen.get(first), tuple) and type_.kind is not Kind.YES_NO:
            arguments = [Shown(self.seen[first], type_)]  # the items, not how each came about
            return _Piece(call_in_words(name, arguments, type_), _Binds.AS_PHRASE)
        words = call_in_words(name, [self.argument(each) for each in node.arguments], type_)
        return _Piece(words, _Binds.AS_PHRASE)
