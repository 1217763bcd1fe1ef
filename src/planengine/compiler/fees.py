"""Writes a supervisory board's fees out as ordinary inputs and rules.

A seat on a committee becomes a term of the contract, and the meetings a yearly count. So whatever
understands a management board's plan understands this one too.
"""

import re
from collections.abc import Callable, Mapping

from planengine.compiler.texts import text
from planengine.errors import InputError, Place, Problems, refuse, suggest
from planengine.files.nodes import ListNode, MapNode, Node, Scalar, as_map
from planengine.language.supervisory import (
    ATTENDANCE_FEE,
    MEETING_DAYS,
    MEETINGS,
    NO_SEAT,
    SEATS,
    WAIVES,
    fee_for,
    has_met,
)
from planengine.translation import Words, say, tr

_FEE_KEYS = {
    "salary": ("fee",),
    "committee": ("fee", "fees", "best", "only_if_met", "started_months"),
    "attendance": ("fee", "per", "share_at_most"),
}
_ALL_FEE_KEYS = {key for keys in _FEE_KEYS.values() for key in keys}
_MOST_MEETINGS = 366
_NUMBER = re.compile(r"[0-9_]+(?:\.[0-9]{1,2})?")
_MULTIPLE = re.compile(r"([0-9]+(?:\.[0-9]+)?) ?[x×]")


def with_fees_as_rules(root: MapNode, is_sound: Callable[..., bool]) -> MapNode:
    """`is_sound` tells whether the part at a path keeps to the schema."""
    problems = Problems()
    components = {
        name: as_map(node)
        for name, node in root.map("components").values.items()
        if is_sound("components", name)
    }
    if root.text("body") != "supervisory":
        _refuse_fees(root, components, problems)
    elif not (is_sound("committees") and is_sound("components")):
        raise InputError  # the schema has said why
    else:
        writer = _FeeWriter(root)
        for name, node in components.items():
            with problems.gathering():
                writer.component(name, node)
        with problems.gathering():
            writer.declare_seats()
        root = writer.root
    problems.raise_if_any()
    return root


def _refuse_fees(root: MapNode, components: Mapping[str, MapNode], problems: Problems) -> None:
    found = [root.keys["committees"]] if "committees" in root else []
    for node in components.values():
        found += [key for key in node.keys.values() if key.text in _ALL_FEE_KEYS]
        if node.text("kind") in ("committee", "attendance"):
            found.append(node.scalar("kind"))
    if found:
        message = tr("'{}' is for a supervisory board's plan", found[0].text)
        problems.add(message, found[0].place, tr("Add body: supervisory at the top."), "schema")


class _FeeWriter:
    def __init__(self, written: MapNode) -> None:
        self.root = _copy(written)
        self.committees = written.map("committees")
        self.seats: dict[str, list[str]] = {}  # by committee, the seats that have a fee
        self.section("components")
        waiver = {"type": "yes_no", "default": "false", "label": tr("Waives the fees")}
        self.declare("contract", WAIVES, waiver, written["body"].place)

    def section(self, name: str) -> MapNode:
        """A copy of that part of the plan, which may be added to."""
        section = self.root.values[name] = _copy(self.root.map(name))
        return section

    def declare(self, section: str, name: str, declaration: object, place: Place) -> None:
        """Add a declaration, unless the plan has its own of that name."""
        if name not in self.root.map(section):
            _put(self.section(section), name, declaration, place)

    def component(self, name: str, written: MapNode) -> None:
        kind, place = written.text("kind"), written.place
        fee_keys = [key for key in written.keys.values() if key.text in _ALL_FEE_KEYS]
        for key in fee_keys:
            if key.text not in _FEE_KEYS.get(kind, ()):
                message = tr("'{}' does not go with kind: {}", key.text, kind)
                raise refuse(message, key.place, tr("Remove it."), "schema")
        if "fee" not in written and "fees" not in written:
            if fee_keys:
                key = fee_keys[0]
                raise refuse(tr("'{}' needs a 'fee'", key.text), key.place, topic="schema")
            return
        if "amount" in written:
            message = tr("'amount' and 'fee' both say what is paid")
            raise refuse(
                message, written.keys["amount"].place, tr("Keep one of the two."), "schema"
            )
        node = self.root.map("components").values[name] = _copy(written)
        if kind == "committee":
            amount: object = self._committee_fees(node)
        elif kind == "attendance":
            amount = self._attendance_fees(name, node)
        else:
            amount = self._by_role(node["fee"])
        _put(node, "amount", amount, place)
        if kind != "attendance" and "prorate" not in node:
            _put(node, "prorate", "true", place)
        if node.flag("started_months"):
            node.values["prorate"] = _node({"by": "started_months"}, place)
        own_condition = f"({node.text('only_if')}) and " if "only_if" in node else ""
        node.keys.setdefault("only_if", Scalar("only_if", place))
        node.values["only_if"] = Scalar(f"{own_condition}not {WAIVES}", place)

    def _committee_fees(self, node: MapNode) -> str:
        for key in node.map("fees").keys.values():
            if key.text not in self.committees:
                message = tr("the plan has no committee '{}'", key.text)
                raise refuse(message, key.place, suggest(key.text, self.committees.keys), "names")
        values = node.values["values"] = _copy(node.map("values"))
        paid = []
        for name in self.committees.keys:
            fee = node.map("fees").values.get(name, node.values.get("fee"))
            if fee is None:
                continue
            rule = self._committee_fee(name, fee)
            if isinstance(fee, Scalar) and fee.text.strip() == "0":
                continue
            if node.flag("only_if_met"):
                label = tr("{} has met in the year", text(self.committees, name))
                self.declare("kpis", has_met(name), {"type": "yes_no", "label": label}, fee.place)
                rule["only_if"] = f"{name} = '{NO_SEAT}' or {has_met(name)}"
            _put(values, fee_for(name), rule, fee.place)
            paid.append(fee_for(name))
        if not paid:
            fix = tr("List them under 'committees' at the top of the plan.")
            raise refuse(tr("no committee has a fee"), node.place, fix, "schema")
        if "best" in node and int(node.text("best")) < len(paid):
            return f"sum_of_largest({node.text('best')}, {', '.join(paid)})"
        return " + ".join(paid)

    def _committee_fee(self, name: str, fee: Node) -> dict[str, object]:
        if isinstance(fee, Scalar):
            cases = dict.fromkeys(SEATS, self._amount(fee))
        else:
            cases = self._cases(as_map(fee))
        for seat in cases.keys() - set(SEATS):
            message = tr("'{}' is not a seat on a committee", seat)
            raise refuse(message, as_map(fee).keys[seat].place, suggest(seat, SEATS), "names")
        if self.seats.setdefault(name, list(cases)) != list(cases):
            message = tr("two components name different seats on {}", name)
            raise refuse(message, fee.place, tr("List the same seats in both."), "schema")
        nothing = self._amount(Scalar("0", fee.place))
        label = tr("Fee for {}", text(self.committees, name))
        return {"label": label, "by": name, "cases": {NO_SEAT: nothing, **cases}}

    def _attendance_fees(self, name: str, node: MapNode) -> str:
        place = node["fee"].place
        if "per" not in node:
            fix = tr("Add per: meeting, or per: day if several on one day count once.")
            raise refuse(tr("it is unclear what this fee is paid for"), place, fix, "schema")
        counted, label = MEETINGS, tr("Meetings attended")
        if node.text("per") == "day":
            counted, label = MEETING_DAYS, tr("Days with a meeting attended")
        count = {"type": "count", "at_most": _MOST_MEETINGS, "label": label}
        self.declare("decisions", counted, count, place)
        values = node.values["values"] = _copy(node.map("values"))
        fee = self._by_role(node["fee"])
        rule = fee if isinstance(fee, dict) else {"formula": fee}
        _put(values, ATTENDANCE_FEE, {"label": tr("Attendance fee"), **rule}, place)
        if "share_at_most" in node:
            others = [f"award.{x}" for x in self.root.map("components").keys if x != name]
            share = node.text("share_at_most")
            # A share of the total, of which the attendance fees themselves are a part.
            cap = f"({' + '.join(others) or '0'}) * ({share}) / (100% - ({share}))"
            _put(node, "cap", cap, node["share_at_most"].place)
        return f"{ATTENDANCE_FEE} * {counted}"

    def _by_role(self, fee: Node) -> Node | dict[str, object]:
        if isinstance(fee, Scalar):
            return self._amount(fee)
        return {"by": "role", "cases": self._cases(as_map(fee))}

    def _cases(self, fees: MapNode) -> dict[str, Scalar]:
        """A fee such as 2x is a multiple of a member's."""
        cases = {name: self._amount(fees.scalar(name)) for name in fees.values}
        for name, fee in cases.items():
            multiple = _MULTIPLE.fullmatch(fee.text.strip())
            if multiple:
                if "member" not in cases or _MULTIPLE.fullmatch(fees.text("member").strip()):
                    message = tr("'{}' needs an amount under 'member' to multiply", multiple[0])
                    raise refuse(message, fee.place, tr("Add it."), "schema")
                cases[name] = Scalar(f"{multiple[1]} * ({cases['member'].text})", fee.place)
        return cases

    def _amount(self, fee: Scalar) -> Scalar:
        """Add the currency to a bare number, so that the formula reads it as money."""
        if not _NUMBER.fullmatch(fee.text.strip()):
            return fee
        return Scalar(f"{fee.text.strip()} {self.root.text('currency')}", fee.place)

    def declare_seats(self) -> None:
        for name, key in self.committees.keys.items():
            if name not in self.seats and self.seats:
                fix = tr("Give it one under 'fees', or 0 if it is not paid.")
                raise refuse(tr("the committee '{}' has no fee", name), key.place, fix, "schema")
            options = [NO_SEAT, *self.seats.get(name, SEATS)]
            label = self.committees[name]
            seat = {"type": "choice", "options": options, "default": NO_SEAT, "label": label}
            self.declare("contract", name, seat, key.place)
        self.declare("labels", NO_SEAT, tr("no seat"), self.root.place)


def _copy(node: MapNode) -> MapNode:
    return MapNode(node.place, dict(node.values), dict(node.keys))


def _put(mapping: MapNode, key: str, value: object, place: Place) -> None:
    mapping.put(Scalar(key, place), _node(value, place))


def _node(value: object, place: Place) -> Node:
    """Plain data as if it stood in the file at `place`."""
    if isinstance(value, Node):
        return value
    if isinstance(value, Words):
        value = {"en": say(value, "en"), "de": say(value, "de")}
    if isinstance(value, list):
        return ListNode(place, [_node(item, place) for item in value])
    if not isinstance(value, dict):
        return Scalar(str(value), place)
    mapping = MapNode(place)
    for key, item in value.items():
        _put(mapping, key, item, place)
    return mapping
