"""planengine's three ways to evaluate a plan."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np
from quicktions import Fraction

from benchmarks import workload
from benchmarks.workload import PLACES, YEAR, Columns, Contender
from planengine import Inputs, Plan, load_inputs, load_plan, run
from planengine.algebra.expressions import Number
from planengine.algebra.program import Program
from planengine.inputs.model import Fact, merged
from planengine.language.declarations import Unknown
from planengine.simulation.batch import Batch
from planengine.simulation.loading import load_scenarios
from planengine.simulation.model import DrawModel
from planengine.simulation.varied import Setting

_COLUMNS = {
    ("profit_after_tax", YEAR): "profit",
    **{("roce", YEAR + n): name for n, name in enumerate(workload.ROCES)},
    ("non_financial_achievement", YEAR + 2): "non_financial",
}
_FILES = {
    "contracts.yaml": f"""
members:
  - id: ceo
    role: chair
    start: 2020-01-01
    terms:
      base_salary: {workload.SALARY}
      fringe: {workload.FRINGE}
      sti_target: {workload.STI_TARGET}
      lti_target: {workload.LTI_TARGET}
""",
    "kpis.yaml": f"""
years:
  {YEAR}:
    profit_after_tax_target: {workload.PROFIT_TARGET}
    roce_target: {workload.ROCE_TARGET:.0%}
""",
    "scenarios.yaml": """
distributions:
  profit_after_tax: {normal: {mean: 205_000_000, sd: 22_000_000}}
  roce: {normal: {mean: 36%, sd: 4%}, years: independent}
  non_financial_achievement: {uniform: {from: 50%, to: 120%}}
""",
}


def write_inputs(folder: Path) -> None:
    for name, text in _FILES.items():
        (folder / name).write_text(text, encoding="utf-8")


def contenders(folder: Path) -> tuple[Contender, Contender, Contender]:
    """The batch path, the compiled program and the whole `run` call."""
    plan = load_plan(workload.PLAN)
    inputs = load_inputs(plan, folder / "contracts.yaml", folder / "kpis.yaml")
    scenarios = load_scenarios(plan, folder / "scenarios.yaml")
    model = DrawModel(Setting(plan, inputs, YEAR), scenarios, None)
    (member,) = model.members
    outputs = [member.amounts["sti"], member.amounts["lti"], member.total]
    symbols = {each: _COLUMNS[each.input.name, each.year or 0] for each in model.drawn}
    return _batch(outputs, symbols), _program(outputs, symbols), _run(plan, inputs)


def _batch(outputs: list[Number], symbols: Mapping[Unknown, str]) -> Contender:
    batch = Batch(outputs, {each: PLACES[name] for each, name in symbols.items()})
    return Contender(
        "planengine, batch",
        lambda columns: ({x: columns[name] for x, name in symbols.items()}, len(columns["profit"])),
        lambda prepared: batch(*prepared),
        lambda found: np.array(found.values) / 100,
    )


def _exact_rows(columns: Columns) -> list[dict[str, Fraction]]:
    return [{name: Fraction(str(x)) for name, x in row.items()} for row in workload.rows(columns)]


def _program(outputs: list[Number], symbols: Mapping[Unknown, str]) -> Contender:
    program = Program(outputs)
    return Contender(
        "planengine, compiled program",
        lambda columns: [{x: row[n] for x, n in symbols.items()} for row in _exact_rows(columns)],
        lambda rows: [program(row) for row in rows],
        np.transpose,
    )


def _run(plan: Plan, inputs: Inputs) -> Contender:
    def with_values(row: Mapping[str, Fraction]) -> Inputs:
        company = inputs.company
        for (name, year), column in _COLUMNS.items():
            company = merged(company, {year: {name: Fact(row[column], is_own=False)}})
        return replace(inputs, company=company)

    return Contender(
        "planengine, `run` call",
        lambda columns: [with_values(row) for row in _exact_rows(columns)],
        lambda cases: [run(plan, each, YEAR).members[0] for each in cases],
        lambda pays: np.transpose(
            [(x.components["sti"].amount, x.components["lti"].amount, x.total) for x in pays]
        ),
    )
