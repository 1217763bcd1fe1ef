from textwrap import dedent

import pytest

from planengine.simulation.loading import load_scenarios
from planengine.simulation.simulate import simulate
from support import example


@pytest.fixture
def scenarios_of(tmp_path):
    def load(plan, text, **options):
        (tmp_path / "scenarios.yaml").write_text(dedent(text), encoding="utf-8")
        return load_scenarios(plan, tmp_path / "scenarios.yaml", **options)

    return load


@pytest.fixture
def simulated(scenarios_of):
    """Scenarios from text, on a shipped plan's example inputs."""

    def run(text, plan_id="rational-2024", what_if=None, **options):
        plan, inputs, year = example(plan_id, what_if=what_if)
        return simulate(plan, inputs, year, scenarios_of(plan, text), **options)

    return run
