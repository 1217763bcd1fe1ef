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
from planengine.reports.pay_lines import sum_of_totals, total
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
    values = dict(books.noted_figures("present_value"))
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
        all_values = sum_of_totals([value for value, _ in amounts.values()])
        all_expenses = sum((expense or ZERO for _, expense in amounts.values()), ZERO)
        rows.append(Row([tr("Total"), pay(all_values), pay(all_expenses)], "strong"))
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
    """What the plans promise, in the words of `describe`. Equal promises are shown once."""
    promises: list[list[Block]] = []
    titles_by_promise: list[list[str]] = []
    for accounts in books.of_management:
        if not accounts.serving:
            continue
        promise = list(provisions(accounts, ("exit", "payments"), ("exit", "values")))
        if promise not in promises:
            promises.append(promise)
            titles_by_promise.append([])
        titles_by_promise[promises.index(promise)].append(title_of(accounts))
    for promise, titles in zip(promises, titles_by_promise, strict=True):
        if not (promise or books.company.texts.get(books.year, "early_end")):
            promise = [Paragraph(tr("The plan provides none."))]
        if promise and len(promises) > 1:
            yield Heading(joined("; ", titles))
        yield from promise


def _leaver(books: Books, leaver: Leaver) -> Table:
    """A payment without a due date gives way to what is reported for it."""
    plan, member = leaver.basis.plan, leaver.member
    reported = {each.kind for each in books.company.reported.of(member.id, books.year)}
    payments = (x for x in plan.exit_payments.values() if x.has_due_date or x.kind not in reported)
    owed = [leaver.entitlement(each) for each in payments]
    parts = words.name_of(member), plan.exit_reasons[leaver.exit.reason], leaver.exit.last_day
    notes: list[str] = [*leaver.notes]
    undated = [x.payment.title for x in owed if x.amount != 0 and not x.payment.has_due_date]
    if undated:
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
