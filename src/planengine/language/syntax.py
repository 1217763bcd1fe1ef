"""Parses a formula, written much as in a spreadsheet, into a tree that simpleeval can walk.

The grammar is the whitelist: no other node than those built here can occur.
"""

import ast
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NoReturn, TypeVar

from planengine.algebra.calendar import day_number
from planengine.algebra.expressions import Known
from planengine.errors import refuse
from planengine.files.dates import read_date
from planengine.files.nodes import Scalar
from planengine.files.numbers import LOOKS_GROUPED, exact
from planengine.language.types import DATE, MONEY, PERCENT, PRICE, YES_NO, Kind, Type
from planengine.translation import tr

LONGEST = 2_000
DEEPEST = 50
MOST_DIGITS = 30
KEYWORDS = {"and", "or", "not", "in", "true", "false"}

_TOKEN = re.compile(
    r"""\s*(?:(?P<date>[0-9]{4}-[0-9]{2}-[0-9]{2})
      |(?P<number>[0-9]+(?:_[0-9]{3})*(?:\.[0-9]+)?)
      |(?P<name>[^\W\d]\w*)
      |(?P<text>'[^']*'|"[^"]*")
      |(?P<sign><=|>=|<>|\S))""",
    re.VERBOSE,
)
_WITH_POINTS = re.compile(r"[1-9][0-9]{0,2}(?:\.[0-9]{3}){2,}(?![0-9])(?:,[0-9]+)?")
_SUMS = {"+": ast.Add, "-": ast.Sub, "−": ast.Sub}
_PRODUCTS = {"*": ast.Mult, "×": ast.Mult, "/": ast.Div}
_COMPARISONS = {
    "=": ast.Eq,
    "<>": ast.NotEq,
    "<": ast.Lt,
    "<=": ast.LtE,
    ">": ast.Gt,
    ">=": ast.GtE,
}
_HINTS = {
    ";": tr("Separate arguments with a comma."),
    "=": tr("Compare with a single =, and leave out a leading =."),
    "!": tr("Write 'is not equal' as <>."),
    "*": tr("Write a power as 2^3."),
    ".": tr("For a run of years write x[period], or name each: x[year + 1], x[year + 2]."),
    **dict.fromkeys(("k", "m", "bn", "Mio", "Mrd"), tr("Write the number out, as in 1_200_000.")),
    "%": tr("A % sign belongs right after a number."),
}

N = TypeVar("N", bound=ast.expr)


class Literal(ast.expr):
    """A typed constant."""

    value: Known
    type: Type


@dataclass(frozen=True, slots=True)
class _Token:
    kind: str
    text: str
    start: int
    end: int


def parse(formula: Scalar, currency: str) -> ast.expr:
    """The formula's tree. Its names are not resolved yet; `compiler/formulas.py` does that.

    >>> from planengine.errors import Place
    >>> tree = parse(Scalar("30% * base_salary", Place("plan.yaml")), "EUR")
    >>> tree.left.value, tree.right.id
    (Fraction(3, 10), 'base_salary')
    """
    if len(formula.text) > LONGEST:
        message = tr("this formula is longer than the limit of {:,} characters", LONGEST)
        raise refuse(message, formula.place, tr("Move parts of it into named values."), "formulas")
    return _Parser(formula, currency).formula()


class _Parser:
    def __init__(self, source: Scalar, currency: str) -> None:
        self.source = source
        self.currency = currency
        self.tokens = [
            _Token(match.lastgroup, match[match.lastgroup], *match.span(match.lastgroup))
            for match in _TOKEN.finditer(source.text.rstrip())
            if match.lastgroup
        ]
        self.tokens.append(_Token("end", "", len(source.text), len(source.text)))
        self.index = 0
        self.depth = 0

    def formula(self) -> ast.expr:
        tree = self.expression()
        if self.next.kind != "end":
            self.unexpected(tr("Is an operator such as * or + missing before it?"))
        return tree

    def expression(self) -> ast.expr:
        return self.nested(self.disjunction)

    def disjunction(self) -> ast.expr:
        return self.chain("or", ast.Or, self.conjunction)

    def conjunction(self) -> ast.expr:
        return self.chain("and", ast.And, self.negation)

    def chain(self, word: str, op: type[ast.boolop], operand: Callable[[], ast.expr]) -> ast.expr:
        start, values = self.next.start, [operand()]
        while self.take(word):
            values.append(operand())
        return self.spanning(start, ast.BoolOp(op(), values)) if len(values) > 1 else values[0]

    def negation(self) -> ast.expr:
        start = self.next.start
        if self.take("not"):
            return self.spanning(start, ast.UnaryOp(ast.Not(), self.nested(self.negation)))
        return self.comparison()

    def comparison(self) -> ast.expr:
        start, left = self.next.start, self.sum()
        if self.take("in"):
            self.expect("(")
            return self.spanning(start, ast.Compare(left, [ast.In()], self.arguments()))
        if self.next.text not in _COMPARISONS:
            return left
        op = _COMPARISONS[self.advance().text]()
        tree = self.spanning(start, ast.Compare(left, [op], [self.sum()]))
        if self.next.text in _COMPARISONS:
            self.unexpected(tr("Join two comparisons with 'and': a < b and b < c."))
        return tree

    def sum(self) -> ast.expr:
        return self.operations(_SUMS, self.product)

    def product(self) -> ast.expr:
        return self.operations(_PRODUCTS, self.signed)

    def operations(
        self, signs: dict[str, type[ast.operator]], operand: Callable[[], ast.expr]
    ) -> ast.expr:
        start, tree = self.next.start, operand()
        while self.next.text in signs:
            tree = self.spanning(start, ast.BinOp(tree, signs[self.advance().text](), operand()))
        return tree

    def signed(self, may_raise: bool = True) -> ast.expr:
        start = self.next.start
        self.take("+")
        if self.take("-") or self.take("−"):
            operand = self.nested(partial(self.signed, may_raise=False))
            return self.spanning(start, ast.UnaryOp(ast.USub(), operand))
        base = self.selection()
        if self.next.text != "^":
            return base
        if not may_raise:  # spreadsheets and mathematics read -2^2 and 2^3^2 differently
            self.fail(tr("it is unclear what is raised to the power"), tr("Add brackets."))
        self.advance()
        return self.spanning(start, ast.BinOp(base, ast.Pow(), self.signed(may_raise=False)))

    def selection(self) -> ast.expr:
        start, tree = self.next.start, self.atom()
        while True:
            if self.take("["):
                years = self.expression()
                self.expect("]")
                tree = self.spanning(start, ast.Subscript(tree, years))
            elif self.take("."):
                if self.next.kind != "name":
                    self.unexpected(tr("Write thousands as 1_200_000."))
                tree = self.spanning(start, ast.Attribute(tree, self.advance().text))
            else:
                return tree

    def atom(self) -> ast.expr:
        token = self.next
        if token.kind == "number":
            return self.number()
        if self.take("("):
            tree = self.expression()
            self.expect(")")
            return tree
        if token.kind in ("sign", "end") or token.text in KEYWORDS - {"true", "false"}:
            self.unexpected(tr("A number or a name belongs here."))
        self.advance()
        if token.kind == "date":
            day = read_date(Scalar(token.text, self.source.place), "formula")
            return self.literal(token, day_number(day), DATE)
        if token.kind == "text":
            word = token.text[1:-1]
            return self.literal(token, word, Type(Kind.CHOICE, options=(word,)))
        if token.text in ("true", "false"):
            return self.literal(token, token.text == "true", YES_NO)
        if not self.take("("):
            return self.spanning(token.start, ast.Name(token.text))
        function = self.spanning(token.start, ast.Name(token.text.lower()))
        function.end_col_offset = token.end
        return self.spanning(token.start, ast.Call(function, self.arguments(), []))

    def number(self) -> ast.expr:
        token = self.next
        if len(token.text) > MOST_DIGITS:
            self.fail(tr("a number has at most {} digits", MOST_DIGITS), tr("Shorten it."))
        if re.match(r",[0-9]", self.source.text[token.end :]):
            fix = tr("Write 1.5 or 1_000_000 for one number; put a space after the comma for two.")
            self.fail(tr("the comma splits this number in two"), fix)
        millions = _WITH_POINTS.match(self.source.text, token.start)
        if millions:
            message = tr("'{}' has points that may be thousands or decimals", millions[0])
            self.fail(message, tr("Write {}.", millions[0].replace(".", "_").replace(",", ".")))
        value = exact(token.text)
        if self.tokens[self.index + 1].text != "%" and LOOKS_GROUPED.fullmatch(token.text):
            grouped = token.text.replace(".", "_")
            fix = tr("Write {} for thousands, or {}0 for decimals.", grouped, token.text)
            self.fail(tr("'{}' may be thousands or decimals", token.text), fix)
        self.advance()
        if self.take("%"):
            return self.literal(token, value / 100, PERCENT)
        if not re.fullmatch("[A-Z]{3}", self.next.text):
            return self.literal(token, value, Type(Kind.BARE, literal=value))
        self.expect(self.currency)
        if self.take("per"):
            self.expect("share")
            return self.literal(token, value, PRICE)
        return self.literal(token, value, MONEY)

    def arguments(self) -> list[ast.expr]:
        values = [self.expression()]
        while self.take(","):
            values.append(self.expression())
        self.expect(")")
        return values

    def literal(self, token: _Token, value: Known, type_: Type) -> Literal:
        node = Literal()
        node.value, node.type = value, type_
        return self.spanning(token.start, node)

    def nested(self, part: Callable[[], ast.expr]) -> ast.expr:
        self.depth += 1
        if self.depth > DEEPEST:
            message = tr("this formula is nested deeper than the limit of {} levels", DEEPEST)
            self.fail(message, tr("Move parts of it into named values."))
        tree = part()
        self.depth -= 1
        return tree

    def spanning(self, start: int, node: N) -> N:
        node.col_offset, node.end_col_offset = start, self.tokens[self.index - 1].end
        return node

    @property
    def next(self) -> _Token:
        return self.tokens[self.index]

    def advance(self) -> _Token:
        self.index += 1
        return self.tokens[self.index - 1]

    def take(self, text: str) -> bool:
        if self.next.text != text:
            return False
        self.advance()
        return True

    def expect(self, text: str) -> None:
        if not self.take(text):
            self.unexpected(tr("'{}' belongs here.", text))

    def unexpected(self, fix: str) -> NoReturn:
        if self.next.kind == "end":
            self.fail(tr("the formula ends too early"), fix)
        self.fail(tr("unexpected '{}'", self.next.text), _HINTS.get(self.next.text, fix))

    def fail(self, message: str, fix: str) -> NoReturn:
        place = self.source.place.narrowed(self.source.text, self.next.start, self.next.end)
        raise refuse(message, place, fix, "formulas")
