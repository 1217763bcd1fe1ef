"""Compiles a plan's inputs and readings."""

from collections.abc import Mapping
from dataclasses import replace

from quicktions import Fraction

from planengine.compiler.texts import text
from planengine.errors import refuse, suggest
from planengine.files.nodes import MapNode, Scalar, as_map
from planengine.language.declarations import Input, InputSection, Limits
from planengine.language.rules import Reading
from planengine.language.types import PERCENT, QUANTITIES, TEXT, Kind, Type
from planengine.language.value_reader import ValueReader
from planengine.translation import tr

_LIMIT_KEYS = ("at_least", "above", "at_most", "below", "board_total_at_most")

PRORATION = Reading(
    name="proration",
    question=tr("How is part of a year measured?"),
    choices={
        "months": tr("Each calendar month is a twelfth; a broken month counts by its days."),
        "days": tr("The days served, over the days in the year."),
    },
    default="months",
    label=tr("Part of a year"),
    labels={
        "months": tr("by months"),
        "days": tr("by days"),
        "months_by_weekdays": tr("by months and weekdays"),
        "started_months": tr("by months begun"),
        "days_after_joining": tr("by days after joining"),
    },
)
# A plan's reading offers these only if it names them, so that its cases stay complete.
_FURTHER_MEASURES = {
    "months_by_weekdays": tr(
        "Each calendar month is a twelfth; a broken month counts by its weekdays."
    ),
    "started_months": tr("Each calendar month that is begun counts as a full twelfth."),
    "days_after_joining": tr(
        "The days served, without the day of joining, over the days in the year."
    ),
}


def compile_input(
    name: str, node: MapNode, section: InputSection, reader: ValueReader, labels: Mapping[str, str]
) -> Input:
    kind = node.text("type")
    fields = _goal_fields(name, section) if kind == "goals" else {}
    for key, field in node.map("fields").entries():
        fields[key.text] = compile_input(
            f"{name}.{key.text}", as_map(field), section, reader, labels
        )
    type_ = _type(node, fields, labels)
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


def _goal_fields(name: str, section: InputSection) -> dict[str, Input]:
    share = Limits(at_least=Fraction(0), at_most=Fraction(1))
    return {
        "name": Input(f"{name}.name", section, TEXT, tr("Goal")),
        "weight": Input(f"{name}.weight", section, PERCENT, tr("Weight"), limits=share),
    }


def _type(node: MapNode, fields: dict[str, Input], labels: Mapping[str, str]) -> Type:
    kind = node.text("type")
    many = kind in ("list", "goals")
    if fields and not many:
        raise refuse(tr("only a list has fields"), node.place, tr("Write type: list."), "types")
    if fields:
        types = {name: each.type for name, each in fields.items()}
        titles = {name: each.label for name, each in fields.items()}
        return Type(Kind.RECORD, True, fields=types, labels=titles)
    if many != ("of" in node):
        fix = tr("Write type: list together with 'of' (the items' type) or 'fields'.")
        raise refuse(tr("it is unclear what this list holds"), node.place, fix, "types")
    item = Kind(node.text("of", kind))
    options = tuple(option.text for option in node.scalars("options"))
    if (item is Kind.CHOICE) != bool(options):
        fix = tr("Write type: choice together with options: [first, second].")
        raise refuse(tr("a choice, and only a choice, has options"), node.place, fix, "types")
    return Type(item, many, options, labels=labels)


def _limits(name: str, node: MapNode, type_: Type, reader: ValueReader) -> Limits:
    def limit(scalar: Scalar) -> Fraction:
        if type_.kind not in QUANTITIES:
            raise refuse(
                tr("{} takes no such limit", type_), scalar.place, tr("Remove it."), "types"
            )
        return Fraction(reader.typed(scalar, type_, name))

    bounds = {key: limit(node.scalar(key)) for key in _LIMIT_KEYS if key in node}
    if type_.kind in (Kind.PRICE, Kind.COUNT) and not bounds.keys() & {"at_least", "above"}:
        bounds["at_least"] = Fraction(0)
    return Limits(one_of=tuple(map(limit, node.scalars("one_of"))), **bounds)


def compile_reading(name: str, node: MapNode, labels: Mapping[str, str]) -> Reading:
    choices = {key: text(node.map("choices"), key) for key in node.map("choices").values}
    question = text(node, "question")
    label = text(node, "label")
    if name == PRORATION.name:
        label, labels = label or PRORATION.label, {**PRORATION.labels, **labels}
        choices = _measures([*choices, node.text("default")], node)
        question = question or PRORATION.question
    if len(choices) < 2 or not question:
        fix = tr("Add 'question' and 'choices'.")
        raise refuse(tr("a reading needs a question and two choices"), node.place, fix, "schema")
    default = node.scalar("default")
    if default.text not in choices:
        message = tr("'{}' is not one of the choices", default.text)
        raise refuse(message, default.place, suggest(default.text, choices), "names")
    source, reason = node.text("source"), text(node, "reason")
    return Reading(name, question, choices, default.text, source, reason, node.place, label, labels)


def _measures(checked_names: list[str], node: MapNode) -> dict[str, str]:
    known = {**PRORATION.choices, **_FURTHER_MEASURES}
    for name in checked_names:
        if name not in known:
            message = tr("'{}' is not a measure of part of a year", name)
            raise refuse(message, node.place, suggest(name, known), "names")
    return {name: known[name] for name in [*PRORATION.choices, *checked_names]}


def compile_series(name: str, node: MapNode) -> Input:
    kind = node.text("type")
    type_ = Type(Kind.SERIES, many=kind == "peers", options=(kind,))
    label, source = text(node, "label"), node.text("source")
    return Input(name, InputSection.PRICES, type_, label, source, place=node.place)
