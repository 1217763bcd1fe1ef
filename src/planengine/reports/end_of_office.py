"""Splits a year's pay at the end of office, where the contract runs on."""

from collections.abc import Iterable
from datetime import date

from quicktions import Fraction

from planengine.algebra.calendar import Span
from planengine.algebra.expressions import ONE, ZERO, is_known
from planengine.company.figures import ReportedFigure
from planengine.inputs.model import Member
from planengine.pay.basis import Basis
from planengine.pay.service import years_paid
from planengine.pay.tranche import Tranche
from planengine.reports.pay_lines import PayLine
from planengine.translation import tr


def share_in_office(basis: Basis | None, member: Member, span: Span) -> Fraction:
    """The share of the paid service within `span` that was spent in office.

    Time is measured as the plan does, or in days if there is no plan.
    """
    in_office = span & Span(date.min, member.office_ended)
    if basis is None:
        part, whole = (Fraction((x & member.service).days) for x in (in_office, span))
    else:
        part, whole = (years_paid(basis, member, x) for x in (in_office, span))
    return part / whole if whole else Fraction(bool(in_office))


def split_lines(
    lines: Iterable[PayLine], by_time: Fraction, year: int
) -> tuple[list[PayLine], list[PayLine]]:
    """The lines in office and those after it. `by_time` is the year's share in office."""
    in_office, after = [], []
    for line in lines:
        share = _share_of(line, by_time, year)
        if share == 1:
            in_office.append(line)
        elif share == 0:
            after.append(line)
        else:
            first, second = line.divided(share, tr("While in office"), tr("After office"), "")
            in_office.append(first)
            after.append(second)
    return in_office, after


def _share_of(line: PayLine, by_time: Fraction, year: int) -> Fraction:
    if isinstance(line.origin, ReportedFigure) and line.origin.part:
        return ONE if line.origin.part == "in_office" else ZERO
    if line.group == "after_office":
        return ZERO
    if line.tranche and line.tranche.year == year:
        return _share_of_award(line.tranche)
    return by_time


def _share_of_award(tranche: Tranche) -> Fraction:
    """Each stretch weighs by what it pays. What is not prorated belongs to the office."""
    component, member_year = tranche.component, tranche.member_year
    served = tranche.award.calculation.served
    if not (component.proration and served):
        return ONE
    rule = component.amount or component.units.granted
    amounts = [member_year.scope(stretch.terms).number(rule) for stretch, _ in served if rule]
    yearly = [each for each in amounts if is_known(each)]
    if len(yearly) < len(served) or not any(yearly):
        yearly = [ONE] * len(served)
    weights = [amount * stretch.share for amount, (stretch, _) in zip(yearly, served, strict=True)]
    shares = [
        share_in_office(member_year.basis, member_year.member, stretch.span)
        for stretch, _ in served
    ]
    return Fraction(sum(x * share for x, share in zip(weights, shares, strict=True)) / sum(weights))
