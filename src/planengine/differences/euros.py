"""What the change is worth to each member."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal

from planengine.analysis.ranges import Bound, Range, open_basis, pay_ranges
from planengine.inputs.model import Inputs
from planengine.language.plan import Plan
from planengine.pay.results import Grounds
from planengine.pay.run import run
from planengine.pay.run_result import MemberPay
from planengine.translation import Named

_NOTHING = Decimal("0.00")


@dataclass(frozen=True, slots=True)
class Amounts:
    old: Bound | None  # None while open
    new: Bound | None
    difference: Decimal | None


@dataclass(frozen=True, slots=True)
class MemberChange:
    id: str
    name: str
    components: Mapping[str, Amounts]  # after any cut; empty without KPIs
    old: Decimal | None
    new: Decimal | None
    difference: Decimal | None
    range: Mapping[str, Amounts]  # minimum, target and maximum before the cut, and the limit


@dataclass(frozen=True)
class PlanPay:
    """One plan's pay and ranges, by member."""

    pay: Mapping[str, MemberPay]
    ranges: Mapping[str, Range]
    grounds: Grounds | None

    def uncut(self, member: str, component: str) -> Decimal | None:
        pay = self.pay[member].components[component]
        return None if pay.amount is None else pay.amount + (pay.cut or 0)


def plan_pay(
    plan: Plan, inputs: Inputs, year: int, members: Collection[str], readings: Mapping[str, str]
) -> PlanPay:
    ranges = pay_ranges(open_basis(plan, inputs, year, readings), year, members)
    if inputs.kpis_place is None and not inputs.overrides:
        return PlanPay({}, ranges, None)
    result = run(plan, inputs, year, members=members, readings=readings)
    return PlanPay({each.id: each for each in result.members}, ranges, result.grounds)


def member_changes(
    old: PlanPay, new: PlanPay, names: Mapping[str, str], renamed: Mapping[str, str]
) -> Iterator[MemberChange]:
    for id_ in new.ranges:
        if id_ not in old.ranges:
            continue
        before, after = old.pay.get(id_), new.pay.get(id_)
        was, now = _by_component(before, renamed), _by_component(after, {})
        old_total = before.total if before else None
        new_total = after.total if after else None
        yield MemberChange(
            id=id_,
            name=names[id_],
            components={
                name: _amounts(was.get(name, _NOTHING), now.get(name, _NOTHING))
                for name in {**now, **was}
            },
            old=old_total,
            new=new_total,
            difference=_amounts(old_total, new_total).difference,
            range={
                end: _amounts(getattr(old.ranges[id_], end), getattr(new.ranges[id_], end))
                for end in ("minimum", "target", "maximum", "limit")
            },
        )


def _by_component(pay: MemberPay | None, renamed: Mapping[str, str]) -> dict[str, Decimal | None]:
    if not pay:
        return {}
    components = pay.components.items()
    return {Named(renamed.get(name, name), each.label): each.amount for name, each in components}


def _amounts(old: Bound | None, new: Bound | None) -> Amounts:
    if isinstance(old, Decimal) and isinstance(new, Decimal):
        return Amounts(old, new, new - old)
    return Amounts(old, new, None)
