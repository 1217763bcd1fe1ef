"""Compiles what stands beside the components: the maximum, clawback and exit terms."""

from collections.abc import Collection

from planengine.compiler.names import Namespace
from planengine.compiler.rules import Heading, RuleCompiler
from planengine.compiler.texts import duration, statement, text
from planengine.errors import all_or_refuse, refuse, suggest
from planengine.files.nodes import MapNode, Node, Scalar
from planengine.language.declarations import EXIT_REASONS
from planengine.language.plan import Clawback, ExitCase, ExitPayment, Maximum
from planengine.language.rules import Cases, Rule
from planengine.language.types import MONEY
from planengine.language.wording import Text

_LIMIT = Text("Maximum remuneration", "Maximalvergütung")
_LIFT = Text("Rise in the maximum", "Erhöhung der Maximalvergütung")


def named(scalars: list[Scalar], known: Collection[str]) -> tuple[str, ...]:
    """Names of components, each of which must exist and stand once."""

    def check(scalar: Scalar) -> str:
        if scalar.text not in known:
            message = f"there is no component '{scalar.text}'"
            raise refuse(message, scalar.place, suggest(scalar.text, known), "names")
        if next(each for each in scalars if each.text == scalar.text) is not scalar:
            raise refuse(f"'{scalar.text}' stands twice", scalar.place, "Remove one.", "names")
        return scalar.text

    return tuple(all_or_refuse(check, scalars))


def compile_maximum(
    node: MapNode, names: Namespace, rules: RuleCompiler, components: Collection[str]
) -> Maximum:
    source = node.text("source")
    if ("limit" in node) == ("board_limit" in node):
        fix = "Give 'limit' for each member, or 'board_limit' for all together."
        raise refuse("it is unclear whom the maximum covers", node.place, fix, "schema")
    listed = named(node.scalars("cut") + node.scalars("excludes"), components)
    cut = listed[: len(node.scalars("cut"))]

    def amount(given: Node) -> Rule:
        return rules.rule(given, names, Heading("limit", source, _LIMIT), MONEY)

    given = node["limit" if "limit" in node else "board_limit"]
    if isinstance(given, MapNode):
        role = rules.formulas.compile(Scalar("role", given.place), names)
        by_role = Cases(role, rules.by_option(given, role.type.options, amount))
        limit = Rule("limit", by_role, MONEY, given.place, _LIMIT, source)
    else:
        limit = amount(given)
    if "board_limit" in node and getattr(limit.body, "constant", None) is None:
        fix = "Write an amount. 'lift' can raise it for a member's circumstances."
        raise refuse("the board's limit must be a fixed amount", given.place, fix, "types")
    lift = None
    if "lift" in node:
        with_limit = Namespace(names)
        with_limit.provide("limit", limit)
        lift = rules.rule(node["lift"], with_limit, Heading("lift", source, _LIFT), MONEY)
    return Maximum(limit, lift, "board_limit" in node, cut, listed[len(cut) :], source, node.place)


def compile_clawback(node: MapNode, components: Collection[str]) -> Clawback:
    reclaimable = named(node.scalars("components"), components)
    return Clawback(reclaimable, duration(node, "within"), statement(node))


def compile_exit_payment(
    key: Scalar, payments: MapNode, names: Namespace, rules: RuleCompiler
) -> ExitPayment:
    node = payments.map(key.text)
    heading = Heading(key.text).under(node)
    cases = all_or_refuse(lambda case: _exit_case(case, names, rules, heading), node.maps("cases"))
    reasons = [reason for case in cases for reason in case.reasons]
    if twice := next((reason for reason in reasons if reasons.count(reason) > 1), None):
        raise refuse(f"two cases cover '{twice}'", key.place, "Keep it in one.", "names")
    less = None
    if "less" in node:
        (less,) = named([node.scalar("less")], payments.values)
        if "less" in payments.map(less):
            message = f"'{less}' is itself reduced by a set-off"
            raise refuse(message, node["less"].place, "Set off in one direction only.", "cycles")
    label, kind = text(node, "label"), node.text("kind")
    return ExitPayment(key.text, kind, label, heading.source, key.place, tuple(cases), less)


def _exit_case(node: MapNode, names: Namespace, rules: RuleCompiler, heading: Heading) -> ExitCase:
    for one, other in (("amount", "ceiling"), ("reasons", "except")):
        if (one in node) == (other in node):
            message = f"a case needs either '{one}' or '{other}'"
            raise refuse(message, node.place, "Give exactly one of the two.", "schema")
    reasons = [reason.text for reason in node.scalars("reasons")]
    if "except" in node:
        excluded = [reason.text for reason in node.scalars("except")]
        reasons = [reason for reason in EXIT_REASONS if reason not in excluded]
    given = node["amount" if "amount" in node else "ceiling"]
    rule = rules.limited(rules.rule(given, names, heading.under(node), MONEY), node, names)
    return ExitCase(tuple(reasons), rule, "ceiling" in node)
