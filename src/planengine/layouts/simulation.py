"""Scenarios side by side, payout tables, and the spread of the draws."""

from collections.abc import Iterator, Mapping, Sequence

from quicktions import Fraction

from planengine.algebra.values import Value
from planengine.document import words
from planengine.document.charts import Bar, BarChart, ChartLine, LineChart
from planengine.document.model import (
    Block,
    Cell,
    Charts,
    Column,
    Document,
    Heading,
    Row,
    Section,
    Table,
)
from planengine.document.words import figure
from planengine.language.plan import Plan
from planengine.language.types import MONEY
from planengine.language.wording import Shown
from planengine.layouts import grounds
from planengine.layouts.simulation_draws import draws_blocks, label_of, value_of
from planengine.simulation.cases import Case, MemberCase, SweepTable, moving_components
from planengine.simulation.scenarios import Scenarios, Sweep
from planengine.simulation.simulate import SimulationResult
from planengine.simulation.targets import Target
from planengine.translation import cited, joined, tr

_AMOUNTS_PER_TABLE = 4  # so many columns fit a terminal
_CUT = tr("Cut under the maximum")
_EXCESS = tr("Still above the maximum")


def document(result: SimulationResult, plan: Plan, scenarios: Scenarios) -> Document:
    sections = []
    if result.scenarios:
        blocks = _scenarios(plan, list(scenarios.named.values()), result.scenarios)
        sections.append(Section(tr("Scenarios"), list(blocks)))
    for axes, sweep in zip(scenarios.sweeps, result.sweeps, strict=True):
        title = tr("Payout table: {}", joined(" × ", map(label_of, axes)))
        sections.append(Section(title, list(_sweep(plan, axes, sweep))))
    if result.draws:
        blocks = draws_blocks(plan, result.draws, scenarios)
        sections.append(Section(tr("Random draws"), list(blocks)))
    sections += grounds.sections(result.grounds, result.member_count)
    subtitle = joined(" · ", [cited(plan.title, plan.id), words.amounts_in(plan.currency)])
    return Document(plan.company, tr("What {} would pay", result.year), subtitle, sections)


def _tables(headings: Sequence[str], rows: Sequence[Row]) -> Iterator[Table]:
    """One table, or several if its figures would not fit side by side."""
    for start in range(1, len(headings), _AMOUNTS_PER_TABLE):
        part = slice(start, start + _AMOUNTS_PER_TABLE)
        columns = [Column(headings[0]), *(Column(each, "right") for each in headings[part])]
        yield Table(columns, [Row([row.cells[0], *row.cells[part]], row.tone) for row in rows])


def _scenarios(
    plan: Plan, given: Sequence[Mapping[Target, Value]], cases: Sequence[Case]
) -> Iterator[Block]:
    names = [case.name for case in cases]
    as_given = Cell(tr("as given"), tone="quiet")
    rows = []
    for target in dict.fromkeys(target for each in given for target in each):
        values = [value_of(target, each[target]) if target in each else as_given for each in given]
        rows.append(Row([label_of(target), *values]))
    if rows:
        yield from _tables([tr("Assumed"), *names], rows)
    variable = {name: each.title for name, each in plan.components.items() if each.is_variable}
    for pays in zip(*(case.members for case in cases), strict=True):
        yield Heading(pays[0].name or pays[0].id)
        bars = [_bar(name, pay, list(variable)) for name, pay in zip(names, pays, strict=True)]
        legend = [tr("Fixed pay"), *variable.values()]
        yield Charts([BarChart(words.TOTAL, bars, legend)])
        yield from _tables([words.COMPONENT, *names], list(_case_rows(plan, pays)))


def _bar(name: str, pay: MemberCase, variable: Sequence[str]) -> Bar:
    parts = [Fraction(pay.components[each]) for each in variable]
    total = Fraction(pay.total)
    return Bar(name, [total - sum(parts), *parts], Shown(total, MONEY))


def _case_rows(plan: Plan, pays: Sequence[MemberCase]) -> Iterator[Row]:
    for name, component in plan.components.items():
        if component.is_variable or any(pay.components[name] for pay in pays):
            yield Row([component.title, *(figure(pay.components[name]) for pay in pays)])
    yield Row([words.TOTAL, *(figure(pay.total) for pay in pays)], "strong")
    if any(pay.cut for pay in pays):
        yield Row([_CUT, *(figure(pay.cut) for pay in pays)], "warning")
    if any(pay.excess for pay in pays):
        yield Row([_EXCESS, *(figure(pay.excess) for pay in pays)], "bad")


def _sweep(plan: Plan, axes: Sweep, sweep: SweepTable) -> Iterator[Block]:
    (down, values), *across = axes.items()
    headings: list[str] = [words.TOTAL]
    if across:
        ((other, others),) = across
        headings = [tr("{} {}", label_of(other), value_of(other, x)) for x in others]
    width = len(headings)
    numbers = [each for each in values if isinstance(each, Fraction)]
    for pays in zip(*(case.members for case in sweep.cases), strict=True):
        yield Heading(pays[0].name or pays[0].id)
        grid = [pays[start : start + width] for start in range(0, len(pays), width)]
        if len(numbers) == len(values) > 1:
            yield Charts([_sweep_chart(down, numbers, grid, headings if across else [""])])
        parts = [] if across else moving_components(pays)
        rows = []
        for value, row in zip(values, grid, strict=True):
            amounts = [figure(row[0].components[name]) for name in parts]
            rows.append(Row([value_of(down, value), *amounts, *map(_total, row)]))
        titles = [plan.components[name].title for name in parts]
        yield from _tables([label_of(down), *titles, *headings], rows)


def _sweep_chart(
    down: Target,
    values: Sequence[Fraction],
    grid: Sequence[Sequence[MemberCase]],
    labels: Sequence[str],
) -> LineChart:
    """A line for the first column of the payout table, and a dashed one for the last."""
    lines = []
    for column in sorted({0, len(labels) - 1}):
        totals = [Fraction(row[column].total) for row in grid]
        points = sorted(zip(values, totals, strict=True))
        lines.append(ChartLine(points, labels[column], dashed=column > 0))
    return LineChart(words.TOTAL, down.declared.type, MONEY, lines, note=label_of(down))


def _total(pay: MemberCase) -> Cell:
    total = Shown(Fraction(pay.total), MONEY)
    if pay.excess:
        return Cell(total, _EXCESS, "bad")
    cut = tr("cut by {}", Shown(Fraction(pay.cut), MONEY))
    return Cell(total, cut, "warning") if pay.cut else Cell(total)
