"""Resolves a formula's names and checks its types, in branches taken or not."""

import ast
from dataclasses import replace
from typing import NamedTuple, NoReturn, TypeVar

from planengine.compiler.indexes import YearIndex, is_earlier_year
from planengine.compiler.names import Namespace
from planengine.errors import Place, Problem, Problems, all_or_refuse, refuse, suggest
from planengine.files.nodes import Scalar
from planengine.language import types
from planengine.language.calls import Mode
from planengine.language.declarations import Input
from planengine.language.formulas import Application, Formula, InYears, Reference
from planengine.language.functions import FUNCTIONS, SYNONYMS
from planengine.language.rules import Builtin, EarlierValue, Target, is_term, read_in_year
from planengine.language.syntax import Literal
from planengine.language.types import MONEY, ORDERED, YEAR, YES_NO, Kind, MismatchError, Type
from planengine.translation import tr

_OVER_SEVERAL = ("sum", "mean", "product", "min", "max", "all", "any")

Checked = tuple[ast.expr, Type]
N = TypeVar("N", bound=ast.expr)


class _UsedName(NamedTuple):
    name: str
    target: Target
    depth: int  # how many indexes apply to it


class TypeChecker:
    def __init__(self, source: Scalar, names: Namespace) -> None:
        self.source, self.names = source, names
        self.blanks: list[Checked] = []
        self.types: dict[ast.expr, Type] = {}
        self.used_names: list[_UsedName] = []
        self.functions: set[str] = set()
        self.on_lists: set[ast.expr] = set()
        self.doubts: list[Problem] = []
        self.is_constant = True
        # For each index around the current node, whether it names an earlier year.
        self.indexes: list[bool] = []

    def formula(self, tree: ast.expr, type_: Type) -> Formula:
        return Formula(
            self.source.text,
            tree,
            type_,
            self.source.place,
            blanks=tuple(sorted(self.blanks, key=lambda blank: blank[0].col_offset)),
            types=self.types,
            references=tuple(each.target for each in self.used_names),
            unindexed=tuple(each.target for each in self.used_names if not each.depth),
            indexed=tuple(each.target for each in self.used_names if each.depth),
            functions=frozenset(self.functions),
            reads_prices=any(FUNCTIONS[name].reads_prices for name in self.functions),
            on_lists=frozenset(self.on_lists),
        )

    def check(self, node: ast.expr) -> Checked:
        try:
            match node:
                case Literal():
                    return node, node.type
                case ast.Name():
                    return self.reference(node, node.id)
                case ast.Attribute():
                    return self.field(node)
                case ast.Subscript():
                    return self.in_years(node)
                case ast.Call():
                    return self.call(node)
            return node, self.operation(node)
        except MismatchError as error:
            fix = error.fix
            for each in self.used_names:
                if isinstance(each.target, EarlierValue) and each.target.type == MONEY:
                    fix = tr(
                        "An earlier year's {} is money, unless its 'opening' is not."
                        " For a factor, write one such as opening: 100%.",
                        each.name,
                    )
            raise refuse(str(error), self.place(node), fix, "types") from None

    def check_all(self, nodes: list[ast.expr]) -> tuple[list[ast.expr], list[Type]]:
        checked = all_or_refuse(self.check, nodes)
        self.types.update(checked)
        return [node for node, _ in checked], [type_ for _, type_ in checked]

    def reference(self, node: ast.expr, name: str) -> Checked:
        reference = _placed_like(node, Reference())
        earlier = bool(self.indexes) and all(self.indexes)
        reference.target = self.names.resolve(name, self.place(node), for_earlier_year=earlier)
        self.used_names.append(_UsedName(name, reference.target, len(self.indexes)))
        return self.blank(reference, replace(reference.target.type, literal=None))

    def field(self, node: ast.Attribute) -> Checked:
        if isinstance(node.value, ast.Name):
            dotted = f"{node.value.id}.{node.attr}"
            if dotted in self.names or node.value.id in ("award", "achievement"):
                return self.reference(node, dotted)
        (node.value,), (record,) = self.check_all([node.value])
        if node.attr not in record.fields:
            self.fail(node, tr("no field '{}' here", node.attr), suggest(node.attr, record.fields))
        return self.blank(node, record.fields[node.attr].listed(record.many))

    def in_years(self, node: ast.Subscript) -> Checked:
        result = _placed_like(node, InYears())
        problems = Problems()
        first_used = len(self.used_names)
        is_earlier = is_earlier_year(node.slice)
        self.indexes.append(is_earlier)
        with problems.gathering():
            result.value, value = self.check(node.value)
        self.indexes.pop()
        inner = self.used_names[first_used:]
        with problems.gathering():
            result.years, years = self.check(node.slice)
        problems.raise_if_any()
        if years.kind is not Kind.YEAR and not (years.literal or 0) > 1900:
            raise MismatchError(
                tr("a year belongs in the brackets"), tr("Write [year - 1] or [period].")
            )
        types.expect(years.listed(False), YEAR)
        is_input = isinstance(result.value, Reference) and isinstance(result.value.target, Input)
        if value.many and years.many and not is_input:
            raise MismatchError(
                tr("this is a list of lists"), tr("Reduce the inner one, as with sum().")
            )
        names = {each.name: each.target for each in inner if each.depth == len(self.indexes) + 1}
        targets = [each.target for each in inner]
        index = YearIndex(self.text(node), self.place(node), names, targets, is_earlier, years.many)
        result.other_award = index.other_award()
        result.type = value
        self.doubts += index.doubts()
        return self.blank(result, value.listed(value.many or years.many))

    def call(self, node: ast.Call) -> Checked:
        assert isinstance(node.func, ast.Name)
        name = node.func.id
        if name not in FUNCTIONS:
            fix = suggest(SYNONYMS.get(name, name), FUNCTIONS)
            if name == "not":
                fix = tr("Write 'not' in small letters.")
            self.fail(node.func, tr("unknown function '{}'", name), fix)
        function = FUNCTIONS[name]
        if len(node.args) not in function.arity:
            self.fail(node, tr("wrong number of arguments"), tr("Write {}.", function.usage))
        application = _placed_like(node, Application())
        application.function = function
        self.functions.add(name)
        first_used = len(self.used_names)
        application.arguments, found = self.check_all(node.args)
        if function.mode is Mode.ELSEWHERE:
            self.check_elsewhere(node, name, self.used_names[first_used:])
            if name == "board_sum":  # who is on the board goes by the year
                self.used_names.append(_UsedName("year", Builtin("year", YEAR), len(self.indexes)))
            application.type = found[0]
            return self.blank(application, function.signature(*found))
        if function.mode is Mode.SUMMARY:
            self.is_constant = False
            if name in _OVER_SEVERAL and len(found) == 1 and not found[0].many:
                message = tr("{} covers just one value, that of one year", self.text(node))
                fix = tr(
                    "For several years, write {}(x[period]). Otherwise remove {}().", name, name
                )
                self.doubts.append(Problem(message, self.place(node), fix))
            return application, function.signature(*found)
        type_ = self.item_by_item(application, function.signature(*map(_single, found)), found)
        if function.mode is Mode.LOOKUP:
            return self.blank(application, type_)
        return application, type_

    def check_elsewhere(self, node: ast.Call, name: str, used_names: list[_UsedName]) -> None:
        targets = [each.target for each in used_names]
        if any(isinstance(each, Builtin) and each.name == "goal" for each in targets):
            raise MismatchError(
                tr("{}() cannot see the goal at hand", name), tr("Move the goal outside.")
            )
        unindexed = (each.target for each in used_names if each.depth == len(self.indexes))
        if name == "term_on" and not any(map(is_term, read_in_year(*unindexed))):
            fix = tr(
                "Name a term of the contract, without [year]. KPIs and awards have years only."
            )
            raise MismatchError(tr("{} has no value for a day", self.text(node.args[0])), fix)

    def operation(self, node: ast.expr) -> Type:
        match node:
            case ast.BinOp():
                (node.left, node.right), found = self.check_all([node.left, node.right])
                result = _arithmetic(node.op, *map(_single, found))
            case ast.UnaryOp():
                (node.operand,), found = self.check_all([node.operand])
                result = _single(found[0])
                if isinstance(node.op, ast.Not):
                    types.expect(result, YES_NO)
                else:
                    types.require(result, types.QUANTITIES)
            case ast.BoolOp():
                node.values, found = self.check_all(node.values)
                result = FUNCTIONS["all"].signature(*found)
            case _:
                assert isinstance(node, ast.Compare)
                (node.left, *node.comparators), found = self.check_all(
                    [node.left, *node.comparators]
                )
                result = _comparison(node.ops[0], *map(_single, found))
        return self.item_by_item(node, result, found)

    def item_by_item(self, node: ast.expr, result: Type, operands: list[Type]) -> Type:
        """An operation gives a list if one of its operands is a list."""
        is_on_lists = any(operand.many for operand in operands)
        if is_on_lists:
            self.on_lists.add(node)
        return result.listed(is_on_lists)

    def blank(self, node: ast.expr, type_: Type) -> Checked:
        """Mark `node`, and no longer any part of it, to be filled in with its value."""
        self.blanks = [each for each in self.blanks if each[0].col_offset < node.col_offset]
        self.blanks.append((node, type_))
        self.is_constant = False
        return node, type_

    def text(self, node: ast.expr) -> str:
        return self.source.text[node.col_offset : node.end_col_offset]

    def place(self, node: ast.expr) -> Place:
        return self.source.place.narrowed(
            self.source.text, node.col_offset, node.end_col_offset or 0
        )

    def fail(self, node: ast.expr, message: str, fix: str) -> NoReturn:
        raise refuse(message, self.place(node), fix, "names")


def _placed_like(node: ast.expr, new: N) -> N:
    new.col_offset, new.end_col_offset = node.col_offset, node.end_col_offset
    return new


def _single(type_: Type) -> Type:
    return type_.listed(False)


def _arithmetic(op: ast.operator, left: Type, right: Type) -> Type:
    match op:
        case ast.Mult():
            return types.product_of(left, right)
        case ast.Div():
            return types.quotient_of(left, right)
        case ast.Pow():
            types.require(right, types.FACTORS | {Kind.COUNT})
            return Type(types.require(left, types.FACTORS).kind)
    return replace(types.sum_of(left, right, isinstance(op, ast.Sub)), literal=None)


def _comparison(op: ast.cmpop, left: Type, *others: Type) -> Type:
    shared = types.common(left, *others)
    if not isinstance(op, ast.Eq | ast.NotEq | ast.In):
        types.require(shared, ORDERED)
    if shared.kind is not Kind.CHOICE:
        return YES_NO
    for other in others:
        fewer, more = sorted([left.options, other.options], key=len)
        if not set(fewer) & set(more):
            raise MismatchError(tr("this is never '{}'", fewer[0]), suggest(fewer[0], more))
    return YES_NO
