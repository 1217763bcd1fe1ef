"""Compiles one component of pay."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

from planengine.compiler.names import Namespace
from planengine.compiler.rules import Heading, RuleCompiler, named_rules
from planengine.compiler.texts import duration, text
from planengine.errors import Problems, all_or_refuse, refuse
from planengine.files.nodes import ListNode, MapNode, Scalar
from planengine.language.formulas import Formula
from planengine.language.plan import (
    Advance,
    Component,
    Condition,
    Instalment,
    PayKind,
    Proration,
    SickPay,
)
from planengine.language.rules import Builtin, Rule
from planengine.language.types import COUNT, DATE, MONEY, PERCENT, PRICE, YEAR, YES_NO, Type
from planengine.language.wording import Text, show

_TARGET = Text("Target amount", "Zielbetrag")
_ACHIEVEMENT = Text("Achievement", "Zielerreichung")
_MALUS = Text("Malus", "Malus")
_UNITS = {
    "granted": (COUNT, Text("Number granted", "Zugeteilte Stückzahl")),
    "earned": (COUNT, Text("Number earned", "Endgültige Stückzahl")),
    "exercise_price": (PRICE, Text("Exercise price", "Ausübungspreis")),
    "exercise_date": (DATE, Text("Exercise date", "Ausübungsdatum")),
}


class ComponentCompiler:
    def __init__(self, key: Scalar, node: MapNode, outer: Namespace, rules: RuleCompiler) -> None:
        self.key, self.node, self.rules = key, node, rules
        self.names = Namespace(outer)
        self.source = node.text("source")
        self.period = duration(node, "period") or 1

    def compile(self) -> Component:
        node, problems = self.node, Problems()
        self._declare(problems)
        parts: dict[str, Any] = {"values": named_rules(node.map("values"), self.names, problems)}
        builders: dict[str, Callable[[], Any]] = {
            "target": partial(self._own, "target"),
            "achievement": partial(self._own, "achievement"),
            "amount": self._amount,
            "granted_if": partial(self.rules.formula, node, "granted_if", self.names, YES_NO),
            "forfeiture": self._forfeiture,
            "malus": self._malus,
            "advances": self._advances,
            "instalments": self._instalments,
            "units": self._units,
            "sick_pay": self._sick_pay,
        }
        for name, build in builders.items():
            with problems.gathering():
                parts[name] = build()
        problems.raise_if_any()
        return Component(
            name=self.key.text,
            kind=PayKind(node.text("kind")),
            label=text(node, "label"),
            text=text(node, "text"),
            purpose=text(node, "purpose"),
            method=text(node, "method"),
            source=self.source,
            place=self.key.place,
            form=node.text("form", "cash"),
            period=self.period,
            proration=self._proration(),
            **parts,
        )

    def _declare(self, problems: Problems) -> None:
        node, names = self.node, self.names
        for name, type_ in (("period", YEAR.listed()), ("final_year", YEAR), ("period_end", DATE)):
            names.provide(name, Builtin(name, type_, self.period))
        self.rules.declare(node.map("values"), names, self.source, problems)
        if "target" in node:
            names.defer("target", partial(self._rule, "target", _TARGET, MONEY))
        if "criteria" in node:
            names.defer("achievement", self._achievement)
        for name, criterion in node.map("criteria").values.items():
            build = partial(self.rules.criterion, name, criterion, names, self.source)
            names.defer(f"achievement.{name}", build)

    def _rule(self, key: str, label: Text, wanted: Type) -> Rule:
        return self.rules.rule(self.node[key], self.names, Heading(key, self.source, label), wanted)

    def _own(self, name: str) -> Rule | None:
        rule = self.names.resolve(name, self.key.place) if name in self.names else None
        return rule if isinstance(rule, Rule) else None

    def _achievement(self) -> Rule:
        def criterion(key: Scalar) -> Rule:
            rule = self._own(f"achievement.{key.text}")
            assert rule
            return rule

        criteria = self.node.map("criteria")
        body = self.rules.weighted(criteria, self.names, criterion)
        return Rule("achievement", body, PERCENT, criteria.place, _ACHIEVEMENT, self.source)

    def _amount(self) -> Rule:
        node = self.node
        if "amount" not in node and not ("target" in node and "criteria" in node):
            fix = "Give 'amount', or 'target' together with 'criteria'."
            raise refuse(
                f"it is unclear what '{self.key.text}' pays", self.key.place, fix, "schema"
            )
        written = node.values.get("amount", Scalar("target * achievement", self.key.place))
        heading = Heading(self.key.text, self.source, text(node, "label"))
        rule = self.rules.rule(written, self.names, heading, MONEY)
        return self.rules.limited(rule, node, self.names)

    def _malus(self) -> Rule | None:
        return self._rule("malus", _MALUS, PERCENT) if "malus" in self.node else None

    def _proration(self) -> Proration | None:
        given = self.node.values.get("prorate")
        if isinstance(given, MapNode):
            return Proration(given.text("through", "last_day"), given.text("by") or None)
        return Proration() if self.node.flag("prorate") else None

    def _sick_pay(self) -> SickPay | None:
        given = self.node.map("while_unfit")
        if not (months := duration(given, "continues")):
            return None
        if not self._proration():
            fix = "Add prorate: true."
            raise refuse("'while_unfit' needs a prorated component", given.place, fix, "schema")
        return SickPay(months, given.text("source", self.source))

    def _formula(self, node: MapNode, key: str, wanted: Type) -> Formula:
        return self.rules.formulas.compile(node[key], self.names, wanted)

    def _forfeiture(self) -> tuple[Condition, ...]:
        def ground(node: MapNode) -> Condition:
            test = self._formula(node, "if", YES_NO)
            return Condition(test, text(node, "text"), node.text("source", self.source))

        return tuple(all_or_refuse(ground, self.node.maps("forfeited")))

    def _advances(self) -> tuple[Advance, ...]:
        def advance(node: MapNode) -> Advance:
            amount, due = self._formula(node, "amount", MONEY), self._formula(node, "due", YEAR)
            return Advance(amount, due, node.text("source", self.source))

        return tuple(all_or_refuse(advance, self.node.maps("advances")))

    def _instalments(self) -> tuple[Instalment, ...]:
        if "due" not in self.node:
            return ()
        if not isinstance(self.node["due"], ListNode):
            return (Instalment(Fraction(1), self._formula(self.node, "due", YEAR)),)

        def instalment(node: MapNode) -> Instalment:
            share = self._formula(node, "share", PERCENT)
            if share.constant is None or share.constant <= 0:
                fix = "Write a percentage such as 50%."
                raise refuse("an instalment's share must be fixed", share.place, fix, "weights")
            return Instalment(share.constant, self._formula(node, "due", YEAR))

        instalments = all_or_refuse(instalment, self.node.maps("due"))
        if (total := sum(each.share for each in instalments)) != 1:
            message = f"the instalments add up to {show(total, PERCENT)}, not 100%"
            raise refuse(message, self.node["due"].place, "For thirds, write 100% / 3.", "weights")
        return tuple(instalments)

    def _units(self) -> dict[str, Rule]:
        def unit(name: str) -> tuple[str, Rule]:
            wanted, label = _UNITS[name]
            heading = Heading(name, self.source, label)
            return name, self.rules.rule(self.node.map("units")[name], self.names, heading, wanted)

        return dict(all_or_refuse(unit, self.node.map("units").values))
