"""Two plans over the same draws."""

from collections.abc import Sequence
from dataclasses import dataclass

from planengine.algebra import ops
from planengine.algebra.expressions import ZERO, Condition, Number
from planengine.errors import Place, refuse
from planengine.simulation.draws import future_for
from planengine.simulation.model import DrawModel
from planengine.simulation.sampler import Sampler
from planengine.simulation.scenarios import Scenarios
from planengine.simulation.tally import LeftOut, Progress, Spread, Tally
from planengine.simulation.varied import Setting
from planengine.translation import tr


@dataclass(frozen=True, slots=True)
class MemberComparison:
    """Total pay, after any cut."""

    id: str
    name: str
    old: Spread
    new: Spread
    difference: Spread  # new less old, draw by draw
    chance_of_more: float
    chance_of_less: float


@dataclass(frozen=True, slots=True)
class DrawsCompared:
    count: int
    seed: int
    left_out: tuple[LeftOut, ...]  # what either plan rules out counts for neither
    members: tuple[MemberComparison, ...]
    warnings: tuple[str, ...]


def compare_draws(
    settings: Sequence[Setting],
    scenarios: Scenarios,
    draws: int,
    seed: int,
    progress: Progress | None,
) -> DrawsCompared:
    """What the old and the new plan pay in each draw."""
    if not scenarios.drawn:
        place = Place(scenarios.files[0]) if scenarios.files else None
        raise refuse(tr("there is nothing to draw"), place, tr("Add distributions."))
    future = future_for(scenarios, *settings)
    before, after = (DrawModel(each, scenarios, future) for each in settings)
    checks = dict(before.checks)
    for reason, test in after.checks.items():
        checks[reason] = ops.all_of(checks.get(reason, True), test)
    sampler = Sampler(scenarios, before.drawn | after.drawn, future)
    tally = Tally(sampler, checks, draws, seed, progress)

    # Plans with different fiscal years may not agree on who served.
    olds, news = ({each.id: each.total for each in model.members} for model in (before, after))
    names = {each.id: each.name for each in (*before.members, *after.members)}
    expressions = {id_: _expressions(olds.get(id_, ZERO), news.get(id_, ZERO)) for id_ in names}
    tally.run(
        [amount for amounts, _ in expressions.values() for amount in amounts],
        [test for _, tests in expressions.values() for test in tests],
    )
    compared = [
        MemberComparison(
            id_,
            names[id_],
            *(tally.spread(old_total), tally.spread(new_total), tally.spread(difference)),
            *(tally.chance(more), tally.chance(less)),
        )
        for id_, ((old_total, new_total, difference), (more, less)) in expressions.items()
    ]
    settings[0].read |= settings[1].read
    warnings = tuple(map(str, settings[0].basis_so_far(scenarios.drawn).warnings))
    return DrawsCompared(draws, seed, tally.left_out, tuple(compared), warnings)


def _expressions(old: Number, new: Number) -> tuple[list[Number], list[Condition]]:
    return [old, new, new - old], [ops.less(old, new), ops.less(new, old)]
