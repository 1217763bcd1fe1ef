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
from planengine.language.wording import Language, Shown, Text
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
    Words,
)
from planengine.reports.page import to_html
from planengine.reports.validation import STATUSES
from planengine.reports.words import figure, joined, sentence

_OLD, _NEW = Text("Old", "Alt"), Text("New", "Neu")
_AMOUNTS = [Column(each, "right", 18) for each in (_OLD, _NEW, Text("Difference", "Unterschied"))]
_PAY = {
    "same": Cell(Text("the same", "unverändert"), tone="good"),
    "changed": Cell(Text("changed", "geändert"), tone="bad"),
    "added": Cell(Text("added", "neu"), tone="warning"),
    "removed": Cell(Text("removed", "entfallen"), tone="warning"),
    "undecided": Cell(Text("undecided", "unentschieden"), tone="warning"),
}
_TOPICS: dict[Topic, Text] = {
    "component": Text("What the components pay", "Wirkung auf die Bestandteile"),
    "timing": Text("When they are paid", "Fälligkeit"),
    "leaving": Text("What leaving pays", "Leistungen beim Ausscheiden"),
    "maximum": Text("What the maximum takes off", "Kürzung auf die Maximalvergütung"),
}
_NOTES = {
    "component": Text(
        "Judged before any cut under the maximum.", "Vor einer Kürzung auf die Maximalvergütung."
    ),
    "leaving": Text("Judged for the same annual pay.", "Bei gleicher Jahresvergütung."),
}
_RANGE = {
    "minimum": Text("Least possible", "Mindestens"),
    "target": Text("At target", "Bei Zielerreichung"),
    "maximum": Text("Most, before any cut", "Höchstens, vor Kürzung"),
    "limit": words.MAXIMUM_PAY,
}
_GROUPS = {
    "pay": Text("Changes of pay", "Änderungen der Vergütung"),
    "terms": Text("Changes of terms", "Änderungen der Bedingungen"),
    "wording": Text("Changes of wording", "Änderungen des Wortlauts"),
}
_LONGEST_STRUCTURE = 240  # characters


def diff_page(result: Diff, language: Language = "en") -> str:
    title = Text("What changes in the remuneration system", "Änderungen des Vergütungssystems")
    sections = [
        *(Section(title, list(_pay(result, topic))) for topic, title in _TOPICS.items()),
        Section(
            sentence("Each member in {}", "Die Mitglieder im Geschäftsjahr {}", str(result.year)),
            [_member(result, member) for member in result.members],
        ),
        Section(Text("Over the same draws", "Über dieselben Ziehungen"), list(_draws(result))),
        *(Section(heading, _changes(result, group)) for group, heading in _GROUPS.items()),
        Section(Text("Findings that change", "Geänderte Prüfergebnisse"), _findings(result)),
        Section(Text("Readings and what-ifs", "Auslegungen und Szenarien"), _grounds(result)),
    ]
    told = [section for section in sections if section.blocks]
    document = Document(
        f"{result.old} → {result.new}", title, words.amounts_in(result.currency), told
    )
    return to_html(document, language)


def _pay(result: Diff, topic: Topic) -> Iterator[Block]:
    if topic == "component" and say_the_same(result):
        yield Paragraph(Text("The plans say the same.", "Die Systeme stimmen überein."), "good")
    if not (verdicts := [each for about, _, each in all_verdicts(result) if about == topic]):
        return
    columns = [
        Column(words.COMPONENT, width=30),
        Column(Text("Pay", "Vergütung"), width=16),
        Column(Text("Evidence", "Nachweis")),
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
    found = sentence(
        "together, on all {} probes", "zusammen, in allen {} Proben", str(group.probes)
    )
    cents = Text("but for rounding to the cent", "bis auf die Rundung auf den Cent")
    return Row([parts, _PAY["same"], Cell(found, cents if group.up_to_rounding else "")])


def _label(each: Behaviour) -> Cell:
    was = sentence("was {}", "bisher {}", each.renamed_from) if each.renamed_from else ""
    return Cell(each.label, was)


def _evidence(each: Behaviour) -> Cell:
    found: Words = ""
    if each.example:
        amounts = (figure(amount).content for amount in (each.example.new, each.example.old))
        found = sentence("{} instead of {} in the example", "im Beispiel {} statt {}", *amounts)
        found = joined(": ", [each.example.figure, found])
    elif each.proved:
        found = Text("proved", "bewiesen")
    elif each.pay == "same":
        found = sentence("on all {} probes", "in allen {} Proben", str(each.probes))
    readings = [
        sentence("{} under {} = {}", "{} bei {} = {}", _PAY[x.pay].content, x.reading, x.choice)
        for x in each.depends_on
    ]
    return Cell(found or each.remark, joined("; ", [each.remark if found else "", *readings]))


def _example(result: Diff, label: str, example: Difference) -> Iterator[Block]:
    apart = [
        sentence("{} = {} (old: {})", "{} = {} (alt: {})", name, value, example.old_inputs[name])
        for name, value in example.new_inputs.items()
    ]
    facts = joined("; ", [example.service, words.assignments(example.inputs), *apart])
    yield Paragraph(sentence("Example for {}: {}", "Beispiel für {}: {}", str(example.year), facts))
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
    title = sentence(
        "{} as {} moves", "{} in Abhängigkeit von {}", label, curves._label or curves.input
    )
    return LineChart(title, curves._type, MONEY, [new, old], marks, is_wide=True)


def _member(result: Diff, member: MemberChange) -> Table:
    rows = [_row(result.components[name].label, x) for name, x in member.components.items()]
    if rows:
        total = _row(words.TOTAL, Amounts(member.old, member.new, member.difference))
        rows.append(Row(total.cells, "strong"))
    rows += [_row(_RANGE[end], amounts, words.NOT_SET) for end, amounts in member.range.items()]
    return Table([Column(), *_AMOUNTS], rows, member.name or member.id)


def _row(title: Words, amounts: Amounts, absent: Cell = words.OPEN) -> Row:
    gap = amounts.difference
    difference = sentence("+{}" if gap > 0 else "{}", "", figure(gap).content) if gap else ""
    return Row(
        [title, words.bound(amounts.old, absent), words.bound(amounts.new, absent), difference]
    )


def _changes(result: Diff, group: str) -> list[Block]:
    columns = [Column(Text("Where", "Stelle"), width=30), Column(_OLD, width=35), Column(_NEW)]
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
    return (
        [Table([Column(Text("Rule", "Regel")), Column(_OLD), Column(_NEW)], rows)] if rows else []
    )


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
    yield Paragraph(sentence("Total pay in {} draws.", "Gesamtvergütung in {} Ziehungen.", count))
    for member in draws.members:
        spreads = member.old, member.new, member.difference
        rows = [Row([Cell(Text("Mean", "Mittelwert")), *(figure(each.mean) for each in spreads)])]
        for rank in member.old.percentiles:
            title = Cell(Text(f"{rank}th percentile", f"{rank}. Perzentil"))
            rows.append(Row([title, *(figure(each.percentiles[rank]) for each in spreads)]))
        yield Table([Column(Text(member.name or member.id)), *_AMOUNTS], rows)
