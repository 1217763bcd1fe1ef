"""Reads the file of named scenarios, sweeps and distributions."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from pathlib import Path

from quicktions import Fraction

from planengine.algebra.expressions import ZERO
from planengine.algebra.values import Value, as_fraction
from planengine.compiler.texts import text
from planengine.errors import InputError, Place, Problems, all_or_refuse, refuse, suggest
from planengine.files.nodes import ListNode, MapNode, Node, Scalar, as_map, as_scalar
from planengine.files.schema import check_schema
from planengine.files.text import LARGEST_PLAN, read_text
from planengine.files.yaml import parse_yaml
from planengine.language.plan import Plan
from planengine.language.types import COUNT, PERCENT, QUANTITIES, Kind
from planengine.language.value_reader import ValueReader, broken_limit
from planengine.language.wording import Percentage, Shown
from planengine.simulation.distributions import PARAMETERS, Distribution
from planengine.simulation.paths import SharePrice
from planengine.simulation.scenarios import Correlation, Scenarios, Sweep
from planengine.simulation.targets import SHARE_PRICE, Target, read_target
from planengine.translation import Named, tr

MOST_CELLS = 2_500
_MOST_VALUES = 100_000
_PLACES = {Kind.MONEY: 2, Kind.PRICE: 2, Kind.COUNT: 0, Kind.FIGURE: 2}
_FINE_PLACES = 6  # of a percentage or a plain number
_SHAPES = (*PARAMETERS, "one_of")
_ACROSS_YEARS = {"same": Fraction(1), "independent": Fraction(0)}


def load_scenarios(
    plan: Plan,
    file: str | Path | None = None,
    *,
    sweep: Mapping[str, str] | None = None,
    other_plan: Plan | None = None,
) -> Scenarios:
    """Read a scenarios file for `plan`, and for `other_plan` if two are to be compared.

    `sweep` varies one or two inputs, in place of what the file varies: {"roce": "30%..40%:2%"}.
    """
    problems, scenarios = Problems(), Scenarios()
    if file is not None:
        root = parse_yaml(read_text(Path(file), LARGEST_PLAN), str(file), _MOST_VALUES, problems)
        check_schema(root, "scenarios", problems)
        problems.raise_if_any()
        reader = _Reader(plan, other_plan, as_map(root).text("locale") or None, problems)
        scenarios = replace(reader.scenarios(as_map(root)), files=(str(file),))
    if sweep:
        only = _Reader(plan, other_plan, None, problems).sweep(_sweep_node(sweep))
        no_paths = replace(scenarios.share_price, volatility=None)
        scenarios = Scenarios(sweeps=(only,), share_price=no_paths, files=scenarios.files)
    problems.raise_if_any()
    return scenarios


def _sweep_node(given: Mapping[str, str]) -> MapNode:
    node = MapNode(Place("sweep"))
    for name, written in given.items():
        place = Place(tr("sweep {}", name))
        first, _, rest = written.partition("..")
        last, _, step = rest.partition(":")
        if not (first and last and step):
            fix = tr("Write FROM..TO:STEP, as in 0%..10%:2%.")
            raise refuse(tr("'{}' is not a range", written), place, fix)
        span = MapNode(place)
        for key, value in {"from": first, "to": last, "step": step}.items():
            span.put(Scalar(key, place), Scalar(value, place))
        node.put(Scalar(name, place), span)
    return node


class _Reader:
    def __init__(
        self, plan: Plan, other: Plan | None, locale: str | None, problems: Problems
    ) -> None:
        self.inputs = {**(other.inputs if other else {}), **plan.inputs}
        self.values, self.problems = ValueReader(plan.currency, locale), problems

    def scenarios(self, root: MapNode) -> Scenarios:
        each = self.problems.each
        named = self.named(root.map("scenarios"), root.map("labels"))
        drawn = each(self.distribution, root.map("distributions").entries())
        found = Scenarios(named, tuple(each(self.sweep, root.maps("sweeps"))), tuple(drawn))
        with self.problems.gathering():
            found = replace(found, share_price=self.share_price(root))
        self.problems.raise_if_any()
        correlations: dict[frozenset[Target], Correlation] = {}
        for pair in each(partial(self.correlation, found), root.maps("correlations")):
            first = correlations.setdefault(pair.pair, pair)
            if first is not pair:
                message = tr("this pair stands twice: here and at {}", first.place)
                self.problems.add(message, pair.place, tr("Keep one of the two."))
        return replace(found, correlations=tuple(correlations.values()))

    def named(self, scenarios: MapNode, labels: MapNode) -> dict[str, dict[Target, Value]]:
        for name, key in labels.keys.items():
            if name not in scenarios:
                message = tr("there is no scenario '{}'", name)
                self.problems.add(message, key.place, suggest(name, scenarios.values))
        return {
            Named(key.text, text(labels, key.text)): dict(
                self.problems.each(self.setting, as_map(node).entries())
            )
            for key, node in scenarios.entries()
        }

    def setting(self, entry: tuple[Scalar, Node]) -> tuple[Target, Value]:
        key, node = entry
        target = read_target(key, self.inputs)
        value = self.values.read(node, target.declared)
        return _typed_as(target, [value]), value

    def sweep(self, node: MapNode) -> Sweep:
        axes = dict(all_or_refuse(self.axis, node.entries()))
        if len(axes) > 2:
            raise refuse(
                tr("a sweep varies one or two inputs"), node.place, tr("Make it two sweeps.")
            )
        if math.prod(map(len, axes.values())) > MOST_CELLS:
            raise _too_fine(node.place)
        return axes

    def axis(self, entry: tuple[Scalar, Node]) -> tuple[Target, list[Value]]:
        key, node = entry
        target = read_target(key, self.inputs)
        if isinstance(node, ListNode):
            values = all_or_refuse(partial(self.values.read, declared=target.declared), node.items)
            return _typed_as(target, values), values
        span = as_map(node)
        first, last, step = (self.number(span[name], target) for name in ("from", "to", "step"))
        if step <= 0 or last < first:
            raise refuse(
                tr("this range does not rise"), node.place, tr("Start low, with a step above 0.")
            )
        if (last - first) / step >= MOST_CELLS:
            raise _too_fine(node.place)
        target = _typed_as(target, [first, last, step])
        values = [type(step)(first + step * n) for n in range((last - first) // step + 1)]
        for value in values:
            broken = broken_limit(value, target.declared)
            if broken:
                message = tr(
                    "{} must be {}, not {}", target, broken, Shown(value, target.declared.type)
                )
                raise refuse(message, node.place, tr("Narrow the range."))
        return target, values

    def number(self, node: Node, target: Target) -> Fraction:
        type_ = target.declared.type
        if type_.many or type_.kind not in QUANTITIES:
            fix = tr("Name one entry's figure, as in sti_goals.GOAL.FIELD, or use named scenarios.")
            raise refuse(tr("{} is {}, not a figure", target, type_), target.place, fix)
        return self.values.number(as_scalar(node), type_, str(target))

    def percent(self, node: MapNode, key: str, least: int, most: int) -> Fraction:
        value = self.values.number(node.scalar(key), PERCENT, key)
        if not least <= value * 100 <= most:
            message = tr("{} lies between {}% and {}%", key, least, most)
            raise refuse(message, node[key].place, tr("Correct the value."))
        return value

    def distribution(self, entry: tuple[Scalar, Node]) -> Distribution:
        key, written = entry
        target, node = read_target(key, self.inputs), as_map(written)
        if target.is_share_price:
            fix = tr("Give its 'volatility' under share_price, at the top of the file.")
            raise refuse(tr("the share price follows a path"), key.place, fix)
        shapes = [name for name in _SHAPES if name in node]
        if len(shapes) != 1:
            raise refuse(tr("{} needs one distribution", target), key.place, suggest("", _SHAPES))
        shape, body = shapes[0], node.map(shapes[0])
        parameters = {x: self.number(body[x], target) for x in PARAMETERS.get(shape, ())}
        parameters |= {
            x: self.number(node[x], target) for x in ("at_least", "at_most") if x in node
        }
        fault = _fault(shape, parameters)
        if fault:
            raise refuse(fault, key.place, tr("Correct the figures."))
        chances = self.chances(body, target) if shape == "one_of" else {}
        figures = [*parameters.values(), *chances]
        target = _typed_as(target, figures)
        places = (
            _FINE_PLACES
            if target.in_percent
            else _PLACES.get(target.declared.type.kind, _FINE_PLACES)
        )
        while any(10**places % each.denominator for each in figures):
            places += 1
        return Distribution(target, shape, parameters, places, chances, self.across_years(node))

    def chances(self, node: MapNode, target: Target) -> dict[Fraction, Fraction]:
        chances = {
            self.number(key, target): self.percent(node, key.text, 0, 100)
            for key in node.keys.values()
        }
        total = sum(chances.values(), ZERO)
        if total != 1:
            message = tr("these chances add up to {}, not 100%", Shown(total, PERCENT))
            raise refuse(message, node.place, tr("Correct them."))
        return chances

    def across_years(self, node: MapNode) -> Fraction | None:
        if "years" not in node or node.text("years") in _ACROSS_YEARS:
            return _ACROSS_YEARS.get(node.text("years"))
        return self.percent(node, "years", 0, 100)

    def correlation(self, found: Scenarios, node: MapNode) -> Correlation:
        pair = [read_target(key, self.inputs) for key in node.scalars("between")]
        for target in pair:
            if target not in found.drawn:
                fix = suggest(str(target), map(str, found.drawn))
                raise refuse(tr("{} has no distribution", target), target.place, fix)
        if pair[0] == pair[1]:
            fix = tr("To link an input's years, give its distribution 'years: 70%'.")
            raise refuse(tr("a correlation needs two different inputs"), node.place, fix)
        return Correlation(frozenset(pair), self.percent(node, "is", -100, 100), node.place)

    def share_price(self, root: MapNode) -> SharePrice:
        if "share_price" not in root:
            return SharePrice()
        node, values = root.map("share_price"), self.values
        volume = replace(SHARE_PRICE, name="volume", type=COUNT)
        return SharePrice(
            root.keys["share_price"].place,
            values.date(node.scalar("after"), "after") if "after" in node else None,
            as_fraction(values.read(node["start"], SHARE_PRICE)) if "start" in node else None,
            as_fraction(values.read(node["volume"], volume)) if "volume" in node else None,
            self.percent(node, "growth", -99, 100) if "growth" in node else Fraction(0),
            self.percent(node, "volatility", 0, 200) if "volatility" in node else None,
        )


def _too_fine(place: Place) -> InputError:
    return refuse(tr("a sweep has at most {:,} cells", MOST_CELLS), place, tr("Take wider steps."))


def _typed_as(target: Target, figures: Sequence[Value]) -> Target:
    """A goal's figure may be a percentage or not, and all of them must agree."""
    if target.declared.type.kind is not Kind.FIGURE or target.declared.type.many:
        return target
    ways = {isinstance(figure, Percentage) for figure in figures if figure}
    if len(ways) > 1:
        message = tr("{} mixes percentages with other figures", target)
        raise refuse(message, target.place, tr("Give all of its figures a % sign, or none."))
    return replace(target, in_percent=next(iter(ways), None))


def _fault(shape: str, given: Mapping[str, Fraction]) -> str:
    if given.get("sd", 0) < 0:
        return tr("'sd' cannot be negative")
    if shape == "lognormal" and given["mean"] <= 0:
        return tr("a lognormal distribution needs a mean above 0")
    for names in (("from", "likeliest", "to"), ("at_least", "at_most")):
        for lower, upper in pairwise(name for name in names if name in given):
            if given[lower] > given[upper]:
                return tr("'{}' is above '{}'", lower, upper)
    return ""
