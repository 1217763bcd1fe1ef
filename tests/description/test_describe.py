import re
from copy import deepcopy
from io import StringIO

import pytest
from ruamel.yaml import YAML

from planengine import InputError, load_plan, shipped
from planengine.compiler.plan import compile_plan
from planengine.description.describe import describe
from planengine.differences.structure import structural_changes
from planengine.layouts.overview import timeline
from planengine.translation import say
from support import PLANS, ROOT, cli, edited

STRIDE = 11  # every edit of every plan takes minutes
FILES = [
    *shipped.complete_plans().values(),
    *shipped.excerpts().values(),
    *sorted((ROOT / "docs/plans").glob("*.yaml")),
]


def told(plan, title, language="en", **readings):
    found = [each for each in describe(plan, readings=readings).provisions if each.title == title]
    return [say(x.text, language) for each in found for x in each.sentences if not x.is_stated]


def test_steps_read_as_the_document_means_them():
    plan = load_plan("rational-2024")
    assert told(plan, "Profit against target")[-1] == (
        "For each full step of 2% by which “Profit after tax” passes or misses “Target profit after"
        " tax”, it rises or falls from 100% by 10 percentage points, between 0% and 200%."
    )
    assert told(plan, "ROCE against target", "de")[-1].replace("\u00a0", " ") == (
        "Je volle Stufe (1 Prozentpunkt), um die „Durchschnittlicher ROCE“ über oder unter"
        " „Ziel-ROCE“ liegt, steigt oder sinkt der Wert ausgehend von 100 % um 10 Prozentpunkte;"
        " er beträgt mindestens 0 % und höchstens 200 %."
    )


def test_steps_that_fall_say_so():
    plan = edited("rational-2024", ("every: 2%, adds: 10%", "every: 2%, adds: -10%"))
    assert "falls or rises from 100% by 10 percentage" in told(plan, "Profit against target")[-1]


def test_a_ratio_that_is_not_anchored_at_its_target_is_not_told_as_if_it_were():
    plan = edited("rational-2024", ("{at: 100%, pays: 100%", "{at: 90%, pays: 100%"))
    assert told(plan, "Profit against target")[-1].startswith(
        "It follows Profit after tax / Target profit after tax. For each full step of 2 percentage"
        " points by which that figure passes or misses 90%,"
    )


def test_a_line_names_its_points_and_its_ends():
    assert told(load_plan("manz-2021"), "EBITDA margin")[-2:] == [
        "It follows the mean of (EBITDA (each year of the performance period) / Revenue (each year"
        " of the performance period)), in straight lines: 0% at 5%; 100% at 10%; 200% at 15%.",
        "Beyond the first and the last point it stays level.",
    ]


def test_the_reading_in_force_follows_the_option():
    plan = load_plan("rational-2021")
    for readings, step in (({}, "1% of the target"), ({"roce_steps": "absolute"}, "1 percentage")):
        (in_force,) = [x for x in told(plan, "ROCE against target", **readings) if "in force" in x]
        assert f"step of {step}" in in_force
    assert cli("describe", "rational-2021", "--reading", "roce_steps=none").status == 2


def test_the_timeline_of_a_tranche():
    (table,) = timeline(load_plan("rational-2024"))
    assert [list(row.cells) for row in table.rows] == [
        ["Award year", "performance period", "performance period; advance"],
        ["Award year +1", "payout", "performance period; advance"],
        ["Award year +2", "", "performance period"],
        ["Award year +3", "", "payout"],
    ]


def test_a_date_that_inputs_decide_gets_no_year():
    (table,) = timeline(load_plan("max-automation"))
    last = ["As the dates fall", "", "payout: the fiscal year of “Settlement date”"]
    assert list(table.rows[-1].cells) == last


@pytest.mark.parametrize("plan_id", PLANS)
def test_it_follows_the_statute_and_shows_no_name(plan_id):
    out = cli("describe", plan_id).out
    assert re.findall(r"§ 87a\(1\) no\. (\d+)", out) == [str(n) for n in range(1, 11)]
    assert re.findall(r"\w+_\w+|[{}\[\]]", out) == []


def test_a_subject_on_which_the_plan_is_silent_says_so():
    out = cli("describe", "aumann-2021").out
    assert "no. 1 AktG)\nThe plan states nothing on this." in out


def test_a_page_draws_the_curves(tmp_path):
    assert cli("describe", "manz-2021", "--out", tmp_path / "page.html").status == 0
    assert (tmp_path / "page.html").read_text(encoding="utf-8").count("<polyline") == 4


def edits(node, path=()):
    """Each key removed, each flag turned, and each value with its last figure altered."""
    for key, child in list(node.items() if isinstance(node, dict) else enumerate(node)):
        if key == "examples":
            continue
        yield (*path, key), None
        if not isinstance(child, str):
            yield from edits(child, (*path, key))
        elif child in ("true", "false"):
            yield (*path, key), "false" if child == "true" else "true"
        elif figures := list(re.finditer(r"[0-9]", child)):
            at = figures[-1].start()
            yield (*path, key), f"{child[:at]}{(int(child[at]) + 1) % 10}{child[at + 1 :]}"


def compiled(tree):
    text = StringIO()
    YAML().dump(tree, text)
    return compile_plan(text.getvalue(), "plan.yaml")


def sentences(plan):
    return [(x.title, y.text) for x in describe(plan).provisions for y in x.sentences]


def is_worth_trying(path):
    if path == ("roles",):  # the shipped plans name those of the default
        return False
    return not {"label", "text", "source", "purpose", "method", "en", "de"} & set(path)


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.stem)
def test_no_change_of_pay_or_terms_leaves_the_sentences_as_they_were(file):
    tree = YAML(typ="base").load(file)
    tree.pop("examples", None)
    plan, untold, tried = compiled(tree), [], 0
    before = sentences(plan)
    for path, value in [each for each in edits(tree) if is_worth_trying(each[0])][::STRIDE]:
        other = node = deepcopy(tree)
        for key in path[:-1]:
            node = node[key]
        node.pop(path[-1]) if value is None else node.__setitem__(path[-1], value)
        try:
            changed = compiled(other)
        except InputError:
            continue
        if any(each.group != "wording" for each in structural_changes(plan, changed)):
            tried += 1
            untold += [path] if sentences(changed) == before else []
    assert tried
    assert untold == []
