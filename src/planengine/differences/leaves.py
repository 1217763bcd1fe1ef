"""What a plan's single values mean, apart from how they are typed."""

import ast
import re
from collections.abc import Hashable, Mapping
from contextlib import suppress

from quicktions import Fraction

from planengine.errors import InputError
from planengine.files.nodes import ListNode, MapNode, Node, Scalar
from planengine.language.formulas import Formula
from planengine.language.plan import Plan
from planengine.language.rules import reachable
from planengine.language.syntax import Literal, parse
from planengine.language.types import MONEY
from planengine.language.wording import Shown, to_decimal
from planengine.translation import Named, Text, joined, tr

WRITTEN_AMOUNT = re.compile(r"-?[0-9]+\.[0-9]{2}")  # as `Leaves.written` gives one


class Leaves:
    """Reads the leaves of a plan's tree, knowing which of them are formulas."""

    def __init__(self, plan: Plan) -> None:
        self._currency = plan.currency
        local = (rule for each in plan.components.values() for rule in each.values.values())
        named = [*plan.values.values(), *plan.exit_values.values(), *local]
        found = reachable(*plan.rules(), *named, *plan.planned.values())
        self._formulas = {id(each.place): each for each in found if isinstance(each, Formula)}

    def is_formula(self, node: Node | None) -> bool:
        return isinstance(node, Scalar) and id(node.place) in self._formulas

    def meaning(self, node: Node, renamed: Mapping[str, str]) -> Hashable:
        """A key that is equal for nodes that say the same, given the new names in `renamed`."""
        if isinstance(node, ListNode):
            return tuple(self.meaning(item, renamed) for item in node.items)
        if isinstance(node, MapNode):
            pairs = (
                (self.meaning(k, renamed), self.meaning(v, renamed)) for k, v in node.entries()
            )
            return frozenset(pairs)
        formula = self._formulas.get(id(node.place))
        if formula and formula.constant is not None:
            return ("constant", formula.constant)
        if formula or node.text.lstrip("-+")[:1].isdigit():
            with suppress(InputError):
                return _shape(parse(node, self._currency), renamed if formula else {})
        return " ".join(node.text.split())

    def readable(self, node: Node) -> str:
        """The node on one line. Of a text in two languages, a reader sees only their own."""
        return Named(self.written(node), self._in_one_language(node))

    def _in_one_language(self, node: Node) -> str:
        if isinstance(node, ListNode):
            return tr("[{}]", joined(", ", map(self._in_one_language, node.items)))
        if not isinstance(node, MapNode):
            return self.written(node)
        if node.values.keys() == {"en", "de"}:
            return Text(self.written(node["en"]), self.written(node["de"]))
        pairs = (tr("{}: {}", key.text, self._in_one_language(x)) for key, x in node.entries())
        return tr("{{{}}}", joined(", ", pairs))

    def written(self, node: Node) -> str:
        """The node on one line. An amount has two decimals, as everywhere in JSON."""
        if isinstance(node, ListNode):
            return f"[{', '.join(map(self.written, node.items))}]"
        if isinstance(node, MapNode):
            pairs = (f"{key.text}: {self.written(value)}" for key, value in node.entries())
            return f"{{{', '.join(pairs)}}}"
        formula = self._formulas.get(id(node.place))
        if formula and formula.type == MONEY and isinstance(formula.constant, Fraction):
            amount = formula.constant
            is_in_cents = 100 % amount.denominator == 0
            return str(to_decimal(amount)) if is_in_cents else Shown(amount, MONEY)
        return " ".join(node.text.split())


def _shape(node: object, renamed: Mapping[str, str]) -> Hashable:
    """A formula's tree without its positions, spacing and brackets."""
    match node:
        case Literal():
            return ("constant", node.value)
        case ast.Name():
            return renamed.get(node.id, node.id)
        case ast.Attribute(value=ast.Name(id=owner)) if owner in ("award", "achievement"):
            return renamed.get(f"{owner}.{node.attr}", f"{owner}.{node.attr}")
        case ast.Call(func=ast.Name(id=function)):
            return (function, _shape(node.args, renamed))
        case ast.AST():
            parts = (_shape(value, renamed) for _, value in ast.iter_fields(node))
            return (type(node).__name__, *parts)
        case list():
            return tuple(_shape(item, renamed) for item in node)
    return str(node)
