"""A supervisory board's fees, as articles of association word them."""

from collections.abc import Iterator

from planengine.description.provision import Sentence
from planengine.description.rules import RuleDescriber
from planengine.files.nodes import MapNode
from planengine.language.components import Component, PayKind
from planengine.language.formula_words import in_words
from planengine.language.formulas import Formula
from planengine.language.plan import Plan
from planengine.language.rules import Cases, Rule
from planengine.language.supervisory import ATTENDANCE_FEE, NO_SEAT, fee_for
from planengine.translation import Text, joined, listed, tr


def fee_keys(plan: Plan, component: Component) -> MapNode | None:
    """The component's entry in the plan file, if its fees say all that it pays."""
    written = plan.tree.map("components").map(component.name)
    has_fee = "fee" in written or "fees" in written
    return written if has_fee and "values" not in written else None


def fee_sentences(plan: Plan, component: Component, rules: RuleDescriber) -> Iterator[Sentence]:
    written, amount = fee_keys(plan, component), component.amount
    assert written and amount
    if component.kind is PayKind.COMMITTEE:
        yield from map(Sentence, _committees(plan, component, written))
    elif component.kind is PayKind.ATTENDANCE:
        yield from map(Sentence, _attendance(plan, component, written))
    else:
        yield Sentence(tr("For a full year: {}.", _fees(plan, amount)))
    if any(key in written for key in ("only_if", "floor", "cap")):
        yield from rules.sentences(amount)


def _committees(plan: Plan, component: Component, written: MapNode) -> Iterator[str]:
    by_fee: dict[str, list[str]] = {}
    for name, label in plan.committees.items():
        rule = component.values.get(fee_for(name))
        by_fee.setdefault(_fees(plan, rule) if rule else "", []).append(label or name)
    for fees, committees in by_fee.items():
        if fees:
            yield tr("For a full year on {}: {}.", joined(", ", committees), fees)
    unpaid = by_fee.get("")
    if unpaid:
        yield tr("Nothing is paid for: {}.", listed(unpaid))
    if written.text("best") == "1":
        yield tr("At any time, only the best-paid seat counts.")
    elif "best" in written:
        yield tr("At any time, only the {} best-paid seats count.", int(written.text("best")))
    else:
        yield tr("The fees for several seats add up.")
    if written.flag("only_if_met"):
        yield tr("A seat is paid only if its committee has met in the year.")
    if written.flag("started_months"):
        yield tr("A seat is paid in full for each month that it touches.")


def _attendance(plan: Plan, component: Component, written: MapNode) -> Iterator[str]:
    fee = _fees(plan, component.values[ATTENDANCE_FEE])
    if written.text("per") == "day":
        yield tr("For each day on which a meeting is attended: {}.", fee)
    else:
        yield tr("For each meeting that is attended: {}.", fee)
    share = written.text("share_at_most")
    if share:
        in_german = share.replace(".", ",").replace("%", "\u00a0%")
        yield tr("They are at most {} of the member's total for the year.", Text(share, in_german))


def _fees(plan: Plan, rule: Rule) -> str:
    """One amount, or each role's."""
    if isinstance(rule.body, Formula):
        return in_words(rule.body)
    assert isinstance(rule.body, Cases)
    cases = {role: _fees(plan, each) for role, each in rule.body.cases.items() if role != NO_SEAT}
    if len(set(cases.values())) == 1:
        return next(iter(cases.values()))
    return joined("; ", [joined(" ", [plan.label_of(role), fee]) for role, fee in cases.items()])
