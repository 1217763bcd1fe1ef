"""YAML and JSON to nodes."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from planengine.errors import Problems
from planengine.files.json import parse_json
from planengine.files.nodes import ListNode, MapNode
from planengine.files.yaml import parse_yaml
from support import plan_of, refusal


def parse(text, file):
    problems = Problems()
    if file.endswith("json"):
        root = parse_json(text, file, problems)
    else:
        root = parse_yaml(text, file, 10_000, problems)
    problems.raise_if_any()
    return root


def plain(node):
    if isinstance(node, MapNode):
        return {key: plain(value) for key, value in node.values.items()}
    return [plain(item) for item in node.items] if isinstance(node, ListNode) else node.text


@pytest.mark.parametrize("text", ["{cap: 1,5}", "[1,5 %, 2]", "[1,000,000]", "[1.200,50 €]"])
def test_a_comma_must_not_split_a_number(text):
    assert "the comma splits this number" in refusal(parse, text, "f.yaml")


def test_nor_in_a_formula():
    body = "components:\n  pay:\n    kind: salary\n    amount: min(2, 1,5) * 1 EUR\n"
    assert "comma" in refusal(plan_of, body)


@pytest.mark.parametrize(
    ("text", "file"), [("{a: 1,\nb: 2,\na: 3}", "f.yaml"), ('{"a": 1,\n"b": 2,\n"a": 3}', "f.json")]
)
def test_a_key_twice_names_both_places(text, file):
    assert f"{file}:3:1: 'a' stands twice: here and at {file}:1:2" in refusal(parse, text, file)


def test_json_numbers_stay_as_written():
    root = parse('{"a":[0.1,12345678901234567890.12,null],\n\t"b": 1e3}', "f.json")
    assert plain(root) == {"a": ["0.1", "12345678901234567890.12", ""], "b": "1e3"}
    assert str(root["b"].place) == "f.json:2:7"


def test_a_fault_in_json_has_its_place():
    assert "f.json:2:8: not valid JSON" in refusal(parse, '{\n"a": 1,5}', "f.json")


@pytest.mark.parametrize("file", ["f.yaml", "f.json"])
@pytest.mark.parametrize("depth", [51, 100_000])
def test_depth_is_limited(file, depth):
    assert isinstance(parse("[" * 50 + "]" * 50, file), ListNode)
    assert "limit of 50 levels" in refusal(parse, "[" * depth + "]" * depth, file)


@given(st.recursive(st.text(), lambda x: st.lists(x) | st.dictionaries(st.text(), x), max_leaves=8))
def test_json_comes_back(data):
    assert plain(parse(json.dumps(data, ensure_ascii=False), "f.json")) == data


@pytest.mark.parametrize("line_break", ["\u2028", "\u2029", "\x85"])
def test_a_line_break_from_word_does_not_hide_a_split_number(line_break):
    text = f'a: "one{line_break}two"\nb: {{cap: 1,5}}\nc: 1\n'
    message = refusal(parse_yaml, text, "f.yaml", 100, Problems())
    assert "the comma splits this number" in message
    assert "b: {cap: 1,5}" in message
