"""Warns of values that were read without fault, and still look like a slip of the unit."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise

from planengine.algebra.values import as_fraction
from planengine.errors import Problem, Problems
from planengine.inputs.facts import FactReader
from planengine.inputs.list_doubts import FAR_APART, doubtful_lists
from planengine.inputs.model import Fact, Facts, Inputs, Member
from planengine.language.components import PayKind
from planengine.language.declarations import Input, InputSection
from planengine.language.plan import Plan
from planengine.language.rules import reachable
from planengine.language.types import MONEY, Kind
from planengine.language.wording import Shown
from planengine.translation import tr

# For a year's salary or target amount, in a currency whose unit is worth about a euro.
_LEAST_PAY, _MOST_PAY = 5_000, 100_000_000
_LIKE_THE_EURO = ("EUR", "USD", "GBP", "CHF", "CAD", "AUD")
_LEAST_IN_EXAMPLES = 1_000  # smaller figures there are stand-ins, such as 110 against 100
_SCALABLE = (Kind.MONEY, Kind.PRICE, Kind.COUNT)
_FIX = tr("Is it in thousands or millions, or is the unit applied twice? See 'planengine inputs'.")


def implausible(plan: Plan, inputs: Inputs) -> list[Problem]:
    """Warnings about values that look wrongly scaled, with at most one for each input."""
    found: dict[str, Problem] = {}
    for name, fact, reason in _ScaleDoubts(plan, inputs).all():
        if name not in found:
            declared = plan.inputs[name]
            message = tr(
                "{} is {}, {}", declared.labelled, Shown(fact.value, declared.type), reason
            )
            found[name] = Problem(message, fact.place, _FIX)
    return [*found.values(), *doubtful_lists(plan, inputs)]


class _ScaleDoubts:
    def __init__(self, plan: Plan, inputs: Inputs) -> None:
        self.plan, self.inputs = plan, inputs
        self.scalable = {
            name
            for name, each in plan.inputs.items()
            if each.type.kind in _SCALABLE and not each.type.many
        }
        self.pay_terms = list(_pay_terms(plan))
        self.examples = self._sizes_in_examples()

    def all(self) -> Iterator[tuple[str, Fact, str]]:
        company = self.inputs.company
        yield from self._over_time([company[year] for year in sorted(company)])
        for member in self.inputs.members:
            yield from self._of_pay(member)
            if len(member.terms) > 1:
                yield from self._over_time([terms.facts for terms in member.terms])
            if member.years:
                yield from self._over_time([member.years[year] for year in sorted(member.years)])
            for year, of_member in member.years.items():
                for name, ratio, other in self._far_apart(of_member, company.get(year, {})):
                    yield name, of_member[name], tr("{} the company's {}", ratio, other)
        yearly = [x for member in self.inputs.members for x in member.years.values()]
        for facts in (*company.values(), *yearly):
            yield from self._against_examples(facts, dict(self._sizes(facts)))

    def _sizes(self, facts: Facts) -> Iterator[tuple[str, float]]:
        """The size of each value that a unit could scale, as a float, which will do for a warning.

        Zero and amounts in another currency are left out.
        """
        for name, fact in facts.items():
            if name in self.scalable and fact.value and not fact.currency:
                yield name, abs(float(as_fraction(fact.value)))

    def _of_pay(self, member: Member) -> Iterator[tuple[str, Fact, str]]:
        for terms in member.terms:
            sizes = dict(self._sizes(terms.facts))
            for names in self.pay_terms:
                largest = max(names & sizes.keys(), key=sizes.__getitem__, default=None)
                if not largest:
                    continue
                if sizes[largest] < _LEAST_PAY:
                    yield largest, terms.facts[largest], tr("which is very little for a year")
                elif sizes[largest] > _MOST_PAY and self.plan.currency in _LIKE_THE_EURO:
                    yield largest, terms.facts[largest], tr("which is more than any board is paid")
            yield from self._against_examples(terms.facts, sizes)

    def _over_time(self, history: list[Facts]) -> Iterator[tuple[str, Fact, str]]:
        for earlier, later in pairwise(history):
            for name, ratio, other in self._far_apart(later, earlier):
                yield name, later[name], tr("{} the one before, {}", ratio, other)

    def _far_apart(self, facts: Facts, others: Facts) -> Iterator[tuple[str, str, str]]:
        """Each name whose two values lie far apart, with how far, and with the other value."""
        sizes = dict(self._sizes(others))
        for name, size in self._sizes(facts):
            if name not in sizes:
                continue
            ratio = _far_from(size, sizes[name], sizes[name])
            if ratio:
                place = others[name].place
                shown = Shown(others[name].value, self.plan.inputs[name].type)
                yield name, ratio, tr("{} ({})", shown, place.briefly()) if place else shown

    def _against_examples(
        self, facts: Facts, sizes: Mapping[str, float]
    ) -> Iterator[tuple[str, Fact, str]]:
        for name, size in sizes.items():
            if name not in self.examples:
                continue
            ratio = _far_from(size, *self.examples[name])
            if ratio:
                yield name, facts[name], tr("{} that in the plan's examples", ratio)

    def _sizes_in_examples(self) -> Mapping[str, tuple[float, float]]:
        """Each input's least and greatest size in the examples. Faulty values are skipped."""
        reader = FactReader(self.plan, None, Problems())
        sizes = defaultdict(list)
        for example in self.plan.tree.maps("examples"):
            years = example.map("years")
            for node in (example.map("given"), *map(years.map, years.values)):
                known = {name: self.plan.inputs[name] for name in self.scalable if name in node}
                for name, size in self._sizes(reader.facts(node, known, skip=node.values)):
                    if size >= _LEAST_IN_EXAMPLES or known[name].type.kind is Kind.PRICE:
                        sizes[name].append(size)
        return {name: (min(found), max(found)) for name, found in sizes.items()}


def _pay_terms(plan: Plan) -> Iterable[set[str]]:
    """For each salary and each target amount, the amounts in a contract that it is made of."""
    for component in plan.components.values():
        rule = component.amount if component.kind is PayKind.SALARY else component.target
        terms = (each for each in reachable(rule) if isinstance(each, Input))
        names = {x.name for x in terms if x.section is InputSection.CONTRACT and x.type == MONEY}
        if names and not any("month" in name or "monat" in name for name in names):
            yield names


def _far_from(size: float, least: float, most: float) -> str:
    """Words such as 'about 1,000 times' if `size` lies far outside the range; else empty."""
    if size >= most * FAR_APART:
        return tr("about {:,} times", _to_one_digit(size / most))
    if size * FAR_APART <= least:
        return tr("about 1/{:,} of", _to_one_digit(least / size))
    return ""


def _to_one_digit(ratio: float) -> int:
    whole = round(ratio)
    return round(whole, 1 - len(str(whole)))
