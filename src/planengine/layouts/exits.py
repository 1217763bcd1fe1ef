"""What leaving costs."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import attrgetter

from planengine.document import words
from planengine.document.model import (
    Block,
    Bullets,
    Cell,
    Column,
    Document,
    Heading,
    Paragraph,
    Row,
    Section,
    Table,
)
from planengine.document.words import amount, right, units, who
from planengine.layouts import grounds
from planengine.pay.leaving import ExitPay, ExitResult, MemberExit
from planengine.pay.open_tranches import OpenTranche
from planengine.translation import joined, tr

_PAYMENTS = [Column(), *right(words.AMOUNT), Column(words.CLAUSE), Column(words.NOTE)]
_TRANCHES = [
    Column(tr("Open tranche")),
    *right(tr("Kept"), tr("Value"), tr("Paid"), tr("To pay")),
    Column(words.CLAUSE),
]
_AT_TARGET = tr("An amount with * counts what is still open at target, before any malus or cut.")


def document(result: ExitResult) -> Document:
    members = [list(cases) for _, cases in groupby(result.members, attrgetter("id"))]
    sections = list(map(_member, members))
    if not members:
        nobody = tr("No member leaves. Add an exit to a contract, or ask with --date.")
        sections.append(Section("", [Paragraph(nobody)]))
    sections += grounds.sections(result.grounds, len(members))
    title = tr("The cost of leaving")
    return Document(
        result.plan, title, words.amounts_in(result.currency), sections, is_numbered=False
    )


def _member(cases: list[MemberExit]) -> Section:
    first = cases[0]
    name = who(first.id, first.name)
    if len(cases) == 1:
        title = tr("{}: {} on {}", name, first.reason, first.date)
        blocks = list(_one_reason(first))
    else:
        title = tr("{}: leaving on {}", name, first.date)
        blocks = list(_all_reasons(cases))
    remarks = [
        *_remarks([each for case in cases for each in case.tranches]),
        *(note for case in cases for note in case.notes),
    ]
    if remarks:
        blocks.append(Bullets(list(dict.fromkeys(remarks))))
    return Section(title, blocks)


def _one_reason(case: MemberExit) -> Iterator[Block]:
    payments = case.components.values()
    if payments:
        rows = [Row([x.label, amount(x.amount), x.source, _note(x)]) for x in payments]
        title = tr("At most") if _has_ceiling(case) else tr("Total")
        yield Table(_PAYMENTS, [*rows, Row([title, amount(case.total), "", ""], "strong")])
    if case.tranches:
        yield Table(_TRANCHES, [_tranche(each) for each in case.tranches])
    yield Paragraph(tr("The whole cost of leaving: {}", _cost(case)), "strong")


def _has_ceiling(case: MemberExit) -> bool:
    return any(each.status == "ceiling" for each in case.components.values())


def _marked(figure: str, *, at_target: bool = False, ceiling: bool = False) -> str:
    return joined(" ", ["*" if at_target else "", "≤" if ceiling else "", figure])


def _title(tranche: OpenTranche) -> str:
    return joined(" ", [tranche.label, tranche.award_year])


def _tranche(each: OpenTranche) -> Row:
    units_kept = tr("{} units", units(each.units_kept)) if each.units_kept else ""
    kept = Cell(each.share_kept or "?", units_kept)
    value = _marked(amount(each.value, "?"), at_target=each.is_at_target)
    return Row(
        [_title(each), kept, value, amount(each.paid, "?"), amount(each.to_pay, "?"), each.source]
    )


def _cost(case: MemberExit) -> str:
    if case.cost is None:
        return tr("not known")
    at_target = any(each.is_at_target for each in case.tranches)
    return _marked(amount(case.cost), at_target=at_target, ceiling=_has_ceiling(case))


def _remarks(tranches: Sequence[OpenTranche]) -> Iterator[str]:
    if any(each.is_at_target for each in tranches):
        yield _AT_TARGET
    for each in tranches:
        if each.waits_for:
            yield tr(
                "Whether {} is kept depends on {}.", _title(each), joined(", ", each.waits_for)
            )
        elif each.value is None:
            yield tr("{} is open, and its value at target cannot be told.", _title(each))
        elif each.paid is None:
            yield tr("What was paid on {} cannot be worked out from the files.", _title(each))


def _all_reasons(cases: list[MemberExit]) -> Iterator[Block]:
    labels = [each.label for each in cases[0].components.values()]
    rows = [Row([x.reason, *map(_figure, x.components.values()), _cost(x)]) for x in cases]
    columns = [Column(tr("Reason for leaving")), *right(*labels, tr("Whole cost"))]
    yield Table(columns, rows, notes=list(_legend(cases)))
    reasons: dict[str, list[str]] = {}
    for case in cases:
        lost = _lost(case)
        if lost:
            reasons.setdefault(lost, []).append(case.reason)
    if reasons:
        yield Heading(tr("Tranches lost"))
        yield Bullets([tr("On {}: {}", joined(", ", names), x) for x, names in reasons.items()])


def _legend(cases: list[MemberExit]) -> Iterator[str]:
    if any(map(_has_ceiling, cases)):
        yield tr("≤ marks a ceiling: the most that may be agreed.")
    payments = [each for case in cases for each in case.components.values()]
    needs = dict.fromkeys(name for each in payments for name in each.waits_for)
    if needs:
        yield tr("The open amounts need {}.", joined(", ", needs))
    if "remaining_years" in needs:
        yield tr("For the remaining term, give the contract an 'end'.")
    to_set = [name for name in needs if name != "remaining_years"]
    if to_set:
        yield tr("Give the missing figures with --set: {}.", ", ".join(to_set))


def _figure(pay: ExitPay) -> str:
    return _marked(amount(pay.amount), ceiling=pay.status == "ceiling")


def _lost(case: MemberExit) -> str:
    years: dict[str, list[str]] = {}
    for each in case.tranches:
        year = str(each.award_year)
        marked = {"unknown": f"{year}?", "partly_kept": tr("{} in part", year)}
        if each.outcome != "kept":
            years.setdefault(each.label, []).append(marked.get(each.outcome, year))
    return joined("; ", (tr("{} {}", label, joined(", ", lost)) for label, lost in years.items()))


def _note(pay: ExitPay) -> str:
    notes = [tr("a ceiling: the most that may be agreed")] if pay.status == "ceiling" else []
    if pay.set_off:
        notes.append(tr("after a set-off of {}", amount(pay.set_off)))
    if len(pay.due) > 1:
        notes.append(joined(", ", (tr("{}: {}", x.due, amount(x.amount)) for x in pay.due)))
    elif pay.due:
        notes.append(tr("due {}", pay.due[0].due))
    return joined("; ", notes)


def records(result: ExitResult) -> Iterator[Sequence[object]]:
    headings = "member", "date", "reason", "component", "award_year", "amount", "status", "clause"
    yield *headings, "share_kept", "value", "paid", "to_pay"
    for case in result.members:
        leaving = case.id, case.date, case.reason
        for name, pay in case.components.items():
            yield *leaving, name, None, pay.amount, pay.status, pay.source, None, None, None, None
        for each in case.tranches:
            tranche = each.component, each.award_year, None, each.outcome, each.source
            yield *leaving, *tranche, each.share_kept, each.value, each.paid, each.to_pay
