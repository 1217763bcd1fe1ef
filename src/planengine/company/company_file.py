"""Reads company.yaml as far as it can be read without the contracts."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from operator import itemgetter
from pathlib import Path

from planengine import shipped
from planengine.company.model import Body
from planengine.compiler.plan import load_plan
from planengine.errors import Place, Problems, all_or_refuse, refuse, suggest
from planengine.files.dates import read_date, read_year
from planengine.files.nodes import ListNode, MapNode, Scalar, as_map
from planengine.files.schema import check_schema
from planengine.files.text import LARGEST_PLAN, read_text
from planengine.files.yaml import parse_yaml
from planengine.language.plan import Plan
from planengine.translation import tr

BODIES: tuple[Body, ...] = ("management", "supervisory")
_MOST_VALUES = 20_000


@dataclass(frozen=True, eq=False)
class ListedPlan:
    plan: Plan
    body: Body
    since: date | None  # None for one that holds only for the members who are put on it
    node: MapNode


class CompanyFile:
    def __init__(self, path: Path, plan_at: Callable[[Path], Plan] = load_plan) -> None:
        """`plan_at` lets an editor put its unsaved text in the place of a plan's file."""
        self._plan_at = plan_at
        problems = Problems()
        tree = parse_yaml(read_text(path, LARGEST_PLAN), str(path), _MOST_VALUES, problems)
        check_schema(tree, "company", problems)
        problems.raise_if_any()
        self.path, self.root, self.place = path, as_map(tree), Place(str(path))
        self.id = self.root.text("id") or path.resolve().parent.name
        self.first_year = read_year(self.root.scalar("first_year"))

    def file(self, name: Scalar) -> Path:
        """The path of a file that company.yaml names, relative to its own folder."""
        path = self.path.parent / name.text.strip().replace("\\", "/")
        if len(name.text) > 1_000 or not path.is_file():
            message = tr("there is no file '{}'", name.text[:200])
            raise refuse(message, name.place, tr("Check the name and the folder."))
        return path

    def files(self, node: MapNode, key: str) -> list[Path]:
        """One name, or a list of names."""
        if not node.gives(key):
            return []
        names = node.scalars(key) if isinstance(node[key], ListNode) else [node.scalar(key)]
        return all_or_refuse(self.file, names)

    def optional_file(self, node: MapNode, key: str) -> Path | None:
        files = self.files(node, key)
        return files[0] if files else None

    def input_files(self) -> list[Path]:
        found = []
        for body in BODIES:
            for key in ("contracts", "kpis", "prices"):
                found += self.files(self.root.map(body), key)
        return [*found, *self.files(self.root, "reported")]

    def day(self, node: MapNode, key: str) -> date | None:
        return read_date(node.scalar(key), key) if node.gives(key) else None

    def plan_files(self) -> Iterator[tuple[Body, MapNode, Path]]:
        known = shipped.complete_plans() | shipped.excerpts()
        for body in BODIES:
            for node in self.root.map(body).maps("plans"):
                name = node.scalar("plan")
                is_shipped = name.text in known and not (self.path.parent / name.text).is_file()
                yield body, node, known[name.text] if is_shipped else self.file(name)

    @cached_property
    def plans(self) -> list[ListedPlan]:
        def listed(entry: tuple[Body, MapNode, Path]) -> ListedPlan:
            body, node, path = entry
            return ListedPlan(self._plan_at(path), body, self.day(node, "from"), node)

        found = all_or_refuse(listed, self.plan_files())
        for index, each in enumerate(found):
            _check_against_earlier(each, found[:index])
        return found

    def plan_named(self, id_: str, place: Place | None = None) -> ListedPlan:
        plans = {each.plan.id: each for each in self.plans}
        if id_ not in plans:
            raise refuse(tr("the company has no plan '{}'", id_), place, suggest(id_, plans))
        return plans[id_]

    def usual_plans(self, body: Body) -> list[ListedPlan]:
        """The plans for everyone who is not put on another, the earliest first."""
        dated = [(x.since, x) for x in self.plans if x.body == body and x.since is not None]
        return [each for _, each in sorted(dated, key=itemgetter(0))]

    def is_latest(self, plan: Plan) -> bool:
        return any(self.plan_in_force(body) is plan for body in BODIES)

    def plan_in_force(self, body: Body, year: int | None = None) -> Plan | None:
        """The usual plan at the end of `year`, or the latest if no year is given."""
        plans = self.usual_plans(body)
        if year is not None:
            plans = [x for x in plans if x.since and x.plan.calendar.year_of(x.since) <= year]
        return plans[-1].plan if plans else None


def _check_against_earlier(listed: ListedPlan, earlier: list[ListedPlan]) -> None:
    plan, place = listed.plan, listed.node["plan"].place
    if plan.is_supervisory != (listed.body == "supervisory"):
        message = tr("{} is not a plan for this board", plan.id)
        raise refuse(message, place, tr("A supervisory board's plan has body: supervisory."))
    for other in earlier:
        if other.plan.id == plan.id:
            fix = tr("Give each version an 'id' of its own, and list it once.")
            raise refuse(tr("two plans have the id '{}'", plan.id), place, fix)
        if (other.plan.currency, other.plan.calendar) != (plan.currency, plan.calendar):
            message = tr("{} and {} differ in currency or fiscal year", other.plan.id, plan.id)
            raise refuse(message, place, tr("A company's plans must agree in both."))
        if listed.since and (other.body, other.since) == (listed.body, listed.since):
            message = tr("{} and {} hold from the same day", other.plan.id, plan.id)
            fix = tr("Leave out 'from' for one that holds only for the members who are put on it.")
            raise refuse(message, listed.node["from"].place, fix)
