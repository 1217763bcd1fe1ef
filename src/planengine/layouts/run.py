"""What each member is awarded."""

from collections.abc import Iterator, Sequence

from planengine.document import words
from planengine.document.model import (
    Block,
    Bullets,
    Column,
    Document,
    Paragraph,
    Row,
    Section,
    StepsOf,
    Table,
)
from planengine.document.words import amount, right, units, waiting, who
from planengine.layouts import grounds
from planengine.pay.cuts import MAXIMUM
from planengine.pay.run_result import ComponentPay, MaximumCheck, MemberPay, RunResult, UnitsHeld
from planengine.translation import joined, tr

_COLUMNS = [
    Column(),
    *right(tr("Achieved"), words.AMOUNT),
    Column(words.CLAUSE),
    Column(words.NOTE),
]


def document(result: RunResult) -> Document:
    sections = [_member(member) for member in result.members]
    if not result.members:
        sections.append(Section("", [Paragraph(words.nobody_served(result.year, result._chosen))]))
    if result.maximum:
        is_open = any(member.total is None for member in result.members)
        columns = [Column(align=each.align) for each in _COLUMNS]
        table = Table(columns, list(_limit_rows(result.maximum, is_open, words.MAXIMUM_PAY, "")))
        sections.append(Section(words.WHOLE_BOARD, [table]))
    bearing = result.grounds.bearing_on(result._topics)
    sections += grounds.sections(bearing, len(result.members), in_full=True)
    title = tr("Awarded for {}", result.year)
    return Document(
        result.plan, title, words.amounts_in(result.currency), sections, is_numbered=False
    )


def _member(member: MemberPay) -> Section:
    blocks: list[Block] = [Table(_COLUMNS, list(_rows(member)))]
    if member.notes:
        blocks.append(Bullets(member.notes))
    title = joined(", ", [who(member.id, member.name), member.role])
    return Section(title, blocks, joined(", ", member.plans))


def _rows(member: MemberPay) -> Iterator[Row]:
    for name, pay in member.components.items():
        yield from _component_rows(pay, StepsOf(member.id, name))
    is_open = member.total is None
    link = StepsOf(member.id)
    title = tr("Settled so far") if is_open else tr("Total")
    total = amount(member.settled if is_open else member.total)
    yield Row([title, "", total, "", ""], "strong", link)
    if is_open and member.total_at_target is not None:
        at_target = amount(member.total_at_target)
        yield Row([tr("With open at target"), "", at_target, "", ""], link=link)
    for cap in member.caps.values():
        yield from _limit_rows(cap, is_open, cap.label, member.id)
    if member.maximum:
        yield from _limit_rows(member.maximum, is_open, words.MAXIMUM_PAY, member.id)


def _component_rows(pay: ComponentPay, link: StepsOf) -> Iterator[Row]:
    note = _note(pay)
    cells = [pay.label, pay.achievement or "", amount(pay.amount), pay.source, note]
    yield Row(cells, "quiet" if pay.amount == 0 and not note else "plain", link)
    for part in pay.parts:
        own = part.pay
        title = tr("– under {}", part.plan)
        cells = [title, own.achievement or "", amount(own.amount), own.source, _note(own)]
        yield Row(cells, "quiet", link)
    if pay.parts or len(pay.instalments) < 2:
        return
    for each in pay.instalments:
        note = words.FORFEITED if each.status == "forfeited" else _units(each.units)
        source = each.source if each.source != pay.source else ""
        title = tr("– due {}", each.due or "?")
        yield Row([title, "", amount(each.amount), source, note], "quiet", link)


def _limit_rows(maximum: MaximumCheck, is_open: bool, label: str, member: str) -> Iterator[Row]:
    if maximum.cut is None:
        note = tr("checked once nothing is open") if is_open else waiting(maximum.waits_for)
    elif maximum.cut:
        note = tr("{} cut", amount(maximum.cut))
    else:
        note = tr("exceeded") if maximum.excess else tr("kept to")
    link = StepsOf(member, MAXIMUM)
    yield Row([label, "", amount(maximum.limit), maximum.source, note], "quiet", link)
    if maximum.excess:
        cells = [tr("Excess"), "", amount(maximum.excess), "", tr("the board must decide")]
        yield Row(cells, "bad", link)


def _note(pay: ComponentPay) -> str:
    notes = []
    if pay.units and pay.units.granted != 0 and not pay.forfeited_because:
        notes.append(_units(pay.units))
    if pay.waits_for and not pay.parts:
        notes.append(waiting(pay.waits_for))
    if pay.forfeited_because:
        notes.append(tr("forfeited: {}", pay.forfeited_because))
    if pay.partly_lapsed_because:
        notes.append(tr("partly lapsed: {}", pay.partly_lapsed_because))
    if pay.malus:
        notes.append(tr("malus of {}", pay.malus))
    notes += [tr("adjusted by {:+,.2f}: {}", each.amount, each.reason) for each in pay.adjustments]
    if pay.cut:
        notes.append(tr("{} cut under the maximum", amount(pay.cut)))
    return joined("; ", notes)


def _units(held: UnitsHeld | None) -> str:
    if not held or (held.granted is None and held.earned is None):
        return ""
    if held.granted in (None, held.earned):
        return tr("{} units", units(held.earned))
    if held.earned is None:
        return tr("{} units granted", units(held.granted))
    return tr("{} units granted, {} earned", units(held.granted), units(held.earned))


def records(result: RunResult) -> Iterator[Sequence[object]]:
    yield "member", "year", "component", "amount", "status", "achievement", "cut", "clause", "note"
    for member in result.members:
        for name, pay in member.components.items():
            figures = pay.amount, pay.status, pay.achievement, pay.cut
            yield member.id, result.year, name, *figures, pay.source, _note(pay)
