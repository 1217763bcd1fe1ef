"""Reads named values from a file, holding each to what the plan declares."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from planengine.algebra.values import Value
from planengine.errors import Problem, Problems, refuse, suggest
from planengine.files.dates import read_year
from planengine.files.nodes import (
    MapNode,
    Node,
    Scalar,
    as_list,
    as_map,
    as_scalar,
    is_not_available,
    is_unfilled,
)
from planengine.files.numbers import currency_of
from planengine.inputs.model import Fact
from planengine.language.declarations import Input, InputSection
from planengine.language.plan import Plan
from planengine.language.trace import Stage
from planengine.language.types import MONEY, Kind
from planengine.language.value_reader import ValueReader
from planengine.language.wording import Shown
from planengine.translation import tr

_WHERE_IT_BELONGS = {
    InputSection.CONTRACT: tr("It is a contract term: put it under a member's 'terms'."),
    InputSection.KPIS: tr("It is a yearly value: put it under 'years'."),
    InputSection.DECISIONS: tr("It is a yearly value: put it under a member's 'years'."),
    InputSection.EXIT: tr("Put it under a member's 'exit'."),
}


class FactReader:
    """Reads one file for `plan`. Names that only `other` declares are passed over."""

    def __init__(
        self,
        plan: Plan,
        locale: str | None,
        problems: Problems,
        other: Plan | None = None,
        understood: dict[Scalar, Shown] | None = None,
    ) -> None:
        self.plan, self.other, self.problems = plan, other, problems
        self.values = ValueReader(plan.currency, locale, understood)
        self.warnings: dict[str, Problem] = {}  # the first for each input
        self.terms = {name: each for name, each in plan.inputs.items() if not each.is_yearly}
        self.yearly = {name: each for name, each in plan.inputs.items() if each.is_yearly}

    def facts(
        self,
        node: MapNode,
        declared: Mapping[str, Input],
        skip: Collection[str] = (),
        *,
        is_own: bool = True,
        detail: str = "",
        foreign: Collection[str] = (),
    ) -> dict[str, Fact]:
        """An empty value, or n/a, counts as not given.

        A value named in `foreign` holds under another plan. It is left out if it breaks this one.
        """
        facts = {}
        for key, value in node.entries():
            name = key.text
            input_ = declared.get(name)
            if input_ is None:
                if name not in skip:
                    self._report_unknown(key, [*declared, *skip])
            elif _says_none(value, input_):
                self._warn_of_stand_in(as_scalar(value), input_, is_own, is_change=bool(detail))
            elif not is_unfilled(value):
                problems = Problems() if name in foreign else self.problems
                with problems.gathering():
                    typed, currency = self.typed(value, input_)
                    facts[name] = Fact(typed, value.place, Stage.INPUT, is_own, detail, currency)
                    if input_.fields:
                        self._warn_of_field_defaults(value, input_)
                    if not typed:
                        self._warn_of_formula(value, input_.labelled)
        return facts

    def typed(self, node: Node, declared: Input) -> tuple[Value, str]:
        """The value, and its currency if that is one for which the plan names a rate."""
        if self.plan.exchange_rates and isinstance(node, Scalar) and declared.type == MONEY:
            currency = currency_of(node)
            if currency in self.plan.exchange_rates and declared.limits.board_total_at_most is None:
                reader = replace(self.values, currency=currency)
                return reader.typed(node, MONEY, declared.labelled), currency
        return self.values.read(node, declared), ""

    def years(self, node: MapNode) -> Iterator[tuple[int, MapNode]]:
        seen: dict[int, Scalar] = {}

        def entry(key: Scalar) -> tuple[int, MapNode]:
            year = read_year(key)
            first = seen.setdefault(year, key)
            if first is not key:
                message = tr("the year {} stands twice: here and at {}", year, first.place)
                raise refuse(message, key.place, tr("Merge the two."))
            return year, as_map(node[key.text])

        return iter(self.problems.each(entry, node.keys.values()))

    def _warn_of_stand_in(
        self, cell: Scalar, declared: Input, is_own: bool, *, is_change: bool
    ) -> None:
        """Whoever writes n/a may not expect another value to take its place."""
        parts = declared.labelled, cell.text
        if is_change:
            message = tr("{} is '{}', so the term stays as it was", *parts)
        elif is_own and declared.section is InputSection.KPIS:
            message = tr("{} is '{}', so the company's value holds", *parts)
        elif declared.default is not None:
            default = Shown(declared.default, declared.type)
            message = tr("{} is '{}', so the plan's default of {} holds", *parts, default)
        else:
            return
        fix = tr("If that is meant, leave it empty. If not, give the value.")
        self.warnings.setdefault(declared.name, Problem(message, cell.place, fix))

    def _warn_of_formula(self, node: Node, name: str) -> None:
        """Programs that cannot calculate store 0, and so may a link to a file that has moved."""
        if isinstance(node, Scalar) and node.notation.is_formula and node.notation.is_stored:
            message = tr("{} is a formula whose stored result is 0", name)
            fix = tr("If 0 is right, type it. If not, recalculate the workbook and save it.")
            self.warnings.setdefault(f"{name} formula", Problem(message, node.place, fix))

    def _warn_of_field_defaults(self, node: Node, declared: Input) -> None:
        """Warn of each field that takes its default, since no result lists these defaults."""
        for name, field in declared.fields.items():
            for item in as_list(node):
                if not is_unfilled(item) and not as_map(item).gives(name):
                    default = Shown(field.default, field.type)
                    message = tr(
                        "{} is not given, so the plan's default of {} holds",
                        field.labelled,
                        default,
                    )
                    self.warnings.setdefault(field.name, Problem(message, item.place))

    def _report_unknown(self, key: Scalar, known: list[str]) -> None:
        if self.other and key.text in {**self.other.inputs, **self.other.exit_inputs}:
            return
        misplaced = {**self.plan.inputs, **self.plan.exit_inputs}.get(key.text)
        if misplaced:
            message = tr("'{}' does not belong here", misplaced.labelled)
            fix = _WHERE_IT_BELONGS[misplaced.section]
        else:
            message = tr("{} has no input '{}'", self.plan.id, key.text)
            fix = suggest(key.text, known)
        self.problems.add(message, key.place, fix)


def _says_none(value: Node, declared: Input) -> bool:
    if not is_not_available(value) or declared.type.kind is Kind.TEXT:
        return False
    return as_scalar(value).text.strip().lower() not in declared.type.options
