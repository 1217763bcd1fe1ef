"""For the annex: each figure from input to cent, with its clause, and each reported one."""

from collections.abc import Iterable, Iterator

from planengine.company.figures import KINDS, PARTS
from planengine.company.model import Person
from planengine.document import words
from planengine.document.model import Cell, Column, Row, Section, Table
from planengine.inputs.model import Member
from planengine.language.trace import Stage, Step
from planengine.language.types import MONEY
from planengine.language.wording import Shown
from planengine.pay.explain import lines, maximum_steps
from planengine.reports.accounts import Accounts
from planengine.reports.books import Books, PayStatement
from planengine.translation import cited, joined, tr

_AWARD = tr("Awarded")
_COLUMNS = [
    Column(tr("Step"), width=29),
    Column(tr("Working")),
    Column(tr("Value"), "right", 15),
    Column(tr("Clause or source"), width=16),
]


def sections(books: Books) -> Iterator[Section]:
    for person in books.in_report:
        rows = list(_person(books, person))
        yield Section(words.name_of(person.member), [Table(_COLUMNS, rows)] if rows else [])
    for accounts in books.accounts:
        if accounts.serving and accounts.plan.maximum and accounts.plan.maximum.for_board:
            rows = list(_maximum(accounts, accounts.serving[0]))
            yield Section(words.WHOLE_BOARD, [Table(_COLUMNS, rows)])


def _person(books: Books, person: Person) -> Iterator[Row]:
    for accounts in books.accounts_of(person):
        member = accounts.system.member(person.id)
        if member:
            yield from _awards(accounts, member, accounts.plan.id if books.company.place else "")
    for listed, statements in books.listed.items():
        for each in statements:
            if each.person is person and each.lines:
                yield from _statement(each, is_former=listed == "former")


def _awards(accounts: Accounts, member: Member, plan: str) -> Iterator[Row]:
    for tranche in accounts.explained_tranches(member):
        if tranche.component.is_variable or tranche.award.amount != 0:
            steps = tranche.group.explained(tranche.member_year, tranche.component.name)
            if not steps or steps[-1].type != MONEY or steps[-1].value != tranche.amount:
                steps = [*steps, Step(Stage.VALUE, "", tranche.amount, MONEY, _AWARD)]
            yield from _rows(cited(tranche.title, plan), steps)
    maximum = accounts.plan.maximum
    if maximum and not maximum.for_board and member in accounts.serving:
        yield from _maximum(accounts, member)


def _statement(statement: PayStatement, is_former: bool) -> Iterator[Row]:
    """The steps from the awards and the reported figures to the report's table."""
    title = tr("Granted and owed in {}", statement.year)
    steps = []
    for line in statement.lines:
        label = cited(line.label, line.payer)
        # A reported figure's first step is only the figure itself.
        working = line.steps[1:] if line.is_reported else line.steps
        if working:
            yield from _rows(label, line.steps)
        if line in statement.pay:
            stage = Stage.REPORTED if line.is_reported else Stage.VALUE
            steps.append(Step(stage, "", line.amount, MONEY, label, source=line.source))
    steps.append(Step(Stage.VALUE, "", statement.total, MONEY, tr("Total granted and owed")))
    yield from _rows(cited(title, PARTS["after_office"] if is_former else ""), steps)


def _maximum(accounts: Accounts, member: Member) -> Iterator[Row]:
    group, _ = accounts.this_year(member)
    title = joined(" ", [words.MAXIMUM_PAY, str(accounts.year)])
    return _rows(title, maximum_steps(group))


def _rows(title: str, steps: Iterable[Step]) -> Iterator[Row]:
    yield Row([title])
    told = lines(steps)
    for line in told:
        working = Cell(line.working, line.formula) if line.working else Cell(line.formula)
        cells: list[str | Cell] = [line.title, working, line.value or words.OPEN, line.source]
        yield Row(cells, "strong" if line is told[-1] else "plain")


def reported(books: Books) -> Section:
    names = {person.id: words.name_of(person.member) for person in books.people}
    rows = [
        Row(
            [
                names[each.member] if each.member else books.company.name,
                str(each.year),
                joined(", ", [each.title, each.payer, PARTS.get(each.part or "")]),
                Shown(each.value, KINDS[each.kind].type),
                each.place.briefly(),
            ]
        )
        for each in books.company.reported.all
        if each.year <= books.year and each.member in (None, *names)
    ]
    columns = [
        *map(Column, (words.MEMBER, tr("Year"), tr("Figure"))),
        *words.right(tr("Value")),
        Column(tr("Where")),
    ]
    title = tr("Figures that are reported, not calculated")
    return Section(title, [Table(columns, rows)] if rows else [], tab=tr("Reported"))
