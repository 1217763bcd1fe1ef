"""Reduces a result to what was promised about it.

An outline has an entry for each kind of object in the result, named by its path, as in
`members[].maximum`. The entry has, for each key, the list of its values in all those objects.
Where only the type is promised, the type's name stands in place of the list.
"""

import csv
import io
from collections.abc import Mapping
from datetime import date
from decimal import Decimal

# Keys and columns that hold texts for people.
TEXTS = {
    "fix",
    "forfeited_because",
    "label",
    "meaning",
    "message",
    "name",
    "note",
    "notes",
    "notice",
    "text",
    "title",
    "verdict",
    "waits_for",
    "warnings",
    "what_if",
}
# Below these keys only types count: steps are texts for people, and an example that a search
# found is one of many.
ILLUSTRATIONS = {"steps", "example", "probes"}
# Lists that may grow. What is recorded of an item: the key that names it, and one that it keeps.
GROWING = {
    "assumptions": ("name", "source"),
    "changes": ("path", "kind"),
    "defaults": ("name", "value"),
    "findings": ("id", "status"),
    "plans": ("id", "excerpt"),
}
# Tables whose rows are steps or may grow. Only their headings count.
HEADINGS_ONLY = {"explain", "validate", "diff", "plans"}
KINDS = (bool, int, float, str, Decimal, date, tuple, list, Mapping)


def kind_of(value):
    if value is None:
        return "None"
    for kind in KINDS:
        if isinstance(value, kind):
            return kind.__name__
    return "object"


def kinds_of(values):
    return "|".join(sorted({kind_of(value) for value in values}))


def walk(value, keys=("$",)):
    """Each value at any depth, with the keys that lead to it. A list adds [] to its key."""
    yield keys, value
    if isinstance(value, dict):
        for key, item in value.items():
            if keys[-1] == "inputs" and isinstance(item, str):
                key = "*"  # which inputs a search names, and in what words, is its own choice
            yield from walk(item, (*keys, key))
    elif isinstance(value, list):
        for item in value:
            yield from walk(item, (*keys[:-1], keys[-1] + "[]"))


def counts_by_value(keys):
    names = [key.removesuffix("[]") for key in keys]
    if names[-2:] == ["readings", "name"]:
        return True  # an id
    if names == ["$", "file"]:
        return False  # a shipped plan is wherever the package is
    if names[-1] == "declare":
        return False  # it may grow, so its ids have an entry of their own
    if names[-1] in TEXTS or names[-1] == "*":
        return False
    return not any(name in ILLUSTRATIONS or name in GROWING for name in names)


def outline_of_json(data):
    outline = {}
    found = {}
    for keys, value in walk(data):
        if keys[-1] in GROWING and isinstance(value, list):
            name, kept = GROWING[keys[-1]]
            for item in value:
                entry = outline.setdefault(f"{'.'.join(keys)} by {name}", {})
                entry.setdefault(item[name], []).append(item[kept])
        if keys[-1] == "declare[]":
            outline.setdefault("$.declare", {})[value] = "listed"
        is_leaf = not value or not isinstance(value, dict | list)
        is_list_of_texts = isinstance(value, list) and not counts_by_value(keys)
        if is_leaf or is_list_of_texts:
            found.setdefault(keys, []).append(value)
    for keys, values in found.items():
        entry = outline.setdefault(".".join(keys[:-1]), {})
        entry[keys[-1]] = values if counts_by_value(keys) else kinds_of(values)
    return outline


def outline_of_csv(text, command):
    headings, *rows = csv.reader(io.StringIO(text))
    outline = {"columns": {heading: [number] for number, heading in enumerate(headings, 1)}}
    if command not in HEADINGS_ONLY:
        outline["rows"] = {}
        for number, heading in enumerate(headings):
            if heading not in TEXTS:
                outline["rows"][heading] = [row[number] for row in rows]
    return outline


def attributes(value, data, path):
    """Walks a result beside its JSON. Yields each attribute's owner, name and value."""
    if isinstance(data, list):
        for item, plain in zip(value, data, strict=True):
            if not isinstance(plain, dict | list):
                yield path, "[]", item
            yield from attributes(item, plain, f"{path}[]")
    elif isinstance(value, Mapping):
        for item, plain in zip(value.values(), data.values(), strict=True):
            if not isinstance(plain, dict | list):
                yield path, "[]", item
            yield from attributes(item, plain, f"{path}[]")
    elif isinstance(data, dict):
        for name, plain in data.items():
            if hasattr(value, name):
                yield path, name, getattr(value, name)
                yield from attributes(getattr(value, name), plain, f"{path}.{name}")


def outline_of_result(result):
    """The types of a Python result's attributes. Its figures are those of the JSON."""
    found = {}
    for path, name, value in attributes(result, result.to_json(), "$"):
        found.setdefault(path, {}).setdefault(name, []).append(value)
    for entry in found.values():
        for name, values in entry.items():
            entry[name] = kinds_of(values)
    return found
