"""YAML to nodes. Built from the parser's events, so YAML never guesses a value's type."""

import re
from collections.abc import Iterator
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import MarkedYAMLError, YAMLError

from planengine.errors import InputError, Place, Problems, refuse
from planengine.files.nodes import ListNode, MapNode, Node, Scalar
from planengine.translation import tr

DEEPEST = 50
MOST_REPEATED = 1_000_000
_SPLIT_NUMBER = re.compile(r"\d,\d")
_LINE_BREAK = re.compile("[\n\x85\u2028\u2029]")
_NULLS = {"~", "null", "Null", "NULL"}
# By a pattern that fits the words of both parsers, the one in C and the one in Python.
_FAULTS = {
    "mapping (values|keys) are not allowed": tr("a key cannot start here"),
    "sequence entries are not allowed": tr("a list cannot start here"),
    "expected (key|'-'|<block end>|'?<document start>)": tr("this does not fit the lines above"),
    "expected ':'": tr("a colon is missing"),
    "expected ','": tr("a comma or a closing bracket is missing"),
    "expected (the )?node content": tr("a value is missing"),
    "unexpected (end of stream|document)": tr("a quotation mark is not closed"),
    "escape|hexdecimal": tr("a backslash inside quotes must be written twice"),
    "tab character": tr("a tab stands in the indentation"),
    "cannot start any token|expected (alphabetic|(a )?comment|chomping)|unexpected ':'": tr(
        "this character cannot stand here"
    ),
}


def parse_yaml(text: str, file: str, most_values: int, problems: Problems) -> Node:
    """Faults that leave the tree usable go to `problems`; the others are raised."""
    builder = _TreeBuilder(text, file, most_values, problems)
    try:
        return builder.document(YAML(typ="safe").parse(text))
    except MarkedYAMLError as error:
        raise builder.syntax_error(error) from None
    except (YAMLError, UnicodeError):
        fix = tr("Save the file as plain text, without control characters.")
        raise refuse(tr("this is not YAML text"), Place(file), fix, "syntax") from None


class _TreeBuilder:
    def __init__(self, text: str, file: str, most_values: int, problems: Problems) -> None:
        self.text = text
        self.line_start, self.line_text = -1, ""  # of the line that was looked up last
        self.file = file
        self.most_values = most_values
        self.problems = problems
        self.count = self.repeated = 0
        self.anchors: dict[str, tuple[Node, int, int]] = {}  # each with its size and height
        self.deepest = 0

    def document(self, stream: Iterator[Any]) -> Node:
        root: Node | None = None
        for event in stream:
            if not isinstance(event, events.NodeEvent):
                continue
            if root is not None:
                fix = tr("Remove the line with '---' or '...'.")
                raise refuse(tr("a second document starts here"), self.place(event), fix, "syntax")
            root = self.node(event, stream, depth=1, in_brackets=False)
        if root is None:
            raise refuse(tr("the file is empty"), Place(self.file), topic="syntax")
        return root

    def node(self, event: Any, stream: Iterator[Any], depth: int, in_brackets: bool) -> Node:
        if isinstance(event, events.AliasEvent):
            return self.alias(event, depth)
        count_before, deepest_outside = self.count, self.deepest
        self.deepest = 0
        self.count_against_limits(1, depth, event)
        node: Node
        if isinstance(event, events.ScalarEvent):
            node = self.scalar(event, in_brackets)
        elif isinstance(event, events.SequenceStartEvent):
            node = ListNode(self.place(event), list(self.children(event, stream, depth)))
        else:
            node = self.mapping(event, stream, depth)
        if event.anchor:
            self.anchors[event.anchor] = (node, self.count - count_before, self.deepest - depth)
        self.deepest = max(self.deepest, deepest_outside)
        return node

    def children(self, start: Any, stream: Iterator[Any], depth: int) -> Iterator[Node]:
        for event in stream:
            if isinstance(event, events.CollectionEndEvent):
                return
            yield self.node(event, stream, depth + 1, bool(start.flow_style))

    def mapping(self, start: Any, stream: Iterator[Any], depth: int) -> MapNode:
        mapping = MapNode(self.place(start))
        children = self.children(start, stream, depth)
        for key, value in zip(children, children, strict=True):
            if not isinstance(key, Scalar):
                fix = tr("If this is a formula, put it in quotes.")
                raise refuse(tr("a key must be a single value"), key.place, fix, "syntax")
            with self.problems.gathering():
                mapping.put(key, value)
        return mapping

    def scalar(self, event: Any, in_brackets: bool) -> Scalar:
        place = self.place(event)
        if event.style:
            return Scalar(event.value, place)
        end = place.column + place.width - 1
        if in_brackets and end and _SPLIT_NUMBER.match(place.text, end - 1):
            fix = tr(
                "Inside brackets a comma separates values. For one number write 1.5 or"
                " 1_000_000, or put it in quotes; for two, put a space after the comma."
            )
            raise refuse(tr("the comma splits this number in two"), place, fix, "syntax")
        return Scalar("" if event.value in _NULLS else event.value, place)

    def alias(self, event: Any, depth: int) -> Node:
        if event.anchor not in self.anchors:
            message = tr("nothing above is marked '&{}'", event.anchor)
            raise refuse(message, self.place(event), tr("Put text with a '*' in quotes."), "syntax")
        node, size, height = self.anchors[event.anchor]
        self.count_against_limits(size, depth + height, event)
        self.repeated += size
        if self.repeated > MOST_REPEATED:
            message = tr("aliases repeat more than the limit of {:,} values", MOST_REPEATED)
            raise refuse(message, self.place(event), tr("Write the values out."), "syntax")
        return node

    def count_against_limits(self, values: int, depth: int, event: Any) -> None:
        self.count += values
        self.deepest = max(self.deepest, depth)
        if depth > DEEPEST:
            message = tr("nested deeper than the limit of {} levels", DEEPEST)
            raise refuse(message, self.place(event), tr("Flatten the file."), "syntax")
        if self.count > self.most_values:
            message = tr("more than the limit of {:,} values, aliases expanded", self.most_values)
            raise refuse(message, self.place(event), tr("Split the file."), "syntax")

    def place(self, event: Any) -> Place:
        start, end = event.start_mark, event.end_mark
        text = self.line_at(start)
        width = (end.column if end.line == start.line else len(text)) - start.column
        return Place(self.file, start.line + 1, start.column + 1, width, text=text)

    def line_at(self, mark: Any) -> str:
        """The line that holds `mark`. The parser ends lines at more than just line feeds."""
        start = mark.index - mark.column
        if self.line_start != start:
            end = _LINE_BREAK.search(self.text, mark.index)
            self.line_start = start
            self.line_text = self.text[start : end.start() if end else None]
        return self.line_text

    def syntax_error(self, error: MarkedYAMLError) -> InputError:
        in_brackets = "flow" in (error.context or "")
        mark = error.problem_mark or error.context_mark
        place = Place(self.file, mark.line + 1, mark.column + 1, 1, text=self.line_at(mark))
        if "\t" in place.text:
            fix = tr("Indent with spaces, not tabs.")
        elif "\xa0" in place.text:
            fix = tr(
                "This line holds a non-breaking space, as Word writes them. Type plain spaces."
            )
        elif in_brackets:
            fix = tr(
                "Close every bracket. Inside {{ }} or [ ], put a formula with brackets in quotes."
            )
        else:
            fix = tr("Check the indentation, and put text that holds ': ' or ' #' in quotes.")
        fault = _reworded(error.problem or "")
        return refuse(tr("not valid YAML: {}", fault), place, fix, "syntax")


def _reworded(parser_message: str) -> str:
    for pattern, fault in _FAULTS.items():
        if re.search(pattern, parser_message):
            return fault
    return parser_message
