"""The rows of a simulation in a CSV file."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from planengine.simulation.cases import Case
from planengine.simulation.draws import MemberDraws
from planengine.simulation.simulate import SimulationResult
from planengine.simulation.tally import Spread


def records(result: SimulationResult) -> Iterator[Sequence[object]]:
    yield "part", "case", "member", "component", "value"
    for case in result.scenarios:
        yield from _case_records("scenario", case.name, case)
    for sweep in result.sweeps:
        for case in sweep.cases:
            yield from _case_records("sweep", "; ".join(map("=".join, case.given.items())), case)
    if not result.draws:
        return
    for each in result.draws.left_out:
        yield "left_out", each.reason, "", "", each.draws
    for member in result.draws.members:
        for name, figures in _draw_figures(member).items():
            for figure, value in figures.items():
                yield "draws", figure, member.id, name, value
    for figure, value in _figures(result.draws.total).items():
        yield "draws", figure, "", "total", value


def _case_records(part: str, name: str, case: Case) -> Iterator[Sequence[object]]:
    for pay in case.members:
        totals = ("total", pay.total), ("cut", pay.cut), ("excess", pay.excess)
        for component, amount in (*pay.components.items(), *totals):
            yield part, name, pay.id, component, amount


def _draw_figures(member: MemberDraws) -> dict[str, dict[str, Decimal | float]]:
    def chances(draws: object) -> dict[str, float]:
        return {x: getattr(draws, x) for x in dir(draws) if x.startswith("chance_of_")}

    figures = {name: _figures(x.amount) | chances(x) for name, x in member.components.items()}
    return {**figures, "total": _figures(member.total) | chances(member)}


def _figures(spread: Spread) -> dict[str, Decimal | float]:
    percentiles = {f"percentile_{p}": value for p, value in spread.percentiles.items()}
    return {
        "mean": spread.mean,
        "minimum": spread.minimum,
        **percentiles,
        "maximum": spread.maximum,
    }
