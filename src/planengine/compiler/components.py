"""Compiles one component of pay."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from planengine.compiler.instalments import InstalmentCompiler, compile_proration
from planengine.compiler.names import Namespace
from planengine.compiler.rules import RuleCompiler, RuleNaming, named_rules
from planengine.compiler.texts import duration, text
from planengine.compiler.units import compile_units, is_priced
from planengine.errors import Problems, all_or_refuse, refuse
from planengine.files.nodes import MapNode, Scalar
from planengine.language.components import (
    Advance,
    Component,
    Instalment,
    PayKind,
    SickPay,
    Units,
)
from planengine.language.formulas import Formula
from planengine.language.rules import Builtin, Rule
from planengine.language.types import DATE, MONEY, PERCENT, YEAR, YES_NO, Type
from planengine.translation import tr

_TARGET = tr("Target amount")
_ACHIEVEMENT = tr("Achievement")
_MALUS = tr("Malus")


def _percent() -> Type:
    return PERCENT


class ComponentCompiler:
    def __init__(self, key: Scalar, node: MapNode, outer: Namespace, rules: RuleCompiler) -> None:
        self.key, self.node, self.rules = key, node, rules
        self.names = Namespace(outer)
        self.source = node.text("source")
        self.period = duration(node, "period") or 1
        self.timing = InstalmentCompiler(rules, self.names, self.source)

    def compile(self) -> Component:
        node, problems = self.node, Problems()
        self._declare(problems)
        parts: dict[str, Any] = {"values": named_rules(node.map("values"), self.names, problems)}
        builders: dict[str, Callable[[], Any]] = {
            "target": partial(self._declared_rule, "target"),
            "achievement": partial(self._declared_rule, "achievement"),
            "amount": self._amount,
            "granted_if": partial(self.rules.formula, node, "granted_if", self.names, YES_NO),
            "forfeiture": partial(self.timing.grounds, node),
            "malus": self._malus,
            "advances": self._advances,
            "instalments": self._instalments,
            "units": partial(compile_units, node, self.names, self.rules),
            "sick_pay": self._sick_pay,
        }
        for name, build in builders.items():
            with problems.gathering():
                parts[name] = build()
        with problems.gathering():
            parts["cap"] = self._cap(parts.get("amount"))
        problems.raise_if_any()
        self._check_days(parts["instalments"], parts["units"])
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
            proration=compile_proration(node),
            keeps_paid_instalments=node.text("paid_instalments") == "kept",
            **parts,
        )

    def _declare(self, problems: Problems) -> None:
        node, names = self.node, self.names
        for name, type_ in (("period", YEAR.listed()), ("final_year", YEAR), ("period_end", DATE)):
            names.provide(name, Builtin(name, type_, self.period))
        self.rules.declare(node.map("values"), names, self.source, problems)
        if "target" in node:
            names.defer("target", self._target)
        if "criteria" in node:
            names.defer("achievement", self._achievement, _percent)
        for name, criterion in node.map("criteria").values.items():
            build = partial(self.rules.criterion, name, criterion, names, self.source)
            names.defer(f"achievement.{name}", build, _percent)

    def _rule(self, key: str, label: str, wanted: Type) -> Rule:
        naming = RuleNaming(key, self.source, label)
        return self.rules.rule(self.node[key], self.names, naming, wanted)

    def _target(self) -> Rule:
        return replace(self._rule("target", _TARGET, MONEY), is_fixed_at_grant=True)

    def _declared_rule(self, name: str) -> Rule | None:
        rule = self.names.resolve(name, self.key.place) if name in self.names else None
        return rule if isinstance(rule, Rule) else None

    def _achievement(self) -> Rule:
        def criterion(key: Scalar) -> Rule:
            rule = self._declared_rule(f"achievement.{key.text}")
            assert rule
            return rule

        criteria = self.node.map("criteria")
        body = self.rules.weighted(criteria, self.names, criterion)
        return Rule("achievement", body, PERCENT, criteria.place, _ACHIEVEMENT, self.source)

    def _cap(self, amount: Rule | None) -> Formula | None:
        if is_priced(self.node):
            return self.rules.formula(self.node, "cap", self.names, MONEY)
        return amount.cap if amount else None

    def _amount(self) -> Rule | None:
        node = self.node
        if is_priced(node):
            return None
        if "amount" not in node and not ("target" in node and "criteria" in node):
            fix = tr("Give 'amount', or 'target' together with 'criteria'.")
            raise refuse(
                tr("it is unclear what '{}' pays", self.key.text), self.key.place, fix, "schema"
            )
        written = node.values.get("amount", Scalar("target * achievement", self.key.place))
        naming = RuleNaming(self.key.text, self.source, text(node, "label"))
        rule = self.rules.rule(written, self.names, naming, MONEY)
        return self.rules.limited(rule, node, self.names)

    def _malus(self) -> Rule | None:
        return self._rule("malus", _MALUS, PERCENT) if "malus" in self.node else None

    def _sick_pay(self) -> SickPay | None:
        given = self.node.map("while_unfit")
        months = duration(given, "continues")
        if not months:
            return None
        if not compile_proration(self.node):
            fix = tr("Add prorate: true.")
            raise refuse(tr("'while_unfit' needs a prorated component"), given.place, fix, "schema")
        return SickPay(months, given.text("source", self.source))

    def _advances(self) -> tuple[Advance, ...]:
        def advance(node: MapNode) -> Advance:
            amount = self.rules.formulas.compile(node["amount"], self.names, MONEY)
            return Advance(amount, self.timing.due(node["due"]), node.text("source", self.source))

        return tuple(all_or_refuse(advance, self.node.maps("advances")))

    def _instalments(self) -> tuple[Instalment, ...]:
        return self.timing.instalments(self.node, self.node.map("units").values.get("price"))

    def _check_days(self, instalments: tuple[Instalment, ...], units: Units) -> None:
        undated = [each.due.place for each in instalments if each.due.type != DATE]
        if instalments and not undated:
            return
        place = undated[0] if undated else self.key.place
        fix = tr("Write one such as date(year + 1, 3, 31).")
        if self.node.text("paid_instalments") == "kept":
            message = tr("what is kept turns on the day of payment, so 'due' needs a date")
            raise refuse(message, place, fix, "types")
        if units.locked_months % 12:
            raise refuse(tr("for a lock-up in months, 'due' needs a date"), place, fix, "types")
