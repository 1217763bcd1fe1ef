"""The maximum remuneration in a year that no one plan governs alone."""

from dataclasses import dataclass
from functools import reduce

from planengine.algebra import ops
from planengine.algebra.expressions import ZERO, Number, is_known
from planengine.company.model import Company, System
from planengine.pay.maximum import Group
from planengine.translation import tr

HOW_IT_IS_SHARED = tr(
    "No one plan governs all of this year. Prorated limits add up; otherwise the lower one is"
    " applied to all pay. What lies above it is not cut, but left to the board. Further caps are"
    " not checked."
)


@dataclass(frozen=True)
class SharedLimit:
    limit: Number
    counted: list[Number]

    @property
    def excess(self) -> Number:
        return ops.larger(ops.total(self.counted) - self.limit, ZERO)

    @property
    def is_settled(self) -> bool:
        return is_known(self.excess)


def shared_limit(
    company: Company, id_: str, year: int, parts: list[tuple[System, Group]]
) -> SharedLimit | None:
    """None if it cannot be judged: a plan sets no maximum, or one for the whole board.

    The limit for time under no plan is not known. A year with such time is judged only if all its
    pay stays within the plans' own limits.
    """
    from planengine.company.other_pay import OtherPayFinder  # `run` starts quicker without

    rules = [system.plan.maximum for system, _ in parts]
    if not all(rule and not rule.for_board for rule in rules):
        return None
    limits = [group.limit for _, group in parts if group.limit is not None]
    are_prorated = all(rule and rule.proration for rule in rules)
    other_pay = OtherPayFinder(company).not_calculated_by(
        [system for system, _ in parts], id_, year
    )
    excluded = rules[-1].excludes if rules[-1] else ()
    counted = [amount for _, group in parts for amount in group.counted]
    shared = SharedLimit(
        limit=ops.total(limits) if are_prorated else reduce(ops.smaller, limits),
        counted=counted + [x.amount for x in other_pay if x.component not in excluded],
    )
    is_outside = company.is_outside_plans(company.people[id_], year)
    return None if is_outside and shared.excess != 0 else shared
