"""Compiles when pay falls due, and the grounds on which it lapses."""

from dataclasses import replace
from functools import partial

from quicktions import Fraction

from planengine.algebra.expressions import ZERO
from planengine.algebra.values import as_fraction
from planengine.compiler.formulas import fitted
from planengine.compiler.names import Namespace
from planengine.compiler.rules import RuleCompiler, RuleNaming, how_to_add_up
from planengine.compiler.texts import text
from planengine.errors import all_or_refuse, refuse
from planengine.files.nodes import ListNode, MapNode, Node, Scalar, as_scalar
from planengine.language.components import Ground, Instalment, Proration
from planengine.language.formulas import Formula
from planengine.language.rules import Rule
from planengine.language.types import DATE, PERCENT, PRICE, YEAR, YES_NO
from planengine.language.wording import Shown
from planengine.translation import tr

_DUE_DATE = tr("Due date")
_DUE_YEAR = tr("Year of payment")
_PRICE = tr("Price")
_FACTOR = tr("Factor")


def compile_proration(node: MapNode) -> Proration | None:
    given = node.values.get("prorate")
    if isinstance(given, MapNode):
        return Proration(given.text("through", "last_day"), given.text("by") or None)
    return Proration() if node.flag("prorate") else None


class InstalmentCompiler:
    def __init__(self, rules: RuleCompiler, names: Namespace, source: str) -> None:
        self.rules, self.names, self.source = rules, names, source

    def due(self, node: Node) -> Formula:
        """Compile a `due`, which is a date or a fiscal year."""
        formula = self.rules.formulas.compile(node, self.names)
        if formula.type == DATE:
            return formula
        return replace(formula, type=fitted(formula.type, YEAR, formula.place))

    def grounds(self, owner: MapNode, names: Namespace | None = None) -> tuple[Ground, ...]:
        names = names or self.names

        def ground(node: MapNode) -> Ground:
            return Ground(
                test=self.rules.formulas.compile(node["if"], names, YES_NO),
                text=text(node, "text"),
                source=node.text("source", owner.text("source", self.source)),
                keeps=self.rules.formula(node, "keeps", names, PERCENT),
            )

        return tuple(all_or_refuse(ground, owner.maps("forfeited")))

    def instalments(self, owner: MapNode, price: Node | None = None) -> tuple[Instalment, ...]:
        """The instalments under `due`. `price` holds for each that has none of its own."""
        if "due" not in owner:
            return ()
        if not isinstance(owner["due"], ListNode):
            only = MapNode(owner["due"].place, {"due": owner["due"]})
            return (self._instalment(only, price),)
        instalments = all_or_refuse(partial(self._instalment, usual_price=price), owner.maps("due"))
        total = sum((each.share for each in instalments), ZERO)
        if total != 1:
            message = tr("the instalments add up to {}, not 100%", Shown(total, PERCENT))
            fix = how_to_add_up([each.share for each in instalments])
            raise refuse(message, owner["due"].place, fix, "weights")
        return tuple(instalments)

    def _instalment(self, node: MapNode, usual_price: Node | None) -> Instalment:
        due, source = self.due(node["due"]), node.text("source", self.source)
        names = self._with_due(due, as_scalar(node["due"]), source)
        price = factor = None
        written = node.values.get("price", usual_price)
        if written:
            price = self.rules.rule(written, names, RuleNaming("price", source, _PRICE), PRICE)
        if "factor" in node:
            naming = RuleNaming("factor", source, _FACTOR)
            factor = self.rules.rule(node["factor"], names, naming, PERCENT)
        return Instalment(self._share(node), due, source, price, factor, self.grounds(node, names))

    def _share(self, node: MapNode) -> Fraction:
        share = self.rules.formula(node, "share", self.names, PERCENT)
        if not share:
            return Fraction(1)
        if share.constant is None or as_fraction(share.constant) <= 0:
            fix = tr("Write a percentage such as 50%.")
            raise refuse(tr("an instalment's share must be fixed"), share.place, fix, "weights")
        return as_fraction(share.constant)

    def _with_due(self, due: Formula, written: Scalar, source: str) -> Namespace:
        """The names, with `due_date` or `due_year` for the instalment at hand."""
        names = Namespace(self.names)
        name, label = ("due_date", _DUE_DATE) if due.type == DATE else ("due_year", _DUE_YEAR)
        rule = Rule(name, due, due.type, written.place, label, source, is_fixed_at_grant=True)
        names.offer(name, rule)
        return names
