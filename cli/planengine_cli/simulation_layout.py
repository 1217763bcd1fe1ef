"""Lays out scenarios, sweeps and draws."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from planengine.language.plan import Plan
from planengine.simulation.cases import Case, MemberCase, SweepTable, moving_components
from planengine.simulation.compare import DrawsCompared
from planengine.simulation.draws import Draws, MemberDraws
from planengine.simulation.simulate import SimulationResult
from planengine.simulation.tally import LeftOut, Spread, chance_in_words
from planengine_cli.output import grounds_blocks
from planengine_cli.page import Block, Bullets, Heading, Paragraph, Row, Table, Tone, amount, who

_SHOWN = (5, 50, 95)
_SPREAD_HEADINGS = ("", "Mean", "5% (low)", "Median", "95% (high)")
_ABREAST = 4  # columns of amounts that fit a terminal


def page(plan: Plan, result: SimulationResult) -> Iterator[Block]:
    yield Heading(f"{result.plan}: what {result.year} would pay, in {result.currency}", 1)
    if result.scenarios:
        yield from _scenarios(plan, result.scenarios)
    for sweep in result.sweeps:
        yield from _sweep(plan, sweep)
    if result.draws:
        yield from _draws(plan, result.draws)
    yield from grounds_blocks(result.grounds, result.member_count)


def comparison_blocks(compared: DrawsCompared) -> Iterator[Block]:
    yield Heading(f"Total pay over the same {compared.count:,} draws (seed {compared.seed})")
    yield Bullets(compared.warnings, "Warnings", "warning")
    yield _left_out(compared.left_out)
    for member in compared.members:
        yield Heading(who(member.id, member.name))
        rows = [_spread_row("Old", member.old), _spread_row("New", member.new)]
        rows.append(_spread_row("Difference", member.difference, "strong"))
        yield Table(_SPREAD_HEADINGS, "lrrrr", rows)
        more, less = map(chance_in_words, (member.chance_of_more, member.chance_of_less))
        yield Paragraph(f"The new plan pays more in {more} of the draws, and less in {less}.")


def _tables(headings: Sequence[str], rows: Sequence[Row]) -> Iterator[Table]:
    """One table, or several if its amounts would not fit side by side."""
    for start in range(1, len(headings), _ABREAST):
        part = slice(start, start + _ABREAST)
        parts = [Row([row.cells[0], *row.cells[part]], row.tone) for row in rows]
        yield Table([headings[0], *headings[part]], "l" + "r" * len(headings[part]), parts)


def _scenarios(plan: Plan, cases: Sequence[Case]) -> Iterator[Block]:
    yield Heading("Scenarios", 1)
    given = [", ".join(f"{name} = {x}" for name, x in case.given.items()) for case in cases]
    yield Bullets([f"{x.name}: {text or 'as given'}" for x, text in zip(cases, given, strict=True)])
    for pays in zip(*(case.members for case in cases), strict=True):
        yield Heading(who(pays[0].id, pays[0].name))
        rows = [
            Row([str(component.title), *(amount(pay.components[name]) for pay in pays)])
            for name, component in plan.components.items()
            if component.is_variable or any(pay.components[name] for pay in pays)
        ]
        rows.append(Row(["Total", *(amount(pay.total) for pay in pays)], "strong"))
        if any(pay.cut for pay in pays):
            rows.append(Row(["Cut under the maximum", *(amount(x.cut) for x in pays)], "warning"))
        if any(pay.excess for pay in pays):
            rows.append(Row(["Excess", *(amount(pay.excess) for pay in pays)], "bad"))
        yield from _tables(["", *(case.name for case in cases)], rows)


def _sweep(plan: Plan, sweep: SweepTable) -> Iterator[Block]:
    (down, labels), *across = sweep.inputs.items()
    yield Heading(f"{'Total pay' if across else 'Pay'} by {' and '.join(sweep.inputs)}", 1)
    for pays in zip(*(case.members for case in sweep.cases), strict=True):
        yield Heading(who(pays[0].id, pays[0].name))
        if across:
            headings = across[0][1]
            width = len(headings)
            cells = [list(map(_total, pays[n : n + width])) for n in range(0, len(pays), width)]
        else:
            moving = moving_components(pays)
            headings = (*(str(plan.components[name].title) for name in moving), "Total")
            cells = [[*(amount(pay.components[x]) for x in moving), _total(pay)] for pay in pays]
        rows = [Row([label, *row]) for label, row in zip(labels, cells, strict=True)]
        yield from _tables([down, *headings], rows)
        if any(pay.cut or pay.excess for pay in pays):
            yield Paragraph("* cut under the maximum;  ! still above it", "quiet")


def _total(pay: MemberCase) -> str:
    return f"{'!' if pay.excess else '*' if pay.cut else ''}{amount(pay.total)}"


def _draws(plan: Plan, draws: Draws) -> Iterator[Block]:
    yield Heading(f"{draws.count:,} random draws (seed {draws.seed})", 1)
    yield _left_out(draws.left_out)
    for member in draws.members:
        yield Heading(who(member.id, member.name))
        rows = [
            _spread_row(str(component.title), member.components[name].amount)
            for name, component in plan.components.items()
            if component.is_variable or member.components[name].amount.maximum
        ]
        yield Table(
            _SPREAD_HEADINGS, "lrrrr", [*rows, _spread_row("Total", member.total, "strong")]
        )
        yield Table(["Chance of", "No payout", "A cap"], "lrr", list(_chances(plan, member)))
        if plan.maximum:
            cut, excess = map(chance_in_words, (member.chance_of_cut, member.chance_of_excess))
            left = f", and is still exceeded in {excess}" if member.chance_of_excess else ""
            yield Paragraph(f"The maximum cuts pay in {cut} of the draws{left}.")
    if len(draws.members) > 1:
        yield Heading("These members together")
        yield Table(_SPREAD_HEADINGS, "lrrrr", [_spread_row("Total", draws.total, "strong")])


def _chances(plan: Plan, member: MemberDraws) -> Iterator[Row]:
    for name, each in member.components.items():
        if plan.components[name].is_variable:
            chances = each.chance_of_no_payout, each.chance_of_cap
            yield Row([str(plan.components[name].title), *map(chance_in_words, chances)])
    chances = member.chance_of_no_payout, member.chance_of_cap
    yield Row(["All variable pay", *map(chance_in_words, chances)], "strong")


def _spread_row(label: str, spread: Spread, tone: Tone = "plain") -> Row:
    return Row([label, amount(spread.mean), *(amount(spread.percentiles[p]) for p in _SHOWN)], tone)


def _left_out(left_out: Sequence[LeftOut]) -> Bullets:
    return Bullets([f"{x.draws:,}: {x.reason}" for x in left_out], "Draws left out", "warning")


def records(result: SimulationResult) -> Iterator[Sequence[object]]:
    yield "part", "case", "member", "component", "value"
    for case in result.scenarios:
        yield from _case_records("scenario", case.name, case)
    for case in (each for sweep in result.sweeps for each in sweep.cases):
        yield from _case_records("sweep", "; ".join(map("=".join, case.given.items())), case)
    if not result.draws:
        return
    for each in result.draws.left_out:
        yield "left_out", each.reason, "", "", each.draws
    for member in result.draws.members:
        for name, figures in _draw_figures(member).items():
            yield from (("draws", figure, member.id, name, x) for figure, x in figures.items())
    yield from (("draws", x, "", "total", y) for x, y in _figures(result.draws.total).items())


def _case_records(part: str, name: str, case: Case) -> Iterator[Sequence[object]]:
    for pay in case.members:
        amounts = [*pay.components.items(), ("total", pay.total), ("cut", pay.cut)]
        yield from ((part, name, pay.id, *each) for each in [*amounts, ("excess", pay.excess)])


def _draw_figures(member: MemberDraws) -> dict[str, dict[str, Decimal | float]]:
    def chances(of: object) -> dict[str, float]:
        return {x: getattr(of, x) for x in dir(of) if x.startswith("chance_of_")}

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
