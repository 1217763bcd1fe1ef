"""Which provisions of a plan read differently in another, sentence by sentence."""

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from planengine.description.describe import describe
from planengine.description.provision import Path, Provision, Sentence, Topic
from planengine.differences.diff import Diff
from planengine.differences.structure import Change
from planengine.files.nodes import ListNode, MapNode, Node
from planengine.language.plan import Plan

# What decides pay comes first.
_TOPIC_ORDER = [
    Topic.MAXIMUM,
    Topic.CRITERIA,
    Topic.COMPONENTS,
    Topic.SHARES,
    Topic.DEFERRAL,
    Topic.CONTRACTS,
    Topic.CLAWBACK,
    *Topic,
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
        """The old and the new sentences that differ. Rules in force are preferred to the rest."""
        old = list(self.old.sentences) if self.old else []
        new = list(self.new.sentences) if self.new else []
        before, after = _lacking(old, new), _lacking(new, old)
        if not (before or after) and [x.text for x in old] != [x.text for x in new]:
            before, after = old, new  # in another order
        if any(not x.is_stated for x in before + after):
            before = [x for x in before if not x.is_stated]
            after = [x for x in after if not x.is_stated]
        # A reading that one plan lacks would bring all its cases along.
        one_has_no_readings = all(x.in_force for x in old) or all(x.in_force for x in new)
        if one_has_no_readings and any(x.in_force for x in before + after):
            before = [x for x in before if x.in_force]
            after = [x for x in after if x.in_force]
        return before, after


@dataclass(frozen=True)
class Amendments:
    found: list[Amendment]
    unplaced: list[Change]  # changes that belong to no provision, such as those of examples


def amendments(result: Diff) -> Amendments:
    """Every change of the files is given to a provision, or listed as unplaced."""
    matcher = _ProvisionMatcher(result)
    found: dict[tuple[int, int], Amendment] = {}
    unplaced = []
    for change in result.changes:
        pairs = matcher.pairs(change)
        for before, after in pairs:
            amendment = found.setdefault((id(before), id(after)), Amendment(before, after))
            amendment.changes.append(change)
        if not pairs:
            unplaced.append(change)
    return Amendments(sorted(found.values(), key=_rank), unplaced)


def _rank(amendment: Amendment) -> int:
    return _TOPIC_ORDER.index(amendment.provision.topic)


class _ProvisionIndex:
    """A plan's provisions, by the paths in its file that they describe."""

    def __init__(self, plan: Plan, result: Diff) -> None:
        readings = {name: x for name, x in result.readings.items() if name in plan.readings}
        provisions = describe(plan, readings=readings).provisions
        self.plan = plan
        self.by_path = {path: each for each in provisions for path in each._paths}

    def paths_using(self, curve: str) -> Iterator[Path]:
        """The paths of the provisions whose rules name the curve."""
        for path in _paths_naming(self.plan.tree, curve, ()):
            owner = _longest_prefix(path, self.by_path)
            if owner and path[0] != "curves":
                yield owner


class _ProvisionMatcher:
    """Finds the old and the new provision that a change belongs to."""

    def __init__(self, result: Diff) -> None:
        old, new = result._plans
        self.old, self.new = _ProvisionIndex(old, result), _ProvisionIndex(new, result)
        renamed = {x._keys: x.old for x in result.changes if x.kind == "renamed" and x.old}
        former = {path: _former_path(path, renamed) for path in self.new.by_path}
        kept = set(former.values())
        dropped = {path: path for path in self.old.by_path if path not in kept}
        # For each provision of either plan, the path that it has or would have in the old one.
        self.old_paths = dropped | former

    def pairs(self, change: Change) -> list[tuple[Provision | None, Provision | None]]:
        return [
            (self.old.by_path.get(self.old_paths[path]), self.new.by_path.get(path))
            for path in dict.fromkeys(self._paths(change))
        ]

    def _paths(self, change: Change) -> list[Path]:
        keys = change._keys
        if keys[0] == "curves" and len(keys) > 1:
            in_old = [path for path in self.old.paths_using(keys[1]) if path in self.old_paths]
            return [*self.new.paths_using(keys[1]), *in_old]
        # The provisions inside what is added or removed, or else the nearest one around it.
        inside = [path for path in self.old_paths if path[: len(keys)] == keys]
        if inside and change.kind != "renamed":
            return inside
        around = _longest_prefix(keys, self.old_paths)
        return [around] if around else []


def _former_path(path: Path, renamed: Mapping[Path, str]) -> Path:
    """`renamed` gives the old name of the last key of a new path."""
    return tuple(renamed.get(path[:length], key) for length, key in enumerate(path, 1))


def _longest_prefix(path: Path, among: Container[Path]) -> Path | None:
    for length in range(len(path), 0, -1):
        if path[:length] in among:
            return path[:length]
    return None


def _paths_naming(node: Node, curve: str, path: Path) -> Iterator[Path]:
    if isinstance(node, MapNode):
        for key, child in node.values.items():
            yield from _paths_naming(child, curve, (*path, key))
    elif isinstance(node, ListNode):
        for child in node.items:
            yield from _paths_naming(child, curve, path)
    elif path[-1] == "curve" and node.text == curve:
        yield path


def _lacking(sentences: Sequence[Sentence], others: Sequence[Sentence]) -> list[Sentence]:
    texts = {each.text for each in others}
    return [each for each in sentences if each.text not in texts]
