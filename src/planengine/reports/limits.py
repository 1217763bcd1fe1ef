"""How the maximum remuneration was kept, for each member and year that the report touches."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from operator import itemgetter
from typing import Literal, TypeAlias

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import ZERO, Number, is_known
from planengine.company.awards import is_under_several_plans
from planengine.company.maximum import HOW_IT_IS_SHARED
from planengine.company.model import Person
from planengine.document import words
from planengine.pay.maximum import Group
from planengine.reports.accounts import Accounts
from planengine.reports.books import Books
from planengine.translation import cited, joined, tr

Outcome: TypeAlias = Literal["kept", "cut", "provisional", "unknown", "not_judged", "exceeded"]


@dataclass(frozen=True)
class LimitCheck:
    """One limit in one year. A figure is None where it is not known."""

    holder: str
    year: int
    outcome: Outcome
    limit: Number | None = None
    counted: Number | None = None  # what is settled, before any cut
    cut: Number | None = None
    excess: Number | None = None
    note: str = ""
    cap: str = ""  # the label of a further cap


def limit_checks(books: Books) -> list[LimitCheck]:
    found: dict[object, list[LimitCheck]] = {}
    for person in books.in_report:
        if person.body != "management":
            continue
        for year, accounts, group in sorted(_groups(books, person), key=itemgetter(0)):
            if group.maximum and group.maximum.for_board:
                found[group.maximum.place, year] = list(_of_board(books, accounts, group))
            elif group.is_shared or len(books.groups_of(person, year)) > 1:
                found[person, year] = [_of_shared_year(books, person, year)]
            elif group.maximum:
                name = words.name_of(person.member)
                found[person, year] = list(_of_group(name, accounts, group))
            gaps = [x for x in books.whole_year(person, year).gaps if x.bears_on_maximum]
            if gaps and (person, year) in found:
                found[person, year] = [_in_doubt(x, gaps[0].what) for x in found[person, year]]
    return [check for checks in found.values() for check in checks]


def _in_doubt(check: LimitCheck, why: str) -> LimitCheck:
    """A limit is not known to be kept while some of that year's pay is not known."""
    if check.outcome in ("kept", "cut"):
        return replace(check, outcome="unknown", note=why)
    return check


def _groups(books: Books, person: Person) -> Iterator[tuple[int, Accounts, Group]]:
    """The report's year, and each earlier one that a running tranche still counts toward."""
    serving = books.groups_of(person, books.year)
    yield from ((books.year, accounts, group) for accounts, group in serving)
    for accounts in books.accounts_of(person):
        member, maximum = accounts.system.member(person.id), accounts.plan.maximum
        if not (member and maximum):
            continue
        for tranche in accounts.running_tranches(member):
            if tranche.component.name not in maximum.counts_when_paid:
                yield tranche.year, accounts, tranche.group
        if not serving:
            group = accounts.group(member, books.year)
            if group.items:
                yield books.year, accounts, group


def _of_board(books: Books, accounts: Accounts, group: Group) -> Iterator[LimitCheck]:
    if is_under_several_plans(books.company, group.year):
        note = tr("the board is under several plans")
        yield LimitCheck(words.WHOLE_BOARD, group.year, "not_judged", group.limit, note=note)
    else:
        yield from _of_group(words.WHOLE_BOARD, accounts, group)


def _of_shared_year(books: Books, person: Person, year: int) -> LimitCheck:
    name = words.name_of(person.member)
    shared = books.shared_limit(person, year)
    if not shared:
        return LimitCheck(name, year, "not_judged", note=tr("no one plan governs all of the year"))
    limit, settled = shared.limit, _settled(shared.counted)
    if not shared.is_settled:
        outcome: Outcome = "exceeded" if _is_above(settled, limit) else "provisional"
        return LimitCheck(name, year, outcome, limit, settled, note=HOW_IT_IS_SHARED)
    outcome = _outcome(ZERO, shared.excess)
    return LimitCheck(name, year, outcome, limit, settled, None, shared.excess, HOW_IT_IS_SHARED)


def _of_group(holder: str, accounts: Accounts, group: Group) -> Iterator[LimitCheck]:
    year, inputs = group.year, accounts.basis.inputs
    if year != accounts.year and not all(inputs.has_data(x.member, year) for x in group.members):
        yield LimitCheck(holder, year, "unknown", group.limit, note=tr("no data for this year"))
        return
    settled = _settled(group.counted)
    if not group.is_settled:
        components = accounts.plan.components
        titles = [components[x.component].title for x in group.items if not is_known(x.amount)]
        titles += [each.label for each in group.other_pay if not is_known(each.amount)]
        note = tr("open: {}", joined(", ", dict.fromkeys(titles)))
        if _is_above(settled, group.limit):
            note = tr("{}; already above the limit", note)
        excess = group.certain_cuts().excess  # whatever the open awards come to
        outcome: Outcome = "exceeded" if excess else "provisional"
        yield LimitCheck(holder, year, outcome, group.limit, settled, None, excess, note)
        return
    *caps, own = group.cuts.checks
    outcome = _outcome(group.cuts.total, group.cuts.excess)
    yield LimitCheck(holder, year, outcome, group.limit, settled, group.cuts.total, own.excess)
    for each in caps:
        limit = each.limit
        figures = limit.amount, ops.total(each.counted), each.cut, each.excess
        whose = limit.member if limit.member and len(group.members) > 1 else ""
        label = cited(limit.rule.label, whose)
        yield LimitCheck(holder, year, _outcome(each.cut, each.excess), *figures, cap=label)


def _settled(amounts: list[Number]) -> Fraction:
    return sum((each for each in amounts if is_known(each)), ZERO)


def _is_above(amount: Fraction, limit: Number | None) -> bool:
    return isinstance(limit, Fraction) and amount > limit


def _outcome(cut: Number, excess: Number) -> Outcome:
    if excess:
        return "exceeded"
    return "cut" if cut else "kept"
