"""Limits on what all members together may be granted, over all years."""

from collections.abc import Collection, Iterator

from planengine.algebra.expressions import ZERO
from planengine.algebra.values import as_fraction
from planengine.errors import Problem
from planengine.inputs.model import Fact, Inputs
from planengine.language.declarations import Input
from planengine.language.plan import Plan
from planengine.language.trace import Stage
from planengine.language.wording import Shown
from planengine.translation import tr


def grants(
    plan: Plan, inputs: Inputs, declared: Input, what_if_years: Collection[int] = ()
) -> Iterator[Fact]:
    """Each member's value in each year. A what-if that names no year holds in `what_if_years`."""
    name = declared.name
    named = {year for each, _, year in inputs.overrides if each == name and year}
    for member in inputs.members:
        for year in sorted({*member.years, *inputs.company, *named, *what_if_years}):
            if not member.under_plan & plan.calendar.span(year):
                continue
            what_if = inputs.override(member, name, year, None) if year in what_if_years else None
            fact = what_if or inputs.yearly(member, name, year)
            if fact:
                yield fact


def broken_board_totals(
    plan: Plan, inputs: Inputs, what_if_years: Collection[int] = ()
) -> Iterator[Problem]:
    for declared in plan.inputs.values():
        most = declared.limits.board_total_at_most
        if most is None:
            continue
        facts = list(grants(plan, inputs, declared, what_if_years))
        total = sum((as_fraction(fact.value) for fact in facts), ZERO)
        if total > most:
            message = tr(
                "{} add up to {} over all members and years, and the plan allows {}",
                declared.labelled,
                Shown(total, declared.type),
                Shown(most, declared.type),
            )
            what_ifs = [fact for fact in facts if fact.origin is Stage.WHAT_IF]
            yield Problem(message, (what_ifs or facts)[-1].place, tr("Reduce the grants."))
