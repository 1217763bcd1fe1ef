"""The same member-year, written by hand for NumPy, OpenFisca and ZEN."""

# mypy: disable-error-code="import-not-found, import-untyped"

import json
from collections.abc import Callable
from itertools import pairwise
from typing import Any

import numpy as np

from benchmarks import workload as given
from benchmarks.workload import PLACES, Columns, Contender

NUMPY, ZEN = "NumPy by hand", "ZEN"
OPENFISCA, OPENFISCA_FORMULAS = "OpenFisca from arrays", "OpenFisca's formulas alone"


def _quota(steps: Any) -> Any:
    # Rounding first keeps 6.999999999999995 from losing a step.
    return np.clip(1 + 0.1 * np.trunc(np.round(steps, 9)), 0, 2)


def _sti(get: Callable[[str], Any]) -> Any:
    return np.round(given.STI_TARGET * _quota((get("profit") / given.PROFIT_TARGET - 1) / 0.02), 2)


def _uncut_lti(get: Callable[[str], Any]) -> Any:
    mean = (get("roce_1") + get("roce_2") + get("roce_3")) / 3
    quota = _quota((mean - given.ROCE_TARGET) / 0.01)
    return np.round(
        given.LTI_TARGET * (0.75 * quota + 0.25 * np.minimum(get("non_financial"), 1)), 2
    )


def _lti(get: Callable[[str], Any]) -> Any:
    return np.clip(given.MAXIMUM - given.FIXED - get("sti"), 0, get("uncut_lti"))


def _total(get: Callable[[str], Any]) -> Any:
    return given.FIXED + get("sti") + get("lti")


_FORMULAS = {"sti": _sti, "uncut_lti": _uncut_lti, "lti": _lti, "total": _total}
_OUTPUTS = ("sti", "lti", "total")


def numpy() -> Contender:
    def evaluate(columns: Columns) -> list[Any]:
        values = dict(columns)
        for name, formula in _FORMULAS.items():
            values[name] = formula(values.__getitem__)
        return [values[name] for name in _OUTPUTS]

    return Contender(NUMPY, lambda columns: columns, evaluate)


def openfisca() -> list[Contender]:
    """Timed in two ways: its formulas alone, and with building the simulation that they need."""
    from openfisca_core.entities import build_entity
    from openfisca_core.periods import DateUnit
    from openfisca_core.simulations import SimulationBuilder
    from openfisca_core.taxbenefitsystems import TaxBenefitSystem
    from openfisca_core.variables import Variable

    entity = build_entity("member", "members", "Member", is_person=True)
    system, year = TaxBenefitSystem([entity]), str(given.YEAR)

    def as_formula(formula: Callable[..., Any]) -> Callable[..., Any]:
        return lambda member, period: formula(lambda name: member(name, period))

    for name in (*PLACES, *_FORMULAS):
        body = {"value_type": float, "entity": entity, "definition_period": DateUnit.YEAR}
        if name in _FORMULAS:
            body["formula"] = as_formula(_FORMULAS[name])
        system.add_variable(type(name, (Variable,), body))

    def prepare(columns: Columns) -> Any:
        simulation = SimulationBuilder().build_default_simulation(system, len(columns["profit"]))
        for name, column in columns.items():
            simulation.set_input(name, year, column)
        return simulation

    def calculate(simulation: Any) -> list[Any]:
        return [simulation.calculate(name, year) for name in _OUTPUTS]

    return [
        Contender(OPENFISCA, lambda columns: columns, lambda columns: calculate(prepare(columns))),
        Contender(OPENFISCA_FORMULAS, prepare, calculate),
    ]


def zen() -> list[Contender]:
    from zen import ZenEngine

    def quota(steps: str) -> str:
        return f"min([max([1 + 0.1 * trunc({steps}), 0]), 2])"

    sti_quota = quota(f"(profit / {given.PROFIT_TARGET} - 1) / 0.02")
    lti_quota = quota(f"((roce_1 + roce_2 + roce_3) / 3 - {given.ROCE_TARGET}) / 0.01")
    achievement = f"0.75 * {lti_quota} + 0.25 * min([non_financial, 1])"
    formulas = {
        "sti": f"round({given.STI_TARGET} * {sti_quota}, 2)",
        "uncut_lti": f"round({given.LTI_TARGET} * ({achievement}), 2)",
        "lti": f"min([max([{given.MAXIMUM - given.FIXED} - $.sti, 0]), $.uncut_lti])",
        "total": f"{given.FIXED} + $.sti + $.lti",
    }
    expressions = [{"id": key, "key": key, "value": value} for key, value in formulas.items()]
    nodes: list[dict[str, Any]] = [
        {"id": "in", "name": "in", "type": "inputNode"},
        {
            "id": "pay",
            "name": "pay",
            "type": "expressionNode",
            "content": {"expressions": expressions},
        },
        {"id": "out", "name": "out", "type": "outputNode"},
    ]
    edges = [{"id": a["id"], "sourceId": a["id"], "targetId": b["id"]} for a, b in pairwise(nodes)]
    decision = ZenEngine().create_decision(json.dumps({"nodes": nodes, "edges": edges}))
    return [
        Contender(
            ZEN,
            given.rows,
            lambda rows: [decision.evaluate(row)["result"] for row in rows],
            lambda results: [[each[name] for each in results] for name in _OUTPUTS],
        )
    ]
