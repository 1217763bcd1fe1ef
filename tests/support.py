"""Helpers for tests: plans and inputs from text, and the command line in-process."""

import json
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from io import StringIO
from pathlib import Path
from tempfile import TemporaryDirectory
from textwrap import dedent

import pytest

from planengine import InputError, load_inputs, load_plan, shipped
from planengine.compiler.plan import compile_plan
from planengine_cli.main import main

ROOT = Path(__file__).parents[1]
PLANS = list(shipped.complete_plans())
HEAD = "format: 1\nid: acme\ncompany: Acme AG\ncurrency: EUR\n"


def plan_of(body):
    """A plan from everything but its first four lines."""
    return compile_plan(HEAD + dedent(body), "acme.yaml")


def edited(plan_id, *replacements):
    """A shipped plan with each (old, new) text replaced once."""
    text = shipped.complete_plans()[plan_id].read_text(encoding="utf-8")
    for old, new in replacements:
        assert old in text, old
        text = text.replace(old, new, 1)
    return compile_plan(text, f"{plan_id}-edited.yaml")


def inputs_of(plan, contracts, kpis=None, prices=None, **options):
    with TemporaryDirectory() as name:
        folder = Path(name)
        files = {"contracts.yaml": contracts, "kpis.yaml": kpis, "prices.csv": prices}
        for file, text in files.items():
            if text is not None:
                (folder / file).write_text(dedent(text), encoding="utf-8")
        kpis_file = folder / "kpis.yaml" if kpis is not None else None
        return load_inputs(plan, folder / "contracts.yaml", kpis_file, **options)


def example(plan_id, **options):
    """A shipped plan, its example inputs, and their year."""
    plan, folder = load_plan(plan_id), shipped.example_folder(plan_id)
    inputs = load_inputs(plan, folder / "contracts.yaml", folder / "kpis.yaml", **options)
    return plan, inputs, shipped.example_year(plan_id)


def refusal(function, *args, **options):
    """The message with which the call is refused."""
    with pytest.raises(InputError) as caught:
        function(*args, **options)
    return str(caught.value)


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def cli(*args):
    out, err = StringIO(), StringIO()
    with redirect_stdout(out), redirect_stderr(err), pytest.raises(SystemExit) as stop:
        main([str(arg) for arg in args])
    return Outcome(stop.value.code or 0, out.getvalue(), err.getvalue())
