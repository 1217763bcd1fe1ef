"""JSON to nodes. Numbers stay text, and each value keeps its place."""

import json
import re
from collections.abc import Iterator

from planengine.errors import InputError, Place, Problems, refuse
from planengine.files.nodes import ListNode, MapNode, Node, Notation, Scalar, as_scalar
from planengine.files.yaml import DEEPEST
from planengine.translation import tr

_TOKEN = re.compile(r'"(?:[^"\\]++|\\.)*+"|[][{}]|[^][{}\s,:"]+')
_NUMBER = Notation(decimal=".")
# By how the library's message starts.
_FAULTS = {
    "Expecting value": tr("a value is missing"),
    "Expecting property name": tr("a key in double quotes is missing"),
    "Expecting ','": tr("a comma or a closing bracket is missing"),
    "Expecting ':'": tr("a colon is missing"),
    "Illegal trailing comma": tr("nothing follows the last comma"),
    "Unterminated string": tr("a quotation mark is not closed"),
    "Invalid control character": tr("a line break or a tab stands inside quotes"),
    "Invalid \\": tr("a backslash inside quotes must be written twice"),
    "Extra data": tr("more text follows the last bracket"),
}


def parse_json(text: str, file: str, problems: Problems) -> Node:
    """A key that stands twice goes to `problems`; other faults are raised."""
    lines = text.split("\n")
    try:  # the library judges the syntax, but keeps neither places nor repeated keys
        json.loads(text, parse_int=len, parse_float=len, object_pairs_hook=len)
    except json.JSONDecodeError as error:
        place = Place(file, error.lineno, error.colno, 1, text=lines[error.lineno - 1])
        fix = tr(
            'Check commas and brackets. Put text, and numbers such as "1,5 %", in double quotes.'
        )
        fault = _reworded(error.msg)
        raise refuse(tr("not valid JSON: {}", fault), place, fix, "syntax") from None
    except RecursionError:
        raise _too_deep(Place(file)) from None
    tokens = (
        Scalar(match[0], Place(file, number, match.start() + 1, len(match[0]), text=line))
        for number, line in enumerate(lines, 1)
        for match in _TOKEN.finditer(line)
    )
    return _node(next(tokens), tokens, 1, problems)


def _node(token: Scalar, rest: Iterator[Scalar], depth: int, problems: Problems) -> Node:
    if depth > DEEPEST:
        raise _too_deep(token.place)
    if token.text.startswith('"'):
        return Scalar(json.loads(token.text), token.place)
    if token.text not in ("[", "{"):
        return Scalar("" if token.text == "null" else token.text, token.place, _NUMBER)
    children = []
    for child in rest:
        if child.text in ("]", "}"):
            break
        children.append(_node(child, rest, depth + 1, problems))
    if token.text == "[":
        return ListNode(token.place, children)
    mapping = MapNode(token.place)
    for key, value in zip(children[::2], children[1::2], strict=True):
        with problems.gathering():
            mapping.put(as_scalar(key), value)
    return mapping


def _reworded(library_message: str) -> str:
    for start, fault in _FAULTS.items():
        if library_message.startswith(start):
            return fault
    return library_message


def _too_deep(place: Place) -> InputError:
    message = tr("nested deeper than the limit of {} levels", DEEPEST)
    return refuse(message, place, tr("Flatten the file."), "syntax")
