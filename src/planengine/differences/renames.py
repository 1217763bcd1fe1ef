"""Tells a renamed entry from one removed and another added."""

import re
from collections import Counter
from fractions import Fraction
from itertools import product

from planengine.files.nodes import ListNode, MapNode, Node

_ALIKE_ENOUGH = Fraction(1, 2)
_MOST_CANDIDATES = 2_500


def renames(old: MapNode, new: MapNode) -> dict[str, str]:
    """Old name to new name, for entries that only one side has and that are much alike."""
    removed = {name: _words(old[name]) for name in old.values if name not in new}
    added = {name: _words(new[name]) for name in new.values if name not in old}
    if len(removed) * len(added) > _MOST_CANDIDATES:
        return {}
    scored = [
        (-_likeness(removed[before], added[after]), sorted((before, after)), before, after)
        for before, after in product(removed, added)
        if _kind(old[before]) == _kind(new[after])
    ]
    found: dict[str, str] = {}
    for unlikeness, _, before, after in sorted(scored):
        if -unlikeness >= _ALIKE_ENOUGH and before not in found and after not in found.values():
            found[before] = after
    return found


def _kind(node: Node) -> str:
    return node.text("kind") if isinstance(node, MapNode) else ""


def _words(node: Node) -> Counter[str]:
    if isinstance(node, MapNode):
        return sum(map(_words, node.values.values()), Counter[str]())
    if isinstance(node, ListNode):
        return sum(map(_words, node.items), Counter[str]())
    return Counter(re.findall(r"[\w.%]+|\S", node.text))


def _likeness(one: Counter[str], other: Counter[str]) -> Fraction:
    return Fraction(2 * (one & other).total(), one.total() + other.total() or 1)
