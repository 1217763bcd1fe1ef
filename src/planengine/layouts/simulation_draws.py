"""The spread of pay over random draws."""

from collections.abc import Iterator, Sequence

from quicktions import Fraction

from planengine.algebra.calendar import day_number
from planengine.algebra.expressions import ZERO
from planengine.algebra.values import Value
from planengine.document import words
from planengine.document.charts import ChartLine, LineChart
from planengine.document.model import (
    Block,
    Cell,
    Charts,
    Column,
    Heading,
    KeyFigures,
    Paragraph,
    Row,
    Table,
)
from planengine.document.words import figure
from planengine.language.plan import Plan
from planengine.language.types import COUNT, DATE, MONEY, PERCENT, PRICE
from planengine.language.wording import Shown
from planengine.simulation.compare import DrawsCompared
from planengine.simulation.draws import Draws, MemberDraws
from planengine.simulation.scenarios import Scenarios
from planengine.simulation.tally import LeftOut, Spread, chance_in_words
from planengine.simulation.targets import SHARE_PRICE, Target
from planengine.translation import joined, tr

_MEAN = tr("Mean")
_PERCENTILES = {
    5: tr("Low (5%)"),
    50: tr("Median"),
    95: tr("High (95%)"),
}
_NO_PAYOUT, _CAP = tr("No payout"), tr("At a cap")
_WORDS = {
    "normal": tr("normal"),
    "lognormal": tr("lognormal"),
    "uniform": tr("uniform"),
    "triangular": tr("triangular"),
    "one_of": tr("one of"),
    "mean": tr("mean"),
    "sd": tr("standard deviation"),
    "from": tr("from"),
    "likeliest": tr("likeliest"),
    "to": tr("to"),
    "at_least": tr("at least"),
    "at_most": tr("at most"),
}


def label_of(target: Target) -> str:
    detail = ", ".join(filter(None, [target.item, str(target.year or ""), target.member]))
    return joined(" ", [target.declared.label or target.name, f"({detail})" if detail else ""])


def value_of(target: Target, value: Value) -> Shown:
    return Shown(value, target.declared.type)


def draws_blocks(plan: Plan, draws: Draws, scenarios: Scenarios) -> Iterator[Block]:
    yield Paragraph(
        tr(
            "{} draws with seed {}. The figures are estimates that rest on these assumptions.",
            Shown(Fraction(draws.count), COUNT),
            str(draws.seed),
        )
    )
    columns = [Column(tr("Drawn"), width=34), Column(tr("How"))]
    yield Table(columns, list(_assumed(scenarios)))
    yield from _left_out(draws.left_out)
    for member in draws.members:
        yield from _member(plan, member)
    if len(draws.members) > 1:
        yield Heading(tr("These members together"))
        yield Table(_spread_columns(), [Row([words.TOTAL, *_spread(draws.total)], "strong")])


def _assumed(scenarios: Scenarios) -> Iterator[Row]:
    for each in scenarios.distributions:
        target = each.target
        parts = [
            tr("{} ({})", value_of(target, value), Shown(chance, PERCENT))
            for value, chance in each.chances.items()
        ]
        parts += [
            tr("{} {}", _WORDS[name], value_of(target, value))
            for name, value in each.parameters.items()
        ]
        if each.across_years is not None:
            link = Shown(each.across_years, PERCENT)
            parts.append(tr("years correlate by {}", link))
        yield Row([label_of(target), joined(": ", [_WORDS[each.shape], joined("; ", parts)])])
    share = scenarios.share_price
    if share.volatility is not None:
        path = [
            tr("daily paths"),
            tr("after {}", Shown(day_number(share.after), DATE)) if share.after else "",
            tr("from {}", Shown(share.start, PRICE)) if share.start else "",
            tr("growth {}", Shown(share.growth, PERCENT)),
            tr("volatility {}", Shown(share.volatility, PERCENT)),
        ]
        yield Row([SHARE_PRICE.label, joined("; ", path)])
    for pair in scenarios.correlations:
        both = joined(" – ", map(label_of, sorted(pair.pair, key=str)))
        yield Row([both, tr("correlation {}", Shown(pair.value, PERCENT))])


def _member(plan: Plan, member: MemberDraws) -> Iterator[Block]:
    yield Heading(member.name or member.id)
    chances = {
        tr("No variable pay"): member.chance_of_no_payout,
        tr("At some cap"): member.chance_of_cap,
    }
    if plan.maximum:
        chances[tr("The maximum bites")] = member.chance_of_cut
    if member.chance_of_excess:
        chances[tr("Still above it")] = member.chance_of_excess
    mean = Cell(Shown(Fraction(member.total.mean), MONEY), tr("Mean total"))
    yield KeyFigures([mean, *(Cell(chance_in_words(x), label) for label, x in chances.items())])
    variable = {
        plan.components[name].title: each.amount
        for name, each in member.components.items()
        if plan.components[name].is_variable
    }
    spreads = {words.TOTAL: member.total, **variable}
    yield Charts([_histogram(title, x) for title, x in spreads.items() if x.maximum > x.minimum])
    components = [(plan.components[name], each) for name, each in member.components.items()]
    rows = [
        Row([component.title, *_spread(each.amount)])
        for component, each in components
        if component.is_variable or each.amount.maximum
    ]
    yield Table(_spread_columns(), [*rows, Row([words.TOTAL, *_spread(member.total)], "strong")])
    odds = [
        Row([component.title, *map(chance_in_words, (x.chance_of_no_payout, x.chance_of_cap))])
        for component, x in components
        if component.is_variable
    ]
    if odds:
        yield Table([Column(tr("Chance of")), *words.right(_NO_PAYOUT, _CAP)], odds)


def comparison_blocks(compared: DrawsCompared) -> Iterator[Block]:
    yield Paragraph(
        tr("Total pay over the same {:,} draws (seed {})", compared.count, compared.seed)
    )
    yield from (Paragraph(each, "warning") for each in compared.warnings)
    yield from _left_out(compared.left_out)
    for member in compared.members:
        yield Heading(member.name or member.id)
        rows = [
            Row([tr("Old"), *_spread(member.old)]),
            Row([tr("New"), *_spread(member.new)]),
            Row([tr("Difference"), *_spread(member.difference)], "strong"),
        ]
        more, less = map(chance_in_words, (member.chance_of_more, member.chance_of_less))
        note = tr("The new plan pays more in {} of the draws, and less in {}.", more, less)
        yield Table(_spread_columns(), rows, notes=[note])


def _left_out(left_out: Sequence[LeftOut]) -> Iterator[Block]:
    for each in left_out:
        yield Paragraph(tr("{:,} draws are left out: {}", each.draws, each.reason), "warning")


def _spread_columns() -> list[Column]:
    return [Column(), *(Column(each, "right") for each in (_MEAN, *_PERCENTILES.values()))]


def _spread(spread: Spread) -> list[Cell]:
    return [figure(spread.mean), *(figure(spread.percentiles[p]) for p in _PERCENTILES)]


def _histogram(title: str, spread: Spread) -> LineChart:
    low, bars = Fraction(spread.minimum), spread._bars
    width = (Fraction(spread.maximum) - low) / len(bars)
    points = []
    for index, share in enumerate(bars):
        left = low + width * index
        points += [(left, Fraction(share)), (left + width, Fraction(share))]
    outline = [(low, ZERO), *points, (points[-1][0], ZERO)]
    title = tr("{}: share of the draws", title)
    return LineChart(title, MONEY, PERCENT, [ChartLine(outline, filled=True)])
