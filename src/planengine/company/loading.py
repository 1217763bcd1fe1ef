"""Reads a company's folder: each plan with the same contracts and KPIs, and what is reported."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from pathlib import Path
from typing import TypeVar, cast

from planengine.company.careers import Career
from planengine.company.company_file import BODIES, CompanyFile, ListedPlan
from planengine.company.coverage import Schedule
from planengine.company.early_awards import with_award_years
from planengine.company.figure_checks import check_figures
from planengine.company.figure_files import FigureReader
from planengine.company.figures import ReportedFigures
from planengine.company.finding import FILE_NAME, find_company
from planengine.company.model import AmountsIn, Body, Company, Granted, Person, System
from planengine.company.other_pay import OtherPayFinder
from planengine.company.settings import read_counts, read_ownership, read_person
from planengine.company.texts import read_texts
from planengine.compiler.texts import text
from planengine.errors import Place, Problem, Problems, refuse, suggest
from planengine.files.log import ReadLog
from planengine.files.nodes import Scalar
from planengine.inputs.limits import suggest_member
from planengine.inputs.loading import Loader
from planengine.inputs.model import Cover, Inputs, Member
from planengine.inputs.what_if import input_named
from planengine.language.plan import Plan
from planengine.language.wording import Shown
from planengine.translation import tr

T = TypeVar("T")


def load_company(
    company: str | Path | None = None,
    *,
    what_if: Mapping[str, str] | None = None,
    readings: Mapping[str, str] | None = None,
) -> Company:
    """Read a company, given as its file, its folder or a shipped id; by default the current folder.

    `what_if` and `readings` apply to each of its plans that knows the name.
    """
    path = find_company(company)
    if not path:
        message = tr("there is no {} here", FILE_NAME)
        fix = tr("'planengine init --company' writes one.")
        raise refuse(message, Place(str(company or Path.cwd())), fix)
    return CompanyLoader(CompanyFile(path), what_if or {}, readings or {}).load()


@dataclass
class CompanyLoader:
    """`contracts` and `kpis` replace the management board's. It keeps each plan's `loaders`."""

    file: CompanyFile
    what_if: Mapping[str, str] = field(default_factory=dict)
    readings: Mapping[str, str] = field(default_factory=dict)
    contracts: Path | None = None
    kpis: Path | None = None
    understood: dict[Scalar, Shown] | None = None
    loaders: list[Loader] = field(default_factory=list, init=False)

    @property
    def reported_files(self) -> list[Path]:
        return self.file.files(self.file.root, "reported")

    def as_if_under(self, plan: Plan, other: Plan) -> Inputs:
        """The board's files, as if `plan` had always governed everyone. It need not be listed."""
        body: Body = "supervisory" if plan.is_supervisory else "management"
        if body not in self.file.root:
            message = tr("{} is not a plan for this board", plan.id)
            raise refuse(message, self.file.place, tr("Choose another."))
        known = [plan, other, *(each.plan for each in self.file.plans if each.body == body)]
        other_pay = partial(OtherPayFinder(self._as_listed).reported, plan)
        return replace(self._read(plan, body, known, None, self.what_if), other_pay=other_pay)

    @cached_property
    def _as_listed(self) -> Company:
        """Read once for both sides of a comparison."""
        return self.load()

    def load(self) -> Company:
        file, root = self.file, self.file.root
        self.problems, self.log = Problems(), ReadLog()
        self.people: dict[str, Person] = {}
        self.warnings: list[Problem] = []
        self._check_readings()
        self.other_pay = OtherPayFinder()
        boards = self.problems.each(self._board, [body for body in BODIES if body in root])
        self.problems.raise_if_any()
        systems = tuple(system for board in boards for system in board)
        self._check_ids()
        components = {name for each in systems for name in each.plan.components}
        currency = systems[0].plan.currency
        reader = FigureReader(currency, self.people, components, self.problems, self.log)
        figures = reader.read(self.reported_files)
        self.problems.raise_if_any()
        comparison = file.optional_file(root, "comparison")
        read: list[Path | str] = [file.path, *self.reported_files, *filter(None, [comparison])]
        read += [x for each in systems for x in (each.plan.tree.place.file, *each.inputs.files)]
        company = Company(
            id=file.id,
            name=root.text("company"),
            systems=systems,
            people=self.people,
            place=file.place,
            first_year=file.first_year,
            note=text(root, "note"),
            reported=ReportedFigures(figures),
            texts=read_texts(root.map("texts")),
            ownership=read_ownership(root, systems),
            comparison=comparison,
            amounts_in=cast(AmountsIn, root.text("amounts_in", "cents")),
            files=tuple(dict.fromkeys(map(str, read))),
            warnings=(*self.warnings, *self.log.warnings),
        )
        company = replace(company, reported=with_award_years(company))
        warnings = dict.fromkeys([*company.warnings, *check_figures(company)])
        self.other_pay.company = replace(company, warnings=tuple(warnings))
        return self.other_pay.company

    def _board(self, body: Body) -> list[System]:
        listed = [each for each in self.file.plans if each.body == body]
        schedule, node = Schedule(self.file, body), self.file.root.map(body)
        problems = Problems()
        read = problems.each(partial(self._inputs, listed, schedule), listed)
        problems.raise_if_any()
        views = {each.plan: inputs for each, inputs in zip(listed, read, strict=True)}
        governed: dict[Plan, list[Member]] = {plan: [] for plan in views}
        for index in range(len(read[0].members)):
            with problems.gathering():
                career = Career(views, index, problems)
                for plan, member in career.member_by_plan().items():
                    governed[plan].append(member)
                self.warnings += career.warnings
                self._add(career.member, body)
        problems.raise_if_any()
        counts = read_counts(node, listed)
        granted: Granted = "paid" if node.text("granted") == "paid" else "earned"
        systems = []
        for plan, inputs in views.items():
            other_ids = {x.id for x in inputs.members} - {x.id for x in governed[plan]}
            own_inputs = replace(
                inputs,
                members=tuple(governed[plan]),
                other_plan=_with_names_of_all(list(views)),
                other_ids=frozenset(other_ids),
                other_pay=partial(self.other_pay.toward_maximum_of, plan),
            )
            readings = {name: x for name, x in self.readings.items() if name in plan.readings}
            systems.append(System(plan, own_inputs, readings, granted, counts[plan]))
        return systems

    def _inputs(self, board: list[ListedPlan], schedule: Schedule, listed: ListedPlan) -> Inputs:
        what_if = {x: y for x, y in self.what_if.items() if listed.body in self._bodies_knowing(x)}
        known = [each.plan for each in board]
        cover_of = partial(schedule.cover, listed.plan)
        return self._read(listed.plan, listed.body, known, cover_of, what_if)

    def _read(
        self,
        plan: Plan,
        body: Body,
        known: list[Plan],
        cover_of: Callable[[str], Cover] | None,
        what_if: Mapping[str, str],
    ) -> Inputs:
        file, node = self.file, self.file.root.map(body)
        contracts, kpis = (self.contracts, self.kpis) if body == "management" else (None, None)
        kpis = kpis or file.optional_file(node, "kpis")
        prices = None
        if node.gives("prices"):
            prices = Scalar(str(file.file(node.scalar("prices")).resolve()), node["prices"].place)
        loader = Loader(
            plan,
            _with_names_of_all(known),
            self.understood,
            cover_of=cover_of,
            prices=prices,
            reported=self.reported_files,
        )
        self.loaders.append(loader)
        return loader.load(contracts or file.file(node.scalar("contracts")), kpis, what_if)

    def _bodies_knowing(self, what_if: str) -> set[Body]:
        """The boards whose plans have that input. If none has, the first, which refuses it."""
        name, plans = input_named(what_if), self.file.plans
        knowing = {x.body for x in plans if name in {**x.plan.inputs, **x.plan.exit_inputs}}
        return knowing or {plans[0].body}

    def _add(self, member: Member, body: Body) -> None:
        first = self.people.get(member.id)
        if first:
            message = tr(
                "the member '{}' stands twice: here and at {}", member.id, first.member.place
            )
            raise refuse(message, member.place, tr("Give each member an id of their own."))
        self.people[member.id] = read_person(self.file, member, body)

    def _check_ids(self) -> None:
        for key in self.file.root.map("members").keys.values():
            if key.text not in self.people:
                message = tr("the contracts have no member '{}'", key.text)
                self.problems.add(message, key.place, suggest_member(key.text, self.people))

    def _check_readings(self) -> None:
        known = {name for each in self.file.plans for name in each.plan.readings}
        for name in self.readings.keys() - known:
            raise refuse(tr("{} has no reading '{}'", self.file.id, name), fix=suggest(name, known))


def _with_names_of_all(plans: list[Plan]) -> Plan:
    """A stand-in that has every name of these plans, so that each can pass over the others'."""
    return replace(
        plans[0],
        inputs=_merged(plan.inputs for plan in plans),
        exit_inputs=_merged(plan.exit_inputs for plan in plans),
        series=_merged(plan.series for plan in plans),
        components=_merged(plan.components for plan in plans),
        committees=_merged(plan.committees for plan in plans),
    )


def _merged(mappings: Iterable[Mapping[str, T]]) -> dict[str, T]:
    return {name: value for mapping in mappings for name, value in mapping.items()}
