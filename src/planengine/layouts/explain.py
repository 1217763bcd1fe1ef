"""Each figure, step by step."""

from collections.abc import Iterator, Sequence

from planengine.document import words
from planengine.document.model import (
    Block,
    Cell,
    Column,
    Document,
    Paragraph,
    Row,
    Section,
    Table,
)
from planengine.document.words import amount
from planengine.layouts import grounds
from planengine.pay.explain import ExplainedStep, Explanation, Working
from planengine.translation import cited, joined, tr

_COLUMNS = [
    Column(tr("Step")),
    Column(tr("Value"), "right", 18),
    Column(tr("Clause or source"), width=22),
]
_STATUSES = {
    "forfeited": words.FORFEITED,
    "provisional": words.PROVISIONAL,
    "ceiling": tr("ceiling"),
    "open": tr("open"),
    "reported": tr("reported"),
}


def document(result: Explanation) -> Document:
    sections = workings(result)
    members = {working.member for working in result.workings if working.component != "maximum"}
    sections += grounds.sections(result.grounds, len(members), in_full=True)
    title = tr("The calculation for {}", result.year) if result.year else tr("The calculation")
    return Document(
        result.plan, title, words.amounts_in(result.currency), sections, is_numbered=False
    )


def workings(result: Explanation) -> list[Section]:
    if not result.workings:
        return [Section("", [Paragraph(tr("There is nothing to explain."))])]
    return [Section(_title(each), list(_working(each))) for each in result.workings]


def _title(working: Working) -> str:
    status = "" if working.amount is None else _STATUSES.get(working.status, "")
    figure = cited(amount(working.amount), status)
    return tr("{}, {}: {}", working.member, working.title, figure)


def _working(working: Working) -> Iterator[Block]:
    result = Row([working.title, amount(working.amount), ""], "strong")
    yield Table(_COLUMNS, [*map(_row, working.steps), result])
    if working.waits_for:
        yield Paragraph(tr("Waits for {}.", joined(", ", working.waits_for)), "warning")


def _row(line: ExplainedStep) -> Row:
    step = Cell(line.title, joined("\n", [line.formula, line.working]))
    return Row([step, line.value or tr("open"), line.source])


def records(result: Explanation) -> Iterator[Sequence[object]]:
    yield "member", "component", "figure", "step", "formula", "working", "value", "source"
    for each in result.workings:
        for line in each.steps:
            step = line.title, line.formula, line.working, line.value, line.source
            yield each.member, each.component, each.title, *step
