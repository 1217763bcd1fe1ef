"""Helpers for tests: plans and inputs from text, and the command line in-process."""

import json
import re
from contextlib import redirect_stderr, redirect_stdout
from copy import deepcopy
from dataclasses import dataclass
from io import StringIO
from pathlib import Path
from tempfile import TemporaryDirectory
from textwrap import dedent, indent

import pytest

from planengine import InputError, load_inputs, load_plan, shipped
from planengine.compiler.plan import compile_plan
from planengine.pay.basis import Basis
from planengine.pay.member_year import MemberYear
from planengine_cli.main import main

ROOT = Path(__file__).parents[1]
PLANS = list(shipped.complete_plans())
HEAD = "format: 1\nid: acme\ncompany: Acme AG\ncurrency: EUR\n"


def plan_of(body):
    """A plan from everything but its first four lines."""
    return compile_plan(HEAD + dedent(body), "acme.yaml")


def changed(tree, changes):
    """The text of a plan, given as a mapping, with `changes` by dotted path. None removes."""
    tree = deepcopy(tree)
    for path, value in changes.items():
        *parents, key = path.split(".")
        node = tree
        for parent in parents:
            node = node.setdefault(parent, {})
        node[key] = deepcopy(value)
        if value is None:
            del node[key]
    return "".join(f"{key}: {json.dumps(value)}\n" for key, value in tree.items() if value)


def edited(plan_id, *replacements):
    """A shipped plan with each (text or pattern, new text) replaced once."""
    text = shipped.complete_plans()[plan_id].read_text(encoding="utf-8")
    for old, new in replacements:
        pattern = old if isinstance(old, re.Pattern) else re.compile(re.escape(old))
        found = pattern.search(text)
        assert found, old
        text = text[: found.start()] + new + text[found.end() :]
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


def value_of(rule, kpis="x: {type: number}", years="2025: {}"):
    """The value and type of one rule, given as a mapping or as YAML in braces."""
    written = rule if isinstance(rule, str) else json.dumps(rule)
    plan = plan_of(
        f"kpis:\n{indent(dedent(kpis), '  ')}\nvalues:\n  it: {written}\n"
        "components:\n  pay: {kind: salary, amount: 0}\n"
    )
    contracts = "members: [{id: ceo, role: chair, start: 2020-01-01}]"
    inputs = inputs_of(plan, contracts, f"years:\n{indent(dedent(years), '  ')}")
    scope = MemberYear(Basis(plan, inputs), inputs.members[0], 2025).scope()
    return scope.value_of(plan.values["it"]), plan.values["it"].type


def amounts(member):
    """A member's components as text, by name."""
    return {name: str(each.amount) for name, each in member.components.items()}


def total(items):
    """Of a report's ledger entries; None unless each is known."""
    entries = [item.entry for item in items]
    return sum(each.amount for each in entries) if all(x.is_known for x in entries) else None


def one_member(plan, kpis=None, *others, **member):
    """A plan and its inputs, for a member `ceo` who has served since 2020 unless said otherwise."""
    usual = {"id": "ceo", "role": "member", "start": "2020-01-01"}
    contracts = {"members": [usual | member, *(usual | each for each in others)]}
    files = (json.dumps(each, default=str, indent=1) for each in (contracts, {"years": kpis or {}}))
    return plan, inputs_of(plan, *files)
