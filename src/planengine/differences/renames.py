"""Tells a renamed entry from one removed and another added."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import product

from quicktions import Fraction

from planengine.files.nodes import ListNode, MapNode, Node, Scalar
from planengine.language.declarations import Input
from planengine.language.formulas import Formula
from planengine.language.plan import Plan
from planengine.language.rules import reachable
from planengine.translation import in_each_language

_WORD = re.compile(r"\w+|\S")
_ALIKE_ENOUGH = Fraction(1, 2)
_MOST_CANDIDATES = 2_500


@dataclass(frozen=True, slots=True)
class RenamedInput:
    """A new input that is used where a removed one was. Only the same label makes it certain."""

    old: str
    new: str
    is_certain: bool


@dataclass(frozen=True)
class Renames:
    """From old names to new ones."""

    components: Mapping[str, str]
    exit_payments: Mapping[str, str]
    inputs: tuple[RenamedInput, ...]

    @property
    def in_formulas(self) -> dict[str, str]:
        awards = {f"award.{old}": f"award.{new}" for old, new in self.components.items()}
        return awards | {each.old: each.new for each in self.inputs}


def find_renames(old: Plan, new: Plan) -> Renames:
    payments = (each.tree.map("exit").map("payments") for each in (old, new))
    components = renames(old.tree.map("components"), new.tree.map("components"))
    return Renames(components, renames(*payments), tuple(_renamed_inputs(old, new)))


def _renamed_inputs(old: Plan, new: Plan) -> Iterator[RenamedInput]:
    before, after = _declared(old), _declared(new)
    removed, added = _only_in(before, after), _only_in(after, before)
    if len(removed) * len(added) > _MOST_CANDIDATES:
        return
    moved = {_short_name(each) for each in (*removed, *added)}
    old_uses, new_uses = _uses(old, moved), _uses(new, moved)
    scored = []
    for one, other in product(removed, added):
        if _sort_of(one) != _sort_of(other):
            continue
        is_certain = bool(_labels(one) & _labels(other))
        if is_certain or not (one.label and other.label):
            likeness = _likeness(old_uses[_short_name(one)], new_uses[_short_name(other)])
            if is_certain:
                likeness += 1  # the same label outweighs any likeness of use
            scored.append((likeness, one.name, other.name))
    for one_name, other_name in _best_pairs(scored).items():
        is_certain = bool(_labels(before[one_name]) & _labels(after[other_name]))
        yield RenamedInput(one_name, other_name, is_certain)


def _only_in(inputs: Mapping[str, Input], others: Mapping[str, Input]) -> list[Input]:
    """The inputs that `others` lacks. A field counts only if `others` has its list."""
    missing = [each for name, each in inputs.items() if name not in others]
    return [each for each in missing if _owner(each.name) in (None, *others)]


def _short_name(declared: Input) -> str:
    """The input's name, without that of its list if it is a field."""
    return declared.name.rpartition(".")[2]


def _declared(plan: Plan) -> dict[str, Input]:
    inputs = [*plan.inputs.values(), *plan.exit_inputs.values()]
    return {x.name: x for each in inputs for x in (each, *each.fields.values())}


def _owner(name: str) -> str | None:
    """The name of the list that a field belongs to. None for any other input."""
    return name.rpartition(".")[0] or None


def _sort_of(declared: Input) -> object:
    return declared.section, declared.type.kind, declared.type.many, _owner(declared.name)


def _labels(declared: Input) -> set[str]:
    return {each.casefold() for each in in_each_language(declared.label) if each}


def _uses(plan: Plan, moved: Collection[str]) -> dict[str, Counter[str]]:
    """For each name, where it stands: what is before it and after it, and under which keys."""
    found: dict[str, Counter[str]] = defaultdict(Counter)
    formulas = {id(x.place) for x in reachable(*plan.rules()) if isinstance(x, Formula)}
    for path, scalar in _scalars(plan.tree, ""):
        words = _WORD.findall(scalar.text) if id(scalar.place) in formulas else []
        blanked = ["?" if word in moved else word for word in words]
        for index, word in enumerate(words):
            if word in moved:
                found[word].update([f"{blanked[:index]}…", f"…{blanked[index + 1 :]}", path])
    return found


def _scalars(node: Node, path: str) -> Iterator[tuple[str, Scalar]]:
    if isinstance(node, MapNode):
        for key, value in node.entries():
            yield path, key  # a curve's threshold
            yield from _scalars(value, f"{path}.{key.text}")
    elif isinstance(node, ListNode):
        for item in node.items:
            yield from _scalars(item, path)
    else:
        yield path, node


def renames(old: MapNode, new: MapNode) -> dict[str, str]:
    """Old name to new name, for entries that only one side has and that are much alike."""
    removed = {name: _words(old[name]) for name in old.values if name not in new}
    added = {name: _words(new[name]) for name in new.values if name not in old}
    if len(removed) * len(added) > _MOST_CANDIDATES:
        return {}
    return _best_pairs(
        (_likeness(removed[before], added[after]), before, after)
        for before, after in product(removed, added)
        if _kind(old[before]) == _kind(new[after])
    )


def _best_pairs(scored: Iterable[tuple[Fraction, str, str]]) -> dict[str, str]:
    found: dict[str, str] = {}
    for likeness, before, after in sorted(scored, key=_likeliest_first):
        if likeness >= _ALIKE_ENOUGH and before not in found and after not in found.values():
            found[before] = after
    return found


def _likeliest_first(scored: tuple[Fraction, str, str]) -> tuple[Fraction, list[str]]:
    """A tie goes by the names, whichever of them is the old one."""
    likeness, before, after = scored
    return -likeness, sorted([before, after])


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
