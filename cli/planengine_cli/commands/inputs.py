from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import PurePath

from planengine.compiler.plan import load_plan
from planengine.inputs.as_read import PricesRead, ValueRead
from planengine.pay.input_review import InputReview, MissingValue, review_inputs
from planengine_cli import options
from planengine_cli.output import Format, grounds_blocks, warn, write
from planengine_cli.page import Block, Bullets, Heading, Paragraph, Row, Table

_LONGEST_QUOTE = 120
_MOST_DAYS_NAMED = 3
_MISSING = {"now": "Missing: 'run' stops without these", "later": "To come: awards stay open"}


def command(
    plan: options.PlanName,
    contracts: options.Contracts = None,
    kpis: options.Kpis = None,
    year: options.Year = None,
    example: options.Example = False,
    member: options.Members = None,
    reading: options.Readings = None,
    what_if: options.WhatIf = None,
    format_: options.OutputFormat = Format.TABLE,
) -> None:
    """Each value as it was read and from where, and what the year still lacks."""
    loaded = load_plan(plan)
    sources = options.Sources.of(loaded, contracts, kpis, year, example)
    result = review_inputs(
        loaded,
        sources.required_contracts(),
        sources.kpis,
        sources.year,
        members=member or (),
        readings=options.pairs(reading, "--reading"),
        what_if=options.pairs(what_if, "--set"),
    )
    if format_ in (Format.JSON, Format.CSV):  # a page holds its warnings itself
        warn(result.grounds)
    write(format_, result.to_json, lambda: _page(result), lambda: _records(result))


def _page(result: InputReview) -> Iterator[Block]:
    yield Heading(f"{result.plan}: the inputs as they were read, in {result.currency}", 1)
    for (member, year, file), group in groupby(
        result.values, lambda each: (each.member, each.year, each.source.file)
    ):
        owner = ", ".join(str(part) for part in (member or "Company", year) if part)
        yield Heading(f"{owner} ({PurePath(file).name})")
        yield from _values(list(group))
    yield Bullets(list(map(_about_prices, result.prices)), "Prices")
    yield Bullets(list(_passed_over(result)), "Passed over")
    yield from grounds_blocks(result.grounds, len({each.member for each in result.values} - {None}))
    yield from _what_is_lacking(result)
    yield Bullets(result.grounds.warnings, "Warnings", "warning")


def _values(values: list[ValueRead]) -> Iterator[Block]:
    rows = []
    for each in values:
        where = each.source.cell or f"line {each.source.line}"
        unit = f"{each.unit or 'none'} ({each.unit_from})" if each.unit_from else ""
        rows.append([each.label, str(each), each.typed, where, unit])
    width = 5 if any(each.unit_from for each in values) else 4
    headings = ["Input", "Read as", "Written as", "Where", "Unit"]
    yield Table(headings[:width], "lrlll"[:width], [Row(cells[:width]) for cells in rows])


def _passed_over(result: InputReview) -> Iterator[str]:
    """One line for the cells of a row."""
    rows = groupby(result.passed_over, lambda x: (x.source.file, x.source.line, x.taken_as))
    for (_, line, taken_as), group in rows:
        texts = list(group)
        for part in [texts] if line else [[each] for each in texts]:
            yield f"{part[0].source}, {taken_as}: {_quoted(' | '.join(x.text for x in part))}"


def _about_prices(prices: PricesRead) -> str:
    calendar = f"the calendar of {prices.exchange}" if prices.exchange else "only weekends closed"
    text = (
        f"{prices.series or 'The share'}: {prices.rows:,} closes from {prices.first} to"
        f" {prices.last}, the last of them {prices.last_close:,} {prices.currency}. From the column"
        f" '{prices.column}' of {PurePath(prices.file).name}, with {calendar}."
    )
    if prices.dropped:
        days = ", ".join(map(str, prices.dropped[:_MOST_DAYS_NAMED]))
        days += ", …" if len(prices.dropped) > _MOST_DAYS_NAMED else ""
        text += f" Rows dropped for days without trading: {len(prices.dropped):,} ({days})."
    return text


def _quoted(text: str) -> str:
    text = " ".join(text.split())
    return f"'{text[:_LONGEST_QUOTE]}…'" if len(text) > _LONGEST_QUOTE else f"'{text}'"


def _what_is_lacking(result: InputReview) -> Iterator[Block]:
    if result.year is None:
        yield Paragraph("Add --year to see what that year's awards still lack.", "quiet")
        return
    for needed, title in _MISSING.items():
        lacking = [each for each in result.missing if each.needed == needed]
        lines = [
            f"{owner}: {', '.join(each.label for each in group)}"
            for owner, group in groupby(lacking, _owner)
        ]
        yield Bullets(lines, title, "bad" if needed == "now" else "plain")
    yield Bullets(result.refused, "'run' would stop at", "bad")
    if not result.missing and not result.refused:
        yield Paragraph(f"Nothing is missing for the awards of {result.year}.", "good")


def _owner(value: MissingValue) -> str:
    return ", ".join(str(part) for part in (value.member or "Company", value.year) if part)


def _records(result: InputReview) -> Iterator[Sequence[object]]:
    yield "status", "member", "year", "name", "value", "typed", "unit", "unit_from", "source"
    for each in result.values:
        status = "not given" if each.value is None else "read"
        read = each.value, each.typed, each.unit, each.unit_from
        yield status, each.member, each.year, each.name, *read, str(each.source)
    for prices in result.prices:
        name = prices.series or "prices"
        yield (
            "last close",
            None,
            None,
            name,
            prices.last_close,
            None,
            prices.currency,
            None,
            prices.file,
        )
    for text in result.passed_over:
        yield (
            "passed over",
            None,
            None,
            text.taken_as,
            None,
            text.text,
            None,
            None,
            str(text.source),
        )
    for value in result.missing:
        status = "missing" if value.needed == "now" else "to come"
        yield status, value.member, value.year, value.name, None, None, None, None, None
