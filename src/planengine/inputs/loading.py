"""Reads a contracts file and a KPI file for a plan."""

import gc
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from planengine.errors import Place, Problem, Problems, refuse
from planengine.files.log import ReadLog
from planengine.files.nodes import MapNode, Scalar
from planengine.inputs.board_totals import broken_board_totals
from planengine.inputs.contracts import ContractReader
from planengine.inputs.doubts import implausible
from planengine.inputs.facts import FactReader
from planengine.inputs.limits import suggest_member
from planengine.inputs.meetings import with_meetings
from planengine.inputs.model import Cover, Inputs, Member, merged
from planengine.inputs.seats import shared_chairs
from planengine.inputs.series import with_series
from planengine.inputs.sources import InputFiles
from planengine.inputs.what_if import read_what_if
from planengine.language.plan import Plan
from planengine.language.wording import Shown
from planengine.progress import READING, tracked
from planengine.translation import tr


@contextmanager
def _without_collecting() -> Iterator[None]:
    """Pause the garbage collector: a large file makes millions of objects, and little garbage."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def load_inputs(
    plan: Plan,
    contracts: str | Path,
    kpis: str | Path | None = None,
    *,
    what_if: Mapping[str, str] | None = None,
    other_plan: Plan | None = None,
) -> Inputs:
    """Read contracts and KPIs, and check them against `plan`.

    `what_if` replaces values without touching the files: {"roce": "32%"}. Names that only
    `other_plan` declares are passed over, so that one set of files serves two plans.

    >>> from planengine import load_plan, run
    >>> plan = load_plan("plan.yaml")  # the files of `planengine init`
    >>> inputs = load_inputs(plan, "contracts.yaml", "kpis.yaml", what_if={"ebit": "45_000_000"})
    >>> run(plan, inputs, 2025).members[0].components["sti"].achievement  # at 90% of target
    '75%'
    """
    kpi_file = None if kpis is None else Path(kpis)
    return Loader(plan, other_plan).load(Path(contracts), kpi_file, what_if or {})


def load_restated(plan: Plan, inputs: Inputs, kpis: str | Path) -> Inputs:
    """`inputs`, with the values of a corrected KPI file in place of the old ones."""
    loader = Loader(plan, inputs.other_plan)
    loader.ids = {*(member.id for member in inputs.members), *inputs.other_ids}
    blank = Inputs(tuple(replace(member, years={}) for member in inputs.members))
    corrected = loader.with_kpis(blank, Path(kpis))
    loader.problems.raise_if_any()
    restated = inputs.restated(corrected)
    doubts = (*inputs.warnings, *loader.warnings(), *implausible(plan, restated))
    return replace(restated, warnings=tuple(dict.fromkeys(doubts)))


class Loader:
    """Reads the input files for one plan, and keeps their trees and a log of the reading.

    `understood`, if given, receives what each cell was read as. A company passes `cover_of`, may
    name the file of `prices` itself, and says which files hold `reported` figures.
    """

    def __init__(
        self,
        plan: Plan,
        other: Plan | None = None,
        understood: dict[Scalar, Shown] | None = None,
        *,
        cover_of: Callable[[str], Cover] | None = None,
        prices: Scalar | None = None,
        reported: Collection[Path] = (),
    ) -> None:
        self.cover_of, self.prices = cover_of, prices
        self.plan, self.other, self.understood = plan, other, understood
        self.problems, self.log = Problems(), ReadLog()
        self.sources = InputFiles(plan, other, self.problems, self.log, reported)
        self.readers: list[FactReader] = []
        self.ids: set[str] = set()
        self.contracts_tree = self.kpis_tree = MapNode(Place(""))

    def load(self, contracts: Path, kpis: Path | None, what_if: Mapping[str, str]) -> Inputs:
        inputs = Inputs((), files=tuple(str(path) for path in (contracts, kpis) if path))
        with _without_collecting(), self.problems.gathering():
            inputs = replace(inputs, members=self.members(contracts, kpis))
        if kpis is not None:
            with _without_collecting(), self.problems.gathering():
                inputs = self.with_kpis(inputs, kpis)
        meetings = [] if self.problems.found else self.contracts_tree.maps("meetings")
        if meetings:
            with self.problems.gathering():
                inputs = with_meetings(inputs, meetings, self.reader(self.contracts_tree))
        inputs = replace(inputs, overrides=read_what_if(what_if, self.reader(None), self.ids))
        self.problems.found += broken_board_totals(self.plan, inputs)
        self.problems.raise_if_any()
        with _without_collecting():
            doubts = *implausible(self.plan, inputs), *shared_chairs(inputs.members)
            return replace(inputs, warnings=(*self.warnings(), *doubts))

    def reader(self, root: MapNode | None) -> FactReader:
        locale = root.text("locale") if root and root.gives("locale") else None
        reader = FactReader(self.plan, locale, self.problems, self.other, self.understood)
        self.readers.append(reader)
        return reader

    def warnings(self) -> tuple[Problem, ...]:
        of_values = (each for reader in self.readers for each in reader.warnings.values())
        return (*self.log.warnings, *of_values)

    def members(self, path: Path, kpis: Path | None) -> tuple[Member, ...]:
        root, nodes = self.sources.contracts(path, kpis)
        self.contracts_tree = root
        reader = ContractReader(self.reader(root), self.cover_of)
        members = self.problems.each(reader.member, tracked(nodes, READING))
        places: dict[str, Place | None] = {}
        for member in members:
            if member.id in places:
                message = tr(
                    "the member '{}' stands twice: here and at {}", member.id, places[member.id]
                )
                self.problems.add(message, member.place, tr("Give each member an id of their own."))
            places.setdefault(member.id, member.place)
        self.ids = set(places)
        return tuple(members)

    def with_kpis(self, inputs: Inputs, path: Path) -> Inputs:
        contracts_are_sound = not self.problems.found
        root = self.kpis_tree = self.sources.kpis(path)
        reader = self.reader(root)
        company = {
            year: reader.facts(values, reader.yearly, is_own=False)
            for year, values in reader.years(root.map("years"))
        }
        by_member = root.map("members")
        for key in by_member.keys.values():
            if key.text not in self.ids and contracts_are_sound:
                message = tr("the contracts have no member '{}'", key.text)
                self.problems.add(message, key.place, suggest_member(key.text, self.ids))
        members = [
            self._with_member_kpis(each, by_member.map(each.id), reader) for each in inputs.members
        ]
        inputs = replace(
            inputs, members=tuple(members), company=company, kpis_place=Place(str(path))
        )
        return self._with_prices(inputs, root, path, reader)

    def _with_prices(self, inputs: Inputs, root: MapNode, path: Path, reader: FactReader) -> Inputs:
        """Add the price series that the KPI file at `path` lists."""
        named = root.values.get("series")
        if isinstance(named, Scalar) and root.gives("series"):
            path = path.parent / named.text.strip().replace("\\", "/")
            inputs = replace(inputs, files=(*inputs.files, str(path)))
            root = self._price_files(path, root)
        if self.prices:
            named_too = {"prices": root.keys["prices"]} if root.gives("prices") else {}
            root = MapNode(root.place, dict(root.values), named_too)
            root.put(Scalar("prices", self.prices.place), self.prices)
        if not any(map(root.gives, ("prices", "series", "peers"))):
            return inputs
        from planengine.inputs.series_files import SeriesFiles  # most plans need no prices

        files = SeriesFiles(path.parent, self.plan, self.reader(root).values, self.log)
        inputs = with_series(inputs, root, reader, files)
        return replace(inputs, files=(*inputs.files, *files.files))

    def _price_files(self, path: Path, kpis: MapNode) -> MapNode:
        """Read the list of price files from a file of its own, as a workbook cannot hold it."""
        listed = self.sources.kpis(path)
        for name in filter(kpis.gives, ("prices", "peers")):
            message = tr("'{}' belongs in {}, with the other price files", name, path.name)
            raise refuse(message, kpis[name].place, tr("Move it there."))
        for key in listed.keys.values():
            is_nested = key.text == "series" and isinstance(listed["series"], Scalar)
            if listed.gives(key.text) and (is_nested or key.text in ("years", "members")):
                raise refuse(
                    tr("this file may only list price files"), key.place, tr("Remove this entry.")
                )
        return listed

    def _with_member_kpis(self, member: Member, node: MapNode, reader: FactReader) -> Member:
        years = {year: reader.facts(values, reader.yearly) for year, values in reader.years(node)}
        for year, facts in years.items():
            for name in facts.keys() & member.years.get(year, {}).keys():
                first = member.years[year][name].place
                parts = member.id, self.plan.inputs[name].labelled, year, first
                message = tr("{}'s {} for {} stands twice: here and at {}", *parts)
                self.problems.add(message, facts[name].place, tr("Keep one of the two."))
        return replace(member, years=merged(member.years, years)) if years else member
