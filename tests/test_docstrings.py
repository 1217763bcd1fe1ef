"""Runs the examples in the source's docstrings, in a folder with the files of `init`."""

import doctest
from importlib import import_module
from pathlib import Path

import pytest

import planengine
from planengine.files.text import write_new

SOURCE = Path(planengine.__file__).parent
WITH_EXAMPLES = [
    ".".join(path.relative_to(SOURCE.parent).with_suffix("").parts)
    for path in sorted(SOURCE.rglob("*.py"))
    if ">>> " in path.read_text(encoding="utf-8")
]
ENTRY_POINTS = """
    load_plan load_inputs run explain payments ledger exits validate diff simulate report_company
"""


@pytest.mark.parametrize("module", WITH_EXAMPLES)
def test_the_examples_hold(module, tmp_path, monkeypatch):
    write_new(tmp_path, planengine.starter_files())
    monkeypatch.chdir(tmp_path)
    outcome = doctest.testmod(import_module(module))
    assert outcome.attempted and not outcome.failed


@pytest.mark.parametrize("name", ENTRY_POINTS.split())
def test_an_entry_point_shows_an_example(name):
    assert ">>> " in getattr(planengine, name).__doc__
