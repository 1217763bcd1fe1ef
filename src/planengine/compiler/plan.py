"""Compiles a plan file, finding as many of its faults in one pass as can be told apart."""

from collections.abc import Callable
from datetime import date
from functools import partial
from pathlib import Path
from typing import TypeVar

from planengine import shipped
from planengine.algebra.calendar import FiscalCalendar
from planengine.compiler.components import ComponentCompiler
from planengine.compiler.declarations import (
    PRORATION,
    compile_input,
    compile_reading,
    compile_series,
)
from planengine.compiler.fees import with_fees_as_rules
from planengine.compiler.names import Lazy, Namespace, bind_earlier_values, broken
from planengine.compiler.provisions import (
    compile_clawback,
    compile_exchange_rate,
    compile_exit_payment,
    compile_exit_reasons,
    compile_maximum,
)
from planengine.compiler.rules import RuleCompiler, named_rules
from planengine.compiler.statements import compile_assumption, compile_statements
from planengine.compiler.texts import text
from planengine.errors import InputError, Place, Problems, refuse, suggest
from planengine.files.encodings import decode
from planengine.files.nodes import MapNode, Scalar
from planengine.files.schema import check_schema
from planengine.files.text import LARGEST_PLAN, OLD_EXCEL, ZIP, read_bytes
from planengine.files.yaml import parse_yaml
from planengine.language.components import Component
from planengine.language.declarations import (
    EXIT_INPUTS,
    EXIT_REASONS,
    REMAINING_YEARS,
    USUAL_ROLES,
    Input,
    InputSection,
    service_inputs,
)
from planengine.language.formulas import Formula
from planengine.language.plan import Plan, Requirement, Statements
from planengine.language.rules import AwardOf, Builtin, Reading, Target
from planengine.language.types import MONEY, YEAR, YES_NO
from planengine.language.value_reader import ValueReader
from planengine.translation import tr

MOST_VALUES = 10_000
_CONTRACT_KEYS = {"from", "date", "reason", "adjustments", "clawbacks"}
_MONTHS = "january february march april may june july august september october november december"

T = TypeVar("T")
D = TypeVar("D", Input, Reading)


def load_plan(plan: str | Path) -> Plan:
    """Read and check a plan, given as a file or as the id of a shipped plan.

    >>> plan = load_plan("rational-2024")
    >>> plan.id, plan.currency
    ('rational-2024', 'EUR')
    """
    path = find_plan(plan)
    content, file = read_bytes(path, LARGEST_PLAN), str(path)
    if content.startswith((ZIP, OLD_EXCEL)):
        fix = tr("The plan comes first. Give a workbook to --contracts and to --kpis.")
        raise refuse(tr("this is a workbook: not a text file, and not a plan"), Place(file), fix)
    return compile_plan(decode(content, file), file)


def find_plan(plan: str | Path) -> Path:
    known = shipped.complete_plans() | shipped.excerpts()
    name = str(plan)
    if name in known and not Path(plan).is_file():
        return known[name]
    if not Path(plan).suffix and len(name) < 200 and not Path(plan).exists():
        message = tr("'{}' is neither a file nor a shipped plan", name)
        raise refuse(message, fix=suggest(name, known | shipped.companies()))
    return Path(plan)


def compile_plan(source: str, file: str) -> Plan:
    problems = Problems()
    root = parse_yaml(source, file, MOST_VALUES, problems)
    if not isinstance(root, MapNode) or not root.values.keys() & {"components", "format", "id"}:
        fix = tr("A plan has 'format', 'id' and 'components'. 'planengine init' writes one.")
        raise refuse(tr("this file is not a plan"), Place(file), fix, "syntax")
    return _PlanCompiler(root, problems).compile()


class _PlanCompiler:
    def __init__(self, root: MapNode, problems: Problems) -> None:
        self.root, self.problems = root, problems
        self.faults = check_schema(root, "plan", problems)
        if self._has_no_shape():
            raise problems.as_error()
        self.written = root
        try:
            self.root = root = with_fees_as_rules(root, self.is_sound)
        except InputError as error:
            raise InputError(*problems.found, *error.problems) from None
        self.names = Namespace()
        own = root.map("labels")
        self.labels = USUAL_ROLES | {
            x: text(own, x) for x in own.values if self.is_sound("labels", x)
        }
        self.reader = ValueReader(root.text("currency"))
        curves = {
            name: node if self.is_sound("curves", name) else None
            for name, node in root.map("curves").values.items()
        }
        self.rules = RuleCompiler(root.text("currency"), curves)

    def _has_no_shape(self) -> bool:
        """Whether a fault lies above the entries, each of which can be skipped alone."""
        return any(
            len(path) < 2 or path[0] == "roles" or (path[0] == "exit" and len(path) < 3)
            for path in self.faults
            if path[:1] not in [("maximum",), ("states",), ("requirements",), ("examples",)]
        )

    def is_sound(self, *path: str) -> bool:
        return not any(fault[: len(path)] == path for fault in self.faults)

    def part(self, build: Callable[[MapNode], T], *path: str) -> T | None:
        """Compile the part at `path`, unless it is absent or breaks the schema."""
        if self.is_sound(*path) and path[-1] in self.at(*path[:-1]):
            with self.problems.gathering():
                return build(self.at(*path))
        return None

    def parts(self, build: Callable[[str, MapNode], T], *path: str) -> dict[str, T]:
        built = {
            name: self.part(partial(build, name), *path, name) for name in self.at(*path).values
        }
        return {name: part for name, part in built.items() if part is not None}

    def at(self, *path: str) -> MapNode:
        node = self.root
        for key in path:
            node = node.map(key)
        return node

    def compile(self) -> Plan:
        root, names = self.root, self.names
        roles = tuple(role.text for role in root.scalars("roles")) or ("chair", "member")
        reasons = self.part(compile_exit_reasons, "exit", "reasons") or EXIT_REASONS
        titles = {role: self.labels.get(role, role) for role in roles}
        for name, builtin in service_inputs(titles, reasons).items():
            names.provide(name, builtin)
        names.provide("year", Builtin("year", YEAR))
        names.offer("award_year", Builtin("award_year", YEAR))
        names.offer("served", Builtin("served", YES_NO))
        inputs: dict[str, Input] = {}
        for section in (InputSection.CONTRACT, InputSection.KPIS, InputSection.DECISIONS):
            inputs |= self.declare(partial(self.input, section), names, section.value)
        series = self.declare(compile_series, names, "series")
        readings = self.readings()
        self.declare_values(names, "values")
        pending = {key.text: self.component(key) for key in root.map("components").keys.values()}
        values = named_rules(root.map("values"), names, self.problems)
        components = self.problems.each(Lazy.get, pending.values())

        leaving = Namespace(names)
        for builtin in (*EXIT_INPUTS.values(), REMAINING_YEARS):
            leaving.provide(builtin.name, builtin)
        exit_inputs = self.declare(
            partial(self.input, InputSection.EXIT), leaving, "exit", "inputs"
        )
        self.declare_values(leaving, "exit", "values")
        payments = self.at("exit", "payments")
        last_month = root.text("fiscal_year_ends", "december")
        plan = Plan(
            id=root.text("id"),
            company=root.text("company"),
            currency=root.text("currency"),
            title=text(root, "title"),
            note=text(root, "note"),
            country=root.text("country", "DE"),
            one_tier=root.text("board") == "one_tier",
            is_supervisory=root.text("body") == "supervisory",
            committees={
                name: text(root.map("committees"), name)
                for name in root.map("committees").keys
                if self.is_sound("committees")
            },
            seats_count_by_month=any(
                self.at("components", each.name).flag("started_months") for each in components
            ),
            is_excerpt=root.flag("excerpt"),
            approved=self.approved(),
            calendar=FiscalCalendar(_MONTHS.split().index(last_month) + 1),
            roles=roles,
            labels=self.labels,
            inputs=inputs,
            series=series,
            exchange_rates=self.parts(
                partial(compile_exchange_rate, names=names, rules=self.rules), "exchange_rates"
            ),
            planned=self.planned(inputs),
            readings=readings,
            assumptions=self.parts(
                lambda _, node: compile_assumption(node, pending), "assumptions"
            ),
            requirements=self.requirements(only_warn=False),
            cautions=self.requirements(only_warn=True),
            values=values,
            components={component.name: component for component in components},
            maximum=self.part(
                lambda node: compile_maximum(node, names, self.rules, pending), "maximum"
            ),
            clawbacks=self.parts(lambda _, node: compile_clawback(node, pending), "clawback"),
            exit_reasons=reasons,
            exit_inputs=EXIT_INPUTS | exit_inputs,
            exit_values=named_rules(self.at("exit", "values"), leaving, self.problems),
            exit_payments=self.parts(
                lambda name, _: compile_exit_payment(
                    payments.keys[name], payments, leaving, self.rules, reasons
                ),
                *("exit", "payments"),
            ),
            statements=self.statements(list(pending)),
            doubts=(*self.rules.formulas.doubts, *names.progress.doubts),
            tree=self.written,
        )
        bind_earlier_values(names.progress)
        self.problems.found += names.progress.faults
        self.problems.raise_if_any()
        return plan

    def approved(self) -> date | None:
        if "approved" in self.root:
            with self.problems.gathering():
                return self.reader.date(self.root.scalar("approved"), "approved")
        return None

    def input(self, section: InputSection, name: str, node: MapNode) -> Input:
        if name in _CONTRACT_KEYS:
            raise refuse(
                tr("the name '{}' is taken", name), node.place, tr("Choose another."), "names"
            )
        return compile_input(name, node, section, self.reader, self.labels)

    def declare(
        self, build: Callable[[str, MapNode], D], names: Namespace, *path: str
    ) -> dict[str, D]:
        declared = self.parts(build, *path)
        for key in self.at(*path).keys.values():
            with self.problems.gathering():
                names.claim(key.text, key.place)
                if key.text in declared:
                    names.provide(key.text, declared[key.text])
                else:
                    names.defer(key.text, broken)
        return declared

    def declare_values(self, names: Namespace, *path: str) -> None:
        self.rules.declare(self.at(*path), names, "", self.problems)
        for name in self.at(*path).values:
            if not self.is_sound(*path, name):
                names.defer(name, broken)

    def readings(self) -> dict[str, Reading]:
        readings = self.declare(
            partial(compile_reading, labels=self.labels), self.names, "readings"
        )
        if PRORATION.name not in self.names:
            self.names.provide(PRORATION.name, PRORATION)
        return {PRORATION.name: PRORATION} | readings

    def component(self, key: Scalar) -> Lazy[Component]:
        def build() -> Component:
            if not self.is_sound("components", key.text):
                raise InputError
            node = self.at("components", key.text)
            return ComponentCompiler(key, node, self.names, self.rules).compile()

        def award() -> Target:
            compiled = component.get(key.place)
            return AwardOf(compiled.name, MONEY, compiled.label)

        component = Lazy(key.text, build, self.names.progress)
        self.names.defer(f"award.{key.text}", award)
        return component

    def planned(self, inputs: dict[str, Input]) -> dict[str, Formula]:
        def planned(name: str, node: MapNode) -> Formula | None:
            if name not in inputs:
                return None
            return self.rules.formula(node, "planned", self.names, inputs[name].type)

        return {name: each for name, each in self.parts(planned, "decisions").items() if each}

    def requirements(self, *, only_warn: bool) -> tuple[Requirement, ...]:
        def requirement(node: MapNode) -> Requirement:
            test = self.rules.formulas.compile(node["require"], self.names, YES_NO)
            return Requirement(test, text(node, "message"), node.text("source"))

        nodes = self.root.maps("requirements") if self.is_sound("requirements") else []
        chosen = (node for node in nodes if node.flag("only_warns") == only_warn)
        return tuple(self.problems.each(requirement, chosen))

    def statements(self, components: list[str]) -> Statements:
        if self.is_sound("states") and self.is_sound("departures"):
            with self.problems.gathering():
                return compile_statements(self.root, components)
        return Statements()
