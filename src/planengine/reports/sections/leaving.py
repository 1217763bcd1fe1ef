"""What the plan promises on leaving, and what those who left in the year are owed."""

from collections.abc import Iterator

from planengine.language.declarations import EXIT_REASONS
from planengine.language.plan import ExitCase, ExitPayment
from planengine.language.wording import Text
from planengine.pay.leaving import ExitPay, exits_on
from planengine.reports import words
from planengine.reports.accounts import Accounts
from planengine.reports.document import Block, Column, Paragraph, Row, Section, Table, Words
from planengine.reports.words import figure, joined, sentence

_REASONS = {
    "expiry": Text("expiry", "Zeitablauf"),
    "dismissal": Text("dismissal without good cause", "Beendigung ohne wichtigen Grund"),
    "cause": Text("dismissal for good cause", "Kündigung aus wichtigem Grund"),
    "resignation": Text("resignation", "Amtsniederlegung"),
    "resignation_for_cause": Text("resignation for cause", "Niederlegung aus wichtigem Grund"),
    "agreement": Text("mutual agreement", "einvernehmliche Aufhebung"),
    "change_of_control": Text("change of control", "Kontrollwechsel"),
    "incapacity": Text("incapacity", "Dienstunfähigkeit"),
    "death": Text("death", "Tod"),
}
_PAYMENT = Text("Payment", "Leistung")
_CEILING = Text("a ceiling, not an entitlement", "Obergrenze, kein Anspruch")
_NO_DUE_DATES = Text(
    "The plan gives these payments no due date, so they are not in the totals granted and owed.",
    "Das System nennt hierfür keine Fälligkeit; die Beträge sind daher nicht in der gewährten und"
    " geschuldeten Vergütung enthalten.",
)


def section(accounts: Accounts) -> Section:
    title = Text("Payments on leaving", "Leistungen bei Beendigung")
    reference = words.statute("(2) nos. 2 and 4", "Abs. 2 Nr. 2 und 4")
    return Section(title, list(_blocks(accounts)), reference)


def _blocks(accounts: Accounts) -> Iterator[Block]:
    plan = accounts.plan
    if not plan.exit_payments:
        yield Paragraph(Text("The plan provides none.", "Das System sieht keine vor."))
        return
    columns = [
        Column(_PAYMENT, width=24),
        Column(Text("On", "Anlass")),
        Column(words.NOTE, width=26),
        Column(words.CLAUSE),
    ]
    promises = [_promise(x, case) for x in plan.exit_payments.values() for case in x.cases]
    yield Table(columns, promises, Text("What the plan provides", "Was das System vorsieht"))
    leavers = {
        member.id: member
        for member in accounts.serving
        if member.exit and plan.calendar.year_of(member.last_day) == accounts.year
    }
    for left in exits_on(accounts.basis, None, None, leavers).members if leavers else ():
        rows = [_owed(plan.exit_payments[name], pay) for name, pay in left.components.items()]
        parts = words.name_of(leavers[left.id]), _REASONS[left.reason], words.day_of(left.date)
        caption = sentence("{}: {} on {}", "{}: {} zum {}", *parts)
        owed = [
            Column(_PAYMENT),
            Column(words.NOTE),
            Column(words.CLAUSE),
            Column(words.AMOUNT, "right"),
        ]
        yield Table(owed, rows, caption, [_NO_DUE_DATES])


def _promise(payment: ExitPayment, case: ExitCase) -> Row:
    reasons: Words = joined(", ", [_REASONS[each] for each in case.reasons])
    if len(case.reasons) == len(EXIT_REASONS) - 1:
        (spared,) = set(EXIT_REASONS) - set(case.reasons)
        reasons = sentence("every exit but {}", "jedes Ausscheiden außer {}", _REASONS[spared])
    conditional = Text("on conditions", "unter Bedingungen") if case.amount.only_if else ""
    note = joined("; ", [_CEILING if case.is_ceiling else "", conditional])
    return Row([payment.label or payment.name, reasons, note, case.amount.source])


def _owed(payment: ExitPayment, pay: ExitPay) -> Row:
    set_off = sentence(
        "after a set-off of {}", "nach Anrechnung von {}", figure(pay.set_off).content
    )
    note = joined(
        "; ", [_CEILING if pay.status == "ceiling" else "", set_off if pay.set_off else ""]
    )
    return Row([payment.label or payment.name, note, pay.source, figure(pay.amount)])
