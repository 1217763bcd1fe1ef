"""Counts a tranche at its fair value when it is granted, and makes up the difference later."""

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import ZERO, Number
from planengine.company.explaining import reported_step
from planengine.company.figures import ReportedFigure, ReportedFigures, Use
from planengine.errors import refuse
from planengine.language.declarations import Input, InputSection, Unknown
from planengine.language.trace import Stage, Step
from planengine.language.types import COUNT, MONEY
from planengine.language.wording import Shown
from planengine.pay.entries import Entry, total_of
from planengine.pay.holdings import in_all
from planengine.pay.tranche import Tranche
from planengine.translation import tr

FAIR_VALUE = Input("fair_value", InputSection.KPIS, MONEY, tr("Fair value"))


def at_fair_value(
    tranche: Tranche, year: int, vested: list[Entry], reported: ReportedFigures
) -> list[Entry]:
    """What `vested` in the year, with the change in the fair value of what is still running.

    So a tranche's amounts add up to its award over the years, whatever the fair value was.
    """
    if not tranche.exists or tranche.lacks_data:
        return vested
    running, before = _share_running(tranche, year), _share_running(tranche, year - 1)
    if running == before:
        return vested
    value, steps = _fair_value(tranche, reported)
    change = ops.to_cents(value * running) - ops.to_cents(value * before)
    outcome, source = total_of(vested), tranche.component.source
    if year == tranche.year:
        return [Entry(year, "granted", outcome + change, source, before=steps)]
    working = tr("{} less a fair value of {}", Shown(outcome, MONEY), Shown(-change, MONEY))
    is_provisional = any(each.is_provisional for each in vested)
    return [
        Entry(
            year,
            "vested",
            outcome + change,
            source,
            working,
            is_provisional=is_provisional,
            before=steps,
        )
    ]


def _share_running(tranche: Tranche, year: int) -> Fraction:
    """What has neither vested nor lapsed by the end of the year."""
    if year < tranche.year:
        return ZERO
    standing = tranche.standing(year)
    pairs = zip(standing.award.portions, standing.has_vested, strict=True)
    return sum((x.share for x, has_vested in pairs if not (has_vested or x.has_lapsed)), ZERO)


def _fair_value(tranche: Tranche, reported: ReportedFigures) -> tuple[Number, tuple[Step, ...]]:
    at_grant, name = tranche.standing(tranche.year), tranche.component.name
    target, units = at_grant.member_year.target(name), in_all(at_grant.units.granted)
    if target == 0 or units == 0:
        return ZERO, ()
    figure = fair_value_given(reported, tranche.member.id, tranche.year, name)
    if not figure:
        return Unknown(FAIR_VALUE, tranche.year, tranche.member.id), ()
    step = reported_step(figure)
    if figure.kind == "fair_value":
        return figure.value, (step,)
    base, type_ = (target, MONEY) if figure.kind == "fair_value_of_target" else (units, COUNT)
    if base is None:
        message = tr("{} has no target or no units to apply this to", name)
        raise refuse(message, figure.place, tr("Give the fair value as an amount."))
    value = ops.to_cents(base * figure.value)
    working = tr("{} × {}", Shown(base, type_), step.shown)
    return value, (step, Step(Stage.VALUE, name, value, MONEY, FAIR_VALUE.label, "", working))


def fair_value_given(
    reported: ReportedFigures, member: str, year: int, component: str
) -> ReportedFigure | None:
    """The fair value that applies: a member's own first, and one for the component first."""
    for owner in (member, None):
        given = {x.component: x for x in reported.of(owner, year) if x.use is Use.FAIR_VALUE}
        figure = given.get(component) or given.get(None)
        if figure:
            return figure
    return None
