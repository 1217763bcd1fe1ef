"""Puts a table's records where the YAML form has them."""

from collections import Counter
from collections.abc import Collection, Hashable
from dataclasses import replace

from planengine.errors import Place, refuse
from planengine.files.dates import means_no_end, read_year
from planengine.files.log import ReadLog
from planengine.files.nodes import ListNode, MapNode, Node, Scalar, is_not_available
from planengine.files.sheets import fold
from planengine.inputs.tables.headings import InputColumn
from planengine.inputs.tables.labels import PARTS, key_in
from planengine.inputs.tables.table import TableRecord
from planengine.inputs.tables.tree_building import append_entry, child_items, child_map, put
from planengine.language.declarations import Input, InputSection
from planengine.language.plan import Plan
from planengine.language.types import Kind
from planengine.translation import in_each_language, tr

_NO_ITEMS = ("[]", "none", "keine")
_EVENT_COLUMNS = {column for columns in PARTS.values() for column in columns}
_GIVE_THE_ID = tr("Give the member's id, under the heading Member.")
_GIVE_THE_YEAR = tr("Add the fiscal year.")


class InputTrees:
    """What the records so far have said: each member's contract, and the company's years."""

    def __init__(self, plan: Plan, place: Place, log: ReadLog) -> None:
        self.log, self.exit_reasons = log, plan.exit_reasons
        self._entries: dict[Hashable, Place] = {}
        self.members: dict[str, MapNode] = {}
        self.listed: set[str] = set()  # in a table of members, not just mentioned
        self.company = MapNode(place)
        self.changes: dict[tuple[str, str], MapNode] = {}
        self.merged: dict[Place, Hashable] = {}  # cells that count once, with what each counted for
        self.components = {
            fold(name): component.name
            for component in plan.components.values()
            for name in (*in_each_language(component.label), component.name)
        }

    def add(self, record: TableRecord) -> None:
        _RecordAdder(self, record).add_all()

    def warn_of_copy(self, parent: MapNode, name: str, cells: Collection[Scalar]) -> None:
        """Entries add up over all sheets, so an old copy of a sheet would double them."""
        place = next(iter(cells)).place
        first = self._entries.setdefault((id(parent), name, *(cell.text for cell in cells)), place)
        if first.cell.rpartition("!")[0] != place.cell.rpartition("!")[0]:
            message = tr("the same entry stands at {}, and both count", first.cell)
            self.log.warn(message, place, tr("If one sheet is a copy, start its name with #."))

    def is_repeat(self, cell: Scalar, purpose: Hashable) -> bool:
        """A merged range shows one event in several rows. It cannot stand for two events."""
        first = self.merged.get(cell.place) if cell.notation.is_merged else None
        if first is None:
            self.merged[cell.place] = purpose
            return False
        if first != purpose:
            message = tr("this merged cell spans several entries, and may count once or for each")
            raise refuse(message, cell.place, tr("Unmerge it, and give each entry its own value."))
        return True


class _RecordAdder:
    """Adds one record to the trees."""

    def __init__(self, trees: InputTrees, record: TableRecord) -> None:
        self.trees = trees
        self.inputs = [(column, cell) for column, cell in record if column.input]
        self.terms: MapNode | None = None  # where its contract terms go, once that is known
        # The cells under built-in headings: all of them, and those that give a value.
        self.cells = {column.key: cell for column, cell in record if column.key}
        self.given: dict[str, Scalar] = {}
        for column, cell in record:
            if column.key == "exit_date" and means_no_end(cell.text):
                continue
            if column.key and cell.text and not is_not_available(cell):
                first = self.given.setdefault(column.key, cell)
                if first.text != cell.text:
                    message = tr("'{}' stands twice: here and at {}", column.title, first.place)
                    raise refuse(message, cell.place, tr("Keep one of the two."))

    def add_all(self) -> None:
        given = self.given
        is_contract = "start" in given or ("role" in given and "from" not in given)
        if is_contract and "start" in self.cells and "id" in given:
            self._list_member()
        if "role" in given:
            put(self._contract_or_change(given["role"]), "role", given["role"])
        for key in ("start", "end", "name"):
            if key in given and (key != "name" or "start" in self.cells):
                put(self._member(given[key]), key, given[key])
        if not _EVENT_COLUMNS.isdisjoint(given):
            self._add_exit()
            self._add_periods()
            self._add_decision()
        self._add_inputs()

    def _list_member(self) -> None:
        id_ = self.given["id"]
        member = self._member(id_)
        is_continued = id_.notation.is_merged and id_.place == member.place
        if "start" in member and "start" in self.given and not is_continued:
            message = tr("the member '{}' stands twice: here and at {}", id_.text, member.place)
            raise refuse(message, id_.place, tr("Give each member an id of their own."))
        self.trees.listed.add(id_.text)
        member.cells = self._cell_places({"role": "role", "start": "start"})

    def _required(self, key: str, needed_by: Scalar, fix: str) -> Scalar:
        if key not in self.given:
            place = self.cells.get(key, needed_by).place
            raise refuse(tr("'{}' is missing", key_in("", key)), place, fix)
        return self.given[key]

    def _member(self, needed_by: Scalar) -> MapNode:
        id_ = self._required("id", needed_by, _GIVE_THE_ID)
        if id_.text not in self.trees.members:
            self.trees.members[id_.text] = MapNode(id_.place)
            put(self.trees.members[id_.text], "id", id_)
        return self.trees.members[id_.text]

    def _contract_or_change(self, cell: Scalar) -> MapNode:
        """The member's contract, or a change to it."""
        member, given = self._member(cell), self.given
        if "from" not in given and ("start" in given or not self.cells.keys() & {"from", "year"}):
            return member
        fix = tr("A contract term holds from a day on: add the day.")
        since = self._required("from", cell, fix)
        key = (member.text("id"), since.text)
        if key not in self.trees.changes:
            self.trees.changes[key] = append_entry(member, "changes", {"from": since})
        return self.trees.changes[key]

    def _year(self, cell: Scalar, year: int | None, is_own: bool) -> MapNode:
        year = year or read_year(self._required("year", cell, _GIVE_THE_YEAR))
        is_own = is_own or "id" in self.given
        years = child_map(self._member(cell), "years", cell.place) if is_own else self.trees.company
        return child_map(years, str(year), cell.place)

    def _cell_places(self, keys: dict[str, str]) -> dict[str, Place]:
        return {keys[column]: self.cells[column].place for column in keys if column in self.cells}

    def _part(self, name: str) -> dict[str, Scalar]:
        keys = PARTS[name]
        return {keys[column]: self.given[column] for column in keys if column in self.given}

    def _exit(self, cell: Scalar) -> MapNode:
        exit_ = child_map(self._member(cell), "exit", cell.place)
        exit_.cells = exit_.cells or self._cell_places(PARTS["exit"])
        return exit_

    def _add_exit(self) -> None:
        for key, cell in self._part("exit").items():
            as_id = "_".join(cell.text.lower().split())
            is_id = key == "reason" and as_id in self.trees.exit_reasons
            put(self._exit(cell), key, replace(cell, text=as_id) if is_id else cell)

    def _add_periods(self) -> None:
        for name in ("unpaid", "unfit"):
            period = self._part(name)
            if period:
                first = next(iter(period.values()))
                member = self._member(first)
                purpose = member.text("id"), *(cell.text for cell in period.values())
                if "sick_pay" in period and self.trees.is_repeat(period["sick_pay"], purpose):
                    continue
                if not (first.notation.is_merged and _has_entry(member, name, period)):
                    append_entry(member, name, period).cells = self._cell_places(PARTS[name])

    def _add_decision(self) -> None:
        is_clawback = bool(self._part("clawbacks").keys() - {"component", "reason"})
        if is_clawback and "adjustment" in self.given:
            message = tr("this row holds an adjustment and a clawback")
            raise refuse(message, self.given["adjustment"].place, tr("Give each a row of its own."))
        name = "clawbacks" if is_clawback else "adjustments"
        decision = self._part(name)
        if decision:
            cell = decision.get("component")
            if cell:
                component = self.trees.components.get(fold(cell.text), cell.text)
                decision["component"] = Scalar(component, cell.place)
            year = self._year(next(iter(decision.values())), None, is_own=True)
            purpose = id(year), decision["component"].text if "component" in decision else ""
            if "amount" in decision and self.trees.is_repeat(decision["amount"], purpose):
                return
            self.trees.warn_of_copy(year, name, decision.values())
            append_entry(year, name, decision).cells = self._cell_places(PARTS[name])

    def _parent_of(self, declared: Input, column: InputColumn, cell: Scalar) -> MapNode:
        if declared.is_yearly:
            # An empty Member cell must not hand one member's grant to all of them.
            is_own = declared.section is InputSection.DECISIONS and "id" in self.cells
            return self._year(cell, column.year, is_own)
        if column.year:
            message = tr("{} is not a yearly value", column.title)
            raise refuse(message, cell.place, tr("Leave out the year. List a change with its day."))
        if declared.section is InputSection.EXIT:
            return self._exit(cell)
        if self.terms is None:
            parent = self._contract_or_change(cell)
            self.terms = parent if "from" in parent else child_map(parent, "terms", cell.place)
        return self.terms

    def _add_inputs(self) -> None:
        """A list gains an item with each record, and with each repetition of its heading."""
        seen: Counter[tuple[str, str, int | None]] = Counter()
        # The cells of each item, by its list and year, and then by its number.
        items: dict[tuple[str, int | None], dict[int, TableRecord]] = {}
        for column, cell in self.inputs:
            assert column.input
            name = column.input.name
            if column.input.type.many and (column.field or not column.input.fields):
                seen[name, column.field, column.year] += 1
                number = column.item or seen[name, column.field, column.year]
                if cell.text and not _says_no_items(column, cell):
                    numbered = items.setdefault((name, column.year), {})
                    numbered.setdefault(number, []).append((column, cell))
                    continue
            if cell.text:
                is_empty_list = column.input.type.many and cell.text.lower() in _NO_ITEMS
                value = ListNode(cell.place) if is_empty_list else cell
                parent = self._parent_of(column.input, column, cell)
                self._refuse_grant_over_years(column.input, cell, parent)
                put(parent, name, value)
        for numbered in items.values():
            for number in sorted(numbered):
                self._add_item(numbered[number])

    def _refuse_grant_over_years(self, declared: Input, cell: Scalar, parent: MapNode) -> None:
        """A sign-on bonus that is merged over two years is hardly paid twice."""
        is_decision = declared.section is InputSection.DECISIONS
        if is_decision and declared.type.kind in (Kind.MONEY, Kind.COUNT):
            self.trees.is_repeat(cell, (id(parent), declared.name))

    def _add_item(self, cells: TableRecord) -> None:
        column, first = cells[0]
        assert column.input
        item = MapNode(first.place)
        for each, cell in cells:
            put(item, each.field or column.input.name, cell)
        parent = self._parent_of(column.input, column, first)
        items = child_items(parent, column.input.name, first.place)
        new = item if column.field else first
        is_copy = all(cell.notation.is_merged for _, cell in cells)
        if not (is_copy and _places(new) in map(_places, items)):
            self.trees.warn_of_copy(parent, column.input.name, [cell for _, cell in cells])
            items.append(new)


def _places(node: Node) -> set[Place]:
    if isinstance(node, MapNode):
        return {each.place for each in node.values.values()}
    return {node.place}


def _has_entry(member: MapNode, key: str, entry: dict[str, Scalar]) -> bool:
    return {cell.place for cell in entry.values()} in map(_places, member.maps(key))


def _says_no_items(column: InputColumn, cell: Scalar) -> bool:
    return not column.field and (cell.text.lower() in _NO_ITEMS or is_not_available(cell))
