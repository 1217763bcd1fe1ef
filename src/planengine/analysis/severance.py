"""How large a severance can get, in years of pay."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from planengine.algebra import ops
from planengine.algebra.calendar import DAY, add_months
from planengine.algebra.terms import Value
from planengine.analysis.bounds import Bounds
from planengine.analysis.intervals import is_finite
from planengine.analysis.samples import YEAR, someone
from planengine.inputs.model import Exit, Fact, Inputs
from planengine.language.declarations import Section, Unknown
from planengine.language.plan import Plan
from planengine.language.types import MONEY
from planengine.pay.basis import Basis
from planengine.pay.severance import Leaver

_ANNUAL_PAY = Fraction(1_200_000)


def most_severance(
    plan: Plan, reason: str, months_left: int, readings: Mapping[str, str]
) -> Fraction | None:
    """An upper bound before any set-off, over all roles and terms; None if there is none.

    No amount in the contract is taken to be larger than annual pay.
    """

    def lens(unknown: Unknown, fact: Fact) -> Value:
        declared = unknown.input
        if declared.section is Section.CONTRACT and declared.type == MONEY:
            return ops.within(unknown, Fraction(0), _ANNUAL_PAY)
        is_given = declared.section is Section.SERVICE or declared.name == "annual_pay"
        return fact.value if is_given else unknown.as_value()

    last_day, highs = plan.calendar.span(YEAR).last, []
    leaving = Exit(last_day, reason, last_day, last_day, facts={"annual_pay": Fact(_ANNUAL_PAY)})
    end = add_months(last_day + DAY, months_left) - DAY
    severances = [each for each in plan.exit_payments.values() if each.kind == "severance"]
    for role in plan.roles:
        member = replace(someone(plan, role), end=end, exit=leaving)
        leaver = Leaver(Basis(plan, Inputs((member,)), readings, lens), member)
        amounts = [leaver.entitlement(replace(each, less=None)).amount for each in severances]
        highs.append(Bounds().of(ops.total(amounts)).high)
    return Fraction(max(highs)) / _ANNUAL_PAY if is_finite(max(highs)) else None
