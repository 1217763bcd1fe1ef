"""Compiles what stands beside the components: the maximum, clawback, exit terms and rates."""

from collections.abc import Collection
from dataclasses import replace

from planengine.compiler.instalments import InstalmentCompiler, compile_proration
from planengine.compiler.names import Namespace
from planengine.compiler.rules import RuleCompiler, RuleNaming
from planengine.compiler.texts import duration, statement, text
from planengine.errors import all_or_refuse, refuse, suggest
from planengine.files.nodes import MapNode, Node, Scalar
from planengine.language.declarations import EXIT_REASONS
from planengine.language.plan import Clawback, ExchangeRate, ExitCase, ExitPayment, Maximum
from planengine.language.rules import Cases, Rule
from planengine.language.types import MONEY, NUMBER
from planengine.translation import tr

_LIMIT = tr("Maximum remuneration")
_LIFT = tr("Rise in the maximum")


def checked_names(scalars: list[Scalar], known: Collection[str]) -> tuple[str, ...]:
    """Names of components, each of which must exist and stand once."""

    def check(scalar: Scalar) -> str:
        if scalar.text not in known:
            message = tr("there is no component '{}'", scalar.text)
            raise refuse(message, scalar.place, suggest(scalar.text, known), "names")
        if next(each for each in scalars if each.text == scalar.text) is not scalar:
            raise refuse(
                tr("'{}' stands twice", scalar.text), scalar.place, tr("Remove one."), "names"
            )
        return scalar.text

    return tuple(all_or_refuse(check, scalars))


def compile_maximum(
    node: MapNode, names: Namespace, rules: RuleCompiler, components: Collection[str]
) -> Maximum:
    if ("limit" in node) == ("board_limit" in node):
        fix = tr("Give 'limit' for each member, or 'board_limit' for all together.")
        raise refuse(tr("it is unclear whom the maximum covers"), node.place, fix, "schema")
    for key in ("prorate", "changes"):
        if key in node and "board_limit" in node:
            message = tr("'{}' applies to a member's limit, not to the board's", key)
            raise refuse(message, node.keys[key].place, tr("Remove it."), "schema")
    cut = node.scalars("cut")
    excludes = checked_names(cut + node.scalars("excludes"), components)[len(cut) :]
    source = node.text("source")

    def cap(key: Scalar) -> tuple[str, Maximum]:
        inner = node.map("caps").map(key.text)
        covered = checked_names(inner.scalars("of"), components)
        checked_names(inner.scalars("cut"), covered)
        others = tuple(name for name in components if name not in covered)
        naming = RuleNaming("limit", source, key.text).under(inner)
        return key.text, _limit(inner, names, rules, naming, others)

    return replace(
        _limit(node, names, rules, RuleNaming("limit", source, _LIMIT), excludes),
        counts_when_paid=checked_names(node.scalars("counts_when_paid"), components),
        caps=dict(all_or_refuse(cap, node.map("caps").keys.values())),
    )


def _limit(
    node: MapNode,
    names: Namespace,
    rules: RuleCompiler,
    naming: RuleNaming,
    excludes: tuple[str, ...],
) -> Maximum:
    def amount(given: Node) -> Rule:
        return rules.rule(given, names, naming, MONEY)

    given = node["limit" if "limit" in node else "board_limit"]
    if isinstance(given, MapNode):
        role = rules.formulas.compile(Scalar("role", given.place), names)
        by_role = Cases(role, rules.by_option(given, role.type.options, amount))
        limit = Rule("limit", by_role, MONEY, given.place, naming.label, naming.source)
    else:
        limit = amount(given)
    if "board_limit" in node and getattr(limit.body, "constant", None) is None:
        fix = tr("Write an amount. 'lift' can raise it for a member's circumstances.")
        raise refuse(tr("the board's limit must be a fixed amount"), given.place, fix, "types")
    lift = None
    if "lift" in node:
        with_limit = Namespace(names)
        with_limit.provide("limit", limit)
        lift_naming = RuleNaming("lift", naming.source, _LIFT)
        lift = rules.rule(node["lift"], with_limit, lift_naming, MONEY)
    proration = compile_proration(node)
    if proration and node.text("changes") == "first_day":
        message = tr("a prorated limit follows changes by time")
        raise refuse(message, node["changes"].place, tr("Remove 'changes'."), "schema")
    return Maximum(
        limit=limit,
        lift=lift,
        for_board="board_limit" in node,
        cut=tuple(each.text for each in node.scalars("cut")),
        excludes=excludes,
        source=naming.source,
        place=node.place,
        label=naming.label,
        proration=proration,
        follows_changes=bool(proration) or node.text("changes") == "by_time",
        cuts_in_proportion=node.text("cut_in") == "proportion",
    )


def compile_clawback(node: MapNode, components: Collection[str]) -> Clawback:
    return Clawback(
        components=checked_names(node.scalars("components"), components),
        within_years=duration(node, "within"),
        statement=statement(node),
        only_after=checked_names(node.scalars("only_after"), components),
    )


def compile_exit_reasons(node: MapNode) -> dict[str, str]:
    for key in node.keys.values():
        if key.text in (*EXIT_REASONS, "none"):
            message = tr("'{}' is a reason of every plan", key.text)
            raise refuse(message, key.place, tr("Remove it here."), "names")
    return EXIT_REASONS | {name: text(node, name) for name in node.values}


def compile_exit_payment(
    key: Scalar, payments: MapNode, names: Namespace, rules: RuleCompiler, known: Collection[str]
) -> ExitPayment:
    node = payments.map(key.text)
    naming = RuleNaming(key.text).under(node)

    def exit_case(case: MapNode) -> ExitCase:
        return _exit_case(case, names, rules, naming, known)

    cases = all_or_refuse(exit_case, node.maps("cases"))
    reasons = [reason for case in cases for reason in case.reasons]
    twice = next((reason for reason in reasons if reasons.count(reason) > 1), None)
    if twice:
        raise refuse(tr("two cases cover '{}'", twice), key.place, tr("Keep it in one."), "names")
    less = None
    if "less" in node:
        (less,) = checked_names([node.scalar("less")], payments.values)
        if "less" in payments.map(less):
            message = tr("'{}' is itself reduced by a set-off", less)
            raise refuse(
                message, node["less"].place, tr("Set off in one direction only."), "cycles"
            )
    if "due" in node and "paid_over" in node:
        message = tr("'due' and 'paid_over' contradict each other")
        raise refuse(message, node.keys["paid_over"].place, tr("Keep one."), "schema")
    return ExitPayment(
        name=key.text,
        kind=node.text("kind"),
        label=text(node, "label"),
        source=naming.source,
        place=key.place,
        cases=tuple(cases),
        less=less,
        instalments=InstalmentCompiler(rules, names, naming.source).instalments(node),
        paid_over_months=duration(node, "paid_over"),
    )


def _exit_case(
    node: MapNode,
    names: Namespace,
    rules: RuleCompiler,
    naming: RuleNaming,
    known: Collection[str],
) -> ExitCase:
    for one, other in (("amount", "ceiling"), ("reasons", "except")):
        if (one in node) == (other in node):
            message = tr("a case needs either '{}' or '{}'", one, other)
            raise refuse(message, node.place, tr("Give exactly one of the two."), "schema")
    for reason in node.scalars("reasons") + node.scalars("except"):
        if reason.text not in known:
            fix = tr("{} A plan lists its own under exit.reasons.", suggest(reason.text, known))
            raise refuse(
                tr("'{}' is not a reason for leaving", reason.text), reason.place, fix, "names"
            )
    reasons = [reason.text for reason in node.scalars("reasons")]
    if "except" in node:
        excluded = [reason.text for reason in node.scalars("except")]
        reasons = [reason for reason in known if reason not in excluded]
    given = node["amount" if "amount" in node else "ceiling"]
    rule = rules.limited(rules.rule(given, names, naming.under(node), MONEY), node, names)
    return ExitCase(tuple(reasons), rule, "ceiling" in node)


def compile_exchange_rate(
    currency: str, node: MapNode, names: Namespace, rules: RuleCompiler
) -> ExchangeRate:
    if currency == rules.formulas.currency:
        raise refuse(
            tr("{} is the plan's own currency", currency), node.place, tr("Remove it."), "names"
        )
    if ("divide_by" in node) == ("multiply_by" in node):
        fix = tr("Give either 'divide_by' or 'multiply_by'.")
        raise refuse(tr("it is unclear which way this rate goes"), node.place, fix, "schema")
    label = tr("Exchange rate for {}", currency)
    written = node["divide_by" if "divide_by" in node else "multiply_by"]
    rate = rules.rule(written, names, RuleNaming("rate", node.text("source"), label), NUMBER)
    return ExchangeRate(rate, divides="divide_by" in node)
