"""Compiles what a document states beside its arithmetic."""

from collections.abc import Collection
from dataclasses import replace

from quicktions import Fraction

from planengine.compiler.provisions import checked_names
from planengine.compiler.texts import duration, statement
from planengine.errors import all_or_refuse, refuse
from planengine.files.nodes import MapNode, Scalar, as_map
from planengine.language.plan import MixShare, Statement, Statements
from planengine.language.types import PERCENT
from planengine.language.value_reader import ValueReader
from planengine.translation import tr

_ABOUT = Fraction(3, 100)
_TOPICS = ("maximum", "part_year", "leaving", "payments", "exit", "statements")


def compile_assumption(node: MapNode, components: Collection[str]) -> Statement:
    return replace(
        statement(node), about=checked_names(node.scalars("about"), [*components, *_TOPICS])
    )


def compile_statements(plan: MapNode, components: Collection[str]) -> Statements:
    states = plan.map("states")
    said = {}
    for topic, node in states.values.items():
        said[topic] = statement(as_map(node))
        for part in as_map(node).values.keys() & _PARTS.get(topic, set()):
            said[f"{topic}.{part}"] = statement(as_map(node), part)
    flags = {}
    for topic, node in states.values.items():
        for key in as_map(node).values:
            if f"{topic}.{key}" not in said and key not in _NO_FLAGS:
                flags[f"{topic}.{key}"] = as_map(node).flag(key)
    departures = plan.map("departures").values
    return Statements(
        said=said,
        mix=_mix(states.map("mix"), components, ValueReader(plan.text("currency"))),
        first_term_years=duration(states.map("appointments"), "first"),
        longest_term_years=duration(states.map("appointments"), "longest"),
        flags=flags,
        departures={rule: statement(as_map(node), "reason") for rule, node in departures.items()},
    )


_NO_FLAGS = ("text", "source", "shares", "tolerance", "first", "longest")
_PARTS = {
    "employees": {"group"},
    "procedure": {"setting", "review", "committees", "conflicts"},
    "deviation": {"decided_by", "procedure", "components"},
    "resubmission": {"changes", "shareholders"},
}


def _mix(mix: MapNode, components: Collection[str], reader: ValueReader) -> tuple[MixShare, ...]:
    def percent(scalar: Scalar) -> Fraction:
        return Fraction(reader.typed(scalar, PERCENT, "mix"))

    def share(node: MapNode) -> MixShare:
        named_components = checked_names(node.scalars("of"), components)
        if ("about" in node) == ("between" in node):
            fix = tr("Give either 'about' or 'between'.")
            raise refuse(tr("it is unclear how large this share is"), node.place, fix, "schema")
        if "between" in node:
            low, high = sorted(map(percent, node.scalars("between")))
            return MixShare(named_components, low, high, None, node.place)
        about = percent(node.scalar("about"))
        leeway = percent(mix.scalar("tolerance")) if "tolerance" in mix else _ABOUT
        low = max(about - leeway, Fraction(0))
        return MixShare(named_components, low, about + leeway, about, node.place)

    shares = all_or_refuse(share, mix.maps("shares"))
    checked_names([name for node in mix.maps("shares") for name in node.scalars("of")], components)
    return tuple(shares)
