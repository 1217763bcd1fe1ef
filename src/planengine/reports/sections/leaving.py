"""What is promised for the end of office, and what those who left in the year are owed."""

from collections.abc import Iterator

from planengine.algebra import ops
from planengine.algebra.terms import ZERO, is_known
from planengine.document import words
from planengine.document.model import Block, Column, Paragraph, Row, Section, Table
from planengine.document.words import pay
from planengine.language.plan import ExitCase, ExitPayment, Plan
from planengine.language.types import MONEY
from planengine.language.wording import Shown
from planengine.pay.severance import Entitlement, Leaver
from planengine.reports.books import Books
from planengine.reports.missing import leavers
from planengine.reports.pay_lines import total
from planengine.reports.sections.statements import own_words
from planengine.reports.sections.system import title_of
from planengine.translation import joined, tr

_PAYMENT = tr("Payment")
_PROMISED = [
    Column(_PAYMENT, width=24),
    Column(tr("On")),
    Column(words.NOTE, width=26),
    Column(words.CLAUSE),
]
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
        own = [line for line in each.expenses if not line.payer]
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
    owed = (_leaver(x) for person in books.in_report for x in leavers(books, person))
    blocks += [table for table in owed if table.rows]
    blocks += own_words(books, "leavers")
    return Section(tr("Payments on leaving"), blocks, tr("§ 162(2) nos. 2 and 4 AktG"))


def _promises(books: Books) -> Iterator[Block]:
    """Plans that promise the same share a table."""
    found: list[tuple[list[Row], list[str]]] = []
    for accounts in (each for each in books.of_management if each.serving):
        plan = accounts.plan
        rows = [_promise(plan, x, case) for x in plan.exit_payments.values() for case in x.cases]
        if not (alike := next((each for each in found if each[0] == rows), None)):
            found.append(alike := (rows, []))
        alike[1].append(title_of(accounts))
    for rows, titles in found:
        whose = joined("; ", titles) if found[1:] else ""
        if rows:
            caption = joined(": ", [tr("What the plan provides"), whose])
            yield words.without_empty_columns(Table(_PROMISED, rows, caption))
        elif not books.company.texts.get(books.year, "early_end"):
            yield Paragraph(joined(": ", [whose, tr("The plan provides none.")]))


def _leaver(leaver: Leaver) -> Table:
    plan = leaver.basis.plan
    owed = [leaver.entitlement(each) for each in plan.exit_payments.values()]
    parts = (
        words.name_of(leaver.member),
        plan.exit_reasons[leaver.exit.reason],
        leaver.exit.last_day,
    )
    notes: list[str] = [*leaver.notes]
    if undated := [x.payment.title for x in owed if x.amount != 0 and not x.payment.has_due_date]:
        notes.append(joined(": ", [joined(", ", undated), _NO_DUE_DATES]))
    rows = [_owed(each) for each in owed if each.amount != 0 or each.set_off]
    return words.without_empty_columns(Table(_OWED, rows, tr("{}: {} on {}", *parts), notes))


def _promise(plan: Plan, payment: ExitPayment, case: ExitCase) -> Row:
    known = plan.exit_reasons
    reasons: str = joined(", ", [known[each] for each in case.reasons])
    if len(case.reasons) == len(known) - 1:
        (spared,) = set(known) - set(case.reasons)
        reasons = tr("every exit but {}", known[spared])
    conditional = tr("on conditions") if case.amount.only_if else ""
    note = joined("; ", [_CEILING if case.is_ceiling else "", conditional])
    return Row([payment.title, reasons, note, case.amount.source])


def _owed(owed: Entitlement) -> Row:
    notes: list[str] = [_CEILING] if owed.is_ceiling else []
    if not is_known(owed.amount):
        notes.append(words.needs(owed.amount))
    elif owed.set_off:
        notes.append(tr("after a set-off of {}", Shown(ops.to_cents(owed.set_off), MONEY)))
    return Row([owed.payment.title, joined("; ", notes), owed.source, pay(owed.amount)])
