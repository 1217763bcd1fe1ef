"""The result of `run`. Its fields are its JSON."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal, TypeAlias

from planengine.pay.results import Grounds, Result

Status: TypeAlias = Literal["final", "forfeited", "open"]


@dataclass(frozen=True, slots=True)
class AdjustmentMade:
    amount: Decimal
    reason: str


@dataclass(frozen=True, slots=True)
class UnitsHeld:
    granted: Decimal | None
    earned: Decimal | None  # None while the award is open, or if the plan does not say


@dataclass(frozen=True, slots=True)
class InstalmentPay:
    due: str | None  # a day or a fiscal year
    amount: Decimal | None  # before any cut
    status: Status
    units: UnitsHeld | None
    source: str


@dataclass(frozen=True, slots=True)
class ComponentPay:
    amount: Decimal | None  # after any cut; None while open
    status: Status
    label: str
    source: str
    achievement: str | None
    malus: str | None
    adjustments: tuple[AdjustmentMade, ...]
    cut: Decimal | None  # taken under the maximum; None while any award is open
    waits_for: tuple[str, ...]
    forfeited_because: str | None
    partly_lapsed_because: str | None
    units: UnitsHeld | None
    instalments: tuple[InstalmentPay, ...]  # where each has an outcome of its own
    parts: tuple["PlanPart", ...] = ()  # where two of a company's plans share the year


@dataclass(frozen=True, slots=True)
class PlanPart:
    plan: str
    pay: ComponentPay


@dataclass(frozen=True, slots=True)
class MaximumCheck:
    limit: Decimal | None
    cut: Decimal | None
    excess: Decimal | None
    source: str
    label: str
    waits_for: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class MemberPay:
    id: str
    name: str
    role: str
    components: Mapping[str, ComponentPay]
    total: Decimal | None
    settled: Decimal
    total_at_target: Decimal | None
    maximum: MaximumCheck | None  # None if the plan has none, or one for the whole board
    notes: tuple[str, ...]
    caps: Mapping[str, MaximumCheck]  # further limits on some components
    plans: tuple[str, ...] = ()  # in a company: those that govern the member in the year


@dataclass(frozen=True, kw_only=True)
class RunResult(Result):
    plan: str
    year: int
    currency: str
    members: tuple[MemberPay, ...]
    maximum: MaximumCheck | None
    grounds: Grounds
    _topics: frozenset[str] = field(repr=False)  # what an assumption must be about to bear on it
    _chosen: tuple[str, ...] = field(default=(), repr=False, compare=False)  # none means all
