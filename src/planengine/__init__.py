"""A board's remuneration system as one YAML plan. What is named here is the public API."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from planengine.checks.validate import validate
    from planengine.company.awards import run_company
    from planengine.company.loading import load_company
    from planengine.company.model import Company
    from planengine.compiler.plan import load_plan
    from planengine.differences.diff import diff
    from planengine.errors import InputError
    from planengine.inputs.loading import load_inputs
    from planengine.inputs.model import Inputs
    from planengine.language.plan import Plan
    from planengine.pay.explain import explain, explain_exits, explain_payments
    from planengine.pay.history import ledger
    from planengine.pay.leaving import exits
    from planengine.pay.payments import payments
    from planengine.pay.run import run
    from planengine.reports.report import report, report_company
    from planengine.simulation.loading import load_scenarios
    from planengine.simulation.simulate import simulate
    from planengine.starters.blank import blank_inputs
    from planengine.starters.starter import starter_files

__version__ = "1.1.0"
__all__ = [
    "Company",
    "InputError",
    "Inputs",
    "Plan",
    "blank_inputs",
    "diff",
    "exits",
    "explain",
    "explain_exits",
    "explain_payments",
    "ledger",
    "load_company",
    "load_inputs",
    "load_plan",
    "load_scenarios",
    "payments",
    "report",
    "report_company",
    "run",
    "run_company",
    "simulate",
    "starter_files",
    "validate",
]

# Each name is imported on first use, so that a command loads only what it needs.
_HOMES = {
    "Company": "company.model",
    "InputError": "errors",
    "Inputs": "inputs.model",
    "Plan": "language.plan",
    "blank_inputs": "starters.blank",
    "diff": "differences.diff",
    "exits": "pay.leaving",
    "explain": "pay.explain",
    "explain_exits": "pay.explain",
    "explain_payments": "pay.explain",
    "ledger": "pay.history",
    "load_company": "company.loading",
    "load_inputs": "inputs.loading",
    "load_plan": "compiler.plan",
    "load_scenarios": "simulation.loading",
    "payments": "pay.payments",
    "report": "reports.report",
    "report_company": "reports.report",
    "run": "pay.run",
    "run_company": "company.awards",
    "simulate": "simulation.simulate",
    "starter_files": "starters.starter",
    "validate": "checks.validate",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'planengine' has no attribute '{name}'")
        return getattr(import_module(f"planengine.{_HOMES[name]}"), name)
