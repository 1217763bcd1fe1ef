"""The tree that every file is read into. Values stay text until their type is known."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TypeAlias

from planengine.errors import Place, refuse


@dataclass(frozen=True, slots=True)
class Scalar:
    text: str
    place: Place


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

    def __contains__(self, key: str) -> bool:
        return key in self.values

    def __getitem__(self, key: str) -> "Node":
        return self.values[key]

    def put(self, key: Scalar, value: "Node") -> None:
        if first := self.keys.get(key.text):
            message = f"'{key.text}' stands twice: here and at {first.place}"
            raise refuse(message, key.place, "Keep one of the two.", "schema")
        self.keys[key.text] = key
        self.values[key.text] = value

    def entries(self) -> Iterator[tuple[Scalar, "Node"]]:
        return ((self.keys[name], value) for name, value in self.values.items())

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


def as_scalar(node: Node) -> Scalar:
    if isinstance(node, Scalar):
        return node
    raise refuse("a single value belongs here", node.place, "Remove the brackets or the nesting.")


def as_list(node: Node) -> list[Node]:
    if isinstance(node, ListNode):
        return node.items
    if is_empty(node):
        return []
    raise refuse("a list belongs here", node.place, "Write it in brackets: [first, second].")


def as_map(node: Node) -> MapNode:
    if isinstance(node, MapNode):
        return node
    if is_empty(node):
        return MapNode(node.place)
    raise refuse("names with values belong here", node.place, "Write them as {name: value}.")
