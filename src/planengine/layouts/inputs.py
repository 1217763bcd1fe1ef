"""Each value as it was read."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import attrgetter
from pathlib import PurePath

from planengine.document import words
from planengine.document.model import (
    Block,
    Bullets,
    Column,
    Document,
    Heading,
    Paragraph,
    Row,
    Section,
    Table,
    Tone,
)
from planengine.document.words import right
from planengine.inputs.as_read import PricesRead, ValueRead
from planengine.layouts import grounds
from planengine.pay.input_review import InputReview, MissingValue
from planengine.translation import joined, tr

_LONGEST_QUOTE = 120
_MOST_DAYS_NAMED = 3
_COLUMNS = [
    Column(tr("Input")),
    *right(tr("Read as")),
    *map(Column, (tr("Written as"), tr("Where"), tr("Unit"))),
]


def document(result: InputReview, *, missing_first: bool = False) -> Document:
    """`missing_first` suits a page, which shows its top. A terminal leaves the end in view."""
    as_read = [
        *_value_sections(result),
        grounds.listing(tr("Prices"), map(_about_prices, result.prices)),
        grounds.listing(tr("Passed over"), _passed_over(result)),
        *grounds.sections(result.grounds, len({each.member for each in result.values} - {None})),
    ]
    to_mend = [
        Section(tr("What is missing"), list(_what_is_lacking(result))),
        grounds.listing(tr("Warnings"), result.grounds.warnings),
    ]
    sections = to_mend + as_read if missing_first else as_read + to_mend
    title = tr("The inputs as they were read")
    return Document(
        result.plan, title, words.amounts_in(result.currency), sections, is_numbered=False
    )


def _value_sections(result: InputReview) -> Iterator[Section]:
    for (owner, file), values in groupby(result.values, _owner_and_file):
        yield Section(owner, [_values(list(values))], PurePath(file).name)


def _owner_and_file(value: ValueRead) -> tuple[str, str]:
    return _owner(value), value.source.file


def _owner(value: ValueRead | MissingValue) -> str:
    return joined(", ", [value.member or tr("Company"), value.year])


def _values(values: list[ValueRead]) -> Table:
    rows = []
    for each in values:
        where = each.source.cell or tr("line {}", each.source.line)
        unit = tr("{} ({})", each.unit or tr("none"), each.unit_from) if each.unit_from else ""
        rows.append([each.label, str(each), each.typed, where, unit])
    columns = _COLUMNS if any(each.unit_from for each in values) else _COLUMNS[:-1]
    return Table(columns, [Row(cells[: len(columns)]) for cells in rows])


def _passed_over(result: InputReview) -> Iterator[str]:
    """The texts that were not read. The cells of one row are quoted together."""
    rows = groupby(result.passed_over, attrgetter("source.file", "source.line", "taken_as"))
    for (_, line, taken_as), group in rows:
        texts = list(group)
        parts = [texts] if line else [[each] for each in texts]
        for part in parts:
            text = " ".join(" | ".join(each.text for each in part).split())
            quote = f"{text[:_LONGEST_QUOTE]}…" if len(text) > _LONGEST_QUOTE else text
            yield tr("{}, {}: '{}'", part[0].source, taken_as, quote)


def _about_prices(prices: PricesRead) -> str:
    closes = prices.rows, prices.first, prices.last, prices.last_close, prices.currency
    told = [tr("{:,} closes from {} to {}, the last of them {:,} {}.", *closes)]
    where = prices.column, PurePath(prices.file).name
    if prices.exchange:
        told.append(
            tr("From the column '{}' of {}, with the calendar of {}.", *where, prices.exchange)
        )
    else:
        told.append(tr("From the column '{}' of {}, with only weekends closed.", *where))
    if prices.dropped:
        more = "…" if len(prices.dropped) > _MOST_DAYS_NAMED else ""
        days = joined(", ", [*prices.dropped[:_MOST_DAYS_NAMED], more])
        told.append(
            tr("Rows dropped for days without trading: {:,} ({}).", len(prices.dropped), days)
        )
    return tr("{}: {}", prices.series or tr("The share"), joined(" ", told))


def _what_is_lacking(result: InputReview) -> Iterator[Block]:
    if result.year is None:
        yield Paragraph(tr("Add --year to see what that year's awards still lack."), "quiet")
        return
    found: list[tuple[str, Sequence[str], Tone]] = [
        (tr("Missing: 'run' stops without these"), _lacking(result, "now"), "bad"),
        (tr("To come: awards stay open"), _lacking(result, "later"), "plain"),
        (tr("'run' would stop at"), result.refused, "bad"),
    ]
    for title, lines, tone in found:
        if lines:
            yield Heading(title)
            yield Bullets(lines, tone)
    if not result.missing and not result.refused:
        yield Paragraph(tr("Nothing is missing for the awards of {}.", result.year), "good")


def _lacking(result: InputReview, needed: str) -> list[str]:
    groups = groupby((each for each in result.missing if each.needed == needed), _owner)
    return [tr("{}: {}", owner, joined(", ", (x.label for x in group))) for owner, group in groups]


def records(result: InputReview) -> Iterator[Sequence[object]]:
    yield "status", "member", "year", "name", "value", "typed", "unit", "unit_from", "source"
    for each in result.values:
        status = "not given" if each.value is None else "read"
        read = each.value, each.typed, each.unit, each.unit_from
        yield status, each.member, each.year, each.name, *read, str(each.source)
    for prices in result.prices:
        close = prices.last_close, None, prices.currency, None
        yield "last close", None, None, prices.series or "prices", *close, prices.file
    for text in result.passed_over:
        typed = None, text.text, None, None
        yield "passed over", None, None, text.taken_as, *typed, str(text.source)
    for value in result.missing:
        status = "missing" if value.needed == "now" else "to come"
        yield status, value.member, value.year, value.name, None, None, None, None, None
