"""Compiles rules: a formula, or a mapping that adds a curve, cases, criteria or limits."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from quicktions import Fraction

from planengine.algebra.expressions import ONE, ZERO
from planengine.algebra.values import as_fraction
from planengine.compiler.curves import CurveCompiler
from planengine.compiler.formulas import FormulaCompiler, agreed, fitted
from planengine.compiler.names import Namespace
from planengine.compiler.texts import text
from planengine.errors import InputError, Problems, all_or_refuse, refuse, suggest
from planengine.files.nodes import MapNode, Node, Scalar, as_map, as_scalar
from planengine.language.declarations import Input
from planengine.language.formulas import Formula
from planengine.language.rules import Body, Builtin, Cases, Criterion, EachGoal, Rule, Weighted
from planengine.language.types import MONEY, PERCENT, QUANTITIES, YEAR, YES_NO, Kind, Type
from planengine.language.wording import Shown
from planengine.translation import tr

_NEARLY = Fraction(2, 100)

_BODIES = ("formula", "curve", "cases", "criteria")
_COMPANIONS = {"measure": "curve", "curve": "measure", "by": "cases", "cases": "by"}


@dataclass(frozen=True)
class RuleNaming:
    """What a rule is called and where it comes from, unless it says so itself."""

    name: str
    source: str = ""
    label: str = ""

    def under(self, node: MapNode) -> "RuleNaming":
        label = text(node, "label") or self.label
        return RuleNaming(self.name, node.text("source", self.source), label)


class RuleCompiler:
    def __init__(self, currency: str, curves: Mapping[str, Node | None]) -> None:
        self.formulas = FormulaCompiler(currency)
        self._curves = curves  # None stands for one whose fault has been reported

    def formula(
        self, node: MapNode, key: str, names: Namespace, wanted: Type | None
    ) -> Formula | None:
        return self.formulas.compile(node[key], names, wanted) if key in node else None

    def rule(
        self, node: Node, names: Namespace, naming: RuleNaming, wanted: Type | None = None
    ) -> Rule:
        if isinstance(node, Scalar):
            formula = self.formulas.compile(node, names, wanted)
            return Rule(naming.name, formula, formula.type, node.place, naming.label, naming.source)
        node = as_map(node)
        naming = naming.under(node)
        body, type_ = self._body(node, names, naming, wanted)
        if wanted:
            type_ = fitted(type_, wanted, node.place)
        rule = Rule(naming.name, body, type_, node.place, naming.label, naming.source)
        return self._with_opening(self.limited(rule, node, names), node, names)

    def _with_opening(self, rule: Rule, node: MapNode, names: Namespace) -> Rule:
        if "opening" not in node:
            if "first_year" in node:
                fix = tr("Add the value before that year, such as opening: 0.")
                raise refuse(
                    tr("'first_year' needs 'opening' beside it"), node.place, fix, "schema"
                )
            return rule
        return replace(
            rule,
            opening=self.formula(node, "opening", names, rule.type),
            first_year=self.formula(node, "first_year", names, YEAR),
        )

    def _type_of_opening(self, node: MapNode, names: Namespace) -> Type:
        type_ = self.formulas.compile(node["opening"], names).type
        return MONEY if type_.kind is Kind.BARE else type_

    def limited(self, rule: Rule, node: MapNode, names: Namespace) -> Rule:
        """`rule` with the condition, floor, cap and rounding that `node` gives it."""
        keys = [key for key in ("only_if", "floor", "cap", "round_to") if key in node]
        if keys and (rule.type.many or rule.type.kind not in QUANTITIES):
            message = tr("'{}' does not apply to {}", keys[0], rule.type)
            raise refuse(message, node.keys[keys[0]].place, tr("Use a formula instead."), "types")
        for key in keys:
            if getattr(rule, key):
                message = tr("'{}' stands both here and inside the amount", key)
                raise refuse(message, node.keys[key].place, tr("Keep one of the two."), "schema")

        def formula(key: str) -> tuple[str, Formula]:
            wanted = YES_NO if key == "only_if" else rule.type
            return key, self.formulas.compile(node[key], names, wanted)

        given = dict(all_or_refuse(formula, keys))
        return replace(
            rule,
            only_if=given.get("only_if", rule.only_if),
            floor=given.get("floor", rule.floor),
            cap=given.get("cap", rule.cap),
            round_to=given.get("round_to", rule.round_to),
        )

    def declare(self, values: MapNode, names: Namespace, source: str, problems: Problems) -> None:
        """Make named values known, to be compiled when first used."""
        for key, node in values.entries():
            with problems.gathering():
                names.claim(key.text, key.place)
                build = partial(self.rule, node, names, RuleNaming(key.text, source))
                if isinstance(node, MapNode) and "opening" in node:
                    names.defer(key.text, build, partial(self._type_of_opening, node, names))
                else:
                    names.defer(key.text, build)

    def criterion(self, name: str, node: Node, names: Namespace, source: str) -> Rule:
        return self.rule(node, names, RuleNaming(name, source), PERCENT)

    def weighted(
        self, node: MapNode, names: Namespace, rule_of: Callable[[Scalar], Rule]
    ) -> Weighted:
        def criterion(key: Scalar) -> Criterion:
            details = node.map(key.text)
            weight = self.formula(details, "weight", names, PERCENT)
            if weight is None and len(node.values) > 1:
                fix = tr("Add a weight such as weight: 50%.")
                raise refuse(tr("'{}' has no weight", key.text), key.place, fix, "weights")
            purpose, method = text(details, "purpose"), text(details, "method")
            return Criterion(rule_of(key), weight, details.text("nature"), purpose, method)

        problems = Problems()
        criteria = problems.each(criterion, node.keys.values())
        constants = [each.weight.constant if each.weight else ONE for each in criteria]
        weights = [as_fraction(each) for each in constants if each is not None]
        if len(weights) == len(node.keys) and sum(weights) != 1:
            message = tr("the weights add up to {}, not 100%", Shown(sum(weights, ZERO), PERCENT))
            problems.add(message, node.place, how_to_add_up(weights), "weights")
        problems.raise_if_any()
        return Weighted(tuple(criteria))

    def _body(
        self, node: MapNode, names: Namespace, naming: RuleNaming, wanted: Type | None
    ) -> tuple[Body, Type]:
        if "for_each" in node:
            return self._each_goal(node, names, naming, wanted)
        match _kind_of_body(node):
            case "formula":
                formula = self.formulas.compile(node["formula"], names, wanted)
                return formula, formula.type
            case "cases":
                compile_case = partial(self.rule, names=names, naming=naming, wanted=wanted)
                return self._cases(node, names, compile_case)
            case "curve":
                return self._on_curve(node, node["curve"], names, naming)
        inner = node.map("criteria")

        def criterion(key: Scalar) -> Rule:
            return self.criterion(key.text, inner[key.text], names, naming.source)

        return self.weighted(inner, names, criterion), PERCENT

    def _each_goal(
        self, node: MapNode, names: Namespace, naming: RuleNaming, wanted: Type | None
    ) -> tuple[Body, Type]:
        goals = self.formulas.compile(node["for_each"], names)
        lists = [each for each in goals.references if isinstance(each, Input) and each.is_goals]
        if not (lists and goals.type.many and goals.type.kind is Kind.RECORD):
            fix = tr("Name an input with type: goals.")
            raise refuse(tr("'for_each' needs a list of goals"), goals.place, fix, "types")
        inner = Namespace(names)
        inner.provide("goal", Builtin("goal", goals.type.listed(False)))
        rest = {key: value for key, value in node.values.items() if key != "for_each"}
        body, type_ = self._body(replace(node, values=rest), inner, naming, wanted)
        rule = Rule(naming.name, body, type_, node.place, naming.label, naming.source)
        return EachGoal(goals, rule), agreed([(type_, node.place)])

    def _on_curve(
        self, rule: MapNode, curve: Node, names: Namespace, naming: RuleNaming
    ) -> tuple[Body, Type]:
        shape = self._named_curve(curve) if isinstance(curve, Scalar) else as_map(curve)
        if "cases" not in shape or "by" not in shape:
            return CurveCompiler(self.formulas, names).compile(rule, shape)

        def case(node: Node) -> Rule:
            source = as_map(node).text("source", naming.source)
            body, type_ = self._on_curve(rule, as_map(node), names, naming)
            return Rule(naming.name, body, type_, node.place, naming.label, source)

        return self._cases(shape, names, case)

    def _named_curve(self, name: Scalar) -> MapNode:
        if name.text not in self._curves:
            fix = suggest(name.text, self._curves)
            raise refuse(tr("unknown curve '{}'", name.text), name.place, fix, "names")
        curve = self._curves[name.text]
        if curve is None:
            raise InputError
        return as_map(curve)

    def _cases(
        self, node: MapNode, names: Namespace, compile_case: Callable[[Node], Rule]
    ) -> tuple[Body, Type]:
        by = self.formulas.compile(as_scalar(node["by"]), names)
        if by.type.kind is not Kind.CHOICE or by.type.many:
            fix = tr("Name a reading, a choice or role. For yes or no, use if().")
            raise refuse(tr("'by' needs a choice, not {}", by.type), by.place, fix, "types")
        cases = self.by_option(node.map("cases"), by.type.options, compile_case)
        return Cases(by, cases), agreed([(case.type, case.place) for case in cases.values()])

    def by_option(
        self, cases: MapNode, options: tuple[str, ...], compile_case: Callable[[Node], Rule]
    ) -> dict[str, Rule]:
        problems = Problems()
        for key in cases.keys.values():
            if key.text not in (*options, "otherwise"):
                message = tr("unknown case '{}'", key.text)
                problems.add(message, key.place, suggest(key.text, options), "names")
        missing = [option for option in options if option not in cases]
        if missing and "otherwise" not in cases and not problems.found:
            fix = tr("Add each, or one case named 'otherwise'.")
            problems.add(tr("no case for {}", ", ".join(missing)), cases.place, fix, "names")
        rules = {}
        for option, node in cases.values.items():
            with problems.gathering():
                rules[option] = compile_case(node)
        problems.raise_if_any()
        return {option: rules.get(option) or rules["otherwise"] for option in options}


def _kind_of_body(node: MapNode) -> str:
    for key, companion in _COMPANIONS.items():
        if key in node and companion not in node:
            message = tr("'{}' needs '{}' beside it", key, companion)
            raise refuse(message, node.keys[key].place, tr("Add it, or use 'formula'."), "schema")
    bodies = [body for body in _BODIES if body in node]
    if len(bodies) != 1:
        fix = tr("Give exactly one of: formula; measure and curve; by and cases; criteria.")
        raise refuse(tr("it is unclear how this is worked out"), node.place, fix, "schema")
    return bodies[0]


def how_to_add_up(shares: Sequence[Fraction]) -> str:
    """The advice for weights or instalments that do not come to 100%."""
    has_thirds = any(
        abs(3 * each - 1) <= _NEARLY or abs(3 * each - 2) <= _NEARLY for each in shares
    )
    if has_thirds and abs(sum(shares, ZERO) - 1) <= _NEARLY:
        return tr("For thirds, write 100% / 3.")
    return tr("Change them so that they add up to 100%.")


def named_rules(values: MapNode, names: Namespace, problems: Problems) -> dict[str, Rule]:
    """Compile declared values, whether anything uses them or not."""
    rules = {}
    for key in values.keys.values():
        if key.text in names:
            with problems.gathering():
                target = names.resolve(key.text, key.place)
                if isinstance(target, Rule):
                    rules[target.name] = target
    return rules
