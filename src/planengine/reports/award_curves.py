"""The curves behind a year's awards, with each result marked."""

from collections.abc import Collection, Iterator

from planengine.company.model import Company
from planengine.document.charts import LineChart
from planengine.language.components import Component
from planengine.language.rules import OnCurve, Rule, reachable
from planengine.pay.member_year import Board, MemberYear
from planengine.reports import curves
from planengine.reports.sections.applied import Applied


def award_curves(company: Company, year: int, only: Collection[str] = ()) -> list[LineChart]:
    readings: list[curves.CurveReading] = []
    for system, ids in company.select(only):
        board = Board(system.basis(), year)
        for member in board.serving(year):
            if member.id in ids or not ids:
                readings += _readings(board.member_year(member, year))
    return curves.charts(readings)


def _readings(member_year: MemberYear) -> Iterator[curves.CurveReading]:
    for component in member_year.basis.plan.components.values():
        if not _has_a_curve(component):
            continue
        award = member_year.award(component.name)
        if award.is_granted and not award.ground:
            for each, _ in award.calculation.served:
                yield from Applied(member_year, component, each.terms, "").curve_readings()


def _has_a_curve(component: Component) -> bool:
    rules = (each for each in reachable(*component.paying_rules()) if isinstance(each, Rule))
    return any(isinstance(rule.body, OnCurve) for rule in rules)
