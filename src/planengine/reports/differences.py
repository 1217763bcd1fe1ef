"""The result of `diff`, as a page."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from textwrap import shorten

from planengine.differences.behaviour import Behaviour
from planengine.differences.curves import Curves
from planengine.differences.diff import Diff, Topic, all_verdicts, say_the_same
from planengine.differences.euros import Amounts, MemberChange
from planengine.differences.examples import Difference, Figure
from planengine.differences.leaves import WRITTEN_AMOUNT
from planengine.differences.structure import Change
from planengine.differences.verdicts import Regrouping
from planengine.language.types import COUNT, MONEY
from planengine.language.wording import Shown
from planengine.reports import words
from planengine.reports.charts import Line, LineChart, Mark
from planengine.reports.document import (
    Block,
    Bullets,
    Cell,
    Charts,
    Column,
    Document,
    Heading,
    Paragraph,
    Row,
    Section,
    Table,
)
from planengine.reports.page import to_html
from planengine.reports.validation import STATUSES
from planengine.reports.words import figure
from planengine.translation import Language, joined, tr

_OLD, _NEW = tr("Old"), tr("New")
_AMOUNTS = [Column(each, "right", 18) for each in (_OLD, _NEW, tr("Difference"))]
_PAY = {
    "same": Cell(tr("the same"), tone="good"),
    "changed": Cell(tr("changed"), tone="bad"),
    "added": Cell(tr("added"), tone="warning"),
    "removed": Cell(tr("removed"), tone="warning"),
    "undecided": Cell(tr("undecided"), tone="warning"),
}
_TOPICS: dict[Topic, str] = {
    "component": tr("What the components pay"),
    "timing": tr("When they are paid"),
    "leaving": tr("What leaving pays"),
    "maximum": tr("What the maximum takes off"),
}
_NOTES = {
    "component": tr("Judged before any cut under the maximum."),
    "leaving": tr("Judged for the same annual pay."),
}
_RANGE = {
    "minimum": tr("Least possible"),
    "target": tr("At target"),
    "maximum": tr("Most, before any cut"),
    "limit": words.MAXIMUM_PAY,
}
_GROUPS = {
    "pay": tr("Changes of pay"),
    "terms": tr("Changes of terms"),
    "wording": tr("Changes of wording"),
}
_LONGEST_STRUCTURE = 240  # characters


def diff_page(result: Diff, language: Language = "en") -> str:
    title = tr("What changes in the remuneration system")
    sections = [
        *(Section(title, list(_pay(result, topic))) for topic, title in _TOPICS.items()),
        Section(
            tr("Each member in {}", str(result.year)),
            [_member(result, member) for member in result.members],
        ),
        Section(tr("Over the same draws"), list(_draws(result))),
        *(Section(heading, _changes(result, group)) for group, heading in _GROUPS.items()),
        Section(tr("Findings that change"), _findings(result)),
        Section(tr("Readings and what-ifs"), _grounds(result)),
    ]
    told = [section for section in sections if section.blocks]
    document = Document(
        f"{result.old} → {result.new}", title, words.amounts_in(result.currency), told
    )
    return to_html(document, language)


def _pay(result: Diff, topic: Topic) -> Iterator[Block]:
    if topic == "component" and say_the_same(result):
        yield Paragraph(tr("The plans say the same."), "good")
    if not (verdicts := [each for about, _, each in all_verdicts(result) if about == topic]):
        return
    columns = [
        Column(words.COMPONENT, width=30),
        Column(tr("Pay"), width=16),
        Column(tr("Evidence")),
    ]
    rows = [_regrouped(each) for each in result.regrouped if each.of == topic]
    rows += [Row([_label(each), _PAY[each.pay], _evidence(each)]) for each in verdicts]
    yield Table(columns, rows, notes=[_NOTES[topic]] if topic in _NOTES else [])
    for each in verdicts:
        if each.example:
            yield Heading(each.label)
            yield from _example(result, each.label, each.example)


def _regrouped(group: Regrouping) -> Row:
    parts = f"{' + '.join(group.old)} → {' + '.join(group.new)}"
    found = tr("together, on all {} probes", str(group.probes))
    cents = tr("but for rounding to the cent")
    return Row([parts, _PAY["same"], Cell(found, cents if group.up_to_rounding else "")])


def _label(each: Behaviour) -> Cell:
    was = tr("was {}", each.renamed_from) if each.renamed_from else ""
    return Cell(each.label, was)


def _evidence(each: Behaviour) -> Cell:
    found: str = ""
    if each.example:
        amounts = (figure(amount).content for amount in (each.example.new, each.example.old))
        found = tr("{} instead of {} in the example", *amounts)
        found = joined(": ", [each.example.figure, found])
    elif each.proved:
        found = tr("proved")
    elif each.pay == "same":
        found = tr("on all {} probes", str(each.probes))
    readings = [
        tr("{} under {} = {}", _PAY[x.pay].content, x.reading, x.choice) for x in each.depends_on
    ]
    return Cell(found or each.remark, joined("; ", [each.remark if found else "", *readings]))


def _example(result: Diff, label: str, example: Difference) -> Iterator[Block]:
    apart = [
        tr("{} = {} (old: {})", name, value, example.old_inputs[name])
        for name, value in example.new_inputs.items()
    ]
    facts = joined("; ", [example.service, words.assignments(example.inputs), *apart])
    yield Paragraph(tr("Example for {}: {}", str(example.year), facts))
    if example.other_figures:
        figures = [Figure(example.figure, example.old, example.new), *example.other_figures]
        rows = [_row(x.name, Amounts(x.old, x.new, x.new - x.old)) for x in figures]
        yield Table([Column(), *_AMOUNTS], rows)
    if curves := example.curves:
        yield Charts([_chart(result, label, example, curves)])
        rows = [
            _row(row.value, Amounts(row.old, row.new, row.new - row.old)) for row in curves.rows
        ]
        yield Table([Column(curves._label or curves.input), *_AMOUNTS], rows)


def _chart(result: Diff, label: str, example: Difference, curves: Curves) -> LineChart:
    old = Line([(x, y) for x, y, _ in curves._points], words.cited(_OLD, result.old), dashed=True)
    new = Line([(x, y) for x, _, y in curves._points], words.cited(_NEW, result.new))
    amounts = [Shown(Fraction(amount), MONEY) for amount in (example.old, example.new)]
    marks = [Mark((curves._example, amount.value), amount) for amount in amounts]
    title = tr("{} as {} moves", label, curves._label or curves.input)
    return LineChart(title, curves._type, MONEY, [new, old], marks, is_wide=True)


def _member(result: Diff, member: MemberChange) -> Table:
    rows = [_row(result.components[name].label, x) for name, x in member.components.items()]
    if rows:
        total = _row(words.TOTAL, Amounts(member.old, member.new, member.difference))
        rows.append(Row(total.cells, "strong"))
    rows += [_row(_RANGE[end], amounts, words.NOT_SET) for end, amounts in member.range.items()]
    return Table([Column(), *_AMOUNTS], rows, member.name or member.id)


def _row(title: str, amounts: Amounts, absent: Cell = words.OPEN) -> Row:
    gap = amounts.difference
    difference = tr("{:+,.2f}", gap) if gap else ""
    return Row(
        [title, words.bound(amounts.old, absent), words.bound(amounts.new, absent), difference]
    )


def _changes(result: Diff, group: str) -> list[Block]:
    columns = [Column(tr("Where"), width=30), Column(_OLD, width=35), Column(_NEW)]
    rows = [_change(each) for each in result.changes if each.group == group]
    return [Table(columns, rows)] if rows else []


def _change(change: Change) -> Row:
    return Row(
        [
            Cell(change.path.removeprefix("components."), change.clauses),
            *map(_value, (change.old, change.new)),
        ]
    )


def _value(text: str | None) -> Cell:
    if text is None:
        return words.NOTHING
    if text.startswith(("{", "[")):
        return Cell(shorten(text, _LONGEST_STRUCTURE, placeholder=" …"))
    return figure(Decimal(text)) if WRITTEN_AMOUNT.fullmatch(text) else Cell(text)


def _findings(result: Diff) -> list[Block]:
    rows = [
        Row([Cell(x.title, x.id), *(STATUSES[s] if s else words.NOTHING for s in (x.old, x.new))])
        for x in result.findings
    ]
    return [Table([Column(tr("Rule")), Column(_OLD), Column(_NEW)], rows)] if rows else []


def _grounds(result: Diff) -> list[Block]:
    items = [f"{name} = {choice}" for name, choice in result.readings.items()]
    for grounds in filter(None, (result.old_grounds, result.new_grounds)):
        used = (each for each in grounds.readings if each.name not in result.readings)
        items += [*(f"{x.name} = {x.choice}: {x.meaning}" for x in used), *grounds.what_if]
    return [Bullets(list(dict.fromkeys(items)))] if items else []


def _draws(result: Diff) -> Iterator[Block]:
    if not (draws := result.draws):
        return
    count = Shown(draws.count - sum(each.draws for each in draws.left_out), COUNT)
    yield Paragraph(tr("Total pay in {} draws.", count))
    for member in draws.members:
        spreads = member.old, member.new, member.difference
        rows = [Row([Cell(tr("Mean")), *(figure(each.mean) for each in spreads)])]
        for rank in member.old.percentiles:
            title = Cell(tr("{}th percentile", rank))
            rows.append(Row([title, *(figure(each.percentiles[rank]) for each in spreads)]))
        yield Table([Column(member.name or member.id), *_AMOUNTS], rows)
