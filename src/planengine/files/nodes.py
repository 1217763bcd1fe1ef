"""The tree that every file is read into. Values stay text until their type is known."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TypeAlias

from planengine.errors import Place, refuse
from planengine.translation import tr

NOT_AVAILABLE = {"n/a", "n.a.", "n. a.", "na", "nan", "null", "k.a.", "k. a.", "tbd"}
NOT_AVAILABLE |= {"#n/a", "#nv", "-", "--", "–", "—"}


@dataclass(frozen=True, slots=True)
class Notation:
    """What a value's surroundings say about how it is written."""

    is_stored: bool = False  # written by a program, with a decimal point
    decimal: str = ""  # the mark that its column shows to be the decimal mark
    grouping: str = ""  # the mark that its column shows to separate thousands
    likely_decimal: str = ""  # going by the rest of the table, or by its separator
    day_first: bool | None = None  # in dates such as 04/01/2026
    unit: str = ""  # from its heading, a title or the like
    unit_from: str = ""  # which of these, and where it stands
    hidden_scale: int = 1  # 1000 if the cell's format shows 260000 as 260
    is_formula: bool = False
    is_merged: bool = False  # a copy; its place is that of the merged range's first cell


@dataclass(frozen=True, slots=True)
class Scalar:
    text: str
    place: Place
    notation: Notation = Notation()


@dataclass(slots=True)
class ListNode:
    place: Place
    items: list["Node"] = field(default_factory=list)


@dataclass(slots=True)
class MapNode:
    """Keys and values. The typed accessors rely on the schema having checked the shape."""

    place: Place
    values: dict[str, "Node"] = field(default_factory=dict)
    keys: dict[str, Scalar] = field(default_factory=dict)
    cells: dict[str, Place] | None = None  # if it is a table's row: where each key has its cell

    def __contains__(self, key: str) -> bool:
        return key in self.values

    def __getitem__(self, key: str) -> "Node":
        return self.values[key]

    def put(self, key: Scalar, value: "Node") -> None:
        first = self.keys.get(key.text)
        if first:
            message = tr("'{}' stands twice: here and at {}", key.text, first.place)
            raise refuse(message, key.place, tr("Keep one of the two."), "schema")
        self.keys[key.text] = key
        self.values[key.text] = value

    def entries(self) -> Iterator[tuple[Scalar, "Node"]]:
        return ((self.keys[name], value) for name, value in self.values.items())

    def gives(self, key: str) -> bool:
        return key in self.values and not is_unfilled(self.values[key])

    def scalar(self, key: str) -> Scalar:
        return as_scalar(self[key])

    def text(self, key: str, default: str = "") -> str:
        return self.scalar(key).text if key in self else default

    def flag(self, key: str) -> bool:
        return self.text(key).lower() == "true"

    def map(self, key: str) -> "MapNode":
        """The mapping under `key`; an empty one if the key is absent."""
        return as_map(self[key]) if key in self else MapNode(self.place)

    def maps(self, key: str) -> list["MapNode"]:
        return [as_map(item) for item in as_list(self[key])] if key in self else []

    def scalars(self, key: str) -> list[Scalar]:
        return [as_scalar(item) for item in as_list(self[key])] if key in self else []


Node: TypeAlias = Scalar | ListNode | MapNode


def is_empty(node: Node) -> bool:
    return isinstance(node, Scalar) and not node.text.strip()


def is_unfilled(node: Node) -> bool:
    """Whether a node is empty, or holds only empty values. An empty list counts as a value."""
    if isinstance(node, Scalar):
        return is_empty(node)
    parts = node.items if isinstance(node, ListNode) else node.values.values()
    return bool(parts) and all(map(is_unfilled, parts))


def is_not_available(node: Node) -> bool:
    """Whether it says, in one of the usual ways, that there is no value."""
    return isinstance(node, Scalar) and node.text.strip().lower() in NOT_AVAILABLE


def as_scalar(node: Node) -> Scalar:
    if isinstance(node, Scalar):
        return node
    fix = tr("Remove the brackets or the nesting.")
    raise refuse(tr("a single value belongs here"), node.place, fix)


def as_list(node: Node) -> list[Node]:
    if isinstance(node, ListNode):
        return node.items
    if is_empty(node):
        return []
    fix = tr("Write it in brackets: [first, second].")
    raise refuse(tr("a list belongs here"), node.place, fix)


def as_map(node: Node) -> MapNode:
    if isinstance(node, MapNode):
        return node
    if is_empty(node):
        return MapNode(node.place)
    fix = tr("Write them as {{name: value}}.")
    raise refuse(tr("names with values belong here"), node.place, fix)
