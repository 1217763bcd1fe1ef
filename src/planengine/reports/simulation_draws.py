"""The part of the page of `simulate` that tells of random draws."""

from collections.abc import Iterator
from fractions import Fraction

from planengine.algebra.calendar import day_number
from planengine.algebra.terms import ZERO, Value
from planengine.language.plan import Plan
from planengine.language.types import COUNT, DATE, MONEY, PERCENT, PRICE
from planengine.language.wording import Shown, Text, phrase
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
    Words,
)
from planengine.reports.words import figure, joined, sentence
from planengine.simulation.draws import Draws, MemberDraws
from planengine.simulation.scenarios import Scenarios
from planengine.simulation.tally import Spread, chance_in_words
from planengine.simulation.targets import SHARE_PRICE, Target

_MEAN = Text("Mean", "Mittelwert")
_PERCENTILES = {
    5: Text("Low (5%)", "Niedrig (5\u00a0%)"),
    50: Text("Median", "Median"),
    95: Text("High (95%)", "Hoch (95\u00a0%)"),
}
_NO_PAYOUT, _CAP = Text("No payout", "Keine Auszahlung"), Text("At a cap", "Cap greift")
_WORDS = {
    "normal": Text("normal", "Normalverteilung"),
    "lognormal": Text("lognormal", "Lognormalverteilung"),
    "uniform": Text("uniform", "Gleichverteilung"),
    "triangular": Text("triangular", "Dreiecksverteilung"),
    "one_of": Text("one of", "Einzelwerte"),
    "mean": Text("mean", "Mittelwert"),
    "sd": Text("standard deviation", "Standardabweichung"),
    "from": Text("from", "von"),
    "likeliest": Text("likeliest", "am wahrscheinlichsten"),
    "to": Text("to", "bis"),
    "at_least": Text("at least", "mindestens"),
    "at_most": Text("at most", "höchstens"),
}


def label_of(target: Target) -> Words:
    detail = ", ".join(filter(None, [target.item, str(target.year or ""), target.member]))
    return joined(" ", [target.declared.label or target.name, f"({detail})" if detail else ""])


def value_of(target: Target, value: Value) -> Shown:
    return Shown(value, target.declared.type)


def draws_blocks(plan: Plan, draws: Draws, scenarios: Scenarios) -> Iterator[Block]:
    yield Paragraph(
        phrase(
            "{} draws with seed {}. The figures are estimates that rest on these assumptions.",
            "{} Ziehungen mit Startwert {}. Die Zahlen sind Schätzungen unter diesen Annahmen.",
            Shown(Fraction(draws.count), COUNT),
            Text(str(draws.seed)),
        )
    )
    columns = [Column(Text("Drawn", "Gezogen"), width=34), Column(Text("How", "Verteilung"))]
    yield Table(columns, list(_assumed(scenarios)))
    for each in draws.left_out:
        count = Shown(Fraction(each.draws), COUNT)
        en, de = "{} draws are left out: {}", "{} Ziehungen bleiben unberücksichtigt: {}"
        yield Paragraph(sentence(en, de, count, each.reason), "warning")
    for member in draws.members:
        yield from _member(plan, member)
    if len(draws.members) > 1:
        yield Heading(Text("These members together", "Diese Mitglieder zusammen"))
        yield Table(_spread_columns(), [Row([words.TOTAL, *_spread(draws.total)], "strong")])


def _assumed(scenarios: Scenarios) -> Iterator[Row]:
    for each in scenarios.distributions:
        target = each.target
        parts = [
            sentence("{} ({})", "", value_of(target, value), Shown(chance, PERCENT))
            for value, chance in each.chances.items()
        ]
        parts += [
            sentence("{} {}", "", _WORDS[name], value_of(target, value))
            for name, value in each.parameters.items()
        ]
        if each.across_years is not None:
            link = Shown(each.across_years, PERCENT)
            parts.append(sentence("years correlate by {}", "Korrelation der Jahre {}", link))
        yield Row([label_of(target), joined(": ", [_WORDS[each.shape], joined("; ", parts)])])
    if (share := scenarios.share_price).volatility is not None:
        path = [
            sentence("daily paths", "tägliche Kurspfade"),
            sentence("after {}", "nach dem {}", Shown(day_number(share.after), DATE))
            if share.after
            else "",
            sentence("from {}", "ab {}", Shown(share.start, PRICE)) if share.start else "",
            sentence("growth {}", "Wachstum {}", Shown(share.growth, PERCENT)),
            sentence("volatility {}", "Volatilität {}", Shown(share.volatility, PERCENT)),
        ]
        yield Row([SHARE_PRICE.label, joined("; ", path)])
    for pair in scenarios.correlations:
        both = joined(" – ", map(label_of, sorted(pair.pair, key=str)))
        yield Row([both, phrase("correlation {}", "Korrelation {}", Shown(pair.value, PERCENT))])


def _member(plan: Plan, member: MemberDraws) -> Iterator[Block]:
    yield Heading(member.name or member.id)
    chances = {
        Text("No variable pay", "Keine variable Vergütung"): member.chance_of_no_payout,
        Text("At some cap", "Ein Cap greift"): member.chance_of_cap,
    }
    if plan.maximum:
        chances[Text("Cut under the maximum", "Maximalvergütung greift")] = member.chance_of_cut
    if member.chance_of_excess:
        chances[Text("Still above it", "Weiter darüber")] = member.chance_of_excess
    mean = Cell(Shown(Fraction(member.total.mean), MONEY), Text("Mean total", "Mittlere Summe"))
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


def _chance(chance: float) -> Text:
    return Text(chance_in_words(chance), chance_in_words(chance, "de"))


def _spread_columns() -> list[Column]:
    return [Column(), *(Column(each, "right") for each in (_MEAN, *_PERCENTILES.values()))]


def _spread(spread: Spread) -> list[Cell]:
    return [figure(spread.mean), *(figure(spread.percentiles[p]) for p in _PERCENTILES)]


def _histogram(title: Words, spread: Spread) -> LineChart:
    low, bars = Fraction(spread.minimum), spread._bars
    width = (Fraction(spread.maximum) - low) / len(bars)
    points = [
        (low + width * (n + side), Fraction(share))
        for n, share in enumerate(bars)
        for side in (0, 1)
    ]
    outline = [(low, ZERO), *points, (points[-1][0], ZERO)]
    title = sentence("{}: share of the draws", "{}: Anteil der Ziehungen", title)
    return LineChart(title, MONEY, PERCENT, [Line(outline, filled=True)])
