"""What to vary: named scenarios, sweeps, and distributions to draw from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from quicktions import Fraction

from planengine.algebra.values import Value
from planengine.errors import Place
from planengine.simulation.distributions import Distribution
from planengine.simulation.paths import SharePrice
from planengine.simulation.targets import SHARE_PRICE, Target

Sweep = Mapping[Target, Sequence[Value]]


@dataclass(frozen=True)
class Correlation:
    pair: frozenset[Target]
    value: Fraction
    place: Place


@dataclass(frozen=True, eq=False)
class Scenarios:
    """What to vary, checked against a plan. Its fields are not public."""

    named: Mapping[str, Mapping[Target, Value]] = field(default_factory=dict)
    sweeps: tuple[Sweep, ...] = ()
    distributions: tuple[Distribution, ...] = ()
    correlations: tuple[Correlation, ...] = ()
    share_price: SharePrice = field(default_factory=SharePrice)
    files: tuple[str, ...] = ()

    @property
    def drawn(self) -> list[Target]:
        share = self.share_price
        path = [] if share.volatility is None else [Target(SHARE_PRICE.name, place=share.place)]
        return [*(each.target for each in self.distributions), *path]

    @property
    def targets(self) -> list[Target]:
        exact = (target for each in (*self.named.values(), *self.sweeps) for target in each)
        return [*exact, *self.drawn]
