"""What the plan promises on leaving, and what those who left in the year are owed."""

from collections.abc import Iterator

from planengine.algebra import ops
from planengine.algebra.terms import is_known
from planengine.document import words
from planengine.document.model import Block, Column, Paragraph, Row, Section, Table
from planengine.document.words import figure
from planengine.language.plan import ExitCase, ExitPayment, Plan
from planengine.pay.severance import Entitlement, Leaver
from planengine.reports.accounts import Accounts
from planengine.reports.sections.granted import ON_LEAVING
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


def section(accounts: Accounts) -> Section:
    reference = tr("§ 162(2) nos. 2 and 4 AktG")
    return Section(ON_LEAVING, list(_blocks(accounts)), reference)


def _blocks(accounts: Accounts) -> Iterator[Block]:
    plan = accounts.plan
    if not plan.exit_payments:
        yield Paragraph(tr("The plan provides none."))
        return
    promises = [_promise(plan, x, case) for x in plan.exit_payments.values() for case in x.cases]
    yield Table(_PROMISED, promises, tr("What the plan provides"))
    for member in accounts.serving:
        if member.exit and plan.calendar.year_of(member.last_day) == accounts.year:
            yield _leaver(Leaver(accounts.basis, member))


def _leaver(leaver: Leaver) -> Table:
    rows = [_owed(leaver.entitlement(each)) for each in leaver.basis.plan.exit_payments.values()]
    parts = (
        words.name_of(leaver.member),
        leaver.basis.plan.exit_reasons[leaver.exit.reason],
        leaver.exit.last_day,
    )
    caption = tr("{}: {} on {}", *parts)
    notes: list[str] = [*leaver.notes]
    if undated := [x.title for x in leaver.basis.plan.undated_exit_payments]:
        notes.append(joined(": ", [joined(", ", undated), _NO_DUE_DATES]))
    return Table(_OWED, rows, caption, notes)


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
        set_off = figure(ops.to_cents(owed.set_off)).content
        notes.append(tr("after a set-off of {}", set_off))
    return Row([owed.payment.title, joined("; ", notes), owed.source, figure(owed.amount)])
