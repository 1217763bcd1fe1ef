"""The part of the page of `simulate` that tells of random draws."""

from collections.abc import Iterator
from fractions import Fraction

from planengine.algebra.calendar import day_number
from planengine.algebra.terms import ZERO, Value
from planengine.language.plan import Plan
from planengine.language.types import COUNT, DATE, MONEY, PERCENT, PRICE
from planengine.language.wording import Shown
from planengine.reports import words
from planengine.reports.charts import Line, LineChart
from planengine.reports.document import (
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
from planengine.reports.words import figure
from planengine.simulation.draws import Draws, MemberDraws
from planengine.simulation.scenarios import Scenarios
from planengine.simulation.tally import Spread, chance_in_words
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
    for each in draws.left_out:
        count = Shown(Fraction(each.draws), COUNT)
        yield Paragraph(tr("{} draws are left out: {}", count, each.reason), "warning")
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
    if (share := scenarios.share_price).volatility is not None:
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
        chances[tr("Cut under the maximum")] = member.chance_of_cut
    if member.chance_of_excess:
        chances[tr("Still above it")] = member.chance_of_excess
    mean = Cell(Shown(Fraction(member.total.mean), MONEY), tr("Mean total"))
    yield KeyFigures([mean, *(Cell(_chance(x), label) for label, x in chances.items())])
    variable = {
        plan.components[name].title: each.amount
        for name, each in member.components.items()
        if plan.components[name].is_variable
    }
    spreads = {words.TOTAL: member.total, **variable}
    yield Charts([_histogram(title, x) for title, x in spreads.items() if x.maximum > x.minimum])
    rows = []
    for name, each in member.components.items():
        if plan.components[name].is_variable:
            odds = _chance(each.chance_of_no_payout), _chance(each.chance_of_cap)
            rows.append(Row([plan.components[name].title, *_spread(each.amount), *odds]))
        elif each.amount.maximum:
            rows.append(Row([plan.components[name].title, *_spread(each.amount), "", ""]))
    rows.append(Row([words.TOTAL, *_spread(member.total), "", ""], "strong"))
    yield Table([*_spread_columns(), Column(_NO_PAYOUT, "right"), Column(_CAP, "right")], rows)


def _chance(chance: float) -> str:
    return chance_in_words(chance)


def _spread_columns() -> list[Column]:
    return [Column(), *(Column(each, "right") for each in (_MEAN, *_PERCENTILES.values()))]


def _spread(spread: Spread) -> list[Cell]:
    return [figure(spread.mean), *(figure(spread.percentiles[p]) for p in _PERCENTILES)]


def _histogram(title: str, spread: Spread) -> LineChart:
    low, bars = Fraction(spread.minimum), spread._bars
    width = (Fraction(spread.maximum) - low) / len(bars)
    points = [
        (low + width * (n + side), Fraction(share))
        for n, share in enumerate(bars)
        for side in (0, 1)
    ]
    outline = [(low, ZERO), *points, (points[-1][0], ZERO)]
    title = tr("{}: share of the draws", title)
    return LineChart(title, MONEY, PERCENT, [Line(outline, filled=True)])
