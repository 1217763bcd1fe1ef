"""Adds values, mappings and lists to a tree."""

from planengine.errors import Place
from planengine.files.nodes import ListNode, MapNode, Node, Scalar, as_map


def put(mapping: MapNode, key: str, value: Node) -> None:
    """Add a key. It may be there already, but only with the same value and unit."""
    before = mapping.values.get(key)
    if not (isinstance(before, Scalar) and isinstance(value, Scalar) and _same(before, value)):
        mapping.put(Scalar(key, value.place), value)


def _same(one: Scalar, other: Scalar) -> bool:
    return (one.text, one.notation.unit) == (other.text, other.notation.unit)


def child_map(mapping: MapNode, key: str, place: Place) -> MapNode:
    """The mapping under `key`, which is added if it is not there yet."""
    if key not in mapping:
        put(mapping, key, MapNode(place))
    return as_map(mapping[key])


def child_items(mapping: MapNode, key: str, place: Place) -> list[Node]:
    """The items of the list under `key`, which is added if it is not there yet."""
    node = mapping.values.get(key)
    if not isinstance(node, ListNode):
        node = ListNode(place)
        put(mapping, key, node)
    return node.items


def append_entry(mapping: MapNode, key: str, values: dict[str, Scalar]) -> MapNode:
    entry = MapNode(next(iter(values.values())).place)
    for name, value in values.items():
        put(entry, name, value)
    child_items(mapping, key, entry.place).append(entry)
    return entry
