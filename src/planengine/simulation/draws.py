"""What a plan pays over random draws."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from planengine.algebra import ops
from planengine.algebra.expressions import ZERO, Condition, Number
from planengine.simulation.model import DrawModel, MemberOutcomes
from planengine.simulation.paths import Future
from planengine.simulation.sampler import Sampler
from planengine.simulation.scenarios import Scenarios
from planengine.simulation.tally import LeftOut, Progress, Spread, Tally
from planengine.simulation.varied import Setting


@dataclass(frozen=True, slots=True)
class ComponentDraws:
    amount: Spread  # after any cut
    chance_of_no_payout: float
    chance_of_cap: float


@dataclass(frozen=True, slots=True)
class MemberDraws:
    id: str
    name: str
    components: Mapping[str, ComponentDraws]
    total: Spread
    chance_of_no_payout: float  # of any variable pay
    chance_of_cap: float  # on any component
    chance_of_cut: float
    chance_of_excess: float


@dataclass(frozen=True, slots=True)
class Draws:
    """Spreads and chances are those of the draws that were not left out."""

    count: int
    seed: int
    left_out: tuple[LeftOut, ...]
    members: tuple[MemberDraws, ...]
    total: Spread  # of these members together


def future_for(scenarios: Scenarios, *settings: Setting) -> Future | None:
    if scenarios.share_price.volatility is None:
        return None
    plans = [each.plan for each in settings]
    return Future(scenarios.share_price, settings[0].inputs, plans, settings[0].year)


def draw(
    setting: Setting, scenarios: Scenarios, count: int, seed: int, progress: Progress | None
) -> Draws:
    future = future_for(scenarios, setting)
    model = DrawModel(setting, scenarios, future)
    members = model.members
    total = ops.total([each.total for each in members])
    tally = Tally(Sampler(scenarios, model.drawn, future), model.checks, count, seed, progress)
    tally.run(
        [total, *(amount for each in members for amount in (each.total, *each.amounts.values()))],
        [test for each in members for test in _conditions(each)],
    )
    found = tuple(_member_draws(each, tally) for each in members)
    return Draws(count, seed, tally.left_out, found, tally.spread(total))


def _is_nothing(amount: Number) -> Condition:
    return ops.at_most(amount, ZERO)


def _conditions(member: MemberOutcomes) -> Sequence[Condition]:
    of_components = [*member.capped.values(), *map(_is_nothing, member.amounts.values())]
    return [
        *of_components,
        member.no_variable_pay,
        member.any_capped,
        member.is_cut,
        member.has_excess,
    ]


def _member_draws(member: MemberOutcomes, tally: Tally) -> MemberDraws:
    components = {
        name: ComponentDraws(
            tally.spread(amount),
            tally.chance(_is_nothing(amount)),
            tally.chance(member.capped.get(name, False)),
        )
        for name, amount in member.amounts.items()
    }
    tests = member.no_variable_pay, member.any_capped, member.is_cut, member.has_excess
    return MemberDraws(
        member.id, member.name, components, tally.spread(member.total), *map(tally.chance, tests)
    )
