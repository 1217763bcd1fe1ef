"""A program written against 1.0.0, which uses every function and argument. It runs in files/."""

from datetime import date
from pathlib import Path

import planengine

chosen = {"members": ["ceo"], "readings": {"roce_steps": "absolute"}}
leaving = {"date": date(2026, 9, 30), "reason": "dismissal"}
contracts = "rational-2024/contracts.yaml"
kpis = Path("rational-2024/kpis.yaml")
restated = "rational-2024/restated.yaml"
shares_done = []
drawn = {"draws": 50, "seed": 7, "progress": shares_done.append}

plan = planengine.load_plan("rational-2021/plan.yaml")
new = planengine.load_plan(Path("rational-2024/plan.yaml"))
inputs = planengine.load_inputs(plan, contracts, kpis, what_if={"roce[2027]": "37%"})
shipped = planengine.load_plan("rational-2021")
shipped_inputs = planengine.load_inputs(shipped, contracts, kpis)
both = (
    planengine.load_inputs(plan, contracts, kpis, other_plan=new),
    planengine.load_inputs(new, contracts, kpis, other_plan=plan),
)
scenarios = planengine.load_scenarios(new, "rational-2024/scenarios.yaml", other_plan=plan)
sweep = planengine.load_scenarios(plan, sweep={"roce": "30%..40%:5%"})

results = {
    "run": planengine.run(plan, inputs, 2025, **chosen),
    "payments": planengine.payments(plan, inputs, 2026, restated=restated, **chosen),
    "exits": planengine.exits(plan, inputs, **leaving, **chosen),
    "explain": planengine.explain(plan, inputs, 2025, component="sti", **chosen),
    "explain_payments": planengine.explain_payments(
        plan, inputs, 2026, component="sti", restated=restated, **chosen
    ),
    "explain_exits": planengine.explain_exits(
        plan, inputs, component="severance", **leaving, **chosen
    ),
    "validate": planengine.validate(
        shipped, shipped_inputs, 2025, agm=date(2026, 5, 6), strict=True, **chosen
    ),
    "validate_file": planengine.validate("starter/plan.yaml"),
    "diff": planengine.diff(plan, new, both, 2025, scenarios=scenarios, **drawn, **chosen),
    "simulate": planengine.simulate(new, both[1], 2025, scenarios, **drawn, members=["ceo"]),
    "sweep": planengine.simulate(plan, inputs, 2025, sweep, **chosen),
    "report": planengine.report(
        plan,
        inputs,
        2025,
        "report.html",
        language="de",
        granted="paid",
        comparison="comparison.yaml",
        **chosen,
    ),
}


def refusal(function, *arguments):
    """All that the release promised about an InputError."""
    try:
        function(*arguments)
    except planengine.InputError as error:
        problem = error.problems[0]
        found = {"message": problem.message, "fix": problem.fix, "place": None}
        if problem.place is not None:
            names = ("file", "line", "column", "cell")
            found["place"] = {name: getattr(problem.place, name) for name in names}
        return found
    return None


values = {
    "plan": {"id": plan.id, "company": plan.company, "currency": plan.currency},
    "classes": [isinstance(plan, planengine.Plan), isinstance(inputs, planengine.Inputs)],
    "totals": [str(member.total) for member in results["run"].members],
    "progress": max(shares_done),
    "starter_files": {name: type(x).__name__ for name, x in planengine.starter_files().items()},
    "blank_inputs": list(planengine.blank_inputs(plan, 2025, format="xlsx", language="de")),
    "error_in_yaml": refusal(planengine.load_inputs, plan, contracts, "starter/kpis.yaml"),
    "error_in_workbook": refusal(planengine.load_inputs, plan, "tables/inputs-en.xlsx"),
    "error_in_call": refusal(planengine.run, plan, inputs, 1),
}
