"""What the plan promises on leaving, and what those who left in the year are owed."""

from collections.abc import Iterator

from planengine.algebra import ops
from planengine.algebra.terms import is_known
from planengine.language.plan import ExitCase, ExitPayment, Plan
from planengine.language.wording import Text
from planengine.pay.severance import Entitlement, Leaver
from planengine.reports import words
from planengine.reports.accounts import Accounts
from planengine.reports.document import Block, Column, Paragraph, Row, Section, Table, Words
from planengine.reports.sections.granted import ON_LEAVING
from planengine.reports.words import figure, joined, sentence

_PAYMENT = Text("Payment", "Leistung")
_PROMISED = [
    Column(_PAYMENT, width=24),
    Column(Text("On", "Anlass")),
    Column(words.NOTE, width=26),
    Column(words.CLAUSE),
]
_OWED = [*map(Column, (_PAYMENT, words.NOTE, words.CLAUSE)), Column(words.AMOUNT, "right")]
_CEILING = Text("a ceiling, not an entitlement", "Obergrenze, kein Anspruch")
_NO_DUE_DATES = Text(
    "The plan gives these payments no due date, so they are not in the totals granted and owed.",
    "Das System nennt hierfür keine Fälligkeit; die Beträge sind daher nicht in der gewährten und"
    " geschuldeten Vergütung enthalten.",
)


def section(accounts: Accounts) -> Section:
    reference = words.statute("(2) nos. 2 and 4", "Abs. 2 Nr. 2 und 4")
    return Section(ON_LEAVING, list(_blocks(accounts)), reference)


def _blocks(accounts: Accounts) -> Iterator[Block]:
    plan = accounts.plan
    if not plan.exit_payments:
        yield Paragraph(Text("The plan provides none.", "Das System sieht keine vor."))
        return
    promises = [_promise(plan, x, case) for x in plan.exit_payments.values() for case in x.cases]
    yield Table(_PROMISED, promises, Text("What the plan provides", "Was das System vorsieht"))
    for member in accounts.serving:
        if member.exit and plan.calendar.year_of(member.last_day) == accounts.year:
            yield _leaver(Leaver(accounts.basis, member))


def _leaver(leaver: Leaver) -> Table:
    rows = [_owed(leaver.entitlement(each)) for each in leaver.basis.plan.exit_payments.values()]
    parts = (
        words.name_of(leaver.member),
        leaver.basis.plan.exit_reasons[leaver.exit.reason],
        words.day_of(leaver.exit.last_day),
    )
    caption = sentence("{}: {} on {}", "{}: {} zum {}", *parts)
    notes: list[Words] = [*leaver.notes]
    if undated := [x.title for x in leaver.basis.plan.undated_exit_payments]:
        notes.append(joined(": ", [joined(", ", undated), _NO_DUE_DATES]))
    return Table(_OWED, rows, caption, notes)


def _promise(plan: Plan, payment: ExitPayment, case: ExitCase) -> Row:
    known = plan.exit_reasons
    reasons: Words = joined(", ", [known[each] for each in case.reasons])
    if len(case.reasons) == len(known) - 1:
        (spared,) = set(known) - set(case.reasons)
        reasons = sentence("every exit but {}", "jedes Ausscheiden außer {}", known[spared])
    conditional = Text("on conditions", "unter Bedingungen") if case.amount.only_if else ""
    note = joined("; ", [_CEILING if case.is_ceiling else "", conditional])
    return Row([payment.title, reasons, note, case.amount.source])


def _owed(owed: Entitlement) -> Row:
    notes: list[Words] = [_CEILING] if owed.is_ceiling else []
    if not is_known(owed.amount):
        notes.append(words.needs(owed.amount))
    elif owed.set_off:
        set_off = figure(ops.to_cents(owed.set_off)).content
        notes.append(sentence("after a set-off of {}", "nach Anrechnung von {}", set_off))
    return Row([owed.payment.title, joined("; ", notes), owed.source, figure(owed.amount)])
