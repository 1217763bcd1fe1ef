"""What a plan pays over ranges of outcomes."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from planengine.errors import Place, refuse
from planengine.inputs.model import Inputs
from planengine.language.plan import Plan
from planengine.pay.results import Grounds, Result, grounds_of
from planengine.simulation import DRAWS, SEED
from planengine.simulation.cases import Case, CaseRunner, SweepTable
from planengine.simulation.draws import Draws, draw
from planengine.simulation.scenarios import Scenarios
from planengine.simulation.tally import Progress
from planengine.simulation.varied import Setting
from planengine.translation import tr


@dataclass(frozen=True, kw_only=True)
class SimulationResult(Result):
    plan: str
    year: int
    currency: str
    scenarios: tuple[Case, ...]
    sweeps: tuple[SweepTable, ...]
    draws: Draws | None  # None if the scenarios hold nothing to draw
    grounds: Grounds

    @property
    def member_count(self) -> int:
        cases = [*self.scenarios, *(sweep.cases[0] for sweep in self.sweeps)]
        return len(cases[0].members if cases else self.draws.members if self.draws else ())


def simulate(
    plan: Plan,
    inputs: Inputs,
    year: int,
    scenarios: Scenarios,
    *,
    members: Collection[str] = (),
    readings: Mapping[str, str] | None = None,
    draws: int = DRAWS,
    seed: int = SEED,
    progress: Progress | None = None,
) -> SimulationResult:
    """The awards for `year` in each named scenario, across each sweep and over random draws.

    `progress` is told, from time to time, the share of the draws that is done.

    >>> from planengine import load_inputs, load_plan, load_scenarios
    >>> plan = load_plan("plan.yaml")  # the files of `planengine init`
    >>> inputs = load_inputs(plan, "contracts.yaml", "kpis.yaml", what_if={"roce": "10%"})
    >>> scenarios = load_scenarios(plan, sweep={"ebit": "40_000_000..60_000_000:10_000_000"})
    >>> (sweep,) = simulate(plan, inputs, 2025, scenarios).sweeps
    >>> [str(case.members[0].components["sti"]) for case in sweep.cases]
    ['150000.00', '300000.00', '450000.00']
    """
    if not (scenarios.named or scenarios.targets):
        place = Place(scenarios.files[0]) if scenarios.files else None
        raise refuse(
            tr("there is nothing to vary"), place, tr("Add scenarios, sweeps or distributions.")
        )
    setting = Setting(plan, inputs, year, members, readings or {})
    cases = CaseRunner(setting, scenarios.share_price)
    named = tuple(cases.case(name, values) for name, values in scenarios.named.items())
    sweeps = tuple(map(cases.sweep, scenarios.sweeps))
    drawn = draw(setting, scenarios, draws, seed, progress) if scenarios.drawn else None
    basis = setting.basis_so_far(scenarios.targets)
    return SimulationResult(
        plan=plan.id,
        year=year,
        currency=plan.currency,
        scenarios=named,
        sweeps=sweeps,
        draws=drawn,
        grounds=grounds_of(basis),
    )
