"""Checks a tree against a JSON Schema, and says what is wrong in a user's words."""

import json
import re
from collections.abc import Callable, Hashable, Iterator
from functools import cache
from typing import Any

from jsonschema import Draft202012Validator, ValidationError

from planengine.errors import Place, Problem, Problems, suggest
from planengine.files.labelled import Labelled
from planengine.files.nodes import ListNode, MapNode, Node, Scalar, as_map
from planengine.shipped import SCHEMAS
from planengine.translation import Text, joined, say, tr, tr_n

_WHOLE_NUMBER = re.compile(r"[0-9]{1,9}")
_WORDS = {"": None, "true": True, "false": False}
_SHAPES = {
    "object": tr("names with values"),
    "array": tr("a list"),
    "boolean": tr("true or false"),
    "string": tr("a single value"),
    "integer": tr("a whole number"),
}
# How to meet each pattern in the schemas.
_FORMS = {
    "^[a-z][a-z0-9_]{0,63}$": tr("Use small letters, digits and _, and start with a letter."),
    "^[a-z0-9][a-z0-9_-]{0,63}$": tr("Use small letters, digits and hyphens, as in acme-2026."),
    "^[A-Z]{2}$": tr("Use two capital letters, as in DE."),
    "^[A-Z]{3}$": tr("Use three capital letters, as in EUR."),
    "^[A-Za-z]{3}$": tr("Use three letters, as in EUR."),
    "^[1-9][0-9]? years?$": tr("Write it like '3 years'."),
    "^[1-9][0-9]? months?$": tr("Write it like '6 months'."),
    "^[1-9][0-9]? (years?|months?)$": tr("Write it like '3 years' or '6 months'."),
    "^(independent|same|.*%)$": tr("Write independent, same or a percentage."),
}

SchemaPath = tuple[str | int, ...]
KeyNamer = Callable[[str, str], Labelled]  # labels a key, given its parent's key and itself


def _unlabelled(_: str, key: str) -> Labelled:
    return Labelled(key, "")


def check_schema(
    root: Node, schema: str, problems: Problems, key_in: KeyNamer = _unlabelled
) -> set[SchemaPath]:
    """Report each breach. Returns the paths of the parts that are too broken to read on."""
    broken = set()
    for error in _validator(schema).iter_errors(_as_json(root)):
        problems.found.extend(_describe(error, root, key_in))
        if error.validator != "additionalProperties" or error.absolute_path:
            broken.add(tuple(error.absolute_path))
    return broken


def shape_of(node: Node, schema: str) -> Hashable:
    """A node's keys and types, without its values.

    Nodes of one shape pass or fail alike, if the schema judges values by type and enum alone.
    """
    if isinstance(node, MapNode):
        return frozenset([(key, shape_of(value, schema)) for key, value in node.values.items()])
    if isinstance(node, ListNode):
        return tuple(shape_of(item, schema) for item in node.items)
    return node.text if node.text in _options(schema) else (type(_scalar_as_json(node)).__name__,)


@cache
def _source(schema: str) -> str:
    return (SCHEMAS / f"{schema}.schema.json").read_text(encoding="utf-8")


@cache
def _validator(schema: str) -> Draft202012Validator:
    return Draft202012Validator(json.loads(_source(schema)))


@cache
def _options(schema: str) -> set[str]:
    """Every value that an enum in the schema lists."""
    options: set[str] = set()

    def collect(part: dict[str, Any]) -> None:
        options.update(map(str, part.get("enum", ())))

    json.loads(_source(schema), object_hook=collect)
    return options


def _as_json(node: Node) -> object:
    if isinstance(node, MapNode):
        return {key: _as_json(value) for key, value in node.values.items()}
    if isinstance(node, ListNode):
        return [_as_json(item) for item in node.items]
    return _scalar_as_json(node)


def _scalar_as_json(node: Scalar) -> object:
    if _WHOLE_NUMBER.fullmatch(node.text):
        return int(node.text)
    return _WORDS.get(node.text.strip().lower(), node.text)


def _locate(root: Node, path: SchemaPath) -> tuple[Node, Place]:
    """The node at `path`, and the place of the key that introduces it."""
    node, heading = root, root.place
    for step in path:
        if isinstance(node, ListNode):
            node = node.items[int(step)]
            heading = node.place
        else:
            heading = as_map(node).keys[str(step)].place
            node = as_map(node)[str(step)]
    return node, heading


def _describe(error: ValidationError, root: Node, key_in: KeyNamer) -> Iterator[Problem]:
    path = tuple(error.absolute_path)
    node, heading = _locate(root, path)
    schema: Any = error.schema
    rule: Any = error.validator_value
    keys = ["", *(step for step in path if isinstance(step, str))]
    if "propertyNames" in error.absolute_schema_path:
        message = tr("'{}' cannot be used here", error.instance)
        place = as_map(node).keys[str(error.instance)].place
        yield Problem(message, place, _how_to_mend(schema), "schema")
    elif error.validator == "additionalProperties":
        for key in as_map(node).keys.values():
            if key.text not in schema["properties"]:
                fix = _unknown_key_fix(key.text, as_map(node), schema)
                yield Problem(tr("unknown key '{}'", key.text), key.place, fix, "schema")
    elif error.validator == "required":
        for name in rule:
            if name not in as_map(node):
                fix = _how_to_add(schema.get("properties", {}).get(name, {}))
                yield _missing(key_in(keys[-1], name), as_map(node), heading, fix)
    elif error.validator == "enum":
        fix = suggest(str(error.instance), map(str, rule))
        yield Problem(tr("'{}' is not possible here", error.instance), node.place, fix, "schema")
    else:
        if len(keys) > 1:
            message = _complaint(error, key_in(keys[-2], keys[-1]))
        else:
            message = _complaint_of_file(error)
        place = heading if error.instance is None else node.place
        yield Problem(message, place, _how_to_mend(schema), "schema")


def _missing(key: Labelled, node: MapNode, place: Place, fix: str) -> Problem:
    if node.cells is not None:
        if key in node.cells:
            place, in_table = node.cells[key], tr("Fill in this cell.")
        else:
            in_table = tr("Give it under the heading '{}'.", key.label or key)
        fix = Text(f"{fix} {in_table}", say(in_table, "de"))
    return Problem(tr("'{}' is missing", key), place, fix, "schema")


def _unknown_key_fix(key: str, mapping: MapNode, schema: Any) -> str:
    if _as_json(mapping[key]) is None and "{" in mapping.place.text:
        return tr(
            "Inside {{ }} a comma starts a new key. Put text or formulas with commas in quotes."
        )
    return suggest(key, schema["properties"])


def _complaint_of_file(error: ValidationError) -> str:
    if error.instance is None:
        return tr("the file is empty")
    return tr("the file must be names with values")


def _complaint(error: ValidationError, key: str) -> str:
    rule: Any = error.validator_value
    if error.instance is None:
        return tr("'{}' is empty", key)
    match error.validator:
        case "type":
            kinds = [rule] if isinstance(rule, str) else rule
            shapes = joined(tr(" or "), map(_SHAPES.get, kinds))
            return tr("'{}' must be {}", key, shapes)
        case "minItems" | "minProperties":
            return tr_n(
                "'{1}' needs at least {0} entry", "'{1}' needs at least {0} entries", rule, key
            )
        case "maxItems" | "maxProperties":
            return tr("'{}' takes at most {:,} entries", key, rule)
        case "minimum":
            return tr("'{}' must be at least {}", key, rule)
        case "maximum":
            return tr("'{}' must be at most {}", key, rule)
        case "uniqueItems":
            return tr("'{}' holds the same entry twice", key)
    return tr("'{}' is not in the expected form", key)


def _how_to_mend(schema: Any) -> str:
    fix = _FORMS.get(schema.get("pattern"), tr("Correct it."))
    return _in_english(schema["description"], fix) if "description" in schema else fix


def _how_to_add(schema: Any) -> str:
    fix = tr("Add the key, with its value.")
    return _in_english(f"Add it. {schema['description']}", fix) if "description" in schema else fix


def _in_english(description: str, otherwise: str) -> str:
    """A schema's descriptions say more than a general fix does, but are not translated."""
    return Text(description, say(otherwise, "de"))
