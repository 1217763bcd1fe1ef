"""How the maximum remuneration was kept, by award year."""

from collections.abc import Iterator

from planengine.algebra import ops
from planengine.algebra.terms import is_known
from planengine.document import words
from planengine.document.model import Block, Cell, Column, Paragraph, Row, Section, Table
from planengine.document.words import figure
from planengine.pay.maximum import Group
from planengine.reports.accounts import Accounts
from planengine.translation import cited, joined, tr

_KEPT = Cell(tr("kept"), tone="good")
_CUT = Cell(tr("kept by a cut"), tone="good")
_PROVISIONAL = Cell(words.PROVISIONAL, tone="warning")
_EXCEEDED = Cell(tr("exceeded"), tone="bad")
_GRAVITY = [_KEPT, _CUT, _PROVISIONAL, words.UNKNOWN, _EXCEEDED]
_COLUMNS = [
    Column(words.AWARD_YEAR),
    Column(tr("Limit"), "right"),
    Column(tr("Settled so far"), "right"),
    Column(tr("Cut"), "right"),
    Column(tr("Still above"), "right"),
    Column(tr("Finding"), width=30),
]
_METHOD = tr(
    "The maximum covers everything awarded for a year, whenever it is paid, so the check is"
    " provisional until that year's last tranche is settled. Amounts are before the cut."
)
_NONE = tr("The plan sets no maximum remuneration.")
_REQUIRED = tr("The plan sets no maximum remuneration, although § 87a(1) no. 1 AktG requires one.")


def section(accounts: Accounts) -> Section:
    return Section(words.MAXIMUM_PAY, list(_blocks(accounts)), words.item_of_statute(7))


def verdict_for_year(accounts: Accounts) -> Cell | None:
    """The gravest finding for the report's own year."""
    if not accounts.plan.maximum:
        return Cell(tr("none set"), tone="warning")
    groups = {accounts.this_year(member)[0] for member in accounts.serving}
    return max((_verdict(accounts, each) for each in groups), key=_GRAVITY.index, default=None)


def _blocks(accounts: Accounts) -> Iterator[Block]:
    if not (maximum := accounts.plan.maximum):
        is_german = accounts.plan.country == "DE"
        yield Paragraph(_REQUIRED, "warning") if is_german else Paragraph(_NONE)
        return
    components = accounts.plan.components
    order = joined(", ", [components[name].title for name in maximum.cut])
    excluded = joined(", ", [components[name].title for name in maximum.excludes])
    paid = joined(", ", [components[name].title for name in maximum.counts_when_paid])
    how = tr("Cut in this order: {}.", order)
    if maximum.cuts_in_proportion:
        how = tr("Cut in proportion: {}.", order)
    rules = [
        tr(
            "The maximum covers what is awarded for a year, except that these count in the year"
            " in which"
            " they are paid: {}. Amounts are before the cut.",
            paid,
        )
        if maximum.counts_when_paid
        else _METHOD,
        how if maximum.cut else "",
        tr("Not counted: {}.", excluded) if maximum.excludes else "",
    ]
    yield Paragraph(cited(joined(" ", rules), maximum.source))
    holders: dict[str | None, tuple[str | str, set[Group]]] = {}
    for member in accounts.members:
        key, name = (
            (None, words.WHOLE_BOARD) if maximum.for_board else (member.id, words.name_of(member))
        )
        _, groups = holders.setdefault(key, (name, set()))
        running = accounts.running(member)
        groups.update(x.group for x in running if x.component.name not in maximum.counts_when_paid)
        if (group := accounts.this_year(member)[0]).items:
            groups.add(group)
    rows = []
    for name, groups in holders.values():
        by_year = sorted(groups, key=lambda group: group.year)
        rows += [Row([name])] if groups else []
        for group in by_year:
            rows += [_row(accounts, group), *_further_caps(group)]
    if rows:
        yield Table(_COLUMNS, rows)


def _has_data(accounts: Accounts, group: Group) -> bool:
    inputs = accounts.basis.inputs
    return all(
        of.year == accounts.year or inputs.has_data(of.member, of.year) for of in group.members
    )


def _verdict(accounts: Accounts, group: Group) -> Cell:
    if not _has_data(accounts, group):
        return words.UNKNOWN
    if not group.is_settled:
        return _PROVISIONAL
    return _EXCEEDED if group.cuts.excess else _CUT if group.cuts.total else _KEPT


def _row(accounts: Accounts, group: Group) -> Row:
    year, verdict = str(group.year), _verdict(accounts, group)
    if verdict is words.UNKNOWN:
        no_data = tr("no data for this year")
        return Row([year, figure(group.limit), *[verdict] * 3, Cell(no_data, tone="quiet")])
    settled = ops.total([amount for amount in group.counted if is_known(amount)])
    figures = [figure(group.limit), figure(settled)]
    if group.is_settled:
        check = group.cuts.checks[-1]
        return Row([year, *figures, figure(group.cuts.total), figure(check.excess), verdict])
    components = accounts.plan.components
    titles = dict.fromkeys(
        components[x.component].title for x in group.items if not is_known(x.amount)
    )
    note = tr("open: {}", joined(", ", titles))
    if is_known(group.limit) and settled > group.limit:
        note = tr("{}; already above the limit", note)
    return Row([year, *figures, words.OPEN, words.OPEN, Cell(verdict.content, note, verdict.tone)])


def _further_caps(group: Group) -> Iterator[Row]:
    for check in group.cuts.checks[:-1] if group.is_settled else ():
        limit = check.limit
        whose = limit.member if limit.member and group.members[1:] else ""
        label = Cell(cited(limit.rule.label, limit.rule.source), whose)
        figures = map(figure, (limit.amount, ops.total(check.counted), check.cut, check.excess))
        yield Row([label, *figures, _EXCEEDED if check.excess else _CUT if check.cut else _KEPT])
