"""Runs the manual's commands and snippets, and holds its tables to the code."""

import json
import re
import shlex
from textwrap import dedent, indent

import pytest

import planengine
from planengine import load_plan, shipped
from planengine.checks.validate import COMPILER_CHECKS, CONTRACT_CHECKS, LEGAL_CHECKS, PLAN_CHECKS
from planengine.language.functions import FUNCTIONS
from planengine.pay.examples import examples, failures
from support import ROOT, cli

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"(?ms)(?:^(?P<lead>[^\n]*)\n\n?)?^```(?P<language>\w+)\n(?P<body>.*?)^```$")
LABEL = re.compile(r"(?m)^ *label:.*\n(?: *(?:en|de): .*\n)*")
EDIT = re.compile(r'<!-- (\w+): ([\w.]+)(?:, \w+ "(.*?)")?(?: to (?:"(.*?)"|the end))? -->')


def text_of(name):
    return (ROOT / name).read_text(encoding="utf-8")


def edit(folder, instruction, body):
    """Does to a file what the tutorial asks its reader to do."""
    verb, name, start, end = instruction.groups()
    text = "" if verb == "write" else (folder / name).read_text(encoding="utf-8")
    first = text.index(f"\n{start}") + 1 if start else len(text)
    last = text.index(f"\n{end}", first) + 1 if end else len(text)
    if verb == "insert":
        first = last = text.index("\n", first) + 1
    (folder / name).write_text(text[:first] + body + text[last:], encoding="utf-8")


def follow(page, folder):
    """Works through a page in an empty folder, and returns all that was printed."""
    printed = ""
    for block in BLOCK.finditer(page.read_text(encoding="utf-8")):
        lead, language, body = block["lead"] or "", block["language"], block["body"]
        if instruction := EDIT.fullmatch(lead):
            edit(folder, instruction, body)
        elif cited := re.fullmatch(r"From \[.*\]\((.*)\):", lead):
            source = (page.parent / cited[1]).read_text(encoding="utf-8")
            source += LABEL.sub("", source)  # a snippet may leave the labels out
            assert any(indent(body, " " * depth) in source for depth in range(0, 12, 2)), body
        elif language == "python":
            exec(dedent(body), {})
        elif language == "console":
            command, _, output = body.partition("\n")
            assert cli(*shlex.split(command)[2:]).out.startswith(output.removesuffix("…\n"))
        elif language == "sh":
            for line in re.findall(r"(?m)^planengine (.*)", body.replace("\\\n", " ")):
                outcome = cli(*shlex.split(line, comments=True))
                assert outcome.status == 0, f"{line}\n{outcome.err}"
                printed += outcome.out
    return printed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_can_be_followed(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    printed = follow(page, tmp_path)
    if page.name == "tutorial.md":
        assert all(figure in printed for figure in ("366,000.00", "183,000.00", "Declared:"))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_the_readme_names_every_page():
    assert [
        page.name
        for page in PAGES[1:]
        if f"{page.relative_to(ROOT).as_posix()}" not in text_of("README.md")
    ] == []


@pytest.mark.parametrize("file", sorted(ROOT.glob("docs/plans/*.yaml")), ids=lambda file: file.stem)
def test_the_cookbooks_examples_hold(file):
    plan = load_plan(file)
    assert examples(plan)
    assert plan.doubts == ()
    assert [str(fault) for each in examples(plan) for fault in failures(plan, each)] == []


def keys_in(schema):
    if not isinstance(schema, dict):
        return set()
    return set(schema.get("properties", {})).union(*map(keys_in, schema.values()))


def test_the_reference_has_every_key_and_function():
    quoted = " ".join(re.findall(r"`([^`\n]+)`", text_of("docs/language.md")))
    schema = json.loads((shipped.SCHEMAS / "plan.schema.json").read_text(encoding="utf-8"))
    assert keys_in(schema) - set(re.findall(r"\w+", quoted)) == set()
    assert [each.usage for each in FUNCTIONS.values() if each.usage not in quoted] == []


def test_the_list_of_rules_is_in_step_with_the_code():
    checks = PLAN_CHECKS + CONTRACT_CHECKS + LEGAL_CHECKS
    rules = [[f"`plan-{topic}`", title] for topic, title in COMPILER_CHECKS.items()]
    rules += [list(filter(None, [f"`{each.id}`", each.source, each.title])) for each in checks]
    lines = re.findall(r"(?m)^\| (`\w+-.*) \|$", text_of("docs/validate.md"))
    rows = [[cell.strip() for cell in line.split("|")] for line in lines]
    assert [row[: len(rule)] for row, rule in zip(rows, rules, strict=True)] == rules


def test_the_api_page_lists_the_public_names():
    listed = re.findall(r"(?m)^\| `(\w+)", text_of("docs/api.md").partition("## JSON")[0])
    assert sorted(listed) == sorted(planengine.__all__)
