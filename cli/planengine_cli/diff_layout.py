"""A comparison of two plans, laid out for reading."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from textwrap import shorten

from planengine.differences.behaviour import Behaviour
from planengine.differences.diff import Diff, Topic, all_verdicts, say_the_same
from planengine.differences.euros import Amounts, MemberChange
from planengine.differences.examples import Figure
from planengine.differences.leaves import WRITTEN_AMOUNT
from planengine.differences.structure import Change
from planengine_cli.output import grounds_blocks
from planengine_cli.page import Block, Bullets, Heading, Paragraph, Row, Table, amount, who

_BRIEF = 48
_MOST_FIGURES = 3
_TOPICS: dict[Topic, str] = {
    "component": "What the components pay, before the maximum's cut",
    "timing": "When they are paid",
    "leaving": "What leaving pays, for the same annual pay",
    "maximum": "What the maximum takes off",
}
_RANGE = {
    "minimum": "Least possible",
    "target": "At target",
    "maximum": "Most, before any cut",
    "limit": "Maximum remuneration",
}


def page(result: Diff, in_full: bool) -> Iterator[Block]:
    yield Heading(f"{result.old} → {result.new}", 1)
    if say_the_same(result) and not result.members:
        yield Paragraph("The plans say the same.", "good")
        return
    yield Bullets([f"{name} = {choice}" for name, choice in result.readings.items()], "Readings")
    for topic, title in _TOPICS.items():
        yield Bullets(list(_verdicts(result, topic)), title)
    for each in result.components.values():
        if each.example and (curves := each.example.curves):
            yield Heading(f"{each.label} as {curves.input} moves")
            rows = [
                _row(row.value, Amounts(row.old, row.new, row.new - row.old)) for row in curves.rows
            ]
            yield Table([curves.input, "Old", "New", "Difference"], "rrrr", rows)
    for member in result.members:
        yield Heading(f"{who(member.id, member.name)}: {result.year}, in {result.currency}")
        yield Table(["", "Old", "New", "Difference"], "lrrr", list(_member_rows(result, member)))
    if result.draws:
        from planengine_cli.simulation_layout import comparison_blocks  # loads NumPy

        yield from comparison_blocks(result.draws)
    yield from _changes(result.changes, in_full)
    findings = [
        f"{x.id}: {x.old or 'unchecked'} → {x.new or 'unchecked'}\n{x.title}"
        for x in result.findings
    ]
    yield Bullets(findings, "Findings of 'validate' that change")
    if result.new_grounds:
        yield from grounds_blocks(result.new_grounds, len(result.members))


def _verdicts(result: Diff, topic: Topic) -> Iterator[str]:
    for group in (each for each in result.regrouped if each.of == topic):
        cents = ", but for rounding to the cent" if group.up_to_rounding else ""
        yield (
            f"{' + '.join(group.old)} → {' + '.join(group.new)}: {group.kind},"
            f" and together the same on all {group.probes:,} probes{cents}."
        )
    proved = []
    for each in (found for about, _, found in all_verdicts(result) if about == topic):
        name = f"{each.label} (was {each.renamed_from})" if each.renamed_from else each.label
        if each.proved and not each.depends_on:
            proved.append(name)
        else:
            yield "\n".join([f"{name}: {' '.join(_verdict(each))}", *_example(each)])
    if proved:
        yield f"The same, proved: {', '.join(proved)}."


def _verdict(each: Behaviour) -> Iterator[str]:
    if example := each.example:
        figures = [Figure(example.figure, example.old, example.new), *example.other_figures]
        told = (
            f"{f'{x.name} is' if x.name else 'it pays'} {amount(x.new)} instead of {amount(x.old)}"
            for x in figures[:_MOST_FIGURES]
        )
        yield f"CHANGED. In the example below {'; '.join(told)}."
    elif each.pay == "same":
        yield "the same, proved." if each.proved else f"the same on all {each.probes:,} probes."
    else:
        yield f"{each.pay}."
    if each.remark:
        yield each.remark
    for reading in dict.fromkeys(answer.reading for answer in each.depends_on):
        answers = (
            f"{answer.pay} under {answer.choice}{' (in force)' * answer.in_force}"
            for answer in each.depends_on
            if answer.reading == reading
        )
        yield f"This depends on the reading {reading}: {', '.join(answers)}."


def _example(each: Behaviour) -> Iterator[str]:
    if example := each.example:
        facts = [example.service, *(f"{name} = {value}" for name, value in example.inputs.items())]
        for name, value in example.new_inputs.items():
            facts.append(f"{name} = {value} (old plan: {example.old_inputs[name]})")
        yield f"Example for {example.year}: {'; '.join(facts)}"


def _member_rows(result: Diff, member: MemberChange) -> Iterator[Row]:
    for name, amounts in member.components.items():
        yield _row(result.components[name].label, amounts)
    if member.components:
        total = _row("Total", Amounts(member.old, member.new, member.difference))
        yield Row(total.cells, "strong")
    for end, amounts in member.range.items():
        yield _row(_RANGE[end], amounts, "none")


def _row(title: str, amounts: Amounts, absent: str = "open") -> Row:
    difference = f"{amounts.difference:+,.2f}" if amounts.difference else ""
    return Row([title, amount(amounts.old, absent), amount(amounts.new, absent), difference])


def _changes(changes: Sequence[Change], in_full: bool) -> Iterator[Block]:
    for group in ("pay", "terms", "wording"):
        chosen = [each for each in changes if each.group == group]
        if chosen and group == "wording" and not in_full:
            yield Heading("Changes of wording (--all spells them out)")
            paths = ("examples" if x.path.startswith("examples") else x.path for x in chosen)
            yield Paragraph(", ".join(dict.fromkeys(re.sub(r"\.(en|de)$", "", x) for x in paths)))
        elif chosen:
            yield Heading(f"Changes of {group}")
            yield Table(["Where", "Old", "New"], "lll", [_change_row(x, in_full) for x in chosen])


def _change_row(change: Change, in_full: bool) -> Row:
    where = change.path.removeprefix("components.").replace(".", " > ") + " (renamed)" * (
        change.kind == "renamed"
    )
    old, new = (
        _value(text, in_full or change.kind == "changed") for text in (change.old, change.new)
    )
    if WRITTEN_AMOUNT.fullmatch(change.old or "") and WRITTEN_AMOUNT.fullmatch(change.new or ""):
        before, after = Decimal(change.old or 0), Decimal(change.new or 0)
        new += f" ({(after - before) / before:+.0%})" if before > 0 else ""
    return Row(["\n".join(filter(None, [where, change.clauses])), old, new])


def _value(text: str | None, in_full: bool) -> str:
    if text is None:
        return "–"
    if WRITTEN_AMOUNT.fullmatch(text):
        return amount(Decimal(text))
    return text if in_full else shorten(text, _BRIEF, placeholder=" …")


def records(result: Diff) -> Iterator[Sequence[object]]:
    yield "group", "path", "kind", "old", "new", "difference", "old_clause", "new_clause"
    for each in result.changes:
        clauses = each.old_clause, each.new_clause
        yield each.group, each.path, each.kind, each.old, each.new, None, *clauses
    for topic, name, found in all_verdicts(result):
        yield "behaviour" if topic == "component" else topic, name, found.pay, *[None] * 5
    for member in result.members:
        for name, x in {**member.components, **member.range}.items():
            yield "amounts", f"{member.id}.{name}", None, x.old, x.new, x.difference, None, None
