"""Every difference between two plan files. They are found first, and grouped second."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import Literal

from planengine.differences.leaves import Leaves
from planengine.differences.renames import find_renames, renames
from planengine.files.nodes import ListNode, MapNode, Node, Scalar
from planengine.language.plan import Plan

ChangeGroup = Literal["pay", "terms", "wording"]

# Mappings of named entries, and how a formula or a list refers to such an entry.
_NAMED = {"values": "", "criteria": "achievement.", "components": "award.", "curves": "curve "}
_INPUTS = {("contract",), ("kpis",), ("decisions",), ("exit", "inputs")}
_WHOLE = {"linear", "ladder", "rows"}  # mappings that are compared as one value
_UNORDERED = {"roles", "options", "one_of", "of", "reasons", "except", "excludes", "components"}
_COMPONENT_LISTS = {"cut", "excludes", "components", "of"}
_WORDS = {"label", "text", "source", "purpose", "method", "reason", "question", "message"}
_WORDING = {"id", "company", "title", "note", "labels", "assumptions", "examples"}
_TERMS = {
    "exit",
    "clawback",
    "requirements",
    "states",
    "departures",
    "approved",
    "board",
    "country",
    "excerpt",
}
_COMPONENT_TERMS = {"due", "advances", "form", "units", "kind"}
_STATED_FACTS = {"shares", "tolerance", "first", "longest"}


@dataclass(frozen=True, slots=True)
class Change:
    path: str
    kind: Literal["changed", "added", "removed", "renamed"]
    group: ChangeGroup
    old: str | None
    new: str | None
    old_clause: str
    new_clause: str
    old_line: int | None
    new_line: int | None
    _keys: tuple[str, ...] = field(repr=False)  # of the path; a key may hold a dot

    @property
    def clauses(self) -> str:
        return " → ".join(dict.fromkeys(filter(None, (self.old_clause, self.new_clause))))


@dataclass(frozen=True)
class _Position:
    """Where the comparison stands in both trees, with the clauses and renames that hold there."""

    path: tuple[str, ...] = ()
    old_clause: str = ""
    new_clause: str = ""
    renamed: Mapping[str, str] = field(default_factory=dict)

    @property
    def key(self) -> str:
        return self.path[-1] if self.path else ""

    def into(self, key: str, old: Node | None, new: Node | None) -> "_Position":
        clauses = _clause(old, self.old_clause), _clause(new, self.new_clause)
        return _Position((*self.path, key), *clauses, self.renamed)


def structural_changes(old: Plan, new: Plan) -> list[Change]:
    inputs = {each.old: each.new for each in find_renames(old, new).inputs if "." not in each.old}
    return list(
        _Comparison(old, new, inputs).compare(old.tree, new.tree, _Position(renamed=inputs))
    )


class _Comparison:
    def __init__(self, old: Plan, new: Plan, renamed_inputs: Mapping[str, str]) -> None:
        self.old, self.new = Leaves(old), Leaves(new)
        self.renamed_inputs = renamed_inputs
        components = (*old.components.values(), *new.components.values())
        self.flags = {*old.statements.flags, *new.statements.flags}
        # The components whose dates and units bear on amounts, through instalments or the maximum.
        self.timed = {each.name for each in components if each.is_graded}
        for maximum in filter(None, (old.maximum, new.maximum)):
            self.timed.update(maximum.counts_when_paid)

    def compare(self, old: Node | None, new: Node | None, position: _Position) -> Iterator[Change]:
        old, new = _in_long_form(old, new), _in_long_form(new, old)
        if len(position.path) == 1:  # a section that one side lacks is compared entry by entry
            old, new = _or_empty(old, new), _or_empty(new, old)
        if isinstance(old, MapNode) and isinstance(new, MapNode) and position.key not in _WHOLE:
            yield from self._mappings(old, new, position)
        elif isinstance(old, ListNode) and isinstance(new, ListNode) and _holds_mappings(old, new):
            yield from self._lists(old, new, position)
        elif old is None or new is None or not self._agree(old, new, position):
            yield self._change(old, new, position)

    def _mappings(self, old: MapNode, new: MapNode, position: _Position) -> Iterator[Change]:
        in_scope = dict(position.renamed)
        for key, prefix in _NAMED.items():
            before, after = old.values.get(key), new.values.get(key)
            if isinstance(before, MapNode) and isinstance(after, MapNode):
                found = renames(before, after)
                in_scope |= {prefix + was: prefix + now for was, now in found.items()}
        position = replace(position, renamed=in_scope)
        former = {after: before for before, after in self._renames(old, new, position).items()}
        not_renamed = [name for name in old.values if name not in former.values()]
        for name in dict.fromkeys([*new.values, *not_renamed]):
            before, after = old.values.get(former.get(name, name)), new.values.get(name)
            inner = position.into(name, before, after)
            if name in former:
                change = self._change(old.keys[former[name]], new.keys[name], inner)
                group: ChangeGroup = "terms" if position.path in _INPUTS else "wording"
                yield replace(change, kind="renamed", group=group)
            yield from self.compare(before, after, inner)

    def _renames(self, old: MapNode, new: MapNode, position: _Position) -> Mapping[str, str]:
        if position.path in _INPUTS:
            return {before: x for before, x in self.renamed_inputs.items() if before in old}
        if position.key in _NAMED or position.path == ("exit", "payments"):
            return renames(old, new)
        return {}

    def _lists(self, old: ListNode, new: ListNode, position: _Position) -> Iterator[Change]:
        """Items that the other side has too, wherever they stand, are no change."""
        before = [self.old.meaning(item, position.renamed) for item in old.items]
        after = [self.new.meaning(item, {}) for item in new.items]
        pairs = zip_longest(_unmatched(before, after), _unmatched(after, before))
        for old_index, new_index in pairs:
            one = None if old_index is None else old.items[old_index]
            other = None if new_index is None else new.items[new_index]
            number = max(index for index in (old_index, new_index) if index is not None) + 1
            yield from self.compare(one, other, position.into(str(number), one, other))

    def _agree(self, old: Node, new: Node, position: _Position) -> bool:
        if position.key == "source" and not self.old.is_formula(old):
            # A clause is no number: 4.10 is not 4.1.
            return self.old.written(old) == self.new.written(new)
        before, after = self.old.meaning(old, position.renamed), self.new.meaning(new, {})
        if position.key == "curve" and f"curve {before}" in position.renamed:
            return position.renamed[f"curve {before}"] == f"curve {after}"
        if isinstance(before, tuple) and isinstance(old, ListNode) and isinstance(after, tuple):
            if position.key in _COMPONENT_LISTS:
                named = (position.renamed.get(f"award.{name}", name) for name in before)
                before = tuple(name.removeprefix("award.") for name in map(str, named))
            if position.key in _UNORDERED:
                return set(before) == set(after)
        return before == after

    def _change(self, old: Node | None, new: Node | None, position: _Position) -> Change:
        is_formula = self.old.is_formula(old) or self.new.is_formula(new)
        both_sides = old is not None and new is not None
        group = _group(position.path, is_formula, self.timed, both_sides)
        is_flag = position.path[0] == "states" and ".".join(position.path[1:]) in self.flags
        return Change(
            path=".".join(position.path),
            kind=_kind_of_change(old, new),
            group="terms" if is_flag else group,
            old=None if old is None else self.old.readable(old),
            new=None if new is None else self.new.readable(new),
            old_clause=position.old_clause,
            new_clause=position.new_clause,
            old_line=None if old is None else old.place.line,
            new_line=None if new is None else new.place.line,
            _keys=position.path,
        )


def _kind_of_change(old: Node | None, new: Node | None) -> Literal["added", "removed", "changed"]:
    if old is None:
        return "added"
    return "removed" if new is None else "changed"


def _clause(node: Node | None, outer: str) -> str:
    own = node.values.get("source") if isinstance(node, MapNode) else None
    return own.text if isinstance(own, Scalar) else outer


def _in_long_form(node: Node | None, other: Node | None) -> Node | None:
    """A bare formula or text as a mapping, if the other side writes it as one."""
    if isinstance(node, Scalar) and isinstance(other, MapNode):
        for key in other.values.keys() & {"formula", "en"}:
            return MapNode(node.place, {key: node}, {key: other.keys[key]})
    return node


def _or_empty(node: Node | None, other: Node | None) -> Node | None:
    """An empty mapping in place of a section that only the other side has."""
    if node is None and isinstance(other, MapNode) and "en" not in other:
        return MapNode(other.place)
    return node


def _holds_mappings(*lists: ListNode) -> bool:
    return any(isinstance(item, MapNode) for each in lists for item in each.items)


def _unmatched(items: list[Hashable], others: list[Hashable]) -> list[int]:
    seen: Counter[Hashable] = Counter(others)
    left = []
    for index, item in enumerate(items):
        seen[item] -= 1
        if seen[item] < 0:
            left.append(index)
    return left


def _group(
    path: tuple[str, ...], is_formula: bool, timed: Collection[str], both_sides: bool
) -> ChangeGroup:
    """Whatever is not known to be wording or terms counts as pay."""
    keys = path[:-1] if path[-1] in ("en", "de") else path
    is_a_name = len(keys) < 2 or keys[:-1] in _INPUTS or keys[-2] in _NAMED
    if path[0] in _WORDING or (keys[-1] in _WORDS and not is_a_name and not is_formula):
        return "wording"
    is_a_choice = path[0] == "readings" and "choices" in path
    is_a_statement = path[0] == "states" and _STATED_FACTS.isdisjoint(path)
    if both_sides and (is_a_choice or is_a_statement):
        return "wording"
    is_component_term = path[0] == "components" and not _COMPONENT_TERMS.isdisjoint(path[2:3])
    if is_component_term and path[1] in timed and path[2] in ("due", "advances", "units"):
        return "pay"
    return "terms" if path[0] in _TERMS or is_component_term else "pay"
