"""Contracts and KPI files of any format, as trees that have passed their schema."""

from collections.abc import Collection, Hashable
from pathlib import Path
from typing import TYPE_CHECKING

from planengine.errors import Place, Problems
from planengine.files.formats import read_input
from planengine.files.json import parse_json
from planengine.files.log import ReadLog
from planengine.files.nodes import ListNode, MapNode, Node, as_list, as_map
from planengine.files.schema import check_schema, shape_of
from planengine.files.text import MOST_VALUES, is_same_file
from planengine.files.yaml import parse_yaml
from planengine.inputs.limits import check_member_count, members_in
from planengine.inputs.tables.labels import is_reported_sheet, key_in
from planengine.language.plan import Plan
from planengine.translation import tr

if TYPE_CHECKING:
    from planengine.inputs.tables.workbook import Workbook


class InputFiles:
    def __init__(
        self,
        plan: Plan,
        other: Plan | None,
        problems: Problems,
        log: ReadLog,
        reported: Collection[Path] = (),
    ) -> None:
        self._reported = reported
        self.plan, self.other, self.problems, self.log = plan, other, problems, log
        self._contracts: tuple[Path, Workbook] | None = None

    def contracts(self, path: Path, kpis: Path | None) -> tuple[MapNode, list[MapNode]]:
        """The file's tree, and those of its members that keep to the schema."""
        source = self._open(path)
        if isinstance(source, Node):
            root = source
        else:
            self._contracts = path, source
            if source.trees.company.values and not (kpis and is_same_file(path, kpis)):
                message = tr("the company's values in this file are not read")
                fix = tr("To use them, give this file as the KPI file too.")
                self.log.warn(message, Place(str(path)), fix)
            root = source.contracts()
        listed = root.values.get("members") if isinstance(root, MapNode) else None
        if isinstance(listed, ListNode):
            check_member_count(len(listed.items), Place(str(path)))
        faults = self._faults(root, "contracts")
        if any(len(fault) < 2 for fault in faults):
            raise self.problems.as_error()
        faulty = {fault[1] for fault in faults}
        members = as_list(as_map(root)["members"])
        return as_map(root), [
            as_map(node) for index, node in enumerate(members) if index not in faulty
        ]

    def kpis(self, path: Path) -> MapNode:
        if self._contracts and is_same_file(self._contracts[0], path):
            root: Node = self._contracts[1].kpis(with_members=False)  # they came with the contracts
        else:
            source = self._open(path)
            root = source if isinstance(source, Node) else source.kpis(with_members=True)
        if self._faults(root, "kpis"):
            raise self.problems.as_error()
        return as_map(root)

    def _open(self, path: Path) -> "Node | Workbook":
        content, file = read_input(path, self.log), str(path)
        if not isinstance(content, str):
            # YAML inputs start quicker without the code for tables.
            from planengine.inputs.tables.headings import Vocabulary
            from planengine.inputs.tables.workbook import Workbook

            if any(is_same_file(path, each) for each in self._reported):
                content = [sheet for sheet in content if not is_reported_sheet(sheet.name)]
            vocabulary = Vocabulary(self.plan, self.other)
            return Workbook(content, file, vocabulary, self.problems, self.log)
        check_member_count(members_in(content), Place(file))
        if path.suffix.lower() == ".json":
            return parse_json(content, file, self.problems)
        return parse_yaml(content, file, MOST_VALUES, self.problems)

    def _faults(self, root: Node, schema: str) -> set[tuple[str | int, ...]]:
        """The paths that break the schema. For speed, one member of each shape is tried first."""
        trial = Problems()
        check_schema(_with_one_of_each_shape(root, schema), schema, trial)
        return check_schema(root, schema, self.problems, key_in) if trial.found else set()


def _with_one_of_each_shape(root: Node, schema: str) -> Node:
    if not isinstance(root, MapNode):
        return root
    members = root.values.get("members")
    if isinstance(members, ListNode):
        kinds = {shape_of(member, schema): member for member in members.items}
        members = ListNode(members.place, list(kinds.values()))
    elif isinstance(members, MapNode):
        ids: dict[Hashable, str] = {shape_of(each, schema): x for x, each in members.values.items()}
        members = MapNode(members.place, {x: members[x] for x in ids.values()}, members.keys)
    else:
        return root
    return MapNode(root.place, root.values | {"members": members}, root.keys)
