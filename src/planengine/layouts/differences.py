"""A comparison of two plans."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from quicktions import Fraction

from planengine.description.provision import Provision, Sentence, Topic
from planengine.differences.curves import Curves
from planengine.differences.diff import Diff, all_verdicts, say_the_same
from planengine.differences.euros import Amounts, MemberChange
from planengine.differences.examples import Difference
from planengine.differences.leaves import WRITTEN_AMOUNT
from planengine.differences.structure import Change
from planengine.document import words
from planengine.document.charts import ChartLine, LineChart, Mark
from planengine.document.model import (
    Block,
    Bullets,
    Cell,
    Charts,
    Column,
    Document,
    Paragraph,
    Row,
    Section,
    Table,
    TitledText,
)
from planengine.language.types import MONEY
from planengine.language.wording import Shown
from planengine.layouts import grounds, verdicts
from planengine.layouts.changes import Amendment, amendments
from planengine.layouts.description import full_title, line
from planengine.layouts.validation import STATUSES
from planengine.translation import Text, cited, joined, tr, tr_n

_OLD, _NEW = tr("Old"), tr("New")
_AMOUNTS = [Column(each, "right", 18) for each in (_OLD, _NEW, tr("Difference"))]
_RANGE = {
    "minimum": tr("Least possible"),
    "target": tr("At target"),
    "maximum": tr("Most, before any cut"),
    "limit": words.MAXIMUM_PAY,
}
_TOP_KEYS = {"id": tr("Id"), "company": tr("Company"), "title": tr("Title"), "labels": tr("Labels")}
_HOW_JUDGED = tr("Components are compared before any cut, and leaving for the same annual pay.")


def document(result: Diff, in_full: bool) -> Document:
    """`in_full` adds each change as the files have it, and each example's table."""
    found = amendments(result)
    rules = [each for each in found.found if not each.is_wording]
    wording = [each for each in found.found if each.is_wording]
    sections = [
        Section("", _lead(result, rules)),
        Section(tr("The rules before and after"), list(_rules(result, rules, found.unplaced))),
        Section(tr("Examples"), list(_examples(result, in_full))),
        each_member(result),
        Section(tr("Over the same draws"), _draws(result)),
        Section(tr("Findings that change"), list(_findings(result))),
        Section(tr("Changes of wording"), _wording(wording, found.unplaced)),
        Section(tr("Each change in the files"), _as_written(result.changes) if in_full else []),
        *_grounds(result),
    ]
    issuer = " → ".join(dict.fromkeys(plan.company for plan in result._plans))
    subtitle = joined(" · ", [f"{result.old} → {result.new}", words.amounts_in(result.currency)])
    return Document(issuer, tr("What changes in the remuneration system"), subtitle, sections)


def each_member(result: Diff) -> Section:
    tables = [_member(result, each) for each in result.members]
    return Section(tr("Each member in {}", result.year), tables)


def changed_amounts(result: Diff) -> Section:
    """Each member's table, with only the rows in which the old and the new amount differ."""
    tables: list[Block] = []
    for member in result.members:
        table = _member(result, member)
        rows = [row for row in table.rows if row.cells[1] != row.cells[2]]
        if rows:
            tables.append(replace(table, rows=rows))
    if result.members and not tables:
        tables = [Paragraph(tr("No member's amounts change."))]
    return Section(tr("Each member in {}", result.year), tables)


def _lead(result: Diff, rules: list[Amendment]) -> list[Block]:
    if say_the_same(result):
        return [Paragraph(tr("The plans say the same."), "good")]
    summary = [*verdicts.summary(result), *_changed_terms(rules)]
    return [Bullets(summary), Paragraph(_HOW_JUDGED, "quiet")]


def _changed_terms(rules: list[Amendment]) -> list[str]:
    """A change of terms shows in no amount, so the verdicts alone would pass over it."""
    changed = [x for x in rules if any(change.group == "terms" for change in x.changes)]
    titles = dict.fromkeys(full_title(each.provision) for each in changed)
    return [tr("Terms that change: {}.", joined("; ", titles))] if titles else []


def _rules(result: Diff, rules: list[Amendment], unplaced: list[Change]) -> Iterator[Block]:
    for each in rules:
        clauses = (side.clause for side in (each.old, each.new) if side and side.clause)
        reference = " → ".join(dict.fromkeys(clauses))
        yield TitledText(full_title(each.provision), list(_before_and_after(each)), reference)
    count = sum(each.group != "wording" for each in unplaced)
    if count:
        yield Paragraph(
            tr_n(
                "{} further change touches no rule in use. --all shows it.",
                "{} further changes touch no rule in use. --all shows them.",
                count,
            )
        )


def _before_and_after(amendment: Amendment) -> Iterator[Cell]:
    before, after = amendment.sentences()
    provision = amendment.provision
    if provision.topic is Topic.READINGS and not amendment.new:
        yield Cell(tr("The new plan no longer has this reading."))
    elif not amendment.new:
        yield Cell(tr("Dropped: {}", _run_on(before, provision.clause)))
    elif not amendment.old:
        yield Cell(tr("New: {}", _run_on(after, provision.clause)))
    else:
        yield from _amended(amendment, amendment.old, amendment.new)


def _amended(amendment: Amendment, old: Provision, new: Provision) -> Iterator[Cell]:
    before, after = amendment.sentences()
    renames = [each for each in amendment.changes if each.kind == "renamed"]
    if old.title != new.title:
        yield Cell(tr("It was called “{}”.", old.title), tone="quiet")
    if before and after:
        yield Cell(tr("Before: {}", _run_on(before, old.clause)), tone="quiet")
        yield Cell(tr("After: {}", _run_on(after, new.clause)))
    elif before:
        yield Cell(tr("No longer applies: {}", _run_on(before, old.clause)))
    elif after:
        yield Cell(tr("In addition: {}", _run_on(after, new.clause)))
    elif renames:
        yield Cell(tr("In the files, {} is now called {}.", renames[0].old, renames[0].new))
    else:
        yield Cell(tr("The file changes here, though these sentences do not. --all shows how."))


def _run_on(sentences: Sequence[Sentence], clause: str) -> str:
    return joined(" ", (line(each, clause).content for each in sentences))


def _examples(result: Diff, in_full: bool) -> Iterator[Block]:
    is_in_summary = any(verdicts.changed_limits(result)) and verdicts.is_only_the_limit(result)
    for topic, _, each in all_verdicts(result):
        example, name = each.example, verdicts.subject(result, topic, each)
        if not example or (topic == "maximum" and is_in_summary and not in_full):
            continue
        apart = [
            tr("{}: {} (old plan: {})", input_, value, example.old_inputs[input_])
            for input_, value in example.new_inputs.items()
        ]
        facts = joined("; ", [example.service, words.assignments(example.inputs), *apart])
        yield TitledText(name, [facts], str(example.year))
        figures = verdicts.figures_of(example)
        if in_full or len(figures) > verdicts.MOST_FIGURES:
            rows = [_row(x.name or name, Amounts(x.old, x.new, x.new - x.old)) for x in figures]
            yield Table([Column(), *_AMOUNTS], rows)
        curves = example.curves
        if curves:
            yield Charts([_chart(result, name, example, curves)])
        if curves and in_full:
            rows = [_row(x.value, Amounts(x.old, x.new, x.new - x.old)) for x in curves.rows]
            yield Table([Column(curves.input), *_AMOUNTS], rows)


def _chart(result: Diff, label: str, example: Difference, curves: Curves) -> LineChart:
    old = ChartLine([(x, y) for x, y, _ in curves._points], cited(_OLD, result.old), dashed=True)
    new = ChartLine([(x, y) for x, _, y in curves._points], cited(_NEW, result.new))
    amounts = Fraction(example.old), Fraction(example.new)
    marks = [Mark((curves._example, amount), Shown(amount, MONEY)) for amount in amounts]
    title = tr("{} as {} moves", label, curves.input)
    return LineChart(title, curves._type, MONEY, [new, old], marks, is_wide=True)


def _member(result: Diff, member: MemberChange) -> Table:
    rows = [_row(result.components[name].label, x) for name, x in member.components.items()]
    if rows:
        total = _row(words.TOTAL, Amounts(member.old, member.new, member.difference))
        rows.append(Row(total.cells, "strong"))
    rows += [_row(_RANGE[end], amounts, words.NOT_SET) for end, amounts in member.range.items()]
    return Table([Column(), *_AMOUNTS], rows, member.name or member.id)


def _row(title: str, amounts: Amounts, absent: Cell = words.OPEN) -> Row:
    difference = tr("{:+,.2f}", amounts.difference) if amounts.difference else ""
    return Row([title, *(words.bound(x, absent) for x in (amounts.old, amounts.new)), difference])


def _draws(result: Diff) -> list[Block]:
    if not result.draws:
        return []
    from planengine.layouts.simulation_draws import comparison_blocks  # loads NumPy

    return list(comparison_blocks(result.draws))


def _findings(result: Diff) -> Iterator[Block]:
    for each in result.findings:
        old, new = (STATUSES[x].content if x else tr("not checked") for x in (each.old, each.new))
        yield TitledText(each.title, [tr("{} → {}", old, new)], each._source)


def _wording(changed: list[Amendment], unplaced: list[Change]) -> list[Block]:
    keys = [each._keys[0] for each in unplaced if each.group == "wording"]
    titles = [
        *(_TOP_KEYS.get(key, tr("Curves")) for key in keys if key != "examples"),
        *map(_title_in_both, changed),
    ]
    told = [tr("{}. --all spells them out.", joined("; ", dict.fromkeys(titles)))] if titles else []
    if "examples" in keys:
        told.append(tr("The plans' worked examples differ."))
    return [Bullets(told)] if told else []


def _title_in_both(amendment: Amendment) -> str:
    old, new = amendment.old, amendment.new
    if old and new and old.title != new.title:
        return tr("{} → {}", old.title, new.title)
    if old and new and old.part_of != new.part_of:
        return joined(" → ", [old.part_of, new.part_of])
    return amendment.provision.part_of or amendment.provision.title


def _as_written(changes: Sequence[Change]) -> list[Block]:
    columns = [Column(tr("Where"), width=30), Column(_OLD, width=35), Column(_NEW)]
    changes = list(_in_one_language(changes))
    rows = []
    for group, title in (("pay", tr("Pay")), ("terms", tr("Terms")), ("wording", tr("Wording"))):
        chosen = [each for each in changes if each.group == group]
        if chosen:
            rows.append(Row([title]))
            rows += [Row([Cell(x.path, x.clauses), _value(x.old), _value(x.new)]) for x in chosen]
    return [Table(columns, rows)] if rows else []


def _in_one_language(changes: Sequence[Change]) -> Iterator[Change]:
    """A text that changes in both languages is one change, to be read in the reader's."""
    by_keys = {each._keys: each for each in changes}
    for each in changes:
        *where, key = each._keys
        english, german = by_keys.get((*where, "en")), by_keys.get((*where, "de"))
        if not (english and german and english.kind == german.kind == "changed"):
            yield each
        elif key == "en":
            old = Text(english.old or "", german.old or "")
            new = Text(english.new or "", german.new or "")
            yield replace(each, path=".".join(where), old=old, new=new)


def _value(text: str | None) -> Cell:
    if text is None:
        return words.NOTHING
    return words.figure(Decimal(text)) if WRITTEN_AMOUNT.fullmatch(text) else Cell(text)


def _grounds(result: Diff) -> Iterator[Section]:
    if result.old_grounds and result.new_grounds:
        old, new = result.old_grounds, result.new_grounds
        both = replace(new, readings=tuple(dict.fromkeys(new.readings + old.readings)))
        yield from grounds.sections(both, len(result.members))
        return
    known = {name: x for plan in result._plans for name, x in plan.readings.items()}
    chosen = [
        tr("{}: {}", known[name].title, Shown(choice, known[name].type))
        for name, choice in result.readings.items()
    ]
    yield grounds.listing(tr("Readings"), chosen)


def records(result: Diff) -> Iterator[Sequence[object]]:
    yield "group", "path", "kind", "old", "new", "difference", "old_clause", "new_clause"
    for each in result.changes:
        clauses = each.old_clause, each.new_clause
        yield each.group, each.path, each.kind, each.old, each.new, None, *clauses
    for topic, name, found in all_verdicts(result):
        group = "behaviour" if topic == "component" else topic
        yield group, name, found.pay, None, None, None, None, None
    for member in result.members:
        for name, x in {**member.components, **member.range}.items():
            yield "amounts", f"{member.id}.{name}", None, x.old, x.new, x.difference, None, None
