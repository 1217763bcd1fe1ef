"""Reads named values from a file, holding each to what the plan declares."""

from collections.abc import Collection, Iterator, Mapping

from planengine.errors import Problems, refuse, suggest
from planengine.files.dates import read_year
from planengine.files.nodes import MapNode, Scalar, as_map, is_empty
from planengine.inputs.model import Fact
from planengine.language.declarations import Input, Section
from planengine.language.plan import Plan
from planengine.language.values import ValueReader

_HOMES = {
    Section.CONTRACT: "It is a contract term: put it under a member's 'terms'.",
    Section.KPIS: "It is a yearly value: put it under 'years'.",
    Section.DECISIONS: "It is a yearly value: put it under a member's 'years'.",
    Section.EXIT: "Put it under a member's 'exit'.",
}


class FactReader:
    """Reads one file for `plan`. Names that only `other` declares are passed over."""

    def __init__(
        self, plan: Plan, locale: str | None, problems: Problems, other: Plan | None = None
    ) -> None:
        self.plan, self.other, self.problems = plan, other, problems
        self.values = ValueReader(plan.currency, locale)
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
    ) -> dict[str, Fact]:
        """An empty value counts as not given."""
        facts = {}
        for key, value in node.entries():
            if key.text not in declared:
                if key.text not in skip:
                    self._unknown(key, [*declared, *skip])
            elif not is_empty(value):
                with self.problems.gathering():
                    typed = self.values.read(value, declared[key.text])
                    facts[key.text] = Fact(typed, value.place, is_own=is_own, detail=detail)
        return facts

    def years(self, node: MapNode) -> Iterator[tuple[int, MapNode]]:
        seen: dict[int, Scalar] = {}

        def entry(key: Scalar) -> tuple[int, MapNode]:
            year = read_year(key)
            if (first := seen.setdefault(year, key)) is not key:
                message = f"the year {year} stands twice: here and at {first.place}"
                raise refuse(message, key.place, "Merge the two.")
            return year, as_map(node[key.text])

        return iter(self.problems.each(entry, node.keys.values()))

    def _unknown(self, key: Scalar, known: list[str]) -> None:
        if self.other and key.text in {**self.other.inputs, **self.other.exit_inputs}:
            return
        if misplaced := {**self.plan.inputs, **self.plan.exit_inputs}.get(key.text):
            message, fix = f"'{key.text}' does not belong here", _HOMES[misplaced.section]
        else:
            message, fix = f"{self.plan.id} has no input '{key.text}'", suggest(key.text, known)
        self.problems.add(message, key.place, fix)
