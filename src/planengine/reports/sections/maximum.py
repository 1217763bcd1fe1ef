"""How the maximum remuneration was kept, by award year."""

from collections.abc import Iterator

from planengine.algebra import ops
from planengine.algebra.terms import is_known
from planengine.language.wording import Text
from planengine.pay.maximum import Group
from planengine.reports import words
from planengine.reports.accounts import Accounts
from planengine.reports.document import Block, Cell, Column, Paragraph, Row, Section, Table
from planengine.reports.words import figure, joined, sentence

_KEPT = Cell(Text("kept", "eingehalten"), tone="good")
_CUT = Cell(Text("kept by a cut", "nach Kürzung eingehalten"), tone="good")
_PROVISIONAL = Cell(words.PROVISIONAL, tone="warning")
_EXCEEDED = Cell(Text("exceeded", "überschritten"), tone="bad")
_GRAVITY = [_KEPT, _CUT, _PROVISIONAL, words.UNKNOWN, _EXCEEDED]
_COLUMNS = [
    Column(words.AWARD_YEAR),
    Column(Text("Limit", "Grenze"), "right"),
    Column(Text("Settled so far", "Bisher feststehend"), "right"),
    Column(Text("Cut", "Kürzung"), "right"),
    Column(Text("Still above", "Überschreitung"), "right"),
    Column(Text("Finding", "Ergebnis"), width=30),
]
_METHOD = Text(
    "The maximum covers everything awarded for a year, whenever it is paid, so the check is"
    " provisional until that year's last tranche is settled. Amounts are before the cut.",
    "Die Maximalvergütung erfasst alles, was für ein Geschäftsjahr zugesagt ist, unabhängig vom"
    " Zeitpunkt der Zahlung. Die Prüfung bleibt vorläufig, bis die letzte Tranche des Jahres"
    " feststeht. Die Beträge verstehen sich vor Kürzung.",
)
_WHEN_PAID = (
    "The maximum covers what is awarded for a year, except that these count in the year in which"
    " they are paid: {}. Amounts are before the cut.",
    "Die Maximalvergütung erfasst, was für ein Geschäftsjahr zugesagt ist; im Jahr der Zahlung"
    " zählen jedoch: {}. Die Beträge verstehen sich vor Kürzung.",
)
_IN_ORDER = ("Cut in this order: {}.", "Gekürzt wird der Reihe nach: {}.")
_IN_PROPORTION = ("Cut in proportion: {}.", "Anteilig gekürzt werden: {}.")
_NONE = Text("The plan sets no maximum remuneration.", "Das System nennt keine Maximalvergütung.")
_REQUIRED = Text(
    "The plan sets no maximum remuneration, although § 87a(1) no. 1 AktG requires one.",
    "Das System nennt keine Maximalvergütung, obwohl § 87a Abs. 1 Satz 2 Nr. 1 AktG sie verlangt.",
)


def section(accounts: Accounts) -> Section:
    return Section(words.MAXIMUM_PAY, list(_blocks(accounts)), words.item_of_statute(7))


def verdict_for_year(accounts: Accounts) -> Cell | None:
    """The gravest finding for the report's own year."""
    if not accounts.plan.maximum:
        return Cell(Text("none set", "nicht festgelegt"), tone="warning")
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
    rules = [
        sentence(*_WHEN_PAID, paid) if maximum.counts_when_paid else _METHOD,
        sentence(*(_IN_PROPORTION if maximum.cuts_in_proportion else _IN_ORDER), order)
        if maximum.cut
        else "",
        sentence("Not counted: {}.", "Nicht angerechnet: {}.", excluded)
        if maximum.excludes
        else "",
    ]
    yield Paragraph(words.cited(joined(" ", rules), maximum.source))
    holders: dict[str | None, tuple[str | Text, set[Group]]] = {}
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
        no_data = Text("no data for this year", "keine Daten für dieses Jahr")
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
    note = sentence("open: {}", "offen: {}", joined(", ", titles))
    if is_known(group.limit) and settled > group.limit:
        note = sentence("{}; already above the limit", "{}; Grenze bereits überschritten", note)
    return Row([year, *figures, words.OPEN, words.OPEN, Cell(verdict.content, note, verdict.tone)])


def _further_caps(group: Group) -> Iterator[Row]:
    for check in group.cuts.checks[:-1] if group.is_settled else ():
        limit = check.limit
        whose = limit.member if limit.member and group.members[1:] else ""
        label = Cell(words.cited(limit.rule.label, limit.rule.source), whose)
        figures = map(figure, (limit.amount, ops.total(check.counted), check.cut, check.excess))
        yield Row([label, *figures, _EXCEEDED if check.excess else _CUT if check.cut else _KEPT])
