"""Compiles the shares or options behind an award."""

from collections.abc import Iterator
from dataclasses import replace

from planengine.compiler.names import Namespace
from planengine.compiler.rules import RuleCompiler, RuleNaming
from planengine.compiler.texts import duration
from planengine.errors import Problems, all_or_refuse
from planengine.files.nodes import ListNode, MapNode, Node, Scalar
from planengine.language.components import Units
from planengine.language.rules import Rule
from planengine.language.types import COUNT, DATE, PERCENT, PRICE, YES_NO
from planengine.translation import tr

_RULES = {
    "granted": (COUNT, tr("Number granted")),
    "earned": (COUNT, tr("Number earned")),
    "factor": (PERCENT, tr("Share of the units that is earned")),
    "exercise_price": (PRICE, tr("Exercise price")),
    "exercise_date": (DATE, tr("Exercise date")),
}
_NOT_WITH_A_PRICE = {
    "amount": tr("The amount is the units earned times their price. Remove 'amount', or 'price'."),
    "floor": tr("Put the floor on the price, or on the factor."),
    "while_unfit": tr("Remove it."),
    "earned": tr("Give the share earned as 'factor'."),
}
_NEEDS_A_PRICE = tr("Give 'price' under units, in place of the component's 'amount'.")


def is_priced(component: MapNode) -> bool:
    """Whether the amount is the units times their prices."""
    return any("price" in each for each in (component.map("units"), *_instalments(component)))


def compile_units(component: MapNode, names: Namespace, rules: RuleCompiler) -> Units:
    node, source = component.map("units"), component.text("source")
    _check_keys(component)
    written: dict[str, Node] = {key: node[key] for key in _RULES if key in node}
    if is_priced(component):
        usual = "achievement" if "criteria" in component else "100%"
        written.setdefault("factor", Scalar(usual, node.place))

    def rule(key: str) -> tuple[str, Rule]:
        wanted, label = _RULES[key]
        return key, rules.rule(written[key], names, RuleNaming(key, source, label), wanted)

    found = dict(all_or_refuse(rule, written))
    if is_priced(component) and "only_if" in component:
        gate = rules.formula(component, "only_if", names, YES_NO)
        found["factor"] = replace(found["factor"], only_if=gate)
    return Units(
        rounding=node.text("rounding") or None,
        settled_in=node.text("settled_in"),
        locked_months=_locked_months(node),
        **found,
    )


def _locked_months(units: MapNode) -> int:
    length = duration(units, "locked_for") or 0
    return length if "month" in units.text("locked_for") else 12 * length


def _instalments(component: MapNode) -> list[MapNode]:
    return component.maps("due") if isinstance(component.values.get("due"), ListNode) else []


def _check_keys(component: MapNode) -> None:
    """A key that would have no effect is refused."""
    problems = Problems()
    for owner, key, message, fix in _clashes(component):
        if key in owner:
            problems.add(message, owner.keys[key].place, fix, "schema")
    for owner, key, fix in _needs(component):
        if key not in owner:
            problems.add(tr("with a price, '{}' is needed here", key), owner.place, fix, "schema")
    problems.raise_if_any()


def _clashes(component: MapNode) -> Iterator[tuple[MapNode, str, str, str]]:
    """The keys that must not be there, each with its mapping, the message and the fix."""
    units = component.map("units")
    if units.text("settled_in") != "shares":
        message = tr("'locked_for' needs shares to lock up")
        yield units, "locked_for", message, tr("Add settled_in: shares.")
    elif is_priced(component):
        message = tr("'advances' cannot be set off against shares")
        yield component, "advances", message, tr("Settle in cash.")
    else:
        yield units, "settled_in", tr("'{}' needs a price", "settled_in"), _NEEDS_A_PRICE
    if not is_priced(component):
        yield units, "factor", tr("'{}' needs a price", "factor"), _NEEDS_A_PRICE
        return
    for key, fix in _NOT_WITH_A_PRICE.items():
        owner = units if key == "earned" else component
        yield owner, key, tr("'{}' does not go with a 'price'", key), fix
    if "only_if" in component and isinstance(units.values.get("factor"), MapNode):
        message = tr("'only_if' stands on the component too")
        yield units.map("factor"), "only_if", message, tr("Keep one.")


def _needs(component: MapNode) -> Iterator[tuple[MapNode, str, str]]:
    """The keys that a price calls for, each with its mapping and the fix."""
    if not is_priced(component):
        return
    units = component.map("units")
    fix = tr("Add it under 'units'. For cash that follows a price, give a 'factor'.")
    yield units, "granted", fix
    yield component, "due", tr("Add the day or the year of payment.")
    if "price" not in units:
        for each in _instalments(component):
            yield each, "price", tr("Add one, or give 'price' under 'units' for all instalments.")
