"""Which provisions of a plan read differently in another, sentence by sentence."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from planengine.description.describe import describe
from planengine.description.provision import Path, Provision, Sentence, Topic
from planengine.differences.diff import Diff
from planengine.differences.structure import Change
from planengine.files.nodes import ListNode, MapNode, Node
from planengine.language.plan import Plan

# What decides pay comes first.
_BY_WEIGHT = [
    *(Topic.MAXIMUM, Topic.CRITERIA, Topic.COMPONENTS, Topic.SHARES),
    *(Topic.DEFERRAL, Topic.CONTRACTS, Topic.CLAWBACK),
]


@dataclass
class Amendment:
    """A provision that the files change. One side is None if it is new, or gone."""

    old: Provision | None
    new: Provision | None
    changes: list[Change] = field(default_factory=list)

    @property
    def provision(self) -> Provision:
        either = self.new or self.old
        assert either
        return either

    @property
    def is_wording(self) -> bool:
        return all(each.group == "wording" for each in self.changes)

    def sentences(self) -> tuple[list[Sentence], list[Sentence]]:
        """Those before and after that differ: the rules in force, or failing that, any."""
        old, new = (list(each.sentences) if each else [] for each in (self.old, self.new))
        before, after = _lacking(old, new), _lacking(new, old)
        if not (before or after) and [x.text for x in old] != [x.text for x in new]:
            before, after = old, new  # in another order
        made = [[x for x in side if not x.is_stated] for side in (before, after)]
        if any(made):
            before, after = made
        # A reading that one plan lacks would bring all its cases along.
        if not all(any(not x.in_force for x in side) for side in (old, new)):
            in_force = [[x for x in side if x.in_force] for side in (before, after)]
            before, after = in_force if any(in_force) else (before, after)
        return before, after


@dataclass(frozen=True)
class Amendments:
    found: list[Amendment]
    unplaced: list[Change]  # those that belong to no provision, such as examples


def amendments(result: Diff) -> Amendments:
    """Every change of the files is given to a provision, or listed as unplaced."""
    old, new = (_Index(plan, result) for plan in result._plans)
    found: dict[tuple[int, int], Amendment] = {}
    unplaced = []
    for change in result.changes:
        pairs = list(_pairs(change, result.changes, old, new))
        for before, after in pairs:
            amendment = found.setdefault((id(before), id(after)), Amendment(before, after))
            amendment.changes.append(change)
        if not pairs:
            unplaced.append(change)
    order = [*_BY_WEIGHT, *Topic]
    return Amendments(
        sorted(found.values(), key=lambda x: order.index(x.provision.topic)), unplaced
    )


class _Index:
    def __init__(self, plan: Plan, result: Diff) -> None:
        readings = {name: x for name, x in result.readings.items() if name in plan.readings}
        provisions = describe(plan, readings=readings).provisions
        self.plan = plan
        self.by_path = {path: each for each in provisions for path in each._paths}

    def using(self, curve: str) -> Iterator[Path]:
        """The provisions whose rules name the curve."""
        for path in _naming(self.plan.tree, curve, ()):
            if path[0] != "curves" and (owner := self.owner(path)):
                yield owner

    def owner(self, path: Path) -> Path | None:
        return next((path[:n] for n in range(len(path), 0, -1) if path[:n] in self.by_path), None)


def _pairs(
    change: Change, changes: Sequence[Change], old: _Index, new: _Index
) -> Iterator[tuple[Provision | None, Provision | None]]:
    renamed = {x._keys: x.old for x in changes if x.kind == "renamed" and x.old}

    def as_old(path: Path) -> Path:
        return tuple(renamed.get(path[: n + 1], key) for n, key in enumerate(path))

    in_old = {path: path for path in old.by_path if path not in map(as_old, new.by_path)}
    known = {**in_old, **{path: as_old(path) for path in new.by_path}}
    keys = change._keys
    if keys[0] == "curves" and len(keys) > 1:
        paths = [*new.using(keys[1]), *(x for x in old.using(keys[1]) if x in known)]
    else:
        # The provisions inside what is added or removed, or else the nearest one around it.
        paths = [path for path in known if path[: len(keys)] == keys]
        around = [keys[:n] for n in range(len(keys), 0, -1) if keys[:n] in known]
        paths = paths if change.kind != "renamed" and paths else around[:1]
    for path in dict.fromkeys(paths):
        yield old.by_path.get(known[path]), new.by_path.get(path)


def _naming(node: Node, curve: str, path: Path) -> Iterator[Path]:
    if isinstance(node, MapNode):
        for key, child in node.values.items():
            yield from _naming(child, curve, (*path, key))
    elif isinstance(node, ListNode):
        for child in node.items:
            yield from _naming(child, curve, path)
    elif path[-1] == "curve" and node.text == curve:
        yield path


def _lacking(sentences: Sequence[Sentence], others: Sequence[Sentence]) -> list[Sentence]:
    texts = {each.text for each in others}
    return [each for each in sentences if each.text not in texts]
