"""Compiles a plan's inputs and readings."""

from dataclasses import replace
from fractions import Fraction

from planengine.compiler.texts import text
from planengine.errors import refuse, suggest
from planengine.files.nodes import MapNode, Scalar, as_map
from planengine.language.declarations import Input, Limits, Section
from planengine.language.rules import Reading
from planengine.language.types import PERCENT, QUANTITIES, TEXT, Kind, Type
from planengine.language.values import ValueReader
from planengine.language.wording import Text

_LIMIT_KEYS = ("at_least", "above", "at_most", "below", "board_total_at_most")

PRORATION = Reading(
    name="proration",
    question=Text("How is part of a year measured?", "Wie wird ein Teil des Jahres bemessen?"),
    choices={
        "months": Text(
            "Each calendar month is a twelfth; a broken month counts by its days.",
            "Jeder Kalendermonat ist ein Zwölftel; ein angebrochener Monat zählt nach Tagen.",
        ),
        "days": Text(
            "The days served, over the days in the year.",
            "Die Diensttage im Verhältnis zu den Tagen des Jahres.",
        ),
    },
    default="months",
)
# A plan's reading offers these only if it names them, so that its cases stay complete.
_FURTHER_MEASURES = {
    "months_by_weekdays": Text(
        "Each calendar month is a twelfth; a broken month counts by its weekdays.",
        "Jeder Kalendermonat ist ein Zwölftel; ein angebrochener Monat zählt nach Werktagen"
        " (Montag bis Freitag).",
    ),
    "started_months": Text(
        "Each calendar month that is begun counts as a full twelfth.",
        "Jeder angefangene Kalendermonat zählt als volles Zwölftel.",
    ),
    "days_after_joining": Text(
        "The days served, without the day of joining, over the days in the year.",
        "Die Diensttage ohne den Eintrittstag im Verhältnis zu den Tagen des Jahres.",
    ),
}


def compile_input(name: str, node: MapNode, section: Section, reader: ValueReader) -> Input:
    kind = node.text("type")
    fields = _goal_fields(name, section) if kind == "goals" else {}
    for key, field in node.map("fields").entries():
        fields[key.text] = compile_input(f"{name}.{key.text}", as_map(field), section, reader)
    type_ = _type(node, fields)
    declared = Input(
        name,
        section,
        type_,
        label=text(node, "label"),
        source=node.text("source"),
        limits=_limits(name, node, type_, reader),
        fields=fields,
        is_goals=kind == "goals",
        min_items=int(node.text("min_items", "1" if kind == "goals" else "0")),
        max_items=int(node.text("max_items")) if "max_items" in node else None,
        place=node.place,
    )
    if "default" in node:
        return replace(declared, default=reader.read(node["default"], declared))
    return declared


def _goal_fields(name: str, section: Section) -> dict[str, Input]:
    share = Limits(at_least=Fraction(0), at_most=Fraction(1))
    return {
        "name": Input(f"{name}.name", section, TEXT, Text("Goal", "Ziel")),
        "weight": Input(
            f"{name}.weight", section, PERCENT, Text("Weight", "Gewicht"), limits=share
        ),
    }


def _type(node: MapNode, fields: dict[str, Input]) -> Type:
    kind = node.text("type")
    many = kind in ("list", "goals")
    if fields and not many:
        raise refuse("only a list has fields", node.place, "Write type: list.", "types")
    if fields:
        return Type(Kind.RECORD, True, fields={name: each.type for name, each in fields.items()})
    if many != ("of" in node):
        fix = "Write type: list together with 'of' (the items' type) or 'fields'."
        raise refuse("it is unclear what this list holds", node.place, fix, "types")
    item = Kind(node.text("of", kind))
    options = tuple(option.text for option in node.scalars("options"))
    if (item is Kind.CHOICE) != bool(options):
        fix = "Write type: choice together with options: [first, second]."
        raise refuse("a choice, and only a choice, has options", node.place, fix, "types")
    return Type(item, many, options)


def _limits(name: str, node: MapNode, type_: Type, reader: ValueReader) -> Limits:
    def limit(scalar: Scalar) -> Fraction:
        if type_.kind not in QUANTITIES:
            raise refuse(f"{type_} takes no such limit", scalar.place, "Remove it.", "types")
        return Fraction(reader.typed(scalar, type_, name))

    bounds = {key: limit(node.scalar(key)) for key in _LIMIT_KEYS if key in node}
    if type_.kind in (Kind.PRICE, Kind.COUNT) and not bounds.keys() & {"at_least", "above"}:
        bounds["at_least"] = Fraction(0)
    return Limits(one_of=tuple(map(limit, node.scalars("one_of"))), **bounds)


def compile_reading(name: str, node: MapNode) -> Reading:
    choices = {key: text(node.map("choices"), key) for key in node.map("choices").values}
    question = text(node, "question")
    if name == PRORATION.name:
        choices, question = (
            _measures([*choices, node.text("default")], node),
            question or PRORATION.question,
        )
    if len(choices) < 2 or not question:
        fix = "Add 'question' and 'choices'."
        raise refuse("a reading needs a question and two choices", node.place, fix, "schema")
    default = node.scalar("default")
    if default.text not in choices:
        message = f"'{default.text}' is not one of the choices"
        raise refuse(message, default.place, suggest(default.text, choices), "names")
    source, reason = node.text("source"), text(node, "reason")
    return Reading(name, question, choices, default.text, source, reason, node.place)


def _measures(named: list[str], node: MapNode) -> dict[str, Text]:
    known = {**PRORATION.choices, **_FURTHER_MEASURES}
    for name in named:
        if name not in known:
            message = f"'{name}' is not a measure of part of a year"
            raise refuse(message, node.place, suggest(name, known), "names")
    return {name: known[name] for name in [*PRORATION.choices, *named]}


def compile_series(name: str, node: MapNode) -> Input:
    kind = node.text("type")
    type_ = Type(Kind.SERIES, many=kind == "peers", options=(kind,))
    label, source = text(node, "label"), node.text("source")
    return Input(name, Section.PRICES, type_, label, source, place=node.place)
