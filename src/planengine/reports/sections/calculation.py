"""Each figure from input to cent, with its clause."""

from collections.abc import Iterable, Iterator

from planengine.document import words
from planengine.document.model import Cell, Column, Row, Section, Table
from planengine.inputs.model import Member
from planengine.language.trace import Stage, Step
from planengine.language.types import MONEY
from planengine.pay.explain import lines, maximum_steps
from planengine.reports.accounts import Accounts
from planengine.translation import joined, tr

_AWARD = tr("Awarded")
_COLUMNS = [
    Column(tr("Step"), width=29),
    Column(tr("Working")),
    Column(tr("Value"), "right", 15),
    Column(tr("Clause or source"), width=16),
]


def section(accounts: Accounts) -> Section:
    tables = [
        Table(_COLUMNS, list(_member(accounts, member)), words.name_of(member))
        for member in accounts.members
    ]
    if accounts.serving and accounts.plan.maximum and accounts.plan.maximum.for_board:
        rows = list(_maximum(accounts, accounts.serving[0]))
        tables.append(Table(_COLUMNS, rows, words.WHOLE_BOARD))
    title = tr("The calculation")
    return Section(title, [table for table in tables if table.rows], new_page=True)


def _member(accounts: Accounts, member: Member) -> Iterator[Row]:
    for tranche in accounts.in_view(member):
        if tranche.component.is_variable or tranche.award.amount != 0:
            steps = tranche.group.explained(tranche.of, tranche.component.name)
            if not steps or steps[-1].type != MONEY or steps[-1].value != tranche.amount:
                steps = [*steps, Step(Stage.VALUE, "", tranche.amount, MONEY, _AWARD)]
            yield from _rows(tranche.title, steps)
    for item in accounts.items(member, accounts.year):
        entry = item.entry
        if not item.tranche:
            yield from _rows(item.part.title, [*entry.before, entry.step])
        elif entry.working and entry.amount != item.tranche.amount:
            yield from _rows(item.tranche.title, [entry.step])
    maximum = accounts.plan.maximum
    if maximum and not maximum.for_board and member.service & accounts.span:
        yield from _maximum(accounts, member)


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
