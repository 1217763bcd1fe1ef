"""What is paid out during a year."""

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
    Table,
)
from planengine.document.words import amount, right, units, who
from planengine.layouts import grounds
from planengine.pay.entries import KIND_WORDS
from planengine.pay.payments import MemberPayments, Payment, PaymentsResult
from planengine.translation import joined, tr

_COLUMNS = [
    *map(Column, ("", tr("Kind"))),
    *right(words.AMOUNT),
    *map(Column, (words.CLAUSE, words.NOTE)),
]
_PROVISIONAL = tr(
    "A provisional amount rests on something that is still open, such as an award that counts"
    " toward the maximum. If that leads to a cut, a later year shows the repayment."
)


def document(result: PaymentsResult) -> Document:
    sections = [Section(who(x.id, x.name), list(_member(x))) for x in result.members]
    if not result.members:
        sections.append(Section("", [Paragraph(tr("Nothing is paid in {}.", result.year))]))
    if any(each.status == "provisional" for member in result.members for each in member.payments):
        sections.append(Section(words.NOTE, [Paragraph(_PROVISIONAL)]))
    sections += grounds.sections(result.grounds, len(result.members))
    title = tr("Paid during {}", result.year)
    return Document(
        result.plan, title, words.amounts_in(result.currency), sections, is_numbered=False
    )


def _member(member: MemberPayments) -> Iterator[Block]:
    rows = []
    for each in member.payments:
        what = joined(" ", [each.label, each.award_year]), KIND_WORDS[each.kind]
        rows.append(Row([*what, amount(each.amount, tr("unknown")), each.source, _note(each)]))
    title = tr("Known so far") if member.total is None else tr("Total")
    yield Table(_COLUMNS, [*rows, Row([title, "", amount(member.settled), "", ""], "strong")])
    if member.notes:
        yield Bullets(member.notes)


def _note(payment: Payment) -> str:
    if payment.waits_for:
        return tr("needs {}", joined(", ", payment.waits_for))
    notes = [tr("on {}", payment.date)] if payment.date else []
    if payment.units and payment.settled_in == "shares":
        notes.append(tr("{} shares", units(payment.units)))
    elif payment.units:
        notes.append(tr("{} units", units(payment.units)))
    if payment.locked_until:
        notes.append(tr("locked until {}", payment.locked_until))
    if payment.status == "provisional":
        notes.append(words.PROVISIONAL)
    return joined("; ", [*notes, payment.note])


def records(result: PaymentsResult) -> Iterator[Sequence[object]]:
    yield "member", "year", "component", "award_year", "kind", "amount", "status", "clause", "note"
    for member in result.members:
        for each in member.payments:
            payment = each.component, each.award_year, each.kind, each.amount, each.status
            yield member.id, result.year, *payment, each.source, _note(each)
