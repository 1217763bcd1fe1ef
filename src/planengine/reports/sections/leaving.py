"""What is promised for the end of office, and what those who left in the year are owed."""

from collections.abc import Iterator

from planengine.algebra import ops
from planengine.algebra.expressions import ZERO, is_known
from planengine.document import words
from planengine.document.model import Block, Column, Heading, Paragraph, Row, Section, Table
from planengine.document.words import pay
from planengine.language.types import MONEY
from planengine.language.wording import Shown
from planengine.pay.severance import Entitlement, Leaver
from planengine.reports.books import Books
from planengine.reports.missing import leavers
from planengine.reports.pay_lines import total
from planengine.reports.sections.statements import own_words
from planengine.reports.sections.system import provisions, title_of
from planengine.translation import joined, tr

_PAYMENT = tr("Payment")
_OWED = [*map(Column, (_PAYMENT, words.NOTE, words.CLAUSE)), Column(words.AMOUNT, "right")]
_CEILING = tr("a ceiling, not an entitlement")
_NO_DUE_DATES = tr(
    "The plan gives these payments no due date, so they are not in the totals granted and owed."
)


def pensions(books: Books) -> Section:
    """What the company itself bears: § 162(2) no. 3 AktG does not ask for the group's."""
    values = dict(books.noted("present_value"))
    amounts = {}
    for each in books.listed["management"]:
        own = each.spent_on_pensions
        if own or values.get(each.person):
            amounts[each.person] = values.get(each.person), total(own) if own else None
    blocks = own_words(books, "pensions")
    if amounts:
        rows = [
            Row([words.name_of(person.member), pay(value), pay(expense, words.NOTHING)])
            for person, (value, expense) in amounts.items()
        ]
        present, expenses = zip(*amounts.values(), strict=True)
        in_all = None if None in present else sum(present, ZERO)
        rows.append(
            Row([tr("Total"), pay(in_all), pay(sum(filter(None, expenses), ZERO))], "strong")
        )
        headings = tr("Present value"), tr("Expense in {}", books.year)
        blocks.append(Table([Column(words.MEMBER), *words.right(*headings)], rows))
    return Section(tr("Pensions"), blocks, tr("§ 162(2) no. 3 AktG"))


def section(books: Books) -> Section:
    blocks = [*_promises(books), *own_words(books, "early_end")]
    owed = (_leaver(books, x) for person in books.in_report for x in leavers(books, person))
    blocks += [table for table in owed if table.rows]
    blocks += own_words(books, "leavers")
    return Section(tr("Payments on leaving"), blocks, tr("§ 162(2) nos. 2 and 4 AktG"))


def _promises(books: Books) -> Iterator[Block]:
    """In the words of `describe`. Plans that promise the same are told once."""
    found: list[tuple[list[Block], list[str]]] = []
    for accounts in (each for each in books.of_management if each.serving):
        told = list(provisions(accounts, ("exit", "payments"), ("exit", "values")))
        if not (alike := next((each for each in found if each[0] == told), None)):
            found.append(alike := (told, []))
        alike[1].append(title_of(accounts))
    for told, titles in found:
        if not (told or books.company.texts.get(books.year, "early_end")):
            told = [Paragraph(tr("The plan provides none."))]
        if told and found[1:]:
            yield Heading(joined("; ", titles))
        yield from told


def _leaver(books: Books, leaver: Leaver) -> Table:
    """A payment without a due date gives way to what is reported for it."""
    plan, member = leaver.basis.plan, leaver.member
    reported = {each.kind for each in books.company.reported.of(member.id, books.year)}
    payments = (x for x in plan.exit_payments.values() if x.has_due_date or x.kind not in reported)
    owed = [leaver.entitlement(each) for each in payments]
    parts = words.name_of(member), plan.exit_reasons[leaver.exit.reason], leaver.exit.last_day
    notes: list[str] = [*leaver.notes]
    if undated := [x.payment.title for x in owed if x.amount != 0 and not x.payment.has_due_date]:
        notes.append(joined(": ", [joined(", ", undated), _NO_DUE_DATES]))
    rows = [_owed(each) for each in owed if each.amount != 0 or each.set_off]
    return words.without_empty_columns(Table(_OWED, rows, tr("{}: {} on {}", *parts), notes))


def _owed(owed: Entitlement) -> Row:
    notes: list[str] = [_CEILING] if owed.is_ceiling else []
    if not is_known(owed.amount):
        notes.append(words.needs(owed.amount))
    elif owed.set_off:
        notes.append(tr("after a set-off of {}", Shown(ops.to_cents(owed.set_off), MONEY)))
    return Row([owed.payment.title, joined("; ", notes), owed.source, pay(owed.amount)])
