"""Every message has its German, and no English sentence bypasses the catalogue."""

import ast
import gettext
import json
import re
from string import Formatter

import pytest
from babel.messages.pofile import read_po

from planengine.translation import CATALOGUES
from support import ROOT

SOURCES = [path for top in ("src", "cli") for path in sorted((ROOT / top).rglob("*.py"))]
TREES = {path.relative_to(ROOT): ast.parse(path.read_text(encoding="utf-8")) for path in SOURCES}
SENTENCE = re.compile(r"\b(the|is|are|not|with|has|must|cannot|for|this) [a-z{']", re.IGNORECASE)
EXCUSED = re.compile(r"re\.\w+|Text|Named|AttributeError")
NOT_MESSAGES = {
    # Ids in a CSV file and in a term.
    "not given",
    "outside the time served",
    # What a user may type for a text that is not needed.
    "not applicable",
    # For programmers.
    "an unknown value is neither true nor false; use ops.choose",
    # Patterns for what the YAML parser says.
    "mapping (values|keys) are not allowed",
    "sequence entries are not allowed",
    "cannot start any token|expected (alphabetic|(a )?comment|chomping)|unexpected ':'",
}


def is_translated(node):
    return isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("tr", "tr_n")


def templates(call):
    return call.args[: 2 if call.func.id == "tr_n" else 1]


def messages():
    """Templates of mere punctuation, such as '{} ({})', are the same in every language."""
    calls = (node for tree in TREES.values() for node in ast.walk(tree) if is_translated(node))
    found = {tuple(each.value for each in templates(call)) for call in calls}
    return {each for each in found if re.search("[A-Za-z“'%]", re.sub(r"\{.*?\}", "", each[0]))}


def as_tuple(text):
    return (text,) if isinstance(text, str) else tuple(text)


@pytest.fixture(scope="module")
def german():
    with (ROOT / "src/planengine/locale/de.po").open("rb") as file:
        return {as_tuple(x.id): as_tuple(x.string) for x in read_po(file) if x.id and not x.fuzzy}


def test_each_template_is_a_literal():
    calls = [(path, x) for path, tree in TREES.items() for x in ast.walk(tree) if is_translated(x)]
    assert len(calls) > 1_000
    built = [
        (p, x.lineno) for p, x in calls if any(type(y) is not ast.Constant for y in templates(x))
    ]
    assert built == []


def test_no_translation_is_missing(german):
    missing = sorted(each for each in messages() if not all(german.get(each, [""])))
    entries = [f'msgid {json.dumps(each[0], ensure_ascii=False)}\nmsgstr ""' for each in missing]
    assert not missing, "Add to de.po:\n\n" + "\n\n".join(entries)


def test_no_translation_is_left_over(german):
    assert german.keys() - messages() == set()


def fields(template):
    found = [(name, spec) for _, name, spec, _ in Formatter().parse(template) if name is not None]
    return {(int(name) if name else place, spec) for place, (name, spec) in enumerate(found)}


def test_a_translation_has_the_parts_of_its_english(german):
    assert [en for en, de in german.items() if fields(en[-1]) != fields(de[-1])] == []


def test_the_compiled_catalogue_is_up_to_date(german):
    with (CATALOGUES / "de.mo").open("rb") as file:
        compiled = gettext.GNUTranslations(file)
    stale = [en for en, de in german.items() if compiled.gettext(en[0]) != de[0]]
    assert stale == [], "Install the project again."


@pytest.mark.parametrize(
    ("avoided", "used"),
    [
        ("Komponente", "Bestandteil"),
        ("Standardwert", "Vorgabewert"),
        ("Lesart", "Auslegung"),
        ("Clawback", "Rückforderung"),
        ("Performanceperiode", "Performance-Periode"),
        ("Gewährungsjahr", "Zusagejahr"),
    ],
)
def test_a_thing_has_one_german_name(german, avoided, used):
    texts = [text for forms in german.values() for text in forms]
    assert [text for text in texts if avoided in text] == []
    assert any(used in text for text in texts)


def not_for_people(tree):
    """Docstrings, templates, patterns, texts that bring their German, and programmers' errors."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            yield node
        elif is_translated(node):
            yield from templates(node)
        elif isinstance(node, ast.Call) and EXCUSED.fullmatch(ast.unparse(node.func)):
            yield node


def test_no_sentence_bypasses_the_catalogue():
    found = []
    for tree in TREES.values():
        excused = {id(each) for node in not_for_people(tree) for each in ast.walk(node)}
        for node in ast.walk(tree):
            is_text = isinstance(node, ast.Constant) and isinstance(node.value, str)
            if is_text and id(node) not in excused and SENTENCE.search(node.value):
                found.append(node.value)
    assert set(found) == NOT_MESSAGES
