"""Compiles a plan's tree, finding as many of its faults in one pass as can be told apart."""

from collections.abc import Callable, Mapping
from datetime import date
from functools import partial
from typing import TypeVar

from planengine.algebra.calendar import FiscalCalendar
from planengine.compiler.components import ComponentCompiler
from planengine.compiler.declarations import (
    PRORATION,
    compile_input,
    compile_reading,
    compile_series,
)
from planengine.compiler.names import Lazy, Namespace, bind_earlier_values, broken
from planengine.compiler.parts import PlanParts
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
from planengine.errors import InputError, Problems, refuse
from planengine.files.nodes import MapNode, Scalar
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
from planengine.language.plan import (
    Clawback,
    ExchangeRate,
    ExitPayment,
    Maximum,
    Plan,
    Requirement,
    Statement,
    Statements,
)
from planengine.language.rules import AwardOf, Builtin, Reading, Target
from planengine.language.types import MONEY, YEAR, YES_NO
from planengine.language.value_reader import ValueReader
from planengine.translation import tr

_CONTRACT_KEYS = {"from", "date", "reason", "adjustments", "clawbacks"}
_MONTHS = "january february march april may june july august september october november december"

D = TypeVar("D", Input, Reading)


class PlanCompiler:
    def __init__(self, root: MapNode, problems: Problems) -> None:
        self.problems = problems
        self.written = root
        self.parts = PlanParts(root, problems)
        self.root = root = self.parts.root
        self.names = Namespace()
        self.components: dict[str, Lazy[Component]] = {}
        labels = root.map("labels")
        self.labels = USUAL_ROLES | {
            key: text(labels, key) for key in labels.values if self.parts.is_sound("labels", key)
        }
        self.reader = ValueReader(root.text("currency"))
        curves = {
            name: node if self.parts.is_sound("curves", name) else None
            for name, node in root.map("curves").values.items()
        }
        self.rules = RuleCompiler(root.text("currency"), curves)

    def compile(self) -> Plan:
        root, names = self.root, self.names
        roles = tuple(role.text for role in root.scalars("roles")) or ("chair", "member")
        reasons = self.parts.compile(compile_exit_reasons, "exit", "reasons") or EXIT_REASONS
        self.declare_builtins(roles, reasons)
        inputs = self.declare_inputs()
        series = self.declare(compile_series, names, "series")
        readings = self.readings()
        self.declare_values(names, "values")
        self.declare_components()
        values = named_rules(root.map("values"), names, self.problems)
        components = self.problems.each(Lazy.get, self.components.values())
        leaving = Namespace(names)
        exit_inputs = self.declare_exit_names(leaving)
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
            committees=self.committees(),
            seats_count_by_month=any(map(self.counts_started_months, components)),
            is_excerpt=root.flag("excerpt"),
            approved=self.approved(),
            calendar=FiscalCalendar(_MONTHS.split().index(last_month) + 1),
            roles=roles,
            labels=self.labels,
            inputs=inputs,
            series=series,
            exchange_rates=self.parts.compile_each(self.exchange_rate, "exchange_rates"),
            planned=self.planned(inputs),
            readings=readings,
            assumptions=self.parts.compile_each(self.assumption, "assumptions"),
            requirements=self.requirements(only_warn=False),
            cautions=self.requirements(only_warn=True),
            values=values,
            components={component.name: component for component in components},
            maximum=self.parts.compile(self.maximum, "maximum"),
            clawbacks=self.parts.compile_each(self.clawback, "clawback"),
            exit_reasons=reasons,
            exit_inputs=EXIT_INPUTS | exit_inputs,
            exit_values=named_rules(self.parts.node("exit", "values"), leaving, self.problems),
            exit_payments=self.exit_payments(leaving, reasons),
            statements=self.statements(),
            doubts=(*self.rules.formulas.doubts, *names.state.doubts),
            tree=self.written,
        )
        bind_earlier_values(names.state)
        self.problems.found += names.state.faults
        self.problems.raise_if_any()
        return plan

    def declare_builtins(self, roles: tuple[str, ...], reasons: Mapping[str, str]) -> None:
        titles = {role: self.labels.get(role, role) for role in roles}
        for name, builtin in service_inputs(titles, reasons).items():
            self.names.provide(name, builtin)
        self.names.provide("year", Builtin("year", YEAR))
        self.names.offer("award_year", Builtin("award_year", YEAR))
        self.names.offer("served", Builtin("served", YES_NO))

    def declare_inputs(self) -> dict[str, Input]:
        inputs: dict[str, Input] = {}
        for section in (InputSection.CONTRACT, InputSection.KPIS, InputSection.DECISIONS):
            inputs |= self.declare(partial(self.input, section), self.names, section.value)
        return inputs

    def declare_components(self) -> None:
        for key in self.root.map("components").keys.values():
            self.components[key.text] = self.component(key)

    def declare_exit_names(self, leaving: Namespace) -> dict[str, Input]:
        """Add the names that only the rules for leaving see. Returns the plan's exit inputs."""
        for builtin in (*EXIT_INPUTS.values(), REMAINING_YEARS):
            leaving.provide(builtin.name, builtin)
        inputs = self.declare(partial(self.input, InputSection.EXIT), leaving, "exit", "inputs")
        self.declare_values(leaving, "exit", "values")
        return inputs

    def committees(self) -> dict[str, str]:
        if not self.parts.is_sound("committees"):
            return {}
        committees = self.root.map("committees")
        return {name: text(committees, name) for name in committees.keys}

    def counts_started_months(self, component: Component) -> bool:
        return self.parts.node("components", component.name).flag("started_months")

    def exchange_rate(self, currency: str, node: MapNode) -> ExchangeRate:
        return compile_exchange_rate(currency, node, self.names, self.rules)

    def assumption(self, _name: str, node: MapNode) -> Statement:
        return compile_assumption(node, self.components)

    def maximum(self, node: MapNode) -> Maximum:
        return compile_maximum(node, self.names, self.rules, self.components)

    def clawback(self, _name: str, node: MapNode) -> Clawback:
        return compile_clawback(node, self.components)

    def exit_payments(
        self, leaving: Namespace, reasons: Mapping[str, str]
    ) -> dict[str, ExitPayment]:
        payments = self.parts.node("exit", "payments")

        def payment(name: str, _node: MapNode) -> ExitPayment:
            return compile_exit_payment(payments.keys[name], payments, leaving, self.rules, reasons)

        return self.parts.compile_each(payment, "exit", "payments")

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
        declared = self.parts.compile_each(build, *path)
        for key in self.parts.node(*path).keys.values():
            with self.problems.gathering():
                names.claim(key.text, key.place)
                if key.text in declared:
                    names.provide(key.text, declared[key.text])
                else:
                    names.defer(key.text, broken)
        return declared

    def declare_values(self, names: Namespace, *path: str) -> None:
        self.rules.declare(self.parts.node(*path), names, "", self.problems)
        for name in self.parts.node(*path).values:
            if not self.parts.is_sound(*path, name):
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
            if not self.parts.is_sound("components", key.text):
                raise InputError
            node = self.parts.node("components", key.text)
            return ComponentCompiler(key, node, self.names, self.rules).compile()

        def award() -> Target:
            compiled = component.get(key.place)
            return AwardOf(compiled.name, MONEY, compiled.label)

        component = Lazy(key.text, build, self.names.state)
        self.names.defer(f"award.{key.text}", award)
        return component

    def planned(self, inputs: dict[str, Input]) -> dict[str, Formula]:
        def planned(name: str, node: MapNode) -> Formula | None:
            if name not in inputs:
                return None
            return self.rules.formula(node, "planned", self.names, inputs[name].type)

        return {
            name: each
            for name, each in self.parts.compile_each(planned, "decisions").items()
            if each
        }

    def requirements(self, *, only_warn: bool) -> tuple[Requirement, ...]:
        def requirement(node: MapNode) -> Requirement:
            test = self.rules.formulas.compile(node["require"], self.names, YES_NO)
            return Requirement(test, text(node, "message"), node.text("source"))

        nodes = self.root.maps("requirements") if self.parts.is_sound("requirements") else []
        chosen = (node for node in nodes if node.flag("only_warns") == only_warn)
        return tuple(self.problems.each(requirement, chosen))

    def statements(self) -> Statements:
        if self.parts.is_sound("states") and self.parts.is_sound("departures"):
            with self.problems.gathering():
                return compile_statements(self.root, self.components)
        return Statements()
