"""The parts of a plan that are words."""

from planengine.files.nodes import MapNode
from planengine.language.plan import Statement
from planengine.translation import Text


def text(node: MapNode, key: str) -> str:
    if key in node and isinstance(node[key], MapNode):
        return Text(node.map(key).text("en").strip(), node.map(key).text("de").strip())
    return Text(node.text(key).strip())


def statement(node: MapNode, key: str = "text") -> Statement:
    return Statement(text(node, key), node.text("source"), node.place)


def duration(node: MapNode, key: str) -> int | None:
    """The number in '3 years' or '6 months', whose form the schema has checked."""
    return int(node.text(key).split()[0]) if key in node else None
