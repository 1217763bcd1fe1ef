"""A plan file's parts, each compiled by itself so that one fault does not hide the others."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from planengine.compiler.fees import with_fees_as_rules
from planengine.errors import InputError, Problems
from planengine.files.nodes import MapNode
from planengine.files.schema import SchemaPath, check_schema

T = TypeVar("T")

_SKIPPED_AS_A_WHOLE = ("maximum", "states", "requirements", "examples")


class PlanParts:
    """Checks a plan's tree against the schema. In `root`, any fees are written out as rules."""

    def __init__(self, written: MapNode, problems: Problems) -> None:
        self._problems = problems
        self._faults = check_schema(written, "plan", problems)
        if not all(map(_can_be_skipped, self._faults)):
            raise problems.as_error()
        try:
            self.root = with_fees_as_rules(written, self.is_sound)
        except InputError as error:
            raise InputError(*problems.found, *error.problems) from None

    def is_sound(self, *path: str) -> bool:
        """Whether the part at `path` keeps to the schema."""
        return not any(fault[: len(path)] == path for fault in self._faults)

    def node(self, *path: str) -> MapNode:
        node = self.root
        for key in path:
            node = node.map(key)
        return node

    def compile(self, build: Callable[[MapNode], T], *path: str) -> T | None:
        """Compile the part at `path`, unless it is absent or breaks the schema."""
        if self.is_sound(*path) and path[-1] in self.node(*path[:-1]):
            with self._problems.gathering():
                return build(self.node(*path))
        return None

    def compile_each(self, build: Callable[[str, MapNode], T], *path: str) -> dict[str, T]:
        """Compile the entries under `path`, leaving out the faulty ones."""
        compiled = {}
        for name in self.node(*path).values:
            part = self.compile(partial(build, name), *path, name)
            if part is not None:
                compiled[name] = part
        return compiled


def _can_be_skipped(fault: SchemaPath) -> bool:
    """Whether a fault lies within one entry, so that the rest of the plan can be compiled."""
    if not fault or fault[0] == "roles":
        return False
    if fault[0] in _SKIPPED_AS_A_WHOLE:
        return True
    depth_of_entries = 3 if fault[0] == "exit" else 2
    return len(fault) >= depth_of_entries
