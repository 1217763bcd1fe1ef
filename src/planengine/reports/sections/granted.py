"""Each member's pay granted and owed, with relative shares and last year beside it."""

from collections.abc import Iterator, Sequence

from quicktions import Fraction

from planengine.algebra.calendar import Span
from planengine.company.model import Counts, Person
from planengine.document import words
from planengine.document.model import Block, Cell, Column, Paragraph, Row, Section, Table, Tone
from planengine.document.words import pay
from planengine.language.types import MONEY
from planengine.language.wording import Shown
from planengine.reports.accounts import Accounts
from planengine.reports.books import Books, PayStatement
from planengine.reports.pay_lines import PayGroup, PayLine, total, tranche_title
from planengine.reports.sections.statements import own_words
from planengine.translation import cited, joined, listed, tr

TITLE = tr("Remuneration granted and owed")
_SUBTOTALS: dict[PayGroup, str] = {
    "fixed": tr("Fixed remuneration"),
    "variable": tr("Variable remuneration"),
    "after_office": tr("Pensions and payments on leaving"),
}
_READINGS = {
    "earned": tr(
        "Pay counts as granted and owed in the year in which the service for it is complete,"
        " whenever it is paid. A multi-year award counts in full in the year that settles it;"
        " advances on it are not counted again."
    ),
    "paid": tr(
        "Pay counts as granted and owed in the year in which it falls due and is paid. Advances"
        " count when they are paid, and only the balance counts at a tranche's end."
    ),
}
_BY_INSTALMENT = tr(
    "An instalment with conditions of its own counts once they are met: one that leaving can still"
    " cost, in the year in which it is due."
)
_ORDER = [
    "salary",
    "fringe",
    "pension",
    "sign_on",
    "committee",
    "attendance",
    "short_term",
    "long_term",
]


def of_management(books: Books) -> Section:
    statements = books.listed["management"]
    if not statements:
        return Section("", [])
    blocks: list[Block] = [*map(Paragraph, when_pay_counts(books.of_management))]
    blocks += own_words(books, "group_pay")
    blocks += [_MemberTable(books, each).table() for each in statements]
    return Section(TITLE, blocks, words.item_of_statute(1), tab=tr("Granted and owed"))


def of_former_members(books: Books) -> Section:
    statements = (each for each in books.listed["former"] if each.lines or each.gaps)
    blocks: list[Block] = [_MemberTable(books, each, is_former=True).table() for each in statements]
    unnamed = books.pay_of_unnamed(books.year)
    if unnamed is not None:
        label = tr("All who left office in {} or earlier", books.year - 10)
        columns = [Column(), Column(str(books.year), "right", 15)]
        note = tr("Under § 162(5) AktG they are not named.")
        blocks.append(Table(columns, [Row([label, pay(unnamed)])], notes=[note]))
    blocks += own_words(books, "former_members")
    title = tr("Former members of the management board")
    return Section(title, blocks, words.item_of_statute(1), tab=tr("Former members"))


def when_pay_counts(plans: Sequence[Accounts]) -> list[str]:
    """Sentences on when pay counts: the usual rule, then each component that differs."""
    told = [_READINGS[each.system.granted] for each in plans]
    exceptions: dict[tuple[str, Counts], list[str]] = {}
    for accounts in plans:
        for each in accounts.plan.components.values():
            counts = accounts.counts(each)
            if counts != accounts.system.granted:
                exceptions.setdefault((each.title, counts), []).append(accounts.plan.id)
            if counts == "earned" and each.is_graded and len(each.instalments) > 1:
                told.append(_BY_INSTALMENT)
    for (title, how), ids in exceptions.items():
        having = [x for x in plans if title in (each.title for each in x.plan.components.values())]
        which_plans = "" if len(ids) == len(having) else listed(ids)
        told.append(_how_it_counts(cited(title, which_plans), how))
    return list(dict.fromkeys(told))


def _how_it_counts(title: str, counts: Counts) -> str:
    match counts:
        case "earned":
            return tr("{} counts in the year in which the service for it is complete.", title)
        case "paid":
            return tr("{} counts in the year in which it is paid.", title)
        case "fair_value":
            return tr(
                "{} counts at its fair value in the year of grant. The difference from its outcome"
                " counts in the year that settles it, and may be negative.",
                title,
            )
        case "pension_expense":
            return tr("{} is not granted and owed, and stands below the total.", title)


def time_in_office(books: Books, person: Person, is_former: bool = False) -> str:
    member = person.member
    if is_former:
        return tr("former member, until {}", member.office_ended)
    time = tr("member since {}", member.start)
    if member.office_ended < books.span.last or books.leaves(person):
        time = tr("member from {} to {}", member.start, member.office_ended)
    return joined(", ", [offices(books, person), time])


def offices(books: Books, person: Person) -> str:
    """The offices that the person held in the year, other than that of an ordinary member."""
    member, systems = person.member, books.company.systems_of(person.id)
    in_office = books.span & Span(member.start, member.office_ended)
    changes = [each for each in member.terms if each.since in in_office]
    role = None
    told = []
    for terms in [member.terms_on(in_office.first), *changes]:
        if terms.role not in (role, "member") and systems:
            label = systems[-1].plan.label_of(terms.role)
            told.append(tr("{} from {}", label, terms.since) if role else label)
        role = terms.role
    return joined(", ", told)


def amount_of(lines: Sequence[PayLine]) -> Cell:
    return pay(total(lines)) if lines else words.NOTHING


def share_of(lines: Sequence[PayLine], whole: Fraction | None) -> Cell:
    amount = total(lines)
    if not lines or amount is None or whole is None or whole <= 0:
        return Cell("")
    return Cell(words.percentage(amount / whole))


class _MemberTable:
    """One member's table. Last year's columns are left out if nothing is known of that year."""

    def __init__(self, books: Books, statement: PayStatement, is_former: bool = False) -> None:
        self.books, self.now, self.is_former = books, statement, is_former
        self.years = [statement]
        before = books.year_before(statement)
        if before and (before.total is not None or not before.gaps):
            self.years.append(before)
        # Parts that do not add up to a published total would only mislead.
        self.itemised = [x for x in self.years if x.published in (None, total(x.pay))]
        self.lines = [line for each in self.itemised for line in each.lines]

    def table(self) -> Table:
        person = self.now.person
        columns = [Column()]
        for each in self.years:
            columns += [Column(str(each.year), "right", 16), Column(tr("Share"), "right", 10)]
        caption = joined(
            ", ", [words.name_of(person.member), time_in_office(self.books, person, self.is_former)]
        )
        return Table(columns, list(self._rows()), caption, list(self._notes()))

    def _rows(self) -> Iterator[Row]:
        groups = {x: [line for line in self.lines if line.group == x] for x in _SUBTOTALS}
        filled = {group: lines for group, lines in groups.items() if lines}
        for group, lines in filled.items():
            rows = list(self._rows_of(lines))
            yield from rows
            if len(rows) > 1 and len(filled) > 1:
                yield self._row(_SUBTOTALS[group], lines, "strong")
        cells: list[str | Cell] = []
        for each in self.years:
            has_shares = each.total is not None and each.total > 0
            cells += [pay(each.total), words.percentage(Fraction(1)) if has_shares else ""]
        yield Row([tr("Total granted and owed"), *cells], "strong")
        expenses = [line for line in self.lines if line.group == "pension_expense"]
        if expenses:
            yield from self._rows_of(expenses)
            cells = []
            for each in self.years:
                cells += [self._with_expense(each), ""]
            yield Row([tr("Total with pension expense"), *cells])
        if self.now.maximum is not None:
            empty = [""] * (2 * len(self.years) - 1)
            yield Row([words.MAXIMUM_PAY, pay(self.now.maximum), *empty], "quiet")

    def _with_expense(self, statement: PayStatement) -> Cell:
        if statement not in self.itemised or not statement.expenses:
            return Cell("")
        if statement.gaps and statement.published is None:
            return words.UNKNOWN
        return pay(total(statement.lines))

    def _rows_of(self, lines: list[PayLine]) -> Iterator[Row]:
        """The rows, ordered by kind. Where several companies pay one kind, each names its payer."""
        by_row: dict[tuple[str, str], list[PayLine]] = {}
        for line in sorted(lines, key=_place_in_table):
            by_row.setdefault((line.label, line.payer), []).append(line)
        shared = {line.kind for line in lines if line.payer}
        for (label, payer), own in by_row.items():
            whose = payer or (self.books.company.name if own[0].kind in shared else "")
            yield self._row(joined(", ", [label, whose]), own)

    def _row(self, label: str, lines: list[PayLine], tone: Tone = "plain") -> Row:
        cells: list[str | Cell] = [label]
        for each in self.years:
            own = [line for line in each.lines if line in lines]
            is_pay = lines[0].group != "pension_expense"
            cells.append(amount_of(own) if each in self.itemised else "")
            cells.append(share_of(own, each.total) if is_pay else "")
        return Row(cells, tone)

    def _notes(self) -> Iterator[str]:
        books, person = self.books, self.now.person
        remarks: dict[str, list[str]] = {}
        for line in self.lines:
            if line.remark:
                title = line.tranche.title if line.tranche else line.label
                remarks.setdefault(line.remark, []).append(title)
        is_second_table = self.is_former and books.leaves(person)
        if not is_second_table:
            for title, remark in self._forfeitures():
                remarks.setdefault(remark, []).append(title)
        for remark, titles in remarks.items():
            yield tr("{}: {}.", joined(", ", dict.fromkeys(titles)), remark)
        yield from (tr("Not in here: {}.", each.what) for each in self.now.gaps)
        if is_second_table:
            yield tr("This is the part of {} after the end of office.", books.year)
            return
        last_year = books.company.calendar.span(books.year - 1)
        if len(self.years) > 1 and person.member.office_ended in last_year:
            yield tr("{} includes the time in office.", books.year - 1)
        for each in books.company.reported.of(person.id, books.year, "set_off"):
            parts = Shown(each.value, MONEY), books.company.currency
            told = tr("Fees of {} {} for another mandate were set off against this pay", *parts)
            yield tr("{}.", cited(told, joined(", ", [each.payer, each.label])))

    def _forfeitures(self) -> Iterator[tuple[str, str]]:
        for accounts in self.books.accounts_of(self.now.person):
            member = accounts.system.member(self.now.person.id)
            if not member:
                continue
            for tranche, entry in accounts.forfeitures(member):
                what: str = words.FORFEITED if tranche.award.ground else words.PARTLY_FORFEITED
                if tranche.award.rests_on_agreed_end():
                    what = tr("{} unless reappointed", what)
                yield tranche_title(tranche), cited(what, entry.source)


def _place_in_table(line: PayLine) -> tuple[int, bool]:
    place = _ORDER.index(line.kind) if line.kind in _ORDER else len(_ORDER)
    return place, bool(line.payer)
